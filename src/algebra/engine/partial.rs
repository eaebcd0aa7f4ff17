//! Answers that take less than a whole basis: cofactors, syzygies, and a basis up to some degree.

use super::f4::Goal;
use super::request::Request;
use super::{exact, methods, route};
use crate::algebra::extension::NumberField;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};

/// In products of words: about two milliseconds, which is enough for an exercise.
const ALLOWANCE: u64 = 800_000;

pub enum Found {
    /// The reduced basis of all the generators but the goal's members, descending.
    Basis(Vec<Poly>),
    Goal(Vec<Poly>),
}

/// A small problem gets the whole basis, since that is unique, and so does one over a field that F4 does not serve.
pub fn pursue(goal: Goal, ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Found> {
    let field = ring.field();
    let others = &generators[goal.members()..];
    if let Some(extension) = field.extension()
        && !generators.iter().flat_map(Poly::coefficients).any(|c| c.is_compound())
    {
        let moved = |polys: &[Poly], ring: &Ring| polys.iter().map(|f| f.reordered(ring)).collect::<Vec<_>>();
        let smaller = ring.with_field(extension.base().clone());
        return Ok(match pursue(goal, &smaller, &moved(generators, &smaller), cx)? {
            Found::Basis(polys) => Found::Basis(moved(&polys, ring)),
            Found::Goal(polys) => Found::Goal(moved(&polys, ring)),
        });
    }
    if !methods::applies_over(field) || NumberField::of(field).is_some_and(|field| !field.splits_often()) {
        return whole_basis(ring, others, cx).map(Found::Basis);
    }
    if let Some(basis) = exact::reduced_basis(ring, others, ALLOWANCE, cx)? {
        cx.took_route("exact Buchberger");
        return Ok(Found::Basis(basis));
    }
    cx.took_route(if field.size().is_none() { "F4 modulo many primes" } else { "F4" });
    methods::f4_towards(goal, ring, generators, cx).map(Found::Goal)
}

/// For homogeneous generators that are not zero: a part of the reduced basis that has all its elements up to a degree.
pub fn basis_up_to_degree(ring: &Ring, generators: &[Poly], degree: u64, cx: &Context) -> Result<Vec<Poly>> {
    let (Found::Basis(basis) | Found::Goal(basis)) = pursue(Goal::UpToDegree(degree), ring, generators, cx)?;
    Ok(basis)
}

pub fn whole_basis(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let answer = route::reduced_basis(ring, generators, Request::default(), cx)?;
    cx.assume_nonzero(&answer.assumed);
    Ok(answer.basis)
}
