//! Checks a call against the table of built-ins, and hands the arguments to the function.

use super::builtins::Builtin;
use super::expression::integer_of;
use super::{Evaluator, Form, Recipe, Result, Value, suggest};
use crate::algebra::Context;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Monomial, Poly, Ring};
use crate::syntax::ast::{Argument, Expr, ExprKind};
use crate::syntax::{Diagnostic, Span};
use itertools::Itertools;
use num_traits::ToPrimitive;

pub struct Call<'c, 'a> {
    pub evaluator: &'c mut Evaluator<'a>,
    pub cx: &'a Context,
    pub values: Vec<Value>,
    spans: Vec<Span>,
    /// Not evaluated, since some options take a bare word.
    pub options: Vec<(&'c Expr, &'c Expr)>,
    builtin: &'static Builtin,
}

impl Evaluator<'_> {
    pub(super) fn call(&mut self, builtin: &'static Builtin, arguments: &[Argument]) -> Result<Value> {
        let options =
            arguments.iter().filter_map(|argument| Some((argument.key.as_ref()?, &argument.value))).collect_vec();
        let positional =
            arguments.iter().filter(|argument| argument.key.is_none()).map(|argument| &argument.value).collect_vec();
        self.check_options(builtin, &options)?;
        if builtin.name() == "ideal" {
            self.note_decimal_comma(positional.iter().copied())?;
        } else {
            positional.iter().try_for_each(|argument| self.refuse_equation(builtin, argument))?;
        }
        if !builtin.arity.contains(&positional.len()) {
            return Err(wrong_count(builtin, positional.len()));
        }
        let (exprs, word) = positional.split_at(positional.len() - usize::from(!builtin.last_words.is_empty()));
        let mut values = exprs.iter().map(|argument| self.element(argument)).collect::<Result<Vec<_>>>()?;
        for word in word {
            values.push(Value::Text(self.word(word, &format!("`{}`", builtin.name()), builtin.last_words)?.into()));
        }
        let spans = positional.iter().map(|argument| argument.span).collect();
        (builtin.run)(&mut Call { cx: self.cx, evaluator: self, values, spans, options, builtin })
    }

    fn word(&self, expr: &Expr, taker: &str, words: &[&'static str]) -> Result<&'static str> {
        let typed = self.source.quote(expr.span).trim_matches('"').to_lowercase();
        let error = || {
            Diagnostic::new(format!("{taker} does not take `{typed}`"))
                .help(suggest::among(&typed, words))
                .at(expr.span)
        };
        words.iter().copied().find(|word| *word == typed).ok_or_else(error)
    }

    fn check_options(&self, builtin: &Builtin, options: &[(&Expr, &Expr)]) -> Result<()> {
        if builtin.takes_variables_as_options() {
            return Ok(());
        }
        let known = builtin.options.iter().map(|option| option.name).collect_vec();
        for (place, (key, _)) in options.iter().enumerate() {
            let name = self.source.quote(key.span);
            if !known.contains(&name.as_str()) {
                let help =
                    if known.is_empty() { format!("write `{}`", builtin.usage) } else { suggest::among(&name, &known) };
                return Err(Diagnostic::new(format!("`{}` has no option `{name}`", builtin.name()))
                    .help(help)
                    .at(key.span));
            }
            if options[..place].iter().any(|(earlier, _)| earlier.as_name() == key.as_name()) {
                return Err(Diagnostic::new(format!("the option `{name}` is given twice"))
                    .help("remove one")
                    .at(key.span));
            }
        }
        Ok(())
    }

    fn refuse_equation(&self, builtin: &Builtin, argument: &Expr) -> Result<()> {
        let ExprKind::Equation(left, right) = &argument.kind else { return Ok(()) };
        let (left, right) = (self.source.quote(left.span), self.source.quote(right.span));
        let error = if builtin.takes_variables_as_options() || builtin.options.iter().any(|option| option.name == left)
        {
            Diagnostic::new("an option is given with a colon").help(format!("write `{left}: {right}`"))
        } else {
            Diagnostic::new("an equation can stand only in a list or an ideal")
                .help(format!("write `[{left} = {right}]`"))
        };
        Err(error.at(argument.span))
    }
}

fn wrong_count(builtin: &Builtin, given: usize) -> Diagnostic {
    let wanted = match (*builtin.arity.start(), *builtin.arity.end()) {
        (1, 1) => "1 argument".into(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, usize::MAX) => format!("at least {least}"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    let takes_many = ["(I", "(F", "(G", ", G", ", F", "(LIST"].iter().any(|list| builtin.usage.contains(list));
    let gather =
        if takes_many && given > *builtin.arity.end() { "; several polynomials go in a list, `[f, g]`" } else { "" };
    Diagnostic::new(format!("`{}` takes {wanted}, but is given {given}", builtin.name()))
        .help(format!("write `{}`{gather}", builtin.usage))
}

impl<'c, 'a> Call<'c, 'a> {
    pub fn ring(&self) -> Result<&'a Ring> {
        self.evaluator.ring()
    }

    /// An error about argument `k`.
    pub fn fault(&self, k: usize, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).help(help).at(self.spans[k])
    }

    pub fn mismatch(&self, k: usize, wanted: &str) -> Diagnostic {
        let message = format!("`{}` needs {wanted} here, but this is {}", self.builtin.name(), self.values[k].noun());
        self.fault(k, message, format!("write `{}`; `help {}` has an example", self.builtin.usage, self.builtin.name()))
    }

    fn placed<T>(&self, k: usize, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| error.at(self.spans[k]))
    }

    pub fn poly(&self, k: usize) -> Result<Poly> {
        self.placed(k, self.evaluator.poly(&self.values[k]))
    }

    pub fn nonzero(&self, k: usize) -> Result<Poly> {
        let message = "the zero polynomial has no leading term, and no degree";
        Some(self.poly(k)?)
            .filter(|f| !f.is_zero())
            .ok_or_else(|| self.fault(k, message, "leave it out, as in `[… for f in F if f != 0]`"))
    }

    /// A list of polynomials, an ideal's generators, or one polynomial.
    pub fn polys(&self, k: usize) -> Result<Vec<Poly>> {
        Ok(self.ideal(k)?.generators().to_vec())
    }

    pub fn ideal(&self, k: usize) -> Result<Ideal> {
        match &self.values[k] {
            value if value.is_polynomial() || matches!(value, Value::Ideal(_) | Value::List(_)) => {
                self.placed(k, self.evaluator.ideal_of(&self.values[k..=k]))
            }
            _ => Err(self.mismatch(k, "an ideal or a list of polynomials")),
        }
    }

    pub fn variable(&self, k: usize) -> Result<usize> {
        self.placed(k, self.variable_of(&self.values[k]))
    }

    /// One variable or a list of them, each once.
    pub fn variables(&self, k: usize) -> Result<Vec<usize>> {
        let items = if let Value::List(items) = &self.values[k] { items } else { &self.values[k..=k] };
        self.placed(k, items.iter().map(|item| self.variable_of(item)).process_results(|all| all.unique().collect()))
    }

    /// The result, with how to make it again: from the first argument, and what is to follow that.
    pub fn made(&self, form: Form, more: &str) -> Result<Value> {
        Ok(self.made_in(self.ring()?, form, more))
    }

    pub fn made_in(&self, ring: &Ring, form: Form, more: &str) -> Value {
        form.made(
            ring,
            Recipe { function: self.builtin.name(), argument: Some(self.values[0].clone()), rest: format!("{more})") },
        )
    }

    pub fn variable_of(&self, value: &Value) -> Result<usize> {
        let (ring, variable) = (self.ring()?, if let Value::Poly(f) = value { f.as_variable() } else { None });
        variable.ok_or_else(|| {
            Diagnostic::new("expected a variable of the ring")
                .help(format!("choose from {}", ring.declared_variables()))
        })
    }

    pub fn monomial(&self, k: usize) -> Result<Monomial> {
        match self.poly(k)?.terms() {
            [only] if only.coefficient.is_one() => Ok(only.monomial.clone()),
            _ => Err(self.fault(
                k,
                "expected a monomial",
                "write a product of variables without a coefficient, such as `x^2*y`, or 1",
            )),
        }
    }

    /// A whole number, at least 1.
    pub fn count(&self, k: usize) -> Result<usize> {
        let n = self.placed(k, integer_of(&self.values[k], "a count"))?;
        n.to_u32()
            .filter(|&n| n > 0)
            .map(|n| n as usize)
            .ok_or_else(|| self.fault(k, "this count is out of range", "use a small number, from 1"))
    }

    pub fn option(&self, name: &str) -> Option<&'c Expr> {
        self.options.iter().find(|(key, _)| key.as_name() == Some(name)).map(|(_, value)| *value)
    }

    /// Which of the words that the table lists for an option it was given.
    pub fn choice(&self, name: &str) -> Result<Option<&'static str>> {
        let words =
            self.builtin.options.iter().find(|option| option.name == name).map_or(&[][..], |option| option.words);
        self.option(name).map(|value| self.evaluator.word(value, &format!("`{name}:`"), words)).transpose()
    }
}
