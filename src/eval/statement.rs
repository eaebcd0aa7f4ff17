//! Runs one statement.

use super::host::Silent;
use super::{Change, Host, Output, Result, Scope, Value, Watch};
use crate::algebra::poly::Poly;
use crate::algebra::textbook::{Observer, Unobserved};
use crate::algebra::{self, Context};
use crate::notation::{Line, Notation};
use crate::syntax::ast::{Expr, Mode, Name, Statement, StatementKind};
use crate::syntax::{self, Diagnostic, Source, Span};
use itertools::Itertools;
use std::time::Instant;

/// Reads the scope and never writes it, so that a statement that fails changes nothing.
pub struct Evaluator<'a> {
    pub(super) scope: &'a Scope,
    pub(super) source: &'a Source,
    pub(super) host: &'a mut dyn Host,
    pub(super) cx: &'a Context,
    pub(super) statement: Span,
    /// The variables of the enclosing `for`s, innermost last.
    pub(super) locals: Vec<(String, Value)>,
    /// Whether the statement has had its note about a comma between digits.
    pub(super) noted_comma: bool,
    mode: Mode,
    pub(super) showed_steps: bool,
}

impl<'a> Evaluator<'a> {
    pub fn new(scope: &'a Scope, source: &'a Source, host: &'a mut dyn Host, cx: &'a Context) -> Self {
        Self {
            scope,
            source,
            host,
            cx,
            statement: Span::default(),
            locals: Vec::new(),
            mode: Mode::Plain,
            showed_steps: false,
            noted_comma: source.is_msolve(),
        }
    }

    /// Comments, `help`, `lesson`, `load`, `save` and `quit` are the shell's business, and do nothing here.
    pub fn execute(mut self, statement: &Statement) -> Result<Change> {
        self.statement = statement.span;
        let outcome = algebra::Error::catching(|| match &statement.kind {
            StatementKind::Evaluate { mode, name, value } => self.evaluate(*mode, name.as_ref(), value),
            StatementKind::Ring(Some(spec)) => self.declare_ring(spec).map(Change::Ring),
            StatementKind::Ring(None) => self.ring().and_then(|ring| self.list(format!("ring {ring}"))),
            StatementKind::Order(Some(order)) => self.change_order(order).map(Change::Ring),
            StatementKind::Order(None) => self.ring().and_then(|ring| self.list(format!("order {}", ring.order()))),
            StatementKind::Tracing(detail) => Ok(Change::Tracing(*detail)),
            StatementKind::Vars => self.list(self.describe_names()),
            _ => Ok(Change::Nothing),
        });
        outcome.map_err(|error| error.at(statement.span))
    }

    fn list(&mut self, text: String) -> Result<Change> {
        self.host.show(Output::Listing(text))?;
        Ok(Change::Nothing)
    }

    fn evaluate(&mut self, mode: Mode, name: Option<&Name>, expr: &Expr) -> Result<Change> {
        if let Some(name) = name {
            self.check_bindable(name, Some(self.source.quote(name.span.to(expr.span))))?;
        }
        self.mode = match (mode, self.scope.tracing) {
            (Mode::Plain, Some(detail)) => Mode::Trace(detail),
            _ => mode,
        };
        self.cx.take_routes();
        self.cx.take_assumptions();
        let start = Instant::now();
        let value = self.eval(expr)?;
        let seconds = start.elapsed().as_secs_f64();
        if let (Some(_), Value::Nothing) = (name, &value) {
            let error = Diagnostic::new("`print` has no value to bind");
            return Err(error.help("bind the value first, and print it afterwards").at(expr.span));
        }
        if self.showed_steps {
            self.host.show(Output::Gap)?;
        }
        let routes = self.cx.take_routes().into_iter().map(|route| format!("; {route}")).join("");
        self.host.show(Output::Value(name.map(|name| &*name.text), &value, &self.take_conditions()?))?;
        match mode {
            Mode::Timed => self.host.show(Output::Note(format!("time {seconds:.3} s{routes}")))?,
            Mode::Trace(_) | Mode::Step(_) if !self.showed_steps => {
                self.host.show(Output::Note(
                    "this statement has no steps to show; `help trace` lists those that do".into(),
                ))?;
            }
            _ => {}
        }
        Ok(match value {
            Value::Nothing => Change::Nothing,
            _ => Change::Bind(name.map_or("ans", |name| &name.text).into(), value),
        })
    }

    fn describe_names(&self) -> String {
        let ring = self.scope.ring().map_or("no ring yet".into(), |ring| format!("ring {ring}"));
        let names = self.scope.names.iter().map(|(name, binding)| {
            let size = match &binding.value {
                Value::Poly(f) => f.terms().len(),
                Value::Ideal(ideal) => ideal.generators().iter().map(|f| 1 + f.terms().len()).sum(),
                Value::List(items) => {
                    items.iter().map(|item| if let Value::Poly(f) = item { 1 + f.terms().len() } else { 4 }).sum()
                }
                _ => 0,
            };
            let text = Some(&binding.value).filter(|_| size < 40).map(|value| value.write(Notation::Plain));
            let shown = text.filter(|text| text.len() <= 70).unwrap_or_else(|| match &binding.value {
                Value::Poly(f) => format!("(a polynomial with {} terms)", f.terms().len()),
                Value::Ideal(ideal) => format!("(an ideal with {} generators)", ideal.generators().len()),
                Value::List(items) => format!("(a list of {})", items.len()),
                other => format!("({})", other.noun()),
            });
            match &binding.ring {
                Some(home) if Some(home) != self.scope.ring() => format!("{name} = {shown}    # from {home}"),
                _ => format!("{name} = {shown}"),
            }
        });
        std::iter::once(ring).chain(names).join("\n")
    }

    pub(super) fn is_watched(&self) -> bool {
        matches!(self.mode, Mode::Trace(_) | Mode::Step(_))
    }

    /// Adds a sentence to the trace, if there is one.
    pub(super) fn remark(&mut self, line: impl FnOnce() -> Line) -> Result<()> {
        self.narrate(|| Ok(vec![(0, line())]))
    }

    /// Runs a textbook algorithm, in view of the user if the statement is traced.
    pub(super) fn watch<T>(&mut self, algorithm: impl Fn(&mut dyn Observer) -> algebra::Result<T>) -> Result<T> {
        let (Mode::Trace(detail) | Mode::Step(detail)) = self.mode else { return Ok(algorithm(&mut Unobserved)?) };
        let (scope, cx) = (self.scope, self.cx);
        let read = |text: &str| read_polynomial(text, scope, cx);
        let watch = Watch { ring: self.ring()?, detail, stepping: matches!(self.mode, Mode::Step(_)), read: &read };
        let mut answer = None;
        self.showed_steps = true;
        self.host.watch(&watch, &mut |observer| algorithm(observer).map(|value| answer = Some(value)))?;
        Ok(answer.ok_or(algebra::Error::Stopped)?)
    }
}

fn read_polynomial(text: &str, scope: &Scope, cx: &Context) -> Result<Poly> {
    let source = Source::new("answer", text);
    let [Statement { kind: StatementKind::Evaluate { name: None, value, .. }, .. }] = &syntax::parse(&source)?[..]
    else {
        return Err(Diagnostic::new("the answer is one polynomial"));
    };
    let mut host = Silent;
    let mut evaluator = Evaluator::new(scope, &source, &mut host, cx);
    let value = evaluator.eval(value)?;
    evaluator.poly(&value)
}
