//! The polynomial type, and what can be read off one.

use super::indexed::{Coefficients, Indexed};
use super::packed::Integral;
use super::storage::{Packed, Storage, raise};
use super::{Monomial, Order, Ring, Term};
use crate::integer;
use crate::tower::{CoefficientField, Scalar};
use itertools::Either;
use std::fmt;
use std::sync::Arc;

/// An immutable polynomial. Its terms are non-zero and descend in its ring's order. Clones are cheap.
#[derive(Clone)]
pub struct Poly {
    ring: Ring,
    storage: Arc<Storage>,
}

impl Poly {
    pub fn from_sorted(ring: &Ring, terms: Vec<Term>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| ring.compare(&a.monomial, &b.monomial).is_gt()));
        debug_assert!(terms.iter().all(|t| !t.coefficient.is_zero()));
        Self { ring: ring.clone(), storage: Arc::new(Storage::Listed(terms)) }
    }

    /// From a normalized one, with its degree in each variable if that is known.
    pub(super) fn from_integral(
        ring: &Ring,
        integral: Integral<'static>,
        degrees: Option<Vec<u32>>,
        fewest_kept: usize,
    ) -> Self {
        Self { ring: ring.clone(), storage: Arc::new(Storage::of(integral, degrees, fewest_kept)) }
    }

    pub fn from_indexed(ring: &Ring, indexed: Indexed) -> Self {
        Self { ring: ring.clone(), storage: Arc::new(Storage::of_indexed(indexed)) }
    }

    /// The sum of any terms.
    pub fn from_terms(ring: &Ring, mut terms: Vec<Term>) -> Self {
        #[expect(clippy::disallowed_methods)]
        terms.sort_by(|a, b| ring.compare(&b.monomial, &a.monomial));
        terms.dedup_by(|next, kept| {
            let alike = next.monomial == kept.monomial;
            if alike {
                kept.coefficient = ring.field().add(&kept.coefficient, &next.coefficient);
            }
            alike
        });
        terms.retain(|t| !t.coefficient.is_zero());
        Self::from_sorted(ring, terms)
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn field(&self) -> &dyn CoefficientField {
        self.ring.field()
    }

    #[inline]
    pub fn terms(&self) -> &[Term] {
        self.storage.terms()
    }

    /// Unlike [`Self::terms`], this does not list a long polynomial.
    #[inline]
    pub fn term_count(&self) -> usize {
        match &*self.storage {
            Storage::Listed(terms) => terms.len(),
            Storage::Packed(packed) => packed.integral.terms.len(),
            Storage::Indexed(indexed) => 1 + indexed.tail().len(),
        }
    }

    pub fn indexed(&self) -> Option<&Indexed> {
        if let Storage::Indexed(indexed) = &*self.storage { Some(indexed) } else { None }
    }

    pub(super) fn packed(&self) -> Option<&Packed> {
        if let Storage::Packed(packed) = &*self.storage { Some(packed) } else { None }
    }

    /// Shows the exponents of each term, from the top.
    pub(super) fn each_monomial(&self, mut visit: impl FnMut(&[u32])) {
        match self.packed() {
            Some(packed) => packed.integral.each_monomial(visit),
            None => self.monomials().for_each(|m| visit(m.exponents())),
        }
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Scalar> {
        self.terms().iter().map(|t| &t.coefficient)
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        match self.indexed() {
            Some(indexed) => Either::Left([self.lm()].into_iter().chain(indexed.tail())),
            None => Either::Right(self.terms().iter().map(|t| &t.monomial)),
        }
    }

    /// Roughly the bits of a coefficient.
    pub fn typical_bits(&self) -> usize {
        match self.indexed().map(|indexed| &indexed.coefficients) {
            Some(Coefficients::Residues(_)) => 32,
            Some(Coefficients::Fractions(tail)) => tail.numerators.last().map_or(0, integer::bits),
            None => self.terms().last().map_or(0, |last| last.coefficient.bits() as usize),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        // Under a local order, 1 can lead other terms.
        let is_constant = || self.term_count() == 1 && self.lm().is_one();
        if self.is_zero() { Some(Scalar::ZERO) } else { is_constant().then(|| self.lc().clone()) }
    }

    pub fn as_variable(&self) -> Option<usize> {
        let is_variable = self.term_count() == 1 && self.lc().is_one() && self.lm().degree() == 1;
        is_variable.then(|| self.lm().powers().next()).flatten().map(|(v, _)| v)
    }

    /// The leading term of a non-zero polynomial.
    pub fn lt(&self) -> &Term {
        match &*self.storage {
            Storage::Listed(terms) => &terms[0],
            Storage::Packed(packed) => &packed.leading_term,
            Storage::Indexed(indexed) => &indexed.leading_term,
        }
    }

    /// The leading monomial of a non-zero polynomial.
    pub fn lm(&self) -> &Monomial {
        &self.lt().monomial
    }

    /// The leading coefficient of a non-zero polynomial.
    pub fn lc(&self) -> &Scalar {
        &self.lt().coefficient
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> u64 {
        let Some(packed) = self.packed() else { return self.monomials().map(Monomial::degree).max().unwrap_or(0) };
        if matches!(self.ring.order(), Order::DegLex | Order::DegRevLex) {
            return self.lm().degree();
        }
        let mut degree = 0;
        packed.integral.each_monomial(|exponents| degree = degree.max(exponents.iter().map(|&e| u64::from(e)).sum()));
        degree
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        match self.packed() {
            Some(packed) => packed.degrees[variable],
            None => self.monomials().map(|m| m.exponents()[variable]).max().unwrap_or(0),
        }
    }

    /// The degree in each variable.
    pub fn degrees(&self) -> Vec<u32> {
        if let Some(packed) = self.packed() {
            return packed.degrees.clone();
        }
        let mut degrees = vec![0; self.ring.arity()];
        self.each_monomial(|exponents| raise(&mut degrees, exponents));
        degrees
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Scalar {
        let found = self.terms().binary_search_by(|t| self.ring.compare(monomial, &t.monomial));
        found.map_or(Scalar::ZERO, |at| self.terms()[at].coefficient.clone())
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        if self.ring != other.ring || self.term_count() != other.term_count() {
            return false;
        }
        match self.packed().zip(other.packed()).map(|(f, g)| (&f.integral, &g.integral)) {
            Some((f, g)) if f.layout.bounds() == g.layout.bounds() => {
                f.denominator == g.denominator && f.terms.keys == g.terms.keys && f.terms.values == g.terms.values
            }
            _ => self.terms() == other.terms(),
        }
    }
}

impl Eq for Poly {}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Poly").field("ring", &self.ring).field("terms", &self.terms()).finish()
    }
}
