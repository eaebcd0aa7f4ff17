//! Finite groups of matrices, and the polynomials that they fix. A matrix `A` takes `f(x)` to `f(A*x)`.

mod group;
mod king;
mod molien;
mod reynolds;

pub use group::{Flaw, Group, MOST_ELEMENTS};
pub use king::fundamental_invariants;
pub use molien::molien_series;
pub use reynolds::Reynolds;
