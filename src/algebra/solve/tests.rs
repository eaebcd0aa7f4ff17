use super::{Point, Solutions, Wanted, solve};
use crate::arrange::{Arrange, Arranged};
use crate::decomposition::radical;
use crate::field::{Rationals, prime_field};
use crate::ideal::{Ideal, Operations};
use crate::integer::Int;
use crate::observer::Unobserved;
use crate::poly::{Order, Poly, Ring};
use crate::testing::{
    PolySketch, cases, context, fields, polys, ring, rings, scalars, systems, with_parameters, with_root, within,
};
use crate::tower::{CoefficientField, Field, Scalar};
use itertools::{Itertools, iproduct};
use proptest::array::{uniform2, uniform3};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::sync::Arc;

const ALL: Wanted = Wanted { digits: 15, is_real: false };

fn rationals() -> Arc<dyn CoefficientField> {
    Arc::new(Rationals)
}

fn prime_fields(primes: &[u32]) -> Vec<Arc<dyn CoefficientField>> {
    primes.iter().map(|&p| prime_field(&p.into())).collect()
}

fn solved(generators: &[Poly], wanted: Wanted) -> Solutions {
    solve(&Ideal::new(generators[0].ring(), generators.to_vec()), wanted, &context()).unwrap()
}

fn are_equal(a: &Solutions, b: &Solutions) -> bool {
    let verdict = a.equals(b, &context()).unwrap();
    assert_eq!(b.equals(a, &context()), Ok(verdict));
    verdict
}

/// As many equations as unknowns, of which there are up to three.
fn square_systems() -> impl Strategy<Value = Vec<PolySketch>> {
    prop_oneof![vec(polys(1, 5, 20), 1), vec(polys(2, 5, 5), 2), vec(polys(3, 5, 3), 3)]
}

/// Whether the value at the decimals of the point is as small as rounding makes it, beside the sizes of the terms.
fn nearly_vanishes(f: &Poly, point: &Point) -> bool {
    let float = |q: &Scalar| num_traits::ToPrimitive::to_f64(&q.big_rational()).unwrap();
    let mut sum = [0.0; 2];
    let mut sizes = 0.0;
    for term in f.terms() {
        let mut size = float(&term.coefficient);
        let mut angle = 0.0;
        for (v, e) in term.monomial.powers() {
            let [re, im] = point.coordinates[v].decimals.clone().unwrap().map(|part| float(&part.value()));
            size *= re.hypot(im).powi(e as i32);
            angle += im.atan2(re) * f64::from(e);
        }
        sum = [sum[0] + size * angle.cos(), sum[1] + size * angle.sin()];
        sizes += size.abs();
    }
    sum[0].hypot(sum[1]) <= 1e-11 * sizes
}

