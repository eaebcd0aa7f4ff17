//! A simple solution of equations with computable constants, found by Newton's method and proved by Krawczyk's test.
//!
//! With Y near the inverse of the Jacobian matrix J, the map `x - Y*F(x)` is a contraction on a product of discs where
//! `I - Y*J` is small. If it also takes that product into itself, F has exactly one zero there.

use super::{Complex, Computable, Operator, Part};
use crate::context::lock;
use crate::integer::Int;
use crate::poly::Poly;
use crate::poly_matrix::PolyMatrix;
use crate::solve::ball::{Ball, known, log_sum};
use crate::tower::Scalar;
use crate::{Context, Result};
use itertools::Itertools;
use std::sync::{Arc, Mutex};

/// From a poor start, the method may take so many steps before the digits begin to double.
const MOST_STEPS: usize = 200;
/// A proof is tried once a step changes only what follows so many bits.
const CLOSE: f64 = 20.0;

/// Over Q. Some variables of their ring stand for constants.
pub struct Equations {
    pub polys: Vec<Poly>,
    pub constants: Vec<(usize, Computable)>,
    pub unknowns: Vec<usize>,
    jacobian: Vec<Vec<Poly>>,
}

pub struct Zero {
    pub equations: Arc<Equations>,
    /// The equations that were used, as many as there are unknowns.
    pub rows: Vec<usize>,
    /// A disc for each variable. Those equations have no other zero there.
    region: Vec<Ball>,
    /// The bits that those were found with.
    precision: usize,
    /// The smallest discs so far, and the bits that they were found with.
    discs: Mutex<(Vec<Ball>, usize)>,
}

/// What elimination makes of a matrix.
struct Elimination {
    /// The row and the column of each.
    pivots: Vec<(usize, usize)>,
    /// For each pivot, the combination of the rows that has 1 there and 0 under the other pivots.
    inverse: Vec<Vec<Ball>>,
}

fn dot<'a>(a: &[Ball], b: impl IntoIterator<Item = &'a Ball>, precision: usize) -> Ball {
    a.iter().zip(b).fold(Ball::integer(Int::ZERO), |sum, (a, b)| sum.add(&a.mul(b).short(precision)))
}

/// Gauss and Jordan's, with the largest pivot in each column that has one for certain.
fn eliminate(matrix: &[Vec<Ball>], precision: usize, cx: &Context) -> Result<Elimination> {
    let (height, width) = (matrix.len(), matrix.first().map_or(0, Vec::len));
    let unit_row = |i: usize| (0..height).map(move |j| Ball::integer(u8::from(i == j).into()));
    let mut rows = (0..height).map(|i| matrix[i].iter().cloned().chain(unit_row(i)).collect_vec()).collect_vec();
    let mut pivots: Vec<(usize, usize)> = Vec::new();
    for column in 0..width {
        let is_free = |&i: &usize| pivots.iter().all(|(row, _)| *row != i) && rows[i][column].excludes_zero();
        let largest =
            (0..height).filter(is_free).max_by(|&a, &b| rows[a][column].size().total_cmp(&rows[b][column].size()));
        let Some(row) = largest else { continue };
        let Some(inverse) = Ball::integer(Int::ONE).div(&rows[row][column], precision) else { continue };
        let pivot_row = rows[row].iter().map(|entry| entry.mul(&inverse).short(precision)).collect_vec();
        for other in &mut rows {
            cx.check()?;
            let factor = other[column].clone();
            for (entry, above) in other.iter_mut().zip(&pivot_row).filter(|_| !factor.is_exactly_zero()) {
                *entry = entry.sub(&above.mul(&factor)).short(precision);
            }
        }
        rows[row] = pivot_row;
        pivots.push((row, column));
    }
    Ok(Elimination { inverse: pivots.iter().map(|&(row, _)| rows[row].split_off(width)).collect(), pivots })
}

impl Equations {
    pub fn new(arity: usize, polys: Vec<Poly>, constants: Vec<(usize, Computable)>) -> Arc<Self> {
        let unknowns = (0..arity).filter(|v| constants.iter().all(|(constant, _)| constant != v)).collect_vec();
        let jacobian = polys.iter().map(|f| unknowns.iter().map(|&v| f.derivative(v)).collect()).collect();
        Arc::new(Self { polys, constants, unknowns, jacobian })
    }

