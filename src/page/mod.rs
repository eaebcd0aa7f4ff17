//! What a page is made of, before a format is chosen: lines, tables and pictures, and the style of plain text.

mod block;
pub mod fan;
pub mod plot;
pub mod points;
pub mod prose;
pub mod region;
pub mod scene;
mod staircase;
mod style;
mod ticks;
mod wrap;

pub use block::{Block, Fold, Layout, Table};
pub use scene::Scene;
pub use staircase::Staircase;
pub use style::{Style, Tone, printable};
pub use wrap::wrap;
