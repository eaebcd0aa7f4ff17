//! Series whose denominators are products of factors `1 - t^d`, in one form for each.

use crate::arrange::Arranged;
use crate::integer::{self, Int};
use crate::poly::monomial_ideal::Numerator;
use crate::univariate::dense::trimmed;
use crate::{Context, Result};
use itertools::Itertools;

/// The denominator has a factor for each order of the pole at 1, and they are as short as the other poles allow.
#[derive(Clone, PartialEq)]
pub struct HilbertSeries {
    /// By ascending degree.
    pub numerator: Vec<Int>,
    /// The `d` of each factor, ascending.
    pub denominator: Vec<u64>,
}

/// Of a power series that is cut off.
pub fn multiply_by_one_minus(series: &mut [Int], d: u64) {
    (d as usize..series.len()).rev().for_each(|e| series[e] = &series[e] - &series[e - d as usize]);
}

pub fn divide_by_one_minus(series: &mut [Int], d: u64) {
    (d as usize..series.len()).for_each(|e| series[e] = &series[e] + &series[e - d as usize]);
}

/// That of a primitive k-th root of unity as a root, but no more than `most`.
fn multiplicity(Numerator(terms): &Numerator, k: u64, most: usize, cx: &Context) -> Result<usize> {
    let mut terms = terms.clone();
    for order in 0..most {
        cx.check()?;
        // These factors vanish at all the other k-th roots of unity. The product is taken modulo t^k - 1.
        let mut product = Numerator(terms.clone());
        integer::prime_factors(k).into_iter().for_each(|p| product.add_shifted(-1, k / p, &product.clone()));
        let sums = product.0.into_iter().map(|(e, c)| (e % k, c)).into_grouping_map().sum();
        if !sums.values().all(Int::is_zero) {
            return Ok(order);
        }
        terms.iter_mut().for_each(|(&e, c)| *c *= e);
    }
    Ok(most)
}

impl HilbertSeries {
    /// Its coefficients must not be negative.
    pub fn new(numerator: &Numerator, factors: &[u64], cx: &Context) -> Result<Self> {
        let pole = |k: u64| {
            let most = factors.iter().filter(|&d| d % k == 0).count();
            multiplicity(numerator, k, most, cx).map(|cancelled| most - cancelled)
        };
        let mut denominator = vec![1; pole(1)?];
        let divisors = factors.iter().unique().flat_map(|&d| (2..=d).filter(move |k| d % k == 0));
        for k in divisors.arranged().dedup().collect_vec().into_iter().rev() {
            denominator = denominator.into_iter().arranged_by_key(|&d| (d % k != 0, num_integer::lcm(d, k))).collect();
            denominator.iter_mut().take(pole(k)?).for_each(|d| *d = num_integer::lcm(*d, k));
        }
        let sum = |list: &[u64]| list.iter().sum::<u64>();
        let len = numerator.0.last_key_value().map_or(0, |(degree, _)| degree + 1 + sum(&denominator) - sum(factors));
        let mut series = Self::expanded(numerator, factors, len, cx)?;
        denominator.iter().for_each(|&d| multiply_by_one_minus(&mut series, d));
        Ok(Self { numerator: trimmed(series), denominator: denominator.into_iter().arranged().collect() })
    }

    /// So many of the first coefficients.
    pub fn expanded(numerator: &Numerator, factors: &[u64], len: u64, cx: &Context) -> Result<Vec<Int>> {
        cx.afford(200.0 * len as f64, "series")?;
        let mut series = (0..len).map(|e| numerator.0.get(&e).cloned().unwrap_or_default()).collect_vec();
        factors.iter().try_for_each(|&d| cx.check().map(|()| divide_by_one_minus(&mut series, d)))?;
        Ok(series)
    }

    pub fn sparse_numerator(&self) -> Numerator {
        Numerator((0..).zip(self.numerator.iter().cloned()).filter(|(_, c)| !c.is_zero()).collect())
    }
}
