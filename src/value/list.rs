//! Lists, of values of any kinds.

use super::{Elements, Json, Kind, Operand, PolyMap, Spelling, Value};
use crate::algebra::Context;
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

use crate::notation::{Bracket, Formula};
use crate::syntax::{Diagnostic, MAX_NESTING};

/// About what an item takes, with what it points to.
const BYTES_OF_AN_ITEM: f64 = 64.0;

pub struct List {
    items: Vec<Value>,
    depth: usize,
    /// The items, counting those of inner lists as often as they occur.
    size: f64,
}

impl List {
    fn new(items: Vec<Value>) -> Self {
        let inner = || items.iter().filter_map(Value::get::<Self>);
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        let size = items.len() as f64 + inner().map(|list| list.size).sum::<f64>();
        Self { items, depth, size }
    }

    /// For lists whose shape the user decides, which `a = [a, a]` can double again and again.
    pub fn checked(items: Vec<Value>, cx: &Context) -> Result<Value> {
        let list = Self::new(items);
        if list.depth > MAX_NESTING {
            return Err(Diagnostic::new(format!("lists cannot be nested deeper than the limit of {MAX_NESTING}"))
                .help("`+` joins lists without nesting them"));
        }
        Self::afford(list.size, cx)?;
        Ok(list.into())
    }

    pub fn afford(items: f64, cx: &Context) -> Result<()> {
        Ok(cx.afford(items * BYTES_OF_AN_ITEM, "list")?)
    }
}

impl Kind for List {
    fn noun(&self) -> String {
        "a list".into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        let Some(others) = other.as_list().filter(|others| others.len() == self.items.len()) else { return Ok(false) };
        for (a, b) in self.items.iter().zip(others) {
            if !a.is_equal_to(b, cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn elements(&self) -> Option<Elements<'_>> {
        Some(Elements {
            noun: None,
            count: self.items.len().into(),
            get: Box::new(|k| self.items.get(k).cloned()),
            are_all: true,
        })
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(Some(Self::new(self.items.iter().map(|item| item.mapped(map)).collect::<Result<_>>()?).into()))
    }

    fn layout(&self) -> Layout {
        Layout::Formula(Formula::enclosed(Bracket::Square, self.items.iter().map(Value::formula)))
    }

    fn json(&self) -> Json {
        Json { kind: "list", fields: json!({"items": self.items.iter().map(Value::plain).collect::<Vec<_>>()}) }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::List(&self.items)
    }
}

impl Value {
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        List::new(items.into_iter().map(Into::into).collect()).into()
    }

    pub fn as_list(&self) -> Option<&[Value]> {
        self.get::<List>().map(|list| &list.items[..])
    }
}
