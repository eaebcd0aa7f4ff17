//! What a session remembers between statements.

use super::moving::Move;
use super::variables::Variables;
use crate::algebra::Context;
use crate::algebra::context::lock;
use crate::algebra::poly::Ring;
use crate::syntax::ast::Detail;
use crate::syntax::{Result, Span};
use crate::value::Value;
use crate::value::function::Function;
use itertools::Itertools;
use std::sync::{Arc, Mutex};

/// A copy shares all that it does not change, so a block costs nothing for the names that it leaves alone.
type Names = rpds::RedBlackTreeMapSync<String, Arc<Binding>>;

#[derive(Clone, Default)]
pub struct Scope {
    pub(super) variables: Option<Arc<Variables>>,
    pub(super) names: Names,
    /// Whether the ring was made for a statement, and not declared. The next such statement gets a ring of its own.
    pub(super) is_ring_inferred: bool,
    /// The last `ring` statement.
    pub(super) declaration: Option<Span>,
    /// Only then can an expression belong to another ring than the current one.
    pub(super) has_named_rings: bool,
    pub tracing: Option<Detail>,
    /// How many seeds for exercises have been drawn.
    pub(super) draws: u64,
}

/// What a statement does to the scope. It is applied only when the statement has succeeded.
pub enum Change {
    Nothing,
    Ring(Ring),
    /// By a `ring` statement.
    Declared(Ring, Span),
    /// By a `ring` statement that also names it.
    Named(String, Ring, Span),
    /// A ring that was made for the statement, and what the statement did in it.
    Inferred(Ring, Box<Change>),
    /// With the number of seeds that the values drew.
    Bind {
        bindings: Vec<(String, Value)>,
        draws: u64,
    },
    Tracing(Option<Detail>),
    /// All that the statements of a loop have made of it.
    Whole(Box<Scope>),
}

pub struct Binding {
    pub value: Value,
    /// The ring that was current when the name was bound, which holds every polynomial of the value.
    pub ring: Option<Ring>,
    /// The value as it was last moved.
    moved: Mutex<Option<(Ring, Value)>>,
}

impl Scope {
    pub fn ring(&self) -> Option<&Ring> {
        self.variables.as_ref().map(|variables| &variables.ring)
    }

    /// The variables and the bound names.
    pub fn known_names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().flat_map(|variables| variables.names()).chain(self.names.keys().map(String::as_str))
    }

    pub fn bindings(&self) -> &Names {
        &self.names
    }

    /// Takes a name from another scope. Its value keeps its ring, and moves when it is used.
    pub fn adopt(&mut self, name: &str, binding: &Arc<Binding>) {
        self.names.insert_mut(name.into(), binding.clone());
        self.has_named_rings |= binding.value.is::<Ring>();
    }

    /// Removes the functions of the user's that hide built-in ones.
    pub fn take_redefinitions(&mut self, is_builtin: impl Fn(&str) -> bool) -> Vec<(String, Arc<Binding>)> {
        let hiding = self.names.iter().filter(|(name, binding)| binding.value.is::<Function>() && is_builtin(name));
        let hiding = hiding.map(|(name, binding)| (name.clone(), binding.clone())).collect_vec();
        hiding.iter().for_each(|(name, _)| _ = self.names.remove_mut(name));
        hiding
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Nothing => {}
            Change::Ring(ring) => {
                self.variables = Some(Arc::new(Variables::new(ring)));
                self.is_ring_inferred = false;
            }
            Change::Declared(ring, statement) => {
                self.apply(Change::Ring(ring));
                self.declaration = Some(statement);
            }
            Change::Named(name, ring, statement) => {
                self.apply(Change::Declared(ring.clone(), statement));
                self.names.insert_mut(name, Binding::new(ring.into(), self.ring()));
                self.has_named_rings = true;
            }
            Change::Inferred(ring, change) => {
                self.apply(Change::Ring(ring));
                self.is_ring_inferred = true;
                self.apply(*change);
            }
            Change::Bind { bindings, draws } => {
                self.draws += draws;
                for (name, value) in bindings {
                    self.names.insert_mut(name, Binding::new(value, self.ring()));
                }
            }
            Change::Tracing(detail) => self.tracing = detail,
            Change::Whole(scope) => *self = *scope,
        }
    }
}

impl Binding {
    pub(super) fn new(value: Value, ring: Option<&Ring>) -> Arc<Self> {
        Arc::new(Self { value, ring: ring.cloned(), moved: Mutex::new(None) })
    }

    pub(super) fn is_function(&self) -> bool {
        self.value.is::<Function>()
    }

    /// The value in the current ring.
    pub fn value_in(&self, name: &str, variables: Option<&Variables>, cx: &Context) -> Result<Value> {
        let (Some(from), Some(to)) = (&self.ring, variables) else { return Ok(self.value.clone()) };
        if *from == to.ring {
            return Ok(self.value.clone());
        }
        if let Some((_, value)) = lock(&self.moved).as_ref().filter(|(ring, _)| *ring == to.ring) {
            return Ok(value.clone());
        }
        let value = cx.guard(|| self.value.mapped(&Move::new(name, from, to, cx)))?;
        *lock(&self.moved) = Some((to.ring.clone(), value.clone()));
        Ok(value)
    }
}
