//! The field trait, the prime fields, adjoined roots, and dense polynomials in one variable.

mod algebraic;
mod arithmetic;
pub mod dense;
mod euclid;
mod fastest;
pub mod finite;
mod fractions;
mod interface;
mod kronecker;
mod logarithms;
mod prime;
mod quotient;
mod rational;
mod residues;
mod transform;
pub mod word;

pub use super::scalar::{Opaque, Scalar};
pub use algebraic::Algebraic;
pub use arithmetic::{Arithmetic, Element};
pub use fastest::Fastest;
pub(crate) use fastest::with_fastest;
pub use fractions::{Fractions, Reduced, divide_all, each_in_lowest_terms};
pub use interface::{Extension, Field, Root, Summand};
pub use logarithms::MOST_TABULATED;
pub use prime::prime_field;
pub use quotient::Quotient;
pub use rational::{Rationals, clear_denominators};
pub use residues::{Residues, Words};

#[cfg(test)]
mod dense_tests;
#[cfg(test)]
mod tests;
