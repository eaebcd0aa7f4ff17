//! Products, written with `*` or without.
//!
//! Whether `xy` is one name or two, and whether `x(y+1)` is a call, depends on the ring. So such an expression first
//! gives the factors that stand side by side in it; a power or an index then takes only the last of them.

use super::slips::calls;
use super::spelling::call_text;
use super::{Evaluator, builtins};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::syntax::ast::{Argument, Expr, ExprKind, Link, Name};
use crate::syntax::names::split_number;
use crate::syntax::tokens::words;
use crate::syntax::{Diagnostic, Result};
use crate::value::list::List;
use crate::value::text::Text;
use crate::value::{Elements, Operand, Value};
use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

impl Evaluator<'_> {
    pub(super) fn product(&mut self, factors: &[(Link, Expr)]) -> Result<Value> {
        let first = &factors[0].1.span;
        let mut product = self.eval(&factors[0].1)?;
        for ((_, previous), (link, expr)) in factors.iter().zip(&factors[1..]) {
            self.refuse_call_of_element(previous, *link, expr)?;
            let mut values = self.factors(expr)?;

            product = match link {
                Link::Over if values.len() > 1 => {
                    let a = values.remove(0).plain();
                    let b = self.multiply_all(values)?.plain();
                    let b = if b.contains(' ') { format!("({b})") } else { b };
                    Err(Diagnostic::ambiguous_slash(&first.to(&previous.span).quote(), &a, &b))
                }
                Link::Over => self.divide_as_typed(&product, &values[0], expr),
                _ => values.iter().try_fold(product, |product, value| self.multiply(&product, value)),
            }
            .map_err(|error| error.at(&first.to(&expr.span)))?;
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
        match is_list.then(|| self.eval(previous)).transpose()?.as_ref().and_then(Value::get) {
            Some(f) => {
                Err(not_a_function(f, &previous.span.quote(), &[inside.span.quote()]).at(&previous.span.to(&expr.span)))
            }
            None => Ok(()),
        }
    }

    fn is_list(&self, name: &str) -> bool {
        self.variable(name).is_none()
            && self.is_bound(name)
            && self.lookup(name).is_ok_and(|found| matches!(&found[..], [only] if only.elements().is_some()))
    }

    pub(super) fn multiply_all(&self, factors: Vec<Value>) -> Result<Value> {
        let mut factors = factors.into_iter();
        let first = factors.next().unwrap_or(Value::count(1));
        factors.try_fold(first, |product, factor| self.multiply(&product, &factor))
    }

    /// Never empty.
    pub(super) fn factors(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        self.factors_unplaced(expr).map_err(|error| error.at(&expr.span))
    }

    fn factors_unplaced(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        match &expr.kind {
            ExprKind::Name(name) if let Some(definition) = self.own_function(name) => {
                Ok(vec![self.at_variables(definition, &expr.span)?])
            }
            ExprKind::Name(name) => self.read_name(name, &expr.span),
            ExprKind::Apply(name, arguments) if let Some(definition) = self.called_function(&name.text) => {
                Ok(vec![self.call_own(definition, arguments, &expr.span)?])
            }
            ExprKind::Apply(name, arguments) => self.apply(name, arguments),
            ExprKind::Index(base, index) => self.index(base, index),
            ExprKind::Negate(operand) => {
                let mut factors = self.factors(operand)?;
                factors[0] = self.negate(&factors[0])?;
                Ok(factors)
            }
            ExprKind::Power(base, exponent) => {
                // In `x^n(y+1)` the exponent is `n` alone.
                let mut factors = self.factors(base)?;
                let after = self.factors(exponent)?;
                let last = factors.len() - 1;
                factors[last] = self.raised(&factors[last], &after[0], exponent)?;
                factors.extend(after.into_iter().skip(1));
                Ok(factors)
            }
            _ => Ok(vec![self.eval(expr)?]),
        }
    }

    #[inline(never)]
    fn raised(&self, base: &Value, exponent: &Value, expr: &Expr) -> Result<Value> {
        match base.as_matrix().is_none().then(|| self.real_power(base, exponent)).transpose()?.flatten() {
            Some(power) => Ok(power),
            None => self.power(base, &whole_exponent(exponent, expr)?),
        }
    }

    /// A function's name in front of brackets is a call, unless that very name is a variable.
    pub(super) fn is_call(&self, name: &str) -> bool {
        self.called_function(name).is_some() || (builtins::find(name).is_some() && self.variable(name).is_none())
    }

    fn apply(&mut self, name: &Name, arguments: &[Argument]) -> Result<Vec<Value>> {
        if let Some(map) = self.map_named(&name.text) {
            return Ok(vec![builtins::maps::apply(self, &map, arguments)?]);
        }
        if let Some(builtin) = builtins::find(&name.text).filter(|_| self.variable(&name.text).is_none()) {
            return Ok(vec![self.call(builtin, arguments)?]);
        }
        let is_product_of_parameters = || self.frame.is_some() && self.lookup(&name.text).is_ok();
        if !self.has_meaning(&name.text) && !is_product_of_parameters() {
            return Err(self.unknown_call(name, &call_text(&name.text, arguments)));
        }
        let mut factors = self.read_name(&name.text, &name.span).map_err(|error| error.at(&name.span))?;
        let f = &name.text;
        let inside = arguments.first().map(|first| first.value.span.quote()).unwrap_or_default();
        let help = match (&factors[..], arguments) {
            ([only], _)
                if !self.is_factor(f, arguments)
                    && let Some(Operand::Poly(poly)) = only.operand() =>
            {
                let given = arguments.iter().map(|argument| argument.value.span.quote()).collect_vec();
                return Err(not_a_function(&poly, f, &given));
            }
            ([only], _) if only.as_matrix().is_some() => {
                format!("write `{f}*({inside})` to multiply; a row is taken with square brackets")
            }
            ([only], _) if only.elements().is_some() => format!("an element of a list is written `{f}[{inside}]`"),
            ([only], _) if only.operand().is_none() => "only numbers, polynomials and ideals multiply".into(),
            (_, [Argument { key: None, value }]) => {
                factors.push(self.eval(value)?);
                return Ok(factors);
            }
            _ => "to multiply, put one expression in the brackets".into(),
        };
        Err(Diagnostic::new(format!("`{f}` is {}, not a function", factors[0].noun())).help(help))
    }

    /// Whether brackets after this name multiply, whatever polynomial it stands for. They do after a variable, also
    /// where a parameter hides it, and after a parameter that occurs in them, as in `f(t) = t(t - 1)`.
    fn is_factor(&self, name: &str, arguments: &[Argument]) -> bool {
        let occurs = |argument: &Argument| words(argument.value.span.text()).any(|word| word.text == name);
        self.variables().is_some_and(|variables| variables.find(name).is_some())
            || (self.argument(name).is_some() && arguments.iter().any(occurs))
    }

    /// Whether some variables are this stem with a number.
    fn has_family(&self, stem: &str) -> bool {
        let mut variables = self.variables().into_iter().flat_map(|variables| variables.names());
        variables.any(|v| v != stem && split_number(v).0.trim_end_matches('_') == stem)
    }

    fn index(&mut self, base: &Expr, index: &Expr) -> Result<Vec<Value>> {
        if let Some(name) = base.as_name().filter(|name| !self.has_meaning(name) && !self.has_family(name)) {
            let call = format!("{name}({})", index.span.text());
            if builtins::find(name).is_some() {
                let error = Diagnostic::new(format!("`{name}` is a function, and takes round brackets"));
                return Err(error.help(format!("write `{name}({})`", index.span.quote())));
            } else if name.starts_with(char::is_uppercase)
                && name.len() > 2
                && let Some(cure) = calls::respell(&call, self.scope).filter(|cure| !cure.is_same_as(&call))
            {
                return Err(Diagnostic::new(format!("unknown function `{name}`")).help(cure.help()));
            }
        }
        if base.is_numeral() {
            let error = Diagnostic::new("square brackets make a list, and do not group");
            return Err(error.help(format!("write `{}({})`", base.span.quote(), index.span.quote())));
        }
        // Any other name may be the stem of a numbered variable.
        let early = match base.as_name() {
            Some(name) if self.own_function(name).is_some() => Some(self.factors(base)?),
            Some(name) if self.variable(name).is_none() && self.is_bound(name) => self.lookup(name).ok(),
            Some(_) => None,
            None => Some(self.factors(base)?),
        };
        if let Some([only]) = early.as_deref()
            && let Some(point) = only.unrounded().get()
        {
            return Ok(vec![self.coordinate_at(point, index).map_err(|error| error.at(&index.span))?]);
        }
        if let (Some([only]), ExprKind::Range(first, last)) = (early.as_deref(), &index.kind) {
            let ends = self.ends_of_range(first, last)?;
            let places = std::iter::successors(Some(ends[0].clone()), |k| Some(k + 1u8)).take_while(|k| *k <= ends[1]);
            let part: Vec<_> = places.map(|k| element(only, &k, index)).try_collect()?;
            return Ok(vec![if only.as_vector().is_some() {
                Value::vector(part)
            } else {
                self.in_current_ring(Value::list(part))?
            }]);
        }
        let place = self.eval(index)?;
        if let (Some([only]), Some(Text(name))) = (early.as_deref(), place.get()) {
            return Ok(vec![builtins::tables::cell(only, name).map_err(|error| error.at(&index.span))?]);
        }
        let i = place.to_integer("an index").map_err(|error| error.at(&index.span))?;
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
        let mut factors = early.map_or_else(|| self.factors(base), Ok)?;
        let last = factors.len() - 1;
        let part = element(&factors[last], &i, index)?;
        factors[last] = if factors[last].is::<List>() { part } else { self.in_current_ring(part)? };
        Ok(factors)
    }
}

