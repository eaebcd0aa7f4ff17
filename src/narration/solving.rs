//! The narrator of solving.

use super::Stage;
use super::operations::{BASIS_LETTERS, numbered};
use crate::algebra::ideal::Ideal;
use crate::algebra::solve::Solutions;
use crate::algebra::solve::back_substitution::{self, Step};
use crate::algebra::{Context, Result};
use crate::notation::{Formula, say};

/// Lines are indented no further, so that many variables leave room for the words.
const DEEPEST: usize = 15;

pub fn retrace(ideal: &Ideal, solutions: &Solutions, stage: &mut Stage, cx: &Context) -> Result<()> {
    let ring = ideal.ring();
    let depth = |x: usize| (2 * (ring.arity() - x) - 1).min(DEEPEST);
    let mut narrator = |step: Step| match step {
        Step::Basis(basis) => {
            let line = say!("Under lex, the reduced Gröbner basis brings in the variables one by one, from the last:");
            numbered(line, basis, BASIS_LETTERS, stage)
        }
        Step::Inconsistent => stage.remark(0, say!("The equations imply $1 = 0$.")),
        Step::Infinite { has_pieces } => {
            let line =
                "Some variable has no power among the leading monomials, so the solutions are not finitely many.";
            stage.remark(0, say!(line))?;
            let line = "Factoring and saturation split them into pieces, each of one dimension.";
            if has_pieces { stage.remark(0, say!(line)) } else { Ok(()) }
        }
        Step::Finite => stage.remark(0, say!("Solve for the last variable, and substitute back:")),
        Step::Substitute { x, used, equation } => {
            stage.wait(say!("solve for ${}$", &ring.variable(x)))?;
            let labels = Formula::joined(used.iter().map(|&k| stage.desk.label(k)), ", ");
            let line = match equation {
                Some(equation) => say!("From ${}$: ${} = 0$, so", labels, equation),
                None => say!("Put this into ${}$:", labels),
            };
            stage.remark(depth(x), line)
        }
        Step::Root { x, value } => stage.remark(depth(x) + 1, say!("${}$", Formula::coordinate(ring, x, value))),
        Step::NoRoot { x } => {
            stage.remark(depth(x) + 1, say!("none of its roots leads to a solution of the kind wanted"))
        }
    };
    back_substitution::retrace(ideal, solutions, &mut narrator, cx)
}
