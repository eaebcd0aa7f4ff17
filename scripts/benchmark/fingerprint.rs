//! Digests of printed answers that ignore layout, scaling and the order of polynomials or points.

use crate::programs::{Constant, Problem};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

/// Rationals are compared modulo this prime.
const LARGE_PRIME: u64 = (1 << 31) - 1;

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

fn product(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn inverse(a: u64, p: u64) -> u64 {
    let step = |power, bit: u32| product(product(power, power, p), if (p - 2) >> bit & 1 == 1 { a } else { 1 }, p);
    (0..=p.ilog2()).rev().fold(1, step)
}

/// A digest of the monomial, and the coefficient.
fn term(text: &str, p: u64) -> (u64, u64) {
    let number = |digits: &str| {
        let append = |n: u128, digit: u8| (10 * n + u128::from(digit - b'0')) % u128::from(p);
        digits.bytes().filter(u8::is_ascii_digit).fold(0, append) as u64
    };
    let mut monomial = 0u64;
    let mut coefficient = if text.starts_with('-') { p - 1 } else { 1 };
    let mut parts = text.trim_start_matches('-').split('/').map(|part| part.split('*'));
    let numerator = parts.next().into_iter().flatten().map(|factor| (factor, false));
    for (factor, divides) in
        numerator.chain(parts.flat_map(|part| part.enumerate().map(|(place, factor)| (factor, place == 0))))
    {
        if factor.starts_with(char::is_alphabetic) {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            monomial = monomial.wrapping_add(hash(name).wrapping_mul(exponent.parse().unwrap_or(0)));
        } else {
            coefficient = product(coefficient, if divides { inverse(number(factor), p) } else { number(factor) }, p);
        }
    }
    (monomial, coefficient)
}

pub fn of_basis(output: &str, characteristic: u64) -> u64 {
    let p = if characteristic == 0 { LARGE_PRIME } else { characteristic };
    let mut text: String = output.lines().filter(|line| !line.starts_with(['#', '/'])).collect();
    text.retain(|c| !" \t[]():;".contains(c));
    let polynomial = |text: &str| {
        let text = text.replace('-', "+-");
        let terms: Vec<(u64, u64)> =
            text.split('+').filter(|text| !text.is_empty()).map(|text| term(text, p)).collect();
        let scale = terms.iter().max().map_or(1, |&(_, coefficient)| inverse(coefficient, p));
        hash(terms.iter().fold(0u64, |sum, (monomial, coefficient)| {
            sum.wrapping_add(hash((monomial, product(*coefficient, scale, p))))
        }))
    };
    text.split(',').filter(|text| !text.is_empty()).map(polynomial).fold(0, u64::wrapping_add)
}

/// Coefficients with a parameter or a root have many spellings, so gbsh reads the basis and writes it in one.
pub fn of_extended_basis(output: &str, problem: Problem) -> anyhow::Result<u64> {
    let field = if problem.constant == Constant::Parameter { "Q(a)" } else { "Q(a: a^2 - 2)" };
    let variables = problem.system.variables.join(",");
    let list = output.trim().trim_matches(['[', ']']);
    let monic = gbsh::Session::new().run(&format!("ring {field}[{variables}]; [print(monic(g)) for g in [{list}]]"))?;
    Ok(monic.lines().filter(|line| line.starts_with('x')).map(hash).fold(0, u64::wrapping_add))
}

/// The number of real points. gbsh gives each a line; msolve gives each a list of intervals.
pub fn of_points(output: &str) -> u64 {
    if output.starts_with(char::is_alphabetic) {
        output.lines().count() as u64
    } else {
        output.matches("]], [[").count() as u64 + 1
    }
}
