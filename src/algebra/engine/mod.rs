//! Gröbner bases built for speed. Nothing here reports steps; the textbook path is its test oracle.

mod coefficients;
mod exact;
mod normal_form;
mod packing;
mod pairs;
mod reducer;
mod route;
mod table;

pub use exact::is_groebner_basis;
pub use normal_form::NormalForms;
pub use route::reduced_basis;
