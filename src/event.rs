//! All that a run has to show, as it happens. A front end turns these into text, or into whatever it has.

use crate::algebra::poly::Poly;
use crate::narration::Step;
use crate::page::{Block, Style};
use crate::syntax::Span;
use crate::value::Value;

#[derive(Clone, Copy)]
pub enum Event<'a> {
    /// A statement begins. Limits count from here.
    Begin(&'a Span),
    /// A statement or a comment that is echoed, or a listing.
    Block(&'a Block),
    /// A statement's value, unless it is only bound, and the polynomials in the parameters that it takes not to be zero.
    Result {
        name: Option<&'a str>,
        value: Option<&'a Value>,
        conditions: &'a [Poly],
    },
    /// The arguments of `print`.
    Print(&'a [Value]),
    Step(&'a Step<'a>),
    /// A page of gbsh's own, such as help, which lays itself out.
    Page(&'a dyn Fn(Style) -> String),
    /// A remark beside the output.
    Note(&'a str),
}
