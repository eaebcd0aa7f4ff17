//! The main loop of F4 with signatures.

use super::criteria::{Criteria, JPair, Signature};
use super::reduction::{Accumulator, Program, Sheet};
use crate::algebra::engine::f4::row::MacaulayRow;
use crate::algebra::engine::f4::symbolic::Preprocessor;
use crate::algebra::engine::image::{Image, Shape};
use crate::algebra::engine::kernel::Kernel;
use crate::algebra::engine::packing::Packing;
use crate::algebra::engine::pairs;
use crate::algebra::engine::table::{Id, Table, Unpacked};
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::collections::VecDeque;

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

/// The reduced basis under a graded order, given the coefficients of the monic generators; and a program to replay, which is
/// empty unless the run `is_learning`. Nothing if, after some matrix, going on no longer `pays`.
pub fn reduced_basis<K: Kernel>(
    (ring, generators): (&Ring, &[Poly]),
    kernel: K,
    values: &[Vec<K::Word>],
    pays: fn(Tally) -> bool,
    is_learning: bool,
    cx: &Context,
) -> Result<Option<(Image<K::Word>, Program)>> {
    Packing::widening(ring, generators, |packing| {
        let mut basis = Basis::new(generators, packing, cx)?;
        let mut values = values.to_vec();
        let mut sheets = Vec::new();
        while let Some(selection) = basis.select()? {
            let mut step = basis.preprocess(selection)?;
            let new = basis.reduce(&mut step, kernel, &mut values)?;
            if !pays(basis.tally) {
                return Ok(None);
            }
            basis.update(&new, &step)?;
            sheets.extend(is_learning.then_some(step.sheet));
        }
        let (image, sheet, polys) = basis.interreduce(ring, kernel, &mut values)?;
        sheets.extend(is_learning.then_some(sheet));
        cx.took_route("with signatures");
        Ok(Some((image, Program { sheets, basis: polys, polys: values.len() })))
    })
}

/// All of the state but the coefficients.
struct Basis<'a> {
    table: Table,
    /// The monomials of each polynomial: the generators first, then the elements of the basis.
    supports: Vec<Vec<Id>>,
    generators: u32,
    /// The generators that have not been reduced yet.
    waiting: Vec<Multiple>,
    criteria: Criteria,
    tally: Tally,
    cx: &'a Context,
}

/// A multiple of a polynomial that is to be reduced.
#[derive(Clone, Copy)]
struct Multiple {
    poly: u32,
    lead: Id,
    signature: Signature,
}

/// The matrix for the signatures of one degree.
struct Step {
    degree: Option<u64>,
    sheet: Sheet,
    /// The monomial of each column, as its id in `monomials`.
    columns: Vec<Id>,
    monomials: Table,
    /// The rows that are left to reduce, by ascending signature.
    queue: VecDeque<(u32, Signature)>,
    /// The signatures of the pivots that the matrix began with: their packed monomials side by side, and their indices.
    words: Vec<u64>,
    indices: Vec<u32>,
}

impl Step {
    fn signature_of(&self, pivot: u32) -> Option<(&[u64], u32)> {
        let stride = self.monomials.packing.stride;
        let &index = self.indices.get(pivot as usize)?;
        Some((&self.words[pivot as usize * stride..][..stride], index))
    }
}

impl<'a> Basis<'a> {
    fn new(generators: &[Poly], packing: &Packing, cx: &'a Context) -> Result<Self> {
        let mut table = Table::new(packing);
        let supports = generators.iter().map(|f| table.intern_all(f)).collect::<Result<Vec<_>>>()?;
        let itself = |(poly, support): (u32, &Vec<Id>)| Multiple {
            poly,
            lead: support[0],
            signature: Signature { monomial: support[0], index: poly },
        };
        let waiting = (0..).zip(&supports).map(itself).collect();
        let criteria = Criteria::new(generators.len());
        Ok(Self {
            table,
            supports,
            generators: generators.len() as u32,
            waiting,
            criteria,
            tally: Tally::default(),
            cx,
        })
    }

