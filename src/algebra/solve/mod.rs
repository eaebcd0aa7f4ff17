//! The solutions of a system.

mod ball;
mod complex;
mod complex_roots;
mod coordinate;
mod decimal;
mod in_field;
mod pieces;
pub mod plot;
mod real_roots;

pub use decimal::Decimal;
pub use pieces::Piece;

use super::extension::{Quadratic, adjoined_roots};
use super::field::{Field, Kind, Scalar};
use super::ideal::Ideal;
use super::integer::Int;
use super::poly::{Order, Poly};
use super::{Context, Result};

/// Over a field of q elements, the points of a piece of dimension d are listed if q^d is at most this.
pub const MOST_LISTED: u32 = 10_000;

#[derive(Clone, Copy)]
pub struct Wanted {
    /// Significant decimal digits.
    pub digits: usize,
    pub is_real: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Coordinate {
    pub in_field: Option<Scalar>,
    /// If it is a complex number of degree at most two.
    pub quadratic: Option<Quadratic>,
    /// If it is a complex number: its real and imaginary parts, each zero only if it is exactly so.
    pub decimals: Option<[Decimal; 2]>,
}

impl Coordinate {
    fn is_real(&self) -> bool {
        self.decimals.as_ref().is_some_and(|[_, im]| im.digits.is_zero())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Point {
    pub coordinates: Vec<Coordinate>,
    /// None for the points over a finite field that are listed from a curve or more.
    pub multiplicity: Option<usize>,
    /// None unless the coordinates are complex numbers.
    pub is_real: Option<bool>,
}

#[derive(Default)]
pub struct Solutions {
    /// None lies on a piece.
    pub points: Vec<Point>,
    pub pieces: Vec<Piece>,
    /// In place of the points, where those are not rational in the parameters: their lex basis, and their number.
    pub triangular: Option<(Vec<Poly>, Int)>,
}

/// Whether each element of the field is one complex number, so that points have decimals.
pub fn is_complex(field: &dyn Field) -> bool {
    field.kind() == Kind::Rationals
        || (field.kind() == Kind::Algebraic && adjoined_roots(field).iter().all(Option::is_some))
}

/// The field is finite, has parameters, or [`is_complex`].
pub fn solve(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Solutions> {
    let field = ideal.ring().field();
    let is_listed = |dimension: usize| {
        field.size().is_some_and(|size| dimension < 14 && size.pow(dimension as u32) <= MOST_LISTED.into())
    };
    let (mut pieces, finite) = match ideal.graded_basis(cx)?.dimension_and_degree(cx)?.0 {
        Some(dimension) if dimension > 0 && !is_listed(dimension) => pieces::decompose(ideal, cx)?,
        _ => (Vec::new(), ideal.clone()),
    };
    if is_complex(field) {
        let points =
            if finite.graded_basis(cx)?.is_unit() { Vec::new() } else { complex::points(&finite, wanted, cx)? };
        return Ok(Solutions { points, pieces, triangular: None });
    }
    let mut points = in_field::points(&finite, cx)?;
    if field.size().is_none()
        && finite.degree(cx)? != points.iter().filter_map(|point| point.multiplicity).sum::<usize>().into()
    {
        let distinct = finite.radical(cx)?.unwrap_or(finite);
        let basis = distinct.reordered(&ideal.ring().with_order(Order::Lex)).basis(cx)?;
        return Ok(Solutions {
            points: Vec::new(),
            pieces,
            triangular: Some((basis.polys().to_vec(), distinct.degree(cx)?)),
        });
    }
    for small in pieces.extract_if(.., |piece| is_listed(piece.dimension)).collect::<Vec<_>>() {
        for point in in_field::points(&small.ideal, cx)? {
            let values: Vec<Poly> =
                point.coordinates.iter().filter_map(|c| Some(ideal.ring().constant(c.in_field.clone()?))).collect();
            let vanishes = |f: &Poly| f.evaluate(ideal.ring(), &values, cx).is_ok_and(|value| value.is_zero());
            if !pieces.iter().any(|piece| piece.ideal.generators().iter().all(vanishes)) {
                points.push(point);
            }
        }
    }
    Ok(Solutions { points: in_field::sorted(points, field), pieces, triangular: None })
}

#[cfg(test)]
mod tests;
