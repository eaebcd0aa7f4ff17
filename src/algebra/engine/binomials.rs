//! Buchberger's algorithm on the vectors of a lattice. A vector `u` stands for the binomial `x^(u+) - x^(u-)`, where `u+` and
//! `u-` are its positive and its negative part. An S-polynomial is then a difference, and so is each step of a division.

use super::monomials::packing::Packing;
use super::monomials::pairs::{Element, Pairs};
use super::monomials::table::Table;
use crate::field::Rationals;
use crate::poly::{MAX_EXPONENT, Order, Ring};
use crate::{Context, Error, Result};
use itertools::Itertools;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::sync::Arc;

pub type Vector = Vec<i64>;

/// Which entries are exponents, and how monomials are ordered: by their cost, and then by degrevlex.
pub struct Setting {
    /// Ascending. The other entries are only carried along.
    pub variables: Vec<usize>,
    pub cost: Vec<(usize, i64)>,
    /// For each variable. Both terms of every binomial have one degree under them.
    pub weights: Vec<u64>,
    /// Variables that no vector without negative exponents has.
    pub bounded: Vec<usize>,
}

impl Setting {
    /// Whether `x^(u+)` is the leading term.
    pub fn sign(&self, u: &[i64]) -> Ordering {
        let cost: i128 = self.cost.iter().map(|&(v, c)| i128::from(c) * i128::from(u[v])).sum();
        let exponents = || self.variables.iter().map(|&v| u[v]);
        let last = || exponents().rfind(|&e| e != 0).unwrap_or(0);
        cost.cmp(&0).then_with(|| exponents().sum::<i64>().cmp(&0)).then_with(|| 0.cmp(&last()))
    }

    /// Of the lcm of the two leading terms: its weighted degree, and its total one. They only rank the work, so an
    /// overflow does no harm.
    fn degrees(&self, u: &[i64], v: &[i64]) -> [u64; 2] {
        let exponents = self.variables.iter().map(|&k| u[k].max(v[k]).max(0) as u64);
        let add =
            |[weighted, total]: [u64; 2], (e, &w): (u64, &u64)| [weighted.wrapping_add(e.wrapping_mul(w)), total + e];
        exponents.zip(&self.weights).fold([0, 0], add)
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Generator(usize),
    Pair(u32, u32),
}

struct Completion<'a> {
    setting: &'a Setting,
    basis: Vec<Vector>,
    table: Table,
    pairs: Pairs,
    /// Room for one monomial, as it is and packed.
    exponents: Vec<u32>,
    packed: Vec<u64>,
    cx: &'a Context,
}

/// The reduced basis, from vectors whose binomials generate the ideal of the whole lattice.
pub fn reduced_basis(generators: &[Vector], setting: &Setting, cx: &Context) -> Result<Vec<Vector>> {
    if generators.is_empty() {
        return Ok(Vec::new());
    }
    let ring = Ring::new(Arc::new(Rationals), vec![String::new(); setting.variables.len()], Order::DegRevLex);
    Packing::widening(&ring, &[], |packing| {
        let (table, packed) = (Table::new(packing), vec![0; packing.stride]);
        let (basis, pairs, exponents) = (Vec::new(), Pairs::default(), Vec::new());
        Completion { setting, basis, table, pairs, exponents, packed, cx }.run(generators)
    })
}

fn subtract(u: &mut [i64], times: i64, v: &[i64]) -> Result<()> {
    let mut sizes = 0;
    for (a, b) in u.iter_mut().zip(v) {
        *a -= times * b;
        sizes |= a.unsigned_abs();
    }
    if sizes <= MAX_EXPONENT.into() { Ok(()) } else { Err(Error::ExponentOverflow) }
}

impl Completion<'_> {
    fn run(mut self, generators: &[Vector]) -> Result<Vec<Vector>> {
        let setting = self.setting;
        let first = |(k, u): (usize, &Vector)| Reverse((setting.degrees(u, u), Task::Generator(k)));
        let mut tasks: BinaryHeap<_> = generators.iter().enumerate().map(first).collect();
        while let Some(Reverse((_, task))) = tasks.pop() {
            let mut u = match task {
                Task::Generator(k) => generators[k].clone(),
                Task::Pair(i, j) => {
                    self.basis[i as usize].iter().zip(&self.basis[j as usize]).map(|(a, b)| a - b).collect()
                }
            };
            if !self.reduce(&mut u)? {
                continue;
            }
            self.exponents = setting.variables.iter().map(|&v| u[v].max(0) as u32).collect();
            let lead = self.table.intern(&self.exponents)?;
            self.basis.push(u);
            self.pairs.update(&mut self.table, &[Element { lead, ecart: 0 }], &self.cx.alone())?;
            for pair in self.pairs.queue.drain(..) {
                let [u, v] = [pair.i, pair.j].map(|k| &self.basis[k as usize]);
                // Otherwise the S-polynomial is a variable times a member of a lower degree (Hemmecke and Malkin).
                if setting.bounded.iter().all(|&k| u[k] >= 0 || v[k] >= 0) {
                    tasks.push(Reverse((setting.degrees(u, v), Task::Pair(pair.i, pair.j))));
                }
            }
        }
        let minimal = self.pairs.minimal(&self.table, self.cx)?.into_iter().map(|k| self.basis[k as usize].clone());
        let mut basis = minimal.collect_vec();
        for u in &mut basis {
            while self.reduce_term(u, -1)? {}
        }
        Ok(basis)
    }

    /// Turns it so that its positive part leads, and reduces both terms. Says whether anything is left.
    fn reduce(&mut self, u: &mut [i64]) -> Result<bool> {
        loop {
            match self.setting.sign(u) {
                Ordering::Equal => return Ok(false),
                Ordering::Less => u.iter_mut().for_each(|e| *e = -*e),
                Ordering::Greater => {}
            }
            if !self.reduce_term(u, 1)? {
                // This can only cancel factors of the leading term, which so stays reduced.
                while self.reduce_term(u, -1)? {}
                return Ok(true);
            }
        }
    }

    /// Divides the part with this sign by one element, as often as that goes. Says whether there was one.
    fn reduce_term(&mut self, u: &mut [i64], sign: i64) -> Result<bool> {
        self.cx.check()?;
        let (packing, variables) = (&self.table.packing, &self.setting.variables);
        self.exponents.clear();
        self.exponents.extend(variables.iter().map(|&v| (sign * u[v]).max(0) as u32));
        packing.pack(&self.exponents, &mut self.packed)?;
        let monomial = (&self.packed[..], packing.mask(&self.packed));
        let Some(k) = self.pairs.leads.find_divisor(&self.table, monomial, 0..self.basis.len(), |_| true) else {
            return Ok(false);
        };
        let quotients = self.table.powers(self.pairs.lead(k as u32)).map(|(v, e)| self.exponents[v] / e);
        subtract(u, sign * i64::from(quotients.min().unwrap_or(1)), &self.basis[k]).map(|()| true)
    }
}
