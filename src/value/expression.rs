//! What a system can hold beyond fractions: roots, `abs`, angles and irrational coefficients. It exists on its way into
//! a system, and as a coordinate that the quadratic formula gives.

use super::{Data, Elements, HOLE, Json, Kind, Operand, PolyMap, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::poly::Ring;
use crate::notation::{Formula, Notation};
use crate::page::Layout;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Clause, Expression, Function, Linear, Relation, System};
use serde_json::json;
use std::sync::Arc;

#[derive(Clone)]
pub struct Term {
    pub expression: Expression,
    pub ring: Ring,
}

impl Kind for Term {
    fn noun(&self) -> String {
        "an expression that is no fraction of polynomials".into()
    }

    fn operand(&self) -> Option<Operand> {
        Some(Operand::Expression(self.expression.clone(), self.ring.clone()))
    }

    fn equals(&self, other: &Value, _: &Context) -> Result<bool> {
        Ok(other.get::<Self>().is_some_and(|other| text(&self.expression) == text(&other.expression)))
    }

    fn elements(&self) -> Option<Elements<'_>> {
        None
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        let (expression, ring) = (mapped(&self.expression, map)?, map.ring());
        let is_number = expression.variables().is_empty() && ring.field().characteristic().is_zero();
        match if is_number { expression.value_at(&[], map.cx())? } else { None } {
            Some(z) => Value::complex(z, Some(ring), map.cx()).map(Some),
            None => Ok(Some(Self { expression, ring: ring.clone() }.into())),
        }
    }

    fn layout(&self) -> Layout {
        Layout::Formula(Formula::expression(&self.expression))
    }

    fn json(&self) -> Json {
        Json { kind: "expression", fields: json!({}) }
    }

    fn spelling(&self) -> Spelling<'_> {
        let clause =
            Clause { left: self.expression.clone(), relation: Relation::Equal, right: self.ring.zero().into() };
        Spelling::Template(HOLE.into(), vec![System::new(&self.ring, vec![clause]).into()])
    }

    fn data(&self) -> Data<'_> {
        Data::Operand
    }
}

fn text(expression: &Expression) -> String {
    Formula::expression(expression).write(Notation::Plain)
}

/// A number that is added to an angle is taken out by the addition formulas. Fails for the sine, cosine or tangent of
/// anything else but whole multiples of angles.
pub fn applied(function: Function, argument: Expression, ring: &Ring, cx: &Context) -> Result<Expression> {
    let angle = if function.takes_angle() { Linear::of(&argument, cx)? } else { None };
    let expanded = angle.as_ref().map_or(Ok(None), |angle| angle.cos_and_sin(ring, cx))?;
    let is_plain = argument.as_polynomial().is_some() && angle.is_some_and(|angle| angle.constant.is_plainly_zero());
    let whole = Expression::Apply(function, Arc::new(argument));
    match (function, expanded) {
        (Function::Root(_) | Function::Abs, _) => Ok(whole),
        (_, Some(_)) if is_plain => Ok(whole),
        (Function::Cos, Some([cos, _])) => Ok(cos),
        (Function::Sin, Some([_, sin])) => Ok(sin),
        (Function::Tan, Some([cos, sin])) => Ok(sin.mul(cos.inv()?, cx)?),
        (_, None) => Err(Diagnostic::new(format!(
            "{} is not algebraic in the sines and cosines of the unknowns, since its angle is no sum of whole multiples of them",
            text(&whole)
        ))
        .help("give such an angle a variable of its own; an unknown angle is in radians, and `degrees: true` shows it in degrees")),
    }
}

pub(super) fn mapped(expression: &Expression, map: &dyn PolyMap) -> Result<Expression> {
    let all = |parts: &[Expression]| parts.iter().map(|part| mapped(part, map)).collect::<Result<_>>();
    Ok(match expression {
        Expression::Rational(rational) => Value::rational(rational.clone()).mapped(map)?.to_expression(map.ring())?,
        Expression::Number(number) => Operand::Irrational(number.clone()).into_expression(map.ring())?,
        Expression::Sum(terms) => Expression::Sum(all(terms)?),
        Expression::Product(factors) => Expression::Product(all(factors)?),
        Expression::Power(base, n) => Expression::Power(Arc::new(mapped(base, map)?), *n),
        Expression::Apply(function, argument) => {
            let argument = mapped(argument, map)?;
            let is_number = function.takes_angle() && argument.variables().is_empty();
            match is_number.then(|| Expression::Apply(*function, Arc::new(argument.clone())).value_at(&[], map.cx())) {
                Some(Ok(Some(z))) => Value::complex(z, Some(map.ring()), map.cx())?.to_expression(map.ring())?,
                _ => applied(*function, argument, map.ring(), map.cx())?,
            }
        }
    })
}

impl Value {
    pub fn to_expression(&self, ring: &Ring) -> Result<Expression> {
        let refusal = || {
            Diagnostic::new(format!("expected one side of an equation, but this is {}", self.noun()))
                .help("compare numbers, polynomials or fractions")
        };
        self.operand()
            .filter(|operand| !matches!(operand, Operand::Ideal(_)))
            .ok_or_else(refusal)?
            .into_expression(ring)
    }
}
