//! Real numbers that are known to any precision, such as π or log 2. Each is kept as the operations that made it.
//!
//! Narrowing a disc shows that a number is not zero, but never that it is. `identity.rs` proves that where it can, and
//! any other question about a number that seems to be zero fails with [`Error::Undecided`].

mod arithmetic;
mod complex;
mod identity;
mod newton;
mod trigonometry;

pub use complex::{Complex, Part};
pub use identity::Cyclotomic;
pub use newton::{Equations, Zero};

use super::ball::{Ball, known};
use super::decimal::{Decimal, Rounding};
use super::elementary;
use super::number::{AlgebraicNumber, narrowing};
use super::site::FIRST_PRECISION;
use crate::context::lock;
use crate::integer::Int;
use crate::tower::Scalar;
use crate::{Context, Error, Result};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, Mutex};

/// A number that is zero to so many bits, about 1,000 digits, is given up on.
const HOPELESS: f64 = 3400.0;
/// No number is above 2 to this power, or nearer to zero than its inverse. That is about a million digits.
const WIDEST_RANGE: f64 = 3.4e6;
/// What follows the operations by recursion does so only up to this weight.
const HEAVIEST: usize = 400;

#[derive(Clone)]
pub struct Computable(Arc<Node>);

struct Node {
    operator: Operator,
    operands: Vec<Computable>,
    nature: Nature,
    /// The number of operators if it were written out, with an operand again for each use.
    weight: usize,
    /// The smallest so far, and the bits that it was found with.
    disc: Mutex<Option<(Ball, usize)>>,
}

#[derive(Clone)]
pub enum Operator {
    Rational(Scalar),
    /// The number is real, or else this is one of its parts.
    Algebraic(AlgebraicNumber, Option<Part>),
    /// A multiple that is not zero.
    Pi(Scalar),
    Sum,
    Product,
    /// Of a number that is not zero.
    Inverse,
    /// Of a positive number.
    Root(u32),
    /// Of a number that seems to be zero.
    Abs,
    Exp,
    Log,
    Cos,
    Sin,
    /// The one in (-π, π) whose cosine and sine are the operands.
    Angle,
    /// A part of the value of this variable. The operands are the constants of the equations.
    Coordinate(Arc<Zero>, usize, Part),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    Algebraic,
    /// It is algebraic too, but its polynomial is found only if a question needs it.
    HighDegree,
    /// As far as is known.
    Transcendental,
}

impl Computable {
    fn new(operator: Operator, operands: Vec<Self>) -> Self {
        let of_operands = operands.iter().map(Self::nature).max().unwrap_or(Nature::Algebraic);
        let nature = match operator {
            Operator::Algebraic(_, Some(_)) => Nature::HighDegree,
            Operator::Cos | Operator::Sin if operands[0].multiple_of_pi().is_some() => Nature::HighDegree,
            Operator::Rational(_) | Operator::Algebraic(..) | Operator::Sum | Operator::Product => of_operands,
            Operator::Inverse | Operator::Root(_) | Operator::Abs => of_operands,
            _ => Nature::Transcendental,
        };
        let weight = operands.iter().fold(1, |sum: usize, operand| sum.saturating_add(operand.0.weight));
        Self(Arc::new(Node { operator, operands, nature, weight, disc: Mutex::default() }))
    }

    pub fn operator(&self) -> &Operator {
        &self.0.operator
    }

    pub fn operands(&self) -> &[Self] {
        &self.0.operands
    }

    pub fn nature(&self) -> Nature {
        self.0.nature
    }

    /// Whether its operations are few enough to be followed by recursion.
    pub fn is_light(&self) -> bool {
        self.0.weight <= HEAVIEST
    }

    /// Clones have the same.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// All that it is made of, each once and after its operands, up to itself. What is `done` is left out, and not
    /// looked into.
    pub fn steps(&self, done: impl Fn(&Self) -> bool) -> Vec<&Self> {
        let (mut steps, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![(self, false)];
        while let Some((number, is_ready)) = stack.pop() {
            if is_ready {
                steps.push(number);
            } else if !done(number) && seen.insert(number.address()) {
                stack.push((number, true));
                stack.extend(number.operands().iter().rev().map(|operand| (operand, false)));
            }
        }
        steps
    }

    /// Found with so many bits, or nothing if they are too few. Its radius tends to zero as they grow.
    pub(crate) fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        let is_known = |number: &Self| lock(&number.0.disc).as_ref().is_some_and(|(_, known)| *known >= precision);
        for step in self.steps(is_known) {
            cx.check()?;
            let disc = known!(step.disc_from_operands(precision, cx)?).real_part().short(precision);
            if disc.excludes_zero() && disc.size().abs() > WIDEST_RANGE {
                return Err(Error::OutOfRange);
            }
            // Repeated products could take the exponent of a vague disc out of any range.
            let is_vague = disc.upper_bound().is_finite() && disc.upper_bound().abs() > 2.0 * WIDEST_RANGE;
            let disc = match is_vague {
                true if disc.upper_bound() > 0.0 => return Ok(None),
                true => disc.rounded(-2 * WIDEST_RANGE as i64),
                false => disc,
            };
            *lock(&step.0.disc) = Some((disc, precision));
        }
        Ok(self.known_disc(precision))
    }

    fn known_disc(&self, precision: usize) -> Option<Ball> {
        lock(&self.0.disc).as_ref().map(|(disc, _)| disc.short(precision))
    }

