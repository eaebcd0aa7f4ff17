//! Questions about all values of the parameters: `cases` and `prove`.

use crate::algebra::cases::{self, Family};
use crate::algebra::ideal::Ideal;
use crate::algebra::observer::Unobserved;
use crate::algebra::poly::Poly;
use crate::algebra::{self, Context};
use crate::eval::call::Call;
use crate::eval::quantifiers::check_real;
use crate::eval::systems::check_angles;
use crate::eval::unknowns::{Unknowns, posed};
use crate::narration;
use crate::notation::{Bracket, Formula};
use crate::syntax::{Diagnostic, Result};
use crate::system::proof::{self, Claim, Proof};
use crate::system::{Expression, Problem, Relation, System, Translation};
use crate::value::cases::{Case, Cases};
use crate::value::irrational::DIGITS;
use crate::value::proof::{Components, Scope, Theorem};
use crate::value::text::Text;
use crate::value::{Recipe, Value};
use itertools::Itertools;

/// What is only asked by the way gets so much work: about a tenth of a second.
const WORK_FOR_THE_REALS: u64 = 1 << 26;

/// Both work over the complex numbers, where only equations and `!=` have a meaning.
fn check_complex(system: &System, function: &str, takes_angles: bool) -> Result<()> {
    check_angles(system)?;
    let is_refused =
        |part: &Expression| matches!(part, Expression::Apply(kind, _) if !(takes_angles && kind.takes_angle()));
    let (what, help) = if system.has_inequalities() {
        ("an inequality", "leave it out, or ask `counts` or `exists`, which work over the reals")
    } else if !system.compounds.is_empty() {
        ("`or` or `not`", "take each case by itself")
    } else if system.parts().any(is_refused) {
        ("a real function", "give it a variable of its own, with its equation")
    } else if system.has_irrationals() {
        ("a number outside the field", "adjoin it to the field, or give it a variable with its equation")
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(format!("`{function}` works over the complex numbers, and cannot take {what}")).help(help))
}

pub fn cases(call: &mut Call) -> Result<Value> {
    let cx = &call.cx.with_own_ledger();
    let unknowns = Unknowns::of(call)?;
    let typed = call.system(0..call.values.len() - usize::from(unknowns.is_some()))?;
    check_complex(&typed, "cases", false)?;
    let system = if unknowns.is_some() { posed(&typed, unknowns.as_ref(), cx)? } else { typed.clone() };
    let problem = Problem::of(&system, cx)?;
    let family = Family::new(&problem.ideal(), &problem.inequations(), cx)?.ok_or_else(|| {
        Diagnostic::new("there are no parameters here to tell cases apart by")
            .help("declare them with the field, as in `ring Q(a,b)[x,y]`, or name the unknowns in a last argument")
    })?;
    let found = call.evaluator.watch_or(
        |stage| narration::cases::cases(&family, stage, cx),
        |_| cases::cases(&family, &mut Unobserved, cx),
    )?;
    let shown =
        |cases::Case { region, basis }| region.conditions(cx).map(|[zero, nonzero]| Case { zero, nonzero, basis });
    let arguments = std::iter::once(typed.into()).chain(unknowns.map(|unknowns| unknowns.list)).collect();
    let recipe = Recipe { arguments, ..call.recipe(call.ring()?, "") };
    Ok(Cases { cases: found.into_iter().map(shown).try_collect()?, recipe }.into())
}

