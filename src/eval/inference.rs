//! The ring of a statement that comes before any `ring` statement: Q, with the names that nothing explains.

use super::{Scope, builtins};
use crate::algebra::arrange::Arranged;
use crate::algebra::field::Rationals;
use crate::algebra::poly::{Order, Ring};
use crate::syntax::ast::{Argument, Clause, Definition, Expr, ExprKind, Name, Statement};
use crate::syntax::names::{split_number, variable_key};
use crate::syntax::tokens::words;
use crate::syntax::{Diagnostic, Result};
use crate::system::System;
use crate::value::function::Function;
use crate::value::{Operand, Value};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The functions that need no `ring` statement.
const INFERRING: &[&str] = &[
    "solve",
    "realsolve",
    "cases",
    "prove",
    "gb",
    "factor",
    "plot",
    "system",
    "exists",
    "forall",
    "condition",
    "exactly",
    "counts",
    "sample",
    "minimize",
    "maximize",
    "minimise",
    "maximise",
];
/// Whoever types these means a constant, and no unknown.
const NO_UNKNOWNS: [&str; 8] = ["pi", "Pi", "PI", "π", "oo", "inf", "infinity", "Infinity"];
/// A longer name is not tried as a product, and more names make no ring.
const LONGEST_PRODUCT: usize = 40;
const MOST_VARIABLES: usize = 4096;

/// Nothing, unless the expression calls one of those functions, has an unknown name, and no ring was declared. The
/// bodies of the functions that it uses count as parts of it.
///
/// A name that runs others together is their product, as `xy` is. But `ES` beside `E` and `S` is as likely a species of
/// its own, and whoever writes `x*y` too may mean something else by `xy`. Those are refused.
pub fn ring_for<'a>(expr: &'a Expr, scope: &'a Scope) -> Result<Option<Ring>> {
    if scope.ring().is_some() && !scope.is_ring_inferred {
        return Ok(None);
    }
    let functions = functions_reached(expr, scope);
    if !calls(expr, INFERRING) && !functions.iter().any(|function| calls(&function.body, INFERRING)) {
        return Ok(None);
    }
    let bodies = functions.iter().map(|function| (&function.body, &function.parameters[..]));
    let parts = std::iter::once((expr, &[][..])).chain(bodies).collect_vec();
    let unknown_in = |&(expr, parameters): &(&'a Expr, &'a [Name])| {
        let locals = parameters.iter().map(|parameter| &*parameter.text).collect();
        let mut search = Search { scope, locals, unknown: BTreeSet::new() };
        search.visit(expr);
        search.unknown
    };
    let unknown = parts.iter().map(unknown_in).collect_vec();
    let all = unknown.iter().flatten().unique_by(|name| variable_key(name)).map(String::as_str).collect_vec();
    let mut variables = Vec::new();
    let mut doubtful = Vec::new();
    for ((part, parameters), names) in parts.iter().zip(&unknown) {
        let others = parameters.iter().map(|parameter| &*parameter.text).chain(all.iter().copied()).collect_vec();
        for name in names {
            match factors(name, &others) {
                None => variables.push(name.as_str()),
                Some(factors) => {
                    let is_written = parts.iter().any(|(part, _)| writes_product(part.span.text(), &factors));
                    if is_written || name.contains(char::is_uppercase) {
                        doubtful.push((name.as_str(), factors.join("*"), *part));
                    }
                }
            }
        }
    }
    if let Some((name, product, part)) = doubtful.first() {
        let own = variables.iter().copied().chain(doubtful.iter().map(|(name, ..)| *name)).collect_vec();
        let [own, products] = [&own, &variables].map(|names| ring_of(names).declared_variables());
        let word = words(part.span.text()).find(|word| word.text == *name);
        let place =
            word.map(|word| part.span.source.span(part.span.start + word.start..part.span.start + word.range().end));
        return Err(Diagnostic::new(format!("`{name}` can be a variable of its own, or the product {product}"))
            .help(format!(
                "declare the variables first: `ring Q[{own}]` for the one, or `ring Q[{products}]` for the other"
            ))
            .at(&place.unwrap_or(part.span.clone())));
    }
    Ok(Some(ring_of(&variables)).filter(|ring| (1..=MOST_VARIABLES).contains(&ring.arity())))
}

