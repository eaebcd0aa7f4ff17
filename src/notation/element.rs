//! Coefficients with parameters or adjoined roots.

use super::Notation;
use crate::algebra::Context;
use crate::algebra::extension::{Parameters, flattened};
use crate::algebra::field::{Kind, Scalar, clear_denominators};
use crate::algebra::poly::{Order, Poly, Ring, Term};

/// A fraction of polynomials over the prime field, with the terms of each in the order that they are shown in.
struct Element {
    ring: Ring,
    numerator: Vec<Term>,
    /// Empty for 1.
    denominator: Vec<Term>,
}

impl Element {
    fn new(ring: &Ring, c: &Scalar) -> Self {
        let constant = ring.with_variables(Vec::new(), Order::Lex).constant(c.clone());
        let [numerator, denominator] =
            flattened(&constant, &Context::detached(u64::MAX)).unwrap_or_else(|error| error.raise());
        let (flat, names) =
            (numerator.ring(), ring.field().generators().into_iter().map(|(name, _)| name).collect::<Vec<_>>());
        let parameters = Parameters::of(ring.field()).map_or(&[][..], |field| field.ring.variables());
        let ring = flat.with_variables(
            names.clone(),
            Order::Weights(names.iter().map(|name| parameters.contains(name).into()).collect()),
        );
        let scale = match flat.field().kind() {
            Kind::Rationals if denominator.degree() > 0 => {
                (&clear_denominators(numerator.coefficients().chain(denominator.coefficients())).1).into()
            }
            _ => Scalar::ONE,
        };
        let terms = |f: &Poly| {
            f.scale(&scale)
                .renamed(&ring, |v| names.iter().position(|name| *name == flat.variables()[v]))
                .terms()
                .to_vec()
        };
        let mut numerator = terms(&numerator);
        // As in 1 + sqrt(2) and 2 + 3*i.
        if names.iter().all(|name| name == "i" || name.starts_with("sqrt(")) {
            numerator.sort_by_key(|term| term.monomial.degree());
        }
        Self { denominator: if denominator.degree() > 0 { terms(&denominator) } else { Vec::new() }, numerator, ring }
    }

    /// Makes the first term positive, and says whether it was not.
    fn take_sign(&mut self) -> bool {
        let field = self.ring.field();
        let is_negative = field.representative(&self.numerator[0].coefficient).is_negative();
        if is_negative {
            self.numerator.iter_mut().for_each(|term| term.coefficient = field.neg(&term.coefficient));
        }
        is_negative
    }
}

impl Notation {
    fn terms(self, ring: &Ring, terms: &[Term], first: bool, brackets: bool, out: &mut String) {
        out.push_str(if brackets { "(" } else { "" });
        terms.iter().enumerate().for_each(|(place, term)| self.term(ring, term, first && place == 0, out));
        out.push_str(if brackets { ")" } else { "" });
    }

    /// The sign and the coefficient of a term, ready for its variables to follow.
    pub(super) fn element(self, ring: &Ring, term: &Term, first: bool, out: &mut String) {
        let mut element = Element::new(ring, &term.coefficient);
        if element.denominator.is_empty() && term.monomial.is_one() {
            return self.terms(&element.ring, &element.numerator, first, false, out);
        }
        self.sign(element.take_sign(), first, out);
        let Element { ring, numerator, denominator } = &element;
        // A stacked fraction cannot break, so a long one is written with a slash.
        let is_short = numerator.len().max(denominator.len()) <= 6 && term.coefficient.bits() < 400;
        if let Some([open, middle, close]) = self.stacked_fraction().filter(|_| is_short && !denominator.is_empty()) {
            for (mark, terms) in [(open, numerator), (middle, denominator)] {
                out.push_str(mark);
                self.terms(ring, terms, true, false, out);
            }
            return out.push_str(close);
        }
        let is_enclosed = self != Self::Plain && !denominator.is_empty();
        out.push_str(if is_enclosed { "(" } else { "" });
        self.terms(ring, numerator, true, numerator.len() > 1, out);
        if let [lead, rest @ ..] = &denominator[..] {
            out.push('/');
            let is_power = rest.is_empty() && lead.coefficient.is_one() && lead.monomial.powers().count() == 1;
            self.terms(ring, denominator, true, !is_power, out);
        }
        out.push_str(if is_enclosed { ")" } else { "" });
    }
}
