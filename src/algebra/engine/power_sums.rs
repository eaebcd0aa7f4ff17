//! Arithmetic modulo a polynomial and a prime, arranged as dot products.

use super::kernel::{Kernel, Medium};

/// Polynomials are coefficients by ascending degree, and those of residues are as many as the degree of the modulus.
pub struct Residues<'a> {
    kernel: Medium,
    /// Monic, of a degree below the prime.
    modulus: &'a [u32],
    /// The trace of each power of the unknown: the power sums of the roots.
    traces: Vec<u32>,
}

/// A square matrix, row by row.
pub struct Square(Medium, Vec<Vec<u32>>);

impl Square {
    pub fn times(&self, vector: &[u32]) -> Vec<u32> {
        self.1.iter().map(|row| self.0.dot(row, vector)).collect()
    }
}

impl<'a> Residues<'a> {
    pub fn new(kernel: Medium, modulus: &'a [u32]) -> Self {
        let degree = modulus.len() - 1;
        let mut traces = vec![degree as u32];
        for k in 1..degree {
            let earlier = kernel.dot(&modulus[degree + 1 - k..degree], &traces[1..]);
            traces.push(kernel.sub(kernel.neg(earlier), kernel.mul(k as u32, modulus[degree - k])));
        }
        Self { kernel, modulus, traces }
    }

    /// Takes a linear form `l` to `b ↦ l(a * b)`. Its rows are `a` times each power of the unknown.
    fn on_forms(&self, a: &[u32]) -> Square {
        let (kernel, degree) = (self.kernel, a.len());
        let times_unknown = |row: &Vec<u32>| {
            let (factor, shifted) = (kernel.neg(row[degree - 1]), std::iter::once(&0).chain(&row[..degree - 1]));
            Some(shifted.zip(self.modulus).map(|(&c, &m)| kernel.reduce(kernel.mul_add(c.into(), factor, m))).collect())
        };
        Square(kernel, std::iter::successors(Some(a.to_vec()), times_unknown).take(degree).collect())
    }

    pub fn multiplication(&self, a: &[u32]) -> Square {
        let rows = self.on_forms(a).1;
        Square(self.kernel, (0..a.len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect())
    }

    /// The monic polynomial whose roots are the values of `a` at the roots of the modulus. The traces of the powers of
    /// `a` are found by baby steps and giant steps, and Newton's identities turn them into coefficients.
    pub fn characteristic_polynomial(&self, a: &[u32]) -> Vec<u32> {
        let (kernel, degree, times_a) = (self.kernel, a.len(), self.multiplication(a));
        let one = (0..degree).map(|e| u32::from(e == 0)).collect();
        let mut powers: Vec<Vec<u32>> =
            std::iter::successors(Some(one), |b: &Vec<u32>| Some(times_a.times(b))).take(degree.isqrt() + 1).collect();
        let giant = self.on_forms(&powers.pop().unwrap_or_default());
        let forms = std::iter::successors(Some(self.traces.clone()), |form| Some(giant.times(form)));
        let sums: Vec<u32> =
            forms.flat_map(|form| powers.iter().map(move |b| kernel.dot(&form, b))).take(degree + 1).collect();

        let mut coefficients = vec![1; degree + 1];
        for k in 1..=degree {
            let sum = kernel.dot(&coefficients[degree + 1 - k..], &sums[1..=k]);
            coefficients[degree - k] = kernel.mul(kernel.neg(sum), kernel.inv(k as u32));
        }
        coefficients
    }
}
