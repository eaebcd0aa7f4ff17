//! Quotient rings, Z, Z/n and local rings.
//!
//! Most algorithms need a polynomial ring over a field, under a global order. So in any other ring a function is refused,
//! unless `ways.rs` says how it works there. None can silently answer for another ring.

mod elements;
mod functions;
mod ways;

pub use elements::exact_quotient;

use super::builtin::Builtin;
use super::call::Call;
use crate::algebra::Context;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Order, Poly, Ring, Term};
use crate::notation::ring_text;
use crate::syntax::{Diagnostic, Result};
use crate::system::RationalFunction;
use crate::value::{PolyMap, Value};
use ways::{Relations, Way};

/// A factor of a smaller modulus is no news.
const EASY_TO_FACTOR: u32 = 1 << 20;

pub fn run(builtin: &'static Builtin, call: &mut Call) -> Result<Value> {
    match call.evaluator.scope.ring().filter(|ring| !ring.is_plain()) {
        None => (builtin.run)(call),
        Some(ring) => run_in(ring, builtin, call),
    }
}

#[inline(never)]
fn run_in(ring: &Ring, builtin: &'static Builtin, call: &mut Call) -> Result<Value> {
    let value = match ways::way(builtin.name(), ring, call) {
        Some(Way::AsItIs) => (builtin.run)(call),
        Some(Way::Own(run)) => run(call),
        Some(Way::OnRepresentatives) => {
            let plain = ring.ambient().with_order(Order::DegRevLex);
            let plain = if ring.field().is_field() { plain } else { plain.zero().over_rationals()?.ring().clone() };
            run_elsewhere(&plain, builtin, call, |_| Ok(()))
        }
        Some(Way::InAmbientRing(place)) => {
            run_elsewhere(&ring.ambient(), builtin, call, |call| add_relations(ring, place, call))
        }
        None => Err(refusal(builtin.name(), ring)),
    }?;
    if let Some(factor) = call.cx.take_factor().filter(|_| ring.field().characteristic() > EASY_TO_FACTOR.into()) {
        call.evaluator.note(format!("this run has found a factor of the modulus: {factor}"))?;
    }
    Ok(value)
}

pub fn refusal(name: &str, ring: &Ring) -> Diagnostic {
    let variables = ring.declared_variables();
    let (message, help) = if !ring.field().is_field() {
        let message = format!("`{name}` needs a field here, and {} is none", ring.field().name());
        (message, format!("work over Q or GF(p), as in `ring Q[{variables}]`"))
    } else if ring.is_quotient() {
        let message = format!("this use of `{name}` is for polynomial rings, and {} is a quotient", ring_text(ring));
        (message, format!("for a representative, go to the polynomial ring: `ring {ring}`"))
    } else {
        (
            format!("this use of `{name}` needs a global order, and {} is none", ring.order()),
            "write `order degrevlex` first".into(),
        )
    };
    Diagnostic::new(message).help(help)
}

fn add_relations(ring: &Ring, place: Relations, call: &mut Call) -> Result<()> {
    let places = match place {
        Relations::AsEquations => {
            call.values.insert(1, Ideal::new(&ring.ambient(), ring.relations()).into());
            call.exprs.insert(1, call.exprs[0]);
            return Ok(());
        }
        Relations::In(k) => k..k + 1,
        Relations::InEach => 0..call.values.len(),
    };
    for k in places {
        let space = call.evaluator.free_module_of(&call.values[k..=k])?.unwrap_or(ring.ambient());
        let relations = ring.with_order(space.order().clone()).relations();
        call.values[k] = Value::span(call.span(k, &space)?.sum(&Ideal::new(&space, relations)));
    }
    Ok(())
}

/// In a ring with the same variables. The result comes back.
fn run_elsewhere(
    ring: &Ring,
    builtin: &'static Builtin,
    call: &mut Call,
    prepare: impl FnOnce(&mut Call) -> Result<()>,
) -> Result<Value> {
    let (home, cx) = (call.ring()?, call.cx);
    let there = Representatives { ring, cx };
    let values = call.values.iter().map(|value| value.mapped(&there)).collect::<Result<_>>()?;
    let mut options = call.options.clone();
    options.iter_mut().try_for_each(|option| option.value.mapped(&there).map(|value| option.value = value))?;
    let exprs = call.exprs.clone();
    let result = call.evaluator.in_ring(ring, |evaluator| {
        let mut call = Call { cx: evaluator.cx, evaluator, usage: builtin.usage, values, exprs, options };
        prepare(&mut call)?;
        run(builtin, &mut call)
    })?;
    result.mapped(&Representatives { ring: home, cx })
}

/// Takes each polynomial, as it is written, to a ring with the same variables.
struct Representatives<'a> {
    ring: &'a Ring,
    cx: &'a Context,
}

impl Representatives<'_> {
    fn of(&self, f: &Poly) -> Result<Poly> {
        let ring = self.ring;
        let term = |t: &Term| match f.ring().has_field_of(ring) {
            true => Ok(t.clone()),
            false => {
                ring.field().embed(&f.field().representative(&t.coefficient)).map(|c| Term::new(c, t.monomial.clone()))
            }
        };
        Ok(Poly::from_terms(ring, f.terms().iter().map(term).collect::<std::result::Result<_, _>>()?))
    }
}

impl PolyMap for Representatives<'_> {
    fn cx(&self) -> &Context {
        self.cx
    }

    fn ring(&self) -> &Ring {
        self.ring
    }

    fn poly(&self, f: &Poly) -> Result<Value> {
        self.of(f).map(Value::from)
    }

    fn fraction(&self, rational: &RationalFunction) -> Result<Value> {
        let polynomial = rational.value.as_polynomial().ok_or_else(|| elements::no_fractions(self.ring))?;
        self.poly(polynomial)
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        Ok(Ideal::new(self.ring, ideal.generators().iter().map(|f| self.of(f)).collect::<Result<_>>()?))
    }

    fn fixed(&self, value: &Value) -> Result<Value> {
        Ok(value.clone())
    }

    fn only_rewrites(&self) -> bool {
        false
    }
}
