//! `for`, `while`, `if` and the statements of a function.

use super::patterns::take_apart;
use super::scope::Binding;
use super::statement::brief;
use super::{Change, Evaluator, Scope, inference};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::event::Event;
use crate::syntax::ast::{Branch, Expr, ExprKind, Loop, Mode, Name, Pattern, Sign, Statement, StatementKind};
use crate::syntax::{Diagnostic, Result, Span};
use crate::value::Value;
use crate::value::list::List;
use crate::value::nothing::Nothing;
use itertools::Itertools;
use num_traits::ToPrimitive;

/// A polynomial with fewer terms, or an ideal with fewer generators, is added to at once.
const LONG_SUM: usize = 32;

/// The blocks of one statement, or of one call.
struct Run {
    /// Statements change a copy of the scope, so that a block that fails changes nothing. Those of a function have none,
    /// and bind its local names.
    scope: Option<Scope>,
    /// What `s = s + …` has yet to add to each long polynomial or ideal. One sum at the end sorts the terms once.
    summands: Vec<(String, Vec<(Sign, Value)>)>,
}

impl Evaluator<'_> {
    pub(super) fn run_on_a_copy(&mut self, statement: &Statement) -> Result<Change> {
        self.is_in_loop = true;
        let mut run = Run { scope: Some(self.scope.clone()), summands: Vec::new() };
        run.statement(self, statement)?;
        run.add_up(self, &|_| true)?;
        Ok(run.scope.map_or(Change::Nothing, |scope| Change::Whole(Box::new(scope))))
    }

    /// Without `return`, a function has no value.
    pub(super) fn run_function(&mut self, statements: &[Statement]) -> Result<Value> {
        let returned = Run { scope: None, summands: Vec::new() }.block(self, statements)?;
        Ok(returned.unwrap_or_else(|| Nothing.into()))
    }
}

/// Whether evaluating it can read the name. Any function of the user's can, and so can `parse`.
fn may_read(expr: &Expr, name: &str, is_function: &dyn Fn(&str) -> bool) -> bool {
    let reads = |word: &str| word == name || word == "parse" || is_function(word);
    match &expr.kind {
        ExprKind::Name(word) => reads(word),
        ExprKind::Run(run) => run.names(&expr.span).any(|word| reads(&word)),
        ExprKind::Apply(called, arguments) => {
            let parts = arguments.iter().flat_map(|argument| argument.key.iter().chain([&argument.value]));
            reads(&called.text) || parts.into_iter().any(|part| may_read(part, name, is_function))
        }
        _ => expr.parts().into_iter().any(|part| may_read(part, name, is_function)),
    }
}

impl Run {
    /// What a `return` in it gives.
    fn block(&mut self, outer: &mut Evaluator, statements: &[Statement]) -> Result<Option<Value>> {
        statements.iter().find_map(|statement| self.statement(outer, statement).transpose()).transpose()
    }

    fn statement(&mut self, outer: &mut Evaluator, statement: &Statement) -> Result<Option<Value>> {
        outer.cx.check()?;
        let span = &statement.span;
        match &statement.kind {
            StatementKind::For(repetition) => return self.repeat(outer, repetition, span),
            StatementKind::While(condition, body) => {
                self.count(outer, None, Some(condition), body, [0, i64::MAX], span)?;
                while self.evaluate(outer, condition, span, |inner| inner.eval_truth(condition))? {
                    if let Some(returned) = self.block(outer, body)? {
                        return Ok(Some(returned));
                    }
                }
            }
            StatementKind::If(branches) => {
                for Branch { condition, body } in branches {
                    if condition
                        .as_ref()
                        .map_or(Ok(true), |test| self.evaluate(outer, test, span, |inner| inner.eval_truth(test)))?
                    {
                        return self.block(outer, body);
                    }
                }
            }
            StatementKind::Return(value) => {
                return self.evaluate(outer, value, span, |inner| inner.element(value)).map(Some);
            }
            StatementKind::Evaluate { mode: Mode::Plain, target: Some(Pattern::Name(name)), value }
                if self.accumulate(outer, &name.text, value, span)? => {}
            StatementKind::Evaluate { mode, target, value } if self.scope.is_none() => {
                self.in_function(outer, *mode, target.as_ref(), value).map_err(|error| error.at(span))?;
            }
            kind => {
                match kind {
                    StatementKind::Evaluate { target, value, .. } => self.prepare(outer, value, target.as_ref())?,
                    _ => self.add_up(outer, &|_| true)?,
                }
                let scope = self.scope.as_mut().expect("a function has no such statement");
                let change = outer.in_scope(scope, span, |inner| inner.execute(statement))?;
                scope.apply(change);
            }
        }
        Ok(None)
    }

