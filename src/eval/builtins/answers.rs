//! From a system in its own ring to its answer: what is refused, the start, and angles in degrees.

use super::solutions::check_system;
use crate::algebra::Context;
use crate::algebra::poly::Ring;
use crate::algebra::solve::computable::{Computable, Operator};
use crate::algebra::solve::{Solutions, Wanted};
use crate::eval::call::{Call, Given};
use crate::eval::quantifiers::check_real;
use crate::eval::systems::check_angles;
use crate::eval::unknowns::with_pi_as_parameter;
use crate::narration;
use crate::notation::{Formula, Notation};
use crate::syntax::{Diagnostic, Result};
use crate::system::constants::Generic;
use crate::system::near::{Miss, solve_near};
use crate::system::route::{self, Refusal};
use crate::system::{Answer, Expression, Function, Problem, Ranges, System};
use itertools::Itertools;

/// All solutions are sought only if the roots of a system multiply their number by at most this.
const HIGHEST_DEGREE_OF_ROOTS: f64 = 2500.0;

pub fn is_in_degrees(call: &Call) -> Result<bool> {
    call.option("degrees").map_or(Ok(false), |given| given.value.to_truth().map_err(|error| error.at(&given.expr.span)))
}

/// With the ring of its unknowns.
pub fn answer(call: &mut Call, system: &System, wanted: Wanted, cx: &Context) -> Result<(Ring, Answer)> {
    let (ranges, mut rest) = split_off_ranges(call, system, 0)?;
    if rest.ring.field().has_parameters() {
        rest = with_pi_as_parameter(&rest, cx)?.unwrap_or(rest);
        let is_root = |part: &Expression| matches!(part, Expression::Apply(function, _) if !function.takes_angle());
        let is_algebraic = !rest.has_inequalities() && !rest.has_irrationals() && !rest.parts().any(is_root);
        if is_algebraic && !rest.angles().is_empty() && rest.compounds.is_empty() && ranges.is_empty() {
            rest = Problem::of(&rest, cx)?.in_cosines_and_sines();
        }
    }
    check_system(&rest, wanted.is_real)?;
    if let Some(start) = call.option("near") {
        let answer = near(&rest, ranges, &start, wanted, cx)?;
        return Ok((rest.ring.clone(), shown(call, &rest, answer, wanted.digits)?));
    }
    let is_real = wanted.is_real || rest.is_real();
    let (rest, wanted) = (rest.with_powers_undone(cx)?, Wanted { is_real, ..wanted });
    check_roots(&rest)?;
    if is_real && !rest.compounds.is_empty() {
        check_real(&rest, call.name())?;
    }
    let outcome = call.evaluator.watch_or(
        |stage| narration::systems::solve(&rest, &ranges, wanted, stage, cx),
        |_| route::solve(&rest, &ranges, wanted, None, cx),
    )?;
    let answer = match outcome {
        Ok(answer) => answer,
        Err(Refusal::InfiniteWithConstants) if !is_real && let Some(generic) = with_pi_as_parameter(&rest, cx)? => {
            return answer(call, &generic, wanted, cx);
        }
        Err(refusal) => return Err(refused(refusal)),
    };
    if is_real && !answer.solutions.pieces.is_empty() {
        check_real(&rest, call.name())?;
    }
    Ok((rest.ring.clone(), shown(call, &rest, answer, wanted.digits)?))
}

pub fn refused(refusal: Refusal) -> Diagnostic {
    let (message, help) = match refusal {
        Refusal::Unjoined => (
            "the solutions of one case are not fractions of the parameters, and cannot be joined with the others",
            "solve each case by itself",
        ),
        Refusal::InfiniteWithConstants => (
            "the equations leave infinitely many points, and those are described only where all numbers are algebraic",
            "add an equation, or write decimals for the constants",
        ),
        Refusal::InfiniteWithRanges => (
            "the solutions are infinitely many, and then an angle can only be bounded by numbers",
            "compare their sines or cosines, or add an equation",
        ),
    };
    Diagnostic::new(message).help(help)
}