proptest! {
    #![proptest_config(cases(80))]

    #[test]
    fn known_points_come_back_with_their_multiplicities_in_any_coordinates(
        ring in rings(fields(), 3),
        known in vec((uniform3(scalars()), uniform3(select(&[1u32, 1, 2][..]))), 1..=4),
        shear in proptest::option::of(scalars()),
    ) {
        let cx = context();
        let k = ring.field();
        let [x, y, z] = [0, 1, 2].map(|v| ring.variable(v));
        let shear = shear.map_or(Scalar::ZERO, |sketch| sketch.within(k));
        let sheared = [&x + &y.scale(&shear), &y + &z.scale(&shear), z];
        let mut ideal = Ideal::new(&ring, vec![ring.one()]);
        let mut expected = Vec::new();
        for (place, powers) in known {
            let place = place.map(|sketch| sketch.within(k));
            let y = k.sub(&place[1], &k.mul(&shear, &place[2]));
            let point = vec![k.sub(&place[0], &k.mul(&shear, &y)), y, place[2].clone()];
            if expected.iter().all(|(earlier, _)| *earlier != point) {
                expected.push((point, powers.iter().product::<u32>() as usize));
                let equation = |v: usize| (&sheared[v] - &ring.constant(place[v].clone())).pow(powers[v], &cx).unwrap();
                let fat_point = Ideal::new(&ring, (0..3).map(equation).collect());
                ideal = Operations::new(&cx).intersect(&ideal, &fat_point).unwrap();
            }
        }
        let shown = |c: &Scalar| k.representative(c).rational().into_owned();
        expected.arrange_by_key(|(point, _)| point.iter().map(shown).collect_vec());
        let found = solve(&ideal, ALL, &cx).unwrap().points.into_iter().map(|point| {
            (point.coordinates.into_iter().map(|c| c.in_field.unwrap()).collect_vec(), point.multiplicity.unwrap())
        });
        assert_eq!(found.collect_vec(), expected);
    }

    #[test]
    fn points_of_random_systems_satisfy_them_and_add_up_to_the_degree(system in square_systems()) {
        let cx = context();
        let ring = ring(rationals(), system.len(), Order::DegRevLex);
        let ideal = Ideal::new(&ring, within(&ring, &system));
        prop_assume!(ideal.dimension(&cx).unwrap() == Some(0));
        let points = solve(&ideal, ALL, &cx).unwrap().points;
        let total: usize = points.iter().map(|point| point.multiplicity.unwrap()).sum();
        assert_eq!(ideal.degree(&cx).unwrap(), total.into());
        assert_eq!(radical(&ideal, &mut Unobserved, &cx).unwrap().degree(&cx).unwrap(), points.len().into());
        let real = solve(&ideal, Wanted { is_real: true, ..ALL }, &cx).unwrap().points;
        assert!(real.iter().eq(points.iter().take_while(|point| point.is_real == Some(true))));
        assert!(iproduct!(&points, ideal.generators()).all(|(point, f)| nearly_vanishes(f, point)));
    }

    #[test]
    fn points_over_a_small_field_are_those_that_trying_all_finds(
        ring in rings(prime_fields(&[2, 3, 5]), 3),
        system in systems(3),
    ) {
        let cx = context();
        let generators = within(&ring, &system);
        let p = i64::try_from(ring.field().characteristic()).unwrap();
        let places = iproduct!(0..p, 0..p, 0..p).map(|(a, b, c)| [a, b, c].map(|n| ring.constant(Scalar::Small(n))));
        let zeros = places.filter(|place| generators.iter().all(|f| f.evaluate(&ring, place, &cx).unwrap().is_zero()));
        assert_eq!(solved(&generators, ALL).points.len(), zeros.count());
    }
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn pieces_and_points_make_up_the_solutions(
        field in select(prime_fields(&[32003, 0x7fff_ffff])),
        products in uniform2((polys(3, 2, 2), polys(3, 2, 1))),
    ) {
        let cx = context();
        let mut operations = Operations::new(&cx);
        let ring = ring(field, 3, Order::DegRevLex);
        let products = products.map(|(f, g)| f.within(&ring).mul(&g.within(&ring), &cx).unwrap());
        let ideal = Ideal::new(&ring, products.into());
        let pieces = solve(&ideal, ALL, &cx).unwrap().pieces;
        let unit = Ideal::new(&ring, vec![ring.one()]);
        let all = pieces.iter().fold(unit, |all, piece| operations.intersect(&all, &piece.ideal).unwrap());
        assert!(all.contains_ideal(&ideal, &cx).unwrap());
        assert!(all.generators().iter().all(|f| operations.is_in_radical(f, &ideal).unwrap()));
        for [a, b] in pieces.iter().array_combinations() {
            assert!(a.ideal.sum(&b.ideal).dimension(&cx).unwrap() < Some(a.dimension.min(b.dimension)));
        }
    }

    #[test]
    fn solutions_are_equal_whatever_the_generators_the_order_and_the_digits(
        rings in uniform2(rings(vec![rationals()], 2)),
        system in vec(polys(2, 4, 3), 2),
        multiplier in polys(2, 2, 1),
        digits in 1..40usize,
    ) {
        let [f, g] = [0, 1].map(|k| system[k].within(&rings[1]));
        let others = [&f + &g.mul(&multiplier.within(&rings[1]), &context()).unwrap(), g];
        assert!(are_equal(&solved(&within(&rings[0], &system), ALL), &solved(&others, Wanted { digits, ..ALL })));
    }

    /// With the roots of `f` and those of `f(x - shift)` side by side, no digit that is shown tells them apart.
    #[test]
    fn each_root_equals_itself_and_no_other_however_near(f in polys(1, 4, 6), zeros in 20..120u32) {
        let cx = context();
        let line = ring(rationals(), 1, Order::Lex);
        let f = f.within(&line);
        prop_assume!(f.degree() > 0);
        let shifted = f.substitute(&[(0, &line.variable(0) - &line.constant(tiny(zeros)))], &cx).unwrap();
        let both = solved(&[f.mul(&shifted, &cx).unwrap()], Wanted { digits: 2, ..ALL });
        let [own, near] = [f, shifted].map(|f| solved(&[f], ALL));
        assert!(!are_equal(&own, &near));
        for point in &both.points {
            let same = own.points.iter().chain(&near.points).filter(|other| point.equals(other, &cx).unwrap());
            assert_eq!(same.count(), 1);
        }
    }
}

