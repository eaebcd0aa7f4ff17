//! From an angle to its cosine and sine, and back. Both ways are exact where they can be.

use super::{Computable, Nature, Operator};
use crate::field::Rationals;
use crate::integer::{self, Int};
use crate::solve::number::AlgebraicNumber;
use crate::tower::{CommutativeRing, Scalar};
use crate::{Context, Error, Result};
use std::cmp::Ordering;

/// The addition formulas are used on sums of up to this weight, and on multiples up to this one.
const HEAVIEST_SUM: usize = 100;
const LARGEST_MULTIPLE: i64 = 16;

type OnCircle = [Computable; 2];

fn turned([c, s]: &OnCircle, [d, t]: &OnCircle) -> OnCircle {
    [c.mul(d).sub(&s.mul(t)), s.mul(d).add(&c.mul(t))]
}

impl Computable {
    pub fn cos_and_sin(&self, cx: &Context) -> Result<OnCircle> {
        Ok(self.known_cos_and_sin(cx)?.unwrap_or_else(|| self.plain_cos_and_sin()))
    }

    /// Whether it was found from a cosine and a sine, up to its sign and multiples of π.
    pub fn is_angle(&self) -> bool {
        match (self.operator(), self.operands()) {
            (Operator::Pi(_) | Operator::Angle, _) => true,
            (Operator::Sum, [a, b]) => self.is_light() && a.is_angle() && b.multiple_of_pi().is_some(),
            (Operator::Product, [n, a]) => {
                n.as_rational() == Some(&Scalar::Small(-1)) && self.is_light() && a.is_angle()
            }
            _ => false,
        }
    }

    fn plain_cos_and_sin(&self) -> OnCircle {
        [Operator::Cos, Operator::Sin].map(|operator| Self::new(operator, vec![self.clone()]))
    }

    /// Of a multiple of π, an angle that was found from them, or a sum of whole multiples of such.
    pub(super) fn known_cos_and_sin(&self, cx: &Context) -> Result<Option<OnCircle>> {
        if let Some(q) = self.multiple_of_pi() {
            return of_multiple_of_pi(q, cx).map(Some);
        }
        Ok(match (self.operator(), self.operands()) {
            (Operator::Angle, [cos, sin]) => Some([cos.clone(), sin.clone()]),
            _ if self.0.weight > HEAVIEST_SUM => None,
            (Operator::Sum, [a, b]) => {
                a.known_cos_and_sin(cx)?.zip(b.known_cos_and_sin(cx)?).map(|(a, b)| turned(&a, &b))
            }
            (Operator::Product, [n, a]) => {
                let Some(&Scalar::Small(n)) = n.as_rational() else { return Ok(None) };
                if n.unsigned_abs() > LARGEST_MULTIPLE as u64 {
                    return Ok(None);
                }
                a.known_cos_and_sin(cx)?.map(|[cos, sin]| {
                    let once = [cos, if n < 0 { sin.neg() } else { sin }];
                    (1..n.abs()).fold(once.clone(), |sum, _| turned(&sum, &once))
                })
            }
            _ => None,
        })
    }

    /// The angle in (-π, π] of a point on the unit circle.
    pub fn angle(cos: &Self, sin: &Self, cx: &Context) -> Result<Self> {
        // Only on the left does the angle jump with the sign of the sine.
        match sin.sign(cx) {
            Ok(Ordering::Equal) => return Ok(if cos.sign(cx)?.is_gt() { Self::integer(0) } else { Self::pi() }),
            Err(Error::Undecided) if cos.sign(cx)?.is_gt() => {}
            sign => drop(sign?),
        }
        let angle = Self::new(Operator::Angle, vec![cos.clone(), sin.clone()]);
        if cos.nature() < Nature::Transcendental
            && let Some(q) = angle.div(&Self::pi(), cx)?.seeming_rational(cx)?.filter(|q| !q.is_zero())
            && of_multiple_of_pi(&q, cx)?[0].is_cheaply(cos, cx)?
        {
            return Ok(Self::pi_times(q));
        }
        Ok(angle)
    }

    /// The other coordinate of a point on the upper half of the unit circle. Nothing unless this is from -1 to 1.
    pub fn complement(&self, cx: &Context) -> Result<Option<Self>> {
        Self::integer(1).sub(&self.pow(2)).root(2, cx)
    }

    /// The angle of any point but the origin.
    pub fn direction(x: &Self, y: &Self, cx: &Context) -> Result<Self> {
        let length = x.pow(2).add(&y.pow(2)).root(2, cx)?.expect("a sum of squares is not negative");
        Self::angle(&x.div(&length, cx)?, &y.div(&length, cx)?, cx)
    }
}

/// By the symmetries of the circle, from an angle between 0 and π/4.
fn of_multiple_of_pi(q: &Scalar, cx: &Context) -> Result<OnCircle> {
    let (numerator, denominator) = (q.rational().numer().clone(), q.rational().denom().clone());
    let eighths = integer::modulo(numerator * 4, &(&denominator * 8));
    let (octant, rest) = (u8::try_from(&eighths / &denominator).unwrap_or(0), eighths % &denominator);
    let rest = if octant % 2 == 0 { rest } else { &denominator - rest };
    let [c, s] = in_first_octant(integer::Rational::new(rest, denominator * 4).into(), cx)?;
    let [c, s] = if matches!(octant, 1 | 2 | 5 | 6) { [s, c] } else { [c, s] };
    Ok([if (2..6).contains(&octant) { c.neg() } else { c }, if octant >= 4 { s.neg() } else { s }])
}

fn in_first_octant(q: Scalar, cx: &Context) -> Result<OnCircle> {
    // (a + √d)/n
    let surd = |a: i64, d: i64, n: i64| {
        let root = AlgebraicNumber::rational(Scalar::Small(d)).root(2, cx)?.expect("it is positive");
        Ok(Computable::algebraic(root).add(&Computable::integer(a)).mul(&Computable::ratio(1, n)))
    };
    let is_over = |n: i64| Rationals.mul(&q, &(&Int::from(n)).into()).is_one();
    let [cos, sin] = Computable::pi_times(q.clone()).plain_cos_and_sin();
    Ok(match () {
        _ if q.is_zero() => [1, 0].map(Computable::integer),
        _ if is_over(4) => [surd(0, 2, 2)?, surd(0, 2, 2)?],
        _ if is_over(5) => [surd(1, 5, 4)?, sin],
        _ if is_over(6) => [surd(0, 3, 2)?, Computable::ratio(1, 2)],
        _ if is_over(10) => [cos, surd(-1, 5, 4)?],
        _ => [cos, sin],
    })
}
