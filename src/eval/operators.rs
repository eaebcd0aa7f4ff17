//! Arithmetic. The operands meet on one rung of the ladder of coercions, and each operator has an arm for each rung.

use super::Evaluator;
use super::exact_division::hidden_divisor;
use crate::algebra::field::Rationals;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{MAX_EXPONENT, Poly};
use crate::algebra::tower::{CoefficientField, CommutativeRing, Field, Scalar};
use crate::algebra::{Error, integer};
use crate::syntax::ast::Sign;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Expression, RationalFunction, System};
use crate::value::list::List;
use crate::value::number::Number;
use crate::value::text::Text;
use crate::value::{Operand, Operands, Value};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use std::sync::Arc;

fn undefined(verb: &str, operands: &[&Value]) -> Diagnostic {
    let has_list = operands.iter().any(|value| value.is::<List>());
    let has_ideal = operands.iter().any(|value| value.is::<Ideal>());
    let help = match (has_list, has_ideal) {
        _ if operands.iter().any(|value| value.as_module().is_some()) => {
            "modules have `+`, and `*` with an ideal; `gens(M)` is the list of generators"
        }
        _ if operands.iter().any(|value| value.as_vector().is_some()) => {
            "vectors have `+`, `-` and multiples, and `dot` and `cross`"
        }
        _ if operands.iter().any(|value| value.is::<Text>()) => "`+` joins two strings, and `text(value)` makes one",
        (true, true) => "`ideal(F)` makes an ideal of a list",
        (true, false) if verb == "add" => "`+` joins two lists, as in `F + [g]`",
        (true, false) => "a vector has differences and multiples, as in `2*vector([1, 2])`; only round brackets group",
        (false, true) => "ideals have `+`, `*` and `^`; `gens(I)` is the list of generators",
        (false, false) if operands.iter().any(|value| value.is::<System>()) => {
            "`+` joins a system with further equations"
        }
        (false, false) => "arithmetic takes numbers and polynomials",
    };
    Diagnostic::new(format!("cannot {verb} {}", operands.iter().map(|value| value.noun()).join(" and "))).help(help)
}

