//! Factoring in one variable over a finite field, after Cantor and Zassenhaus.

use super::algebraic::Algebraic;
use super::dense::{Dense, Univariate, trimmed};
use super::interface::Field;
use crate::algebra::scalar::Scalar;
use crate::algebra::{Context, Result, integer};
use num_bigint::BigInt;
use num_traits::One;
use std::sync::Arc;

impl Univariate<'_> {
    fn order(self) -> BigInt {
        self.0.size().unwrap_or_default()
    }

    /// For each degree up to `most`, the product of the irreducible factors of a monic squarefree `f` that have it.
    pub fn distinct_degrees(self, f: &[Scalar], most: usize, cx: &Context) -> Result<Vec<(Dense, usize)>> {
        let mut rest = f.to_vec();
        let mut parts = Vec::new();
        let mut power = Self::X.to_vec();
        // The powers of x^q, which make each further q-th power a linear map.
        let mut frobenius: Vec<Dense> = Vec::new();
        for degree in 1..=most {
            if 2 * degree >= rest.len() {
                parts.extend(Some((rest.clone(), rest.len() - 1)).filter(|(_, degree)| (1..=most).contains(degree)));
                break;
            }
            if degree == 4 && self.order().bits() > 3 && cx.afford(32.0 * (f.len() as f64).powi(2), "").is_ok() {
                let step = self.pow_mod(&Self::X, &self.order(), &rest, cx)?;
                frobenius.push(vec![Scalar::ONE]);
                while frobenius.len() < rest.len() - 1 {
                    cx.check()?;
                    frobenius.push(self.mul_mod(&frobenius[frobenius.len() - 1], &step, &rest));
                }
            }
            power = self.rem(&power, &rest);
            if frobenius.is_empty() {
                power = self.pow_mod(&power, &self.order(), &rest, cx)?;
            } else {
                let terms = std::mem::take(&mut power).into_iter().zip(&frobenius);
                terms.for_each(|(c, row)| self.add_product(&mut power, &[c], row));
            }
            let part = self.gcd(&rest, &self.sub(&power, &Self::X), cx)?;
            if part.len() > 1 {
                rest = self.div(&rest, &part);
                parts.push((part, degree));
            }
        }
        Ok(parts)
    }

    /// The irreducible factors of the parts that [`Self::distinct_degrees`] gives.
    pub fn split_parts(self, mut parts: Vec<(Dense, usize)>, cx: &Context) -> Result<Vec<Dense>> {
        let mut rng = cx.rng();
        let mut factors = Vec::new();
        while let Some((part, degree)) = parts.pop() {
            if part.len() == degree + 1 {
                factors.push(part);
                continue;
            }
            // Modulo each factor, this is zero for about half of all choices.
            let random = trimmed((1..part.len()).map(|_| self.0.random(&mut rng, 0)).collect());
            let size = self.order().pow(degree as u32);
            let test = if size.bit(0) {
                self.sub(&self.pow_mod(&random, &(size >> 1), &part, cx)?, &[Scalar::ONE])
            } else {
                (2..size.bits()).try_fold(random.clone(), |trace, _| {
                    cx.check().map(|()| self.add(&self.mul_mod(&trace, &trace, &part), &random))
                })?
            };
            let some = self.gcd(&part, &test, cx)?;
            parts.extend([self.div(&part, &some), some].into_iter().filter(|f| f.len() > 1).map(|f| (f, degree)));
        }
        Ok(factors)
    }
}

/// A larger finite field, for an algorithm that runs out of points to evaluate at.
pub fn extension(base: &Arc<dyn Field>, degree: usize, cx: &Context) -> Result<Arc<dyn Field>> {
    let k = Univariate(&**base);
    let mut rng = cx.rng();
    loop {
        let modulus: Dense = (0..degree).map(|_| base.random(&mut rng, 0)).chain([Scalar::ONE]).collect();
        if k.is_squarefree(&modulus, cx)? && k.distinct_degrees(&modulus, degree / 2, cx)?.is_empty() {
            let name = format!("{}{modulus:?}", base.name());
            return Ok(Arc::new(Algebraic::new(name, base.clone(), String::new(), &modulus)));
        }
    }
}

/// Over GF(p), the monic irreducible polynomial of this degree whose coefficients are the digits of the least number.
pub fn least_irreducible(field: &dyn Field, degree: usize, cx: &Context) -> Result<Dense> {
    let k = Univariate(field);
    let p = field.characteristic();
    // Some x^n + c is irreducible only if every prime factor of n divides p - 1, and 4 does too if it divides n. Where
    // none is, a large p would make trying them all hopeless.
    let orders = integer::prime_factors(degree as u64).into_iter().chain(degree.is_multiple_of(4).then_some(4));
    let has_binomial = orders.into_iter().all(|order| (&p % order).is_one());
    let mut number = if has_binomial { BigInt::one() } else { p.clone() };
    loop {
        let digits = std::iter::successors(Some(number.clone()), |rest| Some(rest / &p)).take(degree);
        let f: Dense = digits.map(|rest| field.element(&(rest % &p))).chain([Scalar::ONE]).collect();
        // Most candidates have a small factor, which is seen quickly.
        let has_factor = |most: usize| k.distinct_degrees(&f, most, cx).map(|parts| !parts.is_empty());
        if k.is_squarefree(&f, cx)? && !has_factor((degree / 2).min(3))? && !has_factor(degree / 2)? {
            return Ok(f);
        }
        number += 1;
    }
}
