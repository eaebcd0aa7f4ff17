//! Questions about a piece of text that need not parse.

use crate::eval::Scope;
use crate::syntax::tokens::{Kind, Token, words};

/// Longer text is not offered back in a hint.
pub const LONGEST: usize = 200;

/// The tokens outside all brackets, and the outermost brackets themselves.
pub fn outer_words(text: &str) -> Vec<Token<'_>> {
    let mut depth = 0usize;
    let is_outer = |token: &Token| {
        depth = depth.saturating_sub(usize::from(token.kind == Kind::Close));
        let is_outer = depth == 0;
        depth += usize::from(token.kind == Kind::Open);
        is_outer
    };
    words(text).filter(is_outer).collect()
}

/// The pieces between the signs that stand outside all brackets.
pub fn split<'t>(text: &'t str, sign: &str) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for token in outer_words(text).iter().filter(|token| token.text == sign) {
        pieces.push(text[start..token.start].trim());
        start = token.range().end;
    }
    pieces.push(text[start..].trim());
    pieces
}

pub fn items(text: &str) -> Vec<&str> {
    split(text, ",").into_iter().filter(|item| !item.is_empty()).collect()
}

/// The elements, if the text is one list that is written out.
pub fn elements(text: &str) -> Option<Vec<&str>> {
    match outer_words(text)[..] {
        [open, close] if matches!(open.text, "[" | "{") => Some(items(&text[open.range().end..close.start])),
        _ => None,
    }
}

/// The two sides of the first of these signs that divides the text in two.
pub fn sides<'t>(text: &'t str, signs: &[&str]) -> Option<[&'t str; 2]> {
    signs.iter().find_map(|sign| split(text, sign).try_into().ok())
}

pub fn is_name(text: &str) -> bool {
    words(text).next().is_some_and(|token| token.kind == Kind::Name && token.text == text)
}

pub fn has_meaning(name: &str, scope: &Scope) -> bool {
    scope.names.contains_key(name) || scope.variables.as_ref().is_some_and(|all| !all.splits(name).is_empty())
}

pub fn is_variable(text: &str, scope: &Scope) -> bool {
    scope.variables.as_ref().is_some_and(|variables| variables.find(text).is_some())
}

/// One variable, or a list of them.
pub fn are_variables(text: &str, scope: &Scope) -> bool {
    elements(text).unwrap_or(vec![text]).iter().all(|element| is_variable(element, scope))
}
