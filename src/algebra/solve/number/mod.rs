//! Exact algebraic numbers. Every question about one is decided by narrowing a disc until it gives a proof.
//!
//! A number is the value of a fraction at a point. So the coordinates of one point, and all that is computed from them,
//! share that point, and their arithmetic is that of fractions. A polynomial for a number is found only when a question
//! needs one. A sum of real radicals is kept as it is written, and an operation whose result may have a very high
//! degree is deferred.

mod arithmetic;
mod comparison;
mod evaluation;
mod height;
mod radicals;
mod zero;

use super::ball::{Ball, known};
use super::site::{FIRST_PRECISION, Site};
use crate::context::lock;
use crate::extension::{Fraction, Quadratic};
use crate::factor::zassenhaus;
use crate::field::{Rationals, clear_denominators};
use crate::integer::Int;
use crate::poly::{Order, Poly, Ring};
use crate::tower::{CommutativeRing, Scalar};
use crate::{Context, Result};
use height::Height;
use radicals::Radicals;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

/// A rational, and the primes that it is multiplied by, each with the numerator and the denominator of its exponent.
pub type RadicalTerm = (Scalar, Vec<(u64, u32, u32)>);

#[derive(Clone)]
pub struct AlgebraicNumber(Form);

#[derive(Clone)]
enum Form {
    Rational(Scalar),
    /// The denominator is not zero at the site. The value may be rational all the same.
    At(Arc<Site>, Fraction),
    /// It is not rational. With the same number at a point, once that has been needed.
    Radicals(Arc<Radicals>, Arc<OnceLock<AlgebraicNumber>>),
    Deferred(Arc<Deferred>),
}

/// An operation on real numbers whose result may have a very high degree. It is carried out only if its polynomial
/// is asked for.
struct Deferred {
    operation: Operation,
    /// How many deferred operations it rests on, one upon the other.
    depth: usize,
    height: Height,
    /// The smallest so far, and the bits that it was found with.
    disc: Mutex<Option<(Ball, usize)>>,
    result: OnceLock<AlgebraicNumber>,
}

pub enum Operation {
    Sum([AlgebraicNumber; 2]),
    Product([AlgebraicNumber; 2]),
    /// Of a number that is not zero.
    Inverse(AlgebraicNumber),
    /// Of a positive number.
    Root(AlgebraicNumber, u32),
}

impl Operation {
    pub fn operands(&self) -> &[AlgebraicNumber] {
        match self {
            Self::Sum(operands) | Self::Product(operands) => operands,
            Self::Inverse(operand) | Self::Root(operand, _) => std::slice::from_ref(operand),
        }
    }

    fn depth(&self) -> usize {
        1 + self.operands().iter().map(AlgebraicNumber::depth).max().unwrap_or(0)
    }
}

impl Deferred {
    fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        if let Some((disc, _)) = lock(&self.disc).as_ref().filter(|(_, known)| *known >= precision) {
            return Ok(Some(disc.clone()));
        }
        let disc = match &self.operation {
            Operation::Sum([a, b]) => known!(a.disc(precision, cx)?).add(&known!(b.disc(precision, cx)?)),
            Operation::Product([a, b]) => known!(a.disc(precision, cx)?).mul(&known!(b.disc(precision, cx)?)),
            Operation::Inverse(a) => known!(Ball::integer(Int::ONE).div(&known!(a.disc(precision, cx)?), precision)),
            Operation::Root(a, degree) => known!(known!(a.disc(precision, cx)?).positive_root(*degree, precision)),
        };
        let disc = disc.short(precision);
        *lock(&self.disc) = Some((disc.clone(), precision));
        Ok(Some(disc))
    }
}

/// Over Q, in so many variables.
pub(super) fn rational_ring(arity: usize) -> Ring {
    Ring::new(Arc::new(Rationals), (1..=arity).map(|k| format!("x{k}")).collect(), Order::DegRevLex)
}

fn in_variable(ring: &Ring, x: usize, coefficients: &[Int]) -> Poly {
    Poly::from_dense(ring, x, coefficients.iter().map(Scalar::from).collect())
}

