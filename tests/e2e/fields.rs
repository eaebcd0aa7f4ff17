//! Parameters and algebraic numbers.

use crate::{check, gbsh, prints, random_polynomial};
use itertools::Itertools;

pub const FIELDS: [(&str, &str); 10] = [
    ("Q", "2/3"),
    ("GF(7)", "3"),
    ("GF(2^127 - 1)", "2^100"),
    ("Q(a,b)", "(a - 2)/(3b^2 + a)"),
    ("GF(3)(a)", "1/a"),
    ("Q(s: s^3 - 2)", "s^2 - 1/2"),
    ("Q(i)", "i"),
    ("GF(2)(w: w^2 + w + 1)", "w"),
    ("Q(sqrt(2), sqrt(-3))", "1 - sqrt(-6)"),
    ("Q(a, sqrt(2))", "-a/(a - sqrt(2))"),
];

#[test]
fn coefficients_print_as_on_paper() {
    check(
        "Q(a,b)[x,y]",
        &[
            ("ax + by - a - 1", "a*x + b*y - a - 1"),
            ("(1 - a)x + y/a^2 - b/(2a + 2)", "-(a - 1)*x + 1/a^2*y - b/(2*a + 2)"),
            ("[(a^2 - b^2)/(a - b), x/(ab), a^-2*a^2]", "[a + b, 1/(a*b)*x, 1]"),
            ("factor(a^2x^2 - y^2/4); gcd(x^2 - a^2, b*x + ab)", "1/4*(2*a*x - y)*(2*a*x + y)\nx + a"),
            ("factor((a^2 - 1)(x - b)/(2b^2 + 2ab)); factor(1/a^2)", "1/2*(a - 1)*(a + 1)*(x - b)/b/(a + b)\n1/a^2"),
            ("realsolve(subs(<x^2 = a, y>, a: 2))[2]", "x = sqrt(2), y = 0"),
            ("latex(x/(a + 1))", "\\frac{1}{a + 1} x"),
        ],
    );
    check(
        "Q(sqrt(8), sqrt(-3))[x]",
        &[(
            "[sqrt(8), sqrt(1/2), sqrt(-6), (1 + sqrt(-3))^3]; ring",
            "[2*sqrt(2), 1/2*sqrt(2), sqrt(2)*sqrt(-3), -8]\nring Q(sqrt(2), sqrt(-3))[x] degrevlex",
        )],
    );
    check("Q(sqrt(-1), sqrt(-2))[x]", &[("sqrt(2) == -sqrt(-1)*sqrt(-2)", "true")]);
    check("Q(s: s^3 - 2)[x]", &[("1/(s - 1); factor(x^3 - 2)", "s^2 + s + 1\n(x - s)*(x^2 + s*x + s^2)")]);
    check("Q(i)[x]", &[("i^(10^30 + 3); [i^i0 for i0 in 1..2]", "-i\n[i, -1]")]);
}

#[test]
fn what_is_printed_reads_back_over_every_field() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ((field, element), _) in FIELDS.iter().cartesian_product(0..5) {
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&mut rng, 3, 2));
        let setting = format!("ring {field}[x,y,z]; c = {element}; f = {f} + c*({g}) - ({h})/c");
        let ring = prints(&format!("{setting}; ring"));
        let printed = prints(&format!("{setting}; f"));
        assert_eq!(prints(&format!("{setting}; {ring}; f == {printed}")), "true", "{printed}");
    }
}

#[test]
fn values_move_between_fields_by_name() {
    check(
        "Q[x,a]",
        &[
            ("I = <ax - 1>; ring Q(a)[x]; G = gb(I); G; H = [a*g for g in G]; ring Q[a,x]; H", "[x - 1/a]\n[a*x - 1]"),
            ("I = <x - a^2>; gb(I); ring Q(a: a^2 - 2)[x]; J = I; ring Q[x,a]; gb(J)", "[a^2 - x]\n[x - 2]"),
            (
                "ring Q(sqrt(6))[x]; f = sqrt(6)*x; ring Q(sqrt(2), sqrt(3))[x]; f; ring GF(5)[x]; f",
                "sqrt(2)*sqrt(3)*x\nx",
            ),
            ("ring Q(a)[x]; f = x/(7a + 1); ring GF(7)(a)[x]; f", "x"),
            ("ring Q(sqrt(-2), sqrt(-3))[x]; f = x + sqrt(6); ring Q(sqrt(6))[x]; f", "x + sqrt(6)"),
            ("F = factor(x^2 - a^2); ring Q[a,x] lex; F; [g for g in F]", "-(a - x)*(a + x)\n[a - x, a + x]"),
            ("ring Z/7Z[x]; [subs(xˆ3, p) for p in solve(x^2 - 1)]", "[-1, 1]"),
            ("ring Q(sqrt(-1))[x]; f = sqrt(-1); ring Q(i)[x]; f", "i"),
            ("ring Q(a,b)[x]; f = x/(a + b); subs(f, a: 2, b: a); ring GF(5)(b,a)[x]; 6f", "1/(a + 2)*x\n1/(b + a)*x"),
        ],
    );
}

