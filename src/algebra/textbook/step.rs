//! Steps as data. Traces, the stepper, counts and documents all consume this one stream.

use super::{Algorithm, Pair};
use crate::algebra::Result;
use crate::algebra::poly::{Poly, Sum, Term};

/// Polynomials are named by their index in the basis, or among the divisors, from 0.
#[derive(Clone, Copy)]
pub enum Step<'a> {
    Start {
        task: Task,
        basis: &'a [Poly],
    },
    /// A round of [`Algorithm::Rounds`] begins, with this many polynomials.
    Round {
        number: usize,
        size: usize,
    },
    /// `queue[index]` is taken from the queue.
    Select {
        queue: &'a [Pair],
        index: usize,
        reason: Reason,
    },
    /// The pair just selected, or one still queued, needs no division.
    Skip {
        pair: &'a Pair,
        criterion: Criterion,
    },
    SPolynomial {
        pair: &'a Pair,
        multipliers: &'a [Term; 2],
        value: &'a Poly,
    },
    /// A division begins.
    Divide {
        dividend: &'a Poly,
        divisors: &'a [Poly],
    },
    /// `term` is cancelled by subtracting `factor` times a divisor.
    Subtract {
        term: &'a Term,
        divisor: usize,
        factor: &'a Term,
        rest: &'a Sum,
    },
    /// No leading term divides `term`, which moves to the remainder.
    Keep {
        term: &'a Term,
        rest: &'a Sum,
    },
    /// A division ends.
    Remainder {
        value: &'a Poly,
        quotients: &'a [Poly],
    },
    Add {
        index: usize,
        value: &'a Poly,
    },
    /// The remainder was added earlier in this round.
    Repeat {
        index: usize,
    },
    Finish {
        basis: &'a [Poly],
    },
    /// Buchberger's criterion has its answer.
    Verdict {
        is_basis: bool,
    },
    /// A basis is about to be made minimal, and these will be left.
    Minimal {
        kept: &'a [usize],
    },
    /// The leading monomial of `by` divides that of `index`, which a minimal basis does without.
    Drop {
        index: usize,
        by: usize,
    },
    /// An element is divided by its leading coefficient.
    Monic {
        index: usize,
        value: &'a Poly,
    },
    /// An element is replaced by its remainder on division by the others, which may be itself.
    Interreduce {
        index: usize,
        used: &'a [usize],
        value: &'a Poly,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Division,
    SPolynomial,
    Criterion,
    Buchberger(Algorithm),
    Minimal,
}

/// Why a pair was selected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Only,
    First,
    Last,
    LeastLcm,
    LeastSugar,
    Random,
    Listed,
    Chosen,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Coprime,
    /// The leading monomial of `via` divides the pair's lcm.
    Chain {
        via: usize,
    },
}

/// A choice of one step in a division.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub term: Term,
    /// A divisor whose leading term divides `term`.
    pub divisor: usize,
}

/// Watches an algorithm, and may take its choices from it.
pub trait Observer {
    fn see(&mut self, step: Step) -> Result<()>;

    /// The place in the queue of the pair to treat next; `None` leaves it to the selection.
    fn choose_pair(&mut self, _queue: &[Pair]) -> Result<Option<usize>> {
        Ok(None)
    }

    /// What to cancel next in `rest`; `None` leaves it to the textbook's rule.
    fn choose_reduction(&mut self, _rest: &Sum) -> Result<Option<Reduction>> {
        Ok(None)
    }
}

pub struct Unobserved;

impl Observer for Unobserved {
    fn see(&mut self, _: Step) -> Result<()> {
        Ok(())
    }
}
