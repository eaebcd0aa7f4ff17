//! The cone of the weights under which some polynomials lead with given monomials.

use crate::arrange::Arranged;
use crate::integer::Int;
use crate::linear_algebra::simplex::{self, Point};
use crate::poly::{Monomial, Poly};
use crate::{Context, Error, Result};
use itertools::Itertools;
use num_integer::Integer;

/// Keeps every weighted degree within an `i64`, at the largest exponents.
const MAX_TOTAL_WEIGHT: i64 = 1 << 32;

/// Coprime integers `a`, which stand for the inequality `a · w > 0`.
pub type Normal = Vec<i64>;

/// Says that `lead` outweighs another monomial.
pub(super) fn normal(lead: &Monomial, other: &Monomial) -> Normal {
    let pairs = lead.exponents().iter().zip(other.exponents());
    let difference = pairs.map(|(&a, &b)| i64::from(a) - i64::from(b)).collect_vec();
    let content = difference.iter().fold(0, |content, entry| entry.gcd(&content));
    difference.into_iter().map(|entry| entry / content).collect()
}

/// The positive weights that satisfy some inequalities. There are such weights.
pub struct Cone {
    arity: usize,
    normals: Vec<Normal>,
}

impl Cone {
    /// Some term order must give each polynomial the leading monomial that it comes with.
    pub(super) fn new<'a>(
        arity: usize,
        marked: impl Iterator<Item = (&'a Monomial, &'a Poly)>,
        cx: &Context,
    ) -> Result<Self> {
        let all = marked.flat_map(|(lead, f)| f.monomials().filter(move |m| *m != lead).map(|m| normal(lead, m)));
        // As weights are positive, an inequality follows from one with smaller entries, which sorts before it.
        let mut normals: Vec<Normal> = Vec::new();
        for a in all.filter(|a| a.iter().any(|&entry| entry < 0)).arranged() {
            cx.check()?;
            if !normals.iter().any(|b| b.iter().zip(&a).all(|(b, a)| b <= a)) {
                normals.push(a);
            }
        }
        Ok(Self { arity, normals })
    }

    /// Some of them may follow from the others.
    pub fn inequalities(&self) -> &[Normal] {
        &self.normals
    }

    /// The inequalities that part it from another cone: those that can fail while all the others hold.
    pub(super) fn walls(&self, cx: &Context) -> Result<Vec<&Normal>> {
        let mut walls = Vec::new();
        let mut needed = self.normals.clone();
        for (k, normal) in self.normals.iter().enumerate().rev() {
            needed.remove(k);
            needed.push(normal.iter().map(|entry| -entry).collect());
            let is_wall = least_solution(self.arity, &needed, cx)?.is_some();
            needed.pop();
            if is_wall {
                needed.push(normal.clone());
                walls.push(normal);
            }
        }
        Ok(walls)
    }

    /// Small integers in the cone: the least rational solution, scaled until rounding it up stays inside.
    pub(super) fn weights(&self, cx: &Context) -> Result<Vec<i64>> {
        let point = least_solution(self.arity, &self.normals, cx)?.expect("each term order agrees with some weights");
        let mut scale = 1u64;
        loop {
            let rounded = point.numerators.iter().map(|n| (n * scale + &point.denominator - 1) / &point.denominator);
            let rounded: Vec<Int> = rounded.collect();
            if rounded.iter().sum::<Int>() > MAX_TOTAL_WEIGHT.into() {
                return Err(Error::WeightOverflow);
            }
            let weights = rounded.iter().flat_map(i64::try_from).collect_vec();
            if self.contains(&weights) {
                return Ok(weights);
            }
            scale += 1 + scale / 16;
        }
    }

    fn contains(&self, weights: &[i64]) -> bool {
        self.normals.iter().all(|a| a.iter().zip(weights).map(|(a, w)| a * w).sum::<i64>() > 0)
    }
}

/// Of the points `w` with `n` coordinates, all at least 1, where `a · w ≥ 1` for each row `a`: one with the least sum.
pub(super) fn least_solution(n: usize, rows: &[Vec<i64>], cx: &Context) -> Result<Option<Point>> {
    let shifted = |a: &Vec<i64>| (a.iter().map(|&entry| entry.into()).collect(), (1 - a.iter().sum::<i64>()).into());
    let Some(mut point) = simplex::least_solution(n, &rows.iter().map(shifted).collect_vec(), cx)? else {
        return Ok(None);
    };
    point.numerators.iter_mut().for_each(|excess| *excess += &point.denominator);
    Ok(Some(point))
}
