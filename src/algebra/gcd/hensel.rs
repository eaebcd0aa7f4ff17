//! Hensel lifting: from a factor of a polynomial's image in one variable to a factor of the polynomial.

use super::content;
use crate::algebra::field::Scalar;
use crate::algebra::field::dense::{Dense, Univariate};
use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::{Context, Result};
use rustc_hash::FxHashMap;

/// A power series in the other variables whose coefficients are polynomials in `x`, degree by degree.
pub type Series = Vec<FxHashMap<Monomial, Dense>>;

pub fn series(f: &Poly, x: usize, cx: &Context) -> Result<Series> {
    cx.afford(100.0 * f.degree() as f64, "degree")?;
    let mut series = Series::new();
    for (monomial, coefficient) in f.split(x, cx)? {
        let degree = monomial.degree() as usize;
        series.resize_with(series.len().max(degree + 1), FxHashMap::default);
        series[degree].insert(monomial, coefficient);
    }
    Ok(series)
}

/// Moves the point to the origin, in every variable but `x`.
fn centred(f: &Poly, x: usize, point: &[Scalar], cx: &Context) -> Result<Poly> {
    f.support().into_iter().filter(|&v| v != x && !point[v].is_zero()).try_fold(f.clone(), |f, v| {
        let shifted =
            |(m, part): (Monomial, Dense)| cx.check().map(|()| (m, Univariate(f.field()).shifted(&part, &point[v])));
        Ok(Poly::joined(f.ring(), v, f.split(v, cx)?.into_iter().map(shifted).collect::<Result<Vec<_>>>()?))
    })
}

/// The factor of `f`, without content in `x`, whose image at the point is the monic `image`. Its leading coefficient in
/// `x` must divide `lead`. There is none if the image has no such factor, or one that meets its cofactor.
pub fn lift_factor(
    f: &Poly,
    x: usize,
    point: &[Scalar],
    image: &[Scalar],
    lead: &Poly,
    cx: &Context,
) -> Result<Option<Poly>> {
    let ring = f.ring();
    let k = Univariate(f.field());
    let whole = f.image(x, point, cx)?;
    let cofactor = k.div(&whole, image);
    if whole.len() <= f.degree_in(x) as usize || cofactor.is_empty() || k.inverse_mod(&cofactor, image).is_none() {
        return Ok(None);
    }
    // With both leading coefficients imposed, the factors of `lead * f` are unique.
    let f = centred(f, x, point, cx)?;
    let lead = centred(lead, x, point, cx)?;
    let start = |image: &[Scalar], lead: &Poly| {
        let degree = image.len() - 1;
        let at_origin = lead.coefficient(ring.unit_monomial());
        let lower = Poly::from_dense(ring, x, k.scale(&k.monic(image)[..degree], &at_origin));
        series(&(&lead.mul(&ring.variable(x).pow(degree as u32, cx)?, cx)? + &lower), x, cx)
    };
    let mut g = start(image, &lead)?;
    let mut h = start(&cofactor, &f.lc_in(x))?;
    let product = series(&f.mul(&lead, cx)?, x, cx)?;
    if !lift(k, &product, [&mut g, &mut h], product.len() - 1, cx)? {
        return Ok(None);
    }
    let back: Vec<Scalar> = point.iter().map(|a| k.0.neg(a)).collect();
    let g = centred(&Poly::joined(ring, x, g.into_iter().flatten()), x, &back, cx)?;
    g.cancel(&content(&g, x, cx)?, cx).map(Some)
}

/// Corrects `g` and `h` below their leading terms in `x`, until `g * h` agrees with `f` in every degree that it has room
/// for. Their constant parts are coprime, and right. Gives up once their degrees add up to more than `most`.
pub fn lift(k: Univariate, f: &Series, [g, h]: [&mut Series; 2], most: usize, cx: &Context) -> Result<bool> {
    let [g0, h0] = [&g, &h].map(|factor| factor[0].values().next().cloned().unwrap_or_default());
    let Some(inverse) = k.inverse_mod(&h0, &g0) else { return Ok(false) };
    g.resize_with(f.len().max(g.len()), FxHashMap::default);
    h.resize_with(f.len().max(h.len()), FxHashMap::default);
    let top = |series: &Series| series.iter().rposition(|part| !part.is_empty()).unwrap_or(0);
    let mut exponents = Vec::new();
    for degree in 1..f.len() {
        cx.check()?;
        let mut excess: FxHashMap<Monomial, Dense> =
            f[degree].iter().map(|(m, c)| (m.clone(), k.sub(&[], c))).collect();
        for (m, a, others) in (0..=degree).flat_map(|i| g[i].iter().map(move |(m, a)| (m, a, degree - i))) {
            cx.check()?;
            for (n, b) in &h[others] {
                exponents.clear();
                exponents.extend(m.exponents().iter().zip(n.exponents()).map(|(d, e)| d + e));
                match excess.get_mut(&exponents[..]) {
                    Some(sum) => k.add_product(sum, a, b),
                    None => drop(excess.insert(Monomial::checked(&exponents)?, k.mul(a, b))),
                }
            }
        }
        for (m, excess) in excess.into_iter().filter(|(_, excess)| !excess.is_empty()) {
            cx.check()?;
            let of_g = k.mul_mod(&k.rem(&excess, &g0), &inverse, &g0);
            let of_h = k.div(&k.sub(&excess, &k.mul(&of_g, &h0)), &g0);
            for (factor, correction) in [(&mut *g, of_g), (&mut *h, of_h)].into_iter().filter(|(_, c)| !c.is_empty()) {
                let coefficient = factor[degree].entry(m.clone()).or_default();
                *coefficient = k.sub(coefficient, &correction);
            }
        }
        if top(g) + top(h) > most {
            return Ok(false);
        }
    }
    Ok(true)
}
