//! The complex or real points of a zero-dimensional ideal over Q, or over Q with square roots.
//!
//! Each adjoined root becomes a further variable, and only the points where it has its principal value are kept.

use super::ball::{Ball, known};
use super::decimal::{Decimal, Rounding};
use super::description::{Description, Values, highest_exact_degree};
use super::isolated::IsolatedRoots;
use super::number::AlgebraicNumber;
use super::points::{Coordinate, Exact, Point, Wanted};
use super::site::{Origin, Site, Variety, discs_at, isolate};
use super::survey::{Survey, survey};
use crate::arrange::{Arrange, Arranged};
use crate::engine::{Listing, RationalPoint, Rur};
use crate::extension::{Lowering, Quadratic, adjoined_roots};
use crate::ideal::Ideal;
use crate::integer::Int;
use crate::poly::Ring;
use crate::{Context, Result};
use itertools::{Itertools, izip};
use std::sync::Arc;

/// The ideal is not the whole ring.
pub fn points(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Vec<Point>> {
    let ring = ideal.ring();
    let rational = over_rationals(ideal, cx)?;
    let representation = match survey(&rational, cx)? {
        Survey::Rational(points) => return Ok(points.iter().map(|point| rational_point(point, wanted)).collect()),
        Survey::Represented(representation) => representation,
    };
    let listed = |Listing { values, others }| Ok(Listed { values: Values::new(ring, values, cx)?, others });
    let mut locator = Locator {
        ring,
        over_rationals: rational.ring(),
        roots: adjoined_roots(ring.field()).into_iter().flatten().map(|(_, root)| root).collect(),
        listed: cx.map(representation.listings(highest_exact_degree(ring.field()), cx)?, listed)?,
        representation: &representation,
        precision: 96 + wanted.digits * 10 / 3,
        wanted,
        cx,
    };
    let needs_complex = !wanted.is_real || !ring.field().is_real();
    let mut classes = isolate(&representation, needs_complex, cx)?;
    let located = loop {
        let mut found = Vec::new();
        for (class, roots) in classes.iter_mut().enumerate() {
            for root in 0..roots.len() {
                found.extend(locator.locate(Origin { class, root, is_conjugate: false }, roots)?);
                cx.report(format!("{} points found", found.len()));
            }
        }
        match locator.sorted(found) {
            Some(sorted) => break sorted,
            None => locator.precision *= 2,
        }
    };
    let listed = locator.listed;
    let variety = Variety::new(rational.ring(), representation, classes);
    for (v, listed) in listed.iter().enumerate().filter(|(_, listed)| listed.is_complete()) {
        variety.remember_eliminant(v, listed.values.polynomial().into());
    }
    Ok(located.into_iter().map(|point| point.made_exact(ring.arity(), &variety)).collect())
}

/// An adjoined root is never rational, so the field is Q.
fn rational_point(point: &RationalPoint, wanted: Wanted) -> Point {
    let coordinates = point.coordinates.iter().map(|q| Coordinate::of_rational(q, wanted.digits)).collect();
    Point { coordinates, multiplicity: Some(point.multiplicity), is_real: Some(true) }
}

/// With each adjoined root as a further variable, and its relation as a further generator.
fn over_rationals(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let Some(lowering) = Lowering::new(ideal.ring()) else { return Ok(ideal.clone()) };
    let generators = ideal.generators().iter().map(|f| Ok(lowering.lower(f, cx)?.0)).chain(lowering.relation().map(Ok));
    over_rationals(&Ideal::new(&lowering.ring, generators.collect::<Result<_>>()?), cx)
}

/// The [`Listing`] of a variable. A value that is not listed cannot be written exactly, and no other point has it: not
/// even the conjugate point, so it is real only if the point is.
struct Listed {
    values: Values,
    others: Vec<Int>,
}

impl Listed {
    fn is_complete(&self) -> bool {
        self.others.len() == 1
    }

    /// Whether `z` is listed, which is the value where the linear form is `t`. Nothing if the discs are too wide.
    fn has(&self, z: &Ball, t: &Ball, precision: usize) -> Option<bool> {
        if self.is_complete() {
            Some(true)
        } else if z.value_of(self.values.polynomial(), precision).excludes_zero() {
            Some(false)
        } else {
            t.value_of(&self.others, precision).excludes_zero().then_some(true)
        }
    }
}

/// A point, with a disc around each coordinate.
struct Located {
    origin: Origin,
    descriptions: Vec<Description>,
    /// Whether each coordinate was found to be listed.
    are_listed: Vec<bool>,
    discs: Vec<Ball>,
    precision: usize,
    is_real: bool,
}

impl Located {
    /// The variables after the first `arity` are left out.
    fn made_exact(self, arity: usize, variety: &Arc<Variety>) -> Point {
        let site = Site::new(variety, self.origin, self.discs, self.precision);
        let coordinate = |(v, Description { in_field, quadratic, decimals })| Coordinate {
            in_field,
            quadratic,
            decimals: Some(decimals),
            degrees: None,
            exact: Exact::Number(AlgebraicNumber::coordinate(&site, v)),
        };
        let coordinates = self.descriptions.into_iter().take(arity).enumerate().map(coordinate).collect();
        let (_, multiplicity) = variety.representation.classes[self.origin.class];
        Point { coordinates, multiplicity: Some(multiplicity), is_real: Some(self.is_real) }
    }
}

struct Locator<'a> {
    ring: &'a Ring,
    over_rationals: &'a Ring,
    /// What the variables beyond the ring's must be.
    roots: Vec<Quadratic>,
    representation: &'a Rur,
    listed: Vec<Listed>,
    /// Only grows: what one point needed, the next is likely to.
    precision: usize,
    wanted: Wanted,
    cx: &'a Context,
}

