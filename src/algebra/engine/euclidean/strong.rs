//! The reduced strong basis over Z or Z/n.
//!
//! A modulus that fits a word is factored, so that F4 can serve its primes. A longer one is not: the completion runs as
//! over a field for as long as the leading coefficients are units.

use super::coefficients::Whole;
use super::completion::Completion;
use crate::arrange::Arrange;
use crate::engine::route::whole_basis;
use crate::engine::{Request, cofactors, reduced_basis};
use crate::field::{IntegersModulo, clear_denominators, prime_field};
use crate::integer::{self, Int};
use crate::poly::{Monomial, Poly, Ring, Term};
use crate::tower::{Number, Scalar};
use crate::{Context, Result};
use itertools::{Itertools, iproduct};
use std::sync::Arc;

/// In products of words: about a hundredth of a second.
const WORK_BEFORE_RATIONALS: u64 = 1 << 21;

pub fn strong_basis(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let n = ring.field().characteristic();
    if n.is_zero() {
        return over_integers(ring, generators, cx);
    }
    let primes = u64::try_from(&n).map(integer::prime_factors).unwrap_or_default();
    let is_simple = |p: &&u64| &n / **p % **p != 0;
    let Some(&p) = primes.iter().find(is_simple) else {
        cx.took_route("strong Buchberger");
        return Completion::new(&Whole(Some(n)), ring, None, cx).basis(generators);
    };
    let (p, rest) = (Int::from(p), &n / p);
    let images = |part: &Ring| generators.iter().map(|f| f.embedded(part)).collect::<Result<Vec<_>>>();
    let field = ring.with_field(prime_field(&p));
    let first = reduced_basis(&field, &images(&field)?, Request::default(), cx)?.basis;
    if rest.is_one() {
        return first.iter().map(|f| f.embedded(ring)).collect();
    }
    cx.found_factor(&p);
    let other = ring.with_field(Arc::new(IntegersModulo { modulus: rest.clone() }));
    let second = strong_basis(&other, &images(&other)?, cx)?;
    Completion::new(&Whole(Some(n)), ring, None, cx).tidy(&combined(ring, [(&p, &first), (&rest, &second)], cx)?)
}

/// Coefficients swell until there is a constant, or a short polynomial, to reduce them by. So a multiple of each element of
/// the basis over Q joins the generators (Eder, Pfister and Popescu).
fn over_integers(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    cx.took_route("strong Buchberger");
    let complete = |generators: &[Poly], cx: &Context| Completion::new(&Whole(None), ring, None, cx).basis(generators);
    let directly = |cx: &Context| complete(generators, cx);
    if let Some(basis) = cx.within(WORK_BEFORE_RATIONALS, &directly)? {
        return Ok(basis);
    }
    cx.race([&|cx| complete(&[generators, &members_from_rationals(ring, generators, cx)?].concat(), cx), &directly])
}

/// Each is a combination of the generators with integer cofactors, whatever chance did on the way.
fn members_from_rationals(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let generators: Vec<Poly> = generators.iter().filter(|f| !f.is_zero()).map(Poly::over_rationals).try_collect()?;
    let rational = generators[0].ring();
    let basis_in = |ring: &Ring| whole_basis(ring, &generators.iter().map(|f| f.reordered(ring)).collect_vec(), cx);
    let graded = basis_in(&rational.graded())?;
    let leads = graded.iter().map(|g| g.lm().clone()).collect_vec();
    let basis = if *rational == rational.graded() { graded } else { basis_in(rational)? };
    let member = |cofactors: &Vec<Poly>| {
        let (_, denominator) = clear_denominators(cofactors.iter().flat_map(Poly::coefficients));
        let factor = Scalar::from(denominator);
        let parts = cofactors.iter().zip(&generators).map(|(h, f)| h.scale(&factor).reordered(rational).mul(f, cx));
        Poly::sum(rational, parts.try_collect()?, cx)?.embedded(ring)
    };
    cofactors(rational, &basis, &generators, &leads, cx)?.iter().map(member).collect()
}

/// A strong basis modulo `a*b` from those modulo the coprime `a` and `b` (Eder and Hofmann). It has an element for each
/// pair, where one side may also be zero.
fn combined(ring: &Ring, [(a, first), (b, second)]: [(&Int, &[Poly]); 2], cx: &Context) -> Result<Vec<Poly>> {
    let (_, [s, t]) = integer::extended_gcd(a, b);
    let idempotents = [t * b, s * a];
    let mut candidates: Vec<(Int, Monomial, [Option<&Poly>; 2])> = Vec::new();
    for sides in
        iproduct!(first.iter().map(Some).chain([None]), second.iter().map(Some).chain([None])).map(<[_; 2]>::from)
    {
        cx.check()?;
        let leads = || sides.into_iter().flatten().map(Poly::lm);
        let Some(lcm) =
            leads().cloned().reduce(|m, n| m.lcm(&n)).filter(|_| leads().map(Monomial::position).all_equal())
        else {
            continue;
        };
        let coefficient =
            |side: Option<&Poly>, modulus: &Int| side.map_or(modulus.clone(), |f| Int::from_scalar(f.lc()));
        candidates.push((coefficient(sides[0], a) * coefficient(sides[1], b), lcm, sides));
    }
    candidates.arrange_by_key(|(c, m, _)| (m.degree(), c.clone()));
    let mut kept: Vec<(Int, Monomial)> = Vec::new();
    let mut basis = Vec::new();
    for (c, m, sides) in candidates {
        if kept.iter().any(|(d, n)| n.divides(&m) && (&c % d).is_zero()) {
            continue;
        }
        let mut sum = ring.zero();
        for (f, idempotent) in sides.into_iter().zip(&idempotents).filter_map(|(f, e)| Some((f?, e))) {
            let factor = Term::new(ring.field().embed(&Scalar::from(idempotent))?, m.div(f.lm()));
            sum = &sum + &f.embedded(ring)?.mul_term(&factor)?;
        }
        basis.push(sum);
        kept.push((c, m));
    }
    Ok(basis)
}
