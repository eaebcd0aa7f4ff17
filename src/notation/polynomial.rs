//! One polynomial or number, in each notation.

use super::{Bracket, Formula, Label};
use super::{html, latex};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Poly, Ring, Term};
use crate::algebra::tower::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// The language's own, which reads back.
    Plain,
    Latex,
    Html,
}

pub fn plain(f: &Poly) -> String {
    let mut text = String::new();
    Notation::Plain.polynomial(f, &mut text);
    text
}

pub fn texts(polys: &[Poly]) -> Vec<String> {
    polys.iter().map(plain).collect()
}

impl Notation {
    pub fn polynomial(self, f: &Poly, out: &mut String) {
        self.marked_polynomial(f, ["", ""], out);
    }

    /// With the leading term between the two `marks`.
    pub fn marked_polynomial(self, f: &Poly, marks: [&str; 2], out: &mut String) {
        let Some((lead, tail)) = f.terms().split_first() else { return out.push('0') };
        out.push_str(marks[0]);
        self.term(f.ring(), lead, true, out);
        out.push_str(marks[1]);
        tail.iter().for_each(|term| self.term(f.ring(), term, false, out));
    }

    /// A term with its sign, which for any term but the first has a space on each side.
    pub fn term(self, ring: &Ring, term: &Term, first: bool, out: &mut String) {
        self.term_with(ring, term, first, |v, out| self.name(&ring.variables()[v], out), out);
    }

    /// [`Self::term`], given how to write each variable.
    pub(super) fn term_with(
        self,
        ring: &Ring,
        term: &Term,
        first: bool,
        write_variable: impl Fn(usize, &mut String),
        out: &mut String,
    ) {
        let coefficient = ring.field().representative(&term.coefficient);
        let mut bare = matches!(coefficient, Scalar::Small(1 | -1)) && !term.monomial.is_one();
        if coefficient.is_compound() {
            self.element(ring, term, first, out);
        } else {
            self.sign(coefficient.is_negative(), first, out);
            if !bare {
                self.magnitude(&coefficient, out);
            }
        }
        for (variable, exponent) in term.monomial.powers() {
            out.push_str(if std::mem::take(&mut bare) { "" } else { self.times() });
            write_variable(variable, out);
            if exponent > 1 {
                self.exponent(exponent, out);
            }
        }
        if term.monomial.position() > 0 {
            out.push_str(if bare { "" } else { self.times() });
            self.name(&ring.unit_vector_name(term.monomial.position()), out);
        }
    }

    /// What stands between the factors of a term.
    pub(super) fn times(self) -> &'static str {
        match self {
            Self::Plain => "*",
            Self::Latex => " ",
            Self::Html => "",
        }
    }

    pub fn number(self, rational: &Scalar, out: &mut String) {
        self.sign(rational.is_negative(), true, out);
        self.magnitude(rational, out);
    }

    pub(super) fn sign(self, negative: bool, first: bool, out: &mut String) {
        out.push_str(match (negative, first, self) {
            (false, true, _) => "",
            (false, false, _) => " + ",
            (true, true, Self::Html) => "−",
            (true, false, Self::Html) => " − ",
            (true, true, _) => "-",
            (true, false, _) => " - ",
        });
    }

    pub(super) fn magnitude(self, rational: &Scalar, out: &mut String) {
        let q = match rational {
            Scalar::Small(n) => return out.push_str(itoa::Buffer::new().format(n.unsigned_abs())),
            _ => rational.rational(),
        };
        // A stacked fraction cannot break, so a long one is written with a slash.
        let [open, middle, close] = match self.stacked_fraction() {
            _ if q.is_integer() => return self.digits(q.numer(), out),
            Some(stacked) if rational.bits() < 100 => stacked,
            Some(_) => ["(", "/", ")"],
            None => ["", "/", ""],
        };
        out.push_str(open);
        self.digits(q.numer(), out);
        out.push_str(middle);
        self.digits(q.denom(), out);
        out.push_str(close);
    }

    /// What points out the leading term. LaTeX cannot break a line under a rule, so a long term goes without.
    pub(super) fn lead_marks(self, f: &Poly) -> [&'static str; 2] {
        match self {
            Self::Latex if !f.is_zero() && f.lc().bits() < 100 => ["\\underline{", "}"],
            Self::Html => ["<span class=lead>", "</span>"],
            Self::Plain | Self::Latex => ["", ""],
        }
    }

    /// What stands before and after the square of a square root.
    pub(super) fn root_marks(self) -> [&'static str; 2] {
        match self {
            Self::Plain => ["sqrt(", ")"],
            Self::Latex => ["\\sqrt{", "}"],
            Self::Html => ["√<span class=root>", "</span>"],
        }
    }

    /// What stands before, between and after a numerator and its denominator.
    pub(super) fn stacked_fraction(self) -> Option<[&'static str; 3]> {
        match self {
            Self::Plain => None,
            Self::Latex => Some(["\\frac{", "}{", "}"]),
            Self::Html => Some(["<span class=frac><span>", "</span><span>", "</span></span>"]),
        }
    }

    pub(super) fn digits(self, n: &Int, out: &mut String) {
        let start = out.len();
        integer::write_magnitude(n, out);
        if self == Self::Latex && integer::bits(n) >= 100 {
            let digits = out.split_off(start);
            out.push_str(&latex::breakable(&digits));
        }
    }

    pub fn name(self, name: &str, out: &mut String) {
        match self {
            // The unknown `cos(t)` of a system with parameters.
            Self::Latex | Self::Html
                if let Some((function, angle)) = name.strip_suffix(')').and_then(|rest| rest.split_once('(')) =>
            {
                let call = [Formula::typed(function), Formula::enclosed(Bracket::Round, [Label(angle.into())])];
                Formula::Row(call.into()).write_to(self, out);
            }
            Self::Plain => out.push_str(name),
            Self::Latex => latex::name(name, out),
            Self::Html => html::name(name, out),
        }
    }

    pub fn exponent(self, exponent: u32, out: &mut String) {
        let [open, close] = match self {
            Self::Plain => ["^", ""],
            Self::Latex => ["^{", "}"],
            Self::Html => ["<sup>", "</sup>"],
        };
        out.extend([open, itoa::Buffer::new().format(exponent), close]);
    }
}