    /// Takes the J-pairs and generators whose signatures have the least degree, and keeps one for each signature that the
    /// criteria leave, ascending. There are none when the basis is complete.
    fn select(&mut self) -> Result<Option<Vec<Multiple>>> {
        let table = &self.table;
        let degree_of = |signature: Signature| table.packing.grade(table.packed(signature.monomial));
        loop {
            let signatures = self.criteria.queue.iter().map(|pair| pair.signature);
            let signatures = signatures.chain(self.waiting.iter().map(|generator| generator.signature));
            let Some(degree) = signatures.map(degree_of).min() else { return Ok(None) };
            let pairs = self.criteria.queue.extract_if(.., |pair| degree_of(pair.signature) == degree).collect_vec();
            let needed = |pairs: &[JPair]| {
                let needed = pairs.iter().filter(|pair| self.criteria.is_needed(pair, table));
                let multiple =
                    |&JPair { element, lead, signature }| Multiple { poly: element + self.generators, lead, signature };
                Ok(needed.map(multiple).collect_vec())
            };
            let mut selection = self.cx.map(pairs.chunks(256), needed)?.concat();
            selection.extend(self.waiting.extract_if(.., |generator| degree_of(generator.signature) == degree));
            selection.sort_by(|a, b| a.signature.compare(b.signature, table));
            selection.dedup_by_key(|multiple| multiple.signature);
            if !selection.is_empty() {
                return Ok(Some(selection));
            }
        }
    }

    /// The matrix of the selection, in which each column has the pivot of the least signature.
    fn preprocess(&mut self, selection: Vec<Multiple>) -> Result<Step> {
        let lower = selection.iter().map(|multiple| (multiple.poly, multiple.lead));
        let (sheet, columns, monomials) = self.sheet(&self.criteria.by_ratio, lower.collect())?;
        let pivots = sheet.rows.len() - selection.len();
        let mut words = Vec::with_capacity(pivots * monomials.packing.stride);
        let mut indices = Vec::with_capacity(pivots);
        for row in &sheet.rows[..pivots] {
            let element = &self.criteria.elements[(row.poly - self.generators) as usize];
            let [own, signature] = [element.lead, element.signature.monomial].map(|id| self.table.packed(id));
            let terms = itertools::izip!(monomials.packed(columns[row.lead as usize]), own, signature);
            words.extend(terms.map(|(lead, own, signature)| lead.wrapping_sub(*own).wrapping_add(*signature)));
            indices.push(element.signature.index);
        }
        let monomial = selection[0].signature.monomial;
        self.tally.entries += sheet.rows.iter().map(|row| 1 + row.tail.len() as u64).sum::<u64>();
        self.cx.report(format!(
            "degree {}, {} pairs left, matrix {} x {}",
            self.table.degree(monomial),
            self.criteria.queue.len(),
            sheet.rows.len(),
            columns.len()
        ));
        let queue = (pivots as u32..).zip(selection.iter().map(|multiple| multiple.signature)).collect();
        let degree = self.table.packing.grade(self.table.packed(monomial));
        Ok(Step { degree, sheet, columns, monomials, queue, words, indices })
    }

    /// A matrix whose rows are the pivots, and then the `lower` ones. Of the `reducers`, the first that fits is taken.
    fn sheet(&self, reducers: &[u32], lower: Vec<(u32, Id)>) -> Result<(Sheet, Vec<Id>, Table)> {
        let reducers = reducers.iter().map(|element| element + self.generators).collect();
        let mut preprocessor = Preprocessor::new(&self.table, &self.supports, reducers);
        lower.into_iter().try_for_each(|(poly, lead)| preprocessor.add_lower(poly, lead))?;
        let (matrix, monomials) = preprocessor.into_matrix(self.cx)?;
        let leads = matrix.pivots.iter().map(|pivot| pivot.lead);
        let columns = leads.merge_by(matrix.free, |&a, &b| monomials.compare(a, b).is_gt()).collect_vec();
        let mut places = vec![0; columns.len()];
        columns.iter().zip(0..).for_each(|(&column, place)| places[column as usize] = place);
        let mut pivots = vec![None; columns.len()];
        matrix.pivots.iter().zip(0..).for_each(|(pivot, row)| pivots[places[pivot.lead as usize] as usize] = Some(row));
        let mut rows = matrix.pivots;
        rows.extend(matrix.lower);
        let renumber = |row: &mut MacaulayRow| {
            row.lead = places[row.lead as usize];
            row.tail.renumber(0, &places, places.len());
        };
        self.cx.map(rows.chunks_mut(1024), |rows| {
            rows.iter_mut().for_each(renumber);
            Ok(())
        })?;
        Ok((Sheet { rows, pivots, reductions: Vec::new(), products: 0 }, columns, monomials))
    }

