//! Polynomial rings.

use super::error::Error;
use super::running::Runner;
use crate::algebra::{self, Interrupt};
use crate::eval::ring_of_text;
use crate::syntax::Diagnostic;
use itertools::Itertools;
use num_bigint::BigInt;
use std::fmt;
use std::str::FromStr;

/// A field of coefficients. For parameters and algebraic numbers, [parse](Ring::from_str) the ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// Q.
    Rationals,
    /// The field with so many elements: a prime, or a power of one.
    Finite(BigInt),
}

/// A term order, in which the first variable is the largest. For the others, [parse](Ring::from_str) the ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By degree, and then lexicographic.
    DegLex,
    /// By degree, and then reverse lexicographic.
    DegRevLex,
}

/// A field, named variables and a term order. Clones are cheap.
///
/// ```
/// let ring: gbsh::Ring = "GF(7)(a)[x, y] weights(2, 3)".parse()?;
/// assert_eq!(ring.parse("(x + a y)^7")?.to_string(), "a^7*y^7 + x^7");
/// assert!("GF(6)[x]".parse::<gbsh::Ring>().is_err());
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring {
    pub(super) inner: algebra::poly::Ring,
    /// It remembers the basis of the relations.
    pub(super) zero: algebra::ideal::Ideal,
    pub(super) runner: Runner,
}

impl Ring {
    /// It fails if there is no such field, or unless the names are different ones of the language.
    pub fn new(field: Field, variables: impl IntoIterator<Item: AsRef<str>>, order: Order) -> Result<Self, Error> {
        let names = variables.into_iter().map(|name| name.as_ref().to_string()).collect_vec();
        let field = match field {
            Field::Rationals => "Q".into(),
            Field::Finite(size) => format!("GF({size})"),
        };
        let order = format!("{order:?}").to_lowercase();
        let ring: Self = format!("{field}[{}] {order}", names.join(", ")).parse()?;
        if ring.inner.variables() != names {
            let message = format!("{names:?} would be read as the variables {:?}", ring.inner.variables());
            return Err(Diagnostic::new(message).help("give each name by itself, as the language prints it").into());
        }
        Ok(ring)
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        self.inner.variables()
    }

    /// Refuses what is not offered in this ring.
    pub(super) fn offers(&self, name: &str, is_offered: bool) -> Result<(), Error> {
        if is_offered { Ok(()) } else { Err(crate::eval::refusal(name, &self.inner).into()) }
    }

    /// A handle with which another thread can stop what is computed in this ring and its clones. All then fails until the
    /// handle is [reset](Interrupt::reset).
    pub fn interrupt_handle(&self) -> Interrupt {
        self.runner.interrupt.clone()
    }
}

/// From what follows the word `ring` in the language, such as `Q(sqrt(2))[x, y] lex`, `Z/12[x]` or `Q[x, y]/<x*y>`.
impl FromStr for Ring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (text, runner) = (text.to_string(), Runner::new());
        let inner = runner.supervised(move |cx| ring_of_text(&text, cx))?;
        Ok(Self { zero: inner.zero_ideal(), inner, runner })
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.inner == other.inner
    }
}

impl Eq for Ring {}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::notation::ring_text(&self.inner))
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
