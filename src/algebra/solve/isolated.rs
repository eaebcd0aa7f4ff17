//! The roots of a squarefree polynomial over the integers, each apart from the others.

use super::ball::Ball;
use super::complex_roots::ComplexRoots;
use super::descartes;
use super::real_roots::RealRoot;
use crate::integer::Int;
use crate::{Context, Result};
use std::sync::Arc;

/// They are numbered: the real ones first, and then those above the real axis.
#[derive(Clone)]
pub struct IsolatedRoots {
    f: Arc<[Int]>,
    real: Vec<RealRoot>,
    complex: Option<ComplexRoots>,
}

impl IsolatedRoots {
    pub fn new(f: &[Int], with_complex: bool, cx: &Context) -> Result<Self> {
        let f: Arc<[Int]> = f.into();
        let mut real = descartes::isolate(&f, cx)?;
        let complex = with_complex.then(|| ComplexRoots::isolate(&f, &mut real, cx)).transpose()?;
        Ok(Self { f, real, complex })
    }

    pub fn len(&self) -> usize {
        self.real.len() + self.complex.as_ref().map_or(0, ComplexRoots::len)
    }

    pub fn is_real(&self, k: usize) -> bool {
        k < self.real.len()
    }

    /// A disc around root `k`, whose radius is at most `2^-bits` of its size.
    pub fn ball(&mut self, k: usize, bits: usize, cx: &Context) -> Result<Ball> {
        match &mut self.complex {
            Some(complex) if k >= self.real.len() => complex.ball(k - self.real.len(), bits, cx),
            _ => self.real[k].ball(&self.f, bits, cx),
        }
    }
}
