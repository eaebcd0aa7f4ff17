//! The elementary functions, and the parts of a complex number.

use crate::algebra::solve::computable::{Complex, Computable};
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::system::Function;
use crate::value::{Operand, Value};

const ANGLES: &str = "An angle is in radians, and `30°` is the number `pi/6`. In a system the argument is a sum of whole \
    multiples of unknown angles, and of a number.";

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "sin(x)",
        page: Page {
            meaning: "The sine of an angle.",
            details: ANGLES,
            example: "[sin(30°), sin(1)]\nsolve(2sin(t) = 1)",
        },
        run: |call| apply(call, Function::Sin),
        ..UNARY
    },
    Builtin {
        usage: "cos(x)",
        page: Page {
            meaning: "The cosine of an angle.",
            details: ANGLES,
            example: "ring Q[t]\n[cos(p[t]) for p in solve(2sin(t) = 1)]",
        },
        run: |call| apply(call, Function::Cos),
        ..UNARY
    },
    Builtin {
        usage: "tan(x)",
        page: Page {
            meaning: "The tangent of an angle.",
            details: ANGLES,
            example: "ring Q[t]\nsolve(tan(t) = 1, 0 < t < 360°, degrees: true)",
        },
        run: |call| apply(call, Function::Tan),
        ..UNARY
    },
    Builtin {
        usage: "exp(NUMBER)",
        page: Page { meaning: "The exponential of a number.", details: "", example: "[exp(1), exp(pi*sqrt(-1))]" },
        run: |call| call.evaluator.complex(number(call, 0)?.exp(call.cx)?),
        ..UNARY
    },
    Builtin {
        usage: "log(NUMBER, NUMBER)",
        aliases: &["ln"],
        arity: 1..=2,
        page: Page {
            meaning: "The natural logarithm of a positive number, or that to the base in the second argument.",
            details: "",
            example: "[log(2), log(8, 2)]",
        },
        run: |call| match call.values.len() {
            1 => real_value(call, log(call, 0)?),
            _ => real_value(call, log(call, 0)?.div(&log(call, 1)?, call.cx)?),
        },
        ..UNARY
    },
    Builtin {
        usage: "abs(f)",
        page: Page {
            meaning: "The absolute value of a number, or in a system that of an expression.",
            details: "Only real points count in a system that has it.",
            example: "ring Q[x]\nsolve(abs(x - 1) = 2x + 4)",
        },
        run: |call| apply(call, Function::Abs),
        ..UNARY
    },
    Builtin {
        usage: "atan2(NUMBER, NUMBER)",
        arity: 2..=2,
        page: Page {
            meaning: "The angle in (-π, π] of the point whose y is the first argument, and whose x is the second.",
            details: "",
            example: "atan2(1, -1)/pi",
        },
        run: |call| direction(call, Complex { im: real(call, 0)?, re: real(call, 1)? }),
        ..UNARY
    },
    Builtin {
        usage: "asin(NUMBER)",
        aliases: &["arcsin"],
        page: Page {
            meaning: "The angle from -π/2 to π/2 with this sine.", details: "", example: "asin(1/2)*180/pi"
        },
        run: |call| on_circle(call).and_then(|[sin, cos]| real_value(call, Computable::angle(&cos, &sin, call.cx)?)),
        ..UNARY
    },
    Builtin {
        usage: "acos(NUMBER)",
        aliases: &["arccos"],
        page: Page { meaning: "The angle from 0 to π with this cosine.", details: "", example: "acos(1/3)" },
        run: |call| on_circle(call).and_then(|[cos, sin]| real_value(call, Computable::angle(&cos, &sin, call.cx)?)),
        ..UNARY
    },
    Builtin {
        usage: "atan(NUMBER)",
        aliases: &["arctan"],
        page: Page {
            meaning: "The angle between -π/2 and π/2 with this tangent.",
            details: "",
            example: "4*atan(1) == pi",
        },
        run: |call| direction(call, Complex { re: Computable::integer(1), im: real(call, 0)? }),
        ..UNARY
    },
    Builtin {
        usage: "log10(NUMBER)",
        page: Page {
            meaning: "The logarithm of a positive number to the base 10.",
            details: "",
            example: "log10(0.001)",
        },
        run: |call| {
            let of_ten = Computable::integer(10).log(call.cx)?.expect("10 is positive");
            real_value(call, log(call, 0)?.div(&of_ten, call.cx)?)
        },
        ..UNARY
    },
    Builtin {
        usage: "re(NUMBER)",
        page: Page {
            meaning: "The real part of a number.",
            details: "",
            example: "[re(p[1]) for p in solve(x^3 = 1)]",
        },
        run: |call| real_value(call, number(call, 0)?.re),
        ..UNARY
    },
    Builtin {
        usage: "im(NUMBER)",
        page: Page { meaning: "The imaginary part of a number.", details: "", example: "im(1 + sqrt(-4))" },
        run: |call| real_value(call, number(call, 0)?.im),
        ..UNARY
    },
    Builtin {
        usage: "conj(NUMBER)",
        page: Page { meaning: "The complex conjugate of a number.", details: "", example: "conj(1 + sqrt(-4))" },
        run: |call| match call.values[0].operand().map_or(Ok(None), |operand| operand.as_algebraic(call.cx))? {
            Some(number) => call.evaluator.algebraic(number.conjugate(call.cx)?),
            None => call.evaluator.complex(number(call, 0)?.conjugate()),
        },
        ..UNARY
    },
    Builtin {
        usage: "arg(NUMBER)",
        page: Page {
            meaning: "The angle in (-π, π] of a number that is not zero.",
            details: "",
            example: "arg(sqrt(-1))/pi",
        },
        run: |call| direction(call, number(call, 0)?),
        ..UNARY
    },
];

