//! Division, normal forms and S-polynomials.

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Term;
use crate::algebra::textbook::pseudodivide;
use crate::algebra::textbook::{self, Division, Pair, Unobserved};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::narration;
use crate::notation::plain;
use crate::syntax::Result;
use crate::value::Value;
use num_traits::Signed;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "divide(f, G)",
        arity: 2..=2,
        page: Page {
            meaning: "Divides f by a list, and gives the quotients and the remainder: `[[q1, q2], r]`.",
            details: "Then f = q1*g1 + q2*g2 + r, and no term of r is divisible by a leading term of G. Each step uses the \
                first divisor that fits, so the result depends on their order, unless G is a Gröbner basis: then r does not.",
            example: "ring Q[x,y] lex\ndivide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1])",
        },
        run: |call| {
            let Division { quotients, remainder } = divide(call)?;
            Ok(Value::list([Value::list(quotients), remainder.into()]))
        },
        ..UNARY
    },
    Builtin {
        usage: "reduce(f, G)",
        arity: 2..=2,
        page: Page {
            meaning: "The remainder of f on division by a list, or its normal form modulo an ideal.",
            details: "For a list it is the remainder of `divide`, which depends on the list. For an ideal it is the \
                remainder by a Gröbner basis, which is unique, and zero exactly when f is in the ideal.",
            example: "ring Q[x,y] lex\nF = [xy - 1, y^2 - 1]\nreduce(x - y, F)\nreduce(x - y, ideal(F))",
        },
        run: reduce,
        ..UNARY
    },
    Builtin {
        usage: "powmod(f, n, I)",
        arity: 3..=3,
        page: Page {
            meaning: "The normal form of f^n modulo an ideal, for a natural number n of any size.",
            details: "It squares and reduces in turn, so f^n is never written out, and the time grows with the digits of n. \
                A list or a polynomial stands for the ideal that it generates.",
            example: "ring GF(7)[x]\npowmod(x, 7^41, <x^2 + 1>)",
        },
        run: power_modulo,
        ..UNARY
    },
    Builtin {
        usage: "reducestep(f, g, term: x*y)",
        arity: 2..=2,
        options: Options::Named(&[("term", Reading::Value)]),
        page: Page {
            meaning: "One step of a division: cancels one term of f with a multiple of g.",
            details: "By default it takes the largest term that `lt(g)` divides. The step replaces that term by smaller \
                ones, which is why every division ends.",
            example: "ring Q[x,y] lex\nreducestep(x^2 + xy, x - 1)\nreducestep(x^2 + xy, x - 1, term: xy)",
        },
        run: reduce_step,
        ..UNARY
    },
    Builtin {
        usage: "spoly(f, g)",
        arity: 2..=2,
        page: Page {
            meaning: "The S-polynomial `L/lt(f)*f - L/lt(g)*g`, where L is the lcm of the leading monomials.",
            details: "It is the simplest combination of f and g in which their leading terms cancel. What is left may have \
                a leading term that neither could show.",
            example: "ring Q[x,y] deglex\nspoly(x^3 - 2xy, x^2y - 2y^2 + x)",
        },
        run: |call| {
            let basis = [call.nonzero(0)?, call.nonzero(1)?];
            call.evaluator.assume_leading_terms(&basis);
            let alone = |_: &_| textbook::s_polynomial(&basis, &Pair::new(&basis, 0, 1));
            Ok(call.evaluator.watch_or(|stage| narration::buchberger::s_polynomial(&basis, stage), alone)?.into())
        },
        ..UNARY
    },
    Builtin {
        usage: "pseudodivide(f, g, x)",
        arity: 3..=3,
        page: Page {
            meaning: "Divides f by g as polynomials in x, without fractions in the other variables.",
            details: "It gives `[q, r]` with `lc(g, x)^k*f == q*g + r`, where r has a lower degree in x than g. The power k is \
                one more than the difference of the degrees, or 0 if that of f is the lower.",
            example: "ring Q[x,y]\npseudodivide(x^2 + 1, xy - 1, x)",
        },
        run: |call| Ok(Value::list(pseudodivide(&call.poly(0)?, &call.nonzero(1)?, call.variable(2)?, call.cx)?)),
        ..UNARY
    },
];

fn divide(call: &mut Call) -> Result<Division> {
    let f = call.poly(0)?;
    let divisors = call.polys(1)?;
    if call.values[1].is::<Ideal>() {
        let [f, ideal] = [0, 1].map(|k| call.exprs[k].span.quote());
        call.evaluator.note(format!(
            "this divides by the ideal's generators, in their order; `divide({f}, gb({ideal}))` gives its one remainder"
        ))?;
    }
    call.evaluator.assume_leading_terms(&divisors);
    call.evaluator.watch_or(
        |stage| narration::division::divide(&f, &divisors, stage),
        |cx| textbook::divide(&f, &divisors, &mut Unobserved, cx),
    )
}

fn reduce(call: &mut Call) -> Result<Value> {
    let f = call.poly(0)?;
    let Some(ideal) = call.values[1].get::<Ideal>() else { return Ok(divide(call)?.remainder.into()) };
    let basis = ideal.basis(call.cx)?;
    let narrator = |stage: &mut narration::Stage| narration::division::normal_form(&f, basis.polys(), stage);
    Ok(call.evaluator.watch_or(narrator, |cx| basis.normal_form(&f, cx))?.into())
}

fn power_modulo(call: &mut Call) -> Result<Value> {
    let f = call.poly(0)?;
    let n = call.values[1].to_integer("an exponent").map_err(|error| error.at(&call.exprs[1].span))?;
    if n.is_negative() {
        let help = "if f has an inverse modulo I, it is the last element of `lift(1, gens(I) + [f])`";
        return Err(call.fault(1, "`powmod` takes no negative exponent", help));
    }
    Ok(call.ideal(2)?.basis(call.cx)?.power(&f, &n, call.cx)?.into())
}

fn reduce_step(call: &mut Call) -> Result<Value> {
    let f = call.poly(0)?;
    let g = call.nonzero(1)?;
    call.evaluator.assume_leading_terms(std::slice::from_ref(&g));
    let lead = plain(&g.ring().monomial(g.lm()));
    let is_divisible = |term: &&Term| g.lm().divides(&term.monomial);
    let term = match call.option("term") {
        None => f.terms().iter().find(is_divisible).ok_or_else(|| {
            call.fault(
                0,
                format!("no term of this polynomial is divisible by {lead}"),
                "it is its own remainder: there is no step to take",
            )
        })?,
        Some(given) => {
            let wanted = call.evaluator.poly(&given.value).map_err(|error| error.at(&given.expr.span))?;
            let is_wanted = |term: &&Term| matches!(wanted.terms(), [only] if only.monomial == term.monomial);
            let fault = |message: String| given.fault(message, "name a term of f that `lt(g)` divides");
            let term =
                f.terms().iter().find(is_wanted).ok_or_else(|| fault("the polynomial has no such term".into()))?;
            Some(term).filter(is_divisible).ok_or_else(|| fault(format!("this term is not divisible by {lead}")))?
        }
    };
    let alone = |_: &_| textbook::reduce_step(&f, term, &g, &mut Unobserved);
    Ok(call.evaluator.watch_or(|stage| narration::division::reduce_step(&f, term, &g, stage), alone)?.into())
}
