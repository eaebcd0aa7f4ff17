//! Complete factorization, in any number of variables and over every field.

mod bivariate;
mod hensel;
mod multivariate;
mod number_field;
mod recombination;
mod van_hoeij;
pub mod zassenhaus;

use crate::arrange::{Arrange, Arranged};
use crate::extension::{Lowering, Presentation};
use crate::field::{clear_denominators, with_fastest};
use crate::gcd::{content, gcd, homogenizing_variable};
use crate::poly::{Monomial, Poly, Ring, Term};
use crate::tower::Scalar;
use crate::univariate::dense::{Dense, Univariate};
use crate::{Context, Result};
use itertools::Itertools;

pub struct Factorization {
    pub whole: Poly,
    pub unit: Scalar,
    /// Irreducible, each with its multiplicity, by ascending degree. Over Q they have coprime integer coefficients and
    /// lead with a positive one, over parameters they have no denominators, and otherwise they are monic.
    pub factors: Vec<(Poly, u32)>,
    /// Those of the numerator and the denominator of the unit, if [`Self::with_parameters_factored`] found them.
    pub unit_parts: Vec<Factorization>,
}

impl Factorization {
    pub fn is_irreducible(&self) -> bool {
        matches!(self.factors[..], [(_, 1)])
    }

    pub fn with_parameters_factored(self, cx: &Context) -> Result<Self> {
        let parts = Presentation::of_parameters(self.whole.field())
            .filter(|_| self.unit.is_compound())
            .map(|field| field.fraction(&self.unit));
        Ok(Self { unit_parts: parts.iter().flatten().map(|part| factor(part, cx)).collect::<Result<_>>()?, ..self })
    }
}

pub fn factor(f: &Poly, cx: &Context) -> Result<Factorization> {
    let field = f.field();
    if !field.is_field() {
        // By Gauss's lemma, the primitive factors over Q are those over Z, and the unit is the content.
        let Factorization { unit, factors, unit_parts, .. } = factor(&f.over_rationals()?, cx)?;
        let factors = factors.iter().map(|(g, e)| Ok((g.embedded(f.ring())?, *e))).collect::<Result<_>>()?;
        return Ok(Factorization { whole: f.clone(), unit, factors, unit_parts });
    }
    let mut factors = match Lowering::of_parameters(f.ring()) {
        _ if f.as_constant().is_some() => Vec::new(),
        Some(lowering) => {
            let all = factor(&lowering.lower(f, cx)?.0, cx)?.factors;
            let raised = all.into_iter().map(|(g, e)| Ok((lowering.raise(&g, cx)?, e)));
            raised.filter_ok(|(g, _)| g.degree() > 0).collect::<Result<_>>()?
        }
        None => {
            let normal = |g: Poly| if field.clears_to_integers() { g.monic().primitive() } else { g.monic() };
            with_multiplicities(f, cx)?.into_iter().map(|(g, e)| (normal(g), e)).collect()
        }
    };
    sort(&mut factors);
    let lead = factors.iter().fold(Scalar::ONE, |lead, (g, e)| field.mul(&lead, &field.pow(g.lc(), &(*e).into())));
    let unit = if f.is_zero() { Scalar::ZERO } else { field.div(f.lc(), &lead)? };
    Ok(Factorization { whole: f.clone(), unit, factors, unit_parts: Vec::new() })
}

/// The distinct irreducible factors.
pub fn irreducibles(f: &Poly, cx: &Context) -> Result<Vec<Poly>> {
    Ok(factor(f, cx)?.factors.into_iter().map(|(g, _)| g).collect())
}

/// The roots in the field of a polynomial in `x` alone, each with its multiplicity.
pub fn roots(f: &Poly, x: usize, cx: &Context) -> Result<Vec<(Scalar, u32)>> {
    let ring = f.ring();
    let mut linear = if f.field().size().is_some() {
        with_fastest!(f.field(), |k| {
            let k = Univariate(k);
            let found = k.linear_factors(&k.import(&f.to_dense(x, cx)?), cx)?;
            found.iter().map(|(g, e)| (Poly::from_dense(ring, x, k.export(g)), *e)).collect_vec()
        })
    } else {
        factor(f, cx)?.factors.into_iter().filter(|(g, _)| g.degree() == 1).collect()
    };
    sort(&mut linear);
    Ok(linear.iter().map(|(g, e)| (f.field().neg(&g.monic().coefficient(ring.unit_monomial())), *e)).collect())
}

fn sort(factors: &mut [(Poly, u32)]) {
    let size = |g: &Poly| (g.degree(), g.terms().len() > 1);
    factors.arrange_by(|(g, _), (h, _)| size(g).cmp(&size(h)).then_with(|| by_terms(g, h)));
}

