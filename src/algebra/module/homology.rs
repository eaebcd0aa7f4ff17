//! Ext and Tor of the quotients by two ideals or modules, `M` and `N`.
//!
//! With a free resolution `F` of the first quotient, and `Q` for the second, Tor is the homology of `F ⊗ Q`, and Ext that of
//! `Hom(F, Q)`. Both have a copy of `Q` for each generator of `F`. The maps are those of `F`, or their transposes.

use super::generators::minimal_generators;
use super::grading::homogeneous_in;
use super::pruning::pruned;
use super::resolution::Resolution;
use crate::engine::{Column, Complex, syzygies};
use crate::ideal::Ideal;
use crate::poly::{Poly, Positions, Precedence, Ring};
use crate::{Context, Result};
use itertools::Itertools;

/// A map of free modules, with the rank of its target.
struct Map {
    height: usize,
    columns: Vec<Column>,
}

impl Map {
    fn transposed(self) -> Self {
        let mut columns = vec![Column::new(); self.height];
        let height = self.columns.len();
        for (j, column) in self.columns.into_iter().enumerate() {
            column.into_iter().for_each(|(i, entry)| _ = columns[i].insert(j, entry));
        }
        Self { height, columns }
    }

    /// The same between sums of copies of the quotient by `n`: its columns, and the relations of its target.
    fn on_copies(&self, n: &Ideal) -> Result<(Ring, [Vec<Poly>; 2])> {
        let size = n.ring().rank();
        let free = free_module(n.ring(), self.height * size)?;
        let column = |(column, k): (&Column, usize)| {
            Poly::from_terms(&free, column.iter().flat_map(|(i, f)| f.terms_at(i * size + k + 1)).collect())
        };
        let relation = |(i, g): (usize, &Poly)| g.with_positions(&free, |position| i * size + position.max(1));
        let columns = self.columns.iter().cartesian_product(0..size).map(column).collect();
        let relations = (0..self.height).cartesian_product(n.generators()).map(relation).collect();
        Ok((free, [columns, relations]))
    }
}

fn free_module(ring: &Ring, rank: usize) -> Result<Ring> {
    Ok(ring.polynomials().graded().free_module(Positions::checked(rank, Precedence::Monomial)?))
}

/// The maps into and out of module `k` of a resolution.
fn maps_at(k: usize, m: &Ideal, cx: &Context) -> Result<[Map; 2]> {
    let Resolution { ranks, mut maps, .. } = Resolution::of(m, cx)?;
    let rank = |k: usize| ranks.get(k).copied().unwrap_or(0);
    let mut from = |k: usize| match k.checked_sub(1) {
        Some(target) => {
            Map { height: rank(target), columns: maps.get_mut(target).map(std::mem::take).unwrap_or_default() }
        }
        None => Map { height: 0, columns: vec![Column::new(); rank(0)] },
    };
    Ok([from(k.saturating_add(1)), from(k)])
}

/// Each gives a module whose quotient is the answer.
pub fn tor(k: usize, m: &Ideal, n: &Ideal, cx: &Context) -> Result<Ideal> {
    let [into, out] = maps_at(k, m, cx)?;
    homology(&into, &out, n, cx)
}

pub fn ext(k: usize, m: &Ideal, n: &Ideal, cx: &Context) -> Result<Ideal> {
    let [out, into] = maps_at(k, m, cx)?.map(Map::transposed);
    homology(&into, &out, n, cx)
}

/// The lists of multipliers for which the combination of the vectors lies in the module of the relations.
fn modulo(free: &Ring, vectors: &[Poly], relations: &[Poly], cx: &Context) -> Result<Vec<Vec<Poly>>> {
    let all = vectors.iter().chain(relations.iter().filter(|f| !f.is_zero())).cloned().collect_vec();
    let graded = homogeneous_in(free, &all).unwrap_or_else(|| free.clone());
    let mut found = syzygies(&graded, &all.iter().map(|f| f.reordered(&graded)).collect_vec(), cx)?;
    found.iter_mut().for_each(|multipliers| multipliers.truncate(vectors.len()));
    found.retain(|multipliers| !multipliers.iter().all(Poly::is_zero));
    Ok(found)
}

fn homology(into: &Map, out: &Map, n: &Ideal, cx: &Context) -> Result<Ideal> {
    let (middle, boundaries) = into.on_copies(n)?;
    let (target, [images, relations]) = out.on_copies(n)?;
    let (ring, boundaries) = (middle.polynomials(), boundaries.concat());
    // The generators of the homology, and their relations.
    let (count, relations) = if images.iter().all(Poly::is_zero) {
        (images.len(), boundaries.iter().map(|f| f.components(&ring)).collect_vec())
    } else {
        let cycles = modulo(&target, &images, &relations, cx)?.iter().map(|cycle| middle.vector(cycle)).collect_vec();
        let cycles = fewest(&middle, cycles, cx)?;
        let is_zero =
            Ideal::new(&middle, boundaries.clone()).contains_ideal(&Ideal::new(&middle, cycles.clone()), cx)?;
        if is_zero { (0, Vec::new()) } else { (cycles.len(), modulo(&middle, &cycles, &boundaries, cx)?) }
    };
    let sparse = |entries: Vec<Poly>| entries.into_iter().enumerate().filter(|(_, f)| !f.is_zero()).collect();
    let degrees = vec![vec![0; count], vec![0; relations.len()]];
    let Complex { degrees, maps } =
        pruned(Complex { degrees, maps: vec![relations.into_iter().map(sparse).collect()] }, cx)?;
    let free = n.ring().polynomials().free_module(Positions::checked(degrees[0].len().max(1), Precedence::Monomial)?);
    if degrees[0].is_empty() {
        return Ok(Ideal::new(&free, vec![free.unit_vector(1)]));
    }
    let vector =
        |column: &Column| Poly::from_terms(&free, column.iter().flat_map(|(i, f)| f.terms_at(i + 1)).collect());
    Ok(Ideal::new(&free, fewest(&free, maps.iter().flatten().map(vector).collect(), cx)?))
}

/// Without a grading, that would take a basis for each.
fn fewest(free: &Ring, mut vectors: Vec<Poly>, cx: &Context) -> Result<Vec<Poly>> {
    vectors.retain(|f| !f.is_zero());
    if homogeneous_in(free, &vectors).is_some() {
        minimal_generators(&Ideal::new(free, vectors), cx)
    } else {
        Ok(vectors)
    }
}
