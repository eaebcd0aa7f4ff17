//! Expressions of the first degree with real numbers for coefficients, such as `2*a + b - 30°`.

use super::constants::constant;
use super::{Expression, Function};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::Coordinate;
use crate::algebra::solve::computable::Computable;
use crate::algebra::{Context, Result};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone)]
pub struct Linear {
    /// By the variable. None is zero.
    pub coefficients: BTreeMap<usize, Computable>,
    pub constant: Computable,
}

impl Linear {
    pub fn variable(v: usize) -> Self {
        Self { coefficients: [(v, Computable::integer(1))].into(), constant: Computable::integer(0) }
    }

    pub fn number(constant: Computable) -> Self {
        Self { coefficients: BTreeMap::new(), constant }
    }

    pub fn of(expression: &Expression, cx: &Context) -> Result<Option<Self>> {
        let all = |parts: &[Expression]| -> Result<Option<Vec<Self>>> {
            parts.iter().map(|part| Self::of(part, cx)).collect()
        };
        Ok(match expression {
            _ if expression.variables().is_empty() => {
                expression.value_at(&[], cx)?.and_then(|z| z.as_real().cloned()).map(Self::number)
            }
            Expression::Rational(_) => expression.as_polynomial().and_then(Self::of_polynomial),
            Expression::Sum(terms) => all(terms)?.and_then(|terms| terms.into_iter().reduce(|a, b| a.add(&b))),
            Expression::Product(factors) => all(factors)?.and_then(|factors| {
                factors.into_iter().try_fold(Self::number(Computable::integer(1)), |a, b| match () {
                    _ if a.coefficients.is_empty() => Some(b.times(&a.constant)),
                    _ => b.coefficients.is_empty().then(|| a.times(&b.constant)),
                })
            }),
            Expression::Number(_) | Expression::Power(..) | Expression::Apply(..) => None,
        })
    }

    fn of_polynomial(f: &Poly) -> Option<Self> {
        if f.degree() > 1 || f.coefficients().any(|c| c.is_compound()) {
            return None;
        }
        let terms = f.terms().iter().map(|term| {
            let monomial =
                term.monomial.powers().next().map_or(Self::number(Computable::integer(1)), |(v, _)| Self::variable(v));
            monomial.times(&Computable::rational(term.coefficient.clone()))
        });
        terms.reduce(|a, b| a.add(&b))
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut coefficients = self.coefficients.clone();
        for (v, c) in &other.coefficients {
            coefficients.entry(*v).and_modify(|own| *own = own.add(c)).or_insert(c.clone());
        }
        coefficients.retain(|_, c| !c.is_plainly_zero());
        Self { coefficients, constant: self.constant.add(&other.constant) }
    }

    pub fn times(&self, factor: &Computable) -> Self {
        let coefficients = self.coefficients.iter().map(|(v, c)| (*v, c.mul(factor)));
        let coefficients = coefficients.filter(|(_, c)| !c.is_plainly_zero()).collect();
        Self { coefficients, constant: self.constant.mul(factor) }
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.times(&Computable::integer(-1)))
    }

    pub fn at(&self, value: &dyn Fn(usize) -> Computable) -> Computable {
        self.coefficients.iter().fold(self.constant.clone(), |sum, (v, c)| sum.add(&c.mul(&value(*v))))
    }

    /// Its cosine and sine by the addition formulas, if its coefficients are integers.
    pub fn cos_and_sin(&self, ring: &Ring, cx: &Context) -> Result<Option<[Expression; 2]>> {
        let mut angle = ring.zero();
        for (v, c) in &self.coefficients {
            let Some(n) = c.as_rational().filter(|n| n.to_integer().is_some()) else { return Ok(None) };
            angle = &angle + &ring.variable(*v).scale(n);
        }
        let [cos, sin] =
            [Function::Cos, Function::Sin].map(|own| Expression::Apply(own, Arc::new(angle.clone().into())));
        let [c, s] = self.constant.cos_and_sin(cx)?;
        let [cos, sin] = if angle.is_zero() { [ring.one().into(), ring.zero().into()] } else { [cos, sin] };
        let combination = |terms: [(&Computable, &Expression); 2]| {
            let mut sum = Vec::new();
            for (factor, function) in terms.into_iter().filter(|(factor, _)| !factor.is_plainly_zero()) {
                sum.push(constant(Coordinate::of_real(factor.clone(), 10, cx)?, ring).mul(function.clone(), cx)?);
            }
            Ok(sum.into_iter().reduce(Expression::add).expect("a cosine or its sine is not zero"))
        };
        Ok(Some([combination([(&c, &cos), (&s.neg(), &sin)])?, combination([(&c, &sin), (&s, &cos)])?]))
    }
}
