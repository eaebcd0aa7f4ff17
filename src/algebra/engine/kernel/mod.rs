//! The inner loops of linear algebra modulo a prime.
//!
//! Rows are reduced sixteen at a time. Each column has sixteen adjacent sums, one lane for each row, so that one pass
//! over a pivot row's indices serves them all and vector instructions apply without gathers. A sum is kept below a large
//! multiple of p, and is reduced in full only when it is read.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod blocks;
mod long;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
mod unsigned;

pub use long::Long;
pub use unsigned::{Column, Unsigned};

use crate::algebra::field::word::Modulus;
use crate::algebra::matrix;

pub const LANES: usize = 16;

#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[repr(align(64))]
pub struct Lanes<T>(pub [T; LANES]);

pub trait Kernel: Copy + Send + Sync {
    /// A residue in `0..p`.
    type Word: Unsigned;
    type Sum: Copy + Default + Eq + Send + Sync + From<Self::Word> + std::fmt::Debug;

    /// The prime, or `u64::MAX` if that is less. So the numbers below this are distinct residues.
    fn capped_prime(&self) -> u64;
    fn mul_add(&self, sum: Self::Sum, a: Self::Word, b: Self::Word) -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Word;
    /// Whether every sum is zero as it stands, without being reduced.
    fn is_clear(sums: &Lanes<Self::Sum>) -> bool;
    fn add(&self, a: Self::Word, b: Self::Word) -> Self::Word;
    fn neg(&self, a: Self::Word) -> Self::Word;
    fn inv(&self, a: Self::Word) -> Self::Word;

    /// Adds to each lane its factor times the sparse row.
    fn add_row<C: Column>(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[C],
        values: &[Self::Word],
        factors: &[Self::Word; LANES],
    ) {
        portable_add_row(self, sums, columns, values, factors);
    }

    /// The same for several rows with the same columns, which are distinct.
    fn add_rows<C: Column>(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[C],
        rows: &[&[Self::Word]],
        factors: &[[Self::Word; LANES]],
    ) {
        add_each_row(self, sums, columns, rows, factors);
    }

    fn dot(&self, a: &[Self::Word], b: &[Self::Word]) -> Self::Word {
        portable_dot(self, a, b)
    }

    /// The product of the sparse row with each lane.
    fn gather<C: Column>(
        &self,
        vectors: &[[Self::Word; LANES]],
        columns: &[C],
        values: &[Self::Word],
    ) -> Lanes<Self::Sum> {
        portable_gather(self, vectors, columns, values)
    }

    fn mul(&self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.reduce(self.mul_add(Self::Sum::default(), a, b))
    }

    fn sub(&self, a: Self::Word, b: Self::Word) -> Self::Word {
        self.add(a, self.neg(b))
    }

    /// The factors that cancel the sums.
    fn negated(&self, sums: &Lanes<Self::Sum>) -> [Self::Word; LANES] {
        sums.0.map(|sum| self.neg(self.reduce(sum)))
    }

    fn make_monic(&self, values: &mut [Self::Word]) {
        if !values[0].is_one() {
            let inverse = self.inv(values[0]);
            values.iter_mut().for_each(|value| *value = self.mul(*value, inverse));
        }
    }
}

impl<K: Kernel> matrix::Arithmetic for K {
    type Element = K::Word;

    fn zero(self) -> K::Word {
        K::Word::default()
    }

    fn is_zero(self, &a: &K::Word) -> bool {
        a == K::Word::default()
    }

    fn difference(self, &a: &K::Word, &b: &K::Word) -> K::Word {
        self.sub(a, b)
    }

    fn product(self, &a: &K::Word, &b: &K::Word) -> K::Word {
        self.mul(a, b)
    }

    fn inverse(self, &a: &K::Word) -> K::Word {
        self.inv(a)
    }

    fn dot_product(self, a: &[K::Word], b: &[K::Word]) -> K::Word {
        self.dot(a, b)
    }
}

