//! What a page is made of, before a format is chosen: lines, tables and pictures, and the style of plain text.

mod block;
mod picture;
mod plot;
mod staircase;
mod style;
mod wrap;

pub use block::{Block, Fold, Layout, Table};
pub use picture::Picture;
pub use staircase::Staircase;
pub use style::{Style, Tone, printable};
pub use wrap::wrap;
