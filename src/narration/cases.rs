//! The narrators of the cases on parameters, and of a proof.

use super::Stage;
use crate::algebra::cases::{self, Case, Family, Region};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::{Context, Result};
use crate::notation::{Bracket, Formula, Line, Notation, say, signs_line, texts};
use crate::page::Block;
use crate::system::proof::{self, Claim, Proof};
use serde_json::json;

/// Lines are indented no further, so that a deep tree leaves room for the words.
const DEEPEST: usize = 12;

fn listed(polys: &[Poly], separator: &str) -> Line {
    Line::joined(polys.iter().map(|f| say!("${}$", f)), separator)
}

pub fn cases(family: &Family, stage: &mut Stage, cx: &Context) -> Result<Vec<Case>> {
    let place = |region: &Region| region.conditions(cx).map(|[zero, nonzero]| signs_line(&zero, &nonzero));
    let mut narrator = |step: cases::Step| match step {
        cases::Step::Enter { depth: 0, .. } => {
            stage.remark(0, say!("Find a basis with the parameters as the last variables."))
        }
        cases::Step::Enter { region, depth } => {
            stage.wait(say!("a basis where ").then(place(region)?))?;
            stage.remark(depth.min(DEEPEST), say!("Find one again where ").then(place(region)?).then(say!(".")))
        }
        cases::Step::Constraints { polys, depth } => {
            let line = say!("It has ")
                .then(listed(polys, ", "))
                .then(say!(", free of the unknowns; a solution needs that to be zero."));
            stage.remark(depth.min(DEEPEST) + 1, line)
        }
        cases::Step::Leads { factors: [], depth } => {
            stage.remark(depth.min(DEEPEST) + 1, say!("No leading coefficient can be zero here."))
        }
        cases::Step::Leads { factors, depth } => {
            let line = say!("A leading coefficient is zero where ").then(listed(factors, " or ")).then(say!(" is."));
            stage.remark(depth.min(DEEPEST) + 1, line)
        }
        cases::Step::Found { case, depth } => {
            let conditions = place(&case.region)?;
            let line = conditions.clone().then(say!(": ${}$", Formula::enclosed(Bracket::Square, &case.basis)));
            let record = || json!({"event": "case", "conditions": conditions.plain(), "basis": texts(&case.basis)});
            stage.tell(&[Block::line(depth.min(DEEPEST) + 1, line)], record)
        }
        cases::Step::Merged(count) => {
            stage.remark(0, say!("The basis of another case serves for {} of these too.", count))
        }
    };
    cases::cases(family, &mut narrator, cx)
}

pub fn prove(
    equations: &Ideal,
    nonzero: &[Poly],
    conclusion: &Claim,
    stage: &mut Stage,
    cx: &Context,
) -> Result<Proof> {
    let in_general = if equations.ring().field().has_parameters() { " For general parameters, the" } else { " The" };
    let mut narrator = |step: proof::Step| match step {
        proof::Step::Denied { conclusion, is_contradiction } => {
            stage.wait(say!("deny that ${} = 0$", conclusion))?;
            let outcome = match is_contradiction {
                true => " basis is then [1]: there is no counterexample.",
                false => " basis is then not [1]: there are counterexamples.",
            };
            let line = say!("Suppose that ${}$ is not zero, and so has an inverse.", conclusion);
            stage.remark(0, line.then(say!(in_general)).then(say!(outcome)))
        }
        proof::Step::Degenerate([only]) if only.degree() == 0 => {
            stage.remark(1, say!("Nor is there one for any others."))
        }
        proof::Step::Degenerate(polys) => {
            let line = say!("Eliminating the unknowns shows that there can be one only at the zeros of ");
            stage.remark(1, line.then(listed(polys, ", ")).then(say!(".")))
        }
        proof::Step::CharacteristicSet(set) => super::operations::numbered(
            say!("A component of the hypotheses has the triangular set"),
            set,
            "fghp",
            stage,
        ),
        proof::Step::Pseudodivided { by, x, remainder } => {
            let (f, x) = (stage.desk.label(by), remainder.ring().variable(x));
            stage.wait(say!("pseudodivide by ${}$", f.clone()))?;
            let line = say!("Pseudodivision by ${}$ in ${}$ leaves ${}$.", f, &x, remainder);
            let record =
                || json!({"event": "pseudodivision", "by": by + 1, "remainder": crate::notation::plain(remainder)});
            stage.tell(&[Block::line(1, line)], record)
        }
        proof::Step::Pseudoremainders(remainders) => match remainders.iter().all(Poly::is_zero) {
            true => stage.remark(1, say!("Nothing is left of the conclusion, so it holds on this component.")),
            false => {
                stage.remark(1, say!("What is left of the conclusion is not zero, so it fails on this component."))
            }
        },
        proof::Step::Undefined { prime, divisor } => {
            let prime = Formula::enclosed(Bracket::Ideal, prime.generators());
            stage.remark(
                1,
                say!("On the component ${}$, the conclusion divides by ${}$, which is zero there.", prime, divisor),
            )
        }
        proof::Step::Component { prime, remainders } => {
            let prime = Formula::enclosed(Bracket::Ideal, prime.generators());
            let line =
                say!("On the component ${}$, the conclusion reduces to ", prime.clone()).then(listed(remainders, ", "));
            let record = || json!({"event": "component", "prime": prime.write(Notation::Plain), "remainders": texts(remainders)});
            stage.tell(&[Block::line(1, line.then(say!(".")))], record)
        }
    };
    proof::prove(equations, nonzero, conclusion, &mut narrator, cx)
}
