//! The main loop of F4 with signatures.

use super::criteria::{Criteria, JPair, Signature};
use super::reduction::{Elimination, SignatureTrace, StepTrace};
use crate::arrange::{Arrange, Arranged};
use crate::engine::f4::expansion::{Multiple, Supports};
use crate::engine::f4::row::MacaulayRow;
use crate::engine::f4::symbolic::{Preprocessor, Reducers, lone_matrix};
use crate::engine::image::Image;
use crate::engine::monomials::packing::Packing;
use crate::engine::monomials::pairs;
use crate::engine::monomials::table::{Id, Import, Table};
use crate::kernel::Kernel;
use crate::poly::{Poly, Ring};
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A thread takes so many rows at a time.
const ROWS_IN_A_SHARE: usize = 8;

/// What a run has done so far.
#[derive(Clone, Copy, Default, Debug)]
pub struct Tally {
    /// The terms of all matrices.
    pub entries: u64,
    /// The products of coefficients in all reductions.
    pub products: u64,
    pub elements: u64,
    /// The elements whose leading monomial was a multiple of an earlier one.
    pub redundant: u64,
    /// The rows that reduced to zero.
    pub zeros: u64,
}

/// The reduced basis under a graded order, given the coefficients of the monic generators; and a trace to replay, which is
/// empty unless the run `is_learning`. Nothing if, after some matrix, going on no longer `pays`.
pub fn reduced_basis<K: Kernel>(
    (ring, generators): (&Ring, &[Poly]),
    kernel: K,
    values: &[Vec<K::Element>],
    pays: fn(Tally) -> bool,
    is_learning: bool,
    cx: &Context,
) -> Result<Option<(Image<K::Element>, SignatureTrace)>> {
    Packing::widening(ring, generators, |packing| {
        let mut basis = Basis::new(generators, packing, cx)?;
        let mut preprocessor = Preprocessor::new(packing);
        let mut values = values.to_vec();
        let mut steps = Vec::new();
        while let Some(selection) = basis.select()? {
            basis.preprocess(&selection, &mut preprocessor)?;
            let Preprocessor { matrix, columns, .. } = &preprocessor;
            let mut elimination = Elimination::new(kernel, matrix, columns);
            let queue = (matrix.pivots.len() as u32..).zip(selection.iter().map(|&(_, signature)| signature));
            let new = basis.reduce(queue.collect(), &mut elimination, columns, &mut values)?;
            if !pays(basis.tally) {
                return Ok(None);
            }
            basis.update(&new, &elimination, columns)?;
            steps.extend(is_learning.then(|| elimination.into_sheet()));
        }
        preprocessor.forget(cx);
        let (image, recorded, polys) = basis.interreduce(ring, kernel, &mut values, is_learning)?;
        steps.extend(recorded);
        cx.took_route("with signatures");
        Ok(Some((image, SignatureTrace { steps, basis: polys, polys: values.len() })))
    })
}

/// All of the state but the coefficients.
struct Basis<'a> {
    table: Table,
    /// The monomials of each polynomial: the generators first, then the elements of the basis.
    supports: Vec<Vec<Id>>,
    generators: u32,
    /// The generators that have not been reduced yet.
    waiting: Vec<(Multiple, Signature)>,
    /// That of the signatures of the last step.
    degree: Option<u64>,
    criteria: Criteria,
    tally: Tally,
    cx: &'a Context,
}

/// Rows of a matrix, by ascending signature.
type Rows = VecDeque<(u32, Signature)>;

/// The reduced basis, the steps of a learning run, and which polynomials the basis is.
type Interreduced<W> = (Image<W>, Option<StepTrace>, Vec<u32>);

impl<'a> Basis<'a> {
    fn new(generators: &[Poly], packing: &Packing, cx: &'a Context) -> Result<Self> {
        let mut table = Table::new(packing);
        let supports = generators.iter().map(|f| table.intern_all(f)).collect::<Result<Vec<_>>>()?;
        let itself = |(poly, support): (u32, &Vec<Id>)| {
            (Multiple { poly, lead: support[0] }, Signature { monomial: support[0], index: poly })
        };
        let waiting = (0..).zip(&supports).map(itself).collect();
        let criteria = Criteria::new(generators.len());
        Ok(Self {
            table,
            supports,
            generators: generators.len() as u32,
            waiting,
            degree: None,
            criteria,
            tally: Tally::default(),
            cx,
        })
    }

