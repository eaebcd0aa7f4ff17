//! The components of the zeros of an ideal.

use crate::algebra::decomposition::{self, Component, Observer};
use crate::algebra::ideal::Ideal;
use crate::algebra::observer::Unobserved;
use crate::algebra::solve::Piece;
use crate::algebra::{self, Context};
use crate::eval::builtin::{Builtin, Page, UNARY};
use crate::eval::call::Call;
use crate::eval::moving::Move;
use crate::narration;
use crate::syntax::Result;
use crate::value::Value;
use crate::value::solutions::Solutions;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "radical(I)",
        page: Page {
            meaning: "The ideal of all that vanishes where I does.",
            details: "It has the same solutions, each with multiplicity one, and is the intersection of `primes(I)`.",
            example: "ring Q[x,y,z]\nradical(<x^2y, z^3>)",
        },
        run: |call| Ok(decompose(call, decomposition::radical)?.tidied(call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "primes(I)",
        page: Page {
            meaning: "The minimal primes: an ideal for each irreducible component of the solutions.",
            details: "They come by descending `dim`, and then ascending `deg`. They are prime over the ring's field, and may \
                split over a larger one. `trace` shows the tree of splittings.",
            example: "ring Q[x,y,z]\nprimes(<xz, yz>)",
        },
        run: |call| {
            no_number(call)?;
            Ok(Value::list(decompose(call, decomposition::minimal_primes)?.into_iter().map(|prime| prime.ideal)))
        },
        ..UNARY
    },
    Builtin {
        usage: "primary(I)",
        page: Page {
            meaning: "A primary decomposition: pairs [Q, P] of a primary ideal and its prime.",
            details: "The Q intersect to I, and none can be left out. The P are in the order of `primes`. One that holds \
                another is embedded, and its Q is one choice among many.",
            example: "ring Q[x,y]\nprimary(<x^2, xy>)",
        },
        run: |call| {
            let pair = |Component { primary, prime }| Value::list([primary, prime.ideal]);
            Ok(Value::list(decompose(call, decomposition::primary_components)?.into_iter().map(pair)))
        },
        ..UNARY
    },
    Builtin {
        usage: "isradical(I)",
        page: Page {
            meaning: "Whether the ideal has every polynomial of which it has a power.",
            details: "It is then the ideal of its solutions, in the algebraic closure.",
            example: "ring Q[x,y]\n[isradical(<xy>), isradical(<x^2, xy>)]",
        },
        run: |call| Ok(decomposition::is_radical(&call.ideal(0)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "isprime(I)",
        page: Page {
            meaning: "Whether the ideal has a factor of every product that it has, and is not the whole ring.",
            details: "It is then radical, and its solutions are irreducible over the ring's field.",
            example: "ring Q[x,y,z]\n[isprime(<y - x^2, z - x^3>), isprime(<x^2 - z, y^2 - z>)]",
        },
        run: |call| Ok(decomposition::is_prime(&no_number(call)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "isprimary(I)",
        page: Page {
            meaning: "Whether the ideal has f or a power of g whenever it has f*g, and is not the whole ring.",
            details: "Its radical is then prime, and it has no embedded component.",
            example: "ring Q[x,y]\n[isprimary(<x^2, y>), isprimary(<x^2, xy>)]",
        },
        run: |call| Ok(decomposition::is_primary(&call.ideal(0)?, call.cx)?.into()),
        ..UNARY
    },
    Builtin {
        usage: "pieces(S)",
        page: Page {
            meaning: "The prime ideals of the pieces of positive dimension that `solve` found.",
            details: "They are in the order in which they are shown. The conditions on a piece are left behind.",
            example: "ring Q[x,y,z]\npieces(solve(x^2 = z, y^2 = z))",
        },
        run: pieces,
        ..UNARY
    },
    Builtin {
        usage: "triangular(F)",
        page: Page {
            meaning: "Triangular sets whose zeros, outside those of their initials, are together the zeros of F.",
            details: "The main variable of a polynomial is the first of the ring that it has, and its initial is its leading \
                coefficient in that. In each set the main variables differ, and go from the last to the first.",
            example: "ring Q[x,y]\ntriangular([x*y - 1, x^2 + y^2 - 2])\ntriangular([x*y^2 - y])",
        },
        run: |call| {
            Ok(Value::list(decomposition::triangular_sets(&call.ideal(0)?, call.cx)?.into_iter().map(Value::list)))
        },
        ..UNARY
    },
];

fn decompose<T>(call: &mut Call, work: fn(&Ideal, Observer, &Context) -> algebra::Result<T>) -> Result<T> {
    let ideal = call.ideal(0)?;
    call.evaluator.watch_or(
        |stage| narration::decomposition::decompose(&ideal, work, stage),
        |cx| work(&ideal, &mut Unobserved, cx),
    )
}

/// Whoever asks whether 7 is prime does not mean the whole ring.
fn no_number(call: &Call) -> Result<Ideal> {
    match call.values[0].as_rational() {
        Some(_) => Err(call.mismatch(0, "an ideal")),
        None => call.ideal(0),
    }
}

fn pieces(call: &mut Call) -> Result<Value> {
    let Some(solutions) = call.values[0].get::<Solutions>() else {
        return Err(call.mismatch(0, "the solutions that `solve` gives"));
    };
    // A piece lies in a ring of its unknowns. Where a parameter is a variable here, denominators are cleared.
    let variables = call.evaluator.variables().expect("solutions were found in some ring");
    let at_home = |piece: &Piece| {
        let generators = Value::list(piece.ideal.generators().to_vec());
        let moved = generators.mapped(&Move::new("a piece", piece.ideal.ring(), variables, call.cx))?;
        call.evaluator.ideal_of(&[moved])
    };
    Ok(Value::list(solutions.answer.solutions.pieces.iter().map(at_home).collect::<Result<Vec<_>>>()?))
}
