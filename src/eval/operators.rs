//! Arithmetic and comparison of values.

use super::value::List;
use super::{Evaluator, Result, Value, builtins};
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::poly::{MAX_EXPONENT, Poly};
use crate::algebra::{self, Error};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Expr, Relation, Sign};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

fn undefined(verb: &str, operands: &[&Value]) -> Diagnostic {
    let nouns: Vec<String> = operands.iter().map(|value| value.noun()).collect();
    let has = |kind: &str| operands.iter().any(|value| value.kind() == kind);
    Diagnostic::new(format!("cannot {verb} {}", nouns.join(" and "))).help(match verb {
        _ if has("list") && has("ideal") => "`ideal(F)` makes an ideal of a list",
        "add" if has("list") => "`+` joins two lists, as in `F + [g]`",
        _ if has("list") => "to work on each element, write `[… for f in F]`",
        _ if has("ideal") => "ideals have `+`, `*` and `^`; `gens(I)` is the list of generators",
        _ => "arithmetic takes numbers and polynomials",
    })
}

impl Evaluator<'_> {
    /// All at once, so that a long sum takes one sort and not one merge for each term.
    pub(super) fn add_all(&self, terms: Vec<(Sign, Value)>) -> Result<Value> {
        let all = |holds: fn(&Value) -> bool| terms.iter().all(|(_, value)| holds(value));
        if all(Value::is_polynomial) {
            let (mut constant, mut summands) = (Scalar::ZERO, None);
            for (sign, value) in &terms {
                self.cx.check()?;
                match if *sign == Sign::Minus { self.negate(value)? } else { value.clone() } {
                    Value::Number(n) if summands.is_none() => constant = Rationals.add(&constant, &n),
                    other => summands.get_or_insert_with(Vec::new).extend_from_slice(self.poly(&other)?.terms()),
                }
            }
            let Some(mut summands) = summands else { return Ok(Value::Number(constant)) };
            summands.extend_from_slice(self.poly(&Value::Number(constant))?.terms());
            return Ok(Poly::from_terms(self.ring()?, summands).into());
        }
        let mut terms = terms.into_iter();
        let first = terms.next().map_or(Value::count(0), |(_, value)| value);
        let mut joined = if let Value::List(items) = &first { items.to_vec() } else { Vec::new() };
        let sum = terms.try_fold(first, |sum, (sign, value)| match (sign, &sum, &value) {
            (_, a, b) if a.is_polynomial() && b.is_polynomial() => self.add_all(vec![(Sign::Plus, sum), (sign, value)]),
            (Sign::Minus, a, b) => Err(undefined("subtract", &[a, b])),
            (_, Value::List(_), Value::List(more)) => {
                List::afford((joined.len() + more.len()) as f64, self.cx)?;
                joined.extend_from_slice(more);
                Ok(sum)
            }
            (_, a, b) => match self.as_ideals(a, b)? {
                Some([a, b]) => Ok(a.sum(&b).into()),
                None => Err(undefined("add", &[a, b])),
            },
        })?;
        if matches!(sum, Value::List(_)) { List::checked(joined, self.cx) } else { Ok(sum) }
    }

    /// Beside an ideal, a polynomial stands for the ideal that it generates.
    fn as_ideals(&self, a: &Value, b: &Value) -> Result<Option<[algebra::ideal::Ideal; 2]>> {
        if [a, b].iter().all(|value| value.is_polynomial() || matches!(value, Value::Ideal(_))) {
            return Ok(Some([self.ideal_of(std::slice::from_ref(a))?, self.ideal_of(std::slice::from_ref(b))?]));
        }
        Ok(None)
    }

    pub(super) fn negate(&self, value: &Value) -> Result<Value> {
        match value {
            Value::Number(n) => Ok(Value::Number(Rationals.neg(n))),
            _ if value.is_polynomial() => Ok((-&self.poly(value)?).into()),
            other => Err(undefined("negate", &[other])),
        }
    }

    pub(super) fn multiply(&self, a: &Value, b: &Value) -> Result<Value> {
        self.cx.check()?;
        match (a, b) {
            (Value::Number(a), Value::Number(b)) => Ok(Value::Number(Rationals.mul(a, b))),
            _ if a.is_polynomial() && b.is_polynomial() => Ok(self.poly(a)?.mul(&self.poly(b)?, self.cx)?.into()),
            _ => match self.as_ideals(a, b)? {
                Some([a, b]) => Ok(a.product(&b, self.cx)?.into()),
                None => Err(undefined("multiply", &[a, b])),
            },
        }
    }

    pub(super) fn divide(&self, a: &Value, b: &Value) -> Result<Value> {
        match (a, b) {
            (Value::Number(a), Value::Number(b)) => Ok(Value::Number(Rationals.div(a, b)?)),
            _ if a.is_polynomial() && b.is_polynomial() => {
                self.poly(a)?.exact_div(&self.poly(b)?, self.cx)?.map(Value::Poly).ok_or_else(|| {
                    Diagnostic::new("this division leaves a remainder, so the result is not a polynomial")
                        .help("`divide(f, [g])` gives the quotient and the remainder; in an equation, multiply out the denominator")
                })
            }
            _ => Err(undefined("divide", &[a, b])),
        }
    }

    pub(super) fn power(&self, base: &Value, n: &BigInt) -> Result<Value> {
        let of_scalar = |field: &dyn Field, a: &Scalar| {
            let power = field.power(a, &n.abs(), self.cx)?;
            if n.is_negative() { field.div(&Scalar::ONE, &power) } else { Ok(power) }
        };
        let exponent = || match n.to_u32().filter(|&n| n <= MAX_EXPONENT) {
            None if n.is_negative() => Err(Diagnostic::new("a negative exponent does not give a polynomial")
                .help("multiply out the denominator, or add a variable `u` and the equation `u*x = 1`")),
            fitting => Ok(fitting.ok_or(Error::ExponentOverflow)?),
        };
        match base {
            Value::Number(a) => Ok(Value::Number(of_scalar(&Rationals, a)?)),
            Value::Poly(f) => Ok(Value::Poly(match f.as_constant() {
                Some(c) => f.ring().constant(of_scalar(f.field(), &c)?),
                None => f.pow(exponent()?, self.cx)?,
            })),
            _ if base.is_polynomial() => self.power(&self.poly(base)?.into(), n),
            Value::Ideal(ideal) => Ok(ideal.pow(exponent()?, self.cx)?.into()),
            other => Err(undefined("take a power of", &[other])),
        }
    }

    pub(super) fn compare(&mut self, relation: Relation, left: &Expr, right: &Expr) -> Result<bool> {
        let (a, b) = (self.eval(left)?, self.eval(right)?);
        let offer_ideal = |message: &str, list: &Expr| {
            Err(Diagnostic::new(message)
                .help(format!("write `ideal({})` for the ideal that it generates", self.source.quote(list.span))))
        };
        match (relation, &a, &b) {
            (Relation::In, _, Value::Ideal(ideal)) => {
                let f = self.poly(&a).map_err(|error| error.at(left.span))?;
                let remainder = builtins::normal_form(self, &f, ideal)?;
                self.assume_leading_terms(std::slice::from_ref(&remainder));
                let is_member = remainder.is_zero();
                self.remark(|| match is_member {
                    true => crate::notation::say!("The remainder is zero, so $f$ is in the ideal."),
                    false => crate::notation::say!(
                        "The remainder on division by a Gröbner basis is not zero, so $f$ is not in the ideal."
                    ),
                })?;
                Ok(is_member)
            }
            (Relation::In, _, Value::List(_)) => {
                offer_ideal("`in` tests membership in an ideal, but this is a list", right)
            }
            (Relation::In, ..) => {
                offer_ideal(&format!("`in` needs an ideal on its right, but this is {}", b.noun()), right)
            }
            (_, Value::List(_), Value::Ideal(_)) => offer_ideal("a list cannot be compared with an ideal", left),
            (_, Value::Ideal(_), Value::List(_)) => offer_ideal("an ideal cannot be compared with a list", right),
            (Relation::Equal, ..) => self.equal(&a, &b),
            (Relation::Unequal, ..) => Ok(!self.equal(&a, &b)?),
            (Relation::AtMost, Value::Ideal(small), Value::Ideal(large))
            | (Relation::AtLeast, Value::Ideal(large), Value::Ideal(small)) => {
                Ok(large.contains_ideal(small, self.cx)?)
            }
            _ => {
                let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) else {
                    return Err(Diagnostic::new(format!("{} and {} cannot be compared by size", a.noun(), b.noun()))
                        .help("`<` and `>` compare numbers; `I <= J` tests containment; `lm(f + g)` is the larger of two monomials"));
                };
                let difference = Rationals.sub(&a, &b);
                Ok(match relation {
                    Relation::Less => difference.is_negative(),
                    Relation::AtLeast => !difference.is_negative(),
                    Relation::AtMost => difference.is_negative() || difference.is_zero(),
                    _ => !difference.is_negative() && !difference.is_zero(),
                })
            }
        }
    }

    fn equal(&self, a: &Value, b: &Value) -> Result<bool> {
        self.cx.check()?;
        Ok(match (a, b) {
            (Value::Number(a), Value::Number(b)) => a == b,
            _ if a.is_polynomial() && b.is_polynomial() => self.poly(a)? == self.poly(b)?,
            (Value::Truth(a), Value::Truth(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Ideal(a), Value::Ideal(b)) => a.equals(b, self.cx)?,
            (Value::Ideal(_), other) | (other, Value::Ideal(_)) if other.is_polynomial() => {
                let error = Diagnostic::new(format!("an ideal cannot be compared with {}", other.noun()));
                return Err(error.help("compare two ideals, as in `I == ideal(1)`, or test membership with `f in I`"));
            }
            (Value::List(a), Value::List(b)) if a.len() == b.len() => {
                for (a, b) in a.iter().zip(b.iter()) {
                    if !self.equal(a, b)? {
                        return Ok(false);
                    }
                }
                true
            }
            (Value::Made(a), Value::Made(b)) => a.equals(b),
            _ => false,
        })
    }
}
