//! The main loop of F4.

use super::elimination::Elimination;
use super::family;
use super::goal::Goal;
use super::guide::Guide;
use super::matrix::MacaulayMatrix;
use super::row::SparseRow;
use super::schedule::Search;
use super::signature::{self, Program, Tally};
use super::symbolic::{Preprocessor, Reducers};
use super::trace::{Recorded, Trace};
use crate::algebra::engine::grading::Grading;
use crate::algebra::engine::image::{Image, Shape};
use crate::algebra::engine::kernel::Kernel;
use crate::algebra::engine::packing::Packing;
use crate::algebra::engine::pairs::{Element, Pair, Pairs};
use crate::algebra::engine::table::{Id, Table, Unpacked};
use crate::algebra::poly::monomial_ideal::Numerator;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// Classes of the grading share a matrix until it has this many pairs.
const PAIRS_IN_A_PART: usize = 96;
/// A new row may be given one zero in so many entries, to make it part of a family.
const ENTRIES_FOR_A_ZERO: usize = 4;
/// The same for an element of the answer, where only the zeros that came by chance are worth lifting.
const ENTRIES_FOR_A_LIFTED_ZERO: usize = 1000;

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub ring: &'a Ring,
    /// Only their monomials are read. None is zero.
    pub generators: &'a [Poly],
    /// Leaves nothing to chance.
    pub is_exhaustive: bool,
    pub goal: Goal<'a>,
    pub homogenized: Option<Homogenized<'a>>,
    /// Under a graded order: a run with signatures goes first, and is given up when this says that it no longer pays.
    pub signatures: Option<fn(Tally) -> bool>,
}

/// The generators are homogeneous, and the basis that is wanted is theirs with the last variable set to 1.
#[derive(Clone, Copy)]
pub struct Homogenized<'a> {
    pub affine: &'a Ring,
    pub hilbert_numerator: &'a Numerator,
}

impl Problem<'_> {
    /// The reduced basis, given the coefficients of the monic generators.
    pub fn solve<K: Kernel>(self, kernel: K, values: Vec<Vec<K::Word>>, cx: &Context) -> Result<Image<K::Word>> {
        if let Some((basis, _)) = self.with_signatures(kernel, &values, false, cx)? {
            return Ok(basis);
        }
        Packing::widening(self.ring, self.generators, |packing| {
            let (basis, _) = F4::new(self, kernel, packing, values.clone(), cx)?.run()?;
            Ok(basis)
        })
    }

    /// A learning run: the same basis, and a trace to replay at other primes.
    pub fn learn<K: Kernel>(
        self,
        kernel: K,
        values: Vec<Vec<K::Word>>,
        cx: &Context,
    ) -> Result<(Image<K::Word>, Trace)> {
        if let Some((basis, program)) = self.with_signatures(kernel, &values, true, cx)? {
            return Ok((basis, Trace::Signatures(program)));
        }
        Packing::widening(self.ring, self.generators, |packing| {
            let mut f4 = F4 { recorded: Some(Vec::new()), ..F4::new(self, kernel, packing, values.clone(), cx)? };
            let (basis, matrix) = f4.run()?;
            let last = Recorded { matrix, supports: basis.shape.supports.clone() };
            Ok((basis, Trace::Plain { steps: f4.recorded.unwrap_or_default(), last }))
        })
    }

    fn with_signatures<K: Kernel>(
        self,
        kernel: K,
        values: &[Vec<K::Word>],
        is_learning: bool,
        cx: &Context,
    ) -> Result<Option<(Image<K::Word>, Program)>> {
        let Some(pays) = self.signatures else { return Ok(None) };
        signature::reduced_basis((self.ring, self.generators), kernel, values, pays, is_learning, cx)
    }

    /// Under a graded order pairs are taken by the degree of their lcm; under any other, by their sugar.
    fn grade(&self, table: &Table, monomial: Id) -> Option<u64> {
        table.packing.grade(table.packed(monomial)).filter(|_| self.homogenized.is_none())
    }
}

