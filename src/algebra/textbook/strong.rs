//! Division and pairs over Z and Z/n, after Kandri-Rody and Kapur.
//!
//! A basis is strong if the leading term of every member of the ideal is a multiple of one of its leading terms,
//! coefficient and all.

use super::Division;
use super::division::{Observer, Step};
use crate::integer::{self, Int};
use crate::poly::{Poly, Sum, Term};
use crate::tower::{Number, Scalar};
use crate::{Context, Result};

/// The positive number whose multiples are those of the leading coefficient.
pub fn size_of_lead(g: &Poly) -> Int {
    integer::gcd(&Int::from_scalar(g.lc()), &g.field().characteristic())
}

/// The multiple by a unit whose leading coefficient is its [`size_of_lead`].
pub fn normalized(g: &Poly) -> Result<Poly> {
    Ok(g.scale(
        &g.field().embed(&integer::normalizing_unit(&Int::from_scalar(g.lc()), &g.field().characteristic()).into())?,
    ))
}

/// Each term is brought to its residue nearest zero, modulo the least leading coefficient whose monomial divides it.
pub fn divide(f: &Poly, divisors: &[Poly], observer: Observer, cx: &Context) -> Result<Division> {
    let (ring, field) = (f.ring(), f.field());
    let mut quotients = vec![Vec::new(); divisors.len()];
    let mut remainder = Vec::new();
    let mut rest = Sum::of(f);
    observer.see(Step::Begin { dividend: f, divisors })?;

    while let Some(term) = rest.leading_term() {
        cx.check()?;
        observer.see(Step::Choose { rest: &rest, choice: &mut None })?;
        let fitting =
            (0..divisors.len()).filter(|&k| !divisors[k].is_zero() && divisors[k].lm().divides(&term.monomial));
        let step = fitting.min_by_key(|&k| size_of_lead(&divisors[k])).map(|k| {
            let (a, d) = (Int::from_scalar(&field.representative(&term.coefficient)), size_of_lead(&divisors[k]));
            let unit = integer::normalizing_unit(&Int::from_scalar(divisors[k].lc()), &field.characteristic());
            (k, (&a - integer::nearest_residue(&a, &d)) / d * unit)
        });
        match step.filter(|(_, quotient)| !quotient.is_zero()) {
            Some((divisor, quotient)) => {
                let factor = Term::new(field.embed(&quotient.into())?, term.monomial.div(divisors[divisor].lm()));
                rest.sub_multiple(&factor, &divisors[divisor])?;
                observer.see(Step::Subtract { term: &term, divisor, factor: &factor, rest: &rest })?;
                quotients[divisor].push(factor);
            }
            None => {
                rest.pop_leading_term();
                observer.see(Step::Keep { term: &term, rest: &rest })?;
                remainder.push(term);
            }
        }
    }

    let quotients = quotients.into_iter().map(|q| Poly::from_terms(ring, q)).collect();
    let division = Division { quotients, remainder: Poly::from_terms(ring, remainder) };
    observer.see(Step::End(&division))?;
    Ok(division)
}

/// The terms by which two polynomials are multiplied, so that the sum cancels their leading terms.
pub fn cancelling(f: &Poly, g: &Poly) -> Result<[Term; 2]> {
    let [a, b] = [f, g].map(|f| Int::from_scalar(&f.field().representative(f.lc())));
    let d = integer::gcd(&a, &b) * (&a * &b).signum();
    multipliers(f, g, [b / &d, -(a / &d)])
}

/// Those whose sum is led by the gcd of the leading coefficients, which are positive. There are none if one divides the other.
pub fn towards_gcd(f: &Poly, g: &Poly) -> Result<Option<[Term; 2]>> {
    let [a, b] = [f, g].map(|f| Int::from_scalar(f.lc()));
    let (d, factors) = integer::extended_gcd(&a, &b);
    (d != a && d != b).then(|| multipliers(f, g, factors)).transpose()
}

fn multipliers(f: &Poly, g: &Poly, [s, t]: [Int; 2]) -> Result<[Term; 2]> {
    let lcm = f.lm().lcm(g.lm());
    let term = |c: Int, f: &Poly| Ok::<_, crate::Error>(Term::new(f.field().embed(&Scalar::from(c))?, lcm.div(f.lm())));
    Ok([term(s, f)?, term(t, g)?])
}
