//! Numbers, polynomials and formulas as plain text, LaTeX or HTML.

mod approximation;
mod element;
mod expression;
pub mod foreign;
mod formula;
pub mod html;
mod irrational;
pub mod latex;
mod line;
mod long;
mod name;
mod number;
mod polynomial;
mod ring;
mod symbols;
mod tex;

pub use expression::{relation_sign, shown_parts};
pub use formula::{Bracket, Formula, Label, has_headings};
pub(crate) use line::say;
pub use line::{Line, Piece, conditions_line, signs_line};
pub use long::LongPrinter;
pub use name::stem_and_subscript;
pub use polynomial::{Notation, plain, texts};
pub use ring::{relations_text, ring_text};
pub use tex::Tex;
