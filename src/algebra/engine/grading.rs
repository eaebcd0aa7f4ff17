//! The finest grading in which some polynomials are homogeneous.
//!
//! Their S-polynomials and remainders are homogeneous in it too. So pairs whose lcms differ in degree have no monomial in
//! common, and can be reduced in matrices of their own. Sparse systems in many variables often have hundreds of such
//! classes in each total degree.

use super::table::{Id, Table};
use crate::algebra::field::word::Modulus;
use crate::algebra::{Context, Result};

/// Degrees are taken modulo this prime. Where two agree by chance, two classes are taken for one, which does no harm.
const PRIME: u64 = (1 << 31) - 1;

/// A random combination of all the ways to weigh the variables that give the terms of each polynomial one degree.
pub struct Grading {
    modulus: Modulus,
    weights: Vec<u64>,
}

impl Grading {
    /// From the monomials of each polynomial.
    pub fn finest(table: &Table, supports: &[Vec<Id>], cx: &Context) -> Result<Self> {
        let k = Modulus::new(PRIME);
        let n = table.packing.arity();
        // An echelon form of the differences of exponents: each row has 1 at its pivot, and 0 at the pivots before.
        let mut echelon: Vec<(usize, Vec<u64>)> = Vec::new();
        for (&lead, &other) in supports.iter().flat_map(|support| std::iter::repeat(&support[0]).zip(&support[1..])) {
            if echelon.len() == n {
                break;
            }
            cx.check()?;
            let difference = |(a, b): (u32, u32)| k.sub(k.reduce(a.into()), k.reduce(b.into()));
            let mut row: Vec<u64> = table.exponents(lead).zip(table.exponents(other)).map(difference).collect();
            for (pivot, known) in &echelon {
                let factor = k.neg(row[*pivot]);
                if factor != 0 {
                    row.iter_mut().zip(known).for_each(|(a, &b)| *a = k.reduce(*a + factor * b));
                }
            }
            if let Some(pivot) = row.iter().position(|&a| a != 0) {
                let inverse = k.inv(row[pivot]);
                echelon.push((pivot, row.iter().map(|&a| k.mul(a, inverse)).collect()));
            }
        }

        let mut rng = fastrand::Rng::with_seed(0);
        let mut weights: Vec<u64> = (0..n).map(|_| rng.u64(..PRIME)).collect();
        for (pivot, row) in echelon.iter().rev() {
            let excess = row.iter().zip(&weights).fold(0, |sum, (a, b)| k.reduce(sum + a * b));
            weights[*pivot] = k.sub(weights[*pivot], excess);
        }
        Ok(Self { modulus: k, weights })
    }

    pub fn degree(&self, table: &Table, monomial: Id) -> u64 {
        table.powers(monomial).fold(0, |sum, (v, e)| self.modulus.reduce(sum + self.weights[v] * u64::from(e)))
    }
}