struct F4<'a, K: Kernel> {
    problem: Problem<'a>,
    kernel: K,
    table: Table,
    /// The monomials of each polynomial: the generators first, then the elements of the basis.
    supports: Vec<Vec<Id>>,
    /// Their coefficients. Every polynomial is monic.
    values: Vec<Vec<K::Word>>,
    /// Their families, each named by its first member.
    families: Vec<Option<u32>>,
    pairs: Pairs,
    /// The generators that have not been reduced yet. They wait for their degree, as pairs do.
    waiting: Vec<Generator>,
    guide: Option<Guide>,
    /// Found when a step first has enough pairs to be split.
    grading: Option<Grading>,
    /// In a learning run, each step so far that gave new elements.
    recorded: Option<Vec<Recorded>>,
    cx: &'a Context,
}

struct Generator {
    poly: u32,
    degree: u64,
}

/// The work of one step.
struct Selection {
    degree: u64,
    pairs: Vec<Pair>,
    generators: Vec<Generator>,
    search: Search,
}

impl<'a, K: Kernel> F4<'a, K> {
    fn new(
        problem: Problem<'a>,
        kernel: K,
        packing: &Packing,
        values: Vec<Vec<K::Word>>,
        cx: &'a Context,
    ) -> Result<Self> {
        let mut table = Table::new(packing);
        let supports = problem.generators.iter().map(|f| table.intern_all(f)).collect::<Result<Vec<_>>>()?;
        let waiting = itertools::izip!(0.., problem.generators, &supports)
            .skip(problem.goal.members())
            .map(|(poly, f, support)| Generator {
                poly,
                degree: problem.grade(&table, support[0]).unwrap_or(f.shifted_degree()),
            })
            .collect();
        let guide =
            problem.homogenized.map(|homogenized| Guide::new(problem.ring.rank(), homogenized.hilbert_numerator));
        Ok(Self {
            problem,
            kernel,
            table,
            families: vec![None; supports.len()],
            supports,
            values,
            pairs: Pairs::up_to(problem.goal.last_paired_position()),
            waiting,
            guide,
            grading: None,
            recorded: None,
            cx,
        })
    }

    /// The reduced basis, and the matrix that reduced it.
    fn run(&mut self) -> Result<(Image<K::Word>, MacaulayMatrix)> {
        while let Some(selection) = self.select() {
            let Selection { degree, search, .. } = selection;
            let first_new = self.supports.len();
            let syzygies =
                if matches!(self.problem.goal, Goal::Syzygies { .. }) { &self.pairs.unpaired[..] } else { &[] };
            let reducers = self.reducers(&[self.pairs.active(), syzygies].concat());
            for part in self.split(selection)? {
                let (mut matrix, columns) = self.preprocess(&part, &reducers)?;
                self.problem.goal.drop_needless_rows((&mut matrix, &columns), self.kernel, &self.values, self.cx)?;
                let rows = self.reduce(matrix, search)?;
                self.insert(rows, &columns)?;
            }
            self.update(first_new..self.supports.len(), degree)?;
        }
        if let Some(homogenized) = self.problem.homogenized {
            self.dehomogenize(homogenized.affine)?;
        }
        self.interreduce()
    }

    /// Takes the pairs and generators of the least degree. There are none when the basis is complete.
    fn select(&mut self) -> Option<Selection> {
        let mut search = Search::Random;
        if let Some(guide) = &self.guide {
            // In a degree that lacks no leading monomial, everything reduces to zero.
            let gap = guide.first_gap()?;
            self.pairs.queue.retain(|pair| pair.sugar >= gap.degree);
            self.waiting.retain(|generator| generator.degree >= gap.degree);
            search = Search::UpToRank(gap.missing);
        }
        if self.problem.is_exhaustive {
            search = Search::Exhaustive;
        }
        let degree_of = |pair: &Pair| self.problem.grade(&self.table, pair.lcm).unwrap_or(pair.sugar);
        let degrees = self.pairs.queue.iter().map(degree_of);
        let degree = degrees.chain(self.waiting.iter().map(|generator| generator.degree)).min()?;
        if !self.problem.goal.needs_degree(degree) || self.has_wanted_leads() {
            return None;
        }
        let pairs = self.pairs.queue.extract_if(.., |pair| degree_of(pair) == degree).collect();
        let generators = self.waiting.extract_if(.., |generator| generator.degree == degree).collect();
        Some(Selection { degree, pairs, generators, search })
    }

