//! One of the solutions of a system.

use super::{Data, Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::poly::Ring;
use crate::algebra::solve::{self, Coordinate, Decimal};
use crate::notation::{Formula, Notation};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Point {
    pub point: solve::Point,
    /// Its variables are the unknowns.
    pub ring: Ring,
    pub recipe: Recipe,
}

impl Kind for Point {
    fn noun(&self) -> String {
        "a point".into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        match other.get::<Self>() {
            Some(other) if are_comparable(&self.ring, &other.ring) => Ok(self.point.equals(&other.point, cx)?),
            _ => Ok(false),
        }
    }

    fn elements(&self) -> Option<Elements<'_>> {
        None
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        Layout::Formula(Formula::point(&self.ring, &self.point))
    }

    fn json(&self) -> Json {
        Json { kind: "point", fields: fields(&self.ring, &self.point) }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }

    fn data(&self) -> Data<'_> {
        Data::Point(&self.point, &self.ring)
    }
}

/// Whether the points of two rings could be the same.
pub(super) fn are_comparable(a: &Ring, b: &Ring) -> bool {
    a.variables() == b.variables() && a.field().characteristic() == b.field().characteristic()
}

pub(super) fn fields(ring: &Ring, point: &solve::Point) -> serde_json::Value {
    let named = ring.variables().iter().zip(&point.coordinates);
    let coordinates: serde_json::Value = named.map(|(name, value)| (name, coordinate(ring, value))).collect();
    json!({"multiplicity": point.multiplicity, "real": point.is_real, "coordinates": coordinates})
}

/// An element of a field that is not made of complex numbers stands as its own real part.
pub(super) fn coordinate(ring: &Ring, coordinate: &Coordinate) -> serde_json::Value {
    let exact = Formula::exact(ring, coordinate).map(|formula| formula.write(Notation::Plain));
    let written = |decimal: &Decimal| {
        let is_exact = coordinate.quadratic.as_ref().is_some_and(|exact| exact.a == decimal.value());
        Formula::Decimal(if is_exact { decimal.without_trailing_zeros() } else { decimal.clone() })
            .write(Notation::Plain)
    };
    let [re, im] = match &coordinate.decimals {
        Some(parts) => parts.each_ref().map(written),
        None => [exact.clone().unwrap_or_default(), "0".into()],
    };
    let mut fields = json!({"re": re, "im": im});
    if let Some(exact) = exact {
        fields["exact"] = exact.into();
    }
    if let Some(count) = &coordinate.degrees {
        fields["degrees"] = self::coordinate(ring, count)["re"].take();
    }
    fields
}
