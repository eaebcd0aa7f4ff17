//! What evaluation needs from the program around it.

use super::{Result, Value};
use crate::algebra;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::textbook::Observer;
use crate::notation::Line;
use crate::syntax::ast::Detail;

/// Runs a textbook algorithm under an observer. It gives the same steps each time, so that a stepper can go back.
pub type Run<'a> = &'a mut dyn FnMut(&mut dyn Observer) -> algebra::Result<()>;

pub trait Host {
    fn show(&mut self, output: Output) -> algebra::Result<()>;
    fn watch(&mut self, watch: &Watch, run: Run) -> algebra::Result<()>;
}

pub enum Output<'a> {
    /// A value, with the name that it was given, and the polynomials in the parameters that it assumes are not zero.
    Value(Option<&'a str>, &'a Value, &'a [Poly]),
    /// The arguments of `print`.
    Print(&'a [Value]),
    /// Part of a trace that is no step of an algorithm, with its depth.
    Remark(usize, Line),
    /// Ends such remarks.
    Gap,
    /// The answer to `ring`, `order` or `vars`.
    Listing(String),
    /// For standard error.
    Note(String),
}

pub struct Watch<'a> {
    pub ring: &'a Ring,
    pub detail: Detail,
    /// Whether the user wants to drive.
    pub stepping: bool,
    /// Reads the user's answer in a quiz.
    pub read: &'a dyn Fn(&str) -> Result<Poly>,
}

/// Shows nothing.
pub(super) struct Silent;

impl Host for Silent {
    fn show(&mut self, _: Output) -> algebra::Result<()> {
        Ok(())
    }

    fn watch(&mut self, _: &Watch, run: Run) -> algebra::Result<()> {
        run(&mut algebra::textbook::Unobserved)
    }
}
