//! The spellings of a name.

use unicode_normalization::UnicodeNormalization;

pub const KEYWORDS: [&str; 20] = [
    "ring", "order", "trace", "step", "load", "save", "help", "lesson", "vars", "time", "quit", "exit", "for", "in",
    "if", "and", "or", "not", "true", "false",
];

/// A name as it is kept and printed. Subscript characters become digits, the mathematical italics of a PDF become
/// letters, accents are composed, `x_{1}` becomes `x_1`, `\alpha` becomes `α`, and `\mathbb{Q}` becomes `Q`.
pub fn normalize(typed: &str) -> String {
    if let Some(command) = typed.strip_prefix('\\') {
        let (word, rest) = command.split_at(command.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(command.len()));
        return normalize(&[crate::notation::latex::greek_letter(word).unwrap_or_default(), rest].concat());
    }
    let unbraced = typed.chars().filter(|c| !matches!(c, '{' | '}'));
    if typed.is_ascii() { unbraced.collect() } else { unbraced.nfkc().collect() }
}

/// What `x1` and `x_1` have in common. An underscore between digits stays: `x1_2` is not `x12`.
pub fn variable_key(name: &str) -> String {
    let mut key = String::with_capacity(name.len());
    let mut chars = name.chars().peekable();
    while let Some(c) = chars.next() {
        let is_subscript =
            c == '_' && key.ends_with(char::is_alphabetic) && chars.peek().is_some_and(char::is_ascii_digit);
        if !is_subscript {
            key.push(c);
        }
    }
    key
}

/// `x12` as `("x", "12")`.
pub fn split_number(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}
