//! A system with constants, solved by way of one nearby in which they are random fractions.
//!
//! Each solution of that one is lifted to the true constants, and proved there. What is exactly zero at random values is
//! zero at all values. No system has more isolated solutions than its random neighbours, so none of those is missed.

use super::constants::Generic;
use super::lifting::{Lifter, with_zeros_of};
use super::points::{finished, solution};
use super::ranges::Ranges;
use super::real::{Extremum, Real};
use super::solving::{candidates, conjugated};
use super::translation::circle;
use super::{Answer, Problem, Relation};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Order, Poly, Term};
use crate::algebra::reals::{self, Minimum};
use crate::algebra::solve::computable::{Complex, Zero};
use crate::algebra::solve::{AlgebraicNumber, Coordinate, Point, Solutions, Wanted};
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use std::cmp::Ordering;
use std::iter::repeat;
use std::sync::Arc;

/// Of the fractions, in each attempt. Longer ones are needed where two solutions are close.
const BITS: [usize; 3] = [42, 168, 672];
/// For showing that the true constants are not special: some hundredths of a second.
const WORK_FOR_GENERICITY: u64 = 1 << 24;
const ALL: Wanted = Wanted { digits: 10, is_real: false };

struct Attempt<'a> {
    generic: &'a Generic,
    problem: &'a Problem,
    lifter: Lifter<'a>,
    /// The points at other random values, which are found when they are first needed.
    others: Option<Vec<Point>>,
    search: &'a dyn Fn() -> Result<Vec<Point>>,
    digits: usize,
    cx: &'a Context,
}

/// Nothing if the solutions are infinitely many. The system has no `or` and no `not`.
pub fn solve(generic: &Generic, ranges: &Ranges, wanted: Wanted, cx: &Context) -> Result<Option<Answer>> {
    let problem = &Problem::of(&generic.system, cx)?.folded(ranges, cx)?;
    let is_real = wanted.is_real || problem.is_real;
    // What is not real is only to be shown to stay so, and then a point will do for its conjugate too.
    let is_halved = is_real && generic.system.has_real_numbers();
    'attempts: for bits in BITS {
        let nearby =
            || candidates(&Problem::of(&generic.at(&generic.nearby(bits, cx)?), cx)?.folded(ranges, cx)?, ALL, cx);
        let Solutions { points: found, pieces, .. } = nearby()?;
        if !pieces.is_empty() {
            return Ok(None);
        }
        let search = &|| Ok(nearby()?.points);
        let mut attempt = Attempt::new(generic, problem, search, wanted.digits, cx)?;
        attempt.check_genericity(&found)?;
        let mut zeros: Vec<Arc<Zero>> = Vec::new();
        let mut points = Vec::new();
        for candidate in &found {
            if conjugated(problem, candidate, cx)?.is_some() || is_halved && side(candidate).is_lt() {
                continue;
            }
            let lifter = &attempt.lifter;
            let zero =
                lifter.lift(lifter.equations.clone(), &lifter.start_at(&candidate.coordinates)?, 3 * bits + 2)?;
            let Some(zero) = zero else { continue 'attempts };
            let mirrors = zeros.iter().chain([&zero]).filter(|_| is_halved && side(candidate).is_gt());
            for (other, mirrored) in zeros.iter().zip(repeat(false)).chain(mirrors.zip(repeat(true))) {
                if !zero.is_apart_from(other, mirrored, cx)? {
                    continue 'attempts;
                }
            }
            if (!is_real || problem.is_real_point(candidate)) && attempt.meets_conditions(candidate, &zero)? {
                points.push(attempt.point(candidate, &zero)?);
            }
            zeros.push(zero);
        }
        let points = finished(problem, points, ranges, wanted.digits, cx)?;
        return Ok(Some(Solutions { points, ..Solutions::default() }.into()));
    }
    Err(Error::Undecided)
}

/// The sign of its first imaginary part that is not zero.
fn side(point: &Point) -> Ordering {
    let signs = point.coordinates.iter().flat_map(|value| &value.decimals).map(|[_, im]| im.digits.cmp(&0.into()));
    signs.fold(Ordering::Equal, Ordering::then)
}