    fn has_wanted_leads(&self) -> bool {
        let Goal::Cofactors { leads, .. } = self.problem.goal else { return false };
        let found: FxHashSet<_> =
            self.pairs.active().iter().map(|&i| self.table.monomial(self.pairs.lead(i))).collect();
        leads.iter().all(|lead| found.contains(lead))
    }

    /// Parts that have no monomial in common, since no degree of the finest grading is in two of them.
    fn split(&mut self, whole: Selection) -> Result<Vec<Selection>> {
        if whole.pairs.len() < 2 * PAIRS_IN_A_PART {
            return Ok(vec![whole]);
        }
        let generators = &self.supports[..self.problem.generators.len()];
        let grading = self.grading.take().map_or_else(|| Grading::finest(&self.table, generators, self.cx), Ok)?;
        let grading = self.grading.insert(grading);
        let mut classes: BTreeMap<u64, (Vec<Pair>, Vec<Generator>)> = BTreeMap::new();
        for pair in whole.pairs {
            classes.entry(grading.degree(&self.table, pair.lcm)).or_default().0.push(pair);
        }
        for generator in whole.generators {
            let lead = generators[generator.poly as usize][0];
            classes.entry(grading.degree(&self.table, lead)).or_default().1.push(generator);
        }
        let mut parts: Vec<Selection> = Vec::new();
        for (pairs, generators) in classes.into_values() {
            match parts.last_mut().filter(|part| part.pairs.len() + pairs.len() <= PAIRS_IN_A_PART) {
                Some(part) => {
                    part.pairs.extend(pairs);
                    part.generators.extend(generators);
                }
                None => parts.push(Selection { pairs, generators, ..whole }),
            }
        }
        Ok(parts)
    }

    /// The matrix of both halves of each S-polynomial, with their reducers; and the monomial of each column.
    fn preprocess(&self, selection: &Selection, reducers: &Arc<Reducers>) -> Result<(MacaulayMatrix, Table)> {
        let mut preprocessor = self.preprocessor(reducers.clone());
        let halves = selection.pairs.iter().flat_map(|pair| [pair.i, pair.j].map(|i| (pair.lcm, self.poly_of(i))));
        let halves =
            halves.sorted_by_key(|&(lcm, poly)| (lcm, self.supports[poly as usize].len(), poly)).dedup().collect_vec();
        // Of the multiples with one lcm, the shortest cancels it in the others.
        for group in halves.chunk_by(|(a, _), (b, _)| a == b) {
            let (lcm, shortest) = group[0];
            preprocessor.add_pivot(shortest, lcm)?;
            group[1..].iter().try_for_each(|&(_, poly)| preprocessor.add_lower(poly, lcm))?;
        }
        for &Generator { poly, .. } in &selection.generators {
            preprocessor.add_lower(poly, self.supports[poly as usize][0])?;
        }
        let (matrix, columns) = preprocessor.into_matrix(self.cx)?;
        self.cx.report(format!(
            "degree {}, {} pairs left, matrix {} x {}",
            selection.degree,
            self.pairs.queue.len(),
            matrix.pivots.len() + matrix.lower.len(),
            matrix.width
        ));
        Ok((matrix, columns))
    }

    /// The rows of the echelon form whose leading monomials are new. A learning run keeps what they need of the matrix.
    fn reduce(&mut self, mut matrix: MacaulayMatrix, search: Search) -> Result<Vec<SparseRow<K::Word>>> {
        let elimination = Elimination::new(self.kernel, &matrix, &self.values, self.cx);
        let mut rows = elimination.echelon(search)?;
        let families = family::unite(&mut rows, 1, &matrix.free, matrix.width, ENTRIES_FOR_A_ZERO);
        let first = self.supports.len() as u32;
        self.families.extend(families.into_iter().map(|family| Some(first + family?)));
        match &mut self.recorded {
            Some(recorded) if !rows.is_empty() => {
                let useful = elimination.useful_rows(&rows.iter().map(|row| row.columns[0]).collect_vec())?;
                matrix.restrict(&useful);
                recorded.push(Recorded { matrix, supports: rows.iter().map(|row| row.columns.clone()).collect() });
            }
            _ => self.cx.discard(Box::new(matrix)),
        }
        Ok(rows)
    }

