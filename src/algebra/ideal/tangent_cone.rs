//! The tangent cone at the origin.

use super::Ideal;
use crate::poly::{Order, Poly};
use crate::{Context, Result};

impl Ideal {
    /// The ideal of the lowest forms of all its members. Those of a standard basis under a local degree order generate it.
    pub fn tangent_cone(&self, cx: &Context) -> Result<Ideal> {
        let basis = self.reordered(&self.ring().with_order(Order::NegDegRevLex)).basis(cx)?;
        let lowest_form = |g: &Poly| {
            let terms = g.terms().iter().take_while(|t| t.monomial.degree() == g.lm().degree());
            Poly::from_terms(self.ring(), terms.cloned().collect())
        };
        Ideal::new(self.ring(), basis.polys().iter().map(lowest_form).collect()).tidied(cx)
    }
}
