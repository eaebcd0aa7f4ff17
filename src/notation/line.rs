//! Sentences with formulas in them, before a format is chosen.

use super::{Notation, html, latex};
use crate::algebra::field::Scalar;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Decimal;

#[derive(Clone, Debug, Default)]
pub struct Line(pub Vec<Run>);

#[derive(Clone, Debug)]
pub enum Run {
    Words(String),
    Math(Formula),
}

#[derive(Clone, Debug, Default)]
pub struct Formula(pub Vec<Symbol>);

#[derive(Clone, Debug)]
pub enum Symbol {
    /// Operators, brackets, digits and words, as they are typed.
    Typed(String),
    /// Text that stays text.
    Words(String),
    Named(Named),
    Number(Scalar),
    Poly(Poly),
    /// A polynomial whose leading term is pointed out.
    Marked(Poly),
    /// A polynomial from its last term to its first.
    Ascending(Poly),
    Exponent(u32),
    Decimal(Decimal),
}

/// A letter with the index, from 0, that is shown from 1 as its subscript.
#[derive(Clone, Copy, Debug)]
pub struct Named(pub char, pub usize);

/// What can fill a `{}` of [`say!`].
pub trait Part {
    fn symbols(self) -> Vec<Symbol>;
}

/// Builds a [`Line`] from a template in which `$…$` encloses a formula and each `{}` takes the next [`Part`].
macro_rules! say {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::notation::Line::fill($template, vec![$($crate::notation::Part::symbols($part)),*])
    };
}
pub(crate) use say;

impl Line {
    pub fn fill(template: &str, parts: Vec<Vec<Symbol>>) -> Self {
        let mut parts = parts.into_iter();
        let mut line = Self::default();
        for (segment, in_formula) in template.split('$').zip([false, true].into_iter().cycle()) {
            let mut symbols = Vec::new();
            for (place, literal) in segment.split("{}").enumerate() {
                if place > 0 {
                    symbols.extend(parts.next().into_iter().flatten());
                }
                if !literal.is_empty() {
                    symbols.push(if in_formula {
                        Symbol::Typed(literal.into())
                    } else {
                        Symbol::Words(literal.into())
                    });
                }
            }
            if in_formula {
                line.0.push(Run::Math(Formula(symbols)));
                continue;
            }
            line.0.extend(symbols.into_iter().map(|symbol| match symbol {
                Symbol::Words(text) | Symbol::Typed(text) => Run::Words(text),
                other => Run::Math(Formula(vec![other])),
            }));
        }
        line
    }

    pub fn then(mut self, more: Line) -> Self {
        self.0.extend(more.0);
        self
    }

    pub fn plain(&self) -> String {
        let piece = |run: &Run| match run {
            Run::Words(text) => text.clone(),
            Run::Math(formula) => formula.write(Notation::Plain),
        };
        self.0.iter().map(piece).collect()
    }
}

impl Formula {
    pub fn push(&mut self, part: impl Part) {
        self.0.extend(part.symbols());
    }

    pub fn typed(&mut self, text: &str) {
        self.0.push(Symbol::Typed(text.into()));
    }

    pub fn joined<P: Part>(parts: impl IntoIterator<Item = P>, separator: &str) -> Self {
        let mut formula = Self::default();
        for (place, part) in parts.into_iter().enumerate() {
            if place > 0 {
                formula.typed(separator);
            }
            formula.push(part);
        }
        formula
    }

    /// A polynomial as a factor: in brackets, unless it is one term without a sign.
    pub fn factor(f: &Poly) -> Self {
        let needs_brackets = |c: &Scalar| c.is_compound() || f.field().representative(c).is_negative();
        let bare = f.terms().len() <= 1 && !f.coefficients().any(needs_brackets);
        let poly = Symbol::Poly(f.clone());
        Self(if bare { vec![poly] } else { vec![Symbol::Typed("(".into()), poly, Symbol::Typed(")".into())] })
    }

    pub fn write(&self, notation: Notation) -> String {
        let mut out = String::new();
        self.0.iter().for_each(|symbol| symbol.write(notation, &mut out));
        out
    }
}

impl Symbol {
    pub fn write(&self, notation: Notation, out: &mut String) {
        match (self, notation) {
            (Self::Typed(text) | Self::Words(text), Notation::Plain) => out.push_str(text),
            (Self::Typed(text), Notation::Latex) => latex::typed(text, out),
            (Self::Typed(text), Notation::Html) => html::typed(text, out),
            (Self::Words(text), Notation::Latex) => out.extend(["\\text{", &latex::escape(text), "}"]),
            (Self::Words(text), Notation::Html) => out.push_str(&html::escape(text)),
            (Self::Named(Named(letter, index)), _) => notation.name(&format!("{letter}{}", index + 1), out),
            (Self::Number(n), _) => notation.number(n, out),
            (Self::Marked(f), Notation::Latex) if !f.is_zero() && f.lc().bits() < 100 => {
                notation.marked_polynomial(f, ["\\underline{", "}"], out);
            }
            (Self::Marked(f), Notation::Html) => notation.marked_polynomial(f, ["<span class=lead>", "</span>"], out),
            (Self::Exponent(e), _) => notation.exponent(*e, out),
            (Self::Decimal(decimal), _) => notation.decimal(decimal, out),
            (Self::Ascending(f), _) if !f.is_zero() => {
                f.terms()
                    .iter()
                    .rev()
                    .enumerate()
                    .for_each(|(place, term)| notation.term(f.ring(), term, place == 0, out));
            }
            (Self::Poly(f) | Self::Marked(f) | Self::Ascending(f), _) => notation.polynomial(f, out),
        }
    }
}

impl Part for Symbol {
    fn symbols(self) -> Vec<Symbol> {
        vec![self]
    }
}

impl Part for Formula {
    fn symbols(self) -> Vec<Symbol> {
        self.0
    }
}

/// Inside a formula, a line's words stay words.
impl Part for Line {
    fn symbols(self) -> Vec<Symbol> {
        let symbols = |run| match run {
            Run::Words(text) => vec![Symbol::Words(text)],
            Run::Math(formula) => formula.0,
        };
        self.0.into_iter().flat_map(symbols).collect()
    }
}

impl Part for Named {
    fn symbols(self) -> Vec<Symbol> {
        vec![Symbol::Named(self)]
    }
}

impl Part for &Poly {
    fn symbols(self) -> Vec<Symbol> {
        vec![Symbol::Poly(self.clone())]
    }
}

impl Part for usize {
    fn symbols(self) -> Vec<Symbol> {
        vec![Symbol::Typed(self.to_string())]
    }
}

impl Part for &str {
    fn symbols(self) -> Vec<Symbol> {
        vec![Symbol::Words(self.into())]
    }
}