    /// Reduces each row by those of a smaller signature. Gives the remainders that are not zero.
    fn reduce<K: Kernel>(
        &mut self,
        step: &mut Step,
        kernel: K,
        values: &mut Vec<Vec<K::Word>>,
    ) -> Result<Vec<(u32, Signature)>> {
        let mut accumulator = Accumulator::new(kernel, step.columns.len());
        let mut new = Vec::new();
        while let Some((row, signature)) = step.queue.pop_front() {
            let packing = &self.table.packing;
            let own = self.table.packed(signature.monomial);
            // A pivot that came later is a remainder, whose turn was before this row's.
            let is_smaller = |pivot: u32| {
                step.indices.get(pivot as usize).is_none_or(|index| {
                    let monomial = &step.words[pivot as usize * own.len()..][..own.len()];
                    packing.compare(monomial, own).then(index.cmp(&signature.index)).is_lt()
                })
            };
            let Some(remainder) = accumulator.reduce(&mut step.sheet, row, is_smaller, values, self.cx)? else {
                self.criteria.add_syzygy(signature);
                self.tally.zeros += 1;
                continue;
            };
            new.push((remainder, signature));
            let lead = step.sheet.rows[remainder as usize].lead;
            if let Some(pivot) = step.sheet.pivots[lead as usize].replace(remainder) {
                self.tally.redundant += 1;
                self.requeue(step, pivot)?;
            }
        }
        self.tally.elements += new.len() as u64;
        self.tally.products += step.sheet.products;
        Ok(new)
    }

    /// A pivot that gives way to a remainder is the J-pair of the two. If it belongs to this step, it takes its turn.
    fn requeue(&mut self, step: &mut Step, pivot: u32) -> Result<()> {
        let of_this_degree = |(words, _): &(&[u64], u32)| self.table.packing.grade(words) == step.degree;
        let Some((words, index)) = step.signature_of(pivot).filter(of_this_degree) else { return Ok(()) };
        let signature = Signature { monomial: self.table.intern_packed(words)?, index };
        let row = &step.sheet.rows[pivot as usize];
        let lead = self.table.intern_packed(step.monomials.packed(step.columns[row.lead as usize]))?;
        if self.criteria.is_needed(&JPair { element: row.poly - self.generators, lead, signature }, &self.table)
            && let Err(place) = step.queue.binary_search_by(|(_, other)| other.compare(signature, &self.table))
        {
            step.queue.insert(place, (pivot, signature));
        }
        Ok(())
    }

    /// Adds the remainders to the basis, and their J-pairs to the queue.
    fn update(&mut self, new: &[(u32, Signature)], step: &Step) -> Result<()> {
        let mut ids: Vec<Option<Id>> = vec![None; step.columns.len()];
        let mut elements = Vec::new();
        for &(row, signature) in new {
            self.cx.check()?;
            let row = &step.sheet.rows[row as usize];
            let mut support = Vec::with_capacity(1 + row.tail.len());
            support.push(row.lead);
            row.tail.for_each(|column| support.push(column as u32));
            for column in &mut support {
                let place = *column as usize;
                *column = match ids[place] {
                    Some(id) => id,
                    None => *ids[place].insert(self.table.intern_packed(step.monomials.packed(step.columns[place]))?),
                };
            }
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

    /// Reduces the tails of a minimal basis, from the least up, in one more matrix. Says which polynomials they became.
    fn interreduce<K: Kernel>(
        &self,
        ring: &Ring,
        kernel: K,
        values: &mut Vec<Vec<K::Word>>,
    ) -> Result<(Image<K::Word>, Sheet, Vec<u32>)> {
        let lead = |i: u32| self.criteria.elements[i as usize].lead;
        let minimal = pairs::minimal(self.criteria.by_ratio.clone(), lead, &self.table, self.cx)?;
        let lower = minimal.iter().map(|&i| (i + self.generators, lead(i)));
        let length = |&i: &u32| self.supports[(i + self.generators) as usize].len();
        let reducers = minimal.iter().copied().sorted_by_key(length).collect_vec();
        let (mut sheet, columns, monomials) = self.sheet(&reducers, lower.collect())?;
        let mut accumulator = Accumulator::new(kernel, columns.len());
        let first_reduced = sheet.rows.len();
        for row in first_reduced - minimal.len()..first_reduced {
            let lead = sheet.rows[row].lead as usize;
            sheet.pivots[lead] = None;
            sheet.pivots[lead] = accumulator.reduce(&mut sheet, row as u32, |_| true, values, self.cx)?;
        }

        let reduced = || sheet.rows[first_reduced..].iter().rev();
        let mut unpacked = Unpacked::default();
        let mut monomial = |column: usize| unpacked.get(&monomials, columns[column]);
        let leads = reduced().map(|row| monomial(row.lead as usize)).collect();
        let if_free = |(column, pivot): (usize, &Option<u32>)| match pivot {
            None => monomial(column),
            Some(_) => ring.unit_monomial().clone(),
        };
        let monomials = sheet.pivots.iter().enumerate().map(if_free).collect();
        let shape = Shape { leads, monomials, supports: reduced().map(|row| row.tail.to_vec()).collect() };
        let tails = reduced().map(|row| values[row.poly as usize][1..].to_vec()).collect();
        let polys = reduced().map(|row| row.poly).collect();
        Ok((Image { shape, values: tails }, sheet, polys))
    }
}
