//! Roots, `abs`, sines, cosines and tangents: of a number they are a number, and of anything else part of a system.

use super::Evaluator;
use super::evaluator::Setting;
use super::spelling::ring_with_root;
use crate::algebra::Error;
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::notation::{Formula, Notation};
use crate::syntax::{Diagnostic, Result};
use crate::system::{Expression, Function};
use crate::value::Value;
use crate::value::expression::{Term, applied};
use num_traits::ToPrimitive;

/// Of a root. The degree of a system is multiplied by it.
const HIGHEST_DEGREE: u32 = 1000;

impl Evaluator<'_> {
    pub(super) fn apply_function(&self, function: Function, argument: &Value) -> Result<Value> {
        if let Some(value) = self.of_number(function, argument)? {
            return Ok(value);
        }
        let ring = self.ring()?;
        let expression = argument.to_expression(ring)?;
        if !ring.field().characteristic().is_zero() {
            return Err(Diagnostic::new(format!(
                "this is a real function, and {} has no real numbers",
                ring.field().name()
            ))
            .help("use a new variable, and the equation that it satisfies"));
        }
        Ok(self.term(applied(function, expression, ring, self.cx)?)?.made_from([argument]))
    }

    /// Nothing unless the argument is a number.
    fn of_number(&self, function: Function, argument: &Value) -> Result<Option<Value>> {
        let cx = self.cx;
        let algebraic = argument.operand().map_or(Ok(None), |operand| operand.as_algebraic(cx))?;
        let value = match (function, algebraic) {
            (Function::Abs, Some(number)) => Some(self.algebraic(number.abs(cx)?)),
            (Function::Root(degree), Some(number)) => number.root(degree, cx)?.map(|root| self.algebraic(root)),
            _ => {
                let Some(z) = argument.as_complex(cx)? else { return Ok(None) };
                let value = function.of(&z, cx).map_err(|error| match error {
                    Error::DivisionByZero => Diagnostic::new("the tangent has no value where the cosine is zero")
                        .help("use the `sin` and the `cos` of this angle"),
                    error => error.into(),
                });
                value?.map(|z| self.complex(z))
            }
        };
        value.map(|value| value.map(Some)).unwrap_or_else(|| {
            Err(match function.takes_angle() {
                true => {
                    Diagnostic::new("an angle is a real number, and this is not").help("`exp` takes complex numbers")
                }
                false => {
                    Diagnostic::new("this number has no real root of that degree, and no one complex root stands out")
                        .help("`solve` gives all the roots of an equation")
                }
            })
        })
    }

    /// For an exponent that is a number, and no integer. Nothing for any other.
    pub(super) fn real_power(&self, base: &Value, exponent: &Value) -> Result<Option<Value>> {
        let cx = self.cx;
        let rational = exponent.as_rational().map(|q| q.big_rational());
        let degree = rational.as_ref().map(|q| q.denom().to_u32().unwrap_or(u32::MAX));
        let Some(z) = (degree != Some(1)).then(|| exponent.as_complex(cx)).transpose()?.flatten() else {
            return Ok(None);
        };
        if let Some((q, degree)) = rational.zip(degree).filter(|(_, degree)| *degree <= HIGHEST_DEGREE) {
            return self.power(&self.apply_function(Function::Root(degree), base)?, q.numer()).map(Some);
        }
        let Some(base) = base.as_complex(cx)? else {
            let message = match exponent.as_rational() {
                Some(q) => {
                    format!("this is a root of degree {}, above the limit of {HIGHEST_DEGREE}", q.rational().denom())
                }
                None => "a power of an unknown with an irrational exponent is not algebraic".into(),
            };
            return Err(Diagnostic::new(message).help("round the exponent"));
        };
        match base.as_real().map_or(Ok(None), |base| base.log(cx))? {
            Some(log) => self.complex(z.mul(&log.into()).exp(cx)?).map(Some),
            None if base.is_zero(cx)? && z.re.sign(cx)?.is_gt() => Ok(Some(Value::count(0))),
            None => Err(Diagnostic::new("only a positive number has a power with such an exponent")
                .help("of any other, take a root of low degree, as in `(-8)^(1/3)`")),
        }
    }

    /// π over this number.
    pub(super) fn multiple_of_pi(&self, divisor: i64) -> Result<Value> {
        self.complex(Computable::pi().mul(&Computable::ratio(1, divisor)).into())
    }

    pub(super) fn complex(&self, z: Complex) -> Result<Value> {
        Value::complex(z, self.scope.ring(), self.cx)
    }

    pub(super) fn algebraic(&self, number: AlgebraicNumber) -> Result<Value> {
        Value::algebraic(number, self.scope.ring(), self.cx)
    }

    /// Fails outside a system.
    pub(super) fn term(&self, expression: Expression) -> Result<Value> {
        let ring = self.ring()?;
        if self.setting != Setting::Outside {
            return Ok(Term { expression, ring: ring.clone() }.into());
        }
        let number = expression.parts().into_iter().find_map(|part| match part {
            Expression::Number(number) => Some(number),
            _ => None,
        });
        Err(match number {
            Some(number) => {
                let shown = Formula::irrational(number).write(Notation::Plain);
                let message = format!(
                    "{shown} is not in {}, so outside a system it cannot be a coefficient",
                    ring.field().name()
                );
                Diagnostic::new(message).help(self.cure_for_irrational(number))
            }
            None => {
                let shown = Formula::expression(&expression).write(Notation::Plain);
                Diagnostic::new(format!("{shown} is no polynomial and no fraction, so it can stand only in a system"))
                    .help("put the whole equation inside the brackets of `solve` or `system`")
            }
        })
    }

    /// For one that is wanted as an element of the field.
    pub(super) fn cure_for_irrational(&self, number: &Coordinate) -> String {
        match &number.quadratic {
            Some(root) => format!("adjoin it: `{}`", ring_with_root(self.scope.ring(), &format!("sqrt({})", root.d))),
            None => {
                "it can stand inside the brackets of `solve` or `system`, and be given to `subs` if no variable is left"
                    .into()
            }
        }
    }
}
