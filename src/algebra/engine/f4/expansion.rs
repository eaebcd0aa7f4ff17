//! Multiplies polynomials by monomials, and finds the column of each product. Symbolic preprocessing spends its time here.

use super::row::{Columns, MacaulayRow};
use crate::algebra::context::lock;
use crate::algebra::engine::table::{Id, Memo, Table};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::Mutex;

/// Fewer terms than this are not worth sharing among threads.
const SMALLEST_SHARED_BLOCK: usize = 1 << 15;
/// Starting on a row costs as much as so many of its terms.
const TERMS_FOR_A_START: usize = 16;

/// The multiple of a polynomial that has a given leading column.
#[derive(Clone, Copy)]
pub struct Multiple {
    pub poly: u32,
    pub lead: Id,
}

pub struct Expander<'a> {
    table: &'a Table,
    /// The monomials of each polynomial.
    supports: &'a [Vec<Id>],
    /// The family of each, if it has one.
    families: &'a [Option<u32>],
    /// Lists of columns. The tail of each row is the end of one.
    lists: Vec<Option<Columns>>,
    /// The list that serves the multiples of a family by a monomial, and the longest tail among those.
    shared: FxHashMap<(u32, Id), (usize, usize)>,
    /// Those monomials.
    multipliers: Table,
    /// A memo is as long as the table, so each is used again.
    spare_memos: &'a Mutex<Vec<Memo>>,
}

/// What one thread made of its share of a block.
struct Expanded {
    tails: Vec<Columns>,
    /// The monomials that had no column. The tails number them as if they were appended to the columns.
    new: Table,
}

impl<'a> Expander<'a> {
    pub fn new(
        table: &'a Table,
        supports: &'a [Vec<Id>],
        families: &'a [Option<u32>],
        spare_memos: &'a Mutex<Vec<Memo>>,
    ) -> Self {
        // They hold the columns of another matrix.
        lock(spare_memos).iter_mut().for_each(Memo::forget);
        let multipliers = Table::new(&table.packing);
        Self { table, supports, families, lists: Vec::new(), shared: FxHashMap::default(), multipliers, spare_memos }
    }

    /// Adds the monomials of the multiples to `columns`. Gives each multiple with the list that will hold its columns.
    pub fn expand(
        &mut self,
        multiples: &[Multiple],
        columns: &mut Table,
        cx: &Context,
    ) -> Result<Vec<(Multiple, usize)>> {
        let mut longer = Vec::new();
        let mut placed = Vec::with_capacity(multiples.len());
        for &multiple in multiples {
            let (list, is_longer) = self.list_for(multiple, columns)?;
            longer.extend(is_longer.then_some((multiple, list)));
            placed.push((multiple, list));
        }
        // Multiples by the same monomial share most products, which the memo knows if they come one after the other.
        longer.reverse();
        longer.sort_by_cached_key(|&(Multiple { poly, lead }, list)| {
            (columns.hash(lead).wrapping_sub(self.table.hash(self.lead(poly))), list)
        });
        longer.dedup_by_key(|(_, list)| *list);
        let (longest, lists): (Vec<_>, Vec<_>) = longer.into_iter().unzip();
        for (list, tail) in lists.into_iter().zip(self.tails(&longest, columns, cx)?) {
            self.lists[list] = Some(tail);
        }
        Ok(placed)
    }

    /// The list for the multiple, and whether its tail is the longest there so far.
    fn list_for(&mut self, Multiple { poly, lead }: Multiple, columns: &Table) -> Result<(usize, bool)> {
        let mut alone = (self.lists.len(), 0);
        let len = self.tail(poly).len();
        let (list, longest) = match self.families.get(poly as usize) {
            Some(&Some(family)) => {
                let multiplier =
                    self.multipliers.intern_quotient(columns.packed(lead), self.table.packed(self.lead(poly)))?;
                self.shared.entry((family, multiplier)).or_insert(alone)
            }
            _ => &mut alone,
        };
        let is_longer = *list == self.lists.len() || len > *longest;
        *longest = len.max(*longest);
        self.lists.resize(self.lists.len().max(*list + 1), None);
        Ok((*list, is_longer))
    }

    /// The rows of multiples that were expanded.
    pub fn rows(&self, expanded: Vec<(Multiple, usize)>) -> Vec<MacaulayRow> {
        let row = |(Multiple { poly, lead }, list): (Multiple, usize)| {
            let list = self.lists[list].as_ref().expect("each list is filled in the call that begins it");
            MacaulayRow { poly, lead, tail: list.end(self.tail(poly).len()) }
        };
        expanded.into_iter().map(row).collect()
    }