    fn in_function(
        &mut self,
        evaluator: &mut Evaluator,
        mode: Mode,
        target: Option<&Pattern>,
        expr: &Expr,
    ) -> Result<()> {
        target.map_or(Ok(()), |target| evaluator.check_pattern(target, Some(expr)))?;
        self.prepare(evaluator, expr, target)?;
        let outer = evaluator.mode;
        evaluator.mode = if matches!(mode, Mode::Trace(_) | Mode::Step(_)) { mode } else { outer };
        let value = evaluator.nested(|this| this.element(expr));
        evaluator.mode = outer;
        match (target, value?) {
            (Some(_), value) if value.is::<Nothing>() => Err(Diagnostic::new("this has no value to bind")
                .help("a function gives one by `return`, and `print` gives none")
                .at(&expr.span)),
            (Some(target), value) => {
                self.bind_all(evaluator, target, value).map(drop).map_err(|error| error.at(&expr.span))
            }
            (None, value) if value.is::<Nothing>() => Ok(()),
            (None, value) => evaluator.emit(Event::Result { name: None, value: Some(&value), conditions: &[] }),
        }
    }

    /// The names after `for` end with the loop.
    fn repeat(
        &mut self,
        outer: &mut Evaluator,
        Loop { target, values, body }: &Loop,
        span: &Span,
    ) -> Result<Option<Value>> {
        self.prepare(outer, values, Some(target))?;
        self.evaluate(outer, values, span, |inner| inner.check_pattern(target, None))?;
        let names = target.names();
        let earlier = names.iter().map(|name| self.binding(outer, &name.text)).collect_vec();
        // A range is not written out first, so that a long loop takes no memory.
        let elements: Box<dyn Iterator<Item = Value>> = match &values.kind {
            ExprKind::Range(first, last) => {
                let [mut first, last] = self.evaluate(outer, values, span, |inner| inner.ends_of_range(first, last))?;
                if let (Pattern::Name(counter), Some(from), Some(to)) = (target, first.to_i64(), last.to_i64()) {
                    first = self.count(outer, Some(counter), None, body, [from, to], span)?.into();
                }
                Box::new(
                    std::iter::successors(Some(first), |k| Some(k + 1u8))
                        .take_while(move |k| *k <= last)
                        .map(Value::count),
                )
            }
            _ => Box::new(self.evaluate(outer, values, span, |inner| inner.each_of(values))?),
        };
        let home = self.scope.as_ref().and_then(Scope::ring).cloned();
        for element in elements {
            self.add_up(outer, &|own| names.iter().any(|name| name.text == own))?;
            let bindings = self.bind_all(outer, target, element)?;
            if let Some(scope) = self.scope.as_mut().filter(|scope| scope.ring() != home.as_ref()) {
                bindings
                    .iter()
                    .for_each(|(name, value)| scope.adopt(name, &Binding::new(value.clone(), home.as_ref())));
            }
            let round = || bindings.iter().map(|(name, value)| format!("{name} = {}", brief(value))).join(", ");
            let returned =
                self.block(outer, body).map_err(|error| error.within(target.span(), format!("where {}", round())))?;
            if returned.is_some() {
                return Ok(returned);
            }
        }
        self.add_up(outer, &|own| names.iter().any(|name| name.text == own))?;
        for (name, earlier) in names.into_iter().zip(earlier) {
            match (earlier, &mut self.scope) {
                (Some(earlier), Some(scope)) => scope.adopt(&name.text, &earlier),
                (Some(earlier), None) => self.bind(outer, &name.text, earlier.value.clone()),
                (None, Some(scope)) => _ = scope.names.remove_mut(&name.text),
                (None, None) => outer.locals.retain(|(local, _)| *local != name.text),
            }
        }
        Ok(None)
    }

    /// Does the rounds that [`super::counting`] can, and gives the count of the next.
    fn count(
        &mut self,
        outer: &mut Evaluator,
        counter: Option<&Name>,
        condition: Option<&Expr>,
        body: &[Statement],
        counts: [i64; 2],
        span: &Span,
    ) -> Result<i64> {
        let compile = |inner: &mut Evaluator| Ok(inner.compile(counter, condition, body));
        let program = match &self.scope {
            Some(scope) => outer.in_scope(scope, span, compile)?,
            None => compile(outer)?,
        };
        let Some(program) = program else { return Ok(counts[0]) };
        let (next, bindings) = program.run(counts, outer.cx);
        bindings.into_iter().for_each(|(name, value)| self.bind(outer, &name, value));
        Ok(next)
    }

    /// Works on an expression of a statement that binds nothing by it.
    fn evaluate<T>(
        &mut self,
        outer: &mut Evaluator,
        expr: &Expr,
        span: &Span,
        work: impl FnOnce(&mut Evaluator) -> Result<T>,
    ) -> Result<T> {
        self.prepare(outer, expr, None)?;
        let Some(scope) = &mut self.scope else { return work(outer) };
        if let Some(ring) = inference::ring_for(expr, scope)? {
            outer.infer(ring, scope)?;
        }
        let (found, draws) = outer.in_scope(scope, span, |inner| {
            let found = inner.cx.guard(|| work(inner))?;
            inner.report_assumptions()?;
            Ok((found, inner.draws))
        })?;
        scope.draws += draws;
        Ok(found)
    }

