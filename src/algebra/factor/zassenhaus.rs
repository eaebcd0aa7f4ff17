//! Factoring in one variable over the integers: factor modulo a prime, lift to a power of it, and recombine.
//!
//! A polynomial is its coefficients by ascending degree, and is squarefree.

use super::knapsack;
use crate::algebra::field::dense::{Dense, Univariate, trimmed};
use crate::algebra::field::{Field, Rationals, Scalar, prime_field, residue_ring};
use crate::algebra::integer::{self, BitTest, Int, from_big};
use crate::algebra::{Context, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use std::sync::Arc;

/// The subsets of so many modular factors are quickly tried.
const SUBSETS_UP_TO: usize = 8;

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
    mut modular: Vec<Dense>,
    degrees: &[bool],
    cx: &Context,
) -> Result<Vec<Vec<Int>>> {
    let (mut found, most) = (Vec::new(), degrees.len() - 1);
    let is_whole = most + 2 == rest.len() && modular.iter().map(|g| g.len() - 1).sum::<usize>() + 1 == rest.len();
    let mut power_sums = if is_whole && modular.len() > SUBSETS_UP_TO { 16 } else { 1 };
    loop {
        let mut lifted = Lifted::new(rest, p, &modular, most, power_sums, cx)?;
        if power_sums > 1 && power_sums < 4 * degrees.len() {
            let fingerprints = (0..power_sums).map(|k| lifted.factors.iter().map(|(_, prints)| prints[k]).collect());
            let classes = knapsack::partition(modular.len(), fingerprints, cx)?.unwrap_or_default();
            let mut left = rest.clone();
            let factors = classes.iter().map_while(|class| lifted.divide(&mut left, class)).collect_vec();
            if left.len() == 1 {
                *rest = left;
                return Ok(factors);
            }
            power_sums *= 2;
            continue;
        }
        let mut size = 1;
        // When all modular factors are here, the last true one is what is left.
        while size <= most.min(modular.len() / if is_whole { 2 } else { 1 }) {
            let mut next = None;
            for subset in (0..modular.len()).combinations(size) {
                cx.check()?;
                if degrees.get(subset.iter().map(|&i| modular[i].len() - 1).sum::<usize>()) == Some(&true) {
                    next = lifted.divide(rest, &subset).map(|g| (g, subset));
                    if next.is_some() {
                        break;
                    }
                }
            }
            match next {
                Some((g, subset)) => {
                    subset.iter().rev().for_each(|&i| drop((modular.remove(i), lifted.factors.remove(i))));
                    found.push(g);
                }
                None => size += 1,
            }
        }
        return Ok(found);
    }
}

/// The modular factors, modulo a power of the prime that is large enough to read true factors from.
struct Lifted {
    ring: Arc<dyn Field>,
    /// The leading coefficient of the polynomial.
    lead: Scalar,
    /// Each with its fingerprints: the power sums of its roots times `lead`, as fractions of the modulus. For a true
    /// factor those are small integers, so the fractions are nearly whole.
    factors: Vec<(Dense, Vec<u64>)>,
}

fn whole(c: &Scalar) -> Int {
    from_big(c.rational().numer())
}

impl Lifted {
    /// For true factors of degree at most `most`.
    fn new(f: &[Int], p: &BigInt, modular: &[Dense], most: usize, power_sums: usize, cx: &Context) -> Result<Self> {
        let (lead, root_bits) = (&f[f.len() - 1], root_bits(f).max(0) as usize);
        let mignotte = f.iter().map(BitTest::bit_len).max().unwrap_or(0) + f.len().bit_len();
        let coefficient_bits = most + mignotte.min(lead.bit_len() + most * root_bits);
        let bits = coefficient_bits.max(power_sums * (lead.bit_len() + root_bits) + most.bit_len()) + 64;
        let exponent = (bits as u64 / (p.bits() - 1) + 1) as u32;
        let (modulus, ring) = (from_big(&p.pow(exponent)), residue_ring(&p.pow(exponent)));
        let lead = ring.embed(&lead.into())?;
        let with_fingerprints = |g: Dense| {
            // Newton's identities, for the polynomial whose roots are `lead` times these.
            let powers = std::iter::successors(Some(lead.clone()), |power| Some(ring.mul(power, &lead)));
            let scaled =
                g.iter().rev().skip(1).zip(powers).take(power_sums).map(|(c, power)| ring.mul(c, &power)).collect_vec();
            let mut sums: Vec<Scalar> = Vec::new();
            for k in 1..=power_sums {
                let own = scaled.get(k - 1).map_or(Scalar::ZERO, |c| ring.mul(c, &ring.integer(k as i64)));
                sums.push(ring.neg(
                    &scaled.iter().zip(sums.iter().rev()).fold(own, |sum, (c, s)| ring.add(&sum, &ring.mul(c, s))),
                ));
            }
            (g, sums.iter().map(|sum| u64::try_from((whole(sum) << 64) / &modulus).unwrap_or(0)).collect())
        };
        let factors = lift(f, p, exponent, modular.to_vec(), cx)?.into_iter().map(with_fingerprints).collect();
        Ok(Self { ring, lead, factors })
    }

    /// Divides `rest` by the true factor that is the product of these, if there is one.
    fn divide(&self, rest: &mut Vec<Int>, subset: &[usize]) -> Option<Vec<Int>> {
        let (ring, chosen) = (&*self.ring, || subset.iter().map(|&i| &self.factors[i]));
        let sum = |k: usize| chosen().fold(0u64, |sum, (_, prints)| sum.wrapping_add(prints[k])) as i64;
        (0..self.factors[0].1.len()).all(|k| sum(k).unsigned_abs() <= subset.len() as u64 + 2).then_some(())?;
        let constant =
            whole(&ring.representative(&chosen().fold(self.lead.clone(), |product, (g, _)| ring.mul(&product, &g[0]))));
        (!constant.is_zero() && (&rest[0] * whole(&ring.representative(&self.lead)) % constant).is_zero())
            .then_some(())?;
        let product = chosen().fold(vec![self.lead.clone()], |product, (g, _)| Univariate(ring).mul(&product, g));
        let mut g = product.iter().map(|c| whole(&ring.representative(c))).collect_vec();
        integer::remove_content(&mut g);
        let [dividend, divisor] = [&*rest, &g].map(|f| f.iter().map(Scalar::from).collect_vec());
        let (quotient, remainder) = Univariate(&Rationals).div_rem(&dividend, &divisor);
        *rest = remainder.is_empty().then(|| quotient.iter().map(whole).collect())?;
        Some(g)
    }
}
