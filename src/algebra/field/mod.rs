//! Q, GF(p), Z and Z/m, and the fastest arithmetic of each finite field.

mod fastest;
mod fractions;
mod integers_modulo;
mod prime;
mod rational;
mod residues;
mod zech;

pub use fastest::Fastest;
pub(crate) use fastest::with_fastest;
pub use fractions::{Fractions, Reduced, divide_all, each_in_lowest_terms};
pub use integers_modulo::IntegersModulo;
pub use prime::prime_field;
pub use rational::{Rationals, clear_denominators};
pub use residues::{Residues, Words};
pub use zech::MOST_TABULATED;

#[cfg(test)]
mod tests;
