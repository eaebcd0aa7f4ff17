//! Ideals of quotient rings, over Z and Z/n, and of local rings.

use super::{Basis, Ideal};
use crate::integer::Int;
use crate::poly::{Order, Poly, Ring};
use crate::textbook::completion;
use crate::{Context, Result, engine};
use itertools::Itertools;

impl Ideal {
    /// Its preimage in the ring without the relations.
    pub fn in_ambient_ring(&self) -> Ideal {
        let ambient = self.ring.ambient();
        Ideal::new(
            &ambient,
            self.generators().iter().map(|f| f.reordered(&ambient)).chain(self.ring.relations()).collect(),
        )
    }

    /// In a quotient ring, it is the basis of the preimage.
    pub(super) fn basis_in_another_ring(&self, cx: &Context) -> Result<Basis> {
        let own = cx.with_own_ledger();
        let polys = if self.ring.is_quotient() {
            self.in_ambient_ring().basis(&own)?.polys().iter().map(|g| g.reordered(&self.ring)).collect()
        } else if self.ring.field().is_field() {
            engine::standard_basis(&self.ring, self.generators(), &own)?
        } else {
            engine::strong_basis(&self.ring, self.generators(), &own)?
        };
        cx.assume_nonzero(&own.assumptions());
        Ok(Basis::new(&self.ring, polys, false, own.assumptions()))
    }

    /// The dimension of the local ring at a point, modulo the ideal. There is none if the point is a zero, but no isolated
    /// one. The coordinates are constants of the ring, which has no relations.
    pub fn multiplicity_at(&self, point: &[Poly], cx: &Context) -> Result<Option<Int>> {
        let local = self.ring.with_order(Order::NegDegRevLex);
        let shifted = point.iter().enumerate().map(|(v, c)| &local.variable(v) + &c.reordered(&local)).collect_vec();
        let generators = self.generators().iter().map(|f| f.evaluate(&local, &shifted, cx));
        engine::local_colength(&local, &generators.collect::<Result<Vec<_>>>()?, cx)
    }
}

impl Basis {
    /// Zero for a member. A larger ideal with the same leading monomials is no larger, and that test spares Mora's
    /// division, which can take very long to reach zero.
    pub(super) fn weak_normal_form(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        const WORK_OF_A_DIVISION: u64 = 1 << 16;
        let divide = |cx: &Context| completion::remainder(f, self.polys(), cx);
        if let Some(remainder) = cx.within(WORK_OF_A_DIVISION, &divide)? {
            return Ok(remainder);
        }
        let larger = Ideal::new(self.ring(), [self.polys(), std::slice::from_ref(f)].concat());
        if larger.basis(cx)?.leads() == self.leads() { Ok(self.ring().zero()) } else { divide(cx) }
    }

    /// Without the elements that the relations of a quotient ring account for.
    pub fn beyond_relations(&self, cx: &Context) -> Result<Vec<Poly>> {
        if !self.ring().is_quotient() {
            return Ok(self.polys().to_vec());
        }
        let relations = self.ring().zero_ideal().basis(cx)?;
        let is_led_there = |g: &&Poly| relations.polys().iter().any(|r| r.lm().divides(g.lm()) && r.lc() == g.lc());
        Ok(self.polys().iter().filter(|g| !is_led_there(g)).cloned().collect())
    }
}

impl Ring {
    /// The ideal whose normal forms are the elements of a quotient ring.
    pub fn zero_ideal(&self) -> Ideal {
        Ideal::new(self, Vec::new())
    }
}
