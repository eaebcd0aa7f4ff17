//! The narrator of the operations on ideals.

use super::Stage;
use super::names::Labels;
use crate::algebra::Result;
use crate::algebra::ideal::{Operations, Step};
use crate::algebra::poly::Poly;
use crate::notation::{Formula, Line, say};

/// The letters for the elements of a basis that is found on the way.
pub(super) const BASIS_LETTERS: &str = "gbhp";

pub fn operate<T>(work: impl FnOnce(&mut Operations) -> Result<T>, stage: &mut Stage) -> Result<T> {
    let cx = stage.cx;
    work(&mut Operations::watched(&mut |step: Step| see(step, stage), cx))
}

fn paragraph(line: Line, details: impl IntoIterator<Item = Line>, stage: &mut Stage) -> Result<()> {
    stage.remark(0, line)?;
    details.into_iter().try_for_each(|detail| stage.remark(1, detail))
}

fn listed(polys: &[Poly]) -> impl Iterator<Item = Line> {
    polys.iter().map(|f| say!("{}", f))
}

/// Puts the polynomials on the desk, and lists them under their labels.
pub(super) fn numbered(line: Line, polys: &[Poly], letters: &str, stage: &mut Stage) -> Result<()> {
    stage.lay_out(polys, "basis", letters);
    let lines: Vec<Line> = polys.iter().enumerate().map(|(k, f)| say!("${} = {}$", stage.desk.label(k), f)).collect();
    paragraph(line, lines, stage)
}

/// `Σ cofactors[i] * f_i`.
fn combination(cofactors: &[Poly], labels: &Labels) -> Formula {
    let used = cofactors.iter().enumerate().filter(|(_, h)| !h.is_zero());
    let products: Vec<Line> = used.map(|(k, h)| say!("${}*{}$", Formula::factor(h), labels.get(k))).collect();
    if products.is_empty() { 0.into() } else { Formula::joined(products, " + ") }
}

fn see(step: Step, stage: &mut Stage) -> Result<()> {
    match step {
        Step::Intersect { t, ideals: [a, b] } => {
            let i = stage.names.ideal_label(a, "IKMA");
            let j = stage.names.ideal_label(b, "JLNB");
            let line = say!("With a new variable ${}$, the intersection of ${}$ and ${}$ ", t, i.clone(), j.clone());
            stage.remark(0, line.then(say!("is what is free of ${}$ in ${}*{} + (1 - {})*{}$.", t, t, i, t, j)))
        }
        Step::Saturate { inverse } => {
            let line = say!("The new generator ${}$ can vanish only away from the zeros that are to go. ", inverse);
            stage.remark(0, line.then(say!("What is then free of the new variables is the saturation.")))
        }
        Step::Quotient { by } => {
            let line = say!("The quotient by ${}$ comes from the members that are multiples of it: ", by);
            stage.remark(0, line.then(say!("the intersection with its ideal.")))
        }
        Step::Divided { by, quotients, is_first } => {
            stage.wait(say!("divide by ${}$", by))?;
            paragraph(say!("Divide each by ${}$:", by), listed(quotients), stage)?;
            if is_first { Ok(()) } else { stage.remark(0, say!("Intersect this with the quotient so far.")) }
        }
        Step::Eliminate { ring, generators, eliminated } => {
            let variables: Vec<Poly> = (0..eliminated).map(|v| ring.variable(v)).collect();
            let which = if eliminated == 0 { say!("nothing") } else { say!("${}$", Formula::joined(&variables, ", ")) };
            let line =
                say!("To eliminate ").then(which).then(say!(", work in {}, with the generators", ring.to_string()));
            paragraph(line, listed(generators), stage)
        }
        Step::Basis { basis, first_kept } => {
            stage.wait(say!("the Gröbner basis"))?;
            numbered(say!("The reduced Gröbner basis is"), basis, BASIS_LETTERS, stage)?;
            let kept = Formula::joined((first_kept..basis.len()).map(|k| stage.desk.label(k)), ", ");
            stage.wait(say!("keep what is free of the eliminated variables"))?;
            let verdict = match basis.len() - first_kept {
                0 => say!("No element is free of what is eliminated, so only zero is left."),
                _ => say!("Keep what is free of the eliminated variables: ${}$.", kept),
            };
            stage.remark(0, verdict)
        }
        Step::Radical { larger, basis } => {
            let generators = larger.generators();
            let line =
                say!("The generator ${}$ says that the polynomial is not zero. ", &generators[generators.len() - 1]);
            paragraph(line.then(say!("Add it, in {}:", larger.ring().to_string())), listed(generators), stage)?;
            stage.wait(say!("the Gröbner basis"))?;
            paragraph(say!("The reduced Gröbner basis is"), listed(basis), stage)?;
            let verdict = match basis.iter().any(|g| g.degree() == 0) {
                true => "It is 1, so there is no solution where the polynomial is not zero: it is in the radical.",
                false => "It is not 1, so at some solution the polynomial is not zero: it is not in the radical.",
            };
            stage.remark(0, say!(verdict))
        }
        Step::Generators(polys) => numbered(say!("The generators are"), polys, "fquv", stage),
        Step::Expressed { index, element, cofactors } => {
            if index == 0 {
                let line =
                    "Division by these leaves a remainder. So find a Gröbner basis, and keep track of cofactors:";
                stage.remark(0, say!(line))?;
            }
            let label = stage.names.labels(&[], BASIS_LETTERS).get(index);
            stage.remark(1, say!("${} = {} = {}$", label, element, combination(cofactors, &stage.desk.labels)))
        }
        Step::Lifted { members, cofactors } => {
            stage.wait(say!("the cofactors"))?;
            let identity = |(f, h): (&Poly, &Vec<Poly>)| say!("${} = {}$", f, combination(h, &stage.desk.labels));
            let identities: Vec<Line> = members.iter().zip(cofactors).map(identity).collect();
            paragraph(say!("Divide, and collect the multiples of each generator:"), identities, stage)
        }
    }
}
