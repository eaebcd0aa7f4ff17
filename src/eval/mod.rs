//! Scope, operators, built-in functions, and the evaluation of statements.

mod arguments;
mod builtin;
pub mod builtins;
mod call;
mod commas;
mod comparison;
mod conditions;
mod evaluator;
mod expression;
mod fields;
mod functions;
mod inference;
mod lookup;
mod moving;
mod operators;
mod points;
mod product;
mod rings;
mod saving;
mod scope;
pub mod slips;
mod spelling;
mod square_root;
mod statement;
pub mod suggest;
mod systems;
pub mod topics;
mod unknowns;
mod variables;
mod watching;

pub use builtin::{Builtin, Page};
pub use evaluator::{Evaluator, Listener, Narrated};
pub use rings::ORDERS;
pub use scope::{Change, Scope};
pub use watching::Trace;
