//! The parser that pest makes of the grammar.

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/gb.pest"]
pub struct Grammar;

/// Bounds every recursion over an expression or a value.
pub const MAX_NESTING: usize = 500;
