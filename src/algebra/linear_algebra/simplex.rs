//! Linear inequalities, solved exactly by the lexicographic dual simplex method.

use crate::integer::{Int, is_negative};
use crate::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;

pub struct Point {
    pub numerators: Vec<Int>,
    /// Positive.
    pub denominator: Int,
}

/// Of the points `w` with `n` coordinates, none negative, where `a · w ≥ b` for each row `(a, b)`: one with the least sum.
pub fn least_solution(n: usize, rows: &[(Vec<Int>, Int)], cx: &Context) -> Result<Option<Point>> {
    // A column of the tableau has an entry for the sum, for each `w[v]`, and for each `a · w - b`. `values` holds them
    // at the current vertex, at first the origin, and each edge says how they change on a way out of it.
    cx.afford(n as f64 * (n + rows.len()) as f64 * size_of::<Int>() as f64, "system of inequalities")?;
    let mut values = std::iter::repeat_n(Int::ZERO, 1 + n).chain(rows.iter().map(|(_, b)| -b)).collect_vec();
    let edge = |v: usize| {
        let unit = (0..n).map(|other| Int::from(other == v));
        [Int::ONE].into_iter().chain(unit).chain(rows.iter().map(|(a, _)| a[v].clone())).collect_vec()
    };
    let mut edges = (0..n).map(edge).collect_vec();
    let mut denominator = Int::ONE;

    while let Some(violated) = values.iter().position_min().filter(|&row| is_negative(&values[row])) {
        // The edge that mends the inequality most cheaply. Later entries break ties, so that no vertex comes twice.
        let mending = (0..n).filter(|&k| edges[k][violated] > Int::ZERO);
        let Some(cheapest) = mending.min_by(|&j, &k| compare_costs(&edges[j], &edges[k], violated)) else {
            return Ok(None);
        };
        let pivot = edges.swap_remove(cheapest);
        for column in edges.iter_mut().chain([&mut values]) {
            cx.check()?;
            let factor = column[violated].clone();
            if factor.is_zero() && pivot[violated] == denominator {
                continue;
            }
            // Entries are minors of the first tableau, so the division is exact, as in Bareiss's elimination.
            for (entry, along) in column.iter_mut().zip(&pivot) {
                *entry = (&*entry * &pivot[violated] - along * &factor) / &denominator;
            }
        }
        denominator = pivot[violated].clone();
        edges.push(pivot);
    }
    Ok(Some(Point { numerators: values[1..=n].to_vec(), denominator }))
}

/// Compares two edges lexicographically, each divided by its positive entry in this row.
fn compare_costs(a: &[Int], b: &[Int], row: usize) -> Ordering {
    a.iter().map(|entry| entry * &b[row]).cmp(b.iter().map(|entry| entry * &a[row]))
}
