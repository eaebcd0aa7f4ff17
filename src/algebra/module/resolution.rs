//! Free resolutions of the quotient by an ideal or a submodule, and their Betti numbers.

use super::generators::{degree_by_degree, with_known_counts};
use super::grading::{Graded, homogeneous_basis};
use super::koszul::koszul;
use super::pruning::{minimized, pruned};
use crate::engine::{self, BettiNumbers, Column, Complex};
use crate::ideal::Ideal;
use crate::poly::{Poly, Positions, Precedence, Ring};
use crate::{Context, Result};
use itertools::Itertools;
use std::sync::Arc;

/// It has at most as many maps as there are variables.
pub struct Resolution {
    pub ring: Ring,
    pub ranks: Vec<usize>,
    /// If it is homogeneous, and so minimal: those of the generators of each module.
    pub degrees: Option<Vec<Vec<u64>>>,
    /// Map `k`, from 0, has a row for each generator of module `k` and a column for each of the next.
    pub maps: Vec<Vec<Column>>,
}

/// And so far from a basis that the resolution of one would be much longer.
fn is_complete_intersection(ideal: &Ideal, cx: &Context) -> Result<bool> {
    let (ring, count) = (ideal.ring(), ideal.generators().len());
    Ok(ring.positions().is_none()
        && ideal.graded_basis(cx)?.polys().len() > count
        && ideal.dimension(cx)?.is_some_and(|dimension| dimension + count == ring.arity()))
}

impl Resolution {
    pub fn of(ideal: &Ideal, cx: &Context) -> Result<Self> {
        let ring = ideal.ring().polynomials();
        let homogeneous = homogeneous_basis(ideal, cx)?;
        let Complex { degrees, maps } = match &homogeneous {
            Some(basis) => moved(minimal(basis.ring(), basis.polys(), cx)?, &ring, cx)?,
            None if is_complete_intersection(ideal, cx)? => koszul(ideal.generators(), cx)?,
            None => {
                // Homogenized, a degrevlex basis stays one, and the new variable is in no lead. So it divides no zero in
                // the quotient: it adds nothing to the length, and setting it to 1 keeps the maps exact.
                let basis = ideal.graded_basis(cx)?;
                let variables = [ring.variables(), &ring.fresh_names("h", 1)].concat();
                let upper = ring.with_variables(variables, basis.ring().order().clone());
                let forms: Vec<Poly> =
                    basis.polys().iter().map(|g| g.homogenized(&upper, ring.arity())).try_collect()?;
                pruned(moved(minimal(&upper, &forms, cx)?, &ring, cx)?, cx)?
            }
        };
        Ok(Self { ring, ranks: degrees.iter().map(Vec::len).collect(), degrees: homogeneous.and(Some(degrees)), maps })
    }
}

/// From a homogeneous reduced basis under degrevlex.
///
/// Where most of the basis is superfluous, so is nearly all of Schreyer's resolution, and it is quicker to take syzygies.
fn minimal(space: &Ring, basis: &[Poly], cx: &Context) -> Result<Complex> {
    let generators = degree_by_degree(basis.iter().rev().cloned().collect(), space, cx)?;
    let is_mostly_superfluous = basis.len() > 2 * generators.len();
    minimized(
        if is_mostly_superfluous {
            by_syzygies(space, generators, &engine::betti_numbers(space, basis, cx)?, cx)?
        } else {
            engine::schreyer_resolution(space, basis, cx)?
        },
        cx,
    )
}

/// The fewest generators of the syzygies of the generators, and so on. The Betti numbers say in which degrees to look.
pub(super) fn by_syzygies(
    space: &Ring,
    mut generators: Vec<Poly>,
    numbers: &BettiNumbers,
    cx: &Context,
) -> Result<Complex> {
    let ring = &space.polynomials();
    let first = (1..=space.rank()).map(|position| space.positions().map_or(0, |positions| positions.degree(position)));
    let mut complex = Complex { degrees: vec![first.collect()], maps: Vec::new() };
    let mut space = space.clone();
    while !generators.is_empty() {
        cx.report(format!("syzygies of map {}", complex.maps.len() + 1));
        let column = |f: &Poly| {
            let entries = if space.positions().is_some() { f.components(ring) } else { vec![f.clone()] };
            entries.into_iter().enumerate().filter(|(_, entry)| !entry.is_zero()).collect()
        };
        let degrees = generators.iter().map(Poly::shifted_degree).collect_vec();
        complex.maps.push(generators.iter().map(column).collect());
        complex.degrees.push(degrees.clone());
        let next =
            ring.free_module(Positions { degrees, ..Positions::checked(generators.len(), Precedence::Monomial)? });
        let step = complex.degrees.len();
        if !numbers.keys().any(|&(i, _)| i == step) {
            break;
        }
        let mut syzygies = engine::syzygies(&space, &generators, cx)?.iter().map(|h| next.vector(h)).collect_vec();
        syzygies.retain(|syzygy| numbers.contains_key(&(step, syzygy.shifted_degree())));
        generators = with_known_counts(syzygies, &next, &|degree| numbers[&(step, degree)], cx)?;
        space = next;
    }
    Ok(complex)
}

/// A further variable becomes 1.
fn moved(mut complex: Complex, ring: &Ring, cx: &Context) -> Result<Complex> {
    for column in complex.maps.iter_mut().flatten() {
        cx.check()?;
        let entries = column.values_mut().filter(|entry| entry.ring() != ring);
        entries.for_each(|entry| *entry = entry.renamed(ring, |v| (v < ring.arity()).then_some(v)));
    }
    Ok(complex)
}

/// Nothing unless it is homogeneous.
pub fn betti_numbers(ideal: &Ideal, cx: &Context) -> Result<Option<Arc<BettiNumbers>>> {
    Graded::of(ideal, cx)?.map(|graded| graded.basis.betti_numbers(cx)).transpose()
}
