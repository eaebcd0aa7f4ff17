//! Linear systems over parameters, by elimination that is free of fractions.
//!
//! The reduced basis is the reduced echelon form. By Cramer's rule its entries are quotients of minors, all by the minor
//! of the independent rows in the columns of the pivots. So it holds wherever that one is not zero.

use super::request::Answer;
use crate::algebra::extension::{Presentation, denominators};
use crate::algebra::poly::{Monomial, Poly, Ring, Term};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::collections::BTreeMap;

/// Both give the same answer, with the same conditions.
#[derive(Clone, Copy, Debug)]
pub enum Elimination {
    /// Bareiss's. It takes few products, but of large polynomials.
    Bareiss,
    /// Laplace's expansion of every maximal minor. They are many, but one factor of each product is an entry of the
    /// input, which pays with many parameters. There may be 32 columns at most.
    Minors,
}

/// The reduced echelon form, times a minor.
struct Echelon {
    minor: Poly,
    /// By the columns of their pivots. The entries in such columns are left zero.
    rows: BTreeMap<usize, Vec<Poly>>,
}

/// The monomials that occur, descending.
pub fn columns(ring: &Ring, generators: &[Poly]) -> Vec<Monomial> {
    generators.iter().flat_map(Poly::monomials).unique().cloned().sorted_by(|a, b| ring.compare(b, a)).collect()
}

/// For generators of degree at most 1.
pub fn reduced_basis(ring: &Ring, generators: &[Poly], elimination: Elimination, cx: &Context) -> Result<Answer> {
    let field = Presentation::of(ring.field()).expect("the field has parameters");
    let columns = columns(ring, generators);
    cx.afford((size_of::<Poly>() * columns.len()) as f64 * generators.len() as f64, "matrix")?;
    let row = |f: &Poly| {
        let mut entries = f.monomials().zip(field.cleared(f, cx)?.0).peekable();
        let entry = |column| entries.next_if(|(m, _)| *m == column).map_or_else(|| field.ring.zero(), |(_, c)| c);
        Ok(columns.iter().map(entry).collect_vec())
    };
    // Simple rows first keep the minors small for longest.
    let mut rows = generators.iter().map(row).collect::<Result<Vec<_>>>()?;
    rows.sort_by_cached_key(|row| row.iter().map(Poly::term_count).sum::<usize>());
    let constant = columns.iter().position(Monomial::is_one);
    let Echelon { minor, rows } = match elimination {
        Elimination::Bareiss => bareiss(&field.ring, &rows, constant, cx)?,
        Elimination::Minors => minors(&field.ring, &rows, constant, cx)?,
    };

    let minor = field.element(&minor);
    let inverse = ring.field().inv(&minor);
    let element = |(pivot, row): (usize, Vec<Poly>)| {
        let term = |(c, m): (&Poly, &Monomial)| Term::new(ring.field().mul(&field.element(c), &inverse), m.clone());
        let tail = Poly::from_terms(ring, row.iter().zip(&columns).map(term).collect());
        cx.check().map(|()| &ring.monomial(&columns[pivot]) + &tail)
    };
    let has_solutions = constant.is_none_or(|column| !rows.contains_key(&column));
    let basis = if has_solutions { rows.into_iter().map(element).collect::<Result<_>>()? } else { vec![ring.one()] };
    Ok(Answer { basis, is_proved: true, assumed: [denominators(generators), vec![minor]].concat() })
}

/// Takes in one row after the other, until one has its pivot in the `constant` column.
fn bareiss(ring: &Ring, input: &[Vec<Poly>], constant: Option<usize>, cx: &Context) -> Result<Echelon> {
    let mut minor = ring.one();
    let mut rows: BTreeMap<usize, Vec<Poly>> = BTreeMap::new();
    for (done, row) in input.iter().enumerate() {
        cx.report(format!("equation {} of {}", done + 1, input.len()));
        // Each entry of what is left of the row is a minor of the next size.
        let left = |j: usize| {
            if rows.contains_key(&j) {
                return Ok(ring.zero());
            }
            let subtract =
                |rest: Poly, (&pivot, other): (&usize, &Vec<Poly>)| Ok(&rest - &row[pivot].mul(&other[j], cx)?);
            cx.check()?;
            rows.iter().filter(|(pivot, _)| !row[**pivot].is_zero()).try_fold(row[j].mul(&minor, cx)?, subtract)
        };
        let mut new = (0..row.len()).map(left).collect::<Result<Vec<_>>>()?;
        let Some(pivot) = new.iter().position(|entry| !entry.is_zero()) else { continue };
        let previous = std::mem::replace(&mut minor, std::mem::replace(&mut new[pivot], ring.zero()));
        if constant == Some(pivot) {
            return Ok(Echelon { minor, rows: [(pivot, new)].into() });
        }
        for other in rows.values_mut() {
            let factor = std::mem::replace(&mut other[pivot], ring.zero());
            for (entry, below) in other.iter_mut().zip(&new).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                cx.check()?;
                // Sylvester's identity makes the division exact.
                *entry = (&entry.mul(&minor, cx)? - &factor.mul(below, cx)?).cancel(&previous, cx)?;
            }
        }
        rows.insert(pivot, new);
    }
    Ok(Echelon { minor, rows })
}

/// As [`bareiss`]. A set of columns is a mask, whose bit `j` stands for column `j`.
fn minors(ring: &Ring, input: &[Vec<Poly>], constant: Option<usize>, cx: &Context) -> Result<Echelon> {
    // Whether so many columns of the set come after column `j` that moving it past them changes the sign.
    let is_odd = |set: u32, j: usize| (set >> j >> 1).count_ones() % 2 == 1;
    // The maximal minors of the independent rows so far that are not zero.
    let mut minors: BTreeMap<u32, Poly> = [(0, ring.one())].into();
    let mut pivots = 0;
    for (done, row) in input.iter().enumerate() {
        cx.report(format!("equation {} of {}", done + 1, input.len()));
        let mut larger = BTreeMap::new();
        for (&set, minor) in &minors {
            for (j, entry) in row.iter().enumerate().filter(|(j, entry)| set >> j & 1 == 0 && !entry.is_zero()) {
                cx.check()?;
                let product = minor.mul(entry, cx)?;
                let sum = larger.entry(set | 1 << j).or_insert_with(|| ring.zero());
                *sum = if is_odd(set, j) { &*sum - &product } else { &*sum + &product };
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        // The pivots are in the earliest columns that are independent.
        let Some(earliest) = larger.keys().copied().max_by_key(|set: &u32| set.reverse_bits()) else { continue };
        pivots = earliest;
        minors = larger;
        if constant.is_some_and(|column| pivots >> column & 1 == 1) {
            break;
        }
    }
    let width = input.first().map_or(0, Vec::len);
    let row = |pivot: usize| {
        let others = pivots ^ 1 << pivot;
        let entry = |j: usize| match minors.get(&(others | 1 << j)).filter(|_| j != pivot) {
            Some(minor) if is_odd(others, j) == is_odd(others, pivot) => minor.clone(),
            Some(minor) => -minor,
            None => ring.zero(),
        };
        (pivot, (0..width).map(entry).collect())
    };
    let rows = (0..width).filter(|j| pivots >> j & 1 == 1).map(row).collect();
    Ok(Echelon { minor: minors[&pivots].clone(), rows })
}
