//! What resolutions say about the quotient by an ideal or a module.

use super::modules::{betti_numbers, presented};
use crate::algebra::engine::BettiNumbers;
use crate::algebra::ideal::Ideal;
use crate::algebra::{self, Context, module};
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::syntax::Result;
use crate::value::Value;
use num_traits::{Signed, ToPrimitive};
use std::sync::Arc;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "annihilator(I)",
        page: Page {
            meaning: "The ideal of all polynomials that take the quotient by a module to zero.",
            details: "",
            example: "ring Q[x,y]\nannihilator(module([[x, 0], [0, y]]))",
        },
        run: |call| {
            let span = presented(call, 0)?;
            let free = span.ring();
            let whole = || Ideal::new(free, (1..=free.rank()).map(|position| free.unit_vector(position)).collect());
            Ok(Value::span(if free.positions().is_some() {
                module::annihilator(&span, &whole(), call.cx)?
            } else {
                span
            }))
        },
        ..UNARY
    },
    Builtin {
        usage: "depth(I)",
        page: Page {
            meaning: "The length of a longest regular sequence on the quotient by a homogeneous ideal or module.",
            details: "It is the number of variables less the length of the minimal resolution. The quotient is Cohen–Macaulay \
                if this is its `dim`.",
            example: "ring Q[x,y,z,w]\nI = intersect(<x, y>, <z, w>)\n[depth(I), dim(I)]",
        },
        run: |call| {
            Ok(Value::count(call.ring()?.arity() - of_nonzero(call)?.keys().map(|&(i, _)| i).max().unwrap_or(0)))
        },
        ..UNARY
    },
    Builtin {
        usage: "regularity(I)",
        page: Page {
            meaning: "The last row of the Betti table of the quotient by a homogeneous ideal or module.",
            details: "That of the ideal itself is one more.",
            example: "ring Q[x,y]\nregularity(<x^2, y^3>)",
        },
        run: |call| Ok(Value::count(of_nonzero(call)?.keys().map(|&(i, j)| j - i as u64).max().unwrap_or(0))),
        ..UNARY
    },
    Builtin {
        usage: "hom(I, J)",
        arity: 1..=2,
        page: Page {
            meaning: "A module whose quotient is that of all maps from the quotient by I to the quotient by J.",
            details: "Each of I and J is an ideal or a module. Without J, the maps go to the ring.",
            example: "ring Q[x,y]\nH = hom(<x^2, y>, <x^3, y^2>); H\ndeg(H)",
        },
        run: |call| derived(call, 0, 0, module::ext),
        ..UNARY
    },
    Builtin {
        usage: "ext(k, I, J)",
        arity: 2..=3,
        page: Page {
            meaning: "A module whose quotient is the k-th Ext of the quotients by I and J.",
            details: "The arguments are those of `hom`, which is the case k = 0. The quotient by `module([[1]])` is zero.",
            example: "ring Q[x,y,z,w]\nI = intersect(<x, y>, <z, w>)\n[dim(ext(k, I)) for k in 0..4]",
        },
        run: |call| derived(call, step(call)?, 1, module::ext),
        ..UNARY
    },
    Builtin {
        usage: "tor(k, I, J)",
        arity: 2..=3,
        page: Page {
            meaning: "A module whose quotient is the k-th Tor of the quotients by I and J.",
            details: "For k = 0 that is their tensor product. The arguments are those of `hom`.",
            example: "ring Q[x,y]\n[deg(tor(k, <x^2, y>, <x, y^3>)) for k in 0..2]",
        },
        run: |call| derived(call, step(call)?, 1, module::tor),
        ..UNARY
    },
];

fn of_nonzero(call: &Call) -> Result<Arc<BettiNumbers>> {
    Some(betti_numbers(call, &presented(call, 0)?)?).filter(|numbers| !numbers.is_empty()).ok_or_else(|| {
        call.fault(0, format!("the quotient by this is zero, and has no {}", call.name()), "its `dim` is -1")
    })
}

fn step(call: &Call) -> Result<usize> {
    let k = call.placed(0, call.values[0].to_integer("a step"))?;
    if k.is_negative() {
        return Err(call.fault(0, "a step is not negative", "they are counted from 0"));
    }
    Ok(k.to_usize().unwrap_or(usize::MAX))
}

fn derived(
    call: &Call,
    k: usize,
    first: usize,
    functor: fn(usize, &Ideal, &Ideal, &Context) -> algebra::Result<Ideal>,
) -> Result<Value> {
    let second = if call.values.len() > first + 1 { presented(call, first + 1)? } else { call.ring()?.zero_ideal() };
    Ok(Value::span(functor(k, &presented(call, first)?, &second, call.cx)?))
}
