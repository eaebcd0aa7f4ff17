//! The solutions of a system: points, and pieces of positive dimension.

use super::point::{self, Point, are_comparable};
use super::{Data, Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::poly::Ring;
use crate::algebra::reals::{End, Interval};
use crate::algebra::solve::Coordinate;
use crate::algebra::{Context, integer, solve};
use crate::notation::{Bracket, Formula, Line, Notation, say, texts};
use crate::page::Layout;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Answer, System};
use itertools::Itertools;
use serde_json::json;

#[derive(Clone)]
pub struct Solutions {
    pub answer: Answer,
    /// Its variables are the unknowns.
    pub ring: Ring,
    pub are_real: bool,
    pub recipe: Recipe,
}

impl Solutions {
    /// For each piece.
    fn written_conditions(&self) -> Vec<Vec<String>> {
        let written = |part: &System| Formula::condition(part).write(Notation::Plain);
        self.answer.conditions.iter().map(|conditions| conditions.conjuncts().iter().map(written).collect()).collect()
    }

    fn line_of(&self, interval: &Interval<Coordinate>) -> Line {
        let x = &self.ring.variable(0);
        let end =
            |end: &Option<End<Coordinate>>| end.as_ref().map(|end| (Formula::irrational(&end.at), end.is_included));
        match interval {
            Interval::Point(at) => say!("${}$", Formula::coordinate(&self.ring, 0, at)),
            Interval::Between(ends) => Formula::between(x, ends.each_ref().map(end))
                .map_or(say!("every real ${}$", x), |part| say!("${}$", part)),
        }
    }

    /// The lower and the upper end of each interval.
    fn ends(&self) -> Vec<[Option<End<Coordinate>>; 2]> {
        let ends = |interval: &Interval<Coordinate>| match interval {
            Interval::Point(at) => [at, at].map(|at| Some(End { at: at.clone(), is_included: true })),
            Interval::Between(ends) => ends.clone(),
        };
        self.answer.intervals.iter().map(ends).collect()
    }

    fn has_intervals_of(&self, other: &Self, cx: &Context) -> Result<bool> {
        for pair in self.ends().iter().flatten().zip_longest(other.ends().iter().flatten()) {
            match pair.both() {
                Some((None, None)) => {}
                Some((Some(a), Some(b))) if a.is_included == b.is_included && a.at.equals(&b.at, cx)? => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    pub(super) fn lines(&self) -> Vec<Line> {
        if !self.answer.intervals.is_empty() {
            return self.answer.intervals.iter().map(|interval| self.line_of(interval)).collect();
        }
        let solve::Solutions { points, pieces, triangular } = &self.answer.solutions;
        let ring = &self.ring;
        let of_point = |point: &solve::Point| {
            let times = point.multiplicity.filter(|&times| times > 1).map(|times| say!("   (multiplicity {})", times));
            say!("${}$", Formula::point(ring, point)).then(times.unwrap_or_default())
        };
        let mut lines: Vec<Line> = points.iter().map(of_point).collect();
        for (basis, count) in triangular.iter().flat_map(|triangular| &triangular.rest) {
            // Without parameters, a finite field has only its own points.
            let place = if !ring.field().characteristic().is_zero() { " in the algebraic closure," } else { "" };
            lines.push(say!("{} solutions in general,{} those of the triangular system", count.to_string(), place));
            lines.extend(basis.iter().map(|g| say!("  ${} = 0$", g)));
        }
        for (piece, conditions) in pieces.iter().zip(&self.answer.conditions) {
            let ideal = Formula::enclosed(Bracket::Ideal, piece.ideal.generators());
            let line = say!("dimension {}: ${}$", piece.dimension, ideal);
            let conditions = conditions.conjuncts().into_iter().map(|part| say!("${}$", Formula::condition(&part)));
            lines.push(match conditions.len() {
                0 => line,
                _ => line.then(say!(", where ")).then(Line::joined(conditions, ", ")),
            });
        }
        if lines.is_empty() {
            lines.push(match ring.field().size() {
                Some(_) => say!("no solutions in {}", ring.field().name()),
                None => say!(if self.are_real { "no real solutions" } else { "no solutions" }),
            });
        }
        lines
    }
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
            Some(other) if are_comparable(&self.ring, &other.ring) => {
                if !self.answer.intervals.is_empty() || !other.answer.intervals.is_empty() {
                    return self.has_intervals_of(other, cx);
                }
                let is_alike = self.answer.solutions.equals(&other.answer.solutions, cx)?;
                if is_alike && self.written_conditions() != other.written_conditions() {
                    let message = "these have the same pieces under conditions that are written differently, and whether those mean the same is not decided";
                    return Err(
                        Diagnostic::new(message).help("compare the ideals of the pieces, and read their conditions")
                    );
                }
                Ok(is_alike)
            }
            _ => Ok(false),
        }
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let solve::Solutions { points, pieces, triangular } = &self.answer.solutions;
        let get = |k: usize| {
            let recipe = Recipe { rest: format!("{}[{}]", self.recipe.rest, k + 1), ..self.recipe.clone() };
            Some(Point { point: points.get(k)?.clone(), ring: self.ring.clone(), recipe }.into())
        };
        Some(Elements {
            noun: Some("point"),
            count: triangular.as_ref().map_or(points.len().into(), |whole| integer::to_big(&whole.count)),
            get: Box::new(get),
            are_all: pieces.is_empty() && triangular.iter().all(|whole| whole.rest.is_empty()),
        })
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        Layout::Lines(self.lines())
    }

    fn json(&self) -> Json {
        let solve::Solutions { points, pieces, triangular } = &self.answer.solutions;
        let points: Vec<_> = points.iter().map(|point| point::fields(&self.ring, point)).collect();
        let of_piece = |(piece, conditions): (&solve::Piece, Vec<String>)| {
            let mut fields = json!({"dimension": piece.dimension, "generators": texts(piece.ideal.generators())});
            if !conditions.is_empty() {
                fields["conditions"] = conditions.into();
            }
            fields
        };
        let pieces: Vec<_> = pieces.iter().zip(self.written_conditions()).map(of_piece).collect();
        let mut fields = json!({"points": points, "pieces": pieces});
        if let Some(solve::Triangular { basis, count, .. }) = triangular {
            fields["triangular"] = texts(basis).into();
            fields["count"] = count.to_string().into();
        }
        let end = |end: Option<End<Coordinate>>| {
            end.map(|end| json!({"value": point::coordinate(&self.ring, &end.at), "included": end.is_included}))
        };
        let intervals =
            self.ends().into_iter().map(|[low, high]| json!({"low": end(low), "high": end(high)})).collect_vec();
        if !intervals.is_empty() {
            fields["intervals"] = intervals.into();
        }
        Json { kind: "solutions", fields }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }

    fn data(&self) -> Data<'_> {
        Data::Solutions(&self.answer, &self.ring)
    }
}
