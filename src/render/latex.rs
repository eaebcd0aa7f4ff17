//! Blocks as a LaTeX document. Every formula is inline, so that TeX breaks long ones at the margin.

use super::picture::latex;
use super::typesetter::{Typesetter, formula_lines, marked_up, paragraphs};
use crate::notation::latex::escape;
use crate::notation::{Formula, Line, Notation};
use crate::page::{Block, Tone, printable};
use itertools::Itertools;
use std::io::{self, Write};

pub const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb,array,longtable,color}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setcounter{LTchunksize}{4}
\setlength{\LTpre}{0.3em}
\setlength{\LTpost}{0.3em}
\setlength{\tabcolsep}{5pt}
\renewcommand{\arraystretch}{1.2}
\setlength{\lineskip}{3pt}
\setlength{\lineskiplimit}{3pt}
\raggedright
\raggedbottom
\binoppenalty=0
\relpenalty=100
\newenvironment{step}[1]{\par\parskip=0.2em\leftskip=#1em\hangindent=2em\noindent\ignorespaces}{\par}
\newenvironment{code}{\par\medskip\parskip=0pt\ttfamily\small\everypar{\hangindent=2em}}{\par\nopagebreak\smallskip}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash\lineskip=3pt\lineskiplimit=3pt}p{\dimexpr#1\linewidth-2\tabcolsep\relax}}
\begin{document}
";
pub const POSTAMBLE: &str = "\\end{document}\n";

/// TeX reads a line into a buffer of fixed size.
const SOURCE_WIDTH: usize = 200;

pub struct Latex;

fn math(formula: &Formula) -> String {
    format!("\\({}\\)", formula.write(Notation::Latex))
}

/// Words, with places to break in those that are longer than a line.
fn words(text: &str) -> String {
    let word = |word: &str| {
        word.chars().chunks(40).into_iter().map(|piece| escape(&String::from_iter(piece))).join("\\allowbreak ")
    };
    text.split(' ').map(word).join(" ")
}

fn inline(line: &Line) -> String {
    marked_up(line, words, math)
}

/// The typewriter font has every ASCII character in its own place.
fn typewriter(text: &str) -> String {
    let character = |c: char| match c {
        ' ' | '\t' => "\\ ".into(),
        '+' | '-' | '*' | ',' => format!("{c}\\allowbreak "),
        '\\' | '{' | '}' | '^' | '_' | '~' | '#' | '$' | '%' | '&' | '`' | '"' => format!("\\char{} ", c as u32),
        _ if c.is_ascii_graphic() => c.into(),
        _ => format!("{{\\rmfamily {}}}", escape(&c.to_string())),
    };
    text.chars().chunks(20).into_iter().map(|piece| piece.map(character).join("")).join("\\penalty500 ")
}

fn code(text: &str, colour: &str) -> String {
    let lines = printable(text)
        .lines()
        .map(|line| format!("\\mbox{{}}{{\\color[rgb]{{{colour}}}{}}}\\par", typewriter(line)))
        .join("\n");
    format!("\\begin{{code}}\n{lines}\n\\end{{code}}")
}

fn step(indent: f64, content: &str) -> String {
    format!("\\begin{{step}}{{{indent}}}{content}\\end{{step}}")
}

fn result(lines: &[Line]) -> String {
    lines.iter().map(|line| step(1.5, &inline(line))).join("\n")
}

/// Shares out the line among the columns, by the length of what they hold.
fn columns(headers: &[&str], sample: &[Vec<Line>]) -> String {
    let natural = |(column, header): (usize, &&str)| {
        let length = |row: &Vec<Line>| row[column].plain().chars().filter(|c| !"*^".contains(*c)).count();
        sample.iter().map(length).fold(header.len(), usize::max) as f64 + 3.0
    };
    let widths = headers.iter().enumerate().map(natural).collect_vec();
    // Only the widest columns give way, to a line of about 80 characters.
    let total = |cap: f64| widths.iter().map(|width| width.min(cap)).sum::<f64>();
    let cap = (5..=80).rev().map(f64::from).find(|&cap| total(cap) <= 80.0).unwrap_or(5.0);
    widths.iter().map(|width| format!("L{{{:.3}}}", 0.94 * width.min(cap) / 80.0)).join("")
}

impl Typesetter for Latex {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let tex = match block {
            Block::Title(title) => format!("\\section*{{{}}}", words(&printable(title))),
            Block::Prose(prose) => {
                let piece = |(text, is_code): (String, bool)| {
                    if is_code { format!("\\texttt{{{}}}", typewriter(&text)) } else { words(&text) }
                };
                paragraphs(prose)
                    .map(|pieces| format!("\\par {}\\par", pieces.into_iter().map(piece).join("")))
                    .join("\n")
            }
            Block::Statement(text) => code(text, "0,0.2,0.55"),
            Block::Picture(scene) => {
                let caption = result(&scene.caption);
                format!("\\par {}\\par\\nopagebreak\n{caption}", latex::draw(scene))
            }
            Block::Formula(_, formula) => result(&formula_lines(formula)),
            Block::Lines(_, lines) | Block::Print(lines) => result(lines),
            Block::Verbatim(text) => code(text, "0,0,0"),
            Block::Error(text) => code(text, "0.7,0,0"),
            Block::Heading(line) => {
                format!("\\medskip{}\\nopagebreak", step(1.5, &format!("\\bfseries {}", inline(line))))
            }
            Block::Line { depth, tone, line } => {
                let (font, after) = match tone {
                    Tone::Strong => ("\\bfseries ", "\\nopagebreak"),
                    Tone::Faint => ("\\small ", "\\nopagebreak"),
                    _ => ("", ""),
                };
                step(1.5 * (depth + 1) as f64, &format!("{font}{}", inline(line))) + after
            }
            Block::Gap => "\\smallskip".into(),
            Block::Table { headers, sample, .. } => format!(
                "\\begin{{longtable}}[l]{{@{{\\hspace{{0.05\\linewidth}}}}{}}}\n{} \\\\ \\cline{{1-{}}}\\endhead",
                columns(headers, sample),
                headers.iter().map(|header| format!("\\textit{{{header}}}")).join(" & "),
                headers.len(),
            ),
            Block::Row(cells) => format!("{} \\\\", cells.iter().map(inline).join(" & ")),
            Block::TableEnd { .. } => "\\end{longtable}".into(),
        };
        tex.lines()
            .flat_map(|line| crate::page::wrap(line, Some(SOURCE_WIDTH), 0, 0))
            .try_for_each(|line| writeln!(out, "{line}"))
    }
}
