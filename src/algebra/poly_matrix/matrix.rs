//! The matrix type, and its arithmetic.

use crate::field::clear_denominators;
use crate::poly::{Poly, Ring};
use crate::tower::Scalar;
use crate::{Context, Result};
use std::ops::Index;

/// About what an entry takes, with one term.
const BYTES_OF_AN_ENTRY: f64 = 100.0;

/// It may have no rows, or no columns.
#[derive(Clone, Debug, PartialEq)]
pub struct PolyMatrix {
    ring: Ring,
    width: usize,
    rows: Vec<Vec<Poly>>,
}

impl PolyMatrix {
    pub fn new(ring: &Ring, width: usize, rows: Vec<Vec<Poly>>) -> Self {
        debug_assert!(rows.iter().all(|row| row.len() == width));
        Self { ring: ring.clone(), width, rows }
    }

    /// From the entry in each row and column, which are numbered from 0.
    pub fn from_fn(
        ring: &Ring,
        [height, width]: [usize; 2],
        mut entry: impl FnMut(usize, usize) -> Result<Poly>,
        cx: &Context,
    ) -> Result<Self> {
        Self::afford([height, width], cx)?;
        let row = |i| (0..width).map(|j| cx.check().and_then(|()| entry(i, j))).collect();
        Ok(Self::new(ring, width, (0..height).map(row).collect::<Result<_>>()?))
    }

    pub fn afford([height, width]: [usize; 2], cx: &Context) -> Result<()> {
        cx.afford(BYTES_OF_AN_ENTRY * height as f64 * width as f64, "matrix")
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn rows(&self) -> &[Vec<Poly>] {
        &self.rows
    }

    pub fn entries(&self) -> impl Iterator<Item = &Poly> {
        self.rows.iter().flatten()
    }

    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        let row = |&i: &usize| columns.iter().map(|&j| self[(i, j)].clone()).collect();
        Self::new(&self.ring, columns.len(), rows.iter().map(row).collect())
    }

    /// The other has as many rows as this has columns.
    pub fn mul(&self, other: &Self, cx: &Context) -> Result<Self> {
        debug_assert_eq!(self.width, other.height());
        let columns = (0..other.width).map(|j| other.rows.iter().map(move |row| &row[j]));
        let [left, right]: [Option<Vec<Line>>; 2] =
            [self.rows.iter().map(|row| Line::of(row.iter())).collect(), columns.map(Line::of).collect()];
        let field = self.ring.field();
        let entry = |i: usize, j: usize| {
            if let Some((left, right)) = left.as_ref().zip(right.as_ref()) {
                let sum = field.dot(&left[i].entries, &right[j].entries);
                return Ok(self.ring.constant(field.div(&sum, &field.mul(&left[i].divisor, &right[j].divisor))?));
            }
            let pairs = self.rows[i].iter().zip(&other.rows).filter(|(f, row)| !f.is_zero() && !row[j].is_zero());
            Poly::sum(&self.ring, pairs.map(|(f, row)| f.mul(&row[j], cx)).collect::<Result<_>>()?, cx)
        };
        Self::from_fn(&self.ring, [self.height(), other.width], entry, cx)
    }
}

/// A row or a column of constants. Over Q they have one denominator, so that their sums need no gcds.
struct Line {
    entries: Vec<Scalar>,
    divisor: Scalar,
}

impl Line {
    fn of<'a>(polys: impl Iterator<Item = &'a Poly> + Clone) -> Option<Self> {
        let entries = polys.clone().map(Poly::as_constant).collect::<Option<Vec<_>>>()?;
        if !polys.take(1).any(|f| f.field().clears_to_integers()) {
            return Some(Self { entries, divisor: Scalar::ONE });
        }
        let (integers, divisor) = clear_denominators(entries.iter());
        Some(Self { entries: integers.into_iter().map(Scalar::from).collect(), divisor: divisor.into() })
    }
}

/// By row and column, from 0.
impl Index<(usize, usize)> for PolyMatrix {
    type Output = Poly;

    fn index(&self, (i, j): (usize, usize)) -> &Poly {
        &self.rows[i][j]
    }
}
