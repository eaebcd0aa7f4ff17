//! The polynomial type, and what can be read off one.

use super::{Monomial, Ring};
use crate::algebra::field::{Field, Scalar};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub coefficient: Scalar,
    pub monomial: Monomial,
}

impl Term {
    pub fn new(coefficient: Scalar, monomial: Monomial) -> Self {
        Self { coefficient, monomial }
    }

    /// The quotient by a non-zero term whose monomial divides this one's.
    pub fn div(&self, divisor: &Term, field: &dyn Field) -> Term {
        Term::new(field.mul(&self.coefficient, &field.inv(&divisor.coefficient)), self.monomial.div(&divisor.monomial))
    }
}

/// An immutable polynomial. Its terms are non-zero and descend in its ring's order. Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly {
    ring: Ring,
    terms: Arc<Vec<Term>>,
}

impl Poly {
    pub fn from_sorted(ring: &Ring, terms: Vec<Term>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| ring.compare(&a.monomial, &b.monomial).is_gt()));
        debug_assert!(terms.iter().all(|t| !t.coefficient.is_zero()));
        Self { ring: ring.clone(), terms: Arc::new(terms) }
    }

    /// The sum of any terms.
    pub fn from_terms(ring: &Ring, mut terms: Vec<Term>) -> Self {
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

    pub fn field(&self) -> &dyn Field {
        self.ring.field()
    }

    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Scalar> {
        self.terms.iter().map(|t| &t.coefficient)
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.terms.iter().map(|t| &t.monomial)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn as_constant(&self) -> Option<Scalar> {
        match self.terms() {
            [] => Some(Scalar::ZERO),
            [only] if only.monomial.is_one() => Some(only.coefficient.clone()),
            _ => None,
        }
    }

    pub fn as_variable(&self) -> Option<usize> {
        match self.terms() {
            [only] if only.coefficient.is_one() && only.monomial.degree() == 1 => {
                only.monomial.powers().next().map(|(v, _)| v)
            }
            _ => None,
        }
    }

    /// The leading term of a non-zero polynomial.
    pub fn lt(&self) -> &Term {
        &self.terms[0]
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
        self.monomials().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|m| m.exponents()[variable]).max().unwrap_or(0)
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Scalar {
        let found = self.terms.binary_search_by(|t| self.ring.compare(monomial, &t.monomial));
        found.map_or(Scalar::ZERO, |at| self.terms[at].coefficient.clone())
    }
}
