use super::{Ideal, Operations, syzygies};
use crate::poly::{Monomial, Order, Poly, Ring};
use crate::testing::{cases, context, fields, polys, rings, systems, within};
use crate::textbook::{Unobserved, divide};
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

fn combination(ring: &Ring, cofactors: &[Poly], polys: &[Poly]) -> Poly {
    cofactors.iter().zip_eq(polys).fold(ring.zero(), |sum, (h, f)| &sum + &h.mul(f, &context()).unwrap())
}

proptest! {
    #![proptest_config(cases(80))]

    #[test]
    fn cofactors_and_syzygies_multiply_out(ring in rings(fields(), 3), system in systems(3)) {
        let cx = context();
        let polys = within(&ring, &system);
        let members = Ideal::new(&ring, polys.clone()).basis(&cx).unwrap().polys().to_vec();
        for (cofactors, f) in Operations::new(&cx).lift(&members, &Ideal::new(&ring, polys.clone())).unwrap().iter().zip_eq(&members) {
            assert_eq!(combination(&ring, cofactors, &polys), *f);
        }
        let all = syzygies(&ring, &polys, &cx).unwrap();
        assert!(all.iter().all(|syzygy| combination(&ring, syzygy, &polys).is_zero()));
        // If none is missing, their first entries generate the quotient of the other polynomials by the first.
        let [first, others] = [&polys[..1], &polys[1..]].map(|some| Ideal::new(&ring, some.to_vec()));
        let entries = Ideal::new(&ring, all.iter().map(|syzygy| syzygy[0].clone()).collect());
        assert!(entries.equals(&Operations::new(&cx).quotient(&others, &first).unwrap(), &cx).unwrap());
    }

    #[test]
    fn operations_satisfy_their_definitions(
        ring in rings(fields(), 3),
        a in vec(polys(3, 3, 2), 2),
        b in vec(polys(3, 2, 2), 2),
    ) {
        let cx = context();
        let mut operations = Operations::new(&cx);
        let [a, b] = [a, b].map(|system| Ideal::new(&ring, within(&ring, &system)));
        let lies_in = |small: &Ideal, large: &Ideal| large.contains_ideal(small, &cx).unwrap();
        let both = operations.intersect(&a, &b).unwrap();
        assert!(lies_in(&both, &a) && lies_in(&both, &b) && lies_in(&a.product(&b, &cx).unwrap(), &both));

        let mut quotient = a.clone();
        loop {
            let next = operations.quotient(&quotient, &b).unwrap();
            assert!(lies_in(&next.product(&b, &cx).unwrap(), &quotient));
            if lies_in(&next, &std::mem::replace(&mut quotient, next.clone())) {
                break;
            }
        }
        assert_eq!(operations.saturate(&a, &b).unwrap().generators(), quotient.generators());

        let lex = a.reordered(&ring.with_order(Order::Lex)).basis(&cx).unwrap();
        let free = lex.polys().iter().filter(|g| g.degree_in(0) == 0).map(|g| g.reordered(&ring)).collect();
        assert!(operations.eliminate(&a, &[0]).unwrap().equals(&Ideal::new(&ring, free), &cx).unwrap());
    }

    #[test]
    fn the_hilbert_series_counts_standard_monomials(ring in rings(fields(), 3), system in systems(3)) {
        let cx = context();
        let ideal = Ideal::new(&ring, within(&ring, &system));
        let basis = ideal.graded_basis(&cx).unwrap();
        let series = crate::module::Counting::of(&ideal, crate::module::Degrees::Exactly, &cx).unwrap().series(&cx).unwrap();
        let mut counts = (0..8).map(|e| series.numerator.get(e).cloned().unwrap_or_default()).collect_vec();
        (0..series.denominator.len()).flat_map(|_| 1..8).for_each(|e| counts[e] = &counts[e] + &counts[e - 1]);
        let all = iproduct!(0..8, 0..8, 0..8).map(|(a, b, c)| Monomial::new(&[a, b, c]));
        let is_standard = |m: &Poly| divide(m, basis.polys(), &mut Unobserved, &cx).unwrap().remainder == *m;
        let expected =
            all.filter(|m| m.degree() < 8 && is_standard(&basis.ring().monomial(m))).counts_by(|m| m.degree());
        assert!((0..8).all(|e| counts[e] == expected.get(&(e as u64)).copied().unwrap_or(0).into()));
        assert_eq!(ideal.degree(&cx).unwrap(), series.numerator.iter().sum());
        assert_eq!(basis.independent_set(&cx).unwrap().len(), series.denominator.len());
    }
}
