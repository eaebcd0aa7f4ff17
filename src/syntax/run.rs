//! The terms in a run, which the grammar has checked and left as text.

use super::Span;
use super::names::normalize;
use itertools::Itertools;

#[derive(Debug)]
pub struct Run {
    /// What was parsed, if that is not the text of the source. It has the same length.
    respelled: Option<Box<str>>,
}

/// A product of numerals and of powers of names.
pub struct PlainTerm<'a> {
    pub is_subtracted: bool,
    /// Without that sign.
    pub text: &'a str,
    /// Of the text, in the source.
    pub start: usize,
}

pub enum PlainFactor<'a> {
    /// Digits, perhaps after a minus sign.
    Times(&'a str),
    Over(&'a str),
    /// A name as it was typed, and the digits of its exponent.
    Power(&'a str, &'a str),
}

impl Run {
    pub(super) fn new(text: &str, span: &Span) -> Self {
        Self { respelled: (text != span.text()).then(|| text.into()) }
    }

    /// Each once, given the span of the run.
    pub fn names<'a>(&'a self, span: &'a Span) -> impl Iterator<Item = String> {
        let names = self.terms(span).flat_map(|term| term.factors()).filter_map(|factor| match factor {
            PlainFactor::Power(name, _) => Some(name),
            PlainFactor::Times(_) | PlainFactor::Over(_) => None,
        });
        names.unique().map(normalize)
    }

    /// Given the span of the run.
    pub fn terms<'a>(&'a self, span: &'a Span) -> impl Iterator<Item = PlainTerm<'a>> {
        let text = self.respelled.as_deref().unwrap_or(span.text());
        let bytes = text.as_bytes();
        let is_sign = move |&at: &usize| matches!(bytes[at], b'+' | b'-') && (at == 0 || bytes[at - 1] != b'(');
        let mut signs = (0..bytes.len()).filter(is_sign).peekable();
        std::iter::from_fn(move || {
            let sign = signs.next()?;
            let end = signs.peek().copied().unwrap_or(text.len());
            let term = text[sign + 1..end].trim_ascii_start();
            let start = span.start + end - term.len();
            Some(PlainTerm { is_subtracted: bytes[sign] == b'-', text: term.trim_ascii_end(), start })
        })
    }
}

/// Splits off the bytes up to the first that is not wanted.
fn take<'a>(text: &mut &'a str, is_wanted: impl Fn(u8) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.bytes().position(|byte| !is_wanted(byte)).unwrap_or(text.len()));
    *text = rest;
    taken
}

impl<'a> PlainTerm<'a> {
    pub fn factors(&self) -> impl Iterator<Item = PlainFactor<'a>> + use<'a> {
        let mut rest = self.text;
        std::iter::from_fn(move || {
            let is_divisor = take(&mut rest, |byte| b" */()".contains(&byte)).contains('/');
            if let b'-' | b'0'..=b'9' = rest.bytes().next()? {
                let numeral = take(&mut rest, |byte| byte == b'-' || byte.is_ascii_digit());
                return Some(if is_divisor { PlainFactor::Over(numeral) } else { PlainFactor::Times(numeral) });
            }
            let name = take(&mut rest, |byte| !matches!(byte, b' ' | b'*' | b'/' | b'^'));
            take(&mut rest, |byte| byte == b' ');
            let Some(after) = rest.strip_prefix('^').or_else(|| rest.strip_prefix("**")) else {
                return Some(PlainFactor::Power(name, "1"));
            };
            rest = after;
            Some(PlainFactor::Power(name, take(&mut rest, |byte| byte.is_ascii_digit())))
        })
    }
}
