//! The terminal front end: flags, the prompt, keys, the screen, signals, the disk and the supervisor.
//!
//! Statements run on a thread of their own. The main thread supervises that one, and alone reads from the terminal.

mod answer_line;
mod board;
pub mod cli;
mod console;
mod conversation;
mod disk;
mod editor;
pub mod embedded;
mod entries;
mod history;
mod lesson;
mod limits;
mod line_reader;
mod marks;
pub mod memory;
mod options;
mod pager;
mod progress;
mod repl;
mod screen;
mod signals;
mod stack;
mod streams;
pub mod supervised;
mod supervisor;
mod tty;

pub use disk::Disk;
pub use options::{Notes, Options};
