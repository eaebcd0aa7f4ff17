//! Signatures, families and traces, forced, against the textbook path.

use super::Problem;
use super::row::SparseRow;
use super::{Tally, family};
use crate::algebra::engine::kernel::{Kernel, LANES, Lanes, Medium, Small, Unsigned};
use crate::algebra::engine::{exact, methods};
use crate::algebra::field::{Rationals, prime_field};
use crate::algebra::ideal::families;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::testing::{cases, context, fields, polys, ring, within};
use crate::algebra::textbook::{self, Algorithm, Selection, Unobserved};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::sync::Arc;

fn by_the_book(generators: &[Poly]) -> Vec<Poly> {
    let cx = &context();
    let basis = textbook::buchberger(generators, Algorithm::GebauerMoeller, Selection::Sugar, &mut Unobserved, cx);
    textbook::reduced(&basis.unwrap(), &mut Unobserved, cx).unwrap()
}

fn with_signatures(ring: &Ring, generators: &[Poly], pays: fn(Tally) -> bool) -> Vec<Poly> {
    methods::f4_with_signatures(ring, generators, pays, &context()).unwrap()
}

proptest! {
    #![proptest_config(cases(200))]

    /// Short polynomials often fall in degree, and a common factor makes a sequence that is not regular.
    #[test]
    fn signatures_agree_with_the_textbook(
        field in select(fields()),
        system in vec(polys(4, 3, 3), 1..=6),
        factor in proptest::option::weighted(0.3, polys(4, 2, 1)),
    ) {
        let ring = ring(field, 4, Order::DegRevLex);
        let factor = factor.map_or(ring.one(), |factor| factor.within(&ring));
        let generators = within(&ring, &system).iter().map(|f| f.mul(&factor, &context()).unwrap()).collect_vec();
        let generators = textbook::without_zeros(&generators);
        prop_assume!(!generators.is_empty());
        let expected = by_the_book(&generators);
        prop_assert_eq!(&with_signatures(&ring, &generators, |_| true), &expected);
        prop_assert_eq!(&with_signatures(&ring, &generators, |tally| tally.elements < 3), &expected);
    }
}

#[test]
fn signatures_and_families_agree_with_the_exact_route_on_longer_runs() {
    let cx = &context();
    for field in
        [2, 7, 32003, (1u64 << 31) - 1].map(|p| prime_field(&p.into())).into_iter().chain([Arc::new(Rationals) as _])
    {
        let ring = ring(field, 6, Order::DegRevLex);
        for ideal in [families::cyclic(&ring, 5, cx).unwrap(), families::katsura(&ring, 5, cx).unwrap()] {
            let generators = &textbook::without_zeros(ideal.generators());
            let expected = exact::reduced_basis(&ring, generators, u64::MAX, cx).unwrap().unwrap();
            assert_eq!(with_signatures(&ring, generators, |_| true), expected);
            assert_eq!(methods::f4(&ring, generators, false, cx).unwrap(), expected);
        }
    }
}

/// At primes this small, some of the thousands of coefficients are sure to be zero by chance.
#[test]
fn a_trace_outlives_zeros_that_came_by_chance() {
    let cx = &context();
    let ring = &ring(Arc::new(Rationals), 7, Order::DegRevLex);
    let mut rng = fastrand::Rng::with_seed(1);
    let linear = (0..7).fold(ring.one(), |sum, v| &sum + &ring.variable(v));
    let generators = &vec![linear.pow(2, cx).unwrap(); 6];
    let problem = Problem {
        ring,
        generators,
        is_exhaustive: false,
        goal: super::Goal::Basis,
        homogenized: None,
        signatures: None,
    };
    let random = |f: &Poly| [1].into_iter().chain(f.monomials().skip(1).map(|_| rng.u32(1..1000))).collect_vec();
    let values = generators.iter().map(random).collect_vec();

    let (image, trace) = problem.learn(Medium::new(2003), values.clone(), cx).unwrap();
    assert!(image.values.iter().flatten().any(|&value| value == 0));
    let other = Medium::new((1 << 30) - 35);
    let replayed = trace.replay(other, values.clone(), &vec![true; image.values.len()], cx).unwrap();
    assert_eq!(replayed, Some(problem.solve(other, values, cx).unwrap().values));
}

fn blocks_agree_with_single_rows<K: Kernel>(kernel: K, [rows, width, lanes]: [usize; 3], seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let p = kernel.capped_prime();
    // Mostly p - 1, which drives every sum to the top of its range.
    let mut word = || K::Word::narrow(if rng.u8(..4) > 0 { p - 1 } else { rng.u64(..p) });
    let values = (0..rows).map(|_| (0..width).map(|_| word()).collect_vec()).collect_vec();
    let mut factor = |lane: usize| if lane < lanes { word() } else { K::Word::default() };
    let factors = (0..rows).map(|_| std::array::from_fn(&mut factor)).collect_vec();
    let columns = (0..width as u16).rev().collect_vec();
    let mut together = vec![Lanes::default(); width];
    let mut singly = together.clone();
    for _ in 0..2 {
        kernel.add_rows(&mut together, &columns, &values.iter().map(Vec::as_slice).collect_vec(), &factors);
        for (values, factors) in values.iter().zip(&factors) {
            for (&column, &value) in columns.iter().zip(values) {
                let sums = singly[usize::from(column)].0.iter_mut().zip(factors);
                sums.for_each(|(sum, &factor)| *sum = kernel.mul_add(*sum, value, factor));
            }
        }
    }
    let reduced = |sums: &[Lanes<K::Sum>]| sums.iter().map(|lanes| kernel.negated(lanes)).collect_vec();
    assert_eq!(reduced(&together), reduced(&singly), "p = {p}");
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn blocks_of_rows_agree_with_plain_arithmetic(rows in 0..40usize, width in 0..20usize, lanes in 0..=LANES, seed: u64) {
        for p in [2, 32749] {
            blocks_agree_with_single_rows(Small::new(p), [rows, width, lanes], seed);
        }
        for p in [32771, (1 << 30) - 35, (1 << 30) + 3, (1 << 31) - 1] {
            blocks_agree_with_single_rows(Medium::new(p), [rows, width, lanes], seed);
        }
    }

    #[test]
    fn the_tails_of_a_family_end_alike_and_keep_their_values(
        entries in vec((0..60usize, vec(0..12u16, 100)), 2..12),
    ) {
        let free = (0..100).rev().collect_vec();
        let sparse = |(first, dense): &(usize, Vec<u16>)| {
            let entries = free.iter().copied().zip(dense.iter().copied()).skip(*first);
            let (columns, values) = entries.filter(|&(_, value)| value != 0).unzip();
            SparseRow { columns, values }
        };
        let mut rows = entries.iter().map(sparse).collect_vec();
        let families = family::unite(&mut rows, 1, &free, 100, 4);
        for (row, before) in rows.iter().zip(entries.iter().map(sparse)) {
            prop_assert_eq!(row.columns[0], before.columns[0]);
            prop_assert_eq!(before.spread_over(&row.columns), Some(row.values.clone()));
        }
        for [(f, of_f), (g, of_g)] in rows.iter().zip(&families).array_combinations() {
            let [f, g] = [&f.columns[1..], &g.columns[1..]];
            prop_assert!(of_f.is_none() || of_f != of_g || f.ends_with(g) || g.ends_with(f));
        }
    }
}
