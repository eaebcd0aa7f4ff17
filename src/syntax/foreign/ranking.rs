//! A term order as other systems build it: blocks of variables, with rows of weights between them.

use super::parts::Lack;
use crate::algebra::poly::{MAX_WEIGHT, Order, OrderFault};
use itertools::Itertools;

/// A matrix for more variables is too long for a hint.
const MOST_IN_MATRIX: usize = 64;

enum Part {
    Block(Order, usize),
    /// From the first variable that no block has yet.
    Weights(Vec<i64>),
}

pub struct Ranking {
    count: usize,
    parts: Vec<Part>,
    /// The variables that no block has yet.
    pub left: usize,
}

impl Ranking {
    pub fn new(count: usize) -> Self {
        Self { count, parts: Vec::new(), left: count }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    fn misfit() -> Lack {
        Lack::unknown("that orders the variables")
    }

    pub fn block(&mut self, order: Order, size: usize) -> Result<(), Lack> {
        self.left = self.left.checked_sub(size).filter(|_| size > 0).ok_or_else(Self::misfit)?;
        self.parts.push(Part::Block(order, size));
        Ok(())
    }

    pub fn weights(&mut self, weights: Vec<i64>) -> Result<(), Lack> {
        let fits = weights.len() <= self.left;
        self.parts.push(Part::Weights(weights));
        fits.then_some(()).ok_or_else(Self::misfit)
    }

    /// By weighted degree, and then the smaller power of the last variable wins. Our `weights` asks the total degree
    /// before that, and so is another order.
    pub fn weighted_revlex(&mut self, weights: Vec<i64>) -> Result<(), Lack> {
        let size = weights.len();
        if weights.iter().all_equal() && weights.first().is_some_and(|&w| w > 0) {
            return self.block(Order::DegRevLex, size);
        }
        let rows = std::iter::once(weights).chain(Self::from_the_last(size, -1)?.take(size.saturating_sub(1)));
        self.block(Order::Matrix(rows.collect()), size)
    }

    pub fn weighted_lex(&mut self, weights: Vec<i64>) -> Result<(), Lack> {
        let size = weights.len();
        self.weights(weights)?;
        self.block(Order::Lex, size)
    }

    /// Lex, with the last variable the largest.
    pub fn inverse_lex(&mut self, size: usize) -> Result<(), Lack> {
        self.block(Order::Matrix(Self::from_the_last(size, 1)?.collect()), size)
    }

    /// A square matrix, row after row.
    pub fn matrix(&mut self, entries: &[i64]) -> Result<(), Lack> {
        let size = Some(entries.len().isqrt()).filter(|&n| n > 0 && n * n == entries.len()).ok_or_else(Self::misfit)?;
        self.block(Order::Matrix(entries.chunks(size).map(Vec::from).collect()), size)
    }

    fn from_the_last(size: usize, sign: i64) -> Result<impl Iterator<Item = Vec<i64>>, Lack> {
        let row = move |v: usize| (0..size).map(|other| if other == v { sign } else { 0 }).collect();
        (size <= MOST_IN_MATRIX).then(|| (0..size).rev().map(row)).ok_or_else(Self::misfit)
    }

    /// In the shortest spelling that is plainly the same order.
    pub fn order(self) -> Result<Order, Lack> {
        let n = self.count;
        let padded = |before: usize, row: &[i64]| [&vec![0; before], row, &vec![0; n - before - row.len()]].concat();
        let named = |part: &Part| match part {
            Part::Block(order, size) if !matches!(order, Order::Matrix(_)) => Some((order.clone(), *size)),
            _ => None,
        };
        let order = match (&self.parts[..], self.parts.iter().map(named).collect::<Option<Vec<_>>>()) {
            _ if self.left > 0 => return Err(Self::misfit()),
            ([Part::Block(order, _)], _) => order.clone(),
            (_, Some(blocks)) => Order::Block(blocks),
            ([Part::Weights(weights), Part::Block(Order::DegRevLex, _)], _) => Order::Weights(padded(0, weights)),
            _ if n > MOST_IN_MATRIX => return Err(Self::misfit()),
            (parts, _) => {
                let (mut rows, mut before) = (Vec::new(), 0);
                for part in parts {
                    let (own, size) = match part {
                        Part::Weights(weights) => (vec![weights.clone()], 0),
                        Part::Block(Order::Matrix(rows), size) => (rows.clone(), *size),
                        Part::Block(order, size) => {
                            (crate::algebra::poly::Stages::new(order, *size).matrix(*size), *size)
                        }
                    };
                    rows.extend(own.iter().map(|row| padded(before, row)));
                    before += size;
                }
                Order::Matrix(rows)
            }
        };
        let rows = match &order {
            Order::Weights(weights) => std::slice::from_ref(weights),
            Order::Matrix(rows) => rows,
            _ => &[],
        };
        if rows.iter().flatten().any(|weight| !(-MAX_WEIGHT..=MAX_WEIGHT).contains(weight)) {
            return Err(Self::misfit());
        }
        match order.validate(n) {
            Ok(()) => Ok(order),
            Err(OrderFault::BelowOne(_)) => Err(Lack::LocalOrder),
            Err(OrderFault::Size { .. } | OrderFault::Ties) => Err(Self::misfit()),
        }
    }
}
