//! Multiplicities at a point.

use crate::algebra::ideal::Ideal;
use crate::algebra::integer;
use crate::algebra::poly::{Order, Poly};
use crate::algebra::solve::{self, Wanted};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::{Call, Given};
use crate::syntax::Result;
use crate::value::Value;
use crate::value::point::Point;

const AT: Options = Options::Named(&[("at", Reading::Value)]);

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "multiplicity(I, at: [1, 0])",
        options: AT,
        page: Page {
            meaning: "How often a point counts as a solution: the dimension of its local ring modulo I.",
            details: "The point is the origin, unless `at:` gives its coordinates, or a point of `solve`. It must be no \
                solution, which gives 0, or an isolated one. `multiplicity(S[k])` is what `solve` prints.",
            example: "ring Q[x,y]\nmultiplicity(<x^2 + y^2 - 1, x - 1>, at: [1, 0])",
        },
        run: |call| match call.values[0].unrounded().get::<Point>() {
            Some(Point { point, .. }) => point.multiplicity.map(Value::count).ok_or_else(|| {
                call.fault(
                    0,
                    "this point was found without a multiplicity",
                    "give the equations, and the point as `at:`",
                )
            }),
            None => multiplicity(call, &call.ideal(0)?, "solution"),
        },
        ..UNARY
    },
    Builtin {
        usage: "milnor(f, at: [1, 0])",
        options: AT,
        page: Page {
            meaning: "The Milnor number: the multiplicity of the partial derivatives at the origin, or at the given point.",
            details: "It is 0 where the gradient is not zero, 1 at a node, and 2 at a cusp.",
            example: "ring Q[x,y]\nmilnor(x^5 + y^5 + x^2y^2)",
        },
        run: |call| multiplicity(call, &Ideal::new(call.ring()?, gradient(&call.poly(0)?)), "critical point"),
        ..UNARY
    },
    Builtin {
        usage: "tjurina(f, at: [1, 0])",
        options: AT,
        page: Page {
            meaning: "The Tjurina number: the multiplicity of f and its partial derivatives.",
            details: "In characteristic 0, it is the Milnor number just where f is weighted homogeneous in some coordinates.",
            example: "ring Q[x,y]\ntjurina(x^5 + y^5 + x^2y^2)",
        },
        run: |call| {
            let f = call.poly(0)?;
            multiplicity(call, &Ideal::new(f.ring(), [gradient(&f), vec![f.clone()]].concat()), "singularity")
        },
        ..UNARY
    },
];

fn gradient(f: &Poly) -> Vec<Poly> {
    (0..f.ring().arity()).map(|v| f.derivative(v)).collect()
}

/// `what` is the name for a zero of the ideal.
fn multiplicity(call: &Call, ideal: &Ideal, what: &str) -> Result<Value> {
    let ring = ideal.ring();
    let count = match call.option("at") {
        None => ideal.multiplicity_at(&vec![ring.zero(); ring.arity()], call.cx)?,
        Some(at) => match coordinates(call, &at) {
            Ok(point) => ideal.multiplicity_at(&point, call.cx)?,
            Err(_)
                if let Some(point) =
                    at.value.unrounded().get::<Point>().filter(|point| point.ring.variables() == ring.variables()) =>
            {
                return as_solution(call, &ideal.reordered(&ring.with_order(Order::DegRevLex)), point);
            }
            Err(error) => return Err(error),
        },
    };
    count.map(|count| Value::count(integer::to_big(&count))).ok_or_else(|| {
        let help = "its multiplicity is infinite; `primes` gives the components through it";
        call.fault(0, format!("the point is not an isolated {what}"), help)
    })
}

fn coordinates(call: &Call, at: &Given) -> Result<Vec<Poly>> {
    let ring = call.ring()?;
    let values = match at.value.unrounded().get::<Point>().filter(|point| point.ring.variables() == ring.variables()) {
        Some(point) => (0..ring.arity()).map(|place| call.evaluator.coordinate(point, place)).collect::<Result<_>>()?,
        None => at.value.as_list().unwrap_or_default().to_vec(),
    };
    let point = call.evaluator.polys(&values).map_err(|error| error.at(&at.expr.span))?;
    let is_point = point.len() == ring.arity() && point.iter().all(|c| c.degree() == 0);
    is_point.then_some(point).ok_or_else(|| {
        at.fault(
            format!("a point has a number for each of {}", ring.declared_variables()),
            "give them as a list, or take a point of `solve`",
        )
    })
}

/// At a point outside the field, it is what `solve` finds.
fn as_solution(call: &Call, ideal: &Ideal, at: &Point) -> Result<Value> {
    let solutions =
        solve::solve_if_finite(ideal, Wanted { digits: 10, is_real: false }, call.cx)?.ok_or_else(|| {
            let help = "adjoin its coordinates to the field, as in `ring Q(sqrt(2))[x,y]`";
            call.fault(0, "at an irrational point, a multiplicity is found only among finitely many solutions", help)
        })?;
    for point in &solutions.points {
        if point.equals(&at.point, call.cx)? {
            return Ok(Value::count(point.multiplicity.unwrap_or(1)));
        }
    }
    Ok(Value::count(0))
}
