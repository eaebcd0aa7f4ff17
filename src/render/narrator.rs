//! Puts the steps of the textbook algorithms into words.

use super::block::Fold;
use super::{Block, Tone};
use crate::algebra::poly::{Poly, Ring, Term};
use crate::algebra::textbook::{self, Algorithm, Criterion, Observer, Pair, Reason, Step, Tally, Task};
use crate::algebra::{Context, Error, Result};
use crate::notation::{Formula, Line, Named, Symbol, say};

const DIVISION_HEADERS: [&str; 5] = ["term", "divisor", "factor", "subtract", "what is left"];
/// A longer queue is cut short.
const QUEUE_SHOWN: usize = 12;

type Page<'a> = &'a mut dyn FnMut(Block) -> Result<()>;

/// Remembers the basis and the division at hand, and nothing of earlier steps.
pub struct Narrator<'a> {
    ring: &'a Ring,
    cx: &'a Context,
    pub task: Task,
    pub basis: Vec<Poly>,
    /// Whether the next division inside another algorithm is written out.
    pub shows_division: bool,
    /// Of the division being written out.
    dividend: Option<Poly>,
    /// The pair that was selected last.
    pair: Option<Pair>,
    /// The element that reducing starts with.
    first_kept: Option<usize>,
    tally: Tally,
}

fn f(index: usize) -> Named {
    Named('f', index)
}

fn pair_of(a: usize, b: usize) -> Line {
    say!("$({},{})$", a.min(b) + 1, a.max(b) + 1)
}

fn marked(poly: &Poly) -> Symbol {
    Symbol::Marked(poly.clone())
}

fn detail(tone: Tone, line: Line) -> Block<'static> {
    Block::Line { depth: 1, tone, line }
}

fn listed(items: impl Iterator<Item = Line>) -> Line {
    itertools::intersperse(items, say!(", ")).fold(Line::default(), Line::then)
}

/// The first `most` pairs of a queue, each with its lcm.
pub fn queue_line(ring: &Ring, queue: &[Pair], most: usize) -> Line {
    let entry = |pair: &Pair| say!("${}$\u{a0}${}$", pair_of(pair.i, pair.j), &ring.monomial(&pair.lcm));
    let more = queue.len().checked_sub(most).filter(|&more| more > 0).map(|more| say!(" and {} more", more));
    say!("Queue: ").then(listed(queue.iter().take(most).map(entry))).then(more.unwrap_or_default())
}

impl<'a> Narrator<'a> {
    pub fn new(ring: &'a Ring, shows_division: bool, cx: &'a Context) -> Self {
        Self {
            ring,
            cx,
            task: Task::Division,
            basis: Vec::new(),
            shows_division,
            dividend: None,
            pair: None,
            first_kept: None,
            tally: Tally::default(),
        }
    }

    pub fn tell(&mut self, step: Step, page: Page) -> Result<()> {
        self.tally.see(step)?;
        match step {
            Step::Start { task, basis } => self.start(task, basis, page),
            Step::Round { number, size } => {
                page(Block::Heading(say!("Round {}: every pair, divided by the {} polynomials so far", number, size)))
            }
            Step::Select { queue, index, reason } => self.select(queue, index, reason, page),
            Step::Skip { pair, criterion } => page(detail(Tone::Notable, self.skip(pair, criterion))),
            Step::SPolynomial { pair, multipliers, value } => self.s_polynomial(pair, multipliers, value, page),
            Step::Divide { dividend, divisors } => self.start_division(dividend, divisors, page),
            Step::Subtract { .. } | Step::Keep { .. } if self.dividend.is_some() => page(Block::Row(&self.row(step)?)),
            Step::Subtract { .. } | Step::Keep { .. } => Ok(()),
            Step::Remainder { value, quotients } => self.end_division(value, quotients, page),
            Step::Add { index, value } => {
                self.basis.push(value.clone());
                page(detail(Tone::Good, say!("add ${} = {}$", f(index), marked(value))))
            }
            Step::Repeat { index } => {
                page(detail(Tone::Plain, say!("that is ${}$, added earlier in this round", f(index))))
            }
            Step::Finish { basis } => {
                let why = if self.task == Task::Buchberger(Algorithm::Rounds) {
                    "This round added nothing"
                } else {
                    "No pair is left"
                };
                page(Block::Heading(say!("{}, so this is a Gröbner basis:", why)))?;
                self.list(0..basis.len(), page)
            }
            Step::Verdict { is_basis } => page(Block::Heading(match (is_basis, &self.pair) {
                (false, Some(pair)) => {
                    say!("$S({}, {})$ leaves a remainder, so this is not a Gröbner basis.", f(pair.i), f(pair.j))
                }
                _ => say!("No S-polynomial leaves a remainder, so this is a Gröbner basis."),
            })),
            Step::Drop { .. } | Step::Minimal { .. } | Step::Monic { .. } | Step::Interreduce { .. } => {
                self.tidy(step, page)
            }
        }
    }

