//! What can be done with a coordinate, or with any exact number that is written as one is.

use super::ball::{Ball, known};
use super::computable::Computable;
use super::decimal::{Decimal, Rounding};
use super::description::{Description, Values};
use super::number::{AlgebraicNumber, narrowing, rational_ring};
use super::parametric::Surd;
use super::points::{Coordinate, Exact, Point};
use super::site::FIRST_PRECISION;
use crate::poly::Poly;
use crate::tower::Scalar;
use crate::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;
use std::sync::Arc;

fn precision_for(digits: usize) -> usize {
    FIRST_PRECISION + digits * 10 / 3
}

/// Of a real number that is not rational, and so lies on no boundary between two roundings.
fn rounded(disc: impl Fn(usize) -> Result<Option<Ball>>, digits: usize) -> Result<[Decimal; 2]> {
    narrowing(precision_for(digits), |precision| {
        Ok(match Decimal::of_real_part(&known!(disc(precision)?), digits) {
            Rounding::Known(decimal) => Some([decimal, Decimal::default()]),
            Rounding::Near(_) | Rounding::Unknown => None,
        })
    })
}

impl Coordinate {
    /// Its field is Q.
    pub fn of(number: AlgebraicNumber, digits: usize, cx: &Context) -> Result<Self> {
        if let Some(q) = number.as_plain_rational() {
            return Ok(Self::of_rational(q, digits));
        } else if number.is_deferred() {
            return Self::of_deferred(number, digits, cx);
        }
        let is_real = number.is_real(cx)?;
        let mut values = Values::new(&rational_ring(1), number.polynomial(cx)?.to_vec(), cx)?;
        let Description { in_field, quadratic, decimals } = narrowing(precision_for(digits), |precision| {
            values.describe(&known!(number.disc(precision, cx)?), is_real, digits, precision, cx)
        })?;
        Ok(Self { in_field, quadratic, decimals: Some(decimals), degrees: None, exact: Exact::Number(number) })
    }

    pub fn of_rational(q: &Scalar, digits: usize) -> Self {
        let Description { in_field, quadratic, decimals } = Description::of_rational(q, digits);
        let exact = Exact::Number(AlgebraicNumber::rational(q.clone()));
        Self { in_field, quadratic, decimals: Some(decimals), degrees: None, exact }
    }

    fn of_deferred(number: AlgebraicNumber, digits: usize, cx: &Context) -> Result<Self> {
        let quadratic = number.as_quadratic(cx)?;
        if let Some(rational) = quadratic.as_ref().filter(|quadratic| quadratic.b.is_zero()) {
            return Ok(Self::of_rational(&rational.a, digits));
        }
        let decimals = Some(rounded(|precision| number.disc(precision, cx), digits)?);
        Ok(Self { in_field: None, quadratic, decimals, degrees: None, exact: Exact::Number(number) })
    }

    /// The angle of a point on the real unit circle.
    pub fn of_angle(cos: AlgebraicNumber, sin: AlgebraicNumber, digits: usize, cx: &Context) -> Result<Self> {
        Self::of_real(Computable::angle(&Computable::algebraic(cos), &Computable::algebraic(sin), cx)?, digits, cx)
    }

    pub fn number(&self) -> Option<&AlgebraicNumber> {
        if let Exact::Number(number) = &self.exact { Some(number) } else { None }
    }

    pub fn surd(&self) -> Option<&Surd> {
        if let Exact::Surd(surd) = &self.exact { Some(surd) } else { None }
    }

    /// The same real number, to be shown as an angle in degrees.
    pub fn in_degrees(&self, digits: usize, cx: &Context) -> Result<Self> {
        let degree = Computable::pi().mul(&Computable::ratio(1, 180));
        let count = self.to_real(cx)?.map(|angle| Self::of_real(angle.div(&degree, cx)?, digits, cx)).transpose()?;
        Ok(Self { degrees: count.map(Arc::new), ..self.clone() })
    }

