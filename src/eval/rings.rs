//! The `ring` and `order` statements.

use super::spelling::variable_list;
use super::variables::Variables;
use super::{Evaluator, suggest};
use crate::algebra::poly::{MAX_WEIGHT, Order, OrderFault, Ring};
use crate::syntax::ast::{Argument, Expr, ExprKind, Name, RingSpec};
use crate::syntax::names::{split_number, variable_key};
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use itertools::Itertools;
use num_traits::ToPrimitive;

pub(super) const MAX_VARIABLES: usize = 4096;
pub const ORDERS: [&str; 11] = [
    "lex",
    "deglex",
    "degrevlex",
    "weights",
    "block",
    "matrix",
    "grlex",
    "grevlex",
    "neglex",
    "negdeglex",
    "negdegrevlex",
];

impl Evaluator<'_> {
    pub(super) fn declare_ring(&mut self, spec: &RingSpec) -> Result<Ring> {
        let field = self.field(&spec.field).map_err(|error| error.at(&spec.field.span))?;
        let variables = declared_variables(&spec.variables, self).map_err(|error| error.at(&spec.variables.span))?;
        let names = field.generators().into_iter().map(|(name, _)| name).chain(variables.iter().cloned());
        if let Some(twice) = names.duplicates_by(|name| variable_key(name)).next() {
            let span = if variables.contains(&twice) { &spec.variables.span } else { &spec.field.span };
            return Err(Diagnostic::new(format!("`{twice}` is declared twice"))
                .help("give each name once; `x1` and `x_1` are the same name")
                .at(span));
        }
        let order = spec.order.as_ref().map_or(Ok(Order::DegRevLex), |order| self.term_order(order, &variables))?;
        let ring = Ring::new(field, variables, order);
        if let Some(name) =
            spec.name.as_ref().filter(|name| !Variables::new(ring.clone()).splits(&name.text).is_empty())
        {
            let message = format!("`{}` is made of the ring's own variables, and cannot name it", name.text);
            return Err(Diagnostic::new(message).help("choose another name").at(&name.span));
        }
        let Some(relations) = &spec.relations else { return offered(ring) };
        let ideal = self.in_ring(&ring, |inner| {
            let value = match &relations.kind {
                ExprKind::Group(only) => inner.element(only)?,
                _ => inner.eval(relations)?,
            };
            inner.ideal_of(&[value])
        });
        offered(ring.modulo(ideal.map_err(|error| error.at(&relations.span))?.generators()))
    }

    pub(super) fn named_ring(&self, name: &Name) -> Result<Ring> {
        match self.scope.names.get(&name.text).map(|binding| &binding.value) {
            Some(value) => value.get().cloned().ok_or_else(|| {
                Diagnostic::new(format!("`{}` is {}, not a ring", name.text, value.noun()))
                    .help("a ring gets its name when it is declared, as in `ring R = Q[x,y]`")
            }),
            None => Err(Diagnostic::new(format!("no ring is named `{}`", name.text))
                .help("a ring is a field, then its variables, as in `ring Q[x,y]`; `ring R = Q[x,y]` also names it")),
        }
        .map_err(|error| error.at(&name.span))
    }

    pub(super) fn change_order(&mut self, order: &Expr) -> Result<Ring> {
        let ring = self.scope.ring().ok_or_else(|| {
            let example = format!("declare one with this order: `ring Q[x,y] {}`", order.span.quote());
            Diagnostic::new("there is no ring yet").help(example)
        })?;
        offered(ring.with_order(self.term_order(order, ring.variables())?))
    }

    fn term_order(&mut self, expr: &Expr, variables: &[String]) -> Result<Order> {
        let order = self.order(expr)?;
        let (message, help) = match order.validate(variables.len()) {
            Ok(()) => return Ok(order),
            Err(OrderFault::Size { given, needed }) => (
                format!("the number of variables is {needed}, but this order is for {given}"),
                "give one weight for each variable, and blocks whose sizes add up to the number of variables",
            ),
            Err(OrderFault::BelowOne(v)) => (
                format!(
                    "this is not a term order: it makes {} smaller than 1, so division would never end",
                    variables[v]
                ),
                "the first non-zero weight of each variable must be positive",
            ),
            Err(OrderFault::Ties) => (
                "this is not a term order: different monomials would tie".into(),
                "the matrix needs as many independent rows as there are variables",
            ),
        };
        Err(Diagnostic::new(message).help(help).at(&expr.span))
    }

    fn order(&mut self, expr: &Expr) -> Result<Order> {
        let (name, arguments) = match &expr.kind {
            ExprKind::Name(name) => (name.to_lowercase(), None),
            ExprKind::Apply(name, arguments) => (name.text.to_lowercase(), Some(&arguments[..])),
            _ => (expr.span.quote(), None),
        };
        let shape = |example: &str| {
            Err(Diagnostic::new(format!("`{name}` is written differently")).help(format!("for example `{example}`")))
        };
        match (name.as_str(), arguments) {
            ("lex", None) => Ok(Order::Lex),
            ("deglex" | "grlex", None) => Ok(Order::DegLex),
            ("degrevlex" | "grevlex", None) => Ok(Order::DegRevLex),
            ("neglex", None) => Ok(Order::NegLex),
            ("negdeglex", None) => Ok(Order::NegDegLex),
            ("negdegrevlex", None) => Ok(Order::NegDegRevLex),
            ("weights", Some(weights)) if weights.iter().all(|weight| weight.key.is_none()) => {
                let weights = weights.iter().map(|weight| self.eval(&weight.value)).collect::<Result<Vec<_>>>()?;
                let only_list = if let [only] = &weights[..] { only.as_list() } else { None };
                weights_of(only_list.unwrap_or(&weights)).map(Order::Weights)
            }
            ("block", Some(blocks)) if blocks.iter().all(|block| block.key.is_some()) => {
                blocks.iter().map(|block| self.block(block)).collect::<Result<_>>().map(Order::Block)
            }
            ("matrix", Some([Argument { key: None, value }])) => {
                let rows = self.eval(value)?;
                let rows =
                    rows.as_list().and_then(|rows| rows.iter().map(|row| row.as_list().map(weights_of)).collect());
                rows.map_or_else(|| shape("matrix([[1,1],[1,0]])"), |rows: Result<_>| rows.map(Order::Matrix))
            }
            ("weights", _) => shape("weights(2,1,1)"),
            ("block", _) => shape("block(lex: 1, degrevlex: 2)"),
            ("matrix", _) => shape("matrix([[1,1],[1,0]])"),
            (known, _) if ORDERS.contains(&known) => Err(Diagnostic::new(format!("`{known}` takes no brackets"))
                .help(format!("write `{known}`; the first variable of the ring is the largest"))),
            _ => Err(Diagnostic::new(format!("unknown order `{name}`")).help(order_meant(expr, &name))),
        }
        .map_err(|error| error.at(&expr.span))
    }

    fn block(&mut self, block: &Argument) -> Result<(Order, usize)> {
        let size = self.eval_integer(&block.value, "the size of a block")?.to_usize();
        let size = size.filter(|size| (1..=MAX_VARIABLES).contains(size)).ok_or_else(|| {
            Diagnostic::new("a block holds at least one of the variables")
                .help("give the number of variables in it")
                .at(&block.value.span)
        })?;
        Ok((block.key.as_ref().map_or(Ok(Order::DegRevLex), |order| self.order(order))?, size))
    }
}

