//! Ideals, and operations on them.

mod basis;
mod cofactors;
mod dimension;
mod eliminant;
mod elimination;
pub mod families;
mod map;
mod marking;
mod operations;
mod other_rings;
mod powers;
mod quotient_ring;
mod tagged;
mod tangent_cone;

pub use basis::Basis;
pub use cofactors::syzygies;
pub use map::RingMap;
pub use marking::{Mark, mark};
pub use operations::{Operations, Step};
pub use quotient_ring::minimal_polynomial_of_constant;

use crate::context::lock;
use crate::extension::denominators;
use crate::poly::{Order, Poly, Ring};
use crate::{Context, Result, engine};
use itertools::Itertools;
use std::sync::{Arc, Mutex};

/// Generators, as they were given. Clones are cheap, and share the bases computed so far.
///
/// If its ring is a free module it is a submodule, and has bases, members, sums, cofactors and syzygies all the same.
#[derive(Clone)]
pub struct Ideal {
    ring: Ring,
    generators: Arc<[Poly]>,
    memory: Arc<Mutex<Memory>>,
}

#[derive(Default)]
struct Memory {
    /// One for each ring that the ideal was moved to and asked about.
    bases: Vec<Arc<Basis>>,
    /// Set once a proof was asked for. From then on every basis is proved, so that no answer contradicts it.
    wants_proofs: bool,
}

/// A polynomial that is not in an ideal.
pub struct Outsider {
    pub poly: Poly,
    pub normal_form: Poly,
}

/// Over parameters, a no holds where the leading coefficient is not zero.
fn vanishes(f: &Poly, cx: &Context) -> bool {
    cx.assume_nonzero(f.coefficients().next());
    f.is_zero()
}

impl Ideal {
    pub fn new(ring: &Ring, generators: Vec<Poly>) -> Self {
        generators.iter().for_each(|f| ring.assert_holds(f));
        Self { ring: ring.clone(), generators: generators.into(), memory: Arc::default() }
    }

    /// The ideal of a reduced Gröbner basis, sorted as `basis` returns it.
    pub fn of_basis(ring: &Ring, basis: Vec<Poly>) -> Self {
        let ideal = Self::new(ring, basis.clone());
        let assumed = denominators(&basis);
        lock(&ideal.memory).bases.push(Arc::new(Basis::new(ring, basis, false, assumed)));
        ideal
    }

    /// The ideal in another ring, given the images of its generators there.
    pub fn moved(&self, ring: &Ring, generators: Vec<Poly>) -> Self {
        // The way into a quotient or Z/n loses something, which the way back would not restore.
        let memory = if self.ring.is_plain() && ring.is_plain() { self.memory.clone() } else { Arc::default() };
        Self { memory, ..Self::new(ring, generators) }
    }

    /// The same ideal under another order.
    pub fn reordered(&self, ring: &Ring) -> Self {
        if *ring == self.ring {
            return self.clone();
        }
        self.moved(ring, self.generators().iter().map(|f| f.reordered(ring)).collect())
    }

    /// The same ideal, with its reduced basis for generators.
    pub fn tidied(&self, cx: &Context) -> Result<Self> {
        let tidied = Self::of_basis(&self.ring, self.basis(cx)?.polys().to_vec());
        // Over parameters, other generators assume other things.
        if !self.ring.field().has_parameters() {
            lock(&tidied.memory).bases.extend(self.known_basis(&self.ring.with_order(Order::DegRevLex)));
        }
        Ok(tidied)
    }

    fn known_basis(&self, ring: &Ring) -> Option<Arc<Basis>> {
        lock(&self.memory).bases.iter().find(|basis| basis.ring() == ring).cloned()
    }

    /// The basis under degrevlex, in a ring with that order.
    pub fn graded_basis(&self, cx: &Context) -> Result<Arc<Basis>> {
        self.reordered(&self.ring.graded()).basis(cx)
    }

