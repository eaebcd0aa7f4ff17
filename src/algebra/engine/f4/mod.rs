//! Faugère's F4 modulo a prime: all pairs of the least degree are reduced at once, as the rows of a matrix.

mod algorithm;
mod batch;
mod elimination;
mod expansion;
mod guide;
mod matrix;
mod schedule;
mod symbolic;
mod trace;

pub use algorithm::{Homogenized, Problem};
pub use elimination::Elimination;
pub use matrix::MacaulayMatrix;
pub use symbolic::Preprocessor;
