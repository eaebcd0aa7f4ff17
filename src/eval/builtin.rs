//! What one row of the table of built-in functions says.

use super::call::Call;
use crate::syntax::Result;
use crate::value::Value;
use crate::value::nothing::Nothing;
use std::ops::RangeInclusive;

pub struct Builtin {
    /// A call with its arguments named; it starts with the function's name. The fuzzer tells from each name what to
    /// pass: `f` is a polynomial, `F` a list of them, `I` an ideal, `M` a matrix, `x` a variable and `n` a count.
    pub usage: &'static str,
    pub aliases: &'static [&'static str],
    pub arity: RangeInclusive<usize>,
    /// For each argument. The last serves all further ones.
    pub readings: &'static [Reading],
    pub options: Options,
    pub page: Page,
    pub(super) run: fn(&mut Call) -> Result<Value>,
}

/// How the text of an argument or an option is read.
#[derive(Clone, Copy)]
pub enum Reading {
    Value,
    /// As a value, or as `LEFT = RIGHT`, which means their difference.
    Equation,
    /// As part of a system: equations and conditions, which may have roots and angles in them.
    System,
    /// As one of these bare words.
    Word(&'static [&'static str]),
    /// Not at all: the function gets the expression. These words are among what it takes.
    Lazy(&'static [&'static str]),
}

/// They are written `name: value`.
#[derive(Clone, Copy)]
pub enum Options {
    Named(&'static [(&'static str, Reading)]),
    /// One for any variable of the ring.
    Variables(Reading),
}

/// What `help NAME` says. The example is a script, which is run to show its output.
pub struct Page {
    pub meaning: &'static str,
    /// A line break starts a new paragraph.
    pub details: &'static str,
    pub example: &'static str,
}

/// What most rows have in common: one value, and no options.
pub(super) const UNARY: Builtin = Builtin {
    usage: "",
    aliases: &[],
    arity: 1..=1,
    readings: &[Reading::Value],
    options: Options::Named(&[]),
    page: Page { meaning: "", details: "", example: "" },
    run: |_| Ok(Nothing.into()),
};

impl Reading {
    pub fn takes_equation(self) -> bool {
        matches!(self, Self::Equation | Self::System)
    }

    /// For completion.
    pub fn words(self) -> &'static [&'static str] {
        match self {
            Self::Word(words) | Self::Lazy(words) => words,
            Self::Value | Self::Equation | Self::System => &[],
        }
    }
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }

    /// Of argument `k`, from 0.
    pub fn reading(&self, k: usize) -> Reading {
        self.readings[k.min(self.readings.len() - 1)]
    }

    pub fn named_options(&self) -> &'static [(&'static str, Reading)] {
        match self.options {
            Options::Named(options) => options,
            Options::Variables(_) => &[],
        }
    }
}
