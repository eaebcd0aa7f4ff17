//! The complex or real points of a zero-dimensional ideal over Q, or over Q with square roots.
//!
//! Each adjoined root becomes a further variable, and only the points where it has its principal value are kept.

use super::ball::{Ball, known};
use super::decimal::Decimal;
use super::description::{Description, Values};
use super::isolated::IsolatedRoots;
use super::number::AlgebraicNumber;
use super::points::{Coordinate, Exact, Point, Wanted};
use super::site::{Origin, Site, Variety, discs_at, isolate, represent};
use crate::algebra::engine::Representation;
use crate::algebra::extension::{Lowering, Quadratic, adjoined_roots};
use crate::algebra::ideal::Ideal;
use crate::algebra::integer::Int;
use crate::algebra::poly::Ring;
use crate::algebra::{Context, Result};
use itertools::{Itertools, izip};
use std::sync::Arc;

/// The ideal is not the whole ring.
pub fn points(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Vec<Point>> {
    let ring = ideal.ring();
    let rational = over_rationals(ideal, cx)?;
    let representation = represent(&rational, cx)?;
    let mut locator = Locator {
        ring,
        roots: adjoined_roots(ring.field()).into_iter().flatten().map(|(_, root)| root).collect(),
        values: cx.map(&representation.eliminants, |f| Values::new(ring, f.clone(), cx))?,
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
    let variety = Variety::new(rational.ring(), representation, classes);
    Ok(located.into_iter().map(|point| point.made_exact(ring.arity(), &variety)).collect())
}

/// With each adjoined root as a further variable, and its relation as a further generator.
fn over_rationals(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let Some(lowering) = Lowering::new(ideal.ring()) else { return Ok(ideal.clone()) };
    let generators = ideal.generators().iter().map(|f| Ok(lowering.lower(f, cx)?.0)).chain(lowering.relation().map(Ok));
    over_rationals(&Ideal::new(&lowering.ring, generators.collect::<Result<_>>()?), cx)
}

/// A point, with a disc around each coordinate.
struct Located {
    origin: Origin,
    descriptions: Vec<Description>,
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
            exact: Exact::Number(AlgebraicNumber::coordinate(&site, v)),
        };
        let coordinates = self.descriptions.into_iter().take(arity).enumerate().map(coordinate).collect();
        let (_, multiplicity) = variety.representation.classes[self.origin.class];
        Point { coordinates, multiplicity: Some(multiplicity), is_real: Some(self.is_real) }
    }
}

struct Locator<'a> {
    ring: &'a Ring,
    /// What the variables beyond the ring's must be.
    roots: Vec<Quadratic>,
    representation: &'a Representation,
    values: Vec<Values>,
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
        let mut point = Located { origin, descriptions: Vec::new(), discs, precision, is_real: true };
        for (v, (z, values)) in point.discs.iter().zip(&mut self.values).enumerate() {
            let is_real = is_t_real || known!(values.is_real(z, precision));
            point.is_real &= is_real || v >= self.ring.arity();
            point.descriptions.push(known!(values.describe(z, is_real, self.wanted.digits, precision, self.cx)?));
        }
        let conjugate = if is_t_real { None } else { Some(known!(self.conjugate(&point)?)) };
        Ok(Some([point].into_iter().chain(conjugate).collect()))
    }

    fn conjugate(&mut self, point: &Located) -> Result<Option<Located>> {
        let discs = point.discs.iter().map(Ball::conjugate).collect_vec();
        let mut descriptions = Vec::new();
        for (z, description, values) in izip!(&discs, &point.descriptions, &mut self.values) {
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
        Ok(Some(Located { origin: Origin { is_conjugate: true, ..point.origin }, descriptions, discs, ..*point }))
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
        real.extend(others.into_iter().sorted_by_cached_key(decimals));
        Some(real)
    }

    /// Sorts points that agree in the variables before `v`.
    fn sort_from(&self, v: usize, points: &mut [Located]) -> Option<()> {
        if points.len() < 2 || v == self.ring.arity() {
            return Some(());
        }
        points.sort_by(|a, b| a.discs[v].sub(&b.discs[v]).re.cmp(&Int::ZERO));
        let mut start = 0;
        for end in 1..=points.len() {
            if end == points.len()
                || !self.values[v].are_same(&points[end - 1].discs[v], &points[end].discs[v], self.precision)?
            {
                self.sort_from(v + 1, &mut points[std::mem::replace(&mut start, end)..end])?;
            }
        }
        Some(())
    }
}
