//! Blocks as Markdown, with formulas between dollar signs.

use super::markdown_math::between_dollars;
use super::picture::terminal;
use super::typesetter::{Typesetter, formula_lines, marked_up};
use crate::notation::{Formula, Line, Notation};
use crate::page::prose::{self, Passage, Role, Span};
use crate::page::{Block, Scene, Style, Tone, printable};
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
        let starts_link = (c == ':' && text[at..].starts_with("://")) || (c == '.' && before.ends_with("www"));
        match c {
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '&' => out += "&amp;",
            // A formula starts only after an ordinary space.
            '\u{a0}' => out.push(' '),
            _ if starts_list || starts_link || "\\`*_[]#|$~".contains(c) => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

/// Strings are set outside the formula, since readers look for markup even between dollar signs.
fn math(formula: &Formula) -> String {
    let mut out = String::new();
    let mut tex = String::new();
    formula.visit_parts(Notation::Latex, &mut |part| match part {
        Formula::Words(words) => {
            out += &between_dollars(&std::mem::take(&mut tex));
            out += &escape(&printable(words));
        }
        _ => part.write_to(Notation::Latex, &mut tex),
    });
    out + &between_dollars(&tex)
}

fn inline(line: &Line) -> String {
    marked_up(line, escape, math)
}

fn result(lines: &[Line]) -> String {
    lines.iter().map(|line| inline(line).trim().to_string()).join("\\\n") + "\n"
}

/// More backticks than any run of them in the code, and at least so many.
fn fence(code: &str, least: usize) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

fn fenced(language: &str, code: &str) -> String {
    format!("{0}{language}\n{1}\n{0}\n", fence(code, 3), printable(code))
}

fn spans(spans: &[Span]) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => escape(text),
        Span::Code(code) if code.contains('`') => format!("{0} {code} {0}", fence(code, 1)),
        Span::Code(code) => format!("`{code}`"),
        Span::Math(tex, _) => between_dollars(&tex.write(Notation::Latex)),
        Span::Open(stress) | Span::Close(stress) => stress.stars().into(),
    };
    spans.iter().map(span).join("")
}

fn passage(passage: &Passage) -> String {
    let text = spans(&passage.spans);
    let text = match passage.role {
        Role::Paragraph => text,
        Role::Heading(level) => format!("{} {text}", "#".repeat(level + 1)),
        Role::Item(Some(number)) => format!("{number}. {text}"),
        Role::Item(None) => format!("- {text}"),
        Role::Display if text.starts_with("$`") => text,
        Role::Display => format!("${text}$"),
        Role::Listing => fenced("text", passage.listing()),
    };
    let indent = "    ".repeat(passage.depth - usize::from(matches!(passage.role, Role::Item(_))));
    text.lines().map(|line| format!("{indent}{line}\n")).join("")
}

fn figure(scene: &Scene) -> String {
    let style = Style::default();
    let legend = terminal::keys(scene, style).into_iter().zip(&scene.legend);
    let legend = legend.map(|(key, (_, line))| format!("`{key}` {}", inline(line))).join("\\\n");
    let paragraphs = std::iter::once(legend).chain(scene.caption.iter().map(inline)).filter(|text| !text.is_empty());
    fenced("text", &terminal::figure(scene, style).join("\n")) + &paragraphs.map(|text| format!("\n{text}\n")).join("")
}

impl Typesetter for Markdown {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let text = match block {
            Block::Title(title) => format!("# {}\n", spans(&prose::title(title))),
            Block::Prose(prose) => prose::passages(prose).iter().map(passage).join("\n"),
            Block::Statement(text) => fenced("gb", text),
            Block::Picture(scene) => figure(scene),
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