    /// Closes what is open, even after an error, and gives the counts of a run that `succeeded`.
    pub fn finish(&mut self, succeeded: bool, page: Page) -> Result<()> {
        if self.dividend.take().is_some() {
            page(Block::TableEnd { folds: true })?;
        }
        if succeeded && matches!(self.task, Task::Buchberger(_)) {
            let Tally { treated, skipped, zero_remainders, added, .. } = self.tally;
            let line = say!("Pairs: {} ({} skipped, {} divided). ", treated + skipped, skipped, treated);
            page(Block::Gap)?;
            page(Block::Line {
                depth: 0,
                tone: Tone::Plain,
                line: line.then(say!("Zero remainders: {}. Additions: {}.", zero_remainders, added)),
            })?;
        }
        page(Block::Gap)
    }

    fn letter(&self) -> char {
        if self.task == Task::Division { 'g' } else { 'f' }
    }

    fn lm(&self, index: usize) -> Poly {
        self.ring.monomial(self.basis[index].lm())
    }

    pub fn list(&self, mut indices: impl Iterator<Item = usize>, page: Page) -> Result<()> {
        indices.try_for_each(|k| {
            page(detail(Tone::Plain, say!("${} = {}$", Named(self.letter(), k), marked(&self.basis[k]))))
        })
    }

    fn start(&mut self, task: Task, basis: &[Poly], page: Page) -> Result<()> {
        (self.task, self.basis) = (task, basis.to_vec());
        let what = match task {
            Task::Division => return Ok(()),
            Task::SPolynomial => "The S-polynomial".into(),
            Task::Criterion => "Buchberger's criterion".into(),
            Task::Buchberger(algorithm) => format!("Buchberger's algorithm ({})", algorithm.name()),
            Task::Minimal => "A Gröbner basis".into(),
        };
        page(Block::Heading(say!("{} in {}", what.as_str(), self.ring.to_string().as_str())))?;
        self.list(0..basis.len(), page)
    }

    fn select(&mut self, queue: &[Pair], index: usize, reason: Reason, page: Page) -> Result<()> {
        let pair = self.pair.insert(queue[index].clone());
        let why = match reason {
            _ if self.task == Task::Criterion => "",
            Reason::Only => ", the only one in the queue",
            Reason::First => ", the first in the queue",
            Reason::Last => ", the last in the queue",
            Reason::LeastLcm => ", which has the least lcm",
            Reason::LeastSugar => ", which has the least sugar",
            Reason::Random => ", drawn at random",
            Reason::Listed => ", the next on your list",
            Reason::Chosen => ", your choice",
        };
        page(Block::Gap)?;
        if self.task != Task::Criterion {
            page(Block::Line { depth: 0, tone: Tone::Faint, line: queue_line(self.ring, queue, QUEUE_SHOWN) })?;
        }
        let line = say!("Pair ${}$ with lcm ${}${}", pair_of(pair.i, pair.j), &self.ring.monomial(&pair.lcm), why);
        page(Block::Line { depth: 0, tone: Tone::Strong, line })
    }

    fn skip(&self, pair: &Pair, criterion: Criterion) -> Line {
        let action = match &self.pair {
            Some(selected) if selected == pair => say!("skip, "),
            _ => say!("prune ${}$, ", pair_of(pair.i, pair.j)),
        };
        let Criterion::Chain { via } = criterion else {
            return action.then(say!("coprime: ${}$ and ${}$ share no variable", &self.lm(pair.i), &self.lm(pair.j)));
        };
        let state = match self.task {
            Task::Buchberger(Algorithm::Criteria) => "are done",
            Task::Buchberger(Algorithm::Pruning) => "are not pruned",
            _ => "stand in for it",
        };
        let divides =
            say!("chain: $lm({}) = {}$ divides ${}$, ", f(via), &self.lm(via), &self.ring.monomial(&pair.lcm));
        action.then(divides).then(say!("and ${}$ and ${}$ {}", pair_of(pair.i, via), pair_of(pair.j, via), state))
    }

    fn s_polynomial(&self, pair: &Pair, multipliers: &[Term; 2], value: &Poly, page: Page) -> Result<()> {
        let [a, b] = multipliers.clone().map(|term| Formula::factor(&self.ring.term(term)));
        let (i, j) = (f(pair.i), f(pair.j));
        if self.task == Task::SPolynomial {
            let lcm = self.ring.monomial(&pair.lcm);
            page(detail(Tone::Plain, say!("Both leading terms are raised to their lcm ${}$, and cancel:", &lcm)))?;
            for (factor, multiplier, k) in [(&a, &multipliers[0], pair.i), (&b, &multipliers[1], pair.j)] {
                page(detail(
                    Tone::Plain,
                    say!("${}*{} = {}$", factor.clone(), f(k), &self.basis[k].mul_term(multiplier)?),
                ))?;
            }
        }
        page(detail(Tone::Plain, say!("$S({}, {}) = {}*{} - {}*{} = {}$", i, j, a, i, b, j, value)))
    }

