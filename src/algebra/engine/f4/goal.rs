//! What a run of F4 is to find, where that is less than the whole reduced basis.

use crate::algebra::poly::Monomial;

/// For the last two, the generators are vectors under an order that eliminates the positions up to `last`. The later
/// positions hold cofactors, so a vector that leads there is a syzygy. Those make no pairs.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    Basis,
    /// For homogeneous generators, the part of the basis up to this degree.
    UpToDegree(u64),
    /// The syzygies that the pairs and the generators reduce to. By Schreyer's theorem they generate all.
    Syzygies {
        last: usize,
    },
    /// The first `members` generators take no part, and have their tails reduced at the end. That is as soon as the
    /// basis has the `leads`.
    Cofactors {
        last: usize,
        members: usize,
        leads: &'a [Monomial],
    },
}

impl Goal<'_> {
    pub fn last_paired_position(self) -> Option<usize> {
        match self {
            Self::Basis | Self::UpToDegree(_) => None,
            Self::Syzygies { last } | Self::Cofactors { last, .. } => Some(last),
        }
    }

    pub fn members(self) -> usize {
        if let Self::Cofactors { members, .. } = self { members } else { 0 }
    }

    pub fn needs_degree(self, degree: u64) -> bool {
        !matches!(self, Self::UpToDegree(highest) if degree > highest)
    }
}
