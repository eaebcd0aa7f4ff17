//! Fractions, systems, and exact numbers.

use crate::{check, gbsh, notes, prints};
use serde_json::{Value, json};

#[test]
fn fractions_are_in_lowest_terms_and_read_back() {
    let cases = [
        ("1/x + 1/y", "(x + y)/(x*y)"),
        ("(x^2 - 1)/(2x^2 + 2x)", "(x - 1)/(2*x)"),
        ("(y - x)/(x + y)^2", "-(x - y)/(x^2 + 2*x*y + y^2)"),
        ("(x/y)^-2", "y^2/x^2"),
        ("diff(x/(x + y), y)", "-x/(x^2 + 2*x*y + y^2)"),
        ("subs(1/x, x: 1/(y + 1))", "y + 1"),
        ("factor((x^2 - 1)/(x^3 + x^2*y))", "(x - 1)*(x + 1)/x^2/(x + y)"),
    ];
    check("Q[x,y]", &cases);
    for (text, printed) in cases {
        assert_eq!(prints(&format!("ring Q[x,y]; {text} == {printed}")), "true");
    }
    check(
        "Q[x,y]",
        &[("[numerator(x/(2y)), denominator(x/(2y)), denominator(3/4), lt((x/y)*y + 1)]", "[x, 2*y, 4, x]")],
    );
    check("Q(a)[x]", &[("1/(2a*x + 1)", "1/(2*a*x + 1)"), ("(a - 1)/(-x)", "-(a - 1)/x")]);
    check("GF(7)[x]", &[("1/(2x) + 1", "(x - 3)/x")]);
}

#[test]
fn no_root_of_a_divisor_is_a_solution() {
    check(
        "Q[x]",
        &[
            ("e = x + 1/(x - 1) = 1 + 1/(x - 1); solve(e)", "no solutions"),
            ("solve(1/(1/x) = 0)", "no solutions"),
            ("solve(x^-1*x^2*(x - 1))", "x = 1"),
            ("gb([x^-1*x^2*(x - 1)])", "[x - 1]"),
            ("gb(1/x - x)", "[x^2 - 1]"),
            ("solve(tan(x)*cos(x) = 1)", "no solutions"),
            ("solve(0*sqrt(x - 1) + x^2 = 4)", "x = 2"),
        ],
    );
    check("GF(5)[x]", &[("solve(x^4 = 1, 1/(x - 1) != 1)", "x = -2\nx = -1")]);
}

#[test]
fn a_piece_keeps_the_conditions_that_matter() {
    check(
        "Q[x,y]",
        &[
            ("solve(xy = 0, x != 0)", "dimension 1: ideal(y), where x != 0"),
            ("solve(xy = 1, x != 0)", "dimension 1: ideal(x*y - 1)"),
            ("solve(x/y = 1, y > 0)", "dimension 1: ideal(x - y), where y > 0"),
            ("solve(x^2 = 1, x >= 0)", "dimension 1: ideal(x - 1)"),
            ("solve(x^2 = 2, x >= 0)", "dimension 1: ideal(x^2 - 2), where x >= 0"),
            ("solve(abs(x) = -x)", "dimension 2: ideal(), where x <= 0"),
            ("solve(sqrt(x)*y = 0)", "dimension 1: ideal(x)\ndimension 1: ideal(y), where x >= 0"),
            ("solve(x = sqrt(2)*y)", "dimension 1: ideal(x^2 - 2*y^2), where y*sqrt(2) = x"),
            ("solve(cos(x) = y)", "dimension 1: ideal(), where cos(x) = y"),
            ("solve(x*(x - y), x*(y - 1), x != 0)", "x = 1, y = 1"),
        ],
    );
}

