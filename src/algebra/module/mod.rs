//! Submodules of free modules, and resolutions.
//!
//! A submodule is an [`Ideal`](super::ideal::Ideal) whose ring is a free module. All here takes an ideal as well, as a
//! submodule of the ring, except the operations.

mod generators;
mod grading;
mod hilbert;
mod homology;
mod koszul;
mod operations;
mod pruning;
mod resolution;
pub mod series;

pub use generators::{extend_echelon, kernel, minimal_generators};
pub use hilbert::{Counting, Degrees};
pub use homology::{ext, tor};
pub use operations::{annihilator, intersect, product, quotient, saturate};
pub use resolution::{Resolution, betti_numbers};

#[cfg(test)]
mod tests;
