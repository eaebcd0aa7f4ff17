//! Dense blocks of rows, for vectors of any width. The sums of a few columns stay in registers while all the rows are
//! added to them.

use super::instructions::{Simd, prefetch};
use super::vector::{fold, load, store};
use super::{Column, LANES, Lanes};
use bytemuck::must_cast;

/// The most rows that one pass takes.
pub const MOST_ROWS: usize = 32;

/// One instruction multiplies two rows and adds the products, which together are below the bound. The columns are in
/// fours.
#[inline(always)]
pub fn add_rows_small<S: Simd, C: Column>(
    simd: S,
    bound: u32,
    sums: &mut [Lanes<u32>],
    columns: &[[C; 4]],
    rows: &[&[u16]],
    factors: &[[u16; LANES]],
) {
    let vectors = 64 / S::BYTES;
    let bound = simd.splat32(bound as i32);
    let mut pairs = [([&[] as &[[u16; 4]]; 2], [[0u16; 2]; LANES]); MOST_ROWS / 2];
    for (pair, (rows, factors)) in pairs.iter_mut().zip(rows.chunks(2).zip(factors.chunks(2))) {
        pair.0 = [rows[0].as_chunks().0, rows[rows.len() - 1].as_chunks().0];
        let second = factors.get(1).unwrap_or(&[0; LANES]);
        for lane in 0..LANES {
            pair.1[lane] = [factors[0][lane], second[lane]];
        }
    }
    for (place, four) in columns.iter().enumerate() {
        if place % 8 == 0 {
            rows.iter().for_each(|row| prefetch(row, 4 * place));
        }
        let mut totals = [[simd.zero(); 4]; 4];
        for ([a, b], factors) in &pairs[..rows.len().div_ceil(2)] {
            let both = simd.interleave16(simd.splat64(must_cast(a[place])), simd.splat64(must_cast(b[place])));
            let values = [simd.first32(both), simd.second32(both), simd.third32(both), simd.fourth32(both)];
            for c in 0..4 {
                for (k, total) in totals[c][..vectors].iter_mut().enumerate() {
                    *total = fold(simd, simd.add32(*total, simd.mul_pairs32(values[c], load::<S>(factors, k))), bound);
                }
            }
        }
        for c in 0..4 {
            let lanes = &mut sums[four[c].index()].0;
            for (k, &total) in totals[c][..vectors].iter().enumerate() {
                let sum = fold(simd, simd.add32(load::<S>(lanes, k), total), bound);
                store::<S>(lanes, k, sum);
            }
        }
    }
}

#[inline(always)]
pub fn add_rows_medium<S: Simd, C: Column>(
    simd: S,
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    rows: &[&[u32]],
    factors: &[[u32; LANES]],
) {
    // Rows beyond the last have no factors, and fill its group.
    let mut block = [(rows[0], [0u64; LANES]); MOST_ROWS];
    let mut busy = [0u128; 4];
    for ((values, wide), (row, factors)) in block.iter_mut().zip(rows.iter().zip(factors)) {
        *values = row;
        for k in 0..128 / S::BYTES {
            store::<S>(wide, k, simd.widen32(&factors[k * S::BYTES / 8..]));
        }
        for (busy, quarter) in busy.iter_mut().zip(must_cast::<_, [u128; 4]>(*factors)) {
            *busy |= quarter;
        }
    }
    // So many products are below p * 2^32, so that one fold serves them all.
    if p >> 30 == 0 && rows.len() > 2 {
        add_to_busy_lanes(simd, busy, p, sums, columns, &block.as_chunks::<4>().0[..rows.len().div_ceil(4)]);
    } else {
        add_to_busy_lanes(simd, busy, p, sums, columns, &block.as_chunks::<2>().0[..rows.len().div_ceil(2)]);
    }
}

/// The values of some rows, and their factors.
type Group<'a, const ROWS: usize> = [(&'a [u32], [u64; LANES]); ROWS];

/// A batch of few rows leaves the later lanes idle. Half the registers hold sums.
#[inline(always)]
fn add_to_busy_lanes<S: Simd, C: Column, const ROWS: usize>(
    simd: S,
    busy: [u128; 4],
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    groups: &[Group<ROWS>],
) {
    macro_rules! add {
        ($vectors:literal by $columns:literal, $from:expr) => {
            add_groups::<S, C, ROWS, $vectors, $columns>(simd, p, sums, columns, $from, groups)
        };
    }
    if const { S::BYTES == 16 } {
        let done = if let [_, _, 0, 0] = busy { add!(4 by 4, 0) } else { add!(8 by 2, 0) };
        add!(8 by 1, done);
    } else if const { S::BYTES == 32 } {
        let done = match busy {
            [_, 0, 0, 0] => add!(1 by 8, 0),
            [_, _, 0, 0] => add!(2 by 4, 0),
            _ => add!(4 by 2, 0),
        };
        add!(4 by 1, done);
    } else {
        let done = if let [_, _, 0, 0] = busy { add!(1 by 8, 0) } else { add!(2 by 8, 0) };
        add!(2 by 1, done);
    }
}

/// Takes the columns from the place `from` on, so many at a time, and says where those that were too few begin.
#[inline(always)]
fn add_groups<S: Simd, C: Column, const ROWS: usize, const VECTORS: usize, const COLUMNS: usize>(
    simd: S,
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    mut from: usize,
    groups: &[Group<ROWS>],
) -> usize {
    let bound = simd.splat64((p << 32) as i64);
    for chunk in columns[from..].as_chunks::<COLUMNS>().0 {
        if from.is_multiple_of(16) {
            groups.as_flattened().iter().for_each(|(values, _)| prefetch(values, from));
        }
        let mut totals = [[simd.zero(); VECTORS]; COLUMNS];
        for c in 0..COLUMNS {
            for (k, total) in totals[c].iter_mut().enumerate() {
                *total = load::<S>(&sums[chunk[c].index()].0, k);
            }
        }
        for group in groups {
            for (values, factors) in group {
                let values = &values[from..from + COLUMNS];
                for c in 0..COLUMNS {
                    let value = simd.splat32(values[c] as i32);
                    for (k, total) in totals[c].iter_mut().enumerate() {
                        *total = simd.add64(*total, simd.mul64(value, load::<S>(factors, k)));
                    }
                }
            }
            for total in totals.as_flattened_mut() {
                *total = fold(simd, *total, bound);
            }
        }
        for c in 0..COLUMNS {
            for (k, &total) in totals[c].iter().enumerate() {
                store::<S>(&mut sums[chunk[c].index()].0, k, total);
            }
        }
        from += COLUMNS;
    }
    from
}