pub fn prove(call: &mut Call) -> Result<Value> {
    let cx = &call.cx.with_own_ledger();
    let last = call.values.len() - 1;
    let hypotheses = call.sentence(0..last)?;
    let claim = call.sentence(last..last + 1)?;
    let ring = call.ring()?;
    let whole = System::all(ring, vec![hypotheses.clone(), claim.clone()]);
    let counterexamples = System::all(ring, vec![hypotheses.clone(), claim.clone().negated()]);
    let recipe = Recipe { arguments: vec![hypotheses.clone().into(), claim.clone().into()], ..call.recipe(ring, "") };
    let verdict = |scope| Ok(Theorem { scope, provided: Vec::new(), components: None, recipe: recipe.clone() }.into());
    let has_roots = whole.parts().any(|part| matches!(part, Expression::Apply(kind, _) if !kind.takes_angle()));
    let is_real = whole.has_inequalities() || whole.has_quantifiers() || has_roots;
    let wu = call.option("method").filter(|given| given.value.get().is_some_and(|Text(word)| word == "wu"));
    if let Some(given) = wu.as_ref().filter(|_| is_real || !whole.compounds.is_empty()) {
        return Err(given.fault("Wu's method takes only equations and `!=`", "leave the method out"));
    } else if is_real {
        check_real(&whole, "prove")?;
        call.evaluator.watch_or(|stage| narration::reals::counterexamples(&counterexamples, stage), |_| Ok(()))?;
        let translation = Translation::of(&counterexamples, cx)?;
        return match translation.witness(DIGITS, cx)? {
            Some(values) if values.is_empty() => Ok(false.into()),
            Some(values) => verdict(Scope::FalseAt(translation.ring, values)),
            None => {
                if cx.within(WORK_FOR_THE_REALS, &|cx| has_real_solution(&hypotheses, cx))? == Some(false) {
                    call.evaluator.note("the hypotheses have no real solution, so anything follows from them")?;
                }
                Ok(true.into())
            }
        };
    }
    // What fails for complex numbers may still hold for real ones.
    let scope = || match whole.has_real_numbers() {
        false => Ok(Scope::Any),
        true => cx.within(WORK_FOR_THE_REALS, &|cx| has_real_solution(&counterexamples, cx)).map(|fails| match fails {
            Some(true) => Scope::Any,
            Some(false) => Scope::TrueOverReals,
            None => Scope::OnlyComplex,
        }),
    };
    if !whole.compounds.is_empty() {
        check_complex(
            &System::new(ring, whole.nested().iter().flat_map(|part| part.clauses.clone()).collect()),
            "prove",
            false,
        )?;
        for clauses in counterexamples.cases(cx)? {
            let case = Problem::of(&System::new(ring, clauses), cx)?;
            if !proof::is_impossible(&case.ideal(), &case.inequations(), cx)? {
                return if let Scope::Any = scope()? { Ok(false.into()) } else { verdict(scope()?) };
            }
        }
        return Ok(true.into());
    }
    check_complex(&whole, "prove", true)?;
    // A `!=` beside equations says where they have a value.
    if !claim.clauses.is_empty() && claim.clauses.iter().all(|clause| clause.relation != Relation::Equal) {
        let help = "to show that two sides differ, add their equation to the hypotheses, and prove 1 = 0";
        return Err(call.fault(last, "a conclusion is made of equations", help));
    }
    let [problem, claimed] = Problem::of_parts(&whole, hypotheses.clauses.len(), cx)?;
    let zero = claimed.equations.iter().map(|(f, _)| f.clone()).collect_vec();
    let conclusion = Claim { zero: &zero, nonzero: &claimed.inequations(), is_for_wu: wu.is_some() };
    let equations = problem.ideal();
    let nonzero = problem.inequations();
    let proof = call.evaluator.watch_or(
        |stage| narration::cases::prove(&equations, &nonzero, &conclusion, stage, cx),
        |_| proof::prove(&equations, &nonzero, &conclusion, &mut Unobserved, cx),
    )?;

    // A proviso in the parameters has a ring of its own.
    let shown =
        |f: &Poly| if *f.ring() == problem.ring { Formula::expression(&problem.expression(f)) } else { f.into() };
    let written = |prime: &Ideal| Formula::enclosed(Bracket::Ideal, prime.generators().iter().map(shown));
    let scope = if let Proof::True { .. } = proof { Scope::Any } else { scope()? };
    let (provided, components) = match proof {
        Proof::Partly { .. } if matches!(scope, Scope::TrueOverReals) => return verdict(scope),
        Proof::True { provided, is_vacuous } => {
            if is_vacuous {
                let when = if whole.ring.field().has_parameters() { " for general parameters" } else { "" };
                call.evaluator.note(format!("the hypotheses have no solution{when}, so anything follows from them"))?;
            }
            if provided.is_empty() {
                return Ok(true.into());
            }
            (provided, None)
        }
        Proof::Partly { holds_on, .. } if holds_on.is_empty() => {
            return if let Scope::Any = scope { Ok(false.into()) } else { verdict(scope) };
        }
        Proof::Partly { holds_on, fails_on, provided } => {
            let [holds_on, fails_on] = [holds_on, fails_on].map(|primes| primes.iter().map(written).collect());
            (provided, Some(Components { holds_on, fails_on }))
        }
    };
    Ok(Theorem { scope, provided: provided.iter().map(shown).collect(), components, recipe }.into())
}

fn has_real_solution(system: &System, cx: &Context) -> algebra::Result<bool> {
    Translation::of(system, cx)?.has_solution(cx)
}
