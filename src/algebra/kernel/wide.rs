//! The kernel for primes of 32 to 64 bits, where there may be vector instructions.
//!
//! Those multiply only halves of limbs. So a value is taken as its two halves, each with a factor of its own, and a factor as
//! three short digits. A sum has a limb for each digit, in which hundreds of products add up without a carry.

use super::instructions::{Instructions, Simd, prefetch, with_simd};
use super::long::{Long, field_of_long};
use super::unsigned::{Column, Limbs, Unsigned};
use super::vector::{load, store};
use super::{Kernel, LANES, Lanes, portable_add_row};
use crate::integer::Int;
use crate::tower::Element;

const DIGIT_BITS: usize = 22;
const DIGITS: usize = 3;
/// Each adds two products of 54 bits. The factors of more would crowd the fastest cache.
const MOST_ROWS: usize = 32;

type Word = Limbs<1>;
/// Limb `k` is worth `2^(22 * k)`. Each is kept below 2^63.
type Sum = [u64; DIGITS];
/// A row, and the factors of the lower and the upper halves of its values. Those lie as the sums of a column do.
type Row<'a> = (&'a [Word], [Lanes<Sum>; 2]);

/// Of a number below 2^66.
#[inline(always)]
fn digits(n: u128) -> Sum {
    [0, 1, 2].map(|k| (n >> (k * DIGIT_BITS)) as u64 % (1 << DIGIT_BITS))
}

/// A group is as many lanes as fill three vectors.
#[inline(always)]
fn load_group<S: Simd>(lanes: &Lanes<Sum>, group: usize) -> [S::Vector; DIGITS] {
    let first = DIGITS * group;
    [load::<S>(&lanes.0, first), load::<S>(&lanes.0, first + 1), load::<S>(&lanes.0, first + 2)]
}

impl From<Word> for Sum {
    #[inline]
    fn from(residue: Word) -> Self {
        digits(residue.0[0].into())
    }
}

#[derive(Clone, Copy)]
pub struct Wide {
    p: u64,
    /// It serves where there are no lanes.
    long: Long<1>,
    /// The prime shifted until its top bit is set, and 2^128 over that, without its own top bit.
    shifted: u64,
    reciprocal: u64,
    pub(super) instructions: Instructions,
}

impl Wide {
    pub fn new(p: &Int) -> Self {
        let long = Long::new(p);
        let p = long.capped_prime();
        let shifted = p << p.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(shifted)) as u64;
        Self { p, long, shifted, reciprocal, instructions: Instructions::fastest() }
    }

    /// Barrett's reduction without its corrections: a number below 2^66 that is congruent to one below `p * 2^64`.
    #[inline(always)]
    fn shortened(&self, n: u128) -> u128 {
        let upper = (n >> 64) as u64;
        let quotient = upper + upper.carrying_mul(self.reciprocal, 0).1;
        n - u128::from(quotient) * u128::from(self.shifted)
    }

    /// For rows whose factors are zero in all but the first so many lanes.
    #[inline(always)]
    fn add_block<S: Simd, C: Column>(
        &self,
        simd: S,
        sums: &mut [Lanes<Sum>],
        columns: &[C],
        rows: &[Row],
        lanes: usize,
    ) {
        let groups = lanes.div_ceil(S::BYTES / 8);
        let done = self.add_columns::<S, C, 4>(simd, sums, columns, 0, rows, groups);
        self.add_columns::<S, C, 1>(simd, sums, columns, done, rows, groups);
    }

    /// Takes the columns from the place `from` on, so many at a time, and says where those that were too few begin.
    #[inline(always)]
    fn add_columns<S: Simd, C: Column, const COLUMNS: usize>(
        &self,
        simd: S,
        sums: &mut [Lanes<Sum>],
        columns: &[C],
        mut from: usize,
        rows: &[Row],
        groups: usize,
    ) -> usize {
        for chunk in columns[from..].as_chunks::<COLUMNS>().0 {
            let mut bits = simd.zero();
            for group in 0..groups.min(LANES * 8 / S::BYTES) {
                let mut totals = [[simd.zero(); DIGITS]; COLUMNS];
                for (values, [of_lower, of_upper]) in rows {
                    prefetch(values, from);
                    let values = &values[from..from + COLUMNS];
                    let [of_lower, of_upper] = [load_group::<S>(of_lower, group), load_group::<S>(of_upper, group)];
                    for c in 0..COLUMNS {
                        let lower = simd.splat64(values[c].0[0] as i64);
                        let upper = simd.upper_halves64(lower);
                        for k in 0..DIGITS {
                            let products = simd.add64(simd.mul64(lower, of_lower[k]), simd.mul64(upper, of_upper[k]));
                            totals[c][k] = simd.add64(totals[c][k], products);
                        }
                    }
                }
                for c in 0..COLUMNS {
                    let lanes = &mut sums[chunk[c].index()];
                    for (k, old) in load_group::<S>(lanes, group).into_iter().enumerate() {
                        let sum = simd.add64(old, totals[c][k]);
                        store::<S>(&mut lanes.0, DIGITS * group + k, sum);
                        bits = simd.or(bits, sum);
                    }
                }
            }
            if bytemuck::cast_slice::<_, u64>(&[bits]).iter().fold(0, |all, bits| all | bits) >> 63 != 0 {
                chunk.iter().for_each(|column| self.make_room(&mut sums[column.index()].0));
            }
            from += COLUMNS;
        }
        from
    }

    #[cold]
    fn make_room(&self, sums: &mut [Sum]) {
        sums.iter_mut().for_each(|sum| *sum = self.reduce(*sum).into());
    }

    /// Also raises `lanes` to take in those that have a factor.
    #[inline(always)]
    fn row<'a>(&self, values: &'a [Word], factors: &[Word; LANES], lanes: &mut usize) -> Row<'a> {
        *lanes = factors.iter().rposition(|factor| !factor.is_zero()).map_or(0, |last| last + 1).max(*lanes);
        let mut halves = [Lanes::default(); 2];
        for (lane, factor) in factors.iter().enumerate().take(*lanes) {
            let factor = u128::from(factor.0[0]);
            halves[0].0[lane] = digits(factor);
            halves[1].0[lane] = digits(self.shortened(factor << 32));
        }
        (values, halves)
    }
}

