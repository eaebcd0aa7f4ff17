//! The functions that have another algorithm in the other rings.

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::textbook::completion::{self, Kind};
use crate::algebra::textbook::mora::{self, WeakDivision};
use crate::algebra::textbook::{self, Unobserved};
use crate::algebra::tower::{Number as _, Scalar};
use crate::algebra::{self, Context, extension, ideal, integer};
use crate::eval::builtins;
use crate::eval::call::Call;
use crate::narration::{self, Stage};
use crate::notation::plain;
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::matrix::Matrix;
use itertools::Itertools;

pub fn basis(call: &mut Call) -> Result<Value> {
    let space = call.space()?;
    let span = call.span(0, &space)?;
    let basis = if !call.evaluator.wants_steps() || space.is_quotient() {
        span.basis(call.cx)?.beyond_relations(call.cx)?
    } else {
        let generators = textbook::without_zeros(span.generators());
        let generators: Vec<_> = generators.iter().map(completion::normalized).try_collect()?;
        call.evaluator.narrate(&space, |stage: &mut Stage| narration::completion::basis(&generators, stage))?
    };
    Ok(Value::members_of(&space, &basis))
}

pub fn is_basis(call: &mut Call) -> Result<Value> {
    let span = call.span(0, &call.space()?)?;
    let list = textbook::without_zeros(span.generators());
    let list: Vec<_> = list.iter().map(completion::normalized).try_collect()?;
    let is_led = |g: &Poly| {
        list.iter().any(|f| {
            f.lm().divides(g.lm()) && (integer::Int::from_scalar(g.lc()) % integer::Int::from_scalar(f.lc())).is_zero()
        })
    };
    Ok(span.basis(call.cx)?.polys().iter().all(is_led).into())
}

pub fn s_polynomial(call: &mut Call) -> Result<Value> {
    let all = completion::combinations(&[call.nonzero(0)?, call.nonzero(1)?].map(positive), 0, 1)?;
    let cancelling = all.into_iter().find(|combination| combination.kind == Kind::Cancelling);
    Ok(cancelling.map_or(call.ring()?.zero(), |combination| combination.value).into())
}

/// The S-polynomial does not change with the sign of either.
fn positive(f: Poly) -> Poly {
    if f.lc().is_negative() { -&f } else { f }
}

/// `reduce` by an ideal is by its basis.
fn divisors(call: &Call, space: &Ring) -> Result<Vec<Poly>> {
    match call.name() == "reduce" && call.values[1].as_span().is_some() {
        true => Ok(call.span(1, space)?.basis(call.cx)?.polys().to_vec()),
        false => call.members(1, space),
    }
}

pub fn divide_strongly(call: &mut Call) -> Result<Value> {
    let space = call.space()?;
    let (f, divisors) = (call.member(0, &space)?, divisors(call, &space)?);
    let division = match call.evaluator.wants_steps() {
        true => {
            call.evaluator.narrate(&space, |stage: &mut Stage| narration::division::divide(&f, &divisors, stage))?
        }
        false => textbook::divide(&f, &divisors, &mut Unobserved, call.cx)?,
    };
    let (ring, remainder) = (call.ring()?, Value::member(division.remainder));
    let quotients = Value::list(division.quotients.iter().map(|q| q.reordered(ring)));
    Ok(if call.name() == "reduce" { remainder } else { Value::list([quotients, remainder]) })
}

pub fn divide_weakly(call: &mut Call) -> Result<Value> {
    let (ring, f) = (call.ring()?, call.poly(0)?);
    if call.name() == "reduce" && call.values[1].as_span().is_some() && !call.evaluator.wants_steps() {
        return Ok(call.ideal(1)?.basis(call.cx)?.normal_form(&f, call.cx)?.into());
    }
    let divisors = divisors(call, ring)?;
    call.evaluator.assume_leading_terms(&divisors);
    let WeakDivision { quotients, remainder, unit } = match call.evaluator.wants_steps() {
        true => {
            call.evaluator.narrate(ring, |stage: &mut Stage| narration::completion::divide(&f, &divisors, stage))?
        }
        false => mora::divide(&f, &divisors, &mut Unobserved, call.cx)?,
    };
    Ok(if call.name() == "reduce" {
        remainder.into()
    } else {
        Value::list([Value::list(quotients), remainder.into(), unit.into()])
    })
}

pub fn is_in_local_radical(call: &mut Call) -> Result<Value> {
    let by = Ideal::new(call.ring()?, vec![call.poly(0)?]);
    Ok(ideal::Operations::new(call.cx).saturate(&call.ideal(1)?, &by)?.basis(call.cx)?.is_unit().into())
}

