//! What every kind of value must say about itself.

use super::number_spelling::Shared;
use super::{Operand, Operands};
use crate::algebra::Context;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::{Coordinate, Point};
use crate::notation::{Formula, Line, Notation};
use crate::page::Layout;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Answer, RationalFunction, System};
use num_bigint::BigInt;
use std::any::Any;
use std::sync::Arc;

/// No method has a default, so that a new kind cannot leave one out by oversight.
pub trait Kind: Any + Send + Sync {
    /// As a message says it, with its article.
    fn noun(&self) -> String;
    /// What it counts as in arithmetic.
    fn operand(&self) -> Option<Operand>;
    /// Operands are brought to one kind first. Of two other kinds, each is asked.
    fn equals(&self, other: &Value, cx: &Context) -> Result<bool>;
    /// For `len`, `[k]` and `for`.
    fn elements(&self) -> Option<Elements<'_>>;
    /// For a change of ring, and for `subs`. There is none for a value that holds no polynomial that could change.
    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>>;
    fn layout(&self) -> Layout;
    fn json(&self) -> Json;
    /// For `save`.
    fn spelling(&self) -> Spelling<'_>;
    /// For Python.
    fn data(&self) -> Data<'_>;
}

/// A value of any kind. Clones are cheap.
#[derive(Clone)]
pub struct Value {
    kind: Arc<dyn Kind>,
    /// See [`super::divisors`].
    divisors: Option<Arc<Vec<Poly>>>,
}

pub struct Elements<'a> {
    /// What one of them is called, unless it is just an element of a list.
    pub noun: Option<&'static str>,
    pub count: BigInt,
    /// By its place, from 0. Those that are only counted cannot be had.
    pub get: Box<dyn Fn(usize) -> Option<Value> + 'a>,
    /// Whether they can all be had, and are all there is to the value.
    pub are_all: bool,
}

pub trait PolyMap {
    fn cx(&self) -> &Context;
    /// Where the images are.
    fn ring(&self) -> &Ring;
    /// The image may be a fraction or an irrational number.
    fn poly(&self, f: &Poly) -> Result<Value>;
    fn fraction(&self, rational: &RationalFunction) -> Result<Value>;
    fn ideal(&self, ideal: &Ideal) -> Result<Ideal>;
    /// What becomes of a value that holds no polynomial that could change.
    fn fixed(&self, value: &Value) -> Result<Value>;
    /// Whether an image is the same polynomial over the same field, at most written in another order.
    fn only_rewrites(&self) -> bool;
    /// What a value of another ring becomes, unless it stays there.
    fn arriving(&self, _: &super::ring::Abroad) -> Option<Value> {
        None
    }
}

pub struct Json {
    pub kind: &'static str,
    /// An object with the fields beyond `kind` and `text`.
    pub fields: serde_json::Value,
}

