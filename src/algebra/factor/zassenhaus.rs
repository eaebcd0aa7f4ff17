//! Factoring in one variable over the integers: factor modulo a prime, lift to a power of it, and recombine.
//!
//! A polynomial is its coefficients by ascending degree, and is squarefree.

use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::{Rationals, Scalar, prime_field, residue_ring};
use crate::algebra::integer::{self, BitTest, Int, from_big, to_big};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use num_bigint::BigInt;

/// The irreducible factors.
pub fn factors(f: &[Int], cx: &Context) -> Result<Vec<Vec<Int>>> {
    // A polynomial in x^p has many factors modulo any prime. Those that come from factors in x are found first.
    let stride = f.iter().positions(|c| !c.is_zero()).fold(0, num_integer::gcd);
    let pieces = match (2..=stride).find(|p| stride % p == 0) {
        Some(p) => {
            let spread = |g: Vec<Int>| {
                (0..=(g.len() - 1) * p).map(|e| if e % p == 0 { g[e / p].clone() } else { Int::ZERO }).collect()
            };
            factors(&f.iter().step_by(p).cloned().collect_vec(), cx)?.into_iter().map(spread).collect()
        }
        None => vec![f.to_vec()],
    };
    Ok(pieces.iter().map(|piece| factors_up_to(piece, usize::MAX, cx)).collect::<Result<Vec<_>>>()?.concat())
}

/// The irreducible factors whose degree is at most `most`.
pub fn factors_up_to(f: &[Int], most: usize, cx: &Context) -> Result<Vec<Vec<Int>>> {
    let (mut rest, mut found) = (f.to_vec(), Vec::new());
    if rest[0].is_zero() {
        found.push(vec![rest.remove(0), Int::ONE]);
    }
    integer::remove_content(&mut rest);
    if rest.len() > 2 {
        let (p, modular, degrees) = modular_factors(&rest, most, cx)?;
        if !modular.is_empty() {
            found.extend(recombine(&mut rest, &p, modular, &degrees, cx)?);
        }
    }
    found.extend(Some(rest).filter(|rest| (1..=most).contains(&(rest.len() - 1))));
    Ok(found)
}

/// An upper bound for log2 of the size of the roots, after Fujiwara.
pub fn root_bits(f: &[Int]) -> i64 {
    let (degree, lead) = (f.len() - 1, f[f.len() - 1].bit_len() as i64);
    let of_term = |e: usize| (f[e].bit_len() as i64 + 2 - lead).div_euclid((degree - e) as i64) + 2;
    (0..degree).filter(|&e| !f[e].is_zero()).map(of_term).max().unwrap_or(0)
}

/// A prime, the factors of low degree modulo it, and for each degree whether a true factor may have it. There are no
/// factors if none may.
fn modular_factors(f: &[Int], most: usize, cx: &Context) -> Result<(BigInt, Vec<Dense>, Vec<bool>)> {
    let mut degrees = vec![true; 1 + most.min(f.len() - 2)];
    let count = |parts: &[(Dense, usize)]| parts.iter().map(|(part, degree)| (part.len() - 1) / degree).sum::<usize>();
    let (mut p, mut tried) = (2u64, Vec::<(u64, Vec<(Dense, usize)>)>::new());
    // More primes pay only while the fewest factors so far are many.
    while tried
        .iter()
        .map(|(_, parts)| count(parts))
        .min()
        .is_none_or(|fewest| fewest > 4 + 2 * tried.len() && tried.len() < 7)
    {
        p = (p + 1 + p / 4..).find(|&p| integer::is_prime(&p.into())).unwrap_or(p);
        let field = prime_field(&p.into());
        let (k, image) =
            (Univariate(&*field), trimmed(f.iter().map(|c| Scalar::Small(integer::residue(c, p) as i64)).collect()));
        if image.len() < f.len() || !k.is_squarefree(&image, cx)? {
            continue;
        }
        let parts = k.distinct_degrees(&k.monic(&image), most, cx)?;
        let mut sums = (0..degrees.len()).map(|sum| sum == 0).collect_vec();
        for degree in parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree)) {
            (degree..sums.len()).rev().for_each(|sum| sums[sum] |= sums[sum - degree]);
        }
        degrees.iter_mut().zip(sums).for_each(|(may, sum)| *may &= sum);
        tried.push((p, if degrees[1..].contains(&true) { parts } else { Vec::new() }));
    }
    let (p, parts) = tried.into_iter().min_by_key(|(_, parts)| count(parts)).unwrap_or_default();
    Ok((p.into(), Univariate(&*prime_field(&p.into())).split_parts(parts, cx)?, degrees))
}

