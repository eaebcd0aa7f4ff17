//! Matrices.

use crate::algebra::ideal::Ideal;
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::eval::linear_algebra::size_of_square;
use crate::eval::vector_arithmetic::is_scalar;
use crate::syntax::ast::Sign;
use crate::syntax::{Diagnostic, Result};
use crate::value::matrix::Matrix;
use crate::value::{Operand, Value};
use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "matrix(M)",
        page: Page {
            meaning: "The matrix with a list of rows.",
            details: "Matrices have `+`, `-`, `*`, `^`, `==` and `subs`. `M[i][j]` is an entry, `M*[x, y]` is the product with \
                a vector, and `ideal(M)` is the ideal of the entries. A list of rows will do for any function that takes a \
                matrix. For the term order of this name, see `help orders`.",
            example: "ring Q[x,y]\nM = matrix([[1, x], [0, y]])\nM^2 - 2M\nM*[1, y]",
        },
        run: |call| Ok(call.matrix(0)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "det(M)",
        page: Page {
            meaning: "The determinant of a square matrix.",
            details: "With a variable t, `det(t*M^0 - M)` is the characteristic polynomial.",
            example: "ring Q[x,y,z]\nfactor(det([[1, v, v^2] for v in [x, y, z]]))",
        },
        run: |call| call.evaluator.determinant(&call.matrix(0)?),
        ..UNARY
    },
    Builtin {
        usage: "rank(M)",
        page: Page {
            meaning: "The rank of a matrix: the size of its largest minor that is not the zero polynomial.",
            details: "That is its rank at almost every point. `minors` says where it is lower. That of a module is the \
                most of its vectors that are independent.",
            example: "ring Q[x,y]\nM = matrix([[x, y], [y, x]])\n[rank(M), rank(subs(M, y: x))]",
        },
        run: |call| {
            let Some(module) = call.values[0].as_module() else {
                return Ok(Value::count(call.evaluator.rank(&call.matrix(0)?)?));
            };
            // A position is missed exactly if the quotient has a free part there.
            let positions = module.any_basis(call.cx)?.leads().iter().map(|lead| lead.position()).unique().count();
            Ok(Value::count(positions))
        },
        ..UNARY
    },
    Builtin {
        usage: "transpose(M)",
        page: Page {
            meaning: "The matrix whose rows are the columns of M.",
            details: "So `transpose(M)[j]` is a column, and `len(transpose(M))` counts the columns.",
            example: "ring Q[x,y]\ntranspose([[1, x, y]])",
        },
        run: |call| Ok(call.matrix(0)?.transposed().into()),
        ..UNARY
    },
    Builtin {
        usage: "tr(M)",
        page: Page {
            meaning: "The trace of a square matrix: the sum of its diagonal.",
            details: "That of `mulmatrix(f, I)` is the sum of the values of f at the solutions, with their multiplicities.",
            example: "ring Q[x,y]\ntr([[1, x], [2, y]])",
        },
        run: |call| {
            let matrix = call.matrix(0)?;
            let diagonal = (0..size_of_square(&matrix, "a trace")?).map(|i| (Sign::Plus, matrix.row(i)[i].clone()));
            call.evaluator.add_all(diagonal.collect())
        },
        ..UNARY
    },
    Builtin {
        usage: "inverse(M)",
        arity: 1..=2,
        page: Page {
            meaning: "The inverse of a matrix; `inverse(f, I)` is that of a polynomial modulo an ideal.",
            details: "The entries of an inverse matrix are fractions. The inverse modulo I is the normal form of the g with \
                f*g - 1 in I. There is one exactly when f vanishes at no solution of I.",
            example: "ring Q[x,y]\ninverse([[1, x], [0, y]])\ninverse(x + y, <x^2 - 2, y^2 - 3>)",
        },
        run: |call| match call.values.len() {
            1 if call.values[0].is::<crate::value::ring::Map>() => super::maps::inverse(call),
            1 => Ok(call.evaluator.inverse(&call.matrix(0)?)?.into()),
            _ => super::quotients::inverse(call),
        },
        ..UNARY
    },
    Builtin {
        usage: "minors(M, k)",
        arity: 2..=2,
        page: Page {
            meaning: "The ideal of the determinants of all k by k submatrices.",
            details: "Its zeros are the points where the rank is less than k. Minors that are zero are left out.",
            example: "ring Q[x,y,z,w]\nminors([[x, y, z], [y, z, w]], 2)",
        },
        run: minors,
        ..UNARY
    },
    Builtin {
        usage: "jacobian(F, [t, u])",
        arity: 1..=2,
        page: Page {
            meaning: "The matrix of partial derivatives, with a row for each polynomial or fraction.",
            details: "It has a column for each variable of the ring, or for each in the list. A variety of codimension c is \
                singular where the minors of size c vanish, if F generates its radical ideal.",
            example: "ring Q[x,y]\nF = [y^2 - x^3 - x^2]\njacobian(F)\nsolve(F, minors(jacobian(F), 1))",
        },
        run: jacobian,
        ..UNARY
    },
    Builtin {
        usage: "vector(LIST)",
        page: Page {
            meaning: "A list of numbers or polynomials that is added entry by entry.",
            details: "It has `+`, `-`, multiples and a matrix's `*`, and will do wherever a list does.",
            example: "ring Q[x,y]\nu = vector([1, x])\n2*u - vector([y, x])",
        },
        run: |call| entries(call, 0).map(|entries| Value::vector(entries.to_vec())),
        ..UNARY
    },
    Builtin {
        usage: "dot(F, G)",
        arity: 2..=2,
        page: Page {
            meaning: "The dot product of two vectors or lists.",
            details: "",
            example: "ring Q[x,y]\ndot([1, x], [y, x])",
        },
        run: |call| call.evaluator.dot(entries(call, 0)?, entries(call, 1)?),
        ..UNARY
    },
    Builtin {
        usage: "cross(TRIPLE, TRIPLE)",
        arity: 2..=2,
        page: Page {
            meaning: "The cross product of two vectors or lists with three entries.",
            details: "",
            example: "cross([1, 0, 0], [0, 1, 0])",
        },
        run: |call| {
            let (a @ [_, _, _], b @ [_, _, _]) = (entries(call, 0)?, entries(call, 1)?) else {
                return Err(Diagnostic::new("a cross product is of two vectors with three entries")
                    .help("in the plane, add a 0 to each"));
            };
            let product = |i: usize, j: usize| call.evaluator.multiply(&a[i % 3], &b[j % 3]);
            let entry = |k: usize| {
                call.evaluator
                    .add_all(vec![(Sign::Plus, product(k + 1, k + 2)?), (Sign::Minus, product(k + 2, k + 1)?)])
            };
            (0..3).map(entry).collect::<Result<_>>().map(Value::vector)
        },
        ..UNARY
    },
];

