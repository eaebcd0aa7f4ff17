//! Functions of one polynomial.

use crate::algebra::arrange::Arranged;
use crate::algebra::extension::{Fraction, Lowering};
use crate::algebra::poly::Poly;
use crate::algebra::poly::{MAX_EXPONENT, Monomial, Term};
use crate::eval::builtin::{Builtin, Options, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::eval::vectors::{BY, length_of_vectors};
use crate::syntax::Result;
use crate::syntax::ast::Sign;
use crate::system::{Expression, RationalFunction};
use crate::value::expression;
use crate::value::irrational::Irrational;
use crate::value::list::List;
use crate::value::{Operand, Value};
use itertools::Itertools;
use std::collections::BTreeMap;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "lt(f)",
        options: Options::Named(&[BY]),
        page: Page {
            meaning: "The leading term of a polynomial, of each in a list, or of an ideal.",
            details: "It is the largest term in the current order, with its coefficient. For generators F, `ideal(lt(F))` \
                has only the leading terms that are in plain sight, while `lt(ideal(F))` has those of every member of the \
                ideal, and may be larger. F is a Gröbner basis exactly when the two are equal. A module and a list of \
                vectors have leading terms too; `by: monomial` or `by: position` makes a list of polynomials one vector.",
            example: "ring Q[x,y] deglex\nF = [x^3 - 2xy, x^2y - 2y^2 + x]\nideal(lt(F))\nlt(ideal(F))",
        },
        run: |call| match call.values[0].as_span() {
            Some(_) => Ok(Value::span(call.span(0, &call.space()?)?.leading_ideal(call.cx)?)),
            None => of_each_member(call, |f| f.ring().term(f.lt().clone())),
        },
        ..UNARY
    },
    Builtin {
        usage: "lm(f)",
        aliases: &["lp"],
        options: Options::Named(&[BY]),
        page: Page {
            meaning: "The leading monomial: the leading term without its coefficient.",
            details: "Some books call it the leading power product. Which monomial leads depends on the order.",
            example: "ring Q[x,y] lex\nlm(3x + 2y^2)\norder deglex\nlm(3x + 2y^2)",
        },
        run: |call| of_each_member(call, |f| f.ring().monomial(f.lm())),
        ..UNARY
    },
    Builtin {
        usage: "lc(f, x)",
        arity: 1..=2,
        page: Page {
            meaning: "The leading coefficient; with x, the coefficient of the highest power of x.",
            details: "`lc(f)` is an element of the field, and `lt(f)` is `lc(f)*lm(f)`. `lc(f, x)` is a polynomial in the \
                other variables.",
            example: "ring Q[x,y] lex\nlc(3x + 2y^2)\nlc(xy + x - 1, x)",
        },
        run: |call| match call.values.len() {
            1 => of_each(call, |f| f.ring().constant(f.lc().clone())),
            _ if let Ok(x) = call.variable(1) => of_each(call, |f| f.lc_in(x)),
            _ => call.nonzero(0).and_then(|_| Ok(coefficients(call)?.pop_last().expect("it is not zero").1.into())),
        },
        ..UNARY
    },
    Builtin {
        usage: "multideg(f)",
        page: Page {
            meaning: "The exponents of the leading monomial, as a list.",
            details: "There is one for each variable. The multidegree of a product is the sum of the multidegrees.",
            example: "ring Q[x,y,z] lex\nmultideg(4x^2z - y^5)",
        },
        run: |call| Ok(Value::list(call.nonzero(0)?.lm().exponents().iter().map(|&e| Value::count(e)))),
        ..UNARY
    },
    Builtin {
        usage: "deg(f, x)",
        arity: 1..=2,
        page: Page {
            meaning: "The total degree of a polynomial, its degree in a variable, or the degree of an ideal.",
            details: "The total degree is the largest sum of exponents in a term, whatever the order. The zero \
                polynomial has none. For an ideal with finitely many solutions it is their number, with multiplicities; for \
                a curve, the number on a general hyperplane, and so on.",
            example: "ring Q[x,y] lex\n[deg(x^2 + xy^3), deg(x^2 + xy^3, x), deg(<x^2, y^3 - x>)]",
        },
        run: |call| match call.values.len() {
            1 if matches!(call.values[0].operand(), Some(Operand::Ideal(_)) | None) => super::ideals::degree(call),
            1 => Ok(Value::count(call.nonzero(0)?.degree())),
            _ => call.nonzero(0).and_then(|_| Ok(Value::count(coefficients(call)?.into_keys().last().unwrap_or(0)))),
        },
        ..UNARY
    },
    Builtin {
        usage: "terms(f)",
        page: Page {
            meaning: "The terms, as a list in descending order.",
            details: "A term is a coefficient times a monomial. Their sum is the polynomial.",
            example: "ring Q[x,y]\nterms((x - y)^2)",
        },
        run: |call| Ok(List::of_terms(call.poly(0)?).into()),
        ..UNARY
    },
    Builtin {
        usage: "coeff(f, monomial)",
        arity: 2..=2,
        page: Page {
            meaning: "The coefficient of one monomial.",
            details: "It is an element of the field, 0 if the monomial does not occur. `coeff(f, 1)` is the constant term.",
            example: "ring Q[x,y]\ncoeff((x + y)^4, x^2y^2)",
        },
        run: |call| Ok(call.ring()?.constant(call.poly(0)?.coefficient(&call.monomial(1)?)).into()),
        ..UNARY
    },
    Builtin {
        usage: "coeffs(f, x)",
        arity: 2..=2,
        page: Page {
            meaning: "The coefficients of f as a polynomial in x, from the constant up.",
            details: "They are polynomials in the other variables. That of x^k is element k + 1. The zero polynomial has none.",
            example: "ring Q[x,y,z]\ncoeffs(x^2y + x^2 + z, x)",
        },
        run: coeffs,
        ..UNARY
    },
    Builtin {
        usage: "monic(f)",
        page: Page {
            meaning: "The polynomial divided by its leading coefficient.",
            details: "It generates the same ideal and has the same zeros. A list is treated element by element.",
            example: "ring Q[x]\nmonic(2x^2 + 3)",
        },
        run: |call| of_each(call, Poly::monic),
        ..UNARY
    },
    Builtin {
        usage: "diff(f, x)",
        arity: 2..=2,
        page: Page {
            meaning: "The partial derivative of a polynomial or a fraction, in a variable or a parameter.",
            details: "The singular points of a curve f = 0 are the zeros of f and both its derivatives. Modulo p, the \
                derivative of x^p is 0. In a system it takes roots, `sin`, `cos` and `tan` too.",
            example: "ring Q[x,y]\nf = y^2 - x^3 - x^2\ngb([f, diff(f, x), diff(f, y)])",
        },
        run: diff,
        ..UNARY
    },
    Builtin {
        usage: "subs(f, x: value, ...)",
        arity: 1..=3,
        options: Options::Variables(Reading::Value),
        page: Page {
            meaning: "Replaces variables or parameters in a polynomial, a fraction, a list, an ideal or a system.",
            details: "All replacements happen at once, so `x: y, y: x` swaps the two. A value may be a number, a polynomial \
                or a fraction. `subs(f, S[1])` is the exact value at a point of `solve`, even where that is not in the field. \
                `subs(f, [x, y], [u, v])` takes the variables and their values from two lists.",
            example: "ring Q[x,y,t]\nsubs(y^2 - x^3, x: t^2, y: t^3)\nsubs(x^2 + y, x: 1/2)",
        },
        run: super::substitution::subs,
        ..UNARY
    },
    Builtin {
        usage: "monomials(n)",
        page: Page {
            meaning: "The monomials of a degree, from the largest.",
            details: "",
            example: "ring Q[x,y]\nmonomials(2)",
        },
        run: |call| {
            let ring = call.ring()?;
            Ok(Value::list(monomials(call, false)?.iter().map(|monomial| ring.monomial(monomial))))
        },
        ..UNARY
    },
    Builtin {
        usage: "series(f, x, n)",
        arity: 3..=3,
        page: Page {
            meaning: "The Taylor polynomial of a fraction at 0, up to the power n of a variable.",
            details: "",
            example: "ring Q[t]\nseries(1/(1 - t - t^2), t, 5)",
        },
        run: series,
        ..UNARY
    },
    Builtin {
        usage: "randompoly(n, homogeneous: true)",
        options: Options::Named(&[("homogeneous", Reading::Value)]),
        page: Page {
            meaning: "A polynomial of a degree with every term, and random coefficients.",
            details: "Over Q they are whole numbers up to 99 in size. `--seed` makes them repeatable.",
            example: "ring Q[x,y]\nlen(terms(randompoly(2)))",
        },
        run: |call| {
            let ring = call.ring()?;
            let is_form = call
                .option("homogeneous")
                .map_or(Ok(false), |given| given.value.to_truth().map_err(|error| error.at(&given.expr.span)))?;
            let mut rng = fastrand::Rng::with_seed(call.evaluator.draw_seed());
            let terms = monomials(call, !is_form)?
                .into_iter()
                .map(|monomial| Term::new(ring.field().random_unit(&mut rng, 99), monomial));
            Ok(Poly::from_terms(ring, terms.collect()).into())
        },
        ..UNARY
    },
];

