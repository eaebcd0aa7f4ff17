//! The integer solutions of `A*u = 0`, and the directions among them in which some coordinates do not fall.

use crate::engine::binomials::Vector;
use crate::integer::{self, Int};
use crate::linear_algebra::simplex::least_solution;
use crate::poly::MAX_EXPONENT;
use crate::{Context, Error, Result};
use itertools::Itertools;

pub struct Lattice {
    pub width: usize,
    /// Row `k` is positive in column `pivots[k]`. Earlier rows are not positive there, and later ones are zero.
    pub basis: Vec<Vec<Int>>,
    pub pivots: Vec<usize>,
    /// Rows `(A*u, u)` in echelon form, each with the column that leads it.
    images: Vec<(usize, Vec<Int>)>,
}

pub fn subtract(u: &mut [Int], times: &Int, v: &[Int]) {
    if !times.is_zero() {
        u.iter_mut().zip(v).filter(|(_, b)| !b.is_zero()).for_each(|(a, b)| *a -= times * b);
    }
}

/// The least `q` with `q*d ≥ n`, for a positive `d`.
pub fn ceiling(n: &Int, d: &Int) -> Int {
    (n + integer::modulo(-n, d)) / d
}

pub fn as_vector(u: &[Int]) -> Result<Vector> {
    let short = |e: &Int| i64::try_from(e).ok().filter(|e| e.unsigned_abs() <= MAX_EXPONENT.into());
    u.iter().map(|e| short(e).ok_or(Error::ExponentOverflow)).collect()
}

/// Euclid's algorithm on one column. It takes out the only row that is then not zero there, made positive.
fn take_pivot(rows: &mut Vec<Vec<Int>>, column: usize, cx: &Context) -> Result<Option<Vec<Int>>> {
    loop {
        let nonzero = (0..rows.len()).filter(|&k| !rows[k][column].is_zero());
        let Some(least) = nonzero.min_by_key(|&k| rows[k][column].pow(2)) else { return Ok(None) };
        let mut pivot = rows.remove(least);
        if integer::is_negative(&pivot[column]) {
            pivot.iter_mut().for_each(|e| *e = -&*e);
        }
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            cx.check()?;
            let times = (&row[column] - integer::nearest_residue(&row[column], &pivot[column])) / &pivot[column];
            subtract(row, &times, &pivot);
        }
        if rows.iter().all(|row| row[column].is_zero()) {
            return Ok(Some(pivot));
        }
        rows.push(pivot);
    }
}

impl Lattice {
    /// The kernel of a matrix with so many columns, in Hermite's form.
    pub fn kernel(matrix: &[Vec<Int>], width: usize, cx: &Context) -> Result<Self> {
        cx.afford(24.0 * width as f64 * (width + matrix.len()) as f64, "matrix")?;
        let tagged =
            |j: usize| matrix.iter().map(|row| row[j].clone()).chain((0..width).map(|k| Int::from(k == j))).collect();
        let mut rows = (0..width).map(tagged).collect_vec();
        let mut lattice = Self { width, basis: Vec::new(), pivots: Vec::new(), images: Vec::new() };
        for column in 0..matrix.len() {
            lattice.images.extend(take_pivot(&mut rows, column, cx)?.map(|row| (column, row)));
        }
        rows.iter_mut().for_each(|row| drop(row.drain(..matrix.len())));
        // Small pivots leave little to lift.
        let gcd = |rows: &[Vec<Int>], j: usize| rows.iter().fold(Int::ZERO, |d, row| integer::gcd(&d, &row[j]));
        while let Some((_, column)) = (0..width).map(|j| (gcd(&rows, j), j)).filter(|(d, _)| !d.is_zero()).min() {
            let pivot = take_pivot(&mut rows, column, cx)?.expect("the column is not zero");
            for row in &mut lattice.basis {
                let times = ceiling(&row[column], &pivot[column]);
                subtract(row, &times, &pivot);
            }
            lattice.basis.push(pivot);
            lattice.pivots.push(column);
        }
        Ok(lattice)
    }

    /// An integer solution of `A*u = b` that is not negative at the pivots.
    pub fn solution(&self, b: &[Int]) -> Option<Vec<Int>> {
        let mut rest = b.iter().map(|e| -e).chain(vec![Int::ZERO; self.width]).collect_vec();
        for (column, row) in &self.images {
            let times = &rest[*column] / &row[*column];
            subtract(&mut rest, &times, row);
        }
        let mut point = rest.split_off(b.len());
        for (row, &column) in self.basis.iter().zip(&self.pivots) {
            let times = -ceiling(&-&point[column], &row[column]);
            subtract(&mut point, &times, row);
        }
        rest.iter().all(Int::is_zero).then_some(point)
    }

    /// A vector that is negative at none of the `variables`, among which are the pivots, and has a positive `gain`.
    pub fn ray(&self, variables: &[usize], gain: &[(usize, i64)], cx: &Context) -> Result<Option<Vec<Int>>> {
        // By the signs at the pivots, no such vector takes a negative multiple of a row.
        let not_negative = |&j: &usize| (self.basis.iter().map(|row| row[j].clone()).collect_vec(), Int::ZERO);
        let gains = self.basis.iter().map(|row| gain.iter().map(|&(j, c)| &row[j] * c).sum()).collect();
        let binding = variables.iter().map(not_negative).filter(|(row, _)| row.iter().any(integer::is_negative));
        let Some(mut point) = least_solution(self.basis.len(), &binding.chain([(gains, Int::ONE)]).collect_vec(), cx)?
        else {
            return Ok(None);
        };
        integer::remove_content(&mut point.numerators);
        let mut ray = vec![Int::ZERO; self.width];
        point.numerators.iter().zip(&self.basis).for_each(|(times, row)| subtract(&mut ray, &-times, row));
        Ok(Some(ray))
    }

    /// Those of the variables at which every ray is zero.
    pub fn bounded(&self, variables: &[usize], cx: &Context) -> Result<Vec<usize>> {
        let mut bounded = variables.to_vec();
        while let Some(ray) = self.ray(variables, &bounded.iter().map(|&j| (j, 1)).collect_vec(), cx)? {
            bounded.retain(|&j| ray[j].is_zero());
        }
        Ok(bounded)
    }

    /// For each column. They are positive at the bounded variables alone, and give every vector the weight zero.
    pub fn weights(&self, bounded: &[usize], cx: &Context) -> Result<Vec<u64>> {
        let at_most_zero = |sign: i64, row: &Vec<Int>| {
            let entries = bounded.iter().map(|&j| &row[j] * sign).collect_vec();
            let least = -entries.iter().sum::<Int>();
            (entries, least)
        };
        let rows = self.basis.iter().flat_map(|row| [1, -1].map(|sign| at_most_zero(sign, row))).collect_vec();
        let point = least_solution(bounded.len(), &rows, cx)?.expect("by Farkas's lemma, there are such weights");
        let mut weights = vec![0; self.width];
        for (&j, excess) in bounded.iter().zip(point.numerators) {
            // They only say which pairs go first.
            weights[j] = u64::try_from(excess + &point.denominator).unwrap_or(u64::MAX);
        }
        Ok(weights)
    }
}
