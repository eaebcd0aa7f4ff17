//! The least `c · u` among the natural solutions of `A*u = b`: the normal form of any one, under an order that compares
//! costs first.

use super::lattice::Lattice;
use super::lifting::{Lifting, descend};
use crate::engine::binomials::Vector;
use crate::integer::Int;
use crate::{Context, Result, observer};
use itertools::Itertools;

pub enum Optimum {
    /// Of several, the least under degrevlex.
    At(Vec<Int>),
    Infeasible,
    Unbounded,
}

pub enum Step<'a> {
    /// Some natural solution.
    Start(&'a [Int]),
    /// Adding this keeps a solution natural, and lowers its cost.
    Ray(&'a [Int]),
    /// The positive part of each leads.
    Basis(&'a [Vector]),
    /// An element was subtracted so many times.
    Move { by: usize, times: &'a Int, point: &'a [Int] },
}

pub type Observer<'a> = &'a mut dyn for<'s> observer::Observer<Step<'s>>;

pub fn optimum(cost: &[i64], matrix: &[Vec<Int>], b: &[Int], observer: Observer, cx: &Context) -> Result<Optimum> {
    let lattice = Lattice::kernel(matrix, cost.len(), cx)?;
    let Some(mut point) = lattice.solution(b) else { return Ok(Optimum::Infeasible) };
    let Some(mut lifting) = Lifting::new(&lattice, Some(&mut point), cx)? else { return Ok(Optimum::Infeasible) };
    observer.see(Step::Start(&point))?;
    let all = (0..cost.len()).collect_vec();
    if let Some(ray) = lattice.ray(&all, &cost.iter().map(|c| -c).enumerate().collect_vec(), cx)? {
        return observer.see(Step::Ray(&ray)).map(|()| Optimum::Unbounded);
    }
    lifting.complete(cost.iter().copied().enumerate().collect())?;
    observer.see(Step::Basis(&lifting.moves))?;
    descend(&mut point, &lifting.moves, &all, |by, times, point| {
        cx.check().and_then(|()| observer.see(Step::Move { by, times, point }))
    })?;
    Ok(Optimum::At(point))
}