#[test]
fn conditions_are_decided_exactly() {
    check(
        "Q[x]",
        &[
            ("len(solve(x^3 = 2, x^6 < 4)) + len(solve(x^3 = 2, x^6 != 4))", "0"),
            ("len(solve(x^3 = 2, x^6 < 4 + 10^-200))", "1"),
            ("solve(x^2 = 2, x >= sqrt(2))", "x = sqrt(2)"),
            ("solve(x^4 = 1, x^2 < 0)", "no solutions"),
            ("solve(x^2 = sqrt(-4))", "x = -1 - sqrt(-1)\nx = 1 + sqrt(-1)"),
            ("solve(x^(1/3) = -2)", "x = -8"),
            ("solve((x - 1)^2*(x - 2), x != 2)", "x = 1   (multiplicity 2)"),
            ("solve(sin(x) = 0)", "x = 0\nx ≈ 3.141592654"),
        ],
    );
    check("Q(sqrt(2))[x]", &[("solve(x^4 = 2, x > 0, x^2 = sqrt(2), digits: 4)", "x ≈ 1.189")]);
    check("Q(i)[x]", &[("realsolve(x^2 = 1, x != i)", "x = -1\nx = 1")]);
}

#[test]
fn numbers_are_exact() {
    check(
        "Q[x,y]",
        &[
            (
                "[sqrt(2)*sqrt(8), sqrt(3 + 2sqrt(2)), (sqrt(2) + sqrt(3))^2, (-8)^(1/3)]",
                "[4, 1 + sqrt(2), 5 + 2*sqrt(6), -2]",
            ),
            ("(20 + 14sqrt(2))^(1/3) + (20 - 14sqrt(2))^(1/3)", "4"),
            ("[abs(1 - sqrt(2)), abs(3 + 4sqrt(-1)), 1 < sqrt(2) < 1.5]", "[-1 + sqrt(2), 5, true]"),
            ("S = solve(x^3 = x + 1, y = 0); sum([p[x]^2 for p in S])", "2"),
            ("S = realsolve(x^5 = x + 1, y = x); solve(y = S[1][x]^5 - S[1][2], x = 0)", "x = 0, y = 1"),
            ("S = solve(x^3 = x, xy = x, y^2 = 1); subs((x + y)/x, S[1])", "0"),
            ("p = solve(4cos(x) = 1, sin(x) > 0, y = 0)[1]; [tan(p[x]), p[x] > 1.318]", "[sqrt(15), true]"),
            ("approx([solve(x^2 = 2, 2y = 4)[1], x/3 + 2], digits: 3)", "[x ≈ -1.41, y = 2, 0.333*x + 2]"),
        ],
    );
}

#[test]
fn unknowns_can_be_named() {
    let script = "ring Q[x,y,a]; S = solve(a*x + y = 1, x = y, [y, x]); S; subs(a*x + y, S[1])";
    assert_eq!(prints(script), "y = 1/(a + 1), x = 1/(a + 1)\n1");
    assert_eq!(notes(script), "assuming a + 1 ≠ 0; `cases` covers the other values");
    check("Q[x,y]", &[("solve(x^2 = 4, x > 0, x)", "x = 2"), ("solve(x + y = 1, [x = 0])", "x = 0, y = 1")]);
    check("Q(a)[x]", &[("solve(a*x = 1, a)", "a = 1/x"), ("solve(x^2 = a^2, x != a)", "x = -a")]);
}

#[test]
fn a_statement_without_a_ring_gets_its_own() {
    let script = "k = 2; S = solve(xy = k, y = k*x, x > 0); S[1][y]; factor(b^2 - a^2); solve(x10 = 1, x9 = 2)";
    assert_eq!(prints(script), "2\n-(a - b)*(a + b)\nx9 = 2, x10 = 1");
    assert!(notes(script).lines().next().unwrap().ends_with("`ring Q[x,y]`"));
    assert_eq!(prints("solve(tan(t) = a*n, a = 0, n = 1, cos(t) > 0)"), "a = 0, n = 1, t = 0");
    assert!(gbsh::Session::new().run("ring Q[x]; solve(y = 1)").is_err());
}

#[test]
fn a_field_is_named_by_its_size() {
    for (size, field) in [
        ("2^8", "GF(2)(w: w^8 + w^4 + w^3 + w + 1)"),
        ("9", "GF(3)(w: w^2 + 1)"),
        ("(2^31 - 1)^5", "GF(2147483647)(w: w^5 + w + 3)"),
    ] {
        assert_eq!(notes(&format!("ring GF({size})[x]")), format!("this field is `{field}`"));
    }
}

