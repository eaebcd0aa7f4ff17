//! The real solutions in one unknown of a system with constants. Between the roots of the polynomials of its formula no
//! sign changes, so one point tells about each gap.

use super::constants::Generic;
use super::ranges::Ranges;
use super::{Clause, Relation, System, Translation, nearby};
use crate::algebra::factor::irreducibles;
use crate::algebra::poly::Poly;
use crate::algebra::reals::{self, End, Interval};
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{Coordinate, Wanted};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;

struct Root {
    at: Coordinate,
    value: Computable,
    of: Poly,
}

/// The unknown is no angle, and the field is real.
pub fn intervals(generic: &Generic, digits: usize, cx: &Context) -> Result<Vec<Interval<Coordinate>>> {
    let translation = Translation::of(&generic.system, cx)?;
    let formula = reals::eliminate(&translation.formula(cx)?, &translation.ring, cx)?;
    let factors = formula.atoms().into_iter().map(|(f, _)| irreducibles(f, cx)).flatten_ok();
    let mut roots: Vec<Root> = Vec::new();
    for g in factors.filter_ok(|g| g.degree_in(0) > 0).collect::<Result<Vec<_>>>()? {
        if roots.iter().any(|root| root.of == g) {
            continue;
        }
        for at in real_roots(&g, generic, digits, cx)? {
            let value = at.to_real(cx)?.expect("the root is real");
            let orders = roots.iter().map(|root| root.value.compare(&value, cx));
            let place = orders.process_results(|all| all.take_while(|order| order.is_lt()).count())?;
            roots.insert(place, Root { at, value, of: g.clone() });
        }
    }
    let holds = |x: &Computable, zero_of: Option<&Poly>| {
        formula.holds(&mut |f| match zero_of {
            Some(g) if f.exact_div(g, cx)?.is_some() => Ok(Ordering::Equal),
            _ => {
                Complex::value_of(f, &|v| if v == 0 { x } else { &generic.constants[v - 1] }.clone().into()).re.sign(cx)
            }
        })
    };
    let mut parts = Vec::new();
    // The lower end of the part that is under way.
    let mut open: Option<Option<End<Coordinate>>> = None;
    let before_all = roots.first().map_or(Computable::integer(0), |first| first.value.sub(&Computable::integer(1)));
    if holds(&before_all, None)? {
        open = Some(None);
    }
    for (root, next) in roots.iter().zip(roots.iter().skip(1).map(Some).chain([None])) {
        let beyond = next.map_or(root.value.add(&Computable::integer(2)), |next| next.value.clone());
        let goes_on = holds(&root.value.add(&beyond).mul(&Computable::ratio(1, 2)), None)?;
        let end = End { at: root.at.clone(), is_included: holds(&root.value, Some(&root.of))? };
        match (open.take(), goes_on) {
            (Some(low), true) if end.is_included => open = Some(low),
            (None, false) => parts.extend(end.is_included.then_some(Interval::Point(end.at))),
            (low, _) => {
                parts.extend(low.map(|low| Interval::Between([low, Some(end.clone())])));
                open = goes_on.then_some(Some(end));
            }
        }
    }
    parts.extend(open.map(|low| Interval::Between([low, None])));
    Ok(parts)
}

/// Of a polynomial over Q in the unknown and the constants.
fn real_roots(g: &Poly, generic: &Generic, digits: usize, cx: &Context) -> Result<Vec<Coordinate>> {
    let ring = &generic.system.ring.with_field(g.ring().shared_field().clone());
    let clause = Clause { left: g.renamed(ring, Some).into(), relation: Relation::Equal, right: ring.zero().into() };
    let (home, constants) = (generic.home.clone(), generic.constants.clone());
    let equation = Generic { system: System::new(ring, vec![clause]), home, constants };
    let answer = nearby::solve(&equation, &Ranges::default(), Wanted { digits, is_real: true }, cx)?;
    Ok(answer.into_iter().flat_map(|answer| answer.solutions.points).flat_map(|point| point.coordinates).collect())
}
