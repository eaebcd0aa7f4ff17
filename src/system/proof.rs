//! Whether some equations follow from others, over the complex numbers or the closure of a finite field: by Hilbert's
//! Nullstellensatz and the trick of Rabinowitsch, as Kapur used them.

use crate::algebra::arrange::Arranged;
use crate::algebra::cases::{Family, is_empty};
use crate::algebra::decomposition::{Prime, characteristic_set, main_variable, minimal_primes};
use crate::algebra::extension::Lowering;
use crate::algebra::factor::irreducibles;
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::observer::{self, Unobserved};
use crate::algebra::poly::Poly;
use crate::algebra::textbook::pseudodivide;
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Of the polynomials that would do as a proviso, so many of the simplest are factored.
const MOST_PROVISOS_TRIED: usize = 8;

/// Polynomials that are all zero, and others of which none is. A conclusion needs the second for its divisors.
pub struct Claim<'a> {
    pub zero: &'a [Poly],
    pub nonzero: &'a [Poly],
    /// Whether it is to be tested by Wu's pseudodivisions.
    pub is_for_wu: bool,
}

pub enum Proof {
    /// Wherever none of these irreducible polynomials is zero. They are in the parameters, and none can be left out; or
    /// they are factors of the conclusion's divisors. It is vacuous if the hypotheses have no solution there.
    True { provided: Vec<Poly>, is_vacuous: bool },
    /// For general parameters, the conclusion is true on just some of the components of the hypotheses, or on none.
    /// On those, it has no value where one of `provided` is zero.
    Partly { holds_on: Vec<Ideal>, fails_on: Vec<Ideal>, provided: Vec<Poly> },
}

