//! Powers, and the choice among four ways to them.

use super::packed::{self, Integral, Tuning};
use super::{MAX_EXPONENT, Monomial, Poly, Term};
use crate::{Context, Error, Result};
use itertools::Itertools;

/// About how many nanoseconds a product takes to pack a term, and to put one out.
const COST_OF_A_TERM: f64 = 60.0;

impl Poly {
    pub fn pow(&self, n: u32, cx: &Context) -> Result<Poly> {
        if self.term_count() == 1 {
            let monomial = self.lm().pow(n)?;
            return Ok(self.ring().term(Term::new(self.field().power(self.lc(), &n.into(), cx)?, monomial)));
        } else if n == 0 {
            return Ok(self.ring().one());
        } else if n == 1 || self.is_zero() {
            return Ok(self.clone());
        } else if self.degrees().iter().any(|degree| degree.saturating_mul(n) > MAX_EXPONENT) {
            return Err(Error::ExponentOverflow);
        }
        let characteristic = self.field().characteristic();
        if !self.field().is_field() && characteristic.is_zero() {
            return self.over_rationals()?.pow(n, cx)?.embedded(self.ring());
        } else if !self.field().is_field() {
            let half = self.pow(n / 2, cx)?;
            return half.mul(&half, cx)?.mul(&self.pow(n % 2, cx)?, cx);
        }
        if let Some(p) = u32::try_from(&characteristic).ok().filter(|&p| 0 < p && p <= n) {
            return self.pow(n / p, cx)?.frobenius(p, cx)?.mul(&self.pow(n % p, cx)?, cx);
        }
        if characteristic.is_zero() {
            cx.afford(self.least_bytes_of_power(n), "power")?;
            // The recurrence takes one costly product for each term of the base, where `n` cheap ones would do.
            if n as usize >= 2 * self.term_count().max(3) && self.is_over_prime_field() {
                return self.power_by_recurrence(n, cx);
            }
        }
        self.power_by_products(n, cx)
    }

    /// The power `p` in characteristic `p`, which is the sum of those of the terms.
    fn frobenius(&self, p: u32, cx: &Context) -> Result<Poly> {
        let terms = self.terms().iter().map(|t| {
            cx.check()?;
            let c = &t.coefficient;
            Ok(Term::new(if c.is_compound() { self.field().pow(c, &p.into()) } else { c.clone() }, t.monomial.pow(p)?))
        });
        Ok(Poly::from_sorted(self.ring(), terms.collect::<Result<_>>()?))
    }

    /// With rational coefficients, for `n > 0` and no exponent beyond the limit.
    pub(super) fn power_by_recurrence(&self, n: u32, cx: &Context) -> Result<Poly> {
        let degrees = self.degrees();
        let layout = self.layout(degrees.iter().map(|degree| degree * (n + 1)).collect());
        let base = self.integral(&layout);
        let terms = packed::power(&layout, &base.terms, n, cx)?;
        let power = Integral { layout, terms, denominator: base.denominator.pow(n as usize) };
        Ok(self.with_integral(power, Some(degrees.iter().map(|degree| degree * n).collect()), Tuning::USUAL))
    }

    /// From the power `n / 2`, by squaring it or else by multiplying by the base again and again. That costs less if the
    /// powers grow quickly, as sparse ones in many variables do.
    pub(super) fn power_by_products(&self, n: u32, cx: &Context) -> Result<Poly> {
        if n == 1 {
            return Ok(self.clone());
        }
        let half = self.power_by_products(n / 2, cx)?;
        let (start, steps) = match n < 4 || half.is_worth_squaring(self, n / 2) {
            true => (half.mul(&half, cx)?, n % 2),
            false => (half, n - n / 2),
        };
        (0..steps).try_fold(start, |power, _| power.mul(self, cx))
    }

    /// Whether that costs less than multiplying by `base` so many times.
    fn is_worth_squaring(&self, base: &Poly, steps: u32) -> bool {
        let count = self.term_count();
        let span = self.degrees().iter().try_fold(1u64, |span, &degree| span.checked_mul(2 * u64::from(degree) + 1));
        let [own, of_base] = [self, base].map(Poly::integer_bits);
        let squaring = packed::product_cost(count, count, span, own.map(|bits| [bits, bits]));
        let step = packed::product_cost(base.term_count(), count, span, own.zip(of_base).map(|(a, b)| [a, b]));
        // The powers at least double in length on the way.
        squaring < 2.0 * f64::from(steps) * (step + COST_OF_A_TERM * count as f64)
    }

    /// About the bits of a coefficient, if they are multiplied as integers.
    fn integer_bits(&self) -> Option<usize> {
        match self.packed() {
            Some(packed) => Some(packed::height(&packed.integral.terms.values)),
            None => self.coefficients().map(|c| c.bits() as usize).max().filter(|_| self.is_over_prime_field()),
        }
    }

    /// An estimate from below for characteristic zero. If `k` terms each have a variable of their own, the power has at
    /// least the terms of a sum of `k` variables; it always has those of a binomial's.
    fn least_bytes_of_power(&self, n: u32) -> f64 {
        let occurrences = self.monomials().flat_map(Monomial::powers).map(|(v, _)| v).counts();
        let independent = self.monomials().filter(|m| m.is_one() || m.powers().any(|(v, _)| occurrences[&v] == 1));
        let terms: f64 = (1..independent.count().max(2)).map(|k| (f64::from(n) + k as f64) / k as f64).product();
        terms * (40.0 + 4.0 * self.ring().arity() as f64 + f64::from(n) / 16.0)
    }
}