/// Newton's iteration for each monic factor by itself, from modulo `p` to modulo `p^exponent`.
fn lift(f: &[Int], p: &BigInt, exponent: u32, factors: Vec<Dense>, cx: &Context) -> Result<Vec<Dense>> {
    let exponents = std::iter::successors(Some(exponent), |&e| (e > 1).then_some(e.div_ceil(2))).collect_vec();
    // Each factor has the inverse of its cofactor modulo itself.
    let mut factors = factors.into_iter().map(|g| (g, Vec::new())).collect_vec();
    for &e in exponents.iter().rev() {
        let ring = residue_ring(&p.pow(e));
        let (k, f) = (Univariate(&*ring), f.iter().map(|c| ring.embed(&c.into())).collect::<Result<Dense>>()?);
        for (g, inverse) in &mut factors {
            cx.check()?;
            let (cofactor, error) = k.div_rem(&f, g);
            let cofactor = k.rem(&cofactor, g);
            *inverse = match e {
                1 => k.inverse_mod(&cofactor, g).unwrap_or_default(),
                _ => k.mul_mod(inverse, &k.sub(&[ring.integer(2)], &k.mul_mod(inverse, &cofactor, g)), g),
            };
            *g = k.add(g, &k.mul_mod(inverse, &error, g));
        }
    }
    Ok(factors.into_iter().map(|(g, _)| g).collect())
}

/// Divides `rest` by the true factors that products of the modular ones give, and returns them.
fn recombine(
    rest: &mut Vec<Int>,
    p: &BigInt,
    modular: Vec<Dense>,
    degrees: &[bool],
    cx: &Context,
) -> Result<Vec<Vec<Int>>> {
    let (lead, most) = (rest[rest.len() - 1].clone(), degrees.len() - 1);
    let root_bits = root_bits(rest).max(0) as usize;
    let mignotte = rest.iter().map(BitTest::bit_len).max().unwrap_or(0) + rest.len().bit_len();
    let trace_bits = lead.bit_len() + root_bits + most.bit_len();
    let bits = (most + mignotte.min(lead.bit_len() + most * root_bits)).max(trace_bits) + 64;
    let exponent = (bits as u64 / (p.bits() - 1) + 1) as u32;
    let (lifted, modulus) = (lift(rest, p, exponent, modular, cx)?, from_big(&p.pow(exponent)));
    let ring = residue_ring(&to_big(&modulus));
    let (k, lead) = (Univariate(&*ring), ring.embed(&(&lead).into())?);
    let whole = |c: &Scalar| from_big(c.rational().numer());
    // The sum of a true factor's roots, times `lead`, is a small integer: as a fraction of the modulus, nearly whole.
    let trace = |g: &Dense| u64::try_from((whole(&ring.mul(&g[g.len() - 2], &lead)) << 64) / &modulus).unwrap_or(0);
    let mut left = lifted.into_iter().map(|g| (trace(&g), g)).collect_vec();
    let (mut found, mut size) = (Vec::new(), 1);
    'sizes: while size <= most.min(left.len()) {
        // When all modular factors are here, the last true one is what is left.
        if 2 * size > left.len()
            && left.iter().map(|(_, g)| g.len() - 1).sum::<usize>() + 1 == rest.len()
            && rest.len() - 2 <= most
        {
            break;
        }
        for subset in (0..left.len()).combinations(size) {
            cx.check()?;
            let trace = subset.iter().fold(0u64, |sum, &i| sum.wrapping_add(left[i].0)) as i64;
            if trace.unsigned_abs() > size as u64 + 2
                || degrees.get(subset.iter().map(|&i| left[i].1.len() - 1).sum::<usize>()) != Some(&true)
            {
                continue;
            }
            let constant = subset.iter().fold(lead.clone(), |product, &i| ring.mul(&product, &left[i].1[0]));
            let constant = whole(&ring.representative(&constant));
            if constant.is_zero() || !(&rest[0] * whole(&ring.representative(&lead)) % constant).is_zero() {
                continue;
            }
            let product = subset.iter().fold(vec![lead.clone()], |product, &i| k.mul(&product, &left[i].1));
            let mut g = product.iter().map(|c| whole(&ring.representative(c))).collect_vec();
            integer::remove_content(&mut g);
            let [dividend, divisor] = [&*rest, &g].map(|f| f.iter().map(Scalar::from).collect_vec());
            let (quotient, remainder) = Univariate(&Rationals).div_rem(&dividend, &divisor);
            if remainder.is_empty() {
                *rest = quotient.iter().map(whole).collect();
                subset.iter().rev().for_each(|&i| drop(left.remove(i)));
                found.push(g);
                continue 'sizes;
            }
        }
        size += 1;
    }
    Ok(found)
}
