//! Exact algebraic numbers. Every question about one is decided by narrowing a disc until it gives a proof.
//!
//! A number is the value of a fraction at a point. So the coordinates of one point, and all that is computed from them,
//! share that point, and their arithmetic is that of fractions. A polynomial for a number is found only when a question
//! needs one.

use super::ball::{Ball, derivative, is_same_root};
use super::site::{FIRST_PRECISION, Site};
use crate::algebra::extension::{self, Fraction, Quadratic, adjoined_roots, flattened};
use crate::algebra::factor::zassenhaus;
use crate::algebra::field::dense::Univariate;
use crate::algebra::field::{Field, Rationals, Scalar, clear_denominators};
use crate::algebra::ideal::Ideal;
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

#[derive(Clone)]
pub struct AlgebraicNumber(Form);

#[derive(Clone)]
enum Form {
    Rational(Scalar),
    /// The denominator is not zero at the site. The value may be rational all the same.
    At(Arc<Site>, Fraction),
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

    pub(super) fn coordinate(site: &Arc<Site>, v: usize) -> Self {
        Self(Form::At(site.clone(), site.variety.ring.variable(v).into()))
    }

    fn at(site: &Arc<Site>, value: Fraction) -> Self {
        match value.as_polynomial().and_then(Poly::as_constant) {
            Some(q) => Self::rational(q),
            None => Self(Form::At(site.clone(), value)),
        }
    }

    pub fn of_quadratic(Quadratic { a, b, d }: &Quadratic, cx: &Context) -> Result<Self> {
        let root = Self::rational(d.into()).root(2, cx)?.expect("a rational has a square root");
        root.mul(&Self::rational(b.clone()), cx)?.add(&Self::rational(a.clone()), cx)
    }

    /// The complex number that a constant stands for, if it lies in a subfield that embeds in the complex numbers.
    pub fn of_constant(constant: &Poly, cx: &Context) -> Result<Option<Self>> {
        match constant.as_constant() {
            Some(_) => Self::value_of(constant, &vec![None; constant.ring().arity()], cx),
            None => Ok(None),
        }
    }

    /// The value of a polynomial, given those of some variables. Nothing if it has another, or a coefficient that is no
    /// complex number.
    pub fn value_of(f: &Poly, values: &[Option<Self>], cx: &Context) -> Result<Option<Self>> {
        if f.field().characteristic().bits() > 0 || f.coefficients().any(Scalar::has_parameters) {
            return Ok(None);
        }
        let [flat, _] = flattened(f, cx)?;
        let roots = adjoined_roots(f.field());
        let first_root = flat.ring().arity() - roots.len();
        let mut values = values.to_vec();
        values.resize(flat.ring().arity(), None);
        for v in flat.support() {
            if let Some(Some((_, root))) = v.checked_sub(first_root).map(|place| &roots[place]) {
                values[v] = Some(Self::of_quadratic(root, cx)?);
            } else if values[v].is_none() {
                return Ok(None);
            }
        }
        Self::by_horner(&flat, &values, cx).map(Some)
    }

    /// The last variable is outermost. So the adjoined roots, which have sites of their own, come in only at the end.
    fn by_horner(f: &Poly, values: &[Option<Self>], cx: &Context) -> Result<Self> {
        let Some(Some((x, value))) = f.support().last().map(|&x| Some((x, values[x].as_ref()?))) else {
            return Ok(Self::rational(f.as_constant().unwrap_or(Scalar::ZERO)));
        };
        let mut sum = Self::rational(Scalar::ZERO);
        let mut reached = f.degree_in(x);
        for (e, coefficient) in f.coefficients_in(x).into_iter().rev() {
            sum = sum.mul(&value.pow(reached - e, cx)?, cx)?.add(&Self::by_horner(&coefficient, values, cx)?, cx)?;
            reached = e;
        }
        sum.mul(&value.pow(reached, cx)?, cx)
    }

