//! Mathematics as a tree, before a notation is chosen.

use super::{Notation, html, latex};
use crate::algebra::poly::Poly;
use crate::algebra::solve::{Coordinate, Decimal};
use crate::algebra::tower::Scalar;
use itertools::Itertools;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Formula {
    /// Operators, digits and words, as they are typed.
    Typed(String),
    /// Text that stays text.
    Words(String),
    Label(Label),
    /// Between factors that a book sets side by side.
    Times,
    Number(Scalar),
    Decimal(Decimal),
    /// The `i` after the decimal of an imaginary part. It is no variable.
    ImaginaryUnit,
    Poly(Poly),
    /// A polynomial whose leading term is pointed out.
    Marked(Poly),
    /// A polynomial from its last term to its first.
    Ascending(Poly),
    /// Formulas side by side.
    Row(Vec<Formula>),
    /// Formulas in brackets, with commas between them.
    Enclosed(Bracket, Vec<Formula>),
    Power(Box<Formula>, u32),
    /// A numerator and a denominator, stacked where the notation can, and otherwise with a slash between.
    Fraction(Box<[Formula; 2]>),
    SquareRoot(Box<Formula>),
    /// Of a higher degree. What it is the root of has its brackets.
    Root(Box<Formula>, u32),
    /// An exact number, which `approx` can write with other digits.
    Located(Arc<Located>),
    /// The decimal beside an exact number, which is set faintly.
    Aside(Box<Formula>),
    /// Rows of equal length. If the first entry is empty, the first row and the first column are headings.
    Matrix(Vec<Vec<Formula>>),
    /// A small table. It is typeset as a matrix with headings, but is aligned even in a pipe.
    Grid(Vec<Vec<Formula>>),
}

#[derive(Debug)]
pub struct Located {
    /// The variable whose value it is, which is written in front of it.
    pub variable: Option<Poly>,
    pub value: Coordinate,
    pub written: Formula,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Ideal,
    Module { is_by_position: bool },
    System,
}

/// The name that a trace gives to a polynomial. Its number is a subscript even in a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label(pub String);

impl Bracket {
    /// The opening and the closing one, as they are typed.
    pub fn marks(self, notation: Notation) -> [&'static str; 2] {
        match self {
            Self::Round => ["(", ")"],
            Self::Square => ["[", "]"],
            Self::Ideal if notation == Notation::Plain => ["ideal(", ")"],
            Self::Module { is_by_position } if notation == Notation::Plain => {
                ["module([", if is_by_position { "], by: position)" } else { "])" }]
            }
            Self::Ideal | Self::Module { .. } => ["⟨", "⟩"],
            Self::System => ["system(", ")"],
        }
    }
}

impl Formula {
    pub fn typed(text: &str) -> Self {
        Self::Typed(text.into())
    }

    pub fn joined<P: Into<Formula>>(parts: impl IntoIterator<Item = P>, separator: &str) -> Self {
        Self::Row(itertools::intersperse(parts.into_iter().map(Into::into), Self::typed(separator)).collect())
    }

    pub fn enclosed<P: Into<Formula>>(bracket: Bracket, parts: impl IntoIterator<Item = P>) -> Self {
        Self::Enclosed(bracket, parts.into_iter().map(Into::into).collect())
    }

    /// A polynomial as a factor: in brackets, unless it is one term without a sign.
    pub fn factor(f: &Poly) -> Self {
        let needs_brackets = |c: &Scalar| c.is_compound() || f.field().representative(c).is_negative();
        let is_bare = f.terms().len() <= 1 && !f.coefficients().any(needs_brackets);
        if is_bare { f.into() } else { Self::enclosed(Bracket::Round, [f]) }
    }

    /// The first power is the formula itself.
    pub fn pow(self, exponent: u32) -> Self {
        if exponent == 1 { self } else { Self::Power(Box::new(self), exponent) }
    }

    /// Takes rows and brackets apart, and visits what stands in them and between them, from left to right.
    pub fn visit_parts(&self, notation: Notation, visit: &mut dyn FnMut(&Formula)) {
        match self {
            Self::Row(parts) => parts.iter().for_each(|part| part.visit_parts(notation, visit)),
            Self::Enclosed(bracket, items) => {
                let [open, close] = bracket.marks(notation).map(Self::typed);
                let comma = Self::typed(", ");
                visit(&open);
                itertools::intersperse(items, &comma).for_each(|item| item.visit_parts(notation, visit));
                visit(&close);
            }
            Self::Located(located) => located.written.visit_parts(notation, visit),
            whole => visit(whole),
        }
    }

