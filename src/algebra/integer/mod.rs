//! Big integers. The algebra has one type of them, `dashu`'s, whose gcd is ten times as fast as `num-bigint`'s. The
//! language and the API have the second, and [`from_big`] and [`to_big`] convert at the border.

mod decimal;
mod primes;
pub mod word;

pub use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
pub use decimal::{write_magnitude, write_quotient};
pub use primes::{is_prime, prime_factors};

use dashu_int::ops::{ExtendedGcd, Gcd, SquareRoot};
use dashu_int::{IBig, Sign, UBig, Word};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::sync::LazyLock;

pub type Int = IBig;
pub type Rational = num_rational::Ratio<Int>;

pub fn from_big(n: &BigInt) -> Int {
    if let Some(small) = n.to_i64() {
        return small.into();
    }
    #[cfg(target_pointer_width = "64")]
    let words = n.magnitude().to_u64_digits();
    #[cfg(not(target_pointer_width = "64"))]
    let words = n.magnitude().to_u32_digits();
    IBig::from_parts(if n.is_negative() { Sign::Negative } else { Sign::Positive }, UBig::from_words(&words))
}

pub fn to_big(n: &Int) -> BigInt {
    if let Ok(small) = i64::try_from(n) {
        return small.into();
    }
    let sign = if is_negative(n) { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
    BigInt::from_slice(sign, &half_limbs(n))
}

/// The magnitude in base 2^32, from the lowest digit.
#[inline]
pub fn half_limbs(n: &Int) -> Cow<'_, [u32]> {
    if cfg!(target_endian = "little") {
        return Cow::Borrowed(bytemuck::must_cast_slice(n.as_sign_words().1));
    }
    limbs(n).flat_map(|limb| [limb as u32, (limb >> 32) as u32]).collect()
}

pub fn is_negative(n: &Int) -> bool {
    n.sign() == Sign::Negative
}

/// Of the magnitude.
#[inline]
pub fn bits(n: &Int) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| 8 * size_of_val(words) - top.leading_zeros() as usize)
}

/// The magnitude in base 2^64, from the lowest digit.
#[inline]
pub fn limbs(n: &Int) -> impl DoubleEndedIterator<Item = u64> + '_ {
    let limb = |words: &[Word]| words.iter().rev().fold(0, |limb, &word| limb << Word::BITS | u128::from(word)) as u64;
    n.as_sign_words().1.chunks(8 / size_of::<Word>()).map(limb)
}

/// One of the [`limbs`], or zero beyond the last.
#[inline]
pub fn limb(n: &Int, place: usize) -> u64 {
    let count = 8 / size_of::<Word>();
    let word = |k: usize| n.as_sign_words().1.get(place.saturating_mul(count).saturating_add(k)).copied().unwrap_or(0);
    (0..count).rev().fold(0, |limb, k| limb << Word::BITS | u128::from(word(k))) as u64
}

/// Undoes [`limbs`].
#[inline]
pub fn from_limbs(limbs: &[u64]) -> Int {
    // Two limbs need no allocation.
    if limbs.iter().skip(2).all(|&limb| limb == 0) {
        return limbs.iter().take(2).rev().fold(0, |n, &limb| n << 64 | u128::from(limb)).into();
    }
    #[cfg(not(target_pointer_width = "64"))]
    let limbs = &limbs.iter().flat_map(|&limb| [limb as Word, (limb >> 32) as Word]).collect::<Vec<_>>();
    UBig::from_words(limbs).into()
}

/// The residue in `0..modulus`.
#[inline]
pub fn modulo(n: Int, modulus: &Int) -> Int {
    let remainder = n % modulus;
    if is_negative(&remainder) { remainder + modulus } else { remainder }
}

/// Modulo a positive number, the residue nearest zero, and the positive one in a tie.
pub fn nearest_residue(n: &Int, modulus: &Int) -> Int {
    let residue = modulo(n.clone(), modulus);
    if &residue << 1 > *modulus { residue - modulus } else { residue }
}

/// A unit modulo `n` that turns `a`, which is not zero, into its gcd with `n`. With `n = 0`, it is the sign.
pub fn normalizing_unit(a: &Int, n: &Int) -> Int {
    if n.is_zero() {
        return a.signum();
    }
    let (d, [mut unit, _]) = extended_gcd(&modulo(a.clone(), n), n);
    // Each of these gives `d`, and some are units.
    while !gcd(&unit, n).is_one() {
        unit += n / &d;
    }
    unit
}

/// The gcd `d` of two positive numbers, and `[s, t]` with `s*a + t*b = d`, of which `s` is the nearest zero.
pub fn extended_gcd(a: &Int, b: &Int) -> (Int, [Int; 2]) {
    let d = gcd(a, b);
    let s = if d == *a {
        Int::ONE
    } else if d == *b {
        Int::ZERO
    } else {
        nearest_residue(&bezout_coefficient(&(a / &d), &(b / &d)), &(b / &d))
    };
    let t = (&d - &s * a) / b;
    (d, [s, t])
}