/// The first clause of the system gives the objective. It is found at two sets of values, which must agree.
pub fn extremum(generic: &Generic, is_maximum: bool, digits: usize, cx: &Context) -> Result<Extremum> {
    let bits = BITS[1];
    let problem = &Problem::with_objective(&generic.system, cx)?;
    let (objective, _) = problem.objective.as_ref().expect("the problem has an objective");
    let nearby = || {
        let nearby = Problem::with_objective(&generic.at(&generic.nearby(bits, cx)?), cx)?;
        let real = Real::new(&nearby, ALL.digits, cx)?;
        Ok(reals::minimum(&real.minimized(is_maximum)?, &real.formula, ALL.digits, cx)?.0)
    };
    let number = |least: AlgebraicNumber| Coordinate::of(if is_maximum { least.neg(cx)? } else { least }, digits, cx);
    let (least, places, other_least, others) = match [nearby()?, nearby()?] {
        [Minimum::Infeasible, Minimum::Infeasible] => return Ok(Extremum::Infeasible),
        [Minimum::Unbounded, Minimum::Unbounded] => return Ok(Extremum::Unbounded),
        [Minimum::Infimum(a), Minimum::Infimum(b)] if a.equals(&b, cx)? => return number(a).map(Extremum::Approached),
        [Minimum::Taken(a, places), Minimum::Taken(b, others)] if places.pieces.is_empty() => {
            (a, places.points, b, others.points)
        }
        [Minimum::Infimum(_), Minimum::Infimum(_)] | [Minimum::Taken(..), Minimum::Taken(..)] => {
            return Err(Error::NotAlgebraic);
        }
        _ => return Err(Error::Undecided),
    };
    let search = &|| Ok(others.clone());
    let mut attempt = Attempt::new(generic, problem, search, digits, cx)?;
    let lift_all =
        |places: &[Point]| places.iter().map(|place| attempt.critical_point(place, objective, 3 * bits)).collect();
    let (zeros, other_zeros): (Result<Vec<_>>, Result<Vec<_>>) = (lift_all(&places), lift_all(&others));
    let (zeros, other_zeros) = (zeros?, other_zeros?);
    let pairs = zeros.iter().cartesian_product(&other_zeros).map(|(a, b)| a.is_apart_from(b, false, cx));
    let matches = pairs.process_results(|all| all.filter(|is_apart| !is_apart).count())?;
    if zeros.len() != other_zeros.len() || matches != zeros.len() {
        return Err(Error::Undecided);
    }
    let value = match least.equals(&other_least, cx)? {
        true => number(least)?,
        false => Coordinate::of_complex(attempt.lifter.value(objective, &zeros[0])?, digits, cx)?,
    };
    let points = places.iter().zip(&zeros).map(|(place, zero)| attempt.point(place, zero)).try_collect()?;
    let points = finished(problem, points, &Ranges::default(), digits, cx)?;
    Ok(Extremum::Taken(value, Solutions { points, ..Solutions::default() }.into()))
}

impl<'a> Attempt<'a> {
    fn new(
        generic: &'a Generic,
        problem: &'a Problem,
        search: &'a dyn Fn() -> Result<Vec<Point>>,
        digits: usize,
        cx: &'a Context,
    ) -> Result<Self> {
        Ok(Self {
            generic,
            problem,
            lifter: Lifter::new(problem, Some(generic), cx)?,
            others: None,
            search,
            digits,
            cx,
        })
    }