    /// The value of a polynomial at the point that this is a coordinate of. Variables are matched by their names.
    pub(super) fn beside(&self, f: &Poly, cx: &Context) -> Result<Option<Self>> {
        let Form::At(site, _) = &self.0 else { return Ok(None) };
        let [flat, _] = flattened(f, cx)?;
        let ring = &site.variety.ring;
        let place = |v: usize| ring.variables().iter().position(|name| *name == flat.ring().variables()[v]);
        Ok(Some(Self::at(site, flat.renamed(ring, place).into())))
    }

    /// Found with so many bits, or nothing if they are too few. Its radius tends to zero as they grow.
    pub(super) fn disc(&self, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        match &self.0 {
            Form::Rational(q) => cx.check().map(|()| Some(Ball::rational(q, precision))),
            Form::At(site, value) => site.disc_of(value, precision, cx),
        }
    }

    /// A squarefree polynomial that has it as a root, by ascending degree.
    pub(super) fn polynomial(&self, cx: &Context) -> Result<Arc<[Int]>> {
        match &self.0 {
            Form::Rational(q) => Ok(clear_denominators([Rationals.neg(q), Scalar::ONE].iter()).0.into()),
            Form::At(site, value) => site.variety.polynomial_of_values(value, cx),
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

    pub fn add(&self, other: &Self, cx: &Context) -> Result<Self> {
        match (&self.0, &other.0) {
            (Form::Rational(a), Form::Rational(b)) => Ok(Self::rational(Rationals.add(a, b))),
            _ => self.combined(other, Fraction::add, cx),
        }
    }

    pub fn neg(&self) -> Self {
        match &self.0 {
            Form::Rational(q) => Self::rational(Rationals.neg(q)),
            Form::At(site, value) => Self::at(site, value.neg()),
        }
    }

    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        match (&self.0, &other.0) {
            (Form::Rational(a), Form::Rational(b)) => Ok(Self::rational(Rationals.mul(a, b))),
            _ => self.combined(other, Fraction::mul, cx),
        }
    }

    pub fn inv(&self, cx: &Context) -> Result<Self> {
        match &self.0 {
            _ if self.is_zero(cx)? => Err(Error::DivisionByZero),
            Form::Rational(q) => Ok(Self::rational(Rationals.inv(q))),
            Form::At(site, value) => Ok(Self::at(site, value.inv()?)),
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
        cx: &Context,
    ) -> Result<Self> {
        let constant = |site: &Site, q: &Scalar| Fraction::from(site.variety.ring.constant(q.clone()));
        let (site, [a, b]) = match (&self.0, &other.0) {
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
        let sign = self.sign(cx)?;
        let is_real = match sign {
            Some(Ordering::Equal) => return Ok(Some(Self::rational(Scalar::ZERO))),
            Some(sign) => sign.is_gt() || degree % 2 == 1,
            None => false,
        };
        if !is_real && degree != 2 {
            return Ok(None);
        }
        let ring = rational_ring(1);
        let minimal = in_variable(&ring, 0, &self.minimal_polynomial(cx)?);
        let ideal = Ideal::new(&ring, vec![minimal.substitute(&[(0, ring.variable(0).pow(degree, cx)?)], cx)?]);
        let may_be = |discs: &[Ball], precision| {
            // Of two opposite roots, the one for which this has a positive real part is meant.
            let turned = if sign == Some(Ordering::Less) && !is_real { discs[0].over_i() } else { discs[0].clone() };
            let is_opposite = degree.is_multiple_of(2) && turned.sign_of_real_part() == Some(Ordering::Less);
            let power = discs[0].pow(degree, precision);
            Ok(!is_opposite && self.disc(precision, cx)?.is_none_or(|own| !own.is_apart_from(&power)))
        };
        Ok(Some(Self::coordinate(&Site::only(&ideal, is_real, may_be, cx)?, 0)))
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
            Some(Ordering::Less) => self.neg(),
            Some(_) => self.clone(),
            None => self.mul(&self.conjugate(cx)?, cx)?.root(2, cx)?.expect("a positive number has a square root"),
        })
    }

    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        self.equals(&Self::rational(Scalar::ZERO), cx)
    }

