//! The critical pairs of a growing basis, kept short by the criteria of Gebauer and Möller.
//!
//! Write `[i, j]` for the lcm of two leading monomials. When element `k` joins, these pairs are not needed:
//!
//! - **M:** a new pair `(i, k)`, if some `[j, k]` properly divides `[i, k]`;
//! - **F:** all but one of the new pairs that have the same lcm;
//! - **product:** that one too, if any of them has coprime leading monomials;
//! - **B:** an old pair `(i, j)`, if the lead of `k` divides `[i, j]`, and neither `[i, k]` nor `[j, k]` equals that.
//!
//! An element whose leading monomial that of `k` divides is then redundant, and gets no further pairs.

use super::packing::Packing;
use super::table::{Id, Table};
use crate::algebra::{Context, Result};
use std::ops::Range;

/// An update that compares fewer pairs of elements than this is not worth sharing among threads.
const SMALLEST_SHARED_UPDATE: usize = 2000;

/// What the criteria need to know of an element of the basis.
#[derive(Clone, Copy)]
pub struct Element {
    pub lead: Id,
    /// By how much its sugar passes the degree of its leading monomial.
    pub ecart: u64,
}

/// Of the elements `i < j`.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub i: u32,
    pub j: u32,
    pub lcm: Id,
    pub sugar: u64,
}

#[derive(Default)]
pub struct Pairs {
    pub queue: Vec<Pair>,
    pub elements: Vec<Element>,
    /// The elements that are not redundant, ascending.
    active: Vec<u32>,
}

/// An element that is active when an update starts, or joins in it.
#[derive(Clone, Copy)]
struct Candidate {
    element: u32,
    lead: Id,
    /// The first of the new elements that makes it redundant.
    replaced_by: Option<u32>,
}

impl Pairs {
    pub fn lead(&self, element: u32) -> Id {
        self.elements[element as usize].lead
    }

    pub fn active(&self) -> &[u32] {
        &self.active
    }

    /// Adds elements to the basis. The outcome is that of adding them one by one, but each stage is done for all of them
    /// at once, so that threads can share it.
    pub fn update(&mut self, table: &mut Table, elements: &[Element], cx: &Context) -> Result<()> {
        let first = self.elements.len() as u32;
        self.elements.extend(elements);
        let new = first..self.elements.len() as u32;
        self.active.extend(new.clone());
        let is_small = elements.len().saturating_mul(self.elements.len()) < SMALLEST_SHARED_UPDATE;
        let cx = &if is_small { cx.alone() } else { cx.clone() };

        let candidates = self.candidates(table, &new, cx)?;
        self.add_new_pairs(table, &new, &candidates, cx)?;
        self.drop_old_pairs(table, &new, cx)?;
        self.active = candidates.iter().filter(|c| c.replaced_by.is_none()).map(|c| c.element).collect();
        Ok(())
    }

    fn candidates(&self, table: &Table, new: &Range<u32>, cx: &Context) -> Result<Vec<Candidate>> {
        let candidate = |&element: &u32| {
            let lead = self.lead(element);
            let replaced_by = later_than(element, new).find(|&k| table.divides(self.lead(k), lead));
            Candidate { element, lead, replaced_by }
        };
        Ok(cx.map(self.active.chunks(256), |some| Ok(some.iter().map(candidate).collect::<Vec<_>>()))?.concat())
    }

    fn add_new_pairs(&mut self, table: &mut Table, new: &Range<u32>, all: &[Candidate], cx: &Context) -> Result<()> {
        let partners = cx.map(new.clone(), |k| Ok(self.partners(table, k, all)))?;
        for (j, partners) in new.clone().zip(partners) {
            cx.check()?;
            for i in partners {
                let [f, g] = [i, j].map(|element| self.elements[element as usize]);
                let lcm = table.lcm(f.lead, g.lead)?;
                self.queue.push(Pair { i, j, lcm, sugar: table.degree(lcm) + f.ecart.max(g.ecart) });
            }
        }
        Ok(())
    }

