//! Makes a resolution smaller.
//!
//! Where a map has an entry that is a unit, column operations clear the rest of its row. That row and that column then
//! split off as `R <- R`. A homogeneous resolution with no such entry is minimal.

use crate::algebra::engine::{Column, Complex};
use crate::algebra::field::Scalar;
use crate::algebra::{Context, Result};
use itertools::Itertools;

pub fn pruned(mut complex: Complex, cx: &Context) -> Result<Complex> {
    let mut is_kept = complex.degrees.iter().map(|degrees| vec![true; degrees.len()]).collect_vec();
    for (k, columns) in complex.maps.iter_mut().enumerate() {
        cx.report(format!("pruning map {}", k + 1));
        columns.iter_mut().for_each(|column| column.retain(|&row, _| is_kept[k][row]));
        // Without a grading, clearing one row can make a unit in a column that was passed over.
        let mut may_have_units = true;
        while std::mem::take(&mut may_have_units) {
            for j in 0..columns.len() {
                let Some((row, unit)) = unit_in(&columns[j]) else { continue };
                cx.assume_nonzero([&unit]);
                let pivot = std::mem::take(&mut columns[j]);
                columns.iter_mut().try_for_each(|column| clear(column, &pivot, row, &unit, cx))?;
                is_kept[k][row] = false;
                is_kept[k + 1][j] = false;
                may_have_units = true;
            }
        }
    }
    Ok(restricted(complex, &is_kept))
}

/// The simplest, and of those the last.
fn unit_in(column: &Column) -> Option<(usize, Scalar)> {
    let units = column.iter().rev().filter_map(|(&row, entry)| Some((row, entry.as_constant()?)));
    units.min_by_key(|(_, unit)| (unit.has_parameters(), unit.is_compound()))
}

/// Subtracts the multiple of the pivot column, which has the unit in the row, that makes that entry zero.
fn clear(column: &mut Column, pivot: &Column, row: usize, unit: &Scalar, cx: &Context) -> Result<()> {
    let Some(entry) = column.remove(&row) else { return Ok(()) };
    let factor = entry.scale(&entry.field().neg(&entry.field().inv(unit)));
    for (&i, other) in pivot.iter().filter(|(i, _)| **i != row) {
        cx.check()?;
        let product = factor.mul(other, cx)?;
        let sum = column.remove(&i).map_or(product.clone(), |known| &known + &product);
        column.extend((!sum.is_zero()).then_some((i, sum)));
    }
    Ok(())
}

/// To the generators that are kept, which come by ascending degree. Modules at the end that are left empty go too.
fn restricted(Complex { degrees, mut maps }: Complex, is_kept: &[Vec<bool>]) -> Complex {
    let kept_of = |k: usize| {
        // The first module is the user's.
        let rank = |&i: &usize| if k == 0 { 0 } else { degrees[k][i] };
        is_kept[k].iter().positions(|&is_kept| is_kept).sorted_by_key(rank).collect_vec()
    };
    let kept = (0..degrees.len()).map(kept_of).collect_vec();
    let length = kept.iter().rposition(|kept| !kept.is_empty()).unwrap_or(0);
    maps.truncate(length);
    for (k, columns) in maps.iter_mut().enumerate() {
        let mut places = vec![None; degrees[k].len()];
        kept[k].iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
        let renumbered = |column: Column| column.into_iter().filter_map(|(row, f)| Some((places[row]?, f))).collect();
        *columns = kept[k + 1].iter().map(|&j| renumbered(std::mem::take(&mut columns[j]))).collect();
    }
    let degrees = (0..=length).map(|k| kept[k].iter().map(|&i| degrees[k][i]).collect()).collect();
    Complex { degrees, maps }
}
