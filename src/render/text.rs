//! Blocks as plain or coloured text.

use super::block::{Block, Typesetter, paragraphs, printed};
use super::{Style, Tone, printable, staircase, text_value};
use crate::algebra::poly::Poly;
use crate::eval::Value;
use crate::notation::{Formula, Line, Named, Notation, Run, Symbol, plain};
use console::measure_text_width;
use itertools::Itertools;
use std::io::{self, Write};

const GUTTER: usize = 2;

pub struct Text {
    style: Style,
    /// The indentation and the column widths of the table being set.
    table: (usize, Vec<usize>),
    /// Whether the last line written was blank.
    spaced: bool,
}

impl Text {
    pub fn new(style: Style) -> Self {
        Self { style, table: (0, Vec::new()), spaced: true }
    }

    fn line(&self, line: &Line, tone: Tone) -> String {
        let mut text = String::new();
        for run in &line.0 {
            match run {
                Run::Words(words) => text += &self.words(&self.style.plainly(words), tone),
                Run::Math(Formula(symbols)) => symbols.iter().for_each(|symbol| text += &self.symbol(symbol, tone)),
            }
        }
        text
    }

    /// Painted one by one, so that no colour runs over a line break.
    fn words(&self, words: &str, tone: Tone) -> String {
        printable(words).split(' ').map(|word| self.style.paint(word, tone)).join(" ")
    }

    fn symbol(&self, symbol: &Symbol, tone: Tone) -> String {
        let mut text = String::new();
        match symbol {
            Symbol::Marked(f) if self.style.colour => return highlighted(f, self.style),
            Symbol::Marked(f) if f.terms().len() > 1 => {
                text = format!("{}   (lt:\u{a0}{})", plain(f), plain(&f.ring().term(f.lt().clone())));
            }
            Symbol::Named(Named(letter, index)) if !self.style.ascii => {
                let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
                text.extend(std::iter::once(*letter).chain((index + 1).to_string().bytes().filter_map(subscript)));
            }
            Symbol::Typed(typed) => text = self.style.plainly(&typed.replace('*', "·")),
            other => other.write(Notation::Plain, &mut text),
        }
        self.words(&text, if tone == Tone::Faint { tone } else { Tone::Plain })
    }

    fn start_table(&mut self, depth: usize, headers: &[&str], sample: &[Vec<Line>]) {
        let natural = |(column, header): (usize, &&str)| {
            sample
                .iter()
                .map(|row| measure_text_width(&self.line(&row[column], Tone::Plain)))
                .fold(header.len(), usize::max)
        };
        let mut widths: Vec<usize> = headers.iter().enumerate().map(natural).collect();
        let room = self.style.columns.unwrap_or(240).saturating_sub(2 * depth + GUTTER * (headers.len() - 1));
        let fitting = |cap: &usize| widths.iter().map(|width| width.min(cap)).sum::<usize>() <= room;
        let cap = (8..=room).rev().find(fitting).unwrap_or(8);
        widths.iter_mut().for_each(|width| *width = cap.min(*width));
        // Rows beyond the sample may be longer, and the last column can take what is spare.
        let (last, others) = widths.split_last_mut().expect("a table has a column");
        *last = room.saturating_sub(others.iter().sum()).max(*last);
        self.table = (2 * depth, widths);
    }

    fn row(&self, cells: impl Iterator<Item = String>) -> Vec<String> {
        let (indent, widths) = &self.table;
        let cells: Vec<Vec<String>> = cells.zip(widths).map(|(cell, &width)| wrap(&cell, Some(width), 0, 1)).collect();
        let line = |k: usize| {
            let (mut line, mut start) = (String::new(), *indent);
            for (cell, width) in cells.iter().zip(widths) {
                let padding = start.saturating_sub(measure_text_width(&line)).max(usize::from(!line.is_empty()));
                line.extend([" ".repeat(padding).as_str(), cell.get(k).map_or("", String::as_str)]);
                start += width + GUTTER;
            }
            line.trim_end().to_string()
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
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
    fn set(&mut self, block: Block, out: &mut dyn Write) -> io::Result<()> {
        let (style, blank) = (self.style, || vec![String::new()]);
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
            Block::Value(_, Value::Table(table)) => return self.set_table(table, out),
            Block::Value(_, Value::Staircase(picture)) => {
                let caption = staircase::caption(picture)
                    .into_iter()
                    .flat_map(|line| wrap(&self.line(&line, Tone::Plain), style.columns, 0, 2));
                staircase::text(picture, style).into_iter().chain(caption).collect()
            }
            Block::Value(name, value) => {
                self.spaced = false;
                return text_value::write(name, value, style, out);
            }
            Block::Print(values) => {
                self.spaced = false;
                return writeln!(out, "{}", printable(&printed(values, Notation::Plain).plain()));
            }
            Block::Verbatim(text) => vec![printable(text)],
            Block::Heading(line) => [blank(), wrap(&self.line(&line, Tone::Strong), style.columns, 0, 4)].concat(),
            Block::Line { depth, tone, line } => wrap(&self.line(&line, tone), style.columns, 2 * depth, 4),
            Block::Gap => blank(),
            Block::Table { depth, headers, sample, .. } => {
                self.start_table(depth, headers, sample);
                self.row(headers.iter().map(|header| self.words(header, Tone::Faint)))
            }
            Block::Row(cells) => self.row(cells.iter().map(|cell| self.line(cell, Tone::Plain))),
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

/// A polynomial with its leading term in colour.
pub(super) fn highlighted(f: &Poly, style: Style) -> String {
    let marked = style.paint("\0", Tone::Lead);
    let (open, close) = marked.split_once('\0').unwrap_or_default();
    let mut text = String::new();
    Notation::Plain.marked_polynomial(f, [open, close], &mut text);
    text
}

/// Breaks at spaces, but keeps a sign with the term after it: a line that starts with a sign, indented, reads back.
pub fn wrap(text: &str, columns: Option<usize>, indent: usize, hanging: usize) -> Vec<String> {
    let mut lines = vec![" ".repeat(indent)];
    let mut used = indent;
    let is_sign = |word: &str| matches!(&*console::strip_ansi_codes(word), "+" | "-" | "=");
    let mut words = text.split(' ');
    let mut is_first = true;
    while let Some(word) = words.next() {
        let glued = if is_sign(word) { words.next() } else { None };
        let word = std::iter::once(word).chain(glued).join(" ").replace('\u{a0}', " ");
        let width = measure_text_width(&word);
        let mut last = lines.len() - 1;
        if !is_first && width > 0 && columns.is_some_and(|columns| used + 1 + width > columns) {
            let kept = lines[last].trim_end().len();
            lines[last].truncate(kept);
            lines.push(" ".repeat(indent + hanging));
            (used, last) = (indent + hanging, last + 1);
        } else if !is_first {
            lines[last].push(' ');
            used += 1;
        }
        lines[last] += &word;
        (used, is_first) = (used + width, false);
    }
    lines
}
