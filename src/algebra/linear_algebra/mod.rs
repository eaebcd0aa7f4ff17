//! Dense linear algebra on any ring of the tower: matrices, and the eliminations of Gauss and of Bareiss.

mod bareiss;
mod dense;
pub mod simplex;
mod span;

pub use bareiss::{Bareiss, Clearing};
pub use dense::Matrix;
pub use span::{Span, is_odd_permutation};

#[cfg(test)]
mod tests;
