//! Elements of the other rings: normal forms, quotients and powers.

use crate::algebra::ideal::{Basis, Ideal};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::{Context, Error, integer};
use crate::eval::evaluator::Evaluator;
use crate::notation::{plain, ring_text};
use crate::syntax::{Diagnostic, Result};
use crate::system::RationalFunction;
use crate::value::number::Number;
use crate::value::{PolyMap, Value};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

pub fn no_fractions(ring: &Ring) -> Diagnostic {
    Diagnostic::new(format!("fractions are not offered in {}", ring_text(ring))).help("multiply by the denominator")
}

struct NormalForms<'a> {
    relations: &'a Basis,
    cx: &'a Context,
}

impl PolyMap for NormalForms<'_> {
    fn cx(&self) -> &Context {
        self.cx
    }

    fn ring(&self) -> &Ring {
        self.relations.ring()
    }

    fn poly(&self, f: &Poly) -> Result<Value> {
        Ok(self.relations.normal_form(f, self.cx)?.into())
    }

    fn fraction(&self, rational: &RationalFunction) -> Result<Value> {
        self.poly(rational.value.as_polynomial().ok_or_else(|| no_fractions(self.ring()))?)
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        let normal = ideal.generators().iter().map(|f| self.relations.normal_form(f, self.cx));
        let mut generators = normal.collect::<std::result::Result<Vec<_>, _>>()?;
        if generators == ideal.generators() {
            return Ok(ideal.clone());
        }
        generators.retain(|f| !f.is_zero());
        Ok(Ideal::new(self.ring(), if generators.is_empty() { vec![self.ring().zero()] } else { generators }))
    }

    fn fixed(&self, value: &Value) -> Result<Value> {
        Ok(value.clone())
    }

    fn only_rewrites(&self) -> bool {
        false
    }
}

impl Evaluator<'_> {
    /// In a quotient ring, every value is kept so.
    pub(in crate::eval) fn normal_form(&self, value: Value) -> Result<Value> {
        let Some(zero) = self.variables().and_then(|variables| variables.zero.as_ref()) else { return Ok(value) };
        value.mapped(&NormalForms { relations: &*zero.basis(self.cx)?, cx: self.cx })
    }

    /// A number that is compared with an element of a quotient ring is one too: in Z[x]/<2>, 3 is 1.
    pub(in crate::eval) fn beside(&self, value: &Value, other: &Value) -> Result<Value> {
        match value.is::<Number>() && other.get().is_some_and(|f: &Poly| f.ring().is_quotient()) {
            true => self.normal_form(self.poly(value)?.into()),
            false => Ok(value.clone()),
        }
    }

    pub(in crate::eval) fn exact_quotient(&self, f: &Poly, g: &Poly) -> Result<Poly> {
        let zero = self.variables().and_then(|variables| variables.zero.clone());
        exact_quotient(f, g, &zero.unwrap_or_else(|| f.ring().zero_ideal()), self.cx)
    }

    pub(in crate::eval) fn power_in_another_ring(&self, f: &Poly, n: &BigInt) -> Result<Poly> {
        let base = if n.is_negative() { self.exact_quotient(&f.ring().one(), f)? } else { f.clone() };
        Ok(match self.variables().and_then(|variables| variables.zero.as_ref()) {
            Some(zero) => zero.basis(self.cx)?.power(&base, &integer::from_big(&n.abs()), self.cx)?,
            None => base.pow(n.abs().to_u32().ok_or(Error::ExponentOverflow)?, self.cx)?,
        })
    }
}

/// The only `q` with `q*g = f`. The ideal is that of the ring's relations.
pub fn exact_quotient(f: &Poly, g: &Poly, zero: &Ideal, cx: &Context) -> Result<Poly> {
    let ring = f.ring();
    let fault = |what: String| Diagnostic::new(format!("{what} in {}", ring_text(ring)));
    let g = &zero.basis(cx)?.normal_form(g, cx)?;
    if g.is_zero() {
        return Err(Error::DivisionByZero.into());
    } else if let Some(c) = g.as_constant().filter(|_| ring.field().is_field()) {
        return Ok(f.scale(&ring.field().inv(&c)));
    }
    let global = ring.with_order(Order::DegRevLex);
    let multiples = Ideal::new(&global, vec![g.reordered(&global)]);
    let Some(Some(mut quotient)) = multiples.cofactors_by_tags(&[f.reordered(&global)], cx)?.pop() else {
        let help = match ring.field().is_field() {
            true => "there are no fractions here; multiply by the denominator",
            false => "there are no fractions here; clear the denominators, or work over a field, such as Q",
        };
        return Err(fault(format!("{} is no polynomial multiple of {}", plain(f), plain(g))).help(help));
    };
    if !multiples.syzygies_by_tags(cx)?.is_empty() {
        return Err(
            fault(format!("{} is a zero divisor", plain(g))).help("so a quotient is not unique; `lift` gives one")
        );
    }
    Ok(quotient.remove(0).reordered(ring))
}
