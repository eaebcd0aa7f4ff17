//! Free resolutions of the quotient by an ideal or a submodule, and their Betti numbers.

use super::grading::homogeneous_in;
use super::pruning::pruned;
use crate::algebra::engine::{self, BettiNumbers, Column, Complex};
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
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

/// The basis under degrevlex with the degrees in which it is homogeneous, if it is.
fn homogeneous_basis(ideal: &Ideal, cx: &Context) -> Result<Option<Arc<Basis>>> {
    let basis = ideal.graded_basis(cx)?;
    homogeneous_in(ideal.ring(), basis.polys()).map(|graded| ideal.reordered(&graded).basis(cx)).transpose()
}

impl Resolution {
    pub fn of(ideal: &Ideal, cx: &Context) -> Result<Self> {
        let ring = ideal.ring().polynomials();
        let minimal = |free: &Ring, basis: &[Poly]| pruned(engine::schreyer_resolution(free, basis, cx)?, cx);
        let homogeneous = homogeneous_basis(ideal, cx)?;
        let Complex { degrees, maps } = match &homogeneous {
            Some(basis) => moved(minimal(basis.ring(), basis.polys())?, &ring, cx)?,
            None => {
                // Homogenized, a degrevlex basis stays one, and the new variable is in no lead. So it divides no zero in
                // the quotient: it adds nothing to the length, and setting it to 1 keeps the maps exact.
                let basis = ideal.graded_basis(cx)?;
                let variables = [ring.variables(), &ring.fresh_names("h", 1)].concat();
                let upper = ring.with_variables(variables, basis.ring().order().clone());
                let forms: Vec<Poly> =
                    basis.polys().iter().map(|g| g.homogenized(&upper, ring.arity())).try_collect()?;
                pruned(moved(minimal(&upper, &forms)?, &ring, cx)?, cx)?
            }
        };
        Ok(Self { ring, ranks: degrees.iter().map(Vec::len).collect(), degrees: homogeneous.and(Some(degrees)), maps })
    }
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
    homogeneous_basis(ideal, cx)?.map(|basis| basis.betti_numbers(cx)).transpose()
}
