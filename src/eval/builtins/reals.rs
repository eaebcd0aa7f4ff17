//! Questions about the real numbers: quantifiers, counts, samples and extrema.

use super::answers::{refused, shown, split_off_ranges};
use super::solutions::{check_system, digits, options, unknowns_of};
use crate::algebra::reals::Count;
use crate::algebra::{Error, solve};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::eval::evaluator::Setting;
use crate::eval::quantifiers::{check_real, translated};
use crate::eval::unknowns::{Unknowns, posed};
use crate::narration;
use crate::syntax::{Diagnostic, Result};
use crate::system::constants::Generic;
use crate::system::real::{self, Real};
use crate::system::route::Refusal;
use crate::system::{Answer, Clause, Compound, Problem, Ranges, Relation, System, nearby};
use crate::value::counts::Counts;
use crate::value::extremum::Extremum;
use crate::value::list::List;
use crate::value::solutions::Solutions;
use crate::value::{Recipe, Value};
use itertools::Itertools;
use num_traits::ToPrimitive;

const QUANTIFIER: Builtin = Builtin { arity: 2..=usize::MAX, readings: &[Reading::Value, Reading::System], ..UNARY };
const SOLVER: Builtin = Builtin {
    arity: 1..=usize::MAX,
    readings: &[Reading::System],
    options: Options::Named(&[("digits", Reading::Value), ("degrees", Reading::Value)]),
    ..UNARY
};

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "exists(x, I, ...)",
        page: Page {
            meaning: "Whether some real value of a variable, or of a list of them, satisfies a system.",
            details: "Where other variables are left, it gives the condition on them. A condition is a system, and `subs` \
                with a value for each of its variables gives `true` or `false`.",
            example: "ring Q[b,c,x]\nC = exists(x, x^2 + b*x + c = 0)\nsubs(C, b: 1, c: 1)",
        },
        run: |call| quantify(call, false),
        ..QUANTIFIER
    },
    Builtin {
        usage: "forall(x, I, ...)",
        page: Page {
            meaning: "Whether all real values of a variable, or of a list of them, satisfy a system.",
            details: "It gives a condition as `exists` does, and the two nest. A clause fails where a side has no value.",
            example: "ring Q[a,x]\nforall(x, x^2 + a*x + 1 > 0)\nforall(a, exists(x, x^3 + x = a))",
        },
        run: |call| quantify(call, true),
        ..QUANTIFIER
    },
    Builtin {
        usage: "minimize(f, I, ..., digits: 10)",
        aliases: &["minimise"],
        page: Page {
            meaning: "The least value of a function on the real solutions of a system, and where it is taken.",
            details: "It is the global one, and exact. Otherwise it says that there is only an infimum, no bound, or no \
                solution. `[1]` is the value, and `[2]` the solutions.",
            example: "minimize(x + y, x^2 + y^2 = 1)\nminimize(1/x, x > 1)",
        },
        run: |call| extremum(call, false),
        ..SOLVER
    },
    Builtin {
        usage: "maximize(f, I, ..., digits: 10)",
        aliases: &["maximise"],
        page: Page {
            meaning: "The greatest value of a function on the real solutions of a system, and where it is taken.",
            details: "It answers as `minimize` does.",
            example: "maximize(x*y, x + 2y <= 4, x >= 0, y >= 0)",
        },
        run: |call| extremum(call, true),
        ..SOLVER
    },
    Builtin {
        usage: "sample(I, ..., digits: 10)",
        page: Page {
            meaning: "Real solutions of a system: at least one in each connected part.",
            details: "They are rational where that is easy. A part may get several.",
            example: "sample(x*y > 1)",
        },
        run: sample,
        ..SOLVER
    },
    Builtin {
        usage: "counts(x, I, ...)",
        page: Page {
            meaning: "For each number of distinct real solutions in some variables, the condition on the others.",
            details: "`[k]` is the k-th line, as a list of the number and its condition.",
            example: "ring Q[k,x]\ncounts(x, x^3 - 3x = k)",
        },
        run: counts,
        ..QUANTIFIER
    },
    Builtin {
        usage: "exactly(n, x, I, ...)",
        arity: 3..=usize::MAX,
        readings: &[Reading::Value, Reading::Value, Reading::System],
        page: Page {
            meaning: "The condition under which a system has exactly so many distinct real solutions in some variables.",
            details: "It is one line of `counts`, and may stand in a system.",
            example: "ring Q[k,x]\nsolve(exactly(3, x, x^3 - 6x^2 + 9x = k, x > 0), k)",
        },
        run: exactly,
        ..UNARY
    },
    Builtin {
        usage: "condition(I, ...)",
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        page: Page {
            meaning: "A short condition in polynomials alone that holds at the same real points as a system.",
            details: "It has no root, no `abs` and no denominator, and no clause that the others make needless.",
            example: "ring Q[x,y]\ncondition(sqrt(x) < y, x > -1)",
        },
        run: |call| {
            let system = call.sentence(0..call.values.len())?;
            check_real(&system, "condition")?;
            Ok(call.evaluator.eliminated(&system)?.into())
        },
        ..UNARY
    },
    Builtin {
        usage: "implies(I, J)",
        arity: 2..=2,
        readings: &[Reading::System],
        page: Page {
            meaning: "The condition that the second system holds, or the first does not.",
            details: "It stands in a system, beside `and`, `or` and `not`.",
            example: "ring Q[a,x]\nforall(x, implies(x > a, x^2 > 4))",
        },
        run: implies,
        ..UNARY
    },
];

