//! The kernel for primes of one or more whole words.
//!
//! Products are added up as plain integers, with a word to spare, and a sum is reduced once, when it is read. That takes
//! two of Montgomery's reductions, the second to undo the factor that the first brings. Sums are read so much less often
//! than they are added to that residues need not be kept in Montgomery's form.

use super::unsigned::{Column, Limbs, Unsigned};
use super::{Kernel, LANES, Lanes, add_each_row};
use crate::integer::{self, Int};
use crate::tower::{CommutativeRing, Element, Field};

/// Up to this many limbs, all are worked on whatever the prime, so that the loops unroll.
const MOST_UNROLLED: usize = 4;

/// For an odd prime of at most `N` limbs.
#[derive(Clone, Copy)]
pub struct Long<const N: usize> {
    p: Limbs<N>,
    /// The limbs that are worked on. In the prime and in residues, the others are zero.
    len: usize,
    /// `-1 / p` modulo 2^64.
    minus_inverse: u64,
    /// `R^2` modulo the prime, where `R = 2^(64 * (len + 1))`.
    r_squared: Limbs<N>,
}

/// A sum of fewer than 2^64 products of residues.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct LongSum<const N: usize> {
    /// The first `2 * len` of these are the lower digits.
    limbs: [[u64; N]; 2],
    /// The highest digit.
    carries: u64,
}

impl<const N: usize> Default for LongSum<N> {
    #[inline]
    fn default() -> Self {
        Limbs::default().into()
    }
}

impl<const N: usize> From<Limbs<N>> for LongSum<N> {
    #[inline]
    fn from(residue: Limbs<N>) -> Self {
        Self::of_halves(residue, Limbs::default())
    }
}

impl<const N: usize> LongSum<N> {
    #[inline]
    pub fn of_halves(low: Limbs<N>, high: Limbs<N>) -> Self {
        Self { limbs: [low.0, high.0], carries: 0 }
    }

    #[inline]
    pub fn is_clear(&self) -> bool {
        self.limbs.as_flattened().iter().fold(self.carries, |any, limb| any | limb) == 0
    }

    #[inline(always)]
    fn add_product(&mut self, len: usize, a: &Limbs<N>, b: &Limbs<N>) {
        let digits = &mut self.limbs.as_flattened_mut()[..2 * len];
        let mut product = [[0; N]; 2];
        let product = &mut product.as_flattened_mut()[..2 * len];
        for (i, &a) in a.0[..len].iter().enumerate() {
            let mut carry = 0;
            for (digit, &b) in product[i..i + len].iter_mut().zip(&b.0[..len]) {
                (*digit, carry) = a.carrying_mul_add(b, *digit, carry);
            }
            product[i + len] = carry;
        }
        self.carries += u64::from(add(digits, product));
    }
}

/// Returns the carry.
#[inline(always)]
fn add(sum: &mut [u64], term: &[u64]) -> bool {
    let mut carry = false;
    for (digit, &other) in sum.iter_mut().zip(term) {
        (*digit, carry) = digit.carrying_add(other, carry);
    }
    carry
}

/// Returns the borrow.
#[inline(always)]
fn subtract(difference: &mut [u64], term: &[u64]) -> bool {
    let mut borrow = false;
    for (digit, &other) in difference.iter_mut().zip(term) {
        (*digit, borrow) = digit.borrowing_sub(other, borrow);
    }
    borrow
}

impl<const N: usize> Long<N> {
    pub fn new(p: &Int) -> Self {
        let len = if N <= MOST_UNROLLED { N } else { integer::limbs(p).count() };
        let limbs = Limbs::new(integer::limbs(p));
        let low = limbs.0[0];
        // Each step of Newton's iteration doubles the bits that are right.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(low.wrapping_mul(x))));
        let r_squared = (Int::ONE << (128 * (len + 1))) % p;
        Self { p: limbs, len, minus_inverse: inverse.wrapping_neg(), r_squared: Limbs::new(integer::limbs(&r_squared)) }
    }

    /// The same as the field, in a form that tells the compiler what it is at most.
    #[inline(always)]
    fn len(&self) -> usize {
        if N <= MOST_UNROLLED { N } else { self.len.min(N) }
    }

