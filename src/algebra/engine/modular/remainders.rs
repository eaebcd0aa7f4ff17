//! Chinese remaindering, by a product tree.

use crate::algebra::field::word::Modulus;
use crate::algebra::integer::{self, Int};

/// So many primes below 2^30 fit a `u128`, with room for a sum.
const LEAF: usize = 4;

pub struct Remainders {
    moduli: Vec<Modulus>,
    /// For each prime, the inverse of the product of the others.
    inverses: Vec<u64>,
    /// For each prime, the product of the others in its leaf.
    cofactors: Vec<u128>,
    /// The products of the leaves, then of pairs of them, and so on up to the whole.
    levels: Vec<Vec<Int>>,
    half: Int,
}

impl Remainders {
    /// The primes are distinct, and below 2^30. There is at least one.
    pub fn new(primes: &[u64]) -> Self {
        let product = |leaf: &[u64]| leaf.iter().map(|&p| u128::from(p)).product::<u128>();
        let cofactors: Vec<u128> =
            primes.chunks(LEAF).flat_map(|leaf| leaf.iter().map(|&p| product(leaf) / u128::from(p))).collect();
        let mut levels = vec![primes.chunks(LEAF).map(|leaf| Int::from(product(leaf))).collect::<Vec<_>>()];
        while let Some(top) = levels.last().filter(|top| top.len() > 1) {
            levels.push(top.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        // Down the tree: for each node, the product of all primes outside it, modulo its own.
        let mut outside = vec![Int::ONE];
        for level in levels.iter().rev().skip(1) {
            let of_node = |k: usize| {
                level.get(k ^ 1).map_or(outside[k / 2].clone(), |sibling| &outside[k / 2] * sibling) % &level[k]
            };
            outside = (0..level.len()).map(of_node).collect();
        }
        let moduli: Vec<Modulus> = primes.iter().map(|&p| Modulus::new(p)).collect();
        let inverse = |(k, m): (usize, &Modulus)| {
            m.inv(m.mul(integer::residue(&outside[k / LEAF], m.p), (cofactors[k] % u128::from(m.p)) as u64))
        };
        let half = &levels[levels.len() - 1][0] >> 1;
        Self { inverses: moduli.iter().enumerate().map(inverse).collect(), moduli, cofactors, levels, half }
    }

    pub fn product(&self) -> &Int {
        &self.levels[self.levels.len() - 1][0]
    }

    /// What [`Self::combine`] needs in order to multiply every result by `factor`.
    pub fn weights(&self, factor: &Int) -> Vec<u64> {
        self.moduli
            .iter()
            .zip(&self.inverses)
            .map(|(m, &inverse)| m.mul(inverse, integer::residue(factor, m.p)))
            .collect()
    }

    /// The integer nearest zero that has, modulo the k-th prime, `residue(k)` times the factor of the weights.
    pub fn combine(&self, weights: &[u64], residue: impl Fn(usize) -> u64) -> Int {
        let value =
            self.node(self.levels.len() - 1, 0, &|k| self.moduli[k].reduce(residue(k) * weights[k])) % self.product();
        if value > self.half { value - self.product() } else { value }
    }

    fn node(&self, level: usize, place: usize, digit: &impl Fn(usize) -> u64) -> Int {
        let Some(below) = level.checked_sub(1) else {
            let primes = place * LEAF..self.moduli.len().min((place + 1) * LEAF);
            return primes.map(|k| u128::from(digit(k)) * self.cofactors[k]).sum::<u128>().into();
        };
        let left = self.node(below, 2 * place, digit);
        match &self.levels[below][2 * place..] {
            [own, other, ..] => left * other + self.node(below, 2 * place + 1, digit) * own,
            _ => left,
        }
    }
}
