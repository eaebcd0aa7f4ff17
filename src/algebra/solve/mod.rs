//! The solutions of a system.

pub mod back_substitution;
pub(crate) mod ball;
pub(crate) mod bernstein;
mod cluster;
mod complex;
mod complex_roots;
pub mod computable;
mod coordinate;
mod decimal;
pub(crate) mod descartes;
mod description;
mod elementary;
mod embedding;
mod equality;
mod field_equations;
mod horner;
mod in_field;
mod isolated;
mod number;
mod parametric;
mod pieces;
pub mod plot;
mod points;
pub(crate) mod real_roots;
mod site;
mod survey;

pub use coordinate::Evaluated;
pub use decimal::Decimal;
pub use embedding::is_left_of_zero;
pub use in_field::sorted as sorted_in_field;
pub use number::{AlgebraicNumber, Operation, RadicalTerm};
pub use parametric::Surd;
pub use pieces::Piece;
pub use points::{Coordinate, Point, Solutions, Triangular, Wanted};

use crate::ideal::Ideal;
use crate::poly::Poly;
use crate::tower::CoefficientField;
use crate::{Context, Result};
use field_equations::Listing;

/// Over a field of q elements, the points of a piece of dimension d are listed if q^d is at most this.
pub const MOST_LISTED: u32 = 10_000;

pub fn is_listed(field: &dyn CoefficientField, dimension: usize) -> bool {
    field.size().is_some_and(|size| dimension < 14 && size.pow(dimension) <= MOST_LISTED.into())
}

/// The field is finite, has parameters, or embeds in the complex numbers.
pub fn solve(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Solutions> {
    match by_field_equations(ideal, cx)? {
        Some(Listing::Isolated(points) | Listing::OfInfinitelyMany(points)) => Ok(listed(points, ideal)),
        None => by_basis(ideal, wanted, cx),
    }
}

/// As [`solve`], but nothing where that would have to deal with infinitely many points.
pub fn solve_if_finite(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Option<Solutions>> {
    match by_field_equations(ideal, cx)? {
        None if ideal.graded_basis(cx)?.is_zero_dimensional() => by_basis(ideal, wanted, cx).map(Some),
        Some(Listing::Isolated(points)) => Ok(Some(listed(points, ideal))),
        None | Some(Listing::OfInfinitelyMany(_)) => Ok(None),
    }
}

fn by_field_equations(ideal: &Ideal, cx: &Context) -> Result<Option<Listing>> {
    field_equations::points(ideal, |dimension| is_listed(ideal.ring().field(), dimension), cx)
}

fn listed(points: Vec<Point>, ideal: &Ideal) -> Solutions {
    Solutions { points: in_field::sorted(points, ideal.ring().field()), ..Solutions::default() }
}

fn by_basis(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Solutions> {
    let field = ideal.ring().field();
    let is_listed = |dimension: usize| is_listed(field, dimension);
    let (mut pieces, finite) = match ideal.graded_basis(cx)?.dimension_and_degree(cx)?.0 {
        Some(dimension) if dimension > 0 && !is_listed(dimension) => pieces::decompose(ideal, cx)?,
        _ => (Vec::new(), ideal.clone()),
    };
    if field.embeds_in_complex() {
        let points =
            if finite.graded_basis(cx)?.is_unit() { Vec::new() } else { complex::points(&finite, wanted, cx)? };
        return Ok(Solutions { points, pieces, triangular: None });
    }
    let mut points = in_field::points(&finite, cx)?;
    if field.size().is_none()
        && finite.degree(cx)? != points.iter().filter_map(|point| point.multiplicity).sum::<usize>().into()
    {
        let (pairs, triangular) = parametric::components(&finite, cx)?;
        points = [in_field::sorted(points, field), pairs].concat();
        return Ok(Solutions { points, pieces, triangular: Some(triangular) });
    }
    for small in pieces.extract_if(.., |piece| is_listed(piece.dimension)).collect::<Vec<_>>() {
        for point in in_field::points(&small.ideal, cx)? {
            let values: Vec<Poly> =
                point.coordinates.iter().filter_map(|c| Some(ideal.ring().constant(c.in_field.clone()?))).collect();
            if !pieces::any_holds(&pieces, &values, cx)? {
                points.push(point);
            }
        }
    }
    Ok(Solutions { points: in_field::sorted(points, field), pieces, triangular: None })
}

#[cfg(test)]
mod tests;
