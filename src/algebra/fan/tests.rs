use super::cone::least_solution;
use super::*;
use crate::integer::Int;
use crate::testing::{cases, context, fields, orders, polys, rings, within};
use itertools::iproduct;
use proptest::collection::vec;
use proptest::prelude::*;

/// Computed afresh, with nothing remembered.
fn basis_under(order: Order, ideal: &Ideal, cx: &Context) -> Vec<Poly> {
    let ring = ideal.ring().with_order(order);
    let generators = ideal.generators().iter().map(|f| f.reordered(&ring)).collect();
    Ideal::new(&ring, generators).basis(cx).unwrap().polys().to_vec()
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn the_weights_of_each_cone_select_its_basis_and_no_order_selects_another(
        ring in rings(fields(), 3),
        system in vec(polys(3, 3, 3), 1..=2),
        weights in vec(vec(0..30i64, 3), 10),
        orders in vec(orders(3), 4),
    ) {
        let cx = context();
        let ideal = Ideal::new(&ring, within(&ring, &system));
        let regions = fan(&ideal, &cx).unwrap();
        for region in &regions {
            prop_assert!(region.weights.iter().all(|&w| w > 0));
            prop_assert_eq!(&region.basis, &basis_under(Order::Weights(region.weights.clone()), &ideal, &cx));
        }
        let known = regions.iter().map(|region| initial_ideal(&region.basis)).collect_vec();
        prop_assert!(known.iter().all_unique());
        for order in weights.into_iter().map(Order::Weights).chain(orders) {
            prop_assert!(known.contains(&initial_ideal(&basis_under(order.clone(), &ideal, &cx))), "{} is missing", order);
        }
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn the_simplex_method_finds_a_solution_that_no_small_one_beats(rows in vec(vec(-3..=3i64, 3), 0..6)) {
        let solves = |w: &[Int], unit: &Int| {
            w.iter().all(|w| w >= unit) && rows.iter().all(|a| a.iter().zip(w).map(|(&a, w)| a * w).sum::<Int>() >= *unit)
        };
        let small = iproduct!(1..8, 1..8, 1..8).filter(|&(a, b, c)| solves(&[a, b, c].map(Int::from), &Int::ONE));
        let least = small.map(|(a, b, c)| a + b + c).min();
        match least_solution(3, &rows, &context()).unwrap() {
            None => prop_assert_eq!(least, None),
            Some(point) => {
                prop_assert!(solves(&point.numerators, &point.denominator));
                prop_assert!(least.is_none_or(|least: i32| point.numerators.iter().sum::<Int>() <= least * &point.denominator));
            }
        }
    }
}
