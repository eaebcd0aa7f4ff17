//! A matrix that has a line to itself. One that is too large is cut into parts, each with the headings that it needs.

use super::text_line;
use crate::notation::{Bracket, Formula, Line, Notation, has_headings, say};
use crate::page::{Style, Tone, wrap};
use console::{Alignment, measure_text_width, pad_str};
use itertools::Itertools;
use std::ops::Range;

const GUTTER: usize = 2;
/// What a sheet of paper holds, in characters and in rows.
const SHEET_WIDTH: usize = 72;
const SHEET_HEIGHT: usize = 30;

fn column_widths<T>(rows: &[Vec<T>], width: impl Fn(&T) -> usize) -> Vec<usize> {
    let widest = |column: usize| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0);
    (0..rows.first().map_or(0, Vec::len)).map(widest).collect()
}

/// Runs of columns that fit beside the first `headings` columns. There are none if some column does not fit alone.
fn bands(widths: &[usize], headings: usize, room: usize) -> Option<Vec<Range<usize>>> {
    let span = |columns: Range<usize>| widths[columns].iter().map(|width| width + GUTTER).sum::<usize>();
    let room = room.checked_sub(span(0..headings))?;
    let mut bands = Vec::new();
    let mut start = headings;
    while start < widths.len() {
        let end = (start + 1..=widths.len()).take_while(|&end| span(start..end) <= room).last()?;
        bands.push(start..end);
        start = end;
    }
    Some(bands).filter(|bands| !bands.is_empty())
}

/// Says which rows or columns these are, unless they are all.
fn which(noun: &str, part: &Range<usize>, headings: usize, count: usize) -> Option<Line> {
    let first = part.start + 1 - headings;
    let total = count - headings;
    match part.len() {
        length if length == total => None,
        1 => Some(say!("{} {} of {}:", noun, first, total)),
        _ => Some(say!("{}s {} to {} of {}:", noun, first, part.end - headings, total)),
    }
}

/// Each row as a list, which can break anywhere.
fn listed(rows: &[Vec<Formula>]) -> Vec<Line> {
    let list = |entries: &[Formula]| Formula::Enclosed(Bracket::Square, entries.to_vec());
    if !has_headings(rows) {
        return rows.iter().map(|row| say!("${}$", list(row))).collect();
    }
    let labelled = rows[1..].iter().map(|row| say!("${}$: ${}$", row[0].clone(), list(&row[1..])));
    std::iter::once(say!("columns: ${}$", list(&rows[0][1..]))).chain(labelled).collect()
}

/// For a document: smaller matrices, and what is said of them.
pub fn parts(rows: &[Vec<Formula>]) -> Vec<Line> {
    let headings = usize::from(has_headings(rows));
    let widths = column_widths(rows, |entry| entry.write(Notation::Plain).replace(['*', '^'], "").chars().count());
    let Some(bands) = bands(&widths, headings, SHEET_WIDTH).filter(|_| rows.len() > headings) else {
        return listed(rows);
    };
    let tiers = (rows.len() - headings).div_ceil(SHEET_HEIGHT);
    let height = (rows.len() - headings).div_ceil(tiers);
    let mut lines = Vec::new();
    for (band, top) in bands.iter().cartesian_product((headings..rows.len()).step_by(height)) {
        let tier = top..rows.len().min(top + height);
        lines.extend(which("column", band, headings, widths.len()));
        lines.extend(which("row", &tier, headings, rows.len()));
        let cut = |row: &Vec<Formula>| [&row[..headings], &row[band.clone()]].concat();
        lines.push(say!("${}$", Formula::Matrix(rows[..headings].iter().chain(&rows[tier]).map(cut).collect())));
    }
    lines
}