field_of_long!(Wide, Word);

impl Kernel for Wide {
    type Sum = Sum;

    fn capped_prime(&self) -> u64 {
        self.p
    }

    #[inline]
    fn mul_add(&self, [first, second, third]: Sum, a: Word, b: Word) -> Sum {
        let product = self.shortened(u128::from(a.0[0]) * u128::from(b.0[0]));
        let lower = product as u64 % (1 << (2 * DIGIT_BITS));
        let sum = [first + lower, second, third + (product >> (2 * DIGIT_BITS)) as u64];
        if (sum[0] | sum[2]) >> 63 == 0 { sum } else { self.reduce(sum).into() }
    }

    #[inline]
    fn reduce(&self, sum: Sum) -> Word {
        let whole = sum.iter().rev().fold(0, |whole, &limb| (whole << DIGIT_BITS) + u128::from(limb));
        Word::narrow((whole % u128::from(self.p)) as u64)
    }

    fn is_clear(sums: &Lanes<Sum>) -> bool {
        sums.0.as_flattened().iter().fold(0, |any, limb| any | limb) == 0
    }

    fn gather<C: Column>(&self, vectors: &[[Word; LANES]], columns: &[C], values: &[Word]) -> Lanes<Sum> {
        Lanes(self.long.residues(&self.long.gather(vectors, columns, values)).map(Sum::from))
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<Sum>], columns: &[C], values: &[Word], factors: &[Word; LANES]) {
        with_simd!(
            self.instructions,
            |simd| {
                let mut lanes = 0;
                let row = self.row(values, factors, &mut lanes);
                self.add_block(simd, sums, &columns[..values.len()], &[row], lanes);
            },
            portable_add_row(self, sums, columns, values, factors)
        )
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<Sum>], columns: &[C], rows: &[&[Word]], factors: &[[Word; LANES]]) {
        with_simd!(
            self.instructions,
            |simd| for (rows, factors) in rows.chunks(MOST_ROWS).zip(factors.chunks(MOST_ROWS)) {
                let mut lanes = 0;
                let mut block = Vec::with_capacity(rows.len());
                for (values, factors) in rows.iter().zip(factors) {
                    block.push(self.row(values, factors, &mut lanes));
                }
                self.add_block(simd, sums, columns, &block, lanes);
            },
            super::add_each_row(self, sums, columns, rows, factors)
        )
    }
}
