//! A growing list of independent vectors modulo a prime, kept as an LU decomposition that needs only dot products.

use super::kernel::{Kernel, Unsigned};

pub struct Span<K: Kernel> {
    kernel: K,
    /// The coordinates: first the pivot of each vector so far, then the rest.
    order: Vec<usize>,
    /// For each coordinate, its entry in each echelon vector up to the one that has its pivot there.
    upper: Vec<Vec<K::Word>>,
    /// For each echelon vector, its multiple in each later vector.
    lower: Vec<Vec<K::Word>>,
    /// The inverse of its multiple in its own vector.
    inverses: Vec<K::Word>,
}

impl<K: Kernel> Span<K> {
    pub fn new(kernel: K, dimension: usize) -> Self {
        Self {
            kernel,
            order: (0..dimension).collect(),
            upper: vec![Vec::new(); dimension],
            lower: Vec::new(),
            inverses: Vec::new(),
        }
    }

    /// Adds a vector that is independent of those so far. For one that is not, gives its coefficients in them.
    pub fn add_or_express(&mut self, vector: &[K::Word]) -> Option<Vec<K::Word>> {
        let (kernel, rank) = (self.kernel, self.inverses.len());
        let left = |multiples: &[K::Word], j: usize| kernel.sub(vector[j], kernel.dot(multiples, &self.upper[j]));
        let mut multiples = Vec::with_capacity(rank);
        for &j in &self.order[..rank] {
            multiples.push(left(&multiples, j));
        }
        let mut rest: Vec<K::Word> = self.order[rank..].iter().map(|&j| left(&multiples, j)).collect();
        let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) else {
            for k in (0..rank).rev() {
                let later = kernel.dot(&multiples[k + 1..], &self.lower[k]);
                multiples[k] = kernel.mul(kernel.sub(multiples[k], later), self.inverses[k]);
            }
            return Some(multiples);
        };
        rest.swap(0, pivot);
        self.order.swap(rank, rank + pivot);
        let inverse = kernel.inv(rest[0]);
        for (&j, &entry) in self.order[rank..].iter().zip(&rest).skip(1) {
            self.upper[j].push(kernel.mul(entry, inverse));
        }
        self.lower.iter_mut().zip(multiples).for_each(|(column, multiple)| column.push(multiple));
        self.lower.push(Vec::new());
        self.inverses.push(inverse);
        None
    }
}
