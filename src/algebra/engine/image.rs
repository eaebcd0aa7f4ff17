//! Monic polynomials modulo a prime, with their monomials apart from their coefficients.

use super::kernel::Unsigned;
use crate::algebra::field::Scalar;
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use std::cell::OnceCell;

/// Where some polynomials have terms. It is the same at every lucky prime.
pub struct Shape {
    pub leads: Vec<Monomial>,
    pub monomials: Vec<Monomial>,
    /// For each polynomial, its tail as descending places in `monomials`.
    pub supports: Vec<Vec<u32>>,
}

pub struct Image<W> {
    pub shape: Shape,
    /// The coefficients of each tail.
    pub values: Vec<Vec<W>>,
}

impl Shape {
    fn tail(&self, k: usize) -> impl ExactSizeIterator<Item = &Monomial> {
        self.supports[k].iter().map(|&place| &self.monomials[place as usize])
    }

    /// Polynomial `k`, with the given coefficients in its tail.
    pub fn poly(&self, ring: &Ring, k: usize, coefficients: impl IntoIterator<Item = Scalar>) -> Poly {
        monic(ring, &self.leads[k], self.tail(k), coefficients)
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
    /// Plain lists, each with a tag, in the guise of polynomials. The exponents of a lead are the length and the tag.
    pub fn of_lists(lists: Vec<(u32, Vec<W>)>) -> Self {
        let leads = lists.iter().map(|(tag, list)| Monomial::new(&[list.len() as u32, *tag])).collect();
        let supports: Vec<Vec<u32>> = lists.iter().map(|(_, list)| (0..list.len() as u32).collect()).collect();
        let monomials =
            (0..supports.iter().map(Vec::len).max().unwrap_or(0) as u32).map(|e| Monomial::new(&[e])).collect();
        Self { shape: Shape { leads, monomials, supports }, values: lists.into_iter().map(|(_, list)| list).collect() }
    }

    /// Over GF(p).
    pub fn into_polys(self, ring: &Ring, cx: &Context) -> Result<Vec<Poly>> {
        let Shape { leads, monomials, supports } = self.shape;
        let (share, mut polys) = (leads.len().div_ceil(cx.threads()), itertools::izip!(leads, supports, self.values));
        let shares: Vec<Vec<_>> = (0..cx.threads()).map(|_| polys.by_ref().take(share).collect()).collect();
        let converted = cx.map(shares, |share| {
            // Copies, since threads would fight over the reference counts of shared monomials.
            let own: Vec<_> = monomials.iter().map(|_| OnceCell::new()).collect();
            let poly = |(lead, support, values): (Monomial, Vec<u32>, Vec<W>)| {
                let tail = support.iter().map(|&place| {
                    own[place as usize].get_or_init(|| Monomial::new(monomials[place as usize].exponents()))
                });
                monic(ring, &lead, tail, values.into_iter().map(|value| Scalar::Small(value.into() as i64)))
            };
            Ok(share.into_iter().map(poly).collect::<Vec<_>>())
        });
        Ok(converted?.concat())
    }

    /// The coefficients at the terms of another shape, which must have the same leads and every term of this one.
    pub fn spread_over(self, shape: &Shape) -> Option<Vec<Vec<W>>> {
        let spread = |(k, values): (usize, Vec<W>)| {
            let mut own = self.shape.tail(k).zip(values).peekable();
            let values =
                shape.tail(k).map(|m| own.next_if(|term| term.0 == m).map_or(W::default(), |term| term.1)).collect();
            own.peek().is_none().then_some(values)
        };
        (self.shape.leads == shape.leads).then(|| self.values.into_iter().enumerate().map(spread).collect())?
    }
}
