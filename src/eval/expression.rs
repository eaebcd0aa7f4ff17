//! Evaluates an expression.

use super::value::List;
use super::{Evaluator, Form, Output, Result, Value};
use crate::algebra::field::{Field, Rationals, Scalar};
use crate::algebra::ideal::Ideal;
use crate::algebra::integer;
use crate::algebra::poly::Poly;
use crate::notation::Notation;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Clause, Expr, ExprKind, Sign};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

impl Evaluator<'_> {
    pub(super) fn eval(&mut self, expr: &Expr) -> Result<Value> {
        self.eval_unplaced(expr).map_err(|error| error.at(expr.span))
    }

    fn eval_unplaced(&mut self, expr: &Expr) -> Result<Value> {
        self.cx.check()?;
        match &expr.kind {
            ExprKind::Number(text) => self.number(text).map(Value::Number),
            ExprKind::Text(text) => Ok(Value::Text((**text).into())),
            ExprKind::Truth(truth) => Ok((*truth).into()),
            ExprKind::Group(inner) => self.eval(inner),
            ExprKind::Name(_)
            | ExprKind::Apply(..)
            | ExprKind::Index(..)
            | ExprKind::Power(..)
            | ExprKind::Negate(_) => {
                let factors = self.factors(expr)?;
                self.multiply_all(factors)
            }
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Sum(terms) => {
                let terms = terms.iter().map(|(sign, term)| Ok((*sign, self.eval(term)?))).collect::<Result<_>>()?;
                self.add_all(terms)
            }
            ExprKind::List(elements) => List::checked(self.elements(elements)?, self.cx),
            ExprKind::Ideal(elements) => {
                self.note_decimal_comma(elements.iter())?;
                let generators = self.elements(elements)?;
                Ok(self.ideal_of(&generators)?.into())
            }
            ExprKind::Comprehension(head, clauses) => {
                let mut items = Vec::new();
                self.comprehend(head, clauses, &mut items)?;
                List::checked(items, self.cx)
            }
            ExprKind::Range(first, last) => {
                let (first, last) =
                    (self.eval_integer(first, "the start of a range")?, self.eval_integer(last, "the end of a range")?);
                let len = (last - &first + 1u8).max(BigInt::ZERO);
                List::afford(len.to_f64().unwrap_or(f64::INFINITY), self.cx)?;
                Ok(Value::list((0..len.to_usize().unwrap_or(0)).map(|step| Value::count(&first + step))))
            }
            ExprKind::Compare(relation, left, right) => self.compare(*relation, left, right).map(Value::Truth),
            ExprKind::Not(operand) => Ok((!self.eval_truth(operand)?).into()),
            ExprKind::And(operands) => self.any_is(false, operands).map(|found| (!found).into()),
            ExprKind::Or(operands) => self.any_is(true, operands).map(Value::Truth),
            ExprKind::Equation(..) => Err(Diagnostic::new("an equation can stand only in a list or an ideal")
                .help(format!("write `ideal({})`; `==` compares two values", self.source.quote(expr.span)))),
        }
    }

    /// An element of a list or an ideal, where `LEFT = RIGHT` means their difference.
    pub(super) fn element(&mut self, expr: &Expr) -> Result<Value> {
        let ExprKind::Equation(left, right) = &expr.kind else { return self.eval(expr) };
        let sides = vec![(Sign::Plus, self.eval(left)?), (Sign::Minus, self.eval(right)?)];
        self.add_all(sides).map_err(|error| error.at(expr.span))
    }

    /// Among generators, `1,5*x` is legal, and is also how much of the world writes `1.5*x`.
    pub(super) fn note_decimal_comma<'e>(&mut self, generators: impl Iterator<Item = &'e Expr>) -> Result<()> {
        let flat = generators.flat_map(|expr| {
            if let ExprKind::List(items) = &expr.kind { &items[..] } else { std::slice::from_ref(expr) }
        });
        for (left, right) in
            itertools::Itertools::tuple_windows(flat).filter(|(a, b): &(&Expr, &Expr)| a.span.end + 1 == b.span.start)
        {
            let (left, right) = (self.source.slice(left.span), self.source.slice(right.span));
            let before = left.trim_end_matches(|c: char| c.is_ascii_digit());
            let (whole, decimals) =
                (&left[before.len()..], right.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default());
            let is_numeral = !whole.is_empty()
                && !before.ends_with(|c: char| c.is_alphanumeric() || "^_.".contains(c))
                && !before.ends_with("**");
            if is_numeral && !decimals.is_empty() && !std::mem::replace(&mut self.noted_comma, true) {
                self.host.show(Output::Note(format!("the comma in `{whole},{decimals}` separates two generators; a decimal is written `{whole}.{decimals}`")))?;
            }
        }
        Ok(())
    }

    fn elements(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        exprs.iter().map(|expr| self.element(expr)).collect()
    }

    fn comprehend(&mut self, head: &Expr, clauses: &[Clause], items: &mut Vec<Value>) -> Result<()> {
        match clauses.split_first() {
            None => items.push(self.element(head)?),
            Some((Clause::If(condition), rest)) => {
                if self.eval_truth(condition)? {
                    self.comprehend(head, rest, items)?;
                }
            }
            Some((Clause::For(name, values), rest)) => {
                self.check_bindable(name, None)?;
                let list = match self.eval(values)? {
                    Value::List(list) => list,
                    Value::Made(made) if made.is_listed() => List::new((0..).map_while(|k| made.element(k)).collect()),
                    other => {
                        let error = Diagnostic::new(format!("`for` goes through a list, but this is {}", other.noun()));
                        let help = match other.kind() {
                            "solutions" => "not all of them are listed as points; `S[k]` is one of those that are",
                            _ => "use a range such as `1..8`, or `gens(I)`, or `terms(f)`",
                        };
                        return Err(error.help(help).at(values.span));
                    }
                };
                for value in list.iter() {
                    self.locals.push((name.text.clone(), value.clone()));
                    self.comprehend(head, rest, items)?;
                    self.locals.pop();
                }
            }
        }
        Ok(())
    }

    fn any_is(&mut self, wanted: bool, operands: &[Expr]) -> Result<bool> {
        for operand in operands {
            if self.eval_truth(operand)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn eval_truth(&mut self, expr: &Expr) -> Result<bool> {
        match self.eval(expr)? {
            Value::Truth(truth) => Ok(truth),
            other => Err(Diagnostic::new(format!("expected `true` or `false`, but this is {}", other.noun()))
                .help("use a comparison, such as `f != 0`")
                .at(expr.span)),
        }
    }

    pub(super) fn eval_integer(&mut self, expr: &Expr, role: &str) -> Result<BigInt> {
        integer_of(&self.eval(expr)?, role).map_err(|error| error.at(expr.span))
    }

    fn number(&self, text: &str) -> Result<Scalar> {
        if let Ok(small) = text.parse() {
            return Ok(Scalar::Small(small));
        }
        let (mantissa, suffix) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut exponent = -BigInt::from(decimals.len());
        if !suffix.is_empty() {
            self.check_scientific(mantissa, suffix)?;
            exponent += integer::parse(&suffix[1..]);
        }
        let digits = Scalar::from(integer::parse(&[whole, decimals].concat()));
        let power = Rationals.power(&Scalar::Small(10), &exponent.abs(), self.cx)?;
        Ok(Rationals.mul(&digits, &if exponent.is_negative() { Rationals.inv(&power) } else { power }))
    }

    /// `2e+1` and `2e1` have a second reading where `e` or `e1` means something.
    fn check_scientific(&self, mantissa: &str, suffix: &str) -> Result<()> {
        let (e, exponent) = suffix.split_at(1);
        let product = match exponent.split_at(1) {
            (sign @ ("+" | "-"), digits) if self.has_meaning(e) => format!("{mantissa}*{e} {sign} {digits}"),
            _ if self.has_meaning(suffix) => format!("{mantissa}*{suffix}"),
            _ if self.has_meaning(e) => format!("{mantissa}*{e}^{exponent}"),
            _ => return Ok(()),
        };
        Err(Diagnostic::new(format!("`{mantissa}{suffix}` can be read in two ways"))
            .help(format!("write `{product}`, or `{mantissa}*10^{}` for the number", exponent.trim_start_matches('+'))))
    }

    /// A polynomial, or a number as a constant.
    pub(super) fn poly(&self, value: &Value) -> Result<Poly> {
        if let Some(Form::Factors(product)) = value.form() {
            return Ok(product.whole.clone());
        }
        match value {
            Value::Poly(f) => Ok(f.clone()),
            Value::Number(n) => {
                let ring = self.ring()?;
                ring.field().embed(n).map(|c| ring.constant(c)).map_err(|_| {
                    let p = ring.field().characteristic();
                    Diagnostic::new(format!(
                        "division by zero: the denominator of {} is a multiple of {p}",
                        value.write(Notation::Plain)
                    ))
                    .help(format!("in {} such a number is zero; use another prime, or Q", ring.field().name()))
                })
            }
            other => {
                Err(Diagnostic::new(format!("expected a polynomial, but this is {}", other.noun())).help(match other {
                    Value::List(_) => "take one element, as in `F[1]`, or go through all, as in `[… for f in F]`",
                    Value::Ideal(_) => "`gens(I)` is the list of an ideal's generators",
                    _ => "a polynomial is written like `3x^2y - 1`",
                }))
            }
        }
    }

    /// The ideal that some polynomials, lists of them and ideals generate together.
    pub(super) fn ideal_of(&self, values: &[Value]) -> Result<Ideal> {
        if let [Value::Ideal(only)] = values {
            return Ok(only.clone());
        }
        let mut generators = Vec::new();
        for value in values {
            match value {
                Value::Ideal(ideal) => generators.extend_from_slice(ideal.generators()),
                Value::List(items) => generators.extend(self.polys(items)?),
                other => generators.push(self.poly(other)?),
            }
        }
        Ok(Ideal::new(self.ring()?, generators))
    }

    pub(super) fn polys(&self, items: &[Value]) -> Result<Vec<Poly>> {
        let poly = |(place, item): (usize, &Value)| match item {
            _ if item.is_polynomial() => self.poly(item),
            other => Err(Diagnostic::new(format!(
                "expected a list of polynomials, but element {} is {}",
                place + 1,
                other.noun()
            ))
            .help(if matches!(other, Value::Truth(_)) {
                "an equation is written with one `=`"
            } else {
                "`+` joins two lists into one"
            })),
        };
        items.iter().enumerate().map(poly).collect()
    }
}

pub(super) fn integer_of(value: &Value, role: &str) -> Result<BigInt> {
    value.as_rational().and_then(|n| n.to_integer()).ok_or_else(|| {
        let found = if value.as_rational().is_some() { "a fraction".into() } else { value.noun() };
        Diagnostic::new(format!("{role} must be an integer, but this is {found}")).help("use a whole number, such as 2")
    })
}
