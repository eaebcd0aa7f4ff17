//! A result as text. It is written element by element, since it may run to tens of megabytes.

use super::{matrix, text_line};
use crate::algebra::Context;
use crate::algebra::poly::Poly;
use crate::page::{Style, Tone, printable, wrap};

use crate::notation::{Bracket, Formula, Line, LongPrinter, Notation};
use itertools::Itertools;
use std::io::{self, Write};

/// A list that would be longer has a line for each element.
const LINE: usize = 100;
/// A terminal shortens a value with more characters.
const SCREENS: usize = 6000;
/// A list with more characters is worth the threads.
const BATCH: usize = 1 << 15;

pub fn write(
    name: Option<&str>,
    formula: &Formula,
    style: Style,
    cx: Option<&Context>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let prefix = name.map_or(String::new(), |name| format!("{name} = "));
    if let (Formula::Enclosed(Bracket::Square, items), Some(cx), None, None, false) =
        (formula, cx, name, style.columns, style.colour)
    {
        let polys: Option<Vec<&Poly>> =
            items.iter().map(|item| if let Formula::Poly(f) = item { Some(f) } else { None }).collect();
        if let Some(polys) = polys.filter(|_| !formula.fits(BATCH)) {
            return write_long_list(&polys, cx, out);
        }
    }
    let shortens = style.columns.is_some() && !formula.fits(SCREENS);
    let indent = if name.is_some() { 2 } else { 0 };
    let aligned = match formula {
        Formula::Matrix(rows) if style.columns.is_some() && !shortens => Some(matrix::aligned(rows, indent, style)),
        Formula::Grid(rows) => Some(matrix::grid(rows, indent, style)),
        _ => None,
    };
    if let Some(lines) = aligned {
        name.map_or(Ok(()), |name| writeln!(out, "{name} ="))?;
        return lines.iter().try_for_each(|line| writeln!(out, "{line}"));
    }
    let mut writer = Writer { style, room: shortens.then_some(SCREENS / 4), out };
    writer.value(formula, 0, &prefix, "")?;
    if shortens { note_shortened(name, style, out) } else { Ok(()) }
}

fn note_shortened(name: Option<&str>, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let note = format!("(shortened; `print({})` shows it all)", name.unwrap_or("ans"));
    writeln!(out, "{}", style.paint(&note, Tone::Faint))
}

/// A line breaks between coordinates, if it can.
pub fn write_lines(name: Option<&str>, lines: &[Line], style: Style, out: &mut dyn Write) -> io::Result<()> {
    name.map_or(Ok(()), |name| writeln!(out, "{name} ="))?;
    let mut room = if style.columns.is_some() { SCREENS } else { usize::MAX };
    for (place, line) in lines.iter().enumerate() {
        let text = with_asides(&line.clone().into(), style);
        if room < text.len() && place > 0 {
            writeln!(out, "... {} more", lines.len() - place)?;
            return note_shortened(name, style, out);
        }
        room = room.saturating_sub(text.len().max(LINE));
        let glued = |part: &str| if part.len() < 50 { part.replace(' ', "\u{a0}") } else { part.into() };
        let text = text.split(", ").map(glued).collect::<Vec<_>>().join(", ");
        wrap(&text, style.columns, if name.is_some() { 2 } else { 0 }, 4)
            .iter()
            .try_for_each(|line| writeln!(out, "{line}"))?;
    }
    Ok(())
}

/// As plain text. A terminal has a dimmed decimal beside each exact number that is irrational or long.
fn with_asides(formula: &Formula, style: Style) -> String {
    let plain = |formula: &Formula| style.plainly(&formula.write(Notation::Plain));
    let mut text = String::new();
    if style.columns.is_some() { formula.with_asides() } else { formula.clone() }.visit_parts(
        Notation::Plain,
        &mut |part| match part {
            Formula::Aside(about) => text += &format!(" {}", text_line::words(&plain(about), Tone::Faint, style)),
            _ => text += &plain(part),
        },
    );
    text
}

/// Whether it is an exact number, or a point.
fn is_located(formula: &Formula) -> bool {
    match formula {
        Formula::Row(parts) => matches!(parts.first(), Some(Formula::Located(_))),
        other => matches!(other, Formula::Located(_)),
    }
}

