//! Complex numbers that are known to lie in a disc. Sizes and radii are base-2 logarithms.

use super::horner::{self, shifted};
use crate::integer::{self, BitTest, Int};
use crate::poly::Poly;
use crate::tower::Scalar;
use crate::{Context, Result};
use std::cmp::Ordering;

/// Gives up on the attempt at this precision.
macro_rules! known {
    ($answer:expr) => {
        match $answer {
            Some(answer) => answer,
            None => return Ok(None),
        }
    };
}
pub(super) use known;

/// Covers the rounding of the logarithms themselves.
const SLACK: f64 = 1e-3;

/// The disc around `(re + im*i) * 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub re: Int,
    pub im: Int,
    pub exponent: i64,
    pub radius: f64,
}

/// An upper bound for the logarithm of a sum.
pub fn log_sum(a: f64, b: f64) -> f64 {
    if a.min(b) == f64::NEG_INFINITY { a.max(b) } else { a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2() + SLACK }
}

impl Ball {
    pub fn exact(re: Int, im: Int, exponent: i64) -> Self {
        Self { re, im, exponent, radius: f64::NEG_INFINITY }
    }

    pub fn integer(n: Int) -> Self {
        Self::exact(n, Int::ZERO, 0)
    }

    pub fn rational(q: &Scalar, precision: usize) -> Self {
        let q = q.rational();
        Self::integer(q.numer().clone()).over(q.denom(), precision)
    }

    /// The root that is positive, or a positive multiple of i.
    pub fn square_root(n: &Int, precision: usize) -> Self {
        let root = integer::square_root(&(n << (2 * precision)));
        let exponent = -(precision as i64);
        let (re, im) = if integer::is_negative(n) { (Int::ZERO, root) } else { (root, Int::ZERO) };
        Self { re, im, exponent, radius: exponent as f64 }
    }

    /// The centre as two floating-point numbers, and the power of two that they are to be multiplied by.
    pub fn roughly(&self) -> (f64, f64, i64) {
        let dropped = self.re.bit_len().max(self.im.bit_len()).saturating_sub(60);
        let leading = |n: &Int| i64::try_from(n >> dropped).unwrap_or(0) as f64;
        (leading(&self.re), leading(&self.im), self.exponent + dropped as i64)
    }

    /// Of the centre.
    pub fn size(&self) -> f64 {
        let (re, im, exponent) = self.roughly();
        re.hypot(im).log2() + exponent as f64
    }

    pub fn upper_bound(&self) -> f64 {
        log_sum(self.size() + SLACK, self.radius)
    }

    /// Nothing if zero is in the disc, or close to it.
    pub fn lower_bound(&self) -> Option<f64> {
        Some(self.size() - 1.0 - SLACK).filter(|&bound| bound > self.radius)
    }

    pub fn excludes_zero(&self) -> bool {
        self.lower_bound().is_some()
    }

    pub fn is_apart_from(&self, other: &Ball) -> bool {
        self.sub(other).excludes_zero()
    }

    pub fn centre(&self) -> Ball {
        Self { radius: f64::NEG_INFINITY, ..self.clone() }
    }

    pub fn parts_of_centre(&self) -> [Scalar; 2] {
        let [up, down] = [self.exponent, -self.exponent].map(|shift| Int::ONE << shift.max(0) as usize);
        [&self.re, &self.im].map(|part| integer::Rational::new(part * &up, down.clone()).into())
    }

