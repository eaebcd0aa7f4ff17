//! Faugère's F4 modulo a prime: all pairs of the least degree are reduced at once, as the rows of a matrix.

mod algorithm;
mod batch;
mod bundles;
mod elimination;
mod expansion;
mod family;
mod goal;
mod guide;
mod matrix;
mod row;
mod schedule;
mod signature;
mod symbolic;
mod trace;

pub use algorithm::{Homogenized, Problem};
pub use elimination::Elimination;
pub use goal::Goal;
pub use matrix::MacaulayMatrix;
pub use signature::Tally;
pub use symbolic::Preprocessor;
pub use trace::Trace;

#[cfg(test)]
mod tests;
