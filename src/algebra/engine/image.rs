//! Monic polynomials modulo a prime, with their monomials apart from their coefficients.

use super::kernel::Unsigned;
use crate::algebra::field::Scalar;
use crate::algebra::modular::{self, Residues};
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use std::cell::OnceCell;

/// Where some polynomials have terms. It is the same at every lucky prime.
#[derive(Clone)]
pub struct Shape {
    pub leads: Vec<Monomial>,
    pub monomials: Vec<Monomial>,
    /// For each polynomial, its tail as descending places in `monomials`.
    pub supports: Vec<Vec<u32>>,
}

/// Its values are the coefficients of each tail.
pub type Image<W> = modular::Image<Shape, W>;

impl Shape {
    pub fn tail(&self, k: usize) -> impl ExactSizeIterator<Item = &Monomial> {
        self.supports[k].iter().map(|&place| &self.monomials[place as usize])
    }

    /// Polynomial `k`, with the given coefficients in its tail.
    pub fn poly(&self, ring: &Ring, k: usize, tail: impl IntoIterator<Item = Scalar>) -> Poly {
        monic(ring, &self.leads[k], self.tail(k), tail)
    }

    /// The values of an image, which has `width` of them for each term, in the places that they have in this shape.
    ///
    /// The image must have the same leading monomials. It may lack terms, whose coefficients vanish by chance.
    pub fn aligned<W: Unsigned>(&self, image: Image<W>, width: usize) -> Option<Vec<Vec<W>>> {
        let zeros = vec![W::default(); width];
        let aligned = |(k, values): (usize, Vec<W>)| {
            if image.shape.tail(k).eq(self.tail(k)) {
                return Some(values);
            }
            let mut terms = image.shape.tail(k).zip(values.chunks(width)).peekable();
            let values_at = |monomial| terms.next_if(|(own, _)| *own == monomial).map_or(&zeros[..], |(_, own)| own);
            let values = self.tail(k).flat_map(values_at).copied().collect();
            terms.peek().is_none().then_some(values)
        };
        if image.shape.leads != self.leads {
            return None;
        }
        image.values.into_iter().enumerate().map(aligned).collect()
    }
}

fn monic<'a>(
    ring: &Ring,
    lead: &Monomial,
    tail: impl ExactSizeIterator<Item = &'a Monomial>,
    coefficients: impl IntoIterator<Item = Scalar>,
) -> Poly {
    let mut terms = Vec::with_capacity(1 + tail.len());
    terms.push(Term::new(Scalar::ONE, lead.clone()));
    terms
        .extend(coefficients.into_iter().zip(tail).filter(|(c, _)| !c.is_zero()).map(|(c, m)| Term::new(c, m.clone())));
    Poly::from_sorted(ring, terms)
}

impl<W: Unsigned> Image<W> {
    /// Over GF(p).
    pub fn into_polys(self, ring: &Ring, cx: &Context) -> Result<Vec<Poly>> {
        let Shape { leads, monomials, supports } = self.shape;
        let share = leads.len().div_ceil(cx.threads());
        let mut polys = itertools::izip!(leads, supports, self.values);
        let shares: Vec<Vec<_>> = (0..cx.threads()).map(|_| polys.by_ref().take(share).collect()).collect();
        let converted = cx.map(shares, |share| {
            // Copies, since threads would fight over the reference counts of shared monomials.
            let own: Vec<_> = monomials.iter().map(|_| OnceCell::new()).collect();
            let poly = |(lead, support, values): (Monomial, Vec<u32>, Vec<W>)| {
                let tail = support.iter().map(|&place| {
                    let shared = &monomials[place as usize];
                    own[place as usize].get_or_init(|| Monomial::at(shared.position(), shared.exponents()))
                });
                monic(ring, &lead, tail, values.into_iter().map(W::to_scalar))
            };
            Ok(share.into_iter().map(poly).collect::<Vec<_>>())
        });
        Ok(converted?.concat())
    }
}

impl modular::Shape for Shape {
    fn align(&self, image: Image<u32>) -> Option<Residues> {
        self.aligned(image, 1)
    }
}
