//! The complex or real points of a zero-dimensional ideal over Q, or over Q with square roots.
//!
//! Each adjoined root becomes a further variable, and only the points where it has its principal value are kept.

use super::ball::Ball;
use super::complex_roots::ComplexRoots;
use super::coordinate::{Values, known};
use super::real_roots;
use super::{Coordinate, Point, Wanted};
use crate::algebra::engine::{Points, Representation};
use crate::algebra::extension::{Lowering, Quadratic, adjoined_roots};
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::integer::Int;
use crate::algebra::poly::Ring;
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;

/// The ideal is not the whole ring.
pub fn points(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Vec<Point>> {
    let mut lowered = ideal.clone();
    while let Some(lowering) = Lowering::new(lowered.ring()) {
        let generators =
            lowered.generators().iter().map(|f| Ok(lowering.lower(f, cx)?.0)).chain(lowering.relation().map(Ok));
        lowered = Ideal::new(&lowering.ring, generators.collect::<Result<_>>()?);
    }
    let representation = represent(&lowered, cx)?;
    let mut locator = Locator {
        ring: ideal.ring(),
        roots: adjoined_roots(ideal.ring().field()).into_iter().flatten().map(|(_, root)| root).collect(),
        values: cx.map(&representation.eliminants, |f| Values::new(ideal.ring(), f.clone(), cx))?,
        representation: &representation,
        precision: 96 + wanted.digits * 10 / 3,
        wanted,
        cx,
    };
    let needs_complex = !wanted.is_real || !ideal.ring().field().is_real();
    let mut classes = Vec::new();
    for (f, multiplicity) in &representation.classes {
        let mut real = real_roots::isolate(f, cx)?;
        let complex = needs_complex.then(|| ComplexRoots::isolate(f, &mut real, cx)).transpose()?;
        classes.push((f, *multiplicity, real, complex));
    }
    loop {
        let mut found = Vec::new();
        for (f, multiplicity, real, complex) in &mut classes {
            for root in real {
                found.extend(locator.locate(*multiplicity, true, |bits| root.ball(f, bits, cx))?);
            }
            if let Some(complex) = complex {
                for k in 0..complex.len() {
                    found.extend(locator.locate(*multiplicity, false, |bits| complex.ball(k, bits, cx))?);
                    cx.report(format!("{} points found", found.len()));
                }
            }
        }
        if let Some(points) = locator.sorted(found) {
            return Ok(points);
        }
        locator.precision *= 2;
    }
}

fn represent(ideal: &Ideal, cx: &Context) -> Result<Representation> {
    fn prepared<'a>(basis: &'a Basis, cx: &Context) -> Result<Points<'a>> {
        Points::new(basis.polys(), basis.standard_monomials(|count| 32.0 * count, cx)?, cx)
    }
    let basis = ideal.graded_basis(cx)?;
    let whole = prepared(&basis, cx)?;
    if let Some(form) = whole.generating_form(false, cx)? {
        return whole.representation(&form, None, cx);
    }
    let radical = ideal.radical(cx)?.unwrap_or_else(|| ideal.clone()).graded_basis(cx)?;
    let distinct = prepared(&radical, cx)?;
    distinct.representation(&distinct.generating_form(true, cx)?.ok_or(Error::TooLarge("system"))?, Some(&whole), cx)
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

/// With a disc around each coordinate.
type Located = (Point, Vec<Ball>);

impl Locator<'_> {
    /// The wanted points at a real value of the linear form, or at a complex one and its conjugate.
    fn locate(
        &mut self,
        multiplicity: usize,
        is_real: bool,
        mut t: impl FnMut(usize) -> Result<Ball>,
    ) -> Result<Vec<Located>> {
        loop {
            self.cx.check()?;
            if let Some(points) = self.attempt(multiplicity, is_real, &t(self.precision)?)? {
                return Ok(points);
            }
            self.precision += self.precision / 3;
        }
    }

    fn attempt(&mut self, multiplicity: usize, is_real: bool, t: &Ball) -> Result<Option<Vec<Located>>> {
        let (precision, Representation { derivative, numerators, .. }) = (self.precision, self.representation);
        let denominator = t.value_of(&derivative.numerators, precision).over(&derivative.denominator, precision);
        let mut discs = Vec::new();
        for g in numerators {
            discs.push(known!(
                t.value_of(&g.numerators, precision).over(&g.denominator, precision).div(&denominator, precision)
            ));
        }
        let mut coordinates = Vec::new();
        let mut is_real_point = true;
        for (v, (z, values)) in discs.iter().zip(&mut self.values).enumerate() {
            let is_real = is_real || known!(values.is_real(z, precision));
            is_real_point &= is_real || v >= self.ring.arity();
            coordinates.push(known!(values.describe(z, is_real, self.wanted.digits, precision, self.cx)?));
        }
        let mut points = vec![(coordinates, discs)];
        if !is_real {
            let mut conjugates = Vec::new();
            for (z, (coordinate, values)) in points[0].1.iter().zip(points[0].0.iter().zip(&mut self.values)) {
                conjugates.push(match coordinate {
                    _ if coordinate.is_real() => coordinate.clone(),
                    Coordinate { in_field: None, quadratic: None, decimals } => Coordinate {
                        decimals: decimals.clone().map(|[re, im]| [re, super::Decimal { digits: -im.digits, ..im }]),
                        ..Coordinate::default()
                    },
                    _ => known!(values.describe(&z.conjugate(), false, self.wanted.digits, precision, self.cx)?),
                });
            }
            points.push((conjugates, points[0].1.iter().map(Ball::conjugate).collect()));
        }
        let located = points.into_iter().filter_map(|(mut coordinates, discs)| {
            let adjoined = coordinates.split_off(self.ring.arity());
            let is_principal = |(value, root): (&Coordinate, &Quadratic)| {
                value.quadratic.as_ref().is_some_and(|value| value.b.is_negative() == root.b.is_negative())
            };
            let point = Point { coordinates, multiplicity: Some(multiplicity), is_real: Some(is_real_point) };
            (adjoined.iter().zip(&self.roots).all(is_principal) && (is_real_point || !self.wanted.is_real))
                .then_some((point, discs))
        });
        Ok(Some(located.collect()))
    }

    /// The real points in ascending order, then the others by their decimals.
    fn sorted(&self, found: Vec<Located>) -> Option<Vec<Point>> {
        let (mut real, others): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|(point, _)| point.is_real == Some(true));
        self.sort_from(0, &mut real)?;
        let decimals = |point: &Point| {
            point
                .coordinates
                .iter()
                .flat_map(|c| c.decimals.iter().flatten())
                .map(|d| d.value().rational().into_owned())
                .collect_vec()
        };
        Some(
            real.into_iter()
                .map(|(point, _)| point)
                .chain(others.into_iter().map(|(point, _)| point).sorted_by_cached_key(decimals))
                .collect(),
        )
    }

    /// Sorts points that agree in the variables before `v`.
    fn sort_from(&self, v: usize, points: &mut [Located]) -> Option<()> {
        if points.len() < 2 || v == self.ring.arity() {
            return Some(());
        }
        points.sort_by(|a, b| a.1[v].sub(&b.1[v]).re.cmp(&Int::ZERO));
        let mut start = 0;
        for end in 1..=points.len() {
            if end == points.len()
                || !self.values[v].are_same(&points[end - 1].1[v], &points[end].1[v], self.precision)?
            {
                self.sort_from(v + 1, &mut points[std::mem::replace(&mut start, end)..end])?;
            }
        }
        Some(())
    }
}
