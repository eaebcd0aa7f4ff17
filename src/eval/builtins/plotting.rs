//! `plot`: its two variables, its window, and whether it is of curves, of a region or of points.

use super::plane;
use super::solutions::not_offered;
use crate::algebra::Context;
use crate::algebra::field::Rationals;
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::{Order, Ring};
use crate::algebra::reals::{self, region::region};
use crate::algebra::solve::{Coordinate, plot};
use crate::algebra::tower::Scalar;
use crate::eval::call::{Call, Given};
use crate::eval::quantifiers::{check_real, translated};
use crate::eval::unknowns::{occurring_names, posed};
use crate::notation::{Formula, Notation, texts};
use crate::page;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Diagnostic, Result};
use crate::system::{Clause, Problem, Relation};
use crate::value::divisors::exact_divisors;
use crate::value::number::Number;
use crate::value::plot::Plot;
use crate::value::point::Point;
use crate::value::{Recipe, Value};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::sync::Arc;

fn range(call: &mut Call, expr: &Expr) -> Result<[Scalar; 2]> {
    let ends = match &expr.kind {
        ExprKind::Range(low, high) => {
            let mut end = |expr| -> Result<Option<Scalar>> {
                let value = call.evaluator.eval(expr)?;
                let number = value.as_coordinate(call.cx)?.filter(|number| number.is_real());
                Ok(value.as_rational().or(number.and_then(|number| Some(number.decimals.as_ref()?[0].value()))))
            };
            end(low)?.zip(end(high)?)
        }
        _ => None,
    };
    let is_drawable = |q: &Scalar| q.big_rational().to_f64().is_some_and(|x| x.abs() < 1e300);
    ends.filter(|(low, high)| low.rank(high).is_lt() && is_drawable(low) && is_drawable(high))
        .map(Into::into)
        .ok_or_else(|| {
            Diagnostic::new("a window goes from one number to a larger one, both below 10^300 in size")
                .help("for example `x: -0.5..2`")
                .at(&expr.span)
        })
}

/// Nothing unless it is a list of pairs of real numbers, or of points in the plane.
fn places(value: &Value, cx: &Context) -> Result<Option<Vec<[Scalar; 2]>>> {
    let real = |number: &Coordinate| number.decimals.as_ref().filter(|_| number.is_real()).map(|[re, _]| re.value());
    let shown = |number: &Coordinate| real(number.degrees.as_deref().unwrap_or(number));
    let coordinate = |value: &Value| match value.as_rational() {
        Some(q) => Ok(Some(q)),
        None => value.as_coordinate(cx).map(|number| shown(&*number?)),
    };
    let place = |item: &Value| match (item.as_list(), item.unrounded().get()) {
        (Some([x, y]), _) => Ok(coordinate(x)?.zip(coordinate(y)?).map(Into::into)),
        (_, Some(Point { point, .. })) => {
            Ok(point.coordinates.iter().map(shown).collect::<Option<Vec<_>>>().and_then(|own| own.try_into().ok()))
        }
        _ => Ok(None),
    };
    let Some(items) = value.elements().filter(|items| items.are_all && items.count > 0.into()) else { return Ok(None) };
    (0..).map_while(items.get).map(|item| place(&item)).collect()
}

/// Its axes are x and y, whatever the ring.
fn plot_points(call: &mut Call, lists: &[Vec<[Scalar; 2]>]) -> Result<Value> {
    let plane = Ring::new(Arc::new(Rationals), vec!["x".into(), "y".into()], Order::Lex);
    let (mut ranges, mut is_joined, mut options) = ([None, None], false, String::new());
    for Given { key, expr, .. } in call.options.clone() {
        let value = match key.as_name() {
            Some(axis @ ("x" | "y")) => {
                let ends = ranges[usize::from(axis == "y")].insert(range(call, expr)?);
                ends.iter().map(|end| Value::from(Number(end.clone())).plain()).join("..")
            }
            Some("joined") => {
                is_joined = call.evaluator.eval_truth(expr)?;
                is_joined.to_string()
            }
            _ => {
                let error = Diagnostic::new("a plot of points has no such option");
                return Err(error.help("its options are the ranges `x:` and `y:`, and `joined:`").at(&key.span));
            }
        };
        options += &format!(", {}: {value}", key.span.quote());
    }
    let window = plot::window(&lists.concat(), &[], ranges);
    let names = call.exprs.iter().map(|expr| expr.as_name().map(String::from));
    let scene = Arc::new(page::points::scene(&plane, &window, names.zip(lists), is_joined));
    let recipe = Recipe { arguments: call.values.clone(), ..call.recipe(call.ring().unwrap_or(&plane), &options) };
    let subject = (window, Value::list(call.values.clone()).plain() + &options);
    Ok(Plot { scene, subject, ring: plane, points: Vec::new(), recipe }.into())
}

