//! Small inputs beside the fast paths. Each would take minutes without the method that it tests.

use crate::{check, prints};

#[test]
fn binomials_factor_by_their_roots_of_unity() {
    let product = |f: &str| format!("product([g for g in factor({f})]) == {f}");
    check(
        "Q[x]",
        &[("len(factor(x^1001 - 2^77))", "4"), ("len(factor(x^4 + 4))", "2"), ("len(factor(64x^6 - 729))", "4")],
    );
    check("Q[x]", &[(&product("x^30 - 2^45"), "true"), (&product("3^12*x^12 + 2^6*3^6*x^6 + 2^12"), "true")]);
}

#[test]
fn monomial_ideals_are_measured_part_by_part() {
    check("Q[x1..x60]", &[("dim(<[x[k]*x[k + 1] for k in 1..59]>)", "30")]);
    check("Q[x1..x41]", &[("deg(<[x[k]*x[mod(k, 41) + 1] for k in 1..41]>)", "41")]);
    check("Q[x,y]", &[("len(gb([x^(3k)*y^(900 - 3k) for k in 0..300] + [x^301*y^600]))", "301")]);
}

#[test]
fn close_roots_are_told_apart_or_seen_not_to_be_real() {
    let cases = [("x^60 - 2*(5x - 1)^2", "4"), ("x^60 + 2*(5x - 1)^2", "0"), ("x^61 - 2*(5x - 1)^3", "3")];
    for (f, count) in cases.into_iter().chain([("((7x - 1)^2 - 1/10^80)*((7x - 1)^2 - 2/10^60) + x^200", "4")]) {
        check("Q[x]", &[(&format!("len(realsolve({f}))"), count)]);
    }
}

#[test]
fn a_complete_intersection_has_koszuls_resolution() {
    let script = "ring Q[x1..x5]; C = resolution(cyclic(5)); C; all([C[k]*C[k + 1] == 0 for k in 1..4])";
    assert_eq!(prints(script), "R^1 <- R^5 <- R^10 <- R^10 <- R^5 <- R^1 <- 0\ntrue");
}

#[test]
fn points_over_a_small_field_are_those_that_trying_each_gives() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..6 {
        let mut term = || format!("{}*x^{}*y^{}*z^{}", rng.u8(1..5), rng.u8(..5), rng.u8(..5), rng.u8(..5));
        let [f, g, h, c] = [(); 4].map(|()| [(); 3].map(|()| term()).join(" + "));
        let tried = format!(
            "sum([sum([len([1 for c in 0..4 if subs([{f}, {g}, {h}], x: a, y: b, z: c) == [0, 0, 0] and subs({c}, x: a, y: b, z: c) != 0]) for b in 0..4]) for a in 0..4])"
        );
        check("GF(5)[x,y,z]", &[(&format!("len(solve({f}, {g}, {h}, {c} != 0)) == {tried}"), "true")]);
    }
}