fn portable_add_row<K: Kernel, C: Column>(
    kernel: &K,
    sums: &mut [Lanes<K::Sum>],
    columns: &[C],
    values: &[K::Word],
    factors: &[K::Word; LANES],
) {
    for (column, &value) in columns.iter().zip(values) {
        for (sum, &factor) in sums[column.index()].0.iter_mut().zip(factors) {
            *sum = kernel.mul_add(*sum, value, factor);
        }
    }
}

fn add_each_row<K: Kernel, C: Column>(
    kernel: &K,
    sums: &mut [Lanes<K::Sum>],
    columns: &[C],
    rows: &[&[K::Word]],
    factors: &[[K::Word; LANES]],
) {
    rows.iter().zip(factors).for_each(|(values, factors)| kernel.add_row(sums, columns, values, factors));
}

fn portable_gather<K: Kernel, C: Column>(
    kernel: &K,
    vectors: &[[K::Word; LANES]],
    columns: &[C],
    values: &[K::Word],
) -> Lanes<K::Sum> {
    let mut sums = Lanes::<K::Sum>::default();
    for (column, &value) in columns.iter().zip(values) {
        for (sum, &entry) in sums.0.iter_mut().zip(&vectors[column.index()]) {
            *sum = kernel.mul_add(*sum, value, entry);
        }
    }
    sums
}

fn portable_dot<K: Kernel>(kernel: &K, a: &[K::Word], b: &[K::Word]) -> K::Word {
    kernel.reduce(a.iter().zip(b).fold(K::Sum::default(), |sum, (&a, &b)| kernel.mul_add(sum, a, b)))
}

/// Returns the vector kernel's result where the processor has one.
macro_rules! vectorized {
    ($function:ident($($argument:expr),*)) => {
        vectorized!(avx2::$function($($argument),*));
    };
    ($module:ident::$function:ident($($argument:expr),*)) => {
        #[cfg(target_arch = "x86_64")]
        if std::is_x86_feature_detected!("avx2") {
            // SAFETY: the function's only requirement is AVX2, which was just detected.
            return unsafe { $module::$function($($argument),*) };
        }
    };
}

/// The same for WebAssembly, where it is known from the start whether there are vectors.
macro_rules! vectorized_in_wasm {
    ($function:ident($($argument:expr),*)) => {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if true {
            return simd128::$function($($argument),*);
        }
    };
}

/// The methods that are the same for every kernel with a [`Modulus`].
macro_rules! by_modulus {
    () => {
        fn capped_prime(&self) -> u64 {
            self.modulus().p
        }

        #[inline]
        fn is_clear(sums: &Lanes<Self::Sum>) -> bool {
            sums.0.iter().fold(0, |any, sum| any | sum) == 0
        }

        #[inline]
        fn add(&self, a: Self::Word, b: Self::Word) -> Self::Word {
            Self::Word::narrow(self.modulus().add(a.into(), b.into()))
        }

        #[inline]
        fn neg(&self, a: Self::Word) -> Self::Word {
            Self::Word::narrow(self.modulus().neg(a.into()))
        }

        #[inline]
        fn mul(&self, a: Self::Word, b: Self::Word) -> Self::Word {
            Self::Word::narrow(self.modulus().reduce(u64::from(a) * u64::from(b)))
        }

        fn inv(&self, a: Self::Word) -> Self::Word {
            Self::Word::narrow(self.modulus().inv(a.into()))
        }
    };
}

/// For p < 2^15: sums take 32 bits, and stay below `bound`, the largest multiple of p up to 2^31.
#[derive(Clone, Copy)]
pub struct Small {
    modulus: Modulus,
    bound: u32,
}

impl Small {
    pub fn new(p: u64) -> Self {
        Self { modulus: Modulus::new(p), bound: ((1 << 31) / p * p) as u32 }
    }

    fn modulus(&self) -> Modulus {
        self.modulus
    }
}

impl Kernel for Small {
    type Word = u16;
    type Sum = u32;

    by_modulus!();

    fn mul_add(&self, sum: u32, a: u16, b: u16) -> u32 {
        let sum = sum + u32::from(a) * u32::from(b);
        sum.min(sum.wrapping_sub(self.bound))
    }

