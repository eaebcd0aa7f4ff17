//! Eliminants: the polynomials in one variable that a zero-dimensional ideal has.

use super::{Basis, Ideal};
use crate::algebra::extension::has_simple_roots;
use crate::algebra::field::Scalar;
use crate::algebra::matrix::Span;
use crate::algebra::poly::Poly;
use crate::algebra::{Context, Result, engine};

impl Basis {
    /// The monic polynomial of least degree in `x` alone that a zero-dimensional ideal has. The order is graded.
    pub fn eliminant(&self, x: usize, cx: &Context) -> Result<Poly> {
        let ring = self.ring();
        if let Some(g) = self.polys().iter().find(|g| g.support().iter().all(|&v| v == x)) {
            return Ok(g.clone());
        }
        let field = ring.field();
        let standard = self.standard_monomials(|count| 24.0 * count, cx)?;
        if engine::applies_over(field) {
            return engine::eliminant(self.polys(), standard, x, cx);
        }
        // The first power of x whose normal form depends on those of the powers before it.
        let mut span = Span::new(field, standard.len());
        let mut power = ring.one();
        loop {
            cx.check()?;
            let row: Vec<Scalar> = standard.iter().map(|m| power.coefficient(m)).collect();
            if let Some(lower) = span.add_or_express(&row) {
                return Ok(Poly::from_dense(
                    ring,
                    x,
                    lower.iter().map(|c| field.neg(c)).chain([Scalar::ONE]).collect(),
                ));
            }
            power = self.normal_form(&power.mul(&ring.variable(x), cx)?, cx)?;
        }
    }
}

impl Ideal {
    /// Whether a zero-dimensional ideal has only simple points in the algebraic closure.
    pub fn is_separable(&self, cx: &Context) -> Result<bool> {
        let basis = self.graded_basis(cx)?;
        (0..self.ring().arity())
            .try_fold(true, |so_far, x| Ok(so_far && has_simple_roots(&basis.eliminant(x, cx)?, x, cx)?))
    }
}