/// Of the degree in the first argument, or up to it, in descending order.
fn monomials(call: &Call, has_lower: bool) -> Result<Vec<Monomial>> {
    let ring = call.ring()?;
    let degree = degree_at(call, 0)?;
    let count = (1..ring.arity() + usize::from(has_lower))
        .fold(1.0, |count, k| count * (f64::from(degree) + k as f64) / k as f64);
    List::afford(count * (1.0 + ring.arity() as f64 / 16.0), call.cx)?;
    let mut rows = vec![(Vec::new(), degree)];
    for v in 0..ring.arity() {
        call.cx.check()?;
        let least = |left: u32| if v + 1 == ring.arity() && !has_lower { left } else { 0 };
        let longer = |(row, left): &(Vec<u32>, u32)| {
            (least(*left)..=*left).map(|e| ([&row[..], &[e]].concat(), left - e)).collect_vec()
        };
        rows = rows.iter().flat_map(longer).collect();
    }
    Ok(rows.iter().map(|(row, _)| Monomial::new(row)).arranged_by(|a, b| ring.compare(b, a)).collect())
}

fn degree_at(call: &Call, k: usize) -> Result<u32> {
    let degree = call.placed(k, call.values[k].to_integer("a degree"))?;
    u32::try_from(degree)
        .ok()
        .filter(|&degree| degree <= MAX_EXPONENT)
        .ok_or_else(|| call.fault(k, "this degree is out of range", "use a whole number from 0"))
}

