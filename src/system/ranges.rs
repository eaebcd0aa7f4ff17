//! What a system says of its angles themselves, as `0 < a < b < pi/2` does. The rest of it knows an angle only up to whole
//! turns, so these clauses choose the turns of each solution.

use super::constants::constant;
use super::linear::Linear;
use super::points::sorted;
use super::{Answer, Clause, Expression, Relation, System};
use crate::algebra::integer::Int;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::reals::{End, Interval};
use crate::algebra::solve::computable::Computable;
use crate::algebra::solve::{Coordinate, Point};
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use num_integer::Integer;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The bytes that an angle takes, with its discs.
const BYTES_OF_AN_ANGLE: f64 = 2000.0;

type Ends = [Option<End<Computable>>; 2];

#[derive(Default, Clone)]
pub struct Ranges {
    /// How each must compare with zero. An equation has whole coefficients, and holds already up to whole turns.
    clauses: Vec<(Linear, Relation)>,
    /// For each angle of those, ends that it lies between.
    ends: BTreeMap<usize, Ends>,
    typed: Vec<Clause>,
}

fn turns(count: &Int) -> Computable {
    Computable::pi_times((&(count << 1usize)).into())
}

impl Ranges {
    /// With the rest of the system. A clause that is not of the first degree in the angles alone stays there, and so do
    /// so many first ones.
    pub fn of(system: &System, first: usize, cx: &Context) -> Result<(Self, System)> {
        let (mut ranges, angles) = (Self::default(), system.angles());
        let mut rest = System { clauses: system.clauses[..first].to_vec(), ..system.clone() };
        for clause @ Clause { left, relation, right } in &system.clauses[first..] {
            let is_of_angles = !angles.is_empty()
                && [left, right].iter().flat_map(|side| side.variables()).all(|v| angles.contains(&v));
            let sides = if is_of_angles { Linear::of(left, cx)?.zip(Linear::of(right, cx)?) } else { None };
            match sides.map(|(left, right)| left.sub(&right)).filter(|f| !f.coefficients.is_empty()) {
                Some(f) if *relation != Relation::Equal => ranges.clauses.push((f, *relation)),
                Some(f) if let Some(f) = with_whole_coefficients(&f, cx)? => {
                    let sides = f.cos_and_sin(&system.ring, cx)?.into_iter().flatten().zip([1, 0]);
                    let right = |n| system.ring.constant(system.ring.field().integer(n)).into();
                    rest.clauses.extend(sides.map(|(left, n)| Clause { left, relation: *relation, right: right(n) }));
                    ranges.clauses.push((f, *relation));
                }
                _ => {
                    rest.clauses.push(clause.clone());
                    continue;
                }
            }
            ranges.typed.push(clause.clone());
        }
        ranges.find_ends(cx)?;
        Ok((ranges, rest))
    }

    pub fn is_empty(&self) -> bool {
        self.clauses.is_empty()
    }

    /// Whether an angle is compared with a number that is no multiple of π, as it would be by one who thinks in degrees.
    pub fn plain_bound(&self) -> Option<Computable> {
        let is_plain = |f: &&Linear| f.coefficients.values().chain([&f.constant]).all(|c| c.as_rational().is_some());
        let bounds = self.clauses.iter().map(|(f, _)| f).filter(is_plain).map(|f| f.constant.clone());
        bounds.into_iter().find(|bound| !bound.is_plainly_zero())
    }

    /// An angle that has no range gets the turn around this value.
    pub fn centre(&mut self, v: usize, value: &Computable) {
        if !self.ends.contains_key(&v) {
            self.bound(v, 0, End { at: value.sub(&Computable::pi()), is_included: false });
            self.bound(v, 1, End { at: value.add(&Computable::pi()), is_included: true });
        }
    }

    fn bound(&mut self, v: usize, side: usize, end: End<Computable>) {
        let relations = [[Relation::Greater, Relation::AtLeast], [Relation::Less, Relation::AtMost]];
        let f = Linear::variable(v).sub(&Linear::number(end.at.clone()));
        self.clauses.push((f, relations[side][usize::from(end.is_included)]));
        self.ends.entry(v).or_default()[side] = Some(end);
    }

