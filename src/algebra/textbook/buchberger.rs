//! Buchberger's algorithm, in five variants.

use super::criteria::{self, Skipped};
use super::queue::Queue;
use super::selection::sugar;
use super::{Observer, Pair, Reason, Selection, Step, Task, divide, s_polynomial, without_zeros};
use crate::algebra::poly::Poly;
use crate::algebra::{Context, Result};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    Rounds,
    Pairs,
    Criteria,
    Pruning,
    GebauerMoeller,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::Rounds, Self::Pairs, Self::Criteria, Self::Pruning, Self::GebauerMoeller];
    pub const NAMES: [&str; 5] = ["rounds", "pairs", "criteria", "pruning", "gebauer_moeller"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

/// A Gröbner basis: the non-zero generators, then each remainder as it was found.
pub fn buchberger(
    generators: &[Poly],
    algorithm: Algorithm,
    selection: Selection,
    observer: &mut dyn Observer,
    cx: &Context,
) -> Result<Vec<Poly>> {
    let basis = without_zeros(generators);
    observer.see(Step::Start { task: Task::Buchberger(algorithm), basis: &basis })?;
    let (sugars, queue) = (basis.iter().map(Poly::degree).collect(), Queue::of_all_pairs(&basis));
    let mut run = Run { basis, sugars, queue, dropped: FxHashSet::default(), algorithm, selection, observer, cx };
    if algorithm == Algorithm::Rounds { run.by_rounds() } else { run.by_queue() }?;
    run.selection.finish()?;
    run.observer.see(Step::Finish { basis: &run.basis })?;
    Ok(run.basis)
}

struct Run<'a> {
    basis: Vec<Poly>,
    /// One for each polynomial of the basis.
    sugars: Vec<u64>,
    queue: Queue,
    /// The pairs that pruning has removed.
    dropped: FxHashSet<(usize, usize)>,
    algorithm: Algorithm,
    selection: Selection,
    observer: &'a mut dyn Observer,
    cx: &'a Context,
}

impl Run<'_> {
    fn by_rounds(&mut self) -> Result<()> {
        for number in 1.. {
            let size = self.basis.len();
            self.observer.see(Step::Round { number, size })?;
            while let Some(pair) = self.select()? {
                let (r, sugar) = self.remainder(&pair, size)?;
                match self.basis.iter().position(|g| *g == r) {
                    Some(index) => self.observer.see(Step::Repeat { index })?,
                    None if r.is_zero() => {}
                    None => self.add(r, sugar)?,
                }
            }
            if self.basis.len() == size {
                break;
            }
            self.queue = Queue::of_all_pairs(&self.basis);
        }
        Ok(())
    }

    fn by_queue(&mut self) -> Result<()> {
        self.thin_queue(0)?;
        while let Some(pair) = self.select()? {
            let (basis, queue) = (&self.basis, &self.queue);
            let criterion = match self.algorithm {
                Algorithm::Criteria => criteria::coprime(basis, &pair).or_else(|| criteria::chain(basis, &pair, queue)),
                Algorithm::Pruning => criteria::coprime(basis, &pair),
                _ => None,
            };
            if let Some(criterion) = criterion {
                self.observer.see(Step::Skip { pair: &pair, criterion })?;
                continue;
            }
            let (r, sugar) = self.remainder(&pair, self.basis.len())?;
            if !r.is_zero() {
                self.add(r, sugar)?;
                self.queue.add_pairs_of_last(&self.basis);
                self.thin_queue(self.basis.len() - 1)?;
            }
        }
        Ok(())
    }

    /// Discards the pairs that become needless when the polynomials numbered `from` and later join.
    fn thin_queue(&mut self, from: usize) -> Result<()> {
        match self.algorithm {
            Algorithm::Pruning => {
                let skipped = criteria::prune(&self.basis, from, &self.queue, &mut self.dropped);
                self.discard(skipped)
            }
            Algorithm::GebauerMoeller => (from..self.basis.len())
                .try_for_each(|t| self.discard(criteria::gebauer_moeller(&self.basis, t, &self.queue))),
            _ => Ok(()),
        }
    }

    fn discard(&mut self, skipped: Skipped) -> Result<()> {
        self.cx.check()?;
        self.queue.remove_all(skipped.iter().map(|(pair, _)| pair));
        skipped.iter().try_for_each(|(pair, criterion)| self.observer.see(Step::Skip { pair, criterion: *criterion }))
    }

    fn select(&mut self) -> Result<Option<Pair>> {
        self.cx.check()?;
        let queue = self.queue.pairs();
        if queue.is_empty() {
            return Ok(None);
        }
        let (index, reason) = match self.observer.choose_pair(queue)? {
            Some(index) => (index, Reason::Chosen),
            None => self.selection.choose(queue, &self.basis, &self.sugars)?,
        };
        self.observer.see(Step::Select { queue, index, reason })?;
        Ok(Some(self.queue.take(index)))
    }

    /// The remainder of the pair's S-polynomial by the first `size` polynomials, and its sugar.
    fn remainder(&mut self, pair: &Pair, size: usize) -> Result<(Poly, u64)> {
        let s = s_polynomial(&self.basis, pair, self.observer)?;
        let division = divide(&s, &self.basis[..size], self.observer, self.cx)?;
        let used = division.quotients.iter().zip(&self.sugars).filter(|(q, _)| !q.is_zero());
        let sugar = used.map(|(q, s)| q.degree() + s).fold(sugar(pair, &self.basis, &self.sugars), u64::max);
        Ok((division.remainder, sugar))
    }

    fn add(&mut self, r: Poly, sugar: u64) -> Result<()> {
        self.observer.see(Step::Add { index: self.basis.len(), value: &r })?;
        self.basis.push(r);
        self.sugars.push(sugar);
        Ok(())
    }
}
