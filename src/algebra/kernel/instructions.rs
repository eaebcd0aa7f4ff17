//! The vector instructions of the processor, chosen when the program runs.
//!
//! All the `unsafe` of the kernels is here. An `Avx2`, an `Avx512` or a `Neon` is made only where its instructions were
//! detected, and they need nothing else: memory is read and written only through checked slices.

#[cfg(target_arch = "x86_64")]
use std::arch::{is_x86_feature_detected, x86_64::*};
#[cfg(target_arch = "aarch64")]
use {super::neon, std::arch::aarch64::*};

#[derive(Clone, Copy, Debug)]
pub enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

impl Instructions {
    /// Those that this processor has, from the slowest.
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Self::Avx2(Avx2(()))),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw"))
                .then_some(Self::Avx512(Avx512(()))),
            #[cfg(target_arch = "aarch64")]
            std::arch::is_aarch64_feature_detected!("neon").then_some(Self::Neon(Neon(()))),
        ]
        .into_iter()
        .flatten()
    }

    pub fn fastest() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }
}

/// Evaluates `$vector` with `$simd` bound to the instructions, or `$portable` where there are none. A lone expression
/// serves as both, and is left to the compiler to vectorize.
macro_rules! with_simd {
    ($instructions:expr, |$simd:pat_param| $vector:expr, $portable:expr) => {
        match $instructions {
            Instructions::Portable => $portable,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(simd) => simd.run(
                #[inline(always)]
                |$simd| $vector,
            ),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(simd) => simd.run(
                #[inline(always)]
                |$simd| $vector,
            ),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon(simd) => simd.run(
                #[inline(always)]
                |$simd| $vector,
            ),
        }
    };
    ($instructions:expr, $both:expr) => {
        with_simd!($instructions, |_| $both, $both)
    };
}
pub(super) use with_simd;

