//! What can happen while a key is waited for.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    /// With a letter in lower case.
    Ctrl(char),
    Enter,
    Escape,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    /// A key that means nothing here, or a screen that must be drawn again.
    Other,
}

impl Key {
    pub(super) fn of_char(typed: char) -> Self {
        match typed {
            '\r' | '\n' => Self::Enter,
            '\x08' | '\x7f' => Self::Backspace,
            '\x01'..='\x1a' => Self::Ctrl(char::from(typed as u8 - 1 + b'a')),
            _ if typed.is_control() => Self::Other,
            _ => Self::Char(typed),
        }
    }
}