impl Locator<'_> {
    /// The wanted points at a real value of the linear form, or at a complex one and its conjugate.
    fn locate(&mut self, origin: Origin, roots: &mut IsolatedRoots) -> Result<Vec<Located>> {
        loop {
            self.cx.check()?;
            let t = roots.ball(origin.root, self.precision, self.cx)?;
            if let Some(points) = self.attempt(origin, roots.is_real(origin.root), &t)? {
                return Ok(points.into_iter().filter(|point| self.is_wanted(point)).collect());
            }
            self.precision += self.precision / 3;
        }
    }

    fn attempt(&mut self, origin: Origin, is_t_real: bool, t: &Ball) -> Result<Option<Vec<Located>>> {
        let precision = self.precision;
        let discs = known!(discs_at(self.representation, t, precision));
        let mut descriptions = Vec::new();
        let mut are_listed = Vec::new();
        let mut is_point_real = true;
        for (v, z) in discs.iter().enumerate() {
            let is_listed = known!(self.listed[v].has(z, t, precision));
            let values = &mut self.listed[v].values;
            let is_real = is_t_real || is_listed && known!(values.is_real(z, precision));
            is_point_real &= is_real || v >= self.ring.arity();
            are_listed.push(is_listed);
            descriptions.push(known!(if is_listed {
                values.describe(z, is_real, self.wanted.digits, precision, self.cx)?
            } else {
                self.describe_unlisted(v, z, is_real)?
            }));
        }
        let point = Located { origin, descriptions, are_listed, discs, precision, is_real: is_point_real };
        let conjugate = if is_t_real { None } else { Some(known!(self.conjugate(&point)?)) };
        Ok(Some([point].into_iter().chain(conjugate).collect()))
    }

    /// A part of a complex value may be zero, or half-way between two decimals. Only the eliminant can show that, so it
    /// is listed in full for the next attempt.
    fn describe_unlisted(&mut self, v: usize, z: &Ball, is_real: bool) -> Result<Option<Description>> {
        let digits = self.wanted.digits;
        let im = if is_real { Rounding::Known(Decimal::default()) } else { Decimal::of_real_part(&z.over_i(), digits) };
        match [Decimal::of_real_part(z, digits), im] {
            [Rounding::Known(re), Rounding::Known(im)] => {
                return Ok(Some(Description { in_field: None, quadratic: None, decimals: [re, im] }));
            }
            [Rounding::Near(_), _] | [_, Rounding::Near(_)] if !is_real => {
                let all = self.representation.polynomial_of_values(&self.over_rationals.variable(v).into(), self.cx)?;
                self.listed[v] = Listed { values: Values::new(self.ring, all, self.cx)?, others: vec![Int::ONE] };
            }
            _ => {}
        }
        Ok(None)
    }

    fn conjugate(&mut self, point: &Located) -> Result<Option<Located>> {
        let discs = point.discs.iter().map(Ball::conjugate).collect_vec();
        let mut descriptions = Vec::new();
        for (z, description, Listed { values, .. }) in izip!(&discs, &point.descriptions, &mut self.listed) {
            let [re, im] = &description.decimals;
            descriptions.push(
                if im.digits.is_zero() || (description.in_field.is_none() && description.quadratic.is_none()) {
                    Description {
                        decimals: [re.clone(), Decimal { digits: -&im.digits, ..*im }],
                        ..description.clone()
                    }
                } else {
                    known!(values.describe(z, false, self.wanted.digits, self.precision, self.cx)?)
                },
            );
        }
        let origin = Origin { is_conjugate: true, ..point.origin };
        Ok(Some(Located { origin, descriptions, are_listed: point.are_listed.clone(), discs, ..*point }))
    }

    fn is_wanted(&self, point: &Located) -> bool {
        let is_principal = |(value, root): (&Description, &Quadratic)| {
            value.quadratic.as_ref().is_some_and(|value| value.b.is_negative() == root.b.is_negative())
        };
        let adjoined = &point.descriptions[self.ring.arity()..];
        adjoined.iter().zip(&self.roots).all(is_principal) && (point.is_real || !self.wanted.is_real)
    }

    /// The real points in ascending order, then the others by their decimals.
    fn sorted(&self, found: Vec<Located>) -> Option<Vec<Located>> {
        let (mut real, others): (Vec<_>, Vec<_>) = found.into_iter().partition(|point| point.is_real);
        self.sort_from(0, &mut real)?;
        let decimals = |point: &Located| {
            let parts = point.descriptions[..self.ring.arity()].iter().flat_map(|value| &value.decimals);
            parts.map(|part| part.value().rational().into_owned()).collect_vec()
        };
        real.extend(others.into_iter().arranged_by_key(decimals));
        Some(real)
    }

    /// Whether two points have the same value of a variable.
    fn agree_in(&self, v: usize, a: &Located, b: &Located) -> Option<bool> {
        if a.are_listed[v] && b.are_listed[v] {
            self.listed[v].values.are_same(&a.discs[v], &b.discs[v], self.precision)
        } else {
            a.discs[v].is_apart_from(&b.discs[v]).then_some(false)
        }
    }

    /// Sorts points that agree in the variables before `v`.
    fn sort_from(&self, v: usize, points: &mut [Located]) -> Option<()> {
        if points.len() < 2 || v == self.ring.arity() {
            return Some(());
        }
        points.arrange_by(|a, b| a.discs[v].sub(&b.discs[v]).re.cmp(&Int::ZERO));
        let mut start = 0;
        for end in 1..=points.len() {
            if end == points.len() || !self.agree_in(v, &points[end - 1], &points[end])? {
                self.sort_from(v + 1, &mut points[std::mem::replace(&mut start, end)..end])?;
            }
        }
        Some(())
    }
}
