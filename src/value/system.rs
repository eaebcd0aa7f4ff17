//! Equations and conditions that are to hold together, and the conditions that quantifiers leave.

use super::expression::mapped;
use super::irrational::Irrational;
use super::{Data, Elements, HOLE, Json, Kind, Operand, PolyMap, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Coordinate;
use crate::notation::{Bracket, Formula, Notation};
use crate::page::Layout;
use crate::syntax::{Diagnostic, Result};
use crate::system::{Clause, Compound, Expression, System, Translation};
use itertools::Itertools;
use serde_json::json;
use std::cell::RefCell;
use std::sync::Arc;

impl Kind for System {
    fn noun(&self) -> String {
        match (self.is_condition, self.as_truth()) {
            (true, Some(truth)) => truth.noun(),
            (true, None) => "a condition".into(),
            (false, _) => "a system".into(),
        }
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    /// A condition equals whatever holds at the same real points.
    fn equals(&self, other: &Value, cx: &Context) -> Result<bool> {
        let truth = other.get::<bool>().filter(|_| self.is_condition).map(|truth| Self::truth(&self.ring, *truth));
        let Some(other) = other.get::<Self>().or(truth.as_ref()) else { return Ok(false) };
        let [(own, own_numbers), (others, other_numbers)] = [self, other].map(template);
        if own == others && Value::list(own_numbers).is_equal_to(&Value::list(other_numbers), cx)? {
            return Ok(true);
        }
        let only = |a: &Self, b: &Self| Self::all(&self.ring, vec![a.clone(), b.clone().negated()]);
        let differ = Self::any(&self.ring, vec![only(self, other), only(other, self)]);
        if !(self.is_condition || other.is_condition) || !differ.has_real_numbers() || differ.misused_angle().is_some()
        {
            return Ok(false);
        }
        Ok(!Translation::of(&differ, cx)?.has_solution(cx)?)
    }

    fn elements(&self) -> Option<Elements<'_>> {
        let get =
            |k: usize| Some(Self { is_condition: self.is_condition, ..self.conjuncts().into_iter().nth(k)? }.into());
        let count = (self.clauses.len() + self.compounds.len()).into();
        Some(Elements { noun: Some("clause"), count, get: Box::new(get), are_all: true })
    }

    fn map_polys(&self, map: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(Some(mapped_system(self, map)?.into()))
    }

    fn layout(&self) -> Layout {
        Layout::Formula(match self.is_condition {
            true => Formula::condition(&shown(self)),
            false => Formula::enclosed(Bracket::System, shown(self).conjuncts().iter().map(Formula::condition)),
        })
    }

    fn json(&self) -> Json {
        let clauses =
            shown(self).conjuncts().iter().map(|part| Formula::condition(part).write(Notation::Plain)).collect_vec();
        match self.as_truth().filter(|_| self.is_condition) {
            Some(truth) => truth.json(),
            None => Json {
                kind: if self.is_condition { "condition" } else { "system" },
                fields: json!({"clauses": clauses}),
            },
        }
    }

    fn spelling(&self) -> Spelling<'_> {
        let (text, numbers) = template(self);
        Spelling::Template(if self.is_condition { format!("exists([], {text})") } else { text }, numbers)
    }

    fn data(&self) -> Data<'_> {
        if self.is_condition { Data::Condition(self) } else { Data::Operand }
    }
}

pub(super) fn mapped_system(system: &System, map: &dyn PolyMap) -> Result<System> {
    let ring = map.ring();
    let mut image = System::new(ring, Vec::new());
    for Clause { left, relation, right } in &shown(system).clauses {
        image.clauses.push(Clause { left: mapped(left, map)?, relation: *relation, right: mapped(right, map)? });
    }
    let variable = |v: &usize| {
        let image = map.poly(&system.ring.variable(*v))?.get().and_then(Poly::as_variable);
        image.ok_or_else(|| Diagnostic::new("a quantified variable cannot be given a value").help("rename it"))
    };
    for compound in &system.compounds {
        image.compounds.push(match compound {
            Compound::Any(branches) => {
                Compound::Any(branches.iter().map(|branch| mapped_system(branch, map)).try_collect()?)
            }
            Compound::Not(inner) => Compound::Not(mapped_system(inner, map)?),
            Compound::Exists(bound, body) => {
                Compound::Exists(bound.iter().map(variable).try_collect()?, mapped_system(body, map)?)
            }
        });
    }
    Ok(if system.is_condition { image.settled(map.cx())? } else { image })
}

/// With a `!=` for each divisor of its clauses that no longer shows as a denominator.
fn shown(system: &System) -> System {
    let mut hidden = Vec::new();
    let parts = system.clauses.iter().flat_map(|clause| [&clause.left, &clause.right]).flat_map(Expression::parts);
    for rational in parts.filter_map(Expression::as_rational) {
        for divisor in rational.divisors().iter().filter(|divisor| *divisor != rational.value.denominator()) {
            if !hidden.contains(divisor) && !system.clauses.iter().any(|clause| clause.as_nonzero() == Some(divisor)) {
                hidden.push(divisor.clone());
            }
        }
    }
    let compound = |compound: &Compound| match compound {
        Compound::Any(branches) => Compound::Any(branches.iter().map(shown).collect()),
        Compound::Not(inner) => Compound::Not(shown(inner)),
        Compound::Exists(bound, body) => Compound::Exists(bound.clone(), shown(body)),
    };
    System {
        clauses: system.clauses.iter().cloned().chain(hidden.iter().map(Clause::nonzero)).collect(),
        compounds: system.compounds.iter().map(compound).collect(),
        ring: system.ring.clone(),
        is_condition: system.is_condition,
    }
}

/// Its text as a system, with a hole for each of its irrational numbers.
fn template(system: &System) -> (String, Vec<Value>) {
    let numbers = RefCell::new(Vec::new());
    let hole = |number: &Coordinate| {
        numbers.borrow_mut().push(Irrational(Arc::new(number.clone())).into());
        Formula::enclosed(Bracket::Round, [Formula::typed(HOLE)])
    };
    let parts = shown(system).conjuncts().into_iter().map(|part| Formula::condition_with(&part, &hole));
    (Formula::enclosed(Bracket::System, parts).write(Notation::Plain), numbers.into_inner())
}
