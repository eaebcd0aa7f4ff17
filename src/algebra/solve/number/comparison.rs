//! Equality, reality and order. Discs that are apart decide at once; otherwise a polynomial is needed, or a proof
//! that the difference is zero.

use super::{AlgebraicNumber, Form, in_variable, narrowing, rational_ring, zero};
use crate::arrange::Arrange;
use crate::field::clear_denominators;
use crate::integer::{self, Int};
use crate::solve::ball::{derivative, is_same_root};
use crate::solve::descartes::isolate;
use crate::solve::real_roots::RealRoot;
use crate::solve::site::FIRST_PRECISION;
use crate::tower::Scalar;
use crate::{Context, Result, extension};
use std::cmp::Ordering;
use std::sync::Arc;

impl AlgebraicNumber {
    pub fn is_zero(&self, cx: &Context) -> Result<bool> {
        self.equals(&Self::rational(Scalar::ZERO), cx)
    }

    /// Both are simple roots of the lcm of their polynomials, so narrow enough discs decide.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        if let Some((a, b)) = self.radicals().zip(other.radicals()) {
            return Ok(a == b);
        } else if matches!((&self.0, &other.0), (Form::Deferred(a), Form::Deferred(b)) if Arc::ptr_eq(a, b)) {
            return Ok(true);
        }
        let discs = |precision| Ok(self.disc(precision, cx)?.zip(other.disc(precision, cx)?));
        let (a, b) = narrowing(FIRST_PRECISION, discs)?;
        if a.is_apart_from(&b) {
            return Ok(false);
        } else if self.operation().or(other.operation()).is_some() {
            let are_real = self.is_real(cx)? && other.is_real(cx)?;
            return Ok(are_real && zero::is_zero(&self.deferred_difference(other, cx)?, cx)?);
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

    /// Short fractions below and above a real number, with no other root of its minimal polynomial between them. There is
    /// none on a side that has no other root.
    pub fn separators(&self, minimal: &[Int], cx: &Context) -> Result<[Option<Scalar>; 2]> {
        let mut ends = Vec::new();
        for root in if minimal.len() > 2 { isolate(minimal, cx)? } else { Vec::new() } {
            ends.push(root.ends().map(|end| Scalar::from(end.reduced())));
        }
        ends.arrange_by(|a, b| a[0].rank(&b[0]));
        for (place, [low, high]) in ends.iter().enumerate() {
            if self.compare(&Self::rational(high.clone()), cx)? == Some(Ordering::Less) {
                return Ok([(place > 0).then(|| low.clone()), (place + 1 < ends.len()).then(|| high.clone())]);
            }
        }
        Ok([None, None])
    }

    /// A short fraction that is a little more than this real number.
    pub fn upper_bound(&self, cx: &Context) -> Result<Scalar> {
        let disc = narrowing(FIRST_PRECISION, |precision| self.disc(precision, cx))?;
        let unit = disc.upper_bound().max(-64.0) as i64 - 10;
        let [_, above] = disc.real_bounds(unit);
        Ok(RealRoot::new(above, unit, true).ends()[0].reduced().into())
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