    /// Makes polynomials of the rows.
    fn insert(&mut self, rows: Vec<SparseRow<K::Word>>, columns: &Table) -> Result<()> {
        let mut ids: Vec<Option<Id>> = vec![None; columns.len()];
        for row in rows {
            self.cx.check()?;
            // In place, since the supports are most of the basis's memory.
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
        Ok(())
    }

    /// Adds the new polynomials to the basis, and their pairs to the queue.
    fn update(&mut self, new: Range<usize>, sugar: u64) -> Result<()> {
        let element = |lead: Id| match self.problem.grade(&self.table, lead) {
            Some(_) => Element { lead, ecart: 0 },
            None => Element { lead, ecart: sugar.saturating_sub(self.table.degree(lead)) },
        };
        let elements = self.supports[new].iter().map(|support| element(support[0])).collect_vec();
        self.pairs.update(&mut self.table, &elements, self.cx)?;
        for Element { lead, .. } in elements {
            // A constant is a basis by itself.
            if self.table.is_one(lead) {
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
        let without_last =
            |id| table.intern_at(self.table.position(id), &self.table.exponents(id).take(affine.arity()).collect_vec());
        let ids = (0..self.table.len() as Id).map(without_last).collect::<Result<Vec<_>>>()?;
        let leads = self.pairs.elements.iter_mut().map(|element| &mut element.lead);
        self.supports.iter_mut().flatten().chain(leads).for_each(|id| *id = ids[*id as usize]);
        self.table = table;
        Ok(())
    }

    /// Reduces the tails of a minimal basis, or of what else the goal is, in one more matrix.
    fn interreduce(&mut self) -> Result<(Image<K::Word>, MacaulayMatrix)> {
        let minimal = self.pairs.minimal(&self.table, self.cx)?;
        let mut preprocessor = self.preprocessor(self.reducers(&minimal));
        let wanted = match self.problem.goal {
            Goal::Basis => minimal.iter().rev().map(|&i| self.poly_of(i)).collect_vec(),
            Goal::Syzygies { .. } => self.pairs.unpaired.iter().map(|&i| self.poly_of(i)).collect(),
            Goal::Remainders { members, .. } | Goal::Cofactors { members, .. } => (0..members as u32).collect(),
        };
        for poly in wanted {
            preprocessor.add_lower(poly, self.supports[poly as usize][0])?;
        }
        let (matrix, columns) = preprocessor.into_matrix(self.cx)?;
        self.supports = Vec::new();
        let mut tails = Elimination::new(self.kernel, &matrix, &self.values, self.cx).remainders_of_tails(|_| true)?;
        if self.recorded.is_some() {
            family::unite(&mut tails, 0, &matrix.free, matrix.width, ENTRIES_FOR_A_LIFTED_ZERO);
        }
        let (supports, values) = tails.into_iter().map(|tail| (tail.columns, tail.values)).unzip();

        let mut unpacked = Unpacked::default();
        let leads = matrix.lower.iter().map(|row| unpacked.get(&columns, row.lead)).collect();
        let mut monomials = vec![self.problem.ring.unit_monomial().clone(); matrix.width];
        matrix.free.iter().for_each(|&column| monomials[column as usize] = unpacked.get(&columns, column));
        Ok((Image { shape: Shape { leads, monomials, supports }, values }, matrix))
    }

    /// Which polynomial an element of the basis is.
    fn poly_of(&self, element: u32) -> u32 {
        element + self.problem.generators.len() as u32
    }

    fn preprocessor(&self, reducers: Arc<Reducers>) -> Preprocessor<'_> {
        Preprocessor::sharing(&self.table, &self.supports, reducers).with_families(&self.families)
    }

    /// These elements. Those that raise the sugar least are preferred, then the shortest.
    fn reducers(&self, elements: &[u32]) -> Arc<Reducers> {
        let cost = |&i: &u32| (self.pairs.elements[i as usize].ecart, self.supports[self.poly_of(i) as usize].len());
        let reducers = elements.iter().copied().sorted_by_key(cost).map(|i| self.poly_of(i)).collect();
        Reducers::new(&self.table, &self.supports, reducers)
    }
}
