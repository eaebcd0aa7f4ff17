//! The kernel for primes of 65 to 256 bits, where there may be vector instructions.
//!
//! A sum of products is kept by its residues modulo twenty short primes, whose product is far above it. So a product takes
//! twenty short ones, side by side in vectors and with no carries. A value is converted once for all lanes, and the Chinese
//! remainder theorem gives a sum when it is read.

use super::instructions::{Instructions, Simd, with_simd};
use super::long::{Long, LongSum, field_of_long};
use super::unsigned::{Column, Limbs, Unsigned};
use super::vector::{fold, load, store};
use super::{Kernel, LANES, Lanes, add_each_row, portable_add_row};
use crate::integer::word::Modulus;
use crate::integer::{self, Int};
use crate::tower::{CommutativeRing, Element};
use std::sync::LazyLock;

const PRIMES: usize = 20;
/// They fill whole vectors of any width. Those beyond the primes are zero.
const SLOTS: usize = 24;
const MOST_VECTORS: usize = PRIMES / 2;
/// The factors of more would crowd the fastest cache. Fourteen products are below the bound.
const MOST_ROWS: usize = 8;

type Word = Limbs<4>;

/// A number for each short prime `q`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[repr(align(32))]
struct Slots([u64; SLOTS]);

impl Slots {
    #[inline]
    fn is_clear(&self) -> bool {
        self.0[..PRIMES].iter().fold(0, |any, slot| any | slot) == 0
    }
}

/// It is the sum of its two parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub struct Sum {
    /// Each is below the bound, `8 * q * 2^32`, and is divided by the product of the other primes.
    residues: Slots,
    /// What was added without vectors.
    plain: LongSum<4>,
}

impl From<Word> for Sum {
    #[inline]
    fn from(residue: Word) -> Self {
        Self { residues: Slots::default(), plain: residue.into() }
    }
}

struct Primes {
    /// The largest below 2^28.
    moduli: Vec<Modulus>,
    product: Int,
    /// `8q`, `4q`, `2q` and `q`.
    multiples: [Slots; 4],
    bounds: Slots,
    /// `-1 / q` modulo 2^32.
    minus_inverses: Slots,
    /// What each half of a limb is worth, times 2^32; and the same over the product of the other primes.
    of_values: [Slots; 8],
    of_factors: [Slots; 8],
}

static SHORT: LazyLock<Primes> = LazyLock::new(|| {
    let primes = (0..1u64 << 28).rev().filter(|&q| integer::is_prime(&q.into()));
    let moduli: Vec<Modulus> = primes.take(PRIMES).map(Modulus::new).collect();
    let product = moduli.iter().fold(Int::ONE, |product, q| product * q.p);
    let each = |number: &dyn Fn(&Modulus) -> u64| Slots(std::array::from_fn(|i| moduli.get(i).map_or(0, number)));
    let worth = |half: usize, q: &Modulus| integer::residue(&(Int::ONE << (32 * half + 32)), q.p);
    let inverse_of_others = |q: &Modulus| q.inv(integer::residue(&(&product / q.p), q.p));
    Primes {
        multiples: [8, 4, 2, 1].map(|times| each(&|q| times * q.p)),
        bounds: each(&|q| (8 * q.p) << 32),
        minus_inverses: each(&|q| ((q.inv(q.reduce(1 << 32)) << 32) - 1) / q.p),
        of_values: std::array::from_fn(|half| each(&|q| worth(half, q))),
        of_factors: std::array::from_fn(|half| each(&|q| q.mul(worth(half, q), inverse_of_others(q)))),
        moduli,
        product,
    }
});

#[inline(always)]
const fn vectors<S: Simd>() -> usize {
    PRIMES.div_ceil(S::BYTES / 8)
}

impl Primes {
    /// Vector `k` of the residues, by Montgomery's reduction. Each is below `9q`.
    #[inline(always)]
    fn residues<S: Simd>(&self, simd: S, n: &Word, worths: &[Slots; 8], k: usize) -> S::Vector {
        let mut sum = simd.zero();
        for (&half, worth) in bytemuck::must_cast_ref::<_, [i32; 8]>(&n.0).iter().zip(worths) {
            sum = simd.add64(sum, simd.mul64(simd.splat32(half), load::<S>(&worth.0, k)));
        }
        let multiplier = simd.mul64(sum, load::<S>(&self.minus_inverses.0, k));
        simd.upper_halves64(simd.add64(sum, simd.mul64(multiplier, load::<S>(&self.multiples[3].0, k))))
    }

