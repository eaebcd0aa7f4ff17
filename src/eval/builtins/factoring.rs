//! Factors, common factors and square roots.

use crate::algebra::extension::{self, Quadratic};
use crate::algebra::gcd::resultant;
use crate::algebra::poly::Poly;
use crate::algebra::textbook;
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::eval::spelling::ring_with_root;
use crate::eval::square_root::square_root;
use crate::narration;
use crate::notation::plain;
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::factors::Factors;
use crate::value::number::Number;
use itertools::Itertools;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "factor(f)",
        page: Page {
            meaning: "A polynomial as a product of irreducible ones.",
            details: "The factors depend on the field. The result prints as a product, and in any calculation is f itself; \
                `len` counts its distinct factors, and `[k]` takes one.",
            example: "ring Q[x,y]\nfactor(2x^5 - 2xy^4)\nring GF(5)[x,y]\nfactor(x^2 + y^2)",
        },
        run: |call| Ok(Factors::of(&call.poly(0)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "gcd(f, g, ...)",
        arity: 1..=usize::MAX,
        page: Page {
            meaning: "The monic greatest common divisor of some polynomials, or of a list.",
            details: "In one variable it generates the same ideal as they do. In several it is the part of their zeros that \
                is a hypersurface, and need not be a combination of them. In one variable, `trace` shows Euclid's algorithm.",
            example: "ring Q[x,y]\ngcd(x^2 - y^2, x^3 - y^3)",
        },
        run: gcd,
        ..UNARY
    },
    Builtin {
        usage: "lcm(f, g, ...)",
        arity: 1..=usize::MAX,
        page: Page {
            meaning: "The monic least common multiple of some polynomials, or of a list.",
            details: "It generates the intersection of their ideals.",
            example: "ring Q[x,y]\nlcm(x^2y, xy^3 + xy)",
        },
        run: lcm,
        ..UNARY
    },
    Builtin {
        usage: "resultant(f, g, x)",
        arity: 3..=3,
        page: Page {
            meaning: "The determinant of the Sylvester matrix of f and g, as polynomials in x.",
            details: "It is free of x, and lies in the ideal of f and g. It vanishes where they have a common root, or where \
                both leading coefficients vanish.",
            example: "ring Q[x,b,c]\nf = x^2 + b*x + c\nresultant(f, diff(f, x), x)",
        },
        run: |call| Ok(resultant(&call.poly(0)?, &call.poly(1)?, call.variable(2)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "sqrt(n)",
        page: Page {
            meaning: "A square root in the field.",
            details: "Where square roots are adjoined to Q, it has a positive real part, or is a positive multiple of `sqrt(-1)`. In \
                other fields it is the one that prints without a sign.",
            example: "ring Q(sqrt(2), sqrt(3))[x]\n[sqrt(8), 1/(sqrt(3) - sqrt(2)), sqrt(9/4)]",
        },
        run: sqrt,
        ..UNARY
    },
];

fn gcd(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let polys = textbook::without_zeros(&all_polys(call)?);
    if call.evaluator.is_watched() {
        if polys.iter().flat_map(Poly::support).all_equal() {
            call.cx.assume_nonzero(&extension::denominators(&polys));
            return Ok(call.evaluator.watch(|stage| narration::euclid::gcd(&polys, stage))?.into());
        }
        call.evaluator.watch(narration::euclid::explain_absence)?;
    }
    Ok(polys.iter().try_fold(ring.zero(), |so_far, f| extension::gcd(&so_far, f, call.cx))?.into())
}

fn lcm(call: &mut Call) -> Result<Value> {
    let one = call.ring()?.one();
    Ok(all_polys(call)?.iter().try_fold(one, |so_far, f| extension::lcm(&so_far, f, call.cx))?.into())
}

/// Those of all the arguments.
fn all_polys(call: &mut Call) -> Result<Vec<Poly>> {
    let polys = (0..call.values.len()).map(|k| call.polys(k)).collect::<Result<Vec<_>>>()?.concat();
    if call.values.iter().all(Value::is::<Number>) {
        call.evaluator.note("numbers count as constant polynomials here, and the answer is made monic")?;
    }
    Ok(polys)
}

fn sqrt(call: &mut Call) -> Result<Value> {
    let rational = call.values[0].as_rational().map(|square| Quadratic::square_root(&square));
    let ring = call.evaluator.scope.ring();
    if let Some(Quadratic { a, b, .. }) = &rational
        && call.values[0].is::<Number>()
        && b.is_zero()
    {
        return Ok(Number(a.clone()).into());
    }
    let mut root = rational.map(|root| format!("sqrt({})", root.d));
    if let Some(ring) = ring {
        let f = call.poly(0)?;
        let help = "use a new variable `s`, and the equation `s^2 = …`";
        let square = f
            .as_constant()
            .ok_or_else(|| Diagnostic::new("the square root of a polynomial is not a polynomial").help(help))?;
        if let Some(root) = square_root(ring, &square, call.cx)? {
            return Ok(ring.constant(root).into());
        } else if square.has_parameters() {
            return Err(Diagnostic::new(format!("{} is not a square in {}", plain(&f), ring.field().name())).help(help));
        }
        let name = ring.fresh_names("s", 1).remove(0);
        root.get_or_insert(if square.is_compound() {
            format!("{name}: {name}^2 - ({})", plain(&f))
        } else {
            format!("sqrt({})", plain(&f))
        });
    }
    let root = root.ok_or_else(|| call.mismatch(0, "a number"))?;
    let field = ring.map_or("Q".into(), |ring| ring.field().name());
    Err(Diagnostic::new(format!("this square root is not in {field}"))
        .help(format!("adjoin it: `{}`", ring_with_root(ring, &root))))
}
