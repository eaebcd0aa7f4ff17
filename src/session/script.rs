//! The statement loop.

use super::host::files_of;
use super::stepper::{self, Exit};
use super::{Host, Unrun, decoding};
use crate::algebra::context::lock;
use crate::algebra::{self, Context};
use crate::eval::{Change, Evaluator, Listener, Narrated, Scope, Trace, slips};
use crate::event::Event;
use crate::page::Block;
use crate::syntax::ast::{Statement, StatementKind};
use crate::syntax::{self, Diagnostic, Result, Source, Span};
use std::sync::{Arc, Mutex};

/// A scope that lasts from one run to the next. Clones share it.
///
/// A statement works on a snapshot, and its change is made under the lock, unless the run was interrupted. So a run
/// that its owner has given up on can never change the scope.
#[derive(Clone, Default)]
pub struct Session(Arc<Mutex<Arc<Scope>>>);

#[derive(Clone)]
pub enum Input {
    Script(Source),
    /// One of [`Input::one_by_one`].
    Statement {
        statement: Arc<Statement>,
        is_first: bool,
    },
    /// What a file in msolve's format asks for when it is all there is to run.
    BasisOfItsIdeal,
}

#[derive(Clone, Copy, Default)]
pub struct Manner {
    /// Whether statements and comments are emitted too.
    pub echoes: bool,
    /// Whether a user typed the statements just now. Then bindings show their values, and files are confirmed.
    pub at_prompt: bool,
}

pub enum Ending {
    Finished,
    Quit,
    Failed(Diagnostic),
    /// By the context, or by the host.
    Stopped(Unrun),
}

/// A run that is ready to start, on whichever thread the front end likes.
pub type Task = Box<dyn FnOnce(&mut dyn Host, &Context) -> Ending + Send>;

impl Input {
    /// A script for a front end that needs control between its statements. One that does not parse stays whole, and
    /// fails when it is run.
    pub fn one_by_one(source: Source) -> Vec<Self> {
        let Ok(statements) = syntax::parse(&source) else { return vec![Self::Script(source)] };
        let input = |(place, statement)| Self::Statement { statement: Arc::new(statement), is_first: place == 0 };
        statements.into_iter().enumerate().map(input).collect()
    }
}

impl Ending {
    pub fn of(outcome: Result<()>, cx: &Context) -> Self {
        match outcome {
            Ok(()) => Self::Finished,
            Err(error) if error.is_stop || cx.check().is_err() => Self::Stopped(Unrun::default()),
            Err(error) => Self::Failed(error),
        }
    }
}

impl Session {
    /// One that starts with the names of this one, and whose changes stay its own.
    pub fn fork(&self) -> Self {
        Self::of(self.scope())
    }

    pub(super) fn of(scope: Arc<Scope>) -> Self {
        Self(Arc::new(Mutex::new(scope)))
    }

    pub fn scope(&self) -> Arc<Scope> {
        lock(&self.0).clone()
    }

    pub fn apply(&self, change: Change) {
        Arc::make_mut(&mut lock(&self.0)).apply(change);
    }

    pub(super) fn update(&self, cx: &Context, update: impl FnOnce(&mut Arc<Scope>)) -> Result<()> {
        let mut scope = lock(&self.0);
        cx.check()?;
        update(&mut scope);
        Ok(())
    }

    /// Runs statements until the first error.
    pub fn run(&self, input: Input, manner: Manner, host: &mut dyn Host, cx: &Context) -> Ending {
        let mut script = Script::new(self, manner, host, cx);
        let outcome = match input {
            Input::Script(source) => script.run(&source),
            Input::Statement { statement, is_first } => script.statement(&statement, is_first),
            Input::BasisOfItsIdeal => script.statements(&[syntax::basis_statement()]),
        };
        if matches!(outcome, Ok(Flow::Quit)) {
            return Ending::Quit;
        }
        match Ending::of(outcome.map(drop), cx) {
            Ending::Stopped(_) => Ending::Stopped(script.unrun),
            Ending::Failed(error) => Ending::Failed(slips::explain(error, &self.scope())),
            ending => ending,
        }
    }

    pub fn task(&self, input: Input, manner: Manner) -> Task {
        let session = self.clone();
        Box::new(move |host, cx| session.run(input, manner, host, cx))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    GoOn,
    Quit,
}

pub(super) struct Script<'a> {
    pub session: &'a Session,
    pub manner: Manner,
    pub host: &'a mut dyn Host,
    pub cx: &'a Context,
    /// The scripts whose `load` statements are running, outermost first.
    pub loading: Vec<Source>,
    /// All of a lesson that runs through counts as the statement that asked for it.
    pub is_lesson: bool,
    /// What an error has kept from running.
    pub unrun: Unrun,
}

impl<'a> Script<'a> {
    pub fn new(session: &'a Session, manner: Manner, host: &'a mut dyn Host, cx: &'a Context) -> Self {
        Self { session, manner, host, cx, loading: Vec::new(), is_lesson: false, unrun: Unrun::default() }
    }

    pub fn run(&mut self, source: &Source) -> Result<Flow> {
        self.statements(&syntax::parse(source)?)
    }

