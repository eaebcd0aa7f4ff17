//! The three ways to draw a scene.

pub mod latex;
mod palette;
pub mod svg;
pub mod terminal;
