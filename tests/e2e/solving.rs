//! Known answers of the operations on ideals, of factoring and of solving.

use crate::{check, gbsh, prints};
use serde_json::json;

#[test]
fn operations_on_ideals_give_reduced_bases() {
    check(
        "Q[t,x,y] lex",
        &[
            ("eliminate(<x = t^2, y = t^3>, t)", "ideal(x^3 - y^2)"),
            (
                "[eliminate(<x - y>, [t, x]), eliminate(<2x>, []), eliminate(<x, x - 1>, [t, x, y])]",
                "[ideal(), ideal(x), ideal(1)]",
            ),
            ("intersect(x, y, <x + y>)", "ideal(x^2*y + x*y^2)"),
            (
                "[quotient(<x^2y>, x), quotient(<x>, 0), saturate(<x^2y>, x), saturate(<x>, <>)]",
                "[ideal(x*y), ideal(1), ideal(y), ideal(1)]",
            ),
            (
                "[homogenize(x^2 + y + 1, t), homogenize(<x^2 - y, x^3>, t) == <x^2 - y*t, xy, y^2>]",
                "[t^2 + t*y + x^2, true]",
            ),
            (
                "[dim(<>), dim(<t - x^5>), deg(<t - x^5>), deg(<1>), deg([t^2, x^3, y^(10^9)])]",
                "[3, 2, 5, 0, 6000000000]",
            ),
            ("hilbert(<xy>); hilbert(<t, x, y^2>)", "(1 + t)/(1 - t)^2\n1 + t"),
            (
                "[radical(<(x - y)^3t^2>), radical(<t^2, x^3 - x^2, y - x>)]",
                "[ideal(t*x - t*y), ideal(t, x - y, y^2 - y)]",
            ),
            ("lift([x, 0], [0, 2x]); syz([0, x + 1]); syz([x + 1])", "[[0, 1/2], [0, 0]]\n[[1, 0]]\n[]"),
        ],
    );
}

#[test]
fn a_product_of_factors_is_the_polynomial() {
    check(
        "Q[x,y]",
        &[
            ("factor(-6x^5y + 6xy^5)", "-6*x*y*(x - y)*(x + y)*(x^2 + y^2)"),
            ("factor((x/2 + 1)^2); factor(0); factor(x + 1)", "1/4*(x + 2)^2\n0\nx + 1"),
            (
                "p = factor(x^2 - 1); [p == x^2 - 1, p + 1, -p, p^2/p, lt(p), len(p), p[2], gb([p])]",
                "[true, x^2, -x^2 + 1, x^2 - 1, x^2, 2, x + 1, [x^2 - 1]]",
            ),
            (
                "[gcd(0, 2x), gcd(0, 0), lcm(x, 0), gcd([x^2y, xy^2, xy + x^2y]), resultant(x^2 - 2, 3, x)]",
                "[x, 0, 0, x*y, 9]",
            ),
        ],
    );
    check("GF(2)[x,y]", &[("factor(x^4y^2 + x^2y^4 + x^2 + y^2)", "(x + y)^2*(x*y + 1)^2")]);
}

#[test]
fn every_digit_and_every_zero_is_right() {
    check(
        "Q[x]",
        &[
            ("realsolve(x^3 - 2, digits: 40)", "x ≈ 1.259921049894873164767210607278228350570"),
            ("solve(x^4 - 2, digits: 3)", "x ≈ -1.19\nx ≈ 1.19\nx ≈ -1.19i\nx ≈ 1.19i"),
            ("solve((x - 1)^3 - 8*3/10^120, digits: 2)", "x ≈ 1.0\nx ≈ 1.0 - 2.5e-40i\nx ≈ 1.0 + 2.5e-40i"),
            // The real part is 1/8 exactly, a tie; then just above it; then the imaginary part is the tie.
            ("solve(((x - 1/8)^2 + 2)^2 - 3, digits: 2)[1]", "x ≈ 0.12 - 1.9i"),
            ("solve(((x - 1/8 - 1/10^60)^2 + 2)^2 - 3, digits: 2)[1]", "x ≈ 0.13 - 1.9i"),
            ("solve((x^2 - 2 - 9/64)^2 + 9/16x^2, digits: 2)[1]", "x ≈ -1.4 - 0.38i"),
            ("solve((x - 1/10^50)^4 - 2, digits: 2)[3]", "x ≈ 1.0e-50 - 1.2i"),
            ("len(realsolve((x^3 - 2)^2 + 1/10^100)); len(realsolve((x^3 - 2)^2 - 1/10^100))", "0\n2"),
            ("realsolve(x^3 - 2*10^30, digits: 3); realsolve(x^3 - 999.9^3 - 1, digits: 3)", "x ≈ 1.26e10\nx ≈ 1.00e3"),
            (
                "solve(x^2(8x + 7)(x^2 + x + 1))",
                "x = -7/8\nx = 0   (multiplicity 2)\nx = -1/2 - 1/2*sqrt(-3)\nx = -1/2 + 1/2*sqrt(-3)",
            ),
            ("realsolve(9x^2 - 18x + 1)", "x = 1 - 2/3*sqrt(2)\nx = 1 + 2/3*sqrt(2)"),
            ("solve(1); realsolve(x^2 + 1); solve(0)", "no solutions\nno real solutions\ndimension 1: ideal()"),
        ],
    );
}

