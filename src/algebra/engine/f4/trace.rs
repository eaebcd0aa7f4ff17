//! What a run at one prime teaches about all the others: which rows matter, and where their results have terms.

use super::elimination::Elimination;
use super::matrix::{Matrix, Sparse};
use super::schedule::Search;
use crate::algebra::engine::kernel::Kernel;
use crate::algebra::{Context, Result};

pub struct Recorded {
    pub matrix: Matrix,
    /// The columns of each row that came out.
    pub supports: Vec<Vec<u32>>,
}

impl Recorded {
    fn align<W: Copy + Default>(&self, rows: Vec<Sparse<W>>) -> Option<Vec<Vec<W>>> {
        (rows.len() == self.supports.len()).then_some(())?;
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
        Ok(self.last.align(Elimination::new(kernel, &self.last.matrix, &polys, cx).remainders(false)?))
    }
}
