//! The solutions of a problem: the candidates that its equations give, without those that a condition rules out.

use super::pieces::at_home;
use super::points::{finished, solution, sorted};
use super::real::Real;
use super::{Answer, Compound, Condition, Expression, Function, Problem, Ranges, Relation, Role, StandIn, System};
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::Poly;
use crate::algebra::solve::{self, Coordinate, Point, Solutions, Wanted};
use crate::algebra::{Context, Error, Result, observer};
use itertools::Itertools;

/// In one unknown, so many absolute values are not squared away: each would double the candidates.
const MANY_ABSOLUTE_VALUES: usize = 4;

/// From so many, an angle takes longer than a thread takes to start.
const MANY_DIGITS: usize = 1000;

pub enum Step<'a> {
    /// The equations have infinitely many points, so those where one of these is zero were removed first.
    Saturated(&'a [Poly]),
    /// The solutions of the equations alone.
    Candidates { ideal: &'a Ideal, solutions: &'a Solutions },
    /// What became of one of their points.
    Tried { candidate: &'a Point, objection: Option<Objection<'a>> },
    /// The real solutions may be infinitely many, and are found by the signs of the polynomials.
    BySigns(&'a Real<'a>),
}

/// Why a candidate is no solution.
#[derive(Clone, Copy)]
pub enum Objection<'a> {
    /// The stand-in for a number has the value of one of its conjugates.
    Conjugate(&'a StandIn),
    NotReal,
    Fails(&'a Condition),
    FailsCompound(&'a Compound),
}

pub type Observer<'a> = &'a mut dyn for<'s> observer::Observer<Step<'s>>;

/// With parameters, the problem has no stand-ins and no inequalities. It has compounds only if its numbers are real and only
/// real points count. Where its numbers are not real, its pieces are the complex ones.
pub fn solve(problem: &Problem, wanted: Wanted, mut observer: Option<Observer>, cx: &Context) -> Result<Answer> {
    let is_real = wanted.is_real || problem.is_real;
    let has_real_coefficients =
        problem.ring.field().is_real() && constants(problem).all(|(_, number)| number.is_real());
    let asked = Wanted { is_real: is_real && has_real_coefficients, ..wanted };
    let is_abs = |stand_in: &&StandIn| matches!(stand_in.meaning, Expression::Apply(Function::Abs, _));
    let is_on_line = asked.is_real && problem.home.arity() == 1 && problem.folded.is_empty();
    let by_signs = |observer: &mut Option<Observer>| {
        let real = Real::new(problem, wanted.digits, cx)?;
        observer.as_mut().map_or(Ok(()), |observer| observer.see(Step::BySigns(&real)))?;
        Ok(real)
    };
    if is_on_line
        && (problem.equations.is_empty() || problem.stand_ins.iter().filter(is_abs).count() >= MANY_ABSOLUTE_VALUES)
    {
        return by_signs(&mut observer)?.on_line();
    }
    let candidates = match &mut observer {
        Some(observer) => candidates_in_view(problem, asked, *observer, cx)?,
        None => candidates(problem, asked, cx)?,
    };

    let real = (!problem.compounds.is_empty()).then(|| Real::new(problem, wanted.digits, cx)).transpose()?;
    let mut kept = Vec::new();
    for candidate in &candidates.points {
        let mut objection = objection(problem, candidate, is_real, cx)?;
        for real in real.iter() {
            for (choice, compound) in real.choices.iter().zip(&problem.compounds) {
                if objection.is_none() && !real.holds_at(choice, candidate)? {
                    objection = Some(Objection::FailsCompound(compound));
                }
            }
        }
        if let Some(observer) = &mut observer {
            observer.see(Step::Tried { candidate, objection })?;
        }
        if objection.is_none() {
            kept.push(candidate);
        }
    }
    let workers = if wanted.digits < MANY_DIGITS { cx.alone() } else { cx.clone() };
    let mut points = workers.map(kept, |candidate| solution(problem, candidate, wanted.digits, cx))?;
    if asked.is_real && !candidates.pieces.is_empty() {
        let real = by_signs(&mut observer)?;
        return if is_on_line { real.on_line() } else { real.on_pieces(&candidates.pieces, points) };
    } else if !problem.stand_ins.is_empty() || !has_real_coefficients {
        points = sorted(points, cx)?;
    }
    let pieces = candidates.pieces.iter().map(|piece| at_home(problem, piece, &|_, _, _| Ok(true), cx));
    let (pieces, conditions) = pieces.flatten_ok().collect::<Result<_>>()?;
    Ok(Answer {
        solutions: Solutions { points, pieces, triangular: candidates.triangular },
        conditions,
        intervals: Vec::new(),
    })
}

/// The same without the sines that it can do without, and with the angles in their ranges. Nothing if it needs them all,
/// or has infinitely many solutions.
pub fn solve_in_cosines(system: &System, ranges: &Ranges, digits: usize, cx: &Context) -> Result<Option<Answer>> {
    let problem = &Problem::of(system, cx)?.folded(ranges, cx)?;
    if problem.folded.is_empty() || !system.has_real_numbers() || problem.equations.is_empty() {
        return Ok(None);
    }
    let Solutions { points, pieces, .. } = solve(problem, Wanted { digits, is_real: true }, None, cx)?.solutions;
    let points = pieces.is_empty().then(|| finished(problem, points, ranges, digits, cx)).transpose()?;
    Ok(points.map(|points| Solutions { points, ..Solutions::default() }.into()))
}

fn constants(problem: &Problem) -> impl Iterator<Item = (&StandIn, &Coordinate)> {
    problem.stand_ins.iter().filter_map(|stand_in| match &stand_in.role {
        Role::Constant(number) => Some((stand_in, &**number)),
        _ => None,
    })
}

/// A point may have coordinates beyond the problem's. No piece lies where something is zero that must not be.
///
/// It is cheapest to solve the equations and try each point, unless there is much that the conditions remove. That
/// cannot be seen beforehand, so Rabinowitsch's trick races it.
pub(super) fn candidates(problem: &Problem, wanted: Wanted, cx: &Context) -> Result<Solutions> {
    let ideal = problem.ideal();
    if problem.nonzero().is_empty() {
        return solve::solve(&ideal, wanted, cx);
    } else if problem.ring.field().has_parameters() {
        return solve::solve(&saturated(problem, &problem.with_inverses(cx)?, cx)?, wanted, cx);
    }
    let try_each = |cx: &Context| solve::solve_if_finite(&ideal, wanted, cx)?.ok_or(Error::OverBudget);
    let with_inverses = |cx: &Context| {
        let larger = problem.with_inverses(cx)?;
        // Where no piece can be too large to list, the inverses need not be eliminated.
        let has_no_pieces =
            solve::is_listed(problem.ring.field(), problem.ring.arity() - usize::from(!problem.equations.is_empty()));
        let found = if has_no_pieces {
            Some(solve::solve(&larger, wanted, cx)?)
        } else {
            solve::solve_if_finite(&larger, wanted, cx)?
        };
        let solutions = match found {
            Some(solutions) => solutions,
            None => solve::solve(&saturated(problem, &larger, cx)?, wanted, cx)?,
        };
        cx.took_route("an inverse for what is not zero");
        Ok(solutions)
    };
    match cx.race([&try_each, &with_inverses]) {
        // The first gave up on infinitely many points, and that hides why the second failed.
        Err(Error::OverBudget) => with_inverses(cx),
        outcome => outcome,
    }
}

/// Points are tried wherever they are finitely many, so that each is seen.
fn candidates_in_view(problem: &Problem, wanted: Wanted, observer: Observer, cx: &Context) -> Result<Solutions> {
    let mut ideal = problem.ideal();
    let nonzero = problem.nonzero();
    if !nonzero.is_empty() && (problem.ring.field().has_parameters() || !ideal.graded_basis(cx)?.is_zero_dimensional())
    {
        ideal = saturated(problem, &problem.with_inverses(cx)?, cx)?;
        observer.see(Step::Saturated(&nonzero))?;
    }
    let solutions = solve::solve(&ideal, wanted, cx)?;
    observer.see(Step::Candidates { ideal: &ideal, solutions: &solutions })?;
    Ok(solutions)
}

fn saturated(problem: &Problem, with_inverses: &Ideal, cx: &Context) -> Result<Ideal> {
    let inverses = (problem.ring.arity()..with_inverses.ring().arity()).collect_vec();
    let kept = Operations::new(cx).eliminate(with_inverses, &inverses)?;
    Ok(Ideal::new(&problem.ring, kept.generators().iter().map(|f| f.renamed(&problem.ring, Some)).collect()))
}

/// A stand-in for a number that has the value of one of its conjugates there.
pub(super) fn conjugated<'a>(problem: &'a Problem, point: &Point, cx: &Context) -> Result<Option<&'a StandIn>> {
    for (stand_in, number) in constants(problem) {
        if !point.coordinates[stand_in.variable].equals(number, cx)? {
            return Ok(Some(stand_in));
        }
    }
    Ok(None)
}

fn objection<'a>(problem: &'a Problem, point: &Point, is_real: bool, cx: &Context) -> Result<Option<Objection<'a>>> {
    if let Some(stand_in) = conjugated(problem, point, cx)? {
        return Ok(Some(Objection::Conjugate(stand_in)));
    } else if is_real && !problem.is_real_point(point) {
        return Ok(Some(Objection::NotReal));
    } else if point.coordinates.iter().any(|coordinate| coordinate.surd().is_some()) {
        // Over parameters the only conditions are `!=`, and the candidates were saturated by them.
        return Ok(None);
    }
    for condition in &problem.conditions {
        let value = point.evaluate(&condition.f, cx)?;
        let holds = match condition.relation {
            Relation::Unequal => !value.is_zero(cx)?,
            relation => value.sign(cx)?.is_some_and(|sign| relation.allows(sign)),
        };
        if !holds {
            return Ok(Some(Objection::Fails(condition)));
        }
    }
    Ok(None)
}
