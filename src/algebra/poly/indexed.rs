//! A monic polynomial as the engine finds it. A basis has millions of terms but few monomials, and is often only printed.

use super::{Monomial, Term};
use crate::field::Fractions;
use crate::tower::Scalar;
use std::sync::{Arc, OnceLock};

pub enum Coefficients {
    Residues(Vec<u32>),
    /// The denominator is positive. Modulo a prime it is 1.
    Fractions(Fractions),
}

/// It takes a third of the memory of a list, or less, so it is listed only when its terms are asked for.
pub struct Indexed {
    pub(super) leading_term: Term,
    pub monomials: Arc<[Monomial]>,
    /// Those of the tail's monomials.
    pub places: Vec<u32>,
    /// Those of the tail. None is zero.
    pub coefficients: Coefficients,
    listed: OnceLock<Vec<Term>>,
}

impl Indexed {
    /// The tail has its terms at descending `places` among the monomials. Some of their coefficients may be zero.
    pub fn new(
        lead: Monomial,
        monomials: Arc<[Monomial]>,
        mut places: Vec<u32>,
        mut coefficients: Coefficients,
    ) -> Self {
        match &mut coefficients {
            Coefficients::Residues(values) => remove_zeros(&mut places, values),
            Coefficients::Fractions(fractions) => remove_zeros(&mut places, &mut fractions.numerators),
        }
        Self { leading_term: Term::new(Scalar::ONE, lead), monomials, places, coefficients, listed: OnceLock::new() }
    }

    pub fn tail(&self) -> impl ExactSizeIterator<Item = &Monomial> {
        self.places.iter().map(|&place| &self.monomials[place as usize])
    }

    pub(super) fn list(&self) -> Vec<Term> {
        let mut terms = Vec::with_capacity(1 + self.places.len());
        terms.push(self.leading_term.clone());
        let term = |(c, m): (Scalar, &Monomial)| Term::new(c, m.clone());
        match &self.coefficients {
            Coefficients::Residues(values) => {
                terms.extend(values.iter().map(|&c| Scalar::Small(c.into())).zip(self.tail()).map(term));
            }
            Coefficients::Fractions(fractions) => {
                terms.extend(fractions.to_rationals().into_iter().zip(self.tail()).map(term));
            }
        }
        terms
    }

    pub(super) fn terms(&self) -> &[Term] {
        self.listed.get_or_init(|| self.list())
    }
}

fn remove_zeros<T: Default + PartialEq>(places: &mut Vec<u32>, values: &mut Vec<T>) {
    let zero = T::default();
    if values.contains(&zero) {
        let mut is_kept = values.iter().map(|value| *value != zero);
        places.retain(|_| is_kept.next() == Some(true));
        values.retain(|value| *value != zero);
    }
}
