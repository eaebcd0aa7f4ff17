//! The fast methods, each over a word-sized prime field directly and over Q through many primes.

use super::f4::{Homogenized, Problem, Trace};
use super::fglm;
use super::image::{Image, Shape};
use super::kernel::{Medium, Unsigned, with_kernel};
use super::modular::{self, Integral, Modular};
use super::quotient::Quotient;
use crate::algebra::field::Kind;
use crate::algebra::poly::monomial_ideal;
use crate::algebra::poly::{Monomial, Order, Poly, Ring};
use crate::algebra::{Context, Result};
use std::ops::Range;

/// The coefficients of polynomials over a word-sized prime field, made monic.
pub fn words<W: Unsigned>(polys: &[Poly]) -> Vec<Vec<W>> {
    polys.iter().map(|f| f.monic().coefficients().map(|c| W::narrow(c.word())).collect()).collect()
}

pub fn f4(ring: &Ring, generators: &[Poly], is_exhaustive: bool, cx: &Context) -> Result<Vec<Poly>> {
    solve(Problem { ring, generators, is_exhaustive, homogenized: None }, ring, cx)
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
    solve(Problem { ring, generators, is_exhaustive, homogenized }, target, cx)
}

fn solve(problem: Problem, target: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    cx.with_threads(|| match target.field().kind() {
        Kind::WordPrime(p) => with_kernel!(p, |kernel| problem
            .solve(kernel, &words(problem.generators), false, cx)?
            .0
            .into_polys(target, cx)),
        _ => {
            modular::lift_polys(&ModularF4 { problem, generators: Integral::new(problem.generators, cx)? }, target, cx)
        }
    })
}

struct ModularF4<'a> {
    problem: Problem<'a>,
    generators: Integral,
}

impl Modular for ModularF4<'_> {
    type Lesson = Trace;

    fn run(&self, kernel: Medium, learns: bool, cx: &Context) -> Result<Option<(Image<u32>, Option<Trace>)>> {
        self.generators.modulo(kernel).map(|values| self.problem.solve(kernel, &values, learns, cx)).transpose()
    }

    fn replay(&self, trace: Option<&Trace>, _: &Shape, kernel: Medium, cx: &Context) -> Result<Option<Vec<Vec<u32>>>> {
        trace.zip(self.generators.modulo(kernel)).map_or(Ok(None), |(trace, values)| trace.replay(kernel, values, cx))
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
    cx.with_threads(|| match target.field().kind() {
        Kind::WordPrime(p) => {
            with_kernel!(p, |kernel| fglm::change_order(quotient.modulo(kernel, words(basis), cx), target, &kept)?
                .into_polys(target, cx))
        }
        _ => modular::lift_polys(
            &ModularFglm { quotient: &quotient, basis: Integral::new(basis, cx)?, target, kept },
            target,
            cx,
        ),
    })
}

struct ModularFglm<'a> {
    quotient: &'a Quotient<'a>,
    basis: Integral,
    target: &'a Ring,
    kept: Range<usize>,
}

impl Modular for ModularFglm<'_> {
    type Lesson = ();

    fn run(&self, kernel: Medium, _: bool, cx: &Context) -> Result<Option<(Image<u32>, Option<()>)>> {
        let image =
            |values| Ok((fglm::change_order(self.quotient.modulo(kernel, values, cx), self.target, &self.kept)?, None));
        self.basis.modulo(kernel).map(image).transpose()
    }
}
