//! The critical pairs of a growing basis, kept short by the criteria of Gebauer and Möller.
//!
//! Write `[i, j]` for the lcm of two leading monomials. When element `k` joins, these pairs are not needed:
//!
//! - **product:** a new pair `(i, k)` whose leading monomials are coprime;
//! - **M:** a new pair `(i, k)`, if the lcm of another properly divides `[i, k]`;
//! - **F:** all but one of the new pairs that have the same lcm;
//! - **B:** an old pair `(i, j)`, if the lead of `k` divides `[i, j]`, and neither `[i, k]` nor `[j, k]` equals that.
//!
//! An element whose leading monomial that of `k` divides is then redundant, and gets no further pairs.
//!
//! In a free module only leads in one position make a pair, and the product criterion does not hold.

use super::divisors::{DivisorIndex, Places};
use super::table::{Id, Table};
use crate::arrange::Arrange;
use crate::{Context, Result};

/// Criterion B is tested on so many pairs at a time, by one thread.
const PAIRS_IN_A_SHARE: usize = 2048;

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
    /// The elements that are not redundant.
    active: Places,
    /// The leading monomials of all elements.
    pub leads: DivisorIndex,
    /// An element that leads in a later position gets no pairs, and is never active.
    last_paired_position: Option<usize>,
    pub unpaired: Vec<u32>,
}

impl Pairs {
    pub fn up_to(last_paired_position: Option<usize>) -> Self {
        Self { last_paired_position, ..Self::default() }
    }

    pub fn lead(&self, element: u32) -> Id {
        self.elements[element as usize].lead
    }

    /// Ascending.
    pub fn active(&self) -> impl Iterator<Item = u32> {
        self.active.iter().map(|i| i as u32)
    }

    pub fn is_active(&self, element: u32) -> bool {
        self.active.contains(element as usize)
    }

    /// Adds elements to the basis. The outcome is that of adding them one by one, but the queue is passed over once.
    pub fn update(&mut self, table: &mut Table, elements: &[Element], cx: &Context) -> Result<()> {
        if elements.is_empty() {
            return Ok(());
        }
        let first = self.elements.len();
        let mut active = std::mem::take(&mut self.active);
        for &new in elements {
            cx.check()?;
            let k = self.elements.len();
            self.elements.push(new);
            self.leads.push(table, new.lead);
            if self.last_paired_position.is_some_and(|last| table.position(new.lead) > last) {
                self.unpaired.push(k as u32);
                continue;
            }
            for i in self.partners(table, new.lead, &active).iter() {
                let old = self.elements[i];
                let lcm = table.lcm(old.lead, new.lead)?;
                let sugar = table.degree(lcm) + old.ecart.max(new.ecart);
                self.queue.push(Pair { i: i as u32, j: k as u32, lcm, sugar });
            }
            self.remove_redundant(table, new.lead, &mut active);
            active.insert(k);
        }
        self.active = active;
        self.drop_old_pairs(table, first, cx)
    }

    fn remove_redundant(&self, table: &Table, lead: Id, active: &mut Places) {
        let powers: Vec<_> = table.powers(lead).collect();
        let Some(alike) = self.leads.in_position_of(table, lead) else {
            return self.leads.remove_multiples(table, &powers, active);
        };
        let mut multiples = alike.clone();
        let mut others = alike.clone();
        self.leads.remove_multiples(table, &powers, &mut others);
        multiples.remove_all(&others);
        active.remove_all(&multiples);
    }

    /// The active elements whose pairs with a new one pass the product criterion and the criteria M and F.
    fn partners(&self, table: &Table, lead: Id, active: &Places) -> Places {
        let mut partners = match self.leads.in_position_of(table, lead) {
            Some(alike) => active.among(alike),
            None => self.leads.not_coprime_to(table, lead, active),
        };
        self.leads.keep_minimal_lcms(table, lead, &mut partners);
        partners
    }

    /// Applies criterion B with the elements from `first` on.
    fn drop_old_pairs(&mut self, table: &Table, first: usize, cx: &Context) -> Result<()> {
        let is_needed = |pair: &&Pair| {
            let is_proper = |k: usize| {
                [pair.i, pair.j].into_iter().all(|i| !table.is_lcm(pair.lcm, self.lead(i), self.elements[k].lead))
            };
            let later = first.max(pair.j as usize + 1)..self.elements.len();
            self.leads.find_divisor(table, (table.packed(pair.lcm), table.mask(pair.lcm)), later, is_proper).is_none()
        };
        let needed = |pairs: &[Pair]| Ok(pairs.iter().filter(is_needed).copied().collect::<Vec<_>>());
        self.queue = cx.map(self.queue.chunks(PAIRS_IN_A_SHARE), needed)?.concat();
        Ok(())
    }

    /// The elements of a minimal basis, by ascending leading monomial.
    pub fn minimal(&self, table: &Table, cx: &Context) -> Result<Vec<u32>> {
        minimal(self.active().collect(), |i| self.lead(i), table, cx)
    }
}

/// Those of the elements that make a minimal basis, by ascending leading monomial.
pub fn minimal(mut elements: Vec<u32>, lead: impl Fn(u32) -> Id, table: &Table, cx: &Context) -> Result<Vec<u32>> {
    elements.arrange_by(|&i, &j| table.compare(lead(i), lead(j)));
    let mut minimal: Vec<u32> = Vec::new();
    let mut leads = DivisorIndex::default();
    for i in elements {
        cx.check()?;
        if leads.first_divisor(table, table, lead(i)).is_none() {
            leads.push(table, lead(i));
            minimal.push(i);
        }
    }
    Ok(minimal)
}
