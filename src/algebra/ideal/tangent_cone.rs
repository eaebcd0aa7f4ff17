//! The tangent cone at the origin.

use super::Ideal;
use crate::poly::{Order, Poly};
use crate::{Context, Result};

impl Ideal {
    /// The ideal of the lowest forms of all its members. Those of a standard basis under a local degree order generate it.
    pub fn tangent_cone(&self, cx: &Context) -> Result<Ideal> {
        let local = self.reordered(&self.ring().with_order(Order::NegDegRevLex));
        let lowest_form = |g: &Poly| {
            let terms = g.terms().iter().take_while(|t| t.monomial.degree() == g.lm().degree());
            Poly::from_terms(self.ring(), terms.cloned().collect())
        };
        // So do those of the generators, if they are a regular sequence.
        let forms =
            Ideal::new(self.ring(), local.generators().iter().filter(|g| !g.is_zero()).map(lowest_form).collect());
        let count = forms.generators().len();
        if count <= self.ring().arity() && forms.dimension(cx)? == Some(self.ring().arity() - count) {
            return forms.tidied(cx);
        }
        Ideal::new(self.ring(), local.basis(cx)?.polys().iter().map(lowest_form).collect()).tidied(cx)
    }
}