    /// The residue of a number below `2 * p`, which has the given bit above its limbs.
    #[inline(always)]
    fn corrected(&self, n: Limbs<N>, overflow: bool) -> Limbs<N> {
        let mut less = n;
        let borrow = subtract(&mut less.0[..self.len()], &self.p.0);
        std::hint::select_unpredictable(borrow && !overflow, n, less)
    }

    /// Montgomery's reduction: `sum / R` modulo the prime. Each step adds the multiple of the prime that clears the
    /// lowest digit, and drops that. As `sum < 2^64 * p^2 < R * p`, less than `2 * p` is left.
    #[inline(always)]
    pub(super) fn over_r(&self, sum: &LongSum<N>) -> Limbs<N> {
        let len = self.len();
        let mut window = Limbs::default();
        let (low, high) = sum.limbs.as_flattened()[..2 * len].split_at(len);
        window.0[..len].copy_from_slice(low);
        let mut overflow = false;
        for step in 0..len + 1 {
            let multiplier = window.0[0].wrapping_mul(self.minus_inverse);
            let (_, mut carry) = multiplier.carrying_mul(self.p.0[0], window.0[0]);
            for j in 1..len {
                (window.0[j - 1], carry) = multiplier.carrying_mul_add(self.p.0[j], window.0[j], carry);
            }
            (window.0[len - 1], overflow) = high.get(step).unwrap_or(&sum.carries).carrying_add(carry, overflow);
        }
        self.corrected(window, overflow)
    }
}

impl<const N: usize> Kernel for Long<N> {
    type Sum = LongSum<N>;

    fn capped_prime(&self) -> u64 {
        if self.p == Limbs::narrow(self.p.0[0]) { self.p.0[0] } else { u64::MAX }
    }

    #[inline]
    fn mul_add(&self, mut sum: LongSum<N>, a: Limbs<N>, b: Limbs<N>) -> LongSum<N> {
        sum.add_product(self.len(), &a, &b);
        sum
    }

    fn reduce(&self, sum: LongSum<N>) -> Limbs<N> {
        if sum.is_clear() {
            return Limbs::default();
        }
        self.over_r(&self.mul_add(LongSum::default(), self.over_r(&sum), self.r_squared))
    }

    fn is_clear(sums: &Lanes<LongSum<N>>) -> bool {
        sums.0.iter().all(LongSum::is_clear)
    }

    fn add_row<C: Column>(
        &self,
        sums: &mut [Lanes<LongSum<N>>],
        columns: &[C],
        values: &[Limbs<N>],
        factors: &[Limbs<N>; LANES],
    ) {
        // Lanes are worked on one by one, so those that are idle need cost nothing.
        let mut busy = [0; LANES];
        let mut count = 0;
        for (lane, factor) in factors.iter().enumerate() {
            busy[count] = lane;
            count += usize::from(!factor.is_zero());
        }
        for (column, value) in columns.iter().zip(values) {
            let sums = &mut sums[column.index()].0;
            if N == 1 && count > LANES / 2 {
                sums.iter_mut().zip(factors).for_each(|(sum, factor)| sum.add_product(N, value, factor));
                continue;
            }
            for &lane in &busy[..count] {
                sums[lane % LANES].add_product(self.len(), value, &factors[lane % LANES]);
            }
        }
    }

    /// Each sum stays in registers while all the rows are added to it.
    fn add_rows<C: Column>(
        &self,
        sums: &mut [Lanes<LongSum<N>>],
        columns: &[C],
        rows: &[&[Limbs<N>]],
        factors: &[[Limbs<N>; LANES]],
    ) {
        // With one limb, each addition would wait for the one before.
        if N == 1 {
            return add_each_row(self, sums, columns, rows, factors);
        }
        let of_lane = |lane: usize| {
            let terms = factors.iter().map(|factors| factors[lane]).enumerate();
            terms.filter(|(_, factor)| !factor.is_zero()).collect::<Vec<_>>()
        };
        let lanes: Vec<_> =
            (0..LANES).map(|lane| (lane, of_lane(lane))).filter(|(_, terms)| !terms.is_empty()).collect();
        let mut values = vec![Limbs::default(); rows.len()];
        for (place, column) in columns.iter().enumerate() {
            values.iter_mut().zip(rows).for_each(|(value, row)| *value = row[place]);
            for (lane, terms) in &lanes {
                let sum = &mut sums[column.index()].0[*lane];
                let mut total = *sum;
                terms.iter().for_each(|(row, factor)| total.add_product(self.len(), &values[*row], factor));
                *sum = total;
            }
        }
    }

