//! Tables as text. Cells wrap between terms; a row whose terms are too wide for that is stacked, a cell a line.

use crate::page::wrap;
use console::measure_text_width;

const GUTTER: usize = 2;
/// Where there is no terminal to fit.
const WIDEST: usize = 240;

#[derive(Default)]
pub struct Columns {
    headers: Vec<String>,
    indent: usize,
    columns: usize,
    /// None if the columns cannot stand side by side.
    widths: Option<Vec<usize>>,
}

fn lines(cell: &str, width: usize) -> Vec<String> {
    wrap(cell, Some(width), 0, 1)
}

fn narrowest(cell: &str) -> usize {
    lines(cell, 0).iter().map(|line| measure_text_width(line)).max().unwrap_or(0)
}

impl Columns {
    pub fn new(headers: Vec<String>, sample: &[Vec<String>], indent: usize, columns: Option<usize>) -> Self {
        let columns = columns.unwrap_or(WIDEST);
        let room = columns.saturating_sub(indent + GUTTER * (headers.len() - 1));
        let widest = |k: usize, measure: fn(&str) -> usize| {
            sample.iter().map(|row| measure(&row[k])).fold(measure_text_width(&headers[k]), usize::max)
        };
        let ranges: Vec<_> =
            (0..headers.len()).map(|k| (widest(k, narrowest), widest(k, measure_text_width))).collect();
        let capped = |cap: usize| ranges.iter().map(|&(least, most)| cap.min(most).max(least)).collect::<Vec<_>>();
        let mut widths = (0..=room).rev().map(capped).find(|widths| widths.iter().sum::<usize>() <= room);
        // Rows beyond the sample may be longer, and the last column can take what is spare.
        if let Some((last, others)) = widths.as_mut().and_then(|widths| widths.split_last_mut()) {
            *last = room - others.iter().sum::<usize>();
        }
        Self { headers, indent, columns, widths }
    }

    pub fn header(&self) -> Vec<String> {
        if self.widths.is_some() { self.row(&self.headers) } else { Vec::new() }
    }

    pub fn row(&self, cells: &[String]) -> Vec<String> {
        let fit = |widths: &&Vec<usize>| cells.iter().zip(*widths).all(|(cell, &width)| narrowest(cell) <= width);
        let Some(widths) = self.widths.as_ref().filter(fit) else { return self.stacked(cells) };
        let cells: Vec<Vec<String>> = cells.iter().zip(widths).map(|(cell, &width)| lines(cell, width)).collect();
        let line = |k: usize| {
            let padded = cells.iter().zip(widths).map(|(cell, width)| {
                console::pad_str(cell.get(k).map_or("", String::as_str), width + GUTTER, console::Alignment::Left, None)
                    .into_owned()
            });
            format!("{:indent$}{}", "", padded.collect::<String>().trim_end(), indent = self.indent)
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
    }

    fn stacked(&self, cells: &[String]) -> Vec<String> {
        let filled = self.headers.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()).enumerate();
        let entry = |(place, (header, cell))| {
            wrap(&format!("{header}: {cell}"), Some(self.columns), self.indent + if place == 0 { 0 } else { 2 }, 2)
        };
        filled.flat_map(entry).collect()
    }
}
