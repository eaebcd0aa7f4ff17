//! gbsh is a computer-algebra shell for Gröbner bases. This library runs text in its language and returns what it
//! prints; the README and the manual describe the language.
//!
//! ```
//! let mut session = gbsh::Session::new();
//! session.run("ring Q[x,y] lex")?;
//! assert_eq!(session.run("gb(<x + y = 3, x - y = 1>)")?, "[x - 2, y - 1]\n");
//! assert_eq!(session.run("x + w").unwrap_err().column(), 5);
//! # Ok::<(), gbsh::Error>(())
//! ```

mod algebra;
mod eval;
mod notation;
mod render;
mod shell;
mod syntax;

#[doc(hidden)]
pub use shell::cli::main;
pub use shell::embedded::{Error, Session};
