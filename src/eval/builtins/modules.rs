//! Modules, syzygies and resolutions.

use crate::algebra::engine::BettiNumbers;
use crate::algebra::ideal::{Ideal, syzygies};
use crate::algebra::module;
use crate::algebra::poly::{Poly, Precedence};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::{Call, Given};
use crate::eval::vectors::{BY, length_of_vectors};
use crate::notation::plain;
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::betti::BettiTable;
use crate::value::resolution::Resolution;
use crate::value::ring::Map;
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// An error shows so many terms of a polynomial.
const TERMS_SHOWN: usize = 30;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "module(M, by: position)",
        options: Options::Named(&[BY, ("rank", Reading::Value)]),
        page: Page {
            meaning: "The submodule that a list of vectors generates, or the columns of a matrix.",
            details: "A vector is a list of polynomials. Its terms are compared by monomial and then by position, the \
                earlier being larger; with `by: position`, by position first. `rank: 2` gives the length where there is no \
                vector.\n`gb`, `reduce`, `divide`, `spoly`, `lt`, `in`, `==`, `<=`, `+`, `intersect`, `quotient`, `saturate`, \
                `lift`, `syz` and `gens` work as for ideals, and take a list of vectors too.",
            example: "ring Q[x,y] deglex\nM = module([[x, y], [y, 0]])\ngb(M)\n[[0, y^2] in M, reduce([x^2, 1], M)]",
        },
        run: generated,
        ..UNARY
    },
    Builtin {
        usage: "lift(f, F)",
        arity: 2..=2,
        page: Page {
            meaning: "Cofactors h with f = h1*F1 + h2*F2 + …, for a member of the ideal or the module, or for each in a list.",
            details: "They are a proof of membership that anyone can check by multiplying out. `lift(1, F)` proves that there \
                are no solutions.",
            example: "ring Q[x,y]\nlift(x - y, [xy - 1, y^2 - 1])",
        },
        run: lift,
        ..UNARY
    },
    Builtin {
        usage: "syz(F)",
        page: Page {
            meaning: "Generators of the syzygies of polynomials or vectors: the lists h with h1*F1 + h2*F2 + … = 0.",
            details: "Every syzygy is a combination of these, with polynomial coefficients; `mingens` drops those that are \
                superfluous. For a list of terms they are the multipliers of the S-polynomials, pair by pair.",
            example: "ring Q[x,y]\nsyz([x^2, xy, y^2])\nsyz([x^2 - 1, xy - y])",
        },
        run: |call| {
            let space = call.space()?;
            Ok(Value::list(syzygies(&space, &call.members(0, &space)?, call.cx)?.into_iter().map(Value::list)))
        },
        ..UNARY
    },
    Builtin {
        usage: "kernel(M)",
        page: Page {
            meaning: "The module of all vectors v with M*v = 0.",
            details: "These are the syzygies of the columns. If they are homogeneous, the generators are the fewest.",
            example: "ring Q[x,y,z,w]\nkernel([[x, y, z], [y, z, w]])",
        },
        run: |call| match call.values[0].is::<Map>() {
            true => super::maps::kernel(call),
            false => Ok(Value::span(module::kernel(&call.poly_matrix(0)?, call.cx)?)),
        },
        ..UNARY
    },
    Builtin {
        usage: "mingens(I)",
        page: Page {
            meaning: "Generators of an ideal or a module of which none can be dropped.",
            details: "They are chosen among the given ones. For a homogeneous ideal or module they are the fewest possible; \
                another may have a shorter list of other generators.",
            example: "ring Q[x,y]\nmingens([x^2, xy, x^2 + xy, x^3 + y^3])\nmingens(syz([x^2, xy, y^2]))",
        },
        run: |call| {
            let span = presented(call, 0)?;
            Ok(Value::members_of(span.ring(), &module::minimal_generators(&span, call.cx)?))
        },
        ..UNARY
    },
    Builtin {
        usage: "resolution(I, length: 3)",
        options: Options::Named(&[("length", Reading::Value)]),
        page: Page {
            meaning: "A free resolution of the quotient by an ideal or a module.",
            details: "The columns of its first map generate I, and those of each further map the kernel of the one before. \
                `[k]` is a map as a matrix, and `len` counts them: they are at most as many as the variables. If I is \
                homogeneous the resolution is minimal, so no entry is a constant other than 0.",
            example: "ring Q[x,y,z,w]\nC = resolution(minors([[x, y, z], [y, z, w]], 2))\nC\nC[2]\nC[1]*C[2] == 0",
        },
        run: resolution,
        ..UNARY
    },
    Builtin {
        usage: "betti(I, i, j)",
        arity: 1..=3,
        page: Page {
            meaning: "The Betti table of the quotient by a homogeneous ideal or module, or one of its numbers.",
            details: "`betti(I, i, j)` counts the generators of degree j at step i of the minimal resolution. The table has \
                it in column i and row j - i. It takes far less work than `resolution`. The ring's `weights` count if I is \
                homogeneous only under them.",
            example: "ring Q[x,y,z,w]\nI = minors([[x, y, z], [y, z, w]], 2)\nbetti(I)\nbetti(I, 2, 3)",
        },
        run: betti,
        ..UNARY
    },
];

