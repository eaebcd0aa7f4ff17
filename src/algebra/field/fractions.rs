//! Rationals over a common denominator, and the way to their lowest terms.

use super::Scalar;
use crate::algebra::integer::{self, Int, gcd, to_big};

/// One long gcd serves so many fractions.
const BATCH: usize = 32;

/// Rationals over a common denominator.
pub struct Fractions {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

impl Fractions {
    pub fn to_rationals(&self) -> Vec<Scalar> {
        divide_all(&self.numerators, &self.denominator)
    }
}

/// The fractions `numerator / denominator`, in lowest terms.
pub fn divide_all(numerators: &[Int], denominator: &Int) -> Vec<Scalar> {
    let mut fractions = Vec::with_capacity(numerators.len());
    let negative = integer::is_negative(denominator);
    each_in_lowest_terms(numerators, denominator, |n, d| {
        let [n, d] = [n, d].map(to_big);
        fractions.push(if negative { Scalar::in_lowest_terms(-n, -d) } else { Scalar::in_lowest_terms(n, d) });
    });
    fractions
}

/// Shows each numerator and the denominator, both divided by their gcd.
pub fn each_in_lowest_terms(numerators: &[Int], denominator: &Int, mut visit: impl FnMut(&Int, &Int)) {
    if let Ok(word @ 1..) = i64::try_from(denominator) {
        return numerators.iter().for_each(|n| {
            let [n, d] = over_word(n, word);
            visit(&n, &d);
        });
    }
    let mut cancels_much = false;
    for batch in numerators.chunks(BATCH) {
        // What cancels is usually small. The gcd with the product of a batch bounds it, and leaves short gcds for each fraction.
        let product = || batch.iter().filter(|n| !n.is_zero()).fold(Int::ONE, |product, n| product * n % denominator);
        let bound = if cancels_much { denominator.clone() } else { gcd(&product(), denominator) };
        let mut cancelled_bits = 0;
        for n in batch {
            if n.is_zero() {
                visit(n, &denominator.signum());
                continue;
            }
            let common = gcd(n, &bound);
            if common.is_one() {
                visit(n, denominator)
            } else {
                visit(&(n / &common), &(denominator / &common))
            }
            cancelled_bits += integer::bits(&common);
        }
        cancels_much = 4 * cancelled_bits > BATCH * integer::bits(denominator);
    }
}

fn over_word(n: &Int, d: i64) -> [Int; 2] {
    let common = integer::gcd_of_words(integer::residue(n, d.unsigned_abs()), d.unsigned_abs()) as i64;
    [i64::try_from(n).map_or_else(|_| n / common, |n| (n / common).into()), (d / common).into()]
}
