//! Exact algebraic numbers. Every question about one is decided by narrowing a disc until it gives a proof.

use super::ball::{Ball, derivative};
use crate::algebra::field::{Rationals, Scalar, clear_denominators};
use crate::algebra::integer::Int;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Result, extension};
use std::fmt;
use std::sync::Arc;

/// Given a number of bits to work with, a disc around one number, or nothing if they are too few. The radius tends to
/// zero as they grow.
pub type Narrowing = Arc<dyn Fn(usize, &Context) -> Result<Option<Ball>> + Send + Sync>;

/// One root of a squarefree polynomial over the integers. Its disc is made to isolate it only when a question needs
/// that.
#[derive(Clone)]
pub struct AlgebraicNumber {
    /// By ascending degree. It need not be irreducible.
    polynomial: Arc<[Int]>,
    disc: Ball,
    /// The bits with which the disc was found.
    precision: usize,
    narrowing: Narrowing,
}

impl AlgebraicNumber {
    pub fn new(polynomial: Arc<[Int]>, disc: Ball, precision: usize, narrowing: Narrowing) -> Self {
        Self { polynomial, disc, precision, narrowing }
    }

    /// The same number, in a disc that was found with at least twice the bits.
    fn narrowed(&self, cx: &Context) -> Result<Self> {
        let mut precision = self.precision;
        loop {
            cx.check()?;
            precision *= 2;
            if let Some(disc) = (self.narrowing)(precision, cx)? {
                return Ok(Self { disc, precision, ..self.clone() });
            }
        }
    }

    /// Both are simple roots of the lcm of their polynomials, so narrow enough discs decide.
    pub fn equals(&self, other: &Self, cx: &Context) -> Result<bool> {
        if self.disc.is_apart_from(&other.disc) {
            return Ok(false);
        }
        let derivative = derivative(&lcm(&self.polynomial, &other.polynomial, cx)?);
        let mut a = self.clone();
        let mut b = other.clone();
        loop {
            if let Some(verdict) = is_same_root(&derivative, &a.disc, &b.disc, a.precision.max(b.precision)) {
                return Ok(verdict);
            }
            let coarser = if a.precision <= b.precision { &mut a } else { &mut b };
            *coarser = coarser.narrowed(cx)?;
        }
    }
}

impl fmt::Debug for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a root of {:?} in {:?}", self.polynomial, self.disc)
    }
}

/// For discs around two roots of the polynomial with this derivative; nothing if they are too wide to tell. No two
/// roots lie in a disc on which the values of the derivative keep to a disc without zero (Noshiro and Warschawski).
pub fn is_same_root(derivative: &[Int], a: &Ball, b: &Ball, precision: usize) -> Option<bool> {
    if a.is_apart_from(b) {
        Some(false)
    } else {
        a.hull(b).value_of(derivative, precision).excludes_zero().then_some(true)
    }
}

fn lcm(f: &[Int], g: &[Int], cx: &Context) -> Result<Vec<Int>> {
    if f == g {
        return Ok(f.to_vec());
    }
    let ring = Ring::new(Arc::new(Rationals), vec![String::new()], Order::Lex);
    let [f, g] = [f, g].map(|f| Poly::from_dense(&ring, 0, f.iter().map(Scalar::from).collect()));
    Ok(clear_denominators(extension::lcm(&f, &g, cx)?.to_dense(0, cx)?.iter()).0)
}
