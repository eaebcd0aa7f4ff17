//! Chooses the route of an untraced basis: which algorithms run, and in which order. No other file does.
//!
//! Choices within one algorithm stay beside it: the width of exponents in `packing.rs`, the kernel for a prime in
//! `kernel/`, and whether rows are sampled in `f4/schedule.rs`.

use super::f4::Tally;
use super::request::{Answer, Request};
use super::{certificate, exact, extended, methods};
use crate::algebra::extension::Lowering;
use crate::algebra::poly::monomial_ideal::{is_zero_dimensional, standard_monomials};
use crate::algebra::poly::{Monomial, Order, Poly, Ring};
use crate::algebra::{Context, Error, Result};

/// The exact route goes first, with an allowance of about a millisecond and some more for each word of input. That is
/// enough for an exercise, and for most inputs that are nearly a basis.
const ALLOWANCE: u64 = 400_000;
const ALLOWANCE_FOR_EACH_WORD: u64 = 100;
/// FGLM keeps dense square matrices of this size.
const LARGEST_FOR_FGLM: usize = 20_000;
/// With more, the pairs are always most of the work.
const MOST_VARIABLES_FOR_SIGNATURES: usize = 24;
/// In products of coefficients: some milliseconds.
const LONG_RUN: u64 = 4_000_000;

/// The reduced Gröbner basis.
pub fn reduced_basis(ring: &Ring, generators: &[Poly], request: Request, cx: &Context) -> Result<Answer> {
    let generators: &[Poly] = &generators.iter().filter(|f| !f.is_zero()).cloned().collect::<Vec<_>>();
    if let Some(lowering) = Lowering::new(ring) {
        // Over parameters, the conditions need every element.
        let eliminated = if ring.field().has_parameters() { 0 } else { request.eliminated };
        let below = |lowered: &[Poly]| {
            reduced_basis(&lowering.ring, lowered, Request { degrevlex: None, eliminated, ..request }, cx)
        };
        return extended::reduced_basis(ring, &lowering, generators, below, cx);
    }
    let words: u64 = generators.iter().flat_map(Poly::coefficients).map(|c| 1 + c.bits() / 64).sum();
    let allowance =
        if methods::applies_over(ring.field()) { ALLOWANCE + ALLOWANCE_FOR_EACH_WORD * words } else { u64::MAX };
    if let Some(basis) = exact::reduced_basis(ring, generators, allowance, cx)? {
        cx.took_route("exact Buchberger");
        return Ok(Answer::new(basis, true));
    }
    match ring.order() {
        Order::DegRevLex => Ok(Answer::new(f4(ring, generators, request.certify, cx)?, request.certify)),
        _ if request.is_direct => Ok(Answer::new(f4(ring, generators, false, cx)?, false)),
        _ => other_order(ring, generators, request, cx),
    }
}

fn f4(ring: &Ring, generators: &[Poly], certify: bool, cx: &Context) -> Result<Vec<Poly>> {
    let is_rational = ring.field().lifts_from_primes();
    cx.took_route(if is_rational { "F4 modulo many primes" } else { "F4" });
    if certify && is_rational {
        certificate::degrevlex(ring, generators, cx)
    } else if !certify && may_suit_signatures(ring, generators) {
        methods::f4_with_signatures(ring, generators, signatures_pay, cx)
    } else {
        methods::f4(ring, generators, certify, cx)
    }
}

/// Signatures foresee the reductions to zero of a regular sequence, which has no more equations than unknowns.
fn may_suit_signatures(ring: &Ring, generators: &[Poly]) -> bool {
    *ring.order() == Order::DegRevLex && (generators.len()..=MOST_VARIABLES_FOR_SIGNATURES).contains(&ring.arity())
}

/// With signatures, rows are reduced one by one, and each element is compared with all the others.
fn signatures_pay(tally: Tally) -> bool {
    let Tally { entries, products, elements, redundant, zeros } = tally;
    // It takes more to give up a long run, since plain F4 starts again from the generators.
    let (products_for_an_entry, redundant_quarters) = if products < LONG_RUN { (5, 1) } else { (40, 3) };
    // Where many rows take the same pivot, plain F4 serves sixteen of them at once.
    let is_sparse = products <= products_for_an_entry * entries;
    let seems_regular = zeros <= elements + 16 && 4 * redundant <= redundant_quarters * elements + 64;
    let has_few_pairs = elements * elements <= 8 * products + 20_000;
    is_sparse && seems_regular && has_few_pairs
}

/// The long way, through degrevlex, is the best for most inputs, but can be hopeless for one that is close to a basis
/// already. So the exact route races it.
fn other_order(ring: &Ring, generators: &[Poly], request: Request, cx: &Context) -> Result<Answer> {
    let long_way = |cx: &Context| {
        let basis = match request.degrevlex {
            Some(basis) => basis.to_vec(),
            None => {
                let graded = ring.with_order(Order::DegRevLex);
                let generators: Vec<Poly> = generators.iter().map(|f| f.reordered(&graded)).collect();
                reduced_basis(&graded, &generators, request, cx)?.basis
            }
        };
        loop {
            let changed = change_order(&basis, ring, request, cx)?;
            if !request.certify
                || !ring.field().lifts_from_primes()
                || certificate::same_ideal(&changed, &basis, ring, cx)?
            {
                return Ok(Answer::new(changed, request.certify));
            }
        }
    };
    let short_way = |cx: &Context| {
        let basis = exact::reduced_basis(ring, generators, u64::MAX, cx)?.ok_or(Error::OverBudget)?;
        cx.took_route("overtaken by exact Buchberger");
        Ok(Answer::new(basis, true))
    };
    cx.race([&long_way, &short_way])
}

fn change_order(basis: &[Poly], target: &Ring, request: Request, cx: &Context) -> Result<Vec<Poly>> {
    // The standard monomials of one order are never a proper part of another's. So if the leads stay, all is done.
    let mut reordered: Vec<Poly> = basis.iter().map(|g| g.reordered(target)).collect();
    if reordered.iter().zip(basis).all(|(new, old)| new.lm() == old.lm()) {
        reordered.sort_by(|f, g| target.compare(g.lm(), f.lm()));
        cx.took_route("the same leading monomials");
        return Ok(reordered);
    }
    let leads: Vec<Monomial> = basis.iter().map(|g| g.lm().clone()).collect();
    if is_zero_dimensional(&leads, target.arity())
        && let Some(standard) = standard_monomials(&leads, target.arity(), LARGEST_FOR_FGLM, cx)?
    {
        cx.took_route("FGLM");
        return methods::fglm(basis, standard, target, request.eliminated..target.arity(), cx);
    }
    cx.took_route("Hilbert-driven F4");
    methods::hilbert_driven(basis, target, request.certify, cx)
}