fn apply(call: &mut Call, function: Function) -> Result<Value> {
    call.evaluator.apply_function(function, &call.values[0])
}

fn number(call: &Call, k: usize) -> Result<Complex> {
    call.values[k].as_complex(call.cx)?.ok_or_else(|| match call.values[k].operand() {
        Some(Operand::Poly(_) | Operand::Fraction(_) | Operand::Expression(..))
            if call.ring().is_ok_and(|ring| ring.field().characteristic().is_zero()) =>
        {
            call.fault(
                k,
                format!("`{}` of an unknown is not algebraic: no polynomial ties its value to its argument", call.name()),
                "if the argument occurs nowhere else, give the value a variable of its own; roots, `abs`, `sin`, `cos` and `tan` can stand in a system",
            )
        }
        _ => call.mismatch(k, "a complex number"),
    })
}

fn real(call: &Call, k: usize) -> Result<Computable> {
    number(call, k)?.as_real().cloned().ok_or_else(|| {
        call.fault(k, format!("`{}` needs a real number, and this is not", call.name()), "take its `re`, `im` or `abs`")
    })
}

fn real_value(call: &Call, number: Computable) -> Result<Value> {
    call.evaluator.complex(number.into())
}

fn log(call: &Call, k: usize) -> Result<Computable> {
    real(call, k)?
        .log(call.cx)?
        .ok_or_else(|| call.fault(k, "only a positive number has a logarithm", "take its `abs`"))
}

/// The argument, and the other coordinate of a point of the unit circle that has it.
fn on_circle(call: &Call) -> Result<[Computable; 2]> {
    let given = real(call, 0)?;
    let other = given.complement(call.cx)?;
    Ok([given, other.ok_or_else(|| call.fault(0, "no angle has such a sine or cosine", "they lie from -1 to 1"))?])
}

fn direction(call: &Call, z: Complex) -> Result<Value> {
    if z.is_zero(call.cx)? {
        return Err(call.fault(0, "the origin has no angle", "leave that point out"));
    }
    real_value(call, Computable::direction(&z.re, &z.im, call.cx)?)
}
