//! Gröbner bases, and what they are used for: normal forms, elimination and exact solutions.
//!
//! ```
//! use gbsh::{Field, Order, Ring};
//! let ring = Ring::new(Field::Rationals, ["x", "y"], Order::Lex)?;
//! let [x, y] = &ring.variables()?;
//! let ideal = ring.ideal([x.pow(2) + y.pow(2) - 1, x - y])?;
//! assert_eq!(ideal.gb()?.to_string(), "[x - y, y^2 - 1/2]");
//! # Ok::<(), gbsh::Error>(())
//! ```
//!
//! Start from a [`Ring`]. Nothing panics: each failure is an [`Error`], and an [`Interrupt`] stops any computation. Over
//! parameters, an [`Answer`] says what it assumes. A [`Session`] runs scripts in the language of the shell, which has far
//! more functions.
//!
//! ```
//! let mut session = gbsh::Session::new();
//! session.run("ring Q[x,y] lex")?;
//! assert_eq!(session.run("gb(<x + y = 3, x - y = 1>)")?, "[x - 2, y - 1]\n");
//! assert_eq!(session.run("x + w").unwrap_err().column(), 5);
//! # Ok::<(), gbsh::Error>(())
//! ```

// The core has more formats and questions than the library alone asks for.
#![cfg_attr(not(feature = "shell"), allow(dead_code, unused_imports))]

// The parser that pest writes names it.
extern crate alloc;

mod eval;
mod event;
#[doc(hidden)]
pub mod front_end;
#[warn(missing_docs)]
mod library;
mod narration;
mod notation;
mod page;
mod render;
mod session;
#[cfg(feature = "shell")]
mod shell;
mod syntax;
mod system;
mod table;
mod value;

use gbsh_algebra as algebra;

pub use algebra::Interrupt;
pub use library::*;
#[cfg(feature = "shell")]
#[doc(hidden)]
pub use shell::cli::main;
pub use {num_bigint::BigInt, num_rational::BigRational};

/// The manual's examples in Rust are tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

#[cfg(test)]
mod testing;
