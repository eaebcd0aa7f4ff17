//! Triangular sets. The main variable of a polynomial is the first that it has, and its initial is its leading coefficient
//! in that. In a triangular set, the main variables all differ.

use super::primes::minimal_primes;
use crate::ideal::Ideal;
use crate::observer::Unobserved;
use crate::poly::{Order, Poly};
use crate::{Context, Result};
use itertools::Itertools;

/// For a polynomial that is no constant.
pub fn main_variable(f: &Poly) -> usize {
    f.support()[0]
}

/// Ritt's characteristic set of a prime, from the last main variable up. A polynomial is in the prime exactly if its
/// pseudoremainder by this is zero.
///
/// It is the least element of the lex basis for each main variable (Aubry, Lazard and Moreno Maza).
pub fn characteristic_set(prime: &Ideal, cx: &Context) -> Result<Vec<Poly>> {
    let basis = prime.reordered(&prime.ring().with_order(Order::Lex)).basis(cx)?;
    Ok(basis.polys().iter().rev().unique_by(|g| main_variable(g)).map(|g| g.reordered(prime.ring())).collect())
}

/// The zeros of each, outside those of its initials, are together the zeros of the ideal.
pub fn triangular_sets(ideal: &Ideal, cx: &Context) -> Result<Vec<Vec<Poly>>> {
    let mut sets: Vec<Vec<Poly>> = Vec::new();
    let mut waiting = std::collections::VecDeque::from([ideal.clone()]);
    while let Some(ideal) = waiting.pop_front() {
        for prime in minimal_primes(&ideal, &mut Unobserved, cx)? {
            let set = characteristic_set(&prime.ideal, cx)?;
            if sets.contains(&set) {
                continue;
            }
            // No initial is in the prime, so what they leave out has a lower dimension.
            for initial in set.iter().map(|f| f.lc_in(main_variable(f))).filter(|initial| initial.degree() > 0) {
                waiting.push_back(prime.ideal.sum(&Ideal::new(ideal.ring(), vec![initial])));
            }
            sets.push(set);
        }
    }
    Ok(sets)
}
