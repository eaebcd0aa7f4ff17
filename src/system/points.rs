//! From the points of a problem to those of its system.

use super::ranges::Ranges;
use super::{Problem, Role, StandIn};
use crate::algebra::solve::computable::Computable;
use crate::algebra::solve::{Coordinate, Point};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// The candidate without its stand-ins, and with its angles. One whose sine was folded away is still its cosine.
pub fn solution(problem: &Problem, candidate: &Point, digits: usize, cx: &Context) -> Result<Point> {
    let mut point = candidate.clone();
    for StandIn { variable, role, .. } in &problem.stand_ins {
        let coordinate = &candidate.coordinates[*variable];
        match role {
            Role::Sine { cosine } if !problem.folded.contains(cosine) => {
                if let Some((cos, sin)) = candidate.coordinates[*cosine].to_real(cx)?.zip(coordinate.to_real(cx)?) {
                    point.coordinates[*cosine] = Coordinate::of_real(Computable::angle(&cos, &sin, cx)?, digits, cx)?;
                }
            }
            // A root has no derivative at zero, so there a multiplicity has no meaning.
            Role::Root { .. } if coordinate.in_field.as_ref().is_some_and(|c| c.is_zero()) => point.multiplicity = None,
            _ => {}
        }
    }
    point.coordinates.truncate(problem.home.arity());
    point.is_real = point.is_real.map(|_| point.coordinates.iter().all(Coordinate::is_real));
    Ok(point)
}

/// With the angles of each cosine that stood alone, in their ranges, and in order.
pub fn finished(
    problem: &Problem,
    points: Vec<Point>,
    ranges: &Ranges,
    digits: usize,
    cx: &Context,
) -> Result<Vec<Point>> {
    let mut unfolded = Vec::new();
    for point in points {
        let angles = problem.folded.iter().map(|&v| angles_with_cosine(&point.coordinates[v], digits, cx));
        let angles: Vec<_> = angles.try_collect()?;
        // The cosine has no derivative at 0 and π, where each of its values stands for two.
        let doubled = angles.iter().filter(|own| own.len() == 1).count();
        cx.afford(500.0 * (unfolded.len() as f64 + (angles.len() as f64).exp2()), "number of solutions")?;
        for choice in angles.into_iter().multi_cartesian_product() {
            let mut point = Point { multiplicity: point.multiplicity.map(|times| times << doubled), ..point.clone() };
            problem.folded.iter().zip(choice).for_each(|(&v, angle)| point.coordinates[v] = angle);
            unfolded.push(point);
        }
    }
    sorted(ranges.turned(unfolded, digits, cx)?, cx)
}

fn angles_with_cosine(cos: &Coordinate, digits: usize, cx: &Context) -> Result<Vec<Coordinate>> {
    let cos = cos.to_real(cx)?.expect("only real points count");
    let Some(sin) = cos.complement(cx)? else { return Ok(Vec::new()) };
    let angle = Computable::angle(&cos, &sin, cx)?;
    let opposite = (!sin.is_plainly_zero()).then(|| angle.neg());
    opposite.into_iter().chain([angle]).map(|angle| Coordinate::of_real(angle, digits, cx)).collect()
}

/// The real points in ascending order, and then the others as they come.
pub fn sorted(points: Vec<Point>, cx: &Context) -> Result<Vec<Point>> {
    let is_before = |a: &Point, b: &Point| {
        let orderings = a.coordinates.iter().zip(&b.coordinates).map(|(a, b)| a.rank(b, cx));
        orderings.process_results(|mut all| all.find(|order| order.is_ne()).is_some_and(|order| order.is_lt()))
    };
    let (unsorted, others): (Vec<_>, Vec<_>) = points.into_iter().partition(|point| point.is_real == Some(true));
    // By insertion, since a comparison can be stopped.
    let mut real: Vec<Point> = Vec::new();
    for point in unsorted {
        let mut places = 0..real.len();
        while !places.is_empty() {
            let middle = places.start.midpoint(places.end);
            places = if is_before(&point, &real[middle])? { places.start..middle } else { middle + 1..places.end };
        }
        real.insert(places.start, point);
    }
    Ok([real, others].concat())
}
