//! Molien's theorem: the Hilbert series of the invariants is the average of `1/det(1 - t*g)` over the group.

use super::group::Group;
use crate::factor::irreducibles;
use crate::field::prime_field;
use crate::integer::{self, Int};
use crate::module::series::{HilbertSeries, divide_by_one_minus, multiply_by_one_minus};
use crate::poly::monomial_ideal::Numerator;
use crate::poly::{Order, Poly, Ring};
use crate::poly_matrix::PolyMatrix;
use crate::tower::{CoefficientField, Scalar};
use crate::univariate::dense::{Dense, Univariate};
use crate::{Context, Result};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::sync::Arc;

struct Class {
    size: usize,
    /// That of its elements.
    order: u64,
    /// `det(1 - t*g)`.
    determinant: Dense,
}

/// The group is not modular.
pub fn molien_series(group: &Group, cx: &Context) -> Result<HilbertSeries> {
    let (n, line) = (group.size(), &group.ring.with_variables(vec!["t".into()], Order::Lex));
    let class = |(element, size): (usize, usize)| {
        let g = group.matrix(element);
        let entry =
            |i: usize, j: usize| Ok(&line.constant(Scalar::Small((i == j).into())) - &line.variable(0).scale(&g[i][j]));
        let determinant = PolyMatrix::from_fn(line, [n, n], entry, cx)?.determinant(cx)?.to_dense(0, cx)?;
        Ok(Class { size, order: group.order_of(element), determinant })
    };
    let mut classes = group.classes().into_iter().map(class).collect::<Result<Vec<_>>>()?;
    let exponent = classes.iter().fold(1, |lcm, class| num_integer::lcm(lcm, class.order));
    let field = match line.field().size() {
        Some(_) => lift_eigenvalues(&mut classes, line, exponent, cx)?,
        None => line.shared_field().clone(),
    };
    // Each determinant divides (1 - t^order)^n. The quotients for one order add up to integers.
    let k = Univariate(&*field);
    let mut sums: BTreeMap<u64, Dense> = BTreeMap::new();
    for Class { size, order, determinant } in classes {
        cx.check()?;
        let mut multiple = vec![Int::ZERO; n * order as usize + 1];
        multiple[0] = size.into();
        (0..n).for_each(|_| multiply_by_one_minus(&mut multiple, order));
        let multiple: Dense = multiple.iter().map(|c| field.embed(&c.into())).try_collect()?;
        let sum = sums.entry(order).or_default();
        *sum = k.add(sum, &k.div(&multiple, &determinant));
    }
    cx.afford(100.0 * n as f64 * exponent as f64, "series")?;
    let mut total = vec![Int::ZERO; n * exponent as usize + 1];
    for (order, sum) in sums {
        let mut series =
            sum.iter().map(|c| field.representative(c).to_integer().expect("it is an integer")).collect_vec();
        series.resize(total.len(), Int::ZERO);
        (0..n).try_for_each(|_| cx.check().map(|()| divide_by_one_minus(&mut series, order)))?;
        total.iter_mut().zip(series).for_each(|(sum, c)| *sum += c);
    }
    (0..n).for_each(|_| multiply_by_one_minus(&mut total, exponent));
    let terms = (0..).zip(total).filter(|(_, c)| !c.is_zero()).map(|(e, c)| (e, c / group.order()));
    HilbertSeries::new(&Numerator(terms.collect()), &vec![exponent; n], cx)
}

/// Modulo p, the theorem counts only modulo p. But the eigenvalues are powers of one root of unity, and the same powers of
/// a complex one give the true count (Brauer). So do those of one modulo a prime that is larger than every coefficient,
/// whose field this gives.
fn lift_eigenvalues(
    classes: &mut [Class],
    line: &Ring,
    exponent: u64,
    cx: &Context,
) -> Result<Arc<dyn CoefficientField>> {
    let n = classes[0].determinant.len() - 1;
    let least = Int::from(exponent).pow(n) * 2 * classes.iter().map(|class| class.size).sum::<usize>();
    let prime = (1u64..).map(|k| (&least + k) * exponent + 1u8).find(integer::is_prime).expect("Dirichlet found one");
    let large = prime_field(&prime);
    let is_primitive = |root: &Scalar| {
        integer::prime_factors(exponent).iter().all(|p| !large.pow(root, &(exponent / p).into()).is_one())
    };
    let mut roots = (2..).map(|a| large.pow(&large.integer(a), &((&prime - 1u8) / exponent)));
    let lifted_root = roots.find(is_primitive).expect("the group of units is cyclic");
    let k = Univariate(line.field());
    let modulus = minimal_polynomial_of_root(line, exponent, cx)?;
    let powers =
        std::iter::successors(Some(vec![Scalar::ONE]), |z| Some(k.mul_mod(z, &[Scalar::ZERO, Scalar::ONE], &modulus)));
    let powers = powers.take(exponent as usize).collect_vec();
    for Class { order, determinant, .. } in classes {
        // Horner's rule divides by t minus a power of the root, and ends with the remainder.
        let mut rest = determinant.iter().rev().map(|c| k.scale(&[Scalar::ONE], c)).collect_vec();
        let mut roots = Vec::new();
        for e in (0..exponent).step_by((exponent / *order) as usize) {
            loop {
                cx.check()?;
                let step = |sum: &mut Dense, c: &Dense| {
                    *sum = k.add(&k.mul_mod(sum, &powers[e as usize], &modulus), c);
                    Some(sum.clone())
                };
                let mut quotient = rest.iter().scan(Vec::new(), step).collect_vec();
                if quotient.pop().is_none_or(|remainder| !remainder.is_empty()) {
                    break;
                }
                rest = quotient;
                roots.push(large.pow(&lifted_root, &e.into()));
            }
        }
        let lifted = Univariate(&*large).with_roots(&roots);
        *determinant = Univariate(&*large).scale(&lifted, &large.inv(&lifted[0]));
    }
    Ok(large)
}

/// Of a primitive root of unity of this order.
fn minimal_polynomial_of_root(line: &Ring, order: u64, cx: &Context) -> Result<Dense> {
    let k = Univariate(line.field());
    let unity = |d: u64| (&line.variable(0).pow(d as u32, cx)? - &line.one()).to_dense(0, cx);
    let mut cyclotomic = unity(order)?;
    for p in integer::prime_factors(order) {
        cyclotomic = k.div(&cyclotomic, &k.gcd(&cyclotomic, &unity(order / p)?, cx)?);
    }
    irreducibles(&Poly::from_dense(line, 0, cyclotomic), cx)?[0].to_dense(0, cx)
}
