//! The resultant: by evaluation and interpolation modulo primes where it is dense, by minors where a low degree meets
//! many variables, and otherwise by subresultants.

use super::images::Images;
use crate::algebra::field::dense::{Dense, Univariate};
use crate::algebra::field::{Kind, Scalar};
use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// The determinant of the Sylvester matrix of `a` and `b` as polynomials in `x`.
pub fn resultant(a: &Poly, b: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    let (field, m, n) = (a.field(), a.degree_in(x), b.degree_in(x));
    if a.is_zero() || b.is_zero() {
        return Ok(a.ring().zero());
    } else if m == 0 || n == 0 {
        return if m == 0 { a.pow(n, cx) } else { b.pow(m, cx) };
    }
    let others = a.support().into_iter().chain(b.support()).filter(|&v| v != x).sorted().dedup().collect_vec();
    if others.len() > 3 && m.min(n) >= 3 && m.max(n) <= 10 {
        return by_minors(a, b, x, cx);
    }
    let points = others.iter().map(|&v| points_needed(a, b, x, v) as f64);
    let is_dense = |f: &Poly| 4 * f.coefficients_in(x).len() > f.degree_in(x) as usize;
    if m.min(n) < 3 || others.len() > 3 || points.clone().product::<f64>() > 2e6 || !is_dense(a) || !is_dense(b) {
        return by_subresultants(a, b, x, cx);
    }
    match field.kind() {
        Kind::Rationals => over_rationals(a, b, x, &others, cx),
        Kind::WordPrime(p) if points.sum::<f64>() * 2.0 < p as f64 => by_interpolation(a, b, x, &others, cx),
        _ => by_subresultants(a, b, x, cx),
    }
}

/// One more than the resultant's degree in `v` can be.
fn points_needed(a: &Poly, b: &Poly, x: usize, v: usize) -> u64 {
    let by_rows =
        u64::from(a.degree_in(x)) * u64::from(b.degree_in(v)) + u64::from(b.degree_in(x)) * u64::from(a.degree_in(v));
    1 + by_rows.min(a.degree().saturating_mul(b.degree()))
}

fn over_rationals(a: &Poly, b: &Poly, x: usize, others: &[usize], cx: &Context) -> Result<Poly> {
    let (field, whole) = (a.field(), [a.primitive(), b.primitive()]);
    // A determinant is at most the product of the sums of its rows.
    let row_bits =
        |f: &Poly| f.coefficients().map(Scalar::bits).max().unwrap_or(0) as f64 + (f.terms().len() as f64).log2();
    let bound = row_bits(&whole[0]) * f64::from(b.degree_in(x)) + row_bits(&whole[1]) * f64::from(a.degree_in(x));
    let mut images = Images::new(a.ring(), cx);
    while (images.bits() as f64) < bound + 2.0 {
        let [a, b] = images.at_next_prime(whole.each_ref(), cx)?;
        images.add(&by_interpolation(&a, &b, x, others, cx)?);
    }
    let scale = |f: &Poly, whole: &Poly, rows: u32| field.div(f.lc(), whole.lc()).map(|c| field.pow(&c, &rows.into()));
    Ok(images.poly().scale(&field.mul(&scale(a, &whole[0], b.degree_in(x))?, &scale(b, &whole[1], a.degree_in(x))?)))
}

/// Newton's interpolation in the last of the other variables, from points where both degrees in `x` are kept.
fn by_interpolation(a: &Poly, b: &Poly, x: usize, others: &[usize], cx: &Context) -> Result<Poly> {
    let (ring, k) = (a.ring(), Univariate(a.field()));
    let Some((&v, rest)) = others.split_last() else {
        return Ok(ring.constant(k.resultant(&a.to_dense(x, cx)?, &b.to_dense(x, cx)?, cx)?));
    };
    let value = |f: &[Scalar], at: &Scalar| f.iter().rev().fold(Scalar::ZERO, |sum, c| k.0.add(&k.0.mul(&sum, at), c));
    let (parts, needed) = ([a.split(v, cx)?, b.split(v, cx)?], points_needed(a, b, x, v) as usize);
    let (mut known, mut vanishing) = (FxHashMap::<Monomial, Dense>::default(), vec![Scalar::ONE]);
    for point in (0..).map(|n| k.0.integer(n)) {
        cx.check()?;
        let [a_there, b_there] = parts
            .each_ref()
            .map(|parts| Poly::joined(ring, v, parts.iter().map(|(m, f)| (m.clone(), vec![value(f, &point)]))));
        if vanishing.len() > needed {
            break;
        } else if a_there.degree_in(x) < a.degree_in(x) || b_there.degree_in(x) < b.degree_in(x) {
            continue;
        }
        let (image, scale) = (by_interpolation(&a_there, &b_there, x, rest, cx)?, k.0.inv(&value(&vanishing, &point)));
        image.monomials().for_each(|m| _ = known.entry(m.clone()).or_default());
        for (m, f) in &mut known {
            let error = k.0.sub(&image.coefficient(m), &value(f, &point));
            k.add_product(f, &[k.0.mul(&error, &scale)], &vanishing);
        }
        vanishing = k.mul(&vanishing, &[k.0.neg(&point), Scalar::ONE]);
    }
    Ok(Poly::joined(ring, v, known))
}