    /// An angle with one end gets the whole turn from there, and one with none gets (-π, π], unless an equation gives it
    /// from the others.
    fn find_ends(&mut self, cx: &Context) -> Result<()> {
        let angles = self.clauses.iter().flat_map(|(f, _)| f.coefficients.keys().copied());
        self.ends = angles.map(|v| (v, Ends::default())).collect();
        self.derive_ends(|relation| relation != Relation::Unequal, cx)?;
        for v in self.ends.keys().copied().collect_vec() {
            let opposite = |End { at, is_included }: End<Computable>, count: i8| End {
                at: at.add(&turns(&count.into())),
                is_included: !is_included,
            };
            match self.ends[&v].clone() {
                [Some(_), Some(_)] => continue,
                [Some(low), None] => self.bound(v, 1, opposite(low, 1)),
                [None, Some(high)] => self.bound(v, 0, opposite(high, -1)),
                [None, None] => {
                    self.ends.remove(&v);
                    self.centre(v, &Computable::integer(0));
                }
            }
            self.derive_ends(|relation| relation == Relation::Equal, cx)?;
        }
        Ok(())
    }

    /// Each missing end that follows from one clause and the ends of its other angles.
    fn derive_ends(&mut self, is_used: fn(Relation) -> bool, cx: &Context) -> Result<()> {
        // Each is at most zero.
        let mut bounds = Vec::new();
        for (f, relation) in self.clauses.iter().filter(|(_, relation)| is_used(*relation)) {
            let is_included = relation.allows(Ordering::Equal);
            bounds.extend((!relation.allows(Ordering::Greater)).then(|| (f.clone(), is_included)));
            bounds.extend((!relation.allows(Ordering::Less)).then(|| (f.times(&Computable::integer(-1)), is_included)));
        }
        for (f, is_included) in bounds.iter().cycle().take(bounds.len() * self.ends.len()) {
            // The side at which each term is least.
            let sides = f.coefficients.iter().map(|(v, c)| Ok((*v, usize::from(c.sign(cx)?.is_lt()))));
            let sides: BTreeMap<_, _> = sides.collect::<Result<_>>()?;
            for (v, c) in &f.coefficients {
                let least = |w: &usize| self.ends[w][sides[w]].as_ref();
                let Some(others) = sides.keys().filter(|w| *w != v).map(least).collect::<Option<Vec<_>>>() else {
                    continue;
                };
                if self.ends[v][1 - sides[v]].is_none() {
                    let rest =
                        f.at(&|w| least(&w).filter(|_| w != *v).map_or(Computable::integer(0), |end| end.at.clone()));
                    let is_included = *is_included && others.iter().all(|end| end.is_included);
                    let end = End { at: rest.neg().div(c, cx)?, is_included };
                    self.ends.entry(*v).or_default()[1 - sides[v]] = Some(end);
                }
            }
        }
        Ok(())
    }

    /// The numbers of turns that may take an angle of (-π, π] into its range.
    fn shifts(&self, v: usize, cx: &Context) -> Result<Vec<Computable>> {
        let count = |end: &Option<End<Computable>>| {
            let end = &end.as_ref().expect("each angle has both ends").at;
            // A seventh of a turn is added, which keeps the usual ends off the whole numbers.
            end.div(&turns(&Int::ONE), cx)?.add(&Computable::ratio(1, 7)).floor(cx)
        };
        let [low, high] = self.ends[&v].each_ref().map(count);
        let (low, high) = (low? - Int::ONE, high? + Int::ONE);
        let length = usize::try_from((high - &low + Int::ONE).max(Int::ZERO)).unwrap_or(usize::MAX);
        cx.afford(length as f64 * BYTES_OF_AN_ANGLE, "range of an angle")?;
        Ok((0..length).map(|k| turns(&(&low + k))).collect())
    }

