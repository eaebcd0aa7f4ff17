//! Running an algorithm in view of the user.

use super::{Evaluator, Listener, Scope};
use crate::algebra::ideal::Operations;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{self, Context};
use crate::event::Event;
use crate::narration::{self, Audience, Driver, Names, Stage, Step};
use crate::syntax::ast::{Detail, Mode, Statement, StatementKind};
use crate::syntax::names::normalize;
use crate::syntax::tokens::{Kind, words};
use crate::syntax::{self, Diagnostic, Result, Source};
use crate::value::matrix::Matrix;
use crate::value::{Operand, Value};
use itertools::Itertools;

/// Passes each step on, and never waits.
pub struct Trace<'a>(pub &'a mut dyn Listener);

impl Audience for Trace<'_> {
    fn hear(&mut self, step: &Step) -> algebra::Result<()> {
        self.0.emit(Event::Step(step))
    }

    fn driver(&mut self) -> Option<&mut dyn Driver> {
        None
    }
}

impl Evaluator<'_> {
    pub(super) fn is_watched(&self) -> bool {
        self.wants_steps() && self.scope.ring().is_none_or(Ring::is_plain)
    }

    /// In the other rings, only the functions that ask this have steps.
    pub(super) fn wants_steps(&self) -> bool {
        matches!(self.mode, Mode::Trace(_) | Mode::Step(_))
    }

    /// Runs a narrator. The statement must be traced.
    pub(super) fn watch<T>(&mut self, narrator: impl Fn(&mut Stage) -> algebra::Result<T>) -> Result<T> {
        self.narrate(self.ring()?, narrator)
    }

    /// In the ring, or in a free module over it.
    pub(super) fn narrate<T>(&mut self, ring: &Ring, narrator: impl Fn(&mut Stage) -> algebra::Result<T>) -> Result<T> {
        let Self { scope, cx, mode, .. } = *self;
        let names = self.names(ring);
        let read = |text: &str, labelled: &[(String, Poly)]| read_answer(text, labelled, ring, scope, cx);
        let is_full = matches!(mode, Mode::Trace(Detail::Full) | Mode::Step(Detail::Full));
        let mut answer = None;
        let mut run = |audience: &mut dyn Audience| {
            answer = Some(narrator(&mut Stage::new(audience, ring, &names, &read, is_full, cx))?);
            Ok(())
        };
        self.showed_steps = true;
        match (self.listener.as_deref_mut(), mode) {
            (Some(listener), Mode::Step(_)) => listener.step_through(&mut run)?,
            (Some(listener), _) => run(&mut Trace(listener))?,
            (None, _) => {}
        }
        Ok(answer.ok_or(algebra::Error::Stopped)?)
    }

    /// The names that the statement mentions come first. Of the others, those from another ring are only kept clear of.
    fn names(&self, space: &Ring) -> Names {
        let mentioned =
            words(self.statement.text()).filter(|token| token.kind == Kind::Name).map(|token| normalize(token.text));
        let at_home = self
            .scope
            .names
            .iter()
            .filter(|(name, binding)| *name != "ans" && binding.ring.as_ref() == self.scope.ring());
        let locals = self.locals.iter().map(|(name, _)| name.as_str());
        let mut names =
            Names { taken: self.scope.known_names().chain(locals).map(String::from).collect(), ..Names::default() };
        for name in mentioned.chain(at_home.map(|(name, _)| name.clone())).unique() {
            if !self.is_bound(&name) || self.variable(&name).is_some() {
                continue;
            }
            let Some(value) = self.lookup(&name).ok().map(|found| found[0].clone()) else { continue };
            if space.positions().is_some() {
                names.ideals.extend(value.as_module().map(|module| (name.clone(), module.clone())));
                names.polys.extend(self.vector(&value, "", space).ok().map(|vector| (name, vector)));
                continue;
            }
            match value.operand() {
                Some(Operand::Poly(f)) => names.polys.push((name, f)),
                Some(Operand::Ideal(ideal)) => names.ideals.push((name, ideal)),
                Some(Operand::Number(_) | Operand::Fraction(_) | Operand::Irrational(_) | Operand::Expression(..))
                | None => {}
            }
        }
        names
    }

    /// Runs the narrator if the statement is traced, and otherwise the algorithm alone.
    pub(super) fn watch_or<T>(
        &mut self,
        narrator: impl Fn(&mut Stage) -> algebra::Result<T>,
        alone: impl FnOnce(&Context) -> algebra::Result<T>,
    ) -> Result<T> {
        if self.is_watched() { self.watch(narrator) } else { Ok(alone(self.cx)?) }
    }

    /// The same in the ring, or in a free module over it.
    pub(super) fn watch_in<T>(
        &mut self,
        space: &Ring,
        narrator: impl Fn(&mut Stage) -> algebra::Result<T>,
        alone: impl FnOnce(&Context) -> algebra::Result<T>,
    ) -> Result<T> {
        if self.is_watched() { self.narrate(space, narrator) } else { Ok(alone(self.cx)?) }
    }

    /// Runs operations on ideals.
    pub(super) fn operate<T>(&mut self, work: impl Fn(&mut Operations) -> algebra::Result<T>) -> Result<T> {
        self.operate_in(self.ring()?, work)
    }

    pub(super) fn operate_in<T>(
        &mut self,
        space: &Ring,
        work: impl Fn(&mut Operations) -> algebra::Result<T>,
    ) -> Result<T> {
        self.watch_in(space, |stage| narration::operations::operate(&work, stage), |cx| work(&mut Operations::new(cx)))
    }
}

/// A student's answer, in which the labels of the trace stand for their polynomials.
fn read_answer(text: &str, labelled: &[(String, Poly)], space: &Ring, scope: &Scope, cx: &Context) -> Result<Poly> {
    let statements = syntax::parse(&Source::new("answer", text))?;
    // A name before it, as in `answer = …` or `r = …`, binds nothing.
    let [Statement { kind: StatementKind::Evaluate { value, .. }, span }] = &statements[..] else {
        return Err(Diagnostic::new("the answer is one polynomial"));
    };
    // What a wrong answer assumes must not reach the statement.
    let cx = &cx.with_own_ledger();
    let mut evaluator = Evaluator::new(scope, span, None, cx);
    let Some(rank) = space.positions().map(|positions| positions.rank) else {
        evaluator.locals = labelled.iter().map(|(label, f)| (label.clone(), f.clone().into())).collect();
        let value = evaluator.eval(value)?;
        return evaluator.poly(&value);
    };
    // As matrices of one row, the labels and the unit vectors have the arithmetic that lists lack.
    let ring = evaluator.ring()?;
    let as_row = |(name, vector): (String, Poly)| {
        let entries = vector.components(ring);
        (name, Matrix::filled([1, rank], |_, j| entries[j].clone().into()).into())
    };
    let units = (1..=rank).map(|position| (space.unit_vector_name(position), space.unit_vector(position)));
    evaluator.locals = units.chain(labelled.iter().cloned()).map(as_row).collect();
    let value = evaluator.eval(value)?;
    match value.members() {
        Some(entries) => evaluator.vector(&Value::list(entries.to_vec()), "this", space),
        None if evaluator.poly(&value).is_ok_and(|f| f.is_zero()) => Ok(space.zero()),
        None => evaluator.vector(&value, "this", space),
    }
}
