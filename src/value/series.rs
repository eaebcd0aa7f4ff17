//! Hilbert series.

use super::{Data, Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::field::Rationals;
use crate::algebra::module::series::HilbertSeries;
use crate::algebra::poly::{Monomial, Order, Poly, Ring};
use crate::notation::{Bracket, Formula};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;
use std::sync::Arc;

pub struct Series {
    pub series: HilbertSeries,
    pub recipe: Recipe,
}

impl Kind for Series {
    fn noun(&self) -> String {
        "a series".into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, _: &Context) -> Result<bool> {
        Ok(other.get::<Self>().is_some_and(|other| self.series == other.series))
    }

    fn elements(&self) -> Option<Elements<'_>> {
        None
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        let ring = Ring::new(Arc::new(Rationals), vec!["t".into()], Order::Lex);
        let numerator = Poly::from_dense(&ring, 0, self.series.numerator.iter().map(Into::into).collect());
        let is_a_sum = numerator.terms().len() > 1;
        let numerator = Formula::Ascending(numerator);
        if self.series.denominator.is_empty() {
            return Layout::Formula(numerator);
        }
        let numerator = if is_a_sum { Formula::enclosed(Bracket::Round, [numerator]) } else { numerator };
        let factor = |alike: &[u64]| {
            let binomial = &ring.one() - &ring.monomial(&Monomial::new(&[alike[0] as u32]));
            Formula::enclosed(Bracket::Round, [Formula::Ascending(binomial)]).pow(alike.len() as u32)
        };
        let mut factors: Vec<_> = self.series.denominator.chunk_by(u64::eq).map(factor).collect();
        let denominator = match factors.len() {
            1 => factors.remove(0),
            _ => Formula::enclosed(Bracket::Round, [Formula::joined(factors, "*")]),
        };
        Layout::Formula(Formula::joined([numerator, denominator], "/"))
    }

    fn json(&self) -> Json {
        let numerator: Vec<_> = self.series.numerator.iter().map(ToString::to_string).collect();
        let below = &self.series.denominator;
        Json { kind: "series", fields: json!({"numerator": numerator, "dimension": below.len(), "denominator": below}) }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }

    fn data(&self) -> Data<'_> {
        Data::Operand
    }
}
