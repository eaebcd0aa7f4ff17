//! The course that the program carries.

use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, Source};
use itertools::Itertools;

macro_rules! lessons {
    ($($file:literal),* $(,)?) => { &[$(include_str!(concat!("../../scripts/", $file, ".gb"))),*] };
}

/// Scripts refer to a lesson by its number, so new ones go last.
const LESSONS: &[&str] = lessons![
    "01-term-orders",
    "02-gauss-and-euclid",
    "03-division",
    "04-s-polynomials",
    "05-buchberger",
    "06-reduced-bases",
    "07-criteria",
    "08-selection",
    "09-membership",
    "10-implicitization",
    "11-colouring",
    "12-solving",
    "13-elimination",
    "14-touching-circle",
    "15-circle-packing",
    "16-counting-colourings",
    "17-geometry",
    "18-syzygies",
    "19-robot-arm",
    "20-square-roots",
];

pub fn contents() -> String {
    let title = |text: &'static str| text.lines().next().unwrap_or_default().trim_start_matches("# ");
    let list = (1..).zip(LESSONS).map(|(number, text)| format!("{number:3}  {}", title(text))).join("\n");
    format!("{list}\n\nType `lesson 1` to begin.")
}

pub fn find(which: &Name) -> Result<Source, Diagnostic> {
    let text = which.text.parse::<usize>().ok().and_then(|number| LESSONS.get(number.checked_sub(1)?));
    text.map(|text| Source::new("lesson", text)).ok_or_else(|| {
        Diagnostic::new(format!("there is no lesson `{}`", which.text))
            .help(format!("choose a number from 1 to {}; `lesson` lists them", LESSONS.len()))
            .at(which.span)
    })
}
