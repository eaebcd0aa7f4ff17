//! Whole quizzes on a screen of 80 by 24, finished by typing answers alone.

use crate::pty::Terminal;
use std::path::Path;

fn quiz(statements: &str) -> Terminal {
    let mut t = Terminal::sized(80, 24, Path::new("/dev/null"), &[]);
    t.prompt("gbsh>").keys(&format!("{statements}\r")).shows("z quiz").keys("z");
    t
}

/// The panel is what stands under the rule.
fn panel_has(screen: &str, texts: &[&str]) -> bool {
    screen.rsplit_once('─').is_some_and(|(_, panel)| texts.iter().all(|text| panel.contains(text)))
}

#[track_caller]
fn answer(t: &mut Terminal, panel: &[&str], answer: &str) {
    t.until(&panel.join(" and "), |screen| panel_has(screen, panel)).keys(&format!("{answer}\r"));
}

#[test]
fn buchbergers_algorithm_to_the_reduced_basis() {
    let mut t = quiz("ring Q[x,z] lex; step gb([xz - 1, 2z^2 - 2])");
    let given = "f₁ = x*z - 1";
    for (panel, typed) in [
        (&[given, "criterion applies to (1,2)"][..], "none"),
        (&[given, "Right.", "What is S(f₁, f₂)?"], "z*f1 - x/2*f2"),
        (&[given, "Right.", "remainder of x - z?"], "x-z"),
        (&["f₃ = x - z", "Right.", "criterion applies to (1,3)"], "none"),
        (&["What is S(f₁, f₃)?"], "z^2-1"),
        (&["remainder of z^2 - 1?"], "0"),
        (&["criterion applies to (2,3)"], "coprime"),
        (&["minimal basis do without"], "f3"),
        (&["Not f3. No leading monomial that is left divides"], "f1"),
        (&["Make f₂ monic"], "z^2 - 1"),
        (&["remainder of f₂ by the others"], "f2"),
        (&["remainder of f₃ by the others"], ""),
    ] {
        answer(&mut t, panel, typed);
    }
    t.shows("Score: 9 of 11").shows("[x - z, z^2 - 1]").prompt("lex>");
}

#[test]
fn vectors_are_answered_as_lists_or_with_unit_vectors() {
    let mut t = quiz("ring Q[x,y] lex; step buchberger([[x, 1], [y, 0]], algorithm: criteria)");
    for (panel, typed) in [
        (&["f₁ = x*e1 + e2", "criterion applies to (1,2)"][..], "coprime"),
        (&["false for vectors"], "none"),
        (&["What is S(f₁, f₂)?"], "[0, y]"),
        (&["Right.", "remainder of y*e2?"], "y*f1 - x*f2 + 0*e1"),
    ] {
        answer(&mut t, panel, typed);
    }
    t.shows("Score: 2 of 3").shows("[[x, 1], [y, 0], [0, y]]").prompt("lex>");
}

#[test]
fn a_division_asks_for_each_divisor() {
    let mut t = quiz("ring Q[x,y] lex; g = xy - 1; h = y^2 - 1; step divide(xy^2, [g, h])");
    for (panel, typed) in [
        (&["g = x*y - 1", "h = y^2 - 1", "Which divisor cancels x*y^2?"][..], "h"),
        (&["h would do, but"], "g"),
        (&["h = y^2 - 1", "with a multiple of g"], "xy^2 - y*g"),
        (&["Which divisor cancels y?"], "2"),
        (&["y^2 does not divide y"], "none"),
    ] {
        answer(&mut t, panel, typed);
    }
    t.shows("Score: 2 of 3").shows("[[y, 0], y]").prompt("lex>");
}

