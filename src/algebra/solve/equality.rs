//! Whether two answers are the same: exactly, whatever digits they show, and also over different fields.
//!
//! The caller vouches that the two rings have the same variables and the same characteristic.

use super::points::{Coordinate, Exact, Point, Solutions, Triangular, Wanted};
use super::{AlgebraicNumber, Piece, solve};
use crate::extension::carried;
use crate::ideal::Ideal;
use crate::poly::{Poly, Ring};
use crate::{Context, Result};

impl Coordinate {
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        if self.quadratic.is_some() && self.quadratic == other.quadratic {
            return Ok(true);
        }
        match (&self.exact, &other.exact) {
            (Exact::Number(a), Exact::Number(b)) => a.equals(b, cx),
            (Exact::Element(a), Exact::Element(b)) => Ok(carried(b, a.ring(), cx)?.as_ref() == Some(a)),
            (Exact::Surd(_), _) | (_, Exact::Surd(_)) => Ok(self.surd() == other.surd()),
            (Exact::Computable(_), _) | (_, Exact::Computable(_)) => {
                self.to_complex(cx)?.zip(other.to_complex(cx)?).map_or(Ok(false), |(a, b)| a.equals(&b, cx))
            }
            (Exact::Element(a), Exact::Number(b)) => {
                AlgebraicNumber::of_constant(a, cx)?.map_or(Ok(false), |a| a.equals(b, cx))
            }
            (Exact::Number(_), Exact::Element(_)) => other.equals(self, cx),
        }
    }
}

impl Point {
    /// By the coordinates alone: a multiplicity is a point's only as one of some [`Solutions`].
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        for (a, b) in self.coordinates.iter().zip(&other.coordinates) {
            if !a.equals(b, cx)? {
                return Ok(false);
            }
        }
        Ok(self.coordinates.len() == other.coordinates.len())
    }
}

impl Solutions {
    /// The same points with the same multiplicities, and pieces with the same ideals, in any order. A point that was
    /// given no multiplicity, or that lies in a triangular system, counts once.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        let same_piece =
            |a: &Piece, b: &Piece| Ok(a.dimension == b.dimension && is_same_ideal(&a.ideal, b.ideal.generators(), cx)?);
        Ok(self.has_points_of(other, cx)? && can_be_paired(&self.pieces, &other.pieces, same_piece, cx)?)
    }

    fn has_points_of(&self, other: &Self, cx: &Context) -> Result<bool> {
        match (&self.triangular, &other.triangular) {
            (None, None) => are_same_points(&self.points, &other.points, cx),
            (Some(Triangular { basis: own, .. }), Some(Triangular { basis: others, .. })) => {
                is_same_ideal(&Ideal::new(own[0].ring(), own.clone()), others, cx)
            }
            (Some(Triangular { basis: system, count, .. }), None) => {
                Ok(*count == other.points.len().into() && are_zeros_of(system, &other.points, cx)?)
            }
            (None, Some(_)) => other.has_points_of(self, cx),
        }
    }
}

/// Whether each of one list is the same as one of the other, and none is left over.
fn can_be_paired<T>(a: &[T], b: &[T], is_same: impl Fn(&T, &T) -> Result<bool>, cx: &Context) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    let mut unpaired: Vec<&T> = b.iter().collect();
    'items: for item in a {
        for place in 0..unpaired.len() {
            cx.check()?;
            if is_same(item, unpaired[place])? {
                unpaired.remove(place);
                continue 'items;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

fn are_same_points(a: &[Point], b: &[Point], cx: &Context) -> Result<bool> {
    let times = |point: &Point| point.multiplicity.unwrap_or(1);
    can_be_paired(a, b, |p, q| Ok(times(p) == times(q) && p.equals(q, cx)?), cx)
}

/// The coefficients of a reduced basis lie in every field over which its ideal can be generated. So if `basis` cannot
/// be carried to the ideal's ring, the two differ.
fn is_same_ideal(ideal: &Ideal, basis: &[Poly], cx: &Context) -> Result<bool> {
    carried_ideal(basis, ideal.ring(), cx)?.map_or(Ok(false), |other| ideal.equals(&other, cx))
}

fn carried_ideal(basis: &[Poly], ring: &Ring, cx: &Context) -> Result<Option<Ideal>> {
    let generators = basis.iter().map(|f| carried(f, ring, cx)).collect::<Result<Option<Vec<_>>>>()?;
    Ok(generators.map(|generators| Ideal::new(ring, generators)))
}

/// A system that is triangular over parameters may have its points listed over another field.
fn are_zeros_of(system: &[Poly], points: &[Point], cx: &Context) -> Result<bool> {
    let mut field = system[0].ring().shared_field();
    match points.iter().flat_map(|point| &point.coordinates).next().map(|coordinate| &coordinate.exact) {
        Some(Exact::Element(constant)) => field = constant.ring().shared_field(),
        _ => {
            while let Some(extension) = field.extension().filter(|_| !field.embeds_in_complex()) {
                field = extension.base();
            }
        }
    }
    let Some(ideal) = carried_ideal(system, &system[0].ring().with_field(field.clone()), cx)? else { return Ok(false) };
    are_same_points(&solve(&ideal, Wanted { digits: 1, is_real: false }, cx)?.points, points, cx)
}
