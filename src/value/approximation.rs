//! What `approx` gives. It shows decimals, and in any calculation is the exact value.

use super::{Data, Elements, HOLE, Json, Kind, Operand, PolyMap, Spelling, Value};
use crate::algebra::Context;
use crate::notation::Line;
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Approximation {
    exact: Value,
    pub digits: usize,
    layout: Layout,
}

impl Approximation {
    /// A list stays one, of approximations.
    pub fn of(value: &Value, digits: usize, cx: &Context) -> Result<Value> {
        if let Some(items) = value.as_list() {
            let items = items.iter().map(|item| Self::of(item, digits, cx)).collect::<Result<Vec<_>>>()?;
            return Ok(if value.as_vector().is_some() {
                Value::vector(items)
            } else {
                Value::row(value.column_names().cloned(), items)
            });
        }
        let exact = value.get::<Self>().map_or(value, |earlier| &earlier.exact).clone();
        let lines = |lines: &[Line]| {
            lines.iter().map(|line| line.approximated(digits, cx)).collect::<crate::algebra::Result<_>>()
        };
        let layout = match exact.layout() {
            Layout::Formula(formula) => Layout::Formula(formula.approximated(digits, cx)?),
            Layout::Lines(own) => Layout::Lines(lines(&own)?),
            Layout::Table(mut table) => {
                for row in &mut table.rows {
                    *row = lines(row)?;
                }
                Layout::Table(table)
            }
            Layout::Nothing | Layout::Picture(_) | Layout::Text(_) | Layout::Verbatim(_) => return Ok(exact),
        };
        Ok(Value::from(Self { exact, digits, layout }).made_from([value]))
    }
}

impl Value {
    /// The value itself, unless it only shows another in decimals.
    pub fn unrounded(&self) -> &Value {
        self.get::<Approximation>().map_or(self, |approximation| &approximation.exact)
    }
}

impl Kind for Approximation {
    fn noun(&self) -> String {
        self.exact.noun()
    }

    fn operand(&self) -> Option<Operand> {
        self.exact.operand()
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        self.exact.is_equal_to(other.unrounded(), cx)
    }

    fn elements(&self) -> Option<Elements<'_>> {
        self.exact.elements()
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        Self::of(&self.exact.mapped(map)?, self.digits, map.cx()).map(Some)
    }

    fn layout(&self) -> Layout {
        self.layout.clone()
    }

    fn json(&self) -> Json {
        let mut json = self.exact.json();
        json.fields["digits"] = json!(self.digits);
        json
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Template(format!("approx({HOLE}, digits: {})", self.digits), vec![self.exact.clone()])
    }

    fn data(&self) -> Data<'_> {
        Data::Like(self.exact.clone())
    }
}
