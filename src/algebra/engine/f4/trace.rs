//! The trace of a learning run, after Traverso: which rows matter, and where their results have terms. Replaying it at
//! another prime needs no pairs, no symbolic preprocessing and no reductions to zero.

use super::elimination::Elimination;
use super::matrix::{MacaulayMatrix, SparseRow};
use super::schedule::Search;
use crate::algebra::engine::kernel::Kernel;
use crate::algebra::{Context, Result};

pub struct Recorded {
    pub matrix: MacaulayMatrix,
    /// The columns of each row that came out.
    pub supports: Vec<Vec<u32>>,
}

impl Recorded {
    fn align<W: Copy + Default>(&self, rows: Vec<SparseRow<W>>) -> Option<Vec<Vec<W>>> {
        if rows.len() != self.supports.len() {
            return None;
        }
        rows.into_iter().zip(&self.supports).map(|(row, support)| row.spread_over(support)).collect()
    }
}

pub struct Trace {
    /// Each adds its rows to the polynomials.
    pub steps: Vec<Recorded>,
    /// Gives the tails of the reduced basis.
    pub last: Recorded,
}

impl Trace {
    /// The coefficients of the basis at another prime, from those of the monic generators. There are none if that prime
    /// behaves differently, so that it or the one that was learnt from is unlucky.
    pub fn replay<K: Kernel>(
        &self,
        kernel: K,
        mut polys: Vec<Vec<K::Word>>,
        cx: &Context,
    ) -> Result<Option<Vec<Vec<K::Word>>>> {
        for step in &self.steps {
            let rows = Elimination::new(kernel, &step.matrix, &polys, cx).echelon(Search::Exhaustive)?;
            let same_leads = rows.iter().zip(&step.supports).all(|(row, support)| row.columns[0] == support[0]);
            let Some(rows) = step.align(rows).filter(|_| same_leads) else { return Ok(None) };
            polys.extend(rows);
        }
        Ok(self.last.align(Elimination::new(kernel, &self.last.matrix, &polys, cx).remainders_of_tails()?))
    }
}
