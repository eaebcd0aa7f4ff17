//! The solutions of a system: points, and pieces of positive dimension.

use super::point::{self, Point, are_comparable};
use super::{Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::{integer, solve};
use crate::notation::texts;
use crate::notation::{Bracket, Formula, Line, say};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Solutions {
    pub solutions: solve::Solutions,
    pub are_real: bool,
    pub recipe: Recipe,
}

impl Kind for Solutions {
    fn noun(&self) -> String {
        "a set of solutions".into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        match other.get::<Self>() {
            Some(other) if are_comparable(&self.recipe.ring, &other.recipe.ring) => {
                Ok(self.solutions.equals(&other.solutions, cx)?)
            }
            _ => Ok(false),
        }
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let solve::Solutions { points, pieces, triangular } = &self.solutions;
        let get = |k: usize| {
            let recipe = Recipe { rest: format!("{}[{}]", self.recipe.rest, k + 1), ..self.recipe.clone() };
            Some(Point { point: points.get(k)?.clone(), recipe }.into())
        };
        Some(Elements {
            noun: Some("point"),
            count: triangular.as_ref().map_or(points.len().into(), |(_, count)| integer::to_big(count)),
            get: Box::new(get),
            are_all: pieces.is_empty() && triangular.is_none(),
        })
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        let solve::Solutions { points, pieces, triangular } = &self.solutions;
        let ring = &self.recipe.ring;
        let of_point = |point: &solve::Point| {
            let times = point.multiplicity.filter(|&times| times > 1).map(|times| say!("   (multiplicity {})", times));
            say!("${}$", Formula::point(ring, point)).then(times.unwrap_or_default())
        };
        let mut lines: Vec<Line> = points.iter().map(of_point).collect();
        if let Some((basis, count)) = triangular {
            lines.push(say!("{} solutions in general, those of the triangular system", count.to_string()));
            lines.extend(basis.iter().map(|g| say!("  ${} = 0$", g)));
        }
        for piece in pieces {
            lines.push(say!(
                "dimension {}: ${}$",
                piece.dimension,
                Formula::enclosed(Bracket::Ideal, piece.ideal.generators())
            ));
        }
        if lines.is_empty() {
            lines.push(match ring.field().size() {
                Some(_) => say!("no solutions in {}", ring.field().name()),
                None => say!(if self.are_real { "no real solutions" } else { "no solutions" }),
            });
        }
        Layout::Lines(lines)
    }

    fn json(&self) -> Json {
        let solve::Solutions { points, pieces, triangular } = &self.solutions;
        let points: Vec<_> = points.iter().map(|point| point::fields(&self.recipe.ring, point)).collect();
        let pieces: Vec<_> = pieces
            .iter()
            .map(|piece| json!({"dimension": piece.dimension, "generators": texts(piece.ideal.generators())}))
            .collect();
        let mut fields = json!({"points": points, "pieces": pieces});
        if let Some((basis, count)) = triangular {
            fields["triangular"] = texts(basis).into();
            fields["count"] = count.to_string().into();
        }
        Json { kind: "solutions", fields }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }
}
