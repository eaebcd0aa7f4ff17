//! The quotient by a zero-dimensional ideal as a vector space, and multiplication in it modulo a prime.

use super::f4::{Elimination, MacaulayMatrix, Preprocessor};
use super::kernel::{Kernel, Unsigned};
use super::packing::Packing;
use super::table::{Id, Table};
use crate::algebra::matrix::Matrix;
use crate::algebra::poly::{Monomial, Poly, Ring};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// What is the same at every prime. A vector has one entry for each standard monomial.
pub struct Quotient<'a> {
    pub ring: &'a Ring,
    /// A reduced basis under a graded order.
    basis: &'a [Poly],
    /// The first is 1.
    pub standard: Vec<Monomial>,
    places: FxHashMap<Monomial, u32>,
    /// For each variable, its products with the standard monomials; last, the variables themselves.
    plans: Vec<OnceLock<Plan>>,
}

/// How to find the normal forms of some monomials.
struct Plan {
    /// For each monomial, its place if it is standard. The others are the lower rows of the matrix, in order.
    standard: Vec<Option<u32>>,
    matrix: MacaulayMatrix,
    /// The place of each free column.
    places: Vec<u32>,
}

impl<'a> Quotient<'a> {
    pub fn new(ring: &'a Ring, basis: &'a [Poly], standard: Vec<Monomial>) -> Self {
        let places = standard.iter().cloned().zip(0..).collect();
        Self { ring, basis, standard, places, plans: (0..=ring.arity()).map(|_| OnceLock::new()).collect() }
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    fn plan(&self, which: usize, cx: &Context) -> Result<&Plan> {
        if let Some(plan) = self.plans[which].get() {
            return Ok(plan);
        }
        let times = |m: &Monomial, v: usize| m.with_exponent(v, m.exponents()[v] + 1);
        let monomials: Vec<Monomial> = match which < self.ring.arity() {
            true => self.standard.iter().map(|m| times(m, which)).collect(),
            false => (0..which).map(|v| times(self.ring.unit_monomial(), v)).collect(),
        };
        let plan = Packing::widening(self.ring, self.basis, |packing| self.make_plan(&monomials, packing, cx))?;
        Ok(self.plans[which].get_or_init(|| plan))
    }

    fn make_plan(&self, monomials: &[Monomial], packing: &Packing, cx: &Context) -> Result<Plan> {
        let mut table = Table::new(packing);
        // A monomial is a multiple of the polynomial 1, which comes after the basis.
        let one = self.ring.one();
        let supports = self
            .basis
            .iter()
            .chain([&one])
            .map(|g| cx.check().and_then(|()| table.intern_all(g)))
            .collect::<Result<Vec<_>>>()?;
        let standard: Vec<_> = monomials.iter().map(|m| self.places.get(m).copied()).collect();
        let others = monomials.iter().zip(&standard).filter(|(_, place)| place.is_none());
        let others = others.map(|(m, _)| table.intern(m.exponents())).collect::<Result<Vec<Id>>>()?;
        let mut preprocessor = Preprocessor::new(&table, &supports, (0..self.basis.len() as u32).collect());
        others.into_iter().try_for_each(|id| preprocessor.add_lower(self.basis.len() as u32, id))?;
        let (matrix, columns) = preprocessor.into_matrix(cx)?;
        let mut places = vec![0; matrix.width];
        matrix.free.iter().for_each(|&column| places[column as usize] = self.places[&columns.monomial(column)]);
        Ok(Plan { standard, matrix, places })
    }

    /// `values` are the coefficients of the basis.
    pub fn modulo<K: Kernel>(&'a self, kernel: K, mut values: Vec<Vec<K::Word>>, cx: &'a Context) -> Algebra<'a, K> {
        values.push(vec![K::Word::narrow(1)]);
        Algebra { quotient: self, kernel, values, maps: self.plans.iter().map(|_| None).collect(), cx }
    }
}

/// The quotient modulo one prime.
pub struct Algebra<'a, K: Kernel> {
    pub quotient: &'a Quotient<'a>,
    pub kernel: K,
    values: Vec<Vec<K::Word>>,
    /// One for each plan, made when it is first needed.
    maps: Vec<Option<LinearMap<K>>>,
    pub cx: &'a Context,
}