    fn binding(&self, outer: &Evaluator, name: &str) -> Option<std::sync::Arc<Binding>> {
        match &self.scope {
            Some(scope) => scope.names.get(name).cloned(),
            None => outer.local(name).map(|value| Binding::new(value.clone(), outer.scope.ring())),
        }
    }

    fn bind(&mut self, outer: &mut Evaluator, name: &str, value: Value) {
        match (&mut self.scope, outer.locals.iter_mut().rfind(|(local, _)| local == name)) {
            (Some(scope), _) => scope.adopt(name, &Binding::new(value, scope.ring())),
            (None, Some((_, local))) => *local = value,
            (None, None) => outer.locals.push((name.into(), value)),
        }
    }

    fn bind_all(&mut self, outer: &mut Evaluator, target: &Pattern, value: Value) -> Result<Vec<(String, Value)>> {
        let mut bindings = Vec::new();
        take_apart(value, target, &mut bindings)?;
        bindings.iter().for_each(|(name, value)| self.bind(outer, name, value.clone()));
        Ok(bindings)
    }

    /// Brings up to date the names that a statement may read or bind.
    fn prepare(&mut self, outer: &mut Evaluator, expr: &Expr, target: Option<&Pattern>) -> Result<()> {
        if self.summands.is_empty() {
            return Ok(());
        }
        // An inferred ring may change with the statement.
        let scope = self.scope.as_ref().unwrap_or(outer.scope);
        let is_function =
            |word: &str| self.scope.is_some() && scope.names.get(word).is_some_and(|own| own.is_function());
        let is_needed = |name: &&String| {
            let is_bound = target.is_some_and(|target| target.names().iter().any(|own| own.text == **name));
            is_bound || may_read(expr, name, &is_function) || (scope.is_ring_inferred && inference::may_infer(expr))
        };
        let needed = self.summands.iter().map(|(name, _)| name).filter(is_needed).cloned().collect_vec();
        self.add_up(outer, &|name| needed.iter().any(|own| own == name))
    }

    fn add_up(&mut self, outer: &mut Evaluator, is_needed: &dyn Fn(&str) -> bool) -> Result<()> {
        for (name, summands) in self.summands.extract_if(.., |(name, _)| is_needed(name)).collect_vec() {
            let so_far = self.binding(outer, &name).expect("a sum has begun").value.clone();
            let terms = [(Sign::Plus, so_far)].into_iter().chain(summands).collect();
            let sum = match &self.scope {
                Some(scope) => outer.in_scope(scope, outer.statement, |inner| inner.add_all(terms))?,
                None => outer.add_all(terms)?,
            };
            self.bind(outer, &name, sum);
        }
        Ok(())
    }

    /// Runs `name = name + …` for a list, or a long polynomial or ideal, in the time that the rest takes, and says whether it did.
    fn accumulate(&mut self, outer: &mut Evaluator, name: &str, sum: &Expr, span: &Span) -> Result<bool> {
        let ExprKind::Sum(terms) = &sum.kind else { return Ok(false) };
        let [(_, first), (sign, rest)] = &terms[..] else { return Ok(false) };
        let scope = self.scope.as_ref().unwrap_or(outer.scope);
        let length = |value: &Value| {
            value.get().map(Poly::term_count).or(value.get().map(|ideal: &Ideal| ideal.generators().len()))
        };
        let is_long = |value: &Value| value.is::<List>() || length(value) >= Some(LONG_SUM);
        let binding =
            (first.as_name() == Some(name) && scope.tracing.is_none()).then(|| self.binding(outer, name)).flatten();
        let is_variable = || scope.variables.as_ref().is_some_and(|all| !all.splits(name).is_empty());
        if !binding.is_some_and(|own| is_long(&own.value) && own.ring.as_ref() == scope.ring())
            || is_variable()
            || inference::ring_for(sum, scope)?.is_some()
        {
            return Ok(false);
        }
        let more = self.evaluate(outer, rest, span, |inner| inner.nested(|this| this.eval(rest)))?;
        let mut whole = self.binding(outer, name).expect("it was bound before").value.clone();
        if whole.is::<Poly>() && more.is::<Poly>() || whole.is::<Ideal>() && more.is::<Ideal>() && *sign == Sign::Plus {
            match self.summands.iter_mut().find(|(own, _)| own == name) {
                Some((_, summands)) => summands.push((*sign, more)),
                None => self.summands.push((name.into(), vec![(*sign, more)])),
            }
            return Ok(true);
        }
        self.add_up(outer, &|own| own == name)?;
        whole = self.binding(outer, name).map_or(whole, |own| own.value.clone());
        // With the name let go, the list may have no other owner, and can grow where it is.
        self.bind(outer, name, Nothing.into());
        if *sign == Sign::Minus || !whole.try_to_append(&more, outer.cx)? {
            let terms = vec![(Sign::Plus, whole), (*sign, more)];
            whole =
                self.evaluate(outer, rest, span, |inner| inner.add_all(terms)).map_err(|error| error.at(&sum.span))?;
        }
        self.bind(outer, name, whole);
        Ok(true)
    }
}
