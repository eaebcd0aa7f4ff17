//! The inner loops of linear algebra modulo a prime.
//!
//! Rows are reduced sixteen at a time. Each column has sixteen adjacent sums, one lane for each row, so that one pass
//! over a pivot row's indices serves them all and vector instructions apply without gathers. A sum is kept below a large
//! multiple of p, and is reduced in full only when it is read.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod blocks;
mod instructions;
mod long;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod residue_system;
mod short;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
mod unsigned;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod vector;
#[cfg(target_arch = "x86_64")]
mod wide;

pub use long::Long;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub use residue_system::ResidueSystem;
pub use short::{Medium, Small};
pub use unsigned::{Column, Unsigned};
#[cfg(target_arch = "x86_64")]
pub use wide::Wide;
#[cfg(not(target_arch = "x86_64"))]
pub type Wide = Long<1>;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub type ResidueSystem = Long<4>;

use crate::tower::{CommutativeRing, Element, Field};

pub const LANES: usize = 16;

#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
#[repr(align(64))]
pub struct Lanes<T>(pub [T; LANES]);

/// The coefficients of some polynomials.
pub type Values<K> = Vec<Vec<<K as CommutativeRing>::Element>>;

/// GF(p), whose elements are the residues in `0..p`, with operations on sixteen rows at a time.
pub trait Kernel: Field<Element: Unsigned> + Copy + Send + Sync {
    type Sum: Copy + Default + Eq + Send + Sync + From<Self::Element> + std::fmt::Debug;

    /// The prime, or `u64::MAX` if that is less. So the numbers below this are distinct residues.
    fn capped_prime(&self) -> u64;
    fn mul_add(&self, sum: Self::Sum, a: Self::Element, b: Self::Element) -> Self::Sum;
    fn reduce(&self, sum: Self::Sum) -> Self::Element;
    /// Whether every sum is zero as it stands, without being reduced.
    fn is_clear(sums: &Lanes<Self::Sum>) -> bool;

    /// Adds to each lane its factor times the sparse row.
    fn add_row<C: Column>(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[C],
        values: &[Self::Element],
        factors: &[Self::Element; LANES],
    ) {
        portable_add_row(self, sums, columns, values, factors);
    }

    /// The same for several rows with the same columns, which are distinct.
    fn add_rows<C: Column>(
        &self,
        sums: &mut [Lanes<Self::Sum>],
        columns: &[C],
        rows: &[&[Self::Element]],
        factors: &[[Self::Element; LANES]],
    ) {
        add_each_row(self, sums, columns, rows, factors);
    }

    /// The product of the sparse row with each lane.
    fn gather<C: Column>(
        &self,
        vectors: &[[Self::Element; LANES]],
        columns: &[C],
        values: &[Self::Element],
    ) -> Lanes<Self::Sum> {
        portable_gather(self, vectors, columns, values)
    }

    fn residues(&self, sums: &Lanes<Self::Sum>) -> [Self::Element; LANES] {
        sums.0.map(|sum| self.reduce(sum))
    }

    /// The factors that cancel the sums.
    fn negated(&self, sums: &Lanes<Self::Sum>) -> [Self::Element; LANES] {
        self.residues(sums).map(|residue| self.neg(&residue))
    }

    /// Empties the sums, and gives their residues, or minus those, unless all are zero.
    #[inline]
    fn take(&self, sums: &mut Lanes<Self::Sum>, negate: bool) -> Option<[Self::Element; LANES]> {
        let read = if negate { Self::negated } else { Self::residues };
        let entries = (!Self::is_clear(sums)).then(|| read(self, sums))?;
        *sums = Lanes::default();
        entries.iter().any(|entry| !entry.is_zero()).then_some(entries)
    }
}

fn portable_add_row<K: Kernel, C: Column>(
    kernel: &K,
    sums: &mut [Lanes<K::Sum>],
    columns: &[C],
    values: &[K::Element],
    factors: &[K::Element; LANES],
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
    rows: &[&[K::Element]],
    factors: &[[K::Element; LANES]],
) {
    rows.iter().zip(factors).for_each(|(values, factors)| kernel.add_row(sums, columns, values, factors));
}

fn portable_gather<K: Kernel, C: Column>(
    kernel: &K,
    vectors: &[[K::Element; LANES]],
    columns: &[C],
    values: &[K::Element],
) -> Lanes<K::Sum> {
    let mut sums = Lanes::<K::Sum>::default();
    for (column, &value) in columns.iter().zip(values) {
        for (sum, &entry) in sums.0.iter_mut().zip(&vectors[column.index()]) {
            *sum = kernel.mul_add(*sum, value, entry);
        }
    }
    sums
}

fn portable_dot<K: Kernel>(kernel: &K, a: &[K::Element], b: &[K::Element]) -> K::Element {
    kernel.reduce(a.iter().zip(b).fold(K::Sum::default(), |sum, (&a, &b)| kernel.mul_add(sum, a, b)))
}

/// The bits of the largest prime that has a kernel.
pub const MOST_BITS: usize = 1024;

/// Evaluates `$body` with `$kernel` bound to the kernel for the prime `$p`, a `&Int` of at most [`MOST_BITS`].
/// Each kernel is another copy of the code that uses it, so there are few.
macro_rules! with_kernel {
    ($p:expr, |$kernel:ident| $body:expr) => {{
        use $crate::kernel::{Long, MOST_BITS, Medium, ResidueSystem, Small, Wide};
        let p: &$crate::integer::Int = $p;
        let low = $crate::integer::limb(p, 0);
        match $crate::integer::bits(p) {
            ..=15 => with_kernel!(let $kernel = Small::new(low); $body),
            16..=31 => with_kernel!(let $kernel = Medium::new(low); $body),
            32..=64 => with_kernel!(let $kernel = Wide::new(p); $body),
            65..=256 => with_kernel!(let $kernel = ResidueSystem::new(p); $body),
            _ => with_kernel!(let $kernel = Long::<{ MOST_BITS / 64 }>::new(p); $body),
        }
    }};
    (let $kernel:ident = $value:expr; $body:expr) => {{
        let $kernel = $value;
        $body
    }};
}
pub(crate) use with_kernel;

#[cfg(test)]
mod tests;
