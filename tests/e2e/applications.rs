//! Toric ideals, integer programs, invariants, triangular sets and homological algebra.

use crate::{check, holds, prints, random_polynomial, refusal};
use itertools::{Itertools, iproduct};

#[test]
fn a_toric_ideal_is_the_kernel_of_its_map() {
    let mut rng = fastrand::Rng::with_seed(1);
    for least in [0, 0, -2].repeat(8) {
        let rows = [(); 2].map(|()| [(); 5].map(|()| rng.i32(least..5)));
        let power = |up: char, down: char, e: i32| format!("{}^{}", if e < 0 { down } else { up }, e.abs());
        let images =
            (0..5).map(|j| format!("{}*{}", power('s', 'u', rows[0][j]), power('t', 'v', rows[1][j]))).join(", ");
        holds(&format!(
            "ring S = Q[s,t,u,v]/<s*u - 1, t*v - 1>; ring R = Q[a,b,c,d,e]\ngb(toric({rows:?})) == gb(kernel(map(R, S, [{images}])))"
        ));
    }
    check("GF(2)[x,y]", &[("toric([[2, 3]])", "ideal(x^3 + y^2)"), ("toric([[1, 0], [0, 1]]) == <0>", "true")]);
}

#[test]
fn an_integer_program_agrees_with_trying_every_point() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let [positive, any, costs] = [1..5, -4..5, -5..6].map(|range| [(); 4].map(|()| rng.i32(range.clone())));
        let sums = [rng.i32(0..15), rng.i32(-4..8)];
        let dot = |a: &[i32], u: &[i32]| a.iter().zip(u).map(|(a, u)| a * u).sum::<i32>();
        let points = iproduct!(0..15, 0..15, 0..15, 0..15).map(<[i32; 4]>::from);
        let solutions = points.filter(|u| [dot(&positive, u), dot(&any, u)] == sums).collect_vec();
        let best = solutions.iter().min_set_by_key(|u| dot(&costs, *u)).iter().map(|u| format!("{u:?}")).collect_vec();
        let found = prints(&format!("intprog({costs:?}, [{positive:?}, {any:?}], {sums:?})"));
        assert!(best.contains(&found) || best.is_empty() && found == "no solutions", "{found} is not among {best:?}");
    }
    let cases = [
        ("intprog([1, -2], [[1, -1]], [3])", "unbounded below"),
        ("intprog([1, -2], [[2, -2]], [3])", "no solutions"),
        ("intprog([1/2, 1], [[3, -2]], [-7])", "[1, 5]"),
        ("intprog([1, 1], [[1, 10]], [10^30 + 3])", "[3, 100000000000000000000000000000]"),
    ];
    check("Q[x]", &cases);
}

#[test]
fn invariants_are_fixed_and_their_ring_has_moliens_series() {
    let groups = [
        ("Q", "[[[0, 1, 0], [0, 0, 1], [1, 0, 0]]]", 3),
        ("Q", "[[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]]", 24),
        ("Q", "[[[0, -1, 0], [1, -1, 0], [0, 0, -1]]]", 6),
        ("Q(i)", "[[[i, 0, 0], [0, -i, 0], [0, 0, 1]], [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]]", 8),
        ("GF(5)", "[[[0, -1, 0], [1, -1, 0], [0, 0, 2]]]", 12),
        ("GF(2)", "[[[0, 0, 1], [1, 0, 1], [0, 1, 0]]]", 7),
    ];
    for (field, generators, order) in groups {
        let start = format!("ring S = {field}[x,y,z]; G = group({generators}); F = invariants(G)");
        let degrees = prints(&format!("{start}; [deg(f) for f in F]"));
        let degrees = degrees.trim_matches(['[', ']']);
        holds(&format!(
            "{start}; len(G) == {order}; all([subs(F, [x, y, z], A*[x, y, z]) == F for A in G]); M = molien(G)
            reynolds(F[1]*(x + y), G) == F[1]*reynolds(x + y, G)"
        ));
        let count = degrees.split(',').count();
        if count < 7 {
            let relations = format!("ring R = {field}[u1..u{count}] weights({degrees}); K = kernel(map(R, S, F))");
            holds(&format!("{start}; M = molien(G); {relations}; K == <0> or hilbert(K) == M"));
        }
    }
    check("Q[x,y]", &[("molien([[[0, -1], [1, 0]]])", "(1 + t^4)/((1 - t^2)*(1 - t^4))")]);
    check("GF(2)[x,y]", &[("molien([[[0, 1], [1, 1]]])", "(1 - t + t^2)/((1 - t)*(1 - t^3))")]);
}