    pub fn is_exactly_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero() && self.radius == f64::NEG_INFINITY
    }

    /// With 2 to this power added to its radius.
    pub fn widened(&self, more: f64) -> Ball {
        Self { radius: log_sum(self.radius, more), ..self.clone() }
    }

    pub fn real_part(&self) -> Ball {
        Self { re: self.re.clone(), im: Int::ZERO, ..*self }
    }

    pub fn conjugate(&self) -> Ball {
        Self { re: self.re.clone(), im: -&self.im, ..*self }
    }

    pub fn over_i(&self) -> Ball {
        Self { re: self.im.clone(), im: -&self.re, ..*self }
    }

    /// With the centre rounded to a multiple of `2^exponent`.
    pub fn rounded(&self, exponent: i64) -> Ball {
        let [re, im] = [&self.re, &self.im].map(|n| shifted(n, self.exponent - exponent));
        let radius = if exponent > self.exponent { log_sum(self.radius, exponent as f64 + 1.0) } else { self.radius };
        Self { re, im, exponent, radius }
    }

    /// Multiples of `2^unit` that the real part lies between, as their factors.
    pub fn real_bounds(&self, unit: i64) -> [Int; 2] {
        let Self { re, radius, .. } = self.rounded(unit);
        let is_exact = radius == f64::NEG_INFINITY || self.upper_bound() == f64::NEG_INFINITY;
        let error = if is_exact { Int::ZERO } else { Int::ONE << (radius - unit as f64).ceil().max(0.0) as usize };
        [&re - &error, re + error]
    }

    /// With about so many bits in its centre.
    pub fn short(&self, precision: usize) -> Ball {
        self.rounded(self.exponent.max(self.roughly().2 - precision as i64))
    }

    /// Nothing if the disc comes close to the imaginary axis.
    pub fn sign_of_real_part(&self) -> Option<Ordering> {
        self.real_part().excludes_zero().then(|| self.re.cmp(&Int::ZERO))
    }

    pub fn neg(&self) -> Ball {
        Self { re: -&self.re, im: -&self.im, ..*self }
    }

    pub fn add(&self, other: &Ball) -> Ball {
        self.sub(&other.neg())
    }

    pub fn sub(&self, other: &Ball) -> Ball {
        let exponent = self.exponent.min(other.exponent);
        let difference =
            |a: &Int, b: &Int| shifted(a, self.exponent - exponent) - shifted(b, other.exponent - exponent);
        let (re, im) = (difference(&self.re, &other.re), difference(&self.im, &other.im));
        Self { re, im, exponent, radius: log_sum(self.radius, other.radius) }
    }

    pub fn mul(&self, other: &Ball) -> Ball {
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            exponent: self.exponent + other.exponent,
            radius: log_sum(self.radius + other.upper_bound(), other.radius + self.upper_bound()),
        }
    }

    pub fn square(&self) -> Ball {
        Self {
            re: if self.im.is_zero() { self.re.sqr().into() } else { (&self.re + &self.im) * (&self.re - &self.im) },
            im: (&self.re * &self.im) << 1,
            exponent: 2 * self.exponent,
            radius: self.radius + self.upper_bound() + 1.0,
        }
    }

    pub fn pow(&self, n: u32, precision: usize) -> Ball {
        (0..u32::BITS - n.leading_zeros()).rev().fold(Self::integer(Int::ONE), |power, bit| {
            let square = power.square().short(precision);
            if n >> bit & 1 == 1 { square.mul(self).short(precision) } else { square }
        })
    }

    /// Around the positive root of a positive number in this disc. Nothing if the disc comes close to zero.
    pub fn positive_root(&self, degree: u32, precision: usize) -> Option<Ball> {
        let shadow = self.real_part();
        let least = shadow.lower_bound()?;
        let n = i64::from(degree);
        let exponent = least as i64 / n - precision as i64;
        let power = shifted(&shadow.re, shadow.exponent - exponent * n);
        let root = if degree == 2 { integer::square_root(&power) } else { integer::root(&power, degree) };
        // By the mean value theorem. The derivative is below x^(1/n - 1), which is largest at the lower end.
        let spread = self.radius + least * (1.0 / n as f64 - 1.0);
        Some(Self { re: root, im: Int::ZERO, exponent, radius: log_sum(spread, exponent as f64 + 1.0) })
    }

    /// Divided by an integer that is not zero, to `precision` bits.
    pub fn over(&self, n: &Int, precision: usize) -> Ball {
        let up = (precision + n.bit_len()).saturating_sub(self.re.bit_len().max(self.im.bit_len()));
        let exponent = self.exponent - up as i64;
        let radius = log_sum(self.radius + 2.0 - n.bit_len() as f64, exponent as f64 + 1.0);
        Self { re: (&self.re << up) / n, im: (&self.im << up) / n, exponent, radius }
    }

    /// Nothing if the divisor may be zero.
    pub fn div(&self, divisor: &Ball, precision: usize) -> Option<Ball> {
        let a = self.short(precision);
        let b = divisor.short(precision);
        let least = b.lower_bound()?;
        let norm = &b.re * &b.re + &b.im * &b.im;
        let mut quotient = a.centre().mul(&Self::exact(b.re.clone(), -&b.im, -b.exponent)).over(&norm, precision);
        quotient.radius = log_sum(quotient.radius, log_sum(a.radius, b.radius + quotient.upper_bound()) - least);
        Some(quotient)
    }

    /// A disc that holds both.
    pub fn hull(&self, other: &Ball) -> Ball {
        Self { radius: self.radius.max(other.sub(&self.centre()).upper_bound()), ..self.clone() }
    }

    /// Of a polynomial over Q, with each variable in its disc.
    pub fn value_at(f: &Poly, discs: &[Ball], precision: usize, cx: &Context) -> Result<Ball> {
        f.terms().iter().try_fold(Ball::integer(Int::ZERO), |sum, term| {
            cx.check()?;
            let times = |product: Ball, (v, e): (usize, u32)| match e {
                1 => product.mul(&discs[v]).short(precision),
                _ => product.mul(&discs[v].pow(e, precision)).short(precision),
            };
            Ok(sum.add(&term.monomial.powers().fold(Ball::rational(&term.coefficient, precision), times)))
        })
    }

    /// The values in the disc of a polynomial with these ascending coefficients, to `precision` bits of its largest
    /// term.
    pub fn value_of(&self, f: &[Int], precision: usize) -> Ball {
        let size = if self.upper_bound().is_finite() { self.upper_bound() } else { -(precision as f64) };
        let terms = f.iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
        let Some(varying) = terms.map(|(e, c)| c.bit_len() as f64 + e as f64 * size).max_by(f64::total_cmp) else {
            return Self::integer(f[0].clone());
        };
        let largest = if f[0].is_zero() { varying } else { varying.max(f[0].bit_len() as f64) };
        // Horner's rule. What is rounded off at degree e is multiplied by the e-th power, so its unit shrinks with
        // that.
        let unit = |e: usize| (largest - precision as f64 - e as f64 * size).floor() as i64;
        let count = (f.len() as f64).log2();
        let [re, im] = horner::value(f, [&self.re, &self.im], self.exponent, unit, precision + count as usize + 5);
        let rounding = largest - precision as f64 + count + 2.0;
        let spread = varying + 2.0 * count + self.radius - size;
        Self { re, im, exponent: unit(0), radius: log_sum(rounding, spread + SLACK) }
    }
}

