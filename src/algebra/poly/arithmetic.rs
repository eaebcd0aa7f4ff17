//! Ring operations. Those that can take long, or overflow an exponent, take the context and can fail.

use super::geobucket::add_alike;
use super::packed::Tuning;
use super::{Poly, Ring, Sum, Term};
use crate::tower::Scalar;
use crate::{Context, Result};
use itertools::Itertools;
use std::ops::{Add, Neg, Sub};

/// For fewer products of terms than this, packing costs more than it saves.
const FEWEST_PACKED_PRODUCTS: usize = 24;

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        self.ring().assert_holds(other);
        if self.is_zero() || other.is_zero() {
            return if other.is_zero() { self } else { other }.clone();
        } else if let Some(sum) = self.packed_sum(other) {
            return sum;
        }
        let ring = self.ring();
        let a = self.terms().iter().cloned();
        let b = other.terms().iter().cloned();
        let merged = a.merge_join_by(b, |s, t| ring.compare(&t.monomial, &s.monomial));
        Poly::from_sorted(ring, merged.filter_map(|terms| add_alike(ring, terms)).collect())
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        let packed = self.packed().and_then(|_| self.packed_multiple(&self.field().integer(-1)));
        packed.unwrap_or_else(|| self.map_coefficients(|c| self.field().neg(c)))
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self + &-other
    }
}

impl Poly {
    /// Short polynomials are sorted together, and long ones merged in pairs.
    pub fn sum(ring: &Ring, summands: Vec<Poly>, cx: &Context) -> Result<Poly> {
        const LONG: usize = 64;
        summands.iter().for_each(|f| ring.assert_holds(f));
        let (long, short): (Vec<_>, Vec<_>) = summands.into_iter().partition(|f| f.term_count() >= LONG);
        let rest = Poly::from_terms(ring, short.iter().flat_map(Poly::terms).cloned().collect());
        let add = |f: Result<Poly>, g: Result<Poly>| cx.check().and_then(|()| Ok(&f? + &g?));
        long.into_iter().chain([rest]).map(Ok).tree_reduce(add).unwrap_or_else(|| Ok(ring.zero()))
    }

    pub fn map_coefficients(&self, map: impl Fn(&Scalar) -> Scalar) -> Poly {
        let terms = self.terms().iter().map(|t| Term::new(map(&t.coefficient), t.monomial.clone()));
        Poly::from_sorted(self.ring(), terms.filter(|t| !t.coefficient.is_zero()).collect())
    }

    pub fn scale(&self, factor: &Scalar) -> Poly {
        if factor.is_one() {
            return self.clone();
        }
        self.packed_multiple(factor).unwrap_or_else(|| self.map_coefficients(|c| self.field().mul(c, factor)))
    }

    /// Zero stays zero.
    pub fn monic(&self) -> Poly {
        if self.is_zero() { self.clone() } else { self.scale(&self.field().inv(self.lc())) }
    }

    pub fn mul_term(&self, factor: &Term) -> Result<Poly> {
        let terms = self.terms().iter().map(|t| {
            Ok(Term::new(self.field().mul(&t.coefficient, &factor.coefficient), t.monomial.mul(&factor.monomial)?))
        });
        let mut terms: Vec<Term> = terms.collect::<Result<_>>()?;
        terms.retain(|t| !t.coefficient.is_zero());
        Ok(Poly::from_sorted(self.ring(), terms))
    }

    pub fn mul(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        self.ring().assert_holds(other);
        let (short, long) = if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        match short.term_count() {
            0 => Ok(short.clone()),
            1 if short.lm().is_one() => Ok(long.scale(short.lc())),
            1 if long.packed().is_none() => long.mul_term(short.lt()),
            // Packed terms have no positions.
            _ if self.ring().positions().is_some() => short.plain_product(long, cx),
            count if count.saturating_mul(long.term_count()) < FEWEST_PACKED_PRODUCTS => short.plain_product(long, cx),
            _ if !self.field().is_field() => {
                self.over_rationals()?.mul(&other.over_rationals()?, cx)?.embedded(self.ring())
            }
            _ => short.packed_product(long, Tuning::USUAL, cx),
        }
    }

    /// For coefficients that are integers.
    pub fn over_rationals(&self) -> Result<Poly> {
        self.over(&self.ring().with_field(std::sync::Arc::new(crate::field::Rationals)), |c| Ok(c.clone()))
    }

    /// From rational coefficients, in a ring with the same variables and order.
    pub fn embedded(&self, ring: &Ring) -> Result<Poly> {
        self.over(ring, |c| ring.field().embed(c))
    }

    /// Each term times each term.
    pub(super) fn plain_product(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        let products = self.terms().iter().cartesian_product(other.terms()).map(|(s, t)| {
            cx.check()?;
            Ok(Term::new(self.field().mul(&s.coefficient, &t.coefficient), s.monomial.mul(&t.monomial)?))
        });
        Ok(Poly::from_terms(self.ring(), products.collect::<Result<_>>()?))
    }

    /// The quotient by `divisor`, if it divides this polynomial.
    pub fn exact_div(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        self.ring().assert_holds(divisor);
        if let Some(c) = divisor.as_constant() {
            Ok(Some(if c.is_one() { self.clone() } else { self.scale(&self.field().div(&Scalar::ONE, &c)?) }))
        } else if self.is_zero() {
            Ok(Some(self.clone()))
        } else if !divisor.lm().divides(self.lm()) {
            Ok(None)
        } else if self.term_count() < 8 && self.degree() < 8 + divisor.degree() {
            self.plain_quotient(divisor, cx)
        } else {
            self.packed_quotient(divisor, Tuning::USUAL, cx)
        }
    }

    /// By long division, for a divisor that is not zero.
    pub(super) fn plain_quotient(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        let mut rest = Sum::of(self);
        let mut quotient = Vec::new();
        let room = self.degree().saturating_sub(divisor.degree());
        while let Some(lead) = rest.leading_term() {
            cx.check()?;
            if !divisor.lm().divides(&lead.monomial) || lead.monomial.degree() - divisor.lm().degree() > room {
                return Ok(None);
            }
            let factor = lead.div(divisor.lt(), self.field());
            rest.sub_multiple(&factor, divisor)?;
            quotient.push(factor);
        }
        Ok(Some(Poly::from_sorted(self.ring(), quotient)))
    }

    pub fn derivative(&self, variable: usize) -> Poly {
        let field = self.field();
        let terms = self.terms().iter().filter_map(|t| {
            let e = t.monomial.exponents()[variable];
            let lowered = t.monomial.with_exponent(variable, e.checked_sub(1)?);
            Some(Term::new(field.mul(&t.coefficient, &field.integer(e.into())), lowered))
        });
        Poly::from_terms(self.ring(), terms.collect())
    }
}
