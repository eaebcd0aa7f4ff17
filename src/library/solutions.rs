//! The solutions of an ideal.

use super::answer::Answer;
use super::error::Error;
use super::ideal::Ideal;
use super::poly::Poly;
use super::ring::Ring;
use crate::algebra::solve::{self, Coordinate, Wanted};
use crate::eval::builtins::check_offered;
use crate::notation::{Formula, Notation};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::fmt;

/// An `f64` is rounded from these. The 17 that tell two apart would round `sqrt(2)` to the wrong neighbour.
const DIGITS: usize = 24;

/// All the zeros of an ideal: in the complex numbers, or in a finite field itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The isolated ones. The real ones come first, in ascending order.
    pub points: Vec<Point>,
    /// Each irreducible component that is more than a point: its dimension, and its prime ideal.
    pub pieces: Vec<(usize, Ideal)>,
    /// In place of the points, where those are no fractions of the parameters: their lex basis.
    pub triangular: Option<Vec<Poly>>,
}

/// One solution. It displays as the shell shows it.
#[derive(Clone, Debug)]
pub struct Point {
    /// One for each variable.
    pub coordinates: Vec<Number>,
    /// There is none for the points that are listed from a curve over a finite field.
    pub multiplicity: Option<usize>,
    text: String,
}

/// A coordinate. It displays exactly if it is in the field or quadratic, and otherwise in digits that are all right.
#[derive(Clone)]
pub struct Number {
    inner: Coordinate,
    ring: Ring,
}

impl Ideal {
    /// Its zeros, exactly.
    ///
    /// ```
    /// let ring: gbsh::Ring = "Q[x, y]".parse()?;
    /// let [x, y] = &ring.variables()?;
    /// let solutions = ring.ideal([x.pow(2) - 2, x * y - 1])?.solve()?;
    /// assert_eq!(solutions.points[1].to_string(), "x = sqrt(2), y = 1/2*sqrt(2)");
    /// assert_eq!(solutions.points[1].coordinates[0].to_f64(), Some(2f64.sqrt()));
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn solve(&self) -> Result<Answer<Solutions>, Error> {
        let Self { inner, ring } = self;
        ring.offers("solve", ring.inner.ambient().is_plain())?;
        check_offered(ring.inner.field(), false)?;
        let inner = &if ring.inner.is_quotient() { inner.in_ambient_ring() } else { inner.clone() };
        let point = |point: solve::Point| Point {
            text: Formula::point(&ring.inner, &point).write(Notation::Plain),
            multiplicity: point.multiplicity,
            coordinates: point.coordinates.into_iter().map(|inner| Number { inner, ring: ring.clone() }).collect(),
        };
        let piece = |piece: solve::Piece| {
            (piece.dimension, Self { inner: piece.ideal.reordered(&ring.inner), ring: ring.clone() })
        };
        let wrap = |found: solve::Solutions| Solutions {
            points: found.points.into_iter().filter(|_| found.triangular.is_none()).map(point).collect(),
            pieces: found.pieces.into_iter().map(piece).collect(),
            triangular: found.triangular.map(|whole| ring.holding_all(&whole.basis)),
        };
        let ideal = inner.clone();
        ring.answer(move |cx| Ok(solve::solve(&ideal, Wanted { digits: DIGITS, is_real: false }, cx)?), wrap)
    }
}

impl Number {
    /// As a constant, if it lies in the ring's field.
    pub fn in_field(&self) -> Option<Poly> {
        Some(self.ring.holding(self.ring.inner.constant(self.inner.in_field.clone()?)))
    }

    /// As [`Poly::to_rational`].
    pub fn to_rational(&self) -> Option<BigRational> {
        self.in_field()?.to_rational()
    }

    /// If it is a real number. That is decided exactly.
    pub fn to_f64(&self) -> Option<f64> {
        self.to_complex().filter(|_| self.inner.is_real()).map(|[re, _]| re)
    }

    /// Its real and its imaginary part, if it is a complex number.
    pub fn to_complex(&self) -> Option<[f64; 2]> {
        let [re, im] = self.inner.decimals.as_ref()?.each_ref().map(|part| part.value().big_rational().to_f64());
        Some([re?, im?])
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = Formula::exact(&self.ring.inner, &self.inner);
        f.pad(&exact.unwrap_or_else(|| Formula::irrational(&self.inner)).write(Notation::Plain))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
