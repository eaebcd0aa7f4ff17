//! Signatures, and the multiples that are worth reducing.
//!
//! Of the two halves of an S-polynomial, the one with the greater signature is called its J-pair. The theorem of Gao, Volny
//! and Wang says that a basis is complete when each J-pair meets one of these criteria:
//!
//! - **syzygy:** its signature is a multiple of that of a syzygy: a row that reduced to zero, or Koszul's `g*f - f*g`;
//! - **cover:** a multiple of some element has the same signature, and a smaller leading monomial.
//!
//! The remainder of a J-pair covers it, and every multiple of it too. So only the minimal multipliers of an element count.

use crate::algebra::engine::table::{Id, Table};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;

/// The term `m * e_index`. Schreyer's order compares `m` times the lead of that generator, and then the index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Signature {
    /// `m` times the lead of the generator.
    pub monomial: Id,
    pub index: u32,
}

impl Signature {
    pub fn compare(self, other: Self, table: &Table) -> Ordering {
        table.compare(self.monomial, other.monomial).then(self.index.cmp(&other.index))
    }
}

/// The multiple of an element that has this leading monomial and signature.
#[derive(Clone, Copy)]
pub struct JPair {
    pub element: u32,
    pub lead: Id,
    pub signature: Signature,
}

pub struct Element {
    pub lead: Id,
    pub signature: Signature,
    /// The signature over the lead. Of two multiples with one lead, that with the lesser ratio has the lesser signature.
    ratio: Vec<u64>,
    /// The place of its ratio among those of all elements. Equal ratios share one.
    rank: u32,
}

pub struct Criteria {
    pub queue: Vec<JPair>,
    pub elements: Vec<Element>,
    /// The elements by ascending ratio.
    pub by_ratio: Vec<u32>,
    /// The mask and the degree of each lead, side by side for a quick search.
    leads: Vec<(u64, Option<u64>)>,
    /// For each element, the exponent words of its minimal multipliers, one after the other.
    multipliers: Vec<Vec<u64>>,
    /// For each generator, the elements whose signatures have its index, with the masks of those signatures.
    with_index: Vec<Vec<(u64, u32)>>,
    /// For each generator, the signatures with its index of the syzygies that are known.
    syzygies: Vec<Vec<Id>>,
}

impl Criteria {
    pub fn new(generators: usize) -> Self {
        Self {
            queue: Vec::new(),
            elements: Vec::new(),
            by_ratio: Vec::new(),
            leads: Vec::new(),
            multipliers: Vec::new(),
            with_index: vec![Vec::new(); generators],
            syzygies: vec![Vec::new(); generators],
        }
    }

    pub fn add_syzygy(&mut self, signature: Signature) {
        self.syzygies[signature.index as usize].push(signature.monomial);
    }

    /// Whether the J-pair meets neither criterion.
    pub fn is_needed(&self, pair: &JPair, table: &Table) -> bool {
        let Signature { monomial, index } = pair.signature;
        let lacking = !table.mask(monomial);
        let divisors = || {
            let likely = self.with_index[index as usize].iter().rev().filter(|(mask, _)| mask & lacking == 0);
            let elements = likely.map(|&(_, element)| &self.elements[element as usize]);
            elements.filter(|element| table.divides(element.signature.monomial, monomial))
        };
        let rank = self.elements[pair.element as usize].rank;
        !self.syzygies[index as usize].iter().any(|&syzygy| table.divides(syzygy, monomial))
            && !divisors().any(|element| element.rank > rank)
            && !divisors().any(|element| self.has_koszul_syzygy(element, monomial, table))
    }

    /// Whether some `g*f - f*g` has the signature `lead(g) * signature(f)`, and that divides the given one.
    fn has_koszul_syzygy(&self, f: &Element, signature: Id, table: &Table) -> bool {
        let packing = &table.packing;
        let quotient = table.quotient(signature, f.signature.monomial);
        let degree = packing.grade(&quotient);
        let lacking = !packing.mask(&quotient);
        // The elements came by degree. To miss a syzygy costs a row, and no more.
        let low = self.leads.iter().take_while(|(_, own)| *own <= degree).zip(&self.elements);
        let exponents = &quotient[packing.exponents_from..];
        low.filter(|((mask, _), g)| mask & lacking == 0 && g.rank < f.rank)
            .any(|(_, g)| packing.divides(table.exponent_words(g.lead), exponents))
    }

