//! The bytes that a terminal sends for a key.
//!
//! No byte beyond the key is taken, since what is typed after the last key of the stepper belongs to the line editor.

use super::key::Key;

const ESCAPE: u8 = 0x1b;

/// `rest` ends when no more bytes follow at once, which is how Esc differs from the start of a sequence.
pub fn decode(first: u8, rest: &mut impl Iterator<Item = u8>) -> Key {
    if first != ESCAPE {
        return character(first, rest).map_or(Key::Other, Key::of_char);
    }
    // Some terminals send Alt as one more escape.
    match rest.find(|&byte| byte != ESCAPE) {
        None => Key::Escape,
        Some(b'[' | b'O') => sequence(rest),
        Some(with_alt) => {
            character(with_alt, rest);
            Key::Other
        }
    }
}

fn character(first: u8, rest: &mut impl Iterator<Item = u8>) -> Option<char> {
    let following = match first.leading_ones() {
        length @ 2..=4 => length as usize - 1,
        _ => 0,
    };
    let bytes: Vec<u8> = std::iter::once(first).chain(rest.take(following)).collect();
    std::str::from_utf8(&bytes).ok()?.chars().next()
}

/// Parameters and then a final byte, as in ECMA-48. All but the first parameter tell of modifiers, which are ignored.
fn sequence(rest: &mut impl Iterator<Item = u8>) -> Key {
    let mut parameters = String::new();
    let last = loop {
        match rest.next() {
            Some(byte @ b'0'..=b'?') => parameters.push(byte.into()),
            Some(byte) => break byte,
            None => return Key::Other,
        }
    };
    match (last, parameters.split(';').next().unwrap_or_default()) {
        (b'A', _) => Key::Up,
        (b'B', _) => Key::Down,
        (b'C', _) => Key::Right,
        (b'D', _) => Key::Left,
        (b'H', _) | (b'~', "1" | "7") => Key::Home,
        (b'F', _) | (b'~', "4" | "8") => Key::End,
        (b'~', "3") => Key::Delete,
        (b'~', "5") => Key::PageUp,
        (b'~', "6") => Key::PageDown,
        // Linux's console sends one more letter for F1 to F5.
        (b'[', "") => {
            rest.next();
            Key::Other
        }
        _ => Key::Other,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_takes_all_of_its_bytes_and_no_more() {
        let keys = [
            ("é", Key::Char('é')),
            ("\x04", Key::Ctrl('d')),
            ("\x1b[1;5D", Key::Left),
            ("\x1bO5C", Key::Right),
            ("\x1b\x1b[A", Key::Up),
            ("\x1bOH", Key::Home),
            ("\x1b[3;2~", Key::Delete),
            ("\x1b[24~", Key::Other),
            ("\x1b[3$", Key::Other),
            ("\x1b[[A", Key::Other),
            ("\x1b[200~", Key::Other),
            ("\x1bé", Key::Other),
        ];
        for (sent, key) in keys {
            let mut bytes = sent.bytes().chain([b'x']);
            assert_eq!(decode(bytes.next().unwrap(), &mut bytes), key, "{sent:?}");
            assert_eq!(bytes.collect::<Vec<_>>(), b"x", "{sent:?}");
        }
        assert_eq!(decode(ESCAPE, &mut std::iter::empty()), Key::Escape);
        assert_eq!(decode(0xff, &mut std::iter::empty()), Key::Other);
    }
}
