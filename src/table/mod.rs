//! Tables as spreadsheets save them.

mod numeral;
mod reading;
mod writing;

pub use numeral::Mark;
pub use reading::{Layout, read, read_as_text};
pub use writing::{Written, write};

use crate::algebra::tower::Scalar;

/// A spreadsheet takes a cell that begins with this for text, and does not show the sign.
const TEXT_SIGN: char = '\'';

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Number(Scalar),
    Text(String),
}

/// Whether text needs [`TEXT_SIGN`]: else a spreadsheet would run it, or it would come back as a number or trimmed.
fn needs_sign(text: &str) -> bool {
    let bare = text.trim_start_matches(TEXT_SIGN);
    bare.starts_with(['=', '+', '-', '@']) || bare.trim() != bare || numeral::Numeral::of(bare).is_some()
}
