//! Whether an ideal's degrees fit in the words that another system keeps them in.

use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Whether a weighted degree exceeds `limit` in a term of a generator, or in the lcm of a pair. What comes later
/// cannot be known without the basis. Weights of each sign count apart, as a sum may overflow on its way.
pub fn exceed(limit: u64, weights: &[i64], generators: &[Poly], cx: &Context) -> Result<bool> {
    cx.check()?;
    let is_too_large = |monomial: &Monomial| {
        let parts = || monomial.powers().map(|(v, exponent)| weights[v] * i64::from(exponent));
        let positive: i64 = parts().filter(|part| *part > 0).sum();
        let negative: i64 = parts().filter(|part| *part < 0).sum();
        positive.max(-negative).unsigned_abs() > limit
    };
    let nonzero = || generators.iter().filter(|f| !f.is_zero());
    if nonzero().flat_map(Poly::monomials).any(is_too_large) {
        return Ok(true);
    }
    let leading = nonzero().map(Poly::lm).collect_vec();
    let lcm_of_all = leading.iter().copied().cloned().reduce(|a, b| a.lcm(&b));
    if !lcm_of_all.as_ref().is_some_and(is_too_large) {
        return Ok(false);
    }
    for (k, a) in leading.iter().enumerate() {
        cx.check()?;
        if leading[..k].iter().any(|b| !a.is_coprime_to(b) && is_too_large(&a.lcm(b))) {
            return Ok(true);
        }
    }
    Ok(false)
}
