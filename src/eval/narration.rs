//! Puts the constructions behind the operations on ideals, and behind solving, into words.

use super::made::coordinate_formula;
use super::{Evaluator, Output, Result};
use crate::algebra::extension::gcd;
use crate::algebra::ideal::{Ideal, Operations, Stage};
use crate::algebra::poly::{Order, Poly};
use crate::algebra::solve::{Point, Solutions};
use crate::algebra::{self, Context};
use crate::notation::{Formula, Line, Named, say};

/// Each with its depth.
type Lines = Vec<(usize, Line)>;

fn listed(polys: &[Poly]) -> impl Iterator<Item = (usize, Line)> {
    polys.iter().map(|f| (1, say!("{}", f)))
}

fn numbered(letter: char, polys: &[Poly]) -> impl Iterator<Item = (usize, Line)> {
    polys.iter().enumerate().map(move |(k, f)| (1, say!("${} = {}$", Named(letter, k), f)))
}

fn paragraph(line: Line, details: impl IntoIterator<Item = (usize, Line)>) -> Lines {
    std::iter::once((0, line)).chain(details).collect()
}

/// `Σ cofactors[i] * f_i`.
pub fn combination(cofactors: &[Poly]) -> Formula {
    let used = cofactors.iter().enumerate().filter(|(_, h)| !h.is_zero());
    let sum = Formula::joined(used.map(|(k, h)| say!("${}*{}$", Formula::factor(h), Named('f', k))), " + ");
    if sum.0.is_empty() { Formula::joined([0], "") } else { sum }
}

