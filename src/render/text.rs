//! Blocks as plain or coloured text.

use super::block::{Block, Typesetter, paragraphs, printed};
use super::text_table::Layout;
use super::{Style, Tone, printable, text_value};
use crate::algebra::Context;
use crate::algebra::poly::Poly;
use crate::notation::{Formula, Line, Named, Notation, Run, Symbol, plain};
use console::measure_text_width;
use itertools::Itertools;
use std::io::{self, Write};

pub struct Text {
    style: Style,
    /// Lends its threads to long results.
    cx: Option<Context>,
    table: Layout,
    /// Whether the last line written was blank.
    spaced: bool,
}

impl Text {
    pub fn new(style: Style) -> Self {
        Self { style, cx: None, table: Layout::default(), spaced: true }
    }

    pub(super) fn with_threads_of(self, cx: Option<&Context>) -> Self {
        Self { cx: cx.cloned(), ..self }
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
            Block::Picture(picture) => {
                let caption = picture
                    .caption()
                    .into_iter()
                    .flat_map(|line| wrap(&self.line(&line, Tone::Plain), style.columns, 0, 2));
                picture.text(style).into_iter().chain(caption).collect()
            }
            Block::Value(name, value) => {
                self.spaced = false;
                return text_value::write(name, value, style, self.cx.as_ref(), out);
            }
            Block::Print([value]) if value.kind() == "solutions" => {
                self.spaced = false;
                return text_value::write(None, value, Style { columns: None, ..style }, None, out);
            }
            Block::Print(values) => {
                self.spaced = false;
                let text = printable(&printed(values, Notation::Plain).plain());
                return writeln!(out, "{}", text.replace('≈', style.pick("≈", "~")));
            }
            Block::Verbatim(text) => {
                self.spaced = false;
                return writeln!(out, "{}", printable(text));
            }
            Block::Heading(line) => [blank(), wrap(&self.line(&line, Tone::Strong), style.columns, 0, 4)].concat(),
            Block::Line { depth, tone, line } => wrap(&self.line(&line, tone), style.columns, 2 * depth, 4),
            Block::Gap => blank(),
            Block::Table { depth, headers, sample, .. } => {
                let headers = headers.iter().map(|header| self.words(header, Tone::Faint)).collect();
                self.table = Layout::new(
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
