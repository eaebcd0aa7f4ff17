//! What the front ends in this repository need of the core. It is no promise to other programs, and changes with them.

pub use crate::algebra::context::{Amount, Clock, Settings};
pub use crate::algebra::{Context, Error as AlgebraError, Result as AlgebraResult};
pub use crate::eval::{Page, Scope};
pub use crate::event::Event;
pub use crate::narration::{Sight, Step};
pub use crate::notation::{Line, ring_text};
pub use crate::page::{Block, Layout, Style};
pub use crate::render::{Format, Printer, Report, typed};
pub use crate::session::assistance::{
    Completions, complete, goes_on, help_at, is_unfinished, summary, usage_of_open_call,
};
pub use crate::session::{Answers, Capture, Mark, Progress, Sheet, chapters, decoding, lesson_title, seed_of_student};
pub use crate::session::{Board, Coming, Command, Ending, Files, Host, Input, Manner, Reply, Session, Tutor, User};
pub use crate::syntax::tokens::{Kind as TokenKind, Token, tokens};
pub use crate::syntax::{Diagnostic, Source, Span, statement_at};
pub use crate::value::Value;

// For exchanging values as data.
pub use crate::algebra::poly::{Order, Poly};
pub use crate::algebra::tower::Scalar;
pub use crate::eval::{Given, GivenRing, evaluate_given};
pub use crate::render::{Exact, ExactWriter, Multiple};
pub use crate::system::{Function, Relation};

// For a front end that has threads and a disk.
#[cfg(feature = "shell")]
pub use crate::shell::{Disk, cli::main_with, embedded::supervised, memory::DEFAULT_LIMIT as DEFAULT_MEMORY_LIMIT};
