//! Factoring in several variables: factor an image in one, and lift the products of its factors that are images of true
//! factors.

use super::univariate;
use crate::algebra::extension::has_simple_roots;
use crate::algebra::field::dense::{Dense, Univariate};
use crate::algebra::field::{Scalar, finite};
use crate::algebra::gcd::{ATTEMPTS, hensel};
use crate::algebra::modular::{self, IntegerPoly, Integral, Luckier, Places, Primes, Problem, Vote, ring_modulo};
use crate::algebra::poly::{Order, Poly};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// Of so many points, that with the fewest factors is used.
const CANDIDATES: usize = 3;

/// The irreducible factors of a polynomial without content in `x` that is coprime to its derivative in `x`.
pub fn factors(f: &Poly, x: usize, cx: &Context) -> Result<Vec<Poly>> {
    if let Some(factors) = at_a_point(f, x, cx)? {
        return Ok(factors);
    }
    // Over a larger field, each factor splits into conjugates.
    let ring = f.ring();
    let size = f.field().size().unwrap_or_default();
    for degree in 2.. {
        let larger = ring.with_field(finite::extension(ring.shared_field(), degree, cx)?);
        let Some(split) = at_a_point(&f.reordered(&larger), x, cx)? else { continue };
        let mut split = split.iter().map(Poly::monic).collect_vec();
        let mut factors = Vec::new();
        while let Some(mut conjugate) = split.pop() {
            let mut product = conjugate.clone();
            loop {
                conjugate = conjugate.map_coefficients(|c| larger.field().pow(c, &size));
                let Some(place) = split.iter().position(|g| *g == conjugate) else { break };
                product = product.mul(&split.remove(place), cx)?;
            }
            factors.push(product.reordered(ring));
        }
        return Ok(factors);
    }
    unreachable!("a large field has a good point")
}

/// Nothing if the field seems to have no point where the image keeps its degree and is squarefree.
fn at_a_point(f: &Poly, x: usize, cx: &Context) -> Result<Option<Vec<Poly>>> {
    let ring = f.ring();
    let k = Univariate(f.field());
    let mut rng = cx.rng();
    let mut candidates: Vec<(Vec<Scalar>, Vec<Dense>)> = Vec::new();
    for attempt in (0..).take_while(|&attempt| attempt < ATTEMPTS || k.0.size().is_none()) {
        let point = (0..ring.arity()).map(|_| k.0.random(&mut rng, 6 + 2 * attempt)).collect_vec();
        let image = Poly::from_dense(ring, x, f.image(x, &point, cx)?);
        if image.degree_in(x) == f.degree_in(x) && has_simple_roots(&image, x, cx)? {
            candidates.push((point, univariate(ring, &image.to_dense(x, cx)?, cx)?));
        }
        if candidates.len() == CANDIDATES || candidates.last().is_some_and(|(_, images)| images.len() == 1) {
            break;
        }
    }
    let Some((point, images)) = candidates.into_iter().min_by_key(|(_, images)| images.len()) else { return Ok(None) };
    let traces = if k.0.size().is_some() && images.len() > 3 { traces(f, x, &point, &images, cx)? } else { Vec::new() };

    let mut rest = f.clone();
    let mut left = (0..images.len()).collect_vec();
    let mut factors = Vec::new();
    let mut size = 1;
    'sizes: while 2 * size <= left.len() {
        for subset in left.clone().into_iter().combinations(size) {
            cx.check()?;
            let trace = subset.iter().filter_map(|&i| traces.get(i)).fold(Vec::new(), |sum, trace| k.add(&sum, trace));
            if !trace.is_empty() {
                continue;
            }
            let image = subset.iter().fold(vec![Scalar::ONE], |product, &i| k.mul(&product, &images[i]));
            if let Some((g, cofactor)) = true_factor(&rest, x, &point, &image, cx)? {
                left.retain(|i| !subset.contains(i));
                factors.push(g);
                rest = cofactor;
                continue 'sizes;
            }
        }
        size += 1;
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// The factor with this image, and its cofactor. Over Q it is lifted modulo primes.
fn true_factor(f: &Poly, x: usize, point: &[Scalar], image: &[Scalar], cx: &Context) -> Result<Option<(Poly, Poly)>> {
    if !f.field().clears_to_integers() {
        let factor = hensel::lift_factor(f, x, point, image, &f.lc_in(x), cx)?;
        return factor.map(|g| f.cancel(&g, cx).map(|cofactor| (g, cofactor))).transpose();
    }
    let whole = &f.primitive();
    let image = Poly::from_dense(f.ring(), x, image.to_vec());
    let height = whole.coefficients().map(Scalar::bits).max().unwrap_or(0) as f64;
    let bits = 2.0 * height + whole.degree() as f64 * f.support().len() as f64 + 128.0;
    let problem = OverIntegers { whole, parts: [whole, &image].map(Integral::new), x, point, bits };
    modular::solve(&problem, &mut Primes::for_fields(cx), cx)
}

/// The factor of a primitive polynomial that has a given image at a point.
struct OverIntegers<'a> {
    whole: &'a Poly,
    /// That polynomial, and the image of the factor.
    parts: [Integral<'a>; 2],
    x: usize,
    point: &'a [Scalar],
    /// By Mignotte's bound, primes of so many bits in all show the factor if there is one.
    bits: f64,
}

impl Problem<IntegerPoly> for OverIntegers<'_> {
    type Answer = Option<(Poly, Poly)>;

    fn begin(&self, _: &mut impl Places<u64>, _: &Context) -> Result<Option<IntegerPoly>> {
        Ok(Some(IntegerPoly::leading_with(self.whole.ring(), &self.parts[0].coefficients()[0])))
    }

    fn image(&self, &p: &u64, known: &IntegerPoly, cx: &Context) -> Result<Vote<Poly, Self::Answer>> {
        // Reconstruction is not tried after every prime, so there is room beyond the bound.
        if known.bits() > 1.5 * self.bits {
            return Ok(Vote::Settles(None));
        }
        let x = self.x;
        let ring = ring_modulo(self.whole.ring(), p);
        let k = Univariate(ring.field());
        let [Some(f), Some(image)] = self.parts.each_ref().map(|f| f.modulo(p, &ring)) else {
            return Ok(Vote::Abstains);
        };
        let point = self.point.iter().map(|a| k.0.embed(a)).collect::<Result<Vec<_>>>()?;
        let there = f.image(x, &point, cx)?;
        if there.len() <= f.degree_in(x) as usize || !k.is_squarefree(&there, cx)? {
            return Ok(Vote::Abstains);
        }
        Ok(match hensel::lift_factor(&f, x, &point, &image.monic().to_dense(x, cx)?, &f.lc_in(x), cx)? {
            // At an unlucky prime the factor gains a content, and loses degree with it.
            Some(g) => known.vote(g.monic().scale(f.lc()), Luckier::Larger),
            None => Vote::Settles(None),
        })
    }

    fn confirm(&self, candidate: Poly, cx: &Context) -> Result<Option<Self::Answer>> {
        let g = candidate.primitive();
        Ok(self.whole.exact_div(&g, cx)?.map(|cofactor| Some((g, cofactor))))
    }
}

