//! All the elements of a finite group, from generators.
//!
//! The elements share few rows. So each row gets a number, and its product with a generator is computed once.

use crate::field::Rationals;
use crate::ideal::minimal_polynomial_of_constant;
use crate::linear_algebra::Span;
use crate::poly::Ring;
use crate::tower::{Field, Scalar};
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub const MOST_ELEMENTS: usize = 500_000;

pub type Matrix = Vec<Vec<Scalar>>;

/// Why some matrices generate no group that can be listed.
pub enum Flaw {
    /// The generator at this place has no inverse.
    Singular(usize),
    /// No power of this element is the identity.
    Infinite(Matrix),
    TooLarge,
}

/// A row as a key.
#[derive(PartialEq, Eq)]
struct Ranked(Vec<Scalar>);

impl Ord for Ranked {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0
            .iter()
            .zip(&other.0)
            .map(|(a, b)| a.rank(b))
            .find(|order| order.is_ne())
            .unwrap_or(std::cmp::Ordering::Equal)
    }
}

impl PartialOrd for Ranked {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

struct Generator {
    columns: Matrix,
    /// Its own place among the elements.
    place: usize,
    /// For each row, and for each element, its product with this.
    rows: Vec<usize>,
    elements: Vec<usize>,
}

pub struct Group {
    /// It gives the field.
    pub(super) ring: Ring,
    pub(super) rows: Vec<Vec<Scalar>>,
    /// Each as its rows. The identity is first.
    pub(super) elements: Vec<Vec<usize>>,
    /// For each but the identity, the earlier element and the generator whose product it is.
    origins: Vec<(usize, usize)>,
    generators: Vec<Generator>,
    row_places: BTreeMap<Ranked, usize>,
    places: FxHashMap<Vec<usize>, usize>,
}

impl Group {
    /// The matrices are square, of this size. A field with parameters has the characteristic zero.
    pub fn generated(
        ring: &Ring,
        size: usize,
        matrices: &[Matrix],
        cx: &Context,
    ) -> Result<std::result::Result<Self, Flaw>> {
        let field = ring.field();
        let identity = (0..size).collect_vec();
        let mut group = Self {
            ring: ring.clone(),
            rows: Vec::new(),
            elements: vec![identity.clone()],
            origins: Vec::new(),
            generators: Vec::new(),
            row_places: BTreeMap::new(),
            places: [(identity, 0)].into_iter().collect(),
        };
        (0..size).for_each(|i| _ = group.row_place((0..size).map(|j| field.integer((i == j).into())).collect()));
        for (k, matrix) in matrices.iter().enumerate() {
            cx.check()?;
            let rows = matrix.iter().map(|row| group.row_place(row.clone())).collect_vec();
            if group.places.contains_key(&rows) {
                continue;
            }
            let mut span = Span::new(size);
            if !matrix.iter().all(|row| span.add(field, row)) {
                return Ok(Err(Flaw::Singular(k)));
            }
            let columns = (0..size).map(|j| matrix.iter().map(|row| row[j].clone()).collect()).collect();
            group.generators.push(Generator { columns, place: group.order(), rows: Vec::new(), elements: Vec::new() });
            if let Some(flaw) = group.close(cx)? {
                return Ok(Err(flaw));
            }
        }
        Ok(Ok(group))
    }

    fn row_place(&mut self, row: Vec<Scalar>) -> usize {
        *self.row_places.entry(Ranked(row)).or_insert_with_key(|Ranked(row)| {
            self.rows.push(row.clone());
            self.rows.len() - 1
        })
    }

