//! Cofactors and syzygies in any ring that has bases of modules.
//!
//! Each generator `f_i` becomes `(f_i, e_i)`, under an order that eliminates the first part. Whatever is done to the
//! generators is then recorded in the second.

use super::Ideal;
use crate::poly::{Order, Poly, Positions, Precedence, Ring};
use crate::{Context, Result};

impl Ideal {
    fn tagged(&self) -> Result<Ideal> {
        let (rank, count) = (self.ring.rank(), self.generators().len());
        let mut positions = Positions::checked(rank + count, Precedence::Eliminating(rank))?;
        positions.degrees = vec![0; positions.rank];
        let free = self.ring.with_order(Order::DegRevLex).free_module(positions);
        let tag = |(k, f): (usize, &Poly)| &in_first_part(f, &free) + &free.unit_vector(rank + k + 1);
        Ok(Ideal::new(&free, self.generators().iter().enumerate().map(tag).collect()))
    }

    fn tags(&self, vector: &Poly) -> Vec<Poly> {
        vector.components(&self.ring.polynomials()).split_off(self.ring.rank())
    }

    /// Of the generators. Those of a local ring come from the polynomial ring, over which it is flat.
    pub fn syzygies_by_tags(&self, cx: &Context) -> Result<Vec<Vec<Poly>>> {
        let basis = self.tagged()?.basis(cx)?.beyond_relations(cx)?;
        Ok(basis.iter().filter(|g| g.lm().position() > self.ring.rank()).map(|g| self.tags(g)).collect())
    }

    /// For each polynomial, its cofactors if it is a member. The order must be global.
    pub fn cofactors_by_tags(&self, polys: &[Poly], cx: &Context) -> Result<Vec<Option<Vec<Poly>>>> {
        let basis = self.tagged()?.basis(cx)?;
        let of = |f: &Poly| {
            let rest = -&basis.normal_form(&in_first_part(f, basis.ring()), cx)?;
            Ok((rest.is_zero() || rest.lm().position() > self.ring.rank()).then(|| self.tags(&rest)))
        };
        polys.iter().map(of).collect()
    }
}

fn in_first_part(f: &Poly, free: &Ring) -> Poly {
    f.with_positions(free, |position| position.max(1))
}
