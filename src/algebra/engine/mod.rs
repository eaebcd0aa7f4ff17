//! Gröbner bases built for speed. Nothing here reports steps; the textbook path is its test oracle.

mod any_field;
pub mod binomials;
mod buchberger;
mod cofactors;
mod cramer;
mod euclidean;
mod extended;
mod f4;
mod image;
mod lifting;
mod monomials;
mod remainders;
mod request;
mod route;
mod schreyer;
mod zero_dimensional;

pub use buchberger::exact::is_groebner_basis;
pub use buchberger::normal_form::NormalForms;
pub use cofactors::{cofactors, syzygies};
pub use euclidean::{local_colength, standard_basis, strong_basis};
pub use remainders::remainders;
pub use request::Request;
pub use route::{eliminant, reduced_basis};
pub use schreyer::{BettiNumbers, Column, Complex, betti_numbers, schreyer_resolution};
pub use zero_dimensional::rational_points::RationalPoint;
pub use zero_dimensional::rur::{Points, Rur};
pub use zero_dimensional::values::Listing;

#[cfg(test)]
mod extension_tests;
#[cfg(test)]
mod module_tests;
#[cfg(test)]
mod tests;
