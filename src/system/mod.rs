//! Equations as people write them: with fractions, conditions, roots and angles.
//!
//! A [`System`] is rewritten as a [`Problem`], which has only polynomials. Its equations give candidates, and its
//! conditions decide which of them stay. A question about the reals is translated once more, into a formula over Q.
//! A system with constants such as π goes by way of one [`nearby`].

mod answer;
pub mod constants;
mod divisors;
mod elimination;
mod expression;
mod lifting;
mod line;
mod linear;
mod logic;
pub mod near;
pub mod nearby;
mod pieces;
mod points;
mod powers;
mod problem;
pub mod proof;
mod ranges;
mod rational;
pub mod real;
mod rewriting;
pub mod route;
pub mod solving;
mod translation;
mod union;
mod values;

pub use crate::algebra::reals::Relation;
pub use answer::Answer;
pub use elimination::without_empty_components;
pub use expression::{Clause, Compound, Expression, Function, System};
pub use linear::Linear;
pub use problem::{Condition, Origin, Problem, Role, StandIn};
pub use ranges::Ranges;
pub use rational::RationalFunction;
pub use translation::Translation;
use union::{solve_cases, union};

#[cfg(test)]
mod tests;