/// What another algebra system can make of a value. It is never just its elements, which may leave out multiplicities or
/// conditions.
pub enum Data<'a> {
    /// What it counts as in arithmetic. If that is nothing, it has no counterpart.
    Operand,
    /// The same as another value.
    Like(Value),
    Truth(bool),
    Text(&'a str),
    List(&'a [Value]),
    /// Its shape, and its entries row by row.
    Matrix([usize; 2], &'a [Value]),
    /// Of powers.
    Product(Vec<(Poly, i64)>),
    Number(&'a Coordinate),
    /// The variables of the ring are the unknowns.
    Point(&'a Point, &'a Ring),
    Solutions(&'a Answer, &'a Ring),
    Condition(&'a System),
}

/// How to type a value, so that it comes back the same.
pub enum Spelling<'a> {
    Literal(String),
    List(&'a [Value]),
    Call(Recipe),
    Ring(&'a Ring),
    /// Text that takes work to find, and the ring in which it is to be read.
    Sought(Ring, Search<'a>),
    /// Text with a [`HOLE`] for each of the values.
    Template(String, Vec<Value>),
}

pub type Search<'a> = Box<dyn Fn(Shared, &Context) -> Result<String> + 'a>;

/// No spelling has it otherwise.
pub const HOLE: &str = "\u{0}";

/// The call that makes a value again.
#[derive(Clone)]
pub struct Recipe {
    /// The value stays in this ring.
    pub ring: Ring,
    pub function: &'static str,
    pub arguments: Vec<Value>,
    /// All that follows those arguments, with the closing bracket.
    pub rest: String,
}

impl Value {
    pub fn get<K: Kind>(&self) -> Option<&K> {
        (&*self.kind as &dyn Any).downcast_ref()
    }

    /// If nothing else holds it.
    pub(super) fn get_mut<K: Kind>(&mut self) -> Option<&mut K> {
        (Arc::get_mut(&mut self.kind)? as &mut dyn Any).downcast_mut()
    }

    pub fn is<K: Kind>(&self) -> bool {
        self.get::<K>().is_some()
    }

    /// Both on one rung of the ladder, if both are on it.
    pub fn operands(&self, other: &Value, cx: &Context) -> Result<Option<Operands>> {
        self.operand().zip(other.operand()).map(|(a, b)| a.with(b, cx)).transpose()
    }

    /// What `==` says.
    pub fn is_equal_to(&self, other: &Value, cx: &Context) -> Result<bool> {
        cx.check()?;
        match self.operands(other, cx)? {
            Some(Operands::Numbers(a, b)) => Ok(a == b),
            Some(Operands::Polys(f, g)) => Ok(f == g),
            Some(Operands::Fractions(a, b)) => Ok(a.value == b.value),
            Some(Operands::Algebraics(a, b)) => Ok(a.equals(&b, cx)?),
            Some(Operands::Computables(a, b)) => Ok(a.equals(&b, cx)?),
            // `I == 1` could ask for membership as well as for equality.
            Some(Operands::Ideals(a, b)) => match [self, other].into_iter().find(|value| value.is_polynomial()) {
                Some(lower) => Err(Diagnostic::new(format!("an ideal cannot be compared with {}", lower.noun()))
                    .help("compare two ideals, as in `I == ideal(1)`, or test membership with `f in I`")),
                None => Ok(a.equals(&b, cx)?),
            },
            Some(Operands::Expressions(..)) | None => {
                let [a, b] = [self, other].map(Value::unrounded);
                let is_of_one_kind = (&*a.kind as &dyn Any).type_id() == (&*b.kind as &dyn Any).type_id();
                Ok(a.equals(b, cx)? || (!is_of_one_kind && b.equals(a, cx)?))
            }
        }
    }

    pub fn mapped(&self, map: &dyn PolyMap) -> Result<Value> {
        map.cx().check()?;
        let image = self.map_polys(map)?.map_or_else(|| map.fixed(self), Ok)?;
        // The image has a value even where that of a divisor has none, or is zero.
        let image_of = |divisor| map.poly(divisor).ok()?.operand()?.to_fraction(map.ring()).ok()?;
        let divisors = self.exact_divisors().iter().filter_map(image_of);
        Ok(image.divided_by(divisors.map(|divisor| divisor.value.numerator().clone())))
    }

    /// Its own, and not those of its members.
    pub fn exact_divisors(&self) -> &[Poly] {
        self.divisors.as_deref().map_or(&[], Vec::as_slice)
    }

    /// The same value, which remembers these exact divisors too. One that is never zero, or always, is left out.
    pub fn divided_by(mut self, divisors: impl IntoIterator<Item = Poly>) -> Self {
        for divisor in divisors.into_iter().filter(|f| f.as_constant().is_none_or(|c| c.has_parameters())) {
            if !self.exact_divisors().contains(&divisor) {
                Arc::make_mut(self.divisors.get_or_insert_default()).push(divisor);
            }
        }
        self
    }

    /// On one line. Strings are quoted; tables and pictures are only named.
    pub fn formula(&self) -> Formula {
        match self.layout() {
            Layout::Formula(formula) => formula,
            Layout::Lines(lines) => Line::joined(lines, "; ").into(),
            Layout::Text(text) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")).into(),
            Layout::Nothing | Layout::Table(_) | Layout::Picture(_) | Layout::Verbatim(_) => {
                format!("({})", self.noun()).into()
            }
        }
    }

    pub fn plain(&self) -> String {
        self.formula().write(Notation::Plain)
    }
}

impl std::ops::Deref for Value {
    type Target = dyn Kind;

    fn deref(&self) -> &dyn Kind {
        &*self.kind
    }
}

impl<K: Kind> From<K> for Value {
    fn from(value: K) -> Self {
        Self { kind: Arc::new(value), divisors: None }
    }
}