/// Sends each unit vector to the normal form of one of a plan's monomials.
pub struct LinearMap<K: Kernel> {
    kernel: K,
    /// The unit vectors that go to unit vectors, from where to where.
    moves: Vec<(usize, usize)>,
    others: Vec<usize>,
    /// It has a column for each of `others`.
    matrix: Matrix<K>,
}

impl<K: Kernel> LinearMap<K> {
    pub fn apply(&self, vector: &[K::Word]) -> Vec<K::Word> {
        let mut image = self.matrix.times(&self.others.iter().map(|&from| vector[from]).collect::<Vec<_>>());
        for &(from, to) in &self.moves {
            image[to] = self.kernel.add(image[to], vector[from]);
        }
        image
    }
}

impl<K: Kernel> Algebra<'_, K> {
    pub fn one(&self) -> Vec<K::Word> {
        (0..self.quotient.dimension()).map(|place| K::Word::narrow(u64::from(place == 0))).collect()
    }

    pub fn variable(&mut self, v: usize) -> Result<Vec<K::Word>> {
        let n = self.quotient.ring.arity();
        self.apply(n, &(0..n).map(|other| K::Word::narrow(u64::from(other == v))).collect::<Vec<_>>())
    }

    pub fn times_variable(&mut self, v: usize, vector: &[K::Word]) -> Result<Vec<K::Word>> {
        self.apply(v, vector)
    }

    /// Multiplication by the linear form with these coefficients.
    pub fn multiplication(&mut self, form: &[K::Word]) -> Result<LinearMap<K>> {
        let terms: Vec<_> = form.iter().copied().enumerate().filter(|(_, c)| !c.is_zero()).collect();
        if let [(v, c)] = terms[..]
            && c.is_one()
        {
            return self.linear_map(v);
        }
        let kernel = self.kernel;
        let dimension = self.quotient.dimension();
        for &(v, _) in &terms {
            self.map(v)?;
        }
        let maps: Vec<_> = terms.iter().filter_map(|&(v, c)| Some((self.maps[v].as_ref()?, c))).collect();
        let mut matrix = Matrix::zero(kernel, dimension, dimension)?;
        let mut sums = vec![K::Sum::default(); dimension];
        for to in 0..dimension {
            self.cx.check()?;
            for &(map, c) in &maps {
                for (&from, &entry) in map.others.iter().zip(map.matrix.row(to)) {
                    sums[from] = kernel.mul_add(sums[from], entry, c);
                }
            }
            for (entry, sum) in matrix.row_mut(to).iter_mut().zip(&mut sums) {
                *entry = kernel.reduce(std::mem::take(sum));
            }
        }
        for &(map, c) in &maps {
            for &(from, to) in &map.moves {
                matrix[(to, from)] = kernel.add(matrix[(to, from)], c);
            }
        }
        Ok(LinearMap { kernel, moves: Vec::new(), others: (0..dimension).collect(), matrix })
    }

    fn apply(&mut self, which: usize, vector: &[K::Word]) -> Result<Vec<K::Word>> {
        Ok(self.map(which)?.apply(vector))
    }

    fn map(&mut self, which: usize) -> Result<&LinearMap<K>> {
        let map = self.maps[which].take().map_or_else(|| self.linear_map(which), Ok)?;
        Ok(self.maps[which].insert(map))
    }

    fn linear_map(&self, which: usize) -> Result<LinearMap<K>> {
        let plan = self.quotient.plan(which, self.cx)?;
        let moves = plan.standard.iter().enumerate().filter_map(|(from, to)| Some((from, (*to)? as usize))).collect();
        let others: Vec<usize> = (0..plan.standard.len()).filter(|&from| plan.standard[from].is_none()).collect();
        let mut matrix = Matrix::zero(self.kernel, self.quotient.dimension(), others.len())?;
        let normal_forms = Elimination::new(self.kernel, &plan.matrix, &self.values, self.cx).remainders()?;
        for (other, form) in normal_forms.into_iter().enumerate() {
            for (&column, value) in form.columns.iter().zip(form.values) {
                matrix[(plan.places[column as usize] as usize, other)] = value;
            }
        }
        Ok(LinearMap { kernel: self.kernel, moves, others, matrix })
    }
}
