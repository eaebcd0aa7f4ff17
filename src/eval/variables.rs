//! Finding the current ring's variables by name, alone or run together.

use crate::algebra::arrange::Arranged;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::tower::Scalar;
use crate::syntax::names::variable_key;
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// Roots and parameters count as variables here, and are numbered after them.
pub struct Variables {
    pub ring: Ring,
    /// Of a quotient ring. It remembers the basis that gives the normal forms.
    pub zero: Option<Ideal>,
    adjoined: Vec<(String, Scalar)>,
    splitter: Splitter,
}

/// Finds some names, by their places, in a name that runs them together.
#[derive(Default)]
pub struct Splitter {
    by_key: FxHashMap<String, usize>,
    /// The distinct lengths of the keys.
    lengths: Vec<usize>,
}

impl Variables {
    pub fn new(ring: Ring) -> Self {
        let mut variables = Self {
            adjoined: ring.field().generators(),
            zero: ring.is_quotient().then(|| ring.zero_ideal()),
            ring,
            splitter: Splitter::default(),
        };
        variables.splitter = Splitter::new(variables.names());
        variables
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.ring.variables().iter().chain(self.adjoined.iter().map(|(name, _)| name)).map(String::as_str)
    }

    pub fn value(&self, index: usize) -> Poly {
        match index.checked_sub(self.ring.arity()) {
            Some(adjoined) => self.ring.constant(self.adjoined[adjoined].1.clone()),
            None => self.ring.variable(index),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        let by_key = &self.splitter.by_key;
        if name.contains('_') { by_key.get(&variable_key(name)) } else { by_key.get(name) }.copied()
    }

    pub fn splits(&self, name: &str) -> Vec<Vec<usize>> {
        self.splitter.splits(name)
    }

    pub fn product(&self, split: &[usize]) -> String {
        split.iter().filter_map(|&v| self.names().nth(v)).join("*")
    }
}

impl Splitter {
    pub fn new<'n>(names: impl Iterator<Item = &'n str>) -> Self {
        let by_key: FxHashMap<String, usize> = names.map(variable_key).zip(0..).collect();
        Self { lengths: by_key.keys().map(String::len).arranged().dedup().collect(), by_key }
    }

    /// The ways to read a name as these run together: none, the only one, or two of several.
    pub fn splits(&self, name: &str) -> Vec<Vec<usize>> {
        // Most names do not even begin with one of these.
        let begins_with_one = |length: &usize| name.get(..*length).is_some_and(|piece| self.by_key.contains_key(piece));
        if !name.contains('_') && !self.lengths.iter().any(begins_with_one) {
            return Vec::new();
        }
        let key = variable_key(name);
        // For each place, up to two readings of the rest: its first variable, where that ends, and the reading there.
        let mut readings: Vec<Vec<(usize, usize, usize)>> = vec![Vec::new(); key.len()];
        for start in (0..key.len()).rev() {
            for end in self.lengths.iter().map(|length| start + length) {
                let Some(&variable) = key.get(start..end).and_then(|piece| self.by_key.get(piece)) else { continue };
                let continuations = readings.get(end).map_or(1, Vec::len);
                readings[start].extend((0..continuations).map(|which| (variable, end, which)));
            }
            readings[start].truncate(2);
        }
        let follow = |&first: &(usize, usize, usize)| {
            let chain = std::iter::successors(Some(first), |&(_, end, which)| Some(readings.get(end)?[which]));
            chain.map(|(variable, ..)| variable).collect()
        };
        readings.first().into_iter().flatten().map(follow).collect()
    }
}
