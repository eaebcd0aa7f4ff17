//! Sums, products, roots, powers and logarithms. Each checks its domain, so that its discs can always be narrowed.

use super::{Computable, Operator};
use crate::field::Rationals;
use crate::integer::{self, Int};
use crate::solve::number::AlgebraicNumber;
use crate::tower::{CommutativeRing, Field, Scalar};
use crate::{Context, Error, Result};
use std::cmp::Ordering;

impl Computable {
    pub fn rational(q: Scalar) -> Self {
        Self::new(Operator::Rational(q), Vec::new())
    }

    pub fn integer(n: i64) -> Self {
        Self::rational(Scalar::Small(n))
    }

    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self::rational(Rationals.mul(&Scalar::Small(numerator), &Rationals.inv(&Scalar::Small(denominator))))
    }

    /// It is real.
    pub fn algebraic(number: AlgebraicNumber) -> Self {
        match number.as_plain_rational() {
            Some(q) => Self::rational(q.clone()),
            None => Self::new(Operator::Algebraic(number, None), Vec::new()),
        }
    }

    pub fn pi_times(q: Scalar) -> Self {
        if q.is_zero() { Self::rational(q) } else { Self::new(Operator::Pi(q), Vec::new()) }
    }

    pub fn pi() -> Self {
        Self::pi_times(Scalar::ONE)
    }

    /// If it is kept as one.
    pub fn as_rational(&self) -> Option<&Scalar> {
        if let Operator::Rational(q) = self.operator() { Some(q) } else { None }
    }

    /// If it is kept as one.
    pub fn multiple_of_pi(&self) -> Option<&Scalar> {
        match self.operator() {
            Operator::Pi(q) => Some(q),
            _ => self.as_rational().filter(|q| q.is_zero()),
        }
    }

    /// Whether it is kept as zero.
    pub fn is_plainly_zero(&self) -> bool {
        self.as_rational().is_some_and(Scalar::is_zero)
    }

    pub fn add(&self, other: &Self) -> Self {
        match (self.operator(), other.operator()) {
            (Operator::Rational(a), Operator::Rational(b)) => Self::rational(Rationals.add(a, b)),
            (Operator::Pi(a), Operator::Pi(b)) => Self::pi_times(Rationals.add(a, b)),
            _ if self.is_plainly_zero() => other.clone(),
            _ if other.is_plainly_zero() => self.clone(),
            _ => Self::new(Operator::Sum, vec![self.clone(), other.clone()]),
        }
    }

    /// A rational factor stands first.
    pub fn mul(&self, other: &Self) -> Self {
        match (self.operator(), other.operator()) {
            (Operator::Rational(a), Operator::Rational(b)) => Self::rational(Rationals.mul(a, b)),
            (Operator::Rational(a), Operator::Pi(b)) => Self::pi_times(Rationals.mul(a, b)),
            (Operator::Rational(a), _) if a.is_zero() => self.clone(),
            (Operator::Rational(a), _) if a.is_one() => other.clone(),
            (_, Operator::Rational(_)) => other.mul(self),
            _ => Self::new(Operator::Product, vec![self.clone(), other.clone()]),
        }
    }

    pub fn neg(&self) -> Self {
        Self::integer(-1).mul(self)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    pub fn div(&self, other: &Self, cx: &Context) -> Result<Self> {
        Ok(match (self.operator(), other.operator()) {
            _ if other.sign(cx)?.is_eq() => return Err(Error::DivisionByZero),
            (_, Operator::Rational(q)) => self.mul(&Self::rational(Rationals.inv(q))),
            (Operator::Pi(a), Operator::Pi(b)) => Self::rational(Rationals.mul(a, &Rationals.inv(b))),
            _ => self.mul(&Self::new(Operator::Inverse, vec![other.clone()])),
        })
    }

    pub fn pow(&self, n: u32) -> Self {
        match self.operator() {
            Operator::Root(degree) if n.is_multiple_of(*degree) => self.operands()[0].pow(n / degree),
            _ => (0..u32::BITS - n.leading_zeros()).rev().fold(Self::integer(1), |power, bit| {
                let square = power.mul(&power);
                if n >> bit & 1 == 1 { square.mul(self) } else { square }
            }),
        }
    }

    pub fn abs(&self, cx: &Context) -> Result<Self> {
        match self.sign(cx) {
            Err(Error::Undecided) => Ok(Self::new(Operator::Abs, vec![self.clone()])),
            sign => Ok(if sign?.is_lt() { self.neg() } else { self.clone() }),
        }
    }

    /// The real root, and of two the positive one.
    pub fn root(&self, degree: u32, cx: &Context) -> Result<Option<Self>> {
        let root = |positive: Self| Self::new(Operator::Root(degree), vec![positive]);
        Ok(match self.sign(cx)? {
            Ordering::Equal => Some(Self::integer(0)),
            Ordering::Greater if self.as_rational().is_some_and(Scalar::is_one) => Some(self.clone()),
            Ordering::Greater => Some(root(self.clone())),
            Ordering::Less => (degree % 2 == 1).then(|| root(self.neg()).neg()),
        })
    }

    pub fn exp(&self) -> Self {
        match self.operator() {
            _ if self.is_plainly_zero() => Self::integer(1),
            Operator::Log => self.operands()[0].clone(),
            _ => Self::new(Operator::Exp, vec![self.clone()]),
        }
    }

    /// Nothing unless it is positive.
    pub fn log(&self, cx: &Context) -> Result<Option<Self>> {
        Ok(self.sign(cx)?.is_gt().then(|| match self.operator() {
            Operator::Rational(q) if q.is_one() => Self::integer(0),
            Operator::Exp => self.operands()[0].clone(),
            _ => Self::new(Operator::Log, vec![self.clone()]),
        }))
    }

    /// The same number as a sum of the logarithms of primes, if it is the logarithm of a short fraction. Those have no
    /// linear relation among them, so `log(8)/log(2)` shows as 3.
    pub fn as_logs_of_primes(&self) -> Option<Self> {
        let q = self.operands().first()?.as_rational().filter(|_| matches!(self.operator(), Operator::Log))?.rational();
        let mut sum = Self::integer(0);
        for (n, sign) in [(q.numer(), 1), (q.denom(), -1)] {
            let mut rest = n.clone();
            let mut take = |p: u64, rest: &mut Int| {
                let mut count = 0;
                while (&*rest % p as i128) == 0 {
                    *rest /= p;
                    count += sign;
                }
                let log = Self::new(Operator::Log, vec![Self::rational((&Int::from(p)).into())]);
                sum = sum.add(&Self::integer(count).mul(&log));
            };
            [2, 5].into_iter().for_each(|p| take(p, &mut rest));
            if !rest.is_one() {
                integer::prime_factors(u64::try_from(&rest).ok()?).into_iter().for_each(|p| take(p, &mut rest));
            }
        }
        Some(sum).filter(|sum| !matches!(sum.operator(), Operator::Log))
    }
}
