//! The field trait, the prime fields, adjoined roots, and dense polynomials in one variable.

mod algebraic;
pub mod dense;
pub mod finite;
mod prime;
mod rational;
pub mod word;

pub use super::scalar::{Opaque, Scalar};
pub use algebraic::Algebraic;
pub use prime::{prime_field, residue_ring};
pub use rational::{Rationals, clear_denominators, divide_all};

use super::{Context, Error, Result};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::any::Any;
use std::fmt::Debug;

/// A power of a number may have this many bits, about 300 million digits.
const MAX_BITS: f64 = 1e9;

/// A field of coefficients. The value carries run-time data such as the modulus; the elements are [`Scalar`]s,
/// which mean something only beside their field.
pub trait Field: Any + Debug + Send + Sync {
    /// The field as a `ring` statement spells it. Two fields are the same if their names are.
    fn name(&self) -> String;
    fn kind(&self) -> Kind;
    fn characteristic(&self) -> BigInt;
    /// The image of an element of Q.
    fn embed(&self, rational: &Scalar) -> Result<Scalar>;
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar;
    fn neg(&self, a: &Scalar) -> Scalar;
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar;
    /// The inverse of a non-zero element.
    fn inv(&self, a: &Scalar) -> Scalar;

    /// The number of elements, if it is finite.
    fn size(&self) -> Option<BigInt> {
        Some(self.characteristic()).filter(|p| !p.is_zero())
    }

    /// In a finite field, each index below the size gives a different element.
    fn element(&self, index: &BigInt) -> Scalar {
        self.embed(&index.clone().into()).expect("an integer has no denominator")
    }

    /// Any element of a finite field; in another, an integer of at most this size.
    fn random(&self, rng: &mut fastrand::Rng, spread: i64) -> Scalar {
        let Some(size) = self.size() else { return self.integer(rng.i64(-spread..=spread)) };
        self.element(
            &(BigInt::from_slice(
                num_bigint::Sign::Plus,
                &(0..size.bits() / 32 + 2).map(|_| rng.u32(..)).collect::<Vec<_>>(),
            ) % size),
        )
    }

    /// The adjoined roots and the parameters, by name, in the order of their declaration.
    fn generators(&self) -> Vec<(String, Scalar)> {
        Vec::new()
    }

    /// Adds `factor` times each of `terms` to the sum in its place.
    fn add_multiple(&self, sums: &mut [Scalar], terms: &[Scalar], factor: &Scalar) {
        for (sum, term) in sums.iter_mut().zip(terms).filter(|(_, term)| !term.is_zero()) {
            *sum = self.add(sum, &self.mul(term, factor));
        }
    }

    /// `a^n` for `n >= 0`, unless it can be seen to be too large.
    fn power(&self, a: &Scalar, n: &BigInt, cx: &Context) -> Result<Scalar> {
        if self.characteristic().is_zero() && a.bits() > 1 && !(a.is_compound() && self.pow(a, &120.into()).is_one()) {
            let bits = (a.height().bits() - 1).max(1) as f64 * n.to_f64().unwrap_or(f64::INFINITY);
            cx.afford(if bits > MAX_BITS { f64::INFINITY } else { bits / 2.0 }, "number")?;
        }
        Ok(if a.is_one() { Scalar::ONE } else { self.pow(a, n) })
    }

    /// For an element of the prime field, the rational number that stands for it when it is shown.
    fn representative(&self, a: &Scalar) -> Scalar {
        a.clone()
    }

    fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    fn div(&self, a: &Scalar, b: &Scalar) -> Result<Scalar> {
        if b.is_zero() { Err(Error::DivisionByZero) } else { Ok(self.mul(a, &self.inv(b))) }
    }

    fn pow(&self, a: &Scalar, n: &BigInt) -> Scalar {
        (0..n.bits()).rev().fold(Scalar::ONE, |power, bit| {
            let square = self.mul(&power, &power);
            if n.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    fn integer(&self, n: i64) -> Scalar {
        self.embed(&Scalar::Small(n)).expect("an integer has no denominator")
    }
}

/// What an algorithm with a faster way for some fields needs to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Rationals,
    /// GF(p) for p < 2^63: every element is a [`Scalar::Small`] in `0..p`.
    WordPrime(u64),
    LargePrime,
    /// With a root adjoined last.
    Algebraic,
    Parametric,
}

#[cfg(test)]
mod tests {
    use crate::algebra::field::Scalar;
    use crate::algebra::testing::{Sampler, extension_fields, fields};

    #[test]
    fn every_field_satisfies_the_axioms() {
        let mut sampler = Sampler::new(1);
        for k in fields().into_iter().chain(extension_fields()) {
            for _ in 0..40 {
                let [a, b, c] = [(); 3].map(|()| sampler.wide_scalar(&*k));
                assert_eq!(k.add(&a, &b), k.add(&b, &a));
                assert_eq!(k.mul(&a, &b), k.mul(&b, &a));
                assert_eq!(k.add(&k.add(&a, &b), &c), k.add(&a, &k.add(&b, &c)));
                assert_eq!(k.mul(&k.mul(&a, &b), &c), k.mul(&a, &k.mul(&b, &c)));
                assert_eq!(k.mul(&a, &k.add(&b, &c)), k.add(&k.mul(&a, &b), &k.mul(&a, &c)));
                assert_eq!(k.add(&a, &Scalar::ZERO), a);
                assert_eq!(k.mul(&a, &Scalar::ONE), a);
                assert_eq!(k.sub(&a, &a), Scalar::ZERO);
                assert_eq!(k.pow(&a, &3.into()), k.mul(&a, &k.mul(&a, &a)));
                assert!(a.is_zero() || k.mul(&a, &k.inv(&a)) == Scalar::ONE, "{a:?} in {}", k.name());
            }
        }
    }
}