/// `10^-zeros`.
fn tiny(zeros: u32) -> Scalar {
    Scalar::in_lowest_terms(1.into(), Int::from(10).pow(zeros as usize))
}

/// `x^n - c`, in the first variable.
fn binomial(ring: &Ring, n: u32, c: &Scalar) -> Poly {
    &ring.variable(0).pow(n, &context()).unwrap() - &ring.constant(c.clone())
}

fn generator(field: &Arc<dyn CoefficientField>, name: &str) -> Scalar {
    field.generators().into_iter().find(|(other, _)| other == name).unwrap().1
}

#[test]
fn real_solutions_are_compared_exactly_and_with_their_multiplicities() {
    let line = ring(rationals(), 1, Order::Lex);
    let real = |f: &Poly| solved(std::slice::from_ref(f), Wanted { digits: 10, is_real: true });
    let times = |f: &Poly, g: &Poly| f.mul(g, &context()).unwrap();
    let f = binomial(&line, 3, &Scalar::Small(2));
    assert!(!are_equal(&real(&f), &real(&(&f - &line.constant(tiny(20))))));
    assert!(!are_equal(&real(&f), &real(&(&f - &line.constant(tiny(2000))))));
    assert!(are_equal(&real(&f), &real(&times(&f, &binomial(&line, 2, &Scalar::Small(-1))))));
    assert!(!are_equal(&real(&f), &real(&times(&f, &f))));
    assert_eq!(real(&f).points[0].equals(&real(&times(&f, &f)).points[0], &context()), Ok(true));
}

#[test]
fn solutions_over_different_fields_are_compared_by_their_values() {
    let two_roots = with_root(&with_root(&rationals(), "r", &[-2, 0, 1]), "s", &[-3, 0, 1]);
    let one_root = with_root(&rationals(), "t", &[-5, -2, 1]);
    let fields = [with_parameters(&two_roots, &["a", "b"]), with_parameters(&one_root, &["b", "a"]), one_root];
    // In each field, the square root of 6.
    let root = |k: &Arc<dyn CoefficientField>| match k.roots()[..] {
        [r, s] => k.mul(&r.element, &s.element),
        _ => k.sub(&generator(k, "t"), &Scalar::ONE),
    };
    // In one variable the solutions are points or a triangular system, and in two they are pieces.
    for (n, degree, k, l) in iproduct!(1..=2, 1..=2, &fields, &fields) {
        let zeros =
            |k: &Arc<dyn CoefficientField>, c| solved(&[binomial(&ring(k.clone(), n, Order::Lex), degree, &c)], ALL);
        assert!(are_equal(&zeros(k, root(k)), &zeros(l, root(l))));
        assert!(!are_equal(&zeros(k, root(k)), &zeros(l, l.neg(&root(l)))));
        if k.has_parameters() && l.has_parameters() {
            let over = |k: &Arc<dyn CoefficientField>, name| zeros(k, k.div(&root(k), &generator(k, name)).unwrap());
            assert!(are_equal(&over(k, "a"), &over(l, "a")));
            assert!(!are_equal(&over(k, "a"), &over(l, "b")));
        }
    }
}

