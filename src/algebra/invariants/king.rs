//! King's algorithm for the fewest generators of the invariants.
//!
//! Invariants generate their ring exactly if they generate the ideal of all invariants of positive degree, as Hilbert
//! showed. So in each degree, the new ones are averages of standard monomials that the ideal so far does not have.

use super::group::Group;
use super::molien::molien_series;
use super::reynolds::Reynolds;
use crate::arrange::Arrange;
use crate::ideal::Ideal;
use crate::module::extend_echelon;
use crate::module::series::HilbertSeries;
use crate::poly::{Monomial, Poly};
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// By ascending degree. The group has a row and a column for each variable, and is not modular.
pub fn fundamental_invariants(group: &Group, cx: &Context) -> Result<Vec<Poly>> {
    let (ring, n) = (&group.ring, group.size());
    let graded = &ring.graded();
    let mut reynolds = Reynolds::new(group, cx);
    let mut found = Vec::new();
    let mut ideal = Ideal::new(graded, Vec::new());
    let mut standard = vec![ring.unit_monomial().clone()];
    // A regular sequence among those found. The series of the invariants modulo it bounds how many more each degree has.
    let mut regular = ideal.clone();
    let molien = molien_series(group, cx)?;
    let mut numerator = molien.sparse_numerator();
    for degree in 1u64.. {
        let basis = ideal.basis(cx)?;
        standard = next_degree(&standard, &basis.leads(), cx)?;
        let last = numerator.0.last_key_value().map_or(0, |(&last, _)| last);
        if standard.is_empty()
            || regular.generators().len() == n && degree + molien.denominator.iter().sum::<u64>() > last
        {
            break;
        }
        cx.report(format!("degree {degree}, {} invariants found", found.len()));
        let bound = HilbertSeries::expanded(&numerator, &molien.denominator, degree + 1, cx)?.pop().unwrap_or_default();
        // Pure powers have the cheapest averages, and those are the likeliest to be regular.
        standard.arrange_by(|a, b| a.powers().count().cmp(&b.powers().count()).then(graded.compare(b, a)));
        let mut remainders = FxHashMap::default();
        for m in &standard {
            if bound <= remainders.len().into() {
                break;
            }
            let average = reynolds.of_monomial(m)?;
            if !extend_echelon(&mut remainders, &basis.normal_form(&average.reordered(graded), cx)?, cx)? {
                continue;
            }
            let longer = regular.sum(&Ideal::new(graded, vec![average.reordered(graded)]));
            let count = longer.generators().len();
            if count <= n && longer.dimension(cx)? == Some(n - count) {
                numerator.add_shifted(-1, degree, &numerator.clone());
                regular = longer;
            }
            found.push(if ring.field().clears_to_integers() { average.monic().primitive() } else { average.monic() });
        }
        if !remainders.is_empty() {
            let is_regular = regular.generators().len() == found.len();
            let generators = basis.polys().iter().cloned().chain(remainders.into_values()).collect();
            ideal = if is_regular { regular.clone() } else { Ideal::new(graded, generators) };
        }
    }
    Ok(found)
}

/// The multiples of the monomials by one variable that no lead divides.
fn next_degree(monomials: &[Monomial], leads: &[Monomial], cx: &Context) -> Result<Vec<Monomial>> {
    let mut next = Vec::new();
    for m in monomials {
        cx.check()?;
        // Each is reached once: from the one that lacks one power of its last variable.
        let variables = m.powers().last().map_or(0, |(v, _)| v)..m.exponents().len();
        let multiples = variables.map(|v| m.with_exponent(v, m.exponents()[v] + 1));
        next.extend(multiples.filter(|multiple| !leads.iter().any(|lead| lead.divides(multiple))).collect_vec());
    }
    Ok(next)
}
