//! What solving gives.

use super::computable::Complex;
use super::decimal::Decimal;
use super::number::AlgebraicNumber;
use super::parametric::Surd;
use super::pieces::Piece;
use crate::extension::Quadratic;
use crate::integer::Int;
use crate::poly::Poly;
use crate::tower::Scalar;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Wanted {
    /// Significant decimal digits.
    pub digits: usize,
    pub is_real: bool,
}

/// An exact value, and the ways in which it can be written.
#[derive(Clone, Debug)]
pub struct Coordinate {
    pub in_field: Option<Scalar>,
    /// If it is a complex number of degree at most two.
    pub quadratic: Option<Quadratic>,
    /// If it is a complex number: its real and imaginary parts, each zero only if it is exactly so.
    pub decimals: Option<[Decimal; 2]>,
    /// Of an angle that is to be shown in degrees: their number.
    pub degrees: Option<Arc<Coordinate>>,
    pub(super) exact: Exact,
}

#[derive(Clone, Debug)]
pub(super) enum Exact {
    Number(AlgebraicNumber),
    /// A number that is not known to be algebraic, or whose polynomial is not to be sought.
    Computable(Complex),
    /// Over a field that does not embed in the complex numbers: a constant, whose ring tells that field.
    Element(Poly),
    Surd(Box<Surd>),
}

/// Whether the two are written alike. [`Coordinate::equals`] says whether they are the same.
impl PartialEq for Coordinate {
    fn eq(&self, other: &Self) -> bool {
        self.in_field == other.in_field && self.quadratic == other.quadratic && self.decimals == other.decimals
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

#[derive(Clone, Default)]
pub struct Solutions {
    /// None lies on a piece.
    pub points: Vec<Point>,
    pub pieces: Vec<Piece>,
    /// Where some points are not rational in the parameters.
    pub triangular: Option<Triangular>,
}

#[derive(Clone)]
pub struct Triangular {
    /// The lex basis of all the points, and their number.
    pub basis: Vec<Poly>,
    pub count: Int,
    /// The same for each component whose points are not listed.
    pub rest: Vec<(Vec<Poly>, Int)>,
}
