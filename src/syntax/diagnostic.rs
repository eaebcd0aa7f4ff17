//! An error, in the user's terms.

use super::Span;

/// The cause, the place and the cure. Boxed, so that a `Result` stays small.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug)]
pub struct Parts {
    pub message: String,
    /// Filled in by the innermost expression that the error passes through.
    pub span: Option<Span>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Parts { message: message.into(), span: None, help: None }))
    }

    /// Marks a place, unless a more precise one is marked already.
    pub fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(super) fn moved(mut self, to: impl Fn(Span) -> Span) -> Self {
        self.0.span = self.0.span.map(to);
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
