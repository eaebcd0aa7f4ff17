//! The narrator of the division algorithm.

use super::question::{Wanted, named, reordered};

use super::{Choice, Depth, Desk, Move, Pause, Stage, Verdict};
use crate::algebra::poly::{Poly, Ring, Sum, Term};
use crate::algebra::textbook::division::{Reduction, Step, is_a_remainder};
use crate::algebra::textbook::{self, Division, Unobserved};
use crate::algebra::{Error, Result};
use crate::notation::{Formula, Label, Line, plain, say, texts};
use crate::page::{Block, Fold};
use itertools::{Itertools, iproduct};
use serde_json::json;

const HEADERS: [&str; 6] = ["term", "divisor", "factor", "subtract", "what is left", "remainder"];
/// So many first rows tell how wide the columns must be.
const ROWS_MEASURED: usize = 40;
const CHOICES_SHOWN: usize = 40;

pub fn divide(f: &Poly, divisors: &[Poly], stage: &mut Stage) -> Result<Division> {
    let cx = stage.cx;
    narrate_alone(f, divisors, stage, |observer| textbook::divide(f, divisors, observer, cx))
}

pub fn reduce_step(f: &Poly, term: &Term, g: &Poly, stage: &mut Stage) -> Result<Poly> {
    narrate_alone(f, std::slice::from_ref(g), stage, |observer| textbook::reduce_step(f, term, g, observer))
}

/// The remainder by an ideal's reduced basis.
pub fn normal_form(f: &Poly, basis: &[Poly], stage: &mut Stage) -> Result<Poly> {
    stage.remark(
        0,
        say!("The divisors are the {}'s reduced Gröbner basis, so the remainder is unique.", stage.desk.span_noun()),
    )?;
    Ok(divide(f, basis, stage)?.remainder)
}

/// Also the normal form, with what it says about membership.
pub fn membership(f: &Poly, basis: &[Poly], stage: &mut Stage) -> Result<Poly> {
    let remainder = normal_form(f, basis, stage)?;
    let verdict = match remainder.is_zero() {
        true => "The remainder is zero, so ${}$ is in the {}.",
        false => "The remainder on division by a Gröbner basis is not zero, so ${}$ is not in the {}.",
    };
    stage.remark(0, say!(verdict, stage.names.label(f, DIVIDEND_LETTERS), stage.desk.span_noun()))?;
    Ok(remainder)
}

const DIVIDEND_LETTERS: &str = "fphw";

fn narrate_alone<T>(
    f: &Poly,
    divisors: &[Poly],
    stage: &mut Stage,
    run: impl FnOnce(textbook::division::Observer) -> Result<T>,
) -> Result<T> {
    stage.lay_out(divisors, "divisors", "gdhp");
    stage.begin(&[])?;
    let mut narrator = Narrator::new(stage.names.label(f, DIVIDEND_LETTERS), true, f.ring());
    let outcome = run(&mut |step: Step| narrator.see(step, stage));
    narrator.close(stage)?;
    stage.show(&[Block::Gap])?;
    outcome
}

pub(super) struct Narrator {
    /// Of the dividend.
    label: Label,
    /// Whether the division is all that was asked for, and no part of another algorithm.
    is_alone: bool,
    dividend: Poly,
    divisors: Vec<Poly>,
    /// The terms that have moved to the remainder.
    kept: Vec<Term>,
    /// Whether the steps are told.
    is_shown: bool,
    has_open_table: bool,
    /// Whether a user who takes the steps takes those of this division too.
    is_inside: bool,
    /// What was left before the step at hand, if the user is inside.
    before: Option<Poly>,
}

impl Narrator {
    pub fn new(label: Label, is_alone: bool, ring: &Ring) -> Self {
        Self {
            label,
            is_alone,
            dividend: ring.zero(),
            divisors: Vec::new(),
            kept: Vec::new(),
            is_shown: false,
            has_open_table: false,
            is_inside: false,
            before: None,
        }
    }

