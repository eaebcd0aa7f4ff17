//! Snapshots of traces, views and the lessons.

use crate::{ROOT, gbsh, prints};

#[test]
fn every_script_runs_as_before() {
    let mut lessons = 0;
    for entry in std::fs::read_dir(format!("{ROOT}/scripts")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "gb") {
            continue;
        }
        let name = path.file_stem().unwrap().to_str().unwrap();
        let run = gbsh(&["--echo", "--seed", "7", path.to_str().unwrap()], "");
        assert_eq!(run.status, 0, "{}", run.err);
        insta::assert_snapshot!(name, run.out);
        if let Ok(number) = name[..2].parse::<usize>() {
            assert_eq!(prints(&format!("lesson {number}")), run.out.trim_end());
            lessons += 1;
        }
    }
    assert_eq!(prints("lesson").lines().filter(|line| line.starts_with(' ')).count(), lessons);
}

#[test]
fn a_lesson_leaves_the_names_alone() {
    assert!(prints("ring Q[a]; f = a; lesson 1; f").ends_with("\na"));
}

#[test]
fn the_variants_explain_their_skips() {
    insta::assert_snapshot!(prints(
        "ring Q[x,y,z] lex; F = [xy - 1, yz - 1, xz - 1]
         trace buchberger(F, algorithm: pruning)
         trace gb(F, algorithm: gebauer_moeller, select: sugar)
         trace full isgb([x^2 - y, x - z])
         trace reducestep(x^2 + xy, x - 1, term: xy)"
    ));
}

#[test]
fn staircases_of_every_shape() {
    insta::assert_snapshot!(prints(
        "ring Q[x,y]; staircase(<x^2y>); staircase(<1>); staircase(<x^1000, x^3y^5, y^70>)"
    ));
}

#[test]
fn compare_marks_a_run_that_passes_its_budget_and_goes_on() {
    let table = prints("ring Q[x1..x6]; compare(cyclic(6), budget: 0.001)");
    assert_eq!(table.lines().filter(|line| line.ends_with("stopped")).count(), 25, "{table}");
    let table = prints("ring Q[x,y]; compare([x^2 - 10y, xy - 1])");
    let row = |algorithm| {
        table.lines().find(|line| line.starts_with(algorithm)).unwrap().split_whitespace().collect::<Vec<_>>()
    };
    assert_eq!(row("pairs")[1..7], ["first", "3", "0", "2", "3", "2"]);
    assert_eq!(row("criteria")[1..7], ["first", "2", "1", "1", "3", "2"]);
}