/// An order that does not depend on how the factors were found.
fn by_terms(g: &Poly, h: &Poly) -> std::cmp::Ordering {
    let shown = |c: &Scalar| g.field().representative(c);
    let terms = g.terms().iter().zip(h.terms()).enumerate().map(|(place, (s, t))| {
        let monomials = g.ring().compare(&s.monomial, &t.monomial);
        (if place == 0 { monomials.reverse() } else { monomials })
            .then_with(|| shown(&s.coefficient).rank(&shown(&t.coefficient)))
    });
    terms.into_iter().find(|order| order.is_ne()).unwrap_or_else(|| g.terms().len().cmp(&h.terms().len()))
}

/// Divides by `g` as often as that goes, and says how often.
fn divide_out(f: &mut Poly, g: &Poly, cx: &Context) -> Result<u32> {
    let mut times = 0;
    while let Some(quotient) = f.exact_div(g, cx)? {
        *f = quotient;
        times += 1;
    }
    Ok(times)
}

fn with_multiplicities(f: &Poly, cx: &Context) -> Result<Vec<(Poly, u32)>> {
    let (monomial, mut rest) = f.without_monomial_factor();
    let mut factors = monomial.powers().map(|(v, e)| (f.ring().variable(v), e)).collect_vec();
    let support = rest.support();
    if support.is_empty() {
        return Ok(factors);
    }
    if let Some(h) = homogenizing_variable(&rest) {
        for (g, e) in with_multiplicities(&rest.renamed(f.ring(), |v| (v != h).then_some(v)), cx)? {
            factors.push((g.homogenized(f.ring(), h)?, e));
        }
        return Ok(factors);
    }
    // The image in the variable of the lowest degree has the fewest factors.
    let by_degree = support.iter().copied().arranged_by_key(|&x| rest.degree_in(x));
    let Some((x, derivative)) = by_degree.map(|x| (x, rest.derivative(x))).find(|(_, d)| !d.is_zero()) else {
        let (root, p) = frobenius_root(&rest);
        return Ok(factors
            .into_iter()
            .chain(with_multiplicities(&root, cx)?.into_iter().map(|(g, e)| (g, e * p)))
            .collect());
    };
    let content = content(&rest, x, cx)?;
    if content.degree() > 0 {
        let parts = [with_multiplicities(&content, cx)?, with_multiplicities(&rest.cancel(&content, cx)?, cx)?];
        return Ok([factors, parts.concat()].concat());
    }
    let mut repeated = if rest.degree_in(x) == 1 { f.ring().one() } else { gcd(&rest, &derivative, cx)? };
    rest = rest.cancel(&repeated, cx)?;
    let distinct = match support.len() {
        _ if rest.degree_in(x) == 1 => vec![rest],
        1 => univariate(f.ring(), &rest.to_dense(x, cx)?, cx)?
            .into_iter()
            .map(|g| Poly::from_dense(f.ring(), x, g))
            .collect(),
        _ => multivariate::factors(&rest, x, cx)?,
    };
    for g in distinct {
        factors.push((g.clone(), 1 + divide_out(&mut repeated, &g, cx)?));
    }
    Ok([factors, with_multiplicities(&repeated, cx)?].concat())
}

/// Over a finite field, a polynomial whose derivatives all vanish is a p-th power. Gives its root, and p.
fn frobenius_root(f: &Poly) -> (Poly, u32) {
    let field = f.field();
    // In a field of q elements, the p-th root is the (q/p)-th power.
    let power = field.size().unwrap_or_default() / field.characteristic();
    let p = u32::try_from(field.characteristic()).unwrap_or(u32::MAX);
    let root = |t: &Term| {
        Term::new(
            field.pow(&t.coefficient, &power),
            Monomial::new(&t.monomial.exponents().iter().map(|e| e / p).collect_vec()),
        )
    };
    (Poly::from_sorted(f.ring(), f.terms().iter().map(root).collect()), p)
}

/// The monic irreducible factors of a squarefree polynomial over the ring's field.
fn univariate(ring: &Ring, f: &[Scalar], cx: &Context) -> Result<Vec<Dense>> {
    let k = Univariate(ring.field());
    if k.0.size().is_some() {
        with_fastest!(k.0, |k| {
            let k = Univariate(k);
            Ok(k.factors(&k.import(f), cx)?.iter().map(|g| k.export(g)).collect())
        })
    } else if k.0.extension().is_some() {
        number_field::factors(ring, f, cx)
    } else {
        let factors = zassenhaus::factors(&clear_denominators(f.iter()).0, cx)?;
        Ok(factors.iter().map(|g| k.monic(&g.iter().map(Scalar::from).collect_vec())).collect())
    }
}

#[cfg(test)]
mod tests;
