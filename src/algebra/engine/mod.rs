//! Gröbner bases built for speed. Nothing here reports steps; the textbook path is its test oracle.

mod certificate;
mod coefficients;
mod cofactors;
mod conjugates;
mod divisors;
mod exact;
mod extended;
mod f4;
mod fglm;
mod grading;
mod image;
mod integrals;
mod kernel;
mod linear;
mod method;
mod methods;
mod normal_form;
mod packing;
mod pairs;
mod partial;
mod power_sums;
mod primitive;
mod quotient;
mod rational_functions;
mod rational_points;
mod recurrence;
mod reducer;
mod representation;
mod request;
mod route;
mod schreyer;
mod specialization;
mod table;
mod values;
mod wiedemann;

pub use cofactors::{cofactors, syzygies};
pub use exact::is_groebner_basis;
pub use normal_form::NormalForms;
pub use partial::remainders;
pub use rational_points::RationalPoint;
pub use representation::{Points, Representation};
pub use request::Request;
pub use route::{eliminant, reduced_basis};
pub use schreyer::{BettiNumbers, Column, Complex, betti_numbers, schreyer_resolution};
pub use values::Listing;

#[cfg(test)]
mod extension_tests;
#[cfg(test)]
mod module_tests;
#[cfg(test)]
mod tests;
