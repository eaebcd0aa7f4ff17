//! Monomial ideals: the Hilbert series, by pivots after Bayer and Stillman and after Bigatti, and
//! the monomials outside.

use super::Monomial;
use crate::arrange::Arranged;
use crate::integer::Int;
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// A polynomial in `t`, as its non-zero coefficients by degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numerator(pub BTreeMap<u64, Int>);

impl Numerator {
    pub fn one() -> Self {
        Self([(0, Int::ONE)].into())
    }

    fn times(&self, other: &Numerator, cx: &Context) -> Result<Self> {
        let mut product = Self::default();
        for (degree, coefficient) in &self.0 {
            cx.spend(16 * other.0.len() as u64)?;
            other.0.iter().for_each(|(more, c)| *product.0.entry(degree + more).or_default() += coefficient * c);
        }
        product.0.retain(|_, c| !c.is_zero());
        Ok(product)
    }

    /// Adds `sign * t^shift * other`.
    pub fn add_shifted(&mut self, sign: i8, shift: u64, other: &Numerator) {
        for (degree, coefficient) in &other.0 {
            let sum = self.0.entry(degree + shift).or_default();
            *sum += coefficient * sign;
            if sum.is_zero() {
                self.0.remove(&(degree + shift));
            }
        }
    }
}

/// Those that no other divides, by ascending degree.
pub fn minimal_generators(monomials: impl IntoIterator<Item = Monomial>) -> Vec<Monomial> {
    let mut minimal: Vec<Monomial> = Vec::new();
    for m in monomials.into_iter().arranged_by_key(Monomial::degree) {
        if !minimal.iter().any(|kept| kept.divides(&m)) {
            minimal.push(m);
        }
    }
    minimal
}

/// The minimal generators of `I : m`, which is an ideal even if `I` is a module.
pub fn quotient(generators: &[Monomial], m: &Monomial) -> Vec<Monomial> {
    minimal_generators(generators.iter().filter(|g| g.position() == m.position()).map(|g| g.excess_over(m)))
}

/// The Hilbert series of the quotient by the ideal is this over `(1 - t)^n`. The generators must be minimal.
pub fn hilbert_numerator(generators: &[Monomial], cx: &Context) -> Result<Numerator> {
    by_pivots(generators, &mut FxHashMap::default(), cx)
}

/// Parts in different variables multiply. The same part comes up again and again, so those are `known`.
fn by_pivots(
    generators: &[Monomial],
    known: &mut FxHashMap<Vec<Monomial>, Numerator>,
    cx: &Context,
) -> Result<Numerator> {
    const MOST_KNOWN: usize = 1 << 16;
    cx.check()?;
    let (apart, tangled): (Vec<_>, Vec<_>) = connected_parts(generators).into_iter().partition(|part| part.len() == 1);
    let mut numerator = Numerator::one();
    for part in tangled {
        let factor = match known.get(&part) {
            Some(factor) => factor.clone(),
            None => {
                // H(I) = H(I + <p>) + t^deg(p) H(I : p).
                let pivot = pivot(&part);
                let sum = part.iter().filter(|g| !pivot.divides(g)).chain([&pivot]).cloned().collect_vec();
                let mut factor = by_pivots(&sum, known, cx)?;
                factor.add_shifted(1, pivot.degree(), &by_pivots(&quotient(&part, &pivot), known, cx)?);
                if part.len() > 4 && known.len() < MOST_KNOWN {
                    known.insert(part, factor.clone());
                }
                factor
            }
        };
        numerator = if numerator == Numerator::one() { factor } else { numerator.times(&factor, cx)? };
    }
    for part in apart {
        cx.check()?;
        numerator.add_shifted(-1, part[0].degree(), &numerator.clone());
    }
    Ok(numerator)
}

