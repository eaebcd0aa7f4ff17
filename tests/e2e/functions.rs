//! Functions of the user's own, `if` and `for`.

use crate::{check, gbsh, notes, prints, random_polynomial};
use gbsh::Session;

#[test]
fn parameters_hide_other_names_and_the_rest_are_looked_up_at_the_call() {
    check(
        "Q[x,y,z1]",
        &[
            ("T(n) = if(n < 2, x^n, 2x*T(n - 1) - T(n - 2)); T(4)", "8*x^4 - 8*x^2 + 1"),
            ("f(x, y) = x^2 - y; [f(2, 1), f(y, x), diff(f, x), 2f^2]", "[3, y^2 - x, 2*x, 2*x^4 - 4*x^2*y + 2*y^2]"),
            ("f(x, y) = 3x^2y + xy^2 + x(y + 1) + 1; f(2, y + 1)", "2*y^2 + 18*y + 19"),
            ("f(a, t) = ax + t(t - 1) + at(1 + 1); f(2, y)", "y^2 + 2*x + 3*y"),
            ("f(z_1) = z1 + z[1] + z_1; f(2)", "6"),
            ("f(x) = x[2]; f([5, 6])", "6"),
            ("c = 1; n = 7; f(n) = n + c; c = 2; [f(1), n]", "[3, 7]"),
            ("k = 5; f(n) = k; [f(k) for k in 1..2]", "[5, 5]"),
            ("f(n) = [n for n in 1..n]; f(2)", "[1, 2]"),
            ("even(n) = if(n == 0, true, odd(n - 1)); odd(n) = not even(n); even(10)", "true"),
            (
                "twice(g, a) = g(g(a)); s(n) = n^2; f(x) = x + 1; [twice(s, 3), twice(f, y), s(f)]",
                "[81, y + 2, x^2 + 2*x + 1]",
            ),
            ("f(x) = [x, 2]; f[1]", "x"),
            ("one() = 1; 2one()^2", "2"),
            ("f(x) = x + 1; f = f^2; f", "x^2 + 2*x + 1"),
            ("f(n) = x/n; ring GF(7)[x]; f(2)", "-3*x"),
            ("fan(n) = n + 1; fan(1)", "2"),
            ("[if(k > 0, 1/k, 0) for k in 0..2 if (k != 1)]", "[0, 1/2]"),
            ("f(n) = n +\n  1\nvars", "ring Q[x,y,z1] degrevlex\nf(n) = n + 1"),
        ],
    );
    assert_eq!(prints("f(a, b) = ab + 1; f(2, 3)"), "7");
}

#[test]
fn a_call_is_a_substitution() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20 {
        let [f, a, b] = [6, 2, 2].map(|terms| random_polynomial(&mut rng, terms, 3));
        let run_together = f.replace('*', "");
        let script = format!("ring Q[x,y,z]; f(y, x) = {run_together}; f({a}, {b}) == subs({f}, y: {a}, x: {b})");
        assert_eq!(prints(&script), "true", "{script}");
    }
}

#[test]
fn in_a_system_a_body_is_read_as_the_system_is() {
    check(
        "Q[x,y]",
        &[
            ("above(a) = a > 0; solve(x^2 = 4, y = 1, above(x)); above(-1)", "x = 2, y = 1\nfalse"),
            ("norm(a, b) = sqrt(a^2 + b^2); solve(norm(x, y) = 5, y = 4, x > 0)", "x = 3, y = 4"),
            ("on(a, b) = a = b^2; solve(on(x, y), on(2, y - y + 1) = y); on(x, 2)", "x = 1, y = 1\nx - 4"),
            ("above(a) = a > 0; solve([x - k for k in -1..1 if above(k)], if(above(1), y = 2, y = 3))", "x = 1, y = 2"),
        ],
    );
}

#[test]
fn an_inferred_ring_is_found_through_calls() {
    for (script, variables) in [
        ("f(t) = t^2 - 2; solve(f(x))", "x"),
        ("f(x, y) = xy - 1; solve(f, x = y)", "x,y"),
        ("f(a, b) = ab - c; g(n) = f(n, n); solve(g(x), c = 4)", "c,x"),
        ("roots(p) = solve(p); f(z) = z^2 - 1; roots(f)", "z"),
        ("twice(g, a) = g(g(a)); s(n) = n^2; factor(twice(s, x) - 1)", "x"),
        ("p(n) = if(n == 0, 1, x*p(n - 1)); factor(p(2) - 1)", "x"),
        ("for [i, j] in [[2, 1]]: factor(x^i - j)", "x"),
        ("for p in solve(u^2 = 1): print(p[u])", "u"),
    ] {
        assert_eq!(
            notes(script),
            format!("no ring was declared, so this is read in `ring Q[{variables}]`"),
            "{script}"
        );
    }
}

