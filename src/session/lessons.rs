//! The `lesson` statement.

use super::course::LESSONS;
use super::script::{Manner, Script, Session};
use crate::event::Event;
use crate::syntax::ast::Name;
use crate::syntax::{Diagnostic, Result, Source};
use itertools::Itertools;

/// A lesson shows its comments and statements.
pub(super) const MANNER: Manner = Manner { echoes: true, at_prompt: false };

impl Script<'_> {
    /// A lesson has a scope of its own, so that the user's names survive it.
    pub(super) fn lesson(&mut self, which: &Name) -> Result<()> {
        if which.text.is_empty() {
            return Ok(self.host.emit(Event::Page(&|_| contents()))?);
        }
        let number = number_of(which)?;
        if let Some(user) = self.host.user() {
            return user.take_lesson(number);
        }
        let session = Session::default();
        let mut lesson = Script { is_lesson: true, ..Script::new(&session, MANNER, self.host, self.cx) };
        lesson.run(&source(number)).map(drop)
    }
}

/// Lessons are numbered from 1.
pub(super) fn source(number: usize) -> Source {
    Source::new("lesson", LESSONS[number - 1].text)
}

pub fn lesson_titles() -> impl Iterator<Item = &'static str> {
    LESSONS.iter().map(|lesson| lesson.text.lines().next().unwrap_or_default().trim_start_matches("# "))
}

fn contents() -> String {
    let list = (1..).zip(lesson_titles()).map(|(number, title)| format!("{number:3}  {title}")).join("\n");
    format!("{list}\n\nType `lesson 1` to begin.")
}

fn number_of(which: &Name) -> Result<usize> {
    which.text.parse().ok().filter(|number| (1..=LESSONS.len()).contains(number)).ok_or_else(|| {
        Diagnostic::new(format!("there is no lesson `{}`", which.text))
            .help(format!("choose a number from 1 to {}; `lesson` lists them", LESSONS.len()))
            .at(&which.span)
    })
}
