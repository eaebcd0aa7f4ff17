//! From the images of lists of rationals at many primes to the lists themselves.

use super::reconstruction::{MARGIN, reconstruct};
use super::remainders::Remainders;
use crate::algebra::field::word::Modulus;
use crate::algebra::integer::{self, BitTest, Int};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;

/// Rationals over a common denominator.
pub struct Fractions {
    pub numerators: Vec<Int>,
    pub denominator: Int,
}

struct List<T> {
    /// At each prime so far.
    residues: Vec<Vec<u32>>,
    /// At the confirming prime.
    confirming: Vec<u32>,
    /// A random combination of the entries, at each prime so far. Its denominator is nearly that of them all.
    witness: Vec<u64>,
    lifted: Option<T>,
}

/// A denominator for a list, and how many primes its numerators need.
struct Guess {
    list: usize,
    denominator: Int,
    primes: usize,
}

pub struct Lifting<T> {
    pub primes: Vec<u64>,
    /// It takes no part in the lifting, and every entry that is lifted must agree with it.
    confirming: Modulus,
    lists: Vec<List<T>>,
    weights: Vec<u8>,
    /// The denominator found last. The next is often a small multiple of it, which takes half the primes to see.
    hint: Int,
}

fn combination(weights: &[u8], residues: &[u32], p: u64) -> u64 {
    let sum: u128 = weights
        .chunks(1 << 20)
        .zip(residues.chunks(1 << 20))
        .map(|(weights, residues)| {
            u128::from(weights.iter().zip(residues).map(|(&w, &r)| u64::from(w) * u64::from(r)).sum::<u64>())
        })
        .sum();
    (sum % u128::from(p)) as u64
}

impl<T: Send> Lifting<T> {
    pub fn new(confirming_prime: u64, confirming: Vec<Vec<u32>>, cx: &Context) -> Self {
        let mut rng = cx.rng();
        let weights = (0..confirming.iter().map(Vec::len).max().unwrap_or(0)).map(|_| rng.u8(1..)).collect();
        let lists = confirming.into_iter().map(|confirming| List {
            residues: Vec::new(),
            confirming,
            witness: Vec::new(),
            lifted: None,
        });
        Self {
            primes: Vec::new(),
            confirming: Modulus::new(confirming_prime),
            lists: lists.collect(),
            weights,
            hint: Int::ONE,
        }
    }

    pub fn add(&mut self, p: u64, image: Vec<Vec<u32>>) {
        self.primes.push(p);
        for (list, residues) in self.lists.iter_mut().zip(image).filter(|(list, _)| list.lifted.is_none()) {
            list.witness.push(combination(&self.weights, &residues, p));
            list.residues.push(residues);
        }
    }

    /// Of all entries, in percent.
    pub fn share_lifted(&self) -> usize {
        let entries = |list: &List<T>| 1 + list.confirming.len();
        100 * self.lists.iter().filter(|list| list.lifted.is_some()).map(entries).sum::<usize>()
            / self.lists.iter().map(entries).sum::<usize>().max(1)
    }

    pub fn take_if_complete(&mut self) -> Option<Vec<T>> {
        self.lists
            .iter()
            .all(|list| list.lifted.is_some())
            .then(|| self.lists.iter_mut().filter_map(|list| list.lifted.take()).collect())
    }

