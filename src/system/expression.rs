//! A system as it was typed.

use super::{RationalFunction, Relation};
use crate::algebra::arrange::Arranged;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::Coordinate;
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Expression {
    /// A polynomial is one of these.
    Rational(RationalFunction),
    /// An exact number that is not in the field. The field embeds in the complex numbers, or has parameters over one
    /// that does.
    Number(Arc<Coordinate>),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    /// With a negative exponent, the base must not be zero. A quotient is a product with such a power.
    Power(Arc<Expression>, i32),
    Apply(Function, Arc<Expression>),
}

/// The usual real functions. The characteristic is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// Of this degree, from 2. An even root is not negative, and has no value at a negative number.
    Root(u32),
    Abs,
    /// The argument of these three is a sum of integer multiples of variables.
    Sin,
    Cos,
    Tan,
}

/// An equation or a condition. It holds only where both sides are defined.
#[derive(Clone, Debug)]
pub struct Clause {
    pub left: Expression,
    pub relation: Relation,
    pub right: Expression,
}

#[derive(Clone, Debug)]
pub struct System {
    pub ring: Ring,
    pub clauses: Vec<Clause>,
    /// They are to hold too.
    pub compounds: Vec<Compound>,
    /// Whether it is the answer to a question. Then it is true or false once its variables have values.
    pub is_condition: bool,
}

#[derive(Clone, Debug)]
pub enum Compound {
    Any(Vec<System>),
    Not(System),
    /// Over the reals.
    Exists(Vec<usize>, System),
}

impl From<Poly> for Expression {
    fn from(f: Poly) -> Self {
        Self::Rational(f.into())
    }
}

impl Expression {
    pub fn add(self, other: Self) -> Self {
        let terms = |sum: Self| if let Self::Sum(terms) = sum { terms } else { vec![sum] };
        Self::Sum(terms(self).into_iter().chain(terms(other)).collect())
    }

    /// The factors that are fractions become one, which stands first.
    pub fn mul(self, other: Self, cx: &Context) -> Result<Self> {
        let factors = |product: Self| if let Self::Product(factors) = product { factors } else { vec![product] };
        let mut coefficient: Option<RationalFunction> = None;
        let mut rest = Vec::new();
        for factor in factors(self).into_iter().chain(factors(other)) {
            match (factor, &coefficient) {
                (Self::Rational(rational), Some(earlier)) => coefficient = Some(earlier.mul(&rational, cx)?),
                (Self::Rational(rational), None) => coefficient = Some(rational),
                (factor, _) => rest.push(factor),
            }
        }
        let is_one = |c: &RationalFunction| c.divisors().is_empty() && *c.value.numerator() == c.value.ring().one();
        let coefficient = coefficient.filter(|c| rest.is_empty() || !is_one(c));
        let factors = coefficient.map(Self::Rational).into_iter().chain(rest);
        Ok(factors.exactly_one().unwrap_or_else(|factors| Self::Product(factors.collect())))
    }

    pub fn inv(self) -> Result<Self> {
        Ok(match self {
            Self::Rational(rational) => Self::Rational(rational.inv()?),
            base => Self::Power(Arc::new(base), -1),
        })
    }

    /// Itself, and all that it is made of.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Rational(_) | Self::Number(_) => &[],
            Self::Sum(parts) | Self::Product(parts) => &parts[..],
            Self::Power(part, _) | Self::Apply(_, part) => std::slice::from_ref(&**part),
        };
        std::iter::once(self).chain(inner.iter().flat_map(Self::parts)).collect()
    }

    pub fn as_rational(&self) -> Option<&RationalFunction> {
        if let Self::Rational(rational) = self { Some(rational) } else { None }
    }

    pub fn as_polynomial(&self) -> Option<&Poly> {
        self.as_rational().filter(|rational| rational.divisors().is_empty())?.value.as_polynomial()
    }

    /// With another expression in the place of each fraction and each number.
    fn map_leaves(&self, map: &mut dyn FnMut(&Self) -> Result<Self>) -> Result<Self> {
        Ok(match self {
            Self::Rational(_) | Self::Number(_) => map(self)?,
            Self::Sum(terms) => Self::Sum(terms.iter().map(|term| term.map_leaves(map)).try_collect()?),
            Self::Product(factors) => Self::Product(factors.iter().map(|factor| factor.map_leaves(map)).try_collect()?),
            Self::Power(base, n) => Self::Power(Arc::new(base.map_leaves(map)?), *n),
            Self::Apply(function, argument) => Self::Apply(*function, Arc::new(argument.map_leaves(map)?)),
        })
    }

    /// The variables that occur, as often as they do in its fractions.
    pub fn variables(&self) -> Vec<usize> {
        self.parts().into_iter().filter_map(Self::as_rational).flat_map(RationalFunction::support).collect()
    }
}