pub fn length_of(given: &Given) -> Result<usize> {
    let length = given.value.to_integer("a length").map_err(|error| error.at(&given.expr.span))?.to_usize();
    length.ok_or_else(|| given.fault("a length is a number of steps", "for example `length: 3`"))
}

fn resolution(call: &mut Call) -> Result<Value> {
    let whole = Value::from(Resolution::of(presented(call, 0)?, call.cx)?);
    let (Some(length), Some(matrices)) = (call.option("length"), whole.elements()) else { return Ok(whole.clone()) };
    Ok(Value::list((0..length_of(&length)?).map_while(matrices.get)))
}

fn generated(call: &mut Call) -> Result<Value> {
    let mut length = length_of_vectors(&call.values[0]);
    let mut precedence = Precedence::Monomial;
    if let Some(matrix) = call.values[0].as_matrix() {
        length = Some(matrix.shape()[0]);
        call.values[0] = Value::list(matrix.transposed().rows().map(|column| Value::list(column.to_vec())));
    } else if let Some(positions) = call.values[0].as_module().and_then(|module| module.ring().positions()) {
        length = Some(positions.rank);
        precedence = positions.precedence;
    } else if let Some(ideal) = call.values[0].as_span() {
        length = Some(1);
        call.values[0] = Value::list(ideal.generators().iter().map(|f| Value::list([f.clone()])));
    }
    if let Some(given) = call.option("rank") {
        let rank = given.value.to_integer("a rank").map_err(|error| error.at(&given.expr.span))?;
        length = Some(
            rank.to_usize().ok_or_else(|| given.fault("this rank is out of range", "use a small number, such as 2"))?,
        );
    }
    let rank = length.ok_or_else(|| match call.values[0].as_list() {
        Some([]) => call.fault(0, "an empty list does not say how long the vectors are", "write `module([], rank: 2)`"),
        Some(_) => {
            let help = format!("for the module of one vector, write `module([{}])`", call.exprs[0].span.quote());
            call.fault(0, "`module` needs a list of vectors, each of which is a list", help)
        }
        None => call.mismatch(0, "a list of vectors"),
    })?;
    let free = call.evaluator.free_module(rank, call.precedence().unwrap_or(precedence))?;
    Ok(Value::span(call.span(0, &free)?))
}

/// The ideal or the module in argument `k`.
pub fn presented(call: &Call, k: usize) -> Result<Ideal> {
    if call.values[k].as_matrix().is_some_and(|matrix| matrix.shape()[0] > 1) {
        let typed = call.exprs[k].span.quote();
        let help = format!("write `module({typed})` for its columns, or `ideal({typed})` for its entries");
        return Err(call.fault(k, format!("`{}` needs an ideal or a module, but this is a matrix", call.name()), help));
    }
    call.span(k, &call.evaluator.free_module_of(&call.values[k..=k])?.map_or_else(|| call.ring().cloned(), Ok)?)
}

/// The same, but a matrix stands for the ideal of its entries.
pub fn measured(call: &Call) -> Result<Ideal> {
    if call.values[0].as_matrix().is_some() { call.ideal(0) } else { presented(call, 0) }
}

