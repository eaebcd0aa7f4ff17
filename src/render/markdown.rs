//! Blocks as Markdown, with formulas between dollar signs.

use super::picture::terminal;
use super::typesetter::{Typesetter, formula_lines, marked_up, paragraphs};
use crate::notation::{Formula, Line, Notation};
use crate::page::{Block, Style, Tone, printable};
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
    let mut out = String::new();
    let mut tex = String::new();
    let end_formula = |tex: &mut String, out: &mut String| {
        if !tex.is_empty() {
            *out += &format!("${}$", std::mem::take(tex).replace("\\allowbreak ", "").trim());
        }
    };
    formula.visit_parts(Notation::Latex, &mut |part| match part {
        Formula::Words(words) => {
            end_formula(&mut tex, &mut out);
            out += &escape(&printable(words));
        }
        _ => part.write_to(Notation::Latex, &mut tex),
    });
    end_formula(&mut tex, &mut out);
    out
}

fn inline(line: &Line) -> String {
    marked_up(line, escape, math)
}

fn result(lines: &[Line]) -> String {
    lines.iter().map(|line| inline(line).trim().to_string()).join("\\\n") + "\n"
}

fn fenced(language: &str, code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}{language}\n{}\n{fence}\n", printable(code))
}

impl Typesetter for Markdown {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let text = match block {
            Block::Title(title) => format!("# {}\n", escape(&printable(title))),
            Block::Prose(prose) => {
                let piece = |(text, is_code): (String, bool)| if is_code { format!("`{text}`") } else { escape(&text) };
                paragraphs(prose).map(|pieces| pieces.into_iter().map(piece).join("") + "\n").join("\n")
            }
            Block::Statement(text) => fenced("gb", text),
            Block::Picture(scene) => {
                let caption = scene.caption.iter().map(|line| inline(line) + "\n").join("\n");
                fenced("text", &terminal::figure(scene, Style::default()).join("\n")) + "\n" + &caption
            }
            Block::Formula(_, formula) => result(&formula_lines(formula)),
            Block::Lines(_, lines) | Block::Print(lines) => result(lines),
            Block::Verbatim(text) => fenced("text", text),
            Block::Error(text) => fenced("text", text),
            Block::Heading(line) => format!("#### {}\n", inline(line)),
            Block::Line { depth: 0, tone: Tone::Strong, line } => format!("**{}**\n", inline(line)),
            Block::Line { depth: 0, line, .. } => inline(line) + "\n",
            Block::Line { line, .. } => format!("- {}\n", inline(line)),
            Block::Gap => return Ok(()),
            Block::Table { headers, .. } => format!("| {} |\n{}|", headers.join(" | "), "|---".repeat(headers.len())),
            Block::Row(cells) => format!("| {} |", cells.iter().map(inline).join(" | ")),
            Block::TableEnd { .. } => String::new(),
        };
        writeln!(out, "{text}")
    }
}
