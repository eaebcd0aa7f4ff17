//! Blocks as plain or coloured text.

use super::picture::terminal;
use super::text_table::Columns;
use super::typesetter::Typesetter;
use super::{matrix, text_line, text_prose, text_value};
use crate::algebra::Context;
use crate::notation::Line;
use crate::page::{Block, Style, Tone, printable, wrap};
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
        text_line::line(line, tone, self.style)
    }

    fn cells(&self, row: &[Line]) -> Vec<String> {
        row.iter().map(|cell| self.line(cell, Tone::Plain)).collect()
    }
}

impl Typesetter for Text {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let style = self.style;
        let blank = || vec![String::new()];
        let lines = match block {
            Block::Title(title) => [blank(), text_prose::title(title, style), blank()].concat(),
            Block::Prose(prose) => [text_prose::lines(prose, style), blank()].concat(),
            Block::Statement(text) => {
                let prompts = std::iter::once("> ").chain(std::iter::repeat("  "));
                prompts
                    .zip(printable(text).lines())
                    .map(|(prompt, line)| style.paint(&[prompt, line].concat(), Tone::Code))
                    .collect()
            }
            Block::Picture(scene) => terminal::draw(scene, style),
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
            Block::Line { depth, line, .. } if let Some(rows) = line.as_matrix() => {
                matrix::aligned(rows, 2 * depth, style)
            }
            Block::Line { depth, tone, line } => wrap(&self.line(line, *tone), style.columns, 2 * depth, 4),
            Block::Gap => blank(),
            Block::Table { depth, headers, sample, .. } => {
                let headers = headers.iter().map(|header| text_line::words(header, Tone::Faint, style)).collect();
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
