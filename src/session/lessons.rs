//! The course that the program carries.

use super::script::{Manner, Script, Session};
use crate::event::Event;
use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, Result, Source};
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

impl Script<'_> {
    /// A lesson has a scope of its own, so that the user's names survive it.
    pub(super) fn lesson(&mut self, which: &Name) -> Result<()> {
        if which.text.is_empty() {
            return Ok(self.host.emit(Event::Page(&|_| contents()))?);
        }
        let manner = Manner { echoes: true, at_prompt: false };
        let mut lesson = Script {
            session: &Session::default(),
            manner,
            host: self.host,
            cx: self.cx,
            loading: Vec::new(),
            is_lesson: true,
        };
        lesson.run(&find(which)?).map(drop)
    }
}

fn contents() -> String {
    let title = |text: &'static str| text.lines().next().unwrap_or_default().trim_start_matches("# ");
    let list = (1..).zip(LESSONS).map(|(number, text)| format!("{number:3}  {}", title(text))).join("\n");
    format!("{list}\n\nType `lesson 1` to begin.")
}

fn find(which: &Name) -> Result<Source> {
    let text = which.text.parse::<usize>().ok().and_then(|number| LESSONS.get(number.checked_sub(1)?));
    text.map(|text| Source::new("lesson", text)).ok_or_else(|| {
        Diagnostic::new(format!("there is no lesson `{}`", which.text))
            .help(format!("choose a number from 1 to {}; `lesson` lists them", LESSONS.len()))
            .at(&which.span)
    })
}
