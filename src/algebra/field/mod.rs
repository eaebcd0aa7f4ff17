//! The field trait, the prime fields, adjoined roots, and dense polynomials in one variable.

mod algebraic;
pub mod dense;
pub mod finite;
mod interface;
mod prime;
mod rational;
pub mod word;

pub use super::scalar::{Opaque, Scalar};
pub use algebraic::Algebraic;
pub use interface::{Extension, Field, Root, Summand};
pub use prime::prime_field;
pub use rational::{Rationals, clear_denominators, divide_all};

#[cfg(test)]
mod tests;