/// The non-negative greatest common divisor.
pub fn gcd(a: &Int, b: &Int) -> Int {
    match u64::try_from(b) {
        _ if a.is_zero() => b.unsigned_abs().into(),
        Ok(1) => Int::ONE,
        Ok(word @ 2..) if bits(a) <= 512 => gcd_of_words(magnitude_modulo(a, word), word).into(),
        _ => a.gcd(b).into(),
    }
}

/// Stein's algorithm, whose one branch is the end of its loop.
pub fn gcd_of_words(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    let mut a = a >> a.trailing_zeros();
    let mut b = b >> b.trailing_zeros();
    while a != b {
        let zeros = a.wrapping_sub(b).trailing_zeros();
        [a, b] = [a.abs_diff(b) >> zeros, a.min(b)];
    }
    a << twos
}

/// For a short one, where a reciprocal would not pay.
#[inline]
fn magnitude_modulo(n: &Int, modulus: u64) -> u64 {
    limbs(n).rev().fold(0, |rest, limb| match rest {
        0 => limb % modulus,
        _ => ((u128::from(rest) << 64 | u128::from(limb)) % u128::from(modulus)) as u64,
    })
}

/// By one product on each side, where `Rational`'s own comparison would run through a continued fraction.
pub fn compare(a: &Rational, b: &Rational) -> std::cmp::Ordering {
    if a.denom() == b.denom() {
        a.numer().cmp(b.numer())
    } else {
        (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
    }
}

/// All are about equally likely.
pub fn random_below(bound: &Int, rng: &mut fastrand::Rng) -> Int {
    let halves: Vec<u64> = (0..bits(bound) / 32 + 2).map(|_| rng.u32(..).into()).collect();
    from_limbs(&halves.chunks(2).map(|pair| pair.iter().rfold(0, |limb, half| limb << 32 | half)).collect::<Vec<_>>())
        % bound
}

/// A `u` for which `u * a` is the gcd of the two, modulo the positive `m`.
pub fn bezout_coefficient(a: &Int, m: &Int) -> Int {
    a.gcd_ext(m).1
}

/// Divides the integers by their gcd, and returns it. They must not all be zero.
pub fn remove_content(integers: &mut [Int]) -> Int {
    let mut content = integers.iter().filter(|n| !n.is_zero()).min_by_key(|n| n.bit_len()).cloned().unwrap_or_default();
    for n in integers.iter() {
        content = gcd(&content, n);
        if content.is_one() {
            return content;
        }
    }
    integers.iter_mut().for_each(|n| *n /= &content);
    content
}

/// The residue in `0..p`, for `p < 2^63`.
pub fn residue(n: &Int, p: u64) -> u64 {
    if bits(n) > 512 {
        return (n % p as i64).rem_euclid(p as i64) as u64;
    }
    let rest = magnitude_modulo(n, p);
    if is_negative(n) && rest > 0 { p - rest } else { rest }
}

/// Reads a string of ASCII digits in less than quadratic time.
pub fn parse(digits: &str) -> Int {
    digits.parse().unwrap_or_default()
}

/// Of the magnitude, rounded down.
pub fn square_root(n: &Int) -> Int {
    n.unsigned_abs().sqrt().into()
}

/// Of the magnitude, rounded down.
pub fn root(n: &Int, degree: u32) -> Int {
    n.unsigned_abs().nth_root(degree as usize).into()
}

/// `(r, m)` with `n = r^2 * m`. A square factor stays in `m` only if finding it would mean factoring a huge number.
pub fn split_off_square(n: &Int) -> (Int, Int) {
    let mut root = Int::ONE;
    let mut free = n.signum();
    let mut rest = n * n.signum();
    let mut take = |p: u64, rest: &mut Int| {
        let mut count = 0;
        while !rest.is_zero() && (&*rest % Int::from(p)).is_zero() {
            *rest /= p;
            count += 1;
        }
        root *= Int::from(p).pow(count / 2);
        free *= Int::from(p).pow(count % 2);
    };
    if n.bit_len() > 63 {
        static PRIMES: LazyLock<Vec<u64>> =
            LazyLock::new(|| (2..1 << 14).filter(|&p| machine_prime::is_prime(p)).collect());
        static PRODUCT: LazyLock<Int> = LazyLock::new(|| PRIMES.iter().map(|&p| Int::from(p)).product());
        let mut smooth = gcd(&PRODUCT, &rest);
        for &p in PRIMES.iter() {
            if smooth.is_one() {
                break;
            } else if residue(&smooth, p) == 0 {
                smooth /= p;
                take(p, &mut rest);
            }
        }
    }
    if let Ok(word @ 2..) = u64::try_from(&rest) {
        primes::prime_factors(word).into_iter().for_each(|p| take(p, &mut rest));
    }
    match square_root(&rest) {
        last if &last * &last == rest => (root * last, if n.is_zero() { Int::ONE } else { free }),
        _ => (root, free * rest),
    }
}