/// As text, aligned in columns.
pub fn aligned(rows: &[Vec<Formula>], indent: usize, style: Style) -> Vec<String> {
    let wrapped = |line: &Line, tone| wrap(&text_line::line(line, tone, style), style.columns, indent, 4);
    let entry = |entry: &Formula| text_line::formula(entry, Tone::Plain, style).replace('\u{a0}', " ");
    let cells = rows.iter().map(|row| row.iter().map(entry).collect_vec()).collect_vec();
    let headings = usize::from(has_headings(rows));
    let widths = column_widths(&cells, |cell| measure_text_width(cell));
    let room = style.columns.map_or(usize::MAX, |columns| columns.saturating_sub(indent + 2));
    let Some(bands) = bands(&widths, headings, room) else {
        return listed(rows).iter().flat_map(|line| wrapped(line, Tone::Plain)).collect();
    };
    let mut lines = Vec::new();
    for band in bands {
        lines.extend(which("column", &band, headings, widths.len()).iter().flat_map(|line| wrapped(line, Tone::Faint)));
        for (place, row) in cells.iter().enumerate() {
            let padded = |column: usize| pad_str(&row[column], widths[column], Alignment::Right, None);
            let label = (0..headings).map(|column| padded(column) + " ").join("");
            let entries = band.clone().map(padded).join(&" ".repeat(GUTTER));
            let [open, close] = if place < headings { ["  ", ""] } else { ["[ ", " ]"] };
            lines.push(format!("{:indent$}{label}{open}{entries}{close}", ""));
        }
    }
    lines
}

/// As text, with one space between the columns and no brackets. Parts that do not fit side by side stand one below another.
pub fn grid(rows: &[Vec<Formula>], indent: usize, style: Style) -> Vec<String> {
    let cells = rows.iter().map(|row| row.iter().map(|entry| entry.write(Notation::Plain)).collect_vec()).collect_vec();
    let widths = column_widths(&cells, String::len);
    // A gutter here is one narrower than `bands` allows for.
    let narrowed = widths.iter().map(|width| width - 1).collect_vec();
    let parts = style.columns.and_then(|columns| bands(&narrowed, 1, (columns + 1).saturating_sub(indent)));
    let part = |band: Range<usize>| {
        let line = |row: &Vec<String>| {
            let padded =
                std::iter::once(0).chain(band.clone()).map(|column| format!("{:>1$}", row[column], widths[column]));
            format!("{:indent$}{}", "", padded.format(" "))
        };
        cells.iter().map(line).collect_vec()
    };
    match parts {
        Some(parts) => parts.into_iter().map(part).collect_vec().join(&String::new()),
        None => part(1..widths.len()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notation::Label;

    fn headed(columns: usize, rows: usize) -> Vec<Vec<Formula>> {
        let entry = |i: usize, j: usize| match (i, j) {
            (0, 0) => Formula::from(""),
            (0, _) => Label(format!("m{j}")).into(),
            (_, 0) => Label(format!("f{i}")).into(),
            _ => (50 * i * j).into(),
        };
        (0..=rows).map(|i| (0..=columns).map(|j| entry(i, j)).collect()).collect()
    }

    fn at_width(columns: usize) -> String {
        aligned(&headed(3, 2), 0, Style { columns: Some(columns), ..Style::default() }).join("\n")
    }

    #[test]
    fn text_is_aligned_then_cut_then_listed() {
        assert_eq!(at_width(21), "      m₁   m₂   m₃\nf₁ [  50  100  150 ]\nf₂ [ 100  200  300 ]");
        assert!(at_width(20).ends_with("column 3 of 3:\n      m₃\nf₁ [ 150 ]\nf₂ [ 300 ]"));
        assert!(at_width(10).starts_with("columns:"));
    }

    #[test]
    fn every_entry_is_in_one_part_that_fits_a_sheet() {
        let parts = parts(&headed(40, 60));
        let matrices = parts.iter().filter_map(Line::as_matrix).collect_vec();
        assert!(matrices.iter().all(|rows| has_headings(rows) && rows.len() <= 31 && rows[0].len() <= 13));
        assert_eq!(matrices.iter().map(|rows| (rows.len() - 1) * (rows[0].len() - 1)).sum::<usize>(), 40 * 60);
    }
}