fn entries<'c>(call: &'c Call, k: usize) -> Result<&'c [Value]> {
    let wanted = "a list of numbers or polynomials";
    Some(call.list(k, wanted)?).filter(|items| items.iter().all(is_scalar)).ok_or_else(|| call.mismatch(k, wanted))
}

fn minors(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let matrix = call.poly_matrix(0)?;
    let k = call.values[1].to_integer("the size of a minor").map_err(|error| error.at(&call.exprs[1].span))?;
    if k.is_negative() {
        return Err(call.fault(1, "the size of a minor cannot be negative", "use a whole number, such as 2"));
    }
    Ok(Ideal::new(ring, matrix.minors(k.to_usize().unwrap_or(usize::MAX), call.cx)?).into())
}

fn jacobian(call: &mut Call) -> Result<Value> {
    let variables = if call.values.len() == 2 { call.variables(1)? } else { (0..call.ring()?.arity()).collect() };
    let fraction = |value: &Value| match value.operand() {
        Some(Operand::Fraction(rational)) => Ok(rational),
        _ => call.evaluator.poly(value).map(Into::into).map_err(|error| error.at(&call.exprs[0].span)),
    };
    let functions: Vec<_> = match (call.values[0].as_list(), call.values[0].get::<Ideal>()) {
        (_, Some(ideal)) => ideal.generators().iter().cloned().map_into().collect(),
        (items, None) => items.unwrap_or(&call.values[..1]).iter().map(fraction).try_collect()?,
    };
    let entry = |i: usize, j: usize| Ok(Value::rational(functions[i].derivative(variables[j], call.cx)?));
    Ok(Matrix::from_fn([functions.len(), variables.len()], entry, call.cx)?.into())
}