    /// The elements whose pairs with `k` pass the criteria M and F and the product criterion. All their lcms are
    /// multiples of the lead of `k`, so it is enough to compare the quotients by that.
    fn partners(&self, table: &Table, k: u32, candidates: &[Candidate]) -> Vec<u32> {
        let packing = &table.packing;
        let lead = table.exponent_words(self.lead(k));
        let mut minimal = MinimalQuotients { packing, words: Vec::new(), partners: Vec::new() };
        let mut quotient = vec![0; lead.len()];
        let earlier = &candidates[..candidates.partition_point(|candidate| candidate.element < k)];
        for candidate in earlier {
            if candidate.replaced_by.is_some_and(|replacement| replacement < k) {
                continue;
            }
            let other = table.exponent_words(candidate.lead);
            quotient.iter_mut().zip(other.iter().zip(lead)).for_each(|(q, (&a, &b))| *q = packing.excess(a, b));
            let is_coprime = || other.iter().eq(&quotient);
            match minimal.divisor_of(&quotient) {
                None => minimal.insert(&quotient, (!is_coprime()).then_some(candidate.element)),
                Some(at) if is_coprime() && minimal.is_at(at, &quotient) => minimal.partners[at] = None,
                Some(_) => {}
            }
        }
        minimal.partners.into_iter().flatten().collect()
    }

    fn drop_old_pairs(&mut self, table: &Table, new: &Range<u32>, cx: &Context) -> Result<()> {
        let is_needed = |pair: &&Pair| !later_than(pair.j, new).any(|k| self.meets_criterion_b(table, pair, k));
        let needed = |pairs: &[Pair]| Ok(pairs.iter().filter(is_needed).copied().collect::<Vec<_>>());
        self.queue = cx.map(self.queue.chunks(512), needed)?.concat();
        Ok(())
    }

    #[inline]
    fn meets_criterion_b(&self, table: &Table, pair: &Pair, k: u32) -> bool {
        let lead = self.lead(k);
        table.divides(lead, pair.lcm)
            && !table.is_lcm(pair.lcm, self.lead(pair.i), lead)
            && !table.is_lcm(pair.lcm, self.lead(pair.j), lead)
    }

    /// The elements of a minimal basis, by ascending leading monomial.
    pub fn minimal(&self, table: &Table, cx: &Context) -> Result<Vec<u32>> {
        let mut ascending = self.active.clone();
        ascending.sort_by(|&i, &j| table.compare(self.lead(i), self.lead(j)));
        let mut minimal: Vec<u32> = Vec::new();
        for i in ascending {
            cx.check()?;
            if !minimal.iter().any(|&k| table.divides(self.lead(k), self.lead(i))) {
                minimal.push(i);
            }
        }
        Ok(minimal)
    }
}

/// The new elements that come after a given one.
fn later_than(element: u32, new: &Range<u32>) -> Range<u32> {
    new.start.max(element + 1)..new.end
}

/// Of the quotients so far, those that no other divides.
struct MinimalQuotients<'a> {
    packing: &'a Packing,
    /// Their exponent words, one quotient after the other.
    words: Vec<u64>,
    /// For each, the first element that gave it; or none, if the product criterion holds for any that did.
    partners: Vec<Option<u32>>,
}

impl MinimalQuotients<'_> {
    /// The place of one that divides this quotient.
    #[inline]
    fn divisor_of(&self, quotient: &[u64]) -> Option<usize> {
        self.words.chunks_exact(quotient.len()).position(|known| self.packing.divides(known, quotient))
    }

    fn is_at(&self, at: usize, quotient: &[u64]) -> bool {
        self.words[at * quotient.len()..].starts_with(quotient)
    }

    /// Adds a quotient that none divides, and removes its multiples.
    fn insert(&mut self, quotient: &[u64], partner: Option<u32>) {
        let width = quotient.len();
        for at in (0..self.partners.len()).rev() {
            if self.packing.divides(quotient, &self.words[at * width..]) {
                self.words.drain(at * width..(at + 1) * width);
                self.partners.remove(at);
            }
        }
        self.words.extend(quotient);
        self.partners.push(partner);
    }
}
