//! The quiz: the student gives each result before it is shown, and a wrong answer gets a diagnosis.

use super::Stepper;
use crate::algebra::Result;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::textbook::{self, Algorithm, Criterion, Pair, Step, Task, Unobserved};
use crate::notation::{Line, Named, say};
use crate::render::Tone;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Quiz {
    pub is_on: bool,
    /// Whether the first answer to each question was right. A question that comes again after going back counts once.
    first_answers: BTreeMap<(usize, String), bool>,
}

impl Quiz {
    pub fn score(&self) -> Option<Line> {
        let right = self.first_answers.values().filter(|right| **right).count();
        (!self.first_answers.is_empty())
            .then(|| say!("Score: {} of {} right at the first try.", right, self.first_answers.len()))
    }
}

enum Verdict {
    Right,
    Wrong(Line),
    /// Not an answer at all, which costs nothing.
    Unreadable(Line),
}

/// The right answer, as a function of the ring, so that it can be worked out under other orders too.
type Solution<'a> = &'a dyn Fn(&Ring) -> Result<Poly>;

fn under(ring: &Ring, polys: &[Poly]) -> Vec<Poly> {
    polys.iter().map(|f| f.reordered(ring)).collect()
}

impl Stepper<'_, '_> {
    fn is_quizzing(&self) -> bool {
        self.quiz.is_on && self.is_live
    }

    pub(super) fn quiz_step(&mut self, step: Step) -> Result<()> {
        match step {
            _ if !self.is_quizzing() => Ok(()),
            Step::Skip { pair, criterion } => self.ask_criterion(pair, Some(criterion)),
            Step::SPolynomial { pair, .. } => {
                if matches!(self.narrator.task, Task::Buchberger(Algorithm::Criteria | Algorithm::Pruning)) {
                    self.ask_criterion(pair, None)?;
                }
                let two = [pair.i, pair.j].map(|k| self.narrator.basis[k].clone());
                let solution = |ring: &Ring| {
                    let two = under(ring, &two);
                    textbook::s_polynomial(&two, &Pair::new(&two, 0, 1), &mut Unobserved)
                };
                let (f, g) = (Named('f', pair.i), Named('f', pair.j));
                self.screen.say(Tone::Plain, say!("${} = {}$,  ${} = {}$", f, &two[0], g, &two[1]));
                let uncancelled = |given: &Poly| {
                    given.monomials().any(|m| *m == pair.lcm).then(|| say!("The two leading terms must cancel."))
                };
                self.ask_poly(say!("What is $S({}, {})$?", f, g), &solution, &uncancelled)
            }
            Step::Subtract { term, divisor, rest, .. } => {
                let Some(before) = self.rest.take() else { return Ok(()) };
                let (cancelled, rest, g) =
                    (self.watch.ring.term(term.clone()), rest.to_poly(), self.divisors[divisor].clone());
                let question =
                    say!("Cancel ${}$ in ${}$ with a multiple of ${}$. What is left?", &cancelled, &before, &g);
                let uncancelled = |given: &Poly| {
                    given.monomials().any(|m| *m == term.monomial).then(|| say!("That term must cancel."))
                };
                self.ask_poly(question, &|_| Ok(rest.clone()), &uncancelled)
            }
            _ => Ok(()),
        }
    }

    /// Asks where the division at hand will end, with `rest` still to divide.
    pub(super) fn quiz_remainder(&mut self, rest: &Poly) -> Result<()> {
        if !self.is_quizzing() {
            return Ok(());
        }
        let (dividend, divisors, cx) = (rest + &self.kept, self.divisors.clone(), &self.screen.job.cx);
        let solution = |ring: &Ring| {
            Ok(textbook::divide(&dividend.reordered(ring), &under(ring, &divisors), &mut Unobserved, cx)?.remainder)
        };
        let divisible = |given: &Poly| {
            let mut pairs = itertools::iproduct!(given.monomials(), &divisors);
            let (m, g) = pairs.find(|(m, g)| !g.is_zero() && g.lm().divides(m))?;
            let [m, lead] = [m, g.lm()].map(|m| g.ring().monomial(m));
            Some(say!("It can still be divided: the leading monomial ${}$ divides ${}$.", &lead, &m))
        };
        self.show_basis()?;
        self.ask_poly(say!("What is the remainder of ${}$?", &dividend), &solution, &divisible)
    }

