//! Sheets of homework, and `--mark`.

use crate::gbsh;

const SHEET: &str = "scripts/homework.gb";

/// The first two answers of a student, as the lecturer's solutions have them.
fn solutions(student: &str) -> Vec<String> {
    let run = gbsh(&["--student", student, SHEET], "");
    run.out.lines().filter(|line| !line.contains('=')).take(2).map(String::from).collect()
}

#[test]
fn each_sheet_is_worked_again_and_no_score_is_trusted() {
    let [a, b] = ["Student A", "Student B"].map(solutions);
    assert_ne!(a, b);
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: String| std::fs::write(folder.path().join(name), text).unwrap();
    let header = "Name;Score;Answer 1;Answer 2;Answer 3;Answer 4\r\n";
    let (own, copied) = (format!("student  a;0;{};{}", a[0], a[1]), format!("Student B;4;{};{}", a[0], a[1]));
    write("all.csv", format!("{header}{own};[(1,2), (-1,-2)];x^3 + y^3\r\n{copied};solve(x^2 = 1, y = 2x);\r\n"));
    write("c.csv", "name,problems,answer 1\n=1+1,p0,x\n".into());
    write("d.pdf", "%PDF-1.4".into());
    let run = gbsh(&[SHEET, "--mark", folder.path().to_str().unwrap()], "");
    let rows: Vec<_> = run.out.lines().collect();
    assert_eq!(rows[0], "name,file,score,answer 1,answer 2,answer 3,answer 4,remark", "{}", run.err);
    assert_eq!(rows[1], "student  a,all.csv,4,right,right,right,right,");
    assert_eq!(rows[2], "Student B,all.csv,0,wrong,wrong,wrong,blank,");
    assert!(rows[3].starts_with("'=1+1,c.csv,,,,,,these answers are to other problems"), "{}", rows[3]);
    assert!(rows[4].contains("a PDF"), "{}", rows[4]);
}

#[test]
fn a_solution_in_prose_is_hidden_with_the_answers_and_raw_tex_gets_a_note() {
    let script = "# Problem.\n#\n# **Solution.** One.\n#\n# Two.\n\n# Next, $\\weird$.";
    let run = gbsh(&["--hide", "answers", "-e", script], "");
    assert_eq!(run.out.split_whitespace().collect::<Vec<_>>(), ["Problem.", "Next,", "$\\weird$."]);
    assert!(run.err.contains("`$\\weird$` stays text"), "{}", run.err);
    assert!(gbsh(&["--echo", "-e", script], "").out.contains("Two."));
}
