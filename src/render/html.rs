//! Blocks as one HTML file that needs no network. Elements of class `s` are revealed one by one in a lecture.

use super::picture::svg;
use super::typesetter::{Typesetter, formula_lines, marked_up, paragraphs};
use crate::notation::html::escape;
use crate::notation::{Formula, Line, Notation};
use crate::page::{Block, Fold, Tone, printable};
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
    format!("<span class=math>{}</span>", printable(&formula.write(Notation::Html)))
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

impl Typesetter for Html {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let html = match block {
            Block::Title(title) => format!("<h1>{}</h1>", escape(&printable(title))),
            Block::Prose(prose) => {
                let piece = |(text, is_code): (String, bool)| {
                    if is_code { format!("<code>{}</code>", escape(&text)) } else { escape(&text) }
                };
                paragraphs(prose)
                    .map(|pieces| format!("<p class=s>{}</p>", pieces.into_iter().map(piece).join("")))
                    .join("\n")
            }
            Block::Statement(text) => pre("statement", text),
            Block::Picture(scene) => {
                let caption = scene.caption.iter().map(inline).join("<br>");
                format!("<figure class=s>{}<figcaption>{caption}</figcaption></figure>", svg::draw(scene))
            }
            Block::Formula(_, formula) => result(&formula_lines(formula)),
            Block::Lines(_, lines) | Block::Print(lines) => result(lines),
            Block::Verbatim(text) => pre("", text),
            Block::Error(text) => pre("bad", text),
            Block::Heading(line) => format!("<h2 class=s>{}</h2>", inline(line)),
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
                    None => "<div class=\"s depth0\">".into(),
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
