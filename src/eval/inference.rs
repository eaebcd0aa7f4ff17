//! The ring of a statement that comes before any `ring` statement: Q, with the names that nothing explains.

use super::{Scope, builtins};
use crate::algebra::field::Rationals;
use crate::algebra::poly::{Order, Ring};
use crate::algebra::system::System;
use crate::syntax::ast::{Clause, Expr, ExprKind};
use crate::syntax::names::{split_number, variable_key};
use crate::value::{Operand, Value};
use itertools::Itertools;
use std::collections::BTreeSet;
use std::sync::Arc;

/// The functions that need no `ring` statement.
const INFERRING: [&str; 6] = ["solve", "realsolve", "gb", "factor", "plot", "system"];
/// Whoever types these means a constant, and is told that it is not algebraic.
const NO_UNKNOWNS: [&str; 8] = ["pi", "Pi", "PI", "π", "oo", "inf", "infinity", "Infinity"];
/// A longer name is not tried as a product, and more names make no ring.
const LONGEST_PRODUCT: usize = 40;
const MOST_VARIABLES: usize = 4096;

/// Nothing, unless the expression calls one of those functions, has an unknown name, and no ring was declared.
pub fn ring_for(expr: &Expr, scope: &Scope) -> Option<Ring> {
    if (scope.ring().is_some() && !scope.is_ring_inferred) || !calls_inferring(expr) {
        return None;
    }
    let mut search = Search { scope, loop_variables: Vec::new(), unknown: BTreeSet::new() };
    search.visit(expr);
    let names = search.unknown.into_iter().unique_by(|name| variable_key(name)).collect_vec();
    let variables = names.iter().filter(|name| !is_product(name, &names)).cloned().sorted_by_cached_key(|name| {
        let (stem, digits) = split_number(name);
        (stem.to_lowercase(), stem.to_string(), digits.len(), digits.to_string())
    });
    let variables = variables.collect_vec();
    (1..=MOST_VARIABLES).contains(&variables.len()).then(|| Ring::new(Arc::new(Rationals), variables, Order::DegRevLex))
}

fn calls_inferring(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Apply(name, _) if INFERRING.contains(&&*name.text))
        || expr.parts().into_iter().any(calls_inferring)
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
    loop_variables: Vec<&'a str>,
    unknown: BTreeSet<String>,
}

impl<'a> Search<'a> {
    fn visit(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.name(name),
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
                let outer = self.loop_variables.len();
                self.loop_variables.extend(clauses.iter().filter_map(|clause| match clause {
                    Clause::For(name, _) => Some(&*name.text),
                    Clause::If(_) => None,
                }));
                expr.parts().into_iter().for_each(|part| self.visit(part));
                self.loop_variables.truncate(outer);
            }
            _ => expr.parts().into_iter().for_each(|part| self.visit(part)),
        }
    }

    fn is_bound(&self, name: &str) -> bool {
        self.loop_variables.contains(&name) || self.scope.names.contains_key(name)
    }

    fn name(&mut self, name: &str) {
        if self.loop_variables.contains(&name) {
            return;
        }
        if let Some(binding) = self.scope.names.get(name) {
            self.variables_of(&binding.value, binding.ring.as_ref());
        } else if name != "ans" && builtins::find(name).is_none() && !NO_UNKNOWNS.contains(&name) {
            self.unknown.insert(name.into());
        }
    }

    /// A value from an earlier inferred ring brings that ring's variables, unless it is only numbers.
    fn variables_of(&mut self, value: &Value, ring: Option<&Ring>) {
        if let Some(items) = value.as_list() {
            items.iter().for_each(|item| self.variables_of(item, ring));
        } else if value.is::<System>()
            || matches!(value.operand(), Some(Operand::Poly(_) | Operand::Fraction(_) | Operand::Ideal(_)))
        {
            self.unknown.extend(ring.into_iter().flat_map(|ring| ring.variables()).cloned());
        }
    }
}
