//! Runs one statement.

use super::{Change, Evaluator, inference};
use crate::algebra::poly::Ring;
use crate::event::Event;
use crate::notation::{Bracket, Formula, Notation, conditions_line};
use crate::page::Block;
use crate::syntax::ast::{Expr, Mode, Pattern, Statement, StatementKind};
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::nothing::Nothing;
use itertools::Itertools;

/// `vars` only describes a value with more characters.
const LONGEST_LISTED: usize = 70;

impl Evaluator<'_> {
    /// Comments, `help`, `lesson`, `load`, `save` and `quit` are the session's business, and do nothing here.
    pub fn execute(mut self, statement: &Statement) -> Result<Change> {
        let outcome = self.cx.guard(|| match &statement.kind {
            StatementKind::Evaluate { mode, target, value } => match inference::ring_for(value, self.scope) {
                Some(ring) => self.evaluate_in(ring, *mode, target.as_ref(), value),
                None => self.evaluate(*mode, target.as_ref(), value),
            },
            StatementKind::Ring(Some(spec)) => self.declare_ring(spec).map(Change::Ring),
            StatementKind::Ring(None) => self.ring().and_then(|ring| self.list(format!("ring {ring}"))),
            StatementKind::Order(Some(order)) => self.change_order(order).map(Change::Ring),
            StatementKind::Order(None) => self.ring().and_then(|ring| self.list(format!("order {}", ring.order()))),
            StatementKind::Tracing(detail) => Ok(Change::Tracing(*detail)),
            StatementKind::Vars => self.list(self.describe_names()),
            StatementKind::Prose(_)
            | StatementKind::Help(_)
            | StatementKind::Lesson(_)
            | StatementKind::Load(_)
            | StatementKind::Save(_)
            | StatementKind::Quit => Ok(Change::Nothing),
        });
        outcome.map_err(|error| error.at(&statement.span))
    }

    fn list(&mut self, text: String) -> Result<Change> {
        self.emit(Event::Block(&Block::Verbatim(text)))?;
        Ok(Change::Nothing)
    }

    fn evaluate_in(&mut self, ring: Ring, mode: Mode, target: Option<&Pattern>, expr: &Expr) -> Result<Change> {
        if self.scope.ring() != Some(&ring) {
            self.note(format!("no ring was declared, so this is read in `ring Q[{}]`", ring.declared_variables()))?;
        }
        let mut scope = self.scope.clone();
        scope.apply(Change::Ring(ring.clone()));
        let listener = self.listener.as_deref_mut().map(|listener| listener as _);
        let change = Evaluator::new(&scope, self.statement, listener, self.cx).evaluate(mode, target, expr)?;
        Ok(Change::Inferred(ring, Box::new(change)))
    }

    fn evaluate(&mut self, mode: Mode, target: Option<&Pattern>, expr: &Expr) -> Result<Change> {
        target.map_or(Ok(()), |target| self.check_target(target, expr))?;
        self.mode = match (mode, self.scope.tracing) {
            (Mode::Plain, Some(detail)) => Mode::Trace(detail),
            _ => mode,
        };
        let cx = self.cx;
        cx.take_routes();
        let start = cx.now();
        let value = self.element(expr)?;
        let seconds = cx.now().saturating_sub(start).as_secs_f64();
        let routes = cx.take_routes().into_iter().map(|route| format!("; {route}")).join("");
        let mut bindings = Vec::new();
        match target {
            Some(target) => take_apart(value, target, &mut bindings).map_err(|error| error.at(&expr.span))?,
            None => bindings.extend((!value.is::<Nothing>()).then(|| ("ans".into(), value))),
        }
        if self.showed_steps {
            self.emit(Event::Block(&Block::Gap))?;
        }

        let conditions = &self.conditions()?;
        for (place, (name, value)) in bindings.iter().enumerate() {
            let conditions = if place + 1 == bindings.len() { &conditions[..] } else { &[] };
            self.emit(Event::Result { name: target.map(|_| name.as_str()), value: Some(value), conditions })?;
        }
        if bindings.is_empty() {
            self.emit(Event::Result { name: None, value: None, conditions })?;
        }
        if !conditions.is_empty() {
            self.emit(Event::Note(&conditions_line(conditions).plain()))?;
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

    fn check_target(&self, target: &Pattern, expr: &Expr) -> Result<()> {
        let names = target.names();
        if let Some(twice) = names.iter().duplicates_by(|name| &name.text).next() {
            return Err(Diagnostic::new(format!("`{}` is bound twice", twice.text))
                .help("give each element its own name")
                .at(&twice.span));
        }
        let equation = matches!(target, Pattern::Name(_)).then(|| target.span().to(&expr.span).quote());
        names.into_iter().try_for_each(|name| self.check_bindable(name, equation.clone()))
    }

    fn describe_names(&self) -> String {
        let ring = self.scope.ring().map_or("no ring yet".into(), |ring| format!("ring {ring}"));
        let names = self.scope.names.iter().map(|(name, binding)| match &binding.ring {
            Some(home) if Some(home) != self.scope.ring() => {
                format!("{name} = {}    # from {home}", brief(&binding.value))
            }
            _ => format!("{name} = {}", brief(&binding.value)),
        });
        std::iter::once(ring).chain(names).join("\n")
    }
}

fn take_apart(value: Value, pattern: &Pattern, bindings: &mut Vec<(String, Value)>) -> Result<()> {
    match pattern {
        _ if value.is::<Nothing>() => {
            Err(Diagnostic::new("`print` has no value to bind").help("bind the value first, and print it afterwards"))
        }
        Pattern::Name(name) => {
            bindings.push((name.text.clone(), value));
            Ok(())
        }
        Pattern::List(parts, span) => {
            let misfit = |found: String| {
                Diagnostic::new(format!("these brackets take a list of {}, but are given {found}", parts.len()))
                    .help("give one name for each element, or one name without brackets for the whole")
                    .at(span)
            };
            let elements = value.elements().filter(|elements| elements.are_all).ok_or_else(|| misfit(value.noun()))?;
            if elements.count != parts.len().into() {
                return Err(misfit(format!("one of {}", elements.count)));
            }
            (0..)
                .map_while(&elements.get)
                .zip(parts)
                .try_for_each(|(element, part)| take_apart(element, part, bindings))
        }
    }
}

fn brief(value: &Value) -> String {
    let size = match value.formula() {
        short if short.fits(LONGEST_LISTED) => return short.write(Notation::Plain),
        Formula::Poly(f) => format!(" with {} terms", f.terms().len()),
        Formula::Enclosed(Bracket::Ideal, generators) => format!(" with {} generators", generators.len()),
        Formula::Enclosed(Bracket::Square | Bracket::System, items) => format!(" of {}", items.len()),
        _ => String::new(),
    };
    format!("({}{size})", value.noun())
}
