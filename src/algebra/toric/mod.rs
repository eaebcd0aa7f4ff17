//! Toric ideals and integer programs.
//!
//! The toric ideal of a matrix `A` has a binomial `x^u - x^v` wherever `A*u = A*v`. Division by its basis leads from any
//! natural solution of `A*u = b` to the least one (Conti and Traverso).

mod lattice;
mod lifting;
mod program;

pub use lifting::toric_ideal;
pub use program::{Observer, Optimum, Step, optimum};