    /// Those of the clauses whose last angle is `v`.
    fn hold(&self, v: usize, values: &BTreeMap<usize, Computable>, cx: &Context) -> Result<bool> {
        for (f, relation) in self.clauses.iter().filter(|(f, _)| f.coefficients.keys().last() == Some(&v)) {
            let value = f.at(&|w| values[&w].clone());
            let holds = match relation {
                Relation::Equal => value.pow(2).compare(&Computable::integer(1), cx)?.is_lt(),
                _ => relation.allows(value.sign(cx)?),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An answer that knows its angles only up to whole turns, in these ranges. Its pieces meet them; see
    /// [`Self::on_circles`]. Nothing as for [`Self::tightest`].
    pub fn applied(&self, mut answer: Answer, digits: usize, cx: &Context) -> Result<Option<Answer>> {
        if self.is_empty() {
            return Ok(Some(answer));
        }
        answer.conditions.iter_mut().for_each(|conditions| conditions.clauses.extend_from_slice(&self.typed));
        if !answer.intervals.is_empty() {
            let arcs = self.arcs(&answer.intervals, digits, cx)?;
            return Ok(arcs.map(|arcs| Answer::on_line(arcs, answer.conditions.remove(0))));
        }
        answer.solutions.points = sorted(self.turned(answer.solutions.points, digits, cx)?, cx)?;
        Ok(Some(answer))
    }

    /// Each solution with its angles turned in every way that the clauses allow. It has no multiplicity then, since a
    /// bound may cut a multiple solution off on one side.
    pub(super) fn turned(&self, points: Vec<Point>, digits: usize, cx: &Context) -> Result<Vec<Point>> {
        let mut found = points.into_iter().map(|point| (point, BTreeMap::new())).collect_vec();
        for &v in self.ends.keys() {
            let shifts = self.shifts(v, cx)?;
            cx.afford(found.len() as f64 * shifts.len() as f64 * BYTES_OF_AN_ANGLE, "range of an angle")?;
            for (point, mut values) in std::mem::take(&mut found) {
                let angle = point.coordinates[v].to_real(cx)?.expect("an angle is real");
                for shift in &shifts {
                    values.insert(v, angle.add(shift));
                    if self.hold(v, &values, cx)? {
                        let mut turned = Point { multiplicity: None, ..point.clone() };
                        if !shift.is_plainly_zero() {
                            turned.coordinates[v] = Coordinate::of_real(angle.add(shift), digits, cx)?;
                        }
                        found.push((turned, values.clone()));
                    }
                }
            }
        }
        Ok(found.into_iter().map(|(point, _)| point).collect())
    }

    /// Conditions that follow for the cosines of those of these angles that lie from 0 to π, where the cosine falls. The
    /// ring has the cosine of each angle in its place.
    pub(super) fn on_cosines(&self, angles: &[usize], ring: &Ring, cx: &Context) -> Result<Vec<(Poly, Relation)>> {
        let mut conditions = Vec::new();
        let mut falling = Vec::new();
        for (v, ends) in self.ends.iter().filter(|(v, _)| angles.contains(v)) {
            let [Some(low), Some(high)] = ends else { continue };
            if low.at.sign(cx)?.is_lt() || high.at.compare(&Computable::pi(), cx)?.is_gt() {
                continue;
            }
            falling.push(*v);
            let sides = [(low, [Relation::Less, Relation::AtMost]), (high, [Relation::Greater, Relation::AtLeast])];
            for (end, relations) in sides {
                if let Some(cos) = Coordinate::of_real(end.at.cos_and_sin(cx)?[0].clone(), 1, cx)?.in_field {
                    conditions
                        .push((&ring.variable(*v) - &ring.constant(cos), relations[usize::from(end.is_included)]));
                }
            }
        }
        for (f, relation) in self.clauses.iter().filter(|(f, _)| f.constant.is_plainly_zero()) {
            if let Some(((a, p), (b, q))) = f.coefficients.iter().collect_tuple()
                && falling.contains(a)
                && falling.contains(b)
                && p.add(q).is_plainly_zero()
            {
                let relation = if p.sign(cx)?.is_gt() { relation.mirrored() } else { *relation };
                conditions.push((&ring.variable(*a) - &ring.variable(*b), relation));
            }
        }
        Ok(conditions)
    }

    /// The tightest ends of an angle. Nothing unless each of its clauses is a bound by a number.
    fn tightest(&self, v: usize, cx: &Context) -> Result<Option<[End<Computable>; 2]>> {
        let mut ends = self.ends[&v].clone().map(|end| end.expect("each angle has both ends"));
        for (f, relation) in self.clauses.iter().filter(|(f, _)| f.coefficients.contains_key(&v)) {
            if f.coefficients.len() > 1 || *relation == Relation::Unequal {
                return Ok(None);
            }
            let c = &f.coefficients[&v];
            let relation = if c.sign(cx)?.is_lt() { relation.mirrored() } else { *relation };
            let bound = End { at: f.constant.neg().div(c, cx)?, is_included: relation.allows(Ordering::Equal) };
            for (end, outward) in ends.iter_mut().zip([Ordering::Less, Ordering::Greater]) {
                if !relation.allows(outward) {
                    *end = inner(end.clone(), bound.clone(), outward, cx)?;
                }
            }
        }
        Ok(Some(ends))
    }

    /// The parts of the line in the range of the only unknown, given those in (-π, π]. Nothing as for [`Self::tightest`].
    fn arcs(
        &self,
        arcs: &[Interval<Coordinate>],
        digits: usize,
        cx: &Context,
    ) -> Result<Option<Vec<Interval<Coordinate>>>> {
        let Some([low, high]) = self.tightest(0, cx)? else { return Ok(None) };
        let mut parts: Vec<[End<Computable>; 2]> = Vec::new();
        for (shift, arc) in self.shifts(0, cx)?.iter().cartesian_product(arcs) {
            let [from, to] = match arc
                .map(&|at| Ok::<_, Error>(at.to_real(cx)?.expect("an angle is real").add(shift)))?
            {
                Interval::Point(at) => [at.clone(), at].map(|at| End { at, is_included: true }),
                Interval::Between([Some(from), Some(to)]) => [from, to],
                Interval::Between(_) => [-1, 1]
                    .map(|n| End { at: Computable::pi().mul(&Computable::integer(n)).add(shift), is_included: n > 0 }),
            };
            let [from, to] =
                [inner(from, low.clone(), Ordering::Less, cx)?, inner(to, high.clone(), Ordering::Greater, cx)?];
            match (from.at.compare(&to.at, cx)?, parts.last_mut()) {
                (Ordering::Greater, _) => {}
                (Ordering::Equal, _) if !(from.is_included && to.is_included) => {}
                (_, Some([_, end]))
                    if (end.is_included || from.is_included) && end.at.compare(&from.at, cx)?.is_eq() =>
                {
                    *end = to;
                }
                _ => parts.push([from, to]),
            }
        }
        let interval = |[from, to]: [End<Computable>; 2]| {
            let part = match from.at.compare(&to.at, cx)? {
                Ordering::Equal => Interval::Point(from.at),
                _ => Interval::Between([Some(from), Some(to)]),
            };
            part.map(&|at| Coordinate::of_real(at.clone(), digits, cx))
        };
        parts.into_iter().map(interval).try_collect().map(Some)
    }

    /// The system with clauses in the cosines and sines that say the same as these up to whole turns. Nothing as for
    /// [`Self::tightest`].
    pub fn on_circles(&self, system: &System, cx: &Context) -> Result<Option<System>> {
        let (ring, mut clauses) = (&system.ring, system.clauses.clone());
        for &v in self.ends.keys() {
            let Some([low, high]) = self.tightest(v, cx)? else { return Ok(None) };
            let from = |end: &End<Computable>| {
                let [cos, sin] = Linear::variable(v)
                    .sub(&Linear::number(end.at.clone()))
                    .cos_and_sin(ring, cx)?
                    .expect("1 is whole");
                Ok::<_, Error>([cos, sin])
            };
            let mut say =
                |left: Expression, relation, right: Expression| clauses.push(Clause { left, relation, right });
            let width = high.at.sub(&low.at);
            match (width.sign(cx)?, width.compare(&turns(&Int::ONE), cx)?) {
                (Ordering::Less, _) => say(ring.one().into(), Relation::Equal, ring.zero().into()),
                (Ordering::Equal, _) => say(from(&low)?[0].clone(), Relation::Equal, ring.one().into()),
                (_, Ordering::Greater) => continue,
                (_, Ordering::Equal) if low.is_included || high.is_included => continue,
                (_, Ordering::Equal) => {}
                // The angle and the two ends make a triangle on the circle, whose area has a sign.
                (_, Ordering::Less) => {
                    let [_, sin] = width.cos_and_sin(cx)?;
                    let chord = constant(Coordinate::of_real(sin, 10, cx)?, ring).add(from(&high)?[1].clone());
                    let is_open = !low.is_included && !high.is_included;
                    say(from(&low)?[1].clone(), if is_open { Relation::Greater } else { Relation::AtLeast }, chord);
                    if is_open {
                        continue;
                    }
                }
            }
            for end in [&low, &high].into_iter().filter(|end| !end.is_included) {
                say(from(end)?[0].clone(), Relation::Unequal, ring.one().into());
            }
        }
        Ok(Some(System { clauses, ..system.clone() }))
    }
}

/// Of two ends on one side, the one that is less far `outward`.
fn inner(a: End<Computable>, b: End<Computable>, outward: Ordering, cx: &Context) -> Result<End<Computable>> {
    Ok(match a.at.compare(&b.at, cx)? {
        Ordering::Equal => End { is_included: a.is_included && b.is_included, ..a },
        order if order == outward => b,
        _ => a,
    })
}

/// A multiple whose coefficients are integers, if there is one.
fn with_whole_coefficients(f: &Linear, cx: &Context) -> Result<Option<Linear>> {
    let first = f.coefficients.values().next().expect("it has an angle");
    let mut monic = f.times(&Computable::integer(1).div(first, cx)?);
    let mut common = Int::ONE;
    for c in monic.coefficients.values_mut() {
        let ratio = Coordinate::of_real(c.clone(), 1, cx)?.in_field;
        let Some(ratio) = ratio else { return Ok(None) };
        common = common.lcm(ratio.rational().denom());
        *c = Computable::rational(ratio);
    }
    Ok(Some(monic.times(&Computable::rational((&common).into()))))
}
