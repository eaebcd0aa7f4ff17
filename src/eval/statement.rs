//! Runs one statement.

use super::{Change, Evaluator};
use crate::event::Event;
use crate::notation::{Bracket, Formula, Notation, conditions_line};
use crate::page::Block;
use crate::syntax::ast::{Expr, Mode, Name, Statement, StatementKind};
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
            StatementKind::Evaluate { mode, name, value } => self.evaluate(*mode, name.as_ref(), value),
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

    fn evaluate(&mut self, mode: Mode, name: Option<&Name>, expr: &Expr) -> Result<Change> {
        if let Some(name) = name {
            self.check_bindable(name, Some(name.span.to(&expr.span).quote()))?;
        }
        self.mode = match (mode, self.scope.tracing) {
            (Mode::Plain, Some(detail)) => Mode::Trace(detail),
            _ => mode,
        };
        let cx = self.cx;
        cx.take_routes();
        let start = cx.now();
        let value = self.eval(expr)?;
        let seconds = cx.now().saturating_sub(start).as_secs_f64();
        let routes = cx.take_routes().into_iter().map(|route| format!("; {route}")).join("");
        let value = Some(value).filter(|value| !value.is::<Nothing>());
        if name.is_some() && value.is_none() {
            let error = Diagnostic::new("`print` has no value to bind");
            return Err(error.help("bind the value first, and print it afterwards").at(&expr.span));
        }
        if self.showed_steps {
            self.emit(Event::Block(&Block::Gap))?;
        }
        let name = name.map(|name| &*name.text);
        let conditions = &self.conditions()?;
        self.emit(Event::Result { name, value: value.as_ref(), conditions })?;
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
        Ok(value.map_or(Change::Nothing, |value| Change::Bind(vec![(name.unwrap_or("ans").into(), value)])))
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

fn brief(value: &Value) -> String {
    let size = match value.formula() {
        short if short.fits(LONGEST_LISTED) => return short.write(Notation::Plain),
        Formula::Poly(f) => format!(" with {} terms", f.terms().len()),
        Formula::Enclosed(Bracket::Ideal, generators) => format!(" with {} generators", generators.len()),
        Formula::Enclosed(Bracket::Square, items) => format!(" of {}", items.len()),
        _ => String::new(),
    };
    format!("({}{size})", value.noun())
}
