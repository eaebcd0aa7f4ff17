//! The textbook's algorithms, with an observer of their steps.

use super::answer::{Answer, assuming};
use super::error::Error;
use super::expr::Expr;
use super::ideal::{Basis, Ideal};
use super::poly::Poly;
use super::ring::Ring;
use crate::algebra::textbook::{self, Algorithm, Selection, buchberger, division};
use crate::algebra::{self, Context};
use crate::eval::assume_leading_terms;

/// `f = Σ quotients[k] * divisors[k] + remainder`, and no leading term of a divisor divides a term of the remainder.
#[derive(Clone, Debug, PartialEq)]
pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Poly>,
    /// What is left.
    pub remainder: Poly,
}

/// One step of a division, or of Buchberger's algorithm. Divisors and elements of the basis are numbered from 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// The leading term is cancelled by subtracting a multiple of a divisor.
    Subtract {
        /// Which divisor.
        divisor: usize,
        /// The term that it is multiplied by.
        factor: Poly,
        /// What is then left to divide.
        rest: Poly,
    },
    /// No leading term divides this term, so it moves to the remainder.
    Keep(Poly),
    /// A criterion shows that this pair needs no division.
    Skip([usize; 2]),
    /// The S-polynomial of a pair. The steps of its division follow.
    SPolynomial([usize; 2], Poly),
    /// A remainder that is not zero joins the basis.
    Add(Poly),
}

impl Ring {
    fn division_step(&self, step: division::Step) -> Option<Step> {
        let poly = |term: &algebra::poly::Term| self.holding(self.inner.term(term.clone()));
        match step {
            division::Step::Subtract { divisor, factor, rest, .. } => {
                Some(Step::Subtract { divisor, factor: poly(factor), rest: self.holding(rest.to_poly()) })
            }
            division::Step::Keep { term, .. } => Some(Step::Keep(poly(term))),
            division::Step::Begin { .. } | division::Step::Choose { .. } | division::Step::End(_) => None,
        }
    }

    /// On the caller's thread, where the observer lives.
    fn observed<T>(&self, work: impl FnOnce(&Context) -> algebra::Result<T>) -> Result<Answer<T>, Error> {
        let (value, assumed) = self.runner.here(|cx| assuming(&self.inner, cx, |cx| Ok(work(cx)?)))?;
        Ok(Answer { value, assumed_nonzero: self.holding_all(&assumed) })
    }
}

impl Poly {
    /// The division algorithm. It always takes the first divisor whose leading term divides.
    pub fn divide(
        &self,
        divisors: impl IntoIterator<Item: Into<Expr>>,
        mut observer: impl FnMut(Step),
    ) -> Result<Answer<Division>, Error> {
        let ring = &self.ring;
        ring.offers("divide", ring.inner.order().is_global() && !ring.inner.is_quotient())?;
        let divisors = ring.all(divisors)?;
        ring.observed(|cx| {
            assume_leading_terms(&divisors, cx);
            let mut see = |step: division::Step| {
                cx.check().map(|()| ring.division_step(step).into_iter().for_each(&mut observer))
            };
            let found = textbook::divide(&self.inner, &divisors, &mut see, cx)?;
            Ok(Division { quotients: ring.holding_all(&found.quotients), remainder: ring.holding(found.remainder) })
        })
    }
}

impl Ideal {
    /// Buchberger's algorithm, with his two criteria and the least lcm first. It gives the generators that are not zero,
    /// and then each remainder as it was found.
    ///
    /// ```
    /// let ring: gbsh::Ring = "Q[x, y] deglex".parse()?;
    /// let [x, y] = &ring.variables()?;
    /// let mut added = Vec::new();
    /// ring.ideal([x.pow(2) - y, x * y - 1])?.buchberger(|step| {
    ///     if let gbsh::Step::Add(remainder) = step {
    ///         added.push(remainder.to_string());
    ///     }
    /// })?;
    /// assert_eq!(added, ["-y^2 + x"]);
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn buchberger(&self, mut observer: impl FnMut(Step)) -> Result<Answer<Basis>, Error> {
        let ring = &self.ring;
        ring.offers("buchberger", ring.inner.is_plain())?;
        let public = |step: buchberger::Step| match step {
            buchberger::Step::Skip { pair, .. } => Some(Step::Skip([pair.i, pair.j])),
            buchberger::Step::SPolynomial { pair, value } => {
                Some(Step::SPolynomial([pair.i, pair.j], ring.holding(value.clone())))
            }
            buchberger::Step::Division(step) => ring.division_step(step),
            buchberger::Step::Add { value, .. } => Some(Step::Add(ring.holding(value.clone()))),
            _ => None,
        };
        ring.observed(|cx| {
            let mut see =
                |step: buchberger::Step| cx.check().map(|()| public(step).into_iter().for_each(&mut observer));
            let basis =
                textbook::buchberger(self.inner.generators(), Algorithm::Criteria, Selection::Normal, &mut see, cx)?;
            assume_leading_terms(&basis, cx);
            Ok(Basis(ring.holding_all(&basis)))
        })
    }
}
