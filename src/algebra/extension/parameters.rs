//! The field of fractions of polynomials in some parameters.

use super::presentation::{from_summands, summands};
use crate::algebra::context::attempt;
use crate::algebra::field::{Extension, Field, Opaque, Root, Scalar, Summand};
use crate::algebra::gcd::gcd;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Error, Result};
use num_bigint::BigInt;
use std::any::Any;
use std::sync::Arc;

/// An element of the base is none of these, and stands for itself.
#[derive(Debug, PartialEq)]
enum Element {
    /// In lowest terms, with a monic denominator.
    Fraction([Poly; 2]),
    /// The stand-in for the result of an operation that failed. See [`attempt`].
    Failed,
}

impl Element {
    fn of(a: &Scalar) -> Option<&Self> {
        let Scalar::Opaque(opaque) = a else { return None };
        (&***opaque as &dyn Any).downcast_ref()
    }
}

impl From<Element> for Scalar {
    fn from(element: Element) -> Self {
        Self::Opaque(Arc::new(Box::new(element)))
    }
}

impl Opaque for Element {
    fn equals(&self, other: &dyn Opaque) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }

    fn parts(&self) -> Vec<&Scalar> {
        match self {
            Self::Fraction(parts) => parts.iter().flat_map(Poly::coefficients).collect(),
            Self::Failed => Vec::new(),
        }
    }
}

fn has_failed(a: &Scalar) -> bool {
    matches!(Element::of(a), Some(Element::Failed))
}

#[derive(Debug)]
pub struct Parameters {
    name: String,
    /// Where numerators and denominators live.
    pub ring: Ring,
}

impl Parameters {
    /// The base has no parameters, and there is at least one name.
    pub fn over(base: Arc<dyn Field>, names: Vec<String>) -> Self {
        let name = format!("{}({})", base.name(), names.join(","));
        Self { name, ring: Ring::new(base, names, Order::DegRevLex) }
    }

    /// The numerator and the denominator.
    fn fraction(&self, a: &Scalar) -> [Poly; 2] {
        match Element::of(a) {
            Some(Element::Fraction(parts)) => parts.clone(),
            Some(Element::Failed) => [self.ring.one(), self.ring.one()],
            None => [self.ring.constant(a.clone()), self.ring.one()],
        }
    }

    fn coprime(&self, numerator: Poly, denominator: Poly) -> Scalar {
        let scale = self.ring.field().inv(denominator.lc());
        let numerator = numerator.scale(&scale);
        let denominator = denominator.scale(&scale);
        match numerator.as_constant() {
            Some(c) if c.is_zero() || denominator.lm().is_one() => c,
            _ => Element::Fraction([numerator, denominator]).into(),
        }
    }

    /// Each divided by their gcd, and that gcd.
    fn cancelled(&self, a: Poly, b: Poly, cx: &Context) -> Result<[Poly; 3]> {
        if b.lm().is_one() {
            return Ok([a, b, self.ring.one()]);
        }
        let common = gcd(&a, &b, cx)?;
        Ok([a.cancel(&common, cx)?, b.cancel(&common, cx)?, common])
    }

    /// Henrici's sum: only a common factor of the denominators can cancel.
    fn sum(&self, [a, b]: [Poly; 2], [c, d]: [Poly; 2], cx: &Context) -> Result<Scalar> {
        let [b, d, common] = self.cancelled(b, d, cx)?;
        let [numerator, common, _] = self.cancelled(&a.mul(&d, cx)? + &c.mul(&b, cx)?, common, cx)?;
        Ok(self.coprime(numerator, b.mul(&d, cx)?.mul(&common, cx)?))
    }

    fn product(&self, [a, b]: [Poly; 2], [c, d]: [Poly; 2], cx: &Context) -> Result<Scalar> {
        let [a, d, _] = self.cancelled(a, d, cx)?;
        let [c, b, _] = self.cancelled(c, b, cx)?;
        Ok(self.coprime(a.mul(&c, cx)?, b.mul(&d, cx)?))
    }
}

impl Field for Parameters {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn characteristic(&self) -> BigInt {
        self.ring.field().characteristic()
    }

    fn size(&self) -> Option<BigInt> {
        None
    }

    fn extension(&self) -> Option<&dyn Extension> {
        Some(self)
    }

    fn embed(&self, rational: &Scalar) -> Result<Scalar> {
        self.ring.field().embed(rational)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Small(0), other) | (other, Scalar::Small(0)) => other.clone(),
            _ if has_failed(a) || has_failed(b) => Element::Failed.into(),
            (Scalar::Opaque(_), _) | (_, Scalar::Opaque(_)) => {
                attempt(|cx| self.sum(self.fraction(a), self.fraction(b), cx)).unwrap_or_else(|| Element::Failed.into())
            }
            _ => self.ring.field().add(a, b),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.mul(a, &self.integer(-1))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Small(0), _) | (_, Scalar::Small(0)) => Scalar::ZERO,
            (Scalar::Small(1), other) | (other, Scalar::Small(1)) => other.clone(),
            _ if has_failed(a) || has_failed(b) => Element::Failed.into(),
            (Scalar::Opaque(_), Scalar::Opaque(_)) => {
                let product = attempt(|cx| self.product(self.fraction(a), self.fraction(b), cx));
                product.unwrap_or_else(|| Element::Failed.into())
            }
            (fraction @ Scalar::Opaque(_), c) | (c, fraction @ Scalar::Opaque(_)) => {
                let [numerator, denominator] = self.fraction(fraction);
                self.coprime(numerator.scale(c), denominator)
            }
            _ => self.ring.field().mul(a, b),
        }
    }

    fn inv(&self, a: &Scalar) -> Scalar {
        if has_failed(a) {
            return a.clone();
        }
        let [numerator, denominator] = self.fraction(a);
        self.coprime(denominator, numerator)
    }

    fn power(&self, a: &Scalar, n: &BigInt, cx: &Context) -> Result<Scalar> {
        match Element::of(a) {
            Some(Element::Fraction([numerator, denominator])) => {
                let n = n.try_into().map_err(|_| Error::ExponentOverflow)?;
                Ok(self.coprime(numerator.pow(n, cx)?, denominator.pow(n, cx)?))
            }
            Some(Element::Failed) => Ok(a.clone()),
            None => self.ring.field().power(a, n, cx),
        }
    }
}

impl Extension for Parameters {
    fn base(&self) -> &Arc<dyn Field> {
        self.ring.shared_field()
    }

    fn names(&self) -> &[String] {
        self.ring.variables()
    }

    fn root(&self) -> Option<&Root> {
        None
    }

    fn take_apart(&self, a: &Scalar) -> [Vec<Summand>; 2] {
        self.fraction(a).each_ref().map(summands)
    }

    fn put_together(&self, summands: Vec<Summand>) -> Scalar {
        self.coprime(from_summands(&self.ring, summands), self.ring.one())
    }
}