    pub fn see(&mut self, step: Step, stage: &mut Stage) -> Result<()> {
        let ring = stage.desk.ring.clone();
        let text = |term: &Term| plain(&ring.term(term.clone()));
        match step {
            Step::Begin { dividend, divisors } => self.begin(dividend, divisors, stage),
            Step::Choose { rest, choice } => self.pause(rest, stage).map(|chosen| *choice = chosen),
            Step::Subtract { .. } | Step::Keep { .. } if !self.is_shown => Ok(()),
            Step::Subtract { term, divisor, factor, rest } => {
                let rest = rest.to_poly();
                self.ask_what_is_left(term, divisor, &rest, stage)?;
                stage.tell(&[Block::Row(row(&step, &mut self.kept, &stage.desk)?)], || {
                    json!({"event": "subtract", "divisor": divisor + 1, "factor": text(factor), "rest": plain(&rest), "term": text(term)})
                })
            }
            Step::Keep { term, rest } => stage.tell(
                &[Block::Row(row(&step, &mut self.kept, &stage.desk)?)],
                || json!({"event": "keep", "term": text(term), "rest": plain(&rest.to_poly())}),
            ),
            Step::End(division) => self.end(division, stage),
        }
    }

    /// Ends the table, even after an error.
    pub fn close(&mut self, stage: &mut Stage) -> Result<()> {
        if std::mem::take(&mut self.has_open_table) { stage.show(&[Block::TableEnd { folds: true }]) } else { Ok(()) }
    }

    fn begin(&mut self, dividend: &Poly, divisors: &[Poly], stage: &mut Stage) -> Result<()> {
        *self = Self::new(self.label.clone(), self.is_alone, dividend.ring());
        self.dividend = dividend.clone();
        self.divisors = divisors.to_vec();
        let pause =
            Pause { coming: say!("divide the S-{}", stage.desk.member_noun()), depth: Depth::Before, choice: None };
        self.is_inside = self.is_alone
            || match stage.pause(&pause)? {
                Move::Into => true,
                Move::Over => false,
                Move::Next | Move::Choose(_) => stage.is_full,
            };
        self.is_shown = self.is_inside;
        if !self.is_shown {
            return self.ask_remainder(dividend, stage);
        }
        let mut blocks = Vec::new();
        if self.is_alone {
            let ring = stage.desk.ring.to_string();
            blocks.push(Block::Heading(say!("Divide ${} = {}$ in {} by", self.label.clone(), dividend, ring)));
            blocks.extend(stage.desk.list());
            blocks.extend(stage.legend());
            blocks.push(Block::Gap);
        }
        if self.is_alone || !dividend.is_zero() {
            let depth = if self.is_alone { 1 } else { 2 };
            let fold = if self.is_alone || stage.is_driven() { Fold::Open } else { Fold::Closed };
            blocks.push(Block::Table {
                depth,
                headers: HEADERS.into(),
                sample: self.rehearse(stage),
                fold: Some(fold),
            });
            self.has_open_table = true;
        }
        stage.tell(&blocks, || json!({"event": "divide", "value": plain(dividend)}))
    }

    fn rehearse(&self, stage: &Stage) -> Vec<Vec<Line>> {
        let mut rows = Vec::new();
        let mut kept = Vec::new();
        let mut measure = |step: Step| {
            rows.extend(Some(row(&step, &mut kept, &stage.desk)?).filter(|row| !row.is_empty()));
            if rows.len() < ROWS_MEASURED { Ok(()) } else { Err(Error::OverBudget) }
        };
        _ = textbook::divide(&self.dividend, &self.divisors, &mut measure, stage.cx);
        rows
    }

