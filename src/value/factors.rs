//! A polynomial as a product. In any calculation, it is the polynomial.

use super::{Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::factor::{Factorization, factor};
use crate::algebra::poly::Poly;
use crate::notation::{Formula, plain};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Factors(Factorization);

impl Factors {
    pub fn of(f: &Poly, cx: &Context) -> Result<Self> {
        Ok(Self(factor(f, cx)?.with_parameters_factored(cx)?))
    }
}

impl Kind for Factors {
    fn noun(&self) -> String {
        "a polynomial".into()
    }

    fn operand(&self) -> Option<Operand> {
        Some(Operand::Poly(self.0.whole.clone()))
    }

    fn equals(&self, other: &Value, _: &Context) -> Result<bool> {
        Ok(other.get::<Self>().is_some_and(|other| self.0.whole == other.0.whole))
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let factors = &self.0.factors;
        let get = Box::new(|k: usize| factors.get(k).map(|(g, _)| g.clone().into()));
        Some(Elements { noun: Some("factor"), count: factors.len().into(), get, are_all: true })
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        let f = map.poly(&self.0.whole)?;
        Ok(Some(if map.only_rewrites() { Self::of(&f, map.cx())?.into() } else { f.into() }))
    }

    fn layout(&self) -> Layout {
        Layout::Formula(formula(&self.0))
    }

    fn json(&self) -> Json {
        let factors: Vec<_> =
            self.0.factors.iter().map(|(g, e)| json!({"factor": plain(g), "multiplicity": e})).collect();
        let unit = plain(&self.0.whole.ring().constant(self.0.unit.clone()));
        Json { kind: "polynomial", fields: json!({"unit": unit, "factors": factors}) }
    }

    fn spelling(&self) -> Spelling<'_> {
        let whole = &self.0.whole;
        Spelling::Call(Recipe {
            ring: whole.ring().clone(),
            function: "factor",
            arguments: vec![whole.clone().into()],
            rest: ")".into(),
        })
    }
}

fn formula(Factorization { whole, unit, factors, unit_parts }: &Factorization) -> Formula {
    let (unit, above, below) = match &unit_parts[..] {
        [above, below] => {
            (whole.field().mul(&above.unit, &whole.field().inv(&below.unit)), &above.factors[..], &below.factors[..])
        }
        _ => (unit.clone(), &[][..], &[][..]),
    };
    let above = [above, factors].concat();
    if below.is_empty() && (above.is_empty() || (unit.is_one() && matches!(above[..], [(_, 1)]))) {
        return whole.into();
    }
    let constant = whole.ring().constant(unit.clone());
    let power = |(g, e): &(Poly, u32)| Formula::factor(g).pow(*e);
    let product = Formula::joined(above.iter().map(power), "*");
    let shown_unit = if unit.is_compound() { Formula::factor(&constant) } else { Formula::from(&constant) };
    let numerator = if above.is_empty() {
        shown_unit
    } else if unit.is_one() {
        product
    } else if (-&constant).lc().is_one() {
        Formula::Row(vec![Formula::typed("-"), product])
    } else {
        Formula::joined([shown_unit, product], "*")
    };
    Formula::joined(std::iter::once(numerator).chain(below.iter().map(power)), "/")
}
