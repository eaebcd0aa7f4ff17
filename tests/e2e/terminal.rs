//! The REPL and the stepper, driven through a pseudo-terminal.

use crate::pty::Terminal;
use std::path::Path;

#[test]
fn a_statement_continues_and_an_error_changes_nothing() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("F = [x +\r").shows("goes on").keys("y,\rx - y]\r").shows("F = [x + y, x - y]").prompt("lex>");
    t.keys("F = gb(G)\r").shows("unknown name `G`").prompt("lex>");
    t.keys("gb(F); len(ans)\r").shows("[x, y]\n2").prompt("lex>").keys("\x04");
    assert!(t.child.wait().unwrap().success());
}

#[test]
fn a_loop_continues_until_an_empty_line() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("p(n) = x^n\r").shows("\np(n) = x^n").prompt("lex>");
    t.keys("for k in 2..3:\r").shows("an empty line ends it").keys("  f = p(k)\r  f*(-1)\r");
    t.keys("\r").shows("\n-x^2\n-x^3").prompt("lex>");
    assert!(!t.contents().contains("f = x^2"));
}

#[test]
fn a_matrix_is_aligned() {
    Terminal::in_ring("Q[x,y] lex")
        .keys("M = matrix([[1, x + y], [x^2, 0]])\r")
        .shows("M =\n  [   1  x + y ]\n  [ x^2      0 ]");
}

#[test]
fn tab_completes_and_a_hint_shows_the_arguments() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("famous = [x]\r").shows("\nfamous = [x]").prompt("lex>");
    t.keys("buch\t").shows("buchberger(   buchberger(F, algorithm: pairs");
    t.keys("fam\t, alg\tgeb\t)").shows("buchberger(famous, algorithm: gebauer_moeller)");
}

#[test]
fn a_pasted_block_runs() {
    Terminal::in_ring("Q[x,y] lex").keys("\x1b[200~f = x\n  + y\n\nf^2\n\x1b[201~\r").shows("x^2 + 2*x*y + y^2");
}

#[test]
fn ctrl_c_stops_a_computation_and_keeps_the_names() {
    let mut t = Terminal::in_ring("Q[x1..x12] lex");
    for (round, endless) in ["gb(cyclic(12))", "3^(10^8) * 5^(10^8)"].iter().enumerate() {
        // A name is shown a moment before it is bound, so the sign to wait for is the result after it.
        let power = round + 2;
        t.keys(&format!("f = x1^{power}; -f; f = {endless}\r")).shows(&format!("\n-x1^{power}")).keys("\x03");
        t.until("an interruption", |screen| screen.matches("interrupted").count() > round).prompt("lex>");
        t.keys("2f\r").shows(&format!("2*x1^{power}")).prompt("lex>");
    }
}

#[test]
fn history_outlives_the_program() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path(), &[]).prompt("gbsh>").keys("1234 + 1\r").shows("1235");
    Terminal::open(home.path(), &[]).prompt("gbsh>").keys("\x12234\r").shows("1235");
}

#[test]
fn a_terminal_shortens_long_results() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("(x + y + 1)^60\r").shows("(1891 terms)").shows("`print(ans)`").prompt("lex>");
}

#[test]
fn a_division_too_wide_for_columns_is_stacked() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("trace reduce(123456789/987654321*x^12*y^13, [1237*x^10*y^11 + y])\r")
        .shows("\n    what is left: -13717421/135747599453*x^2*y^3\n");
}

#[test]
fn the_stepper_takes_a_chosen_pair_and_goes_back() {
    let mut t = Terminal::in_ring("Q[y,x] lex");
    t.keys("step G = buchberger([y^2 + xy + x^2, y + x, y])\r")
        .shows("select a pair, of 3")
        .keys("\r")
        .shows("Pair (1,2)");
    t.keys("b").until("no pair", |screen| !screen.contains("Pair (1,2)") && screen.contains("select a pair"));
    t.keys("c")
        .shows("Which pair?")
        .keys("1 4\r")
        .shows("not in the queue")
        .keys("3 2\r")
        .shows("Pair (2,3) with lcm y, your choice");
    t.keys("\r").shows("i into").keys("i").shows("deal with the term x").keys("o").shows("add f₄ = x");
    t.keys("s")
        .shows("Leading monomials: x, y")
        .keys("r")
        .shows("select: [[2,3]]")
        .shows("G = [y^2 + y*x + x^2, y + x, y, x]");
}

#[test]
fn the_stepper_takes_a_chosen_term_and_divisor() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("step reduce(x^2y^2, [xy - 1, y^2 - 1])\r").shows("c choose").keys("c").shows("[2] x^2*y^2 by g₂");
    t.keys("2\r").shows("deal with the term x^2\n").keys("r").shows("The remainder is x^2");
}

