//! Term orders.

use super::Positions;
use crate::field::Rationals;
use crate::linear_algebra::Span;
use crate::tower::Scalar;
use itertools::Itertools;
use std::fmt;

/// Keeps every weighted degree within an `i64`, even with 4,096 variables at the largest exponent.
pub const MAX_WEIGHT: i64 = 1_000_000;

/// The first variable is the largest wherever the order does not say otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Lex,
    DegLex,
    DegRevLex,
    /// The local orders, in which 1 is larger than every variable: the lower power or degree wins.
    NegLex,
    NegDegLex,
    NegDegRevLex,
    /// By weighted degree, then by degrevlex.
    Weights(Vec<i64>),
    /// An order for each run of variables, with its length. An earlier block decides first.
    Block(Vec<(Order, usize)>),
    /// By the weighted degree under each row in turn.
    Matrix(Vec<Vec<i64>>),
    /// On the terms of a free module. As a block, it is the first.
    Module(Box<Order>, Positions),
}

/// Why an [`Order`] is no term order.
#[derive(Debug, PartialEq, Eq)]
pub enum OrderFault {
    /// It is for `given` variables, where there are `needed`.
    Size { given: usize, needed: usize },
    /// This variable would be smaller than 1.
    BelowOne(usize),
    /// Different monomials would tie.
    Ties,
}

impl Order {
    pub fn positions(&self) -> Option<&Positions> {
        match self {
            Self::Module(_, positions) => Some(positions),
            Self::Block(blocks) => blocks.first()?.0.positions(),
            _ => None,
        }
    }

    /// Whether 1 is the least monomial, so that division ends.
    pub fn is_global(&self) -> bool {
        match self {
            Self::NegLex | Self::NegDegLex | Self::NegDegRevLex => false,
            Self::Block(blocks) => blocks.iter().all(|(order, _)| order.is_global()),
            Self::Module(order, _) => order.is_global(),
            _ => true,
        }
    }

    /// Whether 1 is the greatest monomial. An order that is neither local nor global is mixed.
    pub fn is_local(&self) -> bool {
        match self {
            Self::Block(blocks) => blocks.iter().all(|(order, _)| order.is_local()),
            _ => !self.is_global(),
        }
    }

    /// Checks that this is a term order on `n` variables.
    pub fn validate(&self, n: usize) -> Result<(), OrderFault> {
        let sized = |given: usize| if given == n { Ok(()) } else { Err(OrderFault::Size { given, needed: n }) };
        let above_one = |rows: &[Vec<i64>]| {
            rows.iter().try_for_each(|row| sized(row.len()))?;
            let negative = |&v: &usize| rows.iter().map(|row| row[v]).find(|&w| w != 0).is_some_and(|w| w < 0);
            (0..n).find(negative).map_or(Ok(()), |v| Err(OrderFault::BelowOne(v)))
        };
        match self {
            Self::Lex | Self::DegLex | Self::DegRevLex | Self::NegLex | Self::NegDegLex | Self::NegDegRevLex => Ok(()),
            Self::Module(order, _) => order.validate(n),
            Self::Weights(weights) => above_one(std::slice::from_ref(weights)),
            Self::Matrix(rows) => {
                above_one(rows)?;
                if independent(rows).len() == n { Ok(()) } else { Err(OrderFault::Ties) }
            }
            Self::Block(blocks) => {
                sized(blocks.iter().map(|(_, len)| len).sum())?;
                let mut start = 0;
                blocks.iter().try_for_each(|(order, len)| {
                    order.validate(*len).map_err(|fault| match fault {
                        OrderFault::BelowOne(v) => OrderFault::BelowOne(start + v),
                        other => other,
                    })?;
                    start += len;
                    Ok(())
                })
            }
        }
    }
}

/// The rows that are no combination of earlier ones.
pub(super) fn independent(rows: &[Vec<i64>]) -> Vec<Vec<i64>> {
    let mut span = Span::new(rows.first().map_or(0, Vec::len));
    rows.iter()
        .filter(|row| span.add(&Rationals, &row.iter().map(|&w| Scalar::Small(w)).collect_vec()))
        .cloned()
        .collect()
}

/// The order as a `ring` statement spells it.
impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex => f.write_str("lex"),
            Self::DegLex => f.write_str("deglex"),
            Self::DegRevLex => f.write_str("degrevlex"),
            Self::NegLex => f.write_str("neglex"),
            Self::NegDegLex => f.write_str("negdeglex"),
            Self::NegDegRevLex => f.write_str("negdegrevlex"),
            Self::Module(order, _) => order.fmt(f),
            Self::Weights(weights) => write!(f, "weights({})", weights.iter().join(",")),
            Self::Block(blocks) => {
                write!(f, "block({})", blocks.iter().map(|(order, len)| format!("{order}: {len}")).join(", "))
            }
            Self::Matrix(rows) => {
                write!(f, "matrix([{}])", rows.iter().map(|row| format!("[{}]", row.iter().join(","))).join(","))
            }
        }
    }
}
