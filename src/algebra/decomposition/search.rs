//! The search for the minimal primes: which branch is next, when it is dropped, and which way to split it is tried first.

use super::branch::{Branch, Knowledge};
use super::step::{Case, Observer, Reason, Step};
use super::ways::{self, Split, Way};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Order;
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// The cheapest first.
const WAYS: [Way; 11] = [
    ways::hypersurface,
    ways::substitution,
    ways::factored_equation,
    ways::quick_basis,
    ways::simpler_consequences,
    ways::finitely_many_points,
    ways::linear_equation,
    ways::basis,
    ways::saturation,
    ways::irreducible_section,
    ways::general_fibre,
];

pub struct Search<'a, 'o> {
    pending: Vec<Branch>,
    /// Minimal primes, by descending dimension, each with its degrevlex basis for generators.
    found: Vec<Ideal>,
    observer: Observer<'o>,
    cx: &'a Context,
}

impl<'a, 'o> Search<'a, 'o> {
    pub fn new(ideal: &Ideal, observer: Observer<'o>, cx: &'a Context) -> Result<Self> {
        let whole = Branch::whole(&ideal.reordered(&ideal.ring().with_order(Order::DegRevLex)), cx)?;
        observer.see(Step::Case { path: &[], case: &Case { zero: whole.generators(cx)?, nonzero: Vec::new() } })?;
        Ok(Self { pending: vec![whole], found: Vec::new(), observer, cx })
    }

    /// The branch that may be largest goes first. So a prime that lies on none before it is minimal.
    pub fn next_prime(&mut self) -> Result<Option<Ideal>> {
        let cx = self.cx;
        let urgency = |branch: &Branch| (branch.most, matches!(branch.knowledge, Knowledge::Prime(_)));
        while let Some(next) = self.pending.iter().position_max_by_key(urgency) {
            cx.check()?;
            cx.report(format!("{} components found, {} branches left", self.found.len(), self.pending.len()));
            let branch = self.pending.remove(next);
            let path = &branch.path;
            if let Some(reason) = self.reason_to_drop(&branch)? {
                self.observer.see(Step::Worked { path, reason: &reason })?;
            } else if let Knowledge::Prime(prime) = &branch.knowledge {
                let prime = branch.closure(prime, cx)?;
                self.observer.see(Step::Found { path, prime: &prime })?;
                self.found.push(prime.clone());
                return Ok(Some(prime));
            } else {
                self.split(&branch)?;
            }
        }
        self.observer.see(Step::Searched)?;
        Ok(None)
    }

    fn reason_to_drop(&self, branch: &Branch) -> Result<Option<Reason>> {
        if branch.equations.iter().any(Vec::is_empty) {
            return Ok(Some(Reason::Empty));
        } else if branch.most < branch.least {
            return Ok(Some(Reason::TooSmall(branch.least)));
        }
        for (number, prime) in self.found.iter().enumerate() {
            if branch.lies_on(prime, self.cx)? {
                return Ok(Some(Reason::Covered(number)));
            }
        }
        Ok(None)
    }

    fn split(&mut self, branch: &Branch) -> Result<()> {
        let mut splits = WAYS.iter().filter_map(|way| way(branch, self.cx).transpose());
        let Split { reason, mut parts } = splits.next().expect("the last way applies if the others do not")?;
        self.observer.see(Step::Worked { path: &branch.path, reason: &reason })?;
        if parts.len() > 1 {
            for (place, part) in parts.iter_mut().enumerate() {
                part.path.push(place);
                self.observer.see(Step::Case { path: &part.path, case: &part.case })?;
            }
        }
        self.pending.extend(parts.into_iter().rev());
        Ok(())
    }
}
