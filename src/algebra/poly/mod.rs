//! Monomials, term orders, rings and sparse polynomials.

mod arithmetic;
mod monomial;
pub mod monomial_ideal;
mod order;
mod polynomial;
mod ring;
mod substitution;
mod sum;
mod univariate;

pub use monomial::{MAX_EXPONENT, Monomial};
pub use order::{MAX_WEIGHT, Order, OrderFault};
pub use polynomial::{Poly, Term};
pub use ring::Ring;
pub use sum::Sum;

#[cfg(test)]
mod tests;
