//! The parts of a page, before a format is chosen.

use super::picture::{self, Picture};
use super::text_value::fits;
use super::{Report, Tone};
use crate::algebra::poly::Poly;
use crate::eval::{Form, Table, Value};
use crate::notation::{Formula, Line, Notation, Run, say};
use std::io::{self, Write};

pub enum Block<'a> {
    Title(&'a str),
    /// Paragraphs, with code between backticks.
    Prose(&'a str),
    Statement(&'a str),
    /// A result that is a formula, with the name that it was bound to.
    Value(Option<&'a str>, &'a Value),
    Picture(&'a dyn Picture),
    /// The arguments of `print`.
    Print(&'a [Value]),
    Verbatim(&'a str),
    Error(&'a Report),
    /// Starts a trace, or a part of one.
    Heading(Line),
    /// A line of a trace, indented `depth` times.
    Line {
        depth: usize,
        tone: Tone,
        line: Line,
    },
    /// Some space, where a new step begins.
    Gap,
    /// Starts a table. `sample` holds rows to measure the columns by, so that the real ones can stream.
    Table {
        depth: usize,
        headers: &'a [&'a str],
        sample: &'a [Vec<Line>],
        fold: Option<Fold>,
    },
    Row(&'a [Line]),
    TableEnd {
        folds: bool,
    },
}

/// How a table that can be folded away starts out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fold {
    Open,
    Closed,
}

pub trait Typesetter {
    fn set(&mut self, block: Block, out: &mut dyn Write) -> io::Result<()>;

    /// Any value, with what it assumes is not zero. A value that is not shown is [`Value::Nothing`].
    fn set_result(
        &mut self,
        name: Option<&str>,
        value: &Value,
        conditions: &[Poly],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match (value, value.form(), picture::of(value)) {
            (Value::Nothing, ..) => {}
            (_, Some(Form::Table(table)), _) => self.set_table(table, out)?,
            (.., Some(picture)) => self.set(Block::Picture(picture), out)?,
            (Value::Text(_), ..) if name.is_some() => self.set(Block::Value(name, value), out)?,
            _ => self.set(value.as_text().map_or(Block::Value(name, value), Block::Verbatim), out)?,
        }
        match conditions {
            [] => Ok(()),
            _ => self.set(Block::Line { depth: 0, tone: Tone::Plain, line: conditions_line(conditions) }, out),
        }
    }

    fn set_table(&mut self, table: &Table, out: &mut dyn Write) -> io::Result<()> {
        self.set(Block::Table { depth: 0, headers: &table.headers, sample: &table.rows, fold: None }, out)?;
        table.rows.iter().try_for_each(|row| self.set(Block::Row(row), out))?;
        self.set(Block::TableEnd { folds: false }, out)?;
        self.set(Block::Line { depth: 0, tone: Tone::Plain, line: table.caption.clone() }, out)
    }
}

pub fn conditions_line(conditions: &[Poly]) -> Line {
    say!("assuming ${}$", Formula::joined(conditions.iter().map(|f| say!("${} ≠ 0$", f)), ", "))
}

/// The paragraphs of prose, each as its pieces: the text, and whether it is code.
pub fn paragraphs(prose: &str) -> impl Iterator<Item = Vec<(String, bool)>> {
    prose.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty()).map(|paragraph| {
        let text = super::printable(paragraph).split_whitespace().collect::<Vec<_>>().join(" ");
        if text.matches('`').count() % 2 == 1 {
            return vec![(text, false)];
        }
        text.split('`')
            .map(String::from)
            .zip([false, true].into_iter().cycle())
            .filter(|(piece, _)| !piece.is_empty())
            .collect()
    })
}

/// A value for a document: a long list or ideal has a line for each element.
pub fn value_lines(value: &Value) -> Vec<Line> {
    if let Value::Made(made) = value
        && let Some(lines) = made.lines(Notation::Latex)
    {
        return lines;
    }
    let (open, items, close) = match value {
        Value::List(items) => ("[", items.to_vec(), "]"),
        Value::Ideal(ideal) => ("⟨", ideal.generators().iter().cloned().map(Value::Poly).collect(), "⟩"),
        _ => ("", Vec::new(), ""),
    };
    if items.len() < 2 || fits(value, 100) || items.iter().all(|item| fits(item, 16)) {
        return vec![say!("${}$", value.formula(Notation::Latex))];
    }
    let line = |(place, item): (usize, &Value)| {
        let mut formula = Formula::default();
        formula.typed(if place == 0 { open } else { "" });
        formula.push(item.formula(Notation::Latex));
        formula.typed(if place + 1 == items.len() { close } else { "," });
        say!("${}$", formula)
    };
    items.iter().enumerate().map(line).collect()
}

/// What `print` writes: its arguments with a space between them, strings bare.
pub fn printed(values: &[Value], notation: Notation) -> Line {
    let run = |value: &Value| match value.as_text() {
        Some(text) => Run::Words(text.to_string()),
        None => Run::Math(value.formula(notation)),
    };
    Line(itertools::intersperse(values.iter().map(run), Run::Words(" ".into())).collect())
}

/// A line in a document's markup, given how it writes words and formulas.
pub fn marked_up(line: &Line, words: impl Fn(&str) -> String, math: impl Fn(&Formula) -> String) -> String {
    let run = |run: &Run| match run {
        Run::Words(text) => words(&super::printable(text)),
        Run::Math(formula) => math(formula),
    };
    line.0.iter().map(run).collect()
}
