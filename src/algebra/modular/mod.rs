//! Modular methods: an answer is put together from its images modulo primes, or at points.
//!
//! [`solve`] is the one loop. A [`Problem`] supplies the mathematics, and a [`Combination`] holds the images:
//!
//! | Combination | Places | Gives | Serves |
//! |---|---|---|---|
//! | [`IntegerPoly`] | primes | a polynomial over Z | gcds, resultants, factors |
//! | that of [`lift`] | primes | lists of rationals | bases, changes of order, representations of points |
//! | [`Interpolation`] | points | a polynomial in one more variable | resultants |

mod driver;
mod integer_poly;
mod interpolation;
mod learning;
mod primes;
mod rational_lists;
mod reconstruction;
mod remainders;

pub use driver::{Places, Problem, Vote, solve};
pub use integer_poly::{IntegerPoly, Luckier};
pub use interpolation::{Integers, Interpolation, Specializer};
pub use learning::{Computation, Image, LearningRun, Shape, lift};
pub use primes::{Integral, Primes, ring_modulo};
pub use rational_lists::{Fractions, Residues};

#[cfg(test)]
mod tests;