    fn reduce(&self, sum: u32) -> u16 {
        self.modulus.reduce(sum.into()) as u16
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<u32>], columns: &[C], values: &[u16], factors: &[u16; LANES]) {
        vectorized!(add_row_small(self.bound, sums, columns, values, factors));
        vectorized_in_wasm!(add_rows_small(self.bound, sums, columns, &[values], &[*factors]));
        portable_add_row(self, sums, columns, values, factors);
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<u32>], columns: &[C], rows: &[&[u16]], factors: &[[u16; LANES]]) {
        vectorized!(blocks::add_rows_small(self.bound, sums, columns, rows, factors));
        vectorized_in_wasm!(add_rows_small(self.bound, sums, columns, rows, factors));
        add_each_row(self, sums, columns, rows, factors);
    }

    fn dot(&self, a: &[u16], b: &[u16]) -> u16 {
        vectorized!(dot_small(self, a, b));
        portable_dot(self, a, b)
    }
}

/// For p < 2^31: sums take 64 bits, and stay below p * 2^32.
#[derive(Clone, Copy)]
pub struct Medium(Modulus);

impl Medium {
    pub fn new(p: u64) -> Self {
        Self(Modulus::new(p))
    }

    pub fn modulus(&self) -> Modulus {
        self.0
    }
}

impl Kernel for Medium {
    type Word = u32;
    type Sum = u64;

    by_modulus!();

    fn mul_add(&self, sum: u64, a: u32, b: u32) -> u64 {
        let sum = sum + u64::from(a) * u64::from(b);
        sum.min(sum.wrapping_sub(self.0.p << 32))
    }

    fn reduce(&self, sum: u64) -> u32 {
        self.0.reduce(sum) as u32
    }

    fn add_row<C: Column>(&self, sums: &mut [Lanes<u64>], columns: &[C], values: &[u32], factors: &[u32; LANES]) {
        vectorized!(add_row_medium(self.0.p, sums, columns, values, factors));
        vectorized_in_wasm!(add_rows_medium(self.0.p, sums, columns, &[values], &[*factors]));
        portable_add_row(self, sums, columns, values, factors);
    }

    fn add_rows<C: Column>(&self, sums: &mut [Lanes<u64>], columns: &[C], rows: &[&[u32]], factors: &[[u32; LANES]]) {
        vectorized!(blocks::add_rows_medium(self.0.p, sums, columns, rows, factors));
        vectorized_in_wasm!(add_rows_medium(self.0.p, sums, columns, rows, factors));
        add_each_row(self, sums, columns, rows, factors);
    }

    fn gather<C: Column>(&self, vectors: &[[u32; LANES]], columns: &[C], values: &[u32]) -> Lanes<u64> {
        vectorized!(gather_medium(self.0.p, vectors, columns, values));
        portable_gather(self, vectors, columns, values)
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        vectorized!(dot_medium(self, a, b));
        portable_dot(self, a, b)
    }
}

/// The bits of the largest prime that has a kernel.
pub const MOST_BITS: u64 = 4096;

