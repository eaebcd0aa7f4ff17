//! The quotient ring: its basis, its arithmetic, and its size in each degree.

use crate::algebra::ideal::{Basis, minimal_polynomial_of_constant};
use crate::algebra::integer;
use crate::algebra::module::{Counting, Degrees};
use crate::algebra::poly::Poly;
use crate::algebra::tower::Scalar;
use crate::algebra::univariate::dense::Dense;
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::value::hilbert_polynomial::HilbertPolynomial;
use crate::value::matrix::Matrix;
use crate::value::series::Series;
use crate::value::{Operand, Recipe, Value};
use std::sync::Arc;

const AFFINE: Options = Options::Named(&[("affine", Reading::Lazy(&["true", "false"]))]);

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "standard(I)",
        page: Page {
            meaning: "The monomials that no leading monomial of the ideal divides, in ascending order.",
            details: "They are a basis of the quotient ring as a vector space. There are `deg(I)` of them if the solutions \
                are finitely many, and otherwise infinitely many.",
            example: "ring Q[x,y]\nstandard(<x^2 - y, y^2 - 1>)",
        },
        run: standard,
        ..UNARY
    },
    Builtin {
        usage: "mulmatrix(f, I)",
        arity: 2..=2,
        page: Page {
            meaning: "The matrix of multiplication by f, modulo a zero-dimensional ideal.",
            details: "Its columns are the images of `standard(I)`. Its eigenvalues are the values of f at the solutions.",
            example: "ring Q[x,y]\nmulmatrix(x, <x^2 - y, y^2 - 2>)",
        },
        run: |call| {
            let f = call.poly(0)?;
            Ok(Matrix::from(&finite_basis(call, 1)?.multiplication_matrix(&f, call.cx)?).into())
        },
        ..UNARY
    },
    Builtin {
        usage: "minpoly(f, I, x)",
        arity: 2..=3,
        page: Page {
            meaning: "The minimal polynomial of f modulo an ideal, or that of a number, written in x.",
            details: "It is the monic m of least degree with m(f) in I. Its roots are the values of f at the solutions. That \
                of a number, `minpoly(sqrt(2), x)`, has its coefficients in Q or GF(p).",
            example: "ring Q[x,y]\nminpoly(x + y, <x^2 - 2, y^2 - 3>, x)\nminpoly(1 + 2^(1/3), x)",
        },
        run: minpoly,
        ..UNARY
    },
    Builtin {
        usage: "hilbert(I, n, affine: true)",
        arity: 1..=2,
        options: AFFINE,
        page: Page {
            meaning: "The Hilbert series, in lowest terms; with n, its coefficient of t^n: the Hilbert function.",
            details: "That is the number of standard monomials of degree n under degrevlex; for a homogeneous ideal, it is \
                the dimension of the quotient in degree n. `affine: true` counts those of degree at most n. Without it, the \
                power of 1 - t is `dim(I)`, and the numerator at t = 1 is `deg(I)`.\nIt takes a module too. The ring's `weights` \
                count if I is homogeneous only under them.",
            example: "ring Q[x,y,z,w]\nI = <xz - y^2, yw - z^2, xw - yz>\nhilbert(I)\n[hilbert(I, n) for n in 0..4]",
        },
        run: hilbert,
        ..UNARY
    },
    Builtin {
        usage: "hilbertpoly(I, affine: true)",
        options: AFFINE,
        page: Page {
            meaning: "The polynomial in s that equals `hilbert(I, s)` for all large s.",
            details: "Its degree is `dim(I) - 1`, and with `affine: true` it is `dim(I)`. In a ring over Q that has a \
                variable s, it is a polynomial like any other.",
            example: "ring Q[x,y,z,w]\nP = hilbertpoly(<xz - y^2, yw - z^2, xw - yz>); P\nring Q[s]; subs(P, s: 100)",
        },
        run: |call| {
            let (counting, recipe) = counting(call)?;
            let coefficients = counting.polynomial(call.cx)?.ok_or_else(|| {
                let message = "under the ring's weights, the Hilbert function has a period, and is no polynomial";
                call.fault(0, message, "`hilbert` gives its series and its values")
            })?;
            Ok(HilbertPolynomial::value(coefficients, recipe))
        },
        ..UNARY
    },
    Builtin {
        usage: "tangentcone(I)",
        page: Page {
            meaning: "The ideal of the lowest forms of all members: the tangent cone at the origin.",
            details: "The lowest forms of the generators may not be enough. Its degree is the multiplicity at the origin. \
                For another point, move that to the origin with `subs`.",
            example: "ring Q[x,y]\ntangentcone(<y^2 - x^3 - x^2>)",
        },
        run: |call| Ok(call.ideal(0)?.tangent_cone(call.cx)?.into()),
        ..UNARY
    },
];

