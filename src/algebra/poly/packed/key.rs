//! Keys as values for the inner loops, which are compiled for a few lengths.

use std::hash::{Hash, Hasher};

pub trait Key: Clone + Ord + Hash {
    fn new(words: &[u64]) -> Self;
    /// It may have zeros after the words that it was made of.
    fn words(&self) -> &[u64];
    /// Becomes `a + b`, word by word and modulo 2^64.
    fn set_sum(&mut self, a: &Self, b: &Self);
}

/// Of at most `N` words.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Short<const N: usize>(pub [u64; N]);

impl<const N: usize> Hash for Short<N> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word));
    }
}

impl<const N: usize> Key for Short<N> {
    #[inline]
    fn new(words: &[u64]) -> Self {
        Self(std::array::from_fn(|at| words.get(at).copied().unwrap_or(0)))
    }

    fn words(&self) -> &[u64] {
        &self.0
    }

    #[inline]
    fn set_sum(&mut self, a: &Self, b: &Self) {
        self.0 = std::array::from_fn(|at| a.0[at].wrapping_add(b.0[at]));
    }
}

impl Key for Box<[u64]> {
    fn new(words: &[u64]) -> Self {
        words.into()
    }

    fn words(&self) -> &[u64] {
        self
    }

    #[inline]
    fn set_sum(&mut self, a: &Self, b: &Self) {
        self.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum = a.wrapping_add(*b));
    }
}
