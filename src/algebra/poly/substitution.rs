//! Ring homomorphisms: substitution, and moving a polynomial to another ring.

use super::{Monomial, Poly, Ring, Sum, Term};
use crate::algebra::field::Scalar;
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

impl Poly {
    /// Replaces each listed variable by its image, all at once.
    pub fn substitute(&self, images: &[(usize, Poly)], cx: &Context) -> Result<Poly> {
        self.mapped(self.ring(), images, cx)
    }

    /// The value in any ring whose field holds the coefficients, given an image there for every variable.
    pub fn evaluate(&self, ring: &Ring, images: &[Poly], cx: &Context) -> Result<Poly> {
        self.mapped(ring, &images.iter().cloned().enumerate().collect::<Vec<_>>(), cx)
    }

    /// A variable without an image keeps its place.
    pub fn mapped(&self, ring: &Ring, images: &[(usize, Poly)], cx: &Context) -> Result<Poly> {
        let mut powers: FxHashMap<(usize, u32), Poly> = FxHashMap::default();
        let mut sum = Sum::new(ring);
        for term in self.terms() {
            cx.check()?;
            let mut kept = term.monomial.exponents().to_vec();
            let mut image = ring.constant(term.coefficient.clone());
            for (variable, value) in images {
                let e = std::mem::take(&mut kept[*variable]);
                if e > 0 {
                    let power = match powers.entry((*variable, e)) {
                        Entry::Occupied(known) => known.into_mut(),
                        Entry::Vacant(unknown) => unknown.insert(value.pow(e, cx)?),
                    };
                    image = image.mul(power, cx)?;
                }
            }
            kept.resize(ring.arity(), 0);
            sum.add(&image.mul_term(&Term::new(Scalar::ONE, Monomial::new(&kept)))?);
        }
        Ok(sum.into_poly())
    }

    /// The same polynomial in a ring with the same variables, any order, and a field that holds its coefficients.
    pub fn reordered(&self, ring: &Ring) -> Poly {
        if ring == self.ring() { self.clone() } else { Poly::from_terms(ring, self.terms().to_vec()) }
    }

    /// The polynomial in a ring over the same field, where variable `v` becomes `place(v)`, or 1 if it has no place.
    pub fn renamed(&self, ring: &Ring, place: impl Fn(usize) -> Option<usize>) -> Poly {
        let terms = self.terms().iter().map(|t| {
            let mut exponents = vec![0; ring.arity()];
            for (v, e) in t.monomial.powers() {
                if let Some(target) = place(v) {
                    exponents[target] = e;
                }
            }
            Term::new(t.coefficient.clone(), Monomial::new(&exponents))
        });
        Poly::from_terms(ring, terms.collect())
    }

    /// The polynomial in `ring`, where its variables come first and variable `h` brings every term to the same degree.
    pub fn homogenized(&self, ring: &Ring, h: usize) -> Result<Poly> {
        let degree = self.degree();
        let terms = self.terms().iter().map(|t| {
            let mut exponents = t.monomial.exponents().to_vec();
            exponents.resize(ring.arity(), 0);
            exponents[h] = u32::try_from(u64::from(exponents[h]) + degree - t.monomial.degree()).unwrap_or(u32::MAX);
            Ok(Term::new(t.coefficient.clone(), Monomial::checked(&exponents)?))
        });
        Ok(Poly::from_terms(ring, terms.collect::<Result<_>>()?))
    }

    /// The polynomial in a ring with the same variables, over the field that `map` takes the coefficients to.
    pub fn over(&self, ring: &Ring, map: impl Fn(&Scalar) -> Result<Scalar>) -> Result<Poly> {
        let terms = self.terms().iter().map(|t| Ok(Term::new(map(&t.coefficient)?, t.monomial.clone())));
        Ok(Poly::from_terms(ring, terms.collect::<Result<_>>()?))
    }
}