#[test]
fn a_loop_takes_its_line_or_the_lines_below() {
    check(
        "Q[x1..x3]",
        &[
            ("for k in 1..2: f = x1^k; print(k, f)\nf", "1 x1\n2 x1^2\nx1^2"),
            ("s = 0\nfor [i, j] in [[1, 2], [2, 3]]:\n  g = x[i]*x[j]\n\n# why\n  s = s\n    + g\ns", "x1*x2 + x2*x3"),
            ("for i in 1..2: # rows\n\tfor j in i..2:\n\t\tprint(i, j)\n\t-i\n0", "1 1\n1 2\n-1\n2 2\n-2\n0"),
            ("n = 0; for i in 1..2: for j in 1..3:\n  n = n + 1\nn", "6"),
            ("k = 9; for k in 1..2: k\nk; for j in []: 1/0", "1\n2\n9"),
            ("for j in 1..2: n = j\nvars", "ring Q[x1,x2,x3] degrevlex\nn = 2"),
            (
                "for p in [2, 5]: ring GF(p)[x]; factor(x^2 + 1)\nring",
                "(x + 1)^2\n(x - 2)*(x + 2)\nring GF(5)[x] degrevlex",
            ),
            ("for f in [x1/2, x1/3]: ring GF(7)[x1]; f", "-3*x1\n-2*x1"),
            ("[a*c for [[a, b], c] in [[[1, 2], 3], [[4, 5], 6]]]", "[3, 24]"),
        ],
    );
}

#[test]
fn a_loop_that_fails_changes_nothing() {
    let mut session = Session::new();
    let error = session.run("n = 1; for k in -2..2: ring Q[x]; n = 2/k; g(a) = a; n").unwrap_err();
    assert_eq!(error.output(), "-1\n-2\n");
    assert_eq!(session.run("vars").unwrap(), "no ring yet\nn = 1\n");
}

#[test]
fn an_error_marks_the_definition_and_the_call() {
    let run = gbsh(&["--format", "json", "-e", "f(n) = 1/n", "-e", "g(n) = f(n)\nfor k in 0..1: 1 + g(k)"], "");
    let error: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let place = |object: &serde_json::Value| format!("{}:{}", object["line"], object["column"]);
    assert_eq!([&error, &error["within"][0], &error["within"][1]].map(place), ["1:8", "2:20", "2:5"]);
    assert_eq!(error["within"][1]["text"], "where k = 0");
}

#[test]
fn recursion_and_loops_end_at_the_limits() {
    assert_eq!(prints("s(n) = if(n == 0, 0, n + s(n - 1)); s(1000)"), "500500");
    let deep = format!("g(n) = {}g(n + 1){}; g(0)", "1 + (".repeat(490), ")".repeat(490));
    for endless in ["g(n) = g(n + 1); g(0)", "ring Q[x]; f(x) = f; f", &deep, &"for k in 1..1: ".repeat(20_000)] {
        assert!(Session::new().run(endless).unwrap_err().message().contains("deep"), "{endless}");
    }
    for endless in ["for k in 1..10^30: n = k", "g(n) = if(n == 0, 0, g(n - 1) + g(n - 1)); g(99)"] {
        assert!(gbsh(&["--timeout", "0.2"], endless).err.contains("time limit"), "{endless}");
    }
    let growing = "ring Q[x]; F = []; for k in 1..10^9: F = F + [x^j for j in 1..10^4]";
    assert!(gbsh(&["--memory", "40M"], growing).err.contains("memory"));
}

#[test]
fn functions_survive_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.gb");
    let definitions = "x(n) = n + 1; ring Q[y]; S = system(y > 0); system(a) = 2a
for k in 1..1:
  f(y) = [y, # \"first\"
  y^2]
    + [x(y)]";
    prints(&format!("{definitions}\nsave {file:?}"));
    assert_eq!(
        prints(&format!("load {file:?}; f(2); f; S; system(4)")),
        "[2, 4, 3]\n[y, y^2, y + 1]\nsystem(y > 0)\n8"
    );
}