/// Evaluates `$body` with `$kernel` bound to the kernel for the prime `$p`, a `&BigInt` of at most [`MOST_BITS`].
/// Each kernel is another copy of the code that uses it, so there are few.
macro_rules! with_kernel {
    ($p:expr, |$kernel:ident| $body:expr) => {{
        use $crate::algebra::engine::kernel::{Long, MOST_BITS, Medium, Small};
        let p: &num_bigint::BigInt = $p;
        let low = p.iter_u64_digits().next().unwrap_or(0);
        match p.bits() {
            ..=15 => with_kernel!(let $kernel = Small::new(low); $body),
            16..=31 => with_kernel!(let $kernel = Medium::new(low); $body),
            32..=64 => with_kernel!(let $kernel = Long::<1>::new(p); $body),
            65..=256 => with_kernel!(let $kernel = Long::<4>::new(p); $body),
            257..=768 => with_kernel!(let $kernel = Long::<12>::new(p); $body),
            _ => with_kernel!(let $kernel = Long::<{ MOST_BITS as usize / 64 }>::new(p); $body),
        }
    }};
    (let $kernel:ident = $value:expr; $body:expr) => {{
        let $kernel = $value;
        $body
    }};
}
pub(super) use with_kernel;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::Scalar;
    use crate::algebra::testing::{boundary_primes, cases};
    use num_bigint::BigInt;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    /// Mostly none, which stands for p - 1 and drives every sum to the top of its range.
    type Entry = Option<u64>;

    fn entries() -> impl Strategy<Value = Entry> {
        proptest::option::weighted(0.25, any::<u64>())
    }

    /// Each column has an entry of one row, and one for each lane.
    fn agrees_with_plain_arithmetic<K: Kernel>(kernel: K, p: &BigInt, columns: &[(Entry, [Entry; LANES])]) {
        let residue = |n: BigInt| K::Word::from_scalar(&Scalar::from(n % p));
        let whole = |a: K::Word| a.to_scalar().to_integer().unwrap();
        let word = |entry: Entry| residue(entry.map_or(p - 1, |n| BigInt::from(n).pow(1 + p.bits() as u32 / 60)));
        let (a, vectors): (Vec<_>, Vec<_>) = columns.iter().map(|&(own, lanes)| (word(own), lanes.map(word))).unzip();
        let lane = |lane: usize| vectors.iter().map(|vector| vector[lane]).collect::<Vec<_>>();
        let expected: [K::Word; LANES] =
            std::array::from_fn(|k| residue(a.iter().zip(lane(k)).map(|(&a, b)| whole(a) * whole(b)).sum()));
        for (&a, &[b, ..]) in a.iter().zip(&vectors).take(4) {
            assert_eq!(kernel.add(a, b), residue(whole(a) + whole(b)));
            assert_eq!(kernel.sub(a, b), residue(whole(a) + p - whole(b)));
            assert_eq!(kernel.mul(a, b), residue(whole(a) * whole(b)));
            assert!(a.is_zero() || kernel.mul(a, kernel.inv(a)).is_one());
        }
        assert_eq!([kernel.dot(&a, &lane(3)), portable_dot(&kernel, &a, &lane(3))], [expected[3]; 2]);

        let mut fast = [Lanes::default()];
        let mut portable = fast;
        for (active, (value, factors)) in (0..=LANES).cycle().zip(a.iter().zip(&vectors)) {
            let some = std::array::from_fn(|lane| if lane < active { factors[lane] } else { K::Word::default() });
            let mut few = fast;
            let mut few_portable = fast;
            kernel.add_row(&mut few, &[0u32], &[*value], &some);
            portable_add_row(&kernel, &mut few_portable, &[0u32], &[*value], &some);
            assert_eq!(few, few_portable);
            kernel.add_row(&mut fast, &[0u16], &[*value], factors);
            portable_add_row(&kernel, &mut portable, &[0u16], &[*value], factors);
            assert_eq!(fast, portable);
        }
        let places: Vec<u32> = (0..columns.len() as u32).collect();
        for sums in [fast[0], kernel.gather(&vectors, &places, &a), portable_gather(&kernel, &vectors, &places, &a)] {
            assert_eq!(kernel.negated(&sums), expected.map(|value| kernel.neg(value)), "p = {p}");
        }
    }

    proptest! {
        #![proptest_config(cases(12))]

        #[test]
        fn vector_and_portable_kernels_agree_at_the_extremes(
            columns in select(vec![0, 1, 7, 16, 33, 1000])
                .prop_flat_map(|len| vec((entries(), proptest::array::uniform(entries())), len)),
        ) {
            for p in boundary_primes() {
                let some = &columns[..columns.len().min(if p.bits() <= 64 { 1000 } else { 6000 / p.bits() as usize })];
                with_kernel!(&p, |kernel| agrees_with_plain_arithmetic(kernel, &p, some));
            }
        }
    }
}
