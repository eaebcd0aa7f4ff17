//! Each route, forced, against the textbook path.

use super::{NormalForms, Request, certificate, exact, methods, reduced_basis};
use crate::algebra::Context;
use crate::algebra::context::Settings;
use crate::algebra::field::{Rationals, Scalar, prime_field};
use crate::algebra::ideal::families;
use crate::algebra::modular::{Places, Primes};
use crate::algebra::poly::monomial_ideal::{is_zero_dimensional, standard_monomials};
use crate::algebra::poly::{Monomial, Order, Poly, Ring, Term};
use crate::algebra::testing::{Sampler, context, fields, ring};
use crate::algebra::textbook::{self, Algorithm, Selection, Unobserved};
use std::sync::Arc;

fn by_the_book(generators: &[Poly], cx: &Context) -> Vec<Poly> {
    let basis =
        textbook::buchberger(generators, Algorithm::GebauerMoeller, Selection::Sugar, &mut Unobserved, cx).unwrap();
    textbook::reduced(&basis, &mut Unobserved, cx).unwrap()
}

/// Returns whether FGLM applied.
fn check_every_route(ring: &Ring, generators: &[Poly], cx: &Context) -> bool {
    let generators = &textbook::without_zeros(generators);
    let (expected, graded) = (by_the_book(generators, cx), ring.with_order(Order::DegRevLex));
    let same = |route: &str, basis: Vec<Poly>| assert_eq!(basis, expected, "{route} on {generators:?}");
    same("exact", exact::reduced_basis(ring, generators, u64::MAX, cx).unwrap().unwrap());
    if !methods::applies_over(ring.field()) || generators.is_empty() {
        return false;
    }
    same("F4", methods::f4(ring, generators, false, cx).unwrap());
    let reordered: Vec<Poly> = generators.iter().map(|f| f.reordered(&graded)).collect();
    let start = methods::f4(&graded, &reordered, true, cx).unwrap();
    same("Hilbert-driven", methods::hilbert_driven(&start, ring, false, cx).unwrap());
    if ring.field().lifts_from_primes() {
        assert_eq!(certificate::degrevlex(&graded, &reordered, cx).unwrap(), start);
        assert!(certificate::same_ideal(&expected, &start, ring, cx).unwrap());
    }
    let leads: Vec<Monomial> = start.iter().map(|g| g.lm().clone()).collect();
    let applies = is_zero_dimensional(&leads, ring.arity()) && !leads[0].is_one();
    let standard = applies.then(|| standard_monomials(&leads, ring.arity(), 1000, cx).unwrap()).flatten();
    standard.map(|standard| same("FGLM", methods::fglm(&start, standard, ring, 0..ring.arity(), cx).unwrap())).is_some()
}

#[test]
fn every_route_agrees_with_the_textbook_on_random_systems() {
    let (mut sampler, cx) = (Sampler::new(8), context());
    let changes_of_order = (0..400).filter(|_| {
        let ring = sampler.ring(3);
        check_every_route(&ring, &sampler.system(&ring), &cx)
    });
    assert!(changes_of_order.count() > 40);
}

#[test]
fn large_matrices_agree_with_the_exact_route_on_any_number_of_threads() {
    for (field, threads) in fields().into_iter().take(8).zip([1, 3].into_iter().cycle()) {
        let (ring, cx) =
            (ring(field, 6, Order::DegRevLex), Context::new(Settings { seed: 2, threads, ..Settings::default() }));
        for ideal in [families::cyclic(&ring, 6, &cx).unwrap(), families::katsura(&ring, 5, &cx).unwrap()] {
            let expected = exact::reduced_basis(&ring, ideal.generators(), u64::MAX, &cx).unwrap().unwrap();
            assert_eq!(reduced_basis(&ring, ideal.generators(), Request::default(), &cx).unwrap().basis, expected);
        }
    }
}

#[test]
fn sampled_combinations_find_what_reducing_every_row_does() {
    for (p, threads) in [(2, 1), (3, 2), (32003, 3), (1 << 31, 1)] {
        let p = (p..).find(|&p: &u64| crate::algebra::integer::is_prime(&p.into())).unwrap();
        let (mut sampler, ring) = (Sampler::new(p), ring(prime_field(&p.into()), 9, Order::DegRevLex));
        let cx = Context::new(Settings { seed: 3, threads, ..Settings::default() });
        let quadrics: Vec<Poly> = (0..9).map(|_| sampler.poly(&ring, 150, 2)).collect();
        assert_eq!(
            methods::f4(&ring, &quadrics, false, &cx).unwrap(),
            methods::f4(&ring, &quadrics, true, &cx).unwrap()
        );
    }
}

