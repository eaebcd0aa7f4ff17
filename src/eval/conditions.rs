//! What an answer over parameters assumes of them.

use super::Evaluator;
use crate::algebra::extension::{Presentation, denominators};
use crate::algebra::factor::irreducibles;
use crate::algebra::poly::Poly;
use crate::syntax::Result;
use itertools::Itertools;

impl Evaluator<'_> {
    /// For polynomials whose leading terms an answer relies on.
    pub(super) fn assume_leading_terms(&self, polys: &[Poly]) {
        self.cx.assume_nonzero(polys.iter().filter_map(|f| f.coefficients().next()).chain(&denominators(polys)));
    }

    /// The irreducible polynomials in the parameters that the statement took not to be zero, the simplest first.
    pub(super) fn conditions(&self) -> Result<Vec<Poly>> {
        let assumed = self.cx.assumptions();
        let mut conditions = Vec::new();
        let Some(field) = self.scope.ring().and_then(|ring| Presentation::of_parameters(ring.field())) else {
            return Ok(conditions);
        };
        for mut f in assumed.iter().flat_map(|element| field.fraction(element)).sorted_by_key(Poly::degree) {
            for known in &conditions {
                while let Some(quotient) = f.exact_div(known, self.cx)? {
                    f = quotient;
                }
            }
            conditions.extend(irreducibles(&f, self.cx)?);
        }
        conditions.sort_by_key(|f| (f.degree(), f.terms().len()));
        Ok(conditions)
    }
}
