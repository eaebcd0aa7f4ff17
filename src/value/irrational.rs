//! Exact numbers that are not in the field: algebraic ones, and those that are known to any precision.

use super::ladder::in_field;
use super::number::Number;
use super::number_spelling::{self, line};
use super::{Data, Elements, Json, Kind, Operand, PolyMap, Spelling, Value, point};
use crate::algebra::Context;
use crate::algebra::poly::Ring;
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::notation::Formula;
use crate::page::Layout;
use crate::syntax::Result;
use std::sync::Arc;

/// The digits that a number shows, unless it is told otherwise.
pub const DIGITS: usize = 10;

pub struct Irrational(pub Arc<Coordinate>);

impl Kind for Irrational {
    fn noun(&self) -> String {
        "an irrational number".into()
    }

    fn operand(&self) -> Option<Operand> {
        Some(Operand::Irrational(self.0.clone()))
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        Ok(other.get::<Self>().map_or(Ok(false), |other| self.0.equals(&other.0, cx))?)
    }

    fn elements(&self) -> Option<Elements<'_>> {
        None
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(Some(Value::exact((*self.0).clone(), Some(map.ring()))))
    }

    fn layout(&self) -> Layout {
        Layout::Formula(Formula::irrational(&self.0))
    }

    fn json(&self) -> Json {
        let kind = match self.0.computable() {
            Some(z) if z.as_real().is_some_and(Computable::is_angle) => "angle",
            Some(_) => "computable",
            None => "algebraic",
        };
        Json { kind, fields: point::coordinate(&line(0), &self.0) }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Sought(
            number_spelling::ring_for(&self.0),
            Box::new(|shared, cx| number_spelling::of(&self.0, shared, cx)),
        )
    }

    fn data(&self) -> Data<'_> {
        Data::Number(&self.0)
    }
}

impl Value {
    /// As the simplest kind that holds it: a rational, an element of the ring's field, or else an irrational.
    pub fn exact(number: Coordinate, ring: Option<&Ring>) -> Self {
        match (&number.quadratic, ring.and_then(|ring| in_field(&number, ring))) {
            (Some(quadratic), _) if quadratic.b.is_zero() => Number(quadratic.a.clone()).into(),
            (_, Some(constant)) => constant.into(),
            (_, None) => Irrational(Arc::new(number)).into(),
        }
    }

    pub fn algebraic(number: AlgebraicNumber, ring: Option<&Ring>, cx: &Context) -> Result<Self> {
        Ok(Self::exact(Coordinate::of(number, DIGITS, cx)?, ring))
    }

    pub fn complex(z: Complex, ring: Option<&Ring>, cx: &Context) -> Result<Self> {
        Ok(Self::exact(Coordinate::of_complex(z, DIGITS, cx)?, ring))
    }

    pub fn as_complex(&self, cx: &Context) -> Result<Option<Complex>> {
        self.operand().map_or(Ok(None), |operand| operand.as_complex(cx))
    }

    /// If it is a complex number.
    pub fn as_coordinate(&self, cx: &Context) -> Result<Option<Arc<Coordinate>>> {
        if let Some(Irrational(number)) = self.unrounded().get() {
            return Ok(Some(number.clone()));
        }
        let number = self.operand().map_or(Ok(None), |operand| operand.as_algebraic(cx))?;
        Ok(number.map(|number| Coordinate::of(number, DIGITS, cx)).transpose()?.map(Arc::new))
    }
}
