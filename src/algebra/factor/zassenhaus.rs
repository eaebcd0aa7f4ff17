//! Zassenhaus's factoring in one variable over the integers:
//!
//! 1. factor modulo a prime, at which the polynomial keeps its degree and stays squarefree;
//! 2. lift those factors to a power of the prime that passes every coefficient of a true factor;
//! 3. recombine: each true factor is the product of some of them.
//!
//! A polynomial is its coefficients by ascending degree, and is squarefree.

use super::hensel;
use super::recombination::{ModularFactors, Recombined, exact_quotient, recombine};
use crate::arrange::Arrange;
use crate::field::Words;
use crate::integer::{self, Int};
use crate::univariate::dense::Univariate;
use crate::{Context, Result};
use itertools::Itertools;

pub use super::recombination::root_bits;

/// No more primes than this are compared.
const MOST_PRIMES: usize = 7;

/// The irreducible factors.
pub fn factors(f: &[Int], cx: &Context) -> Result<Vec<Vec<Int>>> {
    // A polynomial g(x^k) has many factors modulo any prime. Those that come from the factors of g are found first.
    let stride = f.iter().positions(|c| !c.is_zero()).fold(0, num_integer::gcd);
    let primes = if stride > 1 { integer::prime_factors(stride as u64) } else { Vec::new() };
    let Some(k) = primes.iter().map(|&k| k as usize).min_by_key(|&k| (has_power_for_norm(f, k), k)) else {
        return factors_up_to(f, usize::MAX, cx);
    };
    if let Some((scales, smaller)) = rescaled(f) {
        return Ok(factors(&smaller, cx)?.iter().map(|g| scaled(g, &scales)).collect());
    }
    let mut found = Vec::new();
    for g in factors(&f.iter().step_by(k).cloned().collect_vec(), cx)? {
        let spread = at_power(&g, k);
        if !has_power_for_norm(&g, k) {
            // Capelli: for a prime `k`, it splits only if a root of `g` is a k-th power in its field.
            found.push(spread);
        } else if !is_cyclotomic(&g, cx)? {
            found.extend(factors_up_to(&spread, usize::MAX, cx)?);
        } else if let Some(quotient) = exact_quotient(&spread, &g, cx)? {
            // For a prime `k`, the k-th roots of the primitive n-th roots of unity have the order `k * n`, or `n` again.
            found.extend([g, quotient]);
        } else {
            found.push(spread);
        }
    }
    Ok(found)
}

/// Of its size, if that is an n-th power.
fn exact_root(c: &Int, n: usize) -> Option<Int> {
    let size = if integer::is_negative(c) { -c } else { c.clone() };
    Some(integer::root(&size, u32::try_from(n).ok()?)).filter(|root| root.pow(n) == size)
}

/// Whether the product of the roots is a k-th power, up to its sign.
fn has_power_for_norm(f: &[Int], k: usize) -> bool {
    let ends = [&f[0], &f[f.len() - 1]];
    let common = integer::gcd(ends[0], ends[1]);
    ends.iter().all(|&c| exact_root(&(c / &common), k).is_some())
}

/// `s^n * g(t*x/s)`, for the degree `n`.
fn scaled(g: &[Int], [s, t]: &[Int; 2]) -> Vec<Int> {
    let term = |(e, c): (usize, &Int)| if c.is_zero() { Int::ZERO } else { c * s.pow(g.len() - 1 - e) * t.pow(e) };
    g.iter().enumerate().map(term).collect()
}

/// The scales and the `g` that [`scaled`] takes to `f`, if both ends of `g` are then units.
fn rescaled(f: &[Int]) -> Option<([Int; 2], Vec<Int>)> {
    let degree = f.len() - 1;
    let scales = [exact_root(&f[0], degree)?, exact_root(&f[degree], degree)?];
    if scales[0].is_zero() || scales.iter().all(Int::is_one) {
        return None;
    }
    let powers = scaled(&f.iter().map(|c| Int::from(!c.is_zero())).collect_vec(), &scales);
    let quotient =
        |(c, power): (&Int, Int)| if c.is_zero() { Some(power) } else { (c % &power).is_zero().then(|| c / power) };
    Some((scales, f.iter().zip(powers).map(quotient).collect::<Option<_>>()?))
}

/// `g(x^k)`.
fn at_power(g: &[Int], k: usize) -> Vec<Int> {
    let mut spread = vec![Int::ZERO; (g.len() - 1) * k + 1];
    spread.iter_mut().step_by(k).zip(g).for_each(|(place, c)| *place = c.clone());
    spread
}

