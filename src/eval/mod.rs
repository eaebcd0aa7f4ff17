//! Scope, values, and the evaluation of statements.

pub mod builtins;
mod call;
mod conditions;
mod expression;
mod fields;
mod host;
mod lookup;
mod made;
mod moving;
mod narration;
mod operators;
mod product;
mod rings;
mod saving;
mod scope;
mod statement;
pub mod suggest;
pub mod topics;
mod value;
mod variables;

pub use host::{Host, Output, Run, Watch};
pub use made::{Form, Made, Recipe, Staircase, Table, exact_value, point_formula};
pub use rings::ORDERS;
pub use scope::{Change, Scope};
pub use statement::Evaluator;
pub use value::Value;

use crate::algebra;
use crate::syntax::Diagnostic;

pub type Result<T> = std::result::Result<T, Diagnostic>;

impl From<algebra::Error> for Diagnostic {
    fn from(error: algebra::Error) -> Self {
        let diagnostic = Self::new(error.to_string());
        match error {
            algebra::Error::Stopped | algebra::Error::OverBudget => diagnostic,
            algebra::Error::ExponentOverflow => {
                diagnostic.help("use smaller exponents, or a new variable for a high power")
            }
            algebra::Error::DivisionByZero => {
                diagnostic.help("check the divisor; in GF(p), every multiple of p is zero")
            }
            algebra::Error::TooLarge(_) => diagnostic.help("try a smaller case; `--memory` sets the limit"),
            algebra::Error::NotQueued(..) => {
                diagnostic.help("list only pairs that are waiting at their turn; `trace` shows the queue at each step")
            }
        }
    }
}
