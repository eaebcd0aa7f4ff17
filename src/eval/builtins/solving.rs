//! Solutions, as points and as a picture, and the ideal of a colouring problem.

use super::plane;
use crate::algebra::field::{Field, Scalar};
use crate::algebra::ideal::{Ideal, families};
use crate::algebra::poly::Order;
use crate::algebra::solve::{self, MOST_LISTED, Wanted, plot};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::{Call, Given};
use crate::narration;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::number::Number;
use crate::value::plot::Plot;
use crate::value::solutions::Solutions;
use num_traits::{ToPrimitive, Zero};
use std::collections::BTreeMap;
use std::sync::Arc;

const MOST_DIGITS: usize = 1_000_000;
const DIGITS: Options = Options::Named(&[("digits", Reading::Value)]);

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "solve(I, digits: 10)",
        options: DIGITS,
        page: Page {
            meaning: "All distinct solutions, with their multiplicities.",
            details: "Over Q they are the complex ones, the real ones first. Rational and quadratic coordinates are exact, and \
                in any other every digit is right. Over a finite field they are those in the field. Infinitely many come as \
                pieces, each with its dimension. `len(S)` counts the points, `S[1]` is one, and `subs(f, S[1])` evaluates there.",
            example: "ring Q[x,y]\nsolve(<x^3 = 2, y^2 = 0>, digits: 4)\nsolve(<xy = y, y^2 = xy>)",
        },
        run: |call| solve(call, false),
        ..UNARY
    },
    Builtin {
        usage: "realsolve(I, digits: 10)",
        options: DIGITS,
        page: Page {
            meaning: "The real solutions, in ascending order.",
            details: "Whether a solution is real is decided exactly, however close it is to another. A piece of positive \
                dimension is shown whole, whether or not it has real points.",
            example: "ring Q[x,y]\nrealsolve(<x^2 + y^2 = 1, y = x^3>)",
        },
        run: |call| solve(call, true),
        ..UNARY
    },
    Builtin {
        usage: "plot(I, x: -2..2, y: -2..2)",
        readings: &[Reading::System],
        options: Options::Variables(Reading::Lazy(&[])),
        page: Page {
            meaning: "The real curve of each generator in two variables, with the common points marked.",
            details: "One equation needs no brackets, and in a larger ring the axes are the two variables that occur. The \
                window is chosen to show the common points, unless a range is given. They are found exactly; the \
                curves are traced on a grid, which can miss a detail smaller than its cells.",
            example: "ring Q[x,y]\nP = plot(<x^2 + y^2 = 4, xy = 1>)",
        },
        run: plot,
        ..UNARY
    },
    Builtin {
        usage: "colouring(EDGES, k)",
        aliases: &["coloring"],
        arity: 2..=2,
        page: Page {
            meaning: "The ideal whose points are the colourings of a graph with k colours.",
            details: "Vertex i is the ring's i-th variable, and an edge is `[i, j]`. The colours are the k-th roots of unity. \
                `deg` counts the colourings, and the basis is `[1]` if there is none.",
            example: "ring Q[x1..x4]\ndeg(colouring([[1,2], [2,3], [3,4], [4,1]], 3))",
        },
        run: colouring,
        ..UNARY
    },
];

/// The first argument, over the field below if no parameter is left in it and `solve` is offered there.
fn system(call: &Call) -> Result<Ideal> {
    let ideal = call.ideal(0)?;
    let has_parameters = ideal.generators().iter().flat_map(|f| f.coefficients()).any(Scalar::has_parameters);
    let field = ideal.ring().field();
    Ok(match field.extension().filter(|_| field.has_parameters()).map(|extension| extension.base()) {
        Some(below) if !has_parameters && (below.embeds_in_complex() || below.size().is_some()) => {
            let ring = ideal.ring().with_field(below.clone());
            Ideal::new(&ring, ideal.generators().iter().map(|f| f.reordered(&ring)).collect())
        }
        _ => ideal,
    })
}

