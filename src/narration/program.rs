//! The narrator of integer programs.

use super::stage::Stage;
use crate::algebra::Result;
use crate::algebra::field::Rationals;
use crate::algebra::integer::Int;
use crate::algebra::poly::Monomial;
use crate::algebra::toric::{Observer, Optimum, Step};
use crate::algebra::tower::{CommutativeRing, Scalar};
use crate::notation::{Bracket, Formula, say};
use crate::page::Block;
use itertools::Itertools;
use serde_json::json;

pub fn optimum(costs: &[Scalar], solve: &dyn Fn(Observer) -> Result<Optimum>, stage: &mut Stage) -> Result<Optimum> {
    let ring = stage.desk.ring.clone();
    let numbers = |point: &[Int]| point.iter().map(Scalar::from).collect_vec();
    let listed = |entries: &[Scalar]| Formula::enclosed(Bracket::Square, entries.iter().cloned().map(Formula::Number));
    let cost = |point: &[Int]| Formula::Number(Rationals.dot(costs, &numbers(point)));
    let part =
        |u: &[i64], sign: i64| ring.monomial(&Monomial::new(&u.iter().map(|e| (sign * e).max(0) as u32).collect_vec()));
    let labels = stage.names.labels(&[], "ghbv");
    let label = |k: usize| say!("${}$", labels.get(k));
    let mut start = Vec::new();
    let mut narrator = |step: Step| match step {
        Step::Start(point) => {
            start = point.to_vec();
            let names = Formula::joined((0..ring.arity()).map(|v| Formula::Poly(ring.variable(v))), ", ");
            stage.remark(0, say!("A solution stands for the monomial in ${}$ that has it for exponents.", names))?;
            stage.remark(
                0,
                say!("Monomials are ordered by their cost under ${}$, and then by degrevlex.", listed(costs)),
            )
        }
        Step::Ray(ray) => {
            let line = say!(
                "Adding ${}$ to a solution gives another, and changes the cost by ${}$. ",
                listed(&numbers(ray)),
                cost(ray)
            );
            stage.remark(0, line.then(say!("That can go on for ever.")))
        }
        Step::Basis(basis) => {
            stage.wait(say!("the Gröbner basis"))?;
            let what = if basis.is_empty() { "is empty." } else { "trades each leading term for a cheaper one:" };
            stage.remark(0, say!("The basis of the toric ideal {}", what))?;
            for (k, u) in basis.iter().enumerate() {
                stage.remark(1, label(k).then(say!("$ = {} - {}$", &part(u, 1), &part(u, -1))))?;
            }
            stage.remark(
                0,
                say!("Divide from the solution ${}$, which costs ${}$.", listed(&numbers(&start)), cost(&start)),
            )
        }
        Step::Move { by, times, point } => {
            stage.wait(say!("divide by ").then(label(by)))?;
            let how_often = if times.is_one() { "once".into() } else { format!("{times} times") };
            let line = say!("By ").then(label(by)).then(say!(
                ", {}: ${}$, which costs ${}$.",
                how_often,
                listed(&numbers(point)),
                cost(point)
            ));
            let texts = point.iter().map(ToString::to_string).collect_vec();
            stage.tell(
                &[Block::line(1, line)],
                || json!({"event": "move", "by": by + 1, "times": times.to_string(), "point": texts}),
            )
        }
    };
    let optimum = solve(&mut narrator)?;
    match optimum {
        Optimum::At(_) => {
            stage.remark(0, say!("No leading term divides that. It is the normal form, and so the cheapest."))?
        }
        Optimum::Infeasible => {
            stage.remark(0, say!("No solution in integers can be moved to one in natural numbers."))?
        }
        Optimum::Unbounded => {}
    }
    Ok(optimum)
}
