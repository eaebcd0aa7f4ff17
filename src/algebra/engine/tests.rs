//! Each route, forced, against the textbook path.

use super::buchberger::{certificate, exact};
use super::monomials::packing::Packing;
use super::monomials::pairs::{Element, Pairs};
use super::monomials::table::Table;
use super::{NormalForms, Request, any_field, reduced_basis};
use crate::context::{Amount, Settings};
use crate::field::{Rationals, prime_field};
use crate::ideal::families;
use crate::integer::{self, Int};
use crate::modular::{Places, Primes};
use crate::poly::monomial_ideal::{is_zero_dimensional, standard_monomials};
use crate::poly::{Monomial, Order, Poly, Ring, Term};
use crate::testing::{boundary_primes, cases, context, fields, monomials, polys, ring, rings, systems, within};
use crate::textbook::{self, Algorithm, Selection, Unobserved};
use crate::tower::Scalar;
use crate::{Context, Interrupt};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

fn with_threads(threads: usize) -> Context {
    let settings = Settings { seed: 2, threads: Amount::Given(threads as u64), ..Settings::default() };
    Context::new(settings, Interrupt::default(), Arc::new(|| Duration::ZERO))
}

fn by_the_book(generators: &[Poly], cx: &Context) -> Vec<Poly> {
    let basis =
        textbook::buchberger(generators, Algorithm::GebauerMoeller, Selection::Sugar, &mut Unobserved, cx).unwrap();
    textbook::reduced(&basis, &mut Unobserved, cx).unwrap()
}

/// Returns whether FGLM applied.
fn check_every_route(ring: &Ring, generators: &[Poly], cx: &Context) -> bool {
    let generators = &textbook::without_zeros(generators);
    let expected = by_the_book(generators, cx);
    let graded = ring.with_order(Order::DegRevLex);
    let same = |route: &str, basis: Vec<Poly>| assert_eq!(basis, expected, "{route} on {generators:?}");
    same("exact", exact::reduced_basis(ring, generators, u64::MAX, cx).unwrap().unwrap());
    if !any_field::applies_over(ring.field()) || generators.is_empty() {
        return false;
    }
    same("F4", any_field::f4(ring, generators, false, cx).unwrap());
    let reordered: Vec<Poly> = generators.iter().map(|f| f.reordered(&graded)).collect();
    let start = any_field::f4(&graded, &reordered, true, cx).unwrap();
    same("Hilbert-driven", any_field::hilbert_driven(&start, ring, false, cx).unwrap());
    if ring.field().lifts_from_primes() {
        assert_eq!(certificate::degrevlex(&graded, &reordered, cx).unwrap(), start);
        assert!(certificate::same_ideal(&expected, &start, ring, cx).unwrap());
    }
    let leads: Vec<Monomial> = start.iter().map(|g| g.lm().clone()).collect();
    let applies = is_zero_dimensional(&leads, ring.arity()) && !leads[0].is_one();
    let standard = applies.then(|| standard_monomials(&leads, ring.arity(), 1000, cx).unwrap()).flatten();
    standard
        .map(|standard| same("FGLM", any_field::fglm(&start, standard, ring, 0..ring.arity(), cx).unwrap()))
        .is_some()
}

#[test]
fn every_route_agrees_with_the_textbook_on_random_systems() {
    let changes_of_order = Cell::new(0);
    let outcome = TestRunner::new(cases(400)).run(&(rings(fields(), 3), systems(3)), |(ring, system)| {
        let applied = check_every_route(&ring, &within(&ring, &system), &context());
        changes_of_order.set(changes_of_order.get() + usize::from(applied));
        Ok(())
    });
    outcome.unwrap();
    assert!(changes_of_order.get() > 40);
}

#[test]
fn every_route_agrees_with_the_textbook_on_each_side_of_every_word_boundary() {
    for p in boundary_primes() {
        let field = prime_field(&p);
        // Inverses fill every limb.
        let spread = |f: &Poly| {
            let term = |term: &Term| Term::new(field.inv(&term.coefficient), term.monomial.clone());
            Poly::from_terms(f.ring(), f.terms().iter().map(term).collect())
        };
        let count = if integer::bits(&p) < 300 { 6 } else { 1 };
        let outcome =
            TestRunner::new(cases(count)).run(&(rings(vec![field.clone()], 3), systems(3)), |(ring, system)| {
                check_every_route(&ring, &within(&ring, &system).iter().map(spread).collect_vec(), &context());
                Ok(())
            });
        outcome.unwrap();
        let ring = ring(field, 3, Order::Lex);
        let katsura = families::katsura(&ring, 2, &context()).unwrap();
        assert!(check_every_route(&ring, katsura.generators(), &context()) || integer::bits(&p) <= 2);
    }
}