fn solve(call: &mut Call, is_real: bool) -> Result<Value> {
    let ideal = system(call)?;
    let field = ideal.ring().field();
    let digits = match call.option("digits") {
        None => 10,
        Some(given) => {
            let digits = given.value.to_integer("the number of digits").map_err(|error| error.at(&given.expr.span))?;
            digits.to_usize().filter(|digits| (1..=MOST_DIGITS).contains(digits)).ok_or_else(|| {
                given.fault(format!("the number of digits must be from 1 to {MOST_DIGITS}"), "for example `digits: 30`")
            })?
        }
    };
    if !field.embeds_in_complex() && (is_real || (!field.has_parameters() && field.size().is_none())) {
        return Err(not_offered(field, if is_real { "realsolve" } else { "solve" }));
    }
    let solutions = solve::solve(&ideal, Wanted { digits, is_real }, call.cx)?;
    call.evaluator.watch_or(|stage| narration::solving::retrace(&ideal, &solutions, stage), |_| Ok(()))?;
    let note = match field.size() {
        _ if solutions.pieces.is_empty() => None,
        Some(_) => Some(format!(
            "the points of a piece are listed only if the size of the field, to the power of its dimension, is at most {MOST_LISTED}"
        )),
        None => is_real.then(|| "a piece holds all its complex points; few of them, or none, may be real".into()),
    };
    note.map_or(Ok(()), |note| call.evaluator.note(note))?;
    Ok(Solutions { solutions, are_real: is_real, recipe: call.recipe(ideal.ring(), &format!(", digits: {digits}")) }
        .into())
}

fn not_offered(field: &dyn Field, function: &str) -> Diagnostic {
    let (reason, help) = if !field.characteristic().is_zero() {
        ("it has no real numbers", "`solve(I)` gives the points in the field; for real ones, work over Q")
    } else if field.has_parameters() {
        ("what is real depends on the parameters", "give them all values first, as in `subs(I, a: 2)`")
    } else if field.embeds_in_complex() {
        ("its elements are not all real", "use `realsolve`, or work over a real field")
    } else {
        (
            "its root could be any of several complex numbers",
            "make the root the last variable of a ring over Q, and add its equation to the ideal",
        )
    };
    Diagnostic::new(format!("`{function}` is not offered over {}: {reason}", field.name())).help(help)
}

fn range(call: &mut Call, expr: &Expr) -> Result<[Scalar; 2]> {
    let ends = match &expr.kind {
        ExprKind::Range(low, high) => {
            call.evaluator.eval(low)?.as_rational().zip(call.evaluator.eval(high)?.as_rational())
        }
        _ => None,
    };
    let is_drawable = |q: &Scalar| q.rational().to_f64().is_some_and(|x| x.abs() < 1e300);
    ends.filter(|(low, high)| low.rank(high).is_lt() && is_drawable(low) && is_drawable(high))
        .map(Into::into)
        .ok_or_else(|| {
            Diagnostic::new("a window goes from one number to a larger one, both below 10^300 in size")
                .help("for example `x: -0.5..2`")
                .at(&expr.span)
        })
}

fn plot(call: &mut Call) -> Result<Value> {
    let ideal = system(call)?;
    let ring = ideal.ring();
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
    let axes = plane::variables(&ideal, &named, "a plot", "`eliminate` the others, or give them values with `subs`")?;
    let plot = plot::plot(&in_plane(&ideal, axes), axes.map(|v| ranges.remove(&v)), call.cx)?;
    Ok(Plot { plot: Arc::new(plot), recipe: call.recipe(ring, &options) }.into())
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

fn colouring(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let k = call.count(1)?;
    let items = call.list(0, "a list of edges")?;
    let mut edges = Vec::new();
    for (place, item) in (1..).zip(items.iter()) {
        let number = |end: &Value| end.as_rational()?.to_integer();
        let ends = item.as_list().and_then(|ends| ends.iter().map(number).collect::<Option<Vec<_>>>());
        let ends: [_; 2] = ends.and_then(|ends| ends.try_into().ok()).ok_or_else(|| {
            call.fault(
                0,
                format!("edge {place} is not a pair of vertex numbers"),
                "write the edges as in `[[1,2], [2,3]]`",
            )
        })?;
        let [u, v] = ends.map(|end| {
            end.to_usize().filter(|vertex| (1..=ring.arity()).contains(vertex)).ok_or_else(|| {
                let message = format!("edge {place} goes to vertex {end}, but the vertices are 1 to {}", ring.arity());
                call.fault(
                    0,
                    message,
                    "vertex i is the ring's i-th variable; declare one for each, as in `ring Q[x1..x8]`",
                )
            })
        });
        edges.push([u? - 1, v? - 1]);
    }
    if ring.field().integer(k as i64).is_zero() {
        let message = format!(
            "in characteristic {} there are not {k} different roots of x^{k} = 1 to serve as colours",
            ring.field().characteristic()
        );
        return Err(call.fault(1, message, "use Q, or a prime that does not divide the number of colours"));
    }
    Ok(families::colouring(ring, &edges, k as u32, call.cx)?.into())
}
