//! The kernels for primes below 2^31, whose products leave room in a word.

use super::instructions::{Instructions, with_simd};
use super::{Column, Kernel, LANES, Lanes, Unsigned, add_each_row, portable_add_row, portable_dot, portable_gather};
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::{blocks, vector};
use crate::integer::Int;
use crate::integer::word::{Modulus, Shoup, corrected};
use crate::tower::{CommutativeRing, Field};

/// In WebAssembly it is known from the start whether there are vectors.
macro_rules! in_wasm_or {
    ($function:ident($($argument:expr),*), $portable:expr) => {{
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if true {
            return super::simd128::$function($($argument),*);
        }
        $portable
    }};
}

/// The methods that are the same for both kernels.
macro_rules! shared_methods {
    () => {
        fn capped_prime(&self) -> u64 {
            self.modulus.p
        }

        #[inline]
        fn is_clear(sums: &Lanes<Self::Sum>) -> bool {
            sums.0.iter().fold(0, |any, sum| any | sum) == 0
        }

        #[inline]
        fn reduce(&self, sum: Self::Sum) -> Self::Element {
            Self::Element::narrow(self.modulus.reduce(sum.into()))
        }

        fn residues(&self, sums: &Lanes<Self::Sum>) -> [Self::Element; LANES] {
            with_simd!(self.instructions, self.signed_residues(sums, 0))
        }

        fn negated(&self, sums: &Lanes<Self::Sum>) -> [Self::Element; LANES] {
            with_simd!(self.instructions, self.signed_residues(sums, 1))
        }

        #[inline]
        fn take(&self, sums: &mut Lanes<Self::Sum>, negate: bool) -> Option<[Self::Element; LANES]> {
            with_simd!(self.instructions, {
                if Self::is_clear(sums) {
                    return None;
                }
                let entries = self.signed_residues(sums, negate.into());
                *sums = Lanes::default();
                (entries.iter().fold(0, |any, entry| any | entry) != 0).then_some(entries)
            })
        }
    };
}

/// Likewise, their floors of the tower.
macro_rules! field {
    ($kernel:ty, $word:ty) => {
        impl CommutativeRing for $kernel {
            type Element = $word;

            #[inline]
            fn integer(&self, n: i64) -> $word {
                self.modulus.reduce_signed(n) as $word
            }

            #[inline]
            fn add(&self, &a: &$word, &b: &$word) -> $word {
                self.modulus.add(a.into(), b.into()) as $word
            }

            #[inline]
            fn neg(&self, &a: &$word) -> $word {
                self.modulus.neg(a.into()) as $word
            }

            #[inline]
            fn mul(&self, &a: &$word, &b: &$word) -> $word {
                self.modulus.reduce(u64::from(a) * u64::from(b)) as $word
            }

            fn scale(&self, values: &mut [$word], &factor: &$word) {
                let p = self.modulus.p as u32;
                let factor = Shoup::new(factor.into(), self.modulus.p);
                with_simd!(
                    self.instructions,
                    for value in values.iter_mut() {
                        *value = factor.mul((*value).into(), p) as $word;
                    }
                )
            }

            fn add_multiple(&self, sums: &mut [$word], terms: &[$word], &factor: &$word) {
                let p = self.modulus.p as u32;
                let factor = Shoup::new(factor.into(), self.modulus.p);
                with_simd!(
                    self.instructions,
                    for (sum, &term) in sums.iter_mut().zip(terms) {
                        *sum = corrected(factor.mul(term.into(), p) + u32::from(*sum), p) as $word;
                    }
                )
            }

            fn dot(&self, a: &[$word], b: &[$word]) -> $word {
                let len = a.len().min(b.len());
                self.dot_of_equal_lengths(&a[..len], &b[..len])
            }
        }

        impl Field for $kernel {
            fn inv(&self, &a: &$word) -> $word {
                self.modulus.inv(a.into()) as $word
            }

            fn size(&self) -> Option<Int> {
                Some(self.modulus.p.into())
            }
        }
    };
}
field!(Small, u16);
field!(Medium, u32);

/// For p < 2^15: sums take 32 bits, and stay below `bound`, the largest multiple of p up to 2^31.
#[derive(Clone, Copy)]
pub struct Small {
    modulus: Modulus,
    bound: u32,
    /// 1 and -1.
    signs: [Shoup<u32>; 2],
    pub(super) instructions: Instructions,
}

impl Small {
    pub fn new(p: u64) -> Self {
        let signs = [1, p - 1].map(|sign| Shoup::new(sign, p));
        Self {
            modulus: Modulus::new(p),
            bound: ((1 << 31) / p * p) as u32,
            signs,
            instructions: Instructions::fastest(),
        }
    }

    #[inline(always)]
    fn signed_residues(&self, sums: &Lanes<u32>, sign: usize) -> [u16; LANES] {
        let mut residues = [0; LANES];
        for (residue, &sum) in residues.iter_mut().zip(&sums.0) {
            *residue = self.signs[sign].mul(sum, self.modulus.p as u32) as u16;
        }
        residues
    }

