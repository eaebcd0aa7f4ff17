//! Modules, resolutions and Betti tables.

use crate::{check, gbsh, notes, prints};
use serde_json::json;

#[test]
fn modules_have_the_operations_of_ideals() {
    let with_m = |text: &str| format!("M = module([[x, y], [y, 0]]); {text}");
    for (text, expected) in [
        ("gb(M); gb(gens(M), algorithm: pairs)", "[[0, y^2], [x, y], [y, 0]]\n[[0, y^2], [x, y], [y, 0]]"),
        ("[[0, y^2] in M, [0, y] in gens(M), [0, 0] in [], reduce([x^2, 1], M)]", "[true, false, true, [0, -x*y + 1]]"),
        ("divide([xy, 1], gens(M)); reduce([x, y], [])", "[[y, 0], [0, -y^2 + 1]]\n[x, y]"),
        (
            "[spoly([x, y], [y, 0]), spoly([x, 0], [1, y]), spoly([x, 0], [1, y], by: position)]",
            "[[0, y^2], [0, 0], [0, -x*y]]",
        ),
        (
            "lt(M); lt([[1, 2x]]); lt([1, 2x]); lt([1, 2x], by: position)",
            "module([[0, y^2], [x, 0], [y, 0]])\n[[0, 2*x]]\n[1, 2*x]\n[1, 0]",
        ),
        (
            "[M == gb(M), M == module(M, by: position), x*M <= M, M <= <x, y>*M, [[y, 0]] <= gens(M)]",
            "[true, true, true, false, true]",
        ),
        ("M + [[1, 0]]; len(M)", "module([[x, y], [y, 0], [1, 0]])\n2"),
        ("intersect(M, [[0, 1]]); intersect([M, module([], rank: 2)])", "module([[0, y^2]])\nmodule([], rank: 2)"),
        (
            "quotient(M, [[1, 0], [0, 1]]); quotient(M, y); saturate(M, y)",
            "ideal(y^2)\nmodule([[0, y], [1, 0]])\nmodule([[1, 0], [0, 1]])",
        ),
        ("lift([0, y^2], M); lift([[y, 0]], M); syz(gb(M))", "[y, -x]\n[[0, 1]]\n[[-1, y, -x]]"),
        ("[isgb(gens(M)), isreduced(gb(M)), reduced(buchberger(M)) == gb(M)]", "[false, true, true]"),
        (
            "kernel([[x, y, 0]]); module(matrix([[x, y]])); kernel([[1]])",
            "module([[0, 0, 1], [y, -x, 0]])\nmodule([[x], [y]])\nmodule([], rank: 1)",
        ),
        (
            "N = module([[x/2, y]], by: position); ring GF(7)[y,x]; N; subs(M, y: 1)",
            "module([[-3*x, y]], by: position)\nmodule([[x, 1], [1, 0]])",
        ),
        // The leading monomials x and y are coprime, and yet the pair gives something new.
        ("gb([[x, 1], [y, 0]], algorithm: criteria)", "[[x, 1], [y, 0], [0, y]]"),
    ] {
        check("Q[x,y] deglex", &[(&with_m(text), expected)]);
    }
}

#[test]
fn resolutions_are_minimal_or_at_least_short() {
    check(
        "Q[x,y,z]",
        &[
            ("[resolution(I) for I in [<0>, <1>, <x>]]", "[R^1 <- 0, 0, R^1 <- R^1 <- 0]"),
            ("resolution(<x - 1, y - 2, z - 3>)", "R^1 <- R^3 <- R^3 <- R^1 <- 0"),
            ("resolution(<y - x^2, z - x^3>)", "R^1 <- R^2 <- R^1 <- 0"),
            ("resolution([[1, x], [0, y]]); resolution(syz([x, y, z]))", "R^1 <- R^1 <- 0\nR^3 <- R^3 <- R^1 <- 0"),
            ("mingens([x, x + y^2, xy, 0]); mingens([x - 1, xy - y, y^2]); mingens([])", "[x, y^2]\n[x - 1, y^2]\n[]"),
            ("betti(<x, x + y^2>)", "       0 1 2\ntotal: 1 2 1\n    0: 1 1 .\n    1: . 1 1"),
            ("betti([[x, y^2]]); betti(<x^1000>, 1, 1000)", "       0 1\ntotal: 2 1\n    0: 1 .\n    1: 1 1\n1"),
            ("betti(<x^1000>); [betti(<1>)]", "       0 1\ntotal: 1 1\n    0: 1 .\n  999: . 1\n[total: 0]"),
        ],
    );
}

