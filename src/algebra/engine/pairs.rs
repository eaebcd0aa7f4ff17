//! The critical pairs of a growing basis, kept short by the Gebauer–Möller criteria.

use super::table::{Id, Table};
use crate::algebra::{Context, Result};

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
    /// The leading monomial of every element so far.
    pub leads: Vec<Id>,
    /// By how much each element's sugar passes the degree of its leading monomial.
    pub ecarts: Vec<u64>,
    /// The elements whose leading monomial no later one divides. Only they get new pairs.
    pub active: Vec<u32>,
}

impl Pairs {
    /// Adds elements, each given by its leading monomial and ecart. The outcome is that of adding them one by one.
    pub fn update(&mut self, table: &mut Table, elements: &[(Id, u64)], cx: &Context) -> Result<()> {
        let first = self.leads.len() as u32;
        self.leads.extend(elements.iter().map(|element| element.0));
        self.ecarts.extend(elements.iter().map(|element| element.1));
        let (new, lead) = (first..self.leads.len() as u32, |i: u32| self.leads[i as usize]);
        let cx = &if elements.len() * self.leads.len() < 2000 { cx.alone() } else { cx.clone() };

        // Each candidate for a pair, with the last element that it may have one with.
        self.active.extend(new.clone());
        let last =
            |&i: &u32| (i, (first.max(i + 1)..new.end).find(|&j| table.divides(lead(j), lead(i))).unwrap_or(u32::MAX));
        let lives = cx.map(self.active.chunks(256), |chunk| Ok(chunk.iter().map(last).collect::<Vec<_>>()))?.concat();
        let candidates = |j: u32| lives.iter().filter(move |&&(i, last)| i < j && j <= last).map(|life| life.0);
        let partners = cx.map(new.clone(), |j| Ok(self.partners(table, lead(j), candidates(j))))?;
        for (j, partners) in new.clone().zip(partners) {
            cx.check()?;
            for i in partners {
                let lcm = table.lcm(lead(i), lead(j))?;
                let sugar = table.degree(lcm) + self.ecarts[i as usize].max(self.ecarts[j as usize]);
                self.queue.push(Pair { i, j, lcm, sugar });
            }
        }
        let is_needed = |pair: &&Pair| !(first.max(pair.j + 1)..new.end).any(|k| self.is_chain(table, pair, lead(k)));
        self.queue = cx
            .map(self.queue.chunks(512), |pairs| Ok(pairs.iter().filter(is_needed).copied().collect::<Vec<_>>()))?
            .concat();
        self.active = lives.iter().filter(|life| life.1 == u32::MAX).map(|life| life.0).collect();
        Ok(())
    }

    /// A pair gives way to its two pairs with a later element, if both their lcms divide its own properly.
    #[inline]
    fn is_chain(&self, table: &Table, pair: &Pair, later: Id) -> bool {
        let has_same_lcm = |i: u32| {
            let words = table.exponent_words(self.leads[i as usize]).iter().zip(table.exponent_words(later));
            words.map(|(&a, &b)| table.packing.excess(a, b) + b).eq(table.exponent_words(pair.lcm).iter().copied())
        };
        table.divides(later, pair.lcm) && !has_same_lcm(pair.i) && !has_same_lcm(pair.j)
    }

    /// One candidate for each minimal generator of the ideal of `lcm(other, lead) / lead`, except where an element with
    /// that quotient is coprime to `lead`.
    fn partners(&self, table: &Table, lead: Id, candidates: impl Iterator<Item = u32>) -> Vec<u32> {
        let (packing, new) = (&table.packing, table.exponent_words(lead));
        let width = new.len();
        let mut quotient = vec![0; width];
        // An antichain under divisibility: for each member its words, and its element unless that is coprime.
        let (mut minimal, mut elements): (Vec<u64>, Vec<Option<u32>>) = (Vec::new(), Vec::new());
        for i in candidates {
            let old = table.exponent_words(self.leads[i as usize]);
            quotient.iter_mut().zip(old.iter().zip(new)).for_each(|(q, (&a, &b))| *q = packing.excess(a, b));
            let is_quotient = |words: &[u64]| words.iter().eq(&quotient);
            if let Some(at) = minimal.chunks_exact(width).position(|known| packing.divides(known, &quotient)) {
                if is_quotient(old) && is_quotient(&minimal[at * width..][..width]) {
                    elements[at] = None;
                }
                continue;
            }
            for at in (0..elements.len()).rev() {
                if packing.divides(&quotient, &minimal[at * width..][..width]) {
                    elements.remove(at);
                    minimal.drain(at * width..(at + 1) * width);
                }
            }
            elements.push((!is_quotient(old)).then_some(i));
            minimal.extend(&quotient);
        }
        elements.into_iter().flatten().collect()
    }

    /// The elements of a minimal basis, by ascending leading monomial.
    pub fn minimal(&self, table: &Table) -> Vec<u32> {
        let lead = |i: u32| self.leads[i as usize];
        let mut ascending = self.active.clone();
        ascending.sort_by(|&a, &b| table.compare(lead(a), lead(b)));
        let mut minimal: Vec<u32> = Vec::new();
        for i in ascending {
            if !minimal.iter().any(|&k| table.divides(lead(k), lead(i))) {
                minimal.push(i);
            }
        }
        minimal
    }
}
