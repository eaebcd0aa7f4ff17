//! Buchberger's algorithm over a Euclidean ring, after Kandri-Rody and Kapur, and Lichtblau.
//!
//! A pair gives an S-polynomial, which cancels the leading terms, and a gcd-polynomial, which is led by the gcd of the
//! leading coefficients. The criteria are Gebauer and Möller's, with terms in place of monomials. Division takes the reducer
//! with the least leading coefficient and leaves the nearest residue, which is what keeps the coefficients small.
//!
//! Under a local degree order, it works modulo a power of the maximal ideal. Then there are finitely many monomials, and
//! ordinary division ends.

use super::coefficients::Coefficients;
use super::table::{Accumulator, BEYOND, Id, Table};
use crate::arrange::Arrange;
use crate::integer::{self, Int};
use crate::poly::{Monomial, Poly, Ring, Term, monomial_ideal};
use crate::tower::{Element, Number};
use crate::{Context, Result};
use itertools::Itertools;
use std::rc::Rc;

struct Row<E> {
    monomials: Vec<Id>,
    coefficients: Vec<E>,
}

/// A term with a positive coefficient.
#[derive(Clone, PartialEq)]
struct Lead(Int, Monomial);

impl Lead {
    fn divides(&self, other: &Self) -> bool {
        self.1.divides(&other.1) && (self.0.is_one() || (&other.0 % &self.0).is_zero())
    }

    fn lcm(&self, other: &Self) -> Self {
        Self(&self.0 / integer::gcd(&self.0, &other.0) * &other.0, self.1.lcm(&other.1))
    }
}

struct Member<E> {
    row: Row<E>,
    lead: Lead,
    /// No later leading term divides its own.
    is_needed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Gcd(usize, usize),
    Generator(usize),
    /// The multiple whose leading term is zero modulo n.
    Annihilate(usize),
    Cancel(usize, usize),
}

/// The best multiple of a member to reduce a monomial with, among the first `seen` members.
#[derive(Clone, Default)]
struct Reducer {
    seen: usize,
    member: Option<usize>,
    products: Option<Rc<[Id]>>,
}

pub struct Completion<'a, C: Coefficients> {
    k: &'a C,
    table: Table,
    sum: Accumulator<C::Element>,
    members: Vec<Member<C::Element>>,
    /// Each with the term that leads its parts.
    tasks: Vec<(Task, Lead)>,
    reducers: Vec<Reducer>,
    cx: &'a Context,
}

impl<'a, C: Coefficients> Completion<'a, C> {
    pub fn new(k: &'a C, ring: &Ring, cut: Option<u64>, cx: &'a Context) -> Self {
        let table = Table::new(ring, cut.unwrap_or(u64::MAX));
        Self { k, table, sum: Accumulator::new(), members: Vec::new(), tasks: Vec::new(), reducers: Vec::new(), cx }
    }

    /// The reduced basis, by descending leading monomial.
    pub fn basis(mut self, generators: &[Poly]) -> Result<Vec<Poly>> {
        self.complete(generators)?;
        self.reduced_basis()
    }

    /// The same for a list that is a strong basis already.
    pub fn tidy(mut self, basis: &[Poly]) -> Result<Vec<Poly>> {
        for f in basis {
            let row = self.row_of(f);
            self.admit(row);
        }
        self.reduced_basis()
    }

    pub fn complete(&mut self, generators: &[Poly]) -> Result<()> {
        let generators =
            generators.iter().map(|f| self.row_of(f)).filter(|row| !row.monomials.is_empty()).collect_vec();
        for (k, row) in generators.iter().enumerate() {
            self.tasks.push((Task::Generator(k), Lead(Int::ONE, self.table.monomial(row.monomials[0]).clone())));
        }
        let is_local = self.table.cut < u64::MAX;
        let mut degree = 0;
        while let Some(place) = self.tasks.iter().position_min_by(|(a, s), (b, t)| {
            let by_monomial =
                || if is_local { s.1.degree().cmp(&t.1.degree()) } else { self.table.ring.compare(&s.1, &t.1) };
            by_monomial().then_with(|| a.cmp(b))
        }) {
            let (task, lead) = self.tasks.swap_remove(place);
            if is_local && lead.1.degree() > std::mem::replace(&mut degree, lead.1.degree()) {
                self.lower_the_cut()?;
            }
            match task {
                _ if lead.1.degree() >= self.table.cut => continue,
                Task::Generator(k) => {
                    let Row { monomials, coefficients } = &generators[k];
                    let monomials = self.table.products(self.table.ring.unit_monomial().clone(), monomials)?;
                    self.sum.add(&monomials, &self.table, |sum, place| *sum = coefficients[place].clone());
                }
                Task::Gcd(..) if self.needed().any(|k| self.members[k].lead.divides(&lead)) => continue,
                Task::Gcd(i, j) => {
                    let (_, [s, t]) = integer::extended_gcd(&self.members[i].lead.0, &self.members[j].lead.0);
                    self.add_multiple(&s, &lead.1, i)?;
                    self.add_multiple(&t, &lead.1, j)?;
                }
                Task::Annihilate(i) => self.add_multiple(&(&lead.0 / &self.members[i].lead.0), &lead.1, i)?,
                Task::Cancel(i, j) => {
                    self.add_multiple(&(&lead.0 / &self.members[i].lead.0), &lead.1, i)?;
                    self.add_multiple(&-(&lead.0 / &self.members[j].lead.0), &lead.1, j)?;
                }
            }
            let remainder = self.reduce(false)?;
            if !remainder.monomials.is_empty() {
                self.join(remainder)?;
            }
        }
        Ok(())
    }