/// Each is printed before and after it is saved.
#[test]
fn every_new_value_survives_save() {
    let values = [
        "1/(x - y)",
        "x + 1/y - 1/y",
        "factor(1/(x^2 - y^2))",
        "system(x + 1/y - 1/y = 2^(1/3), 0 < abs(x - y) <= sqrt(2)*y, sin(t) != 1/(1 + sqrt(x)))",
        "[1 + sqrt(2), solve(x^3 = 2, x, digits: 20)[2][x], solve(3cos(t) = 1, t)[1][t]]",
        "approx([1/3, solve(x^2 = 2, x)], digits: 4)",
        "solve(x*y = 1, x)",
        "solve(sqrt(x) = y, t = 0)",
    ];
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("saved.gb");
    for value in values {
        let before = gbsh(&[], format!("ring Q[t,x,y]; v = {value}; ring Q[y,x,t]; v; save {file:?}"));
        let after = gbsh(&[], format!("load {file:?}; v"));
        assert_eq!((before.status, &before.out), (0, &after.out), "{}{}", before.err, after.err);
    }
    gbsh(&[], format!("ring Q[x]; v = x + 1/x - 1/x; save {file:?}"));
    assert_eq!(gbsh(&[], format!("load {file:?}; solve(v)")).out, "no solutions\n");
}

#[test]
fn json_has_the_fields_of_each_kind_even_in_a_list() {
    let script = "ring Q[x,y]; [1/x, sqrt(2), system(x > 0), solve(x/y = 1), approx(1/3, digits: 2)]";
    let object: Value = serde_json::from_str(&gbsh(&["--format", "json"], script).out).unwrap();
    let values = &object["values"];
    assert_eq!(values[0]["denominator"], "x");
    assert_eq!(
        values[1],
        json!({"kind": "algebraic", "text": "sqrt(2)", "re": "1.414213562", "im": "0", "exact": "sqrt(2)"})
    );
    assert_eq!(values[2]["clauses"], json!(["x > 0"]));
    assert_eq!(values[3]["pieces"][0]["conditions"], json!(["y != 0"]));
    assert_eq!(values[4]["text"], "≈ 0.33");
}

#[test]
fn documents_set_the_new_values() {
    let script = "ring Q[t,x]; system(x/(x + 1) <= 2x^(1/3), 2sin(t) != sqrt(x + 1)); [2^(1/3), 1/x]; trace solve(abs(x) = -1, x)";
    for format in ["markdown", "latex", "html"] {
        let out = gbsh(&["--format", format], script).out;
        let body =
            out.split_once("\\begin{document}").or(out.split_once("</style>")).map_or(&out[..], |(_, body)| body);
        insta::assert_snapshot!(format, body.split("<script").next().unwrap());
    }
}

#[test]
fn the_trace_gives_the_reason_for_each_candidate_that_goes() {
    let trace = prints("ring Q[x]; trace solve(x^4 = x^2*sqrt(2)^2, 1/x < sqrt(3)/3, abs(x) > 0)");
    for reason in
        ["r1 is not sqrt(3)", "the divisor x is zero", "r2 is negative, and abs(x) never is", " fails", " stays"]
    {
        assert!(trace.contains(reason), "{reason}\n{trace}");
    }
    assert!(trace.ends_with("\n\nx = -sqrt(2)"), "{trace}");
}

#[test]
fn elimination_keeps_no_component_that_a_condition_empties() {
    check(
        "Q[x,y,t]",
        &[
            ("eliminate([x^2 = 1, y = x, x > 0], x)", "ideal(y - 1)"),
            ("eliminate([sqrt(x) = -1, y = x], x)", "ideal(1)"),
            ("eliminate([t = sqrt(4*x), x = 1, y = t], [t, x])", "ideal(y - 2)"),
            ("eliminate([t = sqrt(x), y = t^3], t)", "ideal(x^3 - y^2)"),
            ("eliminate([x = cos(t), y = sin(t), x > 0], t)", "ideal(x^2 + y^2 - 1)"),
        ],
    );
}

#[test]
fn a_parameter_or_a_root_in_an_angle_is_an_error() {
    for system in
        ["Q(a)[x,y]; solve(cos(x*y + y/a - a), x)", "Q(a,i)[y,x]; solve(abs(x*y^2/a), tan(x - 2y) = x/(a*x^4 - 2x))"]
    {
        let run = crate::gbsh(&[], format!("ring {system}"));
        assert!(run.status == 1 && run.err.contains("help: ") && !run.err.contains("panicked"), "{}", run.err);
    }
}
