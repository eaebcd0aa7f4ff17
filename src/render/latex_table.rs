//! Tables in LaTeX. A page cannot break inside a row, nor a line inside a term, so a row that is too large for its
//! columns interrupts the table and is stacked, a cell a paragraph.

use super::latex_line::{inline, with_breaks};
use crate::notation::Line;
use itertools::Itertools;

/// The characters across the page, with the gaps between the columns.
const WIDTH: usize = 80;
const GAP: usize = 3;
/// The most lines that a row may take.
const TALLEST: usize = 12;
const END: &str = "\\end{longtable}";

#[derive(Default)]
pub struct Columns {
    headers: Vec<&'static str>,
    /// In characters, with their gaps.
    widths: Vec<usize>,
    is_open: bool,
    has_rows: bool,
}

/// Roughly the room that plain text takes once it is typeset.
fn length(text: &str) -> usize {
    let mut length = 0.0_f64;
    let mut is_exponent = false;
    for c in text.chars() {
        is_exponent = c == '^' || (is_exponent && c.is_ascii_digit());
        length += match c {
            '*' | '^' => 0.0,
            _ if is_exponent => 0.75,
            _ => 1.0,
        };
    }
    length.ceil() as usize
}

impl Columns {
    /// Shares out the line among the columns, by the length of what they hold. Only the widest give way.
    pub fn new(headers: &[&'static str], sample: &[Vec<Line>]) -> Self {
        let natural = |(column, header): (usize, &&str)| {
            sample.iter().map(|row| length(&row[column].plain())).fold(header.len(), usize::max) + GAP
        };
        let natural = headers.iter().enumerate().map(natural).collect_vec();
        let capped = |cap: usize| natural.iter().map(|&width| width.min(cap)).collect_vec();
        let cap = (GAP + 2..=WIDTH).rev().find(|&cap| capped(cap).iter().sum::<usize>() <= WIDTH).unwrap_or(GAP + 2);
        Self { headers: headers.into(), widths: capped(cap), is_open: false, has_rows: false }
    }

    pub fn row(&mut self, cells: &[Line]) -> String {
        self.has_rows = true;
        let fits = self.fits(cells);
        let was_open = std::mem::replace(&mut self.is_open, fits);
        let change = match (was_open, fits) {
            (false, true) => self.start() + "\n",
            (true, false) => format!("{END}\n"),
            _ => String::new(),
        };
        change + &if fits { cells.iter().map(inline).join(" & ") + " \\\\" } else { self.stacked(cells) }
    }

    pub fn end(&mut self) -> String {
        match std::mem::take(&mut self.is_open) {
            true => END.into(),
            false if self.has_rows => String::new(),
            false => format!("{}\n{END}", self.start()),
        }
    }

    fn fits(&self, cells: &[Line]) -> bool {
        cells.iter().zip(&self.widths).all(|(cell, &width)| {
            let text = cell.plain();
            length(&text) <= TALLEST * (width - GAP).max(1) && text.split(' ').all(|term| length(term) < width)
        })
    }

    fn start(&self) -> String {
        format!(
            "\\begin{{longtable}}[l]{{@{{\\hspace{{0.05\\linewidth}}}}{}}}\n{} \\\\ \\cline{{1-{}}}\\endhead",
            self.widths.iter().map(|&width| format!("L{{{:.3}}}", 0.94 * width as f64 / WIDTH as f64)).join(""),
            self.headers.iter().map(|header| format!("\\textit{{{header}}}")).join(" & "),
            self.headers.len(),
        )
    }

    fn stacked(&self, cells: &[Line]) -> String {
        let entries = self.headers.iter().zip(cells).map(|(header, cell)| (header, inline(cell)));
        let entry = |(header, tex): (_, String)| {
            format!("\\begin{{step}}{{3}}\\textit{{{header}:}} {}\\end{{step}}", with_breaks(&tex))
        };
        format!("\\medskip\n{}", entries.filter(|(_, tex)| !tex.is_empty()).map(entry).join("\n"))
    }
}
