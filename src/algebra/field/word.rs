//! Arithmetic modulo a prime that fits a machine word.

/// A prime below 2^63, with a reciprocal that replaces division where the prime is below 2^32.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    pub p: u64,
    reciprocal: u64,
}

impl Modulus {
    pub fn new(p: u64) -> Self {
        Self { p, reciprocal: u64::MAX / p }
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u64 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p))
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.p))
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.neg(b))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 { self.reduce(a * b) } else { (u128::from(a) * u128::from(b) % u128::from(self.p)) as u64 }
    }

    /// The inverse of a non-zero residue, by the extended Euclidean algorithm.
    pub fn inv(self, a: u64) -> u64 {
        let (mut r, mut t) = ((self.p, a), (0i64, 1i64));
        while r.1 > 1 {
            let q = r.0 / r.1;
            r = (r.1, r.0 - q * r.1);
            t = (t.1, t.0 - q as i64 * t.1);
        }
        t.1.rem_euclid(self.p as i64) as u64
    }
}
