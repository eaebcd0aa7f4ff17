//! The value of an expression at a point, and its derivative.

use super::{Expression, Function, RationalFunction};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::tower::Scalar;
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use std::sync::Arc;

impl Function {
    /// Nothing for a root that is not real and no square root, and for an angle that is not real.
    pub fn of(self, z: &Complex, cx: &Context) -> Result<Option<Complex>> {
        let on_circle = || z.as_real().map(|angle| angle.cos_and_sin(cx)).transpose();
        Ok(match self {
            Self::Root(degree) => z.root(degree, cx)?,
            Self::Abs => Some(z.abs(cx)?.into()),
            Self::Cos => on_circle()?.map(|[cos, _]| cos.into()),
            Self::Sin => on_circle()?.map(|[_, sin]| sin.into()),
            Self::Tan => on_circle()?.map(|[cos, sin]| sin.div(&cos, cx)).transpose()?.map(Complex::from),
        })
    }
}

/// Nothing if a coefficient is no complex number.
fn value_of(f: &Poly, point: &[Complex], cx: &Context) -> Result<Option<Complex>> {
    let mut sum = Complex::from(Computable::integer(0));
    for term in f.terms() {
        let c = match AlgebraicNumber::of_constant(&f.ring().constant(term.coefficient.clone()), cx)? {
            Some(_) if !term.coefficient.is_compound() => Some(Computable::rational(term.coefficient.clone()).into()),
            Some(number) => Coordinate::of(number, 1, cx)?.to_complex(cx)?,
            None => None,
        };
        let Some(c) = c else { return Ok(None) };
        sum = sum.add(&term.monomial.powers().fold(c, |product, (v, e)| product.mul(&point[v].pow(e))));
    }
    Ok(Some(sum))
}

impl Expression {
    /// Nothing where it has none.
    pub fn value_at(&self, point: &[Complex], cx: &Context) -> Result<Option<Complex>> {
        let all =
            |parts: &[Self]| -> Result<Option<Vec<_>>> { parts.iter().map(|part| part.value_at(point, cx)).collect() };
        let whole = |n: i64| Complex::from(Computable::integer(n));
        let value = match self {
            Self::Rational(rational) => {
                let [above, below] =
                    [rational.value.numerator(), rational.value.denominator()].map(|f| value_of(f, point, cx));
                above?.zip(below?).map(|(above, below)| above.div(&below, cx)).transpose()
            }
            Self::Number(number) => number.to_complex(cx),
            Self::Sum(terms) => Ok(all(terms)?.map(|terms| terms.iter().fold(whole(0), |a, b| a.add(b)))),
            Self::Product(factors) => Ok(all(factors)?.map(|factors| factors.iter().fold(whole(1), |a, b| a.mul(b)))),
            Self::Power(base, n) => {
                let power = base.value_at(point, cx)?.map(|base| base.pow(n.unsigned_abs()));
                power.map(|power| if *n < 0 { whole(1).div(&power, cx) } else { Ok(power) }).transpose()
            }
            Self::Apply(function, argument) => argument.value_at(point, cx)?.map_or(Ok(None), |z| function.of(&z, cx)),
        };
        if let Err(Error::DivisionByZero) = value { Ok(None) } else { value }
    }

    /// Given how to differentiate a fraction. It has no value where the function has no derivative.
    pub fn derivative<E: From<Error>>(
        &self,
        ring: &Ring,
        of_rational: &dyn Fn(&RationalFunction) -> std::result::Result<Self, E>,
        cx: &Context,
    ) -> std::result::Result<Self, E> {
        let derivative = |part: &Self| part.derivative(ring, of_rational, cx);
        let number = |q: Scalar| Self::from(ring.constant(q));
        let is_zero = |part: &Self| part.as_polynomial().is_some_and(Poly::is_zero);
        let product = |factors: Vec<Self>| match factors.iter().any(is_zero) {
            true => Ok(number(Scalar::ZERO)),
            false => factors.into_iter().try_fold(number(Scalar::ONE), |a, b| a.mul(b, cx)).map_err(E::from),
        };
        let sum = |terms: Vec<Self>| {
            terms.into_iter().filter(|term| !is_zero(term)).reduce(Self::add).unwrap_or(number(Scalar::ZERO))
        };
        let power = |base: Self, n: i32| match n {
            0 => number(Scalar::ONE),
            1 => base,
            _ => Self::Power(Arc::new(base), n),
        };
        match self {
            Self::Rational(rational) => of_rational(rational),
            Self::Number(_) => Ok(number(Scalar::ZERO)),
            Self::Sum(terms) => terms.iter().map(derivative).try_collect().map(sum),
            Self::Product(factors) => {
                let term = |k: usize| product([&factors[..k], &[derivative(&factors[k])?], &factors[k + 1..]].concat());
                (0..factors.len()).map(term).try_collect().map(sum)
            }
            Self::Power(base, n) => {
                product(vec![number(Scalar::Small((*n).into())), power((**base).clone(), n - 1), derivative(base)?])
            }
            Self::Apply(function, argument) => {
                let applied = |function| Self::Apply(function, argument.clone());
                let outer = match function {
                    Function::Sin => vec![applied(Function::Cos)],
                    Function::Cos => vec![number(Scalar::Small(-1)), applied(Function::Sin)],
                    Function::Tan => vec![power(applied(Function::Cos), -2)],
                    Function::Abs => vec![(**argument).clone(), power(self.clone(), -1)],
                    Function::Root(n) => {
                        vec![number(Scalar::Small((*n).into())).inv()?, power(self.clone(), 1 - *n as i32)]
                    }
                };
                product([outer, vec![derivative(argument)?]].concat())
            }
        }
    }
}
