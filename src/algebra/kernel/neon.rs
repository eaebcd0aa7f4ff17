//! The operations of `Simd` that NEON spells in other types, or in more than one instruction.

use bytemuck::must_cast;
use std::arch::aarch64::*;

type Vector = uint32x4_t;

#[inline]
#[target_feature(enable = "neon")]
pub fn zero() -> Vector {
    vdupq_n_u32(0)
}

#[inline]
#[target_feature(enable = "neon")]
pub fn splat16(a: i16) -> Vector {
    must_cast(vdupq_n_s16(a))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn splat32(a: i32) -> Vector {
    must_cast(vdupq_n_s32(a))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn splat64(a: i64) -> Vector {
    must_cast(vdupq_n_s64(a))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn add64(a: Vector, b: Vector) -> Vector {
    must_cast(vaddq_u64(must_cast(a), must_cast(b)))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn widen32(numbers: &[u32]) -> Vector {
    must_cast(vmovl_u32(must_cast([numbers[0], numbers[1]])))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn mul64(a: Vector, b: Vector) -> Vector {
    must_cast(vmull_u32(vmovn_u64(must_cast(a)), vmovn_u64(must_cast(b))))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn mul_pairs32(a: Vector, b: Vector) -> Vector {
    let [a, b]: [uint16x8_t; 2] = must_cast([a, b]);
    vpaddq_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn upper_halves64(a: Vector) -> Vector {
    must_cast(vshrq_n_u64::<32>(must_cast(a)))
}

#[inline]
#[target_feature(enable = "neon")]
pub fn interleave16(a: Vector, b: Vector) -> Vector {
    must_cast(vzip1q_u16(must_cast(a), must_cast(b)))
}
