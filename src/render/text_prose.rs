//! Comments as plain or coloured text. Without colour, emphasis and code keep their marks.

use super::text_line::words;
use crate::notation::Notation;
use crate::page::prose::{self, Passage, Role, Span, Stress};
use crate::page::{Style, Tone, wrap};

/// For each list that a passage is in.
const INDENT: usize = 3;

pub fn title(title: &str, style: Style) -> Vec<String> {
    wrap(&spans(&prose::title(title), Tone::Strong, style), style.columns, 0, 0)
}

/// The items of a list follow one another closely, and all else has a blank line before it.
pub fn lines(prose: &str, style: Style) -> Vec<String> {
    let mut lines = Vec::new();
    let mut follows_item = false;
    for passage in prose::passages(prose) {
        let is_item = matches!(passage.role, Role::Item(_));
        lines.extend((!(is_item && follows_item)).then(String::new));
        lines.extend(self::passage(&passage, style));
        follows_item = is_item;
    }
    lines
}

fn passage(passage: &Passage, style: Style) -> Vec<String> {
    let width = Some(style.columns.unwrap_or(80).min(100));
    let indent = INDENT * passage.depth;
    let text = |tone| spans(&passage.spans, tone, style);
    match passage.role {
        Role::Paragraph => wrap(&text(Tone::Plain), width, indent, 0),
        Role::Display => wrap(&text(Tone::Plain), width, indent + 4, 2),
        Role::Heading(level) => {
            let mut lines = wrap(&text(Tone::Strong), width, indent, 0);
            let length = lines.iter().map(|line| console::measure_text_width(line.trim())).max().unwrap_or(0);
            let rule = format!("{:indent$}{}", "", if level == 1 { "=" } else { "-" }.repeat(length));
            lines.extend((!style.colour).then_some(rule));
            lines
        }
        Role::Item(number) => {
            let marker = number.map_or(style.pick(" •", " -").into(), |number| format!("{number}."));
            let hanging = marker.chars().count() + 1;
            let item = format!("{}\u{a0}{}", marker.replace(' ', "\u{a0}"), text(Tone::Plain));
            wrap(&item, width, indent - INDENT, hanging)
        }
        Role::Listing => {
            let line = |line| format!("{:indent$}    {}", "", style.paint(line, Tone::Code)).trim_end().into();
            passage.listing().lines().map(line).collect()
        }
    }
}

fn spans(spans: &[Span], tone: Tone, style: Style) -> String {
    let mut tones = vec![tone];
    let mut text = String::new();
    for span in spans {
        let tone = tones.last().copied().unwrap_or(tone);
        match span {
            Span::Text(more) => text += &words(&style.plainly(more), tone, style),
            Span::Code(code) if style.colour => text += &words(&style.plainly(code), Tone::Code, style),
            Span::Code(code) => text.extend(["`", &style.plainly(code), "`"]),
            Span::Math(tex, typed) => {
                let set = style.plainly(&tex.write(Notation::Plain));
                text += &words(&if style.ascii && !set.is_ascii() { format!("${typed}$") } else { set }, tone, style);
            }
            Span::Open(stress) | Span::Close(stress) if !style.colour => text += stress.stars(),
            Span::Open(Stress::Emphasis) => tones.push(Tone::Emphasis),
            Span::Open(Stress::Strong) => tones.push(Tone::Strong),
            Span::Close(_) => _ = tones.pop(),
        }
    }
    text
}