#[test]
fn the_conditions_reach_every_format() {
    let script = "ring Q(a)[x,y]; gb(<x + a*y, x + y>)";
    let run = gbsh(&[], script);
    assert_eq!((&*run.out, &*run.err), ("[x, y]\n", "note: assuming a - 1 ≠ 0; `cases` covers the other values\n"));
    assert!(gbsh(&["--format", "json"], script).out.contains("\"assuming\":[\"a - 1\"]"));
    assert!(gbsh(&["--format", "latex"], script).out.contains("assuming \\(a - 1 \\neq  0\\)"));
    assert_eq!(
        gbsh(&["--ascii", "--trace"], script).err,
        "note: assuming a - 1 != 0; `cases` covers the other values\n"
    );
}

#[test]
fn a_basis_specializes_wherever_its_conditions_hold() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut checked = 0;
    for (field, order) in ["Q", "GF(5)"].iter().cartesian_product(["lex", "degrevlex"]).cycle().take(40) {
        let coefficients = ["1", "-2", "a", "b", "(a - b)", "(a + 1)", "1/(b - 1)"];
        let mut term = |_| {
            format!(
                "{}*{}",
                rng.choice(coefficients).unwrap(),
                rng.choice(["1", "x", "y", "xy", "x^2", "y^2"]).unwrap()
            )
        };
        let system = (0..2).map(|_| (0..3).map(&mut term).join(" + ")).join(", ");
        let setting = format!("ring {field}(a,b)[x,y] {order}; I = <{system}>");
        let result: serde_json::Value =
            serde_json::from_str(&gbsh(&["--format", "json"], format!("{setting}; gb(I)")).out).unwrap();
        let conditions = result["assuming"].as_array().into_iter().flatten().map(|f| f.as_str().unwrap()).join(", ");
        let verdicts = prints(&format!(
            "{setting}; G = gb(I); c = product([{conditions}])
             [print(subs(G, a: u, b: v) == gb(subs(I, a: u, b: v))) for u in -2..2 for v in -2..2 if subs(c, a: u, b: v) != 0]"
        ));
        assert!(!verdicts.contains("false"), "{setting}");
        checked += verdicts.matches("true").count();
    }
    assert!(checked > 300);
}

#[test]
fn a_basis_over_a_root_agrees_with_adding_its_polynomial() {
    let mut rng = fastrand::Rng::with_seed(3);
    for ((field, modulus), order) in [("Q", "z^3 - 2"), ("Q", "z^2 + z + 1"), ("GF(3)", "z^2 + 1")]
        .iter()
        .cartesian_product(["lex", "deglex"])
        .cycle()
        .take(36)
    {
        let system = (0..2).map(|_| random_polynomial(&mut rng, 4, 3)).join(", ");
        let script = format!(
            "ring {field}[x,y,z] block({order}: 2, lex: 1); F = [{system}]; H = gb(F + [{modulus}], algorithm: gebauer_moeller, select: sugar)
             ring {field}(z: {modulus})[x,y] {order}; [gb(F) == [h for h in H if h != 0], gb(F) == gb(F, select: normal)]"
        );
        assert_eq!(prints(&script), "[true, true]", "{script}");
    }
}

