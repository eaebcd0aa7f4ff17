//! Real plane curves as line segments, and a window to see them in. Only the marked points are exact; the curves are
//! traced in floating point.

use super::ball::Ball;
use super::decimal::Decimal;
use super::points::{Point, Wanted};
use super::solve;
use crate::extension::{adjoined_roots, flattened};
use crate::factor::irreducibles;
use crate::field::Rationals;
use crate::ideal::Ideal;
use crate::poly::{Poly, Ring, Term};
use crate::tower::{CommutativeRing, Field, Scalar};
use crate::{Context, Result};
use itertools::{Itertools, iproduct};

/// Cells along each side of the window.
pub(crate) const CELLS: usize = 240;
/// The turning points of a curve of higher degree take too long to be worth finding.
const DEGREE_FOR_LANDMARKS: u64 = 8;
const WANTED: Wanted = Wanted { digits: 10, is_real: true };

/// In the window, from 0 to 1 each way.
pub type Spot = [f64; 2];

/// For each axis, its ends.
pub type Window = [[Scalar; 2]; 2];

pub struct Plot {
    pub ring: Ring,
    pub window: Window,
    /// Each generator, with the segments of its curve.
    pub curves: Vec<(Poly, Vec<[Spot; 2]>)>,
    /// The isolated common points, each with its place if it is in the window.
    pub points: Vec<(Point, Option<Spot>)>,
    /// Whether the generators have a whole curve in common.
    pub share_a_curve: bool,
}

fn float(q: &Scalar) -> f64 {
    num_traits::ToPrimitive::to_f64(&q.big_rational()).unwrap_or(0.0)
}

pub(crate) fn place(point: &Point) -> [Scalar; 2] {
    [0, 1].map(|axis| point.coordinates[axis].decimals.as_ref().map_or(Scalar::ZERO, |[re, _]| re.value()))
}

/// The ring has two variables, and its field is real.
pub fn plot(ideal: &Ideal, given: [Option<[Scalar; 2]>; 2], cx: &Context) -> Result<Plot> {
    let ring = ideal.ring();
    let solutions = solve(ideal, WANTED, cx)?;
    let factors = ideal.generators().iter().map(|f| irreducibles(f, cx)).collect::<Result<Vec<_>>>()?;
    let of_factors = |all: &Vec<Poly>| all.iter().map(|g| landmarks(g, cx)).flatten_ok().collect();
    let landmarks = factors.iter().map(of_factors).collect::<Result<Vec<Vec<_>>>>()?;
    let mut common = solutions.points.iter().map(place).collect_vec();
    if common.is_empty() && landmarks.iter().all(Vec::is_empty) {
        for (g, axis) in iproduct!(factors.iter().flatten(), 0..2) {
            common.extend(meeting_points(g, &ring.variable(axis), cx)?);
        }
    }
    let window = window(&common, &landmarks.concat(), given);
    let spot = |place: &[Scalar; 2]| spot(place, &window);
    let mut curves = Vec::new();
    for ((f, factors), landmarks) in ideal.generators().iter().zip(&factors).zip(&landmarks) {
        let traced =
            factors.iter().map(|g| Landscape::new(g, &window, cx)?.segments(cx)).collect::<Result<Vec<_>>>()?.concat();
        curves.push((
            f.clone(),
            traced.into_iter().chain(landmarks.iter().filter_map(spot).map(|dot| [dot; 2])).collect(),
        ));
    }
    let points = solutions.points.iter().map(|point| (point.clone(), spot(&place(point)))).collect();
    Ok(Plot { ring: ring.clone(), window, curves, points, share_a_curve: !solutions.pieces.is_empty() })
}

/// The isolated ones.
pub(crate) fn meeting_points(f: &Poly, g: &Poly, cx: &Context) -> Result<Vec<[Scalar; 2]>> {
    Ok(solve(&Ideal::new(f.ring(), vec![f.clone(), g.clone()]), WANTED, cx)?.points.iter().map(place).collect())
}

/// Where a curve turns or is singular. That is all there is to see of one such as x^2 + y^2.
pub(crate) fn landmarks(g: &Poly, cx: &Context) -> Result<Vec<[Scalar; 2]>> {
    let axes = (0..2).filter(|_| g.degree() <= DEGREE_FOR_LANDMARKS);
    axes.map(|axis| meeting_points(g, &g.derivative(axis), cx)).flatten_ok().collect()
}

/// Nothing outside the window.
pub fn spot(place: &[Scalar; 2], window: &Window) -> Option<Spot> {
    let share = |axis: usize, [low, high]: &[Scalar; 2]| {
        float(&Rationals.mul(&Rationals.sub(&place[axis], low), &Rationals.inv(&Rationals.sub(high, low))))
    };
    Some([0, 1].map(|axis| share(axis, &window[axis])))
        .filter(|spot| spot.iter().all(|share| (0.0..=1.0).contains(share)))
}

