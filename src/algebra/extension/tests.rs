use super::{Presentation, carried, denominators, flattened, lcm, over_prime_field};
use crate::context::{Amount, Settings};
use crate::factor::factor;
use crate::field::{Rationals, prime_field};
use crate::gcd::resultant;
use crate::ideal::{Ideal, Operations};
use crate::poly::{Order, Poly};
use crate::solve::{Wanted, solve};
use crate::testing::{
    all_fields, cases, context, extension_fields, polys, ring, rings, wide_scalars, with_parameters, within,
};
use crate::textbook::{Unobserved, divide};
use crate::tower::CoefficientField;
use crate::{Context, Error, Interrupt, Result};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn an_element_is_the_quotient_of_its_parts(k in select(all_fields()), a in wide_scalars()) {
        let ring = ring(k.clone(), 0, Order::Lex);
        let a = a.within(&*k);
        let generators = k.generators().into_iter().map(|(_, generator)| ring.constant(generator)).collect_vec();
        let value = |f: Poly| f.evaluate(&ring, &generators, &context()).unwrap().as_constant().unwrap();
        let [numerator, denominator] = over_prime_field(&ring, &a).map(value);
        assert_eq!(k.div(&numerator, &denominator).as_ref(), Ok(&a));
        assert!(denominator.is_one() || denominators(&[ring.constant(a.clone())]) == [denominator.clone()]);
        if let Some(field) = Presentation::of(&*k) {
            assert_eq!(field.fraction(&a).map(|part| field.element(&part)), [numerator, denominator]);
        }
    }

    #[test]
    fn flattening_is_undone_by_giving_the_generators_their_values(
        ring in rings(extension_fields(), 2),
        f in polys(2, 4, 3),
        c in wide_scalars(),
    ) {
        let cx = context();
        let f = &f.within(&ring).scale(&c.within(ring.field())) + &ring.variable(0);
        let parts = flattened(&f, &cx).unwrap();
        let named = |name: &String| ring.field().generators().into_iter().find(|(other, _)| other == name).unwrap().1;
        let generators = parts[0].ring().variables()[2..].iter().map(|name| ring.constant(named(name)));
        let images = [ring.variable(0), ring.variable(1)].into_iter().chain(generators).collect_vec();
        let [numerator, denominator] = parts.map(|part| part.evaluate(&ring, &images, &cx).unwrap());
        assert_eq!(f.mul(&denominator, &cx).unwrap(), numerator);
    }

    #[test]
    fn an_element_is_carried_to_a_larger_field_and_back(k in select(extension_fields()), a in wide_scalars()) {
        let cx = context();
        let base = Presentation::of_parameters(&*k).map_or(k.clone(), |field| field.ring.shared_field().clone());
        let larger = ring(with_parameters(&base, &["c", "b", "a"]), 1, Order::Lex);
        let f = ring(k.clone(), 1, Order::Lex).constant(a.within(&*k));
        let there = carried(&f, &larger, &cx).unwrap().unwrap();
        assert_eq!(carried(&there, f.ring(), &cx), Ok(Some(f.clone())));
        let (_, new) = &larger.field().generators()[base.roots().len()];
        assert_eq!(carried(&(&there + &larger.constant(new.clone())), f.ring(), &cx), Ok(None));
    }
}

type Algorithm = fn(&Ideal, &Context) -> Result<Vec<Poly>>;

/// Each works on an ideal with two generators.
const ALGORITHMS: [Algorithm; 8] = [
    |ideal, cx| Ok(ideal.basis(cx)?.polys().to_vec()),
    |ideal, cx| Ok(vec![ideal.basis(cx)?.normal_form(&ideal.ring().variable(0).pow(3, cx)?, cx)?]),
    |ideal, cx| Ok(divide(&product(ideal, cx)?.derivative(0), ideal.generators(), &mut Unobserved, cx)?.quotients),
    |ideal, cx| Ok(factor(&product(ideal, cx)?, cx)?.factors.into_iter().map(|(g, _)| g).collect()),
    |ideal, cx| Ok(vec![lcm(&ideal.generators()[0], &product(ideal, cx)?, cx)?]),
    |ideal, cx| Ok(vec![resultant(&ideal.generators()[0], &ideal.generators()[1], 0, cx)?]),
    |ideal, cx| Ok(Operations::new(cx).quotient(&ideal.pow(2, cx)?, ideal)?.generators().to_vec()),
    |ideal, cx| {
        let solutions = solve(ideal, Wanted { digits: 1, is_real: false }, cx)?;
        let values = solutions
            .points
            .into_iter()
            .filter(|_| solutions.triangular.is_none())
            .flat_map(|point| point.coordinates)
            .flat_map(|c| c.in_field);
        let triangular = solutions.triangular.iter().flat_map(|triangular| triangular.basis.clone());
        Ok(values.map(|c| ideal.ring().constant(c)).chain(triangular).collect())
    },
];

fn fields_of_one_parameter() -> Vec<Arc<dyn CoefficientField>> {
    [Arc::new(Rationals), prime_field(&5.into())].map(|base| with_parameters(&base, &["a"])).into()
}

fn product(ideal: &Ideal, cx: &Context) -> Result<Poly> {
    ideal.generators()[0].mul(&ideal.generators()[1], cx)
}

/// A run whose budget is so many checks, since its clock gains a second at each.
fn with_checks(checks: u64) -> Context {
    let ticks = AtomicU64::new(0);
    let clock = Arc::new(move || Duration::from_secs(ticks.fetch_add(1, Relaxed)));
    let settings =
        Settings { seed: 1, threads: Amount::Given(1), memory: Amount::Given(1 << 30), ..Settings::default() };
    Context::new(settings, Interrupt::default(), clock).with_budget(Duration::from_secs(checks))
}

proptest! {
    #![proptest_config(cases(300))]

    /// A stop at any check, inside an operation of the field or between two, must neither panic nor hang.
    #[test]
    fn an_algorithm_that_is_cut_short_is_right_or_an_error(
        ring in rings(fields_of_one_parameter(), 2),
        system in vec(polys(2, 3, 2), 2),
        algorithm in 0..ALGORITHMS.len(),
        cut in any::<Index>(),
    ) {
        let generators = within(&ring, &system).iter().map(Poly::monic).collect_vec();
        let run = |ideal: &Ideal, cx: &Context| cx.guard(|| ALGORITHMS[algorithm](ideal, cx));
        let ample = with_checks(100_000);
        let expected = run(&Ideal::new(&ring, generators.clone()), &ample);
        prop_assume!(expected != Err(Error::OverBudget));
        let needed = ample.now().as_secs();
        // The last checks matter most, since no later one can notice what went wrong there.
        for checks in (1..5).map(|early| needed.saturating_sub(early)).chain([cut.index(needed as usize) as u64]) {
            let ideal = Ideal::new(&ring, generators.clone());
            let outcome = run(&ideal, &with_checks(checks));
            assert!(outcome == Err(Error::OverBudget) || outcome == expected);
            assert_eq!(run(&ideal, &context()), expected, "the ideal remembers nothing wrong");
        }
    }
}
