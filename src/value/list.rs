//! Lists, of values of any kinds.

use super::text::Text;
use super::{Data, Elements, HOLE, Json, Kind, Operand, PolyMap, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::poly::Poly;
use crate::page::Layout;
use crate::syntax::Result;
use itertools::Itertools;
use serde_json::json;
use std::sync::{Arc, OnceLock};

use crate::notation::{Bracket, Formula};
use crate::syntax::{Diagnostic, MAX_NESTING};

/// About what an item takes, with what it points to.
const BYTES_OF_AN_ITEM: f64 = 64.0;

enum Items {
    Values(Vec<Value>),
    /// As values they take many times the memory of the polynomial, so those are made only if all are needed at once.
    Terms(Poly, OnceLock<Vec<Value>>),
}

fn term(f: &Poly, place: usize) -> Option<Value> {
    Some(f.ring().term(f.terms().get(place)?.clone()).into())
}

pub struct List {
    items: Items,
    depth: usize,
    /// The items, counting those of inner lists as often as they occur.
    size: f64,
    /// Whether it was written as bare variables. Only then can it name unknowns: `[x = 0]` and `gb(x)` are equations.
    pub is_of_variables: bool,
    /// Then it is added entry by entry, and has multiples.
    is_vector: bool,
    /// Of a row of a table: one for each item.
    names: Option<Arc<[String]>>,
}

impl List {
    fn new(items: Vec<Value>) -> Self {
        let inner = || items.iter().filter_map(Value::get::<Self>);
        let depth = 1 + inner().map(|list| list.depth).max().unwrap_or(0);
        let size = items.len() as f64 + inner().map(|list| list.size).sum::<f64>();
        Self { items: Items::Values(items), depth, size, is_of_variables: false, is_vector: false, names: None }
    }

    pub fn of_terms(f: Poly) -> Self {
        Self {
            size: f.term_count() as f64,
            depth: 1,
            items: Items::Terms(f, OnceLock::new()),
            is_of_variables: false,
            is_vector: false,
            names: None,
        }
    }

    /// The polynomial that it is the terms of.
    pub fn as_terms(&self) -> Option<&Poly> {
        if let Items::Terms(f, _) = &self.items { Some(f) } else { None }
    }

    fn items(&self) -> &[Value] {
        match &self.items {
            Items::Values(values) => values,
            Items::Terms(f, values) => values.get_or_init(|| (0..).map_while(|place| term(f, place)).collect()),
        }
    }

    /// For lists whose shape the user decides, which `a = [a, a]` can double again and again.
    pub fn checked(items: Vec<Value>, is_of_variables: bool, cx: &Context) -> Result<Value> {
        let list = Self { is_of_variables, ..Self::new(items) };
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
        if self.is_vector { "a vector" } else { "a list" }.into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        let Some(others) = other.as_list().filter(|others| others.len() == self.items().len()) else {
            return Ok(false);
        };
        for (a, b) in self.items().iter().zip(others) {
            if !a.is_equal_to(b, cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let (count, get): (usize, Box<dyn Fn(usize) -> Option<Value>>) = match &self.items {
            Items::Values(values) => (values.len(), Box::new(|place| values.get(place).cloned())),
            Items::Terms(f, _) => (f.term_count(), Box::new(|place| term(f, place))),
        };
        Some(Elements { noun: None, count: count.into(), get, are_all: true })
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        let items = self.items().iter().map(|item| item.mapped(map)).collect::<Result<_>>()?;
        let Self { is_of_variables, is_vector, .. } = *self;
        Ok(Some(Self { is_of_variables, is_vector, names: self.names.clone(), ..Self::new(items) }.into()))
    }

    fn layout(&self) -> Layout {
        let items = Formula::enclosed(Bracket::Square, self.items().iter().map(Value::formula));
        Layout::Formula(match self.is_vector {
            true => Formula::Row(vec![Formula::Words("vector".into()), Formula::enclosed(Bracket::Round, [items])]),
            false => items,
        })
    }

    fn json(&self) -> Json {
        Json {
            kind: if self.is_vector { "vector" } else { "list" },
            fields: json!({"items": self.items().iter().map(Value::plain).collect::<Vec<_>>()}),
        }
    }

    fn spelling(&self) -> Spelling<'_> {
        let is_variable = |item: &Value| item.get().and_then(Poly::as_variable).is_some();
        match self.items() {
            items if self.is_vector => Spelling::Template(format!("vector({HOLE})"), vec![Value::list(items.to_vec())]),
            items if let Some(names) = &self.names => {
                let names = Value::list(names.iter().cloned().map(Text));
                Spelling::Template(format!("row({HOLE}, {HOLE})"), vec![names, Value::list(items.to_vec())])
            }
            items @ [_, ..] if !self.is_of_variables && items.iter().all(is_variable) => {
                Spelling::Literal(format!("[{} = 0]", items.iter().map(Value::plain).join(" = 0, ")))
            }
            items => Spelling::List(items),
        }
    }

    fn data(&self) -> Data<'_> {
        Data::List(self.items())
    }
}

impl Value {
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        List::new(items.into_iter().map(Into::into).collect()).into()
    }

    pub fn vector(entries: Vec<Value>) -> Self {
        List { is_vector: true, ..List::new(entries) }.into()
    }

    pub fn row(names: Option<Arc<[String]>>, cells: Vec<Value>) -> Self {
        List { names, ..List::new(cells) }.into()
    }

    pub fn column_names(&self) -> Option<&Arc<[String]>> {
        self.get::<List>()?.names.as_ref()
    }

    pub fn as_vector(&self) -> Option<&[Value]> {
        self.get::<List>().filter(|list| list.is_vector).map(List::items)
    }

    /// Joins a list to this one where it is, if nothing else holds this one.
    pub fn try_to_append(&mut self, other: &Value, cx: &Context) -> Result<bool> {
        let Some((list, more)) = self.get_mut::<List>().zip(other.get::<List>()) else { return Ok(false) };
        let (Items::Values(items), false) = (&mut list.items, list.is_vector || more.is_vector) else {
            return Ok(false);
        };
        List::afford(list.size + more.size, cx)?;
        items.extend_from_slice(more.items());
        list.names = None;
        list.size += more.size;
        list.depth = list.depth.max(more.depth);
        list.is_of_variables &= more.is_of_variables;
        Ok(true)
    }

    pub fn as_list(&self) -> Option<&[Value]> {
        self.get::<List>().map(List::items)
    }
}
