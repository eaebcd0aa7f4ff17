//! What a completion needs of its coefficients. In a field, every leading coefficient is 1.

use crate::field::Words;
use crate::integer::{self, Int};
use crate::tower::{CoefficientField, CommutativeRing, Field, Number, Scalar};

pub trait Coefficients {
    type Element: Number;

    /// Adds `a*b`. The sum need not be in its canonical form.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element);

    fn canonical(&self, a: Self::Element) -> Self::Element {
        a
    }

    /// Roughly, in products of words.
    fn work_of_product(&self, _: &Self::Element) -> u64 {
        1
    }

    fn of_integer(&self, n: &Int) -> Self::Element;

    /// For a reducer's leading coefficient: minus the quotient, and the remainder.
    fn divide(&self, a: Self::Element, lead: &Int) -> [Self::Element; 2];

    /// A unit, and the positive integer that it turns a leading coefficient into.
    fn normalizer(&self, a: &Self::Element) -> (Self::Element, Int);

    /// The least positive integer that is zero, where leading coefficients can be zero divisors.
    fn modulus(&self) -> Option<&Int> {
        None
    }
}

/// Z, or with a modulus Z/n.
pub struct Whole(pub Option<Int>);

impl Coefficients for Whole {
    type Element = Int;

    fn add_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        *sum += a * b;
    }

    fn work_of_product(&self, a: &Int) -> u64 {
        (1 + integer::bits(a) as u64 / 64).saturating_pow(2)
    }

    fn canonical(&self, a: Int) -> Int {
        self.0.as_ref().filter(|_| !a.is_zero()).map(|n| integer::nearest_residue(&a, n)).unwrap_or(a)
    }

    fn of_integer(&self, n: &Int) -> Int {
        n.clone()
    }

    fn divide(&self, a: Int, lead: &Int) -> [Int; 2] {
        if lead.is_one() {
            return [-a, Int::ZERO];
        }
        let remainder = integer::nearest_residue(&a, lead);
        [(&remainder - a) / lead, remainder]
    }

    fn normalizer(&self, a: &Int) -> (Int, Int) {
        let n = &self.0.clone().unwrap_or_default();
        (integer::normalizing_unit(a, n), integer::gcd(a, n))
    }

    fn modulus(&self) -> Option<&Int> {
        self.0.as_ref()
    }
}

impl Coefficients for Words {
    type Element = u64;

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        CommutativeRing::add_product(self, sum, a, b);
    }

    fn of_integer(&self, n: &Int) -> u64 {
        self.import(&n.into())
    }

    fn divide(&self, a: u64, _: &Int) -> [u64; 2] {
        [self.neg(&a), 0]
    }

    fn normalizer(&self, a: &u64) -> (u64, Int) {
        (self.inv(a), Int::ONE)
    }
}

pub struct AnyField<'a>(pub &'a dyn CoefficientField);

impl Coefficients for AnyField<'_> {
    type Element = Scalar;

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        self.0.add_product(sum, a, b);
    }

    fn of_integer(&self, n: &Int) -> Scalar {
        self.0.integer(i64::try_from(n).expect("over a field, the only multipliers are 1 and -1"))
    }

    fn divide(&self, a: Scalar, _: &Int) -> [Scalar; 2] {
        [self.0.neg(&a), Scalar::ZERO]
    }

    fn normalizer(&self, a: &Scalar) -> (Scalar, Int) {
        (self.0.inv(a), Int::ONE)
    }
}