/// A variable or a list of them.
fn bound_variables(call: &Call, k: usize) -> Result<Vec<usize>> {
    call.variables(k).map_err(|error| match call.ring() {
        Ok(ring) => {
            let message = format!(
                "`{}` ranges over variables of the ring, and `{}` is none",
                call.name(),
                call.exprs[k].span.quote()
            );
            call.fault(k, message, format!("choose from {}; several go in a list", ring.declared_variables()))
        }
        Err(_) => error,
    })
}

fn quantify(call: &mut Call, is_universal: bool) -> Result<Value> {
    let variables = bound_variables(call, 0)?;
    let body = call.sentence(1..call.values.len())?;
    check_real(&body, call.name())?;
    let ring = call.ring()?;
    let sentence = match (variables.is_empty(), is_universal) {
        (true, _) => body,
        (false, false) => System::of_compound(ring, Compound::Exists(variables, body)),
        (false, true) => System::of_compound(ring, Compound::Exists(variables, body.negated())).negated(),
    };
    as_condition(call, sentence)
}

/// Within a system it waits for the rest of that.
fn as_condition(call: &mut Call, sentence: System) -> Result<Value> {
    Ok(match sentence.has_quantifiers() {
        true if call.evaluator.setting == Setting::System => System { is_condition: true, ..sentence },
        true => call.evaluator.eliminated(&sentence)?,
        false => sentence.settled(call.cx)?,
    }
    .into())
}

fn implies(call: &mut Call) -> Result<Value> {
    let sentence = System::any(call.ring()?, vec![call.sentence(0..1)?.negated(), call.sentence(1..2)?]);
    as_condition(call, sentence)
}

/// From argument `k` on.
fn counted(call: &mut Call, k: usize, only: Option<Count>) -> Result<Vec<(Count, System)>> {
    let variables = bound_variables(call, k)?;
    let system = call.sentence(k + 1..call.values.len())?;
    check_real(&system, call.name())?;
    let translation = translated(&system, &variables, call.evaluator)?;
    call.evaluator.watch_or(|stage| narration::reals::counted(&system, &variables, stage), |_| Ok(()))?;
    Ok(translation.counts(&variables, only, call.cx)?)
}

fn counts(call: &mut Call) -> Result<Value> {
    let cases = counted(call, 0, None)?;
    let ring = call.ring()?;
    let variables = bound_variables(call, 0)?.into_iter().map(|v| ring.variable(v).into()).collect();
    let system = call.sentence(1..call.values.len())?;
    let arguments = vec![List::checked(variables, true, call.cx)?, system.into()];
    Ok(Counts { cases, recipe: Recipe { arguments, ..call.recipe(ring, "") } }.into())
}

fn exactly(call: &mut Call) -> Result<Value> {
    let number = call.placed(0, call.values[0].to_integer("a number of solutions"))?;
    let number = number
        .to_u64()
        .ok_or_else(|| call.fault(0, "this number of solutions is out of range", "use a small number, from 0"))?;
    let condition = counted(call, 1, Some(Count::Finite(number)))?.pop().map(|(_, condition)| condition);
    Ok(condition.unwrap_or(System::truth(call.ring()?, false)).settled(call.cx)?.into())
}

