//! The search for the minimal primes: which branch is next, when it is dropped, and which way to split it is tried first.

use super::branch::{Branch, Knowledge};
use super::step::{Case, Observer, Reason, Step};
use super::ways::{self, Split, Way};
use crate::ideal::Ideal;
use crate::poly::Order;
use crate::{Context, Result};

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

/// With so many for each variable, as minors give them, most are needless.
const MANY_GENERATORS: usize = 20;

pub struct Search<'a, 'o> {
    /// The next comes last.
    pending: Vec<Branch>,
    /// Minimal primes, by descending dimension, each with its degrevlex basis for generators.
    found: Vec<Ideal>,
    observer: Observer<'o>,
    cx: &'a Context,
}

impl<'a, 'o> Search<'a, 'o> {
    pub fn new(ideal: &Ideal, observer: Observer<'o>, cx: &'a Context) -> Result<Self> {
        let mut ideal = ideal.reordered(&ideal.ring().with_order(Order::DegRevLex));
        if ideal.generators().len() > MANY_GENERATORS * ideal.ring().arity()
            && ideal.basis(cx)?.polys().len() < ideal.generators().len()
        {
            ideal = ideal.tidied(cx)?;
        }
        let whole = Branch::whole(&ideal, cx)?;
        observer.see(Step::Case { path: &[], case: &Case { zero: whole.generators(cx)?, nonzero: Vec::new() } })?;
        Ok(Self { pending: vec![whole], found: Vec::new(), observer, cx })
    }

    pub fn next_prime(&mut self) -> Result<Option<Ideal>> {
        while self.upcoming().is_some() {
            if let Some(prime) = self.advance()? {
                return Ok(Some(prime));
            }
        }
        self.observer.see(Step::Searched)?;
        Ok(None)
    }

    /// The branch that may be largest goes first. So a prime that lies on none before it is minimal.
    pub fn upcoming(&self) -> Option<&Branch> {
        self.pending.last()
    }

    /// Works on the upcoming branch, which may turn out to be a minimal prime.
    pub fn advance(&mut self) -> Result<Option<Ideal>> {
        let cx = self.cx;
        cx.check()?;
        cx.report(format!("{} components found, {} branches left", self.found.len(), self.pending.len()));
        let Some(branch) = self.pending.pop() else { return Ok(None) };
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
        let urgency = |branch: &Branch| (branch.most, matches!(branch.knowledge, Knowledge::Prime(_)));
        for part in parts.into_iter().rev() {
            self.pending.insert(self.pending.partition_point(|other| urgency(other) <= urgency(&part)), part);
        }
        Ok(())
    }
}
