//! The ring of a statement that comes before any `ring` statement: Q, with the names that nothing explains.

use super::{Scope, builtins};
use crate::algebra::field::Rationals;
use crate::algebra::poly::{Order, Ring};
use crate::algebra::system::System;
use crate::syntax::ast::{Argument, Clause, Definition, Expr, ExprKind, Name};
use crate::syntax::names::{split_number, variable_key};
use crate::value::function::Function;
use crate::value::{Operand, Value};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The functions that need no `ring` statement.
const INFERRING: [&str; 8] = ["solve", "realsolve", "cases", "prove", "gb", "factor", "plot", "system"];
/// Whoever types these means a constant, and is told that it is not algebraic.
const NO_UNKNOWNS: [&str; 8] = ["pi", "Pi", "PI", "π", "oo", "inf", "infinity", "Infinity"];
/// A longer name is not tried as a product, and more names make no ring.
const LONGEST_PRODUCT: usize = 40;
const MOST_VARIABLES: usize = 4096;

/// Nothing, unless the expression calls one of those functions, has an unknown name, and no ring was declared. The
/// bodies of the functions that it uses count as parts of it.
pub fn ring_for<'a>(expr: &'a Expr, scope: &'a Scope) -> Option<Ring> {
    if scope.ring().is_some() && !scope.is_ring_inferred {
        return None;
    }
    let functions = functions_reached(expr, scope);
    if !calls(expr, &INFERRING) && !functions.iter().any(|function| calls(&function.body, &INFERRING)) {
        return None;
    }
    let unknown_in = |expr, parameters: &'a [Name]| {
        let locals = parameters.iter().map(|parameter| &*parameter.text).collect();
        let mut search = Search { scope, locals, unknown: BTreeSet::new() };
        search.visit(expr);
        search.unknown
    };
    let mut unknown = unknown_in(expr, &[]);
    let in_bodies = functions.iter().map(|function| unknown_in(&function.body, &function.parameters)).collect_vec();
    let all = unknown.iter().chain(in_bodies.iter().flatten()).cloned().collect_vec();
    for (function, names) in functions.iter().zip(in_bodies) {
        let factors = function.parameters.iter().map(|parameter| &parameter.text).chain(&all).cloned().collect_vec();
        unknown.extend(names.into_iter().filter(|name| !is_product(name, &factors)));
    }
    let names = unknown.into_iter().unique_by(|name| variable_key(name)).collect_vec();
    let variables = names.iter().filter(|name| !is_product(name, &names)).cloned().sorted_by_cached_key(|name| {
        let (stem, digits) = split_number(name);
        (stem.to_lowercase(), stem.to_string(), digits.len(), digits.to_string())
    });
    let variables = variables.collect_vec();
    (1..=MOST_VARIABLES).contains(&variables.len()).then(|| Ring::new(Arc::new(Rationals), variables, Order::DegRevLex))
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

/// Whether a name is several of the others, run together.
fn is_product(name: &str, names: &[String]) -> bool {
    if name.len() > LONGEST_PRODUCT {
        return false;
    }
    let mut is_reached = vec![false; name.len() + 1];
    is_reached[0] = true;
    for start in 0..name.len() {
        for other in names.iter().filter(|other| *other != name) {
            if is_reached[start] && name[start..].starts_with(other.as_str()) {
                is_reached[start + other.len()] = true;
            }
        }
    }
    is_reached[name.len()]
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
