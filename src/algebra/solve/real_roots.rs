//! An isolated real root, narrowed by Abbott's quadratic interval refinement. It rests on exact signs.

use super::ball::Ball;
use crate::integer::{self, BitTest, Int, Rational};
use crate::{Context, Result};

/// The only root between `start * 2^exponent` and `(start + 1) * 2^exponent`, neither of which is one.
#[derive(Clone)]
pub struct RealRoot {
    pub(super) start: Int,
    pub(super) exponent: i64,
    /// The root is the start after all.
    pub(super) is_exact: bool,
    /// The bits that the next step tries to gain.
    stride: usize,
    /// The bits that the last evaluation lost.
    loss: usize,
}

/// Gives a function's value at an exact point, to so many bits, of which the first number are likely to cancel. The
/// centre is zero only if the value is.
pub type Values<'a> = &'a mut dyn FnMut(&Ball, [usize; 2]) -> Result<Ball>;

impl RealRoot {
    pub fn new(start: Int, exponent: i64, is_exact: bool) -> Self {
        Self { start, exponent, is_exact, stride: 2, loss: 64 }
    }

    /// They are not in lowest terms.
    pub fn ends(&self) -> [Rational; 2] {
        let end = |n: Int| {
            let [up, down] = [self.exponent, -self.exponent].map(|shift| shift.max(0) as usize);
            Rational::new_raw(n << up, Int::ONE << down)
        };
        [end(self.start.clone()), end(&self.start + u8::from(!self.is_exact))]
    }

    pub fn exact(&self) -> Option<Rational> {
        self.is_exact.then(|| self.ends()[0].reduced())
    }

    /// A disc around the root, whose radius is at most `2^-bits` of its size.
    pub fn ball(&mut self, f: &[Int], bits: usize, cx: &Context) -> Result<Ball> {
        let mut loss = self.loss;
        let ball = self.narrowed(&mut |x, wanted| value(f, x, wanted, &mut loss, cx), bits);
        self.loss = loss;
        ball
    }

    /// The same for a simple root of any function.
    pub fn narrowed(&mut self, f: Values, bits: usize) -> Result<Ball> {
        let mut ends = None;
        while !self.is_exact && self.start.bit_len() <= bits {
            let stride = self.stride.min(bits + 1 - self.start.bit_len());
            let wanted = (2 * stride).min(bits + 1 - self.start.bit_len() - stride) + 8;
            let [low, high]: [Ball; 2] = match ends.take() {
                Some(ends) => ends,
                None => [self.value(f, 0, &Int::ZERO, stride + 8)?, self.value(f, 0, &Int::ONE, stride + 8)?],
            };
            // The secant's zero, among 2^stride parts of the interval, and the next part's end towards the root.
            let secant = low
                .centre()
                .div(&low.sub(&high).centre(), stride + 8)
                .map_or(Int::ONE, |z| (z.rounded(-1 - stride as i64).re + 1u8) >> 1);
            let guess = secant.clamp(Int::ONE, (Int::ONE << stride) - 1u8);
            let is_low = |value: &Ball| integer::is_negative(&value.re) == integer::is_negative(&low.re);
            let first = self.value(f, stride, &guess, wanted)?;
            let next = if is_low(&first) { &guess + 1u8 } else { &guess - 1u8 };
            let second = self.value(f, stride, &next, wanted)?;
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

    /// The value at `parts` of `2^stride` into the interval.
    fn value(&self, f: Values, stride: usize, parts: &Int, bits: usize) -> Result<Ball> {
        let x = (&self.start << stride) + parts;
        let zeros = x.trailing_zeros().unwrap_or(0);
        f(&Ball::exact(x >> zeros, Int::ZERO, self.exponent - stride as i64 + zeros as i64), [stride, bits])
    }
}

/// The [`Values`] of a polynomial. `loss` is the bits that the last evaluation lost.
pub(super) fn value(
    f: &[Int],
    x: &Ball,
    [cancelled, bits]: [usize; 2],
    loss: &mut usize,
    cx: &Context,
) -> Result<Ball> {
    // No value but zero is smaller.
    let least = (f.len() as i64 * x.exponent.min(0)) as f64 - 1.0;
    let mut precision = *loss + cancelled + bits + 16;
    loop {
        cx.check()?;
        let value = x.value_of(f, precision);
        let correct = value.size() - value.radius;
        if correct > bits as f64 {
            *loss = precision.saturating_sub(correct as usize);
            return Ok(value);
        } else if value.upper_bound() < least {
            return Ok(Ball::integer(Int::ZERO));
        }
        precision += if correct > 2.0 { bits } else { precision };
    }
}