#[test]
fn a_group_without_averages_is_refused_with_the_cause() {
    for (ring, generators, cause) in [
        ("Q[x,y]", "[[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]", "not finite"),
        ("Q[x,y]", "[[[3/5, -4/5], [4/5, 3/5]]]", "not finite"),
        ("Q(sqrt(2))[x]", "[[[1 + sqrt(2)]]]", "not finite"),
        ("Q[x,y]", "[[[1, 1], [1, 1]]]", "no inverse"),
        ("GF(2)[x,y]", "[[[0, 1], [1, 0]]]", "divides"),
    ] {
        assert!(refusal(&format!("ring {ring}; invariants({generators})")).contains(cause), "{generators}");
    }
}

#[test]
fn triangular_sets_cover_the_zeros_and_wu_agrees_with_bases() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..8 {
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&mut rng, 3, 2));
        holds(&format!(
            "ring GF(3)[x,y,z]; F = [{f}, {g}]; T = triangular(F)
            initial(f) = lc(f, [v for v in [x, y, z] if deg(f, v) > 0][1])
            vanish(L, P) = all([subs(f, [x, y, z], P) == 0 for f in L])
            covered(P) = any([vanish(C, P) and not vanish([product([initial(f) for f in C])], P) for C in T])
            all([vanish(F, P) == covered(P) for P in [[mod(k, 3), mod(floor(k/3), 3), floor(k/9)] for k in 0..26]])"
        ));
        let theorem = format!("ring Q(a)[x,y,z]; prove(a*({f})*({h}) = 0, x = a*y, ({f})*x = 0");
        assert_eq!(prints(&format!("{theorem})")), prints(&format!("{theorem}, method: wu)")));
    }
}

#[test]
fn tor_is_symmetric_and_depth_is_what_the_resolution_and_ext_leave() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut form = || [(); 2].map(|()| [(); 2].map(|()| rng.choice(["x", "y", "z"]).unwrap()).join("*")).join(" + ");
    for _ in 0..5 {
        let [a, b, c, d, e, f, g, h] = [(); 8].map(|()| form());
        holds(&format!(
            "ring Q[x,y,z]; M = module([[{a}, {b}], [{c}, 0], [{d}, {e}]]); N = <{f}, {g}, {h}>
            measure(T) = [dim(T), deg(T), annihilator(T)]
            all([measure(tor(k, M, N)) == measure(tor(k, N, M)) for k in 0..3])
            depth(M) + len(resolution(M)) == 3; depth(M) == min([k for k in 0..3 if dim(ext(k, <x, y, z>, M)) >= 0])
            annihilator(hom(<0>, M)) == annihilator(M)"
        ));
    }
}

#[test]
fn weights_count_where_they_make_it_homogeneous() {
    let cases = [
        ("[hilbert(<a^3 - b^2>, n) for n in 0..4]", "[1, 0, 1, 1, 1]"),
        ("hilbertpoly(<a^3 - b^2>)", "1"),
        ("hilbert(<a>, 1)", "1"),
    ];
    check("Q[a,b] weights(2,3)", &cases);
    assert!(refusal("ring Q[a,b,c] weights(2,3,5); hilbertpoly(<a^3 - b^2>)").contains("period"));
}
