//! Z and Z/n as the coefficients of a ring. They are no fields: the inverse of a non-unit fails, through the guard.

use super::{Rationals, Residues};
use crate::context::attempt;
use crate::integer::{self, Int};
use crate::tower::{CoefficientField, CommutativeRing, Field, Number, Scalar};
use crate::{Error, Result};

/// Z itself has the modulus 0. Otherwise the elements are `0..modulus`.
#[derive(Debug)]
pub struct IntegersModulo {
    pub modulus: Int,
}

impl IntegersModulo {
    fn reduced(&self, n: Scalar) -> Scalar {
        if self.modulus.is_zero() { n } else { integer::modulo(Int::from_scalar(&n), &self.modulus).into() }
    }

    fn inverse(&self, a: &Int) -> Result<Scalar> {
        if !integer::gcd(a, &self.modulus).is_one() {
            return Err(Error::NotAUnit);
        }
        Ok(if self.modulus.is_zero() { a.into() } else { Residues { modulus: self.modulus.clone() }.inv(a).into() })
    }
}

impl CommutativeRing for IntegersModulo {
    type Element = Scalar;

    fn integer(&self, n: i64) -> Scalar {
        self.reduced(Scalar::Small(n))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.reduced(Rationals.add(a, b))
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        self.reduced(Rationals.neg(a))
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.reduced(Rationals.mul(a, b))
    }
}

impl Field for IntegersModulo {
    fn inv(&self, a: &Scalar) -> Scalar {
        attempt(|_| self.inverse(&Int::from_scalar(a))).unwrap_or(Scalar::ONE)
    }

    fn size(&self) -> Option<Int> {
        None
    }
}

impl CoefficientField for IntegersModulo {
    fn name(&self) -> String {
        if self.modulus.is_zero() { "Z".into() } else { format!("Z/{}", self.modulus) }
    }

    fn characteristic(&self) -> Int {
        self.modulus.clone()
    }

    fn is_field(&self) -> bool {
        false
    }

    fn embed(&self, rational: &Scalar) -> Result<Scalar> {
        let q = rational.rational();
        Ok(self.mul(&q.numer().into(), &self.inverse(q.denom())?))
    }

    fn representative(&self, a: &Scalar) -> Scalar {
        if self.modulus.is_zero() {
            a.clone()
        } else {
            integer::nearest_residue(&Int::from_scalar(a), &self.modulus).into()
        }
    }
}
