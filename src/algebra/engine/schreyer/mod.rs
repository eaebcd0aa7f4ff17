//! Schreyer's free resolution of a homogeneous ideal or module, after La Scala and Stillman.
//!
//! The syzygies of a Gröbner basis that come from its S-pairs are a Gröbner basis again, under the order that compares
//! `t*e_i` as the leading term of its image. So the leading terms of every map follow from those of the first: they are
//! the frame. The other terms are quotients of divisions, which are done a degree at a time in matrices.

mod betti;
mod block;
mod frame;
mod maps;
mod solver;

pub use betti::{BettiNumbers, betti_numbers};
pub use maps::{Column, Complex, schreyer_resolution};
