//! The three ways to draw a scene.

pub mod latex;
mod palette;
mod sheet;
pub mod svg;
pub mod terminal;
