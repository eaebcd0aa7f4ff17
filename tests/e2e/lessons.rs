//! The lessons on a screen of 80 by 24.

use crate::ROOT;
use crate::pty::Terminal;
use itertools::Itertools;
use std::path::{Path, PathBuf};

const ROWS: usize = 24;
const AT_THE_END: &str = "?: a solution";

/// Each with its number.
fn lessons() -> Vec<(usize, PathBuf)> {
    let number = |path: &Path| path.file_name()?.to_str()?.split_once('-')?.0.parse().ok();
    let paths = Path::new(ROOT).join("scripts").read_dir().unwrap().map(|entry| entry.unwrap().path());
    #[expect(clippy::disallowed_methods)]
    paths.filter_map(|path| Some((number(&path)?, path))).sorted().collect()
}

fn open(flags: &[&str]) -> Terminal {
    let mut t = Terminal::sized(80, ROWS as u16, Path::new("/dev/null"), flags);
    t.press_for_prompt("");
    t
}

fn begin(number: usize) -> Terminal {
    let mut t = open(&[]);
    t.press_for_prompt(&format!("lesson {number}\r"));
    t
}

fn legend(t: &Terminal) -> String {
    t.contents().lines().last().unwrap().into()
}

/// Enters a line, and gives the new rows above the next prompt. They must fit on the screen. A stepper is run to its end.
#[track_caller]
fn enter(t: &mut Terminal, line: &str) -> Vec<String> {
    // A bare Enter gives up the row of its prompt.
    let mut first_new_row = t.transcript().len() - usize::from(line.is_empty());
    if line.starts_with("step") {
        let board = t.keys(&format!("{line}\r")).shows("r run").contents();
        let transcript = t.press_for_prompt("r").transcript();
        first_new_row += transcript[first_new_row..].iter().take_while(|row| board.contains(*row)).count();
    } else {
        t.press_for_prompt(&format!("{line}\r"));
    }
    let mut rows = t.transcript().split_off(first_new_row);
    assert!(rows.len() <= ROWS, "rows have scrolled away:\n{}", rows.join("\n"));
    rows.pop();
    rows
}

/// What a statement prints, over as many pages as it takes.
#[track_caller]
fn reply(t: &mut Terminal, statement: &str) -> String {
    let mut rows = enter(t, statement);
    while legend(t).contains("skip to its end") {
        rows.extend(enter(t, ""));
    }
    rows.join("\n")
}

fn go_to_the_end(t: &mut Terminal) -> Vec<String> {
    let mut rows = Vec::new();
    while !legend(t).contains(AT_THE_END) {
        rows.extend(enter(t, ""));
    }
    rows
}

#[test]
fn no_line_scrolls_away_unseen_and_each_exercise_is_marked() {
    // A table of `compare` has times in it.
    let time = regex_lite::Regex::new(r" +[0-9.]+( ?m?s)?$").unwrap();
    let text = |rows: &[String]| {
        rows.iter().filter(|row| !row.is_empty()).map(|row| time.replace(row, "").into_owned()).collect_vec()
    };
    for (number, path) in lessons() {
        let mut unpaged = open(&["-i", "--echo", path.to_str().unwrap()]).transcript();
        unpaged.truncate(unpaged.iter().position(|row| row.contains("a shell for Gröbner")).unwrap());

        let mut t = open(&[]);
        let mut seen = enter(&mut t, &format!("lesson {number}"));
        seen.extend(go_to_the_end(&mut t));
        seen.truncate(seen.iter().position(|row| row.starts_with("End of lesson")).unwrap());
        assert_eq!(text(&seen), text(&unpaged), "lesson {number}");
        assert!(t.contents().contains("Exercise:"), "{}", t.contents());

        assert!(reply(&mut t, "answer = [7]").contains("\nNot yet."), "{}", t.contents());
        let solution = reply(&mut t, "?");
        assert!(reply(&mut t, &solution).contains("\nRight."), "{}", t.contents());
    }
}

/// Each is typed at the first pause at which it can be read.
#[test]
fn every_try_it_runs() {
    let words = |text: &str| text.split_whitespace().filter(|word| *word != "#").join(" ");
    let mut tried = 0;
    for (number, path) in lessons() {
        let script = std::fs::read_to_string(path).unwrap();
        let comments = script.lines().map(|line| line.strip_prefix('#').unwrap_or_default()).join("\n");
        let offers = comments.split("\n\n").filter_map(|paragraph| paragraph.split_once("Try it:"));
        for (_, offer) in offers {
            let mut t = begin(number);
            let sentence = words(offer).replace(['`', '$'], "");
            while !words(&t.contents()).replace('`', "").contains(&sentence) {
                assert!(!legend(&t).contains(AT_THE_END), "lesson {number} never showed: {sentence}");
                enter(&mut t, "");
            }
            for statement in offer.split('`').skip(1).step_by(2).map(words) {
                let output = reply(&mut t, &statement);
                assert!(!output.is_empty() && !output.contains("error"), "{statement}\n{output}");
                tried += 1;
            }
        }
    }
    assert!(tried >= 7);
}

