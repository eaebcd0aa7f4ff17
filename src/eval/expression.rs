//! Evaluates an expression.

use super::commas::{Place, check_commas};
use super::evaluator::Setting;
use super::patterns::take_apart;
use super::{Evaluator, builtins};
use crate::algebra::field::Rationals;
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::Poly;
use crate::algebra::tower::{CoefficientField, CommutativeRing, Field, Scalar};
use crate::syntax::ast::{Clause, Expr, ExprKind};
use crate::syntax::{Diagnostic, Result};
use crate::value::list::List;
use crate::value::number::Number;
use crate::value::text::Text;
use crate::value::{Operand, Value};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

fn misplaced_equation(expr: &Expr) -> Diagnostic {
    Diagnostic::new("an equation can stand only in a list or an ideal")
        .help(format!("write `ideal({})`; `==` compares two values", expr.span.quote()))
}

impl Evaluator<'_> {
    pub(super) fn eval(&mut self, expr: &Expr) -> Result<Value> {
        let is_usual = !self.scope.has_named_rings && self.variables().is_none_or(|variables| variables.zero.is_none());
        if is_usual { self.eval_unplaced(expr) } else { self.eval_among_rings(expr) }
            .map_err(|error| error.at(&expr.span))
    }

    pub(super) fn eval_unplaced(&mut self, expr: &Expr) -> Result<Value> {
        self.cx.check()?;
        match &expr.kind {
            ExprKind::Number(text) => Ok(Number(self.number(text)?).into()),
            ExprKind::Text(text) => Ok(Text(text.to_string()).into()),
            ExprKind::Truth(truth) => Ok((*truth).into()),
            ExprKind::Degree => self.multiple_of_pi(180),
            ExprKind::Group(inner) => self.eval(inner),
            ExprKind::Name(_)
            | ExprKind::Apply(..)
            | ExprKind::Index(..)
            | ExprKind::Power(..)
            | ExprKind::Negate(_) => {
                let factors = self.factors(expr)?;
                self.multiply_all(factors)
            }
            ExprKind::Call(name, arguments) => {
                self.call(builtins::find(&name.text).ok_or_else(|| self.unknown_function(&name.text))?, arguments)
            }
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Sum(terms) => self.sum(terms),
            ExprKind::Run(_) => unreachable!("a run is evaluated by the sum that it is in"),
            ExprKind::List(_)
            | ExprKind::Ideal(_)
            | ExprKind::Generators(_)
            | ExprKind::Comprehension(..)
            | ExprKind::Range(..) => self.collection(expr),
            ExprKind::Block(statements) => self.run_function(statements),
            ExprKind::If(parts) => self.choose(parts),
            ExprKind::Compare(..) | ExprKind::Not(_) | ExprKind::And(_) | ExprKind::Or(_) => self.logic(expr),
            ExprKind::Equation(..) => Err(misplaced_equation(expr)),
        }
    }

    /// Apart from the other kinds, since a recursion of the user's holds their frame many times on a browser's small stack.
    #[inline(never)]
    fn collection(&mut self, expr: &Expr) -> Result<Value> {
        match &expr.kind {
            ExprKind::List(elements) => {
                check_commas(&elements.iter().collect_vec(), Place::List)?;
                let is_of_variables = elements.iter().all(|element| self.is_bare_variable(element));
                List::checked(self.elements(elements)?, is_of_variables, self.cx)
            }
            ExprKind::Ideal(elements) | ExprKind::Generators(elements) => {
                if matches!(expr.kind, ExprKind::Ideal(_)) {
                    check_commas(&elements.iter().collect_vec(), Place::System)?;
                }
                let generators = self.elements(elements)?;
                self.generated(&generators)
            }
            ExprKind::Comprehension(head, clauses) => {
                let mut items = Vec::new();
                self.comprehend(head, clauses, &mut items)?;
                List::checked(items, matches!(head.kind, ExprKind::Name(_) | ExprKind::Index(..)), self.cx)
            }
            ExprKind::Range(first, last) => {
                let [first, last] = self.ends_of_range(first, last)?;
                let len = (last - &first + 1u8).max(BigInt::ZERO);
                List::afford(len.to_f64().unwrap_or(f64::INFINITY), self.cx)?;
                Ok(Value::list((0..len.to_usize().unwrap_or(0)).map(|step| Value::count(&first + step))))
            }
            _ => unreachable!("only a list, an ideal or a range is a collection"),
        }
    }

    fn elements(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        if self.setting == Setting::System {
            self.check_shared_bounds(&exprs.iter().collect_vec(), false)?;
        }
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
            Some((Clause::For(target, values), rest)) => {
                self.check_pattern(target, None)?;
                let outer = self.locals.len();
                for value in self.each_of(values)? {
                    take_apart(value, target, &mut self.locals)?;
                    self.comprehend(head, rest, items)?;
                    self.locals.truncate(outer);
                }
            }
        }
        Ok(())
    }

    fn choose(&mut self, [condition, yes, no]: &[Expr; 3]) -> Result<Value> {
        if let ExprKind::Equation(left, right) = &condition.kind {
            return Err(Diagnostic::new("a condition compares with `==`")
                .help(format!("write `{} == {}`", left.span.quote(), right.span.quote()))
                .at(&condition.span));
        }
        let branch = if self.eval_truth(condition)? { yes } else { no };
        self.element(branch)
    }

    pub(super) fn ends_of_range(&mut self, first: &Expr, last: &Expr) -> Result<[BigInt; 2]> {
        Ok([self.eval_integer(first, "the start of a range")?, self.eval_integer(last, "the end of a range")?])
    }

    pub(super) fn eval_truth(&mut self, expr: &Expr) -> Result<bool> {
        let value = self.nested(|this| this.eval(expr))?;
        value.to_truth().map_err(|error| error.at(&expr.span))
    }

    pub(super) fn eval_integer(&mut self, expr: &Expr, role: &str) -> Result<BigInt> {
        self.eval(expr)?.to_integer(role).map_err(|error| error.at(&expr.span))
    }

    fn number(&self, text: &str) -> Result<Scalar> {
        if let Ok(small) = text.parse() {
            return Ok(Scalar::Small(small));
        }
        let (mantissa, suffix) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut exponent = -Int::from(decimals.len());
        if !suffix.is_empty() {
            self.check_scientific(mantissa, suffix)?;
            exponent += integer::parse(&suffix[1..]);
        }
        let digits = Scalar::from(integer::parse(&[whole, decimals].concat()));
        let power = Rationals.power(&Scalar::Small(10), &(&exponent * exponent.signum()), self.cx)?;
        Ok(Rationals.mul(&digits, &if integer::is_negative(&exponent) { Rationals.inv(&power) } else { power }))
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
        let operand = value.operand();
        let help = match &operand {
            Some(Operand::Poly(f)) => return Ok(f.clone()),
            Some(operand) if let Some(f) = operand.to_poly(self.ring()?)? => return Ok(f),
            Some(Operand::Irrational(number)) => self.cure_for_irrational(number),
            Some(Operand::Fraction(_)) => "`numerator(f)` and `denominator(f)` are its polynomials".into(),
            Some(Operand::Expression(..)) => "only `+`, `-`, `*`, `/` and `^` take it".into(),
            Some(_) => "`gens(I)` is the list of an ideal's generators".into(),
            None if value.is::<List>() => {
                "take one element, as in `F[1]`, or go through all, as in `[… for f in F]`".into()
            }
            None => "a polynomial is written like `3x^2y - 1`".into(),
        };
        Err(Diagnostic::new(format!("expected a polynomial, but this is {}", value.noun())).help(help))
    }

    pub(super) fn polys(&self, items: &[Value]) -> Result<Vec<Poly>> {
        let poly = |(place, item): (usize, &Value)| match item {
            _ if item.operand().is_some_and(|operand| !matches!(operand, Operand::Ideal(_))) => self.poly(item),
            other => Err(Diagnostic::new(format!(
                "expected a list of polynomials, but element {} is {}",
                place + 1,
                other.noun()
            ))
            .help(if other.is::<bool>() {
                "an equation is written with one `=`"
            } else {
                "`+` joins two lists into one"
            })),
        };
        items.iter().enumerate().map(poly).collect()
    }
}
