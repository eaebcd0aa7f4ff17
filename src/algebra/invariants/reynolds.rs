//! The Reynolds operator: the average of a polynomial over a group.

use super::group::Group;
use crate::arrange::Arranged;
use crate::poly::{Monomial, Poly, Term};
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// The group has a row and a column for each variable, and is not modular.
pub struct Reynolds<'a> {
    group: &'a Group,
    /// Of the linear form of a row.
    powers: FxHashMap<(usize, u32), Poly>,
    cx: &'a Context,
}

impl<'a> Reynolds<'a> {
    pub fn new(group: &'a Group, cx: &'a Context) -> Self {
        Self { group, powers: FxHashMap::default(), cx }
    }

    pub fn of(&mut self, f: &Poly) -> Result<Poly> {
        let averages = f.terms().iter().map(|t| Ok(self.of_monomial(&t.monomial)?.scale(&t.coefficient)));
        Poly::sum(f.ring(), averages.collect::<Result<_>>()?, self.cx)
    }

    /// Only the rows for its variables matter, and each choice of those comes equally often.
    pub(super) fn of_monomial(&mut self, m: &Monomial) -> Result<Poly> {
        let image = |element: &Vec<usize>| {
            m.powers().map(|(v, e)| (element[v], e)).arranged_by_key(|&(row, e)| (e, row)).collect_vec()
        };
        let images = self.group.elements.iter().map(image).arranged().dedup().collect_vec();
        let field = self.group.ring.field();
        Ok(self.sum(&images, 0)?.scale(&field.inv(&field.integer(images.len() as i64))))
    }

    /// Of the products of their powers from this place on. Those that begin alike share that factor.
    fn sum(&mut self, images: &[Vec<(usize, u32)>], place: usize) -> Result<Poly> {
        let (ring, cx) = (&self.group.ring, self.cx);
        if place == images[0].len() {
            return Ok(ring.one());
        }
        let mut summands = Vec::new();
        for alike in images.chunk_by(|a, b| a[place] == b[place]) {
            let (row, e) = alike[0][place];
            if !self.powers.contains_key(&(row, e)) {
                let term = |(v, c): (usize, &_)| Term::new(Clone::clone(c), ring.unit_monomial().with_exponent(v, 1));
                let form = Poly::from_terms(ring, self.group.rows[row].iter().enumerate().map(term).collect());
                self.powers.insert((row, e), form.pow(e, cx)?);
            }
            summands.push(self.sum(alike, place + 1)?.mul(&self.powers[&(row, e)], cx)?);
        }
        Poly::sum(ring, summands, cx)
    }
}
