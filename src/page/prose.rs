//! The Markdown of a comment: headings, lists, emphasis, code and mathematics. All else in it is text.

use super::printable;
use crate::notation::Tex;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::ops::Range;

/// Links, images, HTML, entities and quotations all need one of these characters. While the text is parsed, each is
/// replaced by a control character, which printable text cannot hold.
const DISGUISES: [(char, char); 4] = [('[', '\u{1}'), ('<', '\u{2}'), ('>', '\u{3}'), ('&', '\u{4}')];
/// Lists within more lists than this are not indented further.
const DEEPEST: usize = 4;

pub struct Passage {
    pub role: Role,
    /// The number of lists that it is in.
    pub depth: usize,
    pub spans: Vec<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Paragraph,
    /// Its level, from 1 to 3.
    Heading(usize),
    /// The start of a list's item, with its number if it has one.
    Item(Option<u64>),
    /// A formula on a line of its own.
    Display,
    /// Lines of code.
    Listing,
}

pub enum Span {
    Text(String),
    Code(String),
    /// With what was typed between the dollar signs.
    Math(Tex, String),
    /// Each has its `Close` in the same passage.
    Open(Stress),
    Close(Stress),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stress {
    Emphasis,
    Strong,
}

pub fn passages(prose: &str) -> Vec<Passage> {
    read(prose).0
}

/// The formulas that cannot be set, with their dollar signs.
pub fn left_as_text(prose: &str) -> Vec<String> {
    read(prose).1
}

fn read(prose: &str) -> (Vec<Passage>, Vec<String>) {
    let source = printable(prose);
    let disguised =
        DISGUISES.iter().fold(source.clone(), |text, (c, disguise)| text.replace(*c, &disguise.to_string()));
    let mut reader = Reader { source: &source, ..Reader::default() };
    reader.begin(Role::Paragraph);
    for (event, range) in Parser::new_ext(&disguised, Options::ENABLE_MATH).into_offset_iter() {
        reader.read(event, range);
    }
    reader.begin(Role::Paragraph);
    reader.passages.retain(|passage| !passage.spans.is_empty() || matches!(passage.role, Role::Item(_)));
    (reader.passages, reader.left_as_text)
}

/// A title is one line, with or without the mark of a heading.
pub fn title(title: &str) -> Vec<Span> {
    match <[Passage; 1]>::try_from(passages(title)) {
        Ok([Passage { role: Role::Paragraph | Role::Heading(_), spans, .. }]) => spans,
        _ => vec![Span::Text(printable(title))],
    }
}

impl Stress {
    pub fn stars(self) -> &'static str {
        if self == Self::Strong { "**" } else { "*" }
    }
}

impl Passage {
    /// The lines of a listing.
    pub fn listing(&self) -> &str {
        if let [Span::Text(text)] = &self.spans[..] { text } else { "" }
    }
}

fn undisguised(text: &str) -> String {
    text.chars().map(|c| DISGUISES.iter().find(|(_, disguise)| *disguise == c).map_or(c, |(c, _)| *c)).collect()
}

#[derive(Default)]
struct Reader<'a> {
    source: &'a str,
    /// The last one is being written.
    passages: Vec<Passage>,
    /// For each open list, the number of its next item.
    lists: Vec<Option<u64>>,
    /// For each open emphasis, what it is if it counts as one.
    stresses: Vec<Option<Stress>>,
    left_as_text: Vec<String>,
}

