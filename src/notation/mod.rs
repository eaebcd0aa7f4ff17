//! Numbers, polynomials and formulas as plain text, LaTeX or HTML.

pub mod html;
pub mod latex;
mod line;
mod polynomial;

pub(crate) use line::say;
pub use line::{Formula, Line, Named, Part, Run, Symbol};
pub use polynomial::{Notation, plain};
