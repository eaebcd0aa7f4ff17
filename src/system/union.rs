//! The solutions of a system with `or` and `not`, where those need not be real: the union of those of its cases.

use super::points::sorted;
use super::solving::solve;
use super::{Answer, Problem, System};
use crate::algebra::arrange::Arranged;
use crate::algebra::poly::Poly;
use crate::algebra::solve::{Piece, Point, Solutions, Wanted, sorted_in_field};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Nothing if the points of a case are only described by a triangular system.
pub fn solve_cases(system: &System, wanted: Wanted, cx: &Context) -> Result<Option<Answer>> {
    union(system, &|case| solve(&Problem::of(case, cx)?, wanted, None, cx).map(Some), cx)
}

/// Also nothing if a case gets no answer.
pub fn union(
    system: &System,
    solve: &dyn Fn(&System) -> Result<Option<Answer>>,
    cx: &Context,
) -> Result<Option<Answer>> {
    let mut points: Vec<Point> = Vec::new();
    let mut pieces: Vec<(Piece, System)> = Vec::new();
    for clauses in system.cases(cx)? {
        let answer = solve(&System::new(&system.ring, clauses))?.filter(|answer| answer.solutions.triangular.is_none());
        let Some(Answer { solutions, conditions, .. }) = answer else { return Ok(None) };
        points.extend(solutions.points);
        pieces.extend(solutions.pieces.into_iter().zip(conditions));
    }
    // What lies within a larger piece is dropped. The conditions of that one might leave it out, so they give way.
    let as_typed = match pieces.is_empty() {
        true => system.clone(),
        false => Problem::of(system, cx)?.all_but_polynomial_equations(),
    };
    let widen = |conditions: &mut System| {
        if conditions.as_truth().is_none() {
            *conditions = as_typed.clone();
        }
    };
    let mut kept: Vec<(Piece, System)> = Vec::new();
    'pieces: for (piece, conditions) in
        pieces.into_iter().arranged_by_key(|(piece, _)| std::cmp::Reverse(piece.dimension))
    {
        for (larger, own) in &mut kept {
            if piece.ideal.contains_ideal(&larger.ideal, cx)? {
                widen(own);
                continue 'pieces;
            }
        }
        kept.push((piece, conditions));
    }
    let mut distinct: Vec<Point> = Vec::new();
    'points: for point in points {
        for (piece, conditions) in &mut kept {
            let is_zero = |f: &Poly| point.evaluate(f, cx)?.is_zero(cx);
            if piece.ideal.generators().iter().map(is_zero).process_results(|mut all| all.all(|is| is))? {
                widen(conditions);
                continue 'points;
            }
        }
        for known in &mut distinct {
            if known.equals(&point, cx)? {
                known.multiplicity = known.multiplicity.max(point.multiplicity);
                continue 'points;
            }
        }
        distinct.push(point);
    }
    let (pieces, conditions) = kept.into_iter().unzip();
    let field = system.ring.field();
    let points = if field.embeds_in_complex() { sorted(distinct, cx)? } else { sorted_in_field(distinct, field) };
    let solutions = Solutions { points, pieces, triangular: None };
    Ok(Some(Answer { solutions, conditions, intervals: Vec::new() }))
}
