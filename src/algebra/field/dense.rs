//! Dense polynomials in one variable, over any field.

use super::interface::Field;
use crate::algebra::scalar::Scalar;
use crate::algebra::{Context, Result};
use num_bigint::BigInt;

/// Coefficients by ascending degree. The last is not zero, so the zero polynomial is empty.
pub type Dense = Vec<Scalar>;

pub fn trimmed(mut f: Dense) -> Dense {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

/// The arithmetic of dense polynomials over one field.
#[derive(Clone, Copy)]
pub struct Univariate<'a>(pub &'a dyn Field);

impl Univariate<'_> {
    pub const X: [Scalar; 2] = [Scalar::ZERO, Scalar::ONE];

    /// Adds `a * b` to `sum`.
    pub fn add_product(self, sum: &mut Dense, a: &[Scalar], b: &[Scalar]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), Scalar::ZERO);
        for (shift, factor) in short.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            self.0.add_multiple(&mut sum[shift..], long, factor);
        }
        *sum = trimmed(std::mem::take(sum));
    }

    pub fn mul(self, a: &[Scalar], b: &[Scalar]) -> Dense {
        let mut product = Vec::new();
        self.add_product(&mut product, a, b);
        product
    }

    pub fn add(self, a: &[Scalar], b: &[Scalar]) -> Dense {
        let mut sum = a.to_vec();
        self.add_product(&mut sum, &[Scalar::ONE], b);
        sum
    }

    pub fn sub(self, a: &[Scalar], b: &[Scalar]) -> Dense {
        let mut difference = a.to_vec();
        self.add_product(&mut difference, &[self.0.integer(-1)], b);
        difference
    }

    pub fn scale(self, f: &[Scalar], factor: &Scalar) -> Dense {
        trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub fn monic(self, f: &[Scalar]) -> Dense {
        f.last().map_or(Vec::new(), |lead| self.scale(f, &self.0.inv(lead)))
    }

    /// The divisor is not zero.
    pub fn div_rem(self, f: &[Scalar], divisor: &[Scalar]) -> (Dense, Dense) {
        let degree = divisor.len() - 1;
        let mut rest = f.to_vec();
        let inverse = if divisor[degree].is_one() { Scalar::ONE } else { self.0.inv(&divisor[degree]) };
        for top in (degree..f.len()).rev() {
            if !rest[top].is_zero() {
                rest[top] = self.0.mul(&rest[top], &inverse);
                let factor = self.0.neg(&rest[top]);
                self.0.add_multiple(&mut rest[top - degree..top], divisor, &factor);
            }
        }
        (rest.split_off(degree.min(f.len())), trimmed(rest))
    }

    pub fn div(self, f: &[Scalar], divisor: &[Scalar]) -> Dense {
        self.div_rem(f, divisor).0
    }

    pub fn rem(self, f: &[Scalar], divisor: &[Scalar]) -> Dense {
        self.div_rem(f, divisor).1
    }

    pub fn mul_mod(self, a: &[Scalar], b: &[Scalar], modulus: &[Scalar]) -> Dense {
        self.rem(&self.mul(a, b), modulus)
    }

    pub fn pow_mod(self, a: &[Scalar], n: &BigInt, modulus: &[Scalar], cx: &Context) -> Result<Dense> {
        (0..n.bits()).rev().try_fold(vec![Scalar::ONE], |power, bit| {
            cx.check()?;
            let square = self.mul_mod(&power, &power, modulus);
            Ok(if n.bit(bit) { self.mul_mod(&square, a, modulus) } else { square })
        })
    }

    /// Monic, unless both are zero.
    pub fn gcd(self, a: &[Scalar], b: &[Scalar], cx: &Context) -> Result<Dense> {
        let mut a = self.monic(a);
        let mut b = self.monic(b);
        while !b.is_empty() {
            cx.check()?;
            let remainder = self.monic(&self.rem(&a, &b));
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(a)
    }

    /// Nothing unless the two are coprime.
    pub fn inverse_mod(self, a: &[Scalar], modulus: &[Scalar]) -> Option<Dense> {
        // Each remainder is its cofactor times `a`, modulo the modulus.
        let mut remainders = (modulus.to_vec(), self.rem(a, modulus));
        let mut cofactors = (Vec::new(), vec![Scalar::ONE]);
        while remainders.1.len() > 1 {
            let (quotient, remainder) = self.div_rem(&remainders.0, &remainders.1);
            let cofactor = self.sub(&cofactors.0, &self.mul(&quotient, &cofactors.1));
            remainders = (remainders.1, remainder);
            cofactors = (cofactors.1, cofactor);
        }
        Some(self.scale(&cofactors.1, &self.0.inv(remainders.1.first()?)))
    }

    /// Of two non-zero polynomials, by Euclid's algorithm.
    pub fn resultant(self, a: &[Scalar], b: &[Scalar], cx: &Context) -> Result<Scalar> {
        let k = self.0;
        let mut a = a.to_vec();
        let mut b = b.to_vec();
        let mut product = Scalar::ONE;
        while b.len() > 1 {
            cx.check()?;
            let remainder = self.rem(&a, &b);
            if remainder.is_empty() {
                return Ok(Scalar::ZERO);
            }
            product = k.mul(&product, &k.pow(&b[b.len() - 1], &(a.len() - remainder.len()).into()));
            if a.len().is_multiple_of(2) && b.len().is_multiple_of(2) {
                product = k.neg(&product);
            }
            a = std::mem::replace(&mut b, remainder);
        }
        Ok(k.mul(&product, &k.pow(&b[0], &(a.len() - 1).into())))
    }

    pub fn derivative(self, f: &[Scalar]) -> Dense {
        trimmed((0..).zip(f).skip(1).map(|(e, c)| self.0.mul(c, &self.0.integer(e))).collect())
    }

    pub fn is_squarefree(self, f: &[Scalar], cx: &Context) -> Result<bool> {
        Ok(self.gcd(f, &self.derivative(f), cx)?.len() == 1)
    }

    /// `f(x + a)`.
    pub fn shifted(self, f: &[Scalar], a: &Scalar) -> Dense {
        let mut shifted = Vec::with_capacity(f.len());
        for c in f.iter().rev() {
            let times_x = [std::slice::from_ref(c), &shifted].concat();
            let before = std::mem::replace(&mut shifted, times_x);
            self.0.add_multiple(&mut shifted, &before, a);
        }
        shifted
    }

    /// The monic `f_k` with `f = f_1 * f_2^2 * …`, each with its `k`, for a degree below the characteristic.
    pub fn squarefree_parts(self, f: &[Scalar], cx: &Context) -> Result<Vec<(Dense, usize)>> {
        let mut repeated = self.gcd(f, &self.derivative(f), cx)?;
        let mut distinct = self.monic(&self.div(f, &repeated));
        let mut parts = Vec::new();
        for multiplicity in 1.. {
            if distinct.len() == 1 {
                break;
            }
            let more = self.gcd(&distinct, &repeated, cx)?;
            parts.extend(Some((self.div(&distinct, &more), multiplicity)).filter(|(part, _)| part.len() > 1));
            repeated = self.div(&repeated, &more);
            distinct = more;
        }
        Ok(parts)
    }
}
