//! Operations on ideals.

use super::modules::measured;
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::{self, integer, module};
use crate::eval::builtin::{Builtin, Page, Reading, UNARY};
use crate::eval::call::Call;
use crate::eval::spelling::ring_with_variables;
use crate::eval::systems::{check_angles, is_plain};
use crate::syntax::Result;
use crate::system::{Problem, Role, without_empty_components};
use crate::value::Value;

pub const TABLE: &[Builtin] = &[
    Builtin {
        usage: "eliminate(I, [t, u])",
        arity: 2..=2,
        readings: &[Reading::System, Reading::Value],
        page: Page {
            meaning: "The members of an ideal that are free of some variables.",
            details: "They are all the consequences of the equations that do without those variables. Their zeros are the \
                smallest variety that holds the projection. It works under any order. It takes a system too, and then leaves out \
                the points where a denominator is zero or a `!=` fails, and a component on which `solve` finds nothing.",
            example: "ring Q[t,x,y]\neliminate(<x = t^2, y = t^3>, [t])",
        },
        run: eliminate,
        ..UNARY
    },
    Builtin {
        usage: "intersect(I, J, ...)",
        arity: 1..=usize::MAX,
        page: Page {
            meaning: "The intersection of ideals or of modules, or of a list of them.",
            details: "Its zeros are those of all of them together. It is found by eliminating t from t*I + (1 - t)*J.",
            example: "ring Q[x,y]\nintersect(<x, y>, <x - 1, y - 2>)\nintersect([<x - k, y> for k in 0..2])",
        },
        run: intersect,
        ..UNARY
    },
    Builtin {
        usage: "quotient(I, J)",
        arity: 2..=2,
        page: Page {
            meaning: "The ideal I : J of all f with f*J inside I. J may be a polynomial.",
            details: "For a radical ideal it takes away the components on which J vanishes. Otherwise it only lowers their \
                multiplicity; see `saturate`. The quotient of a module by an ideal is a module, and by a module an ideal.",
            example: "ring Q[x,y]\nquotient(<x^2y, xy^2>, x)",
        },
        run: quotient,
        ..UNARY
    },
    Builtin {
        usage: "saturate(I, J)",
        arity: 2..=2,
        page: Page {
            meaning: "The quotient of I by a high enough power of J. J may be a polynomial.",
            details: "It takes away every component on which J vanishes. This is how to say f ≠ 0 in a system of equations.",
            example: "ring Q[x,y]\nsaturate(<x^2y, x^3(x - 1)>, x)",
        },
        run: |call| match call.evaluator.free_module_of(&call.values[..1])? {
            Some(free) => Ok(Value::span(module::saturate(&call.span(0, &free)?, &call.ideal(1)?, call.cx)?)),
            None => fold(call, |operations, a, b| operations.saturate(a, b)),
        },
        ..UNARY
    },
    Builtin {
        usage: "homogenize(I, h)",
        arity: 2..=2,
        page: Page {
            meaning: "Brings all terms of a polynomial to one degree with powers of h; for an ideal, does so to every member.",
            details: "The variable h must not occur yet. A list is treated element by element. For an ideal that is not \
                enough: the result is the ideal of the projective closure.",
            example: "ring Q[x,y,z,h]\nhomogenize(y - x^3 + 1, h)\nhomogenize(<y - x^2, z - x^3>, h)",
        },
        run: homogenize,
        ..UNARY
    },
    Builtin {
        usage: "dim(I)",
        page: Page {
            meaning: "The dimension of the solutions: 0 for finitely many, 1 for a curve, -1 for none.",
            details: "It is the most variables among which the ideal has no relation, and can be read off the leading \
                monomials. Solutions count in the algebraic closure of the field. For a module, `dim` and `deg` are those of \
                the quotient by it.",
            example: "ring Q[x,y,z]\n[dim(<xz, yz>), dim(<x, y>), dim(<1>)]",
        },
        run: |call| Ok(Value::count(measured(call)?.dimension(call.cx)?.map_or(-1, |dimension| dimension as i64))),
        ..UNARY
    },
    Builtin {
        usage: "inradical(f, I)",
        arity: 2..=2,
        page: Page {
            meaning: "Whether some power of f is in the ideal.",
            details: "By the Nullstellensatz that is when f vanishes at every solution, in the algebraic closure. It holds \
                exactly when 1 is in the ideal with 1 - t*f added.",
            example: "ring Q[x,y]\nI = <x^2, y^3>\n[x + y in I, inradical(x + y, I)]",
        },
        run: |call| {
            let f = call.poly(0)?;
            let ideal = call.ideal(1)?;
            Ok(call.evaluator.operate(|operations| operations.is_in_radical(&f, &ideal))?.into())
        },
        ..UNARY
    },
];

