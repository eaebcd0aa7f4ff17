//! What an expression evaluates to.

use super::Result;
use crate::algebra::Context;
use crate::algebra::field::Scalar;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::notation::{Formula, Line, Notation, Symbol};
use crate::syntax::{Diagnostic, MAX_NESTING};
use num_traits::Zero;
use std::sync::Arc;

#[derive(Clone)]
pub enum Value {
    /// A rational number, whatever the ring's field.
    Number(Scalar),
    Truth(bool),
    Text(Arc<str>),
    /// Elements of the field are constant polynomials.
    Poly(Poly),
    List(List),
    Ideal(Ideal),
    Table(Arc<Table>),
    Staircase(Arc<Staircase>),
    /// What `print` gives.
    Nothing,
}

#[derive(Clone)]
pub struct List {
    items: Arc<[Value]>,
    depth: usize,
    /// The items, counting those of inner lists as often as they occur.
    size: f64,
}

pub struct Table {
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<Line>>,
    pub caption: Line,
}

/// The monomials of an ideal of leading terms in two variables.
pub struct Staircase {
    pub ring: Ring,
    /// The exponents of its minimal generators, by ascending first exponent.
    pub corners: Vec<[u32; 2]>,
}

impl Staircase {
    /// Of the leading monomials of some polynomials, in a ring of two variables.
    pub fn new(ring: &Ring, polys: &[Poly]) -> Self {
        let leads = polys.iter().filter(|f| !f.is_zero()).map(|f| f.lm().exponents());
        let mut corners: Vec<[u32; 2]> = leads.map(|e| [e[0], e[1]]).collect();
        corners.sort_unstable();
        corners.dedup_by(|next, kept| next[1] >= kept[1]);
        Self { ring: ring.clone(), corners }
    }
}

impl List {
    pub fn new(items: Vec<Value>) -> Self {
        let inner = items.iter().filter_map(|item| if let Value::List(list) = item { Some(list) } else { None });
        let (depth, size) = inner.fold((0, 0.0), |(depth, size), list| (list.depth.max(depth), size + list.size));
        Self { depth: depth + 1, size: size + items.len() as f64, items: items.into() }
    }

    /// For lists whose shape the user decides, which `a = [a, a]` can double again and again.
    pub fn checked(items: Vec<Value>, cx: &Context) -> Result<Value> {
        let list = Self::new(items);
        if list.depth > MAX_NESTING {
            return Err(Diagnostic::new(format!("lists cannot be nested deeper than the limit of {MAX_NESTING}"))
                .help("`+` joins lists without nesting them"));
        }
        Self::afford(list.size, cx)?;
        Ok(Value::List(list))
    }

    pub fn afford(items: f64, cx: &Context) -> Result<()> {
        Ok(cx.afford(items * 2.0 * size_of::<Value>() as f64, "list")?)
    }
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl Value {
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(List::new(items.into_iter().map(Into::into).collect()))
    }

    pub fn count(n: impl Into<num_bigint::BigInt>) -> Self {
        Self::Number(n.into().into())
    }

    /// The name in JSON.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Number(_) => "number",
            Self::Truth(_) => "boolean",
            Self::Text(_) => "string",
            Self::Poly(_) => "polynomial",
            Self::List(_) => "list",
            Self::Ideal(_) => "ideal",
            Self::Table(_) => "table",
            Self::Staircase(_) => "picture",
            Self::Nothing => "nothing",
        }
    }

    /// The kind, as a message says it.
    pub fn noun(&self) -> String {
        match self {
            Self::Truth(_) => "a truth value".into(),
            Self::Ideal(_) => "an ideal".into(),
            Self::Poly(f) if f.as_constant().is_some() => format!("an element of {}", f.field().name()),
            Self::Nothing => "nothing".into(),
            _ => format!("a {}", self.kind()),
        }
    }

    /// A number, or a constant where the field contains Q.
    pub fn as_rational(&self) -> Option<Scalar> {
        match self {
            Self::Number(n) => Some(n.clone()),
            Self::Poly(f) if f.field().characteristic().is_zero() => f.as_constant(),
            _ => None,
        }
    }

    /// On one line. Strings are quoted; tables and pictures are only named.
    pub fn formula(&self, notation: Notation) -> Formula {
        let enclosed = |open: &str, items: Formula, close: &str| {
            Formula([vec![Symbol::Typed(open.into())], items.0, vec![Symbol::Typed(close.into())]].concat())
        };
        Formula(vec![match self {
            Self::Number(n) => Symbol::Number(n.clone()),
            Self::Poly(f) => Symbol::Poly(f.clone()),
            Self::Truth(truth) => Symbol::Typed(truth.to_string()),
            Self::Text(text) => Symbol::Words(format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))),
            Self::List(items) => {
                return enclosed("[", Formula::joined(items.iter().map(|item| item.formula(notation)), ", "), "]");
            }
            Self::Ideal(ideal) => {
                let (open, close) = if notation == Notation::Plain { ("ideal(", ")") } else { ("⟨", "⟩") };
                return enclosed(open, Formula::joined(ideal.generators(), ", "), close);
            }
            Self::Table(_) | Self::Staircase(_) | Self::Nothing => Symbol::Words(format!("({})", self.noun())),
        }])
    }

    pub fn write(&self, notation: Notation) -> String {
        self.formula(notation).write(notation)
    }
}

impl From<Poly> for Value {
    fn from(f: Poly) -> Self {
        Self::Poly(f)
    }
}

impl From<Ideal> for Value {
    fn from(ideal: Ideal) -> Self {
        Self::Ideal(ideal)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Truth(truth)
    }
}
