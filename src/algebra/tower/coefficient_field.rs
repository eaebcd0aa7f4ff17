//! The fields of `ring` statements, and what they may be asked.

use super::{Field, Scalar};
use crate::integer::word::Modulus;
use crate::integer::{self, Int};
use crate::{Context, Result};
use std::fmt::Debug;
use std::sync::Arc;

/// A power of a number may have this many bits, about 300 million digits.
const MAX_BITS: f64 = 1e9;
/// The order of every root of unity in a field of degree at most four divides this.
const ORDER_OF_ROOTS_OF_UNITY: u32 = 120;

/// A field of coefficients, which is chosen when the program runs.
///
/// An algorithm never asks which field it has. It asks for a capability, and relies only on what that promises:
///
/// - [`size`](Field::size): the field is finite, and [`element`](Field::element) lists it.
/// - [`word_modulus`](Self::word_modulus): every element is a [`Scalar::word`] below the modulus, and the arithmetic is
///   that of the [`Modulus`].
/// - [`clears_to_integers`](Self::clears_to_integers): every element is a [`Scalar::rational`], with the usual
///   arithmetic. So a polynomial has a primitive multiple over Z, and can be worked on free of fractions.
/// - [`lifts_from_primes`](Self::lifts_from_primes): GF(p) can `embed` an element for almost every p, and Chinese
///   remaindering with rational reconstruction brings it back.
/// - [`extension`](Self::extension): every element is a fraction of polynomials in some generators over a smaller
///   field, so a problem can be lowered to that one.
/// - [`embeds_in_complex`](Self::embeds_in_complex): each element is one complex number, since every adjoined root is
///   the principal root of a quadratic over Q.
/// - [`is_real`](Self::is_real): each of those numbers is real.
///
/// The defaults promise nothing. [`parameters`](Self::parameters),
/// [`roots`](Self::roots) and [`generators`](Self::generators) follow from `extension`.
///
/// An operation that can fail or take long must go through [`attempt`](crate::context::attempt).
pub trait CoefficientField: Field<Element = Scalar> + 'static + Debug + Send + Sync {
    /// The field as a `ring` statement spells it. Two fields are the same if their names are.
    fn name(&self) -> String;
    fn characteristic(&self) -> Int;
    /// The image of an element of Q.
    fn embed(&self, rational: &Scalar) -> Result<Scalar>;

    /// Not so for Z and Z/n, whose elements are integers, and whose [`characteristic`](Self::characteristic) is n. Only
    /// arithmetic and what says so works over them.
    fn is_field(&self) -> bool {
        true
    }

    fn word_modulus(&self) -> Option<Modulus> {
        None
    }

    fn clears_to_integers(&self) -> bool {
        false
    }

    fn lifts_from_primes(&self) -> bool {
        false
    }

    /// Nothing for a prime field.
    fn extension(&self) -> Option<&dyn Extension> {
        None
    }

    fn embeds_in_complex(&self) -> bool {
        false
    }

    fn is_real(&self) -> bool {
        false
    }

    /// Their names, in the order of their declaration.
    fn parameters(&self) -> &[String] {
        self.extension().filter(|extension| extension.root().is_none()).map_or(&[], Extension::names)
    }

    fn has_parameters(&self) -> bool {
        !self.parameters().is_empty()
    }

    /// The adjoined roots, in the order of their declaration.
    fn roots(&self) -> Vec<&Root> {
        let Some(extension) = self.extension() else { return Vec::new() };
        extension.base().roots().into_iter().chain(extension.root()).collect()
    }

    /// The [`Self::roots`] and then the [`Self::parameters`], each with its name.
    fn generators(&self) -> Vec<(String, Scalar)> {
        let Some(extension) = self.extension() else { return Vec::new() };
        let mut generators = extension.base().generators();
        for (place, name) in extension.names().iter().enumerate() {
            let exponents = (0..extension.names().len()).map(|other| u32::from(other == place)).collect();
            generators.push((name.clone(), extension.put_together(vec![(Scalar::ONE, exponents)])));
        }
        generators
    }

    /// `a^n` for `n >= 0`, unless it can be seen to be too large.
    fn power(&self, a: &Scalar, n: &Int, cx: &Context) -> Result<Scalar> {
        let is_root_of_unity = || a.is_compound() && self.pow(a, &ORDER_OF_ROOTS_OF_UNITY.into()).is_one();
        if self.characteristic().is_zero() && a.bits() > 1 && !is_root_of_unity() {
            let bits = (integer::bits(&a.height()) - 1).max(1) as f64 * n.to_f64().value();
            cx.afford(if bits > MAX_BITS { f64::INFINITY } else { bits / 2.0 }, "number")?;
        }
        Ok(if a.is_one() { Scalar::ONE } else { self.pow(a, n) })
    }

    /// For an element of the prime field, the rational number that stands for it when it is shown.
    fn representative(&self, a: &Scalar) -> Scalar {
        match self.extension() {
            Some(extension) if !a.is_compound() => extension.base().representative(a),
            _ => a.clone(),
        }
    }
}

/// A term of a polynomial in the generators of an extension: a non-zero element of the base, and their exponents.
pub type Summand = (Scalar, Vec<u32>);

/// How a field is made from a smaller one: by one root, or by any number of parameters. An element of the base stands
/// for itself in the larger field. Summands are listed in descending degrevlex order.
pub trait Extension {
    /// It has no parameters.
    fn base(&self) -> &Arc<dyn CoefficientField>;
    /// Of the generators.
    fn names(&self) -> &[String];
    /// The one generator, if it is a root. Otherwise the generators are parameters, and satisfy no relation.
    fn root(&self) -> Option<&Root>;
    /// A numerator and a monic denominator, in lowest terms. A root needs no denominator but 1.
    fn take_apart(&self, a: &Scalar) -> [Vec<Summand>; 2];
    /// The value of a polynomial in the generators.
    fn put_together(&self, summands: Vec<Summand>) -> Scalar;
}

/// A root that is adjoined to a field.
#[derive(Clone, Debug)]
pub struct Root {
    pub name: String,
    /// The root itself, in every field that has it.
    pub element: Scalar,
    /// Its minimal polynomial over the field of the roots before it: monic, by ascending degree.
    pub relation: Vec<Scalar>,
    /// The rational number of which it is a square root, if there is one. Modulo p, it is the one that was declared.
    pub square: Option<Scalar>,
    /// It has no name of its own, and is written as the square root of `square`.
    pub is_radical: bool,
}