    fn gather<C: Column>(
        &self,
        vectors: &[[Limbs<N>; LANES]],
        columns: &[C],
        values: &[Limbs<N>],
    ) -> Lanes<LongSum<N>> {
        let mut sums = [Lanes::default()];
        for (column, value) in columns.iter().zip(values).filter(|(_, value)| !value.is_zero()) {
            self.add_row(&mut sums, &[0u32], &[*value], &vectors[column.index()]);
        }
        sums[0]
    }
}

impl<const N: usize> CommutativeRing for Long<N> {
    type Element = Limbs<N>;

    fn integer(&self, n: i64) -> Limbs<N> {
        let magnitude = self.reduce(Limbs::narrow(n.unsigned_abs()).into());
        if n < 0 { self.neg(&magnitude) } else { magnitude }
    }

    fn mul(&self, &a: &Limbs<N>, &b: &Limbs<N>) -> Limbs<N> {
        self.reduce(self.mul_add(LongSum::default(), a, b))
    }

    fn add_product(&self, sum: &mut Limbs<N>, &a: &Limbs<N>, &b: &Limbs<N>) {
        *sum = self.reduce(self.mul_add((*sum).into(), a, b));
    }

    fn dot(&self, a: &[Limbs<N>], b: &[Limbs<N>]) -> Limbs<N> {
        let mut sum = LongSum::default();
        for (a, b) in a.iter().zip(b).filter(|(a, b)| N == 1 || !a.is_zero() && !b.is_zero()) {
            sum.add_product(self.len(), a, b);
        }
        self.reduce(sum)
    }

    #[inline]
    fn add(&self, &(mut a): &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        let overflow = add(&mut a.0[..self.len()], &b.0);
        self.corrected(a, overflow)
    }

    #[inline]
    fn neg(&self, &a: &Limbs<N>) -> Limbs<N> {
        let mut negative = self.p;
        subtract(&mut negative.0[..self.len()], &a.0);
        if a.is_zero() { a } else { negative }
    }
}

impl<const N: usize> Field for Long<N> {
    fn size(&self) -> Option<Int> {
        Some(integer::from_limbs(&self.p.0))
    }

    fn inv(&self, a: &Limbs<N>) -> Limbs<N> {
        let p: Int = integer::from_limbs(&self.p.0);
        let inverse = integer::bezout_coefficient(&integer::from_limbs(&a.0), &p);
        Limbs::new(integer::limbs(&integer::modulo(inverse, &p)))
    }
}

/// For a kernel that has a `long` one, which serves where there are no lanes.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! field_of_long {
    ($kernel:ty, $word:ty) => {
        impl $crate::tower::CommutativeRing for $kernel {
            type Element = $word;

            fn integer(&self, n: i64) -> $word {
                self.long.integer(n)
            }

            fn add(&self, a: &$word, b: &$word) -> $word {
                self.long.add(a, b)
            }

            fn neg(&self, a: &$word) -> $word {
                self.long.neg(a)
            }

            fn mul(&self, a: &$word, b: &$word) -> $word {
                self.long.mul(a, b)
            }

            fn add_product(&self, sum: &mut $word, a: &$word, b: &$word) {
                self.long.add_product(sum, a, b);
            }

            fn dot(&self, a: &[$word], b: &[$word]) -> $word {
                self.long.dot(a, b)
            }
        }

        impl $crate::tower::Field for $kernel {
            fn inv(&self, a: &$word) -> $word {
                self.long.inv(a)
            }

            fn size(&self) -> Option<$crate::integer::Int> {
                self.long.size()
            }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use field_of_long;
