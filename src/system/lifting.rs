//! From a point of a problem to the one nearby at which its constants have their true values.

use super::constants::Generic;
use super::translation::Flat;
use super::{Condition, Problem, Relation};
use crate::algebra::extension::adjoined_roots;
use crate::algebra::poly::Poly;
use crate::algebra::solve::computable::{Complex, Computable, Equations, Zero};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Arc;

/// A zero that is still multiple after so many rounds of deflation is given up on.
const MOST_DEFLATIONS: usize = 12;

/// A problem over Q: the roots that its field adjoins are further unknowns.
pub struct Lifter<'a> {
    pub flat: Flat,
    pub equations: Arc<Equations>,
    roots: Vec<Complex>,
    cx: &'a Context,
}

impl<'a> Lifter<'a> {
    pub fn new(problem: &Problem, generic: Option<&Generic>, cx: &'a Context) -> Result<Self> {
        let flat = Flat::new(&problem.ring, cx)?;
        let mut polys: Vec<_> = problem.ideal().generators().iter().map(|f| flat.lower(f, cx)).try_collect()?;
        let mut roots = Vec::new();
        for (v, (_, root)) in flat.roots().zip(adjoined_roots(problem.ring.field()).into_iter().flatten()) {
            let root = AlgebraicNumber::of_quadratic(&root, cx)?;
            polys.push(Poly::from_dense(&flat.ring, v, root.minimal_polynomial(cx)?.iter().map(Into::into).collect()));
            roots.extend(Coordinate::of(root, 1, cx)?.to_complex(cx)?);
        }
        let equations = Equations::new(flat.ring.arity(), polys, generic.map_or(Vec::new(), Generic::variables));
        Ok(Self { flat, equations, roots, cx })
    }

    /// With the values of the roots.
    pub fn start(&self, values: impl IntoIterator<Item = Complex>) -> Vec<Complex> {
        values.into_iter().take(self.flat.upper.arity()).chain(self.roots.iter().cloned()).collect()
    }

    pub fn start_at(&self, coordinates: &[Coordinate]) -> Result<Vec<Complex>> {
        let values = coordinates.iter().map(|value| value.to_complex(self.cx)).flatten_ok();
        values.process_results(|values| self.start(values))
    }

    pub fn with_polys(&self, polys: Vec<Poly>) -> Arc<Equations> {
        Equations::new(self.flat.ring.arity(), polys, self.equations.constants.clone())
    }

    /// The start is an exact zero for other values of the constants, and may be a multiple one.
    pub fn lift(&self, mut equations: Arc<Equations>, start: &[Complex], bits: usize) -> Result<Option<Arc<Zero>>> {
        for _ in 0..MOST_DEFLATIONS {
            if let Some(zero) = equations.zero_from(start, bits, self.cx)? {
                return Ok(Some(zero));
            }
            let minors = equations.deflation(start, bits, self.cx)?;
            if minors.is_empty() {
                break;
            }
            equations = self.with_polys([&equations.polys[..], &minors].concat());
        }
        Ok(None)
    }

    /// Of a polynomial of the problem's ring.
    pub fn value(&self, f: &Poly, zero: &Arc<Zero>) -> Result<Complex> {
        Ok(Complex::value_of(&self.flat.lower(f, self.cx)?, &|v| zero.coordinate(v)))
    }

    /// An inequality is taken to have a real value.
    pub fn holds(&self, Condition { f, relation, .. }: &Condition, zero: &Arc<Zero>) -> Result<bool> {
        let value = self.value(f, zero)?;
        match relation {
            Relation::Unequal => Ok(!value.is_zero(self.cx)?),
            _ => Ok(relation.allows(value.re.sign(self.cx)?)),
        }
    }
}

/// Without the parts that are exactly zero in the number that it was lifted from.
pub fn with_zeros_of(z: Complex, origin: &Coordinate) -> Complex {
    let Some([re, im]) = &origin.decimals else { return z };
    let part = |own: Computable, is_zero: bool| if is_zero { Computable::integer(0) } else { own };
    Complex { re: part(z.re, re.is_zero()), im: part(z.im, im.is_zero()) }
}