    fn end(&mut self, Division { quotients, remainder }: &Division, stage: &mut Stage) -> Result<()> {
        self.close(stage)?;
        let used = quotients.iter().enumerate().filter(|(_, q)| self.is_alone || !q.is_zero());
        let products = used.map(|(k, q)| Formula::joined([Formula::factor(q), stage.desk.label(k).into()], "*"));
        let sum = Formula::joined(products.chain([Formula::factor(remainder)]), " + ");
        let identity = say!("${} = {}$", self.label.clone(), sum);
        let blocks = if self.is_alone {
            vec![Block::Gap, Block::line(1, say!("The remainder is ${}$:", remainder)), Block::line(1, identity)]
        } else {
            let identity = (self.is_shown && self.dividend != *remainder).then(|| Block::line(2, identity));
            identity.into_iter().chain([Block::line(1, say!("remainder ${}$", remainder))]).collect()
        };
        stage.tell(&blocks, || match self.is_shown {
            true => json!({"event": "remainder", "value": plain(remainder), "quotients": texts(quotients)}),
            false => json!({"event": "remainder", "value": plain(remainder)}),
        })
    }

    /// Waits before a step, which the user may choose if the division stands alone.
    fn pause(&mut self, rest: &Sum, stage: &mut Stage) -> Result<Option<Reduction>> {
        self.before = None;
        if !self.is_inside || !stage.is_driven() {
            return Ok(None);
        }
        let rest = rest.to_poly();
        let ring = rest.ring();
        let fitting = iproduct!(rest.terms(), 0..self.divisors.len()).filter(|(term, k)| self.fits(*k, term));
        let choices =
            fitting.map(|(term, divisor)| Reduction { term: term.clone(), divisor }).take(CHOICES_SHOWN).collect_vec();
        let option = |choice: &Reduction| {
            say!("${}$\u{a0}by\u{a0}${}$", &ring.term(choice.term.clone()), stage.desk.label(choice.divisor))
        };
        let lines = choices.iter().map(option).collect_vec();
        let options = || lines.clone();
        let entry = |(number, line): (usize, Line)| say!("[{}]\u{a0}", number).then(line);
        let pick = |answer: &str| {
            let number = answer.trim().parse::<usize>().ok().filter(|number| (1..=choices.len()).contains(number));
            number.map(|number| number - 1).ok_or_else(|| say!("That is not one of the numbers."))
        };
        let is_free = ring.field().is_field();
        let choice = (self.is_alone && is_free && !choices.is_empty()).then(|| Choice {
            options: &options,
            listing: Line::joined((1..).zip(options()).map(entry), "   "),
            question: say!("Which term and divisor? Type the number."),
            pick: &pick,
        });
        let coming = say!("deal with the term ${}$", &ring.term(rest.lt().clone()));
        let chosen = match stage.pause(&Pause { coming, depth: Depth::Inside, choice })? {
            Move::Over => {
                self.is_inside = false;
                return self.ask_remainder(&rest, stage).map(|()| None);
            }
            Move::Choose(place) => Some(choices[place].clone()),
            Move::Next | Move::Into if !is_free => None,
            Move::Next | Move::Into => self.ask_divisor(&rest, stage).map(|()| None)?,
        };

        self.before = Some(rest);
        Ok(chosen)
    }

    fn fits(&self, k: usize, term: &Term) -> bool {
        self.divisors.get(k).is_some_and(|g| !g.is_zero() && g.lm().divides(&term.monomial))
    }

    fn ask_divisor(&self, rest: &Poly, stage: &mut Stage) -> Result<()> {
        let lead = rest.ring().term(rest.lt().clone());
        let first = (0..self.divisors.len()).find(|&k| self.fits(k, rest.lt()));
        let question = say!("What is left is ${}$. Which divisor cancels ${}$? Type its name, or none.", rest, &lead);
        let right = first.map_or(say!("none"), |k| say!("{}", stage.desk.label(k)));
        let labels = (0..self.divisors.len()).map(|k| say!("{}", stage.desk.label(k)));
        let options = labels.chain([say!("none")]).collect_vec();
        stage.ask_among(question, &options, right, &|answer, desk| match named(answer, desk).as_deref() {
            Some([]) if first.is_none() => Verdict::Right,
            Some(&[k]) if Some(k) == first => Verdict::Right,
            Some([]) => Verdict::Wrong(say!("Look for a leading monomial that divides ${}$.", &lead)),
            Some(&[k]) if self.fits(k, rest.lt()) => Verdict::Aside(say!(
                "${}$ would do, but the algorithm takes the first divisor that fits.",
                desk.label(k)
            )),
            Some(&[k]) if k >= self.divisors.len() => Verdict::Wrong(say!("It is no divisor before the next round.")),
            Some(&[k]) if !desk.polys[k].is_zero() => {
                Verdict::Wrong(say!("Its leading monomial ${}$ does not divide ${}$.", &desk.lm(k), &lead))
            }
            _ => Verdict::Aside(say!("Type one name, such as ${}$, or none.", desk.label(0))),
        })
    }

