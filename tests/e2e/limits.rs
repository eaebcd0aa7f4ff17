//! Limits, and streams that fail.

use crate::{gbsh, prints};

#[test]
fn what_cannot_fit_is_refused_beforehand() {
    for (script, word) in [
        ("ring Q[x1..x4097]", "4096"),
        ("ring Q(a1..a5000)[x]", "4096"),
        ("10^10^10", "too large"),
        ("1..10^15", "too large"),
        ("ring Q[x1..x30]; sum([x[i] for i in 1..30])^30", "too large"),
        ("ring Q(a)[x]; (a + 1)^(10^9)", "too large"),
        ("ring Q(sqrt(2))[x]; (1 + sqrt(2))^(10^12)", "too large"),
        ("ring Q(a)[x]; a^(2^31 - 1)*a", "2147483647"),
        ("ring Q[x,y]; standard(<x^100000, y^100000>)", "too large"),
        ("ring Q[x,y]; solve(<x^1000 - y, y^1000 - x>)", "too large"),
        ("ring Q[x]; factor(x^(2^31 - 1) - 1)", "too large"),
        ("ring Q[x]; solve(x, digits: 10^7)", "1000000"),
    ] {
        let run = gbsh(&["--memory", "1G"], script);
        assert!(run.status == 1 && run.err.contains(word), "{script}: {}", run.err);
    }
    assert_eq!(prints("ring Q[x1..x4096]; x4096^(2^31 - 1)"), "x4096^2147483647");
    assert!(gbsh(&[], " ".repeat((64 << 20) + 1)).err.contains("64 MiB"));
}

#[test]
fn a_time_limit_stops_every_kind_of_work() {
    for endless in [
        "ring GF(32003)[x1..x12]; gb(cyclic(12))",
        "ring Q[x1..x12] lex; buchberger(cyclic(12))",
        "3^(10^8)*7^(10^8)",
        "ring GF(32003)[x,y,z,t]; (1 + x + y + z + t)^300",
        "ring GF(32003)[x]; (x^(2^31 - 1) - 1)/(x - 1)",
        "ring GF(32003)[x,y]; powmod(x + y, 7^100000, <x^9 - y - 1, y^9 - x - 2>)",
        "ring Q[x]; factor(x^20000 + x + 1)",
        "ring Q[x]; solve(x^2000 + x + 1)",
        "[1 for i in 1..10^5 for j in 1..10^5 if false]",
    ] {
        let run = gbsh(&["--timeout", "0.2"], format!("6*7\n{endless}\n0"));
        assert!(
            run.status == 1 && run.out == "42\n" && run.err.contains("time limit") && run.err.contains(":2:"),
            "{endless}: {}",
            run.err
        );
    }
}

#[test]
fn a_memory_limit_stops_what_grows_unforeseen() {
    let run = gbsh(&["--memory", "60M"], "ring Q[x]; [x^i for i in 1..10^5 for j in 1..10^5]");
    assert!(run.status == 1 && run.err.contains("memory limit of 60 MiB"), "{}", run.err);
    assert_eq!([["--memory", "lots"], ["--timeout", "0"]].map(|flags| gbsh(&flags, "").status), [2, 2]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_memory_limit_is_reached_before_that_of_ulimit() {
    let growing = "ring Q[x]; [x^i for i in 1..10^5 for j in 1..10^5]";
    for limit in ["-d 500000", "-v 1300000"] {
        let script = format!("ulimit {limit}; exec \"$0\" --threads 2 -e '{growing}'");
        let output = std::process::Command::new("sh").args(["-c", &script, crate::GBSH]).output().unwrap();
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(1) && error.contains("memory limit"), "{limit}: {error}");
    }
}

#[test]
fn long_inputs_are_read_and_their_errors_stay_short() {
    let sum: String = (1..=30_000).map(|i| format!("{i}x^{i} + ")).collect();
    assert_eq!(prints(&format!("ring Q[x]; len(terms({sum}1))")), "30001");
    assert_eq!(prints(&format!("n = 0\n{}n", "n = n + 1\n".repeat(20_000))), "20000");
    let error = gbsh(&[], format!("ring Q[x]; {sum}w + {sum}1")).err;
    assert!(error.len() < 600 && error.contains("+ w +"), "{error}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_standard_output_is_an_error() {
    for flags in [&["-e", "1"][..], &["--format", "html", "-e", "1"], &["--man"]] {
        let output = std::process::Command::new(crate::GBSH)
            .args(flags)
            .stdout(std::fs::File::create("/dev/full").unwrap())
            .output()
            .unwrap();
        assert!(output.status.code() == Some(1) && String::from_utf8(output.stderr).unwrap().contains("cannot write"));
    }
}