fn offered(ring: Ring) -> Result<Ring> {
    let (what, help) = match ring.order().is_global() {
        false if !ring.field().is_field() => ("needs a field of coefficients", "use Q or GF(p)"),
        false if ring.is_quotient() => (
            "has no normal forms for the elements of a quotient",
            "leave the relations out, and add them to each ideal",
        ),
        _ => return Ok(ring),
    };
    Err(Diagnostic::new(format!("a local order {what}")).help(help))
}

fn order_meant(expr: &Expr, name: &str) -> String {
    let mut words = expr.span.text().split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    match (&expr.kind, words.find_map(suggest::our_order)) {
        (ExprKind::List(_), _) => "all the variables go in one pair of brackets, as in `ring Q[x,y]`".into(),
        (ExprKind::Compare(..), _) => "the ring ranks the variables, the largest first, as in `ring Q[y,x] lex`".into(),
        _ if let Some(help) = suggest::unnamed_order(name.trim_matches('"')) => help.into(),
        (_, Some(order)) if !name.contains("deg") && !name.contains("graded") => format!("did you mean `{order}`?"),
        (ExprKind::Name(_) | ExprKind::Text(_) | ExprKind::Apply(..), Some(order)) => {
            format!("did you mean `{order}`?")
        }
        _ => suggest::among(name, &ORDERS[..6]),
    }
}

