//! The real roots of a polynomial over a point, where all its variables but the last have values.
//!
//! Over an irrational point the coefficients are balls. Descartes' rule then runs on a sleeve: two polynomials with
//! exact coefficients, between which the true one lies.

use super::point::{Defining, FIRST_PRECISION, Point, Real};
use crate::factor::{factor, zassenhaus};
use crate::field::{Words, clear_denominators};
use crate::integer::{self, BitTest, Int, Rational};
use crate::poly::Poly;
use crate::solve::ball::Ball;
use crate::solve::bernstein;
use crate::solve::descartes::isolate;
use crate::solve::real_roots::RealRoot;
use crate::tower::Scalar;
use crate::univariate::dense::Univariate;
use crate::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;

/// Nearly every squarefree polynomial is so modulo this prime.
const PRIME: u64 = (1 << 31) - 1;
/// A root may well be a fraction with so few bits.
const SHORT: usize = 12;

pub struct Fibre {
    /// In no order, each with whether the sign changes there.
    pub roots: Vec<(Real, bool)>,
    /// Above all roots.
    pub last_sign: Ordering,
    pub loses_degree: bool,
    /// Where the polynomial is zero all along the line: the derivative whose roots count in its place.
    pub residue: Option<Poly>,
}

impl Fibre {
    /// The polynomial has the variable after those of the base, and no later one.
    pub fn new(f: &Poly, base: &Point, cx: &Context) -> Result<Self> {
        let x = base.len();
        let (degree, last_sign, roots) = if base.is_rational_in(f) {
            let image = base.integer_image(f, cx)?;
            let Some(lead) = image.last() else { return Self::of_residue(f, base, cx) };
            (image.len() as u32 - 1, lead.cmp(&Int::ZERO), over_integers(image, f, base, cx)?)
        } else {
            let g = base.truncated(f, cx)?;
            if g.is_zero() {
                return Self::of_residue(f, base, cx);
            }
            (g.degree_in(x), base.sign(&g.lc_in(x), cx)?, over_balls(g, base, cx)?)
        };
        roots.iter().filter_map(|(root, _)| root.as_root()).for_each(|root| root.remember_zero(f));
        Ok(Self { roots, last_sign, loses_degree: degree < f.degree_in(x), residue: None })
    }

    /// Lazard's evaluation: one variable after the other, differentiate until putting in its value leaves something.
    fn of_residue(f: &Poly, base: &Point, cx: &Context) -> Result<Self> {
        let mut residue = f.clone();
        for v in 0..base.len() {
            while vanishes(&residue, &base.prefix(v + 1), cx)? {
                residue = residue.derivative(v);
            }
        }
        let roots = Self::new(&residue, base, cx)?.roots;
        Ok(Self { roots, last_sign: Ordering::Equal, loses_degree: true, residue: Some(residue) })
    }
}

/// Whatever values the later variables have.
fn vanishes(f: &Poly, point: &Point, cx: &Context) -> Result<bool> {
    let Some(&last) = f.support().last().filter(|&&v| v >= point.len()) else { return Ok(point.sign(f, cx)?.is_eq()) };
    f.coefficients_in(last).values().map(|c| vanishes(c, point, cx)).process_results(|mut all| all.all(|is| is))
}

fn over_integers(mut image: Vec<Int>, f: &Poly, base: &Point, cx: &Context) -> Result<Vec<(Real, bool)>> {
    match &image[..] {
        [_] => return Ok(Vec::new()),
        [c, lead] => return Ok(vec![(Real::Rational(Rational::new(-c, lead.clone())), true)]),
        _ => integer::remove_content(&mut image),
    };
    let x = base.len();
    let residues = image.iter().map(|c| integer::residue(c, PRIME)).collect_vec();
    let is_squarefree =
        residues[image.len() - 1] != 0 && Univariate(&Words::new(PRIME)).is_squarefree(&residues, cx)?;
    let mut parts = Vec::new();
    if is_squarefree {
        parts.push((image, true));
    } else {
        for (g, e) in factor(&Defining::of_integers(f.ring(), x, image, false).f, cx)?.factors {
            parts.push((clear_denominators(g.to_dense(x, cx)?.iter()).0, e % 2 == 1));
        }
    }
    let mut roots = Vec::new();
    for (g, is_odd) in parts {
        let intervals = isolate(&g, cx)?;
        if !intervals.is_empty() {
            let defining = Defining::of_integers(f.ring(), x, g, !is_squarefree);
            roots.extend(intervals.into_iter().map(|interval| (Real::root(base, &defining, interval), is_odd)));
        }
    }
    Ok(roots)
}

