//! Blocks as a LaTeX document. Every formula is inline, so that TeX breaks long ones at the margin.

use super::latex_line::{inline, typewriter, with_breaks, words};
use super::latex_table::Columns;
use super::picture::latex as picture;
use super::typesetter::{Typesetter, formula_lines};
use crate::notation::{Line, Notation, Piece};
use crate::page::prose::{self, Passage, Role, Span, Stress};
use crate::page::{Block, Scene, Tone, printable};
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
\newenvironment{code}[1]{\par\medskip\begingroup\color[rgb]{#1}\parskip=0pt\ttfamily\small\everypar{\hangindent=2em}}
  {\par\endgroup\nopagebreak\smallskip}
\newcommand{\goon}{\par\vspace{-\parskip}\hangindent=2em\hangafter=0\noindent}
\newcommand{\entry}[3]{\par{\leftskip=#1em\noindent\llap{#2\enspace}#3\par}}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash\lineskip=3pt\lineskiplimit=3pt}p{\dimexpr#1\linewidth-2\tabcolsep\relax}}
\begin{document}
";
pub const POSTAMBLE: &str = "\\end{document}\n";

/// TeX reads a line into a buffer of fixed size.
const SOURCE_WIDTH: usize = 200;

#[derive(Default)]
pub struct Latex {
    table: Columns,
}

fn code(text: &str, colour: &str) -> String {
    let lines =
        printable(text).lines().map(|line| format!("\\mbox{{}}{}\\par", with_breaks(&typewriter(line)))).join("\n");
    format!("\\begin{{code}}{{{colour}}}\n{lines}\n\\end{{code}}")
}

fn step(indent: f64, content: &str) -> String {
    format!("\\begin{{step}}{{{indent}}}{}\\end{{step}}", with_breaks(content))
}

fn result(lines: &[Line]) -> String {
    lines.iter().map(|line| step(1.5, &inline(line))).join("\n")
}

fn spans(spans: &[Span]) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => words(text),
        Span::Code(code) => format!("\\texttt{{{}}}", typewriter(code)),
        Span::Math(tex, _) => format!("\\({}\\)", tex.write(Notation::Latex)),
        Span::Open(Stress::Emphasis) => "\\emph{".into(),
        Span::Open(Stress::Strong) => "\\textbf{".into(),
        Span::Close(_) => "}".into(),
    };
    spans.iter().map(span).join("")
}

fn passage(passage: &Passage) -> String {
    let text = with_breaks(&spans(&passage.spans));
    let entry = |marker: &str| format!("\\entry{{{}}}{{{marker}}}{{{text}}}", 2 * passage.depth);
    match passage.role {
        Role::Paragraph if passage.depth == 0 => format!("\\par {text}\\par"),
        Role::Paragraph => entry(""),
        Role::Item(number) => entry(&number.map_or("\\(\\bullet\\)".into(), |number| format!("{number}."))),
        Role::Heading(level) => {
            let size = ["\\large", "\\normalsize", "\\itshape"][level - 1];
            format!("\\par\\medskip{{{size}\\bfseries\\boldmath {text}\\par}}\\nopagebreak")
        }
        Role::Display => format!("\\par{{\\centering\\everymath{{\\displaystyle}}{text}\\par}}"),
        Role::Listing => code(passage.listing(), "0,0,0"),
    }
}

fn figure(scene: &Scene) -> String {
    let legend = scene.legend.iter().map(|(key, line)| step(1.5, &format!("{} {}", picture::key(*key), inline(line))));
    let legend = legend.map(|entry| entry + "\\nopagebreak\n").join("");
    format!("\\par {}\\par\\nopagebreak\n{legend}{}", picture::draw(scene), result(&scene.caption))
}

impl Typesetter for Latex {
    fn set(&mut self, block: &Block, out: &mut dyn Write) -> io::Result<()> {
        let tex = match block {
            Block::Title(title) => format!("\\section*{{\\boldmath {}}}", spans(&prose::title(title))),
            Block::Prose(prose) => prose::passages(prose).iter().map(passage).join("\n"),
            Block::Statement(text) => code(text, "0,0.2,0.55"),
            Block::Picture(scene) => figure(scene),
            Block::Formula(_, formula) => result(&formula_lines(formula)),
            Block::Lines(_, lines) | Block::Print(lines) => result(lines),
            Block::Verbatim(text) => code(text, "0,0,0"),
            Block::Error(text) => code(text, "0.7,0,0"),
            Block::Heading(line) => {
                format!("\\medskip{}\\nopagebreak", step(1.5, &format!("\\bfseries {}", inline(line))))
            }
            Block::Line { depth, tone, line } => {
                let font = match tone {
                    Tone::Strong => "\\bfseries ",
                    Tone::Faint => "\\small ",
                    _ => "",
                };
                let ends_in_colon = matches!(line.0.last(), Some(Piece::Words(words)) if words.ends_with(':'));
                let introduces_next = ends_in_colon || !font.is_empty();
                let after = if introduces_next { "\\nopagebreak" } else { "" };
                step(1.5 * (depth + 1) as f64, &format!("{font}{}", inline(line))) + after
            }
            Block::Gap => "\\smallskip".into(),
            Block::Table { headers, sample, .. } => {
                self.table = Columns::new(headers, sample);
                return Ok(());
            }
            Block::Row(cells) => self.table.row(cells),
            Block::TableEnd { .. } => self.table.end(),
        };
        tex.lines()
            .flat_map(|line| crate::page::wrap(line, Some(SOURCE_WIDTH), 0, 0))
            .try_for_each(|line| writeln!(out, "{line}"))
    }
}
