//! Normal forms of high powers, by repeated squaring.
//!
//! Division lowers an exponent a little at each step, and squaring halves it. The normal form of a product is that of the
//! product of the normal forms, so nothing much larger than the answer is ever written down.

use super::basis::Basis;
use crate::integer::{self, BitTest, Int};
use crate::poly::{Monomial, Poly, Term};
use crate::tower::Scalar;
use crate::univariate::dense::Univariate;
use crate::{Context, Result};

/// Squaring takes about as long for one term as division does to lower all terms by this many degrees.
const DEGREES_FOR_A_TERM: u64 = 64;
const LEAST_HIGH_DEGREE: u64 = 256;

impl Basis {
    pub fn normal_form(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        if !self.ring().order().is_global() {
            return self.weak_normal_form(f, cx);
        }
        let least = LEAST_HIGH_DEGREE.max(DEGREES_FOR_A_TERM * f.term_count() as u64);
        let is_high = |term: &Term| {
            term.monomial.position() == 0
                && f.field().is_field()
                && term.monomial.degree() >= least
                && self.polys().iter().any(|g| g.lm().divides(&term.monomial))
        };
        if !f.terms().iter().any(is_high) {
            return self.remainder(f, cx);
        }
        let (high, low): (Vec<_>, _) = f.terms().iter().cloned().partition(is_high);
        let mut parts = vec![self.remainder(&Poly::from_sorted(f.ring(), low), cx)?];
        for term in high {
            parts.push(self.of_monomial(&term.monomial, cx)?.scale(&term.coefficient));
        }
        Poly::sum(f.ring(), parts, cx)
    }

    /// All its variables are raised together.
    fn of_monomial(&self, monomial: &Monomial, cx: &Context) -> Result<Poly> {
        let exponents = monomial.exponents();
        let bits = exponents.iter().max().map_or(0, |largest| u32::BITS - largest.leading_zeros());
        let factor = |bit| {
            let odd: Vec<u32> = exponents.iter().map(|e| e >> bit & 1).collect();
            self.ring().monomial(&Monomial::new(&odd))
        };
        self.square_and_multiply(bits.into(), factor, cx)
    }

    /// The normal form of `f^n`, for `n >= 0`.
    pub fn power(&self, f: &Poly, n: &Int, cx: &Context) -> Result<Poly> {
        let base = self.normal_form(f, cx)?;
        if let Some((x, modulus)) = self.dense_modulus().filter(|(x, _)| base.support() == [*x]) {
            let power = Univariate(f.field()).pow_mod(&base.to_dense(x, cx)?, n, &modulus.to_dense(x, cx)?, cx)?;
            return Ok(Poly::from_dense(self.ring(), x, power));
        }
        self.square_and_multiply(
            integer::bits(n) as u64,
            |bit| if n.bit(bit as usize) { base.clone() } else { self.ring().one() },
            cx,
        )
    }

    /// The only element, with its variable, if it is dense in one variable over a finite field.
    fn dense_modulus(&self) -> Option<(usize, &Poly)> {
        let [only] = self.polys() else { return None };
        let [x] = only.support()[..] else { return None };
        (only.field().size().is_some() && only.degree() < 64 * only.term_count() as u64).then_some((x, only))
    }

    /// The normal form of the product of `factor(k)^(2^k)` for all `k` below `bits`.
    fn square_and_multiply(&self, bits: u64, factor: impl Fn(u64) -> Poly, cx: &Context) -> Result<Poly> {
        let mut power = self.remainder(&self.ring().one(), cx)?;
        for bit in (0..bits).rev() {
            let square = self.remainder(&power.mul(&power, cx)?, cx)?;
            afford_growth(&power, &square, bit, cx)?;
            power = match factor(bit) {
                one if one.as_constant() == Some(Scalar::ONE) => square,
                other => self.remainder(&square.mul(&other, cx)?, cx)?,
            };
        }
        Ok(power)
    }
}

/// Numbers that are huge already, and still double in length at each squaring, are taken to go on so.
fn afford_growth(power: &Poly, square: &Poly, squarings_left: u64, cx: &Context) -> Result<()> {
    const HUGE: f64 = (1 << 22) as f64;
    let [before, after] = [power, square].map(|f| f.coefficients().map(Scalar::bits).max().unwrap_or(0) as f64);
    if square.field().characteristic().is_zero() && before > HUGE && after > 1.9 * before {
        cx.afford(after / 8.0 * (squarings_left as f64).exp2(), "power")?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::Ideal;
    use crate::testing::{cases, context, fields, monomials, polys, rings, systems, within};
    use crate::textbook::{Unobserved, divide};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(cases(60))]

        #[test]
        fn squaring_agrees_with_division(
            ring in rings(fields(), 2), system in systems(2), count in 1..3usize, f in polys(2, 3, 2), n in 0..7u32,
            monomial in monomials(2, 12),
        ) {
            let cx = context();
            let ideal = Ideal::new(&ring, within(&ring, &system[..count]));
            let basis = ideal.basis(&cx).unwrap();
            let divided = |f: &Poly| divide(f, basis.polys(), &mut Unobserved, &cx).unwrap().remainder;
            let f = f.within(&ring);
            let power = f.pow(n, &cx).unwrap();
            assert_eq!(basis.power(&f, &n.into(), &cx).unwrap(), divided(&power));
            assert_eq!(basis.remainder(&power, &cx).unwrap(), divided(&power));
            prop_assume!(!monomial.is_one());
            assert_eq!(basis.of_monomial(&monomial, &cx).unwrap(), divided(&ring.monomial(&monomial)));
        }
    }
}
