//! The loops over one row, for vectors of any width. Each has a portable twin in the parent module.
//!
//! Everything is inlined into `with_simd!`, which is why there are no closures here.

use super::instructions::Simd;
use super::{Column, LANES, Lanes};
use bytemuck::{Pod, bytes_of, cast_slice, cast_slice_mut, pod_read_unaligned};

/// The most vectors that the lanes of a column fill.
const MOST_VECTORS: usize = 8;

/// Vector `k` of some numbers.
#[inline(always)]
pub fn load<S: Simd>(numbers: &[impl Pod], k: usize) -> S::Vector {
    pod_read_unaligned(&cast_slice(numbers)[k * S::BYTES..][..S::BYTES])
}

#[inline(always)]
pub fn store<S: Simd>(numbers: &mut [impl Pod], k: usize, vector: S::Vector) {
    cast_slice_mut(numbers)[k * S::BYTES..][..S::BYTES].copy_from_slice(bytes_of(&vector));
}

/// Each word in a part of twice its width.
#[inline(always)]
fn widened<Word: Copy, Sum: Pod + From<Word>>(words: &[Word; LANES]) -> [Sum; LANES] {
    let mut parts = [Sum::zeroed(); LANES];
    for lane in 0..LANES {
        parts[lane] = words[lane].into();
    }
    parts
}

/// Subtracts `bound` from each 32-bit part that is not below it.
#[inline(always)]
pub fn fold<S: Simd>(simd: S, sums: S::Vector, bound: S::Vector) -> S::Vector {
    simd.min32(sums, simd.sub32(sums, bound))
}

/// The upper half of each factor is zero, so the copy of the value there adds nothing.
#[inline(always)]
fn mul_add_small<S: Simd>(simd: S, sums: S::Vector, value: u16, factors: S::Vector, bound: u32) -> S::Vector {
    let products = simd.mul_pairs32(simd.splat16(value as i16), factors);
    fold(simd, simd.add32(sums, products), simd.splat32(bound as i32))
}

#[inline(always)]
fn mul_add_medium<S: Simd>(simd: S, sums: S::Vector, value: u32, factors: S::Vector, p: u64) -> S::Vector {
    let products = simd.mul64(simd.splat32(value as i32), factors);
    fold(simd, simd.add64(sums, products), simd.splat64((p << 32) as i64))
}

#[inline(always)]
pub fn add_row_small<S: Simd, C: Column>(
    simd: S,
    bound: u32,
    sums: &mut [Lanes<u32>],
    columns: &[C],
    values: &[u16],
    factors: &[u16; LANES],
) {
    let factors: [u32; LANES] = widened(factors);
    for (column, &value) in columns.iter().zip(values) {
        let lanes = &mut sums[column.index()].0;
        for k in 0..size_of_val(lanes) / S::BYTES {
            let sum = mul_add_small(simd, load::<S>(lanes, k), value, load::<S>(&factors, k), bound);
            store::<S>(lanes, k, sum);
        }
    }
}

#[inline(always)]
pub fn add_row_medium<S: Simd, C: Column>(
    simd: S,
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    values: &[u32],
    factors: &[u32; LANES],
) {
    // A batch of few rows leaves the later lanes idle.
    match bytemuck::must_cast::<_, [u128; 4]>(*factors) {
        [_, 0, 0, 0] if S::BYTES <= 32 => add_row_to_first(simd, 32 / S::BYTES, p, sums, columns, values, factors),
        [_, _, 0, 0] => add_row_to_first(simd, 64 / S::BYTES, p, sums, columns, values, factors),
        _ => add_row_to_first(simd, 128 / S::BYTES, p, sums, columns, values, factors),
    }
}

#[inline(always)]
fn add_row_to_first<S: Simd, C: Column>(
    simd: S,
    vectors: usize,
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    values: &[u32],
    factors: &[u32; LANES],
) {
    let mut wide = [simd.zero(); MOST_VECTORS];
    for (k, wide) in wide[..vectors].iter_mut().enumerate() {
        *wide = simd.widen32(&factors[k * S::BYTES / 8..]);
    }
    for (column, &value) in columns.iter().zip(values) {
        let lanes = &mut sums[column.index()].0;
        for (k, &factors) in wide[..vectors].iter().enumerate() {
            let sum = mul_add_medium(simd, load::<S>(lanes, k), value, factors, p);
            store::<S>(lanes, k, sum);
        }
    }
}

#[inline(always)]
pub fn gather_small<S: Simd, C: Column>(
    simd: S,
    bound: u32,
    vectors: &[[u16; LANES]],
    columns: &[C],
    values: &[u16],
) -> Lanes<u32> {
    let mut sums = Lanes::<u32>::default();
    for (column, &value) in columns.iter().zip(values) {
        let entries: [u32; LANES] = widened(&vectors[column.index()]);
        for k in 0..size_of_val(&entries) / S::BYTES {
            let sum = mul_add_small(simd, load::<S>(&sums.0, k), value, load::<S>(&entries, k), bound);
            store::<S>(&mut sums.0, k, sum);
        }
    }
    sums
}