#[test]
fn large_matrices_agree_with_the_exact_route_on_any_number_of_threads() {
    for (field, threads) in fields().into_iter().dedup_by(|a, b| a.name() == b.name()).zip([1, 3].into_iter().cycle()) {
        let ring = ring(field, 6, Order::DegRevLex);
        let cx = with_threads(threads);
        for ideal in [families::cyclic(&ring, 6, &cx).unwrap(), families::katsura(&ring, 5, &cx).unwrap()] {
            let expected = exact::reduced_basis(&ring, ideal.generators(), u64::MAX, &cx).unwrap().unwrap();
            assert_eq!(reduced_basis(&ring, ideal.generators(), Request::default(), &cx).unwrap().basis, expected);
        }
    }
}

proptest! {
    #![proptest_config(cases(8))]

    #[test]
    fn sampled_combinations_find_what_reducing_every_row_does(
        p in select(vec![2u64, 3, 32003, (1 << 31) - 1, (1 << 31) + 11]),
        threads in 1..=3usize,
        quadrics in vec(polys(7, 90, 2), 7).no_shrink(),
    ) {
        let cx = with_threads(threads);
        let ring = ring(prime_field(&p.into()), 7, Order::DegRevLex);
        let quadrics = within(&ring, &quadrics);
        prop_assert_eq!(any_field::f4(&ring, &quadrics, false, &cx).unwrap(), any_field::f4(&ring, &quadrics, true, &cx).unwrap());
    }
}

proptest! {
    #![proptest_config(cases(3))]

    /// Cubics that are sparse keep their signatures, and dense quadrics do not.
    #[test]
    fn the_basis_is_the_same_on_any_number_of_threads(
        p in select(vec![32003u64, (1 << 31) - 1]),
        quadrics in vec(polys(7, 90, 2), 7).no_shrink(),
        cubics in vec(polys(6, 4, 2), 6).no_shrink(),
    ) {
        let ring = ring(prime_field(&p.into()), 7, Order::DegRevLex);
        let lead = |v: usize| ring.variable(v).pow(2, &context()).unwrap().mul(&ring.variable(v + 1), &context()).unwrap();
        let smaller = crate::testing::ring(prime_field(&p.into()), 6, Order::DegRevLex);
        let cubics = within(&smaller, &cubics).iter().enumerate().map(|(v, f)| &lead(v) + &f.renamed(&ring, Some)).collect_vec();
        for (generators, pays) in [(within(&ring, &quadrics), (|_| false) as fn(_) -> _), (cubics, |_| true)] {
            let on = |threads| any_field::f4_with_signatures(&ring, &generators, pays, &with_threads(threads)).unwrap();
            prop_assert!([1, 2, 16].map(on).iter().all_equal());
        }
    }
}

/// The minors of order two of a generic matrix, whose steps split into many parts.
#[test]
fn steps_that_split_by_a_fine_grading_agree_with_the_exact_route() {
    let cx = context();
    for (field, order) in [(prime_field(&2.into()), Order::Lex), (Arc::new(Rationals) as _, Order::DegRevLex)] {
        let ring = ring(field, 25, order);
        let entry = |i: usize, j: usize| ring.variable(5 * i + j);
        let product = |f: Poly, g: Poly| f.mul(&g, &cx).unwrap();
        let twos = || (0..5).flat_map(|j| (0..j).map(move |i| (i, j)));
        let minor = |((i, k), (j, l))| &product(entry(i, j), entry(k, l)) - &product(entry(i, l), entry(k, j));
        let mut generators = twos().cartesian_product(twos().collect_vec()).map(minor).collect_vec();
        // These wait for the degree of the first pairs, and the second lowers it.
        generators.push(product(product(entry(0, 1), entry(1, 2)), entry(2, 0)));
        generators.push(&product(product(entry(3, 3), entry(3, 4)), entry(4, 3)) - &entry(0, 0));
        let expected = exact::reduced_basis(&ring, &generators, u64::MAX, &cx).unwrap().unwrap();
        assert_eq!(any_field::f4(&ring, &generators, false, &cx).unwrap(), expected);
    }
}

