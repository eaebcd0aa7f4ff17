//! The narrator of a system: how it becomes polynomials, and why a candidate is thrown out.

use super::Stage;
use super::solving::retrace;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Wanted;
use crate::algebra::{Context, Result};
use crate::notation::{Formula, Line, Notation, say};
use crate::page::Block;
use crate::system::route::{self, Outcome};
use crate::system::solving::{self, Objection, Step};
use crate::system::{Answer, Clause, Condition, Origin, Problem, Ranges, Relation, Role, StandIn, System};
use serde_json::json;

pub fn solve(system: &System, ranges: &Ranges, wanted: Wanted, stage: &mut Stage, cx: &Context) -> Result<Outcome> {
    if system.has_computables() {
        stage
            .remark(0, say!("Fractions close to the constants take their place, and that system is solved exactly."))?;
        stage
            .remark(0, say!("Newton's method carries each solution over to the true constants, and discs prove it."))?;
    }
    let outcome =
        route::solve(system, ranges, wanted, Some(&mut |problem| solve_problem(problem, wanted, stage, cx)), cx)?;
    if !ranges.is_empty() {
        stage.remark(0, say!("Each angle is turned by whole turns, in every way that meets its bounds."))?;
    }
    Ok(outcome)
}

fn solve_problem(problem: &Problem, wanted: Wanted, stage: &mut Stage, cx: &Context) -> Result<Answer> {
    rewriting(problem, stage)?;
    let has_tests = !problem.conditions.is_empty() || !problem.compounds.is_empty() || !problem.stand_ins.is_empty();
    let mut narrator = |step: Step| match step {
        Step::Saturated(nonzero) => {
            let polys = Line::joined(nonzero.iter().map(|f| say!("${}$", f)), " or ");
            stage.remark(0, say!("Saturation removes all the points where ").then(polys).then(say!(" is zero.")))
        }
        Step::Candidates { ideal, solutions } => {
            retrace(ideal, solutions, stage, cx)?;
            if has_tests && !solutions.points.is_empty() {
                stage.remark(0, say!("Try each candidate:"))
            } else {
                Ok(())
            }
        }
        Step::BySigns(real) => super::reals::solutions(real, stage),
        Step::Tried { .. } if !has_tests => Ok(()),
        Step::Tried { candidate, objection } => {
            let coordinates = candidate.coordinates.iter().take(problem.ring.arity()).enumerate();
            let point =
                Formula::joined(coordinates.map(|(v, value)| Formula::coordinate(&problem.ring, v, value)), ", ");
            stage.wait(say!("try ${}$", point.clone()))?;
            let reason = objection.map(|objection| reason(problem, objection));
            let verdict = reason.clone().map_or(say!("stays"), |reason| say!("is thrown out: ").then(reason));
            let record = || json!({"event": "candidate", "point": point.write(Notation::Plain), "reason": reason.as_ref().map(Line::plain)});
            stage.tell(&[Block::line(1, say!("${}$ ", point.clone()).then(verdict))], record)
        }
    };
    solving::solve(problem, wanted, Some(&mut narrator), cx)
}

fn rewriting(problem: &Problem, stage: &mut Stage) -> Result<()> {
    let variable = |v: usize| problem.ring.variable(v);
    for StandIn { variable: v, meaning, role, relation } in &problem.stand_ins {
        let naming = say!("Write ${}$ for ${}$", &variable(*v), Formula::expression(meaning));
        let is_principal =
            |condition: &Condition| matches!(condition.origin, Origin::Principal) && condition.f == variable(*v);
        let rest = match (relation, role) {
            (None, _) => say!("."),
            (Some(relation), Role::Root { .. }) if problem.conditions.iter().any(is_principal) => {
                say!(". Then ${} = 0$, and ${} >= 0$.", relation, &variable(*v))
            }
            (Some(relation), _) => say!(". Then ${} = 0$.", relation),
        };
        stage.remark(0, naming.then(rest))?;
    }
    let is_polynomial = |Clause { left, right, .. }: &Clause| {
        [left, right].iter().all(|side| side.as_rational().is_some_and(|rational| rational.divisors().is_empty()))
    };
    for (f, clause) in problem.equations.iter().filter(|(_, clause)| !is_polynomial(clause)) {
        stage.remark(0, say!("${}$ becomes ${} = 0$.", Formula::clause(clause), f))?;
    }
    let divisors = problem.conditions.iter().filter(|condition| matches!(condition.origin, Origin::Divisor));
    let divisors: Vec<Line> = divisors.map(|condition| say!("${}$", nonzero(problem, &condition.f))).collect();
    if !divisors.is_empty() {
        stage.remark(
            0,
            say!("Nothing may be divided by zero, so ").then(Line::joined(divisors, ", ")).then(say!(".")),
        )?;
    }
    Ok(())
}

fn nonzero(problem: &Problem, f: &Poly) -> Formula {
    Formula::clause(&problem.clause(f, Relation::Unequal))
}

fn reason(problem: &Problem, objection: Objection) -> Line {
    match objection {
        Objection::Conjugate(stand_in) => {
            say!("${}$ is not ${}$", &problem.ring.variable(stand_in.variable), Formula::expression(&stand_in.meaning))
        }
        Objection::FailsCompound(compound) => {
            say!("${}$ fails", Formula::condition(&System::of_compound(&problem.home, compound.clone())))
        }
        Objection::NotReal => say!("it is not real"),
        Objection::Fails(Condition { f, origin, .. }) => {
            let meaning = Formula::expression(&problem.expression(f));
            match origin {
                Origin::Typed(clause) => say!("${}$ fails", Formula::clause(clause)),
                Origin::Divisor => say!("the divisor ${}$ is zero", meaning),
                Origin::Principal => say!("${}$ is negative, and ${}$ never is", f, meaning),
            }
        }
    }
}