    fn jacobian_at(&self, rows: &[usize], x: &[Ball], precision: usize, cx: &Context) -> Result<Vec<Vec<Ball>>> {
        rows.iter().map(|&i| self.jacobian[i].iter().map(|f| Ball::value_at(f, x, precision, cx)).collect()).collect()
    }

    /// The pivots of the Jacobian matrix at a point, which has a value for the constants' variables too.
    fn pivots_at(&self, point: &[Complex], precision: usize, cx: &Context) -> Result<Option<Vec<(usize, usize)>>> {
        let x: Vec<Ball> = known!(point.iter().map(|z| z.disc(precision, cx)).process_results(|all| all.collect())?);
        let all = (0..self.polys.len()).collect_vec();
        Ok(Some(eliminate(&self.jacobian_at(&all, &x, precision, cx)?, precision, cx)?.pivots))
    }

    /// Further equations for a multiple zero, after which it is less so (Leykin, Verschelde and Zhao's deflation): the
    /// minors that border the largest one that is not zero there. None for a simple zero.
    pub fn deflation(&self, point: &[Complex], precision: usize, cx: &Context) -> Result<Vec<Poly>> {
        let pivots = self.pivots_at(point, precision, cx)?.unwrap_or_default();
        let (rows, columns): (Vec<_>, Vec<_>) = pivots.into_iter().unzip();
        let matrix = PolyMatrix::new(self.polys[0].ring(), self.unknowns.len(), self.jacobian.clone());
        let others = |used: &[usize], count: usize| (0..count).filter(|k| !used.contains(k)).collect_vec();
        let borders = others(&rows, matrix.height()).into_iter().cartesian_product(others(&columns, matrix.width()));
        let minor =
            |(i, j)| matrix.submatrix(&[&rows[..], &[i]].concat(), &[&columns[..], &[j]].concat()).determinant(cx);
        borders.map(minor).filter_ok(|f| !f.is_zero() && !self.polys.contains(f)).collect()
    }

    /// The zero that Newton's method reaches from a start. Where there are more equations than unknowns, it is proved
    /// only for some of them, and the others are not seen to fail.
    pub fn zero_from(self: &Arc<Self>, start: &[Complex], precision: usize, cx: &Context) -> Result<Option<Arc<Zero>>> {
        let mut rows = (0..self.polys.len()).collect_vec();
        if rows.len() > self.unknowns.len() {
            rows = known!(self.pivots_at(start, precision, cx)?).into_iter().map(|(row, _)| row).collect();
        }
        let x: Vec<Ball> = known!(start.iter().map(|z| z.disc(precision, cx)).process_results(|all| all.collect())?);
        let region = known!(self.enclose(&rows, x, precision, CLOSE, cx)?);
        let zero = Zero { equations: self.clone(), rows, discs: Mutex::new((region.clone(), 0)), region, precision };
        for (_, f) in self.polys.iter().enumerate().filter(|(i, _)| !zero.rows.contains(i)) {
            if Ball::value_at(f, &known!(zero.discs(precision, cx)?), precision, cx)?.excludes_zero() {
                return Ok(None);
            }
        }
        Ok(Some(Arc::new(zero)))
    }

    /// Discs that hold exactly one zero. It is no further from their centres than half their radius. They are as
    /// small as the precision allows, or smaller than the point by so many bits.
    fn enclose(
        &self,
        rows: &[usize],
        mut x: Vec<Ball>,
        precision: usize,
        enough: f64,
        cx: &Context,
    ) -> Result<Option<Vec<Ball>>> {
        for (v, constant) in &self.constants {
            x[*v] = known!(constant.disc(precision, cx)?);
        }
        for _ in 0..MOST_STEPS {
            self.unknowns.iter().for_each(|&v| x[v] = x[v].short(precision).centre());
            let Elimination { inverse, .. } = eliminate(&self.jacobian_at(rows, &x, precision, cx)?, precision, cx)?;
            if inverse.len() < self.unknowns.len() {
                return Ok(None);
            }
            let y = inverse.iter().map(|row| row.iter().map(Ball::centre).collect_vec()).collect_vec();
            let values: Vec<_> =
                rows.iter().map(|&i| Ball::value_at(&self.polys[i], &x, precision, cx)).try_collect()?;
            let steps = y.iter().map(|row| dot(row, &values, precision)).collect_vec();
            let largest = |sizes: &mut dyn Iterator<Item = f64>| sizes.fold(f64::NEG_INFINITY, f64::max);
            let length = largest(&mut steps.iter().map(Ball::upper_bound));
            let scale = largest(&mut self.unknowns.iter().map(|&v| x[v].size())).max(0.0);
            let noise = largest(&mut steps.iter().map(|step| step.radius)).max(scale - precision as f64 - 32.0);
            let has_converged = length < noise + 8.0;
            if has_converged || length < scale - enough {
                let mut discs = x.clone();
                self.unknowns.iter().for_each(|&v| discs[v].radius = length.max(noise) + 3.0);
                if self.is_contraction(&y, rows, &discs, precision, cx)? {
                    return Ok(Some(discs));
                }
            }
            if has_converged || scale > super::WIDEST_RANGE.sqrt() + precision as f64 {
                break;
            }
            self.unknowns.iter().zip(&steps).for_each(|(&v, step)| x[v] = x[v].sub(step));
        }
        Ok(None)
    }