    /// Whether it takes at most so many characters of plain text, found without writing out a long one.
    pub fn fits(&self, columns: usize) -> bool {
        self.spend(&mut (2 * columns)).is_some() && self.write(Notation::Plain).chars().count() <= columns
    }

    /// Takes a low guess of its length from `room`, and gives up once that is used.
    fn spend(&self, room: &mut usize) -> Option<()> {
        let mut take = |length: usize| room.checked_sub(length).map(|left| *room = left);
        match self {
            Self::Typed(text) | Self::Words(text) | Self::Label(Label(text)) => take(text.len() / 4),
            Self::Number(n) => take(1 + n.bits() as usize / 4),
            Self::Decimal(_) | Self::ImaginaryUnit | Self::Times => take(1),
            Self::Poly(f) | Self::Marked(f) | Self::Ascending(f) => {
                take(1)?;
                f.coefficients().try_for_each(|c| take(1 + f.field().representative(c).bits() as usize / 4))
            }
            Self::Row(parts) => parts.iter().try_for_each(|part| part.spend(room)),
            Self::Enclosed(_, parts) => take(1).and_then(|()| parts.iter().try_for_each(|part| part.spend(room))),
            Self::Power(inner, _) | Self::SquareRoot(inner) | Self::Root(inner, _) | Self::Aside(inner) => {
                inner.spend(room)
            }
            Self::Located(located) => located.written.spend(room),
            Self::Fraction(parts) => parts.iter().try_for_each(|part| part.spend(room)),
            Self::Matrix(rows) | Self::Grid(rows) => rows.iter().flatten().try_for_each(|entry| entry.spend(room)),
        }
    }

    pub fn write(&self, notation: Notation) -> String {
        let mut out = String::new();
        self.write_to(notation, &mut out);
        out
    }

    pub fn write_to(&self, notation: Notation, out: &mut String) {
        match self {
            Self::Typed(text) => match notation {
                Notation::Plain => out.push_str(text),
                Notation::Latex => latex::typed(text, out),
                Notation::Html => html::typed(text, out),
            },
            Self::Words(text) => match notation {
                Notation::Plain => out.push_str(text),
                Notation::Latex => out.extend(["\\text{", &latex::escape(text), "}"]),
                Notation::Html => out.push_str(&html::escape(text)),
            },
            Self::Label(Label(name)) => notation.name(name, out),
            Self::Times => out.push_str(notation.times()),
            Self::Number(n) => notation.number(n, out),
            Self::Decimal(decimal) => notation.decimal(decimal, out),
            Self::ImaginaryUnit => out.push_str(if notation == Notation::Html { "<i class=unit>i</i>" } else { "i" }),
            Self::Poly(f) => notation.polynomial(f, out),
            Self::Marked(f) => notation.marked_polynomial(f, notation.lead_marks(f), out),
            Self::Ascending(f) if f.is_zero() => notation.polynomial(f, out),
            Self::Ascending(f) => {
                let terms = f.terms().iter().rev().enumerate();
                terms.for_each(|(place, term)| notation.term(f.ring(), term, place == 0, out));
            }
            Self::Row(_) | Self::Enclosed(..) | Self::Located(_) => {
                self.visit_parts(notation, &mut |part| part.write_to(notation, out))
            }
            Self::Power(base, exponent) => {
                base.write_to(notation, out);
                notation.exponent(*exponent, out);
            }
            Self::Fraction(parts) => write_fraction(parts, notation, out),
            Self::Root(power, degree) => {
                power.write_to(notation, out);
                out.push_str(&match notation {
                    Notation::Plain => format!("^(1/{degree})"),
                    Notation::Latex => format!("^{{1/{degree}}}"),
                    Notation::Html => format!("<sup>1/{degree}</sup>"),
                });
            }
            Self::Aside(about) => {
                let [open, close] = match notation {
                    Notation::Plain => [" ", ""],
                    Notation::Latex => ["{\\color{gray}{}", "}"],
                    Notation::Html => ["<span class=aside> ", "</span>"],
                };
                out.extend([open, &about.write(notation), close]);
            }
            Self::SquareRoot(square) => {
                let [open, close] = notation.root_marks();
                out.push_str(open);
                square.write_to(notation, out);
                out.push_str(close);
            }
            Self::Grid(rows) if notation == Notation::Plain => out.push_str(
                &rows[1..].iter().map(|row| row.iter().map(|entry| entry.write(notation)).join(" ")).join("; "),
            ),
            Self::Matrix(rows) | Self::Grid(rows) => write_matrix(rows, notation, out),
        }
    }
}

