//! Exact numbers that are not in the field: algebraic numbers, and the angles that `solve` gives.

use super::ladder::in_field;
use super::number::Number;
use super::{Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value, point};
use crate::algebra::Context;
use crate::algebra::field::{Rationals, Scalar};
use crate::algebra::ideal::Ideal;
use crate::algebra::integer::UnsignedAbs;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::solve::{AlgebraicNumber, Coordinate, Wanted, solve};
use crate::algebra::system::{Clause, Expression, Function, Relation, System};
use crate::notation::Formula;
use crate::page::Layout;
use crate::syntax::Result;
use std::sync::Arc;

/// The digits that a number shows, unless it is told otherwise.
pub const DIGITS: usize = 10;

pub struct Irrational(pub Arc<Coordinate>);

impl Kind for Irrational {
    fn noun(&self) -> String {
        if self.0.number().is_some() { "an irrational number" } else { "an angle" }.into()
    }

    fn operand(&self) -> Option<Operand> {
        self.0.number().map(|_| Operand::Algebraic(self.0.clone()))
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
        let kind = if self.0.number().is_some() { "algebraic" } else { "angle" };
        Json { kind, fields: point::coordinate(&line(), &self.0) }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Sought(Box::new(|cx| recipe(&self.0, cx)))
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

    /// If it is a complex number or an angle.
    pub fn as_coordinate(&self, cx: &Context) -> Result<Option<Arc<Coordinate>>> {
        if let Some(Irrational(number)) = self.unrounded().get() {
            return Ok(Some(number.clone()));
        }
        let number = self.operand().map_or(Ok(None), |operand| operand.as_algebraic(cx))?;
        Ok(number.map(|number| Coordinate::of(number, DIGITS, cx)).transpose()?.map(Arc::new))
    }
}

fn line() -> Ring {
    Ring::new(Arc::new(Rationals), vec!["root".into()], Order::Lex)
}

/// A number is one of the roots of its minimal polynomial, and an angle is the one with its cosine and its sine.
fn recipe(number: &Coordinate, cx: &Context) -> Result<Recipe> {
    let ring = line();
    let shown = number.decimals.iter().flatten().map(|part| (&part.digits).unsigned_abs().to_string().len());
    let digits = shown.max().unwrap_or(DIGITS);
    let chosen = |function, equations: Value, place: usize| {
        let rest = format!(", digits: {digits})[{}][root]", place + 1);
        Recipe { ring: ring.clone(), function, arguments: vec![equations], rest }
    };
    if let Some(parts) = number.cos_and_sin() {
        let mut clauses = Vec::new();
        for (function, part) in [Function::Cos, Function::Sin].into_iter().zip(parts) {
            let left = Expression::Apply(function, Arc::new(ring.variable(0).into()));
            let right = Value::algebraic(part.clone(), None, cx)?.to_expression(&ring)?;
            clauses.push(Clause { left, relation: Relation::Equal, right });
        }
        return Ok(chosen("solve", System { ring: ring.clone(), clauses }.into(), 0));
    }
    let minimal = number.number().expect("what is no angle is a number").minimal_polynomial(cx)?;
    let minimal = Poly::from_dense(&ring, 0, minimal.iter().map(Scalar::from).collect());
    let is_real = number.is_real();
    let roots = solve(&Ideal::new(&ring, vec![minimal.clone()]), Wanted { digits, is_real }, cx)?.points;
    let mut place = 0;
    while !roots[place].coordinates[0].equals(number, cx)? {
        place += 1;
    }
    Ok(chosen(if is_real { "realsolve" } else { "solve" }, minimal.into(), place))
}
