//! What lets a student work alone: their own names in traces, reasons for a no, marking, and exercises.

use crate::{check, gbsh, notes, prints};

#[track_caller]
fn shows(script: &str, wanted: &[&str]) {
    let out = prints(script);
    wanted.iter().for_each(|text| assert!(out.contains(text), "no `{text}` in\n{out}"));
}

#[test]
fn a_trace_uses_the_students_names() {
    let two = "ring Q[x,y] lex; f1 = y^2 - 1; f2 = xy - 1";
    shows(&format!("{two}; trace spoly(f2, f1)"), &["S(f₂, f₁) = y·f₂ - x·f₁ = x - y"]);
    shows(&format!("{two}; trace buchberger([f2, f1])"), &["Pair (1,2) of f₂ and f₁", "add f₃ = x - y"]);
    shows(&format!("{two}; p = x^2y; trace divide(p, [f2, f1])"), &["Divide p = x^2*y", "p = x·f₂ + 0·f₁ + x"]);
    shows("ring Q[x,y]; J = <x>; I = <y>; trace intersect(J, I)", &["t·J + (1 - t)·I"]);
}

#[test]
fn a_label_means_nothing_else() {
    shows("ring Q[x,y]; f3 = x^9; f_7 = 1; trace buchberger([x^2 - y, xy - 1])", &["add g₃ = -y^2 + x"]);
    shows("ring Q[f1,g2]; trace spoly(f1^2 - g2, f1*g2)", &["S(h₁, h₂)"]);
    shows("ring Q[x]; f = x^7; trace x in <x^2>", &["Divide p = x ", "so p is not in the ideal"]);
    shows("ring Q[f,g1]; trace reduce(f, [f - g1])", &["p = 1·d₁ + g1"]);
}

#[test]
fn a_division_shows_its_remainder_as_it_grows() {
    let trace = prints("ring Q[x,y] lex; trace divide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1])");
    let kept =
        trace.lines().filter(|line| line.contains(" none ")).map(|line| line.rsplit("  ").next().unwrap().trim());
    assert_eq!(kept.collect::<Vec<_>>(), ["x", "x + y", "x + y + 1"]);
}

#[test]
fn every_traced_no_has_a_witness() {
    for (question, witness) in [
        ("isreduced([x + y, y])", "lm(f₂) = y divides the monomial y of f₁"),
        ("isminimal([x, xy])", "lm(f₁) = x divides the leading monomial x*y of f₂"),
        ("isminimal([2x, y])", "f₁ has the leading coefficient 2"),
        ("isreduced([x, 0])", "element 2 is zero"),
        ("isreduced([xy - 1, y^2 - 1])", "S(f₁, f₂) leaves a remainder"),
        ("<x, y> <= <x, y^2>", "y is in I but not in J"),
        ("<x, y^2> >= <x, y>", "y is in I but not in J"),
        ("<x, y^2> == <x, y>", "y is in J but not in I"),
    ] {
        let out = prints(&format!("ring Q[x,y] lex; trace {question}"));
        assert!(out.contains(witness) && out.ends_with("\nfalse"), "{out}");
    }
    for question in
        ["isreduced([x - 1, y])", "isminimal([x + y, y])", "<x + y, y> == <x, y>", "<x^2> <= <x>", "<x> != <y>"]
    {
        assert!(prints(&format!("ring Q[x,y] lex; trace {question}")).ends_with("\ntrue"), "{question}");
    }
}

#[test]
fn lists_that_are_nearly_equal_get_a_note() {
    let note = |comparison: &str| notes(&format!("ring Q[x,y]; {comparison}"));
    assert!(note("[x, y] == [y, x]").contains("only in their order,"));
    assert!(note("[x, 2y - 2] != [x, y - 1]").contains("only by constant factors"));
    assert!(note("[x, -y] == [y, x]").contains("in their order and by constant factors"));
    for silent in ["[x, y] == [x, y]", "[x, y] == [x, y + 1]", "[1, 2] == [3, 4]", "[x, x, y] == [x, y, y]"] {
        assert_eq!(note(silent), "", "{silent}");
    }
    assert!(note("I = <x - y, x>; divide(y, I)").contains("`divide(y, gb(I))`"));
    assert_eq!(note("I = <x - y, x>; reduce(y, I); divide(y, gens(I))"), "");
}

