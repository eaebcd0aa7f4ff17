//! An error, in the user's terms.

use super::Span;
use crate::algebra;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// The cause, the place and the cure. Boxed, so that a `Result` stays small.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
pub struct Parts {
    pub message: String,
    /// Filled in by the innermost expression that the error passes through.
    pub span: Option<Span>,
    pub help: Option<String>,
    /// The call and the loops that the place was reached through, from the inside out, each with a few words.
    pub within: Vec<(Span, String)>,
    /// The run was told to stop, which is no fault of the statement.
    pub is_stop: bool,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Parts { message: message.into(), span: None, help: None, within: Vec::new(), is_stop: false }))
    }

    /// Marks a place, unless a more precise one is marked already.
    pub fn at(mut self, span: &Span) -> Self {
        self.0.span.get_or_insert_with(|| span.clone());
        self
    }

    pub fn within(mut self, span: &Span, words: impl Into<String>) -> Self {
        self.0.within.push((span.clone(), words.into()));
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }
}

impl std::ops::Deref for Diagnostic {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

impl From<algebra::Error> for Diagnostic {
    fn from(error: algebra::Error) -> Self {
        let mut diagnostic = Self::new(error.to_string());
        diagnostic.0.is_stop = error == algebra::Error::Stopped;
        match error {
            algebra::Error::Stopped | algebra::Error::OverBudget => diagnostic,
            algebra::Error::ExponentOverflow | algebra::Error::WeightOverflow => {
                diagnostic.help("use smaller exponents, or a new variable for a high power")
            }
            algebra::Error::DivisionByZero => {
                diagnostic.help("check the divisor; in GF(p), every multiple of p is zero")
            }
            algebra::Error::NotAUnit => diagnostic.help("clear the denominators, or work over Q or GF(p)"),
            algebra::Error::TooLarge(_) => diagnostic.help("try a smaller case; `help keys` tells of the limit on memory"),
            algebra::Error::Undecided => diagnostic.help(
                "compare with a margin, as in `abs(pi - 22/7) < 10^-30`; in a system, write equal constants in one way, or round them",
            ),
            algebra::Error::NotAlgebraic => {
                diagnostic.help("give it a variable or a parameter of its own, or write a decimal for it")
            }
            algebra::Error::OutOfRange => diagnostic.help("work with its logarithm"),
            algebra::Error::NotQueued(..) => {
                diagnostic.help("list only pairs that are waiting at their turn; `trace` shows the queue at each step")
            }
        }
    }
}
