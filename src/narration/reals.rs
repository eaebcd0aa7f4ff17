//! The narrator of questions about the reals: a table of signs for one variable, and cylinders for more.

use super::Stage;
use crate::algebra::Result;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::reals::cylinders::{Decomposition, Described, Quantifier, decompose};
use crate::algebra::reals::{self, region};
use crate::algebra::solve::Coordinate;
use crate::notation::{Bracket, Formula, Line, Notation, say, texts};
use crate::page::{self, Block};
use crate::system::real::{Extremum, Real};
use crate::system::{Compound, System, Translation};
use itertools::Itertools;
use serde_json::json;
use std::cmp::Ordering;
use std::sync::Arc;

/// More cells are not listed.
const MOST_CELLS: usize = 400;
/// The plain decomposition is given so much work: some seconds.
const MOST_WORK: u64 = 1 << 30;
const DIGITS: usize = 4;

pub fn sentence(system: &System, stage: &mut Stage) -> Result<()> {
    let translation = Translation::of(system, stage.cx)?;
    cylinders(&translation.rough_formula(stage.cx)?, &translation.named_ring(), stage)
}

pub fn counterexamples(system: &System, stage: &mut Stage) -> Result<()> {
    stage.remark(0, say!("Look for a real point where ${}$.", Formula::condition(system)))?;
    sentence(system, stage)
}

pub fn counted(system: &System, variables: &[usize], stage: &mut Stage) -> Result<()> {
    sentence(&System::of_compound(&system.ring, Compound::Exists(variables.into(), system.clone())), stage)?;
    stage.remark(0, say!("The solutions are counted over one sample of each cell of the other variables."))
}

pub fn solutions(real: &Real, stage: &mut Stage) -> Result<()> {
    let stand_ins = real.problem.home.arity()..real.ring().arity();
    cylinders(&reals::Formula::exists(stand_ins.collect(), real.formula.clone()), real.ring(), stage)
}

pub fn extremum(real: &Real, is_maximum: bool, stage: &mut Stage) -> Result<Extremum> {
    let mut tried = Vec::new();
    let found = real.extremum(is_maximum, Some(&mut tried))?;
    let best = if is_maximum { "largest" } else { "least" };
    stage.remark(0, say!(
        "Where the function is {}, its gradient depends on those of the equations and of the inequalities that are sharp there.",
        best
    ))?;
    for (answer, value) in &tried {
        let points = answer.solutions.points.iter().map(|point| Formula::point(&real.problem.home, point));
        let pieces =
            answer.solutions.pieces.iter().map(|piece| Formula::enclosed(Bracket::Ideal, piece.ideal.generators()));
        for place in points.chain(pieces) {
            stage.wait(say!("try ${}$", place.clone()))?;
            let value = Formula::irrational(value);
            let record = || json!({"event": "critical", "place": place.write(Notation::Plain), "value": value.write(Notation::Plain)});
            stage.tell(&[Block::line(1, say!("${}$ gives ${}$", place.clone(), value.clone()))], record)?;
        }
    }
    stage.remark(
        0,
        match &found {
            Extremum::Infeasible => say!("The system has no real solution."),
            Extremum::Taken(..) if tried.is_empty() => {
                say!("The problem is linear, so a bound on the function was moved until it met the solutions.")
            }
            Extremum::Taken(..) => say!("No solution does better than the {} of these values.", best),
            Extremum::Approached(_) | Extremum::Unbounded => {
                say!("No such point is the best: solutions do better towards infinity, or towards a missing boundary.")
            }
        },
    )?;
    Ok(found)
}

fn cylinders(formula: &reals::Formula, ring: &Ring, stage: &mut Stage) -> Result<()> {
    let Some(whole) = stage.cx.within(MOST_WORK, &|cx| decompose(formula, ring, MOST_CELLS, cx))? else {
        return stage
            .remark(0, say!("The whole decomposition is too large to show, so only the cells that matter are built."));
    };
    let Decomposition { levels, cells, .. } = &whole;
    for (level, (v, _, polys)) in levels.iter().enumerate().rev() {
        let listed = Line::joined(polys.iter().map(|f| say!("${}$", f)), ", ");
        let lead = match levels.get(level + 1) {
            _ if polys.is_empty() => say!("Nothing cuts the line of ${}$", &ring.variable(*v)),
            None => say!("A sign can change along ${}$ only at a root of ", &ring.variable(*v)),
            Some((above, ..)) => say!(
                "Project ${}$ away. Roots in it can meet, appear or escape only at a root of ",
                &ring.variable(*above)
            ),
        };
        stage.wait(say!("the polynomials in ${}$", &ring.variable(*v)))?;
        let record = || json!({"event": "projection", "variable": ring.variables()[*v], "factors": texts(polys)});
        stage.tell(&[Block::line(0, lead.then(listed).then(say!(".")))], record)?;
    }
    let Some(cells) = cells else {
        return stage.remark(0, say!("There are more than {} cells, which are not listed.", MOST_CELLS));
    };
    match &levels[..] {
        [] => Ok(()),
        [(x, _, polys)] => sign_table(&ring.variable(*x), polys, cells, stage),
        _ => {
            stack(&whole, 0, cells, ring, stage)?;
            let [(x, _, _), (y, _, curves)] = &levels[..] else { return Ok(()) };
            let picture = region::of_cells(curves, [*x, *y], cells, ring, stage.cx)?;
            stage.show(&[Block::Picture(Arc::new(page::region::cells(&picture)))])
        }
    }
}

