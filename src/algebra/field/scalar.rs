//! An element of any field.

use crate::algebra::integer::{self, Int};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use std::borrow::Cow;
use std::sync::Arc;

/// Every field keeps its elements in one canonical form, so `==` is equality in the field, and zero and one look
/// the same in all of them. One type for all fields means that each algorithm is compiled once.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Small(i64),
    /// A fraction in lowest terms, or an integer that is not `Small`.
    Big(Arc<BigRational>),
}

impl Scalar {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(n) => *n < 0,
            Self::Big(q) => q.is_negative(),
        }
    }

    /// From a coprime numerator and positive denominator.
    pub fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        BigRational::new_raw(numerator, denominator).into()
    }

    pub fn rational(&self) -> Cow<'_, BigRational> {
        match self {
            Self::Small(n) => Cow::Owned(BigRational::from_integer((*n).into())),
            Self::Big(q) => Cow::Borrowed(q),
        }
    }

    pub fn to_integer(&self) -> Option<BigInt> {
        let q = self.rational();
        q.is_integer().then(|| q.numer().clone())
    }

    /// The larger of the numerator's magnitude and the denominator.
    pub fn height(&self) -> BigInt {
        let q = self.rational();
        q.numer().abs().max(q.denom().clone())
    }

    /// The bits of the numerator or the denominator, whichever has more.
    pub fn bits(&self) -> u64 {
        let q = self.rational();
        q.numer().bits().max(q.denom().bits())
    }
}

impl From<BigRational> for Scalar {
    fn from(q: BigRational) -> Self {
        match q.numer().to_i64() {
            Some(n) if q.is_integer() => Self::Small(n),
            _ => Self::Big(Arc::new(q)),
        }
    }
}

impl From<BigInt> for Scalar {
    fn from(n: BigInt) -> Self {
        BigRational::from_integer(n).into()
    }
}

impl From<&Int> for Scalar {
    fn from(n: &Int) -> Self {
        integer::to_big(n).into()
    }
}
