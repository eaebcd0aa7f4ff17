//! Over a small field of q elements, the equations `x^q = x` rule out every point outside it. A basis is then found at a
//! low degree, where that of the system alone has to account for all its points in the algebraic closure.

use super::in_field;
use super::points::Point;
use crate::arrange::Arranged;
use crate::ideal::Ideal;
use crate::poly::Poly;
use crate::{Context, Result};
use itertools::Itertools;

/// In a larger field, the equations have too high a degree to help.
const LARGEST_FIELD: u32 = 16;
/// A system that cannot have more points in the closure is solved quickly as it is.
const FEW_POINTS: f64 = 200.0;
/// More points in the field are a sign of a large piece, which is not listed.
const MOST_POINTS: u32 = 2500;

/// Nothing where the system is better solved as it is. `is_listed` says whether the points of a piece of some dimension are.
pub fn points(ideal: &Ideal, is_listed: impl Fn(usize) -> bool, cx: &Context) -> Result<Option<Vec<Point>>> {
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
    for point in &mut points {
        point.multiplicity = None;
        if least_dimension == 0 {
            let values = point.coordinates.iter().flat_map(|c| c.in_field.clone()).map(|c| ring.constant(c));
            let Some(multiplicity) = ideal.multiplicity_at(&values.collect_vec(), cx)? else { return Ok(None) };
            point.multiplicity = usize::try_from(multiplicity).ok();
        }
    }
    Ok(Some(points))
}
