//! The mathematics of gbsh. Nothing here knows the language or prints anything.
//!
//! This crate is a part of gbsh, and any of it may change from one version to the next. The API that is kept is `gbsh`'s.

pub mod arrange;
pub mod cases;
pub mod context;
mod convolution;
pub mod decomposition;
pub mod engine;
mod error;
pub mod extension;
pub mod factor;
pub mod fan;
pub mod field;
pub mod gcd;
pub mod ideal;
pub mod integer;
pub mod invariants;
mod kernel;
pub mod linear_algebra;
pub mod modular;
pub mod module;
pub mod observer;
pub mod poly;
pub mod poly_matrix;
pub mod reals;
pub mod solve;
pub mod textbook;
pub mod toric;
pub mod tower;
pub mod univariate;

pub use context::{Context, Interrupt};
pub use error::{Error, Result};

#[cfg(test)]
mod laws;
#[cfg(test)]
mod testing;