/// Whether an irreducible polynomial is seen to divide some `x^n - 1`. The least such `n` is below eight times its degree.
fn is_cyclotomic(g: &[Int], cx: &Context) -> Result<bool> {
    let Ok(g) = g.iter().map(i32::try_from).collect::<std::result::Result<Vec<_>, _>>() else { return Ok(false) };
    let degree = g.len() - 1;
    if g[degree] != 1 || g[0].unsigned_abs() != 1 {
        return Ok(false);
    }
    // `x^n` modulo `g`. With any root off the unit circle it soon grows large.
    let mut power = vec![0i64; degree];
    power[0] = 1;
    for _ in 0..8 * degree {
        cx.spend(degree as u64)?;
        power.rotate_right(1);
        let top = std::mem::take(&mut power[0]);
        if top != 0 {
            power.iter_mut().zip(&g).for_each(|(c, &d)| *c -= top * i64::from(d));
            if power.iter().any(|&c| i32::try_from(c).is_err()) {
                break;
            }
        }
        if power[0] == 1 && power[1..].iter().all(|&c| c == 0) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The irreducible factors whose degree is at most `most`.
pub fn factors_up_to(f: &[Int], most: usize, cx: &Context) -> Result<Vec<Vec<Int>>> {
    let mut found = Vec::new();
    let mut f = f.to_vec();
    if f[0].is_zero() {
        f.remove(0);
        found.push(vec![Int::ZERO, Int::ONE]);
    }
    integer::remove_content(&mut f);
    if f.len() > 2
        && let Some(modular) = factor_modulo_a_prime(&f, most, cx)?
    {
        let Recombined { factors, rest } = recombine(f, &modular, cx)?;
        found.extend(factors);
        f = rest;
    }
    if (1..=most).contains(&(f.len() - 1)) {
        found.push(f);
    }
    Ok(found)
}

/// A distinct-degree factorization modulo a prime.
struct Pattern {
    p: u64,
    /// For each degree, the product of the factors that have it.
    parts: Vec<(Vec<u64>, usize)>,
}

impl Pattern {
    /// Of the factors up to the degree `most`. Nothing if the image loses degree, or is not squarefree.
    fn at(p: u64, f: &[Int], most: usize, cx: &Context) -> Result<Option<Self>> {
        let field = Words::new(p);
        let k = Univariate(&field);
        let image = hensel::image(f, p);
        if image.len() < f.len() || !k.is_squarefree(&image, cx)? {
            return Ok(None);
        }
        Ok(Some(Self { p, parts: k.distinct_degrees(&k.monic(&image), most, cx)? }))
    }

    /// That of each factor.
    fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
    }

    /// Rules out each degree that no product of the factors has.
    fn restrict(&self, is_possible: &mut [bool]) {
        let mut is_sum = (0..is_possible.len()).map(|sum| sum == 0).collect_vec();
        for degree in self.degrees() {
            (degree..is_sum.len()).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
        }
        is_possible.iter_mut().zip(is_sum).for_each(|(is_possible, is_sum)| *is_possible &= is_sum);
    }
}

/// Compares a few primes, and takes the one with the fewest factors. Nothing if their patterns together show that `f`
/// has no proper factor up to the degree `most`.
fn factor_modulo_a_prime(f: &[Int], most: usize, cx: &Context) -> Result<Option<ModularFactors>> {
    let mut is_possible_degree = vec![true; 1 + most.min(f.len() - 2)];
    let mut patterns: Vec<Pattern> = Vec::new();
    let mut p = 2;
    let best = loop {
        cx.check()?;
        p = later_prime(p);
        let Some(pattern) = Pattern::at(p, f, most, cx)? else { continue };
        pattern.restrict(&mut is_possible_degree);
        if !is_possible_degree[1..].contains(&true) {
            return Ok(None);
        }
        patterns.push(pattern);
        patterns.arrange_by_key(|pattern| pattern.degrees().count());
        // More primes pay only while the fewest factors so far are many.
        if patterns[0].degrees().count() <= 4 + 2 * patterns.len() || patterns.len() == MOST_PRIMES {
            break patterns.swap_remove(0);
        }
    };
    let factors = Univariate(&Words::new(best.p)).split_parts(best.parts, cx)?;
    Ok(Some(ModularFactors { p: best.p, factors, is_possible_degree }))
}

/// Small primes are the cheapest, but the likeliest to be bad. So the steps grow, though never out of a machine word.
pub(super) fn later_prime(p: u64) -> u64 {
    let mut candidate = p + 1 + (p / 4).min(1 << 20);
    while !integer::is_prime(&candidate.into()) {
        candidate += 1;
    }
    candidate
}

/// Whether it is so modulo a large prime, which it rarely fails to be by chance.
pub fn is_surely_squarefree(f: &[Int], cx: &Context) -> Result<bool> {
    let field = Words::new((1 << 31) - 1);
    let image = hensel::image(f, field.modulus.p);
    Ok(image.len() == f.len() && Univariate(&field).is_squarefree(&image, cx)?)
}
