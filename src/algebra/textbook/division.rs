//! The division algorithm in several variables.

use super::{Observer, Reduction, Step};
use crate::algebra::poly::{Poly, Sum, Term};
use crate::algebra::{Context, Result};

/// `f = Σ quotients[k] * divisors[k] + remainder`, and no leading term of a divisor divides a term of the remainder.
pub struct Division {
    pub quotients: Vec<Poly>,
    pub remainder: Poly,
}

/// Divides `f`, always by the first divisor whose leading term divides. Divisors that are zero are never used.
pub fn divide(f: &Poly, divisors: &[Poly], observer: &mut dyn Observer, cx: &Context) -> Result<Division> {
    let ring = f.ring();
    let mut quotients = vec![Vec::new(); divisors.len()];
    let mut remainder = Vec::new();
    let mut rest = Sum::of(f);
    observer.see(Step::Divide { dividend: f, divisors })?;

    while let Some(lead) = rest.leading_term() {
        cx.check()?;
        match observer.choose_reduction(&rest)?.or_else(|| first_divisor(&lead, divisors)) {
            Some(Reduction { term, divisor }) => {
                let factor = term.div(divisors[divisor].lt(), ring.field());
                rest.sub_multiple(&factor, &divisors[divisor])?;
                observer.see(Step::Subtract { term: &term, divisor, factor: &factor, rest: &rest })?;
                quotients[divisor].push(factor);
            }
            None => {
                rest.pop_leading_term();
                observer.see(Step::Keep { term: &lead, rest: &rest })?;
                remainder.push(lead);
            }
        }
    }

    let quotients: Vec<Poly> = quotients.into_iter().map(|q| Poly::from_terms(ring, q)).collect();
    let remainder = Poly::from_terms(ring, remainder);
    observer.see(Step::Remainder { value: &remainder, quotients: &quotients })?;
    Ok(Division { quotients, remainder })
}

fn first_divisor(term: &Term, divisors: &[Poly]) -> Option<Reduction> {
    let divisor = divisors.iter().position(|g| !g.is_zero() && g.lm().divides(&term.monomial))?;
    Some(Reduction { term: term.clone(), divisor })
}

/// Cancels one term of `f`, which the leading term of `g` must divide.
pub fn reduce_step(f: &Poly, term: &Term, g: &Poly, observer: &mut dyn Observer) -> Result<Poly> {
    observer.see(Step::Divide { dividend: f, divisors: std::slice::from_ref(g) })?;
    let factor = term.div(g.lt(), f.field());
    let mut rest = Sum::of(f);
    rest.sub_multiple(&factor, g)?;
    observer.see(Step::Subtract { term, divisor: 0, factor: &factor, rest: &rest })?;
    Ok(rest.into_poly())
}
