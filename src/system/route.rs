//! Chooses how a system is solved.

use super::constants::Generic;
use super::{Answer, Compound, Expression, Problem, Ranges, System, line, nearby, solve_cases, solving, union};
use crate::algebra::solve::Wanted;
use crate::algebra::{Context, Error, Result};

/// With algebraic constants, the exact route has so much work to finish first: some hundredths of a second. Its answers
/// have exact arithmetic.
const HEAD_START: u64 = 1 << 25;

pub enum Refusal {
    /// The points of one case of an `or` are only described by a triangular system.
    Unjoined,
    /// There are infinitely many solutions, and a constant that is not algebraic.
    InfiniteWithConstants,
    /// There are infinitely many solutions, and a clause that compares angles.
    InfiniteWithRanges,
}

pub type Outcome = std::result::Result<Answer, Refusal>;
/// Solves a problem before an audience.
pub type Watched<'a> = Option<&'a mut dyn FnMut(&Problem) -> Result<Answer>>;

/// The system and the ranges are those of [`Ranges::of`]. With compounds, its numbers are real if only real points count.
pub fn solve(system: &System, ranges: &Ranges, wanted: Wanted, mut watched: Watched, cx: &Context) -> Result<Outcome> {
    let has_computables = system.has_computables();
    let generic = Generic::of(system, true, cx)?.filter(|_| system.ring.field().embeds_in_complex());
    let Some(generic) = generic.filter(|_| has_computables || watched.is_none()) else {
        return exactly(system, ranges, wanted, &mut watched, cx);
    };
    if !has_computables
        && let Some(outcome) = cx.within(HEAD_START, &|cx| exactly(system, ranges, wanted, &mut None, cx))?
    {
        return Ok(outcome);
    }
    match with_constants(system, &generic, ranges, wanted, cx) {
        Ok(None) | Err(Error::Undecided) if generic.is_algebraic() => exactly(system, ranges, wanted, &mut None, cx),
        answer => Ok(answer?.ok_or(Refusal::InfiniteWithConstants)),
    }
}

fn with_constants(
    system: &System,
    generic: &Generic,
    ranges: &Ranges,
    wanted: Wanted,
    cx: &Context,
) -> Result<Option<Answer>> {
    let wanted = Wanted { is_real: wanted.is_real || system.is_real(), ..wanted };
    let is_on_line =
        wanted.is_real && system.ring.arity() == 1 && system.angles().is_empty() && system.has_real_numbers();
    let is_negation = |compound: &Compound| matches!(compound, Compound::Not(_));
    // The `not` of a clause also holds where a root has no value, which the cases do not tell.
    let has_cases = !system.nested().iter().flat_map(|own| &own.compounds).any(is_negation)
        || !system.parts().any(|part| matches!(part, Expression::Apply(..)));
    let solve = |case: &System| {
        let case = Generic { system: case.clone(), home: generic.home.clone(), constants: generic.constants.clone() };
        nearby::solve(&case, ranges, wanted, cx)
    };
    let found = match system.compounds.is_empty() {
        true => solve(&generic.system)?,
        false if has_cases && !is_on_line => union(&generic.system, &solve, cx)?,
        false => None,
    };
    match Generic::of(system, false, cx)?.filter(|_| found.is_none() && is_on_line) {
        Some(generic) => Ok(Some(Answer::on_line(line::intervals(&generic, wanted.digits, cx)?, system.clone()))),
        None => Ok(found),
    }
}

fn exactly(system: &System, ranges: &Ranges, wanted: Wanted, watched: &mut Watched, cx: &Context) -> Result<Outcome> {
    if watched.is_none()
        && !system.angles().is_empty()
        && let Some(answer) = solving::solve_in_cosines(system, ranges, wanted.digits, cx)?
    {
        return Ok(Ok(answer));
    }
    let mut solve = |system: &System| match watched {
        _ if !(system.compounds.is_empty() || wanted.is_real || system.is_real()) => solve_cases(system, wanted, cx),
        Some(watched) => watched(&Problem::of(system, cx)?).map(Some),
        None => solving::solve(&Problem::of(system, cx)?, wanted, None, cx).map(Some),
    };
    let Some(mut answer) = solve(system)? else { return Ok(Err(Refusal::Unjoined)) };
    if !ranges.is_empty() && answer.intervals.is_empty() && !answer.solutions.pieces.is_empty() {
        let Some(bounded) = ranges.on_circles(system, cx)? else { return Ok(Err(Refusal::InfiniteWithRanges)) };
        answer = solve(&bounded)?.expect("angles are real");
    }
    Ok(ranges.applied(answer, wanted.digits, cx)?.ok_or(Refusal::InfiniteWithRanges))
}
