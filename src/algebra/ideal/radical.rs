//! Eliminants, and the radicals that they give.

use super::{Basis, Ideal};
use crate::algebra::extension::has_simple_roots;
use crate::algebra::factor::irreducibles;
use crate::algebra::field::Scalar;
use crate::algebra::matrix::Span;
use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::{Context, Result, engine, extension};
use num_traits::Zero;

impl Basis {
    /// The monic polynomial of least degree in `x` alone that a zero-dimensional ideal has. The order is graded.
    pub fn eliminant(&self, x: usize, cx: &Context) -> Result<Poly> {
        let ring = self.ring();
        if let Some(g) = self.polys().iter().find(|g| g.support().iter().all(|&v| v == x)) {
            return Ok(g.clone());
        }
        let field = ring.field();
        let standard = self.standard_monomials(|count| 24.0 * count, cx)?;
        if field.lifts_from_primes() || field.word_modulus().is_some() {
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

/// The product of the distinct irreducible factors.
fn squarefree_part(f: &Poly, cx: &Context) -> Result<Poly> {
    if !f.field().characteristic().is_zero() {
        return irreducibles(f, cx)?.iter().try_fold(f.ring().one(), |product, g| product.mul(g, cx));
    }
    f.cancel(
        &f.support().into_iter().try_fold(f.clone(), |common, x| extension::gcd(&common, &f.derivative(x), cx))?,
        cx,
    )
}

impl Ideal {
    /// Whether a zero-dimensional ideal has only simple points in the algebraic closure.
    pub fn is_separable(&self, cx: &Context) -> Result<bool> {
        let basis = self.graded_basis(cx)?;
        (0..self.ring().arity())
            .try_fold(true, |so_far, x| Ok(so_far && has_simple_roots(&basis.eliminant(x, cx)?, x, cx)?))
    }

    /// Nothing unless the ideal is principal, or is zero-dimensional with separable eliminants.
    pub fn radical(&self, cx: &Context) -> Result<Option<Ideal>> {
        let basis = self.graded_basis(cx)?;
        let mut generators = basis.polys().to_vec();
        match basis.polys() {
            [] => {}
            [only] => generators = vec![squarefree_part(only, cx)?],
            _ if !basis.is_zero_dimensional() => return Ok(None),
            // Seidenberg's lemma: an ideal with a squarefree polynomial in each variable alone is radical.
            _ => {
                let count = basis.dimension_and_degree(cx)?.1;
                for x in (0..self.ring().arity()).rev() {
                    let eliminant = basis.eliminant(x, cx)?;
                    let part = squarefree_part(&eliminant, cx)?;
                    if !has_simple_roots(&part, x, cx)? {
                        return Ok(None);
                    } else if count == Monomial::degree(part.lm()).into() {
                        break;
                    }
                    generators.extend(Some(part).filter(|part| part.degree() < eliminant.degree()));
                }
            }
        }
        Ok(Some(if generators == basis.polys() {
            self.clone()
        } else {
            Ideal::new(basis.ring(), generators).reordered(self.ring())
        }))
    }
}