    /// Once every monomial of some degree leads a member, all of them are in the ideal, by Nakayama's lemma. Nothing if
    /// more than `most` monomials lead none.
    pub fn sufficient_cut(&self, most: usize) -> Result<Option<u64>> {
        let (leads, n) = (self.needed().map(|k| self.members[k].lead.1.clone()).collect_vec(), self.table.ring.arity());
        if !monomial_ideal::is_zero_dimensional(&leads, n) {
            return Ok(None);
        }
        let standard = monomial_ideal::standard_monomials(&leads, n, most, self.cx)?;
        Ok(standard.map(|standard| standard.iter().map(|m| m.degree() + 2).max().unwrap_or(1)))
    }

    fn lower_the_cut(&mut self) -> Result<()> {
        const MOST_LISTED: usize = 1 << 20;
        if let Some(cut) = self.sufficient_cut(MOST_LISTED)?.filter(|&cut| cut < self.table.cut) {
            self.table.cut = cut;
            self.reducers.iter_mut().for_each(|reducer| reducer.products = None);
        }
        Ok(())
    }

    fn needed(&self) -> impl Iterator<Item = usize> + '_ {
        self.members.iter().positions(|member| member.is_needed)
    }

    fn row_of(&mut self, f: &Poly) -> Row<C::Element> {
        let terms = f.terms().iter().map(|t| (self.table.id(t.monomial.clone()), Number::from_scalar(&t.coefficient)));
        let (monomials, coefficients) = terms.filter(|(id, _)| *id != BEYOND).unzip();
        Row { monomials, coefficients }
    }

    /// Adds the multiple of a member that has this factor, and is led by this monomial.
    fn add_multiple(&mut self, factor: &Int, lead: &Monomial, member: usize) -> Result<()> {
        let Member { row, lead: own, .. } = &self.members[member];
        let (products, factor) = (self.table.products(lead.div(&own.1), &row.monomials)?, self.k.of_integer(factor));
        self.sum.add(&products, &self.table, |sum, place| self.k.add_product(sum, &factor, &row.coefficients[place]));
        Ok(())
    }

    /// Empties the accumulator.
    fn reduce(&mut self, mut keeps_term: bool) -> Result<Row<C::Element>> {
        let mut remainder = Row { monomials: Vec::new(), coefficients: Vec::new() };
        while let Some((id, coefficient)) = self.sum.pop(&self.table) {
            let mut coefficient = self.k.canonical(coefficient);
            if !coefficient.is_zero()
                && !std::mem::take(&mut keeps_term)
                && let Some(member) = self.reducer_of(id)
            {
                let factor;
                [factor, coefficient] = self.k.divide(coefficient, &self.members[member].lead.0);
                if !factor.is_zero() {
                    let products = self.products_of(id, member)?;
                    self.cx.spend(products.len() as u64 * self.k.work_of_product(&factor))?;
                    let tail = &self.members[member].row.coefficients[1..];
                    self.sum
                        .add(&products[1..], &self.table, |sum, place| self.k.add_product(sum, &factor, &tail[place]));
                }
            }
            if !coefficient.is_zero() {
                remainder.monomials.push(id);
                remainder.coefficients.push(coefficient);
            }
        }
        Ok(remainder)
    }

    /// The one with the least leading coefficient, and then the fewest terms.
    fn reducer_of(&mut self, id: Id) -> Option<usize> {
        self.reducers.resize(self.table.len(), Reducer::default());
        let reducer = &mut self.reducers[id as usize];
        if reducer.member.is_some_and(|k| !self.members[k].is_needed) {
            *reducer = Reducer::default();
        }
        let rank = |k: usize| (&self.members[k].lead.0, self.members[k].row.monomials.len());
        for k in std::mem::replace(&mut reducer.seen, self.members.len())..self.members.len() {
            let Member { lead, is_needed, .. } = &self.members[k];
            if *is_needed
                && lead.1.divides(self.table.monomial(id))
                && reducer.member.is_none_or(|old| rank(k) < rank(old))
            {
                (reducer.member, reducer.products) = (Some(k), None);
            }
        }
        reducer.member
    }

    fn products_of(&mut self, id: Id, member: usize) -> Result<Rc<[Id]>> {
        if let Some(known) = &self.reducers[id as usize].products {
            return Ok(known.clone());
        }
        let Member { row, lead, .. } = &self.members[member];
        let products = self.table.products(self.table.monomial(id).div(&lead.1), &row.monomials)?;
        Ok(self.reducers[id as usize].products.insert(products.into()).clone())
    }

    /// Makes it a member, with no tasks.
    fn admit(&mut self, mut row: Row<C::Element>) {
        let (unit, coefficient) = self.k.normalizer(&row.coefficients[0]);
        for c in row.coefficients.iter_mut().filter(|_| unit != Number::ONE) {
            let mut product = Number::ZERO;
            self.k.add_product(&mut product, &unit, c);
            *c = self.k.canonical(product);
        }
        let lead = Lead(coefficient, self.table.monomial(row.monomials[0]).clone());
        let is_needed = !self.needed().any(|k| self.members[k].lead.divides(&lead));
        self.members.iter_mut().for_each(|member| member.is_needed &= !(is_needed && lead.divides(&member.lead)));
        self.members.push(Member { row, lead, is_needed });
    }

    fn join(&mut self, row: Row<C::Element>) -> Result<()> {
        let (new, partners) = (self.members.len(), self.needed().collect_vec());
        self.admit(row);
        let lead_of = |k: usize| &self.members[k].lead;
        let lead = lead_of(new);
        self.tasks.retain(|(task, lcm)| match *task {
            Task::Cancel(i, j) => !lead.divides(lcm) || [i, j].iter().any(|&k| lead_of(k).lcm(lead) == *lcm),
            _ => true,
        });
        let partners = partners.into_iter().filter(|&k| lead_of(k).1.position() == lead.1.position());
        let pairs = partners.map(|k| (k, lead_of(k).lcm(lead))).collect_vec();
        let is_coprime = |k: usize| {
            lead.1.position() == 0
                && lead_of(k).1.is_coprime_to(&lead.1)
                && integer::gcd(&lead_of(k).0, &lead.0).is_one()
        };
        for (k, lcm) in &pairs {
            let goes_before =
                |(other, its): &(usize, Lead)| its.divides(lcm) && (its != lcm || other < k || is_coprime(*other));
            if !pairs.iter().any(goes_before) {
                self.tasks.push((Task::Cancel(*k, new), lcm.clone()));
            }
            let d = integer::gcd(&lead_of(*k).0, &lead.0);
            if d != lead.0 && d != lead_of(*k).0 {
                self.tasks.push((Task::Gcd(*k, new), Lead(d, lcm.1.clone())));
            }
        }
        if let Some(n) = self.k.modulus().filter(|_| !lead.0.is_one()) {
            self.cx.found_factor(&lead.0);
            self.tasks.push((Task::Annihilate(new), Lead(n.clone(), lead.1.clone())));
        }
        self.cx.check()
    }

    fn reduced_basis(mut self) -> Result<Vec<Poly>> {
        let ring = self.table.ring.clone();
        let mut basis = Vec::new();
        for k in self.needed().collect_vec() {
            self.add_multiple(&Int::ONE, &self.members[k].lead.1.clone(), k)?;
            let Row { monomials, coefficients } = self.reduce(true)?;
            let scalar = |c: &C::Element| match self.k.modulus() {
                Some(_) => ring.field().embed(&c.to_scalar()),
                None => Ok(c.to_scalar()),
            };
            let terms = monomials
                .iter()
                .zip(&coefficients)
                .map(|(&id, c)| Ok(Term::new(scalar(c)?, self.table.monomial(id).clone())));
            basis.push(Poly::from_sorted(&ring, terms.collect::<Result<_>>()?));
        }
        basis.arrange_by(|f, g| ring.compare(g.lm(), f.lm()));
        Ok(basis)
    }
}
