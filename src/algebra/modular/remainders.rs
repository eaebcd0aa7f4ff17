//! Chinese remaindering, by a product tree.
//!
//! With `M` the product of the primes, the number with residues `r_k` is the sum of `(r_k / (M/p_k) mod p_k) * M/p_k`.

use crate::algebra::field::word::Modulus;
use crate::algebra::integer::{self, Int};

pub struct Remainders {
    moduli: Vec<Modulus>,
    /// How many primes share a leaf of the tree. Their part of the sum fits a `u128`.
    leaf: usize,
    /// For each prime, the inverse of the product of the others.
    inverses: Vec<u64>,
    /// For each prime, the product of the others in its leaf.
    cofactors: Vec<u128>,
    /// The products of the leaves, then of pairs of them, and so on up to the whole.
    levels: Vec<Vec<Int>>,
    half: Int,
}

/// A factor that [`Remainders::combine_scaled`] applies at no cost: for each prime, that times its inverse.
pub struct Scale(Vec<u64>);

impl Remainders {
    /// The primes are distinct, and below 2^63. There is at least one.
    pub fn new(primes: &[u64]) -> Self {
        let leaf = match primes.iter().max().map_or(0, |p| p.ilog2()) {
            ..31 => 4,
            31 => 3,
            _ => 2,
        };
        let product = |primes: &[u64]| primes.iter().map(|&p| u128::from(p)).product::<u128>();
        let cofactors: Vec<u128> =
            primes.chunks(leaf).flat_map(|primes| primes.iter().map(|&p| product(primes) / u128::from(p))).collect();
        let mut levels = vec![primes.chunks(leaf).map(|primes| Int::from(product(primes))).collect::<Vec<_>>()];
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
            m.inv(m.mul(integer::residue(&outside[k / leaf], m.p), (cofactors[k] % u128::from(m.p)) as u64))
        };
        let half = &levels[levels.len() - 1][0] >> 1;
        Self { inverses: moduli.iter().enumerate().map(inverse).collect(), moduli, leaf, cofactors, levels, half }
    }

    pub fn product(&self) -> &Int {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer nearest zero that is `residue(k)` modulo the k-th prime.
    pub fn combine(&self, residue: impl Fn(usize) -> u64) -> Int {
        self.sum(&self.inverses, residue)
    }

    pub fn scale(&self, factor: &Int) -> Scale {
        let scaled = |(m, &inverse): (&Modulus, &u64)| m.mul(inverse, integer::residue(factor, m.p));
        Scale(self.moduli.iter().zip(&self.inverses).map(scaled).collect())
    }

    /// The same for each residue times a factor.
    pub fn combine_scaled(&self, scale: &Scale, residue: impl Fn(usize) -> u64) -> Int {
        self.sum(&scale.0, residue)
    }

    fn sum(&self, weights: &[u64], residue: impl Fn(usize) -> u64) -> Int {
        let digit = |k: usize| self.moduli[k].mul(residue(k), weights[k]);
        let value = self.node(self.levels.len() - 1, 0, &digit) % self.product();
        if value > self.half { value - self.product() } else { value }
    }

    /// The sum, over the primes below a node, of each one's digit times the others.
    fn node(&self, level: usize, place: usize, digit: &impl Fn(usize) -> u64) -> Int {
        let Some(below) = level.checked_sub(1) else {
            let primes = place * self.leaf..self.moduli.len().min((place + 1) * self.leaf);
            return primes.map(|k| u128::from(digit(k)) * self.cofactors[k]).sum::<u128>().into();
        };
        let left = self.node(below, 2 * place, digit);
        match &self.levels[below][2 * place..] {
            [own, other, ..] => left * other + self.node(below, 2 * place + 1, digit) * own,
            _ => left,
        }
    }
}
