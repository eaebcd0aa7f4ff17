//! The parts of a page.

use super::{Scene, Tone};
use crate::notation::{Formula, Line};
use std::sync::Arc;

#[derive(Clone)]
pub enum Block {
    Title(String),
    /// In the Markdown that [`super::prose`] reads.
    Prose(String),
    Statement(String),
    /// A result that is one formula, with the name that it was bound to.
    Formula(Option<String>, Formula),
    /// A result that has lines of its own, with that name.
    Lines(Option<String>, Vec<Line>),
    Picture(Arc<Scene>),
    /// What `print` writes, which is never shortened.
    Print(Vec<Line>),
    Verbatim(String),
    /// An error as plain text shows it.
    Error(String),
    /// Starts a trace, or a part of one.
    Heading(Line),
    /// A line of a trace, indented `depth` times.
    Line {
        depth: usize,
        tone: Tone,
        line: Line,
    },
    /// Some space, where a new step begins.
    Gap,
    /// Starts a table. `sample` holds rows to measure the columns by, so that the real ones can stream.
    Table {
        depth: usize,
        headers: Vec<&'static str>,
        sample: Vec<Vec<Line>>,
        fold: Option<Fold>,
    },
    Row(Vec<Line>),
    TableEnd {
        folds: bool,
    },
}

/// How a table that can be folded away starts out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fold {
    Open,
    Closed,
}

#[derive(Clone)]
pub struct Table {
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<Line>>,
    pub caption: Line,
    /// The same in fewer rows, for a terminal that cannot show them all.
    pub compact: Option<Box<Table>>,
}

/// How a value stands on a page.
#[derive(Clone)]
pub enum Layout {
    Nothing,
    Formula(Formula),
    Lines(Vec<Line>),
    Table(Table),
    Picture(Arc<Scene>),
    /// A string: bare where it is printed, and quoted where it is part of something.
    Text(String),
    /// Many lines that are printed as they are.
    Verbatim(String),
}

impl Block {
    pub fn line(depth: usize, line: Line) -> Self {
        Self::Line { depth, tone: Tone::Plain, line }
    }
}

impl Table {
    /// `screen` is the height of the terminal.
    pub fn blocks(self, screen: Option<usize>) -> Vec<Block> {
        // The prompts before and after it, the headers, and a caption of three lines.
        let is_too_tall = screen.is_some_and(|screen| self.rows.len() + 6 > screen);
        if let Some(compact) = self.compact.filter(|_| is_too_tall) {
            return compact.blocks(screen);
        }
        let start = Block::Table { depth: 0, headers: self.headers, sample: self.rows.clone(), fold: None };
        let end = [Block::TableEnd { folds: false }, Block::line(0, self.caption)];
        std::iter::once(start).chain(self.rows.into_iter().map(Block::Row)).chain(end).collect()
    }
}