/// Whether it calls one of those functions itself.
pub fn may_infer(expr: &Expr) -> bool {
    calls(expr, INFERRING)
}

/// With the variables in alphabetical order.
fn ring_of(names: &[&str]) -> Ring {
    let variables = names.iter().arranged().unique_by(|name| variable_key(name)).arranged_by_key(|name| {
        let (stem, digits) = split_number(name);
        (stem.to_lowercase(), stem.to_string(), digits.len(), digits.to_string())
    });
    Ring::new(Arc::new(Rationals), variables.map(|name| name.to_string()).collect(), Order::DegRevLex)
}

fn function_named<'a>(name: &str, scope: &'a Scope) -> Option<&'a Definition> {
    scope.names.get(name)?.value.get().map(|Function(definition)| &**definition)
}

/// Those of the user's that the expression names, and that those name in turn.
fn functions_reached<'a>(expr: &'a Expr, scope: &'a Scope) -> Vec<&'a Definition> {
    let mut reached = BTreeMap::new();
    let mut to_visit: Vec<(&Expr, Option<&Definition>)> = vec![(expr, None)];
    while let Some((expr, owner)) = to_visit.pop() {
        to_visit.extend(expr.parts().into_iter().map(|part| (part, owner)));
        let names = match &expr.kind {
            ExprKind::Name(name) => vec![name.to_string()],
            ExprKind::Apply(name, _) => vec![name.text.clone()],
            ExprKind::Run(run) => run.names(&expr.span).collect(),
            _ => continue,
        };
        for name in names {
            if let Some(function) = function_named(&name, scope)
                && !owner.is_some_and(|owner| owner.has_parameter(&name))
                && reached.insert(name, function).is_none()
            {
                to_visit.push((&function.body, Some(function)));
            }
        }
    }
    reached.into_values().collect()
}

/// Whether one of these names stands in front of brackets.
fn calls(expr: &Expr, names: &[&str]) -> bool {
    matches!(&expr.kind, ExprKind::Apply(name, _) if names.contains(&&*name.text))
        || expr.parts().into_iter().any(|part| calls(part, names))
}

/// Several of the other names, if this one runs them together.
fn factors<'a>(name: &str, names: &[&'a str]) -> Option<Vec<&'a str>> {
    if name.len() > LONGEST_PRODUCT {
        return None;
    }
    // For each length, a reading of so much of the name.
    let mut readings: Vec<Option<Vec<&str>>> = vec![None; name.len() + 1];
    readings[0] = Some(Vec::new());
    for start in 0..name.len() {
        let Some(so_far) = readings[start].clone() else { continue };
        for other in names.iter().filter(|other| **other != name && name[start..].starts_with(**other)) {
            readings[start + other.len()].get_or_insert_with(|| [&so_far[..], &[other]].concat());
        }
    }
    readings.pop()?
}

/// Whether the text has these names in one product, joined by `*` and without powers.
fn writes_product(text: &str, factors: &[&str]) -> bool {
    let mut lacking = factors.to_vec();
    let is_times = |sign: &str| ["*", "·", "⋅", "×", "\\cdot"].contains(&sign);
    for (word, next) in words(text).map(Some).chain([None]).tuple_windows() {
        let (word, next) = (word.map_or("", |word| word.text), next.map_or("", |next| next.text));
        let has_power = next == "**" || next.starts_with(['^', '²', '³']);
        if let Some(place) = lacking.iter().position(|factor| *factor == word).filter(|_| !has_power) {
            lacking.swap_remove(place);
        }
        if lacking.is_empty() {
            return true;
        } else if !is_times(word) && !is_times(next) {
            lacking = factors.to_vec();
        }
    }
    false
}