    fn statements(&mut self, statements: &[Statement]) -> Result<Flow> {
        for (place, statement) in statements.iter().enumerate() {
            match self.statement(statement, place == 0 && statement.span.source.lines_before == 0) {
                Ok(Flow::GoOn) => {}
                Ok(Flow::Quit) => return Ok(Flow::Quit),
                Err(error) => {
                    self.unrun.append(Unrun::among(&statements[place + 1..]));
                    return Err(error);
                }
            }
        }
        Ok(Flow::GoOn)
    }

    pub fn statement(&mut self, statement: &Statement, is_first: bool) -> Result<Flow> {
        self.announce(statement)
            .inspect_err(|_| self.unrun.append(Unrun::among(std::slice::from_ref(statement))))
            .and_then(|()| self.carry_out(statement, is_first))
            .map_err(|error| error.at(&statement.span))
    }

    fn announce(&mut self, statement: &Statement) -> Result<()> {
        if !self.is_lesson {
            self.host.emit(Event::Begin(&statement.span))?;
        }
        self.cx.check()?;
        if self.manner.echoes && !matches!(statement.kind, StatementKind::Prose(_)) {
            self.show(Block::Statement(statement.span.text().into()))?;
        }
        Ok(())
    }

    fn carry_out(&mut self, statement: &Statement, is_first: bool) -> Result<Flow> {
        match &statement.kind {
            StatementKind::Quit => return Ok(Flow::Quit),
            StatementKind::Load(name) => return self.load(name),
            StatementKind::Save(name, None) => self.save(name)?,
            StatementKind::Save(name, Some(table)) => self.save_table(name, table, &statement.span)?,
            StatementKind::Help(topic) => self.help(topic)?,
            StatementKind::Lesson(which) => self.lesson(which)?,
            StatementKind::Prose(prose) => self.prose(prose, is_first && self.loading.is_empty())?,
            StatementKind::Ring(_)
            | StatementKind::NamedRing(_)
            | StatementKind::Order(_)
            | StatementKind::Evaluate { .. }
            | StatementKind::Define(_)
            | StatementKind::For(_)
            | StatementKind::If(_)
            | StatementKind::While(..)
            | StatementKind::Else(_)
            | StatementKind::Return(_)
            | StatementKind::Tracing(_)
            | StatementKind::Vars => self.execute(statement)?,
        }
        Ok(Flow::GoOn)
    }

    fn show(&mut self, block: Block) -> Result<()> {
        Ok(self.host.emit(Event::Block(&block))?)
    }

    fn execute(&mut self, statement: &Statement) -> Result<()> {
        let Some(change) = self.evaluated(&statement.span, |evaluator| evaluator.execute(statement))? else {
            return Ok(());
        };
        self.session.update(self.cx, |scope| Arc::make_mut(scope).apply(change))
    }

    /// Nothing if the user has left the stepper.
    pub fn evaluated<T>(
        &mut self,
        statement: &Span,
        work: impl FnOnce(&mut Evaluator) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut relay = Relay { host: self.host, at_prompt: self.manner.at_prompt, has_quit: false };
        let cx = self.cx.with_own_ledger();
        let outcome = work(&mut Evaluator::new(&self.session.scope(), statement, Some(&mut relay), &cx));
        if relay.has_quit { Ok(None) } else { outcome.map(Some) }
    }

    /// A script's first line is its title, if it stands alone and is no sentence.
    fn prose(&mut self, prose: &str, is_first: bool) -> Result<()> {
        if !self.manner.echoes {
            return Ok(());
        }
        let (head, rest) = prose.split_once("\n\n").unwrap_or((prose, ""));
        let is_title =
            is_first && (1..=80).contains(&head.len()) && !head.contains('\n') && !head.ends_with(['.', ':']);
        if is_title {
            self.show(Block::Title(head.into()))?;
        }
        self.show(Block::Prose(if is_title { rest.trim_start_matches('\n') } else { prose }.into()))?;
        for formula in crate::page::prose::left_as_text(prose) {
            let note = format!("`{formula}` stays text, since it has TeX that gbsh does not set");
            self.host.emit(Event::Note(&note))?;
        }
        Ok(())
    }
}

/// Stands between one statement and the host.
struct Relay<'a> {
    host: &'a mut dyn Host,
    at_prompt: bool,
    /// Whether the user left the stepper, so that the statement has no value, but is no error.
    has_quit: bool,
}

impl Listener for Relay<'_> {
    fn emit(&mut self, event: Event) -> algebra::Result<()> {
        self.host.emit(match event {
            Event::Result { name: name @ Some(_), conditions, .. } if !self.at_prompt => {
                Event::Result { name, value: None, conditions }
            }
            other => other,
        })
    }

    fn step_through(&mut self, run: Narrated) -> algebra::Result<()> {
        if self.host.user().is_none() {
            return run(&mut Trace(self));
        }
        self.has_quit = stepper::drive(run, self.host)? == Exit::Quit;
        if self.has_quit { Err(algebra::Error::Stopped) } else { Ok(()) }
    }

    fn read(&mut self, name: &str, span: &Span) -> Result<String> {
        let files = files_of(self.host)?;
        decoding::read_table(files, &files.locate(name, span.source.path.as_deref()))
    }
}