/// A quick test for products of the images. On a line through the point, each is lifted to a monic power series. For a
/// true factor the sum of the roots, times the leading coefficient of `f`, is a polynomial; these are the terms beyond.
fn traces(f: &Poly, x: usize, point: &[Scalar], images: &[Dense], cx: &Context) -> Result<Vec<Dense>> {
    const BEYOND: usize = 8;
    let k = Univariate(f.field());
    let mut rng = cx.rng();
    let plane = f.ring().with_variables(vec![String::new(); 2], Order::Lex);
    let on_line = |v: usize| match v == x {
        true => plane.variable(0),
        false => &plane.constant(point[v].clone()) + &plane.variable(1).scale(&k.0.random(&mut rng, 0)),
    };
    let f = f.evaluate(&plane, &(0..f.ring().arity()).map(on_line).collect_vec(), cx)?;
    let known = f.degree_in(1) as usize + 1;
    let lead = f.lc_in(0).to_dense(1, cx)?;
    let modulus = [vec![Scalar::ZERO; known + BEYOND], vec![Scalar::ONE]].concat();
    let inverse = Poly::from_dense(&plane, 1, k.inverse_mod(&lead, &modulus).unwrap_or_default());
    let mut monic = hensel::series(&f.mul(&inverse, cx)?, 0, cx)?;
    monic.resize_with(known + BEYOND, Default::default);
    let whole = monic[0].values().next().cloned().unwrap_or_default();
    let trace = |image: &Dense| {
        let [mut g, mut h] = [image.clone(), k.div(&whole, image)]
            .map(|start| vec![[(plane.unit_monomial().clone(), start)].into_iter().collect()]);
        hensel::lift(k, &monic, [&mut g, &mut h], usize::MAX, cx)?;
        let second = g
            .iter()
            .map(|part| part.values().next().and_then(|c| c.get(image.len() - 2)).cloned().unwrap_or(Scalar::ZERO));
        Ok(k.mul_mod(&second.collect_vec(), &lead, &modulus).into_iter().skip(known).collect())
    };
    images.iter().map(trace).collect()
}
