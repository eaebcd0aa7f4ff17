//! What the terminal can show.

use console::Term;
use std::sync::LazyLock;

/// Takes the cursor to the start of its row, and empties that.
pub const WIPE_ROW: &str = "\r\x1b[K";
pub const ROW_UP: &str = "\x1b[A";

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    pub rows: usize,
    pub columns: usize,
}

/// As it is now.
pub fn size() -> Size {
    let (rows, columns) = Term::stdout().size_checked().unwrap_or_else(|| Term::stderr().size());
    Size { rows: rows.into(), columns: columns.into() }
}

/// The width to lay text out for, if the stream is a terminal.
pub fn columns(stream: &Term) -> Option<usize> {
    stream.is_term().then(|| usize::from(stream.size().1).max(20))
}

/// The height to fit pictures to, if the stream is a terminal.
pub fn rows(stream: &Term) -> Option<usize> {
    stream.is_term().then(|| stream.size().0.into())
}

/// Whether the terminal only prints lines. These are the kinds that the line editor does not serve.
pub fn is_dumb() -> bool {
    std::env::var("TERM").is_ok_and(|term| ["dumb", "emacs", "cons25"].contains(&&*term.to_ascii_lowercase()))
}

/// Whether colours and movements of the cursor may be written. Windows' classic console takes them only when asked to.
pub fn takes_escapes() -> bool {
    static TAKES_ESCAPES: LazyLock<bool> = LazyLock::new(|| {
        let console_refuses = anstyle_query::windows::enable_ansi_colors() == Some(false);
        // An emulator that sets TERM is no such console.
        !is_dumb() && (!console_refuses || std::env::var_os("TERM").is_some())
    });
    *TAKES_ESCAPES
}
