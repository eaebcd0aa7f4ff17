//! The terminal where there are no Unix modes and signals. Windows' console echoes a key only while a line is read.

use super::key::Key;
use crate::shell::screen::Size;
use crate::shell::signals;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static SHOWS_BOARD: AtomicBool = AtomicBool::new(false);

pub fn lend_to_editor<T>(edit: impl FnOnce() -> T) -> T {
    edit()
}

pub fn note_editor_is_raw(_: bool) {}

pub fn hold_keys() {}

pub fn release_keys() {}

pub fn drop_keys_typed_ahead() {}

pub fn show_board() {
    switch_screen(true, "\x1b[?1049h");
}

pub fn put_board_away() {
    switch_screen(false, "\x1b[?1049l");
}

fn switch_screen(to_board: bool, escape: &str) {
    if SHOWS_BOARD.swap(to_board, Relaxed) != to_board {
        _ = io::stdout().write_all(escape.as_bytes()).and_then(|()| io::stdout().flush());
    }
}

/// A new size is seen only after the next key.
pub fn read_key(_: Size) -> io::Result<Key> {
    Ok(match console::Term::stdout().read_key_raw()? {
        console::Key::CtrlC | console::Key::Char('\x03') => return Err(io::ErrorKind::Interrupted.into()),
        console::Key::Char(typed) => Key::of_char(typed),
        console::Key::Enter => Key::Enter,
        console::Key::Escape => Key::Escape,
        console::Key::Backspace => Key::Backspace,
        console::Key::Del => Key::Delete,
        console::Key::ArrowLeft => Key::Left,
        console::Key::ArrowRight => Key::Right,
        console::Key::ArrowUp => Key::Up,
        console::Key::ArrowDown => Key::Down,
        console::Key::Home => Key::Home,
        console::Key::End => Key::End,
        console::Key::PageUp => Key::PageUp,
        console::Key::PageDown => Key::PageDown,
        _ => Key::Other,
    })
}

pub fn read_line() -> io::Result<String> {
    let line = io::stdin().lines().next();
    if signals::is_interrupted() {
        return Err(io::ErrorKind::Interrupted.into());
    }
    line.unwrap_or_else(|| Err(io::ErrorKind::UnexpectedEof.into()))
}