/// The system, the ranges of its angles, and how to ask it again. With an objective, that is the first argument and the
/// first clause.
fn real_system(call: &mut Call, has_objective: bool) -> Result<(System, Ranges, Recipe)> {
    let named = Unknowns::of(call)?;
    let first = usize::from(has_objective);
    let typed = call.system(first..call.values.len() - usize::from(named.is_some()))?;
    let ring = call.ring()?;
    let mut whole = typed.clone();
    if has_objective {
        if call.exprs[0].is_clause() || call.values[0].is::<System>() {
            let help = format!("the function comes first, as in `{}(x + y, x^2 + y^2 = 1)`", call.name());
            return Err(call.fault(0, format!("`{}` needs a function here, but this is a clause", call.name()), help));
        }
        whole = whole.avoiding(call.values[0].exact_divisors(), call.cx)?;
        let left = call.placed(0, call.values[0].to_expression(ring))?;
        whole.clauses.insert(0, Clause { left, relation: Relation::AtLeast, right: ring.zero().into() });
    }
    let unknowns = unknowns_of(call, named, &whole)?;
    let system = posed(&whole, unknowns.as_ref(), call.cx)?;
    if system.ring.field().has_parameters() {
        let parameters = system.ring.field().parameters().join(", ");
        return Err(Diagnostic::new(format!("`{}` gives numbers, and those depend on {parameters}", call.name()))
            .help("give the parameters values with `subs`, or ask for a condition on them with `exists` or `forall`"));
    }
    let (ranges, rest) = split_off_ranges(call, &system, first)?;
    check_real(&rest, call.name())?;
    check_system(&rest, true)?;
    let system = ranges.on_circles(&rest, call.cx)?.ok_or_else(|| refused(Refusal::InfiniteWithRanges))?;
    let arguments = call.values[..first].iter().cloned().chain([typed.into()]).chain(unknowns.map(|named| named.list));
    let recipe = call.recipe(ring, &options(call)?);
    Ok((system, ranges, Recipe { arguments: arguments.collect_vec(), ..recipe }))
}

fn in_ranges(call: &Call, system: &System, ranges: &Ranges, answer: Answer) -> Result<Answer> {
    let answer = ranges.applied(answer, digits(call)?, call.cx)?.ok_or_else(|| refused(Refusal::InfiniteWithRanges))?;
    shown(call, system, answer, digits(call)?)
}

fn sample(call: &mut Call) -> Result<Value> {
    let (system, ranges, recipe) = real_system(call, false)?;
    let problem = Problem::of(&system, call.cx)?;
    let real = Real::new(&problem, digits(call)?, call.cx)?;
    call.evaluator.watch_or(|stage| narration::reals::solutions(&real, stage), |_| Ok(()))?;
    Ok(Solutions {
        answer: in_ranges(call, &system, &ranges, real.samples()?)?,
        ring: system.ring.clone(),
        are_real: true,
        recipe,
    }
    .into())
}

fn extremum(call: &mut Call, is_maximum: bool) -> Result<Value> {
    let (system, ranges, recipe) = real_system(call, true)?;
    let (digits, cx) = (digits(call)?, call.cx);
    let nearby =
        Generic::of(&system, false, cx)?.map(|generic| match nearby::extremum(&generic, is_maximum, digits, cx) {
            Err(Error::Undecided | Error::NotAlgebraic) if generic.is_algebraic() => None,
            outcome => Some(outcome),
        });
    let found = match nearby.flatten() {
        Some(outcome) => outcome?,
        None => {
            let problem = Problem::with_objective(&system, cx)?;
            let real = Real::new(&problem, digits, cx)?;
            call.evaluator.watch_or(
                |stage| narration::reals::extremum(&real, is_maximum, stage),
                |_| real.extremum(is_maximum, None),
            )?
        }
    };
    let is_feasible = !matches!(found, real::Extremum::Infeasible);
    let (value, answer) = match found {
        real::Extremum::Infeasible | real::Extremum::Unbounded => (None, None),
        real::Extremum::Approached(value) => (Some(value), None),
        real::Extremum::Taken(value, answer) => (Some(value), Some(in_ranges(call, &system, &ranges, answer)?)),
    };
    let places = Solutions {
        answer: answer.unwrap_or_else(|| solve::Solutions::default().into()),
        ring: system.ring.clone(),
        are_real: true,
        recipe: Recipe { rest: format!("{}[2]", recipe.rest), ..recipe.clone() },
    };
    Ok(Extremum { is_maximum, value, is_feasible, places, recipe }.into())
}
