//! The critical pairs of a growing basis, kept short by the Gebauer–Möller criteria.

use super::table::{Id, Table};
use crate::algebra::Result;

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
    /// Adds an element.
    pub fn update(&mut self, table: &mut Table, lead: Id, ecart: u64) -> Result<()> {
        self.drop_chains_through(table, lead);
        let j = self.leads.len() as u32;
        for i in self.partners(table, lead) {
            let lcm = table.lcm(self.leads[i as usize], lead)?;
            self.queue.push(Pair { i, j, lcm, sugar: table.degree(lcm) + ecart.max(self.ecarts[i as usize]) });
        }
        self.active.retain(|&i| !table.divides(lead, self.leads[i as usize]));
        self.active.push(j);
        self.leads.push(lead);
        self.ecarts.push(ecart);
        Ok(())
    }

    /// An old pair gives way to its two pairs with the new element, if both their lcms divide its own properly.
    fn drop_chains_through(&mut self, table: &Table, lead: Id) {
        let new = table.exponent_words(lead);
        let lcm_is = |i: u32, lcm: Id| {
            let old = table.exponent_words(self.leads[i as usize]);
            old.iter()
                .zip(new)
                .map(|(&a, &b)| table.packing.excess(a, b) + b)
                .eq(table.exponent_words(lcm).iter().copied())
        };
        self.queue
            .retain(|pair| !table.divides(lead, pair.lcm) || lcm_is(pair.i, pair.lcm) || lcm_is(pair.j, pair.lcm));
    }

    /// One element for each minimal generator of the ideal of `lcm(other, lead) / lead`, except where an element with
    /// that quotient is coprime to `lead`.
    fn partners(&self, table: &Table, lead: Id) -> Vec<u32> {
        let (packing, new) = (&table.packing, table.exponent_words(lead));
        let width = new.len();
        let mut quotient = vec![0; width];
        // An antichain under divisibility: for each member its words, and its element unless that is coprime.
        let (mut minimal, mut elements): (Vec<u64>, Vec<Option<u32>>) = (Vec::new(), Vec::new());
        for &i in &self.active {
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
