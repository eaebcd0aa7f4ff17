//! Chooses how an untraced basis is computed.

use super::exact;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};

/// The reduced Gröbner basis, sorted by descending leading monomial.
pub fn reduced_basis(ring: &Ring, generators: &[Poly], cx: &Context) -> Result<Vec<Poly>> {
    let generators: Vec<Poly> = generators.iter().filter(|f| !f.is_zero()).cloned().collect();
    cx.took_route("exact Buchberger");
    exact::reduced_basis(ring, &generators, cx)
}
