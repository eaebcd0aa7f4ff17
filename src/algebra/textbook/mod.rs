//! Division and Buchberger's algorithm as the books give them. Each reports its steps to an [`Observer`].

mod buchberger;
mod criteria;
mod division;
mod queue;
mod reduced;
mod s_polynomial;
mod selection;
mod step;
mod tally;

pub use buchberger::{Algorithm, buchberger};
pub use division::{Division, divide, reduce_step};
pub use queue::Pair;
pub use reduced::{is_minimal, is_reduced, minimal, reduced};
pub use s_polynomial::{is_groebner_basis, s_polynomial};
pub use selection::Selection;
pub use step::{Criterion, Observer, Reason, Reduction, Step, Task, Unobserved};
pub use tally::Tally;

use super::poly::Poly;

pub fn without_zeros(polys: &[Poly]) -> Vec<Poly> {
    polys.iter().filter(|f| !f.is_zero()).cloned().collect()
}

#[cfg(test)]
mod tests;