struct Search<'a> {
    scope: &'a Scope,
    /// Parameters, and the names after `for`.
    locals: Vec<&'a str>,
    unknown: BTreeSet<String>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.name(name),
            ExprKind::Run(run) => run.names(&expr.span).for_each(|name| self.name(&name)),
            ExprKind::Apply(name, arguments) if let Some(function) = self.function(&name.text) => {
                for (Argument { value, .. }, parameter) in arguments.iter().zip(&function.parameters) {
                    // A function that is handed over to be called does not stand for its polynomial.
                    let is_function = value.as_name().is_some_and(|name| self.function(name).is_some());
                    if !(is_function && calls(&function.body, &[&parameter.text])) {
                        self.visit(value);
                    }
                }
            }
            ExprKind::Apply(name, arguments) => {
                let builtin = builtins::find(&name.text);
                // `x(x + 1)` is a product, and a longer name is more likely a function that is misspelt.
                if builtin.is_none() && split_number(&name.text).0.chars().count() == 1 {
                    self.name(&name.text);
                }
                for (k, argument) in arguments.iter().enumerate() {
                    let reading = builtin.and_then(|builtin| match &argument.key {
                        None => Some(builtin.reading(k)),
                        Some(key) => builtin
                            .named_options()
                            .iter()
                            .find(|(name, _)| key.as_name() == Some(name))
                            .map(|option| option.1),
                    });
                    if reading.is_none_or(|reading| reading.words().is_empty()) {
                        self.visit(&argument.value);
                    }
                }
            }
            ExprKind::Index(base, index) => match (base.as_name(), &index.kind) {
                (Some(stem), ExprKind::Number(digits)) if !self.is_bound(stem) && digits.parse::<u32>().is_ok() => {
                    self.name(&format!("{stem}{digits}"));
                }
                // As in `S[1][x]`, where the name is one of the point's.
                (_, ExprKind::Name(_)) => self.visit(base),
                _ => [base, index].into_iter().for_each(|part| self.visit(part)),
            },
            ExprKind::Block(statements) => {
                let outer = self.locals.len();
                self.locals.extend(statements.iter().flat_map(Statement::targets).map(|name| &*name.text));
                expr.parts().into_iter().for_each(|part| self.visit(part));
                self.locals.truncate(outer);
            }
            ExprKind::Comprehension(_, clauses) => {
                let outer = self.locals.len();
                self.locals.extend(
                    clauses
                        .iter()
                        .flat_map(|clause| match clause {
                            Clause::For(target, _) => target.names(),
                            Clause::If(_) => Vec::new(),
                        })
                        .map(|name| &*name.text),
                );
                expr.parts().into_iter().for_each(|part| self.visit(part));
                self.locals.truncate(outer);
            }
            _ => expr.parts().into_iter().for_each(|part| self.visit(part)),
        }
    }

    fn function(&self, name: &str) -> Option<&'a Definition> {
        function_named(name, self.scope).filter(|_| !self.locals.contains(&name))
    }

    fn is_bound(&self, name: &str) -> bool {
        self.locals.contains(&name) || self.scope.names.contains_key(name)
    }

    fn name(&mut self, name: &str) {
        if self.locals.contains(&name) {
            return;
        }
        if let Some(function) = self.function(name) {
            self.unknown.extend(function.parameters.iter().map(|parameter| parameter.text.clone()));
        } else if let Some(binding) = self.scope.names.get(name) {
            self.variables_of(&binding.value, binding.ring.as_ref());
        } else if let Some(rest) = name.strip_prefix('π').filter(|rest| rest.starts_with(char::is_alphabetic)) {
            self.name(rest);
        } else if name != "ans" && builtins::find(name).is_none() && !NO_UNKNOWNS.contains(&name) {
            self.unknown.insert(name.into());
        }
    }

    /// A value from an earlier inferred ring brings that ring's variables, unless it is only numbers.
    fn variables_of(&mut self, value: &Value, ring: Option<&Ring>) {
        if let Some(items) = value.members() {
            items.iter().for_each(|item| self.variables_of(item, ring));
        } else if value.is::<System>()
            || matches!(value.operand(), Some(Operand::Poly(_) | Operand::Fraction(_) | Operand::Ideal(_)))
        {
            self.unknown.extend(ring.into_iter().flat_map(|ring| ring.variables()).cloned());
        }
    }
}
