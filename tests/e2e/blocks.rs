//! Blocks, and the functions on lists, vectors, strings and whole numbers.

use crate::{check, gbsh, prints, refusal};

#[test]
fn the_first_branch_that_holds_is_taken() {
    let script = "for k in 1..4:\n  if k == 1: \"one\"\n  else if k == 2:\n    \"two\"\n  # between\n  elif k == 3: \"three\"\n  else:\n    \"many\"";
    assert_eq!(prints(script), "one\ntwo\nthree\nmany");
    assert_eq!(prints("if 1 > 2: 1; else: 2\nif(1 > 2, 3, 4)\nif (1 < 2): 5"), "2\n4\n5");
    assert_eq!(prints("while = 1; else = 2; return = 3; while + else; return"), "3\n3");
}

#[test]
fn a_function_has_its_own_names() {
    let script = "k = 7; n = 8\nf(n):\n  k = 0\n  for j in 1..n:\n    k = k + j\n    if k > 5: return [j, k]\n  return 0\n[f(9), f(2), k, n]";
    assert_eq!(prints(script), "[[3, 6], 0, 7, 8]");
    assert_eq!(prints("f(n):\n  if n < 2: return n\n  return f(n - 1) + f(n - 2)\nf(10)"), "55");
    assert_eq!(prints("p(c):\n  e = x^2 - c\n  return e = 0\nrealsolve(p(4), x > 0)"), "x = 2");
    assert!(refusal("f(n): k = n\nf(1); k").contains("unknown name `k`"));
}

#[test]
fn what_grows_in_a_loop_is_right_whenever_it_is_read() {
    let script = "ring Q[x]; s = 0; L = []; M = L; size() = len(terms(s))\n\
        for k in 1..100:\n  s = s + x^k\n  L = L + [k]\n  if k == 50: M = L\n  if k == 60: size()\n  if k == 70: s = s - s\n  if k == 99: len(terms(s))\n\
        [len(terms(s)), len(L), len(M)]";
    assert_eq!(prints(script), "60\n29\n[30, 100, 50]");
    let mut session = gbsh::Session::new();
    assert!(session.run("L = [1]\nfor k in [2, 0]: L = L + [1/k]").is_err());
    assert_eq!(session.run("L").unwrap(), "[1]\n");
}

#[test]
fn a_misplaced_statement_is_refused() {
    for (script, words) in [
        ("else: 1", "follows no `if`"),
        ("return 1", "only in a function"),
        ("f(n): ring Q[x]", "cannot stand in a function"),
        ("k = 1\nif k = 1: 2", "`k == 1`"),
        ("while 1: 2", "expected `true` or `false`"),
        ("f(n): n = 1\nk = f(1)", "no value"),
        ("parse(\"k = 1\")", "not one expression"),
        ("t = \"parse(t)\"; parse(t)", "too deep"),
        ("[1, 2] - [1, 2]", "`2*vector([1, 2])`"),
        ("vector([1]) + [1]", "a vector and a list"),
    ] {
        assert!(refusal(script).contains(words), "{script}: {}", refusal(script));
    }
    assert!(gbsh(&["--timeout", "0.2"], "while true: k = 1").err.contains("time limit"));
}

#[test]
fn lists_vectors_and_whole_numbers() {
    check(
        "Q[x,y]",
        &[
            ("sort([x, 2, -1, y^2, sqrt(4), y])", "[-1, 2, 2, y, x, y^2]"),
            ("[max([1/2, sqrt(2), 1]), min([[1, 2], [1, 1], [2]])]", "[sqrt(2), [1, 1]]"),
            ("unique([1, x - x + 1, sqrt(2), 2/sqrt(2), x])", "[1, sqrt(2), x]"),
            ("[[1, 2, 3][2..3], [1][2..1], reverse([1, 2])]", "[[2, 3], [], [2, 1]]"),
            ("[any([]), all([]), any([true, false]), all([true, false])]", "[false, true, true, false]"),
            ("matrix([[0, 1], [1, 0]])*vector([x, 1]) - vector([1, 1])/2", "vector([1/2, x - 1/2])"),
            ("cross([1, x, 0], [y, 1, 2])", "vector([2*x, -2, -x*y + 1])"),
            ("[round(k/2) for k in -3..5]", "[-2, -1, 0, 0, 0, 1, 2, 2, 2]"),
            (
                "[floor(-sqrt(2)), ceil(sqrt(10^40 + 1)), round(sqrt(7)), mod(-7, 3)]",
                "[-2, 100000000000000000001, 3, 2]",
            ),
            (
                "[binomial(10, 3), binomial(3, 5), binomial(-2, 3), factorial(0), factorial(10)]",
                "[120, 0, -4, 1, 3628800]",
            ),
            ("[monomials(2), monomials(0)]", "[[x^2, x*y, y^2], [1]]"),
            ("series(1/(1 - x*y - x^2), x, 2)", "x^2*y^2 + x^2 + x*y + 1"),
            ("subs(x^2*y, [x, y], [y, x])", "x*y^2"),
            ("[len(terms(randompoly(3))), len(terms(randompoly(3, homogeneous: true)))]", "[10, 4]"),
        ],
    );
    check(
        "Q(a,b)[x]",
        &[
            ("[coeffs(a^2*x/b + 1, a), deg(a^2*x, a), lc(a*b + x, b)] == [[1, 0, x/b], 2, a]", "true"),
            ("diff(1/(a*x + b), a) == -x/(a*x + b)^2", "true"),
        ],
    );
    let drawn = |seed| gbsh(&["--seed", seed], "n = 3; ring Q[x[1..n]]; randompoly(2); random(1..1000)").out;
    assert!(drawn("1") == drawn("1") && drawn("1") != drawn("2"));
}

#[test]
fn functions_with_blocks_and_vectors_survive_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("blocks.gb");
    prints(&format!(
        "ring Q[x]; v = vector([1, x])\nif true:\n  f(n):\n    if n > 0: return n*v\n    else:\n      return v\nw = 1\nsave {file:?}"
    ));
    assert_eq!(prints(&format!("load {file:?}; [f(2), f(0), w]")), "[vector([2, 2*x]), vector([1, x]), 1]");
}

/// With a `print` in it that is never reached, a loop is left to the ordinary evaluator.
#[test]
fn a_loop_on_registers_does_what_the_evaluator_does() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let mut term = || {
            let mut operand = || ["a", "b", "k", "2", "-3", "1/2", "mod(k, 3)", "mod(a, k)", "j"][rng.usize(..9)];
            let [p, q] = [operand(), operand()];
            format!("({p}){}({q})", [" + ", " - ", "*", "/", " + "][rng.usize(..5)])
        };
        let [p, q, r, s] = [(); 4].map(|()| term());
        let script = |more: &str| {
            let body =
                format!("  if {p} > 1 and k != 4: a = {q}\n  else:\n    for j in 1..k: b = {r}\n  c = {s}\n{more}");
            gbsh::Session::new()
                .run(&format!("a = 1; b = 2; j = 5\nfor k in 1..6:\n{body}[a, b, c, j]"))
                .map_err(|error| error.to_string())
        };
        assert_eq!(script(""), script("  if k < 0: print(k)\n"), "{p}, {q}, {r}, {s}");
    }
}