#[test]
fn the_quiz_diagnoses_and_scores_and_quitting_binds_nothing() {
    let mut t = Terminal::in_ring("Q[x,y] lex");
    t.keys("step G = gb([x - y^2, xy - x])\r").shows("z quiz").keys("z");
    t.shows("Which criterion").keys("none\r").shows("Right.").shows("What is S(f₁, f₂)?");
    t.keys("y^3 - x\r")
        .shows("sign")
        .keys("2x - 2y^3\r")
        .shows("constant multiple")
        .keys("x^2 - xy\r")
        .shows("deglex, but the order is lex");
    t.keys("x - y^3\r").shows("What is the remainder");
    t.keys("x - y^3\r")
        .shows("can still be divided")
        .keys("y^2 - y^3\r")
        .shows("add f₃")
        .keys("\x1b")
        .shows("q quit")
        .keys("q");
    t.shows("Score: 1 of 3").shows("nothing was bound").prompt("lex>").keys("G\r").shows("unknown name `G`");
}

#[test]
fn save_asks_before_it_replaces_a_foreign_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut t = Terminal::in_ring("Q[x] lex");
    let save = format!("save {:?}\r", file.path());
    t.keys(&save).prompt("[y/N]").keys("n").shows("another name").prompt("lex>");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "");
    t.keys(&save).prompt("[y/N]").keys("y").shows("note: saved");
    assert!(std::fs::read_to_string(&file).unwrap().contains("ring Q[x] lex"));
}

#[test]
fn the_prompt_and_its_names_outlive_a_limit() {
    let mut t = Terminal::open(Path::new("/dev/null"), &["--memory", "80M"]);
    t.prompt("gbsh>")
        .keys("ring Q[x] lex; f = x + 1; [x^i for i in 1..10^5 for j in 1..10^5]\r")
        .shows("memory limit")
        .prompt("lex>");
    t.keys("2f\r").shows("2*x + 2");
}

#[test]
fn a_long_computation_shows_its_progress() {
    Terminal::in_ring("GF(7)[x1..x12] degrevlex")
        .keys("gb(cyclic(12))\r")
        .shows("pairs left, matrix")
        .keys("\x03")
        .shows("interrupted");
}

#[test]
fn a_key_typed_before_the_question_is_no_consent() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut t = Terminal::in_ring("Q[x] lex");
    t.keys(&format!("step reduce(x^2, [x - 1]); save {:?}\r", file.path())).shows("r run");
    t.keys("ry").shows("[y/N]").keys("n").shows("another name");
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "");
}

#[test]
fn a_bad_byte_in_the_history_loses_no_entry() {
    let home = tempfile::tempdir().unwrap();
    let data = if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/share" };
    let folder = home.path().join(data).join("gbsh");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("history"), b"#V2\n# gro\xdf\n1234 + 1\n").unwrap();
    let open = || Terminal::open(home.path(), &[]);
    open().prompt("gbsh>").keys("5678 + 1\r").shows("5679");
    open().prompt("gbsh>").press_for_prompt("\x12234\r").shows("1235").keys("\x12678\r").shows("5679");
}

#[test]
fn the_prompt_stays_out_of_a_log() {
    let home = tempfile::tempdir().unwrap();
    for term in ["xterm", "dumb"] {
        let mut t = Terminal::in_shell(home.path(), &format!(r#"TERM={term} "$0" > log; echo "status $?""#));
        t.shows("a shell for").prompt("gbsh>").keys("ring Q[x]; 6*7\r").prompt("degrevlex>").keys("\x04");
        t.shows("status 0");
        assert_eq!(std::fs::read_to_string(home.path().join("log")).unwrap(), "42\n");
    }
}

#[test]
fn a_dumb_terminal_gets_no_escapes_and_ctrl_c_drops_a_statement() {
    let home = tempfile::tempdir().unwrap();
    for term in ["dumb", "emacs"] {
        let mut t = Terminal::in_shell(home.path(), &format!(r#"TERM={term} "$0""#));
        t.prompt("gbsh>").keys("[1,\r").prompt("...").keys("\x03").prompt("gbsh>").keys("6*7\r").shows("\n42\n");
        t.keys("ring Q[x]; step reduce(x^2, [x - 1]); w\r").shows("remainder").shows("unknown name").prompt("lex>");
        t.keys("lesson 1\r").shows("Exercise").prompt("lex>");
        assert!(!t.written().contains('\x1b'), "{:?}", t.written());
    }
}
