//! `or`, `not` and quantifiers in a system. A clause is false where a side has no value, so its `not` is true there.

use super::{Clause, Compound, Expression, Relation, System};
use crate::algebra::poly::Ring;
use crate::algebra::{Context, Result};
use itertools::Itertools;

impl System {
    pub fn truth(ring: &Ring, truth: bool) -> Self {
        if truth { Self::new(ring, Vec::new()) } else { Self::any(ring, Vec::new()) }
    }

    pub fn as_truth(&self) -> Option<bool> {
        let is_false = |compound: &Compound| matches!(compound, Compound::Any(branches) if branches.is_empty());
        match self.compounds.iter().any(is_false) {
            true => Some(false),
            false => (self.clauses.is_empty() && self.compounds.is_empty()).then_some(true),
        }
    }

    pub fn of_compound(ring: &Ring, compound: Compound) -> Self {
        Self { compounds: vec![compound], ..Self::new(ring, Vec::new()) }
    }

    pub fn all(ring: &Ring, parts: Vec<Self>) -> Self {
        let mut whole = Self::new(ring, Vec::new());
        for part in parts {
            whole.clauses.extend(part.clauses);
            whole.compounds.extend(part.compounds);
        }
        whole
    }

    pub fn any(ring: &Ring, parts: Vec<Self>) -> Self {
        let mut branches = Vec::new();
        for part in parts {
            match (&part.clauses[..], &part.compounds[..]) {
                ([], []) => return part,
                ([], [Compound::Any(inner)]) => branches.extend_from_slice(inner),
                _ if part.as_truth() == Some(false) => {}
                _ => branches.push(part),
            }
        }
        if branches.len() == 1 { branches.remove(0) } else { Self::of_compound(ring, Compound::Any(branches)) }
    }

    pub fn negated(self) -> Self {
        match (self.as_truth(), &self.clauses[..], &self.compounds[..]) {
            (Some(truth), ..) => Self::truth(&self.ring, !truth),
            (_, [], [Compound::Not(inner)]) => inner.clone(),
            _ => Self::of_compound(&self.ring.clone(), Compound::Not(self)),
        }
    }

    /// Each of its clauses and compounds by itself.
    pub fn conjuncts(&self) -> Vec<Self> {
        let clauses = self.clauses.iter().map(|clause| Self::new(&self.ring, vec![clause.clone()]));
        clauses.chain(self.compounds.iter().map(|compound| Self::of_compound(&self.ring, compound.clone()))).collect()
    }

    pub fn has_quantifiers(&self) -> bool {
        self.nested()
            .iter()
            .flat_map(|system| &system.compounds)
            .any(|compound| matches!(compound, Compound::Exists(..)))
    }

    /// With another system in the place of each clause, and of each outermost quantifier.
    pub fn rebuilt<E>(
        &self,
        leaf: &mut dyn FnMut(Self) -> std::result::Result<Self, E>,
    ) -> std::result::Result<Self, E> {
        let mut parts = Vec::new();
        for part in self.conjuncts() {
            parts.push(match part.compounds.first() {
                None | Some(Compound::Exists(..)) => leaf(part)?,
                Some(Compound::Not(inner)) => inner.rebuilt(leaf)?.negated(),
                Some(Compound::Any(branches)) => {
                    Self::any(&self.ring, branches.iter().map(|branch| branch.rebuilt(leaf)).try_collect()?)
                }
            });
        }
        Ok(Self { is_condition: self.is_condition, ..Self::all(&self.ring, parts) })
    }

    /// As a condition, without the clauses that compare two numbers.
    pub fn settled(&self, cx: &Context) -> Result<Self> {
        let number = |side: &Expression| match side {
            _ if !side.variables().is_empty() => Ok(None),
            _ => Ok(side.value_at(&[], cx)?.and_then(|z| z.as_real().cloned())),
        };
        let settled = self.rebuilt(&mut |leaf| {
            let [Clause { left, relation, right }] = &leaf.clauses[..] else { return Ok(leaf) };
            let is_plain = leaf.parts().all(|part| !matches!(part, Expression::Apply(..)));
            let Some((left, right)) = number(left)?.zip(number(right)?).filter(|_| is_plain) else { return Ok(leaf) };
            Ok(Self::truth(&self.ring, relation.allows(left.compare(&right, cx)?)))
        })?;
        Ok(Self { is_condition: true, ..settled.as_truth().map_or(settled, |truth| Self::truth(&self.ring, truth)) })
    }

    /// Systems without compounds, of which one holds just where this one does. It has no quantifier, and no real function.
    pub fn cases(&self, cx: &Context) -> Result<Vec<Vec<Clause>>> {
        let mut cases = vec![self.clauses.clone()];
        for compound in &self.compounds {
            let own: Vec<Vec<Clause>> = match compound {
                Compound::Any(branches) => branches.iter().map(|branch| branch.cases(cx)).flatten_ok().try_collect()?,
                Compound::Not(inner) => inner.opposite().cases(cx)?,
                Compound::Exists(..) => unreachable!("quantifiers are eliminated first"),
            };
            cx.afford(500.0 * cases.len() as f64 * own.len() as f64, "number of cases")?;
            cases = cases.iter().cartesian_product(&own).map(|(a, b)| [&a[..], b].concat()).collect();
        }
        Ok(cases)
    }

    /// Its `not`, one level further down.
    fn opposite(&self) -> Self {
        let ring = &self.ring;
        let mut branches = Vec::new();
        for clause in &self.clauses {
            let own = Self::new(ring, vec![Clause { relation: clause.relation.negated(), ..clause.clone() }]);
            let divisors = own.parts().filter_map(Expression::as_rational).flat_map(|rational| rational.divisors());
            let undefined =
                divisors.map(|f| Self::new(ring, vec![Clause { relation: Relation::Equal, ..Clause::nonzero(f) }]));
            branches.extend(undefined.collect_vec().into_iter().chain([own]));
        }
        for compound in &self.compounds {
            branches.push(match compound {
                Compound::Any(inner) => Self::all(ring, inner.iter().map(Self::opposite).collect()),
                Compound::Not(inner) => inner.clone(),
                Compound::Exists(..) => unreachable!("quantifiers are eliminated first"),
            });
        }
        Self::any(ring, branches)
    }
}
