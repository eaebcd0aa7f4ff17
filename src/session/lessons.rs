//! The `lesson` statement.

use super::course::LESSONS;
use super::progress::{Progress, chapters};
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
            let progress = self.host.user().map(|user| user.progress()).unwrap_or_default();
            return Ok(self.host.emit(Event::Page(&|_| contents(&progress)))?);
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

pub fn title(number: usize) -> &'static str {
    LESSONS[number - 1].text.lines().next().unwrap_or_default().trim_start_matches("# ")
}

fn contents(progress: &Progress) -> String {
    let entry = |number| {
        format!("{number:3}  {}{}", title(number), if progress.solved.contains(&number) { "  (solved)" } else { "" })
    };
    let list = chapters().map(|(chapter, lessons)| format!("{chapter}\n{}", lessons.map(entry).join("\n"))).join("\n");
    let advice = match progress.next_lesson() {
        Some(next) if progress.place.is_some() => format!("Go on with `lesson {next}`."),
        Some(_) => "Type `lesson 1` to begin.".into(),
        None => "You have solved them all.".into(),
    };
    format!("{list}\n\n{advice}")
}

fn number_of(which: &Name) -> Result<usize> {
    which.text.parse().ok().filter(|number| (1..=LESSONS.len()).contains(number)).ok_or_else(|| {
        Diagnostic::new(format!("there is no lesson `{}`", which.text))
            .help(format!("choose a number from 1 to {}; `lesson` lists them", LESSONS.len()))
            .at(&which.span)
    })
}
