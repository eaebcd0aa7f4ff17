//! Writes events in one of the formats.

use super::typesetter::{Typesetter, printed, result_blocks};
use super::{Hidden, Report, Text, html, json, latex, markdown, matrix};
use crate::algebra::Context;
use crate::event::Event;
use crate::notation::{Formula, Piece, conditions_line};
use crate::page::{Block, Layout, Style};
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "shell", derive(clap::ValueEnum))]
pub enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Html,
}

impl Format {
    /// Whether statements and comments are always part of the output.
    pub fn is_document(self) -> bool {
        !matches!(self, Self::Text | Self::Json)
    }

    pub fn preamble(self, title: &str) -> String {
        match self {
            Self::Latex => latex::PREAMBLE.into(),
            Self::Html => html::preamble(title),
            Self::Text | Self::Json | Self::Markdown => String::new(),
        }
    }

    pub fn postamble(self) -> &'static str {
        match self {
            Self::Latex => latex::POSTAMBLE,
            Self::Html => html::POSTAMBLE,
            Self::Text | Self::Json | Self::Markdown => "",
        }
    }
}

pub struct Printer {
    format: Format,
    style: Style,
    hidden: Vec<Hidden>,
    has_asides: bool,
    /// None for JSON, which takes the events as they are.
    typesetter: Option<Box<dyn Typesetter>>,
}

impl Printer {
    /// The context lends its threads to long results.
    pub fn new(format: Format, style: Style, cx: Option<&Context>) -> Self {
        let typesetter: Option<Box<dyn Typesetter>> = match format {
            Format::Text => Some(Box::new(Text::new(style).with_threads_of(cx))),
            Format::Json => None,
            Format::Markdown => Some(Box::new(markdown::Markdown)),
            Format::Latex => Some(Box::new(latex::Latex::default())),
            Format::Html => Some(Box::new(html::Html)),
        };
        Self { format, style, hidden: Vec::new(), has_asides: false, typesetter }
    }

    pub fn hiding(self, hidden: &[Hidden]) -> Self {
        Self { hidden: hidden.into(), ..self }
    }

    /// For a document that someone works in: an exact answer gets its decimal beside it, as in a terminal.
    pub fn with_asides(self) -> Self {
        Self { has_asides: self.format.is_document(), ..self }
    }

    /// Notes are no part of the output, and are left to the caller.
    pub fn print(&mut self, event: Event, out: &mut dyn Write) -> io::Result<()> {
        Hidden::show(&self.hidden.clone(), event, |event| self.set(event, out))
    }

    fn set(&mut self, event: Event, out: &mut dyn Write) -> io::Result<()> {
        let Some(typesetter) = &mut self.typesetter else { return json::write(event, self.style, out) };
        let (is_document, has_asides) = (self.format.is_document(), self.has_asides);
        let mut set = |blocks: &[Block]| {
            blocks.iter().try_for_each(|block| match block {
                &Block::Line { depth, tone, ref line } if is_document && let Some(rows) = line.as_matrix() => {
                    matrix::parts(rows)
                        .into_iter()
                        .try_for_each(|line| typesetter.set(&Block::Line { depth, tone, line }, out))
                }
                _ => typesetter.set(block, out),
            })
        };
        match event {
            Event::Begin(_) | Event::Note(_) => Ok(()),
            Event::Block(block) => set(std::slice::from_ref(block)),
            Event::Step(step) => set(step.blocks),
            Event::Result { name, value, conditions } => {
                let screen = self.style.rows.filter(|_| !is_document);
                let mut blocks = value.map_or(Vec::new(), |value| result_blocks(name, value, screen));
                blocks.iter_mut().filter(|_| has_asides).for_each(add_asides);
                set(&blocks)?;
                let is_on_page = is_document && !conditions.is_empty();
                if is_on_page { set(&[Block::line(0, conditions_line(conditions))]) } else { Ok(()) }
            }
            Event::Print([only]) if let Layout::Lines(lines) = only.layout() => set(&[Block::Print(lines)]),
            Event::Print([only]) if let Layout::Formula(grid @ Formula::Grid(_)) = only.layout() => {
                set(&[Block::Formula(None, grid)])
            }
            Event::Print(values) => set(&[Block::Print(vec![printed(values)])]),
            // It holds nothing of the user's, and may be coloured already.
            Event::Page(page) if self.format == Format::Text => {
                writeln!(out, "{}", self.style.plainly(&page(self.style)))
            }
            Event::Page(page) => {
                set(&[Block::Verbatim(self.style.plainly(&page(Style { colour: false, ..self.style })))])
            }
        }
    }

    /// Plain text has its errors on standard error alone.
    pub fn print_error(&mut self, report: &Report, out: &mut dyn Write) -> io::Result<()> {
        match &mut self.typesetter {
            Some(typesetter) => typesetter.set(&Block::Error(report.text(Style::default())), out),
            None => json::write_error(report, out),
        }
    }
}

fn add_asides(block: &mut Block) {
    let formulas: Vec<&mut Formula> = match block {
        Block::Formula(_, formula) => vec![formula],
        Block::Lines(_, lines) => {
            let pieces = lines.iter_mut().flat_map(|line| &mut line.0);
            pieces.filter_map(|piece| if let Piece::Math(formula) = piece { Some(formula) } else { None }).collect()
        }
        _ => Vec::new(),
    };
    formulas.into_iter().for_each(|formula| *formula = formula.with_asides());
}