fn poly(ring: &Ring, terms: &[(&Scalar, [u32; 3])]) -> Poly {
    Poly::from_terms(ring, terms.iter().map(|(c, e)| Term::new((*c).clone(), Monomial::new(e))).collect())
}

#[test]
fn unlucky_primes_are_outvoted() {
    let (ring, one) = (ring(Arc::new(Rationals), 3, Order::DegRevLex), &Scalar::ONE);
    let mut primes = Primes::for_kernels(&context());
    let drawn: Vec<u64> = (0..12).map(|_| primes.draw()).collect();
    // The first prime is learnt from and the second confirms. If both are unlucky, only their dividing a coefficient shows it.
    for unlucky in [&drawn[..1], &drawn[1..2], &drawn[2..5], &drawn[..]] {
        let product: num_bigint::BigInt = unlucky.iter().map(|&p| num_bigint::BigInt::from(p)).product();
        let (n, next) = (&Scalar::from(product.clone()), &Scalar::from(product + 1));
        let systems = [
            // A leading coefficient vanishes; a lower one does; two generators coincide; the ideal becomes the ring.
            [poly(&ring, &[(n, [2, 0, 0]), (one, [0, 1, 0])]), poly(&ring, &[(one, [1, 1, 0]), (one, [0, 0, 1])])],
            [poly(&ring, &[(one, [2, 0, 0]), (n, [0, 1, 0])]), poly(&ring, &[(one, [1, 1, 0]), (one, [0, 0, 1])])],
            [poly(&ring, &[(one, [2, 0, 0]), (one, [0, 1, 1])]), poly(&ring, &[(one, [2, 0, 0]), (next, [0, 1, 1])])],
            [
                poly(&ring, &[(one, [1, 0, 0]), (one, [0, 1, 0])]),
                poly(&ring, &[(one, [1, 0, 0]), (next, [0, 1, 0]), (one, [0; 3])]),
            ],
        ];
        for generators in systems.into_iter().take(if unlucky == drawn { 2 } else { 4 }) {
            assert_eq!(
                methods::f4(&ring, &generators, false, &context()).unwrap(),
                by_the_book(&generators, &context()),
                "{unlucky:?}"
            );
        }
    }
}

#[test]
fn exponents_may_outgrow_their_packing() {
    let (cx, one) = (context(), &Scalar::ONE);
    for (field, e) in itertools::iproduct!([prime_field(&101.into()), Arc::new(Rationals)], [12, 45, 200]) {
        let ring = ring(field, 3, Order::Lex);
        let generators =
            [poly(&ring, &[(one, [1, 0, 0]), (one, [0, e, 0])]), poly(&ring, &[(one, [0, 1, 0]), (one, [0, 0, e])])];
        let expected = by_the_book(&generators, &cx);
        assert_eq!(expected[0].degree(), u64::from(e * e));
        assert_eq!(methods::f4(&ring, &generators, false, &cx).unwrap(), expected);
        assert_eq!(exact::reduced_basis(&ring, &generators, u64::MAX, &cx).unwrap().unwrap(), expected);
        let cube = ring.variable(0).pow(3, &cx).unwrap();
        assert_eq!(NormalForms::new(&ring, &generators).of(&cube, &cx).unwrap().degree(), u64::from(3 * e * e));
    }
}

#[test]
fn normal_forms_are_the_textbook_remainders() {
    let (mut sampler, cx) = (Sampler::new(9), context());
    for _ in 0..100 {
        let ring = sampler.ring(3);
        let basis = by_the_book(&sampler.system(&ring), &cx);
        let mut normal_forms = NormalForms::new(&ring, &basis);
        for f in [(); 3].map(|()| sampler.poly(&ring, 6, 4)) {
            assert_eq!(
                normal_forms.of(&f, &cx).unwrap(),
                textbook::divide(&f, &basis, &mut Unobserved, &cx).unwrap().remainder
            );
        }
    }
}

#[test]
fn a_certificate_refuses_an_ideal_that_is_too_large() {
    let (ring, cx) = (ring(Arc::new(Rationals), 3, Order::DegRevLex), context());
    let (x, y) = (ring.variable(0), ring.variable(1));
    assert!(!certificate::same_ideal(&[ring.one()], std::slice::from_ref(&x), &ring, &cx).unwrap());
    assert!(!certificate::same_ideal(std::slice::from_ref(&x), &[x.clone(), y], &ring, &cx).unwrap());
}