    fn ask_poly(&mut self, question: Line, solution: Solution, symptom: &dyn Fn(&Poly) -> Option<Line>) -> Result<()> {
        let (ring, read) = (self.watch.ring, self.watch.read);
        let expected = solution(ring)?;
        self.ask(question, &|answer| {
            let given = match read(answer) {
                Ok(given) if given == expected => return Verdict::Right,
                Ok(given) => given,
                Err(error) => {
                    return Verdict::Unreadable(say!(
                        "I cannot read that: {}. Type the polynomial multiplied out.",
                        error.message.as_str()
                    ));
                }
            };
            let explains = |order: &Order| {
                solution(&ring.with_order(order.clone()))
                    .is_ok_and(|other| other.reordered(ring).monic() == given.monic())
            };
            Verdict::Wrong(if given == -&expected {
                say!("Only the sign is wrong.")
            } else if given.monic() == expected.monic() {
                say!("That is a constant multiple of the answer; mind the leading coefficients.")
            } else if let Some(order) = [Order::Lex, Order::DegLex, Order::DegRevLex].into_iter().find(explains) {
                say!(
                    "That takes the leading terms of {}, but the order is {}.",
                    order.to_string().as_str(),
                    ring.order().to_string().as_str()
                )
            } else if let Some(symptom) = symptom(&given) {
                symptom
            } else if let [term] = (&given - &expected).terms() {
                say!("Check the coefficient of ${}$.", &ring.monomial(&term.monomial))
            } else {
                Line::default()
            })
        })
    }

    fn ask_criterion(&mut self, pair: &Pair, expected: Option<Criterion>) -> Result<()> {
        let [a, b] = [pair.i, pair.j].map(|k| self.watch.ring.monomial(self.narrator.basis[k].lm()));
        let question = say!("Which criterion applies to $({},{})$: coprime, chain or none?", pair.i + 1, pair.j + 1);
        self.ask(question, &|answer| match (answer.trim().to_lowercase().as_str(), expected) {
            ("coprime", Some(Criterion::Coprime)) | ("chain", Some(Criterion::Chain { .. })) | ("none", None) => {
                Verdict::Right
            }
            ("coprime", _) => Verdict::Wrong(say!("${}$ and ${}$ share a variable.", &a, &b)),
            ("chain" | "none", Some(Criterion::Coprime)) => {
                Verdict::Wrong(say!("Look first at the variables of ${}$ and ${}$.", &a, &b))
            }
            ("chain", _) => Verdict::Wrong(say!(
                "A chain needs a third leading monomial that divides the lcm, and both its pairs done."
            )),
            ("none", _) => Verdict::Wrong(say!("Look for a third leading monomial that divides the lcm.")),
            _ => Verdict::Unreadable(say!("Type coprime, chain or none.")),
        })
    }

    /// Asks until the answer is right, or the student wants to see it.
    fn ask(&mut self, question: Line, judge: &dyn Fn(&str) -> Verdict) -> Result<()> {
        let key = (self.position, question.plain());
        loop {
            self.screen.say(Tone::Strong, question.clone());
            let answer = self.screen.answer("show\u{a0}the\u{a0}answer")?;
            let verdict = answer.as_deref().map(judge);
            if !matches!(verdict, Some(Verdict::Unreadable(_))) {
                self.quiz.first_answers.entry(key.clone()).or_insert(matches!(verdict, Some(Verdict::Right)));
            }
            match verdict {
                None => return Ok(()),
                Some(Verdict::Right) => break self.screen.say(Tone::Good, say!("Right.")),
                Some(Verdict::Wrong(diagnosis)) => {
                    self.screen.say(Tone::Bad, say!("Not {}. ", answer.unwrap_or_default().trim()).then(diagnosis));
                }
                Some(Verdict::Unreadable(why)) => self.screen.say(Tone::Notable, why),
            }
        }
        Ok(())
    }
}