    /// The basis in this ring if it is known, and otherwise the one that is likely to be cheapest.
    pub fn any_basis(&self, cx: &Context) -> Result<Arc<Basis>> {
        if self.known_basis(&self.ring).is_some() || !self.ring.order().is_global() {
            self.basis(cx)
        } else {
            self.graded_basis(cx)
        }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn generators(&self) -> &[Poly] {
        &self.generators
    }

    /// Forgets every basis that rests on chance, and leaves nothing to it from now on.
    pub fn insist_on_proofs(&self) {
        let mut memory = lock(&self.memory);
        memory.wants_proofs = true;
        memory.bases.retain(|basis| basis.is_proved);
    }

    pub fn basis(&self, cx: &Context) -> Result<Arc<Basis>> {
        let certify = lock(&self.memory).wants_proofs;
        if let Some(known) = self.known_basis(&self.ring) {
            cx.took_route("remembered basis");
            cx.assume_nonzero(&known.assumed);
            return Ok(known);
        }
        if !self.ring.is_plain() {
            let basis = Arc::new(self.basis_in_another_ring(cx)?);
            cx.check()?;
            lock(&self.memory).bases.push(basis.clone());
            return Ok(basis);
        }
        let head_start = self.known_basis(&self.ring.with_order(Order::DegRevLex));
        let degrevlex = head_start.as_deref().map(Basis::polys);
        let assumed = head_start.as_deref().map_or(&[][..], |basis| &basis.assumed);
        let request = engine::Request { certify, degrevlex, assumed, ..Default::default() };
        let answer = engine::reduced_basis(&self.ring, &self.generators, request, cx)?;
        // Nothing is remembered that a failed operation of the field had a part in.
        cx.check()?;
        cx.assume_nonzero(&answer.assumed);
        let basis = Arc::new(Basis::new(&self.ring, answer.basis, answer.is_proved, answer.assumed));
        let mut memory = lock(&self.memory);
        // A computation that was given up on may end after a proof was asked for.
        if basis.is_proved || !memory.wants_proofs {
            memory.bases.push(basis.clone());
        }
        Ok(basis)
    }

    /// The first generator of the other ideal that is not in this one.
    pub fn first_outsider(&self, other: &Ideal, cx: &Context) -> Result<Option<Outsider>> {
        for f in other.generators().iter().filter(|f| !f.is_zero()) {
            let normal_form = self.basis(cx)?.normal_form(f, cx)?;
            if !vanishes(&normal_form, cx) {
                return Ok(Some(Outsider { poly: f.clone(), normal_form }));
            }
        }
        Ok(None)
    }

    pub fn contains(&self, f: &Poly, cx: &Context) -> Result<bool> {
        Ok(f.is_zero() || vanishes(&self.basis(cx)?.normal_form(f, cx)?, cx))
    }

    pub fn contains_ideal(&self, other: &Ideal, cx: &Context) -> Result<bool> {
        Ok(self.first_outsider(other, cx)?.is_none())
    }

    pub fn equals(&self, other: &Ideal, cx: &Context) -> Result<bool> {
        if self.generators == other.generators {
            return Ok(true);
        }
        if !self.ring.order().is_global() {
            return Ok(self.contains_ideal(other, cx)? && self.basis(cx)?.leads() == other.basis(cx)?.leads());
        }
        let own = self.basis(cx)?;
        let others = other.basis(cx)?;
        let pairs = own.polys().iter().zip(others.polys());
        Ok(own.polys().len() == others.polys().len()
            && pairs.into_iter().all(|(f, g)| f == g || vanishes(&(f - g), cx)))
    }

    /// The ideal of the leading terms of all its members.
    pub fn leading_ideal(&self, cx: &Context) -> Result<Ideal> {
        Ok(Self::of_basis(&self.ring, self.basis(cx)?.polys().iter().map(|g| self.ring.term(g.lt().clone())).collect()))
    }

    pub fn sum(&self, other: &Ideal) -> Ideal {
        Self::new(&self.ring, [self.generators(), other.generators()].concat())
    }

    pub fn product(&self, other: &Ideal, cx: &Context) -> Result<Ideal> {
        let pairs = self.generators().iter().cartesian_product(other.generators());
        Ok(Self::new(&self.ring, pairs.map(|(f, g)| cx.check().and_then(|()| f.mul(g, cx))).collect::<Result<_>>()?))
    }

    /// Generated by the products of `n` generators, each choice of them once.
    pub fn pow(&self, n: u32, cx: &Context) -> Result<Ideal> {
        let generators = self.generators();
        let count: f64 = (1..generators.len()).map(|k| (f64::from(n) + k as f64) / k as f64).product();
        cx.afford(100.0 * count, "power")?;
        // Each product so far, with the number of factors that it still lacks.
        let mut products = vec![(self.ring.one(), n)];
        for (k, g) in generators.iter().enumerate() {
            let mut longer = Vec::new();
            for (product, lacking) in products {
                let least = if k + 1 == generators.len() { lacking } else { 0 };
                for e in (least..=lacking).rev() {
                    cx.check()?;
                    longer.push((product.mul(&g.pow(e, cx)?, cx)?, lacking - e));
                }
            }
            products = longer;
        }
        Ok(Self::new(&self.ring, products.into_iter().filter(|(_, lacking)| *lacking == 0).map(|(f, _)| f).collect()))
    }
}

#[cfg(test)]
mod agreement;
#[cfg(test)]
mod tests;
