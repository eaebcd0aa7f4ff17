//! Runs the statements of one source, until its first error.

use super::printer::Printer;
use super::session::{Ending, SharedScope};
use super::supervisor::Job;
use super::{help, lessons};
use crate::algebra::context::lock;
use crate::eval::{Evaluator, Result};
use crate::render::{Block, Report};
use crate::syntax::ast::{Name, Statement, StatementKind};
use crate::syntax::{self, Source};
use std::sync::Arc;

pub struct Script<'a, 'p> {
    pub source: Arc<Source>,
    /// The scripts whose `load` statements are running, outermost first.
    pub loading: Vec<Arc<Source>>,
    pub scope: &'a SharedScope,
    pub printer: &'a mut Printer<'p>,
    pub job: &'a Job,
    /// A lesson waits for a key before each comment, and all of it counts as the statement that asked for it.
    pub is_lesson: bool,
}

impl Script<'_, '_> {
    pub fn run(&mut self) -> Ending {
        let outcome = syntax::parse(&self.source).and_then(|statements| self.statements(&statements));
        match (outcome, self.printer.take_failure()) {
            (_, Some(failure)) => Ending::OutputFailed(failure),
            (Ok(ending), _) => ending,
            (Err(_), _) if self.job.cx.check().is_err() => Ending::Interrupted,
            (Err(error), _) => {
                Ending::Failed(Box::new(Report::new(&syntax::foreign::explain(&self.source, error), &self.source)))
            }
        }
    }

    fn statements(&mut self, statements: &[Statement]) -> Result<Ending> {
        for (place, statement) in statements.iter().enumerate() {
            if !self.is_lesson {
                self.job.begin(&self.source, statement.span);
            }
            self.job.cx.check()?;
            let echoes = self.printer.echoes();
            if echoes && !matches!(statement.kind, StatementKind::Prose(_)) {
                self.printer.set(Block::Statement(self.source.slice(statement.span)))?;
            }
            match &statement.kind {
                StatementKind::Quit => return Ok(Ending::Quit),
                StatementKind::Prose(_) if self.is_lesson && place > 0 && !self.printer.wait_to_go_on()? => break,
                StatementKind::Prose(prose) if echoes => self.prose(prose, place == 0 && self.loading.is_empty())?,
                StatementKind::Help(topic) => {
                    let page = help::page(topic, self.printer.options.style)?;
                    self.printer.set_own_text(&page)?;
                }
                StatementKind::Lesson(which) => self.lesson(which)?,
                StatementKind::Load(name) => match self.load(name)? {
                    Ending::Finished => {}
                    other => return Ok(other),
                },
                StatementKind::Save(name) => self.save(name)?,
                _ => self.execute(statement)?,
            }
        }
        Ok(Ending::Finished)
    }

    fn execute(&mut self, statement: &Statement) -> Result<()> {
        let snapshot = lock(self.scope).clone();
        let outcome = Evaluator::new(&snapshot, &self.source, self.printer, &self.job.cx).execute(statement);
        drop(snapshot);
        if !self.printer.take_stepper_quit() {
            let (change, mut scope) = (outcome?, lock(self.scope));
            self.job.cx.check()?;
            Arc::make_mut(&mut scope).apply(change);
        }
        Ok(())
    }

    /// A script's first line is its title, if it stands alone and is no sentence.
    fn prose(&mut self, prose: &str, is_first: bool) -> Result<()> {
        let (head, rest) = prose.split_once("\n\n").unwrap_or((prose, ""));
        let is_title =
            is_first && (1..=80).contains(&head.len()) && !head.contains('\n') && !head.ends_with(['.', ':']);
        if is_title {
            self.printer.set(Block::Title(head))?;
        }
        Ok(self.printer.set(Block::Prose(if is_title { rest } else { prose }))?)
    }

    /// A lesson has a scope of its own, so that the user's names survive it.
    fn lesson(&mut self, which: &Name) -> Result<()> {
        if which.text.is_empty() {
            return Ok(self.printer.set_own_text(&lessons::contents())?);
        }
        let (source, options) = (Arc::new(lessons::find(which)?), self.printer.options);
        (self.printer.options.echo, self.printer.options.at_prompt) = (true, false);
        let mut lesson = Script {
            source: source.clone(),
            loading: Vec::new(),
            scope: &SharedScope::default(),
            printer: self.printer,
            job: self.job,
            is_lesson: true,
        };
        let outcome = syntax::parse(&source).and_then(|statements| lesson.statements(&statements));
        self.printer.options = options;
        outcome.map(drop).map_err(|error| syntax::Diagnostic::new(&error.message).at(which.span))
    }
}
