//! The change of order of Faugère, Gianni, Lazard and Mora, for any zero-dimensional ideal.

use super::image::{Image, Shape};
use super::kernel::Kernel;
use super::normal_form::NormalForms;
use super::quotient::Algebra;
use crate::algebra::field::Scalar;
use crate::algebra::matrix::{Arithmetic, Span};
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use std::ops::Range;

/// How a monomial was reached, which says how to find its normal form.
enum Origin {
    One,
    /// A variable times the standard monomial with this number.
    Product {
        variable: usize,
        standard: usize,
    },
}

/// Modulo a prime, the reduced basis under the order of `target`.
///
/// Only monomials in the `kept` variables are tried, which gives the basis of what is left when the others are eliminated.
pub fn change_order<K: Kernel>(mut algebra: Algebra<K>, target: &Ring, kept: &Range<usize>) -> Result<Image<K::Word>> {
    let Algebra { kernel, quotient, cx, .. } = algebra;
    let normal_form = |origin, vectors: &[Vec<K::Word>]| match origin {
        Origin::One => Ok(algebra.one()),
        Origin::Product { variable, standard: 0 } => algebra.variable(variable),
        Origin::Product { variable, standard } => algebra.times_variable(variable, &vectors[standard]),
    };
    ascend(kernel, quotient.dimension(), normal_form, target, kept, cx)
}

/// The same in the arithmetic of any field, which makes it a proof. `old` are the standard monomials of the basis.
pub fn exactly(
    basis: &[Poly],
    old: &[Monomial],
    target: &Ring,
    kept: &Range<usize>,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let ring = basis[0].ring();
    let mut normal_forms = NormalForms::new(ring, basis);
    let normal_form = |origin, vectors: &[Vec<Scalar>]| {
        let f = match origin {
            Origin::One => ring.one(),
            Origin::Product { variable, standard } => {
                let terms = vectors[standard].iter().zip(old).map(|(c, m)| Term::new(c.clone(), m.clone()));
                normal_forms.of(&Poly::from_terms(ring, terms.collect()).mul(&ring.variable(variable), cx)?, cx)?
            }
        };
        Ok(old.iter().map(|m| f.coefficient(m)).collect())
    };
    let Image { shape, values } = ascend(ring.field(), old.len(), normal_form, target, kept, cx)?;
    Ok(values.into_iter().enumerate().map(|(k, tail)| shape.poly(target, k, tail)).collect())
}

/// Goes up through the monomials: each either is independent of the smaller ones in the quotient, and so standard, or
/// gives an element of the basis. `normal_form` is given those of the standard monomials so far.
fn ascend<A: Arithmetic>(
    field: A,
    dimension: usize,
    mut normal_form: impl FnMut(Origin, &[Vec<A::Element>]) -> Result<Vec<A::Element>>,
    target: &Ring,
    kept: &Range<usize>,
    cx: &Context,
) -> Result<Image<A::Element>> {
    let mut span = Span::new(field, dimension);
    let mut shape = Shape { leads: Vec::new(), monomials: Vec::new(), supports: Vec::new() };
    let mut values = Vec::new();
    // The normal form of each standard monomial of the new order.
    let mut vectors = Vec::new();
    // The least comes last.
    let mut candidates = vec![(target.unit_monomial().clone(), Origin::One)];

    while let Some((monomial, origin)) = candidates.pop() {
        cx.check()?;
        if shape.leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        let vector = normal_form(origin, &vectors)?;
        if let Some(coefficients) = span.add_or_express(&vector) {
            let terms = coefficients.into_iter().enumerate().rev().filter(|(_, c)| !field.is_zero(c));
            let (support, tail) = terms.map(|(place, c)| (place as u32, field.difference(&field.zero(), &c))).unzip();
            shape.leads.push(monomial);
            shape.supports.push(support);
            values.push(tail);
            continue;
        }
        // A monomial is reached only through its last variable. Under lex, most then need the same matrix.
        for v in monomial.powers().last().map_or(kept.start, |(v, _)| v)..kept.end {
            let product = monomial.with_exponent(v, monomial.exponents()[v] + 1);
            let place = candidates.partition_point(|(other, _)| target.compare(other, &product).is_gt());
            candidates.insert(place, (product, Origin::Product { variable: v, standard: vectors.len() }));
        }
        shape.monomials.push(monomial);
        vectors.push(vector);
        if vectors.len() % 64 == 0 && dimension > 500 {
            cx.report(format!("change of order, {} of {dimension} monomials", vectors.len()));
        }
    }
    shape.leads.reverse();
    shape.supports.reverse();
    values.reverse();
    Ok(Image { shape, values })
}
