//! Symbolic preprocessing: from some multiples of polynomials to a matrix that has a reducer for every monomial that
//! the basis can cancel.
//!
//! Each monomial of a row is a column. If a leading monomial of the basis divides it, the multiple of that element which
//! leads with it becomes a row too, and may bring smaller monomials. That ends, since the order is a well-order.

use super::expansion::{Expander, Multiple};
use super::matrix::MacaulayMatrix;
use crate::algebra::engine::divisors::DivisorIndex;
use crate::algebra::engine::table::{Id, Memo, Table};
use crate::algebra::{Context, Result};
use std::sync::{Arc, Mutex};

/// The polynomials that may reduce. They serve every matrix of a step.
pub struct Reducers {
    /// The preferred ones come first.
    polys: Vec<u32>,
    leads: DivisorIndex,
    spare_memos: Mutex<Vec<Memo>>,
}

impl Reducers {
    pub fn new(table: &Table, supports: &[Vec<Id>], polys: Vec<u32>) -> Arc<Self> {
        let leads = DivisorIndex::new(table, polys.iter().map(|&poly| supports[poly as usize][0]));
        Arc::new(Self { polys, leads, spare_memos: Mutex::default() })
    }
}

pub struct Preprocessor<'a> {
    table: &'a Table,
    /// The monomials of each polynomial.
    supports: &'a [Vec<Id>],
    /// The family of each, if that is known.
    families: &'a [Option<u32>],
    reducers: Arc<Reducers>,
    /// A monomial's id here is its column.
    columns: Table,
    pivots: Vec<Multiple>,
    lower: Vec<Multiple>,
}

impl<'a> Preprocessor<'a> {
    pub fn new(table: &'a Table, supports: &'a [Vec<Id>], reducers: Vec<u32>) -> Self {
        Self::sharing(table, supports, Reducers::new(table, supports, reducers))
    }

    pub fn sharing(table: &'a Table, supports: &'a [Vec<Id>], reducers: Arc<Reducers>) -> Self {
        let columns = Table::new(&table.packing);
        Self { table, supports, families: &[], reducers, columns, pivots: Vec::new(), lower: Vec::new() }
    }

    pub(super) fn with_families(self, families: &'a [Option<u32>]) -> Self {
        Self { families, ..self }
    }

    /// Adds the multiple of `poly` that leads with `lead`, as the one pivot there.
    pub fn add_pivot(&mut self, poly: u32, lead: Id) -> Result<()> {
        self.pivots.push(Multiple { poly, lead: self.columns.intern_packed(self.table.packed(lead))? });
        Ok(())
    }

    /// Adds the multiple of `poly` that leads with `lead`, to be reduced.
    pub fn add_lower(&mut self, poly: u32, lead: Id) -> Result<()> {
        self.lower.push(Multiple { poly, lead: self.columns.intern_packed(self.table.packed(lead))? });
        Ok(())
    }

    /// The matrix, and the monomial of each column.
    pub fn into_matrix(mut self, cx: &Context) -> Result<(MacaulayMatrix, Table)> {
        let mut has_pivot = vec![false; self.columns.len()];
        self.pivots.iter().for_each(|pivot| has_pivot[pivot.lead as usize] = true);
        let mut expander = Expander::new(self.table, self.supports, self.families, &self.reducers.spare_memos);
        let mut pivots = expander.expand(&self.pivots, &mut self.columns, cx)?;
        let lower = expander.expand(&self.lower, &mut self.columns, cx)?;
        let mut free = Vec::new();

        // Each round finds reducers for the columns that the round before brought.
        let mut done = 0;
        while done < self.columns.len() {
            let lacking_pivot = (done..self.columns.len()).filter(|&column| has_pivot.get(column) != Some(&true));
            let new: Vec<Id> = lacking_pivot.map(|column| column as Id).collect();
            done = self.columns.len();
            let mut multiples = Vec::new();
            for (&column, reducer) in new.iter().zip(self.reducers_of(&new, cx)?) {
                match reducer {
                    Some(poly) => multiples.push(Multiple { poly, lead: column }),
                    None => free.push(column),
                }
            }
            pivots.extend(expander.expand(&multiples, &mut self.columns, cx)?);
        }

        let columns = self.columns;
        cx.sort_by(&mut pivots, |(a, _), (b, _)| columns.compare(b.lead, a.lead));
        cx.sort_by(&mut free, |&a, &b| columns.compare(b, a));
        let [pivots, lower] = [pivots, lower].map(|expanded| expander.rows(expanded));
        // Now only rows share the lists.
        drop(expander);
        Ok((MacaulayMatrix::new(columns.len(), pivots, free, lower), columns))
    }

    fn reducers_of(&self, columns: &[Id], cx: &Context) -> Result<impl Iterator<Item = Option<u32>> + use<>> {
        let of_some = |some: &[Id]| Ok(some.iter().map(|&column| self.reducer_of(column)).collect::<Vec<_>>());
        Ok(cx.map(columns.chunks(256), of_some)?.into_iter().flatten())
    }

    /// The first reducer whose leading monomial divides that of the column.
    fn reducer_of(&self, column: Id) -> Option<u32> {
        self.reducers.leads.first_divisor(self.table, &self.columns, column).map(|place| self.reducers.polys[place])
    }
}
