//! Every kind of error, as the user sees it.

#[test]
fn errors_name_the_cause_the_place_and_the_cure() {
    let report = |script: &str| {
        let error = gbsh::Session::new().run(&script.replace('⏎', "\n")).expect_err(script).to_string();
        assert!(error.contains("\nhelp: "), "no cure in\n{error}");
        error
    };
    insta::assert_snapshot!(include_str!("errors.txt").lines().map(report).collect::<Vec<_>>().join("\n\n"));
}

#[test]
fn nesting_is_limited_and_never_overflows_the_stack() {
    let run = |open: &str, close: &str, depth| {
        gbsh::Session::new().run(&format!("ring Q[x]; {}x{}", open.repeat(depth), close.repeat(depth)))
    };
    for (open, close) in [("(", ")"), ("[", "]"), ("<", ">"), ("lt(", ")"), ("-", ""), ("", "^1"), ("1*(", ")")] {
        let deep = run(open, close, 500);
        assert!(deep.is_ok(), "{open}");
        assert!(run(open, close, 20_000).unwrap_err().message().contains("limit of 500"), "{open}");
    }
}
