//! Blocks as plain or coloured text.

use super::text_table::Columns;
use super::text_value;
use super::typesetter::{Typesetter, paragraphs};
use crate::algebra::Context;
use crate::page::{Block, Style, Tone, printable, wrap};

use crate::notation::{Formula, Label, Line, Notation, Piece, plain, stem_and_subscript};

use itertools::Itertools;
use std::io::{self, Write};

pub struct Text {
    style: Style,
    /// Lends its threads to long results.
    cx: Option<Context>,
    table: Columns,
    /// Whether the last line written was blank.
    spaced: bool,
}

impl Text {
    pub fn new(style: Style) -> Self {
        Self { style, cx: None, table: Columns::default(), spaced: true }
    }

    /// Without blank ones at the end.
    pub fn lines_of(blocks: &[Block], style: Style) -> Vec<String> {
        let mut text = Self::new(style);
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        _ = blocks.iter().try_for_each(|block| text.set(block, &mut bytes));
        String::from_utf8_lossy(&bytes).trim_end().lines().map(String::from).collect()
    }

    pub(super) fn with_threads_of(self, cx: Option<&Context>) -> Self {
        Self { cx: cx.cloned(), ..self }
    }

    fn line(&self, line: &Line, tone: Tone) -> String {
        let mut text = String::new();
        for piece in &line.0 {
            match piece {
                Piece::Words(words) => text += &self.words(&self.style.plainly(words), tone),
                Piece::Math(formula) => {
                    formula.visit_parts(Notation::Plain, &mut |part| text += &self.part(part, tone))
                }
            }
        }
        text
    }

    /// Painted one by one, so that no colour runs over a line break.
    fn words(&self, words: &str, tone: Tone) -> String {
        printable(words).split(' ').map(|word| self.style.paint(word, tone)).join(" ")
    }

    fn part(&self, part: &Formula, tone: Tone) -> String {
        let mut text = String::new();
        match part {
            Formula::Marked(f) if self.style.colour => return self.style.highlighted(f),
            Formula::Marked(f) if f.terms().len() > 1 => {
                text = format!("{}   (lt:\u{a0}{})", plain(f), plain(&f.ring().term(f.lt().clone())));
            }
            Formula::Label(Label(name)) if !self.style.ascii => text = with_subscript(name),
            Formula::Typed(typed) => text = self.style.plainly(&typed.replace('*', "·")),
            other => other.write_to(Notation::Plain, &mut text),
        }
        self.words(&text, if tone == Tone::Faint { tone } else { Tone::Plain })
    }

    fn cells(&self, row: &[Line]) -> Vec<String> {
        row.iter().map(|cell| self.line(cell, Tone::Plain)).collect()
    }

    fn prose(&self, prose: &str) -> Vec<String> {
        let piece = |(text, is_code): (String, bool)| match (is_code, self.style.colour) {
            (true, false) => format!("`{text}`"),
            (true, true) => self.words(&text, Tone::Code),
            _ => text,
        };
        let width = self.style.columns.unwrap_or(80).min(100);
        let paragraph =
            |pieces: Vec<_>| wrap(&self.style.plainly(&pieces.into_iter().map(piece).join("")), Some(width), 0, 0);
        itertools::intersperse(paragraphs(prose).map(paragraph), vec![String::new()]).flatten().collect()
    }
}

impl Typesetter for Text {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let style = self.style;
        let blank = || vec![String::new()];
        let lines = match block {
            Block::Title(title) => {
                [blank(), vec![style.paint(&printable(&style.plainly(title)), Tone::Strong)], blank()].concat()
            }
            Block::Prose(prose) => [blank(), self.prose(prose), blank()].concat(),
            Block::Statement(text) => {
                let prompts = std::iter::once("> ").chain(std::iter::repeat("  "));
                prompts
                    .zip(printable(text).lines())
                    .map(|(prompt, line)| style.paint(&[prompt, line].concat(), Tone::Code))
                    .collect()
            }
            Block::Picture(picture) => {
                let caption = picture
                    .caption()
                    .into_iter()
                    .flat_map(|line| wrap(&self.line(&line, Tone::Plain), style.columns, 0, 2));
                picture.text(style).into_iter().chain(caption).collect()
            }
            Block::Formula(name, formula) => {
                self.spaced = false;
                return text_value::write(name.as_deref(), formula, style, self.cx.as_ref(), out);
            }
            Block::Lines(name, lines) => {
                self.spaced = false;
                return text_value::write_lines(name.as_deref(), lines, style, out);
            }
            Block::Print(lines) => {
                self.spaced = false;
                let text = printable(&lines.iter().map(Line::plain).join("\n"));
                return writeln!(out, "{}", text.replace('≈', style.pick("≈", "~")));
            }
            Block::Verbatim(text) => {
                self.spaced = false;
                return writeln!(out, "{}", printable(text));
            }
            Block::Heading(line) => [blank(), wrap(&self.line(line, Tone::Strong), style.columns, 0, 4)].concat(),
            Block::Line { depth, tone, line } => wrap(&self.line(line, *tone), style.columns, 2 * depth, 4),
            Block::Gap => blank(),
            Block::Table { depth, headers, sample, .. } => {
                let headers = headers.iter().map(|header| self.words(header, Tone::Faint)).collect();
                self.table = Columns::new(
                    headers,
                    &sample.iter().map(|row| self.cells(row)).collect_vec(),
                    2 * depth,
                    style.columns,
                );
                self.table.header()
            }
            Block::Row(cells) => self.table.row(&self.cells(cells)),
            Block::TableEnd { .. } | Block::Error(_) => Vec::new(),
        };
        for line in lines {
            if !(std::mem::replace(&mut self.spaced, line.is_empty()) && line.is_empty()) {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    }
}

/// `f12` as `f₁₂`. A name with letters in its subscript stays as it is.
fn with_subscript(name: &str) -> String {
    let (stem, subscript) = stem_and_subscript(name);
    let digits: Option<String> = subscript.chars().map(|c| char::from_u32('₀' as u32 + c.to_digit(10)?)).collect();
    digits.map_or(name.into(), |digits| [stem, &digits].concat())
}
