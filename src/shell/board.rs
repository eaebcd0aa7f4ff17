//! The stepper's board on a terminal: the end of the transcript, then the panel, then the keys.

use super::answer_line::AnswerLine;
use super::screen::Size;
use crate::page::{Style, Tone, wrap};
use crate::render::Text;
use crate::session::Board;
use itertools::Itertools;

pub struct Footer<'a> {
    /// The answer so far, if one is being typed.
    pub input: Option<&'a AnswerLine>,
    /// Each with what it does.
    pub keys: Vec<(String, &'a str)>,
}

/// The whole screen. `scroll` counts the lines of the transcript that are off its bottom, and is kept within bounds.
pub fn draw(board: &Board, footer: &Footer, scroll: &mut usize, style: Style, size: Size) -> String {
    let rows = size.rows;
    let columns = size.columns.max(20);
    let style = Style { columns: Some(columns), ..style };

    let entry =
        |(key, does): &(String, &str)| format!("{} {does}", style.paint(key, Tone::Lead)).replace(' ', "\u{a0}");
    let legend = wrap(&footer.keys.iter().map(entry).join("  "), Some(columns), 0, 0);
    let view = footer.input.map(|answer| answer.view(columns - 3));
    let input = view.as_ref().map(|(text, _)| format!("> {text}"));
    let panel = Text::lines_of(board.panel, style);
    let room = rows.saturating_sub(legend.len() + 1 + usize::from(input.is_some()));
    let panel = &panel[panel.len().saturating_sub(room)..];
    let rule = style.paint(&style.pick("─", "-").repeat(columns), Tone::Faint);
    let below = [&rule].into_iter().chain(panel).chain(&input).chain(&legend).map(String::as_str).collect_vec();

    let lines = Text::lines_of(board.transcript, style);
    let height = rows.saturating_sub(below.len());
    *scroll = lines.len().saturating_sub(height).min(*scroll);
    let end = lines.len() - *scroll;
    let above = lines[end.saturating_sub(height)..end].iter().map(String::as_str).pad_using(height, |_| "");
    let clipped =
        above.chain(below).map(|line| format!("\x1b[K{}", console::truncate_str(line, size.columns, ""))).join("\r\n");
    let cursor = view.map(|(_, column)| format!("\x1b[{};{}H", rows.saturating_sub(legend.len()), column + 3));
    format!("\x1b[H{clipped}{}", cursor.unwrap_or_default())
}
