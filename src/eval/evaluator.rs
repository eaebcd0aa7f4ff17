//! The state of one statement while it runs.

use super::Scope;
use super::variables::Variables;
use crate::algebra::poly::Poly;
use crate::algebra::{self, Context};
use crate::event::Event;
use crate::narration::Audience;
use crate::syntax::ast::{Definition, Mode};
use crate::syntax::{Result, Span};
use crate::value::Value;
use std::sync::Arc;

/// Runs an algorithm before an audience. It gives the same steps each time, so that a stepper can go back.
pub type Narrated<'a> = &'a mut dyn FnMut(&mut dyn Audience) -> algebra::Result<()>;

/// What evaluation needs from the program around it.
pub trait Listener {
    fn emit(&mut self, event: Event) -> algebra::Result<()>;
    /// Lets the user take the steps, or else shows them all.
    fn step_through(&mut self, run: Narrated) -> algebra::Result<()>;
    /// The text of the file that this name means in the script of the span.
    fn read(&mut self, name: &str, span: &Span) -> Result<String>;
}

/// Where an expression stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    Outside,
    /// Among the clauses of a system, where a comparison is a condition.
    System,
    /// Further inside one. A comparison is a truth value again, but roots and angles may still stand there.
    Nested,
}

/// A call of a function of the user's, while it runs.
#[derive(Clone)]
pub struct Frame {
    pub definition: Arc<Definition>,
    /// The calls that are running, with this one.
    pub depth: usize,
    /// The address at which the stack stood when the outermost of them began.
    pub stack_start: usize,
}

/// Reads the scope and never writes it, so that a statement that fails changes nothing.
pub struct Evaluator<'a> {
    pub(super) scope: &'a Scope,
    /// None where nothing is to be shown.
    pub(super) listener: Option<&'a mut dyn Listener>,
    pub(super) cx: &'a Context,
    pub(super) statement: &'a Span,
    /// Names that hide those of the scope, innermost last.
    pub(super) locals: Vec<(String, Value)>,
    /// The innermost call of a function of the user's. Its arguments are the first of the locals.
    pub(super) frame: Option<Frame>,
    pub(super) mode: Mode,
    pub(super) setting: Setting,
    /// There a binding does not show its value, even at the prompt.
    pub(super) is_in_loop: bool,
    pub(super) showed_steps: bool,
    /// There every division is a condition, even an exact one.
    pub(super) is_in_equation: bool,
    /// What it assumes not to be zero beyond its ledger, of variables that were taken for parameters.
    pub(super) assumed: Vec<Poly>,
    /// How many seeds the statement has drawn.
    pub(super) draws: u64,
    /// The notes so far, each of which is given once.
    notes: Vec<String>,
}

/// More would bury the answer.
const MOST_NOTES: usize = 5;

impl<'a> Evaluator<'a> {
    pub fn new(scope: &'a Scope, statement: &'a Span, listener: Option<&'a mut dyn Listener>, cx: &'a Context) -> Self {
        Self {
            scope,
            listener,
            cx,
            statement,
            locals: Vec::new(),
            frame: None,
            mode: Mode::Plain,
            setting: Setting::Outside,
            is_in_loop: false,
            showed_steps: false,
            is_in_equation: false,
            assumed: Vec::new(),
            draws: 0,
            notes: Vec::new(),
        }
    }

    /// Works for a part of this statement, in the scope that the parts before it have left.
    pub(super) fn in_scope<T>(
        &mut self,
        scope: &Scope,
        part: &Span,
        work: impl FnOnce(&mut Evaluator) -> Result<T>,
    ) -> Result<T> {
        let cx = self.cx.with_own_ledger();
        let listener = self.listener.as_deref_mut().map(|listener| listener as _);
        let mut inner = Evaluator::new(scope, part, listener, &cx);
        inner.notes = std::mem::take(&mut self.notes);
        inner.is_in_loop = self.is_in_loop;
        let outcome = work(&mut inner);
        self.notes = inner.notes;
        outcome
    }

    pub(super) fn variables(&self) -> Option<&'a Variables> {
        self.scope.variables.as_deref()
    }

    pub(super) fn in_setting<T>(&mut self, setting: Setting, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.setting, setting);
        let outcome = work(self);
        self.setting = outer;
        outcome
    }

    /// For a part that is no clause, even if the whole is.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.in_setting(if self.setting == Setting::Outside { Setting::Outside } else { Setting::Nested }, work)
    }

    pub(super) fn emit(&mut self, event: Event) -> Result<()> {
        // Nothing is shown that a failed operation of the field had a part in.
        self.cx.check()?;
        Ok(self.listener.as_mut().map_or(Ok(()), |listener| listener.emit(event))?)
    }

    /// It depends on the run's seed and on how many were drawn in this scope before, and not on what was computed between.
    pub(super) fn draw_seed(&mut self) -> u64 {
        self.draws += 1;
        // An odd multiplier near 2^64 keeps the draws of neighbouring seeds apart.
        self.cx.seed().wrapping_add((self.scope.draws + self.draws).wrapping_mul(0xd134_2543_de82_ef95))
    }

    pub(super) fn note(&mut self, note: impl Into<String>) -> Result<()> {
        let note = note.into();
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.emit(Event::Note(&note))?;
            self.notes.push(note);
        }
        Ok(())
    }
}
