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
mod marking;
mod progress;
mod save_format;
mod script;
mod sheet;
mod stepper;
mod tutor;
mod unrun;

pub use capture::Capture;
pub use host::{Board, Command, Files, Host, Reply, User};
pub use lessons::title as lesson_title;
pub use marking::Mark;
pub use progress::{Progress, chapters};
pub use script::{Ending, Input, Manner, Session, Task};
pub use sheet::{Answers, Sheet, seed_of_student};
pub use tutor::{Coming, Tutor};
pub use unrun::Unrun;
