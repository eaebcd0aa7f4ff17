use super::{factor, irreducibles, zassenhaus};
use crate::algebra::extension::{gcd, lcm};
use crate::algebra::field::{Rationals, Scalar};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::testing::{PolySketch, all_fields, cases, context, fields, polys, ring, rings, within};
use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use std::sync::Arc;

fn product<'a>(one: Poly, factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
    factors.into_iter().fold(one, |product, f| product.mul(f, &context()).unwrap())
}

/// Irreducible because it is monic and linear in one variable.
#[derive(Clone, Debug)]
struct Irreducible {
    variable: usize,
    rest: PolySketch,
}

impl Irreducible {
    fn within(&self, ring: &Ring) -> Poly {
        &ring.variable(self.variable) + &self.rest.within(ring).renamed(ring, |v| (v != self.variable).then_some(v))
    }
}

fn irreducible(n: usize) -> impl Strategy<Value = Irreducible> {
    (0..n, polys(n, 4, 3)).prop_map(|(variable, rest)| Irreducible { variable, rest })
}

/// Eisenstein's criterion at 2 makes it irreducible. The coefficients ascend.
fn eisenstein() -> impl Strategy<Value = Vec<Int>> {
    (vec(any::<i64>(), 1..7), 0..1000i32).prop_map(|(lower, lead)| {
        let mut f = lower.into_iter().map(|c| Int::from(c) * 2).chain([Int::from(2 * lead + 1)]).collect_vec();
        f[0] = &f[0] * 2 + 2;
        integer::remove_content(&mut f);
        f
    })
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn products_of_known_irreducibles_factor_back_over_every_field(
        (ring, given) in (1..=3usize).prop_flat_map(|n| (rings(all_fields(), n), vec(irreducible(n), 3))),
        repeats_one: bool,
    ) {
        let mut given = given.iter().map(|g| g.within(&ring).monic()).collect_vec();
        given.extend(repeats_one.then(|| given[0].clone()));
        let found = factor(&product(ring.one(), &given), &context()).unwrap();
        let found = found.factors.iter().flat_map(|(g, e)| vec![g.monic(); *e as usize]).collect_vec();
        let count = |all: &[Poly], g: &Poly| all.iter().filter(|h| *h == g).count();
        prop_assert_eq!(found.len(), given.len());
        prop_assert!(given.iter().all(|g| count(&given, g) == count(&found, g)));
    }

    #[test]
    fn the_factors_of_a_product_are_those_of_its_parts(
        (ring, parts) in (1..=4usize).prop_flat_map(|n| (rings(fields(), n), vec(polys(n, 5, 5), 3))),
    ) {
        let cx = context();
        let parts = within(&ring, &parts);
        let whole = product(ring.one(), &parts);
        let found = factor(&whole, &cx).unwrap();
        let all = found.factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e as usize));
        prop_assert_eq!(&product(ring.constant(found.unit.clone()), all), &whole);
        for g in parts.iter().filter(|_| !whole.is_zero()).flat_map(|part| irreducibles(part, &cx).unwrap()) {
            prop_assert!(found.factors.iter().any(|(h, _)| *h == g));
        }
    }

    #[test]
    fn integer_factors_are_found_up_to_any_degree(given in vec(eisenstein(), 1..7), most in 1..9usize) {
        let cx = context();
        let ring = ring(Arc::new(Rationals), 1, Order::Lex);
        let given = given.into_iter().unique().collect_vec();
        let polys = given.iter().map(|g| Poly::from_dense(&ring, 0, g.iter().map(Scalar::from).collect())).collect_vec();
        let whole = product(ring.one(), &polys).to_dense(0, &cx).unwrap();
        let whole = whole.iter().map(|c| integer::from_big(c.rational().numer())).collect_vec();
        for most in [most, usize::MAX] {
            let found = zassenhaus::factors_up_to(&whole, most, &cx).unwrap().into_iter().sorted().collect_vec();
            prop_assert_eq!(found, given.iter().filter(|g| g.len() - 1 <= most).cloned().sorted().collect_vec());
        }
    }

    #[test]
    fn the_gcd_of_products_is_their_common_part(
        (ring, tail, a, multiplier) in (1..=4usize)
            .prop_flat_map(|n| (rings(all_fields(), n), polys(n, 4, 3), irreducible(n), polys(n, 3, 2))),
    ) {
        let cx = context();
        let common = &ring.variable(0).pow(4, &cx).unwrap() + &tail.within(&ring);
        let a = a.within(&ring);
        let b = &product(multiplier.within(&ring), [&a]) + &ring.one();
        let [f, g] = [&a, &b].map(|cofactor| product(common.clone(), [cofactor]));
        prop_assert_eq!(gcd(&f, &g, &cx).unwrap(), common.monic());
        prop_assert_eq!(lcm(&f, &g, &cx).unwrap(), product(f, [&b]).monic());
    }
}

#[test]
fn any_number_of_primes_may_be_bad() {
    let primes = std::iter::successors(Some(2), |&p| Some(zassenhaus::later_prime(p)));
    let lead: Int = primes.take(300).map(Int::from).product();
    let f = [Int::NEG_ONE, Int::ZERO, &lead * &lead];
    let found = zassenhaus::factors_up_to(&f, 1, &context()).unwrap().into_iter().sorted().collect_vec();
    assert_eq!(found, [[Int::NEG_ONE, lead.clone()], [Int::ONE, lead]]);
}

#[test]
fn cyclotomic_polynomials_are_counted_by_divisors() {
    let cx = context();
    let ring = ring(Arc::new(Rationals), 1, Order::Lex);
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