#[test]
fn a_remainder_by_other_divisors_is_known_for_one() {
    let mut t = quiz("ring Q[x,y] lex; step isgb([x^2 - y^2, x^2 - xy^2, xy - 1, y^2 - 1])");
    answer(&mut t, &["What is S(f₁, f₂)?"], "f1 - f2");
    answer(&mut t, &["remainder of x*y^2 - y^2?"], "x - 1");
    answer(&mut t, &["a remainder too, by another choice of divisors"], "x + 7y");
    answer(&mut t, &["Not x + 7y."], "y - 1");
    t.shows("not a Gröbner basis").prompt("lex>");
}

#[test]
fn f4_asks_for_each_added_row_and_each_new_one() {
    let mut t = quiz("ring Q[x,y] deglex; step gb([x^2 - y, xy - x], algorithm: f4)");
    for (panel, typed) in [
        (&["f₂ = x*y - x", "is led by x^2?"][..], "f2"),
        (&["Its leading monomial must be x^2"], "f1"),
        (&["Right.", "echelon form is led by y^2?"], "y*f1 - x*f2 - f1"),
        (&["Only the sign is wrong"], "y^2 - y"),
        (&["f₃ = y^2 - y", "is led by x*y?"], "f2"),
        (&["minimal basis do without"], "none"),
        (&["remainder of f₁ by the others"], "f1"),
        (&["remainder of f₂ by the others"], "f2"),
        (&["remainder of f₃ by the others"], "f3"),
    ] {
        answer(&mut t, panel, typed);
    }
    t.shows("Score: 5 of 7").shows("[x^2 - y, x*y - x, y^2 - y]").prompt("deglex>");
}

#[test]
fn fglm_asks_for_normal_forms_and_dependencies() {
    let mut t = quiz("ring Q[x,y] lex; step gb(<y^2 - x, x^2 - 2>, algorithm: fglm)");
    for (panel, typed) in [
        (&["f₂ = y^2 - x", "Is NF(y) a combination"][..], "no"),
        (&["normal form of y^2?"], "y^2"),
        (&["It can still be divided"], "y^2 - f2"),
        (&["Is NF(y^2) a combination"], "no"),
        (&["normal form of y^3?"], "xy"),
        (&["Is NF(y^3) a combination"], "no"),
        (&["normal form of y^4?"], "2"),
        (&["Is NF(y^4) a combination"], "yes"),
        (&["led by y^4"], "y^4 - 2"),
        (&["Is NF(x) a combination"], "yes"),
        (&["led by x,"], "x - y^2"),
    ] {
        answer(&mut t, panel, typed);
    }
    t.shows("Score: 9 of 10").shows("[x - y^2, y^4 - 2]").prompt("lex>");
}

#[test]
fn euclid_asks_for_each_remainder() {
    let mut t = quiz("ring Q[x] lex; step gcd(x^5 - 1, 2x^3 - 2)");
    answer(&mut t, &["remainder of f₁ by f₂?"], "x^2 - 1");
    answer(&mut t, &["f₃ = x^2 - 1", "remainder of f₂ by f₃?"], "2x - 2");
    answer(&mut t, &["remainder of f₃ by f₄?"], "0");
    answer(&mut t, &["monic gcd?"], "f4");
    answer(&mut t, &["a constant multiple"], "f4/2");
    t.shows("Score: 3 of 4").prompt("lex>");
}

#[test]
fn answers_typed_ahead_are_taken_in_turn_and_the_rest_goes_to_the_prompt() {
    let mut t = quiz("ring Q[x,y] lex; g = xy - 1; h = y^2 - 1; step divide(xy^2, [g, h])");
    t.keys("g\ry\rnone\r6*7\r").shows("Score: 3 of 3").shows("\n42\n");
}

#[test]
fn a_key_with_a_modifier_types_nothing() {
    let mut t = quiz("ring Q[x,y] lex; step gb([xy - 1, y^2 - 1])");
    answer(&mut t, &["criterion applies"], "noe\x1b[1;5Dn\x1b[1;5C\x1b[15~");
    t.shows("Right.");
}
