//! What an expression evaluates to.

use super::{Form, Made, Result};
use crate::algebra::Context;
use crate::algebra::field::Scalar;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::notation::{Formula, Notation, Symbol};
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
    Made(Arc<Made>),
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
            Self::Made(made) => made.form.kind(),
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
            _ if self.kind() == "solutions" => "a set of solutions".into(),
            _ => format!("a {}", self.kind()),
        }
    }

    pub fn form(&self) -> Option<&Form> {
        if let Self::Made(made) = self { Some(&made.form) } else { None }
    }

    /// Whether it counts as a polynomial in a calculation.
    pub fn is_polynomial(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Poly(_)) || matches!(self.form(), Some(Form::Factors(_)))
    }

    /// What is printed as it is: a string, or input for another system.
    pub fn as_text(&self) -> Option<&str> {
        match (self, self.form()) {
            (Self::Text(text), _) => Some(text),
            (_, Some(Form::Program(text))) => Some(text),
            _ => None,
        }
    }

    /// A number, or a rational constant where the field contains Q.
    pub fn as_rational(&self) -> Option<Scalar> {
        match self {
            Self::Number(n) => Some(n.clone()),
            Self::Poly(f) if f.field().characteristic().is_zero() => f.as_constant().filter(|c| !c.is_compound()),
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
            Self::Made(made) => {
                return made
                    .formula(notation)
                    .unwrap_or_else(|| Formula(vec![Symbol::Words(format!("({})", self.noun()))]));
            }
            Self::Nothing => Symbol::Words("(nothing)".into()),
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
