//! The line on the stepper's board in which an answer is typed.

use super::tty::Key;
use crate::page::printable;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Default)]
pub struct AnswerLine {
    before_cursor: String,
    after_cursor: String,
}

impl AnswerLine {
    pub fn text(&self) -> String {
        [&*self.before_cursor, &self.after_cursor].concat()
    }

    pub fn edit(&mut self, key: Key) {
        let Self { before_cursor: before, after_cursor: after } = self;
        match key {
            Key::Char(typed) => before.push(typed),
            Key::Backspace => _ = before.pop(),
            Key::Delete if !after.is_empty() => _ = after.remove(0),
            Key::Left | Key::Ctrl('b') if let Some(passed) = before.pop() => after.insert(0, passed),
            Key::Right | Key::Ctrl('f') if !after.is_empty() => before.push(after.remove(0)),
            Key::Home | Key::Ctrl('a') => after.insert_str(0, &std::mem::take(before)),
            Key::End | Key::Ctrl('e') => before.push_str(&std::mem::take(after)),
            Key::Ctrl('u') => before.clear(),
            Key::Ctrl('k') => after.clear(),
            _ => {}
        }
    }

    /// The text from where it must start for the cursor to be within `columns`, and the cursor's column in that.
    pub fn view(&self, columns: usize) -> (String, usize) {
        let before = printable(&self.before_cursor);
        let mut width = 0;
        let last_hidden = before.char_indices().rfind(|(_, c)| {
            width += c.width().unwrap_or(0);
            width >= columns
        });
        let shown = &before[last_hidden.map_or(0, |(at, c)| at + c.len_utf8())..];
        ([shown, &printable(&self.after_cursor)].concat(), shown.width())
    }
}
