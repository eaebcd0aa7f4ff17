//! Degrees for the unit vectors, in which some vectors are homogeneous.

use crate::ideal::{Basis, Ideal};
use crate::poly::{Monomial, Order, Poly, Positions, Precedence, Ring, Term};
use crate::{Context, Error, Result};
use std::sync::Arc;

/// An ideal or a module, made homogeneous in the usual degrees.
pub struct Graded {
    /// Under degrevlex.
    pub basis: Arc<Basis>,
    /// Each variable was replaced by this power of itself. That keeps the Betti numbers, and the numerator of the series.
    pub weights: Vec<u64>,
}

impl Graded {
    /// The ring's weights count only if it is not homogeneous without them.
    pub fn of(ideal: &Ideal, cx: &Context) -> Result<Option<Self>> {
        let ring = ideal.ring();
        if let Some(basis) = homogeneous_basis(ideal, cx)? {
            return Ok(Some(Self { basis, weights: vec![1; ring.arity()] }));
        }
        let weights: Vec<u64> = match ring.polynomials().order() {
            Order::Weights(weights) if weights.iter().all(|&w| w > 0) => weights.iter().map(|&w| w as u64).collect(),
            _ => return Ok(None),
        };
        let graded = ring.graded();
        let stretched = |t: &Term| {
            let exponents = t.monomial.exponents().iter().zip(&weights).map(|(&e, w)| u32::try_from(u64::from(e) * w));
            let exponents: Vec<u32> =
                exponents.collect::<std::result::Result<_, _>>().or(Err(Error::ExponentOverflow))?;
            Ok(Term::new(t.coefficient.clone(), Monomial::checked(&exponents)?.with_position(t.monomial.position())))
        };
        let stretched =
            |f: &Poly| Ok(Poly::from_terms(&graded, f.terms().iter().map(stretched).collect::<Result<_>>()?));
        let generators = ideal.generators().iter().map(stretched).collect::<Result<_>>()?;
        Ok(homogeneous_basis(&Ideal::new(&graded, generators), cx)?.map(|basis| Self { basis, weights }))
    }
}

/// The basis under degrevlex with the degrees in which it is homogeneous, if it is.
pub fn homogeneous_basis(ideal: &Ideal, cx: &Context) -> Result<Option<Arc<Basis>>> {
    let basis = ideal.graded_basis(cx)?;
    homogeneous_in(ideal.ring(), basis.polys()).map(|graded| ideal.reordered(&graded).basis(cx)).transpose()
}

/// The ring under degrevlex, or the free module with such degrees, if there are any. Among positions that the vectors
/// tie to each other, the least degree is 0.
pub fn homogeneous_in(ring: &Ring, vectors: &[Poly]) -> Option<Ring> {
    let rank = ring.positions().map_or(0, |positions| positions.rank);
    // For each position, others with by how much their degrees are higher.
    let mut ties = vec![Vec::new(); rank + 1];
    for (lead, other) in vectors.iter().flat_map(|f| f.monomials().zip(f.monomials().skip(1))) {
        let excess = lead.degree() as i64 - other.degree() as i64;
        if lead.position() != other.position() || excess != 0 {
            ties[lead.position()].push((other.position(), excess));
            ties[other.position()].push((lead.position(), -excess));
        }
    }
    let mut degrees: Vec<Option<i64>> = vec![None; rank + 1];
    for first in 0..=rank {
        if degrees[first].is_some() {
            continue;
        }
        degrees[first] = Some(0);
        let mut tied = vec![first];
        let mut done = 0;
        while let Some(&position) = tied.get(done) {
            for &(other, excess) in &ties[position] {
                let degree = degrees[position]? + excess;
                match degrees[other].replace(degree) {
                    None => tied.push(other),
                    Some(known) if known != degree => return None,
                    Some(_) => {}
                }
            }
            done += 1;
        }
        let least = tied.iter().filter_map(|&position| degrees[position]).min()?;
        tied.into_iter().for_each(|position| degrees[position] = degrees[position].map(|degree| degree - least));
    }
    let degrees: Vec<u64> = degrees[1..].iter().flatten().map(|&degree| degree as u64).collect();
    Some(match degrees.iter().all(|&degree| degree == 0) {
        true => ring.graded(),
        false => {
            ring.with_order(Order::DegRevLex).free_module(Positions { rank, precedence: Precedence::Monomial, degrees })
        }
    })
}