fn weights_of(values: &[Value]) -> Result<Vec<i64>> {
    let weight = |value: &Value| {
        let weight = value.to_integer("a weight")?.to_i64();
        weight.filter(|weight| (-MAX_WEIGHT..=MAX_WEIGHT).contains(weight)).ok_or_else(|| {
            Diagnostic::new(format!("a weight passes the limit of {MAX_WEIGHT}"))
                .help("a block order ranks variables without large weights")
        })
    };
    values.iter().map(weight).collect()
}

fn declared_variables(list: &Expr, evaluator: &mut Evaluator) -> Result<Vec<String>> {
    let ExprKind::List(items) = &list.kind else { return Err(not_a_variable()) };
    let error = || Diagnostic::new("a ring needs at least one variable").help("for example `ring Q[x]`");
    let names =
        declared_names(items, not_a_variable, evaluator).map_err(|error| match variable_list(list.span.text()) {
            Some(ours) => not_a_variable().help(format!("write `{ours}`")),
            None => error,
        })?;
    Some(names).filter(|variables| !variables.is_empty()).ok_or_else(error)
}

/// Names, and ranges of them.
pub(super) fn declared_names<'e>(
    items: impl IntoIterator<Item = &'e Expr>,
    not_a_variable: fn() -> Diagnostic,
    evaluator: &mut Evaluator,
) -> Result<Vec<String>> {
    let mut variables = Vec::new();
    for item in items {
        let names: Box<dyn Iterator<Item = String>> = match &item.kind {
            ExprKind::Name(name) => Box::new(std::iter::once(name.to_string())),
            ExprKind::Range(first, last) => {
                variable_range(first, last).ok_or_else(|| not_a_variable().at(&item.span))?
            }
            ExprKind::Index(stem, range)
                if let (Some(stem), ExprKind::Range(first, last)) = (stem.as_name(), &range.kind) =>
            {
                let ends = evaluator.ends_of_range(first, last)?.map(|end| u32::try_from(end).ok());
                let (Some((first, last)), stem) =
                    (ends[0].zip(ends[1]).filter(|(first, last)| first <= last), stem.to_string())
                else {
                    return Err(Diagnostic::new("this range has no variable")
                        .help("number them upwards from 0 or more, as in `x[1..n]`")
                        .at(&item.span));
                };
                Box::new((first..=last).map(move |k| format!("{stem}{k}")))
            }
            _ => return Err(not_a_variable().at(&item.span)),
        };
        variables.extend(names.take(MAX_VARIABLES + 1));
        if variables.len() > MAX_VARIABLES {
            return Err(Diagnostic::new(format!("a ring has a limit of {MAX_VARIABLES} variables"))
                .help("declare fewer")
                .at(&item.span));
        }
    }
    Ok(variables)
}

/// `x1..x8`, upwards or downwards.
fn variable_range(first: &Expr, last: &Expr) -> Option<Box<dyn Iterator<Item = String>>> {
    let first = split_number(first.as_name()?);
    let last = split_number(last.as_name()?);
    let from = i64::from(first.1.parse::<u32>().ok()?);
    let to = i64::from(last.1.parse::<u32>().ok()?);
    let stem = first.0.to_string();
    let names = (0..=(to - from).abs()).map(move |step| format!("{stem}{}", from + step * (to - from).signum()));
    (first.0 == last.0).then(|| Box::new(names) as _)
}

fn not_a_variable() -> Diagnostic {
    Diagnostic::new("a ring's variables are names, separated by commas")
        .help("for example `ring Q[x,y,z]` or `ring Q[x1..x8]`")
}
