//! The mathematics. Nothing here knows the language or prints anything.

pub mod cases;
pub mod context;
pub mod decomposition;
pub mod engine;
mod error;
pub mod exercise;
pub mod extension;
pub mod factor;
pub mod fan;
pub mod field;
pub mod gcd;
pub mod ideal;
pub mod integer;
pub mod linear;
pub mod matrix;
pub mod modular;
pub mod module;
pub mod observer;
pub mod poly;
mod scalar;
pub mod solve;
pub mod system;
#[cfg(test)]
pub mod testing;
pub mod textbook;

pub use context::{Context, Interrupt};
pub use error::{Error, Result};