    /// Multiplies each element by each generator, until nothing new comes.
    fn close(&mut self, cx: &Context) -> Result<Option<Flaw>> {
        let ring = self.ring.clone();
        let mut traces = Vec::new();
        let mut next = 0;
        while next < self.order() {
            for s in (0..self.generators.len()).rev() {
                cx.check()?;
                if next < self.generators[s].elements.len() {
                    continue;
                }
                let last = self.elements[next].iter().copied().max().unwrap_or(0);
                for row in self.generators[s].rows.len()..=last {
                    let entries =
                        self.generators[s].columns.iter().map(|column| ring.field().dot(&self.rows[row], column));
                    let place = self.row_place(entries.collect());
                    self.generators[s].rows.push(place);
                }
                let product = self.elements[next].iter().map(|&row| self.generators[s].rows[row]).collect_vec();
                let order = self.order();
                let place = *self.places.entry(product.clone()).or_insert(order);
                self.generators[s].elements.push(place);
                if place == order {
                    self.elements.push(product);
                    self.origins.push((next, s));
                    if !self.may_have_finite_order(place, &mut traces, cx)? {
                        return Ok(Some(Flaw::Infinite(self.matrix(place))));
                    } else if order >= MOST_ELEMENTS {
                        return Ok(Some(Flaw::TooLarge));
                    }
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// For one that is not the identity. In characteristic zero, its trace is then a sum of roots of unity that are not
    /// all 1. Conversely, if every element has an integer for a trace whose conjugates have a mean in `-n..n`, the group is
    /// finite (Kronecker and Schur).
    fn may_have_finite_order(&self, element: usize, passed: &mut Vec<Scalar>, cx: &Context) -> Result<bool> {
        let field = self.ring.field();
        let diagonal = self.elements[element].iter().enumerate().map(|(i, &row)| &self.rows[row][i]);
        let trace = diagonal.fold(Scalar::ZERO, |sum, entry| field.add(&sum, entry));
        if !field.characteristic().is_zero() || passed.contains(&trace) {
            return Ok(true);
        }
        let Some(minimal) = minimal_polynomial_of_constant(&self.ring.constant(trace.clone()), cx)? else {
            return Ok(false);
        };
        let degree = minimal.len() - 1;
        let Some(monic) =
            minimal.iter().map(|c| Rationals.div(c, &minimal[degree]).ok()?.to_integer()).collect::<Option<Vec<_>>>()
        else {
            return Ok(false);
        };
        passed.push(trace);
        let bound = crate::integer::Int::from(degree * self.size());
        Ok((-&bound..bound).contains(&-&monic[degree - 1]))
    }

    pub fn order(&self) -> usize {
        self.elements.len()
    }

    pub fn size(&self) -> usize {
        self.elements[0].len()
    }

    /// Whether its order is zero in the field, so that there are no averages.
    pub fn is_modular(&self) -> bool {
        self.ring.field().integer(self.order() as i64).is_zero()
    }

    pub fn matrix(&self, element: usize) -> Matrix {
        self.elements[element].iter().map(|&row| self.rows[row].clone()).collect()
    }

    /// The least power of an element that is the identity.
    pub(super) fn order_of(&self, element: usize) -> u64 {
        let origin = |element: usize| Some(self.origins[element.checked_sub(1)?]);
        let word = std::iter::successors(origin(element), |&(earlier, _)| origin(earlier)).collect_vec();
        let next = |&power: &usize| {
            (power != 0).then(|| word.iter().rfold(power, |g, &(_, s)| self.generators[s].elements[g]))
        };
        std::iter::successors(Some(element), next).count() as u64
    }

    /// An element of each conjugacy class, with the size of that.
    pub(super) fn classes(&self) -> Vec<(usize, usize)> {
        // For a generator `s`, the element `g*s` is conjugate to `s*g`.
        let conjugation = |s: &Generator| {
            let mut on_the_left = vec![s.place];
            for &(earlier, t) in &self.origins {
                on_the_left.push(self.generators[t].elements[on_the_left[earlier]]);
            }
            let mut conjugate = vec![0; self.order()];
            s.elements.iter().zip(on_the_left).for_each(|(&right, left)| conjugate[right] = left);
            conjugate
        };
        let conjugations = self.generators.iter().map(conjugation).collect_vec();
        let mut is_seen = vec![false; self.order()];
        let mut classes = Vec::new();
        for first in 0..self.order() {
            let (mut waiting, mut size) = (vec![first], 0);
            while let Some(g) = waiting.pop() {
                if !std::mem::replace(&mut is_seen[g], true) {
                    size += 1;
                    waiting.extend(conjugations.iter().map(|conjugate| conjugate[g]));
                }
            }
            classes.extend((size > 0).then_some((first, size)));
        }
        classes
    }
}
