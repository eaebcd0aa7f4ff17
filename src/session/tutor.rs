//! A lesson as a student takes it: a statement at a time, with the student's own statements in between.
//!
//! The tutor never waits. A front end asks it for tasks, runs them as it runs any other, and pauses where it likes.

use super::course::LESSONS;
use super::exercise::Exercise;
use super::script::{Ending, Input, Manner, Script, Session, Task};
use super::{Capture, Progress, lessons};
use crate::algebra::Context;
use crate::eval::Scope;
use crate::event::Event;
use crate::page::{Block, Style};
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{self, Result};
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub struct Tutor {
    number: usize,
    to_come: VecDeque<Statement>,
    /// How many parts have begun.
    part: usize,
    is_solved: Arc<AtomicBool>,
    is_over: bool,
    /// Only the lesson's own statements change this.
    lesson_names: Session,
    /// A fork of it, so that nothing that the student types can derail the lesson.
    student_names: Session,
}

/// What the next task of a lesson will show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Coming {
    /// The comment with which a part begins.
    Part,
    Statement,
    /// The last comment. It is about the statements before it.
    Exercise,
    /// What the student can do at the end.
    Closing,
    Nothing,
}

impl Tutor {
    /// For a number that [`super::User::take_lesson`] was given.
    pub fn new(number: usize) -> Result<Self> {
        Ok(Self {
            number,
            to_come: syntax::parse(&lessons::source(number))?.into(),
            part: 0,
            is_solved: Arc::default(),
            is_over: false,
            lesson_names: Session::default(),
            student_names: Session::default(),
        })
    }

    pub fn coming(&self) -> Coming {
        match self.to_come.front() {
            Some(_) if self.to_come.len() == 1 => Coming::Exercise,
            Some(Statement { kind: StatementKind::Prose(_), .. }) => Coming::Part,
            Some(_) => Coming::Statement,
            None if self.is_over => Coming::Nothing,
            None => Coming::Closing,
        }
    }

    /// The next piece of the lesson. Call [`Self::renew`] when the student sees what it has emitted.
    pub fn go_on(&mut self) -> Task {
        let is_first = self.part == 0;
        self.part += usize::from(self.coming() == Coming::Part);
        let Some(statement) = self.to_come.pop_front() else {
            self.is_over = true;
            let closing = Block::Prose(self.closing());
            return Box::new(move |host, cx| Ending::of(host.emit(Event::Block(&closing)).map_err(Into::into), cx));
        };
        let session = self.lesson_names.clone();
        Box::new(move |host, cx| {
            let outcome = Script::new(&session, lessons::MANNER, host, cx).statement(&statement, is_first);
            Ending::of(outcome.map(drop), cx)
        })
    }

    /// Runs what comes before a part, and shows only the title.
    pub fn skip_to(&mut self, part: usize) -> Task {
        let title = Block::Title(lessons::title(self.number).into());
        let mut skipped = Vec::new();
        while self.part + 1 < part && self.is_part_to_come() || self.coming() == Coming::Statement {
            skipped.push(self.go_on());
        }
        Box::new(move |host, cx: &Context| {
            let endings = skipped.into_iter().map(|task| task(&mut Capture::new(Style::default()), cx));
            let failure = endings.into_iter().find(|ending| !matches!(ending, Ending::Finished));
            failure.unwrap_or_else(|| Ending::of(host.emit(Event::Block(&title)).map_err(Into::into), cx))
        })
    }

    /// Beyond the one that is coming.
    fn is_part_to_come(&self) -> bool {
        let mut between = self.to_come.iter().take(self.to_come.len().saturating_sub(1)).skip(1);
        between.any(|statement| matches!(statement.kind, StatementKind::Prose(_)))
    }

    /// Adds what the student has done here.
    pub fn record(&self, progress: &mut Progress) {
        progress.place = Some((self.number, self.part.max(1)));
        progress.solved.extend(self.is_solved.load(Ordering::Relaxed).then_some(self.number));
    }

    /// Gives the student the ring and the names that the lesson has now. What they have bound to other names stays.
    pub fn renew(&mut self) {
        let mut scope = Scope::clone(&self.lesson_names.scope());
        for (name, binding) in self.student_names.scope().bindings() {
            if !scope.bindings().contains_key(name) {
                scope.adopt(name, binding);
            }
        }
        self.student_names = Session::of(Arc::new(scope));
    }

    /// The names that the student can use.
    pub fn scope(&self) -> Arc<Scope> {
        self.student_names.scope()
    }

    /// Runs what the student typed. At the end of the lesson, an answer is marked.
    pub fn attempt(&self, typed: Input) -> Task {
        if !self.is_exercise_posed() {
            return self.student_names.task(typed, Manner { echoes: false, at_prompt: true });
        }
        let (lesson, scope) = (&LESSONS[self.number - 1], self.lesson_names.scope());
        Exercise { lesson, scope, is_solved: self.is_solved.clone() }.attempt(typed, &self.student_names)
    }

    pub fn solution(&self) -> Option<&'static str> {
        self.is_exercise_posed().then_some(LESSONS[self.number - 1].solution)
    }

    fn is_exercise_posed(&self) -> bool {
        self.to_come.is_empty()
    }

    fn closing(&self) -> String {
        let next = self.number + 1;
        if next <= LESSONS.len() {
            format!("End of lesson {}. After the exercise, type `lesson {next}` to go on.", self.number)
        } else {
            format!("End of lesson {}, the last of the course.", self.number)
        }
    }
}
