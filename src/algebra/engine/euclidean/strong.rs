//! The reduced strong basis over Z or Z/n.
//!
//! A modulus that fits a word is factored, so that F4 can serve its primes. A longer one is not: the completion runs as
//! over a field for as long as the leading coefficients are units.

use super::coefficients::Whole;
use super::completion::Completion;
use crate::arrange::Arrange;
use crate::engine::{Request, reduced_basis};
use crate::field::{IntegersModulo, prime_field};
use crate::integer::{self, Int};
use crate::poly::{Monomial, Poly, Ring, Term};
use crate::tower::{Number, Scalar};
use crate::{Context, Result};
use itertools::{Itertools, iproduct};
use std::sync::Arc;

pub fn strong_basis(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let n = ring.field().characteristic();
    let primes = u64::try_from(&n).ok().filter(|&n| n > 0).map(integer::prime_factors).unwrap_or_default();
    let is_simple = |p: &&u64| &n / **p % **p != 0;
    let Some(&p) = primes.iter().find(is_simple) else {
        cx.took_route("strong Buchberger");
        return Completion::new(&Whole(Some(n).filter(|n| !n.is_zero())), ring, None, cx).basis(generators);
    };
    let (p, rest) = (Int::from(p), &n / p);
    let images = |part: &Ring| generators.iter().map(|f| f.embedded(part)).collect::<Result<Vec<_>>>();
    let field = ring.with_field(prime_field(&p));
    let first = reduced_basis(&field, &images(&field)?, Request::default(), cx)?.basis;
    if rest.is_one() {
        return first.iter().map(|f| f.embedded(ring)).collect();
    }
    let other = ring.with_field(Arc::new(IntegersModulo { modulus: rest.clone() }));
    let second = strong_basis(&other, &images(&other)?, cx)?;
    Completion::new(&Whole(Some(n)), ring, None, cx).tidy(&combined(ring, [(&p, &first), (&rest, &second)], cx)?)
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
