//! Blocks as Markdown, with formulas between dollar signs.

use super::block::{Block, Typesetter, marked_up, paragraphs, printed, value_lines};
use super::{Style, Tone, printable};
use crate::notation::{Formula, Line, Notation, Symbol};
use itertools::Itertools;
use std::io::{self, Write};

pub struct Markdown;

/// Text that no Markdown reader takes for markup or HTML.
fn escape(text: &str) -> String {
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let before = text[..at].trim_start();
        let starts_list =
            (before.is_empty() && "-+=".contains(c)) || (".)".contains(c) && before.parse::<u64>().is_ok());
        match c {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            _ if starts_list || "\\`*_[]#|$~".contains(c) => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

/// Strings are set outside the formula, since readers look for markup even between dollar signs.
fn math(formula: &Formula) -> String {
    let piece = |symbols: &[Symbol]| match symbols {
        [Symbol::Words(words)] => escape(&printable(words)),
        _ => format!("${}$", Formula(symbols.to_vec()).write(Notation::Latex).replace("\\allowbreak ", "").trim()),
    };
    formula.0.chunk_by(|a, b| !matches!(a, Symbol::Words(_)) && !matches!(b, Symbol::Words(_))).map(piece).collect()
}

fn inline(line: &Line) -> String {
    marked_up(line, escape, math)
}

fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}{language}\n{}\n{fence}\n", printable(code))
}

impl Typesetter for Markdown {
    fn set(&mut self, block: Block, out: &mut dyn Write) -> io::Result<()> {
        let text = match block {
            Block::Title(title) => format!("# {}\n", escape(&printable(title))),
            Block::Prose(prose) => {
                let piece = |(text, is_code): (String, bool)| if is_code { format!("`{text}`") } else { escape(&text) };
                paragraphs(prose).map(|pieces| pieces.into_iter().map(piece).join("") + "\n").join("\n")
            }
            Block::Statement(text) => fenced("gb", text),
            Block::Picture(picture) => {
                let caption = picture.caption().iter().map(|line| inline(line) + "\n").join("\n");
                fenced("text", &picture.text(Style::default()).join("\n")) + "\n" + &caption
            }
            Block::Value(_, value) => {
                value_lines(value).iter().map(|line| inline(line).trim().to_string()).join("\\\n") + "\n"
            }
            Block::Print(values) => inline(&printed(values, Notation::Latex)).trim().to_string() + "\n",
            Block::Verbatim(text) => fenced("text", text),
            Block::Error(report) => fenced("text", &report.text(Style::default())),
            Block::Heading(line) => format!("#### {}\n", inline(&line)),
            Block::Line { depth: 0, tone: Tone::Strong, line } => format!("**{}**\n", inline(&line)),
            Block::Line { depth: 0, line, .. } => inline(&line) + "\n",
            Block::Line { line, .. } => format!("- {}\n", inline(&line)),
            Block::Gap => return Ok(()),
            Block::Table { headers, .. } => format!("| {} |\n{}|", headers.join(" | "), "|---".repeat(headers.len())),
            Block::Row(cells) => format!("| {} |", cells.iter().map(inline).join(" | ")),
            Block::TableEnd { .. } => String::new(),
        };
        writeln!(out, "{text}")
    }
}
