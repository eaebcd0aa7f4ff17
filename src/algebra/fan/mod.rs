//! The Gröbner fan: every reduced basis of an ideal, each with the cone of the weights that select it.
//!
//! The cones fill the non-negative orthant, which is convex. So from any one, all the others are reached by flipping
//! across walls (Fukuda, Jensen and Thomas, "Computing Gröbner fans").

mod cone;

pub use cone::Cone;

use crate::arrange::{Arrange, Arranged};
use crate::extension::denominators;
use crate::ideal::Ideal;
use crate::poly::{Monomial, Order, Poly, Ring};
use crate::textbook::{self, Unobserved};
use crate::{Context, Result};
use cone::{Normal, normal};
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// A reduced basis, with the weights that select it.
pub struct Region {
    pub cone: Cone,
    /// Small positive integers inside the cone, so that they leave no tie for the lead.
    pub weights: Vec<i64>,
    /// Under the order of those weights, by descending leading monomial.
    pub basis: Vec<Poly>,
}

/// Sorted by the share of the first variable in the weights, from the largest; then by that of the second, and so on.
pub fn fan(ideal: &Ideal, cx: &Context) -> Result<Vec<Region>> {
    let ring = ideal.ring();
    let start = ideal.any_basis(cx)?;
    let mut seen = FxHashSet::from_iter([initial_ideal(start.polys())]);
    let mut regions = vec![Region::new(ring, start.polys(), cx)?];
    let mut explored = 0;
    while let Some(region) = regions.get(explored) {
        let mut neighbours = Vec::new();
        for wall in region.cone.walls(cx)? {
            let beyond = initial_basis_beyond(ring, &region.basis, wall, cx)?;
            if seen.insert(initial_ideal(&beyond)) {
                neighbours.push(Region::new(ring, &lift(ring, &beyond, &region.basis, cx)?, cx)?);
            }
            cx.report(format!("{} bases found, {explored} explored", seen.len()));
        }
        regions.extend(neighbours);
        explored += 1;
    }

    // Where no denominator vanishes, these are still reduced bases of one ideal, and their cones still fill the orthant.
    regions.iter().for_each(|region| cx.assume_nonzero(&denominators(&region.basis)));
    regions.arrange_by(|a, b| scaled(&b.weights, &a.weights).cmp(scaled(&a.weights, &b.weights)));
    Ok(regions)
}

impl Region {
    /// Of a reduced basis under any order.
    fn new(ring: &Ring, basis: &[Poly], cx: &Context) -> Result<Self> {
        let cone = Cone::new(ring.arity(), basis.iter().map(|g| (g.lm(), g)), cx)?;
        let weights = cone.weights(cx)?;
        let own = ring.with_order(Order::Weights(weights.clone()));
        let basis = basis.iter().map(|g| g.reordered(&own)).arranged_by(|f, g| own.compare(g.lm(), f.lm())).collect();
        Ok(Self { cone, weights, basis })
    }
}

/// The weights times the sum of the others, so that shares compare without fractions.
fn scaled(weights: &[i64], others: &[i64]) -> impl Iterator<Item = i128> {
    let sum = i128::from(others.iter().sum::<i64>());
    weights.iter().map(move |&w| i128::from(w) * sum)
}

/// It tells one reduced basis of an ideal from all the others.
fn initial_ideal(basis: &[Poly]) -> Vec<Monomial> {
    basis.iter().map(|g| g.lm().clone()).arranged_by(|a, b| a.exponents().cmp(b.exponents())).collect()
}

/// The first half of a flip. On a wall, some terms tie with the leading ones, and make up the initial forms. This is
/// the reduced basis of their ideal, under an order from beyond the wall.
fn initial_basis_beyond(ring: &Ring, basis: &[Poly], wall: &Normal, cx: &Context) -> Result<Vec<Poly>> {
    // The exponents of each form lie on a line across the wall, so only the order's direction along that line matters.
    let beyond = ring.with_order(Order::Weights(wall.iter().map(|&entry| i64::from(entry < 0)).collect()));
    let initial_form = |g: &Poly| {
        let tied = g.terms().iter().filter(|t| t.monomial == *g.lm() || normal(g.lm(), &t.monomial) == *wall);
        Poly::from_terms(&beyond, tied.cloned().collect())
    };
    let forms = Ideal::new(&beyond, basis.iter().map(initial_form).collect());
    forms.insist_on_proofs();
    Ok(forms.basis(&cx.with_own_ledger())?.polys().to_vec())
}

/// The second half. Each of those forms, less its remainder by the old basis, is a member of the ideal with the same
/// leading monomial. Together they are a Gröbner basis beyond the wall, which is then reduced.
fn lift(ring: &Ring, forms: &[Poly], old: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let mut lifted = Vec::new();
    for form in forms {
        let form = form.reordered(old[0].ring());
        lifted.push(&form - &textbook::divide(&form, old, &mut Unobserved, cx)?.remainder);
    }
    let weights = Cone::new(ring.arity(), forms.iter().map(Poly::lm).zip(&lifted), cx)?.weights(cx)?;
    let beyond = ring.with_order(Order::Weights(weights));
    textbook::reduced(&lifted.iter().map(|g| g.reordered(&beyond)).collect_vec(), &mut Unobserved, cx)
}

#[cfg(test)]
mod tests;