/// Each coefficient follows from those before it, since the series times the denominator is the numerator.
fn series(call: &mut Call) -> Result<Value> {
    let (ring, cx) = (call.ring()?, call.cx);
    let (fraction, t, degree) = (call.fraction(0)?.value, call.variable(1)?, degree_at(call, 2)?);
    let [above, below] = [fraction.numerator(), fraction.denominator()].map(|f| f.coefficients_in(t));
    let first = below.get(&0).ok_or_else(|| {
        call.fault(
            0,
            "this fraction has a pole at 0, and so no Taylor series",
            "multiply it by a power of the variable",
        )
    })?;
    let inverse = Fraction::from(first.clone()).inv()?;
    List::afford(degree.into(), cx)?;
    let mut coefficients: Vec<Fraction> = Vec::new();
    let mut terms = Vec::new();
    for e in 0..=degree {
        let mut rest = Fraction::from(above.get(&e).cloned().unwrap_or_else(|| ring.zero()));
        for (k, c) in below.range(..=e).skip(1) {
            rest = rest.add(&coefficients[(e - k) as usize].mul(&(-c).into(), cx)?, cx)?;
        }
        coefficients.push(rest.mul(&inverse, cx)?);
        let term = coefficients[e as usize].mul(&ring.variable(t).pow(e, cx)?.into(), cx)?;
        terms.push((
            Sign::Plus,
            call.evaluator.divide(&term.numerator().clone().into(), &term.denominator().clone().into())?,
        ));
    }
    call.evaluator.add_all(terms)
}

/// If the second argument is a parameter: how to make variables of those, and which one it then is.
fn parameter(call: &Call) -> Result<Option<(Lowering, usize)>> {
    let (Some(lowering), Some(f)) = (Lowering::of_parameters(call.ring()?), call.values[1].get::<Poly>()) else {
        return Ok(None);
    };
    let (lowered, denominator) = lowering.lower(f, call.cx)?;
    Ok(lowered.as_variable().filter(|_| denominator.is_one() && f.degree() == 0).map(|v| (lowering, v)))
}

