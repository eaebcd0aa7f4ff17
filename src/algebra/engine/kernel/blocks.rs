//! Dense blocks of rows, in AVX2. The sums of a few columns stay in registers while all the rows are added to them.

use super::{Column, LANES, Lanes, avx2};
use bytemuck::must_cast;
use std::arch::x86_64::*;

/// The most rows that one pass takes.
const ROWS: usize = 32;

/// One instruction multiplies two rows and adds the products, which together are below the bound.
#[target_feature(enable = "avx2")]
pub fn add_rows_small<C: Column>(
    bound: u32,
    sums: &mut [Lanes<u32>],
    columns: &[C],
    rows: &[&[u16]],
    factors: &[[u16; LANES]],
) {
    let (fours, rest) = columns.as_chunks::<4>();
    let bounds = _mm256_set1_epi32(bound as i32);
    for (rows, factors) in rows.chunks(ROWS).zip(factors.chunks(ROWS)) {
        let mut pairs = [([&[] as &[[u16; 4]]; 2], [_mm256_setzero_si256(); 2]); ROWS / 2];
        for (pair, (rows, factors)) in pairs.iter_mut().zip(rows.chunks(2).zip(factors.chunks(2))) {
            let second = factors.get(1).unwrap_or(&[0; LANES]);
            let both: [[u16; 2]; LANES] = std::array::from_fn(|lane| [factors[0][lane], second[lane]]);
            *pair = ([rows[0].as_chunks().0, rows[rows.len() - 1].as_chunks().0], must_cast(both));
        }
        for (place, four) in fours.iter().enumerate() {
            let mut totals = [[_mm256_setzero_si256(); 2]; 4];
            for ([a, b], factors) in &pairs[..rows.len().div_ceil(2)] {
                let a = _mm256_set1_epi64x(must_cast(a[place]));
                let both = _mm256_unpacklo_epi16(a, _mm256_set1_epi64x(must_cast(b[place])));
                let values = [
                    _mm256_shuffle_epi32::<0x00>(both),
                    _mm256_shuffle_epi32::<0x55>(both),
                    _mm256_shuffle_epi32::<0xaa>(both),
                    _mm256_shuffle_epi32::<0xff>(both),
                ];
                for (total, values) in totals.iter_mut().zip(values) {
                    for k in 0..2 {
                        total[k] =
                            avx2::fold(_mm256_add_epi32(total[k], _mm256_madd_epi16(values, factors[k])), bounds);
                    }
                }
            }
            for (column, total) in four.iter().zip(totals) {
                let lanes = &mut sums[column.index()].0;
                let mut vectors: [__m256i; 2] = must_cast(*lanes);
                for k in 0..2 {
                    vectors[k] = avx2::fold(_mm256_add_epi32(vectors[k], total[k]), bounds);
                }
                *lanes = must_cast(vectors);
            }
        }
    }
    if !rest.is_empty() {
        for (row, factors) in rows.iter().zip(factors) {
            avx2::add_row_small(bound, sums, rest, &row[4 * fours.len()..], factors);
        }
    }
}

#[target_feature(enable = "avx2")]
pub fn add_rows_medium<C: Column>(
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    rows: &[&[u32]],
    factors: &[[u32; LANES]],
) {
    // A batch of few rows leaves the later lanes idle.
    let is_idle_from =
        |lane: usize| factors.iter().all(|factors| factors[lane..].iter().fold(0, |any, f| any | f) == 0);
    if !is_idle_from(12) {
        add_rows_to_first::<C, 4, 2>(p, sums, columns, rows, factors);
    } else if !is_idle_from(8) {
        add_rows_to_first::<C, 3, 2>(p, sums, columns, rows, factors);
    } else if !is_idle_from(4) {
        add_rows_to_first::<C, 2, 4>(p, sums, columns, rows, factors);
    } else {
        add_rows_to_first::<C, 1, 8>(p, sums, columns, rows, factors);
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_rows_to_first<C: Column, const VECTORS: usize, const COLUMNS: usize>(
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    mut rows: &[&[u32]],
    mut factors: &[[u32; LANES]],
) {
    let done = columns.len() / COLUMNS * COLUMNS;
    if done < columns.len() {
        for (row, factors) in rows.iter().zip(factors) {
            avx2::add_row_medium(p, sums, &columns[done..], &row[done..], factors);
        }
    }
    while !rows.is_empty() {
        // So many products are below p * 2^32, so that one fold serves them all.
        let count = match rows.len().min(ROWS) {
            most @ 4.. if p >> 30 == 0 => {
                add_groups::<C, VECTORS, COLUMNS, 4>(p, sums, columns, &rows[..most / 4 * 4], factors)
            }
            most @ 2.. => add_groups::<C, VECTORS, COLUMNS, 2>(p, sums, columns, &rows[..most / 2 * 2], factors),
            _ => {
                avx2::add_row_medium(p, sums, &columns[..done], rows[0], &factors[0]);
                1
            }
        };
        rows = &rows[count..];
        factors = &factors[count..];
    }
}

/// Adds the rows, `GROUP` for each fold, but leaves the columns that do not fill a chunk. Says how many rows there were.
#[inline(never)]
#[target_feature(enable = "avx2")]
fn add_groups<C: Column, const VECTORS: usize, const COLUMNS: usize, const GROUP: usize>(
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    rows: &[&[u32]],
    factors: &[[u32; LANES]],
) -> usize {
    let bound = _mm256_set1_epi64x((p << 32) as i64);
    let mut prepared = [(&[] as &[[u32; COLUMNS]], [_mm256_setzero_si256(); VECTORS]); ROWS];
    for ((values, vectors), (row, &factors)) in prepared.iter_mut().zip(rows.iter().zip(factors)) {
        *values = row.as_chunks().0;
        for (vector, quarter) in vectors.iter_mut().zip(must_cast::<_, [__m128i; 4]>(factors)) {
            *vector = _mm256_cvtepu32_epi64(quarter);
        }
    }
    let (groups, _) = prepared[..rows.len()].as_chunks::<GROUP>();
    for (place, chunk) in columns.as_chunks::<COLUMNS>().0.iter().enumerate() {
        let mut totals = [[_mm256_setzero_si256(); VECTORS]; COLUMNS];
        for c in 0..COLUMNS {
            let (quarters, _) = sums[chunk[c].index()].0.as_chunks::<4>();
            for k in 0..VECTORS {
                totals[c][k] = must_cast(quarters[k]);
            }
        }
        for group in groups {
            for (values, factors) in group {
                let values = &values[place];
                for c in 0..COLUMNS {
                    let value = _mm256_set1_epi32(values[c] as i32);
                    for k in 0..VECTORS {
                        totals[c][k] = _mm256_add_epi64(totals[c][k], _mm256_mul_epu32(value, factors[k]));
                    }
                }
            }
            for total in totals.as_flattened_mut() {
                *total = avx2::fold(*total, bound);
            }
        }
        for c in 0..COLUMNS {
            let (quarters, _) = sums[chunk[c].index()].0.as_chunks_mut::<4>();
            for k in 0..VECTORS {
                quarters[k] = must_cast(totals[c][k]);
            }
        }
    }
    rows.len()
}