/// That of argument `k`, which must leave finitely many standard monomials.
fn finite_basis(call: &Call, k: usize) -> Result<Arc<Basis>> {
    let basis = call.ideal(k)?.basis(call.cx)?;
    if !basis.is_zero_dimensional() {
        let message = "there are infinitely many standard monomials, since the ideal is not zero-dimensional";
        let help = "`hilbert(I)` counts them by degree, and `lt(I)` says which monomials are not standard";
        return Err(call.fault(k, message, help));
    }
    Ok(basis)
}

fn standard(call: &mut Call) -> Result<Value> {
    let basis = finite_basis(call, 0)?;
    Ok(Value::list(basis.quotient_basis(|_| 200.0, call.cx)?.iter().map(|m| basis.ring().monomial(m))))
}

pub fn inverse(call: &Call) -> Result<Value> {
    let f = call.poly(0)?;
    call.ideal(1)?.inverse(&f, call.cx)?.map(Value::from).ok_or_else(|| {
        let [f, ideal] = [0, 1].map(|k| call.exprs[k].span.quote());
        let help = format!("to see where, write `solve([{f}], ideal({ideal}))`");
        call.fault(0, "this has no inverse modulo the ideal, since it vanishes at a solution", help)
    })
}

fn minpoly(call: &mut Call) -> Result<Value> {
    let x = call.variable(call.values.len() - 1)?;
    let coefficients = match call.values.len() {
        2 => of_number(call)?,
        _ => call.ideal(1)?.minimal_polynomial(&call.poly(0)?, call.cx)?.ok_or_else(|| {
            let message = "this has no minimal polynomial, since it takes infinitely many values at the solutions";
            call.fault(0, message, "every polynomial has one modulo an ideal with `dim(I) == 0`")
        })?,
    };
    Ok(Poly::from_dense(call.ring()?, x, coefficients).monic().into())
}

fn of_number(call: &Call) -> Result<Dense> {
    if let Some(Operand::Irrational(number)) = call.values[0].operand()
        && call.ring()?.field().characteristic().is_zero()
    {
        let exact = number.computable().and_then(|z| z.as_real()).map_or(Ok(None), |real| real.exact(call.cx))?;
        let number = exact.or(number.number().cloned()).ok_or_else(|| {
            call.fault(0, "this number is not known to be algebraic", "`approx` gives more of its digits")
        })?;
        return Ok(number.minimal_polynomial(call.cx)?.iter().map(Scalar::from).collect());
    }
    let constant = Some(call.poly(0)?).filter(|f| f.degree() == 0);
    constant.map_or(Ok(None), |c| minimal_polynomial_of_constant(&c, call.cx))?.ok_or_else(|| {
        call.fault(0, "this is no algebraic number", "for a polynomial modulo an ideal, the form is `minpoly(f, I, x)`")
    })
}

/// What the option `affine` asks for.
fn counting(call: &mut Call) -> Result<(Counting, Recipe)> {
    let is_affine = call.option("affine").map_or(Ok(false), |given| call.evaluator.eval_truth(given.expr))?;
    let (degrees, option) = if is_affine { (Degrees::UpTo, ", affine: true") } else { (Degrees::Exactly, "") };
    Ok((Counting::of(&super::modules::measured(call)?, degrees, call.cx)?, call.recipe(call.ring()?, option)))
}

fn hilbert(call: &mut Call) -> Result<Value> {
    let (counting, recipe) = counting(call)?;
    let Some(degree) = call.values.get(1) else {
        return Ok(Series { series: counting.series(call.cx)?, recipe }.into());
    };
    let s = degree.to_integer("a degree").map_err(|error| {
        error.help("use a whole number; `hilbertpoly(I)` is the formula for all large ones").at(&call.exprs[1].span)
    })?;
    Ok(Value::count(integer::to_big(&counting.function(&integer::from_big(&s), call.cx)?)))
}
