//! S-polynomials, and Buchberger's criterion.

use super::queue::Queue;
use super::{Observer, Pair, Reason, Step, Task, divide};
use crate::algebra::field::Scalar;
use crate::algebra::poly::{Poly, Term};
use crate::algebra::{Context, Result};

/// `S(f, g) = L/lt(f) * f - L/lt(g) * g`, where `L` is the lcm of the leading monomials.
pub fn s_polynomial(basis: &[Poly], pair: &Pair, observer: &mut dyn Observer) -> Result<Poly> {
    let (f, g) = (&basis[pair.i], &basis[pair.j]);
    let lcm = Term::new(Scalar::ONE, pair.lcm.clone());
    let multipliers = [lcm.div(f.lt(), f.field()), lcm.div(g.lt(), g.field())];
    let value = &f.mul_term(&multipliers[0])? - &g.mul_term(&multipliers[1])?;
    observer.see(Step::SPolynomial { pair, multipliers: &multipliers, value: &value })?;
    Ok(value)
}

/// Non-zero polynomials are a Gröbner basis if and only if every S-polynomial leaves the remainder zero.
pub fn is_groebner_basis(basis: &[Poly], observer: &mut dyn Observer, cx: &Context) -> Result<bool> {
    observer.see(Step::Start { task: Task::Criterion, basis })?;
    let queue = Queue::of_all_pairs(basis);
    let mut is_basis = true;
    for (index, pair) in queue.pairs().iter().enumerate() {
        cx.check()?;
        observer.see(Step::Select { queue: &queue.pairs()[index..], index: 0, reason: Reason::First })?;
        let s = s_polynomial(basis, pair, observer)?;
        let remainder = divide(&s, basis, observer, cx)?.remainder;
        if !remainder.is_zero() {
            cx.assume_nonzero([remainder.lc()]);
            is_basis = false;
            break;
        }
    }
    observer.see(Step::Verdict { is_basis })?;
    Ok(is_basis)
}
