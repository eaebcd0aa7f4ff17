//! The change of order of Faugère, Gianni, Lazard and Mora, modulo a prime, for any zero-dimensional ideal.

use super::image::{Image, Shape};
use super::kernel::{Kernel, Unsigned};
use super::quotient::Algebra;
use crate::algebra::Result;
use crate::algebra::matrix::Span;
use crate::algebra::poly::Ring;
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

/// The reduced basis under the order of `target`. Goes up through the monomials: each either is independent of the
/// smaller ones in the quotient, and so standard, or gives an element of the basis.
///
/// Only monomials in the `kept` variables are tried, which gives the basis of what is left when the others are eliminated.
pub fn change_order<K: Kernel>(mut algebra: Algebra<K>, target: &Ring, kept: &Range<usize>) -> Result<Image<K::Word>> {
    let kernel = algebra.kernel;
    let dimension = algebra.quotient.dimension();
    let mut span = Span::new(kernel, dimension);
    let mut shape = Shape { leads: Vec::new(), monomials: Vec::new(), supports: Vec::new() };
    let mut values = Vec::new();
    // The normal form of each standard monomial of the new order.
    let mut vectors: Vec<Vec<K::Word>> = Vec::new();
    // The least comes last.
    let mut candidates = vec![(target.unit_monomial().clone(), Origin::One)];

    while let Some((monomial, origin)) = candidates.pop() {
        algebra.cx.check()?;
        if shape.leads.iter().any(|lead| lead.divides(&monomial)) {
            continue;
        }
        let vector = match origin {
            Origin::One => algebra.one(),
            Origin::Product { variable, standard: 0 } => algebra.variable(variable)?,
            Origin::Product { variable, standard } => algebra.times_variable(variable, &vectors[standard])?,
        };
        if let Some(coefficients) = span.add_or_express(&vector) {
            let terms = coefficients.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
            let (support, tail) = terms.map(|(place, c)| (place as u32, kernel.neg(c))).unzip();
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
            algebra.cx.report(format!("change of order, {} of {dimension} monomials", vectors.len()));
        }
    }
    shape.leads.reverse();
    shape.supports.reverse();
    values.reverse();
    Ok(Image { shape, values })
}
