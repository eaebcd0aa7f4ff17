//! Faugère's F4 modulo a word-sized prime: all pairs of the least degree are reduced at once, as the rows of a matrix.

mod batch;
mod elimination;
mod guide;
mod matrix;
mod schedule;
mod symbolic;
mod trace;

pub use elimination::Elimination;
pub use matrix::Matrix;
pub use symbolic::Builder;
pub use trace::Trace;

use super::image::{Image, Shape};
use super::kernel::Kernel;
use super::packing::Packing;
use super::pairs::{Pair, Pairs};
use super::table::{Id, Table, Unpacked};
use crate::algebra::poly::monomial_ideal::Numerator;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use guide::Guide;
use itertools::Itertools;
use schedule::Search;
use trace::Recorded;

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub ring: &'a Ring,
    /// Only their monomials are read. None is zero.
    pub generators: &'a [Poly],
    /// Leaves nothing to chance.
    pub is_exhaustive: bool,
    pub homogenized: Option<Homogenized<'a>>,
}

/// The generators are homogeneous, and the basis that is wanted is theirs with the last variable set to 1.
#[derive(Clone, Copy)]
pub struct Homogenized<'a> {
    pub affine: &'a Ring,
    pub hilbert_numerator: &'a Numerator,
}

struct State<'a, K: Kernel> {
    problem: Problem<'a>,
    kernel: K,
    table: Table,
    /// The generators come first, then the elements of the basis.
    supports: Vec<Vec<Id>>,
    values: Vec<Vec<K::Word>>,
    pairs: Pairs,
    /// The generators that have not been reduced yet, each with its degree.
    waiting: Vec<(u32, u64)>,
    guide: Option<Guide>,
    steps: Option<Vec<Recorded>>,
    cx: &'a Context,
}

impl Problem<'_> {
    /// The reduced basis, given the coefficients of the monic generators, and if it `learns`, a trace of the run.
    pub fn solve<K: Kernel>(
        self,
        kernel: K,
        values: &[Vec<K::Word>],
        learns: bool,
        cx: &Context,
    ) -> Result<(Image<K::Word>, Option<Trace>)> {
        Packing::widening(self.ring, self.generators, |packing| {
            let mut table = Table::new(packing);
            let supports = self.generators.iter().map(|f| table.intern_all(f)).collect::<Result<Vec<_>>>()?;
            let degree = |(k, f): (usize, &Poly)| (k as u32, self.grade(&table, supports[k][0]).unwrap_or(f.degree()));
            let mut state = State {
                problem: self,
                kernel,
                waiting: self.generators.iter().enumerate().map(degree).collect(),
                table,
                supports,
                values: values.to_vec(),
                pairs: Pairs::default(),
                guide: self.homogenized.map(|homogenized| Guide::new(homogenized.hilbert_numerator)),
                steps: learns.then(Vec::new),
                cx,
            };
            while let Some((degree, search)) = state.next_degree() {
                state.step(degree, search)?;
            }
            state.finish()
        })
    }

    /// Under a graded order pairs are taken by the degree of their lcm; under any other, by their sugar.
    fn grade(&self, table: &Table, monomial: Id) -> Option<u64> {
        table.packing.grade(table.packed(monomial)).filter(|_| self.homogenized.is_none())
    }
}

