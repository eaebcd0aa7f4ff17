//! The integers modulo a number, as machine words or as long integers.

use crate::convolution::kronecker;
use crate::convolution::ntt::{self, Digits};
use crate::integer::word::{Modulus, Shoup};
use crate::integer::{self, BitTest, Int};
use crate::tower::{CommutativeRing, Field, Integers, Scalar};

/// GF(p) for a prime below 2^63.
#[derive(Debug)]
pub struct Words {
    pub modulus: Modulus,
}

impl Words {
    pub fn new(p: u64) -> Self {
        Self { modulus: Modulus::new(p) }
    }

    fn bits(&self) -> usize {
        (self.modulus.p - 1).bit_len()
    }

    #[inline(always)]
    fn sum_of_products<'a>(&self, pairs: impl ExactSizeIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        if pairs.len().bit_len() + 2 * self.modulus.p.bit_len() <= 64 {
            return self.modulus.reduce(pairs.map(|(&a, &b)| narrow_product(a, b)).sum());
        }
        let (sum, carries) = pairs.fold((0u128, 0), |(sum, carries), (&a, &b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        self.modulus.reduce_limbs([sum as u64, (sum >> 64) as u64, carries])
    }
}

/// The product of two numbers below 2^32, in the form that the compiler gives to vector instructions.
#[inline]
fn narrow_product(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

impl Field for Words {
    fn inv(&self, &a: &u64) -> u64 {
        self.modulus.inv(a)
    }

    fn size(&self) -> Option<Int> {
        Some(self.modulus.p.into())
    }

    /// This takes any integer.
    fn import(&self, a: &Scalar) -> u64 {
        if let &Scalar::Small(n) = a {
            return self.integer(n);
        }
        let q = a.rational();
        let magnitude = integer::limbs(q.numer()).rfold(0, |high, low| self.modulus.append(high, low));
        if a.is_negative() { self.modulus.neg(magnitude) } else { magnitude }
    }

    fn random(&self, rng: &mut fastrand::Rng, _: i64) -> u64 {
        rng.u64(..self.modulus.p)
    }
}

impl CommutativeRing for Words {
    type Element = u64;

    #[inline]
    fn integer(&self, n: i64) -> u64 {
        self.modulus.reduce_signed(n)
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        self.modulus.add(a, b)
    }

    #[inline]
    fn neg(&self, &a: &u64) -> u64 {
        self.modulus.neg(a)
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        self.modulus.mul(a, b)
    }

    fn add_multiple(&self, sums: &mut [u64], terms: &[u64], &factor: &u64) {
        let p = self.modulus.p;
        let pairs = sums.iter_mut().zip(terms);
        if p >> 31 == 0 {
            // Without comparisons, which the oldest vector instructions lack for unsigned words.
            let corrected = |n: u64| n.wrapping_sub(p).wrapping_add(n.wrapping_sub(p) >> 32 & p);
            let factor = Shoup::new(factor, p);
            pairs.for_each(|(sum, &term)| *sum = corrected(*sum + corrected(factor.mul_widely(term as u32, p as u32))));
        } else {
            let factor = self.modulus.shoup(factor);
            pairs.for_each(|(sum, &term)| *sum = self.modulus.add(*sum, factor.mul(term, p)));
        }
    }

    #[inline(always)]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of_products(a.iter().zip(b))
    }

    #[inline]
    fn dot_reversed(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of_products(a.iter().zip(b.iter().rev()))
    }

    fn sums_lazily(&self) -> bool {
        true
    }

    fn long(&self) -> usize {
        16 + 2 * self.bits()
    }

    fn long_product(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let reduce = |limbs: [u64; 3]| {
            if let [low, 0, 0] = limbs { self.modulus.reduce(low) } else { self.modulus.reduce_limbs(limbs) }
        };
        let whole = self.wrapped_product(a, b, (a.len() + b.len() - 1).next_power_of_two());
        whole.or_else(|| Some(kronecker::of_words(a, b, self.bits(), reduce)))
    }

    fn wrapped_product(&self, a: &[u64], b: &[u64], n: usize) -> Option<Vec<u64>> {
        let digits = by_transform(a, b, n, self.bits(), |&c| [c].into_iter())?;
        let mut product = vec![0; digits[0].len()];
        let mut weight = 1;
        for (digits, prime) in digits.iter().zip(ntt::primes()) {
            // Shoup's product takes any number that is no longer than its words.
            self.add_multiple(&mut product, &digits.iter().map(|&digit| digit.into()).collect::<Vec<_>>(), &weight);
            weight = self.mul(&weight, &self.modulus.reduce(prime.into()));
        }
        Some(product)
    }
}