    fn start_division(&mut self, dividend: &Poly, divisors: &[Poly], page: Page) -> Result<()> {
        let is_direct = self.task == Task::Division;
        if is_direct {
            page(Block::Heading(say!("Divide $f = {}$ in {} by", dividend, self.ring.to_string().as_str())))?;
            self.list(0..divisors.len(), page)?;
            page(Block::Gap)?;
        } else if !self.shows_division || dividend.is_zero() {
            return Ok(());
        }
        // A rehearsal of the first steps tells how wide the columns must be.
        let mut rehearsal = Rehearsal { narrator: self, rows: Vec::new() };
        _ = textbook::divide(dividend, divisors, &mut rehearsal, self.cx);
        let (depth, fold) = if is_direct { (1, Fold::Open) } else { (2, Fold::Closed) };
        page(Block::Table { depth, headers: &DIVISION_HEADERS, sample: &rehearsal.rows, fold: Some(fold) })?;
        self.dividend = Some(dividend.clone());
        Ok(())
    }

    fn row(&self, step: Step) -> Result<Vec<Line>> {
        let cell = |term: &Term| say!("{}", &self.ring.term(term.clone()));
        Ok(match step {
            Step::Subtract { term, divisor, factor, rest } => vec![
                cell(term),
                say!("{}", Named(self.letter(), divisor)),
                cell(factor),
                say!("{}", &self.basis[divisor].mul_term(factor)?),
                say!("{}", &rest.to_poly()),
            ],
            Step::Keep { term, rest } => {
                vec![cell(term), say!("none"), say!(""), say!("to remainder"), say!("{}", &rest.to_poly())]
            }
            _ => Vec::new(),
        })
    }

    fn end_division(&mut self, remainder: &Poly, quotients: &[Poly], page: Page) -> Result<()> {
        let (is_direct, dividend) = (self.task == Task::Division, self.dividend.take());
        let used = quotients.iter().enumerate().filter(|(_, q)| is_direct || !q.is_zero());
        let products = used.map(|(k, q)| say!("${}*{}$", Formula::factor(q), Named(self.letter(), k)));
        let sum = Formula::joined(products.chain([say!("{}", Formula::factor(remainder))]), " + ");
        if dividend.is_some() {
            page(Block::TableEnd { folds: true })?;
        }
        if is_direct {
            page(Block::Gap)?;
            page(detail(Tone::Plain, say!("The remainder is ${}$:", remainder)))?;
            return page(detail(Tone::Plain, say!("$f = {}$", sum)));
        }
        if dividend.is_some_and(|dividend| dividend != *remainder) {
            page(Block::Line { depth: 2, tone: Tone::Plain, line: say!("$S = {}$", sum) })?;
        }
        page(detail(Tone::Plain, say!("remainder ${}$", remainder)))
    }

    fn tidy(&mut self, step: Step, page: Page) -> Result<()> {
        let line = match step {
            Step::Minimal { kept } => {
                self.first_kept = kept.first().copied();
                page(Block::Heading(say!("Make it minimal")))?;
                let line = say!("keep ").then(listed(kept.iter().map(|&k| say!("{}", f(k)))));
                if kept.is_empty() { say!("there is nothing to keep or drop") } else { line }
            }
            Step::Drop { index, by } => {
                say!(
                    "drop ${}$: $lm({}) = {}$ divides $lm({}) = {}$",
                    f(index),
                    f(by),
                    &self.lm(by),
                    f(index),
                    &self.lm(index)
                )
            }
            Step::Monic { index, value } => {
                let lc = self.ring.constant(std::mem::replace(&mut self.basis[index], value.clone()).lc().clone());
                say!("divide ${}$ by ${}$ to make it monic: ${}$", f(index), &lc, value)
            }
            Step::Interreduce { index, used, value } => {
                if self.first_kept == Some(index) {
                    page(Block::Heading(say!("Reduce each by the others")))?;
                }
                self.basis[index] = value.clone();
                match used {
                    [] => say!("${} = {}$ stays as it is", f(index), value),
                    _ => say!("${}$ is reduced by ", f(index))
                        .then(listed(used.iter().map(|&k| say!("{}", f(k)))))
                        .then(say!(" to ${}$", value)),
                }
            }
            _ => return Ok(()),
        };
        page(detail(Tone::Plain, line))
    }
}

struct Rehearsal<'a> {
    narrator: &'a Narrator<'a>,
    rows: Vec<Vec<Line>>,
}

impl Observer for Rehearsal<'_> {
    fn see(&mut self, step: Step) -> Result<()> {
        self.rows.extend(Some(self.narrator.row(step)?).filter(|row| !row.is_empty()));
        if self.rows.len() < 40 { Ok(()) } else { Err(Error::OverBudget) }
    }
}