impl Reader<'_> {
    fn read(&mut self, event: Event, range: Range<usize>) {
        match event {
            Event::Start(Tag::List(first)) => self.lists.push(first),
            Event::End(TagEnd::List(_)) => {
                self.lists.pop();
                self.begin(Role::Paragraph);
            }
            Event::Start(Tag::Item) => {
                let number = self.lists.last_mut().and_then(|next| std::mem::replace(next, next.map(|n| n + 1)));
                self.begin(Role::Item(number));
            }
            Event::Start(Tag::Heading { level, .. }) => self.begin(Role::Heading((level as usize).min(3))),
            Event::Start(Tag::CodeBlock(_)) => self.begin(Role::Listing),
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::CodeBlock) => self.begin(Role::Paragraph),
            Event::Start(Tag::Emphasis) => self.open(Stress::Emphasis, range),
            Event::Start(Tag::Strong) => self.open(Stress::Strong, range),
            Event::End(TagEnd::Emphasis) => self.close(Stress::Emphasis, range),
            Event::End(TagEnd::Strong) => self.close(Stress::Strong, range),
            Event::Text(text) => self.text(&undisguised(&text)),
            Event::Code(code) => self.push(Span::Code(undisguised(&code))),
            Event::InlineMath(math) => self.math(&math, "$", range),
            Event::DisplayMath(math) => self.math(&math, "$$", range),
            Event::SoftBreak | Event::HardBreak => self.text(" "),
            Event::Rule => {
                self.begin(Role::Paragraph);
                self.text(&self.source[range]);
                self.begin(Role::Paragraph);
            }
            _ => {}
        }
    }

    fn begin(&mut self, role: Role) {
        if let Some(Passage { spans, .. }) = self.passages.last_mut() {
            if let Some(Span::Text(text)) = spans.last_mut() {
                text.truncate(text.trim_end().len());
            }
            spans.pop_if(|last| matches!(last, Span::Text(text) if text.is_empty()));
        }
        self.passages.push(Passage { role, depth: self.lists.len().min(DEEPEST), spans: Vec::new() });
    }

    fn push(&mut self, span: Span) {
        if let Some(passage) = self.passages.last_mut() {
            passage.spans.push(span);
        }
    }

    /// Outside a listing, spaces count once, and not at the start.
    fn text(&mut self, more: &str) {
        let Some(Passage { role, spans, .. }) = self.passages.last_mut() else { return };
        if !matches!(spans.last(), Some(Span::Text(_))) {
            spans.push(Span::Text(String::new()));
        }
        let is_first = spans.len() == 1;
        let Some(Span::Text(text)) = spans.last_mut() else { return };
        for c in more.chars() {
            if *role == Role::Listing || !c.is_whitespace() {
                text.push(c);
            } else if !(text.ends_with(' ') || (is_first && text.is_empty())) {
                text.push(' ');
            }
        }
    }

    /// Emphasis takes whole words. The stars of `x*y*z` and `(x + 1)**2*y**2` are operators.
    fn open(&mut self, stress: Stress, range: Range<usize>) {
        let is_outer_mark = |c| matches!(c, '*' | '_');
        let before = self.source[..range.start].chars().rev().take(3).find(|&c| !is_outer_mark(c));
        let after = self.source[range.end..].chars().take(3).find(|&c| !is_outer_mark(c));
        let counts = before.is_none_or(|c| c.is_whitespace() || "([\"'“‘„«—–".contains(c))
            && after.is_none_or(|c| !c.is_alphanumeric() && c != '(')
            && self.stresses.len() < DEEPEST
            && !self.stresses.contains(&Some(stress));
        self.stresses.push(counts.then_some(stress));
        if counts { self.push(Span::Open(stress)) } else { self.marks(stress, range) }
    }

    fn close(&mut self, stress: Stress, range: Range<usize>) {
        if self.stresses.pop().flatten().is_some() { self.push(Span::Close(stress)) } else { self.marks(stress, range) }
    }

    /// Those that were typed at one end of what is no emphasis after all.
    fn marks(&mut self, stress: Stress, range: Range<usize>) {
        let mark = if self.source[range].starts_with('_') { "_" } else { "*" };
        self.text(&mark.repeat(stress.stars().len()));
    }

    /// A digit after the closing sign means money, as in `$5-$6`.
    fn math(&mut self, math: &str, dollars: &str, range: Range<usize>) {
        let typed = undisguised(math).replace('\n', " ");
        let is_money = self.source[range.end..].starts_with(|c: char| c.is_ascii_digit());
        let tex = Tex::read(typed.trim()).filter(|_| !is_money && !typed.trim().is_empty());
        let Some(tex) = tex else {
            let text = [dollars, &typed, dollars].concat();
            self.text(&text);
            return self.left_as_text.extend((!is_money && !typed.trim().is_empty()).then_some(text));
        };
        let is_in_heading = self.passages.last().is_some_and(|passage| matches!(passage.role, Role::Heading(_)));
        let stands_alone = dollars == "$$" && self.stresses.is_empty() && !is_in_heading;
        if stands_alone {
            self.begin(Role::Display);
        }
        self.push(Span::Math(tex, typed));
        if stands_alone {
            self.begin(Role::Paragraph);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn what_only_looks_like_markup_stays_as_it_is() {
        for text in [
            "x*y*z and (x + 1)*(y + 1)*z",
            "x**2 + y**2, 2 * 3 * 4",
            "$5 and $6, or $5-$6",
            "x_1 … x_2 and y_{1} … y_{2}",
            "F[1](x), ![a](b.png), <http://a.b>, <b>&amp;</b>",
            "[1]: Cox",
            "> gb(I)",
            "<div>",
            "$\\input{a}$",
        ] {
            let passages = passages(text);
            assert!(
                matches!(&passages[..], [only] if only.role == Role::Paragraph && only.listing() == text),
                "{text}"
            );
        }
    }

    proptest! {
        #[test]
        fn emphasis_closes_in_its_own_passage(text in r"([*_$`\\ \n#é1x-]|\$\$|\*\*|1\. ){0,40}") {
            for passage in passages(&text) {
                let mut open = Vec::new();
                for span in passage.spans {
                    match span {
                        Span::Open(stress) => open.push(stress),
                        Span::Close(stress) => prop_assert!(open.pop() == Some(stress)),
                        _ => {}
                    }
                }
                prop_assert!(open.is_empty());
            }
        }
    }
}
