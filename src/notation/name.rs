//! The parts of a name.

/// A name as its letters and its subscript: `x12` and `x_12` both give `("x", "12")`.
pub fn stem_and_subscript(name: &str) -> (&str, &str) {
    name.split_once('_')
        .filter(|(_, subscript)| !subscript.is_empty())
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()))
}
