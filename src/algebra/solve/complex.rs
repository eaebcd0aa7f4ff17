//! The complex or real points of a zero-dimensional ideal over Q, or over Q with square roots.
//!
//! Each adjoined root becomes a further variable, and only the points where it has its principal value are kept.

use super::ball::Ball;
use super::coordinate::{Description, Values, known};
use super::decimal::Decimal;
use super::isolated::IsolatedRoots;
use super::number::AlgebraicNumber;
use super::points::{Coordinate, Exact, Point, Wanted};
use crate::algebra::engine::{Points, Representation};
use crate::algebra::extension::{Lowering, Quadratic, adjoined_roots};
use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::integer::Int;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Error, Result};
use itertools::{Itertools, izip};
use std::ops::Range;
use std::sync::Arc;

/// The ideal is not the whole ring.
pub fn points(ideal: &Ideal, wanted: Wanted, cx: &Context) -> Result<Vec<Point>> {
    let ring = ideal.ring();
    let representation = represent(&over_rationals(ideal, cx)?, cx)?;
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
    let classes = representation.classes.iter().map(|(f, _)| IsolatedRoots::new(f, needs_complex, cx));
    let mut classes = classes.collect::<Result<Vec<_>>>()?;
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
    let eliminants = representation.eliminants[..ring.arity()].iter().map(|f| f[..].into()).collect_vec();
    let source = Arc::new(Source { representation, classes });
    Ok(located.into_iter().map(|point| point.made_exact(&eliminants, &source)).collect())
}

/// The complex number that a constant stands for, if it lies in a subfield that embeds in the complex numbers.
pub fn value(constant: &Poly, cx: &Context) -> Result<Option<Coordinate>> {
    let Some(c) = constant.as_constant() else { return Ok(None) };
    if !constant.field().embeds_in_complex() {
        let Some(lowering) = Lowering::new(constant.ring()) else { return Ok(None) };
        let (lowered, denominator) = lowering.lower(constant, cx)?;
        return if denominator.is_one() { value(&lowered, cx) } else { Ok(None) };
    }
    let line = constant.ring().with_variables(constant.ring().fresh_names("x", 1), Order::Lex);
    let ideal = Ideal::new(&line, vec![&line.variable(0) - &line.constant(c)]);
    Ok(points(&ideal, Wanted { digits: 1, is_real: false }, cx)?.pop().and_then(|mut point| point.coordinates.pop()))
}

/// With each adjoined root as a further variable, and its relation as a further generator.
fn over_rationals(ideal: &Ideal, cx: &Context) -> Result<Ideal> {
    let Some(lowering) = Lowering::new(ideal.ring()) else { return Ok(ideal.clone()) };
    let generators = ideal.generators().iter().map(|f| Ok(lowering.lower(f, cx)?.0)).chain(lowering.relation().map(Ok));
    over_rationals(&Ideal::new(&lowering.ring, generators.collect::<Result<_>>()?), cx)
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

/// Discs around the values of these variables where the linear form is `t`. Nothing if that is too wide.
fn discs_at(representation: &Representation, variables: Range<usize>, t: &Ball, precision: usize) -> Option<Vec<Ball>> {
    let Representation { derivative, numerators, .. } = representation;
    let denominator = t.value_of(&derivative.numerators, precision).over(&derivative.denominator, precision);
    let values = numerators[variables].iter();
    values
        .map(|g| t.value_of(&g.numerators, precision).over(&g.denominator, precision).div(&denominator, precision))
        .collect()
}

/// Which value the linear form has at a point.
#[derive(Clone, Copy)]
struct Origin {
    class: usize,
    root: usize,
    is_conjugate: bool,
}

/// What the coordinates of one system's points keep, to be found again with more bits.
struct Source {
    representation: Representation,
    /// The values of the linear form, for each multiplicity.
    classes: Vec<IsolatedRoots>,
}

impl Source {
    fn disc(&self, origin: Origin, v: usize, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        let t = self.classes[origin.class].clone().ball(origin.root, precision, cx)?;
        let t = if origin.is_conjugate { t.conjugate() } else { t };
        Ok(discs_at(&self.representation, v..v + 1, &t, precision).and_then(|mut discs| discs.pop()))
    }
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
    /// The eliminants are those of the ring's variables, and any further variable is left out.
    fn made_exact(self, eliminants: &[Arc<[Int]>], source: &Arc<Source>) -> Point {
        let origin = self.origin;
        let mut coordinates = Vec::new();
        for (v, (description, disc, eliminant)) in izip!(self.descriptions, self.discs, eliminants).enumerate() {
            let source = source.clone();
            let narrowing = Arc::new(move |precision, cx: &Context| source.disc(origin, v, precision, cx));
            let exact = Exact::Number(AlgebraicNumber::new(eliminant.clone(), disc, self.precision, narrowing));
            let Description { in_field, quadratic, decimals } = description;
            coordinates.push(Coordinate { in_field, quadratic, decimals: Some(decimals), exact });
        }
        let (_, multiplicity) = source.representation.classes[origin.class];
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
        let discs = known!(discs_at(self.representation, 0..self.values.len(), t, precision));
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