    /// Adds elements, given their leads and signatures, and queues the J-pairs that they bring.
    pub fn update(&mut self, table: &mut Table, new: &[(Id, Signature)], cx: &Context) -> Result<()> {
        let first = self.elements.len() as u32;
        for (element, &(lead, signature)) in (first..).zip(new) {
            let ratio = table.packing.ratio(table.packed(signature.monomial), table.packed(lead));
            self.elements.push(Element { lead, signature, ratio, rank: 0 });
            self.by_ratio.push(element);
            self.leads.push((table.mask(lead), table.packing.grade(table.packed(lead))));
            self.multipliers.push(Vec::new());
            self.with_index[signature.index as usize].push((table.mask(signature.monomial), element));
        }
        self.rank(table);
        for (element, partner) in self.new_pairs(table, first, cx)? {
            cx.check()?;
            let Element { lead: own, signature, .. } = self.elements[element as usize];
            let lead = table.lcm(own, self.elements[partner as usize].lead)?;
            let monomial = table.product(signature.monomial, &table.quotient(lead, own))?;
            self.queue.push(JPair { element, lead, signature: Signature { monomial, ..signature } });
        }
        Ok(())
    }

    fn rank(&mut self, table: &Table) {
        let compare = |f: &Element, g: &Element| {
            table.packing.compare(&f.ratio, &g.ratio).then(f.signature.index.cmp(&g.signature.index))
        };
        self.by_ratio.sort_by(|&i, &j| compare(&self.elements[i as usize], &self.elements[j as usize]));
        let mut rank = 0;
        for (&before, &element) in self.by_ratio.first().into_iter().chain(&self.by_ratio).tuple_windows() {
            rank += u32::from(compare(&self.elements[before as usize], &self.elements[element as usize]).is_lt());
            self.elements[element as usize].rank = rank;
        }
    }

    /// Each element that gains a minimal multiplier, with the partner of a lesser ratio that gave it.
    fn new_pairs(&mut self, table: &Table, first_new: u32, cx: &Context) -> Result<Vec<(u32, u32)>> {
        let elements = &self.elements;
        let side_by_side = |some: Vec<u32>| {
            let leads = some.iter().flat_map(|&i| table.exponent_words(elements[i as usize].lead));
            let leads = leads.copied().collect_vec();
            (some, leads)
        };
        let all = side_by_side(self.by_ratio.clone());
        let new = side_by_side(self.by_ratio.iter().copied().filter(|&i| i >= first_new).collect());
        let pairs_of = |(element, multipliers): (u32, &mut Vec<u64>)| {
            let Element { lead, rank, .. } = elements[element as usize];
            let (partners, leads) = if element >= first_new { &all } else { &new };
            let lesser = partners.partition_point(|&i| elements[i as usize].rank < rank);
            let lead = table.exponent_words(lead);
            let leads = &leads[..lesser * lead.len()];
            // With the width a constant, the loops over words unroll.
            let gained = match lead.len() {
                1 => add_multipliers(table, multipliers, &lead[..1], leads),
                2 => add_multipliers(table, multipliers, &lead[..2], leads),
                _ => add_multipliers(table, multipliers, lead, leads),
            };
            gained.into_iter().map(move |place| (element, partners[place]))
        };
        let shares = (0..).step_by(64).zip(self.multipliers.chunks_mut(64));
        Ok(cx.map(shares, |(first, some)| Ok((first..).zip(some).flat_map(pairs_of).collect_vec()))?.concat())
    }
}

/// Adds `lcm(lead, other) / lead` for each of the others, and keeps the minimal ones. Says which of the others gave those.
#[inline(always)]
fn add_multipliers(table: &Table, minimal: &mut Vec<u64>, lead: &[u64], others: &[u64]) -> Vec<usize> {
    let packing = &table.packing;
    let width = lead.len();
    let mut givers: Vec<Option<usize>> = vec![None; minimal.len() / width];
    let mut multiplier = vec![0; width];
    for (place, other) in others.chunks_exact(width).enumerate() {
        (0..width).for_each(|w| multiplier[w] = packing.excess(other[w], lead[w]));
        // Which one divides is unpredictable, so all are tried.
        if minimal.chunks_exact(width).fold(false, |any, known| any | packing.divides(known, &multiplier)) {
            continue;
        }
        for at in (0..givers.len()).rev() {
            if packing.divides(&multiplier, &minimal[at * width..]) {
                minimal.drain(at * width..(at + 1) * width);
                givers.remove(at);
            }
        }
        minimal.extend(&multiplier);
        givers.push(Some(place));
    }
    givers.into_iter().flatten().collect()
}
