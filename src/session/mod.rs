//! The core: runs statements in a scope that lasts, and emits events. It knows no terminal, no threads and no clock of
//! its own. A [`Host`] gives it output, files and a user, and a context gives it the interrupt and the time.

pub mod assistance;
mod capture;
mod course;
pub mod decoding;
mod exercise;
mod files;
mod help;
mod host;
mod lessons;
mod save_format;
mod script;
mod stepper;
mod tutor;
mod unrun;

pub use capture::Capture;
pub use host::{Board, Command, Files, Host, Reply, User};
pub use lessons::lesson_titles;
pub use script::{Ending, Input, Manner, Session, Task};
pub use tutor::{Coming, Tutor};
pub use unrun::Unrun;
