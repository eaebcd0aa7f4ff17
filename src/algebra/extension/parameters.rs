//! The field of fractions of polynomials in some parameters.

use crate::algebra::field::{Field, Kind, Opaque, Scalar};
use crate::algebra::gcd::gcd;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::any::Any;
use std::sync::Arc;

/// In lowest terms, with a monic denominator. An element of the base is no fraction, and stands for itself.
#[derive(Debug, PartialEq)]
struct Fraction([Poly; 2]);

impl Opaque for Fraction {
    fn equals(&self, other: &dyn Opaque) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }

    fn parts(&self) -> Vec<&Scalar> {
        self.0.iter().flat_map(Poly::coefficients).collect()
    }
}

pub struct Parameters {
    name: String,
    /// Where numerators and denominators live.
    pub ring: Ring,
    /// A field outlives any one run, so its gcds draw their own random numbers.
    cx: Context,
}

impl std::fmt::Debug for Parameters {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}

impl Parameters {
    /// The base has no parameters.
    pub fn new(base: Arc<dyn Field>, names: Vec<String>, memory: u64) -> Self {
        let name = format!("{}({})", base.name(), names.join(","));
        Self { name, ring: Ring::new(base, names, Order::DegRevLex), cx: Context::detached(memory) }
    }

    pub fn of(field: &dyn Field) -> Option<&Self> {
        (field as &dyn Any).downcast_ref()
    }

    /// The numerator and the denominator.
    pub fn fraction(&self, a: &Scalar) -> [Poly; 2] {
        let own =
            if let Scalar::Opaque(opaque) = a { (&***opaque as &dyn Any).downcast_ref::<Fraction>() } else { None };
        own.map_or_else(|| [self.ring.constant(a.clone()), self.ring.one()], |fraction| fraction.0.clone())
    }

    /// Those of the coefficients, other than 1.
    pub fn denominators(&self, polys: &[Poly]) -> Vec<Scalar> {
        let all = polys.iter().flat_map(Poly::coefficients).map(|c| self.fraction(c)[1].clone());
        all.filter(|denominator| denominator.degree() > 0)
            .dedup()
            .map(|denominator| self.polynomial(denominator))
            .collect()
    }

    pub fn polynomial(&self, f: Poly) -> Scalar {
        self.coprime(f, self.ring.one())
    }

    fn coprime(&self, numerator: Poly, denominator: Poly) -> Scalar {
        let scale = self.ring.field().inv(denominator.lc());
        let (numerator, denominator) = (numerator.scale(&scale), denominator.scale(&scale));
        match numerator.as_constant() {
            Some(c) if c.is_zero() || denominator.lm().is_one() => c,
            _ => Scalar::Opaque(Arc::new(Box::new(Fraction([numerator, denominator])))),
        }
    }

    /// Each divided by their gcd, and that gcd.
    fn cancelled(&self, a: Poly, b: Poly) -> Result<[Poly; 3]> {
        if b.lm().is_one() {
            return Ok([a, b, self.ring.one()]);
        }
        let common = gcd(&a, &b, &self.cx)?;
        Ok([a.cancel(&common, &self.cx)?, b.cancel(&common, &self.cx)?, common])
    }

    fn sum(&self, [a, b]: [Poly; 2], [c, d]: [Poly; 2]) -> Result<Scalar> {
        let (cx, [b, d, common]) = (&self.cx, self.cancelled(b, d)?);
        let [numerator, common, _] = self.cancelled(&a.mul(&d, cx)? + &c.mul(&b, cx)?, common)?;
        Ok(self.coprime(numerator, b.mul(&d, cx)?.mul(&common, cx)?))
    }

    fn product(&self, [a, b]: [Poly; 2], [c, d]: [Poly; 2]) -> Result<Scalar> {
        let ([a, d, _], [c, b, _]) = (self.cancelled(a, d)?, self.cancelled(c, b)?);
        Ok(self.coprime(a.mul(&c, &self.cx)?, b.mul(&d, &self.cx)?))
    }
}

impl Field for Parameters {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn kind(&self) -> Kind {
        Kind::Parametric
    }

    fn characteristic(&self) -> BigInt {
        self.ring.field().characteristic()
    }

    fn size(&self) -> Option<BigInt> {
        None
    }

    fn generators(&self) -> Vec<(String, Scalar)> {
        let own = self
            .ring
            .variables()
            .iter()
            .enumerate()
            .map(|(v, name)| (name.clone(), self.polynomial(self.ring.variable(v))));
        self.ring.field().generators().into_iter().chain(own).collect()
    }

    fn embed(&self, rational: &Scalar) -> Result<Scalar> {
        self.ring.field().embed(rational)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Small(0), other) | (other, Scalar::Small(0)) => other.clone(),
            (Scalar::Opaque(_), _) | (_, Scalar::Opaque(_)) => {
                self.sum(self.fraction(a), self.fraction(b)).unwrap_or_else(|error| error.raise())
            }
            _ => self.ring.field().add(a, b),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.mul(a, &self.integer(-1))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (Scalar::Small(1), other) | (other, Scalar::Small(1)) => other.clone(),
            (Scalar::Opaque(_), Scalar::Opaque(_)) => {
                self.product(self.fraction(a), self.fraction(b)).unwrap_or_else(|error| error.raise())
            }
            (fraction @ Scalar::Opaque(_), c) | (c, fraction @ Scalar::Opaque(_)) => {
                let [numerator, denominator] = self.fraction(fraction);
                self.coprime(numerator.scale(c), denominator)
            }
            _ => self.ring.field().mul(a, b),
        }
    }

    fn inv(&self, a: &Scalar) -> Scalar {
        let [numerator, denominator] = self.fraction(a);
        self.coprime(denominator, numerator)
    }

    fn power(&self, a: &Scalar, n: &BigInt, cx: &Context) -> Result<Scalar> {
        if !matches!(a, Scalar::Opaque(_)) {
            return self.ring.field().power(a, n, cx);
        }
        let ([numerator, denominator], n) =
            (self.fraction(a), n.try_into().map_err(|_| crate::algebra::Error::ExponentOverflow)?);
        Ok(self.coprime(numerator.pow(n, cx)?, denominator.pow(n, cx)?))
    }

    fn representative(&self, a: &Scalar) -> Scalar {
        if a.is_compound() { a.clone() } else { self.ring.field().representative(a) }
    }
}
