//! Rounding, and functions of whole numbers.

use super::solutions::digits;
use crate::algebra::integer::{self, Int};
use crate::algebra::solve::computable::Computable;
use crate::algebra::tower::Scalar;
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::syntax::ast::Sign;
use crate::value::Value;
use crate::value::approximation::Approximation;
use crate::value::number::Number;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "approx(value, digits: 10)",
        options: Options::Named(&[("digits", Reading::Value)]),
        page: Page {
            meaning: "Shows every number in a value that is not an integer as a decimal.",
            details: "Each digit is right. In a calculation, the result is still the exact value.",
            example: "approx([1/3, sqrt(2), 7], digits: 5)",
        },
        run: |call| Approximation::of(&call.values[0], digits(call)?, call.cx),
        ..UNARY
    },
    Builtin {
        usage: "floor(NUMBER)",
        page: Page {
            meaning: "The largest integer that is at most a real number.",
            details: "",
            example: "floor(-sqrt(2))",
        },
        run: |call| Ok(Value::count(floor(call, &call.values[0])?.0)),
        ..UNARY
    },
    Builtin {
        usage: "ceil(NUMBER)",
        page: Page { meaning: "The least integer that is at least a real number.", details: "", example: "ceil(7/2)" },
        run: |call| floor(call, &call.values[0]).map(|(below, is_exact)| Value::count(below + u8::from(!is_exact))),
        ..UNARY
    },
    Builtin {
        usage: "round(NUMBER)",
        page: Page {
            meaning: "The integer nearest to a real number.",
            details: "A tie goes to the even one.",
            example: "[round(5/2), round(7/2)]",
        },
        run: |call| {
            let half = call.evaluator.divide(&Value::count(1), &Value::count(2))?;
            let raised = call.evaluator.add_all(vec![(Sign::Plus, call.values[0].clone()), (Sign::Plus, half)])?;
            let (nearest, is_tie) = floor(call, &raised)?;
            Ok(Value::count(&nearest - u8::from(is_tie && nearest.is_odd())))
        },
        ..UNARY
    },
    Builtin {
        usage: "mod(k, n)",
        arity: 2..=2,
        page: Page {
            meaning: "The remainder of an integer, from 0 to n - 1.",
            details: "`reduce` gives that of a polynomial.",
            example: "mod(-7, 3)",
        },
        run: |call| {
            let whole = |k| whole(call, k).map_err(|error| error.help("`reduce` gives the remainder of a polynomial"));
            match [whole(0)?, whole(1)?] {
                [k, n] if n.is_positive() => Ok(Value::count(k.mod_floor(&n))),
                _ => Err(call.fault(1, "a modulus is positive", "use a whole number from 1")),
            }
        },
        ..UNARY
    },
    Builtin {
        usage: "binomial(n, k)",
        arity: 2..=2,
        page: Page {
            meaning: "The binomial coefficient.",
            details: "It is 0 for a negative k, and n may be negative.",
            example: "binomial(10, 3)",
        },
        run: |call| {
            let [n, k] = [whole(call, 0)?, whole(call, 1)?];
            let k = if n.is_negative() { k } else { k.clone().min(&n - k) };
            if k.is_negative() {
                return Ok(Value::count(0));
            }
            Ok(Number((falling(&n, &k, call)? / falling(&k, &k, call)?).into()).into())
        },
        ..UNARY
    },
    Builtin {
        usage: "factorial(n)",
        page: Page { meaning: "The product of the numbers from 1 to n.", details: "", example: "factorial(20)" },
        run: |call| match whole(call, 0)? {
            n if n.is_negative() => {
                Err(call.fault(0, "a negative number has no factorial", "use a whole number from 0"))
            }
            n => Ok(Number(falling(&n, &n, call)?.into()).into()),
        },
        ..UNARY
    },
];

fn whole(call: &Call, k: usize) -> Result<BigInt> {
    call.placed(k, call.values[k].to_integer(&format!("an argument of `{}`", call.name())))
}

/// `n*(n - 1)*…`, with so many factors.
fn falling(n: &BigInt, count: &BigInt, call: &Call) -> Result<Int> {
    let count = count.to_u64().unwrap_or(u64::MAX);
    call.cx.afford(count as f64 * (n.bits() + 8) as f64, "number")?;
    let n = integer::from_big(n);
    let times = |a: Result<Int>, b: Result<Int>| Ok(call.cx.check().map(|()| a)?? * b?);
    (0..count).map(|k| Ok(&n - k)).tree_reduce(times).unwrap_or(Ok(Int::ONE))
}

/// With whether the number is that integer.
fn floor(call: &Call, value: &Value) -> Result<(BigInt, bool)> {
    let whole = |q: &Scalar| q.big_rational().floor().to_integer();
    if let Some(q) = value.as_rational() {
        return Ok((whole(&q), q.to_integer().is_some()));
    }
    let number = value.as_complex(call.cx)?.and_then(|z| z.as_real().cloned());
    let number = number.ok_or_else(|| call.mismatch(0, "a real number"))?;
    let below = number.floor(call.cx)?;
    Ok((integer::to_big(&below), number.compare(&Computable::rational((&below).into()), call.cx)?.is_eq()))
}
