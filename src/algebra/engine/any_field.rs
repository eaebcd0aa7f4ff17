//! The fast methods, each over a prime field directly, over Q and number fields through many primes, and
//! over parameters through many values of them.

use super::f4::{Goal, Homogenized, Learnt, Problem, Tally};
use super::image::Image;
use super::lifting::compression::Compression;
use super::lifting::conjugates::over_number_field;
use super::lifting::method::{Method, over_rationals};
use super::lifting::specialization::Specialized;
use super::zero_dimensional::fglm;
use super::zero_dimensional::quotient::Quotient;
use crate::extension::{Lowering, NumberField};
use crate::integer::{self, Int};
use crate::kernel::{Kernel, MOST_BITS, Unsigned, Values, with_kernel};
use crate::poly::{Coefficients, Monomial, Order, Poly, Ring, monomial_ideal};
use crate::tower::CoefficientField;
use crate::{Context, Result};
use std::ops::Range;

/// Whether the methods of this file work over the field. They take parameters too, unless the prime has 64 bits or more.
pub fn applies_over(field: &dyn CoefficientField) -> bool {
    kernel_prime(field).is_some()
        || field.lifts_from_primes() && field.clears_to_integers()
        || NumberField::of(field).is_some()
}

/// The size of a prime field that has a kernel.
pub fn kernel_prime(field: &dyn CoefficientField) -> Option<Int> {
    field.size().filter(|p| field.extension().is_none() && integer::bits(p) <= MOST_BITS)
}

/// Takes the method to the field of `target`.
fn apply(method: &impl Method, input: &[Poly], target: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    let source = input.first().and_then(|f| Lowering::of_parameters(f.ring()));
    let Some((source, lowering)) = source.zip(Lowering::of_parameters(target)) else {
        return without_parameters(method, input, target, cx);
    };
    let lowered = input.iter().map(|f| Ok(source.lower(f, cx)?.0)).collect::<Result<Vec<_>>>()?;
    let parameters = target.field().parameters().len();
    let compression = Compression::new(&lowered, target.arity(), parameters);
    let lowered: Vec<Poly> = lowered.iter().map(|f| compression.compressed(f)).collect();
    let method = Specialized::new(method, &lowered, parameters);
    let answer = without_parameters(&method, &lowered, &lowering.ring, cx)?;
    answer.iter().map(|g| Ok(lowering.raise(&compression.restored(g)?, cx)?.monic())).collect()
}

fn without_parameters(method: &impl Method, input: &[Poly], target: &Ring, cx: &Context) -> Result<Vec<Poly>> {
    cx.with_threads(|| match (kernel_prime(target.field()), NumberField::of(target.field())) {
        (Some(p), _) => {
            with_kernel!(&p, |kernel| Ok(method.run(kernel, words(input), cx)?.into_polys(target)))
        }
        (_, Some(field)) => over_number_field(method, field, input, target, cx),
        _ => over_rationals(method, input, target, cx),
    })
}

/// The coefficients of polynomials over a prime field, made monic.
pub(super) fn words<W: Unsigned>(polys: &[Poly]) -> Vec<Vec<W>> {
    let words = |f: &Poly| match f.indexed().map(|indexed| &indexed.coefficients) {
        Some(Coefficients::Residues(tail)) => [&1].into_iter().chain(tail).map(|&c| W::narrow(c.into())).collect(),
        _ => f.monic().coefficients().map(W::from_scalar).collect(),
    };
    polys.iter().map(words).collect()
}

pub fn f4(ring: &Ring, generators: &[Poly], is_exhaustive: bool, cx: &Context) -> Result<Vec<Poly>> {
    apply(
        &Problem { ring, generators, is_exhaustive, goal: Goal::Basis, homogenized: None, signatures: None },
        generators,
        ring,
        cx,
    )
}

pub fn f4_towards(goal: Goal, ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    apply(
        &Problem { ring, generators, is_exhaustive: false, goal, homogenized: None, signatures: None },
        generators,
        ring,
        cx,
    )
}

/// Under degrevlex. Each run starts with signatures, and starts again without them when that no longer `pays`.
pub fn f4_with_signatures(
    ring: &Ring,
    generators: &[Poly],
    pays: fn(Tally) -> bool,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let problem = Problem {
        ring,
        generators,
        is_exhaustive: false,
        goal: Goal::Basis,
        homogenized: None,
        signatures: Some(pays),
    };
    apply(&problem, generators, ring, cx)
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
    let homogenized = Some(Homogenized {
        affine: target,
        hilbert_numerator: &monomial_ideal::hilbert_numerator_in_rank(ring.rank(), &leads, cx)?,
    });
    apply(
        &Problem { ring, generators, is_exhaustive, goal: Goal::Basis, homogenized, signatures: None },
        generators,
        target,
        cx,
    )
}

impl Method for Problem<'_> {
    fn run<K: Kernel>(&self, kernel: K, values: Values<K>, cx: &Context) -> Result<Image<K::Element>> {
        self.solve(kernel, values, cx)
    }

    fn learn<K: Kernel>(
        &self,
        kernel: K,
        values: Values<K>,
        confirming: Option<(K, Values<K>)>,
        cx: &Context,
    ) -> Result<Learnt<K::Element>> {
        Problem::learn(*self, kernel, values, confirming, cx)
    }
}

/// From the basis of a zero-dimensional ideal, with its standard monomials, to the order of `target`.
pub fn fglm(
    basis: &[Poly],
    standard: Vec<Monomial>,
    target: &Ring,
    kept: Range<usize>,
    cx: &Context,
) -> Result<Vec<Poly>> {
    apply(&Fglm { quotient: Quotient::new(basis[0].ring(), basis, standard), target, kept }, basis, target, cx)
}

struct Fglm<'a> {
    quotient: Quotient<'a>,
    target: &'a Ring,
    kept: Range<usize>,
}

impl Method for Fglm<'_> {
    fn run<K: Kernel>(&self, kernel: K, values: Values<K>, cx: &Context) -> Result<Image<K::Element>> {
        fglm::change_order(self.quotient.modulo(kernel, values, cx), self.target, &self.kept)
    }
}
