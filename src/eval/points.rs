//! The coordinates of a point, as values in the current ring.

use super::Evaluator;
use super::moving::Move;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Surd;
use crate::syntax::ast::Expr;
use crate::syntax::names::variable_key;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Expression, Function};
use crate::value::expression::Term;
use crate::value::point::Point;
use crate::value::{PolyMap, Value};
use num_traits::ToPrimitive;
use std::sync::Arc;

impl Evaluator<'_> {
    /// `point[index]`, for the name of an unknown or its number.
    pub(super) fn coordinate_at(&mut self, point: &Point, index: &Expr) -> Result<Value> {
        let unknowns = point.ring.variables();
        let place_of = |name: &str| unknowns.iter().position(|unknown| variable_key(unknown) == variable_key(name));
        let place = match index.as_name().filter(|name| !self.is_bound(name)) {
            Some(name) => place_of(name),
            // As in `p[cos(t)]`.
            None if index.span.text().contains('(')
                && let Some(place) = place_of(&index.span.text().replace(' ', "")) =>
            {
                Some(place)
            }
            None => {
                let value = self.eval(index)?;
                match value.get::<Poly>().and_then(|f| Some(&f.ring().variables()[f.as_variable()?])) {
                    Some(name) => place_of(name),
                    None => value.to_integer("an index")?.to_usize().and_then(|k| k.checked_sub(1)),
                }
            }
        };
        let place = place.filter(|&place| place < unknowns.len()).ok_or_else(|| {
            Diagnostic::new(format!("this point has no coordinate `{}`", index.span.quote()))
                .help(format!("its unknowns are {}", point.ring.declared_variables()))
        })?;
        self.coordinate(point, place)
    }

    pub(super) fn coordinate(&self, point: &Point, place: usize) -> Result<Value> {
        let coordinate = &point.point.coordinates[place];
        let variables = self.variables().expect("a point was found in some ring");
        if let Some(Surd { rational, multiple, radicand, denominator }) = coordinate.surd() {
            let moved =
                |f: &Poly| Move::new("the point", f.ring(), variables, self.cx).moved(f).map(Expression::Rational);
            let root =
                moved(multiple)?.mul(Expression::Apply(Function::Root(2), Arc::new(moved(radicand)?)), self.cx)?;
            let above = if rational.is_zero() { root } else { moved(rational)?.add(root) };
            let below = (denominator != &denominator.ring().one()).then(|| moved(denominator)).transpose()?;
            let expression = below.map_or(above.clone(), |below| {
                Expression::Product(vec![above, Expression::Power(Arc::new(below), -1)])
            });
            return Ok(Term { expression, ring: variables.ring.clone() }.into());
        }
        let in_field = coordinate.in_field.as_ref().map(|c| point.ring.constant(c.clone()));
        match in_field {
            Some(constant) if coordinate.decimals.is_none() => {
                Move::new("the point", &point.ring, variables, self.cx).poly(&constant)
            }
            // An element of degree above two is known to be in the field only by this.
            Some(constant) if coordinate.quadratic.is_none() && point.ring.has_field_of(&variables.ring) => {
                Ok(constant.renamed(&variables.ring, |_| None).into())
            }
            _ => Ok(Value::exact(coordinate.clone(), Some(&variables.ring))),
        }
    }
}