pub fn gcd_or_lcm(call: &mut Call) -> Result<Value> {
    let (ring, cx) = (call.ring()?, call.cx);
    let polys: Vec<Poly> = (0..call.values.len()).map(|k| call.polys(k)).flatten_ok().try_collect()?;
    let content =
        |f: &Poly| f.coefficients().fold(integer::Int::ZERO, |d, c| integer::gcd(&d, &integer::Int::from_scalar(c)));
    let mut so_far = if call.name() == "gcd" { ring.zero() } else { ring.one() }.over_rationals()?;
    for f in polys {
        let f = f.over_rationals()?;
        let common = Scalar::from(integer::gcd(&content(&so_far), &content(&f)));
        let gcd = extension::gcd(&so_far, &f, cx)?;
        let gcd = if gcd.is_zero() { gcd } else { positive(gcd.primitive()).scale(&common) };
        so_far = if call.name() == "gcd" || gcd.is_zero() { gcd } else { so_far.cancel(&gcd, cx)?.mul(&f, cx)? };
    }
    Ok(if so_far.is_zero() { so_far } else { positive(so_far) }.embedded(ring)?.into())
}

/// It is well defined if the relations become zero.
pub fn substitute(call: &mut Call) -> Result<Value> {
    let (ring, run) = (call.ring()?, builtins::find("subs").expect("it is built in").run);
    for relation in ring.relations() {
        let subject = std::mem::replace(&mut call.values[0], relation.reordered(ring).into());
        let image = run(call).and_then(|image| call.evaluator.normal_form(image))?;
        call.values[0] = subject;
        if !call.evaluator.beside(&image, &ring.zero().into())?.is_equal_to(&Value::count(0), call.cx)? {
            let message = format!(
                "this substitution is not well defined: the relation {} becomes {}",
                plain(&relation),
                image.plain()
            );
            return Err(Diagnostic::new(message).help("put in a point at which the relations hold"));
        }
    }
    run(call)
}

fn span_of(vectors: &[Vec<Poly>], rank: usize, call: &Call) -> Result<Ideal> {
    let free = call.evaluator.free_module(rank, algebra::poly::Precedence::Monomial)?;
    Ok(Ideal::new(&free, vectors.iter().map(|vector| free.vector(vector)).collect()))
}

pub fn kernel(call: &mut Call) -> Result<Value> {
    let matrix = call.matrix(0)?;
    let columns: Vec<_> = matrix.transposed().rows().map(|column| call.evaluator.polys(column)).try_collect()?;
    let syzygies = span_of(&columns, matrix.shape()[0], call)?.syzygies_by_tags(call.cx)?;
    Ok(Value::span(span_of(&syzygies, columns.len(), call)?))
}

/// Leaves out each generator that the others give, from the highest degree down.
fn irredundant(span: &Ideal, cx: &Context) -> algebra::Result<Ideal> {
    let mut kept = span.generators().to_vec();
    algebra::arrange::Arrange::arrange_by_key(&mut kept[..], Poly::degree);
    for k in (0..kept.len()).rev() {
        let f = kept.remove(k);
        if !Ideal::new(span.ring(), kept.clone()).contains(&f, cx)? {
            kept.insert(k, f);
        }
    }
    Ok(Ideal::new(span.ring(), kept))
}

/// The list of its first matrices.
pub fn resolution(call: &mut Call) -> Result<Value> {
    let given = call.option("length").ok_or_else(|| {
        let help = format!("say how many steps, as in `resolution({}, length: 3)`", call.exprs[0].span.quote());
        Diagnostic::new("over a quotient ring, a resolution need not end").help(help)
    })?;
    let (ring, length) = (call.ring()?, builtins::length_of(&given)?);
    let mut span = irredundant(&call.span(0, &call.space()?)?, call.cx)?;
    let mut matrices = Vec::new();
    while matrices.len() < length && !span.generators().is_empty() {
        let column = |f: &Poly| if f.ring().positions().is_some() { f.components(ring) } else { vec![f.clone()] };
        let columns = span.generators().iter().map(column).collect_vec();
        matrices.push(Matrix::filled([span.ring().rank(), columns.len()], |i, j| columns[j][i].clone().into()));
        if matrices.len() < length {
            span = irredundant(&span_of(&span.syzygies_by_tags(call.cx)?, columns.len(), call)?, call.cx)?;
        }
    }
    Ok(Value::list(matrices))
}
