//! The Hilbert series and function of the quotient by an ideal or a module, and the polynomial that the function becomes.
//!
//! The series is `N(t)/(1 - t)^n`, and the coefficient of `t^s` in `t^e/(1 - t)^n` is the binomial coefficient
//! `C(s - e + n - 1, n - 1)` for `s >= e`. That is a polynomial in `s`. One more factor `1/(1 - t)` sums the coefficients.

use super::grading::Graded;
use super::series::HilbertSeries;
use crate::field::divide_all;
use crate::ideal::Ideal;
use crate::integer::{self, Int};
use crate::poly::monomial_ideal::{Numerator, shifted_hilbert_numerator};
use crate::univariate::dense::{Dense, trimmed};
use crate::{Context, Result};
use itertools::Itertools;

/// Which standard monomials are counted at `s`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Degrees {
    /// In the grading in which it is homogeneous, if there is one.
    Exactly,
    UpTo,
}

/// The series, with a factor `1 - t^d` below for each `d`.
pub struct Counting {
    numerator: Numerator,
    factors: Vec<u64>,
}

impl Counting {
    pub fn of(ideal: &Ideal, degrees: Degrees, cx: &Context) -> Result<Self> {
        let graded = if degrees == Degrees::Exactly { Graded::of(ideal, cx)? } else { None };
        let Graded { basis, weights: factors } = match graded {
            Some(graded) => graded,
            None => {
                let count = ideal.ring().arity() + usize::from(degrees == Degrees::UpTo);
                Graded { basis: ideal.graded_basis(cx)?, weights: vec![1; count] }
            }
        };
        let ring = basis.ring();
        let shifts =
            (1..=ring.rank()).map(|k| ring.positions().map_or(0, |positions| positions.degree(k))).collect_vec();
        Ok(Self { numerator: shifted_hilbert_numerator(&shifts, &basis.leads(), cx)?, factors })
    }

    pub fn series(&self, cx: &Context) -> Result<HilbertSeries> {
        HilbertSeries::new(&self.numerator, &self.factors, cx)
    }

    /// `N` and `n`, if the series has that form.
    fn standard_form(&self, cx: &Context) -> Result<Option<(Numerator, usize)>> {
        if self.factors.iter().all(|&d| d == 1) {
            return Ok(Some((self.numerator.clone(), self.factors.len())));
        }
        let series = self.series(cx)?;
        let mut numerator = series.sparse_numerator();
        numerator.add_shifted(-1, 1, &numerator.clone());
        Ok(series.denominator.iter().all(|&d| d == 1).then_some((numerator, series.denominator.len() + 1)))
    }

    pub fn function(&self, s: &Int, cx: &Context) -> Result<Int> {
        let Some((Numerator(terms), n)) = self.standard_form(cx)? else {
            let len = if integer::is_negative(s) { 0 } else { u64::try_from(s + 1u8).unwrap_or(u64::MAX) };
            return Ok(HilbertSeries::expanded(&self.numerator, &self.factors, len, cx)?.pop().unwrap_or_default());
        };
        let mut sum = Int::ZERO;
        for (e, c) in terms.into_iter().take_while(|(e, _)| Int::from(*e) <= *s) {
            sum += (1..n).try_fold(c, |term, k| cx.check().map(|()| term * (s - e + k) / k))?;
        }
        Ok(sum)
    }

    /// Its rational coefficients, by ascending degree. Under weights there may be none.
    pub fn polynomial(&self, cx: &Context) -> Result<Option<Dense>> {
        let Some((Numerator(terms), n)) = self.standard_form(cx)? else { return Ok(None) };
        let mut sum = vec![Int::ZERO; n];
        for (e, c) in terms {
            // The product of `c` and all `s - e + k`.
            let mut product = vec![c];
            for k in 1..n {
                cx.check()?;
                let constant = Int::from(k) - e;
                product.insert(0, Int::ZERO);
                (0..k).for_each(|i| product[i] = &product[i] + &product[i + 1] * &constant);
            }
            sum.iter_mut().zip(product).for_each(|(total, part)| *total += part);
        }
        Ok(Some(trimmed(divide_all(&sum, &(1..n).map(Int::from).product()))))
    }
}
