//! The field trait, and the prime fields.

mod prime;
mod rational;
mod scalar;
pub mod word;

pub use prime::prime_field;
pub use rational::{Rationals, clear_denominators, divide_all};
pub use scalar::Scalar;

use super::{Error, Result};
use num_bigint::BigInt;
use std::fmt::Debug;

/// A field of coefficients. The value carries run-time data such as the modulus; the elements are [`Scalar`]s,
/// which mean something only beside their field.
pub trait Field: Debug + Send + Sync {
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

    /// The rational number that stands for an element when it is shown.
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
}

#[cfg(test)]
mod tests {
    use crate::algebra::field::Scalar;
    use crate::algebra::testing::{Sampler, fields};

    #[test]
    fn every_field_satisfies_the_axioms() {
        let mut sampler = Sampler::new(1);
        for k in fields() {
            for _ in 0..100 {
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
