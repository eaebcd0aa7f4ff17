//! Ring operations. Those that can take long, or overflow an exponent, take the context and can fail.

use super::sum::add_alike;
use super::{MAX_EXPONENT, Monomial, Poly, Sum, Term};
use crate::algebra::field::Scalar;
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use num_traits::Zero;
use rustc_hash::FxHashMap;
use std::ops::{Add, Neg, Sub};

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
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
        self.map_coefficients(|c| self.field().neg(c))
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self + &-other
    }
}

impl Poly {
    pub fn map_coefficients(&self, map: impl Fn(&Scalar) -> Scalar) -> Poly {
        let terms = self.terms().iter().map(|t| Term::new(map(&t.coefficient), t.monomial.clone()));
        Poly::from_sorted(self.ring(), terms.filter(|t| !t.coefficient.is_zero()).collect())
    }

    pub fn scale(&self, factor: &Scalar) -> Poly {
        if factor.is_one() { self.clone() } else { self.map_coefficients(|c| self.field().mul(c, factor)) }
    }

    /// Zero stays zero.
    pub fn monic(&self) -> Poly {
        if self.is_zero() { self.clone() } else { self.scale(&self.field().inv(self.lc())) }
    }

    pub fn mul_term(&self, factor: &Term) -> Result<Poly> {
        let terms = self.terms().iter().map(|t| {
            Ok(Term::new(self.field().mul(&t.coefficient, &factor.coefficient), t.monomial.mul(&factor.monomial)?))
        });
        Ok(Poly::from_sorted(self.ring(), terms.collect::<Result<_>>()?))
    }

    pub fn mul(&self, other: &Poly, cx: &Context) -> Result<Poly> {
        let (short, long) = if self.terms().len() <= other.terms().len() { (self, other) } else { (other, self) };
        if let [only] = short.terms() {
            return long.mul_term(only);
        }
        let field = self.field();
        let mut sums: FxHashMap<Monomial, Scalar> = FxHashMap::default();
        let mut exponents = vec![0; self.ring().arity()];
        for s in short.terms() {
            for t in long.terms() {
                cx.check()?;
                for (e, (a, b)) in exponents.iter_mut().zip(s.monomial.exponents().iter().zip(t.monomial.exponents())) {
                    *e = a + b;
                }
                let product = field.mul(&s.coefficient, &t.coefficient);
                match sums.get_mut(&exponents[..]) {
                    Some(sum) => *sum = field.add(sum, &product),
                    None => drop(sums.insert(Monomial::checked(&exponents)?, product)),
                }
            }
        }
        Ok(Poly::from_terms(self.ring(), sums.into_iter().map(|(m, c)| Term::new(c, m)).collect()))
    }

    pub fn pow(&self, n: u32, cx: &Context) -> Result<Poly> {
        if let [only] = self.terms() {
            let monomial = only.monomial.pow(n)?;
            return Ok(self.ring().term(Term::new(self.field().power(&only.coefficient, &n.into(), cx)?, monomial)));
        }
        let largest = self.monomials().flat_map(Monomial::exponents).max().copied().unwrap_or(0);
        if largest.saturating_mul(n) > MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        if self.field().characteristic().is_zero() && !self.is_zero() {
            // With growing coefficients and few terms, multiplying by the base costs less than squaring.
            cx.afford(self.least_bytes_of_power(n), "power")?;
            return (0..n).try_fold(self.ring().one(), |power, _| power.mul(self, cx));
        }
        (0..u32::BITS - n.leading_zeros()).rev().try_fold(self.ring().one(), |power, bit| {
            let square = power.mul(&power, cx)?;
            if n >> bit & 1 == 1 { square.mul(self, cx) } else { Ok(square) }
        })
    }

    /// An estimate from below for characteristic zero. If `k` terms each have a variable of their own, the power has at
    /// least the terms of a sum of `k` variables; it always has those of a binomial's.
    fn least_bytes_of_power(&self, n: u32) -> f64 {
        let occurrences = self.monomials().flat_map(Monomial::powers).map(|(v, _)| v).counts();
        let independent = self.monomials().filter(|m| m.is_one() || m.powers().any(|(v, _)| occurrences[&v] == 1));
        let terms: f64 = (1..independent.count().max(2)).map(|k| (f64::from(n) + k as f64) / k as f64).product();
        terms * (40.0 + 4.0 * self.ring().arity() as f64 + f64::from(n) / 16.0)
    }

    /// The quotient by `divisor`, if it divides this polynomial.
    pub fn exact_div(&self, divisor: &Poly, cx: &Context) -> Result<Option<Poly>> {
        if let Some(c) = divisor.as_constant() {
            return Ok(Some(if c.is_one() { self.clone() } else { self.scale(&self.field().div(&Scalar::ONE, &c)?) }));
        }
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