#[test]
fn roots_of_different_relations_are_different() {
    let zeros = |modulus: &[i64], parameters: &[&str]| {
        let field = with_root(&prime_field(&2.into()), "w", modulus);
        let field = if parameters.is_empty() { field } else { with_parameters(&field, parameters) };
        solved(&[binomial(&ring(field.clone(), 1, Order::Lex), 1, &generator(&field, "w"))], ALL)
    };
    assert!(are_equal(&zeros(&[1, 1, 0, 1], &[]), &zeros(&[1, 1, 0, 1], &["a"])));
    assert!(!are_equal(&zeros(&[1, 1, 0, 1], &[]), &zeros(&[1, 0, 1, 1], &[])));
}

proptest! {
    #![proptest_config(cases(40))]

    /// Linear terms are rare here, so that most points are multiple.
    #[test]
    fn power_series_give_the_multiplicities_that_a_basis_gives(
        ring in rings(prime_fields(&[2, 3]), 3),
        sketches in vec(polys(3, 5, 3), 3..5),
    ) {
        let cx = &context();
        let through_origin = |f: Poly| &f - &ring.constant(f.coefficient(ring.unit_monomial()));
        let equations = within(&ring, &sketches).into_iter().map(through_origin).collect_vec();
        let ideal = Ideal::new(&ring, equations);
        if ideal.dimension(cx).unwrap() == Some(0) {
            for point in super::by_basis(&ideal, ALL, cx).unwrap().points {
                let coordinates = point.coordinates.iter().flat_map(|c| c.in_field.clone());
                let coordinates = coordinates.map(|c| ring.constant(c)).collect_vec();
                let local = ideal.multiplicity_at(&coordinates, cx).unwrap();
                assert_eq!(local, point.multiplicity.map(Into::into));
            }
        }
    }
}

#[test]
fn the_field_equations_change_no_answer() {
    let cx = &context();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut multiple = 0;
    for (p, count) in [(2, 8), (2, 8), (2, 8), (2, 9), (3, 8)] {
        let ring = ring(prime_field(&p.into()), 8, Order::DegRevLex);
        let factors = || (0..8).map(|v| ring.variable(v)).chain([ring.one()]).collect_vec();
        let monomials =
            factors().into_iter().combinations_with_replacement(2).map(|pair| pair[0].mul(&pair[1], cx).unwrap());
        let monomials = monomials.filter(|m| m.degree() > 0).collect_vec();
        let mut quadric =
            || monomials.iter().fold(ring.zero(), |sum, m| &sum + &m.scale(&Scalar::Small(rng.i64(0..p))));
        let ideal = Ideal::new(&ring, (0..count).map(|_| quadric()).collect());
        let Some(super::Listing::Isolated(points)) = super::by_field_equations(&ideal, cx).unwrap() else { panic!() };
        let quick = super::listed(points, &ideal);
        assert_eq!(quick.points, super::by_basis(&ideal, ALL, cx).unwrap().points);
        multiple += quick.points.iter().filter(|point| point.multiplicity > Some(1)).count();
    }
    assert!(multiple > 0);
}