impl Function {
    pub fn takes_angle(self) -> bool {
        matches!(self, Self::Sin | Self::Cos | Self::Tan)
    }
}

impl System {
    pub fn new(ring: &Ring, clauses: Vec<Clause>) -> Self {
        Self { ring: ring.clone(), clauses, compounds: Vec::new(), is_condition: false }
    }

    /// In another ring, with another expression in the place of each fraction and each number.
    pub(super) fn map_leaves(
        &self,
        ring: &Ring,
        map: &mut dyn FnMut(&Expression) -> Result<Expression>,
    ) -> Result<Self> {
        let mut image = Self { is_condition: self.is_condition, ..Self::new(ring, Vec::new()) };
        for Clause { left, relation, right } in &self.clauses {
            image.clauses.push(Clause {
                left: left.map_leaves(map)?,
                relation: *relation,
                right: right.map_leaves(map)?,
            });
        }
        for compound in &self.compounds {
            image.compounds.push(match compound {
                Compound::Any(branches) => {
                    Compound::Any(branches.iter().map(|own| own.map_leaves(ring, map)).try_collect()?)
                }
                Compound::Not(inner) => Compound::Not(inner.map_leaves(ring, map)?),
                Compound::Exists(bound, body) => Compound::Exists(bound.clone(), body.map_leaves(ring, map)?),
            });
        }
        Ok(image)
    }

    /// Itself, and every system within it.
    pub fn nested(&self) -> Vec<&Self> {
        let inner = self.compounds.iter().flat_map(|compound| match compound {
            Compound::Any(branches) => &branches[..],
            Compound::Not(inner) | Compound::Exists(_, inner) => std::slice::from_ref(inner),
        });
        std::iter::once(self).chain(inner.flat_map(Self::nested)).collect()
    }

    fn all_clauses(&self) -> impl Iterator<Item = &Clause> {
        self.nested().into_iter().flat_map(|system| &system.clauses)
    }

    /// Both sides of each clause, and all that they are made of.
    pub fn parts(&self) -> impl Iterator<Item = &Expression> {
        self.sides().flat_map(Expression::parts)
    }

    fn sides(&self) -> impl Iterator<Item = &Expression> {
        self.all_clauses().flat_map(|clause| [&clause.left, &clause.right])
    }

    fn occurrences_as_angles(&self) -> impl Iterator<Item = usize> {
        self.parts().flat_map(|part| match part {
            Expression::Apply(function, angle) if function.takes_angle() => angle.variables(),
            _ => Vec::new(),
        })
    }

    /// The variables inside a sine, a cosine or a tangent.
    pub fn angles(&self) -> Vec<usize> {
        self.occurrences_as_angles().arranged().dedup().collect()
    }

    /// An angle that also occurs in another way, which makes the system not algebraic.
    pub fn misused_angle(&self) -> Option<usize> {
        let as_angles = self.occurrences_as_angles().counts();
        let in_all = self.sides().flat_map(Expression::variables).counts();
        self.angles().into_iter().find(|angle| in_all[angle] > as_angles[angle])
    }

    /// Whether only real points can satisfy it.
    pub fn is_real(&self) -> bool {
        self.has_inequalities() || self.parts().any(|part| matches!(part, Expression::Apply(..)))
    }

    pub fn has_inequalities(&self) -> bool {
        self.all_clauses().any(|clause| clause.relation.is_inequality())
    }

    /// Whether its field, but for the parameters, and its irrational numbers are all real.
    pub fn has_real_numbers(&self) -> bool {
        let field = self.ring.field();
        let below = field.extension().filter(|_| field.has_parameters()).map_or(field, |extension| &**extension.base());
        below.is_real() && self.parts().all(|part| !matches!(part, Expression::Number(number) if !number.is_real()))
    }

    pub fn has_irrationals(&self) -> bool {
        self.parts().any(|part| matches!(part, Expression::Number(_)))
    }
}
