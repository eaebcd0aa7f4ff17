//! An equation with one power of high degree, such as `3*q^1.852 = 2`, is solved for its base before any polynomial is made.

use super::constants::constant;
use super::{Clause, Expression, Function, Linear, Relation, System};
use crate::algebra::poly::Ring;
use crate::algebra::solve::Coordinate;
use crate::algebra::solve::computable::Computable;
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// A root of at most this degree is cheap as a further variable.
const LOW_DEGREE: u32 = 12;

/// The base, the numerator of the exponent, and its denominator.
type Power<'a> = (&'a Expression, i64, u32);

impl System {
    /// It has the same real solutions.
    pub fn with_powers_undone(&self, cx: &Context) -> Result<Self> {
        let undone = |clause: &Clause| Ok(undone(clause, &self.ring, cx)?.unwrap_or(clause.clone()));
        Ok(Self { clauses: self.clauses.iter().map(undone).collect::<Result<_>>()?, ..self.clone() })
    }
}

fn as_power(expression: &Expression) -> Option<Power<'_>> {
    match expression {
        Expression::Apply(Function::Root(degree), base) => Some((base, 1, *degree)),
        Expression::Power(inner, n) => {
            as_power(inner).and_then(|(base, m, degree)| Some((base, m.checked_mul((*n).into())?, degree)))
        }
        _ => None,
    }
}

/// The expression with the first variable for each power, and those powers. Nothing if an unknown stands outside them.
fn in_powers<'a>(expression: &'a Expression, ring: &Ring, powers: &mut Vec<Power<'a>>) -> Option<Expression> {
    match expression {
        _ if expression.variables().is_empty() => Some(expression.clone()),
        _ if let Some(power) = as_power(expression) => {
            powers.push(power);
            Some(ring.variable(0).into())
        }
        Expression::Sum(terms) => {
            terms.iter().map(|term| in_powers(term, ring, powers)).collect::<Option<_>>().map(Expression::Sum)
        }
        Expression::Product(factors) => {
            factors.iter().map(|factor| in_powers(factor, ring, powers)).collect::<Option<_>>().map(Expression::Product)
        }
        Expression::Power(base, n) if let Expression::Product(factors) = &**base => {
            let before = powers.len();
            let mut factors: Vec<_> =
                factors.iter().map(|factor| in_powers(factor, ring, powers)).collect::<Option<_>>()?;
            for factor in &mut factors {
                match factor.variables().is_empty() {
                    true => *factor = Expression::Power(factor.clone().into(), *n),
                    false if factor.as_polynomial().is_none() => return None,
                    false => {}
                }
            }
            powers[before..].iter_mut().for_each(|(_, m, _)| *m = m.saturating_mul((*n).into()));
            Some(Expression::Product(factors))
        }
        _ => None,
    }
}

/// Nothing unless it gives the value of one power, which at most one base has.
fn undone(clause: &Clause, ring: &Ring, cx: &Context) -> Result<Option<Clause>> {
    let mut powers = Vec::new();
    let [Some(left), Some(right)] = [&clause.left, &clause.right].map(|side| in_powers(side, ring, &mut powers)) else {
        return Ok(None);
    };
    let Ok((base, m, degree)) = powers.into_iter().exactly_one() else { return Ok(None) };
    let has_one_base = degree % 2 == 0 || m % 2 != 0;
    let Some(order) = u32::try_from(m.unsigned_abs()).ok().filter(|&order| order > 0) else { return Ok(None) };
    if clause.relation != Relation::Equal || degree <= LOW_DEGREE || !has_one_base {
        return Ok(None);
    }
    let Some(f) = Linear::of(&left, cx)?.zip(Linear::of(&right, cx)?).map(|(left, right)| left.sub(&right)) else {
        return Ok(None);
    };
    let Some(slope) = f.coefficients.get(&0) else { return Ok(None) };
    let value = f.constant.neg().div(slope, cx)?;
    let value = if m < 0 && !value.is_plainly_zero() { Computable::integer(1).div(&value, cx)? } else { value };
    let root = match value.sign(cx)? {
        sign if sign.is_eq() && m < 0 || sign.is_lt() && degree % 2 == 0 => None,
        _ if order == 1 => Some(value),
        _ => value.root(order, cx)?,
    };
    let (left, right) = match root {
        Some(root) => (base.clone(), constant(Coordinate::of_real(root.pow(degree), 10, cx)?, ring)),
        None => (ring.one().into(), ring.zero().into()),
    };
    Ok(Some(Clause { left, relation: Relation::Equal, right }))
}
