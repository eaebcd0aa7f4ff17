//! What the formats that are read by people have in common.

use super::matrix;
use crate::notation::{Bracket, Formula, Line, Notation, Piece, say};
use crate::page::{Block, Layout, printable};
use crate::value::Value;
use std::io::{self, Write};

pub trait Typesetter {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()>;
}

/// A result, with the name that it was bound to. `screen` is the height of the terminal that it goes to.
pub fn result_blocks(name: Option<&str>, value: &Value, screen: Option<usize>) -> Vec<Block> {
    let name = name.map(String::from);
    match value.layout() {
        Layout::Nothing => Vec::new(),
        Layout::Formula(formula) => vec![Block::Formula(name, formula)],
        Layout::Lines(lines) => vec![Block::Lines(name, lines)],
        Layout::Table(table) => table.blocks(screen),
        Layout::Picture(picture) => vec![Block::Picture(picture)],
        Layout::Text(_) if name.is_some() => vec![Block::Formula(name, value.formula())],
        Layout::Text(text) | Layout::Verbatim(text) => vec![Block::Verbatim(text)],
    }
}

/// A result in a document: a long list or ideal has a line for each element.
pub fn formula_lines(formula: &Formula) -> Vec<Line> {
    match formula {
        Formula::Enclosed(
            bracket @ (Bracket::Square | Bracket::Ideal | Bracket::Module { .. } | Bracket::System),
            items,
        ) if items.len() > 1 && !formula.fits(100) && !items.iter().all(|item| item.fits(16)) => {
            let [open, close] = bracket.marks(Notation::Latex);
            let line = |(place, item): (usize, &Formula)| {
                let before = if place == 0 { open } else { "" };
                let after = if place + 1 == items.len() { close } else { "," };
                say!("${}{}{}$", Formula::typed(before), item.clone(), Formula::typed(after))
            };
            items.iter().enumerate().map(line).collect()
        }
        Formula::Matrix(rows) | Formula::Grid(rows) => matrix::parts(rows),
        _ => vec![say!("${}$", formula.clone())],
    }
}

/// What `print` writes: its arguments with a space between them, strings bare.
pub fn printed(values: &[Value]) -> Line {
    let piece = |value: &Value| match value.layout() {
        Layout::Text(text) | Layout::Verbatim(text) => Piece::Words(text),
        Layout::Formula(formula) => Piece::Math(formula),
        Layout::Nothing | Layout::Lines(_) | Layout::Table(_) | Layout::Picture(_) => Piece::Math(value.formula()),
    };
    Line::joined(values.iter().map(|value| Line(vec![piece(value)])), " ")
}

/// A line in a document's markup, given how it writes words and formulas.
pub fn marked_up(line: &Line, words: impl Fn(&str) -> String, math: impl Fn(&Formula) -> String) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => words(&printable(text)),
        Piece::Math(formula) => math(formula),
    };
    line.0.iter().map(piece).collect()
}