/// Threads put a batch each into words, while the batches before are sent out.
fn write_long_list(polys: &[&Poly], cx: &Context, out: &mut dyn Write) -> io::Result<()> {
    let mut printers: Vec<LongPrinter> = (0..cx.threads()).map(|_| LongPrinter::default()).collect();
    let mut ready = vec![String::new(); cx.threads()];
    let mut next = ready.clone();
    let mut rest = polys;
    ready[0].push('[');
    while ready.iter().any(|text| !text.is_empty()) {
        let tasks = printers.iter_mut().zip(&mut next).map(|(printer, text)| {
            let mut size = 0;
            let last = rest.iter().position(|f| {
                size += f.term_count() * (20 + f.typical_bits() / 2);
                size > 32 * BATCH
            });
            let is_first = rest.len() == polys.len();
            (printer, text, is_first, rest.split_off(..last.map_or(rest.len(), |last| last + 1)).unwrap_or_default())
        });
        let put_into_words = || {
            cx.map(tasks, |(printer, text, is_first, batch)| {
                text.clear();
                for (place, f) in batch.iter().enumerate() {
                    text.push_str(if is_first && place == 0 { "\n  " } else { ",\n  " });
                    printer.write(f, text);
                }
                Ok(())
            })
        };
        let (sent, written) =
            cx.beside(|| ready.iter().try_for_each(|text| out.write_all(text.as_bytes())), put_into_words);
        sent.and(written.map_err(|_| io::ErrorKind::Interrupted.into()))?;
        std::mem::swap(&mut ready, &mut next);
    }
    writeln!(out, "\n]")
}

struct Writer<'a> {
    style: Style,
    /// Roughly the characters that a value may take, when shortening.
    room: Option<usize>,
    out: &'a mut dyn Write,
}

impl Writer<'_> {
    fn value(&mut self, formula: &Formula, depth: usize, before: &str, after: &str) -> io::Result<()> {
        let line = self.style.columns.map_or(LINE, |columns| columns.min(LINE));
        let ([open, close], items) = match formula {
            Formula::Enclosed(
                bracket @ (Bracket::Square | Bracket::Ideal | Bracket::Module { .. } | Bracket::System),
                items,
            ) if !items.is_empty() => (bracket.marks(Notation::Plain), items),
            _ => return self.line(depth, &[before, &self.leaf(formula), after]),
        };
        if formula.fits(line.saturating_sub(2 * depth + before.len() + after.len())) {
            return self.line(depth, &[before, &self.leaf(formula), after]);
        }
        self.line(depth, &[before, open])?;
        let outer = self.room;
        let shown = outer.map_or(usize::MAX, |room| (room / LINE).max(2));
        self.room = outer.map(|room| (room / items.len().min(shown)).max(LINE / 2));
        for (place, item) in items.iter().enumerate() {
            if place + 1 == items.len() {
                self.value(item, depth + 1, "", "")?;
            } else if place + 1 < shown {
                self.value(item, depth + 1, "", ",")?;
            } else if place + 1 == shown {
                self.line(depth + 1, &[&self.style.paint(&format!("... {} more", items.len() - shown), Tone::Faint)])?;
            }
        }
        self.room = outer;
        self.line(depth, &[close, after])
    }

    /// On one line.
    fn leaf(&self, formula: &Formula) -> String {
        match formula {
            Formula::Enclosed(bracket, items) => {
                let [open, close] = bracket.marks(Notation::Plain);
                [open, &items.iter().map(|item| self.leaf(item)).join(", "), close].concat()
            }
            Formula::Poly(f) => self.poly(f),
            located if is_located(located) && self.room.is_none() => with_asides(located, self.style),
            // A string is the user's own, and keeps its characters.
            Formula::Words(text) => elide(&printable(text), self.room.unwrap_or(usize::MAX)),
            other => {
                elide(&self.style.plainly(&printable(&other.write(Notation::Plain))), self.room.unwrap_or(usize::MAX))
            }
        }
    }

    fn poly(&self, f: &Poly) -> String {
        let Some(room) = self.room.filter(|_| !f.is_zero()) else {
            return Style { colour: self.style.colour && f.as_constant().is_none(), ..self.style }.highlighted(f);
        };
        let mut text = String::new();
        for (place, term) in f.terms().iter().enumerate() {
            if text.len() + 20 > room && place > 0 {
                return text
                    + &self.style.paint(&format!(" +\u{a0}...\u{a0}({}\u{a0}terms)", f.terms().len()), Tone::Faint);
            }
            let mut written = String::new();
            Notation::Plain.term(f.ring(), term, place == 0, &mut written);
            text +=
                &self.style.paint(&elide(&written, room.max(60)), if place == 0 { Tone::Lead } else { Tone::Plain });
        }
        text
    }

    fn line(&mut self, depth: usize, pieces: &[&str]) -> io::Result<()> {
        if self.style.columns.is_some() {
            return wrap(&pieces.concat(), self.style.columns, 2 * depth, 2)
                .iter()
                .try_for_each(|line| writeln!(self.out, "{line}"));
        }
        write!(self.out, "{:1$}", "", 2 * depth)?;
        pieces.iter().try_for_each(|piece| self.out.write_all(piece.as_bytes()))?;
        writeln!(self.out)
    }
}

/// Keeps both ends of a long text.
fn elide(text: &str, room: usize) -> String {
    match (text.char_indices().nth(room), text.char_indices().nth(room / 2), text.char_indices().nth_back(room / 3)) {
        (Some(_), Some((head, _)), Some((tail, _))) => format!("{}...{}", &text[..head], &text[tail..]),
        _ => text.into(),
    }
}
