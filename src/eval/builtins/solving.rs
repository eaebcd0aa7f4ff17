//! The rows for solutions, as points and as a picture, and the ideal of a colouring problem.

use super::plotting::plot;
use super::solutions::solve;
use super::theorems;
use crate::algebra::ideal::families;
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::value::Value;
use crate::value::divisors::exact_divisors;
use num_traits::ToPrimitive;

const OPTIONS: Options =
    Options::Named(&[("digits", Reading::Value), ("degrees", Reading::Value), ("near", Reading::Value)]);

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "solve(I, ..., digits: 10)",
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        options: OPTIONS,
        page: Page {
            meaning: "All distinct solutions, with their multiplicities.",
            details: "Over Q they are the complex ones, the real ones first. Rational and quadratic coordinates are exact, and \
                in any other every digit is right. Over a finite field they are those in the field. Infinitely many come as \
                pieces, each with its dimension. `len(S)` counts the points, `S[1]` is one, `S[1][x]` is a coordinate, and \
                `subs(f, S[1])` is a value there.\n\
                It takes what `system` does: equations, conditions, fractions, roots and angles. A last argument of bare \
                variables names the unknowns, and the others are then parameters.\n\
                `degrees: true` shows angles in degrees. With `near: [1, 2]`, a start for each unknown, it gives only the \
                solution that Newton's method reaches from there.",
            example: "ring Q[x,y]\nsolve(x^3 = 2, y^2 = 0, digits: 4)\nsolve(x/y = 1, x > 0)\nsolve(x*y = y + 1, x)",
        },
        run: |call| solve(call, false),
        ..UNARY
    },
    Builtin {
        usage: "realsolve(I, ..., digits: 10)",
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        options: OPTIONS,
        page: Page {
            meaning: "The real solutions, in ascending order.",
            details: "Whether a solution is real is decided exactly, however close it is to another. Infinitely many come as \
                intervals in one unknown. In several they come as the irreducible pieces that the real solutions fill, each \
                with the conditions that cut something off.",
            example: "ring Q[x,y]\nrealsolve(<x^2 + y^2 = 1, y = x^3>)",
        },
        run: |call| solve(call, true),
        ..UNARY
    },
    Builtin {
        usage: "cases(I, ...)",
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        page: Page {
            meaning: "The reduced basis at every value of the parameters, case by case.",
            details: "At any complex values, the conditions of exactly one line hold, and its basis is the reduced one there. \
                The general case comes first. It takes equations, fractions and `!=`, and names unknowns as `solve` does.",
            example: "ring Q(a,b)[x]\ncases(a*x = b)",
        },
        run: theorems::cases,
        ..UNARY
    },
    Builtin {
        usage: "prove(I, ..., f, method: wu)",
        options: Options::Named(&[("method", Reading::Word(&["groebner", "wu"]))]),
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        page: Page {
            meaning: "Whether the last argument follows from any hypotheses before it.",
            details: "With an inequality, a root or a quantifier it is about the reals, and gives `true` or a counterexample.\n\
                Otherwise it is about the complex numbers, and the field's parameters are free. The answer is `true`; `true provided` that some polynomials in them are \
                not zero; `true on` some components of the hypotheses, which are listed; or `false`, if it holds on none. \
                What fails only for numbers that are not real is `true over the reals`. `method: wu` reaches the same verdict \
                by pseudodivision, which `trace` shows.",
            example: "ring Q(a)[x,y]\nprove(a*x = a*y, x^2 = y^2)\nprove(x^2 = y^2, x = y)\nprove(x > 0, x^2 >= x)",
        },
        run: theorems::prove,
        ..UNARY
    },
    Builtin {
        usage: "plot(I, ..., x: -2..2, y: -2..2)",
        arity: 1..=usize::MAX,
        readings: &[Reading::System],
        options: Options::Variables(Reading::Lazy(&[])),
        page: Page {
            meaning: "The real curve of each generator in two variables, with the common points marked; or a region, shaded.",
            details: "One equation needs no brackets, and in a larger ring the axes are the two variables that occur. The \
                window is chosen to show the common points, unless a range is given. They are found exactly; the \
                curves are traced on a grid, which can miss a detail smaller than its cells. With an inequality, a root or a \
                condition, it draws the points where the whole system holds.\n\
                It also takes lists of points such as `[[0, 1], [2, 3]]`, and `joined: true` draws a path through each.",
            example: "ring Q[x,y]\nP = plot(<x^2 + y^2 = 4, xy = 1>)",
        },
        run: plot,
        ..UNARY
    },
    Builtin {
        usage: "system(I, ...)",
        arity: 0..=usize::MAX,
        readings: &[Reading::System],
        page: Page {
            meaning: "Equations and conditions that are to hold together, for `solve` or `eliminate`.",
            details: "It takes polynomials, fractions, equations, `!=`, `<`, `<=`, `>`, `>=`, lists, ideals and systems, with \
                roots, `abs`, `sin`, `cos` and `tan` in them. Clauses may be joined by `and`, `or`, `not` and `implies`, and `+` joins two systems.",
            example: "ring Q[x,y]\nS = system(x^2 + y^2 = 25, 0 < y <= 4)\nsolve(S, x = 3)",
        },
        run: |call| Ok(Value::from(call.system(0..call.values.len())?).divided_by(exact_divisors(&call.values))),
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
