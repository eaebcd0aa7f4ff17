//! An error, with the line that it is about.

use crate::page::{Style, Tone, printable, wrap};
use crate::syntax::{Diagnostic, Source, Span};
use unicode_width::UnicodeWidthStr;

/// Of a longer line, only this many characters on each side of the mark's start are shown.
const REACH: usize = 70;

/// A diagnostic that no longer needs its source.
#[derive(Clone, Debug)]
pub struct Report {
    pub message: String,
    pub help: Option<String>,
    pub place: Place,
    /// The call and the loops that led there, each with a few words.
    pub within: Vec<(Place, String)>,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub source: String,
    pub line: usize,
    pub column: usize,
    /// The source line before, under and after the mark.
    pub excerpt: [String; 3],
}

impl Report {
    pub fn new(diagnostic: &Diagnostic) -> Self {
        Self {
            message: brief(&diagnostic.message),
            help: diagnostic.help.as_deref().map(brief),
            place: Place::new(diagnostic.span.as_ref()),
            within: diagnostic.within.iter().map(|(span, words)| (Place::new(Some(span)), brief(words))).collect(),
        }
    }

    pub fn text(&self, style: Style) -> String {
        let wrapped = |label: String, text: &str| {
            wrap(&format!("{label} {}", style.plainly(text)), style.columns, 0, 2).join("\n")
        };
        let mut lines = vec![wrapped(style.paint("error:", Tone::Bad), &self.message)];
        if self.place.line > 0 {
            lines.extend(self.place.lines(None, style));
        }
        lines.extend(self.within.iter().flat_map(|(place, words)| place.lines(Some(words), style)));
        lines.extend(self.help.iter().map(|help| wrapped(style.paint("help:", Tone::Good), help)));
        lines.join("\n")
    }
}

impl Place {
    /// An error about a whole file has no place, and its line and column are 0.
    fn new(span: Option<&Span>) -> Self {
        let (line, column) = span.map_or((0, 0), Span::position);
        let span = span.cloned().unwrap_or_else(|| Source::new("", "").span(0..0));
        let source = &span.source;
        let around = source.line_around(span.start);
        let before = &source.text[around.start..span.start];
        let rest = &source.text[span.start..around.end];
        let is_long = around.text().chars().nth(2 * REACH).is_some();
        let cut_before = before.char_indices().nth_back(REACH / 2).map(|(at, _)| at).filter(|_| is_long);
        let cut_after = rest.char_indices().nth(REACH).map(|(at, _)| at).filter(|_| is_long);
        let rest = &rest[..cut_after.unwrap_or(rest.len())];
        let (marked, after) = rest.split_at((span.end - span.start).min(rest.len()));
        let dots = |cut: Option<usize>| if cut.is_some() { "..." } else { "" };
        let excerpt = [
            [dots(cut_before), &before[cut_before.unwrap_or(0)..]].concat(),
            marked.into(),
            [after, dots(cut_after)].concat(),
        ];
        Self {
            source: printable(&source.name),
            line,
            column,
            excerpt: excerpt.map(|piece| printable(&piece).replace('\t', "    ")),
        }
    }

    /// With words, it is one on the way to the fault.
    fn lines(&self, words: Option<&str>, style: Style) -> [String; 3] {
        let [before, marked, after] = &self.excerpt;
        let margin = " ".repeat(self.line.to_string().len());
        let faint = |text: &str| style.paint(text, Tone::Faint);
        let mark = match words {
            Some(_) => style.paint(&"-".repeat(marked.width().max(1)), Tone::Notable),
            None => style.paint(&"^".repeat(marked.width().max(1)), Tone::Bad),
        };
        let words = words.map_or(String::new(), |words| format!(", {}", style.plainly(words)));
        [
            format!("{margin}{} {}:{}:{}{words}", faint("-->"), self.source, self.line, self.column),
            format!("{} {before}{marked}{after}", faint(&format!("{} |", self.line))),
            format!("{margin} {} {}{mark}", faint("|"), " ".repeat(before.width())),
        ]
    }
}

/// A message may quote a name or a number of any length.
fn brief(message: &str) -> String {
    let word = |word: &str| match word.char_indices().nth(300) {
        Some((cut, _)) => format!("{}...", &word[..cut]),
        None => word.into(),
    };
    printable(&message.split(' ').map(word).collect::<Vec<_>>().join(" "))
}