pub fn derivative(f: &[Int]) -> Vec<Int> {
    f.iter().enumerate().skip(1).map(|(e, c)| c * e).collect()
}

/// For discs around two roots of the polynomial with this derivative; nothing if they are too wide to tell. No two roots
/// lie in a disc on which the values of the derivative keep to a disc without zero (Noshiro and Warschawski).
pub fn is_same_root(derivative: &[Int], a: &Ball, b: &Ball, precision: usize) -> Option<bool> {
    if a.is_apart_from(b) {
        Some(false)
    } else {
        a.hull(b).value_of(derivative, precision).excludes_zero().then_some(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::cases;
    use proptest::prelude::*;

    /// An exact point, real half of the time, and a disc around it that excludes zero.
    fn points() -> impl Strategy<Value = [Ball; 2]> {
        (1i64 << 54.., any::<bool>(), proptest::option::of(any::<i64>()), -90..-30i64, 0..50i64).prop_map(
            |(size, is_negative, im, exponent, lost)| {
                let z = Ball::exact(if is_negative { -size } else { size }.into(), im.unwrap_or(0).into(), exponent);
                let near = z.rounded(exponent + lost);
                [z, near]
            },
        )
    }

    fn coefficients() -> impl Strategy<Value = Int> {
        (any::<i64>(), 0..64u8, 0..80usize).prop_map(|(n, down, up)| Int::from(n >> down) << up)
    }

    proptest! {
        #![proptest_config(cases(500))]

        #[test]
        fn discs_hold_the_exact_results(
            [z, near_z] in points(),
            [w, near_w] in points(),
            f in proptest::collection::vec(coefficients(), 1..12),
            precision in 8..200usize,
            length in prop_oneof![9 => 0..600usize, 1 => 8000..9000usize],
        ) {
            let holds = |disc: &Ball, exact: &Ball| disc.centre().sub(exact).size() <= disc.radius;
            let horner = |sum: Ball, c: &Int| sum.mul(&z).add(&Ball::integer(c.clone()));
            assert!(holds(&near_z.value_of(&f, precision), &f.iter().rev().fold(Ball::integer(Int::ZERO), horner)));
            // A long centre, of which products are found in part, or by another route.
            let long = z.add(&Ball { exponent: w.exponent - length as i64, ..w.clone() });
            let horner = |sum: Ball, c: &Int| sum.mul(&long).add(&Ball::integer(c.clone()));
            let few = &f[..f.len().min(4)];
            let exact = few.iter().rev().fold(Ball::integer(Int::ZERO), horner);
            assert!(holds(&long.value_of(few, precision + length), &exact));
            assert!(holds(&near_z.mul(&near_w), &z.mul(&w)) && holds(&near_z.hull(&near_w), &w));
            assert!(holds(&near_z.pow(3, precision), &z.mul(&z).mul(&z)));
            assert!(holds(&near_z.mul(&w).div(&near_w, precision).unwrap(), &z));
        }
    }
}