#[test]
fn solving_works_over_each_kind_of_field() {
    check(
        "Q(sqrt(2))[x]",
        &[(
            "realsolve(x^2 - sqrt(2), digits: 4); realsolve(x^2 + sqrt(2)); solve((x - sqrt(2))^2)",
            "x ≈ -1.189\nx ≈ 1.189\nno real solutions\nx = sqrt(2)   (multiplicity 2)",
        )],
    );
    check("Q(sqrt(2), sqrt(3))[x]", &[("subs(x, solve(x - sqrt(2) + sqrt(3))[1])", "sqrt(2) - sqrt(3)")]);
    check("Q(i)[x]", &[("solve((x - 1 - i)(x - 2)); realsolve((x - i)(x - 2))", "x = 2\nx = 1 + i\nx = 2")]);
    check("GF(2)(w: w^2 + w + 1)[x]", &[("solve(x^3 - 1)", "x = 1\nx = w\nx = w + 1")]);
    check(
        "Q(a)[x,y]",
        &[
            ("solve(<x^2 = a^2, xy = 1>)", "x = -a, y = -1/a\nx = a, y = 1/a"),
            ("S = solve(<x^2 = a, y = x>); S; len(S)", "x = -sqrt(a), y = -sqrt(a)\nx = sqrt(a), y = sqrt(a)\n2"),
        ],
    );
}

#[test]
fn a_square_root_is_the_principal_one() {
    for field in ["Q(sqrt(2))", "Q(sqrt(2), a)", "Q(sqrt(2), s: s^3 - 3)"] {
        check(&format!("{field}[x]"), &[("sqrt(3 - 2sqrt(2)) == sqrt(2) - 1", "true")]);
    }
    check("Q(sqrt(2), sqrt(3))[x]", &[("sqrt(5 - 2sqrt(6)) == sqrt(3) - sqrt(2)", "true")]);
    check("Q(sqrt(2), i)[x]", &[("[sqrt(-2i) == 1 - i, sqrt(2sqrt(2) - 3) == (sqrt(2) - 1)*i]", "[true, true]")]);
}

#[test]
fn inseparable_points_count_once() {
    check(
        "GF(2)(a)[x,y]",
        &[(
            "[len(solve(I)) for I in [<x^4 - a, y>, <x^2 - a, y^2 - a>, <x^6 - a, y^2 - x>, <x^3 - a, y>]]",
            "[1, 1, 3, 3]",
        )],
    );
}

#[test]
fn a_verdict_states_its_conditions() {
    for verdict in
        ["isgb([a*x^3 + xy + 1, y^2])", "isgb([x^2, xy + a])", "x in <x - a>", "<x - a> == <x>", "<x> <= <x - a>"]
    {
        assert_eq!(
            gbsh(&[], format!("ring Q(a)[x,y]; {verdict}")).err,
            "note: assuming a ≠ 0; `cases` covers the other values\n",
            "{verdict}"
        );
    }
}

#[test]
fn parameters_mean_the_closure_whether_or_not_one_occurs() {
    let systems = ["<x^2 + 1, y>", "<x^2 + 1, y - a>", "x^2 = -1, y = 0", "x^2 = -1, y = a", "x^2 = -1, x"];
    for system in systems.into_iter().chain(["subs(<x^2 + a, y>, a: 1)"]) {
        let answer = prints(&format!("ring GF(3)(a)[x,y]; solve({system})"));
        assert!(answer.starts_with("x = -sqrt(-1)"), "{system}: {answer}");
    }
    check("GF(3)(a)[x]", &[("I = <x^2 + 1>; ring GF(3)[x]; solve(I)", "no solutions in GF(3)")]);
}

#[test]
fn square_roots_multiply_as_complex_numbers_do() {
    let laws = "[sqrt(2)*sqrt(-1) == sqrt(-2), sqrt(-2)*sqrt(-1) == -sqrt(2), sqrt(8) == 2*sqrt(2)]";
    for field in ["Q(s: s^4 + 1)", "Q(s: s^4 - 2s^2 + 9)", "Q(s: s^4 - 2, i)", "Q(i, s: s^2 - i)", "Q(s: s^4 + 1, a)"] {
        check(&format!("{field}[x]"), &[(laws, "[true, true, true]")]);
    }
    // The root is exp(πi/4).
    check("Q(s: s^4 + 1)[x]", &[("[sqrt(2), sqrt(-1), sqrt(s^2)]", "[-s^3 + s, s^2, s]")]);
}

/// The trace of this run has terms whose coefficient is zero at every value of the parameter.
#[test]
fn interpolation_takes_coefficients_that_are_zero() {
    let script = "ring Q(a)[x0..x6]; F = gens(katsura(6)); F = [f for f in F if deg(f) > 1] + [f + 1 - a for f in F if deg(f) == 1]
        G = gb(F); [len(G), subs(G, a: 1) == gb(katsura(6))]";
    assert_eq!(gbsh::Session::new().run(script).unwrap(), "[41, true]\n");
}
