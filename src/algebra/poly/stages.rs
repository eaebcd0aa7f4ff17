//! A term order as a sequence of comparisons, of which the first that finds a difference decides.
//!
//! This is the only reader of an [`Order`]'s meaning. Monomials are compared by it directly, and both packed forms of a
//! monomial are laid out from it. Nothing here needs 1 to be the least monomial.

use super::monomial::Monomial;
use super::order::{Order, independent};
use super::positions::{Positions, Precedence};
use std::cmp::Ordering;
use std::ops::Range;

/// Each range is a block of variables.
#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    /// The total degree. The next stage on variables is `Lex` or `RevLex`, on the same ones.
    Degree(Range<usize>),
    /// The same, plus the degree of the position.
    ShiftedDegree(Range<usize>),
    Weights(Range<usize>, Vec<i64>),
    /// The larger monomial has the larger exponent in the first variable where the two differ.
    Lex(Range<usize>),
    /// The larger monomial has the smaller exponent in the last variable where the two differ.
    RevLex(Range<usize>),
    /// In these three, as [`Positions`] defines them, the earlier is the larger.
    Tier,
    Subtier,
    Position,
}

/// Every variable is in just one stage of `Lex` or `RevLex`, so only equal monomials tie.
pub struct Stages {
    pub list: Vec<Stage>,
    positions: Option<Positions>,
    /// The commonest order is compared by the degree that a monomial keeps.
    is_degrevlex: bool,
}

fn compile(order: &Order, block: Range<usize>) -> Vec<Stage> {
    let weights = |row: &Vec<i64>| Stage::Weights(block.clone(), row.clone());
    let degree = Stage::Degree(block.clone());
    match order {
        Order::Lex => vec![Stage::Lex(block)],
        Order::DegLex => vec![degree, Stage::Lex(block)],
        Order::DegRevLex => vec![degree, Stage::RevLex(block)],
        Order::NegLex => {
            let of_variable = |v: usize| [Stage::Weights(v..v + 1, vec![-1]), Stage::Lex(v..v + 1)];
            block.flat_map(of_variable).collect()
        }
        Order::NegDegLex => vec![weights(&vec![-1; block.len()]), Stage::Lex(block)],
        Order::NegDegRevLex => vec![weights(&vec![-1; block.len()]), degree, Stage::RevLex(block)],
        Order::Weights(row) => vec![weights(row), degree, Stage::RevLex(block)],
        Order::Matrix(rows) => rows.iter().map(weights).chain([Stage::Lex(block.clone())]).collect(),
        Order::Module(order, positions) => {
            let mut stages = match positions.degrees[..] {
                [] => compile(order, block),
                _ => vec![Stage::ShiftedDegree(block.clone()), Stage::RevLex(block)],
            };
            if matches!(positions.precedence, Precedence::Eliminating(_)) {
                stages.insert(1, Stage::Subtier);
            }
            let tier = (positions.precedence != Precedence::Monomial).then_some(Stage::Tier);
            tier.into_iter().chain(stages).chain([Stage::Position]).collect()
        }
        Order::Block(blocks) => {
            let mut end = block.start;
            let of_block = |(order, len): &(Order, usize)| {
                end += len;
                compile(order, end - len..end)
            };
            blocks.iter().flat_map(of_block).collect()
        }
    }
}

fn revlex(a: &[u32], b: &[u32]) -> Ordering {
    b.iter().rev().cmp(a.iter().rev())
}

impl Stages {
    /// On this many variables.
    pub fn new(order: &Order, n: usize) -> Self {
        Self {
            list: compile(order, 0..n),
            positions: order.positions().cloned(),
            is_degrevlex: *order == Order::DegRevLex,
        }
    }

    #[inline]
    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        if self.is_degrevlex {
            return a.degree().cmp(&b.degree()).then_with(|| revlex(a.exponents(), b.exponents()));
        }
        self.compare_by_stages(a, b)
    }

    fn compare_by_stages(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let compare = |stage: &Stage| match stage {
            Stage::Lex(block) => a.exponents()[block.clone()].cmp(&b.exponents()[block.clone()]),
            Stage::RevLex(block) => revlex(&a.exponents()[block.clone()], &b.exponents()[block.clone()]),
            _ => self.weight(stage, a).cmp(&self.weight(stage, b)),
        };
        self.list.iter().map(compare).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// What a stage compares, if it is one number.
    #[inline]
    fn weight(&self, stage: &Stage, m: &Monomial) -> i64 {
        let exponents = |block: &Range<usize>| m.exponents()[block.clone()].iter().map(|&e| i64::from(e));
        let of_position = self.positions.as_ref().map_or(0, |positions| stage.of_position(positions, m.position()));
        match stage {
            Stage::Degree(block) | Stage::ShiftedDegree(block) => of_position + exponents(block).sum::<i64>(),
            Stage::Weights(block, weights) => exponents(block).zip(weights).map(|(e, w)| e * w).sum(),
            _ => of_position,
        }
    }

    /// A square matrix of weights that ranks the monomials in `n` variables alike.
    pub fn matrix(&self, n: usize) -> Vec<Vec<i64>> {
        let ones = |block: Range<usize>| (0..n).map(|v| i64::from(block.contains(&v))).collect();
        let rows = |stage: &Stage| match stage.clone() {
            Stage::Degree(block) | Stage::ShiftedDegree(block) => vec![ones(block)],
            Stage::Weights(block, weights) => vec![[vec![0; block.start], weights, vec![0; n - block.end]].concat()],
            Stage::Lex(block) => block.map(|v| ones(v..v + 1)).collect(),
            // At one degree, less of the last variables is more of the first ones.
            Stage::RevLex(block) => block.clone().skip(1).rev().map(|end| ones(block.start..end)).collect(),
            Stage::Tier | Stage::Subtier | Stage::Position => Vec::new(),
        };
        let rows: Vec<_> = self.list.iter().flat_map(rows).collect();
        if rows.len() == n { rows } else { independent(&rows) }
    }
}

impl Stage {
    /// What a position adds to the number that this stage compares.
    #[inline]
    pub fn of_position(&self, positions: &Positions, position: usize) -> i64 {
        match self {
            Self::ShiftedDegree(_) => positions.degree(position) as i64,
            Self::Tier => -(positions.tier(position) as i64),
            Self::Subtier => -(positions.subtier(position) as i64),
            Self::Position => -(position as i64),
            _ => 0,
        }
    }
}