    /// Both are simple roots of the lcm of their polynomials, so narrow enough discs decide.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        if let (Form::Rational(a), Form::Rational(b)) = (&self.0, &other.0) {
            return Ok(a == b);
        }
        let discs = |precision| Ok(self.disc(precision, cx)?.zip(other.disc(precision, cx)?));
        let (a, b) = narrowing(FIRST_PRECISION, discs)?;
        if a.is_apart_from(&b) {
            return Ok(false);
        }
        let derivative = derivative(&lcm(&self.polynomial(cx)?, &other.polynomial(cx)?, cx)?);
        narrowing(FIRST_PRECISION, |precision| {
            Ok(discs(precision)?.and_then(|(a, b)| is_same_root(&derivative, &a, &b, precision)))
        })
    }

    pub fn is_real(&self, cx: &Context) -> Result<bool> {
        let Form::At(site, _) = &self.0 else { return Ok(true) };
        if site.is_real() {
            return Ok(true);
        }
        let disc = narrowing(FIRST_PRECISION, |precision| self.disc(precision, cx))?;
        if disc.is_apart_from(&disc.conjugate()) {
            return Ok(false);
        }
        let derivative = derivative(&self.polynomial(cx)?);
        narrowing(FIRST_PRECISION, |precision| {
            Ok(self.disc(precision, cx)?.and_then(|z| is_same_root(&derivative, &z, &z.conjugate(), precision)))
        })
    }

    /// How it compares with zero. Nothing unless it is real.
    pub fn sign(&self, cx: &Context) -> Result<Option<Ordering>> {
        self.compare(&Self::rational(Scalar::ZERO), cx)
    }

    /// Nothing unless both are real.
    pub fn compare(&self, other: &Self, cx: &Context) -> Result<Option<Ordering>> {
        if !self.is_real(cx)? || !other.is_real(cx)? {
            return Ok(None);
        } else if self.equals(other, cx)? {
            return Ok(Some(Ordering::Equal));
        }
        let ask = |precision| {
            let discs = self.disc(precision, cx)?.zip(other.disc(precision, cx)?);
            Ok(discs.and_then(|(a, b)| a.sub(&b).sign_of_real_part()))
        };
        narrowing(FIRST_PRECISION, ask).map(Some)
    }
}

/// The same value, with each variable to a lower power than in its eliminant. So a long calculation does not grow.
fn shortened(value: Fraction, site: &Site, cx: &Context) -> Result<Fraction> {
    let eliminants = &site.variety.representation.eliminants;
    let is_long = |f: &Poly, x: usize| f.degree_in(x) as usize >= eliminants[x].len() - 1;
    let parts = [value.numerator(), value.denominator()];
    if !parts.iter().any(|f| f.support().into_iter().any(|x| is_long(f, x))) {
        return Ok(value);
    }
    let reduced = |f: &Poly| {
        f.support().into_iter().filter(|&x| is_long(f, x)).try_fold(f.clone(), |f, x| {
            let modulus = eliminants[x].iter().map(Scalar::from).collect_vec();
            let rests = f.split(x, cx)?.into_iter().map(|(m, part)| (m, Univariate(&Rationals).rem(&part, &modulus)));
            Ok(Poly::joined(f.ring(), x, rests))
        })
    };
    Fraction::from(reduced(parts[0])?).mul(&Fraction::from(reduced(parts[1])?).inv()?, cx)
}

fn lcm(f: &[Int], g: &[Int], cx: &Context) -> Result<Vec<Int>> {
    if f == g {
        return Ok(f.to_vec());
    }
    let ring = rational_ring(1);
    let multiple = extension::lcm(&in_variable(&ring, 0, f), &in_variable(&ring, 0, g), cx)?;
    let mut coefficients = clear_denominators(multiple.to_dense(0, cx)?.iter()).0;
    integer::remove_content(&mut coefficients);
    Ok(coefficients)
}

impl fmt::Debug for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Form::Rational(q) => write!(f, "{q:?}"),
            Form::At(_, value) => write!(f, "{value:?} at a point"),
        }
    }
}
