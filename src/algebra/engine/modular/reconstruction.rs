//! Rational reconstruction by the maximal quotient: a fraction that is much smaller than the modulus shows itself as a
//! huge quotient in Euclid's algorithm, however its size is shared between numerator and denominator.

use crate::algebra::integer::{self, BitTest, Int};
use crate::algebra::{Context, Result};

/// A quotient of this many bits is taken for no accident.
pub const MARGIN: usize = 32;

/// The first small fraction that is congruent to `residue` and `is_confirmed`, as its numerator and positive denominator.
pub fn reconstruct(
    residue: &Int,
    modulus: &Int,
    is_confirmed: impl Fn(&Int, &Int) -> bool,
    cx: &Context,
) -> Result<Option<(Int, Int)>> {
    if residue.is_zero() {
        return Ok(Some((Int::ZERO, Int::ONE)).filter(|(n, d)| is_confirmed(n, d)));
    }
    // r ≡ t * residue holds for both pairs throughout.
    let mut r = (modulus.clone(), if integer::is_negative(residue) { residue + modulus } else { residue.clone() });
    let mut t = (Int::ZERO, Int::ONE);
    while !r.1.is_zero() {
        cx.check()?;
        if let Some([a, b, c, d]) = small_quotients(&r.0, &r.1) {
            let advance = |(x, y): &(Int, Int)| (x * a + y * b, x * c + y * d);
            (r, t) = (advance(&r), advance(&t));
            continue;
        }
        let quotient = &r.0 / &r.1;
        if quotient.bit_len() > MARGIN {
            let (n, d) = if integer::is_negative(&t.1) { (-&r.1, -&t.1) } else { (r.1.clone(), t.1.clone()) };
            if is_confirmed(&n, &d) {
                return Ok(Some((n, d)));
            }
        }
        let advance = |(x, y): (Int, Int)| (y.clone(), x - &quotient * y);
        (r, t) = (advance(r), advance(t));
    }
    Ok(None)
}

/// Lehmer's trick: the matrix of as many steps as the leading words decide, stopping before any large quotient.
fn small_quotients(x: &Int, y: &Int) -> Option<[i64; 4]> {
    let shift = x.bit_len().saturating_sub(62);
    let (mut x, mut y) = (i64::try_from(x >> shift).ok()?, i64::try_from(y >> shift).ok()?);
    let [mut a, mut b, mut c, mut d] = [1i64, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let q = (x + a) / (y + c);
        if q != (x + b) / (y + d) || q >> (MARGIN - 1) != 0 {
            break;
        }
        ([a, b, c, d], x, y) = ([c, d, a - q * c, b - q * d], y, x - q * y);
    }
    (b != 0).then_some([a, b, c, d])
}
