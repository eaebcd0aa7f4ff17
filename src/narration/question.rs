//! Questions for the quiz, and the verdict on an answer.

use super::Desk;
use super::diagnosis::{Fault, are_proportional};
use crate::algebra::Result;
use crate::algebra::arrange::Arrange;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::notation::{Line, say};
use crate::syntax;
use crate::syntax::names::{normalize, variable_key};

pub struct Question<'a> {
    pub text: Line,
    /// The replies that make sense, if they are few.
    pub options: &'a [Line],
    /// For a student who gives up.
    pub answer: Line,
    pub judge: &'a dyn Fn(&str) -> Verdict,
}

pub enum Verdict {
    Right,
    /// With a diagnosis.
    Wrong(Line),
    /// Not what was asked for, but no mistake, so it costs nothing.
    Aside(Line),
}

/// Evaluates an answer, in which these names stand for these polynomials.
pub type Reader<'a> = &'a dyn Fn(&str, &[(String, Poly)]) -> syntax::Result<Poly>;

/// A question whose answer is a polynomial.
pub struct Wanted<'a> {
    pub answer: &'a Poly,
    /// Works it out in another ring, to see whether the student used the wrong order.
    pub under: &'a dyn Fn(&Ring) -> Result<Poly>,
    /// What is telling about a wrong answer to this very question.
    pub symptom: &'a dyn Fn(&Poly) -> Option<Verdict>,
}

pub fn reordered(polys: &[Poly], ring: &Ring) -> Vec<Poly> {
    polys.iter().map(|f| f.reordered(ring)).collect()
}

impl Wanted<'_> {
    pub fn judge(&self, typed: &str, read: Reader, desk: &Desk) -> Verdict {
        // The desk may hold a basis under another order than the answer's.
        let polys = reordered(&desk.polys, self.answer.ring());
        let labelled: Vec<_> = polys.into_iter().enumerate().map(|(k, f)| (desk.label(k).0, f)).collect();
        match read(typed, &labelled) {
            Ok(given) => self.verdict(&given),
            Err(error) => Verdict::Aside(say!("I cannot read that: {}.", error.message.as_str())),
        }
    }

    /// Says which property fails, and then the cause if one is likely.
    fn verdict(&self, given: &Poly) -> Verdict {
        let Some(fault) = Fault::of(given, self.answer) else { return Verdict::Right };
        let property = match (self.symptom)(given) {
            Some(aside @ Verdict::Aside(_)) => return aside,
            _ if fault.is_scaling() => return Verdict::Wrong(fault.line(given)),
            Some(Verdict::Wrong(symptom)) => symptom,
            Some(Verdict::Right) | None => fault.line(given),
        };
        let cause = |other: Order| {
            let order = given.ring().order().to_string();
            say!(" That takes the leading terms of {}, but the order is {}.", other.to_string(), order)
        };
        Verdict::Wrong(property.then(self.order_that_gives(given).map(cause).unwrap_or_default()))
    }

    /// A constant is more likely a guess.
    fn order_that_gives(&self, given: &Poly) -> Option<Order> {
        let ring = given.ring();
        let gives = |order: &Order| {
            (self.under)(&ring.with_monomial_order(order.clone()))
                .is_ok_and(|other| are_proportional(&other.reordered(ring), given))
        };
        [Order::Lex, Order::DegLex, Order::DegRevLex].into_iter().filter(|_| given.as_constant().is_none()).find(gives)
    }
}

/// The polynomials that an answer names by their labels or numbers, in ascending order; `none` names none.
pub fn named(answer: &str, desk: &Desk) -> Option<Vec<usize>> {
    let index = |word: &str| {
        let key = variable_key(&normalize(word));
        let indices = || 0..desk.polys.len();
        let by_label = indices().find(|&k| variable_key(&desk.label(k).0) == key);
        by_label.or_else(|| indices().find(|k| (k + 1).to_string() == key))
    };
    let words = answer.split(|c: char| c.is_whitespace() || ",;[]()".contains(c));
    let words = words.filter(|word| !["", "and", "none"].contains(&word.to_lowercase().as_str()));
    let mut indices = words.map(index).collect::<Option<Vec<_>>>()?;
    indices.arrange_by(Ord::cmp);
    indices.dedup();
    Some(indices)
}
