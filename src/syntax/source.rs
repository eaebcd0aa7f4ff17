//! Named text, and places in it.

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `other`.
    pub fn to(self, other: Span) -> Span {
        Span::new(self.start, other.end)
    }
}

/// Lines end in `\n` alone.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// Of the file that it was read from.
    pub path: Option<std::path::PathBuf>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        Self { name: name.into(), text, path: None }
    }

    pub fn is_msolve(&self) -> bool {
        self.path.as_deref().is_some_and(Self::names_msolve)
    }

    /// Whether a file of this name is read in msolve's format.
    pub fn names_msolve(path: &std::path::Path) -> bool {
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ms"))
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.start..span.end]
    }

    /// The line that holds a byte, without its end.
    pub fn line_around(&self, offset: usize) -> Span {
        let start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        Span::new(start, self.text[offset..].find('\n').map_or(self.text.len(), |at| offset + at))
    }

    /// The line and the column, in characters, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_around(offset);
        (self.text[..line.start].matches('\n').count() + 1, self.text[line.start..offset].chars().count() + 1)
    }

    /// The text of a span as a message can quote it: on one line, and short.
    pub fn quote(&self, span: Span) -> String {
        let text: String = self.slice(span).chars().take(200).collect();
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        match words.char_indices().nth(60) {
            Some((cut, _)) => format!("{}...", &words[..cut]),
            None => words,
        }
    }
}
