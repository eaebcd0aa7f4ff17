//! Known values of statements and expressions.

use crate::{check, prints, random_polynomial};

#[test]
fn arithmetic_reads_as_on_paper() {
    check(
        "Q[x,y] lex",
        &[
            ("3x^2y - 2 x y", "3*x^2*y - 2*x*y"),
            ("-x^2 + -2^2 + 2^3^2", "-x^2 + 508"),
            ("xy^2", "x*y^2"),
            ("xy(y+1)^2", "x*y^3 + 2*x*y^2 + x*y"),
            ("n = 2; x^n(y+1)", "x^2*y + x^2"),
            ("n = 2; n(x+1)", "2*x + 2"),
            ("x^deg(y^3)y", "x^3*y"),
            ("lt(2x+1)^2", "4*x^2"),
            ("[1/2x, -1/2x, y*1/2x, 2^-1, x**2]", "[1/2*x, -1/2*x, 1/2*x*y, 1/2, x^2]"),
            ("[0.25, .5, 1e-3, 1.5E2, 12345678901234567890123]", "[1/4, 1/2, 1/1000, 150, 12345678901234567890123]"),
            ("(x^3 - y^3)/(x - y)", "x^2 + x*y + y^2"),
            ("x^2147483647", "x^2147483647"),
            ("[(-1)^(10^30 + 1), 1^(10^30), 0^(10^30), 0^0]", "[-1, 1, 0, 1]"),
            ("2x; ans + 1", "2*x\n2*x + 1"),
        ],
    );
}

#[test]
fn numbers_are_not_residues_until_they_meet_a_polynomial() {
    check(
        "GF(7)[x,y]",
        &[
            ("[8, 8 + 0x, x^8, 4x, 1/2x]", "[8, 1, x^8, -3*x, -3*x]"),
            ("[lc(3x) == 10, 3 == 10, lc(3x)^-1, lc(3x)^(10^30)]", "[true, false, -2, -3]"),
            ("(x + y)^7", "x^7 + y^7"),
        ],
    );
    check("GF(2)[x]", &[("-x - 1", "x + 1")]);
}

#[test]
fn statements_continue_over_lines() {
    check(
        "Q[x,y]",
        &[
            ("f = x +  # more\n\n y\nf", "x + y"),
            ("f = x\n  # more\n  - y\n  + 1\nf", "x - y + 1"),
            ("  x\n  - y", "x\n-y"),
            ("f =\n x; f;; f;", "x\nx"),
            ("<x,\ny>\n<y>", "ideal(x, y)\nideal(y)"),
            ("// a comment\nx; // another", "x"),
            ("x; quit; y", "x"),
        ],
    );
}

#[test]
fn lists_and_logic() {
    check(
        "Q[x1..x3]",
        &[
            ("[x[i]x[j] for i in 1..3 for j in i+1..3 if i + j != 4]", "[x1*x2, x2*x3]"),
            ("[x1x2^2, x_1, x_{2}, x₃]", "[x1*x2^2, x1, x2, x3]"),
            ("[x1 = 1] + [2] + (3..2)", "[x1 - 1, 2]"),
            ("[[1, 2], [3]][1][2]", "2"),
            ("[sum([]), product([]), sum(1..100), sum([[1], [2]])]", "[0, 1, 5050, [1, 2]]"),
            ("not 1 > 2 and (1 <= 1 or 1/0 == 1)", "true"),
            ("[[x1] == [x1], [x1] == x1, \"a\" != \"b\"]", "[true, false, true]"),
            ("print(\"a\", [\"b\"], 1/2)", "a [\"b\"] 1/2"),
        ],
    );
}

#[test]
fn ideals_keep_their_natural_generators() {
    check(
        "Q[x,y]",
        &[
            ("<x, y>^2", "ideal(x^2, x*y, y^2)"),
            ("<x, y>*<x, 1> + <0>", "ideal(x^2, x, x*y, y, 0)"),
            ("[<x>^0, ideal(), gb(<0>), gb(<x, x - 1>)]", "[ideal(1), ideal(), [], [1]]"),
            ("[<x>==<2x>, <x^2> <= <x>, <x^2> >= <x>, x in <x + y, y>]", "[true, true, false, true]"),
            ("katsura(1)", "ideal(x + 2*y - 1, x^2 + 2*y^2 - x)"),
        ],
    );
}

#[test]
fn values_follow_the_ring_by_name() {
    check(
        "Q[x,y] lex",
        &[
            (
                "f = x/2 + y^2; order deglex; f; ring F_7[z,y,x] LEX; f; ring QQ[y,x]; f",
                "y^2 + 1/2*x\ny^2 - 3*x\ny^2 + 1/2*x",
            ),
            ("I = <x - y^2>; reduce(x, I); order deglex; reduce(y^2, I); order lex; reduce(x, I)", "y^2\nx\ny^2"),
            ("I = <7x - y>; gb(I); ring Z/7[x,y]; gb(I)", "[x - 1/7*y]\n[y]"),
            ("t = 5; ring Q[t]; t; ring Q[x]; t", "t\n5"),
            ("f = x; ring GF(2^61 - 1)[x] weights(2); ring; f", "ring GF(2305843009213693951)[x] weights(2)\nx"),
        ],
    );
}

#[test]
fn a_long_list_has_a_line_for_each_element() {
    let list = |len: usize| prints(&format!("ring Q[x]; [10^{len} x, x]"));
    assert_eq!(list(92).len(), 100);
    assert_eq!(list(93).lines().count(), 4);
}

#[test]
fn a_failed_statement_changes_nothing() {
    let mut session = gbsh::Session::new();
    assert_eq!(session.run("ring Q[x]; f = x; 2f; f = 1/0; f = 3").unwrap_err().output(), "2*x\n");
    assert!(session.run("ring Q[y] weights(1,2)").is_err());
    assert_eq!(session.run("[f, ans]").unwrap(), "[x, 2*x]\n");
}

#[test]
fn what_is_printed_reads_back_equal() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..120 {
        let field = ["Q", "GF(13)", "GF(2^127 - 1)"][round % 3];
        let order = ["lex", "degrevlex", "weights(2,0,1)", "block(lex: 1, deglex: 2)"][round % 4];
        let [f, g] = [(); 2].map(|()| format!("({})/{}", random_polynomial(&mut rng, 8, 5), rng.u8(1..12)));
        let mut session = gbsh::Session::new();
        let ring = session.run(&format!("ring {field}[x,y,z] {order}; ring")).unwrap();
        let printed = session.run(&format!("v = [{f}, [-2/3, <{g}, {f}>], ({g})^3, \"a \\\"b\\\"\"]; v")).unwrap();
        assert_eq!(session.run(&format!("{ring}v == {printed}")).unwrap(), "true\n", "{printed}");
    }
}
