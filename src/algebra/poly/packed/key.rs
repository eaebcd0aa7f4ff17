//! Keys as values for the inner loops, which are compiled for a few lengths.

pub trait Key: Clone + Ord {
    fn new(words: &[u64]) -> Self;
    /// It may have zeros after the words that it was made of.
    fn words(&self) -> &[u64];
    /// Becomes `a + b`, word by word and modulo 2^64.
    fn set_sum(&mut self, a: &Self, b: &Self);

    /// Keys lie on a lattice, so both halves of each product are folded in, lest a few bits of it repeat.
    #[inline(always)]
    fn hash(&self) -> u64 {
        self.words().iter().fold(0, |hash, word| {
            let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (product >> 64) as u64 ^ (product as u64).rotate_left(32)
        })
    }
}

/// Of at most `N` words.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Short<const N: usize>(pub [u64; N]);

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
