//! The Koszul complex. It resolves the quotient by any `m` polynomials whose zeros have the codimension `m`.

use crate::engine::{Column, Complex};
use crate::poly::Poly;
use crate::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// Module `k` has a generator for each set of `k` of the polynomials.
pub fn koszul(polys: &[Poly], cx: &Context) -> Result<Complex> {
    cx.afford(100.0 * polys.len() as f64 * (polys.len() as f64).exp2(), "resolution")?;
    let mut complex = Complex { degrees: vec![vec![0]], maps: Vec::new() };
    let mut rows: FxHashMap<Vec<usize>, usize> = [(Vec::new(), 0)].into_iter().collect();
    for k in 1..=polys.len() {
        let sets = (0..polys.len()).combinations(k).collect_vec();
        let column = |set: &Vec<usize>| -> Result<Column> {
            let entry = |(place, &i): (usize, &usize)| {
                let row = rows[&[&set[..place], &set[place + 1..]].concat()];
                (row, if place % 2 == 0 { polys[i].clone() } else { -&polys[i] })
            };
            cx.check().map(|()| set.iter().enumerate().map(entry).collect())
        };
        complex.maps.push(sets.iter().map(column).try_collect()?);
        complex.degrees.push(sets.iter().map(|set| set.iter().map(|&i| polys[i].degree()).sum()).collect());
        rows = sets.into_iter().zip(0..).collect();
    }
    Ok(complex)
}