/// [`ntt::product`], for coefficients below `2^bits`. Nothing if they are so few that Kronecker's way is faster.
fn by_transform<'a, T, Limbs: Iterator<Item = u64>>(
    a: &'a [T],
    b: &'a [T],
    n: usize,
    bits: usize,
    limbs: impl Fn(&'a T) -> Limbs,
) -> Option<Digits> {
    let [short, long] = [a.len().min(b.len()), a.len().max(b.len())];
    if short < 24 || short * (bits + 4) < 800 || bits > ntt::MOST_BITS / 2 {
        return None;
    }
    let digits = |f: &'a [T]| {
        let mut digits = vec![vec![0; f.len()]; bits.div_ceil(32)];
        for (e, c) in f.iter().enumerate() {
            for (halves, limb) in digits.chunks_mut(2).zip(limbs(c)) {
                halves.iter_mut().zip([limb, limb >> 32]).for_each(|(digits, half)| digits[e] = half as u32);
            }
        }
        digits
    };
    let other = (!std::ptr::eq(a, b)).then(|| digits(b));
    ntt::product(&digits(a), other.as_ref(), n, 2 * bits + (short * long.div_ceil(n)).bit_len())
}

/// Z/m for any modulus, with the elements `0..m`. It is a field if that is prime. Hensel's lifting uses it modulo a
/// power of a prime too, and inverts only units.
#[derive(Debug)]
pub struct Residues {
    pub modulus: Int,
}

impl Residues {
    pub fn reduce(&self, n: &Int) -> Int {
        integer::modulo(n.clone(), &self.modulus)
    }

    /// The congruent integer that is nearest zero.
    pub fn symmetric(&self, n: &Int) -> Int {
        integer::nearest_residue(n, &self.modulus)
    }
}

impl Field for Residues {
    fn inv(&self, a: &Int) -> Int {
        if a.is_one() { Int::ONE } else { self.reduce(&integer::bezout_coefficient(a, &self.modulus)) }
    }

    fn size(&self) -> Option<Int> {
        Some(self.modulus.clone())
    }

    /// This takes any integer.
    fn import(&self, a: &Scalar) -> Int {
        self.reduce(a.rational().numer())
    }
}

impl CommutativeRing for Residues {
    type Element = Int;

    fn integer(&self, n: i64) -> Int {
        self.reduce(&n.into())
    }

    fn add(&self, a: &Int, b: &Int) -> Int {
        let sum = a + b;
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }

    fn neg(&self, a: &Int) -> Int {
        if a.is_zero() { Int::ZERO } else { &self.modulus - a }
    }

    fn mul(&self, a: &Int, b: &Int) -> Int {
        a * b % &self.modulus
    }

    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        Integers.dot(a, b) % &self.modulus
    }

    fn dot_reversed(&self, a: &[Int], b: &[Int]) -> Int {
        Integers.dot_reversed(a, b) % &self.modulus
    }

    fn sums_lazily(&self) -> bool {
        true
    }

    fn long(&self) -> usize {
        Integers.long()
    }

    fn long_product(&self, a: &[Int], b: &[Int]) -> Option<Vec<Int>> {
        let whole = self.wrapped_product(a, b, (a.len() + b.len() - 1).next_power_of_two());
        whole.or_else(|| Some(kronecker::of_integers(a, b).into_iter().map(|c| c % &self.modulus).collect()))
    }

    fn wrapped_product(&self, a: &[Int], b: &[Int], n: usize) -> Option<Vec<Int>> {
        let digits = by_transform(a, b, n, self.modulus.bit_len(), integer::limbs)?;
        let primes: Vec<u32> = ntt::primes().collect();
        let mut limbs: Vec<u64> = Vec::new();
        let coefficient = |e: usize| {
            limbs.clear();
            for (digits, &prime) in digits.iter().zip(&primes).rev() {
                let mut carry = u64::from(digits[e]);
                limbs.iter_mut().for_each(|limb| (*limb, carry) = limb.carrying_mul(prime.into(), carry));
                limbs.extend((carry > 0).then_some(carry));
            }
            integer::from_limbs(&limbs) % &self.modulus
        };
        Some((0..digits[0].len()).map(coefficient).collect())
    }
}
