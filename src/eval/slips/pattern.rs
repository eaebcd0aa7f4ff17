//! The patterns that slips are known by.

use crate::syntax::Span;
use regex_lite::{Captures, Regex};

/// A pair of brackets, with at most one more level inside.
const BRACKETS: &str = r"(?:[(\[](?:[^()\[\]]|[(\[][^()\[\]]*[)\]])*[)\]]|<[^<>]*>|⟨[^⟩]*⟩)";

/// A regular expression, in which `TERM` is a name, a call or a pair of brackets, and `SUM` is arithmetic on those.
pub fn compile(pattern: &str) -> Regex {
    let pattern = pattern
        .replace("SUM", "(?:-?TERM(?: *[-+*/^]* *TERM)*)")
        .replace("TERM", &format!(r"(?:\w+{BRACKETS}?|{BRACKETS})"));
    Regex::new(&pattern).expect("the patterns are well formed")
}

/// The group named `at`, or else the whole match.
pub fn mark(found: &Captures, statement: &Span) -> Span {
    let range = found.name("at").or(found.get(0)).map_or(0..0, |part| part.range());
    statement.source.span(statement.start + range.start..statement.start + range.end)
}
