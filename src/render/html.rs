//! Blocks as one HTML file that needs no network. Elements of class `s` are revealed one by one in a lecture.

use super::html_math::unbreakable;
use super::picture::svg;
use super::typesetter::{Typesetter, formula_lines, marked_up};
use crate::notation::html::escape;
use crate::notation::{Formula, Line, Notation};
use crate::page::prose::{self, Passage, Role, Span, Stress};
use crate::page::{Block, Fold, Scene, Tone, printable};
use itertools::Itertools;
use std::io::{self, Write};

pub const POSTAMBLE: &str = concat!("</main>\n", include_str!("lecture.html"), "</body>\n</html>\n");

pub fn preamble(title: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=en>\n<head>\n<meta charset=utf-8>\n\
         <meta name=viewport content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{}</style>\n</head>\n<body>\n<main>\n",
        escape(&printable(title)),
        include_str!("handout.css"),
    )
}

pub struct Html;

fn math(formula: &Formula) -> String {
    unbreakable(&printable(&formula.write(Notation::Html)))
}

fn inline(line: &Line) -> String {
    marked_up(line, escape, math)
}

fn result(lines: &[Line]) -> String {
    format!(
        "<div class=\"s result\">{}</div>",
        lines.iter().map(|line| format!("<div>{}</div>", inline(line))).join("")
    )
}

fn pre(class: &str, text: &str) -> String {
    format!("<pre class=\"s {class}\">{}</pre>", escape(&printable(text)))
}

fn spans(spans: &[Span]) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => escape(text),
        Span::Code(code) => format!("<code>{}</code>", escape(code)),
        Span::Math(tex, _) => unbreakable(&tex.write(Notation::Html)),
        Span::Open(Stress::Emphasis) => "<em>".into(),
        Span::Close(Stress::Emphasis) => "</em>".into(),
        Span::Open(Stress::Strong) => "<strong>".into(),
        Span::Close(Stress::Strong) => "</strong>".into(),
    };
    spans.iter().map(span).join("")
}

fn indent(depth: usize) -> String {
    if depth == 0 { String::new() } else { format!(" style=\"margin-left: {}em\"", 2 * depth) }
}

fn passage(passage: &Passage) -> String {
    let text = spans(&passage.spans);
    match passage.role {
        Role::Paragraph => format!("<p class=s{}>{text}</p>", indent(passage.depth)),
        Role::Heading(level) => format!("<h{0} class=s>{text}</h{0}>", level + 1),
        Role::Item(Some(number)) => format!("<li class=s value={number}>{text}</li>"),
        Role::Item(None) => format!("<li class=s>{text}</li>"),
        Role::Display => format!("<p class=\"s display\">{text}</p>"),
        Role::Listing => pre("", passage.listing()),
    }
}

/// Items of one kind and depth that follow one another share a list.
fn passages(passages: &[Passage]) -> String {
    let list = |passage: &Passage| match passage.role {
        Role::Item(number) => Some((if number.is_some() { "ol" } else { "ul" }, passage.depth)),
        _ => None,
    };
    let run = |run: &[Passage]| {
        let html = run.iter().map(passage).join("\n");
        match list(&run[0]) {
            Some((tag, depth)) => format!("<{tag}{}>\n{html}\n</{tag}>", indent(depth)),
            None => html,
        }
    };
    passages.chunk_by(|a, b| list(a) == list(b)).map(run).join("\n")
}

fn figure(scene: &Scene) -> String {
    let legend = scene.legend.iter().map(|(key, line)| format!("{} {}", svg::key(*key), inline(line)));
    let caption = legend.chain(scene.caption.iter().map(inline)).join("<br>\n");
    format!("<figure class=s>{}<figcaption>{caption}</figcaption></figure>", svg::draw(scene))
}

impl Typesetter for Html {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let html = match block {
            Block::Title(title) => format!("<h1>{}</h1>", spans(&prose::title(title))),
            Block::Prose(prose) => passages(&prose::passages(prose)),
            Block::Statement(text) => pre("statement", text),
            Block::Picture(scene) => figure(scene),
            Block::Formula(_, formula) => result(&formula_lines(formula)),
            Block::Lines(_, lines) | Block::Print(lines) => result(lines),
            Block::Verbatim(text) => pre("", text),
            Block::Error(text) => pre("bad", text),
            Block::Heading(line) => format!("<h5 class=s>{}</h5>", inline(line)),
            Block::Line { depth, tone, line } => {
                let tone = if *tone == Tone::Plain { String::new() } else { format!(" {tone:?}").to_lowercase() };
                let indent = if *depth > 2 {
                    format!(" style=\"margin-left: {}em\"", 1.0 + 1.5 * *depth as f64)
                } else {
                    String::new()
                };
                format!("<div class=\"s line depth{depth}{tone}\"{indent}>{}</div>", inline(line))
            }
            Block::Gap => "<div class=gap></div>".into(),
            Block::Table { depth, headers, fold, .. } => {
                let open = match fold {
                    Some(Fold::Open) => {
                        format!("<details class=\"s depth{depth}\" open><summary>the division</summary>")
                    }
                    Some(Fold::Closed) => format!("<details class=\"s depth{depth}\"><summary>the division</summary>"),
                    None => "<div class=\"s depth0 table\">".into(),
                };
                format!("{open}<table><tr>{}</tr>", headers.iter().map(|header| format!("<th>{header}</th>")).join(""))
            }
            Block::Row(cells) => {
                format!("<tr class=s>{}</tr>", cells.iter().map(|cell| format!("<td>{}</td>", inline(cell))).join(""))
            }
            Block::TableEnd { folds } => if *folds { "</table></details>" } else { "</table></div>" }.into(),
        };
        writeln!(out, "{html}")
    }
}
