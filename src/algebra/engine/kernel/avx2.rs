//! The kernels in AVX2. Each has a portable twin in the parent module, and all memory is reached through checked slices.

use super::{Column, Kernel, LANES, Lanes, Medium, Small, portable_dot};
use bytemuck::must_cast;
use std::arch::x86_64::*;

/// Subtracts `bound` from each 32-bit part that is not below it.
#[inline]
#[target_feature(enable = "avx2")]
pub fn fold(sums: __m256i, bound: __m256i) -> __m256i {
    _mm256_min_epu32(sums, _mm256_sub_epi32(sums, bound))
}

#[target_feature(enable = "avx2")]
pub fn add_row_small<C: Column>(
    bound: u32,
    sums: &mut [Lanes<u32>],
    columns: &[C],
    values: &[u16],
    factors: &[u16; LANES],
) {
    let bound = _mm256_set1_epi32(bound as i32);
    let factors: [__m256i; 2] = must_cast(factors.map(u32::from));
    for (column, &value) in columns.iter().zip(values) {
        // The upper half of each factor is zero, so the copy of the value there adds nothing.
        let value = _mm256_set1_epi16(value as i16);
        let lanes = &mut sums[column.index()].0;
        let mut vectors: [__m256i; 2] = must_cast(*lanes);
        for k in 0..2 {
            vectors[k] = fold(_mm256_add_epi32(vectors[k], _mm256_madd_epi16(value, factors[k])), bound);
        }
        *lanes = must_cast(vectors);
    }
}

#[target_feature(enable = "avx2")]
pub fn add_row_medium<C: Column>(
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    values: &[u32],
    factors: &[u32; LANES],
) {
    // A batch of few rows leaves the later lanes idle.
    match must_cast::<_, [u128; 4]>(*factors) {
        [_, 0, 0, 0] => add_row_to_first::<C, 1>(p, sums, columns, values, factors),
        [_, _, 0, 0] => add_row_to_first::<C, 2>(p, sums, columns, values, factors),
        _ => add_row_to_first::<C, 4>(p, sums, columns, values, factors),
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_row_to_first<C: Column, const VECTORS: usize>(
    p: u64,
    sums: &mut [Lanes<u64>],
    columns: &[C],
    values: &[u32],
    factors: &[u32; LANES],
) {
    let bound = _mm256_set1_epi64x((p << 32) as i64);
    let factors: [__m256i; 4] = must_cast(factors.map(u64::from));
    for (column, &value) in columns.iter().zip(values) {
        let value = _mm256_set1_epi32(value as i32);
        let (quarters, _) = sums[column.index()].0.as_chunks_mut::<4>();
        for k in 0..VECTORS {
            quarters[k] =
                must_cast(fold(_mm256_add_epi64(must_cast(quarters[k]), _mm256_mul_epu32(value, factors[k])), bound));
        }
    }
}

#[target_feature(enable = "avx2")]
pub fn gather_medium<C: Column>(p: u64, vectors: &[[u32; LANES]], columns: &[C], values: &[u32]) -> Lanes<u64> {
    let bound = _mm256_set1_epi64x((p << 32) as i64);
    let mut sums = [_mm256_setzero_si256(); 4];
    for (column, &value) in columns.iter().zip(values) {
        let value = _mm256_set1_epi32(value as i32);
        for (sum, entries) in sums.iter_mut().zip(must_cast::<_, [__m128i; 4]>(vectors[column.index()])) {
            *sum = fold(_mm256_add_epi64(*sum, _mm256_mul_epu32(value, _mm256_cvtepu32_epi64(entries))), bound);
        }
    }
    Lanes(must_cast(sums))
}

#[target_feature(enable = "avx2")]
pub fn dot_small(kernel: &Small, a: &[u16], b: &[u16]) -> u16 {
    let bound = _mm256_set1_epi32(kernel.bound as i32);
    let mut sums = _mm256_setzero_si256();
    let len = a.len().min(b.len());
    let (a, a_rest) = a[..len].as_chunks::<16>();
    let (b, b_rest) = b[..len].as_chunks::<16>();
    for (a, b) in a.iter().zip(b) {
        // Two products are below 2p^2, which is below the bound.
        sums = fold(_mm256_add_epi32(sums, _mm256_madd_epi16(must_cast(*a), must_cast(*b))), bound);
    }
    let total: u64 = must_cast::<_, [u32; 8]>(sums).map(u64::from).iter().sum();
    kernel.modulus.reduce(total + u64::from(portable_dot(kernel, a_rest, b_rest))) as u16
}

/// Four products fit a word. Their sums are added with wrapping, and their upper halves apart, which tell what was lost.
#[target_feature(enable = "avx2")]
pub fn dot_medium(kernel: &Medium, a: &[u32], b: &[u32]) -> u32 {
    let mut wrapped = _mm256_setzero_si256();
    let mut upper = _mm256_setzero_si256();
    let len = a.len().min(b.len());
    let (a, a_rest) = a[..len].as_chunks::<16>();
    let (b, b_rest) = b[..len].as_chunks::<16>();
    let two_products = |a: __m256i, b: __m256i| {
        let odd = _mm256_mul_epu32(_mm256_shuffle_epi32::<0xf5>(a), _mm256_srli_epi64::<32>(b));
        _mm256_add_epi64(_mm256_mul_epu32(a, b), odd)
    };
    for (a, b) in a.iter().zip(b) {
        let a: [__m256i; 2] = must_cast(*a);
        let b: [__m256i; 2] = must_cast(*b);
        let sums = _mm256_add_epi64(two_products(a[0], b[0]), two_products(a[1], b[1]));
        wrapped = _mm256_add_epi64(wrapped, sums);
        upper = _mm256_add_epi64(upper, _mm256_srli_epi64::<32>(sums));
    }
    let total = |sums: __m256i| must_cast::<_, [u64; 4]>(sums).into_iter().fold(0, u64::wrapping_add);
    let mut wrapped = total(wrapped);
    let mut upper = total(upper);
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        let product = u64::from(a) * u64::from(b);
        wrapped = wrapped.wrapping_add(product);
        upper += product >> 32;
    }
    kernel.reduce((u64::from(kernel.reduce(upper)) << 32) + wrapped.wrapping_sub(upper << 32))
}
