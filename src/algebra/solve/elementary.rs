//! The exponential and the logarithm of a disc, along the real axis and along the imaginary one, where they are the sine,
//! the cosine and the angle of a point. Each gives nothing if the disc is too wide.

use super::ball::{Ball, known, log_sum};
use crate::context::lock;
use crate::integer::{self, Int};
use crate::{Context, Result};
use std::sync::Mutex;

/// The logarithm is found from one with an eighth of its bits, or below this many from that of `f64`.
const FEW_BITS: usize = 400;

/// The narrowest disc around π so far, and its precision.
static PI: Mutex<Option<(Ball, usize)>> = Mutex::new(None);

/// The centre is real or imaginary. With `f = cosh(z) - 1`, it is `1 + f ± √(f² + 2f)`, and twice `z` has `2f² + 4f`. So
/// all but the last steps are real.
pub fn exp(z: &Ball, precision: usize, cx: &Context) -> Result<Option<Ball>> {
    if z.radius > -2.0 {
        return Ok(None);
    } else if 2.0 * z.upper_bound() < -(precision as f64) {
        return Ok(Some(z.add(&Ball::integer(Int::ONE)).widened(2.0 * z.upper_bound())));
    }
    // Down to a size of 1, and then so far that the doublings balance the products of the series.
    let squarings = z.size().ceil().max(0.0) as usize;
    let doublings = (z.size().min(0.0) + 0.6 * (precision as f64).cbrt()).ceil().max(0.0) as usize;
    let working = precision + squarings + 2 * doublings + (-z.size()).clamp(0.0, precision as f64) as usize;
    let small = Ball { exponent: z.exponent - (squarings + doublings) as i64, ..z.centre() };
    let two = Ball::integer(2.into());
    let mut f = cosh_less_one(&small.square().short(working), working, cx)?;
    for _ in 0..doublings {
        cx.check()?;
        f = f.square().add(&f.mul(&two)).mul(&two).short(working);
    }
    let square = f.square().add(&f.mul(&two));
    let sinh = match z.im.is_zero() {
        true => known!(square.positive_root(2, working)),
        false => known!(square.neg().positive_root(2, working)).over_i().neg(),
    };
    let sinh = if integer::is_negative(&z.re) || integer::is_negative(&z.im) { sinh.neg() } else { sinh };
    let mut power = f.add(&sinh).add(&Ball::integer(Int::ONE));
    for _ in 0..squarings {
        cx.check()?;
        power = power.square().short(working);
    }
    // On a disc of radius r below 1/4, exp varies by less than r*(1 + r) times its value.
    Ok(Some(power.widened(log_sum(z.radius, 2.0 * z.radius) + power.upper_bound())))
}

/// The sum of `w^k/(2k)!` from k = 1, for `|w| <= 1`. By rectangular splitting (Smith), n terms take about 2√n long
/// products.
fn cosh_less_one(w: &Ball, precision: usize, cx: &Context) -> Result<Ball> {
    let divisor = |k: usize| (2 * k as u64 + 1) * (2 * k as u64 + 2);
    // The sizes of the terms, up to the first that is left out.
    let mut sizes = vec![0.0];
    while sizes[sizes.len() - 1] > w.upper_bound() - precision as f64 {
        sizes.push(sizes[sizes.len() - 1] + w.upper_bound() - (divisor(sizes.len() - 1) as f64).log2());
    }
    let count = sizes.len() - 1;
    let width = (count / 2).isqrt().max(1);
    let finest = (w.upper_bound() - precision as f64) as i64 - 16;
    let mut powers = vec![Ball::integer(Int::ONE), w.clone()];
    for e in 2..=width {
        powers.push(if e % 2 == 0 { powers[e / 2].square() } else { powers[e - 1].mul(w) }.rounded(finest));
    }
    let mut sum = Ball::exact(Int::ZERO, Int::ZERO, finest - sizes[count - 1 - (count - 1) % width] as i64);
    for k in (0..count).rev() {
        cx.check()?;
        // What is found for a late block is multiplied by a small number, and needs fewer bits.
        let unit = finest - sizes[k - k % width] as i64;
        sum = sum.over(&divisor(k).into(), 0);
        if k > 0 {
            sum = sum.add(&powers[k % width].rounded(unit));
        }
        if k > 0 && k % width == 0 {
            let unit = finest - sizes[k - width] as i64;
            sum = sum.mul(&powers[width].rounded(unit.max(finest))).rounded(unit);
        }
    }
    Ok(sum.widened(sizes[count] + 1.0))
}