/// The polynomial keeps its degree over the base. Its gcd with its derivative is sought only if a root seems multiple.
fn over_balls(f: Poly, base: &Point, cx: &Context) -> Result<Vec<(Real, bool)>> {
    let x = base.len();
    if f.degree_in(x) == 0 {
        return Ok(Vec::new());
    } else if base.is_rational_in(&f) {
        return over_integers(base.integer_image(&f, cx)?, &f, base, cx);
    }
    // Each is the gcd of the one before with its derivative, and has the roots of that one with one less for multiplicity.
    let mut gcds = vec![f.clone()];
    let mut precision = FIRST_PRECISION;
    let mut doubt = Some(Rational::from(Int::ZERO));
    let intervals = loop {
        if let Some(q) = doubt.take()
            && base.at(q.clone()).sign(&f, cx)?.is_eq()
        {
            return with_rational_root(f, q, base, cx);
        }
        let mut image = Some(base.image(&f, precision, cx)?);
        if let Some(repeated) = gcds.get(1) {
            image = quotient(image.unwrap_or_default(), &base.image(repeated, precision, cx)?, precision);
        }
        match image.map_or(Ok(Err(None)), |image| isolate_in_sleeve(&image, precision, cx))? {
            Ok(intervals) => break intervals,
            Err(end) => doubt = end.filter(|q| gcds.len() > 1 || q.numer().bit_len() <= SHORT),
        }
        while precision > FIRST_PRECISION && gcds[gcds.len() - 1].degree_in(x) > 0 {
            let last = &gcds[gcds.len() - 1];
            gcds.push(base.gcd(last, &last.derivative(x), cx)?);
        }
        precision *= 2;
    };
    gcds.retain(|g| g.degree_in(x) > 0);
    let polynomials: Vec<_> = gcds.into_iter().map(|g| Defining::new(g, x, cx)).try_collect()?;
    let mut roots = Vec::new();
    for interval in intervals {
        let mut simple_in = polynomials.len() - 1;
        while simple_in > 0 && !base.changes_sign(&polynomials[simple_in].f, &interval.ends(), cx)? {
            simple_in -= 1;
        }
        roots.push((Real::root(base, &polynomials[simple_in], interval), simple_in % 2 == 0));
    }
    Ok(roots)
}

/// Divides the root out, by Horner's rule. The remainders are zero over the base.
fn with_rational_root(mut f: Poly, q: Rational, base: &Point, cx: &Context) -> Result<Vec<(Real, bool)>> {
    let x = base.len();
    let divisor = [Scalar::from(-q.clone()), Scalar::ONE];
    let mut is_odd = false;
    while base.at(q.clone()).sign(&f, cx)?.is_eq() {
        let parts = f.split(x, cx)?.into_iter().map(|(m, part)| (m, Univariate(f.field()).div(&part, &divisor)));
        f = Poly::joined(f.ring(), x, parts).primitive();
        is_odd = !is_odd;
    }
    let mut roots = over_balls(f, base, cx)?;
    roots.push((Real::Rational(q), is_odd));
    Ok(roots)
}