#[test]
fn the_student_works_among_the_names_of_the_lesson_and_keeps_their_own() {
    let mut t = open(&[]);
    enter(&mut t, "ring GF(7)[t]; f = t + 8; own = 1");
    enter(&mut t, "lesson 3");
    while legend(&t).contains("more") || !t.transcript().iter().any(|row| row.contains("trace divide")) {
        enter(&mut t, "");
    }
    assert_eq!(reply(&mut t, "f"), "x^2*y^2 - x");
    assert!(reply(&mut t, "own").contains("unknown name"));
    reply(&mut t, "mine = 2g; f = 0; ring Q[z]");
    go_to_the_end(&mut t);
    assert_eq!(reply(&mut t, "[f, mine]"), "[x^2*y^2 - x, 2*x*y - 2]");
    enter(&mut t, "q");
    assert_eq!(reply(&mut t, "[f, own]"), "[t + 1, 1]");
    assert!(reply(&mut t, "mine").contains("unknown name"));
}

#[test]
fn long_output_of_the_student_is_paged_too() {
    let mut t = begin(1);
    let output = reply(&mut t, "print([10^90 + i for i in 1..40])").replace('\n', "");
    assert!((1..=40).all(|i| output.contains(&format!("1{i:090}"))), "{output}");
}

#[test]
fn a_new_statement_drops_what_is_left_of_the_last() {
    let mut t = begin(1);
    enter(&mut t, "print([10^90 + i for i in 1..40])");
    assert_eq!(enter(&mut t, "6*7"), ["42"]);
    assert!(enter(&mut t, "").join("\n").contains("Under deglex"));
}

#[test]
fn a_quiz_ends_with_its_score_in_view_and_enter_repeats_the_exercise() {
    let mut t = begin(5);
    go_to_the_end(&mut t);
    t.keys("step buchberger(H)\r").shows("z quiz");
    t.press_for_prompt("zy*f1 - x*f2\rx - y\ry^2 - 1\r0\ry^3 - x\r0\r");
    assert!(t.contents().contains("Score: 6 of 6") && !t.contents().contains("Exercise"), "{}", t.contents());
    assert!(enter(&mut t, "").join("\n").contains("Exercise: complete H"));
    assert!(reply(&mut t, "answer = ans").ends_with("Right."));
}

#[test]
fn a_statement_can_be_stopped_and_another_lesson_begun() {
    let mut t = begin(1);
    t.keys("ring Q[x1..x12]; 6*7; gb(cyclic(12))\r").shows("\n42").press_for_prompt("\x03").shows("interrupted");
    assert!(legend(&t).starts_with("lesson 1>"));
    assert!(enter(&mut t, "lesson 2").len() > 2 && legend(&t).starts_with("lesson 2>"));
    t.press_for_prompt("\x04").prompt("gbsh>");
}

#[test]
fn keys_typed_ahead_are_taken_in_turn() {
    let mut t = open(&[]);
    t.keys(&format!("lesson 3\r{}answer = 2x + 1\rq\r6*7\r", "\r".repeat(20))).shows("\n42\n");
    assert!(t.contents().contains("Right.") && !t.written().contains("error"), "{}", t.contents());
}

#[test]
fn the_place_in_the_course_is_kept() {
    let home = tempfile::tempdir().unwrap();
    let mut t = Terminal::sized(80, ROWS as u16, home.path(), &[]);
    t.press_for_prompt("");
    enter(&mut t, "lesson 1");
    while !t.contents().contains("higher total degree") {
        enter(&mut t, "");
    }
    enter(&mut t, "q");
    let resumed = enter(&mut t, "lesson 1").join("\n");
    assert!(resumed.contains("You were at part 2") && resumed.contains("higher total degree"), "{resumed}");
    assert!(!resumed.contains("In one variable") && resumed.contains("y^5 + 2*x^2*z^2"), "{resumed}");
    assert!(enter(&mut t, "restart").join("\n").contains("In one variable"));
    go_to_the_end(&mut t);
    assert!(reply(&mut t, "-2xy^2z").contains("Right."));
    enter(&mut t, "q");
    t.keys("lesson\r").shows("Go on with `lesson 2`.");
    Terminal::open(home.path(), &[]).shows("Go on with `lesson 2`: Two algorithms");
}