    /// Works through the multiples in blocks, each shared among the threads.
    fn tails(&self, mut multiples: &[Multiple], columns: &mut Table, cx: &Context) -> Result<Vec<Columns>> {
        let mut tails = Vec::with_capacity(multiples.len());
        let mut terms_left = multiples.iter().fold(0usize, |sum, &multiple| sum.saturating_add(self.cost(multiple)));
        while cx.threads() > 1 && terms_left >= SMALLEST_SHARED_BLOCK {
            // Early blocks are short, since they find most of the monomials, and each thread finds them again.
            let block = terms_left.min(columns.len().saturating_mul(64).saturating_add(SMALLEST_SHARED_BLOCK));
            terms_left -= block;
            let share = block.div_ceil(cx.threads());
            let shares = (0..cx.threads()).map(|_| self.take_share(&mut multiples, share)).collect_vec();
            tails.extend(self.tails_together(&shares, columns, cx)?);
        }
        self.append_tails_alone(multiples, columns, &mut tails, cx)?;
        Ok(tails)
    }

    /// Splits off the first multiples that have so many terms together.
    fn take_share<'m>(&self, multiples: &mut &'m [Multiple], terms: usize) -> &'m [Multiple] {
        let mut taken = 0;
        let last = multiples.iter().position(|&multiple| {
            taken += self.cost(multiple);
            taken >= terms
        });
        multiples.split_off(..last.map_or(multiples.len(), |last| last + 1)).unwrap_or_default()
    }

    fn append_tails_alone(
        &self,
        multiples: &[Multiple],
        columns: &mut Table,
        tails: &mut Vec<Columns>,
        cx: &Context,
    ) -> Result<()> {
        let mut memo = self.memo();
        let mut found = Vec::new();
        for &multiple in multiples {
            cx.check()?;
            self.look_up(multiple, columns, &mut memo, &mut found);
            columns.enter_products(0, self.table, self.tail(multiple.poly), &mut memo, &mut found)?;
            tails.push(Columns::new(&found));
        }
        lock(self.spare_memos).push(memo);
        Ok(())
    }

    /// Threads only read the columns. Their new monomials are merged afterwards, and their rows corrected.
    fn tails_together(&self, shares: &[&[Multiple]], columns: &mut Table, cx: &Context) -> Result<Vec<Columns>> {
        let first_new = columns.len() as Id;
        let mut parts = cx.map(shares, |share| self.expand_share(share, columns, cx))?;
        let merge = |Expanded { new, .. }: &Expanded| -> Result<Vec<Id>> {
            (0..new.len() as Id).map(|id| columns.intern_packed(new.packed(id))).collect()
        };
        let true_columns = parts.iter().map(merge).collect::<Result<Vec<_>>>()?;

        let mut corrections = Vec::new();
        for (part, true_columns) in parts.iter_mut().zip(&true_columns) {
            if !true_columns.iter().copied().eq(first_new..first_new + true_columns.len() as Id) {
                let size = part.tails.len().div_ceil(cx.threads());
                corrections.extend(part.tails.chunks_mut(size).map(|tails| (tails, true_columns)));
            }
        }
        cx.map(corrections, |(tails, true_columns)| {
            tails.iter_mut().for_each(|tail| tail.renumber(first_new, true_columns, columns.len()));
            Ok(())
        })?;
        Ok(parts.into_iter().flat_map(|part| part.tails).collect())
    }

    fn expand_share(&self, share: &[Multiple], columns: &Table, cx: &Context) -> Result<Expanded> {
        let mut memo = self.memo();
        let mut found = Vec::new();
        let mut new = Table::new(&self.table.packing);
        let mut tails = Vec::with_capacity(share.len());
        for &multiple in share {
            cx.check()?;
            self.look_up(multiple, columns, &mut memo, &mut found);
            new.enter_products(columns.len() as Id, self.table, self.tail(multiple.poly), &mut memo, &mut found)?;
            tails.push(Columns::new(&found));
        }
        // It holds numbers that the merge will change.
        memo.forget();
        lock(self.spare_memos).push(memo);
        Ok(Expanded { tails, new })
    }

    /// Puts into `found` the columns of those terms of the tail that have one. The memo notes the others.
    fn look_up(&self, multiple: Multiple, columns: &Table, memo: &mut Memo, found: &mut Vec<Id>) {
        memo.set_quotient(columns.packed(multiple.lead), self.table.packed(self.lead(multiple.poly)));
        columns.find_products(self.table, self.tail(multiple.poly), memo, found);
    }

    fn memo(&self) -> Memo {
        let spare = lock(self.spare_memos).pop();
        spare.unwrap_or_else(|| Memo::new(self.table))
    }

    fn lead(&self, poly: u32) -> Id {
        self.supports[poly as usize][0]
    }

    /// It is read from the first of its family if that has it all, which keeps less in the cache.
    fn tail(&self, poly: u32) -> &'a [Id] {
        let own = &self.supports[poly as usize][1..];
        let first =
            self.families.get(poly as usize).copied().flatten().map_or(own, |f| &self.supports[f as usize][1..]);
        first.len().checked_sub(own.len()).map_or(own, |start| &first[start..])
    }

    fn cost(&self, multiple: Multiple) -> usize {
        TERMS_FOR_A_START + self.tail(multiple.poly).len()
    }
}
