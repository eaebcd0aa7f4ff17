//! What an answer over parameters assumes of them.

use super::{Evaluator, Result};
use crate::algebra::extension::Parameters;
use crate::algebra::factor::irreducibles;
use crate::algebra::poly::Poly;
use itertools::Itertools;

impl Evaluator<'_> {
    /// For polynomials whose leading terms an answer relies on.
    pub(super) fn assume_leading_terms(&self, polys: &[Poly]) {
        if let Some(field) = polys.first().and_then(|f| Parameters::of(f.field())) {
            self.cx
                .assume_nonzero(polys.iter().filter_map(|f| f.coefficients().next()).chain(&field.denominators(polys)));
        }
    }

    /// The irreducible polynomials in the parameters that the statement took not to be zero, the simplest first.
    pub(super) fn take_conditions(&self) -> Result<Vec<Poly>> {
        let (assumed, mut conditions) = (self.cx.take_assumptions(), Vec::new());
        let Some(field) = self.scope.ring().and_then(|ring| Parameters::of(ring.field())) else {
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
