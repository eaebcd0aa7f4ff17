//! A method that works modulo a prime, and the way that takes it to Q.

use super::f4::Trace;
use super::image::{Image, Integrals, Shape};
use super::kernel::{Kernel, Medium};
use crate::algebra::modular::{self, Computation, Fractions, LearningRun};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};

/// The coefficients of some polynomials.
pub type Values<K> = Vec<Vec<<K as Kernel>::Word>>;

/// It knows the monomials of its input, and is given the coefficients, made monic.
pub trait Method: Sync {
    fn run<K: Kernel>(&self, kernel: K, values: Values<K>, cx: &Context) -> Result<Image<K::Word>>;

    /// The same answer, and perhaps a trace that gives it sooner for other coefficients.
    fn learn<K: Kernel>(&self, kernel: K, values: Values<K>, cx: &Context) -> Result<Learnt<K::Word>> {
        Ok(Learnt { image: self.run(kernel, values, cx)?, trace: None })
    }

    /// The tails for other coefficients, unless they do not fit the shape and the trace of a learning run.
    fn repeat<K: Kernel>(
        &self,
        (shape, trace): (&Shape, Option<&Trace>),
        kernel: K,
        values: Values<K>,
        cx: &Context,
    ) -> Result<Option<Values<K>>> {
        match trace {
            Some(trace) => trace.replay(kernel, values, &vec![true; shape.leads.len()], cx),
            None => Ok(shape.aligned(self.run(kernel, values, cx)?, 1)),
        }
    }
}

pub struct Learnt<W> {
    pub image: Image<W>,
    pub trace: Option<Trace>,
}

/// The answer over Q, from its images at many primes.
pub fn over_rationals(method: &impl Method, input: &[Poly], target: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    modular::lift(&OverQ { method, input: Integrals::new(input, cx)?, target }, cx)
}

struct OverQ<'a, M> {
    method: &'a M,
    input: Integrals<'a>,
    target: &'a Ring,
}

impl<M: Method> Computation for OverQ<'_, M> {
    type Shape = Shape;
    type Lifted = Poly;

    fn run(&self, p: u64, cx: &Context) -> Result<Option<Image<u32>>> {
        let kernel = Medium::new(p);
        self.input.modulo(kernel).map(|values| self.method.run(kernel, values, cx)).transpose()
    }

    fn learn(&self, p: u64, cx: &Context) -> Result<Option<LearningRun<'_, Shape>>> {
        let kernel = Medium::new(p);
        let Some(values) = self.input.modulo(kernel) else { return Ok(None) };
        let Learnt { image, trace } = self.method.learn(kernel, values, cx)?;
        let Some(trace) = trace else { return Ok(Some(LearningRun { image, replay: None })) };
        let replay = move |p, wanted: &[bool], cx: &Context| {
            let kernel = Medium::new(p);
            self.input.modulo(kernel).map_or(Ok(None), |values| trace.replay(kernel, values, wanted, cx))
        };
        Ok(Some(LearningRun { image, replay: Some(Box::new(replay)) }))
    }

    fn finish(&self, shape: &Shape, k: usize, tail: Fractions) -> Poly {
        shape.poly(self.target, k, tail.into_rationals())
    }
}