#[inline(always)]
pub fn gather_medium<S: Simd, C: Column>(
    simd: S,
    p: u64,
    vectors: &[[u32; LANES]],
    columns: &[C],
    values: &[u32],
) -> Lanes<u64> {
    let mut totals = [simd.zero(); MOST_VECTORS];
    let totals = &mut totals[..128 / S::BYTES];
    // Two products are below the bound, and are added before the total is waited for.
    let (pairs, _) = columns[..values.len()].as_chunks::<2>();
    for ([c, d], &[a, b]) in pairs.iter().zip(values.as_chunks::<2>().0) {
        for (k, total) in totals.iter_mut().enumerate() {
            let first = simd.mul64(simd.splat32(a as i32), simd.widen32(&vectors[c.index()][k * S::BYTES / 8..]));
            let second = simd.mul64(simd.splat32(b as i32), simd.widen32(&vectors[d.index()][k * S::BYTES / 8..]));
            *total = fold(simd, simd.add64(*total, simd.add64(first, second)), simd.splat64((p << 32) as i64));
        }
    }
    let mut sums = Lanes::<u64>::default();
    for (k, &(mut total)) in totals.iter().enumerate() {
        if let Some(&value) = values.get(2 * pairs.len()) {
            let entries = &vectors[columns[2 * pairs.len()].index()];
            total = mul_add_medium(simd, total, value, simd.widen32(&entries[k * S::BYTES / 8..]), p);
        }
        store::<S>(&mut sums.0, k, total);
    }
    sums
}

/// The dot product of two lists of one length, but for a multiple of `bound`.
#[inline(always)]
pub fn dot_small<S: Simd>(simd: S, bound: u32, a: &[u16], b: &[u16]) -> u64 {
    let [a, b] = [a.chunks_exact(S::BYTES / 2), b.chunks_exact(S::BYTES / 2)];
    let mut total = 0;
    for (&a, &b) in a.remainder().iter().zip(b.remainder()) {
        total += u64::from(a) * u64::from(b);
    }
    let mut sums = simd.zero();
    for (a, b) in a.zip(b) {
        // Two products are below 2p^2, which is below the bound.
        let products = simd.mul_pairs32(load::<S>(a, 0), load::<S>(b, 0));
        sums = fold(simd, simd.add32(sums, products), simd.splat32(bound as i32));
    }
    for &part in cast_slice::<_, u32>(&[sums]) {
        total += u64::from(part);
    }
    total
}

#[inline(always)]
fn two_products<S: Simd>(simd: S, a: &[u32], b: &[u32], k: usize) -> S::Vector {
    let [a, b] = [load::<S>(a, k), load::<S>(b, k)];
    simd.add64(simd.mul64(a, b), simd.mul64(simd.upper_halves64(a), simd.upper_halves64(b)))
}

/// The dot product of two lists of one length, as `low + 2^32 * high`. Four products must fit a word.
///
/// The sums of four are added with wrapping, and their upper halves apart, which tell what was lost.
#[inline(always)]
pub fn dot_medium<S: Simd>(simd: S, a: &[u32], b: &[u32]) -> [u64; 2] {
    let mut wrapped = simd.zero();
    let mut upper = simd.zero();
    let [a, b] = [a.chunks_exact(S::BYTES / 2), b.chunks_exact(S::BYTES / 2)];
    let [mut a_rest, mut b_rest] = [a.remainder(), b.remainder()];
    if a_rest.len() >= S::BYTES / 4 {
        wrapped = two_products(simd, a_rest, b_rest, 0);
        upper = simd.upper_halves64(wrapped);
        [a_rest, b_rest] = [&a_rest[S::BYTES / 4..], &b_rest[S::BYTES / 4..]];
    }
    for (a, b) in a.zip(b) {
        let sums = simd.add64(two_products(simd, a, b, 0), two_products(simd, a, b, 1));
        wrapped = simd.add64(wrapped, sums);
        upper = simd.add64(upper, simd.upper_halves64(sums));
    }
    let mut low = 0u64;
    let mut high = 0;
    for (&wrapped, &upper) in cast_slice::<_, u64>(&[wrapped]).iter().zip(cast_slice::<_, u64>(&[upper])) {
        low = low.wrapping_add(wrapped);
        high += upper;
    }
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        let product = u64::from(a) * u64::from(b);
        low = low.wrapping_add(product);
        high += product >> 32;
    }
    [low.wrapping_sub(high << 32), high]
}
