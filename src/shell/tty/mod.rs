//! The modes of the terminal, and its keys. Only the main thread may call these functions: it is the one that a stop or
//! a resize reaches at once.

#[cfg(unix)]
mod escapes;
mod key;
#[cfg(unix)]
mod modes;
#[cfg(not(unix))]
mod portable;
#[cfg(unix)]
mod reading;

pub use key::Key;
#[cfg(unix)]
pub use modes::{
    drop_keys_typed_ahead, hold_keys, lend_to_editor, note_editor_is_raw, put_board_away, release_keys, show_board,
};
#[cfg(not(unix))]
pub use portable::*;
#[cfg(unix)]
pub use reading::{read_key, read_line};