#[test]
fn a_coordinate_is_exact_even_where_its_point_is_not() {
    check(
        "Q[x,y]",
        &[
            (
                "S = solve(<x^2 = 2, y^3 = x>, digits: 3); S[2]; S[3]",
                "x = sqrt(2), y ≈ 1.12\nx = -sqrt(2), y ≈ 0.561 - 0.972i",
            ),
            ("S = solve(<x = 1/3, y^3 = 2>); subs(6x, S[3]); subs(x + y, S[1], y: 0)", "2\n1/3"),
            ("realsolve(<x^3 = 2, y^2 = 1>, digits: 2)", "x ≈ 1.3, y = -1\nx ≈ 1.3, y = 1"),
            (
                "solve(<x^2, xy>); solve(<x^2y, x(x - 1)^2>)",
                "dimension 1: ideal(x)\nx = 1, y = 0   (multiplicity 2)\ndimension 1: ideal(x)",
            ),
        ],
    );
}

#[test]
fn points_over_a_finite_field_are_those_in_it() {
    check(
        "GF(2^127 - 1)[x,y]",
        &[(
            "solve(<x^2 = 4, (y - x)^2(y^2 + 1)>)",
            "x = -2, y = -2   (multiplicity 2)\nx = 2, y = 2   (multiplicity 2)",
        )],
    );
    check("GF(7)[x]", &[("solve(x^2 + 1)", "no solutions in GF(7)")]);
    check("GF(101)[x,y,z]", &[("S = solve(<xz, yz>); len(S); S[1]", "100\nx = 0, y = 0, z = -50")]);
}

#[test]
fn json_carries_the_points() {
    let out = gbsh(&["--format", "json"], "ring Q[x,y]; solve(<x^2 = 2, y^2 = -1/4>, digits: 3); solve(<x>)").out;
    let results: Vec<serde_json::Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let coordinates = json!({"x": {"re": "-1.41", "im": "0", "exact": "-sqrt(2)"}, "y": {"re": "0", "im": "-0.500", "exact": "-1/2*sqrt(-1)"}});
    assert_eq!(results[0]["points"][0], json!({"multiplicity": 1, "real": false, "coordinates": coordinates}));
    assert_eq!(results[1]["pieces"], json!([{"dimension": 1, "generators": ["x"]}]));
}

#[test]
fn tracing_leaves_each_value_as_it_is() {
    for (order, call) in itertools::iproduct!(
        ["lex", "degrevlex", "weights(1,2,3)"],
        [
            "eliminate(I, [y])",
            "intersect(I, J)",
            "quotient(I, J)",
            "saturate(I, J)",
            "inradical(x, I)",
            "lift(y^2z - z^2, I)",
            "solve(I + J)",
            "solve(I)"
        ]
    ) {
        let setting = format!("ring Q[x,y,z] {order}; I = <x^2 - z, xy - z>; J = <x - 1, yz - 1>");
        let traced = prints(&format!("{setting}; trace {call}"));
        let value = prints(&format!("{setting}; {call}"));
        assert!(traced.ends_with(&format!("\n\n{value}")), "{traced}");
    }
}

#[test]
fn plots_in_ascii() {
    let script = "ring Q[x,y]; plot(<x^2 + y^2 = 100, y = x - 2>); plot(<x^2 + y^2, (x - 1)^2>, x: -0.5..2)";
    insta::assert_snapshot!(gbsh(&["--ascii"], script).out);
}