/// So many first clauses only hold an objective. Under `degrees: true`, a plain number that stands for an angle is as likely meant in degrees, and is refused.
pub fn split_off_ranges(call: &Call, system: &System, first: usize) -> Result<(Ranges, System)> {
    let (ranges, rest) = Ranges::of(system, first, call.cx)?;
    check_angles(&rest)?;
    if !is_in_degrees(call)? {
        return Ok((ranges, rest));
    }
    let constants = Generic::of(&rest, false, call.cx)?.map_or(Vec::new(), |generic| generic.constants);
    let arguments = constants.iter().filter(|atom| matches!(atom.operator(), Operator::Cos | Operator::Sin));
    let mut numbers = ranges.plain_bound().into_iter().chain(arguments.map(|atom| atom.operands()[0].clone()));
    let plain = numbers.find_map(|number: Computable| number.abs(call.cx).ok()?.as_rational().cloned());
    let Some(number) = plain.map(|q| Formula::Number(q).write(Notation::Plain)) else { return Ok((ranges, rest)) };
    let number = if number.contains('/') { format!("({number})") } else { number };
    Err(Diagnostic::new(format!(
        "the angle {number} is in radians, since `degrees: true` only changes how the answer is shown"
    ))
    .help(format!("write {number}° for degrees; for radians, leave the option out and multiply the answer by 180/pi")))
}

pub fn shown(call: &Call, system: &System, mut answer: Answer, digits: usize) -> Result<Answer> {
    for v in if is_in_degrees(call)? { system.angles() } else { Vec::new() } {
        for point in &mut answer.solutions.points {
            point.coordinates[v] = point.coordinates[v].in_degrees(digits, call.cx)?;
        }
        let in_degrees = answer.intervals.iter().map(|part| part.map(&|end| end.in_degrees(digits, call.cx)));
        answer.intervals = in_degrees.try_collect()?;
    }
    Ok(answer)
}

fn check_roots(system: &System) -> Result<()> {
    let roots = system.parts().filter_map(|part| match part {
        Expression::Apply(Function::Root(degree @ 3..), _) => {
            Some((*degree, Formula::expression(part).write(Notation::Plain)))
        }
        _ => None,
    });
    let roots = roots.unique().collect_vec();
    let factor: f64 = roots.iter().map(|(degree, _)| f64::from(*degree)).product();
    match roots.iter().max().filter(|_| factor > HIGHEST_DEGREE_OF_ROOTS) {
        Some((degree, root)) => Err(Diagnostic::new(format!(
            "a power here is one of {root}, a root of degree {degree}, and with such roots the solutions are too many to seek them all"
        ))
        .help("give the option `near:` a start for each unknown, for the one solution near it; or round the exponents")),
        None => Ok(()),
    }
}

fn near(system: &System, mut ranges: Ranges, given: &Given, wanted: Wanted, cx: &Context) -> Result<Answer> {
    let ring = &system.ring;
    let values = given.value.as_list().unwrap_or(std::slice::from_ref(&given.value));
    let start =
        values.iter().map(|value| value.as_complex(cx)).process_results(|all| all.collect::<Option<Vec<_>>>())?;
    let start = start.filter(|start| start.len() == ring.arity()).ok_or_else(|| {
        given.fault(
            "a start has a number for each unknown",
            format!("list them in the order {}", ring.declared_variables()),
        )
    })?;
    if !system.compounds.is_empty() || ring.field().has_parameters() {
        return Err(given.fault("a start serves only a system without parameters, `or` and `not`", "leave it out"));
    }
    system.angles().into_iter().for_each(|v| ranges.centre(v, &start[v].re));
    let (message, help) = match solve_near(system, &ranges, &start, wanted.digits, cx)? {
        Ok(points) if !wanted.is_real || points[0].is_real == Some(true) => {
            return Ok(Solutions { points, ..Solutions::default() }.into());
        }
        Err(Miss::NotSquare { equations }) => (
            format!("a start needs as many equations as unknowns, but there are {equations} for {}", ring.arity()),
            "leave the start out",
        ),
        Err(Miss::Undefined) => ("the system has no value at this start".into(), "choose another"),
        Err(Miss::NoConvergence) => (
            "Newton's method finds no simple solution from this start, though there may be one".into(),
            "choose another",
        ),
        Ok(_) | Err(Miss::RuledOut) => {
            ("the point that this start leads to breaks a condition of the system".into(), "choose another")
        }
    };
    Err(given.fault(message, help))
}
