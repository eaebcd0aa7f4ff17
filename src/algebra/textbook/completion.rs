//! Buchberger's algorithm in the other rings. Over Z and Z/n a pair has more than one combination to divide, and under a
//! local order the division is Mora's. The loop is the same.

use super::{Unobserved, mora, strong};
use crate::arrange::{Arrange, Arranged};
use crate::integer::Int;
use crate::poly::{Poly, Term};
use crate::{Context, Result, observer};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Gcd,
    Cancelling,
    /// Modulo n, the multiple of one polynomial whose leading term is zero.
    Annihilating,
}

/// A sum of multiples of the basis. Each part is a term, and the index of a polynomial.
pub struct Combination {
    pub kind: Kind,
    pub parts: Vec<(Term, usize)>,
    pub value: Poly,
}

pub enum Step<'a> {
    Combine(&'a Combination),
    /// Unless it is zero, it joins the basis, as `added`.
    Remainder {
        of: &'a Poly,
        remainder: &'a Poly,
        added: &'a Poly,
    },
}

pub type Observer<'a> = &'a mut dyn for<'s> observer::Observer<Step<'s>>;

pub fn remainder(f: &Poly, divisors: &[Poly], cx: &Context) -> Result<Poly> {
    Ok(match f.field().is_field() {
        true => mora::divide(f, divisors, &mut Unobserved, cx)?.remainder,
        false => strong::divide(f, divisors, &mut Unobserved, cx)?.remainder,
    })
}

/// The multiple by a unit that a basis has.
pub fn normalized(f: &Poly) -> Result<Poly> {
    if f.field().is_field() || f.is_zero() { Ok(f.monic()) } else { strong::normalized(f) }
}

/// For `i == j`, what a polynomial has by itself.
pub fn combinations(basis: &[Poly], i: usize, j: usize) -> Result<Vec<Combination>> {
    let (f, g, field) = (&basis[i], &basis[j], basis[i].field());
    let of_pair = |[a, b]: [Term; 2]| vec![(a, i), (b, j)];
    let mut all = Vec::new();
    if i == j && !field.is_field() && !field.characteristic().is_zero() && strong::size_of_lead(f) != Int::ONE {
        let factor = field.embed(&(field.characteristic() / strong::size_of_lead(f)).into())?;
        all.push((Kind::Annihilating, vec![(Term::new(factor, f.ring().unit_monomial().clone()), i)]));
    } else if i != j && f.lm().position() == g.lm().position() && field.is_field() {
        let lcm = f.lm().lcm(g.lm());
        let [a, b] = [f, g].map(|f| Term::new(field.inv(f.lc()), lcm.div(f.lm())));
        all.push((Kind::Cancelling, of_pair([a, Term::new(field.neg(&b.coefficient), b.monomial)])));
    } else if i != j && f.lm().position() == g.lm().position() {
        all.push((Kind::Cancelling, of_pair(strong::cancelling(f, g)?)));
        all.splice(..0, strong::towards_gcd(f, g)?.map(|terms| (Kind::Gcd, of_pair(terms))));
    }
    let combination = |(kind, parts): (Kind, Vec<(Term, usize)>)| {
        let value = parts
            .iter()
            .try_fold(f.ring().zero(), |sum, (term, k)| basis[*k].mul_term(term).map(|part| &sum + &part))?;
        Ok(Combination { kind, parts, value })
    };
    all.into_iter().map(combination).collect()
}

/// From generators that are [`normalized`] and not zero. The pair with the lcm of least degree goes first.
pub fn complete(generators: &[Poly], observer: Observer, cx: &Context) -> Result<Vec<Poly>> {
    let mut basis = generators.to_vec();
    let pairs_of = |j: usize| (0..=j).map(move |i| (i, j));
    let mut queue = (0..basis.len()).flat_map(pairs_of).collect_vec();
    while let Some(place) = queue.iter().map(|&(i, j)| basis[i].lm().lcm(basis[j].lm()).degree()).position_min() {
        let (i, j) = queue.remove(place);
        for combination in combinations(&basis, i, j)? {
            observer.see(Step::Combine(&combination))?;
            let remainder = remainder(&combination.value, &basis, cx)?;
            let added = normalized(&remainder)?;
            observer.see(Step::Remainder { of: &combination.value, remainder: &remainder, added: &added })?;
            if !added.is_zero() {
                queue.extend(pairs_of(basis.len()));
                basis.push(added);
            }
        }
    }
    Ok(basis)
}

/// Drops each element whose leading term another divides. Over Z and Z/n, it also reduces the other terms.
pub fn tidied(basis: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let size = |f: &Poly| if f.field().is_field() { Int::ONE } else { strong::size_of_lead(f) };
    let mut kept: Vec<Poly> = Vec::new();
    for f in basis.iter().arranged_by_key(|f| (f.lm().degree(), size(f))) {
        if !kept.iter().any(|g| g.lm().divides(f.lm()) && (size(f) % size(g)).is_zero()) {
            kept.push(f.clone());
        }
    }
    let reduced = |f: &Poly| {
        let lead = f.ring().term(f.lt().clone());
        match f.field().is_field() {
            true => Ok(if f.lm().is_one() { lead } else { f.clone() }),
            false => Ok(&lead + &remainder(&(f - &lead), &kept, cx)?),
        }
    };
    let mut basis = kept.iter().map(reduced).collect::<Result<Vec<_>>>()?;
    basis.arrange_by(|f, g| f.ring().compare(g.lm(), f.lm()));
    Ok(basis)
}
