//! `solve` and `realsolve`: from their arguments to a problem, and what is noted about its answer.

use super::answers::{answer, is_in_degrees};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::solve::{self, MOST_LISTED, Wanted};
use crate::algebra::tower::{CoefficientField, Scalar};
use crate::eval::call::Call;
use crate::eval::conditions::assumed_over;
use crate::eval::systems::is_plain;
use crate::eval::unknowns::{Unknowns, posed};
use crate::narration;
use crate::notation::{Formula, Notation, texts};
use crate::syntax::{Diagnostic, Result};
use crate::system::{Clause, Ranges, Relation, System, route};
use crate::value::approximation::Approximation;
use crate::value::divisors::exact_divisors;
use crate::value::solutions::Solutions;
use crate::value::{Recipe, Value, irrational};
use itertools::Itertools;
use num_traits::ToPrimitive;

const MOST_DIGITS: usize = 1_000_000;
const START_DIGITS: usize = 60;

/// The first argument, over the field below if no parameter is left in it and that field is made of complex numbers.
/// A finite one would change the question, from the points in the closure to those in the field.
pub fn equations(call: &Call) -> Result<Ideal> {
    let ideal = call.ideal(0)?;
    let has_parameters = ideal.generators().iter().flat_map(|f| f.coefficients()).any(Scalar::has_parameters);
    let field = ideal.ring().field();
    Ok(match field.extension().filter(|_| field.has_parameters()).map(|extension| extension.base()) {
        Some(below) if !has_parameters && below.embeds_in_complex() => {
            let ring = ideal.ring().with_field(below.clone());
            Ideal::new(&ring, ideal.generators().iter().map(|f| f.reordered(&ring)).collect())
        }
        _ => ideal,
    })
}

pub fn digits(call: &Call) -> Result<usize> {
    call.option("digits")
        .map_or(Ok(irrational::DIGITS), |given| digits_of(&given.value).map_err(|error| error.at(&given.expr.span)))
}

pub fn digits_of(value: &Value) -> Result<usize> {
    let digits = value.to_integer("the number of digits")?;
    digits.to_usize().filter(|digits| (1..=MOST_DIGITS).contains(digits)).ok_or_else(|| {
        Diagnostic::new(format!("the number of digits must be from 1 to {MOST_DIGITS}"))
            .help("for example `digits: 30`")
    })
}

/// A condition says nothing of the variables that were quantified, so without a list its unknowns are those that occur.
pub fn unknowns_of(call: &Call, named: Option<Unknowns>, system: &System) -> Result<Option<Unknowns>> {
    let has_condition =
        call.values.iter().filter_map(Value::get::<System>).any(|own| own.is_condition || own.has_quantifiers());
    if named.is_none() && has_condition { Unknowns::occurring(system, call.cx) } else { Ok(named) }
}

pub fn solve(call: &mut Call, is_real: bool) -> Result<Value> {
    let wanted = Wanted { digits: digits(call)?, is_real };
    let mut unknowns = Unknowns::of(call)?;
    let count = call.values.len() - usize::from(unknowns.is_some());
    let given = &call.values[..count].to_vec();
    // What is assumed may be about other parameters than the ring's.
    let cx = &call.cx.with_own_ledger();
    let mut divisors = exact_divisors(given);
    for constant in divisors.extract_if(.., |divisor| divisor.degree() == 0) {
        call.cx.assume_nonzero(constant.as_constant().as_ref());
    }
    let mut plain = None;
    if count == 1 && unknowns.is_none() && is_plain(&given[0]) && divisors.is_empty() && call.option("near").is_none() {
        let ideal = equations(call)?;
        check_offered(ideal.ring().field(), is_real)?;
        // Infinitely many real solutions take all that a system has.
        let solutions =
            if is_real { solve::solve_if_finite(&ideal, wanted, cx)? } else { Some(solve::solve(&ideal, wanted, cx)?) };
        plain = solutions.map(|solutions| (ideal, solutions));
    }
    let (ring, answer, arguments) = if let Some((ideal, solutions)) = plain {
        call.evaluator.watch_or(|stage| narration::solving::retrace(&ideal, &solutions, stage, cx), |_| Ok(()))?;
        (ideal.ring().clone(), solutions.into(), given.to_vec())
    } else {
        let typed = call.system(0..count)?;
        let is_about_reals = given.iter().filter_map(Value::get::<System>).any(|own| own.has_quantifiers());
        let wanted = Wanted { is_real: is_real || is_about_reals, ..wanted };
        unknowns = unknowns_of(call, unknowns, &typed)?;
        let system = posed(&typed, unknowns.as_ref(), cx)?;
        let (ring, answer) = answer(call, &system, wanted, cx)?;
        note_dropped_points(call, &typed, &divisors, unknowns.as_ref(), wanted)?;
        let arguments = std::iter::once(typed.into()).chain(unknowns.iter().map(|named| named.list.clone())).collect();
        (ring, answer, arguments)
    };
    let is_of_pi = |f: &Poly| {
        f.support().iter().all(|&v| f.ring().variables()[v] == "pi") && call.evaluator.variable("pi").is_none()
    };
    let assumed = assumed_over(ring.field(), cx)?.into_iter().filter(|f| !is_of_pi(f)).collect_vec();
    call.evaluator.assumed.extend(assumed);
    let recipe = Recipe { arguments, ..call.recipe(call.ring()?, &options(call)?) };
    let solutions = Solutions { answer, ring, are_real: is_real, recipe };
    let found = &solutions.answer.solutions;
    if !found.pieces.is_empty() && solutions.ring.field().size().is_some() {
        call.evaluator.note(format!(
            "the points of a piece are listed only if the size of the field, to the power of its dimension, is at most {MOST_LISTED}"
        ))?;
    }
    if unknowns.is_none()
        && !(found.points.is_empty() && found.pieces.is_empty())
        && call.evaluator.earlier_ring().is_some()
    {
        let system = call.system(0..count)?;
        call.evaluator.note_free_variables(&system)?;
    }
    Ok(solutions.into())
}

