//! The trace of a learning run, after Traverso: which rows matter, and where their results have terms. Replaying it at
//! another prime needs no pairs, no symbolic preprocessing and no reductions to zero.

use super::elimination::Elimination;
use super::matrix::MacaulayMatrix;
use super::row::SparseRow;
use super::schedule::Search;
use super::signature::Program;
use crate::algebra::engine::kernel::Kernel;
use crate::algebra::{Context, Result};

pub struct Recorded {
    pub matrix: MacaulayMatrix,
    /// The columns of each row that came out.
    pub supports: Vec<Vec<u32>>,
}

impl Recorded {
    /// The coefficients of the new polynomials, if they fit the supports.
    fn echelon<K: Kernel>(&self, kernel: K, polys: &[Vec<K::Word>], cx: &Context) -> Result<Option<Vec<Vec<K::Word>>>> {
        let rows = Elimination::new(kernel, &self.matrix, polys, cx).echelon(Search::Exhaustive)?;
        if !rows.iter().map(|row| row.columns[0]).eq(self.supports.iter().map(|support| support[0])) {
            return Ok(None);
        }
        Ok(rows.into_iter().zip(&self.supports).map(|(row, support)| row.spread_over(support)).collect())
    }

    /// The same for the reduced tails that are `wanted`. The others are left empty.
    fn tails<K: Kernel>(
        &self,
        kernel: K,
        polys: &[Vec<K::Word>],
        wanted: &[bool],
        cx: &Context,
    ) -> Result<Option<Vec<Vec<K::Word>>>> {
        let mut tails =
            Elimination::new(kernel, &self.matrix, polys, cx).remainders_of_tails(|k| wanted[k])?.into_iter();
        let aligned = |(support, &is_wanted): (&Vec<u32>, &bool)| {
            if is_wanted { SparseRow::spread_over(tails.next()?, support) } else { Some(Vec::new()) }
        };
        Ok(self.supports.iter().zip(wanted).map(aligned).collect())
    }
}

pub enum Trace {
    Plain {
        /// Each adds its rows to the polynomials.
        steps: Vec<Recorded>,
        /// Gives the tails of the reduced basis.
        last: Recorded,
    },
    Signatures(Program),
}

impl Trace {
    /// The coefficients at another prime of the elements that are `wanted`, from those of the monic generators. There are
    /// none if that prime behaves differently, so that it or the one that was learnt from is unlucky.
    pub fn replay<K: Kernel>(
        &self,
        kernel: K,
        mut polys: Vec<Vec<K::Word>>,
        wanted: &[bool],
        cx: &Context,
    ) -> Result<Option<Vec<Vec<K::Word>>>> {
        match self {
            Self::Signatures(program) => program.replay(kernel, polys, wanted, cx),
            Self::Plain { steps, last } => {
                for step in steps {
                    let Some(rows) = step.echelon(kernel, &polys, cx)? else { return Ok(None) };
                    polys.extend(rows);
                }
                last.tails(kernel, &polys, wanted, cx)
            }
        }
    }
}
