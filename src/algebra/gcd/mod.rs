//! Greatest common divisors and resultants, in any number of variables.
//!
//! Over Q the work is done modulo primes. Over a field, the gcd of two images in one variable is Hensel-lifted.

pub mod hensel;
mod resultant;

pub use resultant::resultant;

use super::field::dense::Univariate;
use super::field::{Scalar, finite};
use super::integer::{self, Int};
use super::modular::{self, IntegerPoly, Integral, Luckier, Places, Primes, Problem, Vote, ring_modulo};
use super::poly::{Poly, Ring};
use super::{Context, Result};
use itertools::Itertools;

/// So many unlucky points in a row mean that a finite field has too few.
pub const ATTEMPTS: i64 = 12;

/// Monic, or zero if both are. The field has no parameters.
pub fn gcd(a: &Poly, b: &Poly, cx: &Context) -> Result<Poly> {
    if a.is_zero() || b.is_zero() || a == b {
        return Ok(if a.is_zero() { b } else { a }.monic());
    }
    let (m, a) = a.without_monomial_factor();
    let (n, b) = b.without_monomial_factor();
    let in_a = a.support();
    let in_b = b.support();
    let rest = if !in_a.iter().any(|v| in_b.contains(v)) {
        a.ring().one()
    } else if let Some(&x) = in_a.iter().chain(&in_b).find(|v| !in_a.contains(v) || !in_b.contains(v)) {
        without_variable(&a, &b, x, cx)?
    } else if a.field().clears_to_integers() {
        modular::solve(&OverIntegers::new(&a, &b, &in_a), &mut Primes::for_fields(cx), cx)?
    } else {
        over_field(&a, &b, &in_a, cx)?
    };
    rest.monic().mul(&a.ring().monomial(&m.gcd(&n)), cx)
}

/// Of at least one polynomial.
pub fn gcd_of_all(polys: impl IntoIterator<Item = Poly>, cx: &Context) -> Result<Poly> {
    let mut polys = polys.into_iter().sorted_by_key(|f| f.terms().len());
    let first = polys.next().expect("there is a polynomial").monic();
    polys.try_fold(
        first,
        |common, f| if common.degree() == 0 && !common.is_zero() { Ok(common) } else { gcd(&common, &f, cx) },
    )
}

/// The gcd of the coefficients of the powers of `x`.
pub fn content(f: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    gcd_of_all(f.coefficients_in(x).into_values(), cx)
}

/// The part of the gcd that is free of `x`.
fn without_variable(a: &Poly, b: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    gcd_of_all([a, b].into_iter().flat_map(|f| f.coefficients_in(x).into_values()), cx)
}

fn divides_both(g: &Poly, a: &Poly, b: &Poly, cx: &Context) -> Result<bool> {
    Ok(a.exact_div(g, cx)?.is_some() && b.exact_div(g, cx)?.is_some())
}

/// Brown's algorithm, for the primitive parts of two polynomials over Q.
struct OverIntegers<'a> {
    ring: &'a Ring,
    a: Integral<'a>,
    b: Integral<'a>,
    /// Both have all of these, and no others.
    variables: &'a [usize],
    /// A multiple of the gcd's leading coefficient. Every image is scaled to lead with it.
    lead: Int,
}

impl<'a> OverIntegers<'a> {
    fn new(a: &'a Poly, b: &'a Poly, variables: &'a [usize]) -> Self {
        let ring = a.ring();
        let [a, b] = [a, b].map(Integral::new);
        Self { ring, lead: integer::gcd(&a.coefficients()[0], &b.coefficients()[0]), a, b, variables }
    }
}

impl Problem<IntegerPoly> for OverIntegers<'_> {
    type Answer = Poly;

    fn begin(&self, _: &mut impl Places<u64>, _: &Context) -> Result<Option<IntegerPoly>> {
        Ok(Some(IntegerPoly::leading_with(self.ring, &self.lead)))
    }

    /// The gcd of the images is a multiple of the image of the gcd. So at an unlucky prime it is too large.
    fn image(&self, &p: &u64, known: &IntegerPoly, cx: &Context) -> Result<Vote<Poly, Poly>> {
        let ring = ring_modulo(self.ring, p);
        let (Some(a), Some(b)) = (self.a.modulo(p, &ring), self.b.modulo(p, &ring)) else { return Ok(Vote::Abstains) };
        let image = over_field(&a, &b, self.variables, cx)?.monic();
        if image.degree() == 0 {
            return Ok(Vote::Settles(self.ring.one()));
        }
        let lead = Scalar::Small(integer::residue(&self.lead, p) as i64);
        Ok(known.vote(image.scale(&lead), Luckier::Smaller))
    }

    fn confirm(&self, candidate: Poly, cx: &Context) -> Result<Option<Poly>> {
        let g = candidate.primitive();
        Ok(divides_both(&g, &self.a.to_poly(), &self.b.to_poly(), cx)?.then_some(g))
    }
}

/// Up to a constant. Both polynomials have all the `variables`, and no others.
fn over_field(a: &Poly, b: &Poly, variables: &[usize], cx: &Context) -> Result<Poly> {
    let ring = a.ring();
    let k = Univariate(a.field());
    if let [x] = *variables {
        return Ok(Poly::from_dense(ring, x, k.gcd(&a.to_dense(x, cx)?, &b.to_dense(x, cx)?, cx)?));
    }
    let mut rng = cx.rng();
    let main = variables.iter().copied().min_by_key(|&x| a.lc_in(x).degree() + b.lc_in(x).degree()).unwrap_or(0);
    'points: for attempt in 0.. {
        if attempt == ATTEMPTS && k.0.size().is_some() {
            break;
        }
        let point: Vec<Scalar> = (0..ring.arity()).map(|_| k.0.random(&mut rng, 8 + attempt)).collect();
        // The gcd has at most the degree of the gcd of two images that keep their degrees.
        let mut has_all_of = [true; 2];
        let mut start = Vec::new();
        for &x in variables {
            let images = [a.image(x, &point, cx)?, b.image(x, &point, cx)?];
            if images.iter().zip([a, b]).any(|(image, f)| image.len() <= f.degree_in(x) as usize) {
                continue 'points;
            }
            let common = k.gcd(&images[0], &images[1], cx)?;
            if common.len() == 1 {
                return without_variable(a, b, x, cx);
            }
            has_all_of = [0, 1].map(|which| has_all_of[which] && common.len() == images[which].len());
            if x == main {
                start = common;
            }
        }
        if let Some((_, f)) = has_all_of.into_iter().zip([a, b]).find(|(has_all, _)| *has_all) {
            if divides_both(f, a, b, cx)? {
                return Ok(f.clone());
            }
            continue;
        }
        // Lifting needs a multiple of the gcd whose cofactor is coprime to it.
        let lead = gcd(&a.lc_in(main), &b.lc_in(main), cx)?;
        let (short, long) = if a.terms().len() <= b.terms().len() { (a, b) } else { (b, a) };
        for multiple in [short, long, &(a + &b.scale(&k.0.random(&mut rng, 8 + attempt)))] {
            if let Some(g) = hensel::lift_factor(multiple, main, &point, &start, &lead, cx)?
                && divides_both(&g, a, b, cx)?
            {
                return g.mul(&without_variable(a, b, main, cx)?, cx);
            }
        }
    }
    let larger = ring.with_field(finite::extension(ring.shared_field(), 3, cx)?);
    Ok(over_field(&a.reordered(&larger), &b.reordered(&larger), variables, cx)?.monic().reordered(ring))
}

#[cfg(test)]
mod tests;
