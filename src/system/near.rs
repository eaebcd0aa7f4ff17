//! One solution of a system, from a start that is near it. No other is sought, so the degrees do not matter.

use super::constants::Generic;
use super::lifting::Lifter;
use super::points::{finished, solution};
use super::ranges::Ranges;
use super::{Problem, System};
use crate::algebra::solve::computable::Complex;
use crate::algebra::solve::{Coordinate, Point};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Of each attempt. More are needed where the equations are badly scaled, or two solutions are close.
const BITS: [usize; 3] = [128, 1024, 8192];

pub enum Miss {
    NotSquare {
        equations: usize,
    },
    /// A side of an equation has no value at the start.
    Undefined,
    NoConvergence,
    /// The solution that was reached breaks a condition.
    RuledOut,
}

/// The system has no `or` and no `not`, and the start has a value for each of its variables.
pub fn solve_near(
    system: &System,
    ranges: &Ranges,
    start: &[Complex],
    digits: usize,
    cx: &Context,
) -> Result<std::result::Result<Vec<Point>, Miss>> {
    let generic = Generic::of(system, true, cx)?;
    let problem = &Problem::of(generic.as_ref().map_or(system, |generic| &generic.system), cx)?;
    if problem.equations.len() != start.len() {
        return Ok(Err(Miss::NotSquare { equations: problem.equations.len() }));
    }
    let constants = generic.iter().flat_map(|generic| &generic.constants).cloned().map(Complex::from);
    let at_home = start.iter().cloned().chain(constants).collect_vec();
    let value = |v: usize| match problem.stand_in(v) {
        Some(stand_in) => stand_in.meaning.value_at(&at_home, cx),
        None => Ok(Some(at_home[v].clone())),
    };
    let Some(values) = (0..problem.ring.arity()).map(value).process_results(|all| all.collect::<Option<Vec<_>>>())?
    else {
        return Ok(Err(Miss::Undefined));
    };
    let lifter = Lifter::new(problem, generic.as_ref(), cx)?;
    let values = lifter.start(values);
    let attempts = BITS.iter().map(|&bits| lifter.equations.zero_from(&values, bits, cx));
    let Some(zero) = attempts.flatten_ok().next().transpose()? else { return Ok(Err(Miss::NoConvergence)) };
    let coordinates = (0..problem.ring.arity()).map(|v| Coordinate::of_complex(zero.coordinate(v), digits, cx));
    let found = Point { coordinates: coordinates.try_collect()?, multiplicity: Some(1), is_real: Some(true) };
    let mut conditions = problem.conditions.iter().map(|condition| lifter.holds(condition, &zero));
    if problem.is_real && !problem.is_real_point(&found)
        || !conditions.try_fold(true, |all, holds| Ok(all && holds?))?
    {
        return Ok(Err(Miss::RuledOut));
    }
    let mut point = solution(problem, &found, digits, cx)?;
    point.coordinates.truncate(start.len());
    Ok(Some(finished(problem, vec![point], ranges, digits, cx)?)
        .filter(|points| !points.is_empty())
        .ok_or(Miss::RuledOut))
}
