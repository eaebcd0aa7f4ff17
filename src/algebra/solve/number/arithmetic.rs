//! Sums, products and roots. Two numbers from different points meet at a point that has both for coordinates.

use super::height::Height;
use super::radicals::{Radicals, Tower};
use super::{AlgebraicNumber, Deferred, Form, Operation, in_variable, rational_ring};
use crate::extension::Fraction;
use crate::field::Rationals;
use crate::ideal::Ideal;
use crate::poly::Poly;
use crate::solve::ball::{Ball, known};
use crate::solve::site::Site;
use crate::tower::{CoefficientField, CommutativeRing, Field, Scalar};
use crate::univariate::dense::Univariate;
use crate::{Context, Error, Result};
use itertools::Itertools;
use std::cmp::Ordering;
use std::sync::{Arc, Mutex, OnceLock};

/// An operation is deferred if its result could have a higher degree.
const HIGHEST_DEGREE: f64 = 150.0;
/// Deferred operations are followed by recursion, so one on top of this many is carried out.
const DEEPEST: usize = 200;

impl AlgebraicNumber {
    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        Self::of(Operation::Sum([self.clone(), other.clone()]), cx)
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        for (factor, rest) in [(self, other), (other, self)] {
            match &factor.0 {
                Form::Rational(q) if q.is_zero() => return Ok(factor.clone()),
                Form::Rational(q) if q.is_one() => return Ok(rest.clone()),
                _ => {}
            }
        }
        Self::of(Operation::Product([self.clone(), other.clone()]), cx)
    }

    pub fn neg(&self, cx: &Context) -> Result<Self> {
        self.mul(&Self::rational(Scalar::Small(-1)), cx)
    }

    pub fn inv(&self, cx: &Context) -> Result<Self> {
        if self.is_zero(cx)? { Err(Error::DivisionByZero) } else { Self::of(Operation::Inverse(self.clone()), cx) }
    }

    fn of(operation: Operation, cx: &Context) -> Result<Self> {
        if let Some(sum) = Self::in_radicals(&operation, cx)? {
            return Ok(sum
                .as_rational()
                .map_or_else(|| Self(Form::Radicals(sum.into(), Arc::default())), Self::rational));
        }
        let operands = operation.operands();
        let depth = operation.depth();
        let is_costly = match &operation {
            _ if depth > 1 => depth <= DEEPEST,
            Operation::Sum([a, b]) | Operation::Product([a, b]) => match (&a.0, &b.0) {
                (Form::Rational(_), _) | (_, Form::Rational(_)) => false,
                (Form::At(site, _), Form::At(same, _)) if Arc::ptr_eq(site, same) => false,
                _ => a.degree(cx)? * b.degree(cx)? > HIGHEST_DEGREE,
            },
            Operation::Inverse(a) => a.is_deferred() && a.degree(cx)? > HIGHEST_DEGREE,
            // The root of a rational is often rational or quadratic, however high its degree.
            Operation::Root(a, n) => {
                !matches!(a.0, Form::Rational(_)) && a.degree(cx)? * f64::from(*n) > HIGHEST_DEGREE
            }
        };
        if is_costly
            && operands.iter().map(|operand| operand.is_real(cx)).process_results(|mut all| all.all(|is| is))?
        {
            return Self::deferred(operation, cx);
        }
        Self::result_of(&operation, cx)
    }

    /// A long sum or product is regrouped as it grows, so that its depth is the logarithm of its length.
    fn deferred(operation: Operation, cx: &Context) -> Result<Self> {
        let regrouped = |join: fn([Self; 2]) -> Operation, [a, b]: &[Self; 2], c: &Self| {
            if b.depth().max(c.depth()) < a.depth() {
                return Ok(join([a.clone(), Self::deferred(join([b.clone(), c.clone()]), cx)?]));
            }
            Ok(join([operation.operands()[0].clone(), c.clone()]))
        };
        let operation = match (&operation, operation.operands()[0].operation()) {
            (Operation::Sum([_, c]), Some(Operation::Sum(first))) => regrouped(Operation::Sum, first, c)?,
            (Operation::Product([_, c]), Some(Operation::Product(first))) => regrouped(Operation::Product, first, c)?,
            _ => operation,
        };
        let (depth, height) = (operation.depth(), Height::after(&operation, cx)?);
        let deferred = Deferred { operation, depth, height, disc: Mutex::default(), result: OnceLock::new() };
        Ok(Self(Form::Deferred(Arc::new(deferred))))
    }

    /// For the test for zero, and deferred whatever the depth. Both are real.
    pub(super) fn deferred_difference(&self, other: &Self, cx: &Context) -> Result<Self> {
        let opposite = Self::deferred(Operation::Product([Self::rational(Scalar::Small(-1)), other.clone()]), cx)?;
        Self::deferred(Operation::Sum([self.clone(), opposite]), cx)
    }

    fn in_radicals(operation: &Operation, cx: &Context) -> Result<Option<Radicals>> {
        match operation {
            Operation::Sum([a, b]) => Ok(Some(Arc::unwrap_or_clone(known!(a.radicals())).add(&*known!(b.radicals())))),
            Operation::Product([a, b]) => known!(a.radicals()).mul(&*known!(b.radicals()), cx),
            Operation::Inverse(a) => known!(a.radicals()).inverse(cx),
            Operation::Root(a, degree) => known!(a.radicals()).root(*degree, cx),
        }
    }

    /// For a sum of radicals, that of the field of its terms.
    fn degree(&self, cx: &Context) -> Result<f64> {
        Ok(match &self.0 {
            Form::Radicals(sum, _) => Tower::of(sum.terms().map(|(powers, _)| powers), cx)?.degree(),
            _ => (self.minimal_polynomial(cx)?.len() - 1) as f64,
        })
    }

    /// The same number, as a rational or at a point.
    pub(super) fn carried_out(&self, cx: &Context) -> Result<Self> {
        let once = |cell: &OnceLock<Self>, find: &dyn Fn() -> Result<Self>| match cell.get() {
            Some(result) => Ok(result.clone()),
            None => find().map(|result| cell.get_or_init(|| result).clone()),
        };
        match &self.0 {
            Form::Rational(_) | Form::At(..) => Ok(self.clone()),
            Form::Radicals(sum, result) => once(result, &|| sum.at_a_point(cx)),
            Form::Deferred(deferred) => once(&deferred.result, &|| Self::result_of(&deferred.operation, cx)),
        }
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
                Form::Radicals(..) | Form::Deferred(_) => unreachable!("it has been carried out"),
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

    pub fn conjugate(&self, cx: &Context) -> Result<Self> {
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
