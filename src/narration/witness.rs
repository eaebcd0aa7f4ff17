//! The narrator of yes-or-no questions, which gives the reason for a no.

use super::operations::{BASIS_LETTERS, numbered};
use super::{Stage, buchberger};
use crate::algebra::Result;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::textbook::{self, Flaw};
use crate::notation::{Bracket, Formula, Label, Line, say};
use crate::page::Block;
use serde_json::json;

/// What a Gröbner basis can be besides.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tidiness {
    Minimal,
    Reduced,
}

impl Tidiness {
    pub fn flaw(self, basis: &[Poly]) -> Option<Flaw> {
        match self {
            Self::Minimal => textbook::flaw_as_minimal(basis),
            Self::Reduced => textbook::flaw_as_reduced(basis),
        }
    }
}

/// `name` says how to write each polynomial.
pub fn flaw_line(flaw: &Flaw, basis: &[Poly], name: impl Fn(usize) -> Formula) -> Line {
    match *flaw {
        Flaw::Zero(index) => say!("element {} is zero", index + 1),
        Flaw::NotMonic(index) => {
            let f = &basis[index];
            say!("${}$ has the leading coefficient ${}$, not 1", name(index), &f.ring().constant(f.lc().clone()))
        }
        Flaw::Divisible { index, ref monomial, by } => {
            let [lead, multiple] = [basis[by].lm(), monomial].map(|m| basis[by].ring().monomial(m));
            let what = if monomial == basis[index].lm() { "the leading monomial" } else { "the monomial" };
            say!("$lm({}) = {}$ divides {} ${}$ of ${}$", name(by), &lead, what, &multiple, name(index))
        }
    }
}

pub fn is_tidy_basis(basis: &[Poly], wanted: Tidiness, stage: &mut Stage) -> Result<bool> {
    let (word, divided) = match wanted {
        Tidiness::Minimal => ("minimal", "another"),
        Tidiness::Reduced => ("reduced", "a term of another"),
    };
    let Some(flaw) = wanted.flaw(basis) else {
        stage.remark(
            0,
            say!("Each {} is monic, and no leading monomial divides {}.", stage.desk.member_noun(), divided),
        )?;
        stage.remark(0, say!("So the list is a {} basis if it is a Gröbner basis at all.", word))?;
        return buchberger::is_groebner_basis(basis, stage);
    };
    stage.introduce(&format!("The test for a {word} basis"), basis)?;
    stage.desk.has_questions = false;
    stage.wait(say!("the result"))?;
    let witness = flaw_line(&flaw, basis, |k| stage.desk.label(k).into());
    let verdict = say!("This is no {} basis: ", word).then(witness).then(say!("."));
    conclude(verdict, false, stage)
}

fn conclude(verdict: Line, holds: bool, stage: &mut Stage) -> Result<bool> {
    let record = || json!({"event": "verdict", "value": holds, "text": verdict.plain()});
    stage.tell(&[Block::Gap, Block::line(0, verdict.clone())], record).map(|()| holds)
}

fn labels(ideals: [&Ideal; 2], stage: &Stage) -> [Label; 2] {
    let letters = if stage.desk.has_vectors() { ["MKA", "NLB"] } else { ["IKMA", "JLNB"] };
    [0, 1].map(|k| stage.names.ideal_label(ideals[k], letters[k]))
}

/// Says what each label that is not the user's own stands for.
fn define(ideals: [&Ideal; 2], labels: &[Label; 2], stage: &mut Stage) -> Result<()> {
    let names = stage.names;
    for (ideal, label) in ideals.into_iter().zip(labels).filter(|(_, label)| !names.taken.contains(&label.0)) {
        let bracket = if stage.desk.has_vectors() { Bracket::Module { is_by_position: false } } else { Bracket::Ideal };
        stage.remark(0, say!("Let ${} = {}$.", label.clone(), Formula::enclosed(bracket, ideal.generators())))?;
    }
    Ok(())
}

pub fn containment(small: &Ideal, large: &Ideal, stage: &mut Stage) -> Result<bool> {
    let [i, j] = labels([small, large], stage);
    define([small, large], &[i.clone(), j.clone()], stage)?;
    match outsider([small, large], [&i, &j], stage)? {
        Some(witness) => conclude(witness.then(say!(", so ${}$ does not lie in ${}$.", i, j)), false, stage),
        None => conclude(say!("Every generator of ${}$ is in ${}$, so all of it is.", i, j), true, stage),
    }
}

pub fn equality(a: &Ideal, b: &Ideal, stage: &mut Stage) -> Result<bool> {
    let [i, j] = labels([a, b], stage);
    define([a, b], &[i.clone(), j.clone()], stage)?;
    for (ideals, labels) in [([a, b], [&i, &j]), ([b, a], [&j, &i])] {
        if let Some(witness) = outsider(ideals, labels, stage)? {
            return conclude(witness.then(say!(", so the {}s differ.", stage.desk.span_noun())), false, stage);
        }
    }
    conclude(say!("Each {} lies in the other, so they are equal.", stage.desk.span_noun()), true, stage)
}

/// Divides the generators of the first ideal by the basis of the second, as far as the first that is no member.
fn outsider([small, large]: [&Ideal; 2], [i, j]: [&Label; 2], stage: &mut Stage) -> Result<Option<Line>> {
    let basis = large.basis(stage.cx)?;
    stage.show(&[Block::Gap])?;
    numbered(say!("The reduced Gröbner basis of ${}$ is", j.clone()), basis.polys(), BASIS_LETTERS, stage)?;
    stage.remark(0, say!("Divide the generators of ${}$ by it:", i.clone()))?;
    for f in small.generators() {
        stage.wait(say!("divide ${}$", f))?;
        let remainder = basis.normal_form(f, stage.cx)?;
        stage.remark(1, say!("${}$ leaves the remainder ${}$", f, &remainder))?;
        if !remainder.is_zero() {
            return Ok(Some(say!("${}$ is in ${}$ but not in ${}$", f, i.clone(), j.clone())));
        }
    }
    Ok(None)
}