/// Of a positive number, or of a point of the unit circle but -1. With a rough value w, it is `w + log(1 + δ)` for
/// `1 + δ = z/exp(w)`.
pub fn log(z: &Ball, is_on_circle: bool, precision: usize, cx: &Context) -> Result<Option<Ball>> {
    let is_off_the_cut = !integer::is_negative(&z.re) || z.over_i().sign_of_real_part().is_some();
    if !z.excludes_zero() || !is_off_the_cut {
        return Ok(None);
    }
    let (re, im, _) = z.roughly();
    let along = |size: Ball| if is_on_circle { size.over_i().neg() } else { size };
    let rough = along(if precision > FEW_BITS {
        let rough = known!(log(&z.short(precision / 8), is_on_circle, precision / 8, cx)?).short(precision / 8);
        if is_on_circle { rough.over_i() } else { rough }.real_part().centre()
    } else {
        let size = if is_on_circle { im.atan2(re) } else { z.size() * std::f64::consts::LN_2 };
        Ball::exact(Int::from((size * 2f64.powi(52)) as i128), Int::ZERO, -52)
    });
    let unit = -(precision as i64) - 16;
    let quotient = z.mul(&known!(exp(&rough.neg(), precision, cx)?));
    let delta = quotient.sub(&Ball::integer(Int::ONE)).rounded(unit);
    if delta.upper_bound() > -4.0 {
        return Ok(None);
    }
    let (mut sum, mut power) = (rough.add(&delta), delta.clone());
    for k in 2i64.. {
        power = power.mul(&delta.rounded(unit - power.upper_bound().max(unit as f64) as i64 - 8)).neg().rounded(unit);
        if power.upper_bound() < log_sum(delta.radius, unit as f64 + 8.0) {
            break;
        }
        sum = sum.add(&power.over(&k.into(), 0));
    }
    // The terms that are left out shrink by more than half each.
    Ok(Some(sum.widened(power.upper_bound() + 1.0)))
}

pub fn pi(precision: usize, cx: &Context) -> Result<Ball> {
    if let Some((disc, _)) = lock(&PI).as_ref().filter(|(_, known)| *known >= precision) {
        return Ok(disc.short(precision));
    }
    let (_, q, t) = chudnovsky(0..precision as u64 / 47 + 2, cx)?;
    let root = Ball::square_root(&Int::from(10005), precision + 8);
    let disc = root.mul(&Ball::integer(q * 426_880).short(precision)).div(&Ball::integer(t), precision);
    // The series alternates, and each term is below 2^-47 times the one before.
    let disc = disc.expect("the sum is not zero").widened(-(precision as f64) - 32.0);
    *lock(&PI) = Some((disc.clone(), precision));
    Ok(disc)
}

/// Binary splitting of the Chudnovskys' series for 1/π: the products of the numerators and of the denominators of the
/// ratios of these terms, and their sum times the second.
fn chudnovsky(terms: std::ops::Range<u64>, cx: &Context) -> Result<(Int, Int, Int)> {
    cx.check()?;
    let (k, middle) = (Int::from(terms.start), terms.start.midpoint(terms.end));
    if terms.end - terms.start > 1 {
        let ((p, q, t), (r, s, u)) = (chudnovsky(terms.start..middle, cx)?, chudnovsky(middle..terms.end, cx)?);
        return Ok((&p * r, q * &s, t * s + p * u));
    }
    let (p, q): (Int, Int) = match terms.start {
        0 => (Int::ONE, Int::ONE),
        _ => ((5 - 6 * &k) * (2 * &k - 1) * (6 * &k - 1), k.pow(3) * (640_320u64.pow(3) / 24)),
    };
    let t = &p * (13_591_409 + 545_140_134 * k);
    Ok((p, q, t))
}

/// `exp(i*x)` for a real `x`, from which whole turns are taken first if it is large.
pub fn on_circle(x: &Ball, precision: usize, cx: &Context) -> Result<Option<Ball>> {
    let mut x = x.real_part();
    if x.size() > 4.0 && x.radius < 0.0 {
        let working = precision + x.size() as usize;
        let turn = pi(working, cx)?.mul(&Ball::integer(2.into()));
        x = x.sub(&turn.mul(&known!(x.div(&turn, working)).rounded(0).centre()));
    }
    exp(&x.over_i().neg().short(precision), precision, cx)
}
