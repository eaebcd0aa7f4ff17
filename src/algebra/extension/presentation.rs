//! The elements of an extension as fractions of polynomials in its generators.

use crate::algebra::field::{Extension, Field, Scalar, Summand};
use crate::algebra::poly::{Monomial, Order, Poly, Ring, Term};
use itertools::Itertools;

/// A field beside the ring of polynomials in its parameters, or in its last root, over the field below.
pub struct Presentation<'a> {
    extension: &'a dyn Extension,
    /// Where numerators and denominators live.
    pub ring: Ring,
}

impl<'a> Presentation<'a> {
    /// Nothing for a prime field.
    pub fn of(field: &'a dyn Field) -> Option<Self> {
        let extension = field.extension()?;
        let ring = Ring::new(extension.base().clone(), extension.names().to_vec(), Order::DegRevLex);
        Some(Self { extension, ring })
    }

    /// Nothing for a field without parameters.
    pub fn of_parameters(field: &'a dyn Field) -> Option<Self> {
        if field.has_parameters() { Self::of(field) } else { None }
    }

    /// The numerator and the monic denominator, in lowest terms.
    pub fn fraction(&self, a: &Scalar) -> [Poly; 2] {
        self.extension.take_apart(a).map(|summands| from_summands(&self.ring, summands))
    }

    /// The value of a polynomial in the generators.
    pub fn element(&self, f: &Poly) -> Scalar {
        self.extension.put_together(summands(f))
    }
}

pub(super) fn summands(f: &Poly) -> Vec<Summand> {
    f.terms().iter().map(|t| (t.coefficient.clone(), t.monomial.exponents().to_vec())).collect()
}

/// The ring's order is degrevlex.
pub(super) fn from_summands(ring: &Ring, summands: Vec<Summand>) -> Poly {
    Poly::from_sorted(
        ring,
        summands.into_iter().map(|(c, exponents)| Term::new(c, Monomial::new(&exponents))).collect(),
    )
}

/// The denominators of the coefficients that have parameters in them, as elements of the field.
pub fn denominators(polys: &[Poly]) -> Vec<Scalar> {
    let Some(field) = polys.first().and_then(|f| Presentation::of_parameters(f.field())) else { return Vec::new() };
    let coefficients = polys.iter().flat_map(Poly::coefficients).filter(|c| c.has_parameters());
    let denominators = coefficients.map(|c| field.fraction(c)).map(|[_, denominator]| denominator);
    denominators.filter(|f| f.degree() > 0).dedup().map(|f| field.element(&f)).collect()
}

/// A numerator and a denominator over the prime field, under degrevlex. Their variables are the field's
/// [generators](Field::generators), in that order. The denominator has parameters in it, or is 1.
pub fn over_prime_field(ring: &Ring, a: &Scalar) -> [Poly; 2] {
    let mut prime = ring.shared_field();
    while let Some(extension) = prime.extension() {
        prime = extension.base();
    }
    let names = ring.field().generators().into_iter().map(|(name, _)| name).collect();
    let flat = Ring::new(prime.clone(), names, Order::DegRevLex);
    let Some(extension) = ring.field().extension() else { return [flat.constant(a.clone()), flat.one()] };
    extension.take_apart(a).map(|summands| {
        let terms = expanded(&**extension.base(), summands).into_iter();
        Poly::from_terms(&flat, terms.map(|(c, exponents)| Term::new(c, Monomial::new(&exponents))).collect())
    })
}

/// Takes apart coefficients that lie in a field without parameters. The exponents of its roots come first.
fn expanded(field: &dyn Field, summands: Vec<Summand>) -> Vec<Summand> {
    let Some(extension) = field.extension() else { return summands };
    let mut finer = Vec::new();
    for (coefficient, outer) in summands {
        let [numerator, _] = extension.take_apart(&coefficient);
        finer.extend(numerator.into_iter().map(|(c, inner)| (c, [&inner[..], &outer].concat())));
    }
    expanded(&**extension.base(), finer)
}
