//! Polynomials.

use super::error::Error;
use super::ring::Ring;
use crate::algebra;
use crate::algebra::poly::Term;
use crate::eval::poly_of_text;
use crate::notation::plain;
use crate::syntax::Diagnostic;
use itertools::Itertools;
use num_rational::BigRational;
use std::fmt;

/// A polynomial, which knows its ring. Clones are cheap. Its operators give an [`Expr`](super::Expr).
#[derive(Clone, PartialEq)]
pub struct Poly {
    pub(super) inner: algebra::poly::Poly,
    pub(super) ring: Ring,
}

impl Ring {
    /// The variables, in their order. It fails unless there are `N`.
    pub fn variables<const N: usize>(&self) -> Result<[Poly; N], Error> {
        let count = self.inner.arity();
        let all: Vec<Poly> = (0..count).map(|v| self.element(self.inner.variable(v))).try_collect()?;
        all.into_iter().collect_array().ok_or_else(|| {
            Diagnostic::new(format!("{self} has {count} variables, and not {N}")).help("`parse` gives any one").into()
        })
    }

    /// The polynomial that one expression of the language gives.
    pub fn parse(&self, text: &str) -> Result<Poly, Error> {
        let (text, ring) = (text.to_string(), self.inner.clone());
        self.element(self.runner.supervised(move |cx| poly_of_text(&text, ring, cx))?)
    }

    /// In a quotient ring, its normal form.
    pub(super) fn element(&self, f: algebra::poly::Poly) -> Result<Poly, Error> {
        if !self.inner.is_quotient() {
            return Ok(self.holding(f));
        }
        Ok(self.holding(self.runner.here(|cx| Ok(self.zero.basis(cx)?.normal_form(&f, cx)?))?))
    }

    /// With the interrupt of this ring, though it may be of another.
    pub(super) fn holding(&self, f: algebra::poly::Poly) -> Poly {
        let zero = if *f.ring() == self.inner { self.zero.clone() } else { f.ring().zero_ideal() };
        Poly { ring: Self { inner: f.ring().clone(), zero, runner: self.runner.clone() }, inner: f }
    }

    pub(super) fn holding_all(&self, polys: &[algebra::poly::Poly]) -> Vec<Poly> {
        polys.iter().map(|f| self.holding(f.clone())).collect()
    }
}

impl Poly {
    /// The one that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Whether it has no terms.
    pub fn is_zero(&self) -> bool {
        self.inner.is_zero()
    }

    /// The total degree. Zero has none.
    pub fn degree(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.inner.degree())
    }

    /// From the leading term down: each coefficient as a constant, and the exponent of each variable.
    pub fn terms(&self) -> impl Iterator<Item = (Poly, &[u32])> {
        let constant = |term: &Term| self.ring.holding(self.ring.inner.constant(term.coefficient.clone()));
        self.inner.terms().iter().map(move |term| (constant(term), term.monomial.exponents()))
    }

    /// Of a constant in Q or GF(p). Modulo p it is the integer nearest zero.
    pub fn to_rational(&self) -> Option<BigRational> {
        let constant = self.inner.as_constant().filter(|c| !c.is_compound())?;
        Some(self.inner.field().representative(&constant).big_rational())
    }
}

impl Eq for Poly {}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&plain(&self.inner))
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
