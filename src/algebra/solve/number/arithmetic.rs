//! Sums, products and roots. Two numbers from different points meet at a point that has both for coordinates.

use super::{AlgebraicNumber, Deferred, Form, Operation, in_variable, rational_ring};
use crate::algebra::extension::Fraction;
use crate::algebra::field::dense::Univariate;
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::algebra::solve::ball::Ball;
use crate::algebra::solve::site::Site;
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock};

/// An operation is deferred if its result could have a higher degree.
const HIGHEST_DEGREE: usize = 150;
/// Deferred operations are followed by recursion, so one on top of this many is carried out.
const DEEPEST: usize = 200;

impl AlgebraicNumber {
    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        Self::of(Operation::Sum([self.clone(), other.clone()]), cx)
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        match [self, other].into_iter().find(|factor| matches!(&factor.0, Form::Rational(q) if q.is_zero())) {
            Some(zero) => Ok(zero.clone()),
            None => Self::of(Operation::Product([self.clone(), other.clone()]), cx),
        }
    }

    pub fn neg(&self, cx: &Context) -> Result<Self> {
        self.mul(&Self::rational(Scalar::Small(-1)), cx)
    }

    pub fn inv(&self, cx: &Context) -> Result<Self> {
        if self.is_zero(cx)? { Err(Error::DivisionByZero) } else { Self::of(Operation::Inverse(self.clone()), cx) }
    }

    fn of(operation: Operation, cx: &Context) -> Result<Self> {
        let operands = match &operation {
            Operation::Sum(operands) | Operation::Product(operands) => &operands[..],
            Operation::Inverse(operand) | Operation::Root(operand, _) => std::slice::from_ref(operand),
        };
        let depth_of = |operand: &Self| if let Form::Deferred(deferred) = &operand.0 { deferred.depth } else { 0 };
        let depth = 1 + operands.iter().map(depth_of).max().unwrap_or(0);
        let degree = |number: &Self| number.minimal_polynomial(cx).map(|minimal| minimal.len() - 1);
        let is_costly = match &operation {
            _ if depth > 1 => depth <= DEEPEST,
            Operation::Sum([a, b]) | Operation::Product([a, b]) => match (&a.0, &b.0) {
                (Form::At(site, _), Form::At(other, _)) if !Arc::ptr_eq(site, other) => {
                    degree(a)? * degree(b)? > HIGHEST_DEGREE
                }
                _ => false,
            },
            Operation::Inverse(_) => false,
            // The root of a rational is often rational or quadratic, however high its degree.
            Operation::Root(a, n) => matches!(a.0, Form::At(..)) && degree(a)? * *n as usize > HIGHEST_DEGREE,
        };
        if is_costly
            && operands.iter().map(|operand| operand.is_real(cx)).process_results(|mut all| all.all(|is| is))?
        {
            let deferred = Deferred { operation, depth, disc: Mutex::default(), result: OnceLock::new() };
            return Ok(Self(Form::Deferred(Arc::new(deferred))));
        }
        Self::result_of(&operation, cx)
    }

    /// The same number, not deferred.
    pub(super) fn carried_out(&self, cx: &Context) -> Result<Self> {
        let Form::Deferred(deferred) = &self.0 else { return Ok(self.clone()) };
        if let Some(result) = deferred.result.get() {
            return Ok(result.clone());
        }
        let result = Self::result_of(&deferred.operation, cx)?;
        Ok(deferred.result.get_or_init(|| result).clone())
    }

    fn result_of(operation: &Operation, cx: &Context) -> Result<Self> {
        match operation {
            Operation::Sum([a, b]) => {
                a.carried_out(cx)?.combined(&b.carried_out(cx)?, Fraction::add, Rationals::add, cx)
            }
            Operation::Product([a, b]) => {
                a.carried_out(cx)?.combined(&b.carried_out(cx)?, Fraction::mul, Rationals::mul, cx)
            }
            Operation::Inverse(a) => Ok(match a.carried_out(cx)?.0 {
                Form::Rational(q) => Self::rational(Rationals.inv(&q)),
                Form::At(site, value) => Self::at(&site, value.inv()?),
                Form::Deferred(_) => unreachable!("it has been carried out"),
            }),
            Operation::Root(a, degree) => a.chosen_root(*degree, Some(Ordering::Greater), cx),
        }
    }

    pub fn pow(&self, n: u32, cx: &Context) -> Result<Self> {
        if let Form::Rational(q) = &self.0 {
            return Ok(Self::rational(Rationals.power(q, &n.into(), cx)?));
        }
        (0..u32::BITS - n.leading_zeros()).rev().try_fold(Self::rational(Scalar::ONE), |power, bit| {
            let square = power.mul(&power, cx)?;
            if n >> bit & 1 == 1 { square.mul(self, cx) } else { Ok(square) }
        })
    }

    fn combined(
        &self,
        other: &Self,
        operation: fn(&Fraction, &Fraction, &Context) -> Result<Fraction>,
        on_rationals: fn(&Rationals, &Scalar, &Scalar) -> Scalar,
        cx: &Context,
    ) -> Result<Self> {
        let constant = |site: &Site, q: &Scalar| Fraction::from(site.variety.ring.constant(q.clone()));
        let (site, [a, b]) = match (&self.0, &other.0) {
            (Form::Rational(a), Form::Rational(b)) => return Ok(Self::rational(on_rationals(&Rationals, a, b))),
            (Form::At(site, a), Form::At(same, b)) if Arc::ptr_eq(site, same) => (site.clone(), [a.clone(), b.clone()]),
            (Form::At(site, a), Form::Rational(q)) => (site.clone(), [a.clone(), constant(site, q)]),
            (Form::Rational(q), Form::At(site, b)) => (site.clone(), [constant(site, q), b.clone()]),
            _ => {
                let site = self.common_site(other, cx)?;
                let coordinates = [0, 1].map(|v| site.variety.ring.variable(v).into());
                (site, coordinates)
            }
        };
        Ok(Self::at(&site, shortened(operation(&a, &b, cx)?, &site, cx)?))
    }

    /// The point whose coordinates are the two numbers, among those whose coordinates are their conjugates.
    fn common_site(&self, other: &Self, cx: &Context) -> Result<Arc<Site>> {
        let ring = rational_ring(2);
        let numbers = [self, other];
        let minimal = |v: usize| Ok(in_variable(&ring, v, &numbers[v].minimal_polynomial(cx)?));
        let ideal = Ideal::new(&ring, vec![minimal(0)?, minimal(1)?]);
        let may_be = |discs: &[Ball], precision| {
            let may_be_in =
                |v: usize| Ok(numbers[v].disc(precision, cx)?.is_none_or(|own| !own.is_apart_from(&discs[v])));
            Ok(may_be_in(0)? && may_be_in(1)?)
        };
        Site::only(&ideal, self.is_real(cx)? && other.is_real(cx)?, may_be, cx)
    }

    /// The real root, and of two the positive one. The square root of any other number has a positive real part, or is a
    /// positive multiple of i. Nothing for a higher root that is not real.
    pub fn root(&self, degree: u32, cx: &Context) -> Result<Option<Self>> {
        Ok(Some(match self.sign(cx)? {
            Some(Ordering::Equal) => Self::rational(Scalar::ZERO),
            Some(Ordering::Greater) => Self::of(Operation::Root(self.clone(), degree), cx)?,
            Some(Ordering::Less) if degree % 2 == 1 => Self::of(Operation::Root(self.neg(cx)?, degree), cx)?.neg(cx)?,
            sign if degree == 2 => self.chosen_root(2, sign, cx)?,
            _ => return Ok(None),
        }))
    }

    /// A root of a positive number, or the square root of any other but zero. One that is not real has no sign.
    fn chosen_root(&self, degree: u32, sign: Option<Ordering>, cx: &Context) -> Result<Self> {
        let ring = rational_ring(1);
        let minimal = in_variable(&ring, 0, &self.minimal_polynomial(cx)?);
        let ideal = Ideal::new(&ring, vec![minimal.substitute(&[(0, ring.variable(0).pow(degree, cx)?)], cx)?]);
        let may_be = |discs: &[Ball], precision| {
            // Of two opposite roots, the one for which this has a positive real part is meant.
            let turned = if sign == Some(Ordering::Less) { discs[0].over_i() } else { discs[0].clone() };
            let is_opposite = degree.is_multiple_of(2) && turned.sign_of_real_part() == Some(Ordering::Less);
            let power = discs[0].pow(degree, precision);
            Ok(!is_opposite && self.disc(precision, cx)?.is_none_or(|own| !own.is_apart_from(&power)))
        };
        Ok(Self::coordinate(&Site::only(&ideal, sign == Some(Ordering::Greater), may_be, cx)?, 0))
    }

    fn conjugate(&self, cx: &Context) -> Result<Self> {
        let ring = rational_ring(1);
        let ideal = Ideal::new(&ring, vec![in_variable(&ring, 0, &self.minimal_polynomial(cx)?)]);
        let may_be = |discs: &[Ball], precision| {
            Ok(self.disc(precision, cx)?.is_none_or(|own| !own.conjugate().is_apart_from(&discs[0])))
        };
        Ok(Self::coordinate(&Site::only(&ideal, false, may_be, cx)?, 0))
    }

    pub fn abs(&self, cx: &Context) -> Result<Self> {
        Ok(match self.sign(cx)? {
            Some(Ordering::Less) => self.neg(cx)?,
            Some(_) => self.clone(),
            None => self.mul(&self.conjugate(cx)?, cx)?.root(2, cx)?.expect("a positive number has a square root"),
        })
    }
}

