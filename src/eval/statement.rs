//! Runs one statement.

use super::patterns::take_apart;
use super::tabulation::tabulated;
use super::{Change, Evaluator, Scope, builtins, inference};
use crate::algebra::poly::{Poly, Ring};
use crate::event::Event;
use crate::notation::{Bracket, Formula, Notation, conditions_line, ring_text};
use crate::page::Block;
use crate::syntax::ast::{Expr, Mode, Pattern, Statement, StatementKind, Table};
use crate::syntax::{Diagnostic, Result};
use crate::table::Written;
use crate::value::Value;
use crate::value::function::Function;
use crate::value::nothing::Nothing;
use itertools::Itertools;

/// `vars` only describes a value with more characters.
const LONGEST_LISTED: usize = 70;

impl Evaluator<'_> {
    /// Comments, `help`, `lesson`, `load`, `save` and `quit` are the session's business, and do nothing here.
    pub fn execute(&mut self, statement: &Statement) -> Result<Change> {
        let outcome = self.cx.guard(|| match &statement.kind {
            StatementKind::Evaluate { mode, target, value } => match inference::ring_for(value, self.scope)? {
                Some(ring) => self.evaluate_in(ring, *mode, target.as_ref(), value),
                None => self.evaluate(*mode, target.as_ref(), value),
            },
            StatementKind::Define(definition) => self.define(definition),
            StatementKind::For(_) | StatementKind::If(_) | StatementKind::While(..) => self.run_on_a_copy(statement),
            StatementKind::Else(_) | StatementKind::Return(_) => unreachable!("the parser keeps these in their places"),
            StatementKind::Ring(Some(spec)) => self.declare_ring(spec).map(|ring| match &spec.name {
                Some(name) => Change::Named(name.text.clone(), ring, statement.span.clone()),
                None => Change::Declared(ring, statement.span.clone()),
            }),
            StatementKind::NamedRing(name) => Ok(Change::Declared(self.named_ring(name)?, statement.span.clone())),
            StatementKind::Ring(None) => self.ring().and_then(|ring| self.list(format!("ring {}", ring_text(ring)))),
            StatementKind::Order(Some(order)) => self.change_order(order).map(Change::Ring),
            StatementKind::Order(None) => self.ring().and_then(|ring| self.list(format!("order {}", ring.order()))),
            StatementKind::Tracing(detail) => Ok(Change::Tracing(*detail)),
            StatementKind::Vars => self.list(self.describe_names()),
            StatementKind::Prose(_)
            | StatementKind::Help(_)
            | StatementKind::Lesson(_)
            | StatementKind::Load(_)
            | StatementKind::Save(..)
            | StatementKind::Quit => Ok(Change::Nothing),
        });
        outcome.map_err(|error| match &statement.kind {
            StatementKind::Evaluate { value, .. } => self.blame_earlier_ring(error.at(&statement.span), value),
            _ => error.at(&statement.span),
        })
    }

    /// The rows that `save` writes for a value. It changes no name.
    pub fn table(&mut self, Table { value, digits }: &Table) -> Result<Vec<Vec<Written>>> {
        let mut scope = self.scope.clone();
        if let Some(ring) = inference::ring_for(value, &scope)? {
            self.infer(ring, &mut scope)?;
        }
        self.in_scope(&scope, self.statement, |inner| {
            let digits = digits
                .as_ref()
                .map(|expr| builtins::digits_of(&inner.eval(expr)?).map_err(|error| error.at(&expr.span)));
            let rows = inner.cx.guard(|| tabulated(&inner.eval(value)?, digits.transpose()?, inner.cx));
            inner.report_assumptions().and(rows).map_err(|error| error.at(&value.span))
        })
    }

    fn list(&mut self, text: String) -> Result<Change> {
        self.emit(Event::Block(&Block::Verbatim(text)))?;
        Ok(Change::Nothing)
    }

    fn evaluate_in(&mut self, ring: Ring, mode: Mode, target: Option<&Pattern>, expr: &Expr) -> Result<Change> {
        let mut scope = self.scope.clone();
        self.infer(ring.clone(), &mut scope)?;
        let change =
            self.in_scope(&scope, self.statement, |inner| inner.cx.guard(|| inner.evaluate(mode, target, expr)))?;
        Ok(Change::Inferred(ring, Box::new(change)))
    }

    pub(super) fn infer(&mut self, ring: Ring, scope: &mut Scope) -> Result<()> {
        if scope.ring() != Some(&ring) {
            self.note(format!("no ring was declared, so this is read in `ring Q[{}]`", ring.declared_variables()))?;
        }
        scope.apply(Change::Inferred(ring, Box::new(Change::Nothing)));
        Ok(())
    }

    /// Says what the statement has assumed so far.
    pub(super) fn report_assumptions(&mut self) -> Result<()> {
        let conditions = &self.conditions()?;
        if !conditions.is_empty() {
            self.emit(Event::Result { name: None, value: None, conditions })?;
            self.emit(Event::Note(&assumption_note(conditions)))?;
        }
        Ok(())
    }

    fn evaluate(&mut self, mode: Mode, target: Option<&Pattern>, expr: &Expr) -> Result<Change> {
        target.map_or(Ok(()), |target| self.check_pattern(target, Some(expr)))?;
        self.mode = match (mode, self.scope.tracing) {
            (Mode::Plain, Some(detail)) => Mode::Trace(detail),
            _ => mode,
        };
        let cx = self.cx;
        cx.take_routes();
        let start = cx.now();
        let outcome = self.element(expr);
        if matches!(mode, Mode::Trace(_)) && !self.showed_steps {
            self.refuse_trace_of_matrix(expr)?;
        }
        let value = outcome?;
        let seconds = cx.now().saturating_sub(start).as_secs_f64();
        let routes = cx.take_routes().into_iter().map(|route| format!("; {route}")).join("");
        let mut bindings = Vec::new();
        match target {
            Some(target) => take_apart(value, target, &mut bindings).map_err(|error| error.at(&expr.span))?,
            None => bindings.extend((!value.is::<Nothing>()).then(|| ("ans".into(), value))),
        }
        if bindings.iter().any(|(_, value)| value.is::<Nothing>()) {
            return Err(Diagnostic::new("this has no value to bind")
                .help("a function gives one by `return`, and `print` gives none")
                .at(&expr.span));
        }
        if self.showed_steps {
            self.emit(Event::Block(&Block::Gap))?;
        }

        let conditions = &self.conditions()?;
        for (place, (name, value)) in bindings.iter().enumerate() {
            let conditions = if place + 1 == bindings.len() { &conditions[..] } else { &[] };
            let value = Some(value).filter(|_| target.is_none() || !self.is_in_loop);
            self.emit(Event::Result { name: target.map(|_| name.as_str()), value, conditions })?;
        }
        if bindings.is_empty() {
            self.emit(Event::Result { name: None, value: None, conditions })?;
        }
        if !conditions.is_empty() {
            self.emit(Event::Note(&assumption_note(conditions)))?;
        }
        match mode {
            Mode::Timed => self.emit(Event::Note(&format!("time {seconds:.3} s{routes}")))?,
            Mode::Trace(_) | Mode::Step(_) if !self.showed_steps => {
                self.emit(Event::Note("this statement has no steps to show; `help trace` lists those that do"))?;
            }
            _ => {}
        }
        Ok(Change::Bind { bindings, draws: self.draws })
    }

    fn describe_names(&self) -> String {
        let ring = self.scope.ring().map_or("no ring yet".into(), |ring| format!("ring {}", ring_text(ring)));
        let names = self.scope.names.iter().map(|(name, binding)| match &binding.ring {
            _ if let Some(Function(definition)) = binding.value.get() => {
                format!("{} = {}", definition.form(), binding.value.plain())
            }
            _ if let Some(named) = binding.value.get() => format!("{name} = {}", ring_text(named)),
            Some(home) if Some(home) != self.scope.ring() => {
                format!("{name} = {}    # from {home}", brief(&binding.value))
            }
            _ => format!("{name} = {}", brief(&binding.value)),
        });
        std::iter::once(ring).chain(names).join("\n")
    }
}

fn assumption_note(conditions: &[Poly]) -> String {
    format!("{}; `cases` covers the other values", conditions_line(conditions).plain())
}

pub fn brief(value: &Value) -> String {
    let size = match value.formula() {
        short if short.fits(LONGEST_LISTED) => return short.write(Notation::Plain),
        Formula::Poly(f) => format!(" with {} terms", f.terms().len()),
        Formula::Enclosed(Bracket::Ideal | Bracket::Module { .. }, generators) => {
            format!(" with {} generators", generators.len())
        }
        Formula::Enclosed(Bracket::Square | Bracket::System, items) => format!(" of {}", items.len()),
        _ => String::new(),
    };
    format!("({}{size})", value.noun())
}
