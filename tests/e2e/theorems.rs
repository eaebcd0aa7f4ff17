//! `cases` and `prove`.

use crate::{check, gbsh, notes, prints};
use serde_json::{Value, json};

#[test]
fn the_cases_are_those_of_the_textbook() {
    check(
        "Q(a,b,c)[x]",
        &[
            ("cases(a*x = 1)", "a != 0: [x - 1/a]\na = 0: [1]"),
            ("cases(x = a)", "always: [x - a]"),
            ("cases(x/a = 1/a)", "a != 0: [x - 1]\na = 0: [1]"),
            ("cases(x^2 = a, x != 1)", "a - 1 != 0: [x^2 - a]\na - 1 = 0: [x + 1]"),
            ("cases(a*x^2 + b*x + c)[2]", "a = 0, b != 0: [x + c/b]"),
            ("len(cases(a*x^2 + b*x + c))", "4"),
            // The leading coefficients a and a - 1 are never both zero.
            ("cases(a*x, (a - 1)*x)", "always: [x]"),
        ],
    );
    let linear = "cases(k*x + y + z = 1, x + k*y + z = 1, x + y + k*z = 1, [x, y, z])";
    let general = "k - 1 != 0, k + 2 != 0: [x - 1/(k + 2), y - 1/(k + 2), z - 1/(k + 2)]";
    assert_eq!(prints(linear), format!("{general}\nk - 1 = 0: [x + y + z - 1]\nk + 2 = 0: [1]"));
    assert_eq!(notes("ring Q(a)[x]; cases(a*x = 1)"), "");
}

#[test]
fn json_has_the_conditions_and_the_basis_of_each_case() {
    let object: Value = serde_json::from_str(&gbsh(&["--format", "json"], "ring Q(a)[x]; cases(a*x = 1)").out).unwrap();
    let cases =
        json!([{"zero": [], "nonzero": ["a"], "basis": ["x - 1/a"]}, {"zero": ["a"], "nonzero": [], "basis": ["1"]}]);
    assert_eq!(object["cases"], cases);
}

#[test]
fn a_theorem_gets_its_provisos_or_its_components() {
    // The altitudes of the triangle with the corners (0, 0), (a, 0) and (b, c) meet in one point.
    let altitudes = "[(b - a)*x + c*y = 0, x = b], b*(x - a) + c*y = 0";
    check(
        "Q(a,b,c)[x,y]",
        &[
            (&format!("prove({altitudes})"), "true"),
            ("prove(a*x = a*y, x^2 = y^2)", "true provided a != 0"),
            ("prove(a*x = a*y, a != 0, x^2 = y^2)", "true"),
            ("prove(a*x = 0, b*y = 0, [x = 0, y = 0])", "true provided a != 0, b != 0"),
            ("prove(x = a, x = b)", "false"),
            ("prove(x*y = a*y, x = a)", "true on 1 of 2 components\n  holds on ideal(x - a)\n  fails on ideal(y)"),
            ("prove(x*y = a*y, y != 0, x = a)", "true"),
            ("prove([], cos(2x) = 2cos(x)^2 - 1)", "true"),
        ],
    );
    assert!(notes("ring Q[x]; prove(x = 1, x = 2, x = 3)").contains("anything follows"));
}

#[test]
fn cases_and_verdicts_survive_save() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("saved.gb");
    for value in ["cases(a*x = y, [x])[2]", "prove(a*x = 0, x = 0)", "prove(xy = 0, x = 0)"] {
        let before = gbsh(&[], format!("ring Q(a)[x,y]; v = {value}; ring Q[t]; v; save {file:?}"));
        assert_eq!((before.status, before.out), (0, gbsh(&[], format!("load {file:?}; v")).out));
    }
}