/// The same value, with each variable to a lower power than in its eliminant. So a long calculation does not grow.
fn shortened(value: Fraction, site: &Site, cx: &Context) -> Result<Fraction> {
    let variety = &site.variety;
    let parts = [value.numerator(), value.denominator()];
    // No eliminant is sought for a variable that is only linear.
    for f in parts {
        for x in f.support().into_iter().filter(|&x| f.degree_in(x) > 1) {
            variety.eliminant(x, cx)?;
        }
    }
    let is_long =
        |f: &Poly, x: usize| variety.known_eliminant(x).is_some_and(|g| f.degree_in(x) as usize >= g.len() - 1);
    if !parts.iter().any(|f| f.support().into_iter().any(|x| is_long(f, x))) {
        return Ok(value);
    }
    let reduced = |f: &Poly| {
        f.support().into_iter().filter(|&x| is_long(f, x)).try_fold(f.clone(), |f, x| {
            let modulus = variety.eliminant(x, cx)?.iter().map(Scalar::from).collect_vec();
            let rests = f.split(x, cx)?.into_iter().map(|(m, part)| (m, Univariate(&Rationals).rem(&part, &modulus)));
            Ok(Poly::joined(f.ring(), x, rests))
        })
    };
    Fraction::from(reduced(parts[0])?).mul(&Fraction::from(reduced(parts[1])?).inv()?, cx)
}
