//! Shows text a screenful at a time, so that no line scrolls away before a pause.

use super::screen::{self, Size};
use std::collections::VecDeque;
use std::io::{self, Write};
use unicode_width::UnicodeWidthChar;

/// Lines that are still to be shown.
pub type Backlog = VecDeque<String>;

/// The rows that may be written between two pauses.
#[derive(Clone, Copy)]
pub struct Page {
    columns: usize,
    rows: usize,
    rows_left: usize,
    has_text: bool,
}

impl Page {
    /// All of the screen but the row of the next prompt, and `kept` rows of what is there already.
    pub fn keeping(kept: usize) -> Self {
        let Size { rows, columns } = screen::size();
        let rows = rows.saturating_sub(1 + kept).max(1);
        Self { columns, rows, rows_left: rows, has_text: false }
    }

    pub fn has_text(&self) -> bool {
        self.has_text
    }

    /// Whether these lines would be parted here, but not on a new page.
    pub fn would_part(&self, lines: &Backlog) -> bool {
        let height: usize = lines.iter().map(|line| self.height(line)).sum();
        self.rows_left < height && height <= self.rows
    }

    /// Takes lines from the front for as long as they fit. Only one that is taller than any page is cut.
    pub fn show(&mut self, lines: &mut Backlog) -> io::Result<()> {
        let mut out = io::stdout().lock();
        while let Some(line) = lines.front_mut().filter(|_| self.rows_left > 0) {
            let height = self.height(line);
            if height <= self.rows_left {
                writeln!(out, "{line}")?;
                self.rows_left -= height;
                self.has_text |= !line.is_empty();
                lines.pop_front();
                continue;
            }
            if height > self.rows {
                // A colour would run on into the prompt.
                let plain = console::strip_ansi_codes(line);
                let cut = row_starts(&plain, self.columns).nth(self.rows_left - 1).unwrap_or(plain.len());
                writeln!(out, "{}", &plain[..cut])?;
                self.has_text = true;
                *line = plain[cut..].into();
            }
            self.rows_left = 0;
        }
        out.flush()
    }

    /// Drops all but the last half page, where a result or an error is. Says whether there was more.
    pub fn skip_to_end(&self, lines: &mut Backlog) -> bool {
        let mut height = 0;
        let last_dropped = lines.iter().rposition(|line| {
            height += self.height(line);
            height > self.rows / 2
        });
        last_dropped.inspect(|&last| _ = lines.drain(..=last)).is_some()
    }

    /// In rows, but no more than one beyond the page.
    fn height(&self, line: &str) -> usize {
        1 + row_starts(&console::strip_ansi_codes(line), self.columns).take(self.rows).count()
    }
}

/// Where the terminal wraps a line.
fn row_starts(line: &str, columns: usize) -> impl Iterator<Item = usize> {
    let mut column = 0;
    line.char_indices().filter_map(move |(at, c)| {
        let width = if c == '\t' { 8 - column % 8 } else { c.width().unwrap_or(0) };
        let wraps = column > 0 && column + width > columns;
        column = if wraps { width } else { column + width };
        wraps.then_some(at)
    })
}

/// Takes the output of a run. It never waits, so that the run can end before the pause.
pub struct Pager {
    /// Lines are shown as they come, until this is full. Without one they are all kept.
    pub page: Option<Page>,
    pub backlog: Backlog,
    unfinished_line: Vec<u8>,
    /// Stands in the row of the prompt while the run goes on behind a full page.
    notice: Option<String>,
}

impl Pager {
    pub fn keeping_all() -> Self {
        Self { page: None, backlog: Backlog::new(), unfinished_line: Vec::new(), notice: None }
    }

    pub fn filling(page: Page, notice: String) -> Self {
        Self { page: Some(page), notice: Some(notice), ..Self::keeping_all() }
    }
}

impl Write for Pager {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.unfinished_line.extend(piece);
            if self.unfinished_line.pop_if(|last| *last == b'\n').is_some() {
                self.backlog.push_back(String::from_utf8_lossy(&std::mem::take(&mut self.unfinished_line)).into());
            }
        }
        if let Some(page) = &mut self.page {
            page.show(&mut self.backlog)?;
        }
        if let Some(notice) = self.notice.take_if(|_| !self.backlog.is_empty()) {
            write!(io::stdout(), "{notice}")?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