proptest! {
    #![proptest_config(cases(12))]

    /// A few of the points share a value of x, which is rational or not. `Coordinate::of` goes by the whole eliminant.
    #[test]
    fn values_that_are_not_listed_are_written_and_sorted_as_by_their_eliminants(
        system in vec(polys(2, 6, 3), 2),
        shared in select(vec![(1, 0), (1, 2), (2, 2), (3, 2)]),
        fibre in select(vec![(2, -1), (2, 4), (3, 5)]),
    ) {
        let cx = &context();
        let ring = ring(rationals(), 2, Order::DegRevLex);
        let [x, y] = [0, 1].map(|v| ring.variable(v));
        let power = |f: &Poly, (n, c): (u32, i64)| &f.pow(n, cx).unwrap() - &ring.constant(Scalar::Small(c));
        let [f, g] = [0, 1].map(|k| system[k].within(&ring));
        let most = Ideal::new(&ring, vec![&f + &power(&x, (4, 3)), &g + &power(&(&x + &y), (if shared.0 > 1 { 4 } else { 2 }, 1))]);
        prop_assume!(most.dimension(cx).unwrap() == Some(0));
        let few = Ideal::new(&ring, vec![power(&x, shared), power(&(&y - &x), fibre)]);
        let points = solve(&Operations::new(cx).intersect(&most, &few).unwrap(), ALL, cx).unwrap().points;
        for coordinate in points.iter().flat_map(|point| &point.coordinates) {
            let number = coordinate.number().unwrap().clone();
            prop_assert_eq!(&super::Coordinate::of(number, ALL.digits, cx).unwrap(), coordinate);
        }
        for (a, b) in points.iter().filter(|point| point.is_real == Some(true)).tuple_windows() {
            let mut orders = a.coordinates.iter().zip(&b.coordinates).map(|(a, b)| a.compare(b, cx).unwrap().unwrap());
            prop_assert_eq!(orders.find(|order| order.is_ne()), Some(std::cmp::Ordering::Less));
        }
    }

    #[test]
    fn a_new_variable_gives_the_representation_that_its_linear_form_does(system in vec(polys(2, 5, 4), 2)) {
        let cx = &context();
        let ring = ring(rationals(), 2, Order::DegRevLex);
        let ideal = Ideal::new(&ring, within(&ring, &system));
        prop_assume!(ideal.dimension(cx).unwrap() == Some(0));
        let basis = ideal.graded_basis(cx).unwrap();
        let standard = basis.standard_monomials(|_| 0.0, cx).unwrap();
        let points = crate::engine::Points::new(basis.polys(), standard, cx).unwrap();
        prop_assume!(points.has_generating_form(cx).unwrap());
        let form = points.generating_form(cx).unwrap();
        let both = [points.representation(&form, None, cx), super::survey::by_a_new_variable(&ideal, &form, cx)];
        let [direct, appended] = both.map(|found| {
            let found = found.unwrap();
            let lists = found.numerators.iter().chain([&found.denominator]);
            let lists = lists.map(|list| crate::field::divide_all(&list.numerators, &list.denominator));
            (lists.map(Vec::from_iter).collect_vec(), found.classes)
        });
        prop_assert_eq!(direct, appended);
    }

    /// Some values are too long to be read off one prime, and some grids have points that no linear form generates.
    #[test]
    fn the_points_of_a_grid_are_the_products_of_its_sides(
        sides in uniform3(vec((select(vec![-3, 0, 1, 2, 7, 1 << 40]), 1..4i64, select(vec![1u32, 1, 1, 2])), 2..4)),
    ) {
        let cx = &context();
        let ring = ring(rationals(), 3, Order::DegRevLex);
        let sides = sides.map(|side| {
            let side = side.into_iter().map(|(a, b, power)| (Rationals.div(&Scalar::Small(a), &Scalar::Small(b)).unwrap(), power));
            side.arranged_by(|a, b| a.0.rank(&b.0)).dedup_by(|a, b| a.0 == b.0).collect_vec()
        });
        let equation = |v: usize| {
            let factors = sides[v].iter().map(|(c, power)| (&ring.variable(v) - &ring.constant(c.clone())).pow(*power, cx));
            factors.fold(ring.one(), |product, factor| product.mul(&factor.unwrap(), cx).unwrap())
        };
        let expected = iproduct!(&sides[0], &sides[1], &sides[2])
            .map(|(a, b, c)| (vec![a.0.clone(), b.0.clone(), c.0.clone()], (a.1 * b.1 * c.1) as usize));
        let found = solved(&[0, 1, 2].map(equation), ALL).points.into_iter().map(|point| {
            (point.coordinates.into_iter().map(|c| c.in_field.unwrap()).collect_vec(), point.multiplicity.unwrap())
        });
        prop_assert_eq!(found.collect_vec(), expected.collect_vec());
    }
}