    fn meets_conditions(&self, candidate: &Point, zero: &Arc<Zero>) -> Result<bool> {
        for condition in &self.problem.conditions {
            let value = candidate.evaluate(&condition.f, self.cx)?;
            let holds = if value.is_zero(self.cx)? {
                condition.relation.allows(Ordering::Equal)
            } else {
                let is_comparable = condition.relation == Relation::Unequal || value.sign(self.cx)?.is_some();
                is_comparable && self.lifter.holds(condition, zero)?
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Lagrange's condition: there the objective's gradient depends on those of the equations and of the conditions that
    /// are zero.
    fn critical_point(&self, place: &Point, objective: &Poly, precision: usize) -> Result<Arc<Zero>> {
        let Self { lifter, cx, .. } = self;
        let mut polys = lifter.equations.polys.clone();
        for condition in &self.problem.conditions {
            if place.evaluate(&condition.f, cx)?.is_zero(cx)? {
                polys.push(lifter.flat.lower(&condition.f, cx)?);
            }
        }
        let start = lifter.start_at(&place.coordinates)?;
        let with_objective = lifter.with_polys([&polys[..], &[lifter.flat.lower(objective, cx)?]].concat());
        polys.extend(with_objective.deflation(&start, precision, cx)?);
        lifter.lift(lifter.with_polys(polys), &start, precision)?.ok_or(Error::Undecided)
    }

    fn point(&mut self, candidate: &Point, zero: &Arc<Zero>) -> Result<Point> {
        let values = candidate.coordinates.iter().take(self.problem.ring.arity()).enumerate();
        let coordinates = values.map(|(v, value)| self.coordinate(v, value, zero)).try_collect()?;
        let mut point = solution(self.problem, &Point { coordinates, ..*candidate }, self.digits, self.cx)?;
        point.coordinates.truncate(self.generic.home.arity());
        Ok(point)
    }

    /// One that is the same at other values does not depend on the constants, and stays exact.
    fn coordinate(&mut self, v: usize, nearby: &Coordinate, zero: &Arc<Zero>) -> Result<Coordinate> {
        let cx = self.cx;
        let is_constant = (self.generic.home.arity()..self.problem.home.arity()).contains(&v);
        let exact = nearby.to_complex(cx)?.expect("a point is made of complex numbers");
        if is_constant || exact.parts().iter().all(|part| part.is_plainly_zero()) {
            return Ok(nearby.clone());
        } else if zero.may_have(v, &exact, cx)? {
            if self.others.is_none() {
                self.others = Some((self.search)()?);
            }
            for other in self.others.iter().flatten() {
                if other.coordinates[v].equals(nearby, cx)? {
                    return nearby.with_digits(self.digits, cx);
                }
            }
        }
        let z = with_zeros_of(zero.coordinate(v), nearby);
        // A relation among algebraic constants may make it rational, which the exact route will show.
        if self.generic.is_algebraic() && z.re.seeming_rational(cx)?.is_some() && z.im.seeming_rational(cx)?.is_some() {
            return Err(Error::Undecided);
        }
        Coordinate::of_complex(z, self.digits, cx)
    }

    /// At special values of the constants there could be further solutions, which no nearby ones lead to. That is ruled
    /// out by Bézout's bound, by the transcendence of π, or by [`Self::is_generic`]. A square system that has solutions
    /// goes without the last if it takes long.
    fn check_genericity(&self, found: &[Point]) -> Result<()> {
        let equations = &self.lifter.equations;
        let degree = |f: &Poly| {
            let in_unknowns =
                |term: &Term| equations.unknowns.iter().map(|&v| term.monomial.exponents()[v]).sum::<u32>();
            f.terms().iter().map(in_unknowns).max().map_or(0.0, f64::from)
        };
        let is_square = equations.polys.len() == equations.unknowns.len() && !found.is_empty();
        let count: usize = found.iter().filter_map(|point| point.multiplicity).sum();
        if self.generic.is_only_pi() || is_square && equations.polys.iter().map(degree).product::<f64>() == count as f64
        {
            return Ok(());
        }
        let (problem, generic) = (self.problem, self.generic);
        let check = |cx: &Context| is_generic(problem, generic, cx);
        let is_generic = if is_square { self.cx.within(WORK_FOR_GENERICITY, &check)? } else { Some(check(self.cx)?) };
        if is_generic == Some(false) { Err(Error::Undecided) } else { Ok(()) }
    }
}

/// Under an order that puts the constants last, a basis stays one at all values where its leading coefficients are not
/// zero (Kalkbrener). So it has as many solutions there as in general.
fn is_generic(problem: &Problem, generic: &Generic, cx: &Context) -> Result<bool> {
    let ideal = problem.with_inverses(cx)?;
    let flat = super::translation::Flat::new(ideal.ring(), cx)?;
    let (first, count) = (generic.home.arity(), generic.constants.len());
    let n = flat.ring.arity() - count;
    let place = |v: usize| {
        Some(if v < first {
            v
        } else if v < first + count {
            v - first + n
        } else {
            v - count
        })
    };
    let mut names = flat.ring.variables().to_vec();
    names[first..].rotate_left(count);
    let ring = flat.ring.with_variables(names, Order::Block(vec![(Order::DegRevLex, n), (Order::DegRevLex, count)]));
    let circles = generic.circles(cx)?.into_iter().map(|[c, s]| circle(&ring, n + c, n + s)).collect_vec();
    let roots = Lifter::new(problem, None, cx)?.equations.polys[problem.ideal().generators().len()..].to_vec();
    let shift = flat.ring.arity() - flat.roots().len() - problem.ring.arity();
    let roots = roots.iter().map(|f| f.renamed(&ring, |v| place(v + shift)));
    let generators = ideal.generators().iter().map(|f| Ok(flat.lower(f, cx)?.renamed(&ring, place)));
    let generators = generators.chain(roots.chain(circles.iter().cloned()).map(Ok)).collect::<Result<_>>()?;
    let mut are_nonzero = true;
    for g in Ideal::new(&ring, generators).basis(cx)?.polys().iter().filter(|g| !circles.contains(g)) {
        let leads = g.terms().iter().take_while(|term| term.monomial.exponents()[..n] == g.lm().exponents()[..n]);
        let lc = Poly::from_sorted(&ring, leads.cloned().collect()).renamed(&ring, |v| (v >= n).then_some(v));
        let is_nonzero = match Complex::value_of(&lc, &|v| generic.constants[v - n].clone().into()).is_zero(cx) {
            Err(Error::Undecided) => false,
            is_zero => !is_zero?,
        };
        if is_nonzero && g.lm().exponents()[..n].iter().all(|&e| e == 0) {
            return Ok(true);
        }
        are_nonzero &= is_nonzero;
    }
    Ok(are_nonzero)
}
