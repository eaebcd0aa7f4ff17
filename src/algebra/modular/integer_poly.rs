//! A polynomial over the integers, from its images modulo primes.

use super::driver::{Combination, Vote};
use super::remainders::Remainders;
use crate::algebra::integer::BitTest;
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Coefficients that are all this many bits shorter than the modulus are worth confirming.
const MARGIN: usize = 10;

/// Of two images with different leading monomials, the one that proves the other unlucky.
#[derive(Clone, Copy)]
pub enum Luckier {
    Smaller,
    Larger,
}

pub struct IntegerPoly {
    ring: Ring,
    /// The coefficients have at most so many bits, if that is known.
    bound: Option<f64>,
    primes: Vec<u64>,
    /// The logarithm of their product.
    bits: f64,
    /// The monomials of all images, as they first appeared, and the place of each in that list.
    monomials: Vec<Monomial>,
    places: FxHashMap<Monomial, usize>,
    /// For each prime, the coefficient at each place. Monomials that appeared later have none.
    residues: Vec<Vec<u32>>,
    /// How many primes the next reconstruction waits for, so that all of them cost a fixed multiple of the last.
    next_try: usize,
    /// The place of the coefficient that stopped the last reconstruction. It is tried first.
    obstacle: usize,
}

impl IntegerPoly {
    /// It is reconstructed whenever all coefficients look small, and must then be confirmed.
    pub fn unbounded(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            bound: None,
            primes: Vec::new(),
            bits: 0.0,
            monomials: Vec::new(),
            places: FxHashMap::default(),
            residues: Vec::new(),
            next_try: 1,
            obstacle: 0,
        }
    }

    /// It is reconstructed once the primes determine coefficients of so many bits, and needs no confirming.
    pub fn bounded(ring: &Ring, bits: f64) -> Self {
        Self { bound: Some(bits), ..Self::unbounded(ring) }
    }

    /// The logarithm of the product of the primes.
    pub fn bits(&self) -> f64 {
        self.bits
    }

    /// Compares a non-zero image with the others by its leading monomial.
    pub fn vote<Answer>(&self, image: Poly, luckier: Luckier) -> Vote<Poly, Answer> {
        let comparison = self.monomials.first().map_or(Ordering::Equal, |lead| self.ring.compare(image.lm(), lead));
        match (comparison, luckier) {
            (Ordering::Equal, _) => Vote::Agrees(image),
            (Ordering::Less, Luckier::Smaller) | (Ordering::Greater, Luckier::Larger) => Vote::Overrules(image),
            (Ordering::Less, Luckier::Larger) | (Ordering::Greater, Luckier::Smaller) => Vote::Disagrees,
        }
    }

    fn place_of(&mut self, monomial: &Monomial) -> usize {
        *self.places.entry(monomial.clone()).or_insert_with(|| {
            self.monomials.push(monomial.clone());
            self.monomials.len() - 1
        })
    }
}

impl Combination for IntegerPoly {
    type Place = u64;
    type Image = Poly;
    type Value = Poly;

    fn count(&self) -> usize {
        self.primes.len()
    }

    fn add(&mut self, &p: &u64, image: Poly) {
        let mut residues = vec![0; self.monomials.len()];
        for term in image.terms() {
            let place = self.place_of(&term.monomial);
            residues.resize(self.monomials.len(), 0);
            residues[place] = term.coefficient.word() as u32;
        }
        self.residues.push(residues);
        self.primes.push(p);
        self.bits += (p as f64).log2();
    }

    fn reconstruct(&mut self, cx: &Context) -> Result<Option<Poly>> {
        // One bit is for the sign, and one for the rounding of the logarithms.
        if self.count() < self.next_try || self.bound.is_some_and(|bound| self.bits < bound + 2.0) {
            return Ok(None);
        }
        self.next_try = self.count() + 1 + self.count() / 32;

        let remainders = Remainders::new(&self.primes);
        let mut terms = Vec::new();
        for place in (self.obstacle..self.monomials.len()).chain(0..self.obstacle) {
            cx.check()?;
            let coefficient = remainders.combine(|k| self.residues[k].get(place).map_or(0, |&residue| residue.into()));
            if self.bound.is_none() && coefficient.bit_len() + MARGIN > remainders.product().bit_len() {
                self.obstacle = place;
                return Ok(None);
            }
            terms.push(Term::new((&coefficient).into(), self.monomials[place].clone()));
        }
        Ok(Some(Poly::from_terms(&self.ring, terms)))
    }
}