fn values(cells: &[Described], stage: &Stage) -> Result<Vec<Formula>> {
    cells.iter().map(|cell| Ok(Formula::irrational(&Coordinate::of(cell.value.clone(), DIGITS, stage.cx)?))).collect()
}

/// A section, or the sector between its neighbours.
fn extent(x: &Poly, place: usize, values: &[Formula]) -> Formula {
    let end = |place: Option<usize>| Some((values.get(place?)?.clone(), false));
    match place % 2 {
        1 => Formula::at(x, values[place].clone()),
        _ => Formula::between(x, [end(place.checked_sub(1)), end(Some(place + 1))])
            .unwrap_or_else(|| Formula::Row(vec![Formula::Words("any ".into()), x.into()])),
    }
}

fn word(truth: bool) -> &'static str {
    if truth { "true" } else { "false" }
}

fn sign_table(x: &Poly, polys: &[Poly], cells: &[Described], stage: &mut Stage) -> Result<()> {
    let values = values(cells, stage)?;
    let sign = |sign: &Ordering| ["-", "0", "+"][(*sign as i8 + 1) as usize];
    let head = [Formula::typed("")]
        .into_iter()
        .chain(polys.iter().map(Formula::factor))
        .chain([Formula::Words("holds".into())]);
    let row = |(place, cell): (usize, &Described)| {
        let signs = cell.signs.iter().map(|own| Formula::typed(sign(own)));
        [extent(x, place, &values)]
            .into_iter()
            .chain(signs)
            .chain([Formula::Words(word(cell.is_true).into())])
            .collect_vec()
    };
    let rows = std::iter::once(head.collect()).chain(cells.iter().enumerate().map(row)).collect();
    let of_cell = |(place, cell): (usize, &Described)| json!({"cell": extent(x, place, &values).write(Notation::Plain), "signs": cell.signs.iter().map(sign).collect_vec(), "holds": cell.is_true});
    stage.wait(say!("the table of signs"))?;
    let record = || json!({"event": "signs", "factors": texts(polys), "cells": cells.iter().enumerate().map(of_cell).collect_vec()});
    stage.tell(&[Block::Formula(None, Formula::Grid(rows))], record)
}

/// The cells of one line, each with those above it.
fn stack(whole: &Decomposition, level: usize, cells: &[Described], ring: &Ring, stage: &mut Stage) -> Result<()> {
    let x = &ring.variable(whole.levels[level].0);
    let values = values(cells, stage)?;
    for (place, cell) in cells.iter().enumerate() {
        let extent = extent(x, place, &values);
        let sample =
            if cell.is_section { Line::default() } else { say!(", at ${}$", Formula::at(x, values[place].clone())) };
        let how = match whole.levels.get(level + 1).filter(|_| !cell.above.is_empty()) {
            Some((y, Quantifier::Forall, _)) => {
                say!(": {} for every ${}$", if cell.is_true { "true" } else { "not true" }, &ring.variable(*y))
            }
            Some((y, ..)) => say!(": true for {} ${}$", if cell.is_true { "some" } else { "no" }, &ring.variable(*y)),
            None => say!(": {}", word(cell.is_true)),
        };
        if level == 0 {
            stage.wait(say!("the cells over ${}$", extent.clone()))?;
        }
        let [text, at] = [&extent, &values[place]].map(|formula| formula.write(Notation::Plain));
        let record = || json!({"event": "cell", "level": level + 1, "cell": text, "sample": at, "holds": cell.is_true});
        stage.tell(&[Block::line(level + 1, say!("${}$", extent).then(sample).then(how))], record)?;
        if !cell.above.is_empty() {
            stack(whole, level + 1, &cell.above, ring, stage)?;
        }
    }
    Ok(())
}
