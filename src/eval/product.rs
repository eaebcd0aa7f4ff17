//! Products, written with `*` or without.
//!
//! Whether `xy` is one name or two, and whether `x(y+1)` is a call, depends on the ring. So such an expression first
//! gives the factors that stand side by side in it; a power or an index then takes only the last of them.

use super::expression::integer_of;
use super::{Evaluator, Result, Value, builtins};
use crate::algebra::poly::Poly;
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Argument, Expr, ExprKind, Link, Name};
use crate::syntax::names::split_number;
use num_traits::ToPrimitive;

impl Evaluator<'_> {
    pub(super) fn product(&mut self, factors: &[(Link, Expr)]) -> Result<Value> {
        let first = factors[0].1.span;
        let mut product = self.eval(&factors[0].1)?;
        for ((_, previous), (link, expr)) in factors.iter().zip(&factors[1..]) {
            self.refuse_call_of_element(previous, *link, expr)?;
            let mut values = self.factors(expr)?;

            product = match link {
                Link::Over if values.len() > 1 => {
                    let written = |value: &Value| value.write(crate::notation::Notation::Plain);
                    let a = written(&values.remove(0));
                    let b = written(&self.multiply_all(values)?);
                    let b = if b.contains(' ') { format!("({b})") } else { b };
                    Err(Diagnostic::ambiguous_slash(&self.source.quote(first.to(previous.span)), &a, &b))
                }
                Link::Over => self.divide(&product, &values[0]),
                _ => values.iter().try_fold(product, |product, value| self.multiply(&product, value)),
            }
            .map_err(|error| error.at(first.to(expr.span)))?;
        }
        Ok(product)
    }

    /// `F[1](3)` reads as well as a value of `F[1]` as it does as a product.
    fn refuse_call_of_element(&mut self, previous: &Expr, link: Link, expr: &Expr) -> Result<()> {
        let (ExprKind::Index(base, _), Link::Implicit, ExprKind::Group(inside)) = (&previous.kind, link, &expr.kind)
        else {
            return Ok(());
        };
        let is_list = base.as_name().is_some_and(|name| self.is_list(name));
        match is_list.then(|| self.eval(previous)).transpose()? {
            Some(Value::Poly(f)) => {
                Err(not_a_function(&f, &self.source.quote(previous.span), &self.source.quote(inside.span))
                    .at(previous.span.to(expr.span)))
            }
            _ => Ok(()),
        }
    }

    fn is_list(&self, name: &str) -> bool {
        self.variable(name).is_none()
            && self.is_bound(name)
            && self.lookup(name).is_ok_and(|found| matches!(found[..], [Value::List(_) | Value::Made(_)]))
    }

    pub(super) fn multiply_all(&self, factors: Vec<Value>) -> Result<Value> {
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or(Value::count(1));
        factors.try_fold(first, |product, factor| self.multiply(&product, &factor))
    }

    /// Never empty.
    pub(super) fn factors(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        self.factors_unplaced(expr).map_err(|error| error.at(expr.span))
    }

    fn factors_unplaced(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        match &expr.kind {
            ExprKind::Name(name) => self.lookup(name),
            ExprKind::Apply(name, arguments) => self.apply(name, arguments),
            ExprKind::Index(base, index) => self.index(base, index),
            ExprKind::Negate(operand) => {
                let mut factors = self.factors(operand)?;
                factors[0] = self.negate(&factors[0])?;
                Ok(factors)
            }
            ExprKind::Power(base, exponent) => {
                // In `x^n(y+1)` the exponent is `n` alone.
                let (mut factors, after) = (self.factors(base)?, self.factors(exponent)?);
                let n = integer_of(&after[0], "an exponent").map_err(|error| error.at(exponent.span))?;
                let last = factors.len() - 1;
                factors[last] = self.power(&factors[last], &n)?;
                factors.extend(after.into_iter().skip(1));
                Ok(factors)
            }
            _ => Ok(vec![self.eval(expr)?]),
        }
    }

    fn apply(&mut self, name: &Name, arguments: &[Argument]) -> Result<Vec<Value>> {
        let is_variable = self.variable(&name.text).is_some();
        if let Some(builtin) = builtins::find(&name.text).filter(|_| !is_variable) {
            return Ok(vec![self.call(builtin, arguments)?]);
        }
        if !self.has_meaning(&name.text) {
            return Err(self.unknown_function(&name.text).at(name.span));
        }
        let mut factors = self.lookup(&name.text).map_err(|error| error.at(name.span))?;
        let (f, inside) =
            (&name.text, arguments.first().map(|first| self.source.quote(first.value.span)).unwrap_or_default());
        let help = match (&factors[..], arguments) {
            ([Value::Poly(poly)], _) if !is_variable => return Err(not_a_function(poly, f, &inside)),
            ([product], _) if product.form().is_some() && product.is_polynomial() => {
                return Err(not_a_function(&self.poly(product)?, f, &inside));
            }
            ([Value::List(_) | Value::Made(_)], _) => format!("an element of a list is written `{f}[{inside}]`"),
            (_, [Argument { key: None, value }]) => {
                factors.push(self.eval(value)?);
                return Ok(factors);
            }
            _ => "to multiply, put one expression in the brackets".into(),
        };
        Err(Diagnostic::new(format!("`{f}` is {}, not a function", factors[0].noun())).help(help))
    }

    /// Whether some variables are this stem with a number.
    fn has_family(&self, stem: &str) -> bool {
        let mut variables = self.variables().into_iter().flat_map(|variables| variables.names());
        variables.any(|v| v != stem && split_number(v).0.trim_end_matches('_') == stem)
    }

    fn index(&mut self, base: &Expr, index: &Expr) -> Result<Vec<Value>> {
        if let Some(name) = base
            .as_name()
            .filter(|name| builtins::find(name).is_some() && !self.has_meaning(name) && !self.has_family(name))
        {
            let error = Diagnostic::new(format!("`{name}` is a function, and takes round brackets"));
            return Err(error.help(format!("write `{name}({})`", self.source.quote(index.span))));
        }
        let i = self.eval_integer(index, "an index")?;
        if let Some(stem) = base.as_name() {
            let is_list = self.is_list(stem);
            let numbered = format!("{stem}{i}");
            if !is_list && self.variables().is_some_and(|variables| !variables.splits(&numbered).is_empty()) {
                return self.lookup(&numbered);
            }

            if let Some(ring) = self.scope.ring().filter(|_| !is_list && self.has_family(stem)) {
                return Err(Diagnostic::new(format!("`{stem}[{i}]` would be `{numbered}`, which is not a variable"))
                    .help(format!("the variables are {}", ring.declared_variables())));
            }
        }
        let mut factors = self.factors(base)?;
        let last = factors.len() - 1;
        factors[last] = match &factors[last] {
            Value::List(items) => {
                let item = i.to_usize().and_then(|i| items.get(i.checked_sub(1)?));
                item.cloned().ok_or_else(|| {
                    let error = Diagnostic::new(format!("there is no element {i} in a list of {}", items.len()));
                    error.help("the elements of a list `F` are numbered from 1 to `len(F)`").at(index.span)
                })?
            }
            Value::Made(made) if made.len().is_some() => {
                i.to_usize().and_then(|i| made.element(i.checked_sub(1)?)).ok_or_else(|| {
                    let (what, count) = (
                        if factors[last].is_polynomial() { "factor" } else { "point" },
                        made.len().unwrap_or_default(),
                    );
                    let (message, help) = match count > 0.into() && made.element(0).is_none() {
                        true => (
                            "these solutions are not listed as points".into(),
                            "these are not rational in the parameters; give those values with `subs`, and solve again",
                        ),
                        false => (
                            format!("there is no {what} {i} among {count}"),
                            "they are numbered from 1, and `len` counts them",
                        ),
                    };
                    Diagnostic::new(message).help(help).at(index.span)
                })?
            }
            other => {
                return Err(Diagnostic::new(format!("only a list has elements, but this is {}", other.noun())).help(
                    match other {
                        Value::Ideal(_) => "`gens(I)[1]` is an ideal's first generator",
                        _ => "round brackets group, as in `2(x + 1)`; `terms(f)[1]` is a polynomial's first term",
                    },
                ));
            }
        };
        Ok(factors)
    }
}

fn not_a_function(poly: &Poly, f: &str, inside: &str) -> Diagnostic {
    let x = &poly.ring().variables()[0];
    Diagnostic::new(format!("`{f}` is a polynomial, not a function"))
        .help(format!("write `{f}*({inside})` to multiply, or `subs({f}, {x}: {inside})` to substitute"))
}
