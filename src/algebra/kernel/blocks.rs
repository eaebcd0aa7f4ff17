//! Dense blocks of rows, for vectors of any width. The sums of a few columns stay in registers while all the rows are
//! added to them.

use super::instructions::{Simd, prefetch};
use super::vector::{ROW_AHEAD, fold, load, prefetch_sums, store};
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
    let mut pairs = [([&[] as &[[u16; 4]]; 2], Lanes([[0u16; 2]; LANES])); MOST_ROWS / 2];
    for (pair, (rows, factors)) in pairs.iter_mut().zip(rows.chunks(2).zip(factors.chunks(2))) {
        pair.0 = [rows[0].as_chunks().0, rows[rows.len() - 1].as_chunks().0];
        let second = factors.get(1).unwrap_or(&[0; LANES]);
        for lane in 0..LANES {
            pair.1.0[lane] = [factors[0][lane], second[lane]];
        }
    }
    for (place, four) in columns.iter().enumerate() {
        if place % 8 == 0 {
            rows.iter().for_each(|row| prefetch(row, 4 * place, ROW_AHEAD));
        }
        for column in columns.get(place + 2).into_iter().flatten() {
            prefetch_sums(sums, Some(column));
        }
        let mut totals = [[simd.zero(); 4]; 4];
        for ([a, b], factors) in &pairs[..rows.len().div_ceil(2)] {
            let both = simd.interleave16(simd.splat64(must_cast(a[place])), simd.splat64(must_cast(b[place])));
            let values = [simd.first32(both), simd.second32(both), simd.third32(both), simd.fourth32(both)];
            for c in 0..4 {
                for (k, total) in totals[c][..vectors].iter_mut().enumerate() {
                    *total =
                        fold(simd, simd.add32(*total, simd.mul_pairs32(values[c], load::<S>(&factors.0, k))), bound);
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
    let mut block = [Row::default(); MOST_ROWS];
    let mut busy = [0u128; 4];
    for (row, factors) in block.iter_mut().zip(factors) {
        for k in 0..128 / S::BYTES {
            store::<S>(&mut row.factors.0, k, simd.widen32(&factors[k * S::BYTES / 8..]));
        }
        for (busy, quarter) in busy.iter_mut().zip(must_cast::<_, [u128; 4]>(*factors)) {
            *busy |= quarter;
        }
    }
    for (from, tile) in (0..).step_by(TILE).zip(columns.chunks(TILE)) {
        for (row, values) in block.iter_mut().zip(rows) {
            prefetch(values, from, ROW_AHEAD);
            match values[from..].first_chunk() {
                Some(whole) => row.values = *whole,
                None => row.values[..tile.len()].copy_from_slice(&values[from..][..tile.len()]),
            }
        }
        let columns = [tile, &columns[from + tile.len()..]];
        // So many products are below p * 2^32, so that one fold serves them all.
        if p >> 30 == 0 && rows.len() > 2 {
            add_to_busy_lanes(simd, busy, p, sums, columns, &block.as_chunks::<4>().0[..rows.len().div_ceil(4)]);
        } else {
            add_to_busy_lanes(simd, busy, p, sums, columns, &block.as_chunks::<2>().0[..rows.len().div_ceil(2)]);
        }
    }
}

/// The values in so many columns are copied beside their factors, where they are read with no check of bounds.
const TILE: usize = 16;

#[derive(Clone, Copy, Default)]
struct Row {
    factors: Lanes<u64>,
    values: [u32; TILE],
}

/// For the columns of a tile, and those after it. A batch of few rows leaves the later lanes idle. Half the registers hold
/// sums.
#[inline(always)]
fn add_to_busy_lanes<S: Simd, C: Column, const ROWS: usize>(
    simd: S,
    busy: [u128; 4],
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: [&[C]; 2],
    groups: &[[Row; ROWS]],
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
    [columns, later]: [&[C]; 2],
    mut from: usize,
    groups: &[[Row; ROWS]],
) -> usize {
    let bound = simd.splat64((p << 32) as i64);
    for chunk in columns[from..].as_chunks::<COLUMNS>().0 {
        let mut totals = [[simd.zero(); VECTORS]; COLUMNS];
        for c in 0..COLUMNS {
            prefetch_sums(sums, later.get(from + c));
            for (k, total) in totals[c].iter_mut().enumerate() {
                *total = load::<S>(&sums[chunk[c].index()].0, k);
            }
        }
        let places = from.min(TILE - COLUMNS);
        for group in groups {
            for Row { factors, values } in group {
                for c in 0..COLUMNS {
                    let value = simd.splat32(values[places + c] as i32);
                    for (k, total) in totals[c].iter_mut().enumerate() {
                        *total = simd.add64(*total, simd.mul64(value, load::<S>(&factors.0, k)));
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
