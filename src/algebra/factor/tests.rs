use super::{factor, irreducibles};
use crate::algebra::extension::{gcd, lcm};
use crate::algebra::field::{Rationals, Scalar};
use crate::algebra::poly::{Order, Poly};
use crate::algebra::testing::{Sampler, context, extension_fields, fields, ring};
use itertools::Itertools;
use std::sync::Arc;

fn product<'a>(one: Poly, factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
    factors.into_iter().fold(one, |product, f| product.mul(f, &context()).unwrap())
}

/// Irreducible because it is monic and linear in one variable, which differs from one to the next.
fn irreducible(sampler: &mut Sampler, ring: &crate::algebra::poly::Ring) -> Poly {
    let x = sampler.0.usize(..ring.arity());
    &ring.variable(x) + &sampler.poly(ring, 4, 3).renamed(ring, |v| Some(v).filter(|&v| v != x))
}

#[test]
fn products_of_known_irreducibles_factor_back_over_every_field() {
    let (mut sampler, cx) = (Sampler::new(4), context());
    for (field, round) in itertools::iproduct!(fields().into_iter().chain(extension_fields()), 0..6) {
        let n = 1 + round % 3;
        let ring = ring(field, n, sampler.order(n));
        let mut given = (0..3).map(|_| irreducible(&mut sampler, &ring).monic()).collect_vec();
        given.extend(given.first().cloned().filter(|_| round > 2));
        let found = factor(&product(ring.one(), &given), &cx).unwrap();
        let found = found.factors.iter().flat_map(|(g, e)| vec![g.monic(); *e as usize]).collect_vec();
        let count = |all: &[Poly], g: &Poly| all.iter().filter(|h| *h == g).count();
        assert!(found.len() == given.len() && given.iter().all(|g| count(&given, g) == count(&found, g)), "{given:?}");
    }
}

#[test]
fn the_factors_of_a_product_are_those_of_its_parts() {
    let (mut sampler, cx) = (Sampler::new(5), context());
    for round in 0..150 {
        let ring = sampler.ring(1 + round % 4);
        let parts = [(); 3].map(|()| sampler.poly(&ring, 5, 5));
        let whole = product(ring.one(), &parts);
        let found = factor(&whole, &cx).unwrap();
        let all = found.factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e as usize));
        assert_eq!(product(ring.constant(found.unit.clone()), all), whole);
        for g in parts.iter().filter(|_| !whole.is_zero()).flat_map(|part| irreducibles(part, &cx).unwrap()) {
            assert!(found.factors.iter().any(|(h, _)| *h == g), "{parts:?}");
        }
    }
}

#[test]
fn cyclotomic_polynomials_are_counted_by_divisors() {
    let (ring, cx) = (ring(Arc::new(Rationals), 1, Order::Lex), context());
    for n in [1, 2, 12, 36, 105, 240] {
        let f = &ring.variable(0).pow(n, &cx).unwrap() - &ring.one();
        assert_eq!(irreducibles(&f, &cx).unwrap().len(), (1..=n).filter(|d| n % d == 0).count());
    }
    // Swinnerton-Dyer's polynomial for 2, 3 and 5 splits modulo every prime.
    let f = Poly::from_dense(&ring, 0, [576, 0, -960, 0, 352, 0, -40, 0, 1].map(Scalar::Small).into());
    let shifts = (0..4)
        .map(|by| f.substitute(&[(0, &ring.variable(0) + &ring.constant(Scalar::Small(by)))], &cx).unwrap())
        .collect_vec();
    assert_eq!(irreducibles(&product(ring.one(), &shifts), &cx).unwrap(), shifts);
}

#[test]
fn the_gcd_of_products_is_their_common_part() {
    let (mut sampler, cx) = (Sampler::new(6), context());
    for (field, round) in itertools::iproduct!(fields().into_iter().chain(extension_fields()), 0..8) {
        let n = 1 + round % 4;
        let ring = ring(field, n, sampler.order(n));
        let (common, a) =
            (&sampler.poly(&ring, 4, 3) + &ring.variable(0).pow(4, &cx).unwrap(), irreducible(&mut sampler, &ring));
        let b = &product(sampler.poly(&ring, 3, 2), [&a]) + &ring.one();
        let [f, g] = [&a, &b].map(|cofactor| product(common.clone(), [cofactor]));
        assert_eq!(gcd(&f, &g, &cx).unwrap(), common.monic(), "{f:?} {g:?}");
        assert_eq!(lcm(&f, &g, &cx).unwrap(), product(f, [&b]).monic());
    }
}