    /// Whether each row of `I - Y*J` adds up to less than 1/2 on the discs.
    fn is_contraction(&self, y: &[Vec<Ball>], rows: &[usize], x: &[Ball], bits: usize, cx: &Context) -> Result<bool> {
        let jacobian = self.jacobian_at(rows, x, bits, cx)?;
        Ok(y.iter().enumerate().all(|(i, row)| {
            let entry = |j: usize| {
                dot(row, jacobian.iter().map(|own| &own[j]), bits).sub(&Ball::integer(u8::from(i == j).into()))
            };
            (0..y.len()).map(|j| entry(j).upper_bound()).fold(f64::NEG_INFINITY, log_sum) < -1.0
        }))
    }
}

impl Zero {
    pub(super) fn discs(&self, precision: usize, cx: &Context) -> Result<Option<Vec<Ball>>> {
        let (known, known_precision) = lock(&self.discs).clone();
        if known_precision >= precision {
            return Ok(Some(known));
        }
        let discs = known!(self.equations.enclose(&self.rows, known, precision, f64::INFINITY, cx)?);
        let is_inside = |&v: &usize| discs[v].sub(&self.region[v].centre()).upper_bound() < self.region[v].radius;
        if !self.equations.unknowns.iter().all(is_inside) {
            return Ok(None);
        }
        *lock(&self.discs) = (discs.clone(), precision);
        Ok(Some(discs))
    }

    /// The value of a variable. The equations are real, so the one zero in discs with real centres is real.
    pub fn coordinate(self: &Arc<Self>, v: usize) -> Complex {
        let Equations { constants, .. } = &*self.equations;
        if let Some((_, constant)) = constants.iter().find(|(own, _)| *own == v) {
            return constant.clone().into();
        }
        let operands = constants.iter().map(|(_, constant)| constant.clone()).collect_vec();
        let part = |part| Computable::new(Operator::Coordinate(self.clone(), v, part), operands.clone());
        let is_real = self.region.iter().all(|disc| disc.im.is_zero());
        if is_real { part(Part::Re).into() } else { Complex { re: part(Part::Re), im: part(Part::Im) } }
    }

    /// Whether they are seen to differ, or with `mirrored`, whether this one and the other's conjugate are.
    pub fn is_apart_from(&self, other: &Self, mirrored: bool, cx: &Context) -> Result<bool> {
        let is_apart =
            |(a, b): (&Ball, &Ball)| if mirrored { a.is_apart_from(&b.conjugate()) } else { a.is_apart_from(b) };
        if self.region.iter().zip(&other.region).any(is_apart) {
            return Ok(true);
        }
        let discs = self.discs(self.precision, cx)?.zip(other.discs(other.precision, cx)?);
        Ok(discs.is_some_and(|(a, b)| a.iter().zip(&b).any(is_apart)))
    }

    /// Whether the value of a variable cannot be told from this number at the precision that it was found with.
    pub fn may_have(&self, v: usize, value: &Complex, cx: &Context) -> Result<bool> {
        let discs = self.discs(self.precision, cx)?.zip(value.disc(self.precision, cx)?);
        Ok(discs.is_none_or(|(own, disc)| !disc.is_apart_from(&own[v])))
    }

    /// For each unknown, the two parts of a start from which Newton's method leads here.
    pub fn start(&self) -> Vec<[Scalar; 2]> {
        let centre = |disc: &Ball| disc.rounded(disc.radius as i64).parts_of_centre();
        self.equations.unknowns.iter().map(|&v| centre(&self.region[v])).collect()
    }
}