/// Asks with more and more bits, until there is an answer.
pub(super) fn narrowing<T>(least: usize, mut ask: impl FnMut(usize) -> Result<Option<T>>) -> Result<T> {
    let mut precision = least;
    loop {
        if let Some(answer) = ask(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
}

impl AlgebraicNumber {
    pub fn rational(q: Scalar) -> Self {
        Self(Form::Rational(q))
    }

    /// If it is kept as one.
    pub(super) fn as_plain_rational(&self) -> Option<&Scalar> {
        if let Form::Rational(q) = &self.0 { Some(q) } else { None }
    }

    pub(super) fn coordinate(site: &Arc<Site>, v: usize) -> Self {
        Self(Form::At(site.clone(), site.variety.ring.variable(v).into()))
    }

    fn at(site: &Arc<Site>, value: Fraction) -> Self {
        match value.as_polynomial().and_then(Poly::as_constant) {
            Some(q) => Self::rational(q),
            None => Self(Form::At(site.clone(), value)),
        }
    }

    /// Found with so many bits, or nothing if they are too few. Its radius tends to zero as they grow.
    pub(crate) fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        match &self.0 {
            Form::Rational(q) => cx.check().map(|()| Some(Ball::rational(q, precision))),
            Form::At(site, value) => site.disc_of(value, precision, cx),
            Form::Radicals(sum, _) => sum.disc(precision, cx),
            Form::Deferred(deferred) => deferred.disc(precision, cx),
        }
    }

    /// Whether it is real, and known without a polynomial, which may be slow to find.
    pub(super) fn is_deferred(&self) -> bool {
        matches!(self.0, Form::Radicals(..) | Form::Deferred(_))
    }

    /// What made it, if that is deferred. Clones give the same address.
    pub fn operation(&self) -> Option<&Operation> {
        if let Form::Deferred(deferred) = &self.0 { Some(&deferred.operation) } else { None }
    }

    fn depth(&self) -> usize {
        if let Form::Deferred(deferred) = &self.0 { deferred.depth } else { 0 }
    }

    /// If it is kept as a rational, or as a sum of radicals.
    fn radicals(&self) -> Option<Arc<Radicals>> {
        match &self.0 {
            Form::Rational(q) => Some(Arc::new(Radicals::rational(q))),
            Form::Radicals(sum, _) => Some(sum.clone()),
            Form::At(..) | Form::Deferred(_) => None,
        }
    }

    /// The terms of that sum.
    pub fn radical_terms(&self) -> Option<Vec<RadicalTerm>> {
        Some(
            self.radicals()?.terms().map(|(powers, c)| (c.clone(), radicals::prime_powers(powers).collect())).collect(),
        )
    }

    /// Of a deferred number: its value if it is rational, or a sum of radicals that is quadratic.
    pub(super) fn as_quadratic(&self, cx: &Context) -> Result<Option<Quadratic>> {
        self.radicals().map_or_else(|| Ok(self.as_rational(cx)?.map(Quadratic::rational)), |sum| Ok(sum.as_quadratic()))
    }

    /// A squarefree polynomial that has it as a root, by ascending degree.
    pub(super) fn polynomial(&self, cx: &Context) -> Result<Arc<[Int]>> {
        match &self.0 {
            Form::Rational(q) => Ok(clear_denominators([Rationals.neg(q), Scalar::ONE].iter()).0.into()),
            Form::At(site, value) => site.variety.polynomial_of_values(value, cx),
            Form::Radicals(..) | Form::Deferred(_) => self.carried_out(cx)?.polynomial(cx),
        }
    }

    /// By ascending degree, with coprime coefficients.
    pub fn minimal_polynomial(&self, cx: &Context) -> Result<Vec<Int>> {
        let mut factors = zassenhaus::factors(&self.polynomial(cx)?, cx)?;
        narrowing(FIRST_PRECISION, |precision| {
            if let Some(disc) = self.disc(precision, cx)? {
                factors.retain(|g| !disc.value_of(g, precision).excludes_zero());
            }
            Ok(if factors.len() == 1 { factors.pop() } else { None })
        })
    }
}

impl fmt::Debug for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Rational(q) => write!(f, "{q:?}"),
            Form::At(_, value) => write!(f, "{value:?} at a point"),
            Form::Radicals(..) => write!(f, "{:?}", self.radical_terms()),
            Form::Deferred(_) => write!(f, "a deferred number"),
        }
    }
}

#[cfg(test)]
mod tests;
