//! Makes variables of a field's parameters or of its last root, and back.

use super::Parameters;
use crate::algebra::field::{Algebraic, Scalar};
use crate::algebra::gcd::gcd;
use crate::algebra::poly::{Monomial, Order, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use itertools::Itertools;

pub struct Lowering {
    upper: Ring,
    /// Over the base field. The new variables come last, in a block of their own.
    pub ring: Ring,
    /// In the new variables alone.
    inner: Ring,
}

impl Lowering {
    /// Nothing over a prime field.
    pub fn new(upper: &Ring) -> Option<Self> {
        let of_root = |field: &Algebraic| Ring::new(field.base.clone(), vec![field.root.clone()], Order::DegRevLex);
        let inner = Parameters::of(upper.field())
            .map(|field| field.ring.clone())
            .or(Algebraic::of(upper.field()).map(of_root))?;
        let order = Order::Block(vec![(upper.order().clone(), upper.arity()), (Order::DegRevLex, inner.arity())]);
        let ring = inner.with_variables([upper.variables(), inner.variables()].concat(), order);
        Some(Self { upper: upper.clone(), ring, inner })
    }

    pub fn of_parameters(upper: &Ring) -> Option<Self> {
        Parameters::of(upper.field()).and_then(|_| Self::new(upper))
    }

    /// The polynomial that the root satisfies.
    pub fn relation(&self) -> Option<Poly> {
        Algebraic::of(self.upper.field())
            .map(|field| Poly::from_dense(&self.ring, self.upper.arity(), field.modulus.clone()))
    }

    fn fraction(&self, c: &Scalar) -> [Poly; 2] {
        match (Parameters::of(self.upper.field()), Algebraic::of(self.upper.field())) {
            (Some(field), _) => field.fraction(c),
            (_, field) => [
                Poly::from_dense(&self.inner, 0, field.map_or(Vec::new(), |field| field.coefficients(c).into())),
                self.inner.one(),
            ],
        }
    }

    /// The polynomial times the least common denominator of its coefficients, and that denominator.
    pub fn lower(&self, f: &Poly, cx: &Context) -> Result<(Poly, Scalar)> {
        let fractions = f.coefficients().map(|c| self.fraction(c)).collect_vec();
        let mut common = self.inner.one();
        for [_, denominator] in fractions.iter().filter(|[_, denominator]| !denominator.lm().is_one()) {
            common = common.mul(&denominator.cancel(&gcd(&common, denominator, cx)?, cx)?, cx)?;
        }
        let mut terms = Vec::new();
        for ([numerator, denominator], outer) in fractions.iter().zip(f.monomials()) {
            terms.extend(numerator.mul(&common.cancel(denominator, cx)?, cx)?.terms().iter().map(|t| {
                Term::new(t.coefficient.clone(), Monomial::new(&[outer.exponents(), t.monomial.exponents()].concat()))
            }));
        }
        Ok((Poly::from_sorted(&self.ring, terms), self.element(common, cx)?))
    }

    fn element(&self, f: Poly, cx: &Context) -> Result<Scalar> {
        match Algebraic::of(self.upper.field()) {
            Some(field) => Ok(field.at_root(f.to_dense(0, cx)?)),
            None => Ok(Parameters::of(self.upper.field()).map_or(Scalar::ZERO, |field| field.polynomial(f))),
        }
    }

    pub fn raise(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        let n = self.upper.arity();
        let inner = |t: &Term| Term::new(t.coefficient.clone(), Monomial::new(&t.monomial.exponents()[n..]));
        let groups = f.terms().chunk_by(|s, t| s.monomial.exponents()[..n] == t.monomial.exponents()[..n]);
        let terms = groups.map(|group| {
            let coefficient = self.element(Poly::from_sorted(&self.inner, group.iter().map(inner).collect()), cx)?;
            Ok(Term::new(coefficient, Monomial::new(&group[0].monomial.exponents()[..n])))
        });
        Ok(Poly::from_terms(&self.upper, terms.collect::<Result<_>>()?))
    }
}

/// A numerator and a denominator over the prime field, with every parameter and root as a further variable.
pub fn flattened(f: &Poly, cx: &Context) -> Result<[Poly; 2]> {
    let [mut numerator, mut denominator] = [f.clone(), f.ring().one()];
    // Parameters come first, and only they have denominators.
    while let Some(lowering) = Lowering::new(numerator.ring()) {
        let (lowered, common) = lowering.lower(&numerator, cx)?;
        [numerator, denominator] = [lowered, lowering.lower(&denominator.scale(&common), cx)?.0];
    }
    Ok([numerator, denominator])
}