#[test]
fn check_says_the_first_thing_that_is_wrong() {
    check(
        "Q[x,y] lex; F = [xy - 1, y^2 - 1]",
        &[
            ("check([y^2 - 1, x - y], F)", "the reduced basis"),
            ("check([y^2 - 1, x + y], ideal(F))", "not in the ideal: x + y has the normal form 2*y, not 0"),
            ("check([x - y], F)", "a smaller ideal: the generator x*y - 1 is no combination of the list"),
            ("check([], F)", "a smaller ideal: the generator x*y - 1 is no combination of the list"),
            ("check(F, F)", "not a Gröbner basis: S(x*y - 1, y^2 - 1) leaves the remainder x - y"),
            (
                "check([y - x, y^2 - 1], F)",
                "a Gröbner basis, but not reduced: -x + y has the leading coefficient -1, not 1",
            ),
            ("check([x - y, 0, y^2 - 1], F)", "a Gröbner basis, but not reduced: element 2 is zero"),
            ("check([], [0])", "the reduced basis"),
            ("check([1], [x, x - 1])", "the reduced basis"),
        ],
    );
    let json = gbsh(&["--format", "json"], "ring Q[x]; [check([2x], [x])]").out;
    assert!(json.contains(r#""verdict":"a Gröbner basis, but not reduced","witness":"2*x has"#), "{json}");
}

#[test]
fn a_verdict_survives_a_change_of_ring_and_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.gb");
    prints(&format!("ring Q[x,y] lex; V = [check([x + y, y], [x, y])]; ring GF(7)[t]; save {file:?}"));
    shows(&format!("load {file:?}; V[1]"), &["but not reduced: lm(y) = y divides the monomial y of x + y"]);
}

#[test]
fn a_pattern_binds_each_element_or_none() {
    check(
        "Q[x,y] lex",
        &[
            ("[q, r] = divide(x^2y + y, [xy - 1]); [q[1], r]", "[x, x + y]"),
            ("[[a, b], r] = divide(xy + 1, [x, y]); [a, b, r]", "[y, 0, 1]"),
            ("a = 1; b = 2; [a, b] = [b, a]; [a, b]", "[2, 1]"),
            ("[p, q] = solve(<x^2 - 1, y>); q", "x = 1, y = 0"),
        ],
    );
    let mut session = gbsh::Session::new();
    session.run("ring Q[x]; a = 5").unwrap();
    for (statement, cause) in [
        ("[a, b] = [1, 2, 3]", "a list of 2, but are given one of 3"),
        ("[a, [b, c]] = [1, 2]", "are given a number"),
        ("[a, a] = [1, 2]", "bound twice"),
        ("[a, x] = [1, 2]", "variable of the ring"),
    ] {
        assert!(session.run(statement).unwrap_err().message().contains(cause), "{statement}");
        assert_eq!(session.run("a").unwrap(), "5\n");
    }
}

#[test]
fn exercises_are_short_and_not_done_already() {
    for ring in ["Q[x,y] lex", "Q[x,y,z] degrevlex", "GF(2)[x,y] deglex", "GF(32003)[x,y,z,w] lex", "Q(a)[x,y]"] {
        let failures = |kind: &str, fault: &str| {
            prints(&format!("ring {ring}; [F for F in [exercise({kind}, seed: k) for k in 1..8] if {fault}]"))
        };
        assert_eq!(failures("buchberger", "isgb(F) or len(buchberger(F)) > 5 or 1 in ideal(F)"), "[]");
        assert_eq!(failures("divide", "reduce(F[1], F[2]) == 0 or reduce(F[1], F[2]) == F[1] or len(F[2]) != 2"), "[]");
        assert_eq!(
            failures("eliminate", "dim(F) < 0 or len(eliminate(F, x)) == 0 or deg(F[1], x)*deg(F[2], x) == 0"),
            "[]"
        );
        assert_eq!(failures("solve", "dim(F) != 0 or len(solve(F)) != deg(F) or deg(F) < 2 or deg(F) > 4"), "[]");
    }
}

#[test]
fn a_seed_fixes_an_exercise() {
    let kinds = ["divide", "buchberger", "eliminate", "solve"].map(|kind| format!("exercise({kind}, seed: 7)"));
    insta::assert_snapshot!(prints(&format!("ring Q[x,y] deglex; {}", kinds.join("; "))));
    let sheet = |seed, between: &str| {
        let script = format!("ring Q[x,y]; print(exercise(divide)); {between}; exercise(divide)");
        gbsh(&["--seed", seed], script).out
    };
    assert_eq!(sheet("1", "n = 0"), sheet("1", "G = buchberger([x^2 - y, xy], select: random)"));
    assert_ne!(sheet("1", "n = 0"), sheet("2", "n = 0"));
    let mut session = gbsh::Session::new();
    session.run("ring Q[x,y]").unwrap();
    let drawn: std::collections::HashSet<_> = (0..10).map(|_| session.run("exercise(divide)").unwrap()).collect();
    assert!(drawn.len() > 5);
}
