//! A polynomial that is being added to: Yan's geobucket.

use super::{Poly, Ring, Term};
use crate::Result;
use itertools::{EitherOrBoth, Itertools};
use std::cmp::Ordering;

/// Adding a short polynomial to a long sum costs about the short one's length: bucket `k` holds up to `4^(k+1)` terms,
/// and is merged into the next when it overflows. Buckets ascend, so that leading terms are popped.
#[derive(Clone)]
pub struct Sum {
    ring: Ring,
    buckets: Vec<Vec<Term>>,
}

impl Sum {
    pub fn new(ring: &Ring) -> Self {
        Self { ring: ring.clone(), buckets: Vec::new() }
    }

    pub fn of(f: &Poly) -> Self {
        let mut sum = Self::new(f.ring());
        sum.add(f);
        sum
    }

    pub fn add(&mut self, f: &Poly) {
        self.ring.assert_holds(f);
        self.insert(f.terms().iter().rev().cloned().collect());
    }

    /// Subtracts `factor * f`.
    pub fn sub_multiple(&mut self, factor: &Term, f: &Poly) -> Result<()> {
        self.ring.assert_holds(f);
        let field = f.field();
        let minus = field.neg(&factor.coefficient);
        let mut terms = Vec::with_capacity(f.terms().len());
        for t in f.terms().iter().rev() {
            terms.push(Term::new(field.mul(&minus, &t.coefficient), t.monomial.mul(&factor.monomial)?));
        }
        // Modulo n, a product can be zero.
        terms.retain(|t| !t.coefficient.is_zero());
        self.insert(terms);
        Ok(())
    }

    fn insert(&mut self, mut terms: Vec<Term>) {
        for k in 0.. {
            if k == self.buckets.len() {
                self.buckets.push(Vec::new());
            }
            let capacity = 4 << (2 * k);
            if terms.len() <= capacity {
                terms = merge(&self.ring, std::mem::take(&mut self.buckets[k]), terms);
                if terms.len() <= capacity {
                    self.buckets[k] = terms;
                    return;
                }
            }
        }
    }

    /// Gathers the leading term at the top of one bucket, and says which.
    fn settle(&mut self) -> Option<usize> {
        loop {
            let mut best: Option<usize> = None;
            for k in 0..self.buckets.len() {
                let Some(top) = self.buckets[k].last() else { continue };
                let Some(b) = best else {
                    best = Some(k);
                    continue;
                };
                match self.ring.compare(&top.monomial, &self.buckets[b].last()?.monomial) {
                    Ordering::Less => {}
                    Ordering::Greater => {
                        self.buckets[b].pop_if(|t| t.coefficient.is_zero());
                        best = Some(k);
                    }
                    Ordering::Equal => {
                        let alike = self.buckets[k].pop()?;
                        let kept = self.buckets[b].last_mut()?;
                        kept.coefficient = self.ring.field().add(&kept.coefficient, &alike.coefficient);
                    }
                }
            }
            if self.buckets[best?].pop_if(|t| t.coefficient.is_zero()).is_none() {
                return best;
            }
        }
    }

    pub fn leading_term(&mut self) -> Option<Term> {
        self.settle().and_then(|k| self.buckets[k].last().cloned())
    }

    pub fn pop_leading_term(&mut self) -> Option<Term> {
        self.settle().and_then(|k| self.buckets[k].pop())
    }

    pub fn to_poly(&self) -> Poly {
        self.clone().into_poly()
    }

    pub fn into_poly(self) -> Poly {
        let mut terms = self.buckets.into_iter().fold(Vec::new(), |sum, bucket| merge(&self.ring, sum, bucket));
        terms.reverse();
        Poly::from_sorted(&self.ring, terms)
    }
}

fn merge(ring: &Ring, a: Vec<Term>, b: Vec<Term>) -> Vec<Term> {
    if a.is_empty() {
        return b;
    }
    let mut sum = Vec::with_capacity(a.len() + b.len());
    sum.extend(
        a.into_iter()
            .merge_join_by(b, |s, t| ring.compare(&s.monomial, &t.monomial))
            .filter_map(|t| add_alike(ring, t)),
    );
    sum
}

/// One step of a merge: the sum of the terms with one monomial, unless it is zero.
pub(super) fn add_alike(ring: &Ring, terms: EitherOrBoth<Term>) -> Option<Term> {
    let sum = terms.reduce(|s, t| Term::new(ring.field().add(&s.coefficient, &t.coefficient), s.monomial));
    (!sum.coefficient.is_zero()).then_some(sum)
}