impl Evaluator<'_> {
    pub(super) fn add_all(&self, terms: Vec<(Sign, Value)>) -> Result<Value> {
        let divisors = terms.iter().flat_map(|(_, term)| term.exact_divisors()).cloned().collect_vec();
        Ok(self.sum_of(terms)?.divided_by(divisors))
    }

    pub(super) fn negate(&self, value: &Value) -> Result<Value> {
        Ok(self.negative_of(value)?.made_from([value]))
    }

    pub(super) fn multiply(&self, a: &Value, b: &Value) -> Result<Value> {
        Ok(self.product_of(a, b)?.made_from([a, b]))
    }

    pub(super) fn divide(&self, a: &Value, b: &Value) -> Result<Value> {
        Ok(self.quotient_of(a, b)?.made_from([a, b]))
    }

    pub(super) fn power(&self, base: &Value, n: &BigInt) -> Result<Value> {
        let power = self.power_of(base, n)?.made_from([base]);
        let hidden = n.is_negative().then(|| hidden_divisor(&power, base)).flatten();
        Ok(power.divided_by(hidden))
    }

    /// Numbers and polynomials are added all at once, so that a long sum takes one sort and not one merge for each
    /// term. Lists are joined all at once for the same reason.
    fn sum_of(&self, terms: Vec<(Sign, Value)>) -> Result<Value> {
        if terms.iter().all(|(_, value)| matches!(value.operand(), Some(Operand::Number(_) | Operand::Poly(_)))) {
            return self.add_polynomials(terms);
        } else if terms.iter().any(|(_, value)| value.is::<System>())
            && terms.iter().all(|(sign, _)| *sign == Sign::Plus)
        {
            return self.system_value(&terms.into_iter().map(|(_, value)| value).collect_vec());
        }
        if terms.iter().any(|(_, value)| value.as_vector().is_some()) {
            return self.add_vectors(&terms);
        }
        let added = || terms.iter().map(|(sign, value)| Some(value).filter(|_| *sign == Sign::Plus));
        if let Some(texts) = added().map(|value| value?.get().map(|Text(text)| &**text)).collect::<Option<Vec<_>>>() {
            self.cx.afford(texts.iter().map(|text| text.len() as f64).sum(), "text")?;
            return Ok(Text(texts.concat()).into());
        } else if let Some(ideals @ [_, _, _, ..]) =
            added().map(|value| value?.get::<Ideal>()).collect::<Option<Vec<_>>>().as_deref()
        {
            return Ok(Ideal::new(
                ideals[0].ring(),
                ideals.iter().flat_map(|ideal| ideal.generators()).cloned().collect(),
            )
            .into());
        }
        let lists: Option<Vec<&[Value]>> =
            terms.iter().map(|(sign, value)| value.as_list().filter(|_| *sign == Sign::Plus)).collect();
        if let Some(lists) = lists {
            List::afford(lists.iter().map(|items| items.len() as f64).sum(), self.cx)?;
            let is_of_variables =
                terms.iter().all(|(_, list)| list.get().is_some_and(|list: &List| list.is_of_variables));
            return List::checked(lists.concat(), is_of_variables, self.cx);
        }
        let mut terms = terms.into_iter();
        let first = terms.next().map_or(Value::count(0), |(_, value)| value);
        terms.try_fold(first, |sum, (sign, value)| match (sum.operands(&value, self.cx)?, sign) {
            (None, _) if sum.as_matrix().or(value.as_matrix()).is_some() => self.add_matrices(&sum, sign, &value),
            (None, Sign::Plus)
                if sum.as_module().or(value.as_module()).is_some()
                    && let Some([a, b]) = self.modules(&sum, &value)? =>
            {
                Ok(Value::span(a.sum(&b)))
            }
            (Some(Operands::Ideals(..)) | None, Sign::Minus) => Err(undefined("subtract", &[&sum, &value])),
            (Some(_), Sign::Minus) => self.add_all(vec![(Sign::Plus, sum), (Sign::Plus, self.negate(&value)?)]),
            (Some(Operands::Numbers(a, b)), _) => Ok(Number(Rationals.add(&a, &b)).into()),
            (Some(Operands::Polys(f, g)), _) => Ok((&f + &g).into()),
            (Some(Operands::Fractions(a, b)), _) => Ok(Value::rational(a.add(&b, self.cx)?)),
            (Some(Operands::Algebraics(a, b)), _) => self.algebraic(a.add(&b, self.cx)?),
            (Some(Operands::Computables(a, b)), _) => self.complex(a.add(&b)),
            (Some(Operands::Expressions(a, b)), _) => self.term(a.add(b)),
            (Some(Operands::Ideals(a, b)), _) => Ok(a.sum(&b).into()),
            // Some later term is no list, and gets the error.
            (None, _) if sum.is::<List>() && value.is::<List>() => Ok(sum),
            (None, _) => Err(undefined("add", &[&sum, &value])),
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
                None => summands.get_or_insert_with(Vec::new).push(self.poly(&value)?),
            }
        }
        let Some(mut summands) = summands else { return Ok(Number(constant).into()) };
        let ring = self.ring()?;
        summands.push(Operand::constant(&constant, ring)?);
        Ok(Poly::sum(ring, summands, self.cx)?.into())
    }

    fn negative_of(&self, value: &Value) -> Result<Value> {
        match value.operand() {
            Some(Operand::Number(n)) => Ok(Number(Rationals.neg(&n)).into()),
            Some(Operand::Poly(f)) => Ok((-&f).into()),
            Some(Operand::Fraction(_) | Operand::Irrational(_) | Operand::Expression(..)) => {
                self.multiply(&Value::count(-1), value)
            }
            None if value.as_matrix().is_some() || value.as_vector().is_some() => {
                self.multiply(&Value::count(-1), value)
            }
            Some(Operand::Ideal(_)) | None => Err(undefined("negate", &[value])),
        }
    }

    fn product_of(&self, a: &Value, b: &Value) -> Result<Value> {
        self.cx.check()?;
        match a.operands(b, self.cx)? {
            Some(Operands::Numbers(a, b)) => Ok(Number(Rationals.mul(&a, &b)).into()),
            Some(Operands::Polys(f, g)) => Ok(f.mul(&g, self.cx)?.into()),
            Some(Operands::Fractions(a, b)) => Ok(Value::rational(a.mul(&b, self.cx)?)),
            Some(Operands::Algebraics(a, b)) => self.algebraic(a.mul(&b, self.cx)?),
            Some(Operands::Computables(a, b)) => self.complex(a.mul(&b)),
            Some(Operands::Expressions(a, b)) => self.term(a.mul(b, self.cx)?),
            Some(Operands::Ideals(a, b)) => Ok(a.product(&b, self.cx)?.into()),
            None if let Some((module, factor)) = a.as_module().zip(Some(b)).or(b.as_module().zip(Some(a))) => {
                self.multiple_of_module(module, factor)
            }
            None if a.as_matrix().or(b.as_matrix()).is_some() => self.multiply_matrices(a, b),
            None if let Some(multiple) = self.multiple_of_vector(a, b) => multiple,
            None => Err(undefined("multiply", &[a, b])),
        }
    }

    fn quotient_of(&self, a: &Value, b: &Value) -> Result<Value> {
        let cx = self.cx;
        let of_fractions = |a: RationalFunction, b: RationalFunction| Ok(Value::rational(a.mul(&b.inv()?, cx)?));
        match a.operands(b, self.cx)? {
            Some(Operands::Numbers(a, b)) => Ok(Number(Rationals.div(&a, &b)?).into()),
            Some(Operands::Polys(f, g)) if !f.ring().is_plain() => self.exact_quotient(&f, &g).map(Value::from),
            Some(Operands::Polys(f, g)) => match f.exact_div(&g, cx)? {
                Some(quotient) => Ok(quotient.into()),
                None => of_fractions(f.into(), g.into()),
            },
            Some(Operands::Fractions(a, b)) => of_fractions(a, b),
            Some(Operands::Algebraics(a, b)) => self.algebraic(a.mul(&b.inv(cx)?, cx)?),
            Some(Operands::Computables(a, b)) => self.complex(a.div(&b, cx)?),
            Some(Operands::Expressions(a, b)) => self.term(a.mul(b.inv()?, cx)?),
            None if a.as_matrix().or(b.as_matrix()).is_some() => self.divide_matrices(a, b),
            None if let Some(entries) = a.as_vector().filter(|_| b.operand().is_some()) => {
                entries.iter().map(|entry| self.divide(entry, b)).try_collect().map(Value::vector)
            }
            Some(Operands::Ideals(..)) | None => Err(undefined("divide", &[a, b])),
        }
    }

    fn power_of(&self, base: &Value, n: &BigInt) -> Result<Value> {
        let cx = self.cx;
        let of_scalar = |field: &dyn CoefficientField, a: &Scalar| {
            let power = field.power(a, &integer::from_big(&n.abs()), cx)?;
            if n.is_negative() { field.div(&Scalar::ONE, &power) } else { Ok(power) }
        };
        let size = || n.abs().to_u32().filter(|&n| n <= MAX_EXPONENT).ok_or(Error::ExponentOverflow);
        let of_fraction = |rational: RationalFunction| -> Result<Value> {
            Ok(Value::rational(if n.is_negative() { rational.inv()? } else { rational }.pow(size()?, cx)?))
        };
        match base.operand() {
            Some(Operand::Number(a)) => Ok(Number(of_scalar(&Rationals, &a)?).into()),
            Some(Operand::Poly(f)) if !f.ring().is_plain() && (n.is_negative() || f.ring().is_quotient()) => {
                self.power_in_another_ring(&f, n).map(Value::from)
            }
            Some(Operand::Poly(f)) => match f.as_constant() {
                Some(c) => Ok(f.ring().constant(of_scalar(f.field(), &c)?).into()),
                None if n.is_negative() => of_fraction(f.into()),
                None => Ok(f.pow(size()?, cx)?.into()),
            },
            Some(Operand::Fraction(rational)) => of_fraction(rational),
            Some(Operand::Irrational(ref number)) if let Some(z) = number.computable() => {
                let power = z.pow(size()?);
                self.complex(if n.is_negative() { z.pow(0).div(&power, cx)? } else { power })
            }
            Some(Operand::Irrational(number)) => {
                let power = number.number().expect("what is not computable is algebraic").pow(size()?, cx)?;
                self.algebraic(if n.is_negative() { power.inv(cx)? } else { power })
            }
            Some(Operand::Expression(base, _)) if n.is_one() => self.term(base),
            Some(Operand::Expression(base, _)) => {
                self.term(Expression::Power(Arc::new(base), size()? as i32 * if n.is_negative() { -1 } else { 1 }))
            }
            Some(Operand::Ideal(_)) if n.is_negative() => {
                Err(Diagnostic::new("an ideal has no negative powers").help("`quotient(I, J)` divides ideals"))
            }
            Some(Operand::Ideal(ideal)) => Ok(ideal.pow(size()?, cx)?.into()),
            None if let Some(matrix) = base.as_matrix() => self.matrix_power(matrix, n),
            None => Err(undefined("take a power of", &[base])),
        }
    }
}