fn poly(ring: &Ring, terms: &[(&Scalar, [u32; 3])]) -> Poly {
    Poly::from_terms(ring, terms.iter().map(|(c, e)| Term::new((*c).clone(), Monomial::new(e))).collect())
}

#[test]
fn unlucky_primes_are_outvoted() {
    let ring = ring(Arc::new(Rationals), 3, Order::DegRevLex);
    let one = &Scalar::ONE;
    let mut primes = Primes::for_kernels(&context());
    let drawn: Vec<u64> = (0..12).map(|_| primes.draw()).collect();
    // The first prime is learnt from and the second confirms. If both are unlucky, only their dividing a coefficient shows it.
    for unlucky in [&drawn[..1], &drawn[1..2], &drawn[2..5], &drawn[..]] {
        let product: Int = unlucky.iter().map(|&p| Int::from(p)).product();
        let n = &Scalar::from(product.clone());
        let next = &Scalar::from(product + 1);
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
                any_field::f4(&ring, &generators, false, &context()).unwrap(),
                by_the_book(&generators, &context()),
                "{unlucky:?}"
            );
        }
    }
}

#[test]
fn exponents_may_outgrow_their_packing() {
    let cx = context();
    let one = &Scalar::ONE;
    for (field, e) in itertools::iproduct!([prime_field(&101.into()), Arc::new(Rationals)], [12, 45, 200]) {
        let ring = ring(field, 3, Order::Lex);
        let generators =
            [poly(&ring, &[(one, [1, 0, 0]), (one, [0, e, 0])]), poly(&ring, &[(one, [0, 1, 0]), (one, [0, 0, e])])];
        let expected = by_the_book(&generators, &cx);
        assert_eq!(expected[0].degree(), u64::from(e * e));
        assert_eq!(any_field::f4(&ring, &generators, false, &cx).unwrap(), expected);
        assert_eq!(exact::reduced_basis(&ring, &generators, u64::MAX, &cx).unwrap().unwrap(), expected);
        let cube = ring.variable(0).pow(3, &cx).unwrap();
        assert_eq!(NormalForms::new(&ring, &generators).of(&cube, &cx).unwrap().degree(), u64::from(3 * e * e));
    }
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn normal_forms_are_the_textbook_remainders(
        ring in rings(fields(), 3),
        system in systems(3),
        dividends in vec(polys(3, 6, 4), 3),
    ) {
        let cx = context();
        let basis = by_the_book(&within(&ring, &system), &cx);
        let mut normal_forms = NormalForms::remembering(&ring, &basis, 8);
        for f in within(&ring, &dividends) {
            let division = textbook::divide(&f, &basis, &mut Unobserved, &cx).unwrap();
            prop_assert_eq!(normal_forms.of(&f, &cx).unwrap(), division.remainder);
        }
    }

    #[test]
    fn adding_elements_together_gives_the_pairs_of_adding_them_one_by_one(
        leads in vec(monomials(4, 5), 1..20),
        together in 2..8usize,
    ) {
        let ring = ring(Arc::new(Rationals), 4, Order::DegRevLex);
        let mut table = Table::new(&Packing::fitting(&ring, &[]));
        let element = |lead: &Monomial| Element { lead: table.intern(lead.exponents()).unwrap(), ecart: 0 };
        let elements = leads.iter().map(element).collect_vec();
        let [one_by_one, in_groups] = [1, together].map(|size| {
            let mut pairs = Pairs::default();
            elements.chunks(size).for_each(|some| pairs.update(&mut table, some, &context()).unwrap());
            (pairs.queue.iter().map(|pair| (pair.i, pair.j)).collect_vec(), pairs.active().collect::<Vec<_>>())
        });
        prop_assert_eq!(one_by_one, in_groups);
    }
}

#[test]
fn a_certificate_refuses_an_ideal_that_is_too_large() {
    let cx = context();
    let ring = ring(Arc::new(Rationals), 3, Order::DegRevLex);
    let [x, y] = [0, 1].map(|v| ring.variable(v));
    assert!(!certificate::same_ideal(&[ring.one()], std::slice::from_ref(&x), &ring, &cx).unwrap());
    assert!(!certificate::same_ideal(std::slice::from_ref(&x), &[x.clone(), y], &ring, &cx).unwrap());
}