    /// Takes the J-pairs and generators whose signatures have the least degree, and keeps one for each signature that the
    /// criteria leave, ascending. There are none when the basis is complete.
    fn select(&mut self) -> Result<Option<Vec<(Multiple, Signature)>>> {
        let table = &self.table;
        let degree_of = |signature: Signature| table.packing.grade(table.packed(signature.monomial));
        loop {
            let signatures = self.criteria.queue.iter().map(|pair| pair.signature);
            let signatures = signatures.chain(self.waiting.iter().map(|&(_, signature)| signature));
            let Some(degree) = signatures.map(degree_of).min() else { return Ok(None) };
            let pairs = self.criteria.queue.extract_if(.., |pair| degree_of(pair.signature) == degree).collect_vec();
            let multiple =
                |JPair { element, lead, signature }| (Multiple { poly: element + self.generators, lead }, signature);
            let mut selection = self.criteria.needed(pairs, table, self.cx)?.into_iter().map(multiple).collect_vec();
            selection.extend(self.waiting.extract_if(.., |(_, signature)| degree_of(*signature) == degree));
            selection.arrange_by(|(_, a), (_, b)| a.compare(*b, table));
            selection.dedup_by_key(|(_, signature)| *signature);
            if !selection.is_empty() {
                return Ok(Some(selection));
            }
        }
    }

    /// Makes the matrix of the selection. Each column has the pivot of the least signature, or one of an earlier degree.
    fn preprocess(&mut self, selection: &[(Multiple, Signature)], preprocessor: &mut Preprocessor) -> Result<()> {
        let lower = selection.iter().map(|&(multiple, _)| multiple).collect_vec();
        let is_recent = |pivot: &MacaulayRow, columns: &Table| {
            self.signature_of(pivot, columns)
                .is_none_or(|(words, _)| columns.packing.grade_of_words(words) >= self.degree)
        };
        preprocessor.prepare(self.supports(), &self.criteria.reducers, [&[], &lower], &is_recent, self.cx)?;
        self.degree = self.table.packing.grade(self.table.packed(selection[0].1.monomial));
        let matrix = &preprocessor.matrix;
        self.tally.entries +=
            matrix.pivots.iter().chain(&matrix.lower).map(|row| 1 + row.tail.len() as u64).sum::<u64>();
        self.cx.report(matrix.progress(self.table.degree(selection[0].1.monomial), self.criteria.queue.len()));
        Ok(())
    }

