//! The values that a fraction takes at finitely many points over Q, as the roots of one polynomial.

use super::kernel::Medium;
use super::power_sums::ResidueRing;
use super::representation::Representation;
use crate::algebra::extension::Fraction;
use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::{Field, Scalar, prime_field};
use crate::algebra::integer::{self, Int};
use crate::algebra::modular::{self, Computation, Fractions, Image, Residues, Shape};
use crate::algebra::poly::Poly;
use crate::algebra::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

impl Representation {
    /// Squarefree, by ascending degree. A point where the denominator is zero gives no value, and some point is not one.
    pub fn polynomial_of_values(&self, fraction: &Fraction, cx: &Context) -> Result<Vec<Int>> {
        let mut lists = cx.with_threads(|| modular::lift(&Search { points: self, fraction }, cx))?;
        let mut coefficients = lists.remove(0).numerators;
        integer::remove_content(&mut coefficients);
        Ok(coefficients)
    }
}

/// How many points give a value, and how many values they give. An unlucky prime shows fewer.
#[derive(PartialEq)]
struct Counts {
    points: usize,
    values: usize,
}

impl Shape for Counts {
    fn align(&self, image: Image<Self>) -> Option<Residues> {
        (image.shape == *self).then_some(image.values)
    }
}

struct Search<'a> {
    points: &'a Representation,
    fraction: &'a Fraction,
}

impl Computation for Search<'_> {
    type Shape = Counts;
    type Lifted = Fractions;

    fn run(&self, p: u64, cx: &Context) -> Result<Option<Image<Counts>>> {
        let field = prime_field(&p.into());
        let k = Univariate(&*field);
        let Some(points) = PointsModulo::new(self.points, &*field, p) else { return Ok(None) };
        let Some(numerator) = points.value(self.fraction.numerator(), cx)? else { return Ok(None) };
        let Some(denominator) = points.value(self.fraction.denominator(), cx)? else { return Ok(None) };
        let f = k.div(&points.f, &k.gcd(&points.f, &denominator, cx)?);
        let Some(inverse) = k.inverse_mod(&denominator, &f).filter(|_| f.len() > 1) else { return Ok(None) };

        let words = |f: &[Scalar], len: usize| (0..len).map(|e| f.get(e).map_or(0, |c| c.word() as u32)).collect_vec();
        let count = f.len() - 1;
        let modulus = words(&f, f.len());
        let value = words(&k.mul_mod(&numerator, &inverse, &f), count);
        let repeated = ResidueRing::new(Medium::new(p), &modulus).characteristic_polynomial(&value, cx)?;
        let repeated = repeated.into_iter().map(|c| Scalar::Small(c.into())).collect_vec();
        let distinct = k.div(&repeated, &k.gcd(&repeated, &k.derivative(&repeated), cx)?);
        let shape = Counts { points: count, values: distinct.len() - 1 };
        Ok(Some(Image { shape, values: vec![words(&distinct, distinct.len())] }))
    }

    fn finish(&self, _: &Counts, _: usize, list: Fractions) -> Fractions {
        list
    }
}

/// A representation modulo a prime. Its methods give nothing if that is unlucky.
struct PointsModulo<'a> {
    points: &'a Representation,
    field: &'a dyn Field,
    p: u64,
    /// Monic. A function on the points is a polynomial in the linear form, modulo this.
    f: Dense,
    inverse_of_derivative: Dense,
}

fn residues(integers: &[Int], p: u64) -> Dense {
    trimmed(integers.iter().map(|n| Scalar::Small(integer::residue(n, p) as i64)).collect())
}

impl<'a> PointsModulo<'a> {
    fn new(points: &'a Representation, field: &'a dyn Field, p: u64) -> Option<Self> {
        let k = Univariate(field);
        let mut f = vec![Scalar::ONE];
        for (class, _) in &points.classes {
            let image = Some(residues(class, p)).filter(|image| image.len() == class.len())?;
            f = k.mul(&f, &k.monic(&image));
        }
        let inverse_of_derivative = k.inverse_mod(&k.derivative(&f), &f)?;
        Some(Self { points, field, p, f, inverse_of_derivative })
    }

    fn variable(&self, v: usize) -> Option<Dense> {
        let k = Univariate(self.field);
        let Fractions { numerators, denominator } = &self.points.numerators[v];
        let denominator = residues(std::slice::from_ref(denominator), self.p).pop()?;
        let numerator = k.scale(&residues(numerators, self.p), &self.field.inv(&denominator));
        Some(k.mul_mod(&numerator, &self.inverse_of_derivative, &self.f))
    }

    fn value(&self, g: &Poly, cx: &Context) -> Result<Option<Dense>> {
        let k = Univariate(self.field);
        let mut powers: FxHashMap<(usize, u32), Dense> = FxHashMap::default();
        for v in g.support() {
            let Some(variable) = self.variable(v) else { return Ok(None) };
            let mut power = vec![Scalar::ONE];
            let mut reached = 0;
            for e in g.monomials().map(|m| m.exponents()[v]).filter(|&e| e > 0).sorted().dedup() {
                power = k.mul_mod(&power, &k.pow_mod(&variable, &(e - reached).into(), &self.f, cx)?, &self.f);
                reached = e;
                powers.insert((v, e), power.clone());
            }
        }
        let mut sum = Vec::new();
        for term in g.terms() {
            cx.check()?;
            let Ok(coefficient) = self.field.embed(&term.coefficient) else { return Ok(None) };
            let times = |product: Dense, power| k.mul_mod(&product, &powers[&power], &self.f);
            sum = k.add(&sum, &term.monomial.powers().fold(vec![coefficient], times));
        }
        Ok(Some(sum))
    }
}
