//! Complex numbers as their two parts, so that a part can be exactly zero.

use super::{Computable, Operator};
use crate::extension::Quadratic;
use crate::poly::Poly;
use crate::solve::ball::{Ball, known};
use crate::solve::number::AlgebraicNumber;
use crate::solve::points::{Coordinate, Exact};
use crate::tower::Scalar;
use crate::{Context, Error, Result, integer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Re,
    Im,
}

#[derive(Clone, Debug)]
pub struct Complex {
    pub re: Computable,
    pub im: Computable,
}

impl Part {
    /// A disc with that part for its real one.
    pub(super) fn of(self, z: &Ball) -> Ball {
        if self == Self::Re { z.clone() } else { z.over_i() }
    }
}

impl From<Computable> for Complex {
    fn from(re: Computable) -> Self {
        Self { re, im: Computable::integer(0) }
    }
}

impl Complex {
    /// If it is kept as real.
    pub fn as_real(&self) -> Option<&Computable> {
        self.im.is_plainly_zero().then_some(&self.re)
    }

    pub fn parts(&self) -> [&Computable; 2] {
        [&self.re, &self.im]
    }

    pub(crate) fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        let re = known!(self.re.disc(precision, cx)?);
        Ok(if self.as_real().is_some() {
            Some(re)
        } else {
            self.im.disc(precision, cx)?.map(|im| re.sub(&im.over_i()))
        })
    }

    /// One part that is not zero decides, even if the other cannot be told from zero.
    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        match self.re.sign(cx) {
            Ok(sign) if sign.is_ne() => Ok(false),
            Ok(_) => Ok(self.im.sign(cx)?.is_eq()),
            Err(Error::Undecided) if self.im.sign(cx)?.is_ne() => Ok(false),
            Err(error) => Err(error),
        }
    }

    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        let is_same = |(a, b): (&Computable, &Computable)| a.address() == b.address() || a.sub(b).is_plainly_zero();
        Ok(self.parts().into_iter().zip(other.parts()).all(is_same) || self.add(&other.neg()).is_zero(cx)?)
    }

    pub fn add(&self, other: &Self) -> Self {
        Self { re: self.re.add(&other.re), im: self.im.add(&other.im) }
    }

    pub fn neg(&self) -> Self {
        Self { re: self.re.neg(), im: self.im.neg() }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: self.im.neg() }
    }

    pub fn mul(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.parts(), other.parts());
        Self { re: a.mul(c).sub(&b.mul(d)), im: a.mul(d).add(&b.mul(c)) }
    }

    fn norm(&self) -> Computable {
        self.re.pow(2).add(&self.im.pow(2))
    }

    pub fn div(&self, other: &Self, cx: &Context) -> Result<Self> {
        let (above, below) = match other.as_real() {
            Some(real) => (self.clone(), real.clone()),
            None => (self.mul(&other.conjugate()), other.norm()),
        };
        Ok(Self { re: above.re.div(&below, cx)?, im: above.im.div(&below, cx)? })
    }

    pub fn pow(&self, n: u32) -> Self {
        match self.as_real() {
            Some(real) => real.pow(n).into(),
            None => (0..u32::BITS - n.leading_zeros()).rev().fold(Computable::integer(1).into(), |power, bit| {
                let square = power.mul(&power);
                if n >> bit & 1 == 1 { square.mul(self) } else { square }
            }),
        }
    }

    pub fn abs(&self, cx: &Context) -> Result<Computable> {
        match self.as_real() {
            Some(real) => real.abs(cx),
            None => Ok(self.norm().root(2, cx)?.expect("a sum of squares is not negative")),
        }
    }

    /// The one that [`AlgebraicNumber::root`] chooses.
    pub fn root(&self, degree: u32, cx: &Context) -> Result<Option<Self>> {
        let zero = Computable::integer(0);
        match self.as_real() {
            Some(real) if degree == 2 && real.sign(cx)?.is_lt() => {
                Ok(real.neg().root(2, cx)?.map(|im| Self { re: zero, im }))
            }
            Some(real) => Ok(real.root(degree, cx)?.map(Self::from)),
            None if degree == 2 => {
                let re = known!(self.abs(cx)?.add(&self.re).mul(&Computable::ratio(1, 2)).root(2, cx)?);
                Ok(Some(Self { im: self.im.div(&re.mul(&Computable::integer(2)), cx)?, re }))
            }
            None => Ok(None),
        }
    }

    pub fn exp(&self, cx: &Context) -> Result<Self> {
        let size = self.re.exp();
        let [re, im] = self.im.cos_and_sin(cx)?.map(|part| part.mul(&size));
        Ok(Self { re, im })
    }

    /// Of a polynomial over Q, given that of each of its variables.
    pub fn value_of(f: &Poly, value: &dyn Fn(usize) -> Self) -> Self {
        f.terms().iter().fold(Computable::integer(0).into(), |sum: Self, term| {
            let coefficient = Self::from(Computable::rational(term.coefficient.clone()));
            sum.add(&term.monomial.powers().fold(coefficient, |product, (v, e)| product.mul(&value(v).pow(e))))
        })
    }
}

