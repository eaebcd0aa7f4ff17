//! A few roots that are very close together, which halving would part only a bit at a time.
//!
//! By Rolle's theorem, a polynomial has at most one root between two of its derivative. Near a cluster of `k` roots the k-th
//! derivative has none. So the roots of each derivative are found from those of the next, and those narrow quadratically.

use super::ball::{Ball, derivative};
use super::real_roots::{RealRoot, value};
use crate::factor::zassenhaus::is_surely_squarefree;
use crate::integer::{self, Int};
use crate::{Context, Result};
use itertools::Itertools;
use std::cmp::Ordering;

/// Those between `start * 2^exponent` and `(start + 1) * 2^exponent`, ascending. Nothing unless derivative `k` is seen to
/// have no root there, and the others have only simple ones.
pub fn roots(f: &[Int], start: &Int, exponent: i64, k: usize, cx: &Context) -> Result<Option<Vec<RealRoot>>> {
    let derivatives = std::iter::successors(Some(f.to_vec()), |g| Some(derivative(g))).take(k + 1).collect_vec();
    let whole = Ball::exact((start << 1) + 1u8, Int::ZERO, exponent - 1).widened((exponent - 1) as f64);
    if !whole.value_of(&derivatives[k], 128 + integer::bits(start)).excludes_zero() {
        return Ok(None);
    }
    let mut roots: Vec<RealRoot> = Vec::new();
    for (order, [g, slope]) in derivatives.array_windows().enumerate().rev() {
        if order > 0 && !roots.is_empty() && !is_surely_squarefree(g, cx)? {
            return Ok(None);
        }
        for turn in &mut roots {
            let mut bits = 64;
            while !turn.ball(slope, bits, cx)?.value_of(g, 2 * bits).excludes_zero() {
                bits += bits / 2;
            }
        }
        // From one of these to the next but one, `g` is monotonic.
        let unit = roots.iter().map(|turn| turn.exponent).fold(exponent, i64::min);
        let in_units = |n: Int, exponent: i64| n << (exponent - unit) as usize;
        let around =
            |turn: &RealRoot| [0, u8::from(!turn.is_exact)].map(|more| in_units(&turn.start + more, turn.exponent));
        let [first, last] = [start.clone(), start + 1u8].map(|end| in_units(end, exponent));
        let ends = [first].into_iter().chain(roots.iter().flat_map(around)).chain([last]).collect_vec();
        roots = ends.as_chunks().0.iter().flat_map(|ends| between(g, ends, unit, cx).transpose()).try_collect()?;
    }
    Ok(Some(roots))
}

/// The root, if there is one, between two multiples of `2^unit` where `g` is monotonic.
fn between(g: &[Int], [first, last]: &[Int; 2], unit: i64, cx: &Context) -> Result<Option<RealRoot>> {
    let mut loss = 64;
    let mut sign = |x: &Int| {
        value(g, &Ball::exact(x.clone(), Int::ZERO, unit), [0, 4], &mut loss, cx).map(|y| y.re.cmp(&Int::ZERO))
    };
    let low_sign = sign(first)?;
    if low_sign == Ordering::Equal || sign(last)? != low_sign.reverse() {
        return Ok(None);
    }
    let [mut low, mut high] = [first.clone(), last.clone()];
    loop {
        let width = integer::bits(&(&high - &low)) - 1;
        if &high - &low == Int::ONE << width && (&low >> width) << width == low {
            return Ok(Some(RealRoot::new(low >> width, unit + width as i64, false)));
        }
        // It may be extremely near an end, so the logarithm of its distance from there is halved first.
        let [below, above] = [&low - first, last - &high].map(|distance| integer::bits(&distance));
        let middle = if below.min(above) + 4 >= width || below.max(above) == 0 {
            let multiple = |shift: usize| ((&high - 1u8) >> shift) << shift;
            (0..=width + 1).rev().map(multiple).find(|middle| *middle > low).expect("the ends are not neighbours")
        } else if below < above {
            &low + (Int::ONE << ((below + width) / 2))
        } else {
            &high - (Int::ONE << ((above + width) / 2))
        };
        match sign(&middle)? {
            Ordering::Equal => return Ok(Some(RealRoot::new(middle, unit, true))),
            found if found == low_sign => low = middle,
            _ => high = middle,
        }
    }
}
