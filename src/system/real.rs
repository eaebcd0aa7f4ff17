//! The real solutions of a problem where they are infinitely many: intervals, pieces, samples and extrema.

use super::pieces::at_home;
use super::points::{solution, sorted};
use super::translation::Flat;
use super::{Answer, Clause, Expression, Problem, Relation, Role, System};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::reals::{self, Candidate, Closure, End, Formula, Interval, Minimum};
use crate::algebra::solve::computable::Computable;
use crate::algebra::solve::{AlgebraicNumber, Coordinate, Piece, Point, Solutions};
use crate::algebra::tower::Scalar;
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Arc;

/// A condition is shown unless so much work proves it needless: some hundredths of a second.
const WORK_FOR_A_CONDITION: u64 = 1 << 24;

/// A problem without parameters, whose field and numbers are real.
pub struct Real<'a> {
    pub problem: &'a Problem,
    flat: Flat,
    /// For each of its compounds.
    pub choices: Vec<Formula>,
    pub formula: Formula,
    digits: usize,
    cx: &'a Context,
}

pub enum Extremum {
    Infeasible,
    Unbounded,
    Approached(Coordinate),
    Taken(Coordinate, Answer),
}

/// A place where an extremum could be, and the value there.
pub type Tried = (Answer, Coordinate);

impl<'a> Real<'a> {
    pub fn new(problem: &'a Problem, digits: usize, cx: &'a Context) -> Result<Self> {
        let flat = Flat::new(&problem.ring, cx)?;
        let choices = problem.choices(&flat, cx)?;
        Ok(Self { problem, formula: problem.formula(&flat, &choices, cx)?, flat, choices, digits, cx })
    }

    pub fn ring(&self) -> &Ring {
        &self.flat.ring
    }

    fn is_over_q(&self) -> bool {
        self.flat.ring.arity() == self.problem.ring.arity()
    }

    /// At a real point of the problem's ring.
    pub fn holds_at(&self, formula: &Formula, point: &Point) -> Result<bool> {
        let sign = |f: &Poly| point.evaluate(&self.flat.raise(f, self.cx)?, self.cx)?.sign(self.cx);
        formula.holds(&mut |f| Ok(sign(f)?.expect("the point is real")))
    }

    /// Those on some prime pieces, beside some points that are known to be solutions.
    pub fn on_pieces(&self, pieces: &[Piece], points: Vec<Point>) -> Result<Answer> {
        let lowered = |Piece { dimension, ideal }: &Piece| {
            if self.is_over_q() {
                return Ok(Piece { dimension: *dimension, ideal: ideal.reordered(self.ring()) });
            }
            let generators = ideal.generators().iter().map(|f| self.flat.lower(f, self.cx));
            let generators = generators.chain(self.flat.definitions(self.cx)?.equations().into_iter().map(Ok));
            Ok(Piece {
                dimension: *dimension,
                ideal: Ideal::new(self.ring(), generators.try_collect()?).tidied(self.cx)?,
            })
        };
        let closure = reals::closure(pieces.iter().map(lowered).try_collect()?, &self.formula, self.digits, self.cx)?;
        self.described(closure, points)
    }