fn intersect(call: &mut Call) -> Result<Value> {
    if let [only] = &call.values[..] {
        // A list of polynomials is one ideal everywhere else, so it is not read as several here.
        let Some(items) = only.as_list().filter(|items| !items.iter().any(Value::is_polynomial)) else {
            let help = "give several, as in `intersect(I, J)`, or a list of them, as in `intersect([<x>, <y>])`";
            return Err(call.fault(0, "`intersect` needs more than one ideal", help));
        };
        // The intersection of no ideals is the whole ring.
        let items = if items.is_empty() { vec![Value::count(1)] } else { items.to_vec() };
        call.exprs = vec![call.exprs[0]; items.len()];
        call.values = items;
    }
    let Some(free) = call.evaluator.free_module_of(&call.values)? else {
        let ring = call.ring()?;
        // Halving is faster, but a trace and the conditions on parameters follow the order in which they are written.
        if call.evaluator.is_watched() || ring.field().has_parameters() {
            return fold(call, |operations, a, b| operations.intersect(a, b));
        }
        let ideals = (0..call.values.len()).map(|k| call.ideal(k)).collect::<Result<Vec<_>>>()?;
        return Ok(Operations::new(call.cx).intersect_all(ring, &ideals)?.into());
    };
    let meet =
        |so_far: Ideal, k: usize| -> Result<Ideal> { Ok(module::intersect(&so_far, &call.span(k, &free)?, call.cx)?) };
    (1..call.values.len()).try_fold(call.span(0, &free)?, meet).map(Value::span)
}

fn quotient(call: &mut Call) -> Result<Value> {
    let Some(free) = call.evaluator.free_module_of(&call.values)? else {
        return fold(call, |operations, a, b| operations.quotient(a, b));
    };
    let dividend = call.span(0, &free)?;
    Ok(Value::span(match call.evaluator.free_module_of(&call.values[1..])? {
        Some(_) => module::annihilator(&dividend, &call.span(1, &free)?, call.cx)?,
        None => module::quotient(&dividend, &call.ideal(1)?, call.cx)?,
    }))
}

fn fold(call: &mut Call, combine: fn(&mut Operations, &Ideal, &Ideal) -> algebra::Result<Ideal>) -> Result<Value> {
    let ideals = (0..call.values.len()).map(|k| call.ideal(k)).collect::<Result<Vec<_>>>()?;
    let work =
        |operations: &mut Operations| ideals[1..].iter().try_fold(ideals[0].clone(), |a, b| combine(operations, &a, b));
    Ok(call.evaluator.operate(work)?.into())
}

pub fn degree(call: &Call) -> Result<Value> {
    Ok(Value::count(integer::to_big(&measured(call)?.degree(call.cx)?)))
}

fn homogenize(call: &mut Call) -> Result<Value> {
    let ideal = call.ideal(0)?;
    let h = call.variable(1)?;
    let ring = call.ring()?;
    if ideal.generators().iter().any(|f| f.degree_in(h) > 0) {
        let new = ring.fresh_names("h", 1).remove(0);
        let help = format!(
            "use a new variable: `{}; homogenize({}, {new})`",
            ring_with_variables(ring, &new),
            call.exprs[0].span.quote()
        );
        return Err(call.fault(1, "this variable occurs already, so it cannot be the one that homogenizes", help));
    }
    Ok(if call.values[0].is_polynomial() {
        call.poly(0)?.homogenized(ring, h)?.into()
    } else if call.values[0].as_list().is_some() {
        Value::list(call.polys(0)?.iter().map(|f| f.homogenized(ring, h)).collect::<algebra::Result<Vec<_>>>()?)
    } else {
        ideal.homogenized(h, call.cx)?.into()
    })
}

fn eliminate(call: &mut Call) -> Result<Value> {
    let variables = call.variables(1)?;
    if is_plain(&call.values[0]) {
        let ideal = call.ideal(0)?;
        return Ok(call.evaluator.operate(|operations| operations.eliminate(&ideal, &variables))?.into());
    }
    let cx = call.cx;
    let system = call.system(0..1)?;
    check_angles(&system)?;
    if !system.compounds.is_empty() {
        let help = "`exists` gives the exact condition over the reals; or eliminate from each case, and `intersect`";
        return Err(call.fault(0, "`eliminate` takes no `or` and no `not`", help));
    }
    if let Some(angle) = system.angles().into_iter().find(|angle| !variables.contains(angle)) {
        let name = &system.ring.variables()[angle];
        let message = format!("the angle `{name}` would stay, and an ideal cannot hold its sine and cosine");
        return Err(call.fault(
            1,
            message,
            "eliminate it too, and give its sine or its cosine a variable with an equation",
        ));
    }
    let problem = Problem::of(&system, cx)?;
    let has_roots =
        problem.stand_ins.iter().any(|stand_in| matches!(stand_in.role, Role::Root { .. } | Role::Constant(_)));
    let has_inequalities = system.has_inequalities();
    let field = system.ring.field();
    if has_inequalities && !field.embeds_in_complex() {
        let help = "leave it out, or give the parameters values with `subs`";
        return Err(call.fault(0, format!("an inequality cannot be decided over {}", field.name()), help));
    }
    let eliminated = call.evaluator.operate(|operations| problem.eliminate(&variables, operations, cx))?;
    Ok(match (has_roots || has_inequalities) && field.embeds_in_complex() {
        true => without_empty_components(&eliminated, &problem, cx)?.into(),
        false => eliminated.into(),
    })
}
