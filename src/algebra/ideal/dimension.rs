//! What the leading monomials of an ideal say about its size.

use super::{Basis, Ideal};
use crate::integer::Int;
use crate::poly::Monomial;
use crate::poly::Order;
use crate::poly::monomial_ideal::{self, Numerator};
use crate::{Context, Error, Result};
use itertools::Itertools;

/// The dimension and the degree, from the first Taylor coefficient of the numerator at t = 1 that is not zero.
fn pole_at_one(Numerator(terms): &Numerator, arity: usize) -> (Option<usize>, Int) {
    let mut terms = terms.clone().into_iter().collect_vec();
    for order in 0..=arity {
        let sum: Int = terms.iter().map(|(_, c)| c).sum();
        if !sum.is_zero() {
            return (Some(arity - order), sum);
        }
        terms.iter_mut().for_each(|(e, c)| *c = &*c * (Int::from(order) - *e) / (order + 1));
    }
    (None, Int::ZERO)
}

impl Basis {
    pub fn leads(&self) -> Vec<Monomial> {
        self.polys().iter().map(|g| g.lm().clone()).collect()
    }

    pub fn is_unit(&self) -> bool {
        self.polys().iter().any(|g| g.lm().is_one() && g.lc().is_one())
    }

    /// Whether there are finitely many solutions, or none.
    pub fn is_zero_dimensional(&self) -> bool {
        monomial_ideal::is_zero_dimensional(&self.leads(), self.ring().arity())
    }

    /// Of a zero-dimensional ideal, by ascending degree. Each will take about `bytes` of memory.
    pub fn standard_monomials(&self, bytes: impl Fn(f64) -> f64, cx: &Context) -> Result<Vec<Monomial>> {
        let count = self.dimension_and_degree(cx)?.1.to_f64().value();
        cx.afford(count * (bytes(count) + 4.0 * self.ring().arity() as f64), "quotient")?;
        monomial_ideal::standard_monomials(&self.leads(), self.ring().arity(), usize::MAX, cx)?
            .ok_or(Error::TooLarge("quotient"))
    }

    /// The unit ideal has no dimension. The degree is right under a graded order, and under any in dimension zero.
    pub fn dimension_and_degree(&self, cx: &Context) -> Result<(Option<usize>, Int)> {
        if let Some(positions) = self.ring().positions() {
            let numerator = monomial_ideal::hilbert_numerator_in_rank(positions.rank, &self.leads(), cx)?;
            return Ok(pole_at_one(&numerator, self.ring().arity()));
        }
        // A variable that leads an element is in no other leading monomial, and might as well not be in the ring.
        let (variables, others): (Vec<_>, Vec<_>) = self.leads().into_iter().partition(|lead| lead.degree() == 1);
        Ok(pole_at_one(&monomial_ideal::hilbert_numerator(&others, cx)?, self.ring().arity() - variables.len()))
    }

    /// As many variables as the dimension, with no leading monomial in them alone. Later variables are preferred.
    pub fn independent_set(&self, cx: &Context) -> Result<Vec<usize>> {
        fn extend(set: &mut Vec<usize>, below: usize, size: usize, leads: &[Monomial], cx: &Context) -> Result<bool> {
            cx.check()?;
            if leads.iter().any(|lead| lead.powers().all(|(v, _)| set.contains(&v))) {
                return Ok(false);
            }
            for v in (size.saturating_sub(set.len() + 1)..below).rev().filter(|_| set.len() < size).collect_vec() {
                set.push(v);
                if extend(set, v, size, leads, cx)? {
                    return Ok(true);
                }
                set.pop();
            }
            Ok(set.len() == size)
        }
        let mut set = Vec::new();
        extend(&mut set, self.ring().arity(), self.dimension_and_degree(cx)?.0.unwrap_or(0), &self.leads(), cx)?;
        Ok(set)
    }
}

impl Ideal {
    pub fn dimension(&self, cx: &Context) -> Result<Option<usize>> {
        Ok(self.any_basis(cx)?.dimension_and_degree(cx)?.0)
    }

    /// The number of solutions, with their multiplicities, in a general linear space of the opposite dimension.
    pub fn degree(&self, cx: &Context) -> Result<Int> {
        let basis = self.any_basis(cx)?;
        let order = if self.ring().order().is_global() { Order::DegRevLex } else { Order::NegDegRevLex };
        let graded = || self.reordered(&self.ring().with_monomial_order(order)).basis(cx);
        let graded = || if self.ring().positions().is_some() { self.graded_basis(cx) } else { graded() };
        Ok(if basis.is_zero_dimensional() && self.ring().positions().is_none() { basis } else { graded()? }
            .dimension_and_degree(cx)?
            .1)
    }
}