    fn described(&self, Closure { pieces, points }: Closure, known: Vec<Point>) -> Result<Answer> {
        let Self { problem, cx, .. } = *self;
        let found = points.iter().map(|point| solution(problem, point, self.digits, cx));
        let mut points: Vec<_> = known.into_iter().map(Ok).chain(found).try_collect()?;
        let mut kept: Vec<(Piece, System)> = Vec::new();
        // Pieces that differ only in the values of their roots are one piece at home.
        let may_merge = problem.stand_ins.iter().any(|stand_in| matches!(stand_in.role, Role::Root { .. }))
            && !problem.stand_ins.iter().any(|stand_in| matches!(stand_in.role, Role::Cosine));
        'pieces: for piece in &pieces {
            let Some((piece, conditions)) = self.piece_at_home(piece)? else { continue };
            for (larger, own) in kept.iter_mut().filter(|_| may_merge) {
                if piece.ideal.contains_ideal(&larger.ideal, cx)? {
                    *own = problem.all_but_polynomial_equations();
                    continue 'pieces;
                }
            }
            kept.push((piece, conditions));
        }
        for (piece, conditions) in kept.iter_mut().filter(|_| may_merge) {
            for place in (0..points.len()).rev() {
                let numbers = points[place].coordinates.iter().map(|value| value.number().cloned()).collect_vec();
                let is_zero =
                    |f: &Poly| AlgebraicNumber::value_of(f, &numbers, cx)?.map_or(Ok(false), |value| value.is_zero(cx));
                if piece.ideal.generators().iter().map(is_zero).process_results(|mut all| all.all(|is| is))? {
                    points.remove(place);
                    *conditions = problem.all_but_polynomial_equations();
                }
            }
        }
        let (pieces, conditions) = kept.into_iter().unzip();
        Ok(Answer {
            solutions: Solutions { points: sorted(points, cx)?, pieces, triangular: None },
            conditions,
            intervals: Vec::new(),
        })
    }

    fn piece_at_home(&self, Piece { dimension, ideal }: &Piece) -> Result<Option<(Piece, System)>> {
        let Self { problem, cx, .. } = *self;
        let raised = match self.is_over_q() {
            true => ideal.reordered(&problem.ring),
            false => {
                Ideal::new(&problem.ring, ideal.generators().iter().map(|f| self.flat.raise(f, cx)).try_collect()?)
            }
        };
        let constants = self.flat.definitions(cx)?.and(problem.constants(&self.flat, cx)?);
        let cuts = |zeros: &[Poly], formula: &Formula| {
            let equations: Vec<_> = zeros.iter().map(|g| self.flat.atom(g, Relation::Equal, cx)).try_collect()?;
            let cut_off = Formula::all(equations).and(constants.clone()).and(formula.negated());
            Ok(cx.within(WORK_FOR_A_CONDITION, &|cx| reals::exists(&cut_off, self.ring(), cx))?.unwrap_or(true))
        };
        let raised = raised.tidied(cx)?;
        let piece = Piece { dimension: *dimension, ideal: raised.clone() };
        let Some((piece, mut conditions)) =
            at_home(problem, &piece, &|zeros, f, relation| cuts(zeros, &self.flat.atom(f, relation, cx)?), cx)?
        else {
            return Ok(None);
        };
        for (compound, choice) in problem.compounds.iter().zip(&self.choices) {
            conditions.compounds.extend(cuts(raised.generators(), choice)?.then(|| compound.clone()));
        }
        Ok(Some((piece, conditions)))
    }

    /// The problem has one unknown.
    pub fn on_line(&self) -> Result<Answer> {
        self.line_of(&self.formula)
    }

    fn line_of(&self, formula: &Formula) -> Result<Answer> {
        let coordinate = |number: &AlgebraicNumber| Coordinate::of(number.clone(), self.digits, self.cx);
        let intervals = match self.problem.sine_of(0) {
            Some(sine) => self.arcs(formula, sine)?,
            None => {
                let projected = Formula::exists((1..self.ring().arity()).collect(), formula.clone());
                reals::intervals(&projected, 0, self.ring(), self.cx)?
                    .iter()
                    .map(|part| part.map(&coordinate))
                    .try_collect()?
            }
        };
        Ok(Answer::on_line(intervals, self.problem.all_but_polynomial_equations()))
    }

    /// Of an angle in (-π, π]. The tangent of its half rises through all numbers as it goes from -π to π.
    fn arcs(&self, formula: &Formula, sine: usize) -> Result<Vec<Interval<Coordinate>>> {
        let Self { digits, cx, .. } = *self;
        let u = self.ring().arity();
        let ring = &self
            .ring()
            .with_variables([self.ring().variables(), &self.ring().fresh_names("u", 1)].concat(), Order::DegRevLex);
        let formula = formula.renamed(ring, &Some);
        let [one, square] = [ring.one(), ring.variable(u).pow(2, cx)?];
        let (numerators, denominator) = ([&one - &square, ring.variable(u).scale(&Scalar::Small(2))], &one + &square);
        let ties = [0, sine]
            .into_iter()
            .zip(&numerators)
            .map(|(v, above)| Ok(&ring.variable(v).mul(&denominator, cx)? - above));
        let tied = formula.and(Formula::all_zero(&ties.collect::<Result<Vec<_>>>()?));
        let angle = |tangent: &AlgebraicNumber| {
            let values = vec![Some(tangent.clone()); u + 1];
            let value = |f: &Poly| Ok(AlgebraicNumber::value_of(f, &values, cx)?.expect("its variable has a value"));
            let [cos, sin] = numerators.each_ref().map(|above| value(above)?.mul(&value(&denominator)?.inv(cx)?, cx));
            Coordinate::of_angle(cos?, sin?, digits, cx)
        };
        let arcs = reals::intervals(&Formula::exists((0..u).collect(), tied), u, ring, cx)?;
        let mut arcs: Vec<_> = arcs.iter().map(|part| part.map(&angle)).try_collect()?;
        let has_pi =
            reals::exists(&formula.and(Formula::atom(&(&ring.variable(0) + &one), Relation::Equal)), ring, cx)?;
        let [minus_pi, pi] = [Computable::pi().neg(), Computable::pi()].map(|end| Coordinate::of_real(end, digits, cx));
        let (minus_pi, pi) = (minus_pi?, pi?);
        match arcs.last_mut() {
            Some(Interval::Between([None, None])) if has_pi => return Ok(arcs),
            Some(Interval::Between([_, high @ None])) => *high = Some(End { at: pi, is_included: has_pi }),
            _ => arcs.extend(has_pi.then_some(Interval::Point(pi))),
        }
        if let Some(Interval::Between([low @ None, _])) = arcs.first_mut() {
            *low = Some(End { at: minus_pi, is_included: false });
        }
        Ok(arcs)
    }

    /// At least one point in each connected part.
    pub fn samples(&self) -> Result<Answer> {
        let Self { problem, digits, cx, .. } = *self;
        let mut points: Vec<Point> = Vec::new();
        for numbers in reals::samples(&self.formula, self.ring(), cx)? {
            let coordinates = numbers.into_iter().map(|number| Coordinate::of(number, digits, cx)).try_collect()?;
            let point = solution(problem, &Point { coordinates, multiplicity: None, is_real: Some(true) }, digits, cx)?;
            if !points.iter().map(|known| known.equals(&point, cx)).process_results(|mut all| all.any(|is| is))? {
                points.push(point);
            }
        }
        Ok(Solutions { points: sorted(points, cx)?, ..Solutions::default() }.into())
    }

    /// Its objective, or for a maximum the opposite.
    pub(super) fn minimized(&self, is_maximum: bool) -> Result<Poly> {
        let (objective, _) = self.problem.objective.as_ref().expect("the problem has an objective");
        self.flat.lower(objective, self.cx).map(|f| if is_maximum { -&f } else { f })
    }

    /// Of its objective. `tried` gets the critical points, if it is given.
    pub fn extremum(&self, is_maximum: bool, tried: Option<&mut Vec<Tried>>) -> Result<Extremum> {
        let Self { problem, digits, cx, .. } = *self;
        let (_, typed) = problem.objective.as_ref().expect("the problem has an objective");
        let f = self.minimized(is_maximum)?;
        let value = |least: &AlgebraicNumber| {
            Coordinate::of(if is_maximum { least.neg(cx)? } else { least.clone() }, digits, cx)
        };
        let (minimum, candidates) = reals::minimum(&f, &self.formula, digits, cx)?;
        if let Some(tried) = tried {
            for candidate in candidates {
                let there = value(candidate.value())?;
                let place = match candidate {
                    Candidate::Point(point, _) => Closure { pieces: Vec::new(), points: vec![point] },
                    Candidate::Piece(piece, _) => Closure { pieces: vec![piece], points: Vec::new() },
                };
                tried.push((self.described(place, Vec::new())?, there));
            }
        }
        Ok(match minimum {
            Minimum::Infeasible => Extremum::Infeasible,
            Minimum::Unbounded => Extremum::Unbounded,
            Minimum::Infimum(least) => Extremum::Approached(value(&least)?),
            Minimum::Taken(least, places) => {
                let best = value(&least)?;
                let mut answer = match problem.home.arity() == 1 && !places.pieces.is_empty() {
                    true => self.line_of(&self.formula.and(Formula::equal_to(&f, &least, cx)?))?,
                    false => self.described(places, Vec::new())?,
                };
                // A piece over Q also holds the points with the conjugate values.
                if best.quadratic.as_ref().is_none_or(|quadratic| !quadratic.b.is_zero()) {
                    let right = Expression::Number(Arc::new(best.clone()));
                    let is_best = Clause { left: typed.clone(), relation: Relation::Equal, right };
                    answer.conditions.iter_mut().for_each(|conditions| conditions.clauses.push(is_best.clone()));
                }
                Extremum::Taken(best, answer)
            }
        })
    }
}
