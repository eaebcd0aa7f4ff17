//! The unknowns of a system, where a call names them. Its other variables are then parameters.

use super::call::Call;
use super::moving::Move;
use super::variables::Variables;
use crate::algebra::Context;
use crate::algebra::extension::{Parameters, flattened};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Diagnostic, Result, Span};
use crate::system::constants::Generic;
use crate::system::{Expression, System};
use crate::value::Value;
use crate::value::list::List;
use itertools::Itertools;
use std::sync::Arc;

pub struct Unknowns {
    /// Of variables or parameters, each once.
    names: Vec<String>,
    pub list: Value,
    /// Where one was named by itself. It is more likely an equation if it occurs nowhere else.
    alone: Option<Span>,
}

impl Unknowns {
    /// From the last argument, if that is not the only one and is bare variables.
    pub fn of(call: &Call) -> Result<Option<Self>> {
        let last = call.values.len() - 1;
        let Some(names) = bare_names(call, last).filter(|_| last > 0) else { return Ok(None) };
        let expr = call.exprs[last];
        if let Some(before) = bare_names(call, last - 1).filter(|_| last > 1) {
            let all = before.iter().chain(&names).join(", ");
            return Err(Diagnostic::new(
                "only the last argument can name unknowns, so the one before it would be an equation",
            )
            .help(format!("put all the unknowns in one list, such as [{all}]; an equation needs its = 0"))
            .at(&call.exprs[last - 1].span.to(&expr.span)));
        }
        let value = &call.values[last];
        let list = List::checked(value.as_list().unwrap_or(std::slice::from_ref(value)).to_vec(), true, call.cx)?;
        if value.get::<List>().is_some_and(|list| !list.is_of_variables) {
            let typed = expr.span.quote();
            return Err(Diagnostic::new(format!(
                "`{typed}` holds only variables, so it can be equations or the unknowns"
            ))
            .help(format!("write `ideal({typed})` for the equations, or `{}` for the unknowns", value.plain()))
            .at(&expr.span));
        }
        Ok(Some(Self {
            names: names.into_iter().unique().collect(),
            list,
            alone: value.as_list().is_none().then(|| expr.span.clone()),
        }))
    }
}

impl Unknowns {
    /// The variables that occur, unless those are all or none.
    pub fn occurring(system: &System, cx: &Context) -> Result<Option<Self>> {
        let ring = &system.ring;
        let occurring = occurring_names(system, cx)?;
        let variables = ring.variables().iter().positions(|name| occurring.contains(name)).collect_vec();
        if variables.is_empty() || variables.len() == ring.arity() {
            return Ok(None);
        }
        let list = List::checked(variables.iter().map(|&v| ring.variable(v).into()).collect(), true, cx)?;
        Ok(Some(Self { names: variables.iter().map(|&v| ring.variables()[v].clone()).collect(), list, alone: None }))
    }
}

/// Nothing unless argument `k` is a variable or a list of them, and was not written as equations.
fn bare_names(call: &Call, k: usize) -> Option<Vec<String>> {
    let variables = call.evaluator.variables()?;
    let field = variables.ring.field();
    let name = |value: &Value| {
        let f = value.get::<Poly>()?;
        let is_parameter = |(name, element): &(String, _)| {
            field.parameters().contains(name) && f.as_constant().as_ref() == Some(element)
        };
        let parameter = || field.generators().into_iter().find(is_parameter).map(|(name, _)| name);
        f.as_variable().map(|v| variables.ring.variables()[v].clone()).or_else(parameter)
    };
    let is_variable = |expr: &Expr| call.evaluator.is_bare_variable(expr);
    let expr = call.exprs[k];
    let is_bare = match (&expr.kind, call.values[k].as_list()) {
        (ExprKind::List(elements), _) => elements.iter().all(is_variable),
        (ExprKind::Comprehension(head, _), _) => matches!(head.kind, ExprKind::Name(_) | ExprKind::Index(..)),
        (ExprKind::Name(_), Some(_)) => true,
        _ => is_variable(expr),
    };
    let items = call.values[k].as_list().unwrap_or(&call.values[k..=k]);
    items.iter().map(name).collect::<Option<Vec<_>>>().filter(|names| is_bare && !names.is_empty())
}

/// The system in the ring that it is solved in. That has the unknowns for variables, or else those of the system's ring,
/// and for parameters only the other names that occur.
pub fn posed(system: &System, unknowns: Option<&Unknowns>, cx: &Context) -> Result<System> {
    let ring = &system.ring;
    let field = ring.field();
    if unknowns.is_none() && !field.has_parameters() {
        return Ok(system.clone());
    }
    let occurring = occurring_names(system, cx)?;
    if let Some(Unknowns { names, alone: Some(span), .. }) = unknowns
        && let Some(absent) = names.iter().find(|name| !occurring.contains(name))
        // A condition that always holds, or never, has lost its variables.
        && system.as_truth().is_none()
    {
        let help = format!("leave it out; for the equation, write {absent} = 0");
        return Err(Diagnostic::new(format!("the unknown `{absent}` does not occur in the system"))
            .help(help)
            .at(span));
    }
    let names = unknowns.map_or(ring.variables(), |unknowns| &unknowns.names);
    let others = ring.variables().iter().chain(field.parameters());
    // Without its parameters, a field of characteristic p would be solved in, and no longer in its closure.
    let stays = |name: &String| {
        occurring.contains(name) || (!field.characteristic().is_zero() && field.parameters().contains(name))
    };
    let parameters = others.filter(|name| stays(name) && !names.contains(name)).cloned().collect_vec();
    let order = match ring.order() {
        Order::Weights(_) | Order::Block(_) | Order::Matrix(_) if unknowns.is_some() => Order::DegRevLex,
        order => order.clone(),
    };
    moved(system, names, parameters, order, cx)
}

/// No polynomial over Q has π for a root, so to the algebra it is one more parameter. Nothing if the system has another
/// constant that is not algebraic, or none.
pub fn with_pi_as_parameter(system: &System, cx: &Context) -> Result<Option<System>> {
    let Some(generic) = Generic::of(system, false, cx)?.filter(Generic::is_only_pi) else { return Ok(None) };
    let ring = &system.ring;
    let parameters = [&generic.system.ring.variables()[ring.arity()..], ring.field().parameters()].concat();
    moved(&generic.system, ring.variables(), parameters, ring.order().clone(), cx).map(Some)
}

fn moved(system: &System, names: &[String], parameters: Vec<String>, order: Order, cx: &Context) -> Result<System> {
    let ring = &system.ring;
    let field = ring.field();
    let base =
        field.extension().filter(|_| field.has_parameters()).map_or(ring.shared_field(), |extension| extension.base());
    let field = match parameters.is_empty() {
        true => base.clone(),
        false => Arc::new(Parameters::over(base.clone(), parameters)),
    };
    let target = Variables::new(Ring::new(field, names.to_vec(), order));
    let moved = Value::from(system.clone()).mapped(&Move::new("the system", ring, &target, cx))?;
    Ok(moved.get::<System>().expect("a system stays one").clone())
}

/// Of variables, parameters and roots.
pub fn occurring_names(system: &System, cx: &Context) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for rational in system.parts().filter_map(Expression::as_rational) {
        for f in rational.divisors().iter().chain([rational.value.numerator()]) {
            for part in flattened(f, cx)? {
                names.extend(part.support().into_iter().map(|v| part.ring().variables()[v].clone()));
            }
        }
    }
    Ok(names.into_iter().unique().collect())
}
