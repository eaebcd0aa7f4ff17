//! The least or the greatest value of a function, and where it is taken.

use super::solutions::Solutions;
use super::{Data, Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value, point};
use crate::algebra::Context;
use crate::algebra::solve::Coordinate;
use crate::notation::{Formula, Line, say};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Extremum {
    pub is_maximum: bool,
    /// Nothing if there is no bound, or no solution.
    pub value: Option<Coordinate>,
    pub is_feasible: bool,
    /// Where it is taken.
    pub places: Solutions,
    pub recipe: Recipe,
}

impl Extremum {
    fn is_attained(&self) -> bool {
        let found = &self.places.answer.solutions;
        !found.points.is_empty() || !found.pieces.is_empty()
    }

    fn head(&self) -> Line {
        let [taken, approached, side] =
            if self.is_maximum { ["maximum", "supremum", "above"] } else { ["minimum", "infimum", "below"] };
        match &self.value {
            Some(value) if self.is_attained() => say!("{} ${}$", taken, Formula::irrational(value)),
            Some(value) => say!("{} ${}$, not attained", approached, Formula::irrational(value)),
            None if self.is_feasible => say!("unbounded {}", side),
            None => say!("no real solutions"),
        }
    }

    fn parts(&self) -> Vec<Value> {
        let parts = |value: &Coordinate| vec![Value::exact(value.clone(), None), self.places.clone().into()];
        self.value.as_ref().map_or_else(Vec::new, parts)
    }
}

impl Kind for Extremum {
    fn noun(&self) -> String {
        if self.value.is_some() { "an extremum".into() } else { format!("the verdict `{}`", self.head().plain()) }
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        match other.get::<Self>() {
            Some(other) if (self.is_maximum, self.is_feasible) == (other.is_maximum, other.is_feasible) => {
                Value::list(self.parts()).is_equal_to(&Value::list(other.parts()), cx)
            }
            _ => Ok(false),
        }
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let get = Box::new(|k: usize| self.parts().into_iter().nth(k));
        self.value.is_some().then(|| Elements { noun: Some("part"), count: 2.into(), get, are_all: true })
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        let places = if self.is_attained() { self.places.lines() } else { Vec::new() };
        Layout::Lines(std::iter::once(self.head()).chain(places).collect())
    }

    fn json(&self) -> Json {
        let fields = json!({
            "sense": if self.is_maximum { "maximum" } else { "minimum" },
            "feasible": self.is_feasible,
            "value": self.value.as_ref().map(|value| point::coordinate(&self.places.ring, value)),
            "attained": self.is_attained(),
            "solutions": self.places.json().fields,
        });
        Json { kind: "extremum", fields }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }

    fn data(&self) -> Data<'_> {
        match self.value {
            Some(_) => Data::Like(Value::list(self.parts())),
            None if self.is_feasible => Data::Text("unbounded"),
            None => Data::Text("no real solutions"),
        }
    }
}
