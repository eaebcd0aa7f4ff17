//! A flat view of any text, however broken: for highlighting, completion and matching brackets.

use super::grammar::{Grammar, Rule};
use pest::Parser;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Blank,
    Comment,
    Text,
    Number,
    Keyword,
    Name,
    Open,
    Close,
    Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// Its first byte in the whole text.
    pub start: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// The tokens that mean something: no blanks and no comments.
pub fn words(text: &str) -> impl Iterator<Item = Token<'_>> {
    tokens(text).filter(|token| !matches!(token.kind, Kind::Blank | Kind::Comment))
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut start = 0;
    // For each open bracket, whether it is a `<`. That opens an ideal only where an operand must come.
    let mut open: Vec<bool> = Vec::new();
    let mut wants_operand = true;
    let mut at_statement = true;
    std::iter::from_fn(move || {
        let rest = &text[start..];
        let pair = Grammar::parse(Rule::token, rest).ok()?.next()?;
        let mut piece = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::blank => Kind::Blank,
            Rule::remark => Kind::Comment,
            Rule::slashes_between if at_statement => {
                piece = rest.lines().next()?;
                Kind::Comment
            }
            Rule::string => Kind::Text,
            Rule::number => Kind::Number,
            Rule::keyword => Kind::Keyword,
            Rule::name => Kind::Name,
            Rule::opener => Kind::Open,
            Rule::closer => Kind::Close,
            Rule::less if wants_operand => Kind::Open,
            Rule::greater | Rule::at_least if open.last() == Some(&true) && rest.starts_with('>') => {
                piece = ">";
                Kind::Close
            }
            _ => Kind::Symbol,
        };
        match kind {
            Kind::Open => open.push(piece == "<"),
            Kind::Close => _ = open.pop(),
            _ => {}
        }
        if matches!(piece, "\n" | ";") && open.is_empty() {
            wants_operand = true;
            at_statement = true;
        } else if !matches!(kind, Kind::Blank | Kind::Comment) {
            wants_operand =
                matches!(kind, Kind::Open | Kind::Keyword | Kind::Symbol) && pair.as_rule() != Rule::superscript;
            at_statement = false;
        }
        start += piece.len();
        Some(Token { kind, text: piece, start: start - piece.len() })
    })
}

/// The brackets that are open at the end of the tokens, outermost first, by their place among the tokens.
pub fn open_brackets(tokens: &[Token]) -> Vec<usize> {
    let mut open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open => open.push(at),
            Kind::Close => _ = open.pop(),
            _ => {}
        }
    }
    open
}

/// Each opening bracket with the one that closes it.
pub fn bracket_pairs<'a>(tokens: impl Iterator<Item = Token<'a>>) -> impl Iterator<Item = (Token<'a>, Token<'a>)> {
    let mut open = Vec::new();
    tokens.filter_map(move |token| match token.kind {
        Kind::Open => {
            open.push(token);
            None
        }
        Kind::Close => Some((open.pop()?, token)),
        _ => None,
    })
}