/// As they are written when the call is saved. A start is close enough in the digits that it shows.
pub fn options(call: &Call) -> Result<String> {
    let degrees = if is_in_degrees(call)? { ", degrees: true" } else { "" };
    let near = call.option("near").and_then(|given| {
        let start = Approximation::of(&given.value, START_DIGITS, call.cx).ok()?.plain();
        Some(format!(", near: {}", start.replace("≈ ", "").replace('i', "*sqrt(-1)")))
    });
    Ok(format!(", digits: {}{degrees}{}", digits(call)?, near.unwrap_or_default()))
}

/// Names what would be a solution but for an exact divisor, since the equations no longer show why it is none.
fn note_dropped_points(
    call: &mut Call,
    system: &System,
    divisors: &[Poly],
    unknowns: Option<&Unknowns>,
    wanted: Wanted,
) -> Result<()> {
    let cx = &call.cx.with_own_ledger();
    let (conditions, others): (Vec<_>, Vec<_>) =
        system.clauses.iter().cloned().partition(|clause| clause.as_nonzero().is_some_and(|f| divisors.contains(f)));
    for condition in conditions {
        let divisor = Formula::expression(&condition.left).write(Notation::Plain);
        let clauses = [&others[..], &[Clause { relation: Relation::Equal, ..condition }]].concat();
        let at_zero = posed(&System { clauses, ..system.clone() }, unknowns, cx)?;
        let (ranges, rest) = Ranges::of(&at_zero, 0, cx)?;
        let dropped = match rest.has_computables() && rest.ring.field().has_parameters() {
            true => None,
            false => route::solve(&rest, &ranges, wanted, None, cx)?.ok(),
        };
        let dropped = dropped.map(|answer| answer.solutions).unwrap_or_default();
        let points = dropped.points.iter().map(|point| Formula::point(&at_zero.ring, point));
        let ideals = dropped.pieces.iter().map(|piece| piece.ideal.generators());
        let ideals = ideals.chain(dropped.triangular.iter().flat_map(|whole| &whole.rest).map(|(basis, _)| &basis[..]));
        let places = points.map(|point| point.write(Notation::Plain));
        let places =
            places.chain(ideals.map(|polys| format!("the points of ideal({})", texts(polys).join(", ")))).join("; ");
        if !places.is_empty() {
            call.evaluator.note(format!("left out, since the divisor {divisor} is zero there: {places}"))?;
        }
    }
    Ok(())
}

pub fn check_offered(field: &dyn CoefficientField, is_real: bool) -> Result<()> {
    if !field.embeds_in_complex() && (is_real || (!field.has_parameters() && field.size().is_none())) {
        return Err(not_offered(field, if is_real { "realsolve" } else { "solve" }));
    }
    Ok(())
}

pub fn check_system(system: &System, is_real: bool) -> Result<()> {
    let field = system.ring.field();
    check_offered(field, is_real)?;
    if field.embeds_in_complex() || !(system.is_real() || system.has_irrationals()) {
        return Ok(());
    }
    let parameters = field.parameters().join(", ");
    Err(match (field.has_parameters(), system.is_real()) {
        (false, _) => not_offered(field, "realsolve"),
        (true, true) => Diagnostic::new(format!(
            "inequalities and roots hold only at real points, and what is real depends on {parameters}"
        ))
        .help("give the parameters values with `subs`, or make them unknowns too; `exists` and `counts` give conditions on them"),
        (true, false) => {
            Diagnostic::new(format!("an irrational number cannot stand in a system with the parameters {parameters}"))
                .help("make it a parameter too, and give it its value with `subs` afterwards; a root can be adjoined to the field")
        }
    })
}

pub fn not_offered(field: &dyn CoefficientField, function: &str) -> Diagnostic {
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
