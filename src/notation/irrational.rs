//! Formulas for numbers that are not rational.

use super::Formula;
use crate::algebra::extension::Quadratic;
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::integer;
use crate::algebra::poly::Ring;
use crate::algebra::solve::{Coordinate, Decimal, Point};

impl Formula {
    pub fn quadratic(Quadratic { a, b, d }: &Quadratic) -> Self {
        if b.is_zero() {
            return Self::Number(a.clone());
        }
        let mut row = Vec::new();
        match (a.is_zero(), b.is_negative()) {
            (true, false) => {}
            (true, true) => row.push(Self::typed("-")),
            (false, is_negative) => {
                row.extend([Self::Number(a.clone()), Self::typed(if is_negative { " - " } else { " + " })])
            }
        }
        let size = if b.is_negative() { Rationals.neg(b) } else { b.clone() };
        if !size.is_one() {
            row.extend([Self::Number(size), Self::Times]);
        }
        row.push(Self::SquareRoot(Box::new(Self::Number(Scalar::from(d)))));
        Self::Row(row)
    }

    pub fn complex([re, im]: &[Decimal; 2]) -> Self {
        let real = Self::Decimal(re.clone());
        let unit = Self::typed("i");
        let sign = Self::typed(if integer::is_negative(&im.digits) { " - " } else { " + " });
        Self::Row(match (re.digits.is_zero(), im.digits.is_zero()) {
            (_, true) => vec![real],
            (true, _) => vec![Self::Decimal(im.clone()), unit],
            _ => vec![real, sign, Self::Decimal(Decimal { digits: &im.digits * im.digits.signum(), ..*im }), unit],
        })
    }

    /// The value of a coordinate without rounding, if it can be written so.
    pub fn exact(ring: &Ring, coordinate: &Coordinate) -> Option<Self> {
        let has_named_root =
            || ring.field().has_parameters() || ring.field().roots().iter().any(|root| !root.is_radical);
        match &coordinate.in_field {
            Some(c) if coordinate.decimals.is_none() || has_named_root() => Some(Self::Poly(ring.constant(c.clone()))),
            _ => coordinate.quadratic.as_ref().map(Self::quadratic),
        }
    }

    /// `x = 1` or `x ≈ 1.26`, for variable `v`.
    pub fn coordinate(ring: &Ring, v: usize, coordinate: &Coordinate) -> Self {
        let (relation, value) = match Self::exact(ring, coordinate) {
            Some(exact) => (" = ", Some(exact)),
            None => (" ≈ ", coordinate.decimals.as_ref().map(Self::complex)),
        };
        Self::Row([Self::Poly(ring.variable(v)), Self::typed(relation)].into_iter().chain(value).collect())
    }

    pub fn point(ring: &Ring, point: &Point) -> Self {
        Self::joined(point.coordinates.iter().enumerate().map(|(v, value)| Self::coordinate(ring, v, value)), ", ")
    }
}
