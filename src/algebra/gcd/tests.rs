use super::resultant::{by_minors, by_subresultants};
use super::{gcd, resultant};
use crate::algebra::context::Settings;
use crate::algebra::field::{Rationals, Scalar, prime_field};
use crate::algebra::modular::{Places, Primes};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::testing::{cases, context, fields, polys, ring, rings};
use crate::algebra::{Context, Error, Interrupt};
use itertools::Itertools;
use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

fn product(ring: &Ring, factors: impl IntoIterator<Item = Poly>) -> Poly {
    factors.into_iter().fold(ring.one(), |product, f| product.mul(&f, &context()).unwrap())
}

/// Products of some of the first primes that a fresh context draws.
fn unlucky_numbers(ring: &Ring) -> Vec<Poly> {
    let mut primes = Primes::for_fields(&context());
    let drawn = (0..8).map(|_| BigInt::from(primes.draw())).collect_vec();
    [0..1, 0..2, 1..2, 1..7, 0..8].map(|some| ring.constant(drawn[some].iter().product::<BigInt>().into())).into()
}

#[test]
fn a_gcd_is_found_past_unlucky_primes() {
    let ring = &ring(Arc::new(Rationals), 2, Order::DegRevLex);
    let [x, y] = [0, 1].map(|v| ring.variable(v));
    for n in unlucky_numbers(ring) {
        // Modulo those primes, the cofactors are equal.
        let cofactors = [&x + &y, &(&x + &y) + &n];
        let large = ring.constant((BigInt::from(3).pow(90)).into());
        let losing_its_lead = &product(ring, [n.clone(), x.clone()]) + &y;
        for common in [ring.one(), &x - &y, &(&x - &y) + &large, losing_its_lead] {
            let [a, b] = cofactors.clone().map(|cofactor| product(ring, [cofactor, common.clone()]));
            assert_eq!(gcd(&a, &b, &context()).unwrap(), common.monic());
        }
    }
}

#[test]
fn a_resultant_passes_over_primes_and_points_where_a_degree_drops() {
    let ring = &ring(Arc::new(Rationals), 2, Order::DegRevLex);
    let [x, y] = [0, 1].map(|v| ring.variable(v));
    let cube = |f: &Poly| f.pow(3, &context()).unwrap();
    for n in unlucky_numbers(ring) {
        let lead = product(ring, [n, y.clone(), &y - &ring.constant(Scalar::Small(2))]);
        let a = &product(ring, [lead, cube(&x), x.clone()]) + &cube(&(&x + &y));
        let b = &cube(&(&x - &ring.one())) + &y;
        assert_eq!(resultant(&a, &b, 0, &context()), by_subresultants(&a, &b, 0, &context()));
    }
}

#[test]
fn a_long_pseudo_division_by_single_terms_can_be_stopped() {
    let ticks = AtomicU64::new(0);
    let clock = Arc::new(move || Duration::from_secs(ticks.fetch_add(1, Relaxed)));
    let cx = Context::new(Settings::default(), Interrupt::default(), clock).with_budget(Duration::from_secs(1000));
    let ring = ring(prime_field(&7.into()), 1, Order::Lex);
    let x = ring.variable(0);
    let high = x.pow(2_000_000_000, &cx).unwrap();
    assert_eq!(resultant(&high, &(&x + &ring.one()), 0, &cx), Err(Error::OverBudget));
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots(
        ring in rings(fields(), 3),
        roots in vec(polys(3, 2, 1), 1..5),
        tail in polys(3, 6, 3),
        degree in 4..6u32,
    ) {
        let cx = context();
        let x = ring.variable(0);
        let roots = roots.iter().map(|f| f.within(&ring).renamed(&ring, |v| (v > 0).then_some(v))).collect_vec();
        let a = product(&ring, roots.iter().map(|root| &x - root));
        let b = &x.pow(degree, &cx).unwrap() + &tail.within(&ring);
        let expected = Ok(product(&ring, roots.into_iter().map(|root| b.substitute(&[(0, root)], &cx).unwrap())));
        prop_assert_eq!(&resultant(&a, &b, 0, &cx), &expected);
        prop_assert_eq!(&by_subresultants(&a, &b, 0, &cx), &expected);
        prop_assert_eq!(&by_minors(&a, &b, 0, &cx), &expected);
        prop_assert_eq!(by_minors(&b, &a, 0, &cx), by_subresultants(&b, &a, 0, &cx));
    }
}
