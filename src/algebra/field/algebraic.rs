//! A field with a root of an irreducible polynomial adjoined. The base may be such a field itself.

use super::dense::{Dense, Univariate};
use super::{Field, Kind, Scalar};
use crate::algebra::Result;
use crate::algebra::scalar::Residue;
use num_bigint::BigInt;
use std::any::Any;
use std::sync::Arc;

/// An element is a polynomial in the root, of lower degree than the modulus. One of the base stands for itself.
#[derive(Debug)]
pub struct Algebraic {
    name: String,
    pub base: Arc<dyn Field>,
    /// The name of the root.
    pub root: String,
    /// Monic.
    pub modulus: Dense,
    /// How many roots have been adjoined, with this one.
    depth: usize,
}

impl Algebraic {
    /// The caller vouches that the modulus is irreducible.
    pub fn new(name: String, base: Arc<dyn Field>, root: String, modulus: &[Scalar]) -> Self {
        let depth = 1 + Self::of(&*base).map_or(0, |below| below.depth);
        Self { name, root, modulus: Univariate(&*base).monic(modulus), base, depth }
    }

    pub fn of(field: &dyn Field) -> Option<&Self> {
        (field as &dyn Any).downcast_ref()
    }

    fn polynomials(&self) -> Univariate<'_> {
        Univariate(&*self.base)
    }

    /// The element as a polynomial in the root.
    pub fn coefficients<'a>(&self, a: &'a Scalar) -> &'a [Scalar] {
        match a {
            Scalar::Small(0) => &[],
            Scalar::Residue(residue) if residue.depth == self.depth => &residue.coefficients,
            _ => std::slice::from_ref(a),
        }
    }

    /// The value of any polynomial at the root.
    pub fn at_root(&self, mut f: Dense) -> Scalar {
        if f.len() >= self.modulus.len() {
            f = self.polynomials().rem(&f, &self.modulus);
        }
        match f.len() {
            0 | 1 => f.pop().unwrap_or(Scalar::ZERO),
            _ => Scalar::Residue(Arc::new(Residue { depth: self.depth, coefficients: f })),
        }
    }
}

impl Field for Algebraic {
    fn name(&self) -> String {
        self.name.clone()
    }

    fn kind(&self) -> Kind {
        Kind::Algebraic
    }

    fn characteristic(&self) -> BigInt {
        self.base.characteristic()
    }

    fn size(&self) -> Option<BigInt> {
        Some(self.base.size()?.pow(self.modulus.len() as u32 - 1))
    }

    fn element(&self, index: &BigInt) -> Scalar {
        let Some(radix) = self.base.size() else { return self.base.element(index) };
        let rests = std::iter::successors(Some(index.clone()), |rest| Some(rest / &radix));
        self.at_root(rests.take_while(|rest| rest.bits() > 0).map(|rest| self.base.element(&(rest % &radix))).collect())
    }

    fn generators(&self) -> Vec<(String, Scalar)> {
        [self.base.generators(), vec![(self.root.clone(), self.at_root(Univariate::X.into()))]].concat()
    }

    fn embed(&self, rational: &Scalar) -> Result<Scalar> {
        self.base.embed(rational)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self.coefficients(a), self.coefficients(b)) {
            ([], _) => b.clone(),
            (_, []) => a.clone(),
            ([a], [b]) => self.base.add(a, b),
            (a, b) => self.at_root(self.polynomials().add(a, b)),
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.at_root(self.coefficients(a).iter().map(|c| self.base.neg(c)).collect())
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self.coefficients(a), self.coefficients(b)) {
            ([], _) | (_, []) => Scalar::ZERO,
            ([a], [b]) => self.base.mul(a, b),
            (a, b) => self.at_root(self.polynomials().mul(a, b)),
        }
    }

    fn inv(&self, a: &Scalar) -> Scalar {
        self.at_root(self.polynomials().inverse_mod(self.coefficients(a), &self.modulus).unwrap_or_default())
    }

    fn representative(&self, a: &Scalar) -> Scalar {
        if a.is_compound() { a.clone() } else { self.base.representative(a) }
    }
}
