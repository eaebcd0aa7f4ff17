//! Numbers, polynomials and formulas as plain text, LaTeX or HTML.

mod element;
pub mod foreign;
pub mod html;
pub mod latex;
mod line;
mod long;
mod number;
mod polynomial;

pub(crate) use line::say;
pub use line::{Formula, Line, Named, Part, Run, Symbol};
pub use long::LongPrinter;
pub use polynomial::{Notation, plain};
