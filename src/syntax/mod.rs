//! Text to an AST with spans.

pub mod ast;
mod diagnostic;
mod expression;
mod faults;
pub mod foreign;
mod msolve;
pub mod names;
mod source;
mod statement;
pub mod tokens;

pub use diagnostic::Diagnostic;
pub use source::{Source, Span};
pub use statement::{Parsed, is_unfinished, parse};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/gb.pest"]
struct Grammar;

/// Bounds every recursion over an expression or a value.
pub const MAX_NESTING: usize = 500;
