//! Project and lift, after Hemmecke and Malkin.
//!
//! Generators of a toric ideal are moves that connect any two natural solutions, through natural ones. If only the entries
//! at the pivots must be natural, Hermite's basis does that. The other columns are then given that condition one by one.

use super::lattice::{Lattice, as_vector, ceiling, subtract};
use crate::arrange::{Arrange, Arranged};
use crate::engine::binomials::{self, Setting, Vector};
use crate::ideal::Ideal;
use crate::integer::{self, Int};
use crate::poly::{Monomial, Order, Ring};
use crate::{Context, Result};
use itertools::Itertools;

pub struct Lifting<'a> {
    lattice: &'a Lattice,
    pub moves: Vec<Vector>,
    /// The last for which the moves were made a basis. Its variables are those lifted so far.
    setting: Setting,
    /// For each column, once every variable is bounded. They then stay so.
    weights: Option<Vec<u64>>,
    cx: &'a Context,
}

/// Takes the first move that fits, as often as it does, until none fits.
pub fn descend(
    point: &mut [Int],
    basis: &[Vector],
    variables: &[usize],
    mut see: impl FnMut(usize, &Int, &[Int]) -> Result<()>,
) -> Result<()> {
    loop {
        let fits = |u: &Vector| variables.iter().all(|&v| u[v] <= 0 || point[v] >= u[v].into());
        let Some(k) = basis.iter().position(fits) else { return Ok(()) };
        let times =
            variables.iter().filter(|&&v| basis[k][v] > 0).map(|&v| &point[v] / basis[k][v]).min().unwrap_or(Int::ONE);
        subtract(point, &times, &basis[k].iter().map(|&e| e.into()).collect_vec());
        see(k, &times, point)?;
    }
}

impl<'a> Lifting<'a> {
    /// With all columns lifted. A `point` that is natural at the pivots is made so everywhere; nothing if it cannot be.
    pub fn new(lattice: &'a Lattice, mut point: Option<&mut [Int]>, cx: &'a Context) -> Result<Option<Self>> {
        let variables = lattice.pivots.iter().copied().arranged().collect_vec();
        let setting = Setting { variables, cost: Vec::new(), weights: Vec::new(), bounded: Vec::new() };
        let moves = lattice.basis.iter().map(|row| as_vector(row)).try_collect()?;
        let mut lifting = Self { lattice, moves, setting, weights: None, cx };
        let mut bounded = Vec::new();
        // A move that raises an entry for free is all that its column needs.
        for j in (0..lattice.width).filter(|j| !lattice.pivots.contains(j)) {
            let Some(ray) = lattice.ray(&lifting.setting.variables, &[(j, 1)], cx)? else {
                bounded.push(j);
                continue;
            };
            if let Some(point) = point.as_mut().filter(|point| integer::is_negative(&point[j])) {
                subtract(point, &-ceiling(&-&point[j], &ray[j]), &ray);
            }
            lifting.moves.push(as_vector(&ray)?);
            lifting.admit(j);
        }
        // Otherwise it needs a basis whose moves raise that entry as far as it goes. The last column comes last, since that
        // basis is then often the one for degrevlex.
        let effort = |moves: &[Vector], j: usize| (j + 1 == lattice.width, moves.iter().filter(|u| u[j] != 0).count());
        while let Some(place) = bounded.iter().position_min_by_key(|&j| effort(&lifting.moves, j)) {
            let j = bounded.remove(place);
            cx.report(format!("{} moves, {} columns left", lifting.moves.len(), bounded.len() + 1));
            lifting.complete(vec![(j, -1)])?;
            if let Some(point) = &mut point {
                descend(point, &lifting.moves, &lifting.setting.variables, |_, _, _| cx.check())?;
                if integer::is_negative(&point[j]) {
                    return Ok(None);
                }
            }
            lifting.admit(j);
        }
        Ok(Some(lifting))
    }

    fn admit(&mut self, column: usize) {
        let variables = &mut self.setting.variables;
        variables.insert(variables.partition_point(|&v| v < column), column);
    }

    /// Makes the moves the reduced basis for a cost that no ray lowers.
    pub fn complete(&mut self, cost: Vec<(usize, i64)>) -> Result<()> {
        let Self { lattice, setting, cx, .. } = self;
        // A basis stays one under any order that keeps its leading terms.
        let was_basis = !setting.cost.is_empty() && setting.variables.len() == lattice.width;
        setting.cost = cost;
        if was_basis && self.moves.iter().all(|u| setting.sign(u).is_gt()) {
            return Ok(());
        }
        setting.bounded =
            if self.weights.is_some() { setting.variables.clone() } else { lattice.bounded(&setting.variables, cx)? };
        let weights = self.weights.take().map_or_else(|| lattice.weights(&setting.bounded, cx), Ok)?;
        setting.weights = setting.variables.iter().map(|&v| weights[v]).collect();
        self.weights = (setting.bounded == setting.variables).then_some(weights);
        self.moves = binomials::reduced_basis(&self.moves, setting, cx)?;
        Ok(())
    }
}

/// The matrix has a column for each variable. The generators are the reduced basis under degrevlex.
pub fn toric_ideal(ring: &Ring, matrix: &[Vec<Int>], cx: &Context) -> Result<Ideal> {
    let lattice = Lattice::kernel(matrix, ring.arity(), cx)?;
    let mut lifting = Lifting::new(&lattice, None, cx)?.expect("no point is asked for");
    lifting.complete(Vec::new())?;
    let graded = ring.with_order(Order::DegRevLex);
    let part = |u: &Vector, sign: i64| {
        graded.monomial(&Monomial::new(&u.iter().map(|e| (sign * e).max(0) as u32).collect_vec()))
    };
    let mut basis = lifting.moves.iter().map(|u| &part(u, 1) - &part(u, -1)).collect_vec();
    basis.arrange_by(|f, g| graded.compare(g.lm(), f.lm()));
    Ok(Ideal::of_basis(&graded, basis).reordered(ring))
}