    fn disc_from_operands(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        let discs: Vec<Ball> = known!(self.operands().iter().map(|operand| operand.known_disc(precision)).collect());
        Ok(match self.operator() {
            Operator::Rational(q) => Some(Ball::rational(q, precision)),
            Operator::Algebraic(number, part) => number.disc(precision, cx)?.map(|z| part.unwrap_or(Part::Re).of(&z)),
            Operator::Pi(q) => Some(elementary::pi(precision, cx)?.mul(&Ball::rational(q, precision))),
            Operator::Sum => Some(discs[0].add(&discs[1])),
            Operator::Product => Some(discs[0].mul(&discs[1])),
            Operator::Inverse => Ball::integer(Int::ONE).div(&discs[0], precision),
            Operator::Root(degree) => discs[0].positive_root(*degree, precision),
            Operator::Abs => Some(Ball { re: &discs[0].re * discs[0].re.signum(), ..discs[0].clone() }),
            Operator::Exp if discs[0].lower_bound().is_some_and(|least| least > WIDEST_RANGE.log2()) => {
                return Err(Error::OutOfRange);
            }
            Operator::Exp => elementary::exp(&discs[0], precision, cx)?,
            Operator::Log => elementary::log(&discs[0], false, precision, cx)?,
            Operator::Cos => elementary::on_circle(&discs[0], precision, cx)?,
            Operator::Sin => elementary::on_circle(&discs[0], precision, cx)?.map(|z| z.over_i()),
            Operator::Angle => {
                elementary::log(&discs[0].sub(&discs[1].over_i()), true, precision, cx)?.map(|z| z.over_i())
            }
            Operator::Coordinate(zero, v, part) => zero.discs(precision, cx)?.map(|discs| part.of(&discs[*v])),
        })
    }

    /// A disc whose radius is below 2 to this power.
    fn disc_within(&self, radius: f64, cx: &Context) -> Result<Ball> {
        narrowing(FIRST_PRECISION, |precision| Ok(self.disc(precision, cx)?.filter(|disc| disc.radius < radius)))
    }

    /// How it compares with zero.
    pub fn sign(&self, cx: &Context) -> Result<Ordering> {
        if let Some(q) = self.as_rational() {
            return Ok(q.rank(&Scalar::ZERO));
        }
        let sign_within = |radius: f64| {
            narrowing(FIRST_PRECISION, |precision| {
                let disc = known!(self.disc(precision, cx)?);
                Ok(Some(disc.sign_of_real_part()).filter(|sign| sign.is_some() || disc.radius < radius))
            })
        };
        if let Some(sign) = sign_within(-100.0)? {
            return Ok(sign);
        }
        self.exact_sign(cx)?.map_or_else(|| sign_within(-HOPELESS)?.ok_or(Error::Undecided), Ok)
    }

    pub fn compare(&self, other: &Self, cx: &Context) -> Result<Ordering> {
        if self.address() == other.address() { Ok(Ordering::Equal) } else { self.sub(other).sign(cx) }
    }

    pub fn floor(&self, cx: &Context) -> Result<Int> {
        let half = Ball::exact(Int::ONE, Int::ZERO, -1);
        let nearest = self.disc_within(-3.0, cx)?.add(&half).rounded(0).re;
        let is_below = self.compare(&Self::rational((&nearest).into()), cx)?.is_lt();
        Ok(nearest - u8::from(is_below))
    }

    /// A fraction that differs from it by about one part in 2 to this power. It is not zero.
    pub fn approximation(&self, bits: usize, cx: &Context) -> Result<Scalar> {
        let is_narrow = |disc: &Ball| disc.radius < disc.size().max(-HOPELESS) - bits as f64;
        let disc = narrowing(FIRST_PRECISION, |precision| Ok(self.disc(precision, cx)?.filter(is_narrow)))?;
        let rounded = disc.rounded(disc.size().max(-HOPELESS) as i64 - bits as i64);
        let [odd, _] = Ball { re: &rounded.re | Int::ONE, ..rounded }.parts_of_centre();
        Ok(odd)
    }

    /// Correctly rounded, but for a number that cannot be told from a tie, which is rounded as that is. One that cannot
    /// be told from zero has so many zeros after its point.
    pub(in crate::solve) fn decimal(&self, digits: usize, cx: &Context) -> Result<Decimal> {
        if let Some(q) = self.as_rational() {
            return Ok(Decimal::of_rational(q, digits));
        }
        let bits = digits * 10 / 3;
        narrowing(FIRST_PRECISION.max(bits + 48), |precision| {
            let disc = known!(self.disc(precision, cx)?);
            let is_hopeless = |size: f64| disc.radius < size - HOPELESS - bits as f64;
            Ok(match disc.excludes_zero().then(|| Decimal::of_real_part(&disc, digits)) {
                Some(Rounding::Known(decimal)) => Some(decimal),
                Some(Rounding::Near(tie)) if is_hopeless(disc.size()) => Some(Decimal::of_rational(&tie, digits)),
                None if is_hopeless(0.0) => Some(Decimal { digits: Int::ZERO, exponent: -(digits as i64) }),
                _ => None,
            })
        })
    }
}

/// A long chain of operations is taken apart in a loop, where the usual way would overflow the stack.
impl Drop for Node {
    fn drop(&mut self) {
        let mut operands = std::mem::take(&mut self.operands);
        while let Some(Computable(operand)) = operands.pop() {
            if let Some(mut node) = Arc::into_inner(operand) {
                operands.append(&mut node.operands);
            }
        }
    }
}

impl fmt::Debug for Computable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a number in {:?}", self.known_disc(0))
    }
}

#[cfg(test)]
mod tests;