    /// Lifts the lists that the primes so far suffice for, from the last one up, and hands each to `finish`.
    pub fn advance(&mut self, finish: &(impl Fn(usize, Fractions) -> T + Sync), cx: &Context) -> Result<()> {
        let all = Remainders::new(&self.primes);
        let mut guesses = Vec::new();
        for list in (0..self.lists.len()).rev() {
            if self.lists[list].lifted.is_none() {
                let Some(guess) = self.guess(list, &all, cx)? else { break };
                guesses.push(guess);
            }
        }
        let mut fewer = FxHashMap::default();
        for guess in &guesses {
            fewer.entry(guess.primes).or_insert_with(|| Remainders::new(&self.primes[..guess.primes]));
        }
        let confirming = self.confirming;
        let mut guesses = guesses.into_iter().peekable();
        let tasks = self
            .lists
            .iter_mut()
            .enumerate()
            .rev()
            .filter_map(|(k, list)| Some((list, guesses.next_if(|guess| guess.list == k)?)));
        cx.map(tasks, |(list, guess)| {
            if let Some(fractions) = lift(list, guess.denominator, &fewer[&guess.primes], &all, confirming, cx)? {
                list.residues = Vec::new();
                list.lifted = Some(finish(guess.list, fractions));
            }
            Ok(())
        })?;
        Ok(())
    }

    fn guess(&mut self, k: usize, all: &Remainders, cx: &Context) -> Result<Option<Guess>> {
        let (list, q) = (&self.lists[k], self.confirming);
        let expected = combination(&self.weights, &list.confirming, q.p);
        for hint in [Some(self.hint.clone()).filter(|hint| !hint.is_one()), Some(Int::ONE)].into_iter().flatten() {
            let residue = all.combine(&all.weights(&hint), |k| list.witness[k]);
            let expected = q.mul(expected, integer::residue(&hint, q.p));
            let Some((numerator, extra)) = reconstruct(&residue, all.product(), |n, d| agrees(n, d, expected, q), cx)?
            else {
                continue;
            };
            let denominator = hint * extra;
            let common = integer::gcd(&numerator, &denominator);
            // A list with little or no denominator says nothing about the next.
            let denominator = denominator / &common;
            if 2 * denominator.bit_len() > self.hint.bit_len() {
                self.hint = denominator.clone();
            }
            let bits = (numerator.bit_len() + 2 * MARGIN).saturating_sub(common.bit_len());
            // Rounded up, so that lists share their product trees.
            let primes = bits.div_ceil(29).next_multiple_of(4.max(self.primes.len() / 32)).clamp(1, self.primes.len());
            return Ok(Some(Guess { list: k, denominator, primes }));
        }
        Ok(None)
    }
}

fn agrees(numerator: &Int, denominator: &Int, expected: u64, q: Modulus) -> bool {
    let denominator = integer::residue(denominator, q.p);
    denominator != 0 && integer::residue(numerator, q.p) == q.mul(expected, denominator)
}

/// Times the denominator, most entries are integers that need no Euclid and only `fewer` primes.
fn lift<T>(
    list: &List<T>,
    mut denominator: Int,
    fewer: &Remainders,
    all: &Remainders,
    q: Modulus,
    cx: &Context,
) -> Result<Option<Fractions>> {
    let mut numerators: Vec<Int> = Vec::with_capacity(list.confirming.len());
    let (mut weights, mut scale) = (fewer.weights(&denominator), integer::residue(&denominator, q.p));
    for (place, &confirming) in list.confirming.iter().enumerate() {
        cx.check()?;
        let (residue, expected) = (|k: usize| u64::from(list.residues[k][place]), q.mul(confirming.into(), scale));
        let mut numerator = fewer.combine(&weights, residue);
        if numerator.bit_len() + MARGIN / 2 > fewer.product().bit_len() || integer::residue(&numerator, q.p) != expected
        {
            let value = all.combine(&all.weights(&denominator), residue);
            let Some((n, extra)) = reconstruct(&value, all.product(), |n, d| agrees(n, d, expected, q), cx)? else {
                return Ok(None);
            };
            if !extra.is_one() {
                numerators.iter_mut().chain([&mut denominator]).for_each(|earlier| *earlier *= &extra);
                (weights, scale) = (fewer.weights(&denominator), integer::residue(&denominator, q.p));
            }
            numerator = n;
        }
        numerators.push(numerator);
    }
    Ok(Some(Fractions { numerators, denominator }))
}