/// The triangles of the projective plane, whose homology has torsion.
#[test]
fn betti_numbers_depend_on_the_field() {
    let start = "ring Q[a,b,c,d,e,f]; I = <abc, abf, ace, ade, adf, bcd, bde, bef, cdf, cef>; C = resolution(I)";
    for (field, extra) in [("Q", 0), ("GF(3)", 0), ("Q(i)", 0), ("GF(2)", 1), ("GF(4)", 1), ("GF(2)(t)", 1)] {
        let shown =
            prints(&format!("{start}; ring {field}[a,b,c,d,e,f]; [betti(I, 3, 6), betti(I, 4, 6), len(C) - 3]"));
        assert_eq!(shown, format!("[{extra}, {extra}, {extra}]"), "{field}");
    }
}

#[test]
fn answers_over_parameters_say_what_they_assume() {
    for call in ["betti(I)", "resolution(I)", "mingens(I)", "gb([[x, a*y], [a*x, y]])"] {
        let notes = notes(&format!("ring Q(a)[x,y]; I = <x + a*y, a*x + y>; {call}"));
        assert!(notes.contains("a - 1") && notes.contains("a + 1"), "{call}: {notes}");
    }
}

#[test]
fn vectors_are_traced() {
    insta::assert_snapshot!(prints(
        "ring Q[x,y] deglex; u = [x, y]; M = module([u, [y, 0]])
         trace gb(M); trace [x^2, 1] in M; trace M == [u]; trace lift([0, y^2], M); trace spoly([x, 0], [0, y])
         ring Q[e1,e2]; trace divide([e1, e2], [[1, e1]], by: position)"
    ));
}

#[test]
fn the_new_values_are_set_in_every_format() {
    let script = "ring Q[x,y]; I = <x^2, y>; module([[x, y]]); resolution(I); betti(I)";
    for format in ["latex", "markdown", "html"] {
        let document = gbsh(&["--format", format], script).out;
        let start = document.find("\\begin{document}").or(document.find("<body")).unwrap_or(0);
        insta::assert_snapshot!(format, document[start..document.find("</main>").unwrap_or(document.len())]);
    }
    let line = gbsh(&["--format", "json"], "ring Q[x,y]; [module([[x, y]]), resolution(<x, y>), betti(<x^2>)]").out;
    let list: serde_json::Value = serde_json::from_str(&line).unwrap();
    let [module, resolution, betti] = [0, 1, 2].map(|k| &list["values"][k]);
    assert_eq!([&module["rank"], &module["generators"]], [&json!(2), &json!([["x", "y"]])]);
    assert_eq!(resolution["degrees"], json!([[0], [1, 1], [2]]));
    assert_eq!(resolution["maps"], json!([[[1, 1, "x"], [1, 2, "y"]], [[1, 1, "-y"], [2, 1, "x"]]]));
    assert_eq!(betti["numbers"], json!([[0, 0, 1], [1, 2, 1]]));
    assert_eq!(betti["text"], "       0 1\ntotal: 1 1\n    0: 1 .\n    1: . 1");
}

#[test]
fn the_new_values_survive_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.gb");
    let values = "ring Q[x,y]; M = module([[y, x^2]], by: position); L = [kernel([[1]]), resolution(M), betti(M)]
        C = resolution(<x^2, xy>); B = betti(C); ring GF(5)[y,x]";
    let shown = "M; L; C; C[2]; B";
    let expected = prints(&format!("{values}; save {file:?}; {shown}"));
    assert_eq!(prints(&format!("load {file:?}; {shown}")), expected);
}
