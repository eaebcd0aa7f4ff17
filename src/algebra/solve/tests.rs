use super::{Wanted, solve};
use crate::algebra::field::{Rationals, Scalar};
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::{Order, Poly};
use crate::algebra::testing::{Sampler, context, ring};
use itertools::Itertools;
use num_traits::ToPrimitive;
use std::sync::Arc;

const ALL: Wanted = Wanted { digits: 15, is_real: false };

#[test]
fn known_points_come_back_with_their_multiplicities_in_any_coordinates() {
    let (mut sampler, cx) = (Sampler::new(13), context());
    for round in 0..80 {
        let ring = sampler.ring(3);
        let (k, x) = (ring.field(), |v| ring.variable(v));
        let places = (0..4).map(|_| [(); 3].map(|()| sampler.scalar(k))).collect_vec();
        let places =
            places.iter().enumerate().filter(|(i, place)| !places[..*i].contains(place)).map(|(_, place)| place);
        let shear = if round % 2 == 0 { Scalar::ZERO } else { sampler.scalar(k) };
        let (mut ideal, mut expected) = (Ideal::new(&ring, vec![ring.one()]), Vec::new());
        for place in places {
            let powers = [(); 3].map(|()| sampler.0.choice([1, 1, 2]).unwrap());
            let new = [&x(0) + &x(1).scale(&shear), &x(1) + &x(2).scale(&shear), x(2)];
            let generators = (0..3).map(|v| (&new[v] - &ring.constant(place[v].clone())).pow(powers[v], &cx).unwrap());
            ideal = Operations::new(&cx).intersect(&ideal, &Ideal::new(&ring, generators.collect())).unwrap();
            let y = k.sub(&place[1], &k.mul(&shear, &place[2]));
            expected.push((
                vec![k.sub(&place[0], &k.mul(&shear, &y)), y, place[2].clone()],
                powers.iter().product::<u32>() as usize,
            ));
        }
        let points = solve(&ideal, ALL, &cx).unwrap().points;
        let found = points.iter().map(|p| {
            (p.coordinates.iter().map(|c| c.in_field.clone().unwrap()).collect_vec(), p.multiplicity.unwrap())
        });
        let found = found.collect_vec();
        assert!(
            found.len() == expected.len() && expected.iter().all(|point| found.contains(point)),
            "{expected:?} {found:?}"
        );
        assert!(
            found
                .iter()
                .map(|(place, _)| place.iter().map(|c| k.representative(c).rational().into_owned()).collect_vec())
                .is_sorted()
        );
    }
}

#[test]
fn points_of_random_systems_satisfy_them_and_add_up_to_the_degree() {
    let (mut sampler, cx, mut solved) = (Sampler::new(14), context(), 0);
    for round in 0..150 {
        let ring = ring(Arc::new(Rationals), 1 + round % 3, Order::DegRevLex);
        let degree = [20, 5, 3][round % 3];
        let ideal = Ideal::new(&ring, (0..ring.arity()).map(|_| sampler.poly(&ring, 5, degree)).collect());
        if ideal.dimension(&cx).unwrap() != Some(0) {
            continue;
        }
        let points = solve(&ideal, ALL, &cx).unwrap().points;
        assert_eq!(
            ideal.degree(&cx).unwrap(),
            points.iter().map(|point| point.multiplicity.unwrap()).sum::<usize>().into()
        );
        assert_eq!(ideal.radical(&cx).unwrap().unwrap().degree(&cx).unwrap(), points.len().into());
        let real = solve(&ideal, Wanted { is_real: true, ..ALL }, &cx).unwrap().points;
        assert!(real.iter().eq(points.iter().take_while(|point| point.is_real == Some(true))));
        for (point, f) in itertools::iproduct!(&points, ideal.generators()) {
            let float = |q: &Scalar| q.rational().to_f64().unwrap();
            let polar = |v: usize| {
                let [re, im] = point.coordinates[v].decimals.clone().unwrap().map(|part| float(&part.value()));
                (re.hypot(im), im.atan2(re))
            };
            let terms = f.terms().iter().map(|t| {
                t.monomial.powers().fold((float(&t.coefficient), 0.0), |(r, angle), (v, e)| {
                    (r * polar(v).0.powi(e as i32), angle + polar(v).1 * f64::from(e))
                })
            });
            let (re, im, size) = terms.fold((0.0, 0.0, 0.0), |(re, im, size), (r, angle): (f64, f64)| {
                (re + r * angle.cos(), im + r * angle.sin(), size + r.abs())
            });
            assert!(f64::hypot(re, im) <= 1e-11 * size, "{f:?} at {point:?}");
        }
        solved += 1;
    }
    assert!(solved > 80);
}

#[test]
fn pieces_and_points_make_up_the_solutions() {
    let (mut sampler, cx) = (Sampler::new(15), context());
    let mut operations = Operations::new(&cx);
    for _ in 0..40 {
        let ring = ring(
            crate::algebra::field::prime_field(&[0x7fff_ffff, 32003][sampler.0.usize(..2)].into()),
            3,
            Order::DegRevLex,
        );
        let product = |sampler: &mut Sampler| sampler.poly(&ring, 2, 2).mul(&sampler.poly(&ring, 2, 1), &cx).unwrap();
        let ideal = Ideal::new(&ring, vec![product(&mut sampler), product(&mut sampler)]);
        let pieces = solve(&ideal, ALL, &cx).unwrap().pieces;
        let all = pieces
            .iter()
            .fold(Ideal::new(&ring, vec![ring.one()]), |all, piece| operations.intersect(&all, &piece.ideal).unwrap());
        assert!(all.contains_ideal(&ideal, &cx).unwrap());
        assert!(all.generators().iter().all(|f: &Poly| operations.is_in_radical(f, &ideal).unwrap()));
        for [a, b] in pieces.iter().array_combinations() {
            assert!(a.ideal.sum(&b.ideal).dimension(&cx).unwrap() < Some(a.dimension.min(b.dimension)));
        }
    }
}

#[test]
fn points_over_a_small_field_are_those_that_trying_all_finds() {
    let (mut sampler, cx) = (Sampler::new(16), context());
    for p in [2, 3, 5].into_iter().cycle().take(60) {
        let ring = ring(crate::algebra::field::prime_field(&p.into()), 3, sampler.order(3));
        let ideal = Ideal::new(&ring, sampler.system(&ring));
        let places =
            itertools::iproduct!(0..p, 0..p, 0..p).map(|(a, b, c)| [a, b, c].map(|n| ring.constant(Scalar::Small(n))));
        let zeros =
            places.filter(|place| ideal.generators().iter().all(|f| f.evaluate(&ring, place, &cx).unwrap().is_zero()));
        assert_eq!(solve(&ideal, ALL, &cx).unwrap().points.len(), zeros.count());
    }
}
