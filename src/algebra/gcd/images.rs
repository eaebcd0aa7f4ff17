//! A polynomial over the integers, put together from its images modulo random primes.

use crate::algebra::field::word::Modulus;
use crate::algebra::field::{Scalar, prime_field};
use crate::algebra::integer::{self, BitTest, Int};
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;

pub struct Images {
    ring: Ring,
    rng: fastrand::Rng,
    /// The product of the primes so far.
    modulus: Int,
    /// The residues nearest zero.
    terms: FxHashMap<Monomial, Int>,
}

impl Images {
    pub fn new(ring: &Ring, cx: &Context) -> Self {
        Self { ring: ring.clone(), rng: cx.rng(), modulus: Int::ONE, terms: FxHashMap::default() }
    }

    /// Polynomials with integer coefficients, modulo a new prime that divides none of those.
    pub fn at_next_prime<const N: usize>(&mut self, polys: [&Poly; N], cx: &Context) -> Result<[Poly; N]> {
        loop {
            cx.check()?;
            let p = self.rng.u64(1 << 31..1 << 32) | 1;
            if !integer::is_prime(&p.into()) || integer::residue(&self.modulus, p) == 0 {
                continue;
            }
            let ring = self.ring.with_field(prime_field(&p.into()));
            let images = polys.map(|f| f.over(&ring, |c| ring.field().embed(c)).unwrap_or_else(|_| ring.zero()));
            if images.iter().zip(polys).all(|(image, f)| image.terms().len() == f.terms().len()) {
                return Ok(images);
            }
        }
    }

    pub fn add(&mut self, image: &Poly) {
        let m = Modulus::new(Scalar::from(image.field().characteristic()).word());
        let inverse = m.inv(integer::residue(&self.modulus, m.p));
        image.monomials().for_each(|monomial| _ = self.terms.entry(monomial.clone()).or_default());
        for (monomial, value) in &mut self.terms {
            let digit = m.mul(m.sub(image.coefficient(monomial).word(), integer::residue(value, m.p)), inverse);
            *value += &self.modulus * (digit as i64 - if digit > m.p / 2 { m.p as i64 } else { 0 });
        }
        self.modulus *= m.p;
    }

    pub fn bits(&self) -> usize {
        self.modulus.bit_len() - 1
    }

    pub fn leading_monomial(&self) -> Option<Monomial> {
        self.terms.keys().max_by(|a, b| self.ring.compare(a, b)).cloned()
    }

    pub fn poly(&self) -> Poly {
        Poly::from_terms(&self.ring, self.terms.iter().map(|(m, c)| Term::new(c.into(), m.clone())).collect())
    }

    /// The polynomial, once its coefficients are so far below the modulus that they are likely to be right.
    pub fn if_small(&self) -> Option<Poly> {
        self.terms.values().all(|c| c.bit_len() + 8 < self.bits()).then(|| self.poly())
    }
}
