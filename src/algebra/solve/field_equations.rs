//! Over a small field of q elements, the equations `x^q = x` rule out every point outside it. A basis is then found at a
//! low degree, where that of the system alone has to account for all its points in the algebraic closure.

use super::in_field;
use super::points::Point;
use crate::arrange::Arranged;
use crate::ideal::Ideal;
use crate::integer::Int;
use crate::poly::Poly;
use crate::{Context, Error, Result};
use itertools::Itertools;

/// In a larger field, the equations have too high a degree to help.
const LARGEST_FIELD: u32 = 16;
/// A system that cannot have more points in the closure is solved quickly as it is.
const FEW_POINTS: f64 = 200.0;
/// More points in the field are a sign of a large piece, which is not listed.
const MOST_POINTS: u32 = 2500;

pub enum Listing {
    Isolated(Vec<Point>),
    /// There are infinitely many in the algebraic closure, and so no multiplicities.
    OfInfinitelyMany(Vec<Point>),
}

/// Nothing where the system is better solved as it is. `is_listed` says whether the points of a piece of some dimension are.
pub fn points(ideal: &Ideal, is_listed: impl Fn(usize) -> bool, cx: &Context) -> Result<Option<Listing>> {
    let ring = ideal.ring();
    let size = ring.field().size().and_then(|size| u32::try_from(size).ok());
    let Some(q) = size.filter(|&q| q <= LARGEST_FIELD) else { return Ok(None) };
    let equations = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect_vec();
    let degrees = equations.iter().map(Poly::degree).arranged().rev().take(ring.arity());
    let bezout_bound: f64 = degrees.map(|degree| degree as f64).product();
    let least_dimension = ring.arity().saturating_sub(equations.len());
    if bezout_bound <= FEW_POINTS || !is_listed(least_dimension) {
        return Ok(None);
    }

    let field_equation = |x: Poly| Ok(&x.pow(q, cx)? - &x);
    let field_equations = (0..ring.arity()).map(|v| field_equation(ring.variable(v))).collect::<Result<_>>()?;
    let rational = ideal.sum(&Ideal::new(ring, field_equations));
    if rational.degree(cx)? > MOST_POINTS.into() {
        return Ok(None);
    }
    cx.took_route("field equations");
    // Those equations make every point simple, so its multiplicity is found from the system alone.
    let mut points = in_field::points(&rational, cx)?;
    let values = |point: &Point| {
        point.coordinates.iter().flat_map(|c| c.in_field.clone()).map(|c| ring.constant(c)).collect_vec()
    };
    let multiplicities = match least_dimension {
        0 => multiplicities(ideal, &points.iter().map(values).collect_vec(), cx)?,
        _ => None,
    };
    for (k, point) in points.iter_mut().enumerate() {
        point.multiplicity = multiplicities.as_ref().and_then(|all| usize::try_from(&all[k]).ok());
    }
    Ok(match multiplicities {
        Some(_) => Some(Listing::Isolated(points)),
        None => (least_dimension > 0 || is_listed(ring.arity() - 1)).then_some(Listing::OfInfinitelyMany(points)),
    })
}

/// Nothing if some point is not isolated. That can take long to see there, and is often plain in a slice of the space.
fn multiplicities(ideal: &Ideal, points: &[Vec<Poly>], cx: &Context) -> Result<Option<Vec<Int>>> {
    let at_each = |cx: &Context| points.iter().map(|point| ideal.multiplicity_at(point, cx)).collect();
    let in_slices = |cx: &Context| {
        let n = ideal.ring().arity();
        for free in (1..n).flat_map(|count| (0..n).combinations(count)) {
            let fixed =
                |point: &Vec<Poly>| point.iter().cloned().enumerate().filter(|(v, _)| !free.contains(v)).collect_vec();
            for values in points.iter().map(fixed).dedup() {
                let slice = ideal.generators().iter().map(|f| f.substitute(&values, cx)).collect::<Result<_>>()?;
                if Ideal::new(ideal.ring(), slice).dimension(cx)? > Some(values.len()) {
                    return Ok(None);
                }
            }
        }
        Err(Error::OverBudget)
    };
    cx.race_evenly([&at_each, &in_slices])
}
