//! Takes the zeros of an ideal apart: its minimal primes, its radical, and its primary components.
//!
//! The search for the primes keeps a queue of [branches](branch), each a part of the zeros. `ways.rs` has the ways to
//! split one, and `search.rs` the order in which they are tried. Everything else is built on the primes.

mod branch;
mod fibre;
mod frobenius;
mod primary;
mod primes;
mod radical;
mod search;
mod section;
mod solved;
mod step;
mod triangular;
mod ways;

pub use primary::{Component, is_primary, primary_components};
pub use primes::{Prime, is_prime, minimal_primes, primes_of_positive_dimension};
pub use radical::{is_radical, radical};
pub use solved::Solved;
pub use step::{Case, Eliminant, Observer, Reason, Step};
pub use triangular::{characteristic_set, main_variable, triangular_sets};

#[cfg(test)]
mod tests;