fn tell(stage: Stage) -> Lines {
    match stage {
        Stage::Intersect { t } => paragraph(
            say!(
                "With a new variable ${}$, the intersection of $I$ and $J$ is what is free of ${}$ in ${}*I + (1 - {})*J$.",
                t,
                t,
                t,
                t
            ),
            [],
        ),
        Stage::Saturate { inverse } => paragraph(
            say!(
                "The new generator ${}$ can vanish only away from the zeros that are to go. What is then free of the new variables is the saturation.",
                inverse
            ),
            [],
        ),
        Stage::Quotient { by } => paragraph(
            say!(
                "The quotient by ${}$ comes from the members that are multiples of it: the intersection with its ideal.",
                by
            ),
            [],
        ),
        Stage::Divided { by, quotients, is_first } => {
            let next = (!is_first).then(|| (0, say!("Intersect this with the quotient so far.")));
            paragraph(say!("Divide each by ${}$:", by), listed(quotients).chain(next))
        }
        Stage::Eliminate { ring, generators, eliminated } => {
            let variables: Vec<Poly> = (0..eliminated).map(|v| ring.variable(v)).collect();
            let which = if eliminated == 0 { say!("nothing") } else { say!("${}$", Formula::joined(&variables, ", ")) };
            let line = say!("To eliminate ")
                .then(which)
                .then(say!(", work in {}, with the generators", ring.to_string().as_str()));
            paragraph(line, listed(generators))
        }
        Stage::Basis { basis, first_kept } => {
            let kept = Formula::joined((first_kept..basis.len()).map(|k| Named('g', k)), ", ");
            let verdict = match basis.len() - first_kept {
                0 => say!("No element is free of what is eliminated, so only zero is left."),
                _ => say!("Keep what is free of the eliminated variables: ${}$.", kept),
            };
            paragraph(say!("The reduced Gröbner basis is"), numbered('g', basis).chain([(0, verdict)]))
        }
        Stage::Radical { larger, basis } => {
            let (generators, ring) = (larger.generators(), larger.ring().to_string());
            let verdict = match basis.iter().any(|g| g.degree() == 0) {
                true => {
                    say!("It is 1, so there is no solution where the polynomial is not zero: it is in the radical.")
                }
                false => say!("It is not 1, so at some solution the polynomial is not zero: it is not in the radical."),
            };
            let line = say!(
                "The generator ${}$ says that the polynomial is not zero. Add it, in {}:",
                &generators[generators.len() - 1],
                ring.as_str()
            );
            [
                paragraph(line, listed(generators)),
                paragraph(say!("The reduced Gröbner basis is"), listed(basis).chain([(0, verdict)])),
            ]
            .concat()
        }
        Stage::Expressed { index, element, cofactors } => {
            let heading = (index == 0).then(|| {
                (0, say!("Division by these leaves a remainder. So find a Gröbner basis, and keep track of cofactors:"))
            });
            heading
                .into_iter()
                .chain([(1, say!("${} = {} = {}$", Named('g', index), element, combination(cofactors)))])
                .collect()
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn narrate(&mut self, lines: impl FnOnce() -> algebra::Result<Lines>) -> Result<()> {
        if self.is_watched() {
            self.showed_steps = true;
            lines()?.into_iter().try_for_each(|(depth, line)| self.host.show(Output::Remark(depth, line)))?;
        }
        Ok(())
    }

    /// Runs operations on ideals, in view of the user if the statement is traced.
    pub(super) fn operate<T>(&mut self, work: impl FnOnce(&mut Operations) -> algebra::Result<T>) -> Result<T> {
        if !self.is_watched() {
            return Ok(work(&mut Operations::new(self.cx))?);
        }
        self.showed_steps = true;
        let mut audience = |stage: Stage| {
            tell(stage).into_iter().try_for_each(|(depth, line)| self.host.show(Output::Remark(depth, line)))
        };
        Ok(work(&mut Operations::watched(&mut audience, self.cx))?)
    }
}

pub fn generators(polys: &[Poly]) -> Lines {
    paragraph(say!("The generators are"), numbered('f', polys))
}

/// The triangular system, and the way from it to the points.
pub fn solving(ideal: &Ideal, solutions: &Solutions, cx: &Context) -> algebra::Result<Lines> {
    let basis = ideal.reordered(&ideal.ring().with_order(Order::Lex)).basis(cx)?;
    let mut lines = paragraph(
        say!("Under lex, the reduced Gröbner basis brings in the variables one by one, from the last:"),
        numbered('g', basis.polys()),
    );
    if basis.is_unit() {
        lines.push((0, say!("The equations imply $1 = 0$.")));
    } else if !basis.is_zero_dimensional() {
        lines.push((
            0,
            say!("Some variable has no power among the leading monomials, so the solutions are not finitely many."),
        ));
        if !solutions.pieces.is_empty() {
            lines.push((0, say!("Factoring and saturation split them into pieces, each of one dimension.")));
        }
    } else if solutions.triangular.is_none() {
        lines.push((0, say!("Solve for the last variable, and substitute back:")));
        let points: Vec<&Point> = solutions.points.iter().collect();
        substitute_back(basis.polys(), ideal.ring().arity() - 1, &points, &mut lines, cx)?;
    }
    Ok(lines)
}

/// The points agree in the variables after `x`.
fn substitute_back(
    basis: &[Poly],
    x: usize,
    points: &[&Point],
    lines: &mut Lines,
    cx: &Context,
) -> algebra::Result<()> {
    let ring = basis[0].ring();
    let (depth, later) = ((2 * (ring.arity() - x) - 1).min(15), x + 1..ring.arity());
    let used: Vec<usize> =
        (0..basis.len()).filter(|&k| basis[k].lm().powers().next().is_some_and(|(v, _)| v == x)).collect();
    let known: Option<Vec<(usize, Poly)>> =
        later.map(|v| Some((v, ring.constant(points[0].coordinates[v].in_field.clone()?)))).collect();
    let names = Formula::joined(used.iter().map(|&k| Named('g', k)), ", ");
    lines.push((
        depth,
        match known {
            Some(known) => {
                let common = used
                    .iter()
                    .try_fold(ring.zero(), |common, &k| gcd(&common, &basis[k].substitute(&known, cx)?, cx))?;
                say!("From ${}$: ${} = 0$, so", names, &common)
            }
            None => say!("Put this into ${}$:", names),
        },
    ));
    let mut rest = points.to_vec();
    let parts = |point: &&Point| {
        point.coordinates[x]
            .decimals
            .clone()
            .map(|[re, im]| (!im.digits.is_zero(), [re, im].map(|part| part.value().rational().into_owned())))
    };
    rest.sort_by_cached_key(parts);
    if rest.is_empty() {
        lines.push((depth + 1, say!("none of its roots leads to a solution of the kind wanted")));
    }
    while let Some(value) = rest.first().map(|point| &point.coordinates[x]) {
        let alike: Vec<&Point> = rest.extract_if(.., |point| point.coordinates[x] == *value).collect();
        lines.push((depth + 1, say!("${}$", coordinate_formula(ring, x, value))));
        if x > 0 {
            substitute_back(basis, x - 1, &alike, lines, cx)?;
        }
    }
    Ok(())
}