    /// For at most `ROWS` rows.
    #[inline(always)]
    fn add_block<S: Simd, C: Column, const ROWS: usize>(
        &self,
        simd: S,
        sums: &mut [Lanes<Sum>],
        columns: &[C],
        rows: &[&[Word]],
        factors: &[[Word; LANES]],
    ) {
        let mut lanes: Vec<(usize, [Slots; ROWS])> = Vec::with_capacity(LANES);
        for lane in (0..LANES).filter(|&lane| factors.iter().any(|factors| !factors[lane].is_zero())) {
            let mut converted = [Slots::default(); ROWS];
            for (slots, factors) in converted.iter_mut().zip(factors) {
                for k in 0..vectors::<S>() {
                    let mut residues = self.residues(simd, &factors[lane], &self.of_factors, k);
                    for multiple in &self.multiples {
                        residues = fold(simd, residues, load::<S>(&multiple.0, k));
                    }
                    store::<S>(&mut slots.0, k, residues);
                }
            }
            lanes.push((lane, converted));
        }
        // An odd column goes with itself.
        let mut values = [[Slots::default(); 2]; ROWS];
        for (from, two) in (0..).step_by(2).zip(columns.chunks(2)) {
            for (slots, row) in values.iter_mut().zip(rows) {
                for (slots, value) in slots.iter_mut().zip(&row[from..][..two.len()]) {
                    for k in 0..vectors::<S>() {
                        store::<S>(&mut slots.0, k, self.residues(simd, value, &self.of_values, k));
                    }
                }
            }
            for (lane, factors) in &lanes {
                let mut totals = [[simd.zero(); MOST_VECTORS]; 2];
                for (values, factor) in values.iter().zip(factors).take(rows.len()) {
                    for k in 0..vectors::<S>() {
                        for (totals, value) in totals.iter_mut().zip(values) {
                            totals[k] =
                                simd.add64(totals[k], simd.mul64(load::<S>(&value.0, k), load::<S>(&factor.0, k)));
                        }
                    }
                }
                for (c, totals) in totals.iter().enumerate() {
                    let Some(column) = two.get(c) else { break };
                    let old = &mut sums[column.index()].0[*lane].residues.0;
                    for (k, &total) in totals[..vectors::<S>()].iter().enumerate() {
                        let sum = simd.add64(load::<S>(old, k), total);
                        store::<S>(old, k, fold(simd, sum, load::<S>(&self.bounds.0, k)));
                    }
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
pub struct ResidueSystem {
    long: Long<4>,
    /// Modulo the prime, and times Montgomery's 2^320: for each short one the product of the others, and minus that of all.
    others: [Word; PRIMES],
    minus_product: Word,
    pub(super) instructions: Instructions,
}

impl ResidueSystem {
    pub fn new(p: &Int) -> Self {
        let word = |n: Int| Limbs::new(integer::limbs(&integer::modulo(n << 320, p)));
        Self {
            long: Long::new(p),
            others: std::array::from_fn(|i| word(&SHORT.product / SHORT.moduli[i].p)),
            minus_product: word(-&SHORT.product),
            instructions: Instructions::fastest(),
        }
    }

    /// With residues `r`, the number is the product of the primes times the fractional part of the sum of all `r/q`. It is
    /// so far below that product that rounding tells the whole part.
    fn combined(&self, residues: &Slots) -> Word {
        let mut limbs = [0u128; 4];
        let mut add = |times: u64, n: &Word| {
            limbs.iter_mut().zip(n.0).for_each(|(sum, limb)| *sum += u128::from(times) * u128::from(limb));
        };
        // Each `q` is so near 2^28 that dividing by that is as good.
        let mut total = 1 << 27;
        for (q, &r, others) in itertools::izip!(&SHORT.moduli, &residues.0, &self.others) {
            total += q.reduce(r);
            add(q.reduce(r), others);
        }
        add(total >> 28, &self.minus_product);
        let mut carry = 0;
        let low = Limbs(limbs.map(|limb| {
            let sum = carry + limb;
            carry = sum >> 64;
            sum as u64
        }));
        self.long.over_r(&LongSum::of_halves(low, Word::narrow(carry as u64)))
    }
}

field_of_long!(ResidueSystem, Word);

impl Kernel for ResidueSystem {
    type Sum = Sum;

    fn capped_prime(&self) -> u64 {
        self.long.capped_prime()
    }

    #[inline]
    fn mul_add(&self, sum: Sum, a: Word, b: Word) -> Sum {
        Sum { plain: self.long.mul_add(sum.plain, a, b), ..sum }
    }

    #[inline]
    fn reduce(&self, sum: Sum) -> Word {
        let plain = self.long.reduce(sum.plain);
        if sum.residues.is_clear() { plain } else { self.long.add(&plain, &self.combined(&sum.residues)) }
    }

    fn is_clear(sums: &Lanes<Sum>) -> bool {
        sums.0.iter().all(|sum| sum.residues.is_clear() && sum.plain.is_clear())
    }

    fn gather<C: Column>(&self, vectors: &[[Word; LANES]], columns: &[C], values: &[Word]) -> Lanes<Sum> {
        Lanes(self.long.gather(vectors, columns, values).0.map(|plain| Sum { residues: Slots::default(), plain }))
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<Sum>], columns: &[C], values: &[Word], factors: &[Word; LANES]) {
        with_simd!(
            self.instructions,
            |simd| SHORT.add_block::<_, _, 1>(
                simd,
                sums,
                &columns[..values.len()],
                &[values],
                std::slice::from_ref(factors)
            ),
            portable_add_row(self, sums, columns, values, factors)
        )
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<Sum>], columns: &[C], rows: &[&[Word]], factors: &[[Word; LANES]]) {
        with_simd!(
            self.instructions,
            |simd| for (rows, factors) in rows.chunks(MOST_ROWS).zip(factors.chunks(MOST_ROWS)) {
                SHORT.add_block::<_, _, MOST_ROWS>(simd, sums, columns, rows, factors);
            },
            add_each_row(self, sums, columns, rows, factors)
        )
    }
}