    pub fn is_real(&self) -> bool {
        self.decimals.as_ref().is_some_and(|[_, im]| im.is_zero())
    }

    /// The same value, with other decimals.
    pub fn with_digits(&self, digits: usize, cx: &Context) -> Result<Self> {
        let decimals = match &self.exact {
            Exact::Number(number) => Self::of(number.clone(), digits, cx)?.decimals,
            Exact::Computable(z) => Some([z.re.decimal(digits, cx)?, z.im.decimal(digits, cx)?]),
            Exact::Element(_) | Exact::Surd(_) => None,
        };
        let degrees = self.degrees.as_ref().map(|count| count.with_digits(digits, cx)).transpose()?.map(Arc::new);
        Ok(Self { decimals, degrees, ..self.clone() })
    }

    fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        match &self.exact {
            Exact::Number(number) => number.disc(precision, cx),
            Exact::Computable(z) => z.disc(precision, cx),
            Exact::Element(_) | Exact::Surd(_) => Ok(None),
        }
    }

    /// Nothing unless both are real.
    pub fn compare(&self, other: &Self, cx: &Context) -> Result<Option<Ordering>> {
        if let Some((a, b)) = self.number().zip(other.number()) {
            return if self.is_real() && other.is_real() { a.compare(b, cx) } else { Ok(None) };
        }
        self.to_real(cx)?.zip(other.to_real(cx)?).map(|(a, b)| a.compare(&b, cx)).transpose()
    }

    /// For listing real numbers in order. Those that are not both algebraic count as equal if their first discs meet.
    pub fn rank(&self, other: &Self, cx: &Context) -> Result<Ordering> {
        if self.number().and(other.number()).is_some() {
            return Ok(self.compare(other, cx)?.unwrap_or(Ordering::Equal));
        }
        narrowing(FIRST_PRECISION, |precision| {
            let difference = known!(self.disc(precision, cx)?).sub(&known!(other.disc(precision, cx)?));
            Ok(Some(difference.sign_of_real_part().unwrap_or(Ordering::Equal)))
        })
    }
}

/// What a polynomial comes to at a point.
pub enum Evaluated {
    InField(Scalar),
    Number(AlgebraicNumber),
}

impl Evaluated {
    /// Over parameters, a no holds where the value is not zero.
    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        match self {
            Self::InField(c) => {
                cx.assume_nonzero([c]);
                Ok(c.is_zero())
            }
            Self::Number(number) => number.is_zero(cx),
        }
    }

    /// In characteristic zero. Nothing unless it is a real number.
    pub fn sign(&self, cx: &Context) -> Result<Option<Ordering>> {
        match self {
            Self::InField(c) => Ok((!c.is_compound()).then(|| c.rank(&Scalar::ZERO))),
            Self::Number(number) => number.sign(cx),
        }
    }
}

impl Point {
    /// For a point as `solve` gave it, and a polynomial in the first variables of the ring that was solved in.
    pub fn evaluate(&self, f: &Poly, cx: &Context) -> Result<Evaluated> {
        let ring = f.ring();
        let image = |v: usize| Some((v, ring.constant(self.coordinates[v].in_field.clone()?)));
        let images: Option<Vec<_>> = f.support().into_iter().map(image).collect();
        let in_field =
            images.map(|images| f.substitute(&images, cx)).transpose()?.and_then(|value| value.as_constant());
        if let Some(c) = in_field.as_ref().filter(|c| !c.is_compound()) {
            return Ok(Evaluated::InField(c.clone()));
        }
        let numbers = self.coordinates.iter().filter_map(Coordinate::number);
        let number = numbers.map(|coordinate| coordinate.beside(f, cx)).flatten_ok().next().transpose()?;
        let value = number.map(Evaluated::Number).or(in_field.map(Evaluated::InField));
        Ok(value.expect("a coordinate is a complex number, or lies in the field"))
    }
}
