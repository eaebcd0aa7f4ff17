//! The fast methods, each over a prime field directly and over Q through many primes.

use super::f4::{Homogenized, Problem, Tally};
use super::fglm;
use super::image::{Image, Integrals, Shape};
use super::kernel::{MOST_BITS, Medium, Unsigned, with_kernel};
use super::quotient::Quotient;
use crate::algebra::field::Field;
use crate::algebra::modular::{self, Computation, Fractions, LearningRun};
use crate::algebra::poly::monomial_ideal;
use crate::algebra::poly::{Monomial, Order, Poly, Ring};
use crate::algebra::{Context, Result};
use num_bigint::BigInt;
use std::ops::Range;

/// Whether the methods of this file work over the field.
pub fn applies_over(field: &dyn Field) -> bool {
    kernel_prime(field).is_some() || field.lifts_from_primes() && field.clears_to_integers()
}

/// The size of a prime field that has a kernel.
fn kernel_prime(field: &dyn Field) -> Option<BigInt> {
    field.size().filter(|p| field.extension().is_none() && p.bits() <= MOST_BITS)
}

/// The coefficients of polynomials over a prime field, made monic.
fn words<W: Unsigned>(polys: &[Poly]) -> Vec<Vec<W>> {
    polys.iter().map(|f| f.monic().coefficients().map(W::from_scalar).collect()).collect()
}

pub fn f4(ring: &Ring, generators: &[Poly], is_exhaustive: bool, cx: &Context) -> Result<Vec<Poly>> {
    solve(Problem { ring, generators, is_exhaustive, homogenized: None, signatures: None }, ring, cx)
}

/// Under degrevlex. Each run starts with signatures, and starts again without them when that no longer `pays`.
pub fn f4_with_signatures(
    ring: &Ring,
    generators: &[Poly],
    pays: fn(Tally) -> bool,
    cx: &Context,
) -> Result<Vec<Poly>> {
    solve(Problem { ring, generators, is_exhaustive: false, homogenized: None, signatures: Some(pays) }, ring, cx)
}

/// The ring with one more variable, last, in which homogeneous polynomials have their terms in the same order.
pub fn homogeneous_ring(ring: &Ring) -> Ring {
    let variables = ring.variables().iter().cloned().chain(ring.fresh_names("h", 1)).collect();
    let order = match ring.order() {
        Order::DegRevLex => Order::DegRevLex,
        order => Order::Block(vec![(order.clone(), ring.arity()), (Order::Lex, 1)]),
    };
    ring.with_variables(variables, order)
}

/// From a degrevlex basis to the order of `target`. Homogenized, that basis generates the homogenized ideal and gives
/// its Hilbert series, which then says when each degree is complete.
pub fn hilbert_driven(basis: &[Poly], target: &Ring, is_exhaustive: bool, cx: &Context) -> Result<Vec<Poly>> {
    let ring = &homogeneous_ring(target);
    let generators = &basis.iter().map(|g| g.homogenized(ring, target.arity())).collect::<Result<Vec<_>>>()?;
    let leads: Vec<Monomial> = basis.iter().map(|g| g.lm().clone()).collect();
    let homogenized =
        Some(Homogenized { affine: target, hilbert_numerator: &monomial_ideal::hilbert_numerator(&leads, cx)? });
    solve(Problem { ring, generators, is_exhaustive, homogenized, signatures: None }, target, cx)
}

fn solve(problem: Problem, target: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    cx.with_threads(|| match kernel_prime(target.field()) {
        Some(p) => {
            with_kernel!(&p, |kernel| problem.solve(kernel, words(problem.generators), cx)?.into_polys(target, cx))
        }
        None => modular::lift(&ModularF4 { problem, generators: Integrals::new(problem.generators, cx)?, target }, cx),
    })
}

struct ModularF4<'a> {
    problem: Problem<'a>,
    generators: Integrals<'a>,
    target: &'a Ring,
}

impl Computation for ModularF4<'_> {
    type Shape = Shape;
    type Lifted = Poly;

    fn run(&self, p: u64, cx: &Context) -> Result<Option<Image<u32>>> {
        let kernel = Medium::new(p);
        self.generators.modulo(kernel).map(|values| self.problem.solve(kernel, values, cx)).transpose()
    }

    fn learn(&self, p: u64, cx: &Context) -> Result<Option<LearningRun<'_, Shape>>> {
        let kernel = Medium::new(p);
        let Some(values) = self.generators.modulo(kernel) else { return Ok(None) };
        let (image, trace) = self.problem.learn(kernel, values, cx)?;
        let replay = move |p, wanted: &[bool], cx: &Context| {
            let kernel = Medium::new(p);
            self.generators.modulo(kernel).map_or(Ok(None), |values| trace.replay(kernel, values, wanted, cx))
        };
        Ok(Some(LearningRun { image, replay: Some(Box::new(replay)) }))
    }

    fn finish(&self, shape: &Shape, k: usize, tail: Fractions) -> Poly {
        shape.poly(self.target, k, &tail)
    }
}

/// The least polynomial in `x` alone, from the degrevlex basis of a zero-dimensional ideal and its standard monomials.
pub fn eliminant(basis: &[Poly], standard: Vec<Monomial>, x: usize, cx: &Context) -> Result<Poly> {
    Ok(fglm(basis, standard, basis[0].ring(), x..x + 1, cx)?.remove(0))
}

/// From the basis of a zero-dimensional ideal, with its standard monomials, to the order of `target`.
pub fn fglm(
    basis: &[Poly],
    standard: Vec<Monomial>,
    target: &Ring,
    kept: Range<usize>,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let quotient = Quotient::new(basis[0].ring(), basis, standard);
    cx.with_threads(|| match kernel_prime(target.field()) {
        Some(p) => {
            with_kernel!(&p, |kernel| fglm::change_order(quotient.modulo(kernel, words(basis), cx), target, &kept)?
                .into_polys(target, cx))
        }
        None => {
            modular::lift(&ModularFglm { quotient: &quotient, basis: Integrals::new(basis, cx)?, target, kept }, cx)
        }
    })
}

struct ModularFglm<'a> {
    quotient: &'a Quotient<'a>,
    basis: Integrals<'a>,
    target: &'a Ring,
    kept: Range<usize>,
}

impl Computation for ModularFglm<'_> {
    type Shape = Shape;
    type Lifted = Poly;

    fn run(&self, p: u64, cx: &Context) -> Result<Option<Image<u32>>> {
        let kernel = Medium::new(p);
        let Some(values) = self.basis.modulo(kernel) else { return Ok(None) };
        fglm::change_order(self.quotient.modulo(kernel, values, cx), self.target, &self.kept).map(Some)
    }

    fn finish(&self, shape: &Shape, k: usize, tail: Fractions) -> Poly {
        shape.poly(self.target, k, &tail)
    }
}
