//! Takes a method that works modulo a prime to Q, to number fields and to fields of parameters.

pub mod compression;
pub mod conjugates;
pub mod integer_multiples;
pub mod method;
pub mod specialization;
