//! The terminal front end: flags, the prompt, keys, the screen, signals, the disk and the supervisor.

mod board;
pub mod cli;
mod console;
mod disk;
mod editor;
pub mod limits;
mod options;
mod repl;
mod streams;
mod supervised;
mod supervisor;

pub use options::{Notes, Options};
pub use supervised::{Outcome, Supervised};
