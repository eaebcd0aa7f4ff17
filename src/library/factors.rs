//! Factors.

use super::answer::Answer;
use super::error::Error;
use super::poly::Poly;
use crate::value::{Value, factors};
use std::fmt;

/// A polynomial as a constant times powers of irreducible ones. It displays as the shell shows it.
#[derive(Clone, Debug)]
pub struct Factors {
    /// The constant.
    pub unit: Poly,
    /// Each irreducible factor, with its exponent.
    pub powers: Vec<(Poly, u32)>,
    text: String,
}

impl Poly {
    /// The complete factorization over the ring's field.
    ///
    /// ```
    /// let ring: gbsh::Ring = "Q[x, y]".parse()?;
    /// let factors = ring.parse("2x^3 - 2x*y^2")?.factor()?;
    /// assert_eq!((factors.to_string().as_str(), factors.powers.len()), ("2*x*(x - y)*(x + y)", 3));
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn factor(&self) -> Result<Answer<Factors>, Error> {
        let (f, ring) = (self.inner.clone(), self.inner.ring());
        let is_domain = ring.field().is_field() || ring.field().characteristic().is_zero();
        self.ring.offers("factor", is_domain && ring.order().is_global() && !ring.is_quotient())?;
        let wrap = |found: factors::Factors| {
            let mut powers =
                found.powers().map(|(g, exponent)| (self.ring.holding(g), exponent as u32)).collect::<Vec<_>>();
            Factors { unit: powers.remove(0).0, powers, text: Value::from(found).plain() }
        };
        self.ring.answer(move |cx| factors::Factors::of(f.into(), cx), wrap)
    }
}

impl fmt::Display for Factors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
