//! Finite groups of matrices, and their invariants.

use crate::algebra::invariants::{self, Flaw, Group, MOST_ELEMENTS, Reynolds};
use crate::algebra::poly::Poly;
use crate::algebra::tower::Scalar;
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::value::Value;
use crate::value::matrix::Matrix;
use crate::value::series::Series;
use itertools::Itertools;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "group(MATRICES)",
        page: Page {
            meaning: "All the matrices of the finite group that a list of them generates, from the identity on.",
            details: "Their entries lie in the ring's field. `invariants`, `reynolds` and `molien` take the generators as well.",
            example: "ring Q[x,y]\ngroup([[[0, -1], [1, 0]]])",
        },
        run: |call| {
            let group = group(call, 0)?;
            (0..group.order())
                .map(|element| matrix(call, &group.matrix(element)))
                .collect::<Result<Vec<_>>>()
                .map(Value::list)
        },
        ..UNARY
    },
    Builtin {
        usage: "invariants(MATRICES)",
        page: Page {
            meaning: "The fewest homogeneous generators of the polynomials that a finite group fixes, by ascending degree.",
            details: "A matrix A takes f(x) to f(A*x). The `kernel` of a map onto them gives their relations.",
            example: "ring Q[x,y]\ninvariants([[[0, -1], [1, 0]]])",
        },
        run: |call| Ok(Value::list(invariants::fundamental_invariants(&acting(call, 0)?, call.cx)?)),
        ..UNARY
    },
    Builtin {
        usage: "reynolds(f, MATRICES)",
        arity: 2..=2,
        page: Page {
            meaning: "The average of a polynomial over a finite group, which is an invariant.",
            details: "",
            example: "ring Q[x,y]\nreynolds(x^3y, [[[0, -1], [1, 0]]])",
        },
        run: |call| Ok(Reynolds::new(&acting(call, 1)?, call.cx).of(&call.poly(0)?)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "molien(MATRICES)",
        page: Page {
            meaning: "The series whose coefficient of t^n counts the independent invariants of degree n.",
            details: "It is the average of 1/det(1 - t*A) over the group.",
            example: "ring Q[x,y]\nmolien([[[0, -1], [1, 0]]])",
        },
        run: |call| {
            let series = invariants::molien_series(&acting(call, 0)?, call.cx)?;
            Ok(Series { series, recipe: call.recipe(call.ring()?, "") }.into())
        },
        ..UNARY
    },
];

fn matrix(call: &Call, rows: &[Vec<Scalar>]) -> Result<Value> {
    let ring = call.ring()?;
    call.cx.check()?;
    Ok(Matrix::filled([rows.len(); 2], |i, j| ring.constant(rows[i][j].clone()).into()).into())
}

fn group(call: &Call, k: usize) -> Result<Group> {
    let ring = call.ring()?;
    let is_matrix = |item: &Value| {
        item.as_matrix().is_some() || item.as_list().is_some_and(|rows| rows.iter().all(|row| row.as_list().is_some()))
    };
    let Some(items) = call.values[k].as_list().filter(|items| items.iter().all(is_matrix)) else {
        let help = "put even a single matrix in a list, as in `[[[0, 1], [1, 0]]]`";
        return Err(call.fault(k, "a group is given by a list of matrices", help));
    };
    if ring.field().has_parameters() && !ring.field().characteristic().is_zero() {
        return Err(call.fault(k, "a group over GF(p) cannot have parameters", "declare the ring without them"));
    }
    let constants = |row: &[Value]| {
        let row = call.placed(k, call.evaluator.polys(row))?.iter().map(Poly::as_constant).collect::<Option<Vec<_>>>();
        row.ok_or_else(|| {
            call.fault(k, "an entry here is no constant", "adjoin a root to the field, as in `ring Q(i)[x,y]`")
        })
    };
    let rows = |item: &Value| match item.as_matrix() {
        Some(matrix) => matrix.rows().map(constants).collect(),
        None => item.as_list().into_iter().flatten().flat_map(Value::as_list).map(constants).collect(),
    };
    let matrices: Vec<Vec<Vec<Scalar>>> = items.iter().map(rows).collect::<Result<_>>()?;
    let size = matrices.first().map_or(ring.arity(), Vec::len);
    if size == 0 || !matrices.iter().all(|rows| rows.len() == size && rows.iter().all(|row| row.len() == size)) {
        return Err(call.fault(
            k,
            "the matrices of a group are square, and of one size",
            "give each a row for each variable",
        ));
    }
    let (message, help) = match Group::generated(ring, size, &matrices, call.cx)? {
        Ok(group) => return Ok(group),
        Err(Flaw::Singular(place)) => {
            (format!("matrix {} has no inverse, so it is in no group", place + 1), "check its entries")
        }
        Err(Flaw::Infinite(rows)) => {
            let witness = matrix(call, &rows)?.plain().split_whitespace().join(" ");
            (
                format!("this group is not finite: no power of {witness} is the identity"),
                "check the entries, which must be exact",
            )
        }
        Err(Flaw::TooLarge) => (format!("this group passes the limit of {MOST_ELEMENTS} elements"), "use a subgroup"),
    };
    Err(call.fault(k, message, help))
}

/// A group over which the ring's polynomials have averages.
fn acting(call: &Call, k: usize) -> Result<Group> {
    let (ring, group) = (call.ring()?, group(call, k)?);
    if group.size() != ring.arity() {
        let message = format!("these matrices have {} rows, and the ring {} variables", group.size(), ring.arity());
        Err(call.fault(k, message, "declare a variable for each row"))
    } else if group.is_modular() {
        let p = ring.field().characteristic();
        let message =
            format!("the characteristic {p} divides the group's order, {}, so there are no averages", group.order());
        Err(call.fault(k, message, "work over Q, or modulo another prime"))
    } else {
        Ok(group)
    }
}
