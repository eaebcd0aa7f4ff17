//! Expressions that belong to another ring than the current one, since a map leads there.
//!
//! Which ring that is can be seen before the expression is evaluated. So in `f in kernel(phi)`, `f` too is read in the
//! source of `phi`.

use super::evaluator::Evaluator;
use super::moving::Move;
use super::scope::Change;
use crate::algebra::poly::Ring;
use crate::syntax::Result;
use crate::syntax::ast::{Argument, Expr, ExprKind};
use crate::value::Value;
use crate::value::ring::Map;
use itertools::Itertools;

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn eval_among_rings(&mut self, expr: &Expr) -> Result<Value> {
        let ring = self.ring()?;
        match self.scope.has_named_rings.then(|| self.home(expr)).flatten().filter(|home| home != ring) {
            Some(home) => self.eval_in(&home, expr),
            None => self.eval_unplaced(expr).and_then(|value| self.normal_form(value)),
        }
    }

    /// The value as it is seen from the current ring.
    pub(super) fn eval_in(&mut self, ring: &Ring, expr: &Expr) -> Result<Value> {
        let value = self.in_ring(ring, |inner| inner.eval_unplaced(expr).and_then(|value| inner.normal_form(value)))?;
        Ok(value.seen_from(ring, self.ring()?))
    }

    /// Works with another ring current. Local names move there, and those that cannot stay where they are.
    pub(super) fn in_ring<T>(&mut self, ring: &Ring, work: impl FnOnce(&mut Evaluator) -> Result<T>) -> Result<T> {
        if self.scope.ring() == Some(ring) {
            return work(self);
        }
        let mut scope = self.scope.clone();
        scope.apply(Change::Ring(ring.clone()));
        let moved = |(name, value): &(String, Value)| {
            let Some((from, to)) = self.scope.ring().zip(scope.variables.as_deref()) else { return value.clone() };
            value.mapped(&Move::new(name, from, to, self.cx)).unwrap_or_else(|_| value.clone().seen_from(from, ring))
        };
        let locals = self.locals.iter().map(|local| (local.0.clone(), moved(local))).collect_vec();
        let (frame, mode, draws, cx) = (self.frame.clone(), self.mode, self.draws, self.cx);
        let (outcome, showed_steps, draws) = self.in_scope(&scope, self.statement, |inner| {
            (inner.locals, inner.frame, inner.mode, inner.draws) = (locals, frame, mode, draws);
            let outcome = work(inner);
            cx.assume_nonzero(&inner.cx.assumptions());
            Ok((outcome, inner.showed_steps, inner.draws))
        })?;
        (self.showed_steps, self.draws) = (self.showed_steps || showed_steps, draws);
        outcome
    }

    fn value_named(&self, name: &str) -> Option<Value> {
        self.is_bound(name).then(|| self.lookup(name).ok()?.pop()).flatten()
    }

    pub(super) fn map_named(&self, name: &str) -> Option<Value> {
        let bound = || self.scope.names.get(name).map(|binding| &binding.value);
        self.local(name).or_else(bound).filter(|value| value.is::<Map>()).cloned()
    }

    /// The source and the target of an expression for a map.
    fn ends(&self, expr: &Expr) -> Option<[Ring; 2]> {
        match &expr.kind {
            ExprKind::Name(name) => {
                self.map_named(name)?.get().map(|Map { map, .. }| [map.source.clone(), map.target.clone()])
            }
            ExprKind::Group(inner) => self.ends(inner),
            ExprKind::Apply(name, arguments) => match (&*name.text, &arguments[..]) {
                ("inverse", [only]) => self.ends(&only.value).map(|[source, target]| [target, source]),
                ("map", [source, target, _]) => {
                    let ring = |argument: &Argument| self.value_named(argument.value.as_name()?)?.get().cloned();
                    Some([ring(source)?, ring(target)?])
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Each element of a list has its own.
    fn home(&self, expr: &Expr) -> Option<Ring> {
        match &expr.kind {
            ExprKind::Name(name) => self.value_named(name).and_then(|value| match value.get::<Map>() {
                Some(Map { map, is_image }) => is_image.then(|| map.target.clone()),
                None => value.ring_abroad().cloned(),
            }),
            ExprKind::Apply(name, _) if let Some(map) = self.map_named(&name.text) => {
                map.get().map(|Map { map, .. }| map.target.clone())
            }
            ExprKind::Apply(name, arguments)
                if let Some([source, target]) = arguments.first().and_then(|first| self.ends(&first.value)) =>
            {
                match &*name.text {
                    "kernel" | "preimage" => Some(source),
                    "image" => Some(target),
                    _ => None,
                }
            }
            ExprKind::Apply(name, _) if ["map", "print"].contains(&&*name.text) => None,
            ExprKind::List(_)
            | ExprKind::Comprehension(..)
            | ExprKind::And(_)
            | ExprKind::Or(_)
            | ExprKind::If(_)
            | ExprKind::Block(_) => None,
            _ => expr.parts().into_iter().find_map(|part| self.home_of_operand(part)),
        }
    }

    /// A list that is given to a function or an operator counts as one value.
    fn home_of_operand(&self, expr: &Expr) -> Option<Ring> {
        match &expr.kind {
            ExprKind::List(items) => items.iter().find_map(|item| self.home_of_operand(item)),
            _ => self.home(expr),
        }
    }
}
