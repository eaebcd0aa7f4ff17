//! Integers in decimal. An answer over Q may have a million, most of them a few limbs long.

use super::{Int, UnsignedAbs, bits, limbs};
use std::fmt::Write;

/// Up to so many limbs, repeated division is the quickest way.
const SHORT: usize = 16;
/// The greatest power of ten in a limb.
const GROUP: u64 = 10u64.pow(GROUP_DIGITS as u32);
const GROUP_DIGITS: usize = 19;

pub fn write_magnitude(n: &Int, out: &mut String) {
    if bits(n) > 64 * SHORT {
        _ = write!(out, "{}", n.unsigned_abs());
        return;
    }
    let mut rest = [0; SHORT];
    let mut len = rest.iter_mut().zip(limbs(n)).map(|(own, limb)| *own = limb).count();
    let mut groups = [0; SHORT + 1];
    let mut count = 0;
    while len > 1 {
        for limb in rest[..len].iter_mut().rev() {
            let dividend = u128::from(groups[count]) << 64 | u128::from(*limb);
            *limb = (dividend / u128::from(GROUP)) as u64;
            groups[count] = (dividend as u64).wrapping_sub(limb.wrapping_mul(GROUP));
        }
        count += 1;
        len -= usize::from(rest[len - 1] == 0);
    }
    let mut buffer = itoa::Buffer::new();
    out.push_str(buffer.format(rest[0]));
    for &group in groups[..count].iter().rev() {
        let digits = buffer.format(group);
        out.extend(std::iter::repeat_n('0', GROUP_DIGITS - digits.len()));
        out.push_str(digits);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn the_digits_are_those_of_the_library(base in 2..12u32, power in 0..400usize, change in -2..3i32) {
            let n = Int::from(base).pow(power) + change;
            let mut text = String::new();
            write_magnitude(&n, &mut text);
            prop_assert_eq!(text, n.unsigned_abs().to_string());
        }
    }
}