/// Of two polynomials, of which the second divides the first. Nothing if the balls are too wide.
fn quotient(mut f: Vec<Ball>, divisor: &[Ball], precision: usize) -> Option<Vec<Ball>> {
    let (lead, rest) = divisor.split_last()?;
    for place in (rest.len()..f.len()).rev() {
        f[place] = f[place].div(lead, precision)?;
        for (k, c) in (place - rest.len()..).zip(rest) {
            f[k] = f[k].sub(&f[place].mul(c)).short(precision);
        }
    }
    Some(f.split_off(rest.len()))
}

/// The roots, or else a number at which the sign is in doubt, if that is the obstacle.
type Isolation = std::result::Result<Vec<RealRoot>, Option<Rational>>;

fn isolate_in_sleeve(f: &[Ball], precision: usize, cx: &Context) -> Result<Isolation> {
    if !f[0].excludes_zero() || !f[f.len() - 1].excludes_zero() {
        return Ok(Err(None));
    }
    let errors = f.iter().map(|c| c.radius.max(c.size() - precision as f64)).filter(|error| error.is_finite());
    let unit = errors.fold(f64::INFINITY, f64::min).floor() as i64;
    let mut roots = Vec::new();
    for is_mirrored in [false, true] {
        let bounds = f.iter().enumerate().map(|(e, c)| if is_mirrored && e % 2 == 1 { c.neg() } else { c.clone() });
        let (lower, upper): (Vec<_>, Vec<_>) = bounds.map(|c| c.real_bounds(unit).into()).unzip();
        if lower[f.len() - 1].signum() != upper[f.len() - 1].signum() {
            return Ok(Err(None));
        } else if most_changes(&signs(&[lower.clone(), upper.clone()])) == 0 {
            continue;
        }
        // Past the roots of both, they have the sign of the leading coefficient, and so has all between them.
        let bound = zassenhaus::root_bits(&lower).max(zassenhaus::root_bits(&upper));
        let [lower, upper] = [lower, upper].map(|side| bernstein::exact(&side, &Int::ZERO, bound, cx));
        let mut intervals = vec![([lower?, upper?], Int::ZERO, bound)];
        while let Some((sleeve, start, exponent)) = intervals.pop() {
            let signs = signs(&sleeve);
            if let Some(side) = [signs[0], signs[f.len() - 1]].iter().position(|sign| sign.is_none_or(Ordering::is_eq))
            {
                let [end, _] = RealRoot::new(start + side, exponent, true).ends();
                return Ok(Err(Some(if is_mirrored { -end } else { end }.reduced())));
            }
            match (most_changes(&signs), signs[0] == signs[f.len() - 1]) {
                (0, _) => {}
                (1, false) => {
                    roots.push(RealRoot::new(if is_mirrored { -start - 1u8 } else { start }, exponent, false))
                }
                _ if start.bit_len() > precision => return Ok(Err(None)),
                _ => {
                    let [lower, upper] = sleeve.map(|side| bernstein::halves(side, cx));
                    for (half, sleeve) in lower?.into_iter().zip(upper?).enumerate() {
                        intervals.push((sleeve.into(), (&start << 1) + half, exponent - 1));
                    }
                }
            }
        }
    }
    Ok(Ok(roots))
}

/// Of each coefficient, where its bounds agree.
fn signs([lower, upper]: &[Vec<Int>; 2]) -> Vec<Option<Ordering>> {
    let sign = |(low, high): (&Int, &Int)| Some(low.cmp(&Int::ZERO)).filter(|&sign| sign == high.cmp(&Int::ZERO));
    lower.iter().zip(upper).map(sign).collect()
}

/// Whatever the unknown signs are.
fn most_changes(signs: &[Option<Ordering>]) -> usize {
    let mut changes = 0;
    let mut last: Option<Ordering> = None;
    for &sign in signs.iter().filter(|sign| **sign != Some(Ordering::Equal)) {
        let sign = sign.or(last.map(Ordering::reverse));
        changes += usize::from(sign.is_none() || last.is_some_and(|last| Some(last) != sign));
        last = sign;
    }
    changes
}