impl<K: Kernel> State<'_, K> {
    fn poly(&self, element: u32) -> u32 {
        element + self.problem.generators.len() as u32
    }

    fn degree(&self, pair: &Pair) -> u64 {
        self.problem.grade(&self.table, pair.lcm).unwrap_or(pair.sugar)
    }

    fn next_degree(&mut self) -> Option<(u64, Search)> {
        let mut search = if self.problem.is_exhaustive { Search::Exhaustive } else { Search::Random };
        if let Some(guide) = &self.guide {
            let (degree, missing) = guide.first_gap()?;
            self.pairs.queue.retain(|pair| pair.sugar >= degree);
            self.waiting.retain(|generator| generator.1 >= degree);
            search = if self.problem.is_exhaustive { search } else { Search::UpToRank(missing) };
        }
        let degrees = self.pairs.queue.iter().map(|pair| self.degree(pair));
        Some((degrees.chain(self.waiting.iter().map(|generator| generator.1)).min()?, search))
    }

    fn step(&mut self, degree: u64, search: Search) -> Result<()> {
        let (selected, later) =
            std::mem::take(&mut self.pairs.queue).into_iter().partition(|pair| self.degree(pair) == degree);
        self.pairs.queue = later;
        let generators =
            self.waiting.extract_if(.., |generator| generator.1 == degree).map(|generator| generator.0).collect();
        let (mut matrix, columns) = self.matrix(selected, generators)?;
        let (left, height) = (self.pairs.queue.len(), matrix.pivots.len() + matrix.lower.len());
        self.cx.report(format!("degree {degree}, {left} pairs left, matrix {height} x {}", matrix.width));

        let elimination = Elimination::new(self.kernel, &matrix, &self.values, self.cx);
        let rows = elimination.echelon(search)?;
        if let Some(steps) = self.steps.as_mut().filter(|_| !rows.is_empty()) {
            let useful = elimination.useful_rows(&rows.iter().map(|row| row.columns[0]).collect_vec())?;
            drop(elimination);
            matrix.restrict(&useful);
            steps.push(Recorded { matrix, supports: rows.iter().map(|row| row.columns.clone()).collect() });
        } else {
            drop(elimination);
            self.cx.discard(matrix);
        }

        let (mut ids, first) = (vec![None; columns.len()], self.supports.len());
        for row in rows {
            self.cx.check()?;
            let mut support = row.columns;
            for column in &mut support {
                *column = match ids[*column as usize] {
                    Some(id) => id,
                    None => *ids[*column as usize].insert(self.table.intern_packed(columns.packed(*column))?),
                };
            }
            self.supports.push(support);
            self.values.push(row.values);
        }
        self.join(first, degree)
    }

    fn matrix(&self, selected: Vec<Pair>, generators: Vec<u32>) -> Result<(Matrix, Table)> {
        let mut builder = Builder::new(&self.table, &self.supports, self.by_preference(&self.pairs.active));
        let halves = selected.iter().flat_map(|pair| [pair.i, pair.j].map(|element| (pair.lcm, self.poly(element))));
        let halves =
            halves.sorted_by_key(|&(lcm, poly)| (lcm, self.supports[poly as usize].len(), poly)).dedup().collect_vec();
        // Of the multiples with one lcm, the shortest cancels it in the others.
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            builder.add_pivot(group[0].1, group[0].0)?;
            group[1..].iter().try_for_each(|&(lcm, poly)| builder.add_lower(poly, lcm))?;
        }
        generators.into_iter().try_for_each(|poly| builder.add_lower(poly, self.supports[poly as usize][0]))?;
        builder.build(self.cx)
    }

    fn by_preference(&self, elements: &[u32]) -> Vec<u32> {
        let cost =
            |&element: &u32| (self.pairs.ecarts[element as usize], self.supports[self.poly(element) as usize].len());
        elements.iter().copied().sorted_by_key(cost).map(|element| self.poly(element)).collect()
    }

    /// Makes elements of the polynomials from `first` on.
    fn join(&mut self, first: usize, sugar: u64) -> Result<()> {
        let ecart = |lead| {
            if self.problem.grade(&self.table, lead).is_some() {
                0
            } else {
                sugar.saturating_sub(self.table.degree(lead))
            }
        };
        let elements = self.supports[first..].iter().map(|support| (support[0], ecart(support[0]))).collect_vec();
        self.pairs.update(&mut self.table, &elements, self.cx)?;
        for (lead, _) in elements {
            if self.table.degree(lead) == 0 {
                self.pairs.queue.clear();
                self.waiting.clear();
            }
            if let Some(guide) = &mut self.guide {
                guide.add(self.table.monomial(lead), self.cx)?;
            }
        }
        Ok(())
    }

    /// Sets the last variable to 1. The terms of a homogeneous polynomial stay distinct, and in order.
    fn dehomogenize(&mut self, affine: &Ring) -> Result<()> {
        let mut table = Table::new(&self.table.packing.like(affine));
        let without_last = |id| table.intern(&self.table.exponents(id).take(affine.arity()).collect_vec());
        let ids = (0..self.table.len() as Id).map(without_last).collect::<Result<Vec<_>>>()?;
        self.supports.iter_mut().flatten().chain(&mut self.pairs.leads).for_each(|id| *id = ids[*id as usize]);
        self.table = table;
        Ok(())
    }

    /// Reduces the tails of a minimal basis.
    fn finish(mut self) -> Result<(Image<K::Word>, Option<Trace>)> {
        if let Some(homogenized) = self.problem.homogenized {
            self.dehomogenize(homogenized.affine)?;
        }
        let minimal = self.pairs.minimal(&self.table);
        let mut builder = Builder::new(&self.table, &self.supports, self.by_preference(&minimal));
        minimal
            .iter()
            .rev()
            .try_for_each(|&element| builder.add_lower(self.poly(element), self.pairs.leads[element as usize]))?;
        let (matrix, columns) = builder.build(self.cx)?;
        self.supports = Vec::new();
        let tails = Elimination::new(self.kernel, &matrix, &self.values, self.cx).remainders(false)?;
        let (supports, values): (Vec<_>, _) = tails.into_iter().map(|tail| (tail.columns, tail.values)).unzip();

        let mut unpacked = Unpacked::default();
        let leads = matrix.lower.iter().map(|row| unpacked.get(&columns, row.lead)).collect();
        let mut monomials = vec![self.problem.ring.unit_monomial().clone(); matrix.width];
        matrix.free.iter().for_each(|&column| monomials[column as usize] = unpacked.get(&columns, column));
        let trace = self.steps.map(|steps| Trace { steps, last: Recorded { matrix, supports: supports.clone() } });
        Ok((Image { shape: Shape { leads, monomials, supports }, values }, trace))
    }
}