fn diff(call: &mut Call) -> Result<Value> {
    let cx = call.cx;
    let Some(Operand::Expression(expression, ring)) = call.values[0].operand() else {
        let rational = if call.values[0].is::<Irrational>() { call.ring()?.zero().into() } else { call.fraction(0)? };
        return Ok(derivative(call, &rational)?.made_from(&call.values[..1]));
    };
    let expression = expression.derivative(&ring, &|rational| derivative(call, rational)?.to_expression(&ring), cx)?;
    match expression {
        Expression::Rational(rational) => Ok(Value::rational(rational)),
        _ => Ok(expression::Term { expression, ring }.into()),
    }
}

fn derivative(call: &Call, rational: &RationalFunction) -> Result<Value> {
    let cx = call.cx;
    let Some((lowering, v)) = parameter(call)? else {
        return Ok(Value::rational(rational.derivative(call.variable(1)?, cx)?));
    };
    let lowered = |f: &Poly| -> Result<Fraction> {
        let (above, common) = lowering.lower(f, cx)?;
        Ok(Fraction::from(above).mul(&Fraction::from(lowering.lower(&f.ring().constant(common), cx)?.0).inv()?, cx)?)
    };
    let derivative = lowered(rational.value.numerator())?
        .mul(&lowered(rational.value.denominator())?.inv()?, cx)?
        .derivative(v, cx)?;
    let [above, below] =
        [derivative.numerator(), derivative.denominator()].map(|f| lowering.raise(f, cx).map(Value::from));
    call.evaluator.divide(&above?, &below?)
}

/// Of the powers of a variable or a parameter, those that are not zero.
fn coefficients(call: &Call) -> Result<BTreeMap<u32, Poly>> {
    let f = call.poly(0)?;
    let Some((lowering, v)) = parameter(call)? else { return Ok(f.coefficients_in(call.variable(1)?)) };
    let (above, common) = lowering.lower(&f, call.cx)?;
    if lowering.lower(&f.ring().constant(common.clone()), call.cx)?.0.degree_in(v) > 0 {
        return Err(call.fault(
            0,
            "this has that parameter in a denominator",
            "take its `numerator` or its `denominator` first",
        ));
    }
    let scale = f.field().inv(&common);
    above.coefficients_in(v).into_iter().map(|(e, c)| Ok((e, lowering.raise(&c, call.cx)?.scale(&scale)))).collect()
}

fn coeffs(call: &mut Call) -> Result<Value> {
    let f = call.poly(0)?;
    let mut coefficients = coefficients(call)?;
    let count = coefficients.last_key_value().map_or(0, |(degree, _)| degree + 1);
    List::afford(count.into(), call.cx)?;
    let zero = Value::from(f.ring().zero());
    Ok(Value::list((0..count).map(|e| coefficients.remove(&e).map_or(zero.clone(), Value::from))))
}

/// The same as [`of_each`], and for vectors.
fn of_each_member(call: &Call, map: impl Fn(&Poly) -> Poly) -> Result<Value> {
    let space = call.space_of_vector(call.precedence().is_some())?;
    let map = |f: &Poly| if f.is_zero() { f.clone() } else { map(f) };
    match (space.positions(), length_of_vectors(&call.values[0])) {
        (None, _) => of_each(call, map),
        (Some(_), None) => Ok(Value::member(map(&call.member(0, &space)?))),
        (Some(_), Some(_)) => {
            Ok(Value::members_of(&space, &call.members(0, &space)?.iter().map(map).collect::<Vec<_>>()))
        }
    }
}

/// Maps a polynomial, or each in a list. Zero, which has no leading term, gives zero.
fn of_each(call: &Call, map: impl Fn(&Poly) -> Poly) -> Result<Value> {
    let map = |f: Poly| if f.is_zero() { f } else { map(&f) };
    match call.values[0].as_list() {
        Some(_) => Ok(Value::list(call.polys(0)?.into_iter().map(map))),
        None => Ok(map(call.poly(0)?).into()),
    }
}