    fn supports(&self) -> Supports<'_> {
        Supports { table: &self.table, monomials: &self.supports, families: &[] }
    }

    /// Reduces each lower row by those of a smaller signature. Gives the remainders that are not zero.
    fn reduce<K: Kernel>(
        &mut self,
        mut queue: Rows,
        elimination: &mut Elimination<K>,
        columns: &Table,
        values: &mut Vec<Vec<K::Element>>,
    ) -> Result<Rows> {
        let mut new = Rows::new();
        let mut begun = FxHashMap::default();
        while let Some(&(row, signature)) = queue.front() {
            let further = |rest, signature: Signature| {
                let own = self.table.packed(signature.monomial);
                // A remainder of this step had its turn before this row.
                let is_smaller = |pivot: &MacaulayRow| {
                    self.signature_of(pivot, columns).is_none_or(|(words, index)| {
                        columns.packing.compare_words(words, own).then(index.cmp(&signature.index)).is_lt()
                    })
                };
                elimination.reduce(rest, &is_smaller, values, self.cx)
            };
            // The threads take the next rows as far as the pivots so far allow, and leave little to be done in turn.
            if begun.is_empty() && self.cx.threads() > 1 && queue.len() >= ROWS_IN_A_SHARE {
                let next = queue.iter().take(4 * ROWS_IN_A_SHARE * self.cx.threads()).collect_vec();
                let begin = |&&(row, signature): &_| Ok((row, further(elimination.start(row, values), signature)?));
                let shares = self
                    .cx
                    .map(next.chunks(ROWS_IN_A_SHARE), |share| share.iter().map(begin).collect::<Result<Vec<_>>>())?;
                begun.extend(shares.into_iter().flatten());
            }
            let rest = further(begun.remove(&row).unwrap_or_else(|| elimination.start(row, values)), signature)?;
            queue.pop_front();
            let Some(remainder) = elimination.finish(rest, values) else {
                self.criteria.add_syzygy(signature);
                self.tally.zeros += 1;
                continue;
            };
            new.push_back((remainder, signature));
            let lead = elimination.row(remainder).lead;
            let Some(pivot) = elimination.pivots[lead as usize].replace(remainder) else {
                continue;
            };
            self.tally.redundant += 1;
            if let Some(signature) = self.pair_of_same_degree(elimination.row(pivot), columns)?
                && let Err(place) = queue.binary_search_by(|(_, other)| other.compare(signature, &self.table))
            {
                queue.insert(place, (pivot, signature));
            }
        }
        self.tally.elements += new.len() as u64;
        self.tally.products += elimination.products;
        Ok(new)
    }

    /// That of a multiple of an element: each word of its packed monomial, and its index.
    fn signature_of<'s>(
        &'s self,
        row: &MacaulayRow,
        columns: &'s Table,
    ) -> Option<(impl Fn(usize) -> u64 + use<'s>, u32)> {
        let element = self.criteria.elements.get((row.poly - self.generators) as usize)?;
        let lead = columns.packed(row.lead);
        let [own, signature] = [element.lead, element.signature.monomial].map(|id| self.table.packed(id));
        Some((|word: usize| lead[word].wrapping_sub(own[word]).wrapping_add(signature[word]), element.signature.index))
    }

    /// A pivot that gives way to a remainder is the J-pair of the two. Its signature, if it is needed in this step.
    fn pair_of_same_degree(&mut self, pivot: &MacaulayRow, columns: &Table) -> Result<Option<Signature>> {
        let packing = &columns.packing;
        let Some((words, index)) = self.signature_of(pivot, columns) else { return Ok(None) };
        if packing.grade_of_words(&words) != self.degree {
            return Ok(None);
        }
        let words = (0..packing.stride).map(words).collect_vec();
        let signature = Signature { monomial: self.table.intern_packed(&words)?, index };
        let lead = self.table.intern_packed(columns.packed(pivot.lead))?;
        let pair = JPair { element: pivot.poly - self.generators, lead, signature };
        Ok(self.criteria.is_needed(&pair, &self.table).then_some(signature))
    }

    /// Adds the remainders to the basis, and their J-pairs to the queue.
    fn update<K: Kernel>(&mut self, new: &Rows, elimination: &Elimination<K>, columns: &Table) -> Result<()> {
        let mut import = Import::from(columns);
        let mut elements = Vec::new();
        for &(row, signature) in new {
            self.cx.check()?;
            let row = elimination.row(row);
            let mut support = Vec::with_capacity(1 + row.tail.len());
            support.push(row.lead);
            row.tail.for_each(|column| support.push(column as u32));
            import.translate(&mut support, &mut self.table)?;
            elements.push((support[0], signature));
            self.supports.push(support);
        }
        self.criteria.update(&mut self.table, &elements, self.cx)?;
        // A constant is a basis by itself.
        if elements.iter().any(|&(lead, _)| self.table.degree(lead) == 0) {
            self.criteria.queue.clear();
            self.waiting.clear();
        }
        Ok(())
    }

    /// Reduces the tails of a minimal basis, from the least up, in one more matrix.
    fn interreduce<K: Kernel>(
        &self,
        ring: &Ring,
        kernel: K,
        values: &mut Vec<Vec<K::Element>>,
        is_learning: bool,
    ) -> Result<Interreduced<K::Element>> {
        let lead = |i: u32| self.criteria.elements[i as usize].lead;
        let minimal = pairs::minimal(self.criteria.by_ratio.clone(), lead, &self.table, self.cx)?;
        let lower = minimal.iter().map(|&i| Multiple { poly: i + self.generators, lead: lead(i) }).collect_vec();
        let polys = lower.iter().map(|multiple| multiple.poly);
        let shortest_first = polys.arranged_by_key(|&poly| self.supports[poly as usize].len()).collect();
        let reducers = Reducers::new(self.supports(), shortest_first);
        let (matrix, columns) = lone_matrix(self.supports(), &reducers, &lower, self.cx)?;
        let mut elimination = Elimination::new(kernel, &matrix, &columns);
        let mut reduced = Vec::new();
        for (row, own) in (matrix.pivots.len() as u32..).zip(&matrix.lower) {
            elimination.pivots[own.lead as usize] = None;
            let rest = elimination.reduce(elimination.start(row, values), &|_| true, values, self.cx)?;
            let remainder = elimination.finish(rest, values);
            elimination.pivots[own.lead as usize] = remainder;
            reduced.extend(remainder);
        }

        let reduced = || reduced.iter().rev().map(|&row| elimination.row(row));
        let mut shape = matrix.shape(ring, &columns, reduced().map(|row| row.tail.to_vec()).collect());
        // The lower rows ascend.
        shape.leads.reverse();
        let tails = reduced().map(|row| values[row.poly as usize][1..].to_vec()).collect();
        let polys = reduced().map(|row| row.poly).collect();
        Ok((Image { shape, values: tails }, is_learning.then(|| elimination.into_sheet()), polys))
    }
}
