//! Monomials by number, and the sum that a division works on.

use crate::Result;
use crate::poly::{Monomial, Ring};
use crate::tower::Number;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

pub type Id = u32;

/// The product of a monomial that lies beyond the cut.
pub const BEYOND: Id = Id::MAX;

pub struct Table {
    pub ring: Ring,
    monomials: Vec<Monomial>,
    ids: FxHashMap<Monomial, Id>,
    products: FxHashMap<(Id, Id), Id>,
    /// Monomials of this degree or more count as zero.
    pub cut: u64,
}

impl Table {
    pub fn new(ring: &Ring, cut: u64) -> Self {
        Self {
            ring: ring.clone(),
            monomials: Vec::new(),
            ids: FxHashMap::default(),
            products: FxHashMap::default(),
            cut,
        }
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn monomial(&self, id: Id) -> &Monomial {
        &self.monomials[id as usize]
    }

    pub fn id(&mut self, monomial: Monomial) -> Id {
        if monomial.degree() >= self.cut {
            return BEYOND;
        }
        *self.ids.entry(monomial).or_insert_with_key(|monomial| {
            self.monomials.push(monomial.clone());
            self.monomials.len() as Id - 1
        })
    }

    /// Under a cut, the terms are by ascending degree, and the products end at the first that is beyond it.
    pub fn products(&mut self, factor: Monomial, terms: &[Id]) -> Result<Vec<Id>> {
        let room = self.cut.saturating_sub(factor.degree());
        let factor = self.id(factor);
        let mut products = Vec::with_capacity(terms.len());
        for &term in terms {
            if self.monomial(term).degree() >= room {
                break;
            } else if let Some(&known) = self.products.get(&(factor, term)) {
                products.push(known);
            } else {
                let product = self.id(self.monomial(factor).mul(self.monomial(term))?);
                self.products.insert((factor, term), product);
                products.push(product);
            }
        }
        Ok(products)
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        self.ring.compare(self.monomial(a), self.monomial(b))
    }
}

/// A coefficient for every monomial of the table, and a heap of those that may not be zero.
pub struct Accumulator<E> {
    coefficients: Vec<E>,
    is_in_heap: Vec<bool>,
    heap: Vec<Id>,
}

impl<E: Number> Accumulator<E> {
    pub fn new() -> Self {
        Self { coefficients: Vec::new(), is_in_heap: Vec::new(), heap: Vec::new() }
    }

    /// Calls `add` with the coefficient of each monomial, and its place in the list.
    #[inline]
    pub fn add(&mut self, monomials: &[Id], table: &Table, mut add: impl FnMut(&mut E, usize)) {
        self.coefficients.resize(table.len(), E::ZERO);
        self.is_in_heap.resize(table.len(), false);
        for (place, &id) in monomials.iter().enumerate() {
            add(&mut self.coefficients[id as usize], place);
            if !std::mem::replace(&mut self.is_in_heap[id as usize], true) {
                self.push(id, table);
            }
        }
    }

    fn push(&mut self, id: Id, table: &Table) {
        let mut place = self.heap.len();
        self.heap.push(id);
        while place > 0 && table.compare(self.heap[(place - 1) / 2], id).is_lt() {
            self.heap.swap(place, (place - 1) / 2);
            place = (place - 1) / 2;
        }
    }

    /// Takes out the greatest monomial.
    pub fn pop(&mut self, table: &Table) -> Option<(Id, E)> {
        let top = (!self.heap.is_empty()).then(|| self.heap.swap_remove(0))?;
        let mut place = 0;
        while let Some(child) = (2 * place + 1..self.heap.len().min(2 * place + 3))
            .max_by(|&a, &b| table.compare(self.heap[a], self.heap[b]))
            .filter(|&child| table.compare(self.heap[child], self.heap[place]).is_gt())
        {
            self.heap.swap(place, child);
            place = child;
        }
        self.is_in_heap[top as usize] = false;
        Some((top, std::mem::replace(&mut self.coefficients[top as usize], E::ZERO)))
    }
}
