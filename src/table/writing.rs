//! From rows to text that a spreadsheet shows, and does not run.

use super::{TEXT_SIGN, needs_sign};
use crate::algebra::solve::Decimal;
use crate::notation::Notation;
use csv::{QuoteStyle, WriterBuilder};

/// What a cell is to show.
pub enum Written {
    Number(Decimal),
    Count(usize),
    Text(String),
}

/// The rows have one length.
pub fn write(rows: &[Vec<Written>], separator: u8) -> String {
    let field = |cell: &Written| match cell {
        Written::Number(decimal) => {
            let mut text = String::new();
            Notation::Plain.decimal(decimal, &mut text);
            text
        }
        Written::Count(count) => count.to_string(),
        Written::Text(text) if needs_sign(text) => format!("{TEXT_SIGN}{text}"),
        Written::Text(text) => text.clone(),
    };
    // So that no reader takes another sign for the separator.
    let is_doubtful = |cell: &Written| matches!(cell, Written::Text(text) if text.contains([';', '\t']));
    let quotes = if rows.iter().flatten().any(is_doubtful) { QuoteStyle::NonNumeric } else { QuoteStyle::Necessary };
    let mut writer = WriterBuilder::new().quote_style(quotes).delimiter(separator).from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row.iter().map(field)).expect("a vector takes any bytes"));
    let text = String::from_utf8_lossy(&writer.into_inner().expect("a vector takes any bytes")).into_owned();
    // Without this mark, Excel takes UTF-8 for the encoding of its locale.
    if text.is_ascii() { text } else { format!("\u{feff}{text}") }
}