/// Holds the common points, and the landmarks that are not so far off that they would crowd those together.
pub fn window(common: &[[Scalar; 2]], landmarks: &[[Scalar; 2]], given: [Option<[Scalar; 2]>; 2]) -> Window {
    let number = |x: f64| num_rational::BigRational::from_float(x).map_or(Scalar::ZERO, Scalar::from);
    let floats = |places: &[[Scalar; 2]]| {
        places.iter().map(|place| place.each_ref().map(|q| float(q).clamp(-1e300, 1e300))).collect_vec()
    };
    let bounds =
        |places: &[Spot]| [0, 1].map(|axis| places.iter().map(|p| p[axis]).minmax().into_option().unwrap_or_default());
    let extent = |places: &[Spot]| bounds(places).map(|(low, high)| high - low);
    let is_in_range = |place: &Spot| {
        (0..2).all(|axis| {
            given[axis].as_ref().is_none_or(|[low, high]| (float(low)..=float(high)).contains(&place[axis]))
        })
    };
    let mut shown = floats(common).into_iter().filter(is_in_range).collect_vec();
    let first = shown.first().copied();
    let reach = 8.0 * extent(&shown)[0].max(extent(&shown)[1]);
    let is_near = |place: &Spot| {
        reach == 0.0 || first.is_none_or(|first| (0..2).all(|axis| (place[axis] - first[axis]).abs() < reach))
    };
    shown.extend(floats(landmarks).into_iter().filter(is_near).filter(is_in_range));

    let halves = [0, 1].map(|axis| {
        given[axis].as_ref().map_or(0.7 * extent(&shown)[axis], |[low, high]| float(&Rationals.sub(high, low)) / 2.0)
    });
    let longer = Some(halves[0].max(halves[1])).filter(|&half| half > 0.0).unwrap_or(2.0);
    [0, 1].map(|axis| {
        given[axis].clone().unwrap_or_else(|| {
            // The same scale on both axes, unless that would flatten the picture.
            let (low, high) = bounds(&shown)[axis];
            let half = if halves[axis] > 0.0 && halves[axis] < longer / 8.0 { halves[axis] } else { longer };
            let half = Decimal::of_rational(&number(half.max(1e-9 * low.abs())), 2);
            let unit = Decimal { digits: 1.into(), ..half }.value();
            let middle =
                Scalar::from(Rationals.mul(&number((low + high) / 2.0), &Rationals.inv(&unit)).rational().round());
            let middle = Rationals.mul(&middle, &unit);
            [Rationals.sub(&middle, &half.value()), Rationals.add(&middle, &half.value())]
        })
    })
}

/// The terms of the polynomial on the square from -1 to 1, which stands for the window, with the largest near 1. The
/// change of coordinates is exact, so a small window far out loses nothing.
fn in_window(f: &Poly, window: &Window, cx: &Context) -> Result<Vec<(f64, [i32; 2])>> {
    let ring = f.ring();
    let half = Rationals.inv(&Scalar::Small(2));
    let images = [0, 1].map(|axis| {
        let [low, high] = &window[axis];
        (&ring.variable(axis).scale(&Rationals.sub(high, low)) + &ring.constant(Rationals.add(high, low))).scale(&half)
    });
    let [flat, _] = flattened(&f.evaluate(ring, &images, cx)?, cx)?;
    let roots = adjoined_roots(ring.field())
        .into_iter()
        .flatten()
        .map(|(_, root)| float(&root.a) + float(&root.b) * root.d.to_f64().value().sqrt());
    let roots = roots.collect_vec();
    let flat = flat.primitive();
    let largest = flat.coefficients().map(Scalar::bits).max().unwrap_or(0) as i64;
    let term = |t: &Term| {
        let (leading, _, exponent) = Ball::integer(t.coefficient.rational().numer().clone()).roughly();
        let e = t.monomial.exponents();
        let adjoined: f64 = roots.iter().zip(&e[2..]).map(|(root, &e)| root.powi(e as i32)).product();
        (leading * ((exponent - largest) as f64).exp2() * adjoined, [e[0] as i32, e[1] as i32])
    };
    Ok(flat.terms().iter().map(term).collect())
}

/// A positive multiple of a polynomial, in floating point.
pub(crate) struct Landscape(Vec<(f64, [i32; 2])>);

impl Landscape {
    pub fn new(f: &Poly, window: &Window, cx: &Context) -> Result<Self> {
        in_window(f, window, cx).map(Self)
    }

    pub fn value(&self, [x, y]: Spot) -> f64 {
        self.0.iter().map(|(c, [a, b])| c * (2.0 * x - 1.0).powi(*a) * (2.0 * y - 1.0).powi(*b)).sum()
    }

    /// Marching squares: in each cell, joins the places on its sides where the sign changes.
    pub fn segments(&self, cx: &Context) -> Result<Vec<[Spot; 2]>> {
        let at = |k: usize| k as f64 / CELLS as f64;
        let value = |spot| self.value(spot);
        let values = cx.map(0..=CELLS, |i| Ok((0..=CELLS).map(|j| value([at(i), at(j)])).collect_vec()))?;
        let mut segments = Vec::new();
        for (i, j) in iproduct!(0..CELLS, 0..CELLS) {
            let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(|(i, j)| ([at(i), at(j)], values[i][j]));
            let sides =
                corners.into_iter().circular_tuple_windows().filter(|((_, u), (_, v))| (*u > 0.0) != (*v > 0.0));
            let mut crossings = sides
                .map(|((p, u), (q, v))| [0, 1].map(|axis| p[axis] + (q[axis] - p[axis]) * u / (u - v)))
                .collect_vec();
            if crossings.len() == 4 && (value([at(i) + at(1) / 2.0, at(j) + at(1) / 2.0]) > 0.0) != (corners[0].1 > 0.0)
            {
                crossings.rotate_left(1);
            }
            segments.extend(crossings.into_iter().tuples().map(|(from, to)| [from, to]));
        }
        Ok(segments)
    }
}