/// The determinant of Bézout's matrix, which has only as many rows as the larger degree. Expansion by minors never
/// divides, and always multiplies by a small entry.
fn by_minors(a: &Poly, b: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    let (ring, m, n) = (a.ring(), a.degree_in(x), b.degree_in(x));
    if m < n {
        return by_minors(b, a, x, cx).map(|swapped| if m & n & 1 == 1 { -&swapped } else { swapped });
    }
    let shifted = |f: &Poly, by: u32| f.mul(&ring.variable(x).pow(by, cx)?, cx);
    let mut rows = (0..m - n).map(|by| shifted(b, by)).collect::<Result<Vec<_>>>()?;
    let (raised, mut row) = (shifted(b, m - n)?, ring.zero());
    let (of_a, of_b) = (a.coefficients_in(x), raised.coefficients_in(x));
    for e in (m - n + 1..=m).rev() {
        let [p, q] = [&of_a, &of_b].map(|of| of.get(&e).cloned().unwrap_or_else(|| ring.zero()));
        row = &(&shifted(&row, 1)? + &p.mul(&raised, cx)?) - &q.mul(a, cx)?;
        rows.push(row.clone());
    }
    // The minors of the rows so far, by their set of columns.
    let mut minors = FxHashMap::from_iter([(0u32, ring.one())]);
    for entries in rows.iter().map(|row| row.coefficients_in(x)) {
        for (columns, minor) in std::mem::take(&mut minors) {
            for (column, entry) in entries.iter().filter(|(column, _)| columns >> **column & 1 == 0) {
                let entry = if (columns >> column).count_ones() % 2 == 1 { -entry } else { entry.clone() };
                let sum = minors.entry(columns | 1 << column).or_insert_with(|| ring.zero());
                *sum = &*sum + &minor.mul(&entry, cx)?;
            }
        }
    }
    Ok(minors.into_values().next().unwrap_or_else(|| ring.zero()))
}

/// Collins's remainder sequence, in which every division is exact.
pub(super) fn by_subresultants(a: &Poly, b: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    let both_odd = |a: &Poly, b: &Poly| a.degree_in(x) & b.degree_in(x) & 1 == 1;
    let (mut a, mut b, mut is_negated) = if a.degree_in(x) < b.degree_in(x) {
        (b.clone(), a.clone(), both_odd(a, b))
    } else {
        (a.clone(), b.clone(), false)
    };
    let (mut g, mut h) = (a.ring().one(), a.ring().one());
    while b.degree_in(x) > 0 {
        let gap = a.degree_in(x) - b.degree_in(x);
        is_negated ^= both_odd(&a, &b);
        let next = pseudo_remainder(&a, &b, x, cx)?.cancel(&g.mul(&h.pow(gap, cx)?, cx)?, cx)?;
        a = std::mem::replace(&mut b, next);
        g = a.lc_in(x);
        if gap > 0 {
            h = g.pow(gap, cx)?.cancel(&h.pow(gap - 1, cx)?, cx)?;
        }
    }
    let resultant = b.pow(a.degree_in(x), cx)?.cancel(&h.pow(a.degree_in(x) - 1, cx)?, cx)?;
    Ok(if is_negated { -&resultant } else { resultant })
}

fn pseudo_remainder(a: &Poly, b: &Poly, x: usize, cx: &Context) -> Result<Poly> {
    let (lead, degree, mut rest) = (b.lc_in(x), b.degree_in(x), a.clone());
    let mut steps = a.degree_in(x) - degree + 1;
    while let Some(gap) = rest.degree_in(x).checked_sub(degree) {
        let factor = rest.lc_in(x).mul(&a.ring().variable(x).pow(gap, cx)?, cx)?;
        rest = &rest.mul(&lead, cx)? - &factor.mul(b, cx)?;
        steps -= 1;
    }
    rest.mul(&lead.pow(steps, cx)?, cx)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{Sampler, context};

    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots() {
        let (mut sampler, cx) = (Sampler::new(3), context());
        for _ in 0..150 {
            let ring = sampler.ring(3);
            let in_others = |f: Poly| f.renamed(&ring, |v| Some(v).filter(|&v| v > 0));
            let roots = (0..sampler.0.usize(1..5)).map(|_| in_others(sampler.poly(&ring, 2, 1))).collect_vec();
            let b = &sampler.poly(&ring, 6, 3) + &ring.variable(0).pow(sampler.0.u32(4..6), &cx).unwrap();
            let product =
                |factors: Vec<Poly>| factors.iter().fold(ring.one(), |product, f| product.mul(f, &cx).unwrap());
            let a = product(roots.iter().map(|root| &ring.variable(0) - root).collect());
            let expected = product(roots.iter().map(|root| b.substitute(&[(0, root.clone())], &cx).unwrap()).collect());
            assert_eq!(resultant(&a, &b, 0, &cx).unwrap(), expected);
            assert_eq!(by_subresultants(&a, &b, 0, &cx).unwrap(), expected);
            assert_eq!(by_minors(&a, &b, 0, &cx).unwrap(), expected);
            assert_eq!(by_minors(&b, &a, 0, &cx).unwrap(), by_subresultants(&b, &a, 0, &cx).unwrap());
        }
    }
}