pub fn plot(call: &mut Call) -> Result<Value> {
    if let Some(lists) = call.values.iter().map(|value| places(value, call.cx)).collect::<Result<Option<Vec<_>>>>()? {
        return plot_points(call, &lists);
    }
    let typed = call.system(0..call.values.len())?;
    let system = posed(&typed, None, call.cx)?;
    let ring = &system.ring;
    if !ring.field().is_real() {
        return Err(not_offered(ring.field(), "plot"));
    }
    let mut ranges = BTreeMap::new();
    let mut options = String::new();
    for Given { key, expr, .. } in call.options.clone() {
        let variable = call.evaluator.eval(key)?;
        let variable = call.variable_of(&variable).map_err(|error| error.at(&key.span))?;
        let ends = range(call, expr)?;
        let [low, high] = ends.clone().map(|end| Value::from(Number(end)).plain());
        options += &format!(", {}: {low}..{high}", ring.variables()[variable]);
        if ranges.insert(variable, ends).is_some() {
            return Err(Diagnostic::new("this variable is given two ranges").help("remove one").at(&key.span));
        }
    }
    let named: Vec<_> = ranges.keys().copied().collect();
    let cx = call.cx;
    let help = "`eliminate` the others, or give them values with `subs`";
    let recipe = Recipe { arguments: vec![typed.into()], ..call.recipe(call.ring()?, &options) };
    let divisors = exact_divisors(&call.values);
    let is_curve = |clause: &Clause| {
        clause.relation == Relation::Equal || clause.as_nonzero().is_some_and(|f| divisors.contains(f))
    };
    if !system.is_real()
        && !system.has_irrationals()
        && system.compounds.is_empty()
        && system.clauses.iter().all(is_curve)
    {
        let problem = Problem::of(&system, cx)?;
        let poles = problem.nonzero();
        let ideal = if poles.is_empty() {
            problem.ideal()
        } else {
            Operations::new(cx).saturate_by_each(&problem.ideal(), &poles)?
        };
        let axes = plane::variables(&ideal, &named, "a plot", help)?;
        let plot = plot::plot(&in_plane(&ideal, axes), axes.map(|v| ranges.remove(&v)), cx)?;
        let subject = (plot.window.clone(), texts(ideal.generators()).join(", "));
        let scene = Arc::new(page::plot::scene(&plot));
        return Ok(Plot {
            scene,
            subject,
            ring: plot.ring,
            points: plot.points.into_iter().map(|(point, _)| point).collect(),
            recipe,
        }
        .into());
    }
    check_real(&system, "plot")?;
    let occurring = occurring_names(&system, cx)?;
    let occurring = ring.variables().iter().positions(|name| occurring.contains(name)).map(|v| ring.variable(v));
    let axes = plane::variables(&Ideal::new(ring, occurring.collect()), &named, "a plot", help)?;
    let translation = translated(&system, &[], call.evaluator)?;
    let formula = translation.rough_formula(cx)?;
    let formula = if formula.has_quantifiers() { reals::eliminate(&formula, &translation.ring, cx)? } else { formula };
    let plane = translation.ring.with_variables(axes.map(|v| ring.variables()[v].clone()).into(), Order::DegRevLex);
    let formula = formula.renamed(&plane, &|v| axes.iter().position(|&axis| axis == v));
    let mut region = region(&formula, &plane, axes.map(|v| ranges.remove(&v)), cx)?;
    // Their digits would be those of the fractions that stood for the constants.
    region.points.retain(|_| !system.has_computables());
    let condition = Formula::condition(&system);
    let subject = (region.window.clone(), condition.write(Notation::Plain));
    let scene = Arc::new(page::region::scene(&region, condition));
    Ok(Plot {
        scene,
        subject,
        ring: plane,
        points: region.points.into_iter().map(|(_, point)| point).collect(),
        recipe,
    }
    .into())
}

/// The same generators in a ring of just these variables.
fn in_plane(ideal: &Ideal, axes: [usize; 2]) -> Ideal {
    let ring = ideal.ring();
    if ring.arity() == 2 {
        return ideal.clone();
    }
    let order = if *ring.order() == Order::Lex { Order::Lex } else { Order::DegRevLex };
    let plane = ring.with_variables(axes.map(|v| ring.variables()[v].clone()).into(), order);
    let place = |v| axes.iter().position(|&axis| axis == v);
    Ideal::new(&plane, ideal.generators().iter().map(|f| f.renamed(&plane, place)).collect())
}