/// No two have a variable in common.
fn connected_parts(generators: &[Monomial]) -> Vec<Vec<Monomial>> {
    let mut labels = (0..generators.first().map_or(0, |g| g.exponents().len())).collect_vec();
    for g in generators {
        let Some((first, _)) = g.powers().next() else { continue };
        for (v, _) in g.powers() {
            let [old, new] = [labels[v], labels[first]];
            if old != new {
                labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
            }
        }
    }
    let mut parts = vec![Vec::new(); labels.len() + 1];
    generators.iter().for_each(|g| parts[g.powers().next().map_or(labels.len(), |(v, _)| labels[v])].push(g.clone()));
    parts.retain(|part| !part.is_empty());
    parts
}

/// A power of the commonest variable that is not in the ideal. Among several, the middle one is likeliest to split it.
fn pivot(generators: &[Monomial]) -> Monomial {
    let mut occurrences = vec![0usize; generators[0].exponents().len()];
    generators.iter().flat_map(Monomial::powers).for_each(|(v, _)| occurrences[v] += 1);
    let commonest = (0..occurrences.len()).max_set_by_key(|&v| occurrences[v]);
    let v = commonest[commonest.len() / 2];
    let mixed = generators.iter().filter(|g| g.exponents()[v] > 0 && g.degree() > g.exponents()[v].into());
    let exponents = mixed.map(|g| g.exponents()[v]).arranged().collect_vec();
    Monomial::new(&vec![0; occurrences.len()]).with_exponent(v, exponents[exponents.len() / 2])
}

/// The same for a submodule of a free module, or for an ideal in rank 1. The unit vectors have the degree 0.
pub fn hilbert_numerator_in_rank(rank: usize, generators: &[Monomial], cx: &Context) -> Result<Numerator> {
    shifted_hilbert_numerator(&vec![0; rank], generators, cx)
}

/// The same, given their degrees.
pub fn shifted_hilbert_numerator(degrees: &[u64], generators: &[Monomial], cx: &Context) -> Result<Numerator> {
    let mut ideals = vec![Vec::new(); degrees.len()];
    generators.iter().for_each(|g| ideals[g.position().saturating_sub(1)].push(g.with_position(0)));
    let mut sum = Numerator::default();
    for (ideal, &degree) in ideals.iter().zip(degrees) {
        sum.add_shifted(1, degree, &hilbert_numerator(ideal, cx)?);
    }
    Ok(sum)
}

/// Whether only finitely many monomials in `n` variables lie outside the ideal.
pub fn is_zero_dimensional(generators: &[Monomial], n: usize) -> bool {
    let pure = generators.iter().filter_map(|g| g.powers().exactly_one().ok()).map(|(v, _)| v);
    generators.iter().any(Monomial::is_one) || pure.unique().count() == n
}

/// The monomials in `n` variables outside the ideal, by ascending degree, unless there are more than `most`.
pub fn standard_monomials(
    generators: &[Monomial],
    n: usize,
    most: usize,
    cx: &Context,
) -> Result<Option<Vec<Monomial>>> {
    let mut having = vec![Vec::new(); n];
    generators.iter().for_each(|g| g.powers().for_each(|(v, e)| having[v].push((e, g))));
    // A generator that divides the product, and not the standard monomial, has the product's power of the variable.
    let standard_product = |m: &Monomial, v: usize| {
        let product = m.with_exponent(v, m.exponents()[v] + 1);
        let is_multiple = having[v].iter().any(|&(e, g)| e == product.exponents()[v] && g.divides(&product));
        (!is_multiple).then_some(product)
    };
    let mut found = Vec::from_iter((!generators.iter().any(Monomial::is_one)).then(|| Monomial::new(&vec![0; n])));
    let mut next = 0;
    while let Some(m) = found.get(next).cloned() {
        cx.check()?;
        // Each monomial is reached once: from the one that lacks one power of its last variable.
        let last = m.powers().last().map_or(0, |(v, _)| v);
        found.extend((last..n).filter_map(|v| standard_product(&m, v)));
        if found.len() > most {
            return Ok(None);
        }
        next += 1;
    }
    Ok(Some(found))
}