/// Asks for the values some way beyond a place. The processor does not foresee that for many rows that are read by turns.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[inline(always)]
pub fn prefetch<T>(values: &[T], place: usize) {
    const BYTES_AHEAD: usize = 192;
    let _address = values.as_ptr().wrapping_add(place).wrapping_byte_add(BYTES_AHEAD);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it reads nothing that a program can see, so any address will do.
    unsafe {
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

/// A proof that the processor has some instructions.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! proof {
    ($name:ident, $features:literal) => {
        #[derive(Clone, Copy, Debug)]
        pub struct $name(());

        impl $name {
            /// What is inlined into `work` is compiled for the instructions.
            #[inline(always)]
            pub fn run<T>(self, work: impl FnOnce(Self) -> T) -> T {
                #[target_feature(enable = $features)]
                fn enabled<T>(simd: $name, work: impl FnOnce($name) -> T) -> T {
                    work(simd)
                }
                // SAFETY: the features were detected when `self` was made.
                unsafe { enabled(self, work) }
            }
        }
    };
}
#[cfg(target_arch = "x86_64")]
proof!(Avx2, "avx2");
#[cfg(target_arch = "x86_64")]
proof!(Avx512, "avx512f,avx512bw");
#[cfg(target_arch = "aarch64")]
proof!(Neon, "neon");

/// Each row is a method of [`Simd`], and its instruction in AVX2, in AVX-512 and in NEON.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*) = $narrow:path, $wide:path, $arm:path;)*) => {
        /// The number in a name is the bits of the parts that it works on.
        pub trait Simd: Copy {
            type Vector: bytemuck::Pod;
            const BYTES: usize = size_of::<Self::Vector>();
            $($(#[$doc])* fn $name(self, $($argument: $type),*) -> Self::Vector;)*
        }
        #[cfg(target_arch = "x86_64")]
        operations!(Avx2, __m256i, $($name($($argument: $type),*) = $narrow;)*);
        #[cfg(target_arch = "aarch64")]
        operations!(Neon, uint32x4_t, $($name($($argument: $type),*) = $arm;)*);
        #[cfg(target_arch = "x86_64")]
        operations!(Avx512, __m512i, $($name($($argument: $type),*) = $wide;)*);
    };
    ($proof:ident, $vector:ident, $($name:ident($($argument:ident: $type:ty),*) = $instruction:path;)*) => {
        impl Simd for $proof {
            type Vector = $vector;
            $(
                #[inline(always)]
                fn $name(self, $($argument: $type),*) -> $vector {
                    // SAFETY: the instruction was detected when `self` was made.
                    unsafe { $instruction($($argument),*) }
                }
            )*
        }
    };
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
operations! {
    zero() = _mm256_setzero_si256, _mm512_setzero_si512, neon::zero;
    splat16(a: i16) = _mm256_set1_epi16, _mm512_set1_epi16, neon::splat16;
    splat32(a: i32) = _mm256_set1_epi32, _mm512_set1_epi32, neon::splat32;
    splat64(a: i64) = _mm256_set1_epi64x, _mm512_set1_epi64, neon::splat64;
    add32(a: Self::Vector, b: Self::Vector) = _mm256_add_epi32, _mm512_add_epi32, vaddq_u32;
    add64(a: Self::Vector, b: Self::Vector) = _mm256_add_epi64, _mm512_add_epi64, neon::add64;
    sub32(a: Self::Vector, b: Self::Vector) = _mm256_sub_epi32, _mm512_sub_epi32, vsubq_u32;
    #[cfg_attr(target_arch = "aarch64", allow(dead_code))]
    or(a: Self::Vector, b: Self::Vector) = _mm256_or_si256, _mm512_or_si512, vorrq_u32;
    min32(a: Self::Vector, b: Self::Vector) = _mm256_min_epu32, _mm512_min_epu32, vminq_u32;
    /// The first numbers of the list, each in a part of 64 bits.
    widen32(numbers: &[u32]) = widen_four, widen_eight, neon::widen32;
    /// Multiplies the lower halves of the parts.
    mul64(a: Self::Vector, b: Self::Vector) = _mm256_mul_epu32, _mm512_mul_epu32, neon::mul64;
    /// Multiplies the lower halves of the parts, and the upper ones, and adds the two. The halves are below 2^15.
    mul_pairs32(a: Self::Vector, b: Self::Vector) = _mm256_madd_epi16, _mm512_madd_epi16, neon::mul_pairs32;
    upper_halves64(a: Self::Vector) = _mm256_srli_epi64::<32>, _mm512_srli_epi64::<32>, neon::upper_halves64;
    /// In each group of eight parts, the first four of `a` and of `b` by turns.
    interleave16(a: Self::Vector, b: Self::Vector) = _mm256_unpacklo_epi16, _mm512_unpacklo_epi16, neon::interleave16;
    /// Fills each group of four parts with its first.
    first32(a: Self::Vector) = _mm256_shuffle_epi32::<0x00>, _mm512_shuffle_epi32::<0x00>, vdupq_laneq_u32::<0>;
    second32(a: Self::Vector) = _mm256_shuffle_epi32::<0x55>, _mm512_shuffle_epi32::<0x55>, vdupq_laneq_u32::<1>;
    third32(a: Self::Vector) = _mm256_shuffle_epi32::<0xaa>, _mm512_shuffle_epi32::<0xaa>, vdupq_laneq_u32::<2>;
    fourth32(a: Self::Vector) = _mm256_shuffle_epi32::<0xff>, _mm512_shuffle_epi32::<0xff>, vdupq_laneq_u32::<3>;
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "avx2")]
fn widen_four(numbers: &[u32]) -> __m256i {
    _mm256_cvtepu32_epi64(bytemuck::pod_read_unaligned(bytemuck::cast_slice(&numbers[..4])))
}

#[cfg(target_arch = "x86_64")]
#[inline]
#[target_feature(enable = "avx512f")]
fn widen_eight(numbers: &[u32]) -> __m512i {
    _mm512_cvtepu32_epi64(bytemuck::pod_read_unaligned(bytemuck::cast_slice(&numbers[..8])))
}
