//! Standard bases under local and mixed orders.
//!
//! At an isolated zero, a power of the maximal ideal lies in the ideal, and everything from its degree on can be cut off
//! (Greuel, Pfister and Schönemann). Otherwise, homogenizing makes the order global (Lazard). It is not known beforehand which
//! case holds, so the two race.

use super::coefficients::{AnyField, Coefficients};
use super::completion::Completion;
use crate::arrange::{Arrange, Arranged};
use crate::context::Runner;
use crate::engine::{Request, reduced_basis};
use crate::field::{Words, prime_field};
use crate::integer::{self, Int};
use crate::poly::{MAX_EXPONENT, Monomial, Order, Poly, Ring, monomial_ideal};
use crate::{Context, Result};
use itertools::Itertools;

/// Minimal and monic, by descending leading monomial.
pub fn standard_basis(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let generators = &generators.iter().filter(|f| !f.is_zero()).cloned().collect_vec();
    if generators.iter().any(|f| f.lm().is_one()) {
        return Ok(vec![ring.one()]);
    }
    let by_homogenizing = |cx: &Context| homogenizing(ring, generators, cx);
    // A leading coefficient with parameters would be taken for a unit, with no record of that.
    let can_cut = matches!(ring.order(), Order::NegDegLex | Order::NegDegRevLex) && !ring.field().has_parameters();
    if !can_cut || generators.len() < ring.arity() {
        return by_homogenizing(cx);
    }
    let by_cutting = |cx: &Context| match ring.field().word_modulus() {
        Some(modulus) => cutting(&Words { modulus }, ring, generators, 2, cx)?.0.basis(&[]),
        None => {
            let image = modulo_a_prime(ring, generators, cx);
            let guess = image.map(|(k, image, polys)| Ok::<_, crate::Error>(cutting(&k, &image, &polys, 2, cx)?.1));
            cutting(&AnyField(ring.field()), ring, generators, guess.transpose()?.unwrap_or(2), cx)?.0.basis(&[])
        }
    };
    // The two give different bases, and a small ideal is to have the same one in every run.
    const HEAD_START: u64 = 1 << 16;
    let tried = |runner| cx.within(HEAD_START, runner).ok().flatten();
    let runners: [Runner<Vec<Poly>>; 2] = [&by_cutting, &by_homogenizing];
    runners.into_iter().find_map(tried).map_or_else(|| cx.race(runners), Ok)
}

/// The dimension of the local ring modulo the ideal, if that is finite. Over Q it is found modulo two random primes of 31
/// bits. It can be too large only if both divide a certain minor.
pub fn local_colength(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Option<Int>> {
    let colength = |ring: &Ring, generators: &[Poly]| {
        let leads = standard_basis(ring, generators, cx)?.iter().map(|f| f.lm().clone()).collect_vec();
        if !monomial_ideal::is_zero_dimensional(&leads, ring.arity()) && !leads.iter().any(Monomial::is_one) {
            return Ok::<_, crate::Error>(None);
        }
        Ok(monomial_ideal::standard_monomials(&leads, ring.arity(), usize::MAX, cx)?
            .map(|standard| Int::from(standard.len())))
    };
    let images = [(); 2].map(|()| modulo_a_prime(ring, generators, cx));
    let [Some((_, first, f)), Some((_, second, g))] = images else { return colength(ring, generators) };
    Ok([colength(&first, &f)?, colength(&second, &g)?].into_iter().flatten().min())
}

fn modulo_a_prime(ring: &Ring, generators: &[Poly], cx: &Context) -> Option<(Words, Ring, Vec<Poly>)> {
    let mut rng = cx.rng();
    let mut candidates = std::iter::repeat_with(|| rng.u64(1 << 30..1 << 31));
    let p = candidates.find(|&p| integer::is_prime(&p.into())).filter(|_| ring.field().lifts_from_primes())?;
    let image = ring.with_field(prime_field(&p.into()));
    let polys = generators.iter().map(|f| f.embedded(&image).ok()).collect::<Option<_>>()?;
    Some((Words::new(p), image, polys))
}

/// Raises the cut until all monomials just below it lead members. Also gives the least cut that would have done.
fn cutting<'a, C: Coefficients>(
    k: &'a C,
    ring: &Ring,
    generators: &[Poly],
    mut cut: u64,
    cx: &'a Context,
) -> Result<(Completion<'a, C>, u64)> {
    cx.took_route("standard basis up to the highest corner");
    loop {
        let mut completion = Completion::new(k, ring, Some(cut), cx);
        completion.complete(generators)?;
        if let Some(enough) = completion.sufficient_cut(usize::MAX)? {
            if enough <= cut {
                return Ok((completion, enough));
            }
            cut = enough.min(2 * cut);
        } else {
            cut += 1 + cut / 3;
        }
        // Where the zero is not isolated, this runner is to lose.
        if cut > MAX_EXPONENT.into() {
            return Err(crate::Error::ExponentOverflow);
        }
        cx.spend(cut * cut)?;
    }
}

fn homogenizing(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    cx.took_route("standard basis by homogenizing");
    let n = ring.arity();
    // At one total degree, more of `h` is less of the others.
    let order = match ring.order() {
        Order::NegDegRevLex => Order::Block(vec![(Order::Lex, 1), (Order::DegRevLex, n)]),
        _ => {
            let rows = ring.stages().matrix(n).into_iter().map(|row| [vec![0], row].concat());
            Order::Matrix([vec![1; n + 1]].into_iter().chain(rows).collect())
        }
    };
    let larger = ring.with_variables([&ring.fresh_names("h", 1), ring.variables()].concat(), order);
    let homogenized = generators.iter().map(|f| f.renamed(&larger, |v| Some(v + 1)).homogenized(&larger, 0));
    let answer = reduced_basis(&larger, &homogenized.collect::<Result<Vec<_>>>()?, Request::default(), cx)?;
    cx.assume_nonzero(&answer.assumed);
    let without_h = |g: &Poly| Ok(g.substitute(&[(0, larger.one())], cx)?.renamed(ring, |v| v.checked_sub(1)).monic());
    let all = answer.basis.iter().map(without_h).collect::<Result<Vec<_>>>()?;
    let mut basis: Vec<Poly> = Vec::new();
    for g in all.into_iter().arranged_by_key(|g| (g.lm().degree(), g.term_count())) {
        if !basis.iter().any(|kept| kept.lm().divides(g.lm())) {
            basis.push(if g.lm().is_one() { ring.one() } else { g });
        }
    }
    basis.arrange_by(|f, g| ring.compare(g.lm(), f.lm()));
    Ok(basis)
}
