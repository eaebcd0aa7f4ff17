//! Random primes, and polynomials over Q modulo them.

use super::driver::Places;
use crate::algebra::Context;
use crate::algebra::field::word::Modulus;
use crate::algebra::field::{Scalar, clear_denominators, prime_field};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Poly, Ring, Term};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;

/// Random primes of one size. A fixed list would have inputs that always defeat it.
pub struct Primes {
    bits: u32,
    rng: fastrand::Rng,
    drawn: FxHashSet<u64>,
    /// It is drawn before any random one.
    first: Option<u64>,
}

impl Primes {
    /// Primes of 30 bits, which leave the engine's kernels room to add products before they reduce.
    pub fn for_kernels(cx: &Context) -> Self {
        Self { bits: 30, rng: cx.rng(), drawn: FxHashSet::default(), first: None }
    }

    /// Primes of 32 bits, the largest whose products of residues fit a word.
    pub fn for_fields(cx: &Context) -> Self {
        Self { bits: 32, ..Self::for_kernels(cx) }
    }

    /// Primes of 62 bits, after so many attempts have failed. To find one takes longer than a small gcd, so the first
    /// attempt starts from a known one, which is larger than all the others.
    pub fn wide(attempt: u32, cx: &Context) -> Self {
        Self { bits: 62, first: (attempt == 0).then_some((1 << 62) + 135), ..Self::for_kernels(cx) }
    }
}

impl Places<u64> for Primes {
    fn draw(&mut self) -> u64 {
        if let Some(p) = self.first.take() {
            return p;
        }
        loop {
            let candidate = self.rng.u64(1 << (self.bits - 1)..1 << self.bits) | 1;
            if integer::is_prime(&candidate.into()) && self.drawn.insert(candidate) {
                return candidate;
            }
        }
    }
}

/// The same variables and order over GF(p).
pub fn ring_modulo(ring: &Ring, p: u64) -> Ring {
    ring.with_field(prime_field(&p.into()))
}

/// The primitive part of a non-zero polynomial over Q, ready to be reduced modulo primes below 2^32.
pub struct Integral<'a> {
    /// Only its ring and monomials are read.
    multiple: &'a Poly,
    coefficients: Vec<Int>,
}

impl<'a> Integral<'a> {
    pub fn new(f: &'a Poly) -> Self {
        let (mut coefficients, _) = clear_denominators(f.coefficients());
        integer::remove_content(&mut coefficients);
        Self { multiple: f, coefficients }
    }

    /// The leading one comes first.
    pub fn coefficients(&self) -> &[Int] {
        &self.coefficients
    }

    /// The coefficients modulo `p`, unless it divides one of them.
    pub fn residues(&self, p: u64) -> Option<Vec<u32>> {
        let long = OnceCell::new();
        let residue = |c: &Int| match c.as_sign_words() {
            (_, words) if words.len() <= 2 => integer::residue(c, p),
            _ => long.get_or_init(|| PlaceValues::new(p)).residue(c),
        };
        let residues: Vec<u32> = self.coefficients.iter().map(|c| residue(c) as u32).collect();
        (!residues.contains(&0)).then_some(residues)
    }

    /// The image in a ring over GF(p), unless it would lose a term.
    pub fn modulo(&self, p: u64, ring: &Ring) -> Option<Poly> {
        Some(self.with_coefficients(ring, self.residues(p)?.into_iter().map(|c| Scalar::Small(c.into()))))
    }

    fn with_coefficients(&self, ring: &Ring, coefficients: impl Iterator<Item = Scalar>) -> Poly {
        let terms = coefficients.zip(self.multiple.terms()).map(|(c, term)| Term::new(c, term.monomial.clone()));
        Poly::from_sorted(ring, terms.collect())
    }
}

/// The words of a long integer that share one division.
const BLOCK: usize = 16;

/// What each word of a block is worth modulo a prime below 2^32, and last what the next block is.
struct PlaceValues {
    modulus: Modulus,
    values: [u64; BLOCK + 1],
}

impl PlaceValues {
    fn new(p: u64) -> Self {
        let modulus = Modulus::new(p);
        // The number 1 takes one word, whose size depends on the machine.
        let word_bits = 8 * size_of_val(Int::ONE.as_sign_words().1);
        let radix = ((1u128 << word_bits) % u128::from(p)) as u64;
        let mut values = [1; BLOCK + 1];
        for place in 0..BLOCK {
            values[place + 1] = modulus.mul(values[place], radix);
        }
        Self { modulus, values }
    }

    #[inline(always)]
    fn value_of<Word: Copy + Into<u128>>(&self, block: &[Word]) -> u128 {
        block.iter().zip(&self.values).map(|(&word, &value)| word.into() * u128::from(value)).sum()
    }

    /// Horner's rule, a block at a time.
    fn residue(&self, n: &Int) -> u64 {
        let (_, words) = n.as_sign_words();
        let (blocks, top) = words.as_chunks::<BLOCK>();
        let p = u128::from(self.modulus.p);
        let mut magnitude = (self.value_of(top) % p) as u64;
        for block in blocks.iter().rev() {
            magnitude = ((self.value_of(block) + u128::from(magnitude * self.values[BLOCK])) % p) as u64;
        }
        if integer::is_negative(n) { self.modulus.neg(magnitude) } else { magnitude }
    }
}