fn whole_exponent(value: &Value, expr: &Expr) -> Result<BigInt> {
    let error = match value.operand() {
        Some(Operand::Poly(f)) if f.degree() > 0 => {
            Diagnostic::new("a power with an unknown in its exponent is not algebraic")
                .help("if the unknown occurs only so, give the whole power a variable of its own")
        }
        _ => return value.to_integer("an exponent").map_err(|error| error.at(&expr.span)),
    };
    Err(error.at(&expr.span))
}

/// Element `i`, from 1.
fn element(whole: &Value, i: &BigInt, index: &Expr) -> Result<Value> {
    let Some(Elements { noun, count, get, .. }) = whole.elements() else {
        let help = match whole.is::<Ideal>() {
            true => "`gens(I)[1]` is an ideal's first generator",
            false if whole.as_module().is_some() => "`gens(M)[1]` is a module's first generator",
            false => "round brackets group, as in `2(x + 1)`; `terms(f)[1]` is a polynomial's first term",
        };
        return Err(Diagnostic::new(format!("only a list has elements, but this is {}", whole.noun())).help(help));
    };
    i.to_usize().and_then(|i| get(i.checked_sub(1)?)).ok_or_else(|| {
        let error = match noun {
            None => Diagnostic::new(format!("there is no element {i} in a list of {count}"))
                .help("the elements of a list `F` are numbered from 1 to `len(F)`"),
            Some(_) if BigInt::ZERO < *i && *i <= count => Diagnostic::new("these solutions are not listed as points")
                .help("these are not rational in the parameters; give those values with `subs`, and solve again"),
            Some(noun) => Diagnostic::new(format!("there is no {noun} {i} among {count}"))
                .help("they are numbered from 1, and `len` counts them"),
        };
        error.at(&index.span)
    })
}

fn not_a_function(poly: &Poly, f: &str, arguments: &[String]) -> Diagnostic {
    let values = poly.ring().variables().iter().zip(arguments).map(|(x, value)| format!("{x}: {value}")).join(", ");
    let help = match arguments {
        [] => format!("write `{f}` alone"),
        [only] => format!("write `{f}*({only})` to multiply, or `subs({f}, {values})` to substitute"),
        _ => format!("write `subs({f}, {values})` to substitute"),
    };
    Diagnostic::new(format!("`{f}` is a polynomial, not a function")).help(help)
}
