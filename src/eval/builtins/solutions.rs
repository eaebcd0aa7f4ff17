//! `solve` and `realsolve`: from their arguments to a problem, and what is noted about its answer.

use crate::algebra::field::{Field, Scalar};
use crate::algebra::ideal::Ideal;
use crate::algebra::solve::{self, MOST_LISTED, Wanted};
use crate::algebra::system::{Problem, System, solving};
use crate::eval::call::Call;
use crate::eval::conditions::assumed_over;
use crate::eval::moving::Move;
use crate::eval::systems::{check_angles, is_plain};
use crate::eval::unknowns::{Unknowns, posed};
use crate::eval::variables::Variables;
use crate::narration;
use crate::notation::plain;
use crate::syntax::{Diagnostic, Result};
use crate::value::solutions::Solutions;
use crate::value::{Recipe, Value, irrational};
use num_traits::{ToPrimitive, Zero};

const MOST_DIGITS: usize = 1_000_000;

/// The first argument, over the field below if no parameter is left in it and `solve` is offered there.
pub fn equations(call: &Call) -> Result<Ideal> {
    let ideal = call.ideal(0)?;
    let has_parameters = ideal.generators().iter().flat_map(|f| f.coefficients()).any(Scalar::has_parameters);
    let field = ideal.ring().field();
    Ok(match field.extension().filter(|_| field.has_parameters()).map(|extension| extension.base()) {
        Some(below) if !has_parameters && (below.embeds_in_complex() || below.size().is_some()) => {
            let ring = ideal.ring().with_field(below.clone());
            Ideal::new(&ring, ideal.generators().iter().map(|f| f.reordered(&ring)).collect())
        }
        _ => ideal,
    })
}

pub fn digits(call: &Call) -> Result<usize> {
    let Some(given) = call.option("digits") else { return Ok(irrational::DIGITS) };
    let digits = given.value.to_integer("the number of digits").map_err(|error| error.at(&given.expr.span))?;
    digits.to_usize().filter(|digits| (1..=MOST_DIGITS).contains(digits)).ok_or_else(|| {
        given.fault(format!("the number of digits must be from 1 to {MOST_DIGITS}"), "for example `digits: 30`")
    })
}

pub fn solve(call: &mut Call, is_real: bool) -> Result<Value> {
    let wanted = Wanted { digits: digits(call)?, is_real };
    let unknowns = Unknowns::of(call)?;
    let given = &call.values[..call.values.len() - usize::from(unknowns.is_some())];
    // What is assumed may be about other parameters than the ring's.
    let cx = &call.cx.with_own_ledger();
    let is_plain = given.len() == 1 && unknowns.is_none() && is_plain(&given[0]);
    let (ring, answer, arguments, has_real_points) = if is_plain {
        let ideal = equations(call)?;
        check_offered(ideal.ring().field(), is_real)?;
        let solutions = solve::solve(&ideal, wanted, cx)?;
        call.evaluator.watch_or(|stage| narration::solving::retrace(&ideal, &solutions, stage, cx), |_| Ok(()))?;
        (ideal.ring().clone(), solutions.into(), given.to_vec(), is_real)
    } else {
        let typed = call.system(0..given.len())?;
        check_angles(&typed)?;
        let system = posed(&typed, unknowns.as_ref(), cx)?;
        check_system(&system, is_real)?;
        let problem = Problem::of(&system, cx)?;
        let answer = call.evaluator.watch_or(
            |stage| narration::systems::solve(&problem, wanted, stage, cx),
            |_| solving::solve(&problem, wanted, None, cx),
        )?;
        let arguments = std::iter::once(typed.into()).chain(unknowns.map(|unknowns| unknowns.list)).collect();
        (system.ring, answer, arguments, is_real || problem.is_real)
    };
    call.evaluator.assumed.extend(assumed_over(ring.field(), cx)?);
    let recipe = Recipe { arguments, ..call.recipe(call.ring()?, &format!(", digits: {}", wanted.digits)) };
    let solutions = Solutions { answer, ring, are_real: is_real, recipe };
    notes(call, &solutions, has_real_points)?;
    Ok(solutions.into())
}

fn notes(call: &mut Call, Solutions { answer, ring, .. }: &Solutions, are_real: bool) -> Result<()> {
    let note = match ring.field().size() {
        _ if answer.solutions.pieces.is_empty() => None,
        Some(_) => Some(format!(
            "the points of a piece are listed only if the size of the field, to the power of its dimension, is at most {MOST_LISTED}"
        )),
        None => are_real.then(|| "a piece holds all its complex points; few of them, or none, may be real".into()),
    };
    note.map_or(Ok(()), |note| call.evaluator.note(note))?;

    let cx = &call.cx.with_own_ledger();
    let unknowns = Variables::new(ring.clone());
    for divisor in call.evaluator.exact_divisors.clone().into_inner() {
        let Ok(moved) = Move::new("", divisor.ring(), &unknowns, cx).moved(&divisor) else { continue };
        if answer.solutions.meet(moved.value.numerator(), cx)? {
            let divisor = plain(&divisor);
            call.evaluator.note(format!(
                "{divisor} is zero at one of these solutions; a division by it left no remainder, and so made no condition"
            ))?;
        }
    }
    Ok(())
}

fn check_offered(field: &dyn Field, is_real: bool) -> Result<()> {
    if !field.embeds_in_complex() && (is_real || (!field.has_parameters() && field.size().is_none())) {
        return Err(not_offered(field, if is_real { "realsolve" } else { "solve" }));
    }
    Ok(())
}

fn check_system(system: &System, is_real: bool) -> Result<()> {
    let field = system.ring.field();
    check_offered(field, is_real)?;
    if field.embeds_in_complex() || !(system.is_real() || system.has_irrationals()) {
        return Ok(());
    }
    let parameters = field.parameters().join(", ");
    Err(match (field.has_parameters(), system.is_real()) {
        (false, _) => not_offered(field, "realsolve"),
        (true, true) => Diagnostic::new(format!(
            "inequalities, roots and angles hold only at real points, and what is real depends on {parameters}"
        ))
        .help("give the parameters values with `subs`, or make them unknowns too"),
        (true, false) => {
            Diagnostic::new(format!("an irrational number cannot stand in a system with the parameters {parameters}"))
                .help("adjoin it to the field, or make it a further unknown with its equation")
        }
    })
}

pub fn not_offered(field: &dyn Field, function: &str) -> Diagnostic {
    let (reason, help) = if !field.characteristic().is_zero() {
        ("it has no real numbers", "`solve(I)` gives the points in the field; for real ones, work over Q")
    } else if field.has_parameters() {
        ("what is real depends on the parameters", "give them all values first, as in `subs(I, a: 2)`")
    } else if field.embeds_in_complex() {
        ("its elements are not all real", "use `realsolve`, or work over a real field")
    } else {
        (
            "its root could be any of several complex numbers",
            "make the root the last variable of a ring over Q, and add its equation to the ideal",
        )
    };
    Diagnostic::new(format!("`{function}` is not offered over {}: {reason}", field.name())).help(help)
}
