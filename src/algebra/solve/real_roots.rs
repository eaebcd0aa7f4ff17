//! The real roots of a squarefree polynomial over the integers: isolated by Descartes' rule of signs in the Bernstein
//! basis, and narrowed by Abbott's quadratic interval refinement. Both rest on exact signs.

use super::ball::{Ball, shifted};
use crate::algebra::factor::zassenhaus::root_bits;
use crate::algebra::integer::{self, BitTest, Int};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// The only root between `start * 2^exponent` and `(start + 1) * 2^exponent`, neither of which is one.
#[derive(Clone)]
pub struct RealRoot {
    start: Int,
    exponent: i64,
    /// The root is the start after all.
    is_exact: bool,
    /// The bits that the next step tries to gain.
    stride: usize,
    /// The bits that the last evaluation lost.
    loss: usize,
}

impl RealRoot {
    fn new(start: Int, exponent: i64, is_exact: bool) -> Self {
        Self { start, exponent, is_exact, stride: 2, loss: 64 }
    }

    /// A disc around the root, whose radius is at most `2^-bits` of its size.
    pub fn ball(&mut self, f: &[Int], bits: usize, cx: &Context) -> Result<Ball> {
        let mut ends = None;
        while !self.is_exact && self.start.bit_len() <= bits {
            let stride = self.stride.min(bits + 1 - self.start.bit_len());
            let wanted = (2 * stride).min(bits + 1 - self.start.bit_len() - stride) + 8;
            let [low, high]: [Ball; 2] = match ends.take() {
                Some(ends) => ends,
                None => [self.value(f, 0, &Int::ZERO, stride + 8, cx)?, self.value(f, 0, &Int::ONE, stride + 8, cx)?],
            };
            // The secant's zero, among 2^stride parts of the interval, and the next part's end towards the root.
            let secant = low
                .centre()
                .div(&low.sub(&high).centre(), stride + 8)
                .map_or(Int::ONE, |z| (z.rounded(-1 - stride as i64).re + 1u8) >> 1);
            let guess = secant.clamp(Int::ONE, (Int::ONE << stride) - 1u8);
            let is_low = |value: &Ball| integer::is_negative(&value.re) == integer::is_negative(&low.re);
            let first = self.value(f, stride, &guess, wanted, cx)?;
            let next = if is_low(&first) { &guess + 1u8 } else { &guess - 1u8 };
            let second = self.value(f, stride, &next, wanted, cx)?;
            let start = if first.re.is_zero() || second.re.is_zero() {
                self.is_exact = true;
                if first.re.is_zero() { guess } else { next }
            } else if is_low(&first) != is_low(&second) {
                ends = Some(if is_low(&first) { [first, second] } else { [second, first] });
                guess.min(next)
            } else {
                ends = Some([low, high]);
                self.stride = stride.div_ceil(2);
                continue;
            };
            self.start = (&self.start << stride) + start;
            self.exponent -= stride as i64;
            self.stride = self.stride.max(2 * stride);
        }
        let radius = if self.is_exact { f64::NEG_INFINITY } else { self.exponent as f64 };
        Ok(Ball { re: self.start.clone(), im: Int::ZERO, exponent: self.exponent, radius })
    }

    /// The value at `parts` of `2^stride` into the interval, to so many bits. Its centre is zero only if it is.
    fn value(&mut self, f: &[Int], stride: usize, parts: &Int, bits: usize, cx: &Context) -> Result<Ball> {
        let x = (&self.start << stride) + parts;
        let zeros = x.trailing_zeros().unwrap_or(0);
        let x = Ball::exact(x >> zeros, Int::ZERO, self.exponent - stride as i64 + zeros as i64);
        // No value but zero is smaller.
        let least = (f.len() as i64 * x.exponent.min(0)) as f64 - 1.0;
        let mut precision = self.loss + stride + bits + 16;
        loop {
            cx.check()?;
            let value = x.value_of(f, precision);
            let correct = value.size() - value.radius;
            if correct > bits as f64 {
                self.loss = precision.saturating_sub(correct as usize);
                return Ok(value);
            } else if value.upper_bound() < least {
                return Ok(Ball::integer(Int::ZERO));
            }
            precision += if correct > 2.0 { bits } else { precision };
        }
    }
}

/// In no particular order.
pub fn isolate(f: &[Int], cx: &Context) -> Result<Vec<RealRoot>> {
    let mut roots = Vec::from_iter(f[0].is_zero().then(|| RealRoot::new(Int::ZERO, 0, true)));
    let degree = f.len() - 1;
    let bound = root_bits(f);
    for start in [-1, 0] {
        // f(±2^bound * x), on the interval from 0 to 1.
        let scale = |(e, c): (usize, &Int)| {
            shifted(
                &(c * if start < 0 && e % 2 == 1 { -1 } else { 1 }),
                bound * e as i64 - bound.min(0) * degree as i64,
            )
        };
        let scaled = f.iter().enumerate().map(scale).collect_vec();
        if sign_changes(&scaled) == 0 {
            continue;
        }
        let mut whole = bernstein(scaled, cx)?;
        if start < 0 {
            whole.reverse();
        }
        let mut intervals = vec![(whole, Int::from(start), bound)];
        while let Some((b, start, exponent)) = intervals.pop() {
            match sign_changes(&b) {
                0 => {}
                1 if !b[0].is_zero() && !b[degree].is_zero() => roots.push(RealRoot::new(start, exponent, false)),
                _ => {
                    cx.report(format!("{} real roots isolated", roots.len()));
                    let [left, right] = halves(b, cx)?;
                    let middle = (start << 1) + 1u8;
                    roots.extend(right[0].is_zero().then(|| RealRoot::new(middle.clone(), exponent - 1, true)));
                    intervals.extend([(left, &middle - 1u8, exponent - 1), (right, middle, exponent - 1)]);
                }
            }
        }
    }
    Ok(roots)
}

fn sign_changes(coefficients: &[Int]) -> usize {
    coefficients.iter().filter(|c| !c.is_zero()).map(integer::is_negative).dedup().count().saturating_sub(1)
}

/// A positive multiple of the coefficients in the Bernstein basis of the interval from 0 to 1.
fn bernstein(mut f: Vec<Int>, cx: &Context) -> Result<Vec<Int>> {
    let degree = f.len() - 1;
    for top in (1..=degree).rev() {
        cx.check()?;
        for e in 1..=top {
            let (lower, rest) = f.split_at_mut(e);
            rest[0] += &lower[e - 1];
        }
    }
    let binomials =
        (0..=degree).scan(Int::ONE, |c, k| Some(std::mem::replace(c, &*c * (degree - k) / (k + 1)))).collect_vec();
    let common = binomials.iter().fold(Int::ONE, |common, c| c / integer::gcd(&common, c) * common);
    Ok(f.into_iter().zip(binomials).map(|(c, binomial)| c * (&common / binomial)).collect())
}

/// De Casteljau's algorithm, with sums in place of means.
fn halves(mut right: Vec<Int>, cx: &Context) -> Result<[Vec<Int>; 2]> {
    let mut left = Vec::with_capacity(right.len());
    for last in (0..right.len()).rev() {
        cx.check()?;
        left.push(&right[0] << last);
        for k in 0..last {
            let (sums, rest) = right.split_at_mut(k + 1);
            sums[k] += &rest[0];
        }
        right[last] <<= last;
    }
    Ok([left, right].map(|half| {
        let zeros = half.iter().filter_map(Int::trailing_zeros).min().unwrap_or(0);
        half.into_iter().map(|c| c >> zeros).collect()
    }))
}
