//! Correctly rounded decimals.

use super::ball::Ball;
use crate::field::Rationals;
use crate::integer::{self, BitTest, DivRem, Int, to_big};
use crate::tower::{CommutativeRing, Field, Scalar};

/// `digits * 10^exponent`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    pub digits: Int,
    pub exponent: i64,
}

/// What a disc says about the real part of the number in it.
pub enum Rounding {
    Known(Decimal),
    /// It is very close to this rational, which is zero or half-way between two decimals.
    Near(Scalar),
    Unknown,
}

fn ten_to(exponent: i64) -> Int {
    Int::from(10).pow(exponent.max(0) as usize)
}

impl Decimal {
    /// To so many significant digits; a tie goes to the even one.
    pub fn of_rational(q: &Scalar, digits: usize) -> Self {
        Self::of_fraction(q.rational().numer(), q.rational().denom(), digits)
    }

    fn of_fraction(numerator: &Int, denominator: &Int, digits: usize) -> Self {
        if numerator.is_zero() {
            return Self::default();
        }
        let sign = numerator.signum();
        let limit = ten_to(digits as i64);
        // A little low, so that it is right but for numbers just above a power of ten.
        let size = |n: &Int| Ball::integer(n.clone()).size();
        let estimate = (size(numerator) - size(denominator)) * std::f64::consts::LOG10_2 - 1e-6;
        let mut exponent = estimate.floor() as i64 + 1 - digits as i64;
        loop {
            let a = numerator * &sign * ten_to(-exponent);
            let b = denominator * ten_to(exponent);
            let (whole, rest) = match b.trailing_zeros().filter(|&zeros| zeros + 1 == b.bit_len()) {
                Some(zeros) => (&a >> zeros, a & (&b - Int::ONE)),
                None => a.div_rem(&b),
            };
            let twice_rest = rest << 1;
            let rounded = &whole + u8::from(twice_rest > b || (twice_rest == b && whole.bit(0)));
            if rounded < limit {
                return Self { digits: rounded * sign, exponent };
            }
            exponent += 1;
        }
    }

    /// Whether it stands for exactly zero. What is only too small to tell from that has zeros after its point.
    pub fn is_zero(&self) -> bool {
        *self == Self::default()
    }

    pub fn without_trailing_zeros(&self) -> Self {
        let text = self.digits.to_string();
        let zeros =
            (text.len() - text.trim_end_matches('0').len()).min(self.exponent.min(0).unsigned_abs() as usize) as i64;
        Self { digits: &self.digits / ten_to(zeros), exponent: self.exponent + zeros }
    }

    pub fn value(&self) -> Scalar {
        let [numerator, denominator] =
            [&self.digits * ten_to(self.exponent), ten_to(-self.exponent)].map(|n| Scalar::from(to_big(&n)));
        Rationals.mul(&numerator, &Rationals.inv(&denominator))
    }

    pub fn of_real_part(z: &Ball, digits: usize) -> Rounding {
        let z = if z.radius.is_finite() { z.rounded(z.radius.floor() as i64 - 2) } else { z.clone() };
        let spread = Int::from((z.radius - z.exponent as f64).exp2().ceil() as i64);
        let up = z.exponent.max(0) as usize;
        let down = Int::ONE << (-z.exponent).max(0) as usize;
        let [low, high] = [&z.re - &spread, &z.re + &spread].map(|end| Self::of_fraction(&(end << up), &down, digits));
        let is_narrow = |size: f64| size - z.radius > 3.33 * digits as f64 + 24.0;
        if low == high {
            Rounding::Known(low)
        } else if !integer::is_negative(&(&spread - &z.re * z.re.signum())) {
            if is_narrow(z.size()) { Rounding::Near(Scalar::ZERO) } else { Rounding::Unknown }
        } else if is_narrow((z.re.bit_len() as i64 + z.exponent) as f64) {
            Rounding::Near(
                Rationals.mul(&Rationals.add(&low.value(), &high.value()), &Rationals.inv(&Scalar::Small(2))),
            )
        } else {
            Rounding::Unknown
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_round_to_the_nearest_and_ties_to_even() {
        for (numerator, denominator, digits, exponent) in
            [(2, 3, 67, -2), (-1, 8, -12, -2), (27, 200, 14, -2), (996, 1, 10, 2), (994, 1, 99, 1), (1, 1000, 10, -4)]
        {
            assert_eq!(
                Decimal::of_fraction(&numerator.into(), &denominator.into(), 2),
                Decimal { digits: digits.into(), exponent }
            );
        }
    }
}