    fn ask_what_is_left(&mut self, term: &Term, divisor: usize, rest: &Poly, stage: &mut Stage) -> Result<()> {
        let Some(before) = self.before.take() else { return Ok(()) };
        let cancelled = rest.ring().term(term.clone());
        let uncancelled = |given: &Poly| {
            (given.monomials().contains(&term.monomial) && !rest.monomials().contains(&term.monomial))
                .then(|| Verdict::Wrong(say!("That term must cancel.")))
        };
        let wanted = Wanted { answer: rest, under: &|_| Ok(rest.clone()), symptom: &uncancelled };
        let label = stage.desk.label(divisor);
        let verb = if rest.monomials().contains(&term.monomial) { "Reduce" } else { "Cancel" };
        let question = say!("{} ${}$ in ${}$ with a multiple of ${}$. What is left?", verb, &cancelled, &before, label);
        stage.ask_for_polynomial(question, &wanted)
    }

    /// Asks where the division will end, with `rest` still to divide.
    fn ask_remainder(&self, rest: &Poly, stage: &mut Stage) -> Result<()> {
        let dividend = rest + &Poly::from_terms(rest.ring(), self.kept.clone());
        if dividend.is_zero() {
            return Ok(());
        }
        ask_remainder(say!("What is the remainder of ${}$?", &dividend), &dividend, &self.divisors, stage)
    }
}

pub(super) fn ask_remainder(question: Line, f: &Poly, divisors: &[Poly], stage: &mut Stage) -> Result<()> {
    if !stage.wants_questions() {
        return Ok(());
    }
    let cx = stage.cx;
    let under = |ring: &Ring| {
        Ok(textbook::divide(&f.reordered(ring), &reordered(divisors, ring), &mut Unobserved, cx)?.remainder)
    };
    let symptom = |given: &Poly| {
        if !f.field().is_field() {
            return None;
        }
        let divisible = iproduct!(given.monomials(), divisors).find(|(m, g)| !g.is_zero() && g.lm().divides(m));
        let Some((m, g)) = divisible else {
            let line = say!("That is a remainder too, by another choice of divisors. Always take the first that fits.");
            return is_a_remainder(given, f, divisors, cx).is_ok_and(|is| is).then_some(Verdict::Aside(line));
        };
        let [m, lead] = [m, g.lm()].map(|m| g.ring().monomial(m));
        Some(Verdict::Wrong(say!("It can still be divided: the leading monomial ${}$ divides ${}$.", &lead, &m)))
    };
    let wanted = Wanted { answer: &under(f.ring())?, under: &under, symptom: &symptom };
    stage.ask_for_polynomial(question, &wanted)
}

/// Empty for a step that has no row. A term that moves to the remainder joins `kept`.
fn row(step: &Step, kept: &mut Vec<Term>, desk: &Desk) -> Result<Vec<Line>> {
    let cell = |term: &Term| say!("{}", &desk.ring.term(term.clone()));
    Ok(match *step {
        Step::Subtract { term, divisor, factor, rest } => vec![
            cell(term),
            say!("{}", desk.label(divisor)),
            cell(factor),
            say!("{}", &desk.polys[divisor].mul_term(factor)?),
            say!("{}", &rest.to_poly()),
            say!(""),
        ],
        Step::Keep { term, rest } => {
            kept.push(term.clone());
            let remainder = Poly::from_terms(&desk.ring, kept.clone());
            vec![cell(term), say!("none"), say!(""), say!(""), say!("{}", &rest.to_poly()), say!("{}", &remainder)]
        }
        Step::Begin { .. } | Step::Choose { .. } | Step::End(_) => Vec::new(),
    })
}
