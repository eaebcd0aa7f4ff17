//! Arithmetic. The operands meet on one rung of the ladder of coercions, and each operator has an arm for each rung.

use super::Evaluator;
use crate::algebra::Error;
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{MAX_EXPONENT, Poly};
use crate::syntax::ast::Sign;
use crate::syntax::{Diagnostic, Result};
use crate::value::list::List;
use crate::value::number::Number;
use crate::value::{Operand, Operands, Value};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

fn undefined(verb: &str, operands: &[&Value]) -> Diagnostic {
    let has_list = operands.iter().any(|value| value.is::<List>());
    let has_ideal = operands.iter().any(|value| value.is::<Ideal>());
    let help = match (has_list, has_ideal) {
        (true, true) => "`ideal(F)` makes an ideal of a list",
        (true, false) if verb == "add" => "`+` joins two lists, as in `F + [g]`",
        (true, false) => "work on each element, as in `[2f for f in F]`; only round brackets group",
        (false, true) => "ideals have `+`, `*` and `^`; `gens(I)` is the list of generators",
        (false, false) => "arithmetic takes numbers and polynomials",
    };
    Diagnostic::new(format!("cannot {verb} {}", operands.iter().map(|value| value.noun()).join(" and "))).help(help)
}

impl Evaluator<'_> {
    /// Numbers and polynomials are added all at once, so that a long sum takes one sort and not one merge for each
    /// term. Lists are joined all at once for the same reason.
    pub(super) fn add_all(&self, terms: Vec<(Sign, Value)>) -> Result<Value> {
        if terms.iter().all(|(_, value)| value.is_polynomial()) {
            return self.add_polynomials(terms);
        }
        let lists: Option<Vec<&[Value]>> =
            terms.iter().map(|(sign, value)| value.as_list().filter(|_| *sign == Sign::Plus)).collect();
        if let Some(lists) = lists {
            List::afford(lists.iter().map(|items| items.len() as f64).sum(), self.cx)?;
            return List::checked(lists.concat(), self.cx);
        }
        let mut terms = terms.into_iter();
        let first = terms.next().map_or(Value::count(0), |(_, value)| value);
        terms.try_fold(first, |sum, (sign, value)| match (sum.operands(&value)?, sign) {
            (Some(Operands::Numbers(..) | Operands::Polys(..)), _) => {
                self.add_polynomials(vec![(Sign::Plus, sum), (sign, value)])
            }
            (Some(Operands::Ideals(a, b)), Sign::Plus) => Ok(a.sum(&b).into()),
            // Some later term is no list, and gets the error.
            (None, Sign::Plus) if sum.is::<List>() && value.is::<List>() => Ok(sum),
            (None, Sign::Plus) => Err(undefined("add", &[&sum, &value])),
            (Some(Operands::Ideals(..)) | None, Sign::Minus) => Err(undefined("subtract", &[&sum, &value])),
        })
    }

    fn add_polynomials(&self, terms: Vec<(Sign, Value)>) -> Result<Value> {
        let mut constant = Scalar::ZERO;
        let mut summands = None;
        for (sign, value) in terms {
            self.cx.check()?;
            let value = if sign == Sign::Minus { self.negate(&value)? } else { value };
            match value.get::<Number>().filter(|_| summands.is_none()) {
                Some(Number(n)) => constant = Rationals.add(&constant, n),
                None => summands.get_or_insert_with(Vec::new).extend_from_slice(self.poly(&value)?.terms()),
            }
        }
        let Some(mut summands) = summands else { return Ok(Number(constant).into()) };
        let ring = self.ring()?;
        summands.extend_from_slice(Operand::constant(&constant, ring)?.terms());
        Ok(Poly::from_terms(ring, summands).into())
    }

    pub(super) fn negate(&self, value: &Value) -> Result<Value> {
        match value.operand() {
            Some(Operand::Number(n)) => Ok(Number(Rationals.neg(&n)).into()),
            Some(Operand::Poly(f)) => Ok((-&f).into()),
            Some(Operand::Ideal(_)) | None => Err(undefined("negate", &[value])),
        }
    }

    pub(super) fn multiply(&self, a: &Value, b: &Value) -> Result<Value> {
        self.cx.check()?;
        match a.operands(b)? {
            Some(Operands::Numbers(a, b)) => Ok(Number(Rationals.mul(&a, &b)).into()),
            Some(Operands::Polys(f, g)) => Ok(f.mul(&g, self.cx)?.into()),
            Some(Operands::Ideals(a, b)) => Ok(a.product(&b, self.cx)?.into()),
            None => Err(undefined("multiply", &[a, b])),
        }
    }

    pub(super) fn divide(&self, a: &Value, b: &Value) -> Result<Value> {
        match a.operands(b)? {
            Some(Operands::Numbers(a, b)) => Ok(Number(Rationals.div(&a, &b)?).into()),
            Some(Operands::Polys(f, g)) => f.exact_div(&g, self.cx)?.map(Value::from).ok_or_else(|| {
                Diagnostic::new("this division leaves a remainder, so the result is not a polynomial")
                    .help("`divide(f, [g])` gives the quotient and the remainder; in an equation, multiply out the denominator")
            }),
            Some(Operands::Ideals(..)) | None => Err(undefined("divide", &[a, b])),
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
        match base.operand() {
            Some(Operand::Number(a)) => Ok(Number(of_scalar(&Rationals, &a)?).into()),
            Some(Operand::Poly(f)) => Ok(Value::from(match f.as_constant() {
                Some(c) => f.ring().constant(of_scalar(f.field(), &c)?),
                None => f.pow(exponent()?, self.cx)?,
            })),
            Some(Operand::Ideal(ideal)) => Ok(ideal.pow(exponent()?, self.cx)?.into()),
            None => Err(undefined("take a power of", &[base])),
        }
    }
}
