//! How text looks where it is going.

use crate::algebra::poly::Poly;
use crate::notation::Notation;
use colored::Colorize;

#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub colour: bool,
    pub ascii: bool,
    /// The width of the terminal. Output that goes elsewhere is neither wrapped nor shortened.
    pub columns: Option<usize>,
    /// Its height, which pictures and some tables keep within.
    pub rows: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Faint,
    Strong,
    Emphasis,
    /// A leading term.
    Lead,
    Good,
    Notable,
    Bad,
    Code,
}

impl Style {
    pub fn paint(&self, text: &str, tone: Tone) -> String {
        match tone {
            _ if !self.colour || text.is_empty() => return text.into(),
            Tone::Plain => return text.into(),
            Tone::Faint => text.bright_black(),
            Tone::Strong => text.bold(),
            Tone::Emphasis => text.italic(),
            Tone::Lead => text.cyan().bold(),
            Tone::Good => text.green(),
            Tone::Notable => text.magenta(),
            Tone::Bad => text.red().bold(),
            Tone::Code => text.blue(),
        }
        .to_string()
    }

    /// A polynomial with its leading term in colour.
    pub fn highlighted(&self, f: &Poly) -> String {
        let marked = self.paint("\0", Tone::Lead);
        let (open, close) = marked.split_once('\0').unwrap_or_default();
        let mut text = String::new();
        Notation::Plain.marked_polynomial(f, [open, close], &mut text);
        text
    }

    pub fn pick<T>(&self, unicode: T, ascii: T) -> T {
        if self.ascii { ascii } else { unicode }
    }

    /// Our own typographic marks, for a terminal that may lack them.
    pub fn plainly(&self, text: &str) -> String {
        const MARKS: [(char, &str); 11] = [
            ('…', "..."),
            ('ö', "oe"),
            ('–', "-"),
            ('≠', "!="),
            ('≈', "~"),
            ('→', "->"),
            ('·', "*"),
            ('≤', "<="),
            ('≥', ">="),
            ('⟨', "<"),
            ('⟩', ">"),
        ];
        if self.ascii {
            MARKS.iter().fold(text.into(), |text, (mark, plain)| text.replace(*mark, plain))
        } else {
            text.into()
        }
    }
}

/// Text from the user's input, which must not steer the terminal.
pub fn printable(text: &str) -> String {
    let steers = |c: char| {
        (c.is_control() && !matches!(c, '\n' | '\t')) || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    text.replace(steers, "\u{fffd}")
}
