//! Generators of which none is superfluous.

use super::grading::homogeneous_in;
use crate::arrange::Arranged;
use crate::ideal::{Ideal, syzygies};
use crate::modular::{Places, Primes, ring_modulo};
use crate::poly::{Monomial, Poly, Positions, Precedence, Ring, Sum, Term};
use crate::poly_matrix::PolyMatrix;
use crate::textbook::without_zeros;
use crate::{Context, Result, engine};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// For a homogeneous ideal or module they are the fewest. They are some of its generators in their order, or if only it
/// is homogeneous and they are not, some of their homogeneous parts.
pub fn minimal_generators(ideal: &Ideal, cx: &Context) -> Result<Vec<Poly>> {
    let ring = ideal.ring();
    let generators = without_zeros(ideal.generators());
    if let Some(graded) = homogeneous_in(ring, &generators) {
        return degree_by_degree(generators, &graded, cx);
    }
    match homogeneous_in(ring, ideal.graded_basis(cx)?.polys()) {
        Some(graded) => {
            degree_by_degree(generators.iter().flat_map(|f| homogeneous_parts(f, &graded)).collect(), &graded, cx)
        }
        None => one_by_one(ring, generators, cx),
    }
}

fn homogeneous_parts(f: &Poly, graded: &Ring) -> Vec<Poly> {
    let degree = |t: &Term| graded.term(t.clone()).shifted_degree();
    let parts = f
        .reordered(graded)
        .terms()
        .iter()
        .cloned()
        .chunk_by(degree)
        .into_iter()
        .map(|(_, part)| part.collect())
        .collect_vec();
    parts.into_iter().map(|terms| Poly::from_terms(f.ring(), terms).monic()).collect()
}

/// Over Q only the choice is wanted, and not the long numbers on the way to it. So two primes that agree make it.
pub(super) fn degree_by_degree(generators: Vec<Poly>, graded: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    with_known_counts(generators, graded, &|_| usize::MAX, cx)
}

/// The same, where `count` says how many of each degree are needed.
pub(super) fn with_known_counts(
    generators: Vec<Poly>,
    graded: &Ring,
    count: &(dyn Fn(u64) -> usize + Sync),
    cx: &Context,
) -> Result<Vec<Poly>> {
    const EXACT_WORK: u64 = 1 << 18;
    let forms = generators.iter().map(|f| f.reordered(graded)).collect_vec();
    let chosen = |places: Vec<usize>| places.into_iter().map(|k| generators[k].clone()).collect();
    let is_rational = graded.field().lifts_from_primes() && graded.field().clears_to_integers();
    let work = if is_rational { EXACT_WORK } else { u64::MAX };
    if let Some(places) = cx.within(work, &|cx| needed(&forms, graded, count, cx))? {
        return Ok(chosen(places));
    }
    let mut primes = Primes::for_kernels(cx);
    let mut seen = Vec::new();
    loop {
        let image = ring_modulo(graded, primes.draw());
        let images = forms.iter().map(|f| f.embedded(&image).ok().filter(|f| !f.is_zero())).collect::<Option<Vec<_>>>();
        let Some(images) = images else { continue };
        let places = needed(&images, &image, count, cx)?;
        if seen.contains(&places) {
            return Ok(chosen(places));
        }
        seen.push(places);
    }
}

/// By Nakayama's lemma, those of one degree must be linearly independent modulo those of lower degrees.
fn needed(forms: &[Poly], graded: &Ring, count: &dyn Fn(u64) -> usize, cx: &Context) -> Result<Vec<usize>> {
    let degrees = forms.iter().map(Poly::shifted_degree).collect_vec();
    let ascending = (0..forms.len()).arranged_by_key(|&k| degrees[k]).collect_vec();
    let mut kept: Vec<usize> = Vec::new();
    for alike in ascending.chunk_by(|&a, &b| degrees[a] == degrees[b]) {
        let wanted = count(degrees[alike[0]]);
        if wanted == alike.len() {
            kept.extend(alike);
            continue;
        }
        let [mut members, lower] = [alike, &kept].map(|places| places.iter().map(|&k| forms[k].clone()).collect_vec());
        if !lower.is_empty() {
            members = engine::remainders(graded, &members, &lower, cx)?;
        }
        let mut echelon = FxHashMap::default();
        for (&k, remainder) in alike.iter().zip(&members) {
            if echelon.len() < wanted && extend_echelon(&mut echelon, remainder, cx)? {
                kept.push(k);
            }
        }
    }
    Ok(kept.into_iter().arranged().collect())
}

/// Says whether `f` was independent of the polynomials, which stand under their leading monomials.
pub fn extend_echelon(echelon: &mut FxHashMap<Monomial, Poly>, f: &Poly, cx: &Context) -> Result<bool> {
    let mut rest = Sum::of(f);
    while let Some(lead) = rest.leading_term() {
        cx.spend(f.term_count() as u64 * (16 + lead.coefficient.bits()))?;
        let Some(pivot) = echelon.get(&lead.monomial) else {
            cx.assume_nonzero([&lead.coefficient]);
            echelon.insert(lead.monomial, rest.into_poly().monic());
            return Ok(true);
        };
        rest.sub_multiple(&lead.div(pivot.lt(), f.field()), pivot)?;
    }
    Ok(false)
}

/// Drops each that the others generate, from the highest degree down.
fn one_by_one(ring: &Ring, generators: Vec<Poly>, cx: &Context) -> Result<Vec<Poly>> {
    let graded = &ring.graded();
    let mut kept = generators.iter().map(|f| Some(f.reordered(graded))).collect_vec();
    let ascending = (0..kept.len()).arranged_by_key(|&k| generators[k].degree()).collect_vec();
    // One basis serves for all that the earlier ones generate, and that is most of a long list.
    let mut earlier = Ideal::new(graded, Vec::new());
    for &k in ascending.iter().filter(|_| generators.len() > 2 * (ring.arity() + ring.rank())) {
        let Some(f) = kept[k].take() else { continue };
        if !earlier.contains(&f, cx)? {
            earlier = earlier.sum(&Ideal::new(graded, vec![f.clone()]));
            kept[k] = Some(f);
        }
    }
    for &k in ascending.iter().rev() {
        let Some(f) = kept[k].take() else { continue };
        if !Ideal::new(graded, kept.iter().flatten().cloned().collect()).contains(&f, cx)? {
            kept[k] = Some(f);
        }
    }
    Ok(generators.into_iter().zip(kept).filter_map(|(f, kept)| kept.and(Some(f))).collect())
}

/// The vectors that the matrix sends to zero. If they are homogeneous, they get the fewest generators.
pub fn kernel(matrix: &PolyMatrix, cx: &Context) -> Result<Ideal> {
    let ring = matrix.ring();
    let [target, source] = [matrix.height(), matrix.width()].map(|rank| Positions::checked(rank, Precedence::Monomial));
    let [target, source] = [ring.free_module(target?), ring.free_module(source?)];
    let columns = (0..matrix.width()).map(|j| target.vector(matrix.rows().iter().map(|row| &row[j]))).collect_vec();
    let generators = syzygies(&target, &columns, cx)?.iter().map(|syzygy| source.vector(syzygy)).collect_vec();
    Ok(match homogeneous_in(&source, &generators) {
        Some(graded) => Ideal::new(&source, degree_by_degree(generators, &graded, cx)?),
        None => Ideal::new(&source, generators),
    })
}