/// The bar of a stacked fraction does the work of round brackets.
fn write_fraction(parts: &[Formula; 2], notation: Notation, out: &mut String) {
    let stacked = notation.stacked_fraction();
    let [open, middle, close] = stacked.unwrap_or(["", "/", ""]);
    for (mark, part) in [open, middle].into_iter().zip(parts) {
        out.push_str(mark);
        match part {
            Formula::Enclosed(Bracket::Round, inner) if stacked.is_some() && inner.len() == 1 => &inner[0],
            whole => whole,
        }
        .write_to(notation, out);
    }
    out.push_str(close);
}

/// Whether the first row and the first column of a matrix say what the others stand for.
pub fn has_headings(rows: &[Vec<Formula>]) -> bool {
    rows.first().and_then(|row| row.first()).is_some_and(|corner| corner.fits(0))
}

fn write_matrix(rows: &[Vec<Formula>], notation: Notation, out: &mut String) {
    let is_headed = has_headings(rows);
    let columns = "c".repeat(rows.first().map_or(1, Vec::len).max(1));
    let [open, close] = match notation {
        Notation::Plain => ["matrix([[".into(), "]])".into()],
        Notation::Latex if is_headed => [format!("\\begin{{array}}{{r|{}}}", &columns[1..]), "\\end{array}".into()],
        Notation::Latex => [format!("\\left(\\begin{{array}}{{{columns}}}"), "\\end{array}\\right)".into()],
        Notation::Html => {
            let class = if is_headed { "\"matrix headed\"" } else { "matrix" };
            [format!("<span class={class}><span><span>"), "</span></span></span>".into()]
        }
    };
    let [next_entry, next_row] = match notation {
        Notation::Plain => [", ", "], ["],
        Notation::Latex => [" & ", " \\\\ "],
        Notation::Html => ["</span><span>", "</span></span><span><span>"],
    };
    out.push_str(&open);
    for (i, row) in rows.iter().enumerate() {
        out.push_str(if i > 0 { next_row } else { "" });
        out.push_str(if i == 1 && is_headed && notation == Notation::Latex { "\\hline " } else { "" });
        for (j, entry) in row.iter().enumerate() {
            out.push_str(if j > 0 { next_entry } else { "" });
            entry.write_to(notation, out);
        }
    }
    out.push_str(&close);
}

impl From<Label> for Formula {
    fn from(label: Label) -> Self {
        Self::Label(label)
    }
}

impl From<&Poly> for Formula {
    fn from(f: &Poly) -> Self {
        Self::Poly(f.clone())
    }
}

impl From<usize> for Formula {
    fn from(count: usize) -> Self {
        Self::Typed(count.to_string())
    }
}

impl From<&str> for Formula {
    fn from(words: &str) -> Self {
        Self::Words(words.into())
    }
}

impl From<String> for Formula {
    fn from(words: String) -> Self {
        Self::Words(words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_formulas_are_written_in_each_notation() {
        let root = Formula::SquareRoot(Box::new(2.into()));
        let sum = Formula::enclosed(Bracket::Round, [Formula::joined([1.into(), root], " + ")]);
        let matrix = Formula::Matrix(vec![
            vec![Formula::Fraction(Box::new([sum.clone(), 3.into()])), 0.into()],
            vec![1.into(), sum.pow(2)],
        ]);
        assert_eq!(matrix.write(Notation::Plain), "matrix([[(1 + sqrt(2))/3, 0], [1, (1 + sqrt(2))^2]])");
        assert_eq!(
            matrix.write(Notation::Latex),
            r"\left(\begin{array}{cc}\frac{1 + \sqrt{2}}{3} & 0 \\ 1 & (1 + \sqrt{2})^{2}\end{array}\right)"
        );
        let html = matrix.write(Notation::Html);
        assert_eq!(html.matches("<span").count(), html.matches("</span>").count());
        assert!(matrix.fits(52) && !matrix.fits(51));
    }
}
