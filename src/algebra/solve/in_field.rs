//! The points whose coordinates lie in the field, one variable after the other.

use super::points::{Coordinate, Exact, Point};
use crate::arrange::Arranged;
use crate::factor::roots;
use crate::ideal::Ideal;
use crate::integer::Int;
use crate::poly::Poly;
use crate::tower::{CoefficientField, Scalar};
use crate::{Context, Result};
use itertools::Itertools;

/// If there are infinitely many points in the algebraic closure, the field must be finite, and they have no
/// multiplicity.
pub fn points(ideal: &Ideal, cx: &Context) -> Result<Vec<Point>> {
    let basis = ideal.graded_basis(cx)?;
    let mut search =
        Search { counts: basis.is_zero_dimensional(), values: vec![None; ideal.ring().arity()], found: Vec::new(), cx };
    search.extend(&ideal.reordered(basis.ring()))?;
    Ok(search.found)
}

struct Search<'a> {
    counts: bool,
    values: Vec<Option<Scalar>>,
    found: Vec<Point>,
    cx: &'a Context,
}

impl Search<'_> {
    /// The ideal says that each variable has the value chosen so far.
    fn extend(&mut self, ideal: &Ideal) -> Result<()> {
        let cx = self.cx;
        let ring = ideal.ring();
        let basis = ideal.basis(self.cx)?;
        if basis.is_unit() {
            return Ok(());
        }
        let Some(open) = self.values.iter().rposition(Option::is_none) else {
            let coordinate = |value: &Scalar| Coordinate {
                in_field: Some(value.clone()),
                quadratic: None,
                decimals: None,
                degrees: None,
                exact: Exact::Element(ring.constant(value.clone())),
            };
            let coordinates = self.values.iter().flatten().map(coordinate).collect();
            let multiplicity = usize::try_from(basis.dimension_and_degree(cx)?.1).ok().filter(|_| self.counts);
            self.found.push(Point { coordinates, multiplicity, is_real: None });
            cx.report(format!("{} points found", self.found.len()));
            return Ok(());
        };
        let (x, choices): (usize, Vec<(Scalar, u32)>) = match basis.independent_set(cx)?.first() {
            Some(&free) => {
                let size = ring.field().size().and_then(|size| u64::try_from(size).ok()).unwrap_or(0);
                (free, (0..size).map(|index| (ring.field().element(&Int::from(index)), 1)).collect())
            }
            None => (open, roots(&basis.eliminant(open, cx)?, open, cx)?),
        };
        for (value, power) in choices {
            // With the power that the eliminant has, the points keep their multiplicities.
            let equation =
                (&ring.variable(x) - &ring.constant(value.clone())).pow(if self.counts { power } else { 1 }, cx)?;
            let is_known = basis.polys().contains(&equation);
            let generators = basis.polys().iter().cloned().chain([equation]);
            self.values[x] = Some(value);
            self.extend(&if is_known { ideal.clone() } else { Ideal::new(ring, generators.collect::<Vec<Poly>>()) })?;
        }
        self.values[x] = None;
        Ok(())
    }
}

/// By their coordinates as they are shown, each once.
pub fn sorted(points: Vec<Point>, field: &dyn CoefficientField) -> Vec<Point> {
    let shown = |point: &Point| {
        point.coordinates.iter().flat_map(|c| &c.in_field).map(|c| field.representative(c)).collect_vec()
    };
    let order =
        |a: &Point, b: &Point| shown(a).iter().zip(&shown(b)).map(|(a, b)| a.rank(b)).find(|order| order.is_ne());
    points
        .into_iter()
        .arranged_by(|a, b| order(a, b).unwrap_or(std::cmp::Ordering::Equal))
        .dedup_by(|a, b| a.coordinates == b.coordinates)
        .collect()
}
