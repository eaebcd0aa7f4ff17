//! Sentences with formulas in them, before a format is chosen.

use super::{Formula, Notation};
use crate::algebra::poly::Poly;

#[derive(Clone, Debug, Default)]
pub struct Line(pub Vec<Piece>);

#[derive(Clone, Debug)]
pub enum Piece {
    Words(String),
    Math(Formula),
}

/// Builds a [`Line`] from a template in which `$…$` encloses a formula, and each `{}` takes the next argument, which
/// is anything that makes a [`Formula`].
macro_rules! say {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::notation::Line::fill($template, vec![$($crate::notation::Formula::from($part)),*])
    };
}
pub(crate) use say;

/// Says that none of these polynomials in the parameters is zero.
pub fn conditions_line(conditions: &[Poly]) -> Line {
    say!("assuming ${}$", Formula::joined(conditions.iter().map(|f| say!("${} ≠ 0$", f)), ", "))
}

/// Says that some polynomials are zero and others are not, as that is typed.
pub fn signs_line(zero: &[Poly], nonzero: &[Poly]) -> Line {
    let conditions = zero.iter().map(|f| say!("${} = 0$", f)).chain(nonzero.iter().map(|f| say!("${} != 0$", f)));
    if zero.is_empty() && nonzero.is_empty() { say!("always") } else { Line::joined(conditions, ", ") }
}

impl Line {
    pub fn fill(template: &str, parts: Vec<Formula>) -> Self {
        let mut parts = parts.into_iter();
        let mut line = Self::default();
        for (segment, in_formula) in template.split('$').zip([false, true].into_iter().cycle()) {
            let mut row = Vec::new();
            for (place, literal) in segment.split("{}").enumerate() {
                if place > 0 {
                    row.extend(parts.next());
                }
                if !literal.is_empty() {
                    row.push(if in_formula { Formula::typed(literal) } else { literal.into() });
                }
            }
            if in_formula {
                line.0.push(Piece::Math(Formula::Row(row)));
                continue;
            }
            row.into_iter().for_each(|part| line.push(part));
        }
        line
    }

    /// Outside a formula, what is typed counts as words.
    fn push(&mut self, part: Formula) {
        match part {
            Formula::Row(parts) => parts.into_iter().for_each(|part| self.push(part)),
            Formula::Words(text) | Formula::Typed(text) => self.0.push(Piece::Words(text)),
            other => self.0.push(Piece::Math(other)),
        }
    }

    pub fn then(mut self, more: Line) -> Self {
        self.0.extend(more.0);
        self
    }

    /// The lines one after the other, with some words between.
    pub fn joined(lines: impl IntoIterator<Item = Line>, separator: &str) -> Self {
        itertools::intersperse(lines, Self(vec![Piece::Words(separator.into())])).fold(Self::default(), Self::then)
    }

    /// The rows of the matrix that is all there is to the line.
    pub fn as_matrix(&self) -> Option<&[Vec<Formula>]> {
        let [Piece::Math(formula)] = &self.0[..] else { return None };
        let mut formula = formula;
        while let Formula::Row(parts) = formula
            && let [only] = &parts[..]
        {
            formula = only;
        }
        if let Formula::Matrix(rows) = formula { Some(rows) } else { None }
    }

    pub fn plain(&self) -> String {
        let text = |piece: &Piece| match piece {
            Piece::Words(text) => text.clone(),
            Piece::Math(formula) => formula.write(Notation::Plain),
        };
        self.0.iter().map(text).collect()
    }
}

/// Inside a formula, a line's words stay words.
impl From<Line> for Formula {
    fn from(line: Line) -> Self {
        let part = |piece| match piece {
            Piece::Words(text) => Self::Words(text),
            Piece::Math(formula) => formula,
        };
        Self::Row(line.0.into_iter().map(part).collect())
    }
}