pub fn betti_numbers(call: &Call, span: &Ideal) -> Result<Arc<BettiNumbers>> {
    module::betti_numbers(span, call.cx)?.ok_or_else(|| inhomogeneous(call, span))
}

fn lift(call: &mut Call) -> Result<Value> {
    let space = call.space()?;
    let is_one = match space.positions() {
        Some(_) => call.values[0].as_list().is_some_and(|items| items.first().is_some_and(Value::is_polynomial)),
        None => call.values[0].is_polynomial(),
    };
    let members = if is_one { vec![call.member(0, &space)?] } else { call.members(0, &space)? };
    let span = call.span(1, &space)?;
    let [noun, whole] = if space.positions().is_some() { ["vector", "module"] } else { ["polynomial", "ideal"] };
    for (place, f) in members.iter().enumerate().filter(|(_, f)| !span.generators().contains(f)) {
        let basis = span.any_basis(call.cx)?;
        if !basis.normal_form(&f.reordered(basis.ring()), call.cx)?.is_zero() {
            let which = if is_one { format!("this {noun}") } else { format!("element {}", place + 1) };
            let remainder = span.basis(call.cx)?.normal_form(f, call.cx)?;
            let message = format!("{which} is not in the {whole}: its normal form is {}", abridged(&remainder));
            let help = match space.positions() {
                Some(_) => "only a member has cofactors; `in` tells whether a vector is one",
                None => "only a member has cofactors; `f - reduce(f, ideal(F))` is always one",
            };
            return Err(call.fault(0, message, help));
        }
    }
    let mut all = call.evaluator.operate_in(&space, |operations| operations.lift(&members, &span))?;
    Ok(if is_one { Value::list(all.remove(0)) } else { Value::list(all.into_iter().map(Value::list)) })
}

fn abridged(f: &Poly) -> String {
    let shown = Poly::from_sorted(f.ring(), f.terms().iter().take(TERMS_SHOWN).cloned().collect());
    let more = if shown == *f { "" } else { " + ..." };
    Value::member(shown).plain() + more
}

fn betti(call: &mut Call) -> Result<Value> {
    if call.values.len() == 2 {
        return Err(Diagnostic::new("`betti` takes 1 or 3 arguments, but is given 2")
            .help("the form is `betti(I, i, j)`, for step i and degree j; with I alone it gives the table"));
    }
    let index = |k: usize| call.placed(k, call.values[k].to_integer(if k == 1 { "a step" } else { "a degree" }));
    let place: Vec<_> = (1..call.values.len()).map(index).try_collect()?;
    let span = match call.values[0].get::<Resolution>() {
        Some(resolution) => resolution.source.clone(),
        None => presented(call, 0)?,
    };
    let numbers = betti_numbers(call, &span)?;
    let [i, j] = &place[..] else { return Ok(BettiTable { numbers, recipe: call.recipe(call.ring()?, "") }.into()) };
    Ok(Value::count(i.to_usize().zip(j.to_u64()).and_then(|place| numbers.get(&place)).copied().unwrap_or(0)))
}

fn inhomogeneous(call: &Call, span: &Ideal) -> Diagnostic {
    if span.ring().positions().is_some() {
        let message = "this module is not homogeneous, whatever degrees its positions have, so it has no Betti numbers";
        return call.fault(0, message, "`resolution` takes any module");
    }
    let degrees =
        |f: &Poly| f.monomials().map(|m| m.degree()).minmax().into_option().filter(|(least, most)| least < most);
    let witness = span.generators().iter().find_map(|f| {
        let (least, most) = degrees(f)?;
        let name = Some(plain(f)).filter(|text| text.len() <= 60).unwrap_or_else(|| "a generator".into());
        Some(format!(": {name} has terms of degrees {most} and {least}"))
    });
    let message =
        format!("only a homogeneous ideal has Betti numbers, and this one is not{}", witness.unwrap_or_default());
    call.fault(
        0,
        message,
        "`resolution` takes any ideal, and `homogenize` makes one homogeneous with a further variable",
    )
}
