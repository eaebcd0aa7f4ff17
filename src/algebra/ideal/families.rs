//! The classic benchmark ideals.

use super::Ideal;
use crate::algebra::field::Scalar;
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};

fn product_of(ring: &Ring, variables: impl IntoIterator<Item = usize>) -> Term {
    let mut exponents = vec![0; ring.arity()];
    variables.into_iter().for_each(|v| exponents[v] += 1);
    Term::new(Scalar::ONE, Monomial::new(&exponents))
}

/// The cyclic n-roots, in the first `n >= 1` variables.
pub fn cyclic(ring: &Ring, n: usize, cx: &Context) -> Result<Ideal> {
    let mut generators = Vec::new();
    for degree in 1..n {
        cx.check()?;
        let terms = (0..n).map(|start| product_of(ring, (start..start + degree).map(|v| v % n)));
        generators.push(Poly::from_terms(ring, terms.collect()));
    }
    generators.push(&ring.term(product_of(ring, 0..n)) - &ring.one());
    Ok(Ideal::new(ring, generators))
}

/// Katsura's equations, in the first `n + 1` variables.
pub fn katsura(ring: &Ring, n: usize, cx: &Context) -> Result<Ideal> {
    let n = n as isize;
    let linear = Poly::from_terms(ring, (-n..=n).map(|i| product_of(ring, [i.unsigned_abs()])).collect());
    let mut generators = vec![&linear - &ring.one()];
    for m in 0..n {
        cx.check()?;
        let terms = (m - n..=n).map(|i| product_of(ring, [i.unsigned_abs(), (m - i).unsigned_abs()]));
        generators.push(&Poly::from_terms(ring, terms.collect()) - &ring.variable(m as usize));
    }
    Ok(Ideal::new(ring, generators))
}