    fn dot_of_equal_lengths(&self, a: &[u16], b: &[u16]) -> u16 {
        with_simd!(
            self.instructions,
            |simd| self.modulus.reduce(vector::dot_small(simd, self.bound, a, b)) as u16,
            portable_dot(self, a, b)
        )
    }
}

impl Kernel for Small {
    type Sum = u32;

    shared_methods!();

    #[inline]
    fn mul_add(&self, sum: u32, a: u16, b: u16) -> u32 {
        corrected(sum + u32::from(a) * u32::from(b), self.bound)
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<u32>], columns: &[C], values: &[u16], factors: &[u16; LANES]) {
        with_simd!(
            self.instructions,
            |simd| vector::add_row_small(simd, self.bound, sums, columns, values, factors),
            in_wasm_or!(
                add_rows_small(self.bound, sums, columns, &[values], &[*factors]),
                portable_add_row(self, sums, columns, values, factors)
            )
        )
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<u32>], columns: &[C], rows: &[&[u16]], factors: &[[u16; LANES]]) {
        with_simd!(
            self.instructions,
            |simd| {
                let (fours, rest) = columns.as_chunks::<4>();
                for (rows, factors) in rows.chunks(blocks::MOST_ROWS).zip(factors.chunks(blocks::MOST_ROWS)) {
                    blocks::add_rows_small(simd, self.bound, sums, fours, rows, factors);
                }
                for (row, factors) in rows.iter().zip(factors) {
                    vector::add_row_small(simd, self.bound, sums, rest, &row[4 * fours.len()..], factors);
                }
            },
            in_wasm_or!(
                add_rows_small(self.bound, sums, columns, rows, factors),
                add_each_row(self, sums, columns, rows, factors)
            )
        )
    }

    fn gather<C: Column>(&self, vectors: &[[u16; LANES]], columns: &[C], values: &[u16]) -> Lanes<u32> {
        with_simd!(
            self.instructions,
            |simd| vector::gather_small(simd, self.bound, vectors, columns, values),
            portable_gather(self, vectors, columns, values)
        )
    }
}

/// For p < 2^31: sums take 64 bits, and stay below p * 2^32.
#[derive(Clone, Copy)]
pub struct Medium {
    modulus: Modulus,
    /// What the lower and the upper half of a sum are worth; and the same, negated.
    signs: [[Shoup<u32>; 2]; 2],
    pub(super) instructions: Instructions,
}

impl Medium {
    pub fn new(p: u64) -> Self {
        let modulus = Modulus::new(p);
        let signs = [1, p - 1].map(|sign| [sign, modulus.reduce(sign << 32)].map(|value| Shoup::new(value, p)));
        Self { modulus, signs, instructions: Instructions::fastest() }
    }

    #[inline(always)]
    fn signed_residues(&self, sums: &Lanes<u64>, sign: usize) -> [u32; LANES] {
        let p = self.modulus.p as u32;
        let [lower, upper] = self.signs[sign];
        let mut residues = [0; LANES];
        for (residue, &sum) in residues.iter_mut().zip(&sums.0) {
            *residue = corrected(lower.mul(sum as u32, p) + upper.mul((sum >> 32) as u32, p), p);
        }
        residues
    }

    /// Below 2^30, one of the lists may hold any numbers.
    fn dot_of_equal_lengths(&self, a: &[u32], b: &[u32]) -> u32 {
        with_simd!(
            self.instructions,
            |simd| {
                let [low, high] = vector::dot_medium(simd, a, b);
                self.reduce((self.modulus.reduce(high) << 32) + low)
            },
            portable_dot(self, a, b)
        )
    }
}

impl Kernel for Medium {
    type Sum = u64;

    shared_methods!();

    #[inline]
    fn mul_add(&self, sum: u64, a: u32, b: u32) -> u64 {
        let sum = sum + u64::from(a) * u64::from(b);
        sum.min(sum.wrapping_sub(self.modulus.p << 32))
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<u64>], columns: &[C], values: &[u32], factors: &[u32; LANES]) {
        with_simd!(
            self.instructions,
            |simd| vector::add_row_medium(simd, self.modulus.p, sums, columns, values, factors),
            in_wasm_or!(
                add_rows_medium(self.modulus.p, sums, columns, &[values], &[*factors]),
                portable_add_row(self, sums, columns, values, factors)
            )
        )
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<u64>], columns: &[C], rows: &[&[u32]], factors: &[[u32; LANES]]) {
        if rows.len() == 1 {
            return add_each_row(self, sums, columns, rows, factors);
        }
        with_simd!(
            self.instructions,
            |simd| for (rows, factors) in rows.chunks(blocks::MOST_ROWS).zip(factors.chunks(blocks::MOST_ROWS)) {
                blocks::add_rows_medium(simd, self.modulus.p, sums, columns, rows, factors);
            },
            in_wasm_or!(
                add_rows_medium(self.modulus.p, sums, columns, rows, factors),
                add_each_row(self, sums, columns, rows, factors)
            )
        )
    }

    fn gather<C: Column>(&self, vectors: &[[u32; LANES]], columns: &[C], values: &[u32]) -> Lanes<u64> {
        with_simd!(
            self.instructions,
            |simd| vector::gather_medium(simd, self.modulus.p, vectors, columns, values),
            portable_gather(self, vectors, columns, values)
        )
    }
}
