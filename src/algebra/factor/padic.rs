//! Polynomials modulo a power of a prime, and Hensel lifting in one variable.
//!
//! A polynomial is its coefficients by ascending degree. Z/p^k is no field, so only monic polynomials divide.

use crate::algebra::field::Scalar;
use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::prime_field;
use crate::algebra::integer::{self, Int};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// The ring Z/p^k. It takes any integers, and gives those in `0..p^k`.
pub struct PrimePower {
    pub modulus: Int,
}

impl PrimePower {
    pub fn new(p: u64, exponent: usize) -> Self {
        Self { modulus: Int::from(p).pow(exponent) }
    }

    pub fn reduce(&self, n: &Int) -> Int {
        let rest = n % &self.modulus;
        if integer::is_negative(&rest) { rest + &self.modulus } else { rest }
    }

    /// The congruent integer that is nearest zero.
    pub fn symmetric(&self, n: &Int) -> Int {
        let residue = self.reduce(n);
        if &residue << 1 > self.modulus { residue - &self.modulus } else { residue }
    }

    pub fn mul(&self, a: &[Int], b: &[Int], cx: &Context) -> Result<Vec<Int>> {
        Ok(product(a, b, cx)?.iter().map(|c| self.reduce(c)).collect())
    }

    /// The quotient, and a remainder with as many coefficients as the monic divisor's degree, or fewer.
    fn div_rem(&self, mut f: Vec<Int>, divisor: &[Int], cx: &Context) -> Result<(Vec<Int>, Vec<Int>)> {
        let degree = divisor.len() - 1;
        // A coefficient is reduced only when it is next to be cancelled. It then stays, as one of the quotient.
        for top in (degree..f.len()).rev() {
            cx.check()?;
            let factor = self.reduce(&f[top]);
            f[top - degree..top].iter_mut().zip(divisor).for_each(|(c, d)| *c -= &factor * d);
            f[top] = factor;
        }
        let quotient = f.split_off(degree.min(f.len()));
        Ok((quotient, f.iter().map(|c| self.reduce(c)).collect()))
    }

    fn mul_mod(&self, a: &[Int], b: &[Int], divisor: &[Int], cx: &Context) -> Result<Vec<Int>> {
        let (_, remainder) = self.div_rem(product(a, b, cx)?, divisor, cx)?;
        Ok(remainder)
    }
}

/// Over the integers.
fn product(a: &[Int], b: &[Int], cx: &Context) -> Result<Vec<Int>> {
    let mut sums = vec![Int::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, factor) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        cx.check()?;
        sums[shift..].iter_mut().zip(b).for_each(|(sum, c)| *sum += factor * c);
    }
    Ok(sums)
}

/// The image over GF(p).
pub fn image(f: &[Int], p: u64) -> Dense {
    trimmed(f.iter().map(|c| Scalar::Small(integer::residue(c, p) as i64)).collect())
}

/// Lifts monic factors of `f`, which is squarefree modulo `p`, to factors modulo `p^exponent`.
///
/// This is Newton's iteration, for each factor by itself. If `f = g * h + e` and `u * h = 1` modulo `g`, then adding
/// `u * e mod g` to `g` doubles the power of `p` that divides `e`; and `u * (2 - u * h)` does the same for `u`.
pub fn lift(f: &[Int], p: u64, exponent: usize, factors: &[Dense], cx: &Context) -> Result<Vec<Vec<Int>>> {
    let field = prime_field(&p.into());
    let k = Univariate(&*field);
    let f_modulo_p = image(f, p);
    let integers = |g: &[Scalar]| g.iter().map(|c| Int::from(c.word())).collect_vec();

    let halved = std::iter::successors(Some(exponent), |e| Some(e.div_ceil(2))).take_while(|&e| e > 1).collect_vec();
    let rings = halved.into_iter().rev().map(|e| PrimePower::new(p, e)).collect_vec();
    let images = rings.iter().map(|ring| f.iter().map(|c| ring.reduce(c)).collect_vec()).collect_vec();

    let lifted = |factor: &Dense| {
        let inverse = k.inverse_mod(&k.div(&f_modulo_p, factor), factor);
        let mut u = integers(&inverse.expect("the factors of a squarefree polynomial are coprime"));
        let mut g = integers(factor);
        for (step, (ring, f)) in rings.iter().zip(&images).enumerate() {
            let (h, error) = ring.div_rem(f.clone(), &g, cx)?;
            // `u` needs to be right only to the precision that `g` has so far.
            if let Some(so_far) = rings[..step].last() {
                let (_, h) = so_far.div_rem(h, &g, cx)?;
                let mut correction = so_far.mul_mod(&u, &h, &g, cx)?.into_iter().map(|c| -c).collect_vec();
                correction[0] += 2;
                u = so_far.mul_mod(&u, &correction, &g, cx)?;
            }
            let correction = ring.mul_mod(&u, &error, &g, cx)?;
            g.iter_mut().zip(correction).for_each(|(c, more)| *c = ring.reduce(&(more + &*c)));
        }
        Ok(g)
    };
    factors.iter().map(lifted).collect()
}
