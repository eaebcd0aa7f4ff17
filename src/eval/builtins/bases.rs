//! Gröbner bases.

use super::{Builtin, Call, Page, Result, Setting, UNARY, Value};
use crate::algebra::ideal::families;
use crate::algebra::poly::Poly;
use crate::algebra::textbook::{self, Algorithm, Selection, Step, Task};
use crate::algebra::{self, Context, engine};
use crate::syntax::Diagnostic;
use crate::syntax::ast::ExprKind;
use num_traits::ToPrimitive;

const ALGORITHM: Setting = Setting { name: "algorithm", words: &Algorithm::NAMES };
const SELECT: Setting = Setting { name: "select", words: &Selection::NAMES };

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "gb(I, algorithm: criteria, select: normal, certify: true)",
        options: &[ALGORITHM, SELECT, Setting { name: "certify", words: &["true", "false"] }],
        page: Page {
            meaning: "The reduced Gröbner basis of an ideal or a list, in the current order.",
            details: "It generates the same ideal, and its leading terms divide that of every member, so division by it \
                decides membership. Each ideal has exactly one for each order. With `algorithm:` or `select:`, or under \
                `trace`, it is found the textbook way; see `help algorithms`. A large \
                basis is found with random choices, and is wrong with a tiny probability; `certify: true` proves it.",
            example: "ring Q[x,y] lex\ngb(<x^2 + y^2 = 1, x = y>)",
        },
        run: gb,
        ..UNARY
    },
    Builtin {
        usage: "buchberger(F, algorithm: pairs, select: first)",
        options: &[ALGORITHM, SELECT],
        page: Page {
            meaning: "A Gröbner basis as Buchberger's algorithm leaves it.",
            details: "The algorithm divides the S-polynomial of each pair by the list, and appends each non-zero \
                remainder. The result is F without zeros, then the remainders, unscaled, as a calculation by hand gives \
                them. See `help algorithms`.",
            example: "ring Q[x,y] deglex\nbuchberger([x^3 - 2xy, x^2y - 2y^2 + x])",
        },
        run: |call| {
            let (algorithm, selection) = strategy(call, Algorithm::Pairs, Selection::First)?;
            let (generators, cx) = (call.polys(0)?, call.cx);
            let basis = call
                .evaluator
                .watch(|observer| textbook::buchberger(&generators, algorithm, selection.clone(), observer, cx))?;
            call.evaluator.assume_leading_terms(&basis);
            Ok(Value::list(basis))
        },
        ..UNARY
    },
    Builtin {
        usage: "isgb(G)",
        page: Page {
            meaning: "Whether a list is a Gröbner basis of the ideal that it generates.",
            details: "By Buchberger's criterion it is, exactly when every S-polynomial leaves the remainder zero on \
                division by the list. `trace isgb(G)` shows the pair that fails.",
            example: "ring Q[x,y,z] lex\nisgb([y - x^2, z - x^3])\nring Q[z,y,x] lex\nisgb([y - x^2, z - x^3])",
        },
        run: |call| {
            let (basis, cx) = (textbook::without_zeros(&call.polys(0)?), call.cx);
            call.evaluator.assume_leading_terms(&basis);
            if !call.evaluator.is_watched() {
                let is_basis = engine::is_groebner_basis(call.ring()?, &basis, cx)?;
                // Over parameters a no has a further condition, which the textbook's run finds.
                if is_basis || call.ring()?.field().kind() != algebra::field::Kind::Parametric {
                    return Ok(is_basis.into());
                }
            }
            Ok(call.evaluator.watch(|observer| textbook::is_groebner_basis(&basis, observer, cx))?.into())
        },
        ..UNARY
    },
    Builtin {
        usage: "isminimal(G)",
        page: Page {
            meaning: "Whether a list is a minimal Gröbner basis.",
            details: "That is a monic Gröbner basis in which no leading monomial divides another. All minimal bases of an \
                ideal have the same leading monomials.",
            example: "ring Q[x,y] lex\n[isminimal([x + y, y]), isminimal([x, y, xy])]",
        },
        run: |call| is_basis_that(call, textbook::is_minimal),
        ..UNARY
    },
    Builtin {
        usage: "isreduced(G)",
        page: Page {
            meaning: "Whether a list is the reduced Gröbner basis.",
            details: "That is a monic Gröbner basis in which no leading monomial divides any term of another element.",
            example: "ring Q[x,y] lex\n[isreduced([x + y, y]), isreduced([x, y])]",
        },
        run: |call| is_basis_that(call, textbook::is_reduced),
        ..UNARY
    },
    Builtin {
        usage: "minimal(G)",
        page: Page {
            meaning: "Makes a Gröbner basis minimal.",
            details: "It drops each element whose leading monomial another's divides, and makes the rest monic. Of equal \
                leading monomials the first stays.",
            example: "ring Q[x,y] deglex\nminimal([x^2 + xy, 3xy, -2y^2 + x, x^3])",
        },
        run: |call| tidy(call, |basis, observer, _| textbook::minimal(basis, observer)),
        ..UNARY
    },
    Builtin {
        usage: "reduced(G)",
        page: Page {
            meaning: "Makes a Gröbner basis reduced.",
            details: "It makes the basis minimal, then replaces each element by its remainder on division by the others. \
                The result is `gb(G)`.",
            example: "ring Q[x,y] deglex\nreduced([x^2 + xy, 3xy, -2y^2 + x, x^3])",
        },
        run: |call| tidy(call, textbook::reduced),
        ..UNARY
    },
    Builtin {
        usage: "cyclic(n)",
        page: Page {
            meaning: "The ideal of the cyclic n-roots, in the ring's first n variables.",
            details: "The sums of products of 1, 2, …, n - 1 cyclically consecutive variables are 0, and the product of \
                all is 1. It is the classic hard example.",
            example: "ring Q[x,y,z]\ncyclic(3)",
        },
        run: |call| Ok(families::cyclic(call.ring()?, size(call, 0)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "katsura(n)",
        page: Page {
            meaning: "Katsura's ideal, in the ring's first n + 1 variables.",
            details: "One linear and n quadratic equations, from a model of magnetism. They have 2^n solutions.",
            example: "ring Q[x0..x2]\nkatsura(2)",
        },
        run: |call| Ok(families::katsura(call.ring()?, size(call, 1)?, call.cx)?.into()),
        ..UNARY
    },
];

fn gb(call: &mut Call) -> Result<Value> {
    let (ideal, cx) = (call.ideal(0)?, call.cx);
    let certify = call.option("certify").map_or(Ok(false), |certify| call.evaluator.eval_truth(certify))?;
    if !call.evaluator.is_watched() && call.option("algorithm").or(call.option("select")).is_none() {
        return Ok(Value::list(ideal.find_basis(certify, cx)?.polys().iter().cloned()));
    }
    let (algorithm, selection) = strategy(call, Algorithm::Criteria, Selection::Normal)?;
    cx.took_route("textbook Buchberger");
    let basis = call.evaluator.watch(|observer| {
        let basis = textbook::buchberger(ideal.generators(), algorithm, selection.clone(), observer, cx)?;
        textbook::reduced(&basis, observer, cx)
    })?;
    if ideal.ring().field().kind() == algebra::field::Kind::Parametric {
        // For its conditions, which are fewer than those of the textbook's run.
        ideal.basis(cx)?;
    }
    Ok(Value::list(basis))
}

fn strategy(call: &mut Call, algorithm: Algorithm, selection: Selection) -> Result<(Algorithm, Selection)> {
    let chosen = call.choice("algorithm")?;
    let algorithm = Algorithm::ALL.into_iter().find(|known| Some(known.name()) == chosen).unwrap_or(algorithm);
    let Some(select) = call.option("select") else { return Ok((algorithm, selection)) };
    let is_word = match &select.kind {
        ExprKind::Name(word) => Selection::NAMES.contains(&&**word) || !call.evaluator.is_bound(word),
        kind => matches!(kind, ExprKind::Text(_)),
    };
    if is_word {
        return Ok((
            algorithm,
            call.choice("select")?.and_then(|word| Selection::named(word, call.cx.rng())).unwrap_or(selection),
        ));
    }
    let pairs =
        if let Value::List(pairs) = call.evaluator.eval(select)? { pairs.iter().map(pair_of).collect() } else { None };
    let pairs = pairs.ok_or_else(|| {
        Diagnostic::new("`select:` takes a strategy, or a list of pairs of different numbers from 1")
            .help("for example `select: normal` or `select: [[2,3], [1,3]]`")
            .at(select.span)
    })?;
    Ok((algorithm, Selection::Listed(pairs)))
}

fn pair_of(value: &Value) -> Option<(usize, usize)> {
    let Value::List(items) = value else { return None };
    let index = |item: &Value| item.as_rational()?.to_integer()?.to_usize()?.checked_sub(1);
    let [i, j] = items.iter().map(index).collect::<Option<Vec<_>>>()?[..] else { return None };
    (i != j).then_some((i.min(j), i.max(j)))
}

fn is_basis_that(call: &Call, holds: fn(&[Poly]) -> bool) -> Result<Value> {
    let polys = call.polys(0)?;
    call.evaluator.assume_leading_terms(&polys);
    Ok((!polys.iter().any(Poly::is_zero) && holds(&polys) && engine::is_groebner_basis(call.ring()?, &polys, call.cx)?)
        .into())
}

type Tidy = fn(&[Poly], &mut dyn textbook::Observer, &Context) -> algebra::Result<Vec<Poly>>;

fn tidy(call: &mut Call, tidy: Tidy) -> Result<Value> {
    let (basis, cx) = (textbook::without_zeros(&call.polys(0)?), call.cx);
    if !engine::is_groebner_basis(call.ring()?, &basis, cx)? {
        let help = "`gb(G)` computes the reduced basis; `trace isgb(G)` shows the pair that fails";
        return Err(call.fault(0, "this is not a Gröbner basis, so dropping elements could change the ideal", help));
    }
    call.evaluator.assume_leading_terms(&basis);
    let tidied = call.evaluator.watch(|observer| {
        observer.see(Step::Start { task: Task::Minimal, basis: &basis })?;
        tidy(&basis, observer, cx)
    });
    Ok(Value::list(tidied?))
}

/// The `n` of a family of ideals in `n + extra` variables.
fn size(call: &Call, extra: usize) -> Result<usize> {
    let (n, ring) = (call.count(0)?, call.ring()?);
    if n + extra > ring.arity() {
        let message = format!("this ideal needs {} variables, but the ring has {}", n + extra, ring.arity());
        return Err(call.fault(
            0,
            message,
            format!("declare them: `ring {}[x{}..x{n}]`", ring.field().name(), 1 - extra),
        ));
    }
    Ok(n)
}
