//! Division, normal forms and S-polynomials.

use super::{Builtin, Call, Page, Result, Setting, UNARY, Value};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Term};
use crate::algebra::textbook::{self, Division, Pair, Step, Task};
use crate::eval::Evaluator;
use crate::notation::{plain, say};
use crate::syntax::Diagnostic;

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
            let (f, divisors) = (call.poly(0)?, call.polys(1)?);
            let Division { quotients, remainder } = divide(call.evaluator, &f, &divisors)?;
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
        run: |call| match (call.poly(0)?, &call.values[1]) {
            (f, Value::Ideal(ideal)) => Ok(normal_form(call.evaluator, &f, ideal)?.into()),
            (f, _) => {
                let divisors = call.polys(1)?;
                Ok(divide(call.evaluator, &f, &divisors)?.remainder.into())
            }
        },
        ..UNARY
    },
    Builtin {
        usage: "reducestep(f, g, term: x*y)",
        arity: 2..=2,
        options: &[Setting { name: "term", words: &[] }],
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
            let s = call.evaluator.watch(|observer| {
                observer.see(Step::Start { task: Task::SPolynomial, basis: &basis })?;
                textbook::s_polynomial(&basis, &Pair::new(&basis, 0, 1), observer)
            });
            Ok(s?.into())
        },
        ..UNARY
    },
];

fn divide(evaluator: &mut Evaluator, f: &Poly, divisors: &[Poly]) -> Result<Division> {
    let cx = evaluator.cx;
    evaluator.assume_leading_terms(divisors);
    evaluator.watch(|observer| {
        observer.see(Step::Start { task: Task::Division, basis: divisors })?;
        textbook::divide(f, divisors, observer, cx)
    })
}

pub fn normal_form(evaluator: &mut Evaluator, f: &Poly, ideal: &Ideal) -> Result<Poly> {
    let basis = ideal.basis(evaluator.cx)?;
    if !evaluator.is_watched() {
        return Ok(basis.normal_form(f, evaluator.cx)?);
    }
    evaluator.remark(|| say!("The divisors are the ideal's reduced Gröbner basis, so the remainder is unique."))?;
    Ok(divide(evaluator, f, basis.polys())?.remainder)
}

fn reduce_step(call: &mut Call) -> Result<Value> {
    let (f, g) = (call.poly(0)?, call.nonzero(1)?);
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
        Some(expr) => {
            let value = call.evaluator.eval(expr)?;
            let wanted = call.evaluator.poly(&value).map_err(|error| error.at(expr.span))?;
            let is_wanted = |term: &&Term| matches!(wanted.terms(), [only] if only.monomial == term.monomial);
            let fault =
                |message: String| Diagnostic::new(message).help("name a term of f that `lt(g)` divides").at(expr.span);
            let term =
                f.terms().iter().find(is_wanted).ok_or_else(|| fault("the polynomial has no such term".into()))?;
            Some(term).filter(is_divisible).ok_or_else(|| fault(format!("this term is not divisible by {lead}")))?
        }
    };
    let rest = call.evaluator.watch(|observer| {
        observer.see(Step::Start { task: Task::Division, basis: std::slice::from_ref(&g) })?;
        textbook::reduce_step(&f, term, &g, observer)
    });
    Ok(rest?.into())
}