impl Coordinate {
    /// As the simplest kind that it is seen to be.
    pub fn of_complex(z: Complex, digits: usize, cx: &Context) -> Result<Self> {
        let [re, im] = [z.re.simplified(cx)?, z.im.simplified(cx)?];
        let z = Complex {
            re: re.clone().map_or(z.re, Computable::algebraic),
            im: im.clone().map_or(z.im, Computable::algebraic),
        };
        match re.zip(im) {
            Some((re, _)) if z.as_real().is_some() => Self::of(re, digits, cx),
            Some((re, im)) if re.radical_terms().and(im.radical_terms()).is_some() => {
                let i = AlgebraicNumber::rational(Scalar::Small(-1)).root(2, cx)?.expect("a square root exists");
                Self::of(im.mul(&i, cx)?.add(&re, cx)?, digits, cx)
            }
            _ => {
                let decimals = Some([z.re.decimal(digits, cx)?, z.im.decimal(digits, cx)?]);
                Ok(Self { in_field: None, quadratic: None, decimals, degrees: None, exact: Exact::Computable(z) })
            }
        }
    }

    pub fn of_real(number: Computable, digits: usize, cx: &Context) -> Result<Self> {
        Self::of_complex(number.into(), digits, cx)
    }

    /// Unless it is kept as an algebraic number, or is no complex number.
    pub fn computable(&self) -> Option<&Complex> {
        if let Exact::Computable(z) = &self.exact { Some(z) } else { None }
    }

    /// Nothing unless it is a complex number.
    pub fn to_complex(&self, cx: &Context) -> Result<Option<Complex>> {
        let number = match &self.exact {
            Exact::Computable(z) => return Ok(Some(z.clone())),
            Exact::Element(_) | Exact::Surd(_) => return Ok(None),
            Exact::Number(number) => number,
        };
        Ok(Some(match &self.quadratic {
            Some(Quadratic { a, b, .. }) if b.is_zero() => Computable::rational(a.clone()).into(),
            Some(Quadratic { a, b, d }) if integer::is_negative(d) => {
                let im = AlgebraicNumber::of_quadratic(&Quadratic { a: Scalar::ZERO, b: b.clone(), d: -d }, cx)?;
                Complex { re: Computable::rational(a.clone()), im: Computable::algebraic(im) }
            }
            _ if self.is_real() => Computable::algebraic(number.clone()).into(),
            _ => {
                let part = |part| Computable::new(Operator::Algebraic(number.clone(), Some(part)), Vec::new());
                let is_imaginary = self.decimals.as_ref().is_some_and(|[re, _]| re.is_zero());
                Complex { re: if is_imaginary { Computable::integer(0) } else { part(Part::Re) }, im: part(Part::Im) }
            }
        }))
    }

    /// Nothing unless it is a real number.
    pub fn to_real(&self, cx: &Context) -> Result<Option<Computable>> {
        Ok(self.to_complex(cx)?.and_then(|z| z.as_real().cloned()))
    }
}
