//! Formulas for numbers that are not rational.

use super::expression::MOST_TERMS_STACKED;
use super::formula::Located;
use super::{Bracket, Formula, Notation};
use crate::algebra::extension::Quadratic;
use crate::algebra::field::Rationals;
use crate::algebra::integer;
use crate::algebra::poly::Ring;
use crate::algebra::solve::{Coordinate, Decimal, Point, Surd};
use crate::algebra::tower::{CommutativeRing, Scalar};
use std::sync::Arc;

/// A fraction whose denominator has more bits is hard to read as a size.
const SHORT_DENOMINATOR: usize = 7;

impl Located {
    /// The decimal that is shown beside a value that is exact, but irrational or a long fraction.
    pub fn aside(&self) -> Option<Formula> {
        let is_short = |q: &Scalar| integer::bits(q.rational().denom()) <= SHORT_DENOMINATOR;
        let is_plain = self.value.quadratic.as_ref().is_some_and(|exact| exact.b.is_zero() && is_short(&exact.a));
        let is_exact = || !self.written.write(Notation::Plain).contains('≈');
        let has_decimals = self.value.decimals.is_some() && self.value.degrees.is_none();
        (has_decimals && !is_plain && is_exact()).then(|| Formula::about(&self.value))
    }
}

impl Formula {
    /// For an exact number, a point, or a row of such.
    pub fn with_asides(&self) -> Self {
        match self {
            Self::Row(parts) => Self::Row(parts.iter().map(Self::with_asides).collect()),
            Self::Located(located) if let Some(about) = located.aside() => {
                Self::Row(vec![self.clone(), Self::Aside(Box::new(about))])
            }
            _ => self.clone(),
        }
    }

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

    fn surd(Surd { rational, multiple, radicand, denominator }: &Surd) -> Self {
        let is_negative = multiple.field().representative(multiple.lc()).is_negative();
        let size = if is_negative { -multiple } else { multiple.clone() };
        let signs = if rational.is_zero() { ["", "-"] } else { [" + ", " - "] };
        let mut row = Vec::from_iter((!rational.is_zero()).then(|| rational.into()));
        row.push(Self::typed(signs[usize::from(is_negative)]));
        if size != size.ring().one() {
            row.extend([Self::factor(&size), Self::Times]);
        }
        row.push(Self::SquareRoot(Box::new(radicand.into())));
        if *denominator == denominator.ring().one() {
            return Self::Row(row);
        }
        let above = if rational.is_zero() { Self::Row(row) } else { Self::enclosed(Bracket::Round, [Self::Row(row)]) };
        let is_bare = denominator.as_variable().is_some() || denominator.degree() == 0;
        let below = if is_bare { denominator.into() } else { Self::enclosed(Bracket::Round, [denominator]) };
        let is_short =
            [rational, multiple, radicand].iter().map(|f| f.terms().len()).sum::<usize>() <= MOST_TERMS_STACKED;
        if is_short { Self::Fraction(Box::new([above, below])) } else { Self::joined([above, below], "/") }
    }

    pub fn complex([re, im]: &[Decimal; 2]) -> Self {
        let real = Self::Decimal(re.clone());
        let unit = Self::ImaginaryUnit;
        let sign = Self::typed(if integer::is_negative(&im.digits) { " - " } else { " + " });
        Self::Row(match (re.is_zero(), im.is_zero()) {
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
            _ if let Some(surd) = coordinate.surd() => Some(Self::surd(surd)),
            Some(c) if coordinate.decimals.is_none() || has_named_root() => Some(Self::Poly(ring.constant(c.clone()))),
            _ => coordinate.quadratic.as_ref().map(Self::quadratic),
        }
    }

    /// `x = 1` or `x ≈ 1.26`, for variable `v`.
    pub fn coordinate(ring: &Ring, v: usize, coordinate: &Coordinate) -> Self {
        let variable = ring.variable(v);
        let exact =
            if coordinate.degrees.is_some() { Self::whole_degrees(coordinate) } else { Self::exact(ring, coordinate) };
        let relation = match exact {
            Some(exact) => Self::Row(vec![Self::typed("= "), exact]),
            None => Self::about(coordinate),
        };
        let written = Self::joined([(&variable).into(), relation], " ");
        Self::Located(Arc::new(Located { variable: Some(variable), value: coordinate.clone(), written }))
    }

    /// A complex number by itself: `1 + sqrt(2)` or `≈ 1.26`.
    pub fn irrational(number: &Coordinate) -> Self {
        let exact = if number.degrees.is_some() {
            Self::whole_degrees(number)
        } else {
            number.quadratic.as_ref().map(Self::quadratic)
        };
        let written = exact.unwrap_or_else(|| Self::about(number));
        Self::Located(Arc::new(Located { variable: None, value: number.clone(), written }))
    }

    /// Of an angle that is shown in degrees, if their decimal ends.
    fn whole_degrees(angle: &Coordinate) -> Option<Self> {
        let count = angle.degrees.as_ref()?;
        let [decimal, _] = count.decimals.as_ref().filter(|[re, _]| count.in_field == Some(re.value()))?;
        Some(Self::Row(vec![Self::Decimal(decimal.without_trailing_zeros()), Self::typed("°")]))
    }

    pub(super) fn about(number: &Coordinate) -> Self {
        let decimals = number.degrees.as_deref().unwrap_or(number).decimals.as_ref().map(Self::complex);
        let unit = number.degrees.as_ref().map(|_| Self::typed("°"));
        Self::Row([Self::typed("≈ ")].into_iter().chain(decimals).chain(unit).collect())
    }

    pub fn point(ring: &Ring, point: &Point) -> Self {
        Self::joined(point.coordinates.iter().enumerate().map(|(v, value)| Self::coordinate(ring, v, value)), ", ")
    }
}