pub enum Step<'a> {
    /// Whether the hypotheses contradict that this polynomial of the conclusion is not zero, for general parameters.
    Denied { conclusion: &'a Poly, is_contradiction: bool },
    /// It can fail only where all of these are zero.
    Degenerate(&'a [Poly]),
    /// The normal forms of the conclusion modulo a minimal prime of the hypotheses.
    Component { prime: &'a Ideal, remainders: &'a [Poly] },
    /// That of a minimal prime of the hypotheses.
    CharacteristicSet(&'a [Poly]),
    /// The pseudoremainder by one of its elements, in the main variable of that.
    Pseudodivided { by: usize, x: usize, remainder: &'a Poly },
    /// What is left of the conclusion in the end.
    Pseudoremainders(&'a [Poly]),
    /// A divisor of the conclusion is zero on all of such a prime.
    Undefined { prime: &'a Ideal, divisor: &'a Poly },
}

pub type Observer<'a> = &'a mut dyn for<'s> observer::Observer<Step<'s>>;

/// Whether the conclusion holds wherever the equations do and none of `nonzero` is zero.
pub fn prove(
    equations: &Ideal,
    nonzero: &[Poly],
    conclusion: &Claim,
    observer: Observer,
    cx: &Context,
) -> Result<Proof> {
    // A proof says itself what it assumes.
    let cx = &cx.with_own_ledger();
    let excluded = product(equations, nonzero, cx)?;
    let mut has_poles = false;
    for divisor in conclusion.nonzero {
        has_poles |= meets(equations, divisor, &excluded, cx)?;
    }
    let on_components = match has_poles || conclusion.is_for_wu {
        false => Vec::new(),
        true => match by_components(equations, &excluded, conclusion, observer, cx)? {
            Proof::Partly { fails_on, provided, .. } if fails_on.is_empty() => provided,
            partly => return Ok(partly),
        },
    };
    let nonzero = [nonzero, &on_components].concat();
    let excluded = product(equations, &nonzero, cx)?;
    let mut provided: Vec<Poly> = Vec::new();
    for f in conclusion.zero {
        if !conclusion.is_for_wu {
            let is_contradiction = Operations::new(cx).is_in_radical(&f.mul(&excluded, cx)?, equations)?;
            observer.see(Step::Denied { conclusion: f, is_contradiction })?;
            if !is_contradiction {
                return by_components(equations, &excluded, conclusion, observer, cx);
            }
        }
        if let Some(counterexamples) = Family::new(equations, &[&nonzero, std::slice::from_ref(f)].concat(), cx)? {
            let degenerate = counterexamples.constraints(cx)?;
            observer.see(Step::Degenerate(degenerate.generators()))?;
            provided = proviso(&degenerate, provided, cx)?;
        }
    }
    for divisor in conclusion.nonzero {
        if let Some(undefined) = Family::new(&with(equations, divisor), &nonzero, cx)? {
            provided = proviso(&undefined.constraints(cx)?, provided, cx)?;
        }
    }
    provided.extend(on_components);
    Ok(Proof::True { provided, is_vacuous: Operations::new(cx).is_in_radical(&excluded, equations)? })
}

/// Whether the equations have no solution at which none of `nonzero` is zero, whatever values the parameters have.
pub fn is_impossible(equations: &Ideal, nonzero: &[Poly], cx: &Context) -> Result<bool> {
    match Lowering::of_parameters(equations.ring()) {
        None => Operations::new(cx).is_in_radical(&product(equations, nonzero, cx)?, equations),
        Some(lowering) => {
            let lower = |polys: &[Poly]| polys.iter().map(|f| Ok(lowering.lower(f, cx)?.0)).collect::<Result<Vec<_>>>();
            is_impossible(&Ideal::new(&lowering.ring, lower(equations.generators())?), &lower(nonzero)?, cx)
        }
    }
}

fn product(equations: &Ideal, polys: &[Poly], cx: &Context) -> Result<Poly> {
    polys.iter().try_fold(equations.ring().one(), |product, f| product.mul(f, cx))
}

fn with(equations: &Ideal, f: &Poly) -> Ideal {
    equations.sum(&Ideal::new(equations.ring(), vec![f.clone()]))
}

/// Whether `f` is zero at some solution where `excluded` is not.
fn meets(equations: &Ideal, f: &Poly, excluded: &Poly, cx: &Context) -> Result<bool> {
    Ok(!Operations::new(cx).is_in_radical(excluded, &with(equations, f))?)
}

/// The factors so far, with those of one member of the ideal that it takes to rule out all its zeros.
fn proviso(degenerate: &Ideal, known: Vec<Poly>, cx: &Context) -> Result<Vec<Poly>> {
    let size = |f: &Poly| (f.degree(), f.terms().len());
    let mut choices = Vec::new();
    for member in degenerate.generators().iter().arranged_by_key(|f| size(f)).take(MOST_PROVISOS_TRIED) {
        let mut factors = known.clone();
        factors.extend(irreducibles(member, cx)?.into_iter().filter(|factor| !known.contains(factor)));
        for place in (known.len()..factors.len()).rev() {
            let factor = factors.remove(place);
            if !is_empty(degenerate.ring(), degenerate.generators().to_vec(), &factors, cx)? {
                factors.insert(place, factor);
            }
        }
        choices.push(factors);
    }
    let simplest = choices
        .into_iter()
        .min_by_key(|factors| factors.iter().map(size).map(|(degree, terms)| degree + terms as u64).sum::<u64>());
    Ok(simplest.expect("what holds for general parameters fails only where some polynomial in them is zero"))
}

/// Wu's method: each is divided by the elements of the prime's characteristic set, from the first main variable on.
fn pseudoremainders(polys: &[Poly], prime: &Ideal, observer: Observer, cx: &Context) -> Result<Vec<Poly>> {
    let set = characteristic_set(prime, cx)?;
    observer.see(Step::CharacteristicSet(&set))?;
    let mut remainders = polys.to_vec();
    for remainder in &mut remainders {
        for (by, f) in set.iter().enumerate().rev() {
            let x = main_variable(f);
            if remainder.degree_in(x) >= f.degree_in(x) {
                [_, *remainder] = pseudodivide(remainder, f, x, cx)?;
                observer.see(Step::Pseudodivided { by, x, remainder })?;
            }
        }
    }
    observer.see(Step::Pseudoremainders(&remainders)).map(|()| remainders)
}

fn by_components(
    equations: &Ideal,
    excluded: &Poly,
    conclusion: &Claim,
    observer: Observer,
    cx: &Context,
) -> Result<Proof> {
    let mut holds_on = Vec::new();
    let mut fails_on = Vec::new();
    for Prime { ideal: prime, .. } in minimal_primes(equations, &mut Unobserved, cx)? {
        if prime.contains(excluded, cx)? {
            continue;
        }
        let basis = prime.basis(cx)?;
        let remainders = |polys: &[Poly]| polys.iter().map(|f| basis.normal_form(f, cx)).collect::<Result<Vec<_>>>();
        if let Some(place) = remainders(conclusion.nonzero)?.iter().position(Poly::is_zero) {
            observer.see(Step::Undefined { prime: &prime, divisor: &conclusion.nonzero[place] })?;
            fails_on.push(prime);
            continue;
        }
        let remainders = if conclusion.is_for_wu {
            pseudoremainders(conclusion.zero, &prime, observer, cx)?
        } else {
            let remainders = remainders(conclusion.zero)?;
            observer.see(Step::Component { prime: &prime, remainders: &remainders })?;
            remainders
        };
        if remainders.iter().all(Poly::is_zero) { &mut holds_on } else { &mut fails_on }.push(prime);
    }
    let mut provided = Vec::new();
    for (prime, divisor) in holds_on.iter().cartesian_product(conclusion.nonzero) {
        for factor in irreducibles(divisor, cx)? {
            if !provided.contains(&factor) && meets(prime, &factor, excluded, cx)? {
                provided.push(factor);
            }
        }
    }
    Ok(Proof::Partly { holds_on, fails_on, provided })
}
