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
