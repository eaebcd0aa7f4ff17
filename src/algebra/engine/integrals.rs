//! Polynomials over Q, ready to be reduced modulo many primes.
//!
//! The residue of a long integer is the dot product of its digits with what each place is worth.

use super::kernel::{Kernel, Medium};
use crate::algebra::integer::{self, Int};
use crate::algebra::modular::{Integral, Residues};
use crate::algebra::poly::Poly;
use crate::algebra::{Context, Result};

/// The primitive parts of polynomials that are not zero.
pub struct Integrals(Vec<Digits>);

/// The coefficients of one polynomial.
struct Digits {
    /// Those of each magnitude in turn, in base 2^32, from the lowest.
    digits: Vec<u32>,
    /// For each, how many it has, and whether it is negative.
    lengths: Vec<(usize, bool)>,
}

/// A long integer gets leading zeros up to a multiple of this many digits, which suits vector instructions.
const PADDING: usize = 16;

impl Digits {
    fn new(coefficients: &[Int]) -> Self {
        let padded = |len: usize| if len > PADDING { len.next_multiple_of(PADDING) } else { len };
        let length = |c: &Int| (padded(integer::bits(c).div_ceil(32)), integer::is_negative(c));
        let lengths: Vec<_> = coefficients.iter().map(length).collect();
        let mut digits = Vec::with_capacity(lengths.iter().map(|(len, _)| len).sum());
        for (c, &(len, _)) in coefficients.iter().zip(&lengths) {
            digits.extend((0..len).map(|place| (integer::limb(c, place / 2) >> (place % 2 * 32)) as u32));
        }
        Self { digits, lengths }
    }

    /// The `places` are extended as they are needed.
    fn residues(&self, kernel: Medium, places: &mut Vec<u32>) -> Vec<u32> {
        let mut rest = &self.digits[..];
        let residue = |&(len, is_negative): &(usize, bool)| {
            while places.len() < len {
                places.push(places.last().map_or(1, |&last| kernel.reduce(u64::from(last) << 32)));
            }
            let magnitude = kernel.dot(rest.split_off(..len).unwrap_or_default(), places);
            if is_negative { kernel.neg(magnitude) } else { magnitude }
        };
        self.lengths.iter().map(residue).collect()
    }
}

impl Integrals {
    pub fn new(polys: &[Poly], cx: &Context) -> Result<Self> {
        cx.map(polys, |f| Ok(Digits::new(Integral::new(f).coefficients()))).map(Self)
    }

    /// The coefficients of the monic images, unless the prime divides one of them. It is below 2^30.
    pub fn modulo(&self, kernel: Medium) -> Option<Residues> {
        self.some_modulo(kernel, |_| true)
    }

    /// The same, with nothing in the places of those that are not wanted.
    pub fn some_modulo(&self, kernel: Medium, is_wanted: impl Fn(usize) -> bool) -> Option<Residues> {
        assert!(kernel.capped_prime() >> 30 == 0, "a digit times a residue must leave room in a word");
        let mut places = Vec::new();
        let mut monic = |f: &Digits| {
            let mut values = Some(f.residues(kernel, &mut places)).filter(|values| !values.contains(&0))?;
            kernel.make_monic(&mut values);
            Some(values)
        };
        self.0.iter().enumerate().map(|(k, f)| if is_wanted(k) { monic(f) } else { Some(Vec::new()) }).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn coefficients_of_any_length_are_reduced(base in -999..999i32, power in 0..700usize) {
            let p = (1 << 30) - 35;
            let coefficients = [Int::from(base).pow(power) * 2 + 1, (Int::ONE << (8 * power + 1)) - 1];
            let residues = Digits::new(&coefficients).residues(Medium::new(p), &mut Vec::new());
            prop_assert_eq!(residues, coefficients.map(|c| integer::residue(&c, p) as u32));
        }
    }
}
