//! The algorithms as the books give them. Each reports its own steps to an observer.

pub mod buchberger;
pub mod completion;
mod criteria;
pub mod division;
pub mod euclid;
pub mod f4;
pub mod fglm;
mod flaw;
pub mod mora;
mod pseudodivision;
mod queue;
pub mod reduced;
mod s_polynomial;
mod selection;
pub mod strong;
mod tally;

pub use crate::observer::Unobserved;
pub use buchberger::{Algorithm, buchberger, is_groebner_basis, without_zeros};
pub use criteria::Criterion;
pub use division::{Division, reduce_step};
pub use euclid::euclid;
pub use f4::f4;
pub use fglm::fglm;
pub use flaw::{Flaw, flaw_as_minimal, flaw_as_reduced};
pub use pseudodivision::pseudodivide;
pub use queue::Pair;
pub use reduced::{minimal, reduced};
pub use s_polynomial::{multipliers, s_polynomial};
pub use selection::{Reason, Selection};
pub use tally::Tally;

/// By the algorithm for the coefficients. The order must be global.
pub fn divide(
    f: &crate::poly::Poly,
    divisors: &[crate::poly::Poly],
    observer: division::Observer,
    cx: &crate::Context,
) -> crate::Result<Division> {
    if f.field().is_field() {
        division::divide(f, divisors, observer, cx)
    } else {
        strong::divide(f, divisors, observer, cx)
    }
}

#[cfg(test)]
mod tests;
