//! Runs the lessons of the course.

use super::course::LESSONS;
use super::script::{Manner, Script, Session};
use crate::event::Event;
use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, Result, Source};
use itertools::Itertools;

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
    let list = (1..).zip(LESSONS).map(|(number, lesson)| format!("{number:3}  {}", title(lesson.text))).join("\n");
    format!("{list}\n\nType `lesson 1` to begin.")
}

fn find(which: &Name) -> Result<Source> {
    let lesson = which.text.parse::<usize>().ok().and_then(|number| LESSONS.get(number.checked_sub(1)?));
    lesson.map(|lesson| Source::new("lesson", lesson.text)).ok_or_else(|| {
        Diagnostic::new(format!("there is no lesson `{}`", which.text))
            .help(format!("choose a number from 1 to {}; `lesson` lists them", LESSONS.len()))
            .at(&which.span)
    })
}
