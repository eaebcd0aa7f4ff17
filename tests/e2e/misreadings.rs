//! Text with two likely meanings is an error that offers both, and text with one gets that.

use crate::{check, notes, prints, refusal};
use gbsh::Session;

#[track_caller]
fn offers(script: &str, offers: &[&str]) {
    let error = refusal(script);
    assert!(offers.iter().all(|offer| error.contains(&format!("`{offer}`"))), "{script}\n{error}");
}

#[test]
fn a_comma_that_may_be_part_of_a_number_is_refused() {
    for (text, number, apart) in [
        ("[y = 1,5*x]", "1.5", "1, 5"),
        ("[y - 1,5*x]", "1.5", "1, 5"),
        ("<y-1,5*x>", "1.5", "1, 5"),
        ("[x=1,5,y=2]", "1.5", "1, 5"),
        ("gb([x^3-10,500])", "10500", "10, 500"),
        ("[x-1,234,567]", "1234567", "1, 234, 567"),
        ("[10,000]", "10000", "10, 000"),
        ("[x^3 = 10,000]", "10000", "10, 000"),
        ("<x - 1,000,000>", "1000000", "1, 000, 000"),
        ("[x + 1,05]", "1.05", "1, 05"),
    ] {
        offers(&format!("ring Q[x,y]; {text}"), &[number, apart]);
    }
    offers("ring Q[x]; x^3 = 10,000", &["10000"]);
}

#[test]
fn a_comma_that_plainly_separates_gets_no_word() {
    for text in [
        "[1,2,3]",
        "[100,200,300]",
        "[01,02,03]",
        "[x, 1,2]",
        "[x=1,2*y=3]",
        "[x = 1,2*y = 3]",
        "[x-1,2y-3]",
        "[x^2,3y + 1]",
        "<x - 1, 5>",
        "colouring([[1,2]],2)",
        "subs(xy, x: 1,y: 2)",
    ] {
        assert_eq!(notes(&format!("ring Q[x,y]; {text}")), "", "{text}");
    }
}

#[test]
fn a_well_known_name_is_not_silently_a_product() {
    for (ring, text, product) in [
        ("p,i,r", "pi*r^2", "p*i"),
        ("p,i,r", "2pir", "p*i*r"),
        ("p,i,r", "r + r + r + pi + r + r + r", "p*i"),
        ("s,i,n,x", "sin x", "s*i*n"),
        ("s,i,n,x", "sinx^2", "s*i*n*x"),
        ("c,o,t", "cot(t)", "c*o*t"),
    ] {
        offers(&format!("ring Q[{ring}]; {text}"), &[product]);
    }
    check("Q[l,m,n]", &[("lm + mn + ln", "l*m + l*n + m*n")]);
    check("Q[pi,r]", &[("pi*r", "pi*r")]);
    check("Q[a,b,c,s]", &[("a*b*s(c) + abc", "a*b*c*s + a*b*c")]);
}

#[test]
fn the_name_of_a_function_before_brackets_is_a_call() {
    check("Q[x,y]", &[("primes = <x>; primes(<x*y>)", "[ideal(x), ideal(y)]"), ("abs = 2; abs(-3)", "3")]);
    check("Q[a,b,c,s]", &[("abs(-3)", "3"), ("abs(t) = t^2; abs(c)", "c^2")]);
    check("Q[x]", &[("ab(t) = t + 1; ring Q[a,b]; ab(b)", "b + 1"), ("lt(a) = a + 1; lt(x)", "x + 1")]);
    check("Q[abs,x]", &[("abs(x + 1)", "abs*x + abs")]);
    offers("sin(t) = 1/2", &["solve(sin(t) = 1/2)"]);
    assert!(notes("gb(a) = a").contains("hides the built-in one"));
}

#[test]
fn a_saved_file_calls_the_built_in_functions() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work.gb");
    let script = format!("ring Q[x]; F = factor(x^2 - 1); save {file:?}; factor(f) = 0; load {file:?}; F; factor(x)");
    assert_eq!(prints(&script), "(x - 1)*(x + 1)\n0");
}

#[test]
fn a_name_that_may_be_a_variable_of_its_own_needs_a_ring() {
    offers("solve(E + ES = 1, S + ES = 2, E*S = 0.5*ES, E > 0)", &["ring Q[E,ES,S]", "ring Q[E,S]"]);
    offers("solve(Ka = 2, K + a = 3)", &["ring Q[a,K,Ka]", "ring Q[a,K]"]);
    offers("solve(e + es = 1, s + es = 2, 2*s*e = es)", &["ring Q[e,es,s]", "ring Q[e,s]"]);
    offers("rate(k) = k*ES; solve(rate(2) = E, S = 1)", &["ring Q[E,ES,S]", "ring Q[E,S]"]);
    offers("solve(E = 1, S = 2); ES - 1", &["E*S", "ring Q[E,S,ES]"]);
    assert_eq!(prints("solve(xy = 12, x + y = 7)"), "x = 3, y = 4\nx = 4, y = 3");
    assert_eq!(prints("solve(xy = 2, x^2*y = 2)"), "x = 1, y = 2");
    check("Q[E,ES,S]", &[("solve(E + ES = 1, S + ES = 1, E*S = 0.5*ES, E > 0)", "E = 1/2, ES = 1/2, S = 1/2")]);
}

#[test]
fn one_bound_on_several_variables_is_refused() {
    for (bounds, shared, separate) in [
        ("x, y > 0", "x > 0, y > 0", "x = 0, y > 0"),
        ("[x, y, z != 0]", "x != 0, y != 0, z != 0", "x = 0, y = 0, z != 0"),
        ("0 <= x, y", "0 <= x, 0 <= y", "0 <= x, y = 0"),
        ("0 < x, y < 2", "0 < x < 2, 0 < y < 2", "(0 < x), (y < 2)"),
    ] {
        offers(&format!("ring Q[x,y,z]; solve(x + y = 3, x*y = 2, {bounds})"), &[shared, separate]);
    }
    check(
        "Q[x,y]",
        &[
            ("solve(x + y = 3, x*y = 2, (0 < x), (y < 2))", "x = 2, y = 1"),
            ("solve(x, x + y > 0, y^2 = 1)", "x = 0, y = 1"),
        ],
    );
}

#[test]
fn only_a_list_that_was_written_as_variables_names_unknowns() {
    check("Q[x,y,a]", &[("V = [x] + [y]; ring Q[a,x,y]; solve(x = a, y = 1, V)", "x = a, y = 1")]);
    for list in ["[x = 0, y = 0]", "gb([x + y, y])"] {
        offers(&format!("ring Q[x,y,z]; G = {list}; solve(x + y + z = 1, G)"), &["ideal(G)", "[x, y]"]);
    }
}

#[test]
fn a_polynomial_takes_its_values_in_the_field() {
    check(
        "GF(7)[x,y]",
        &[
            ("f(x) = x^2 - 2; [f(3), f(3) == 0, f(1/2)]", "[0, true, 0]"),
            ("f(x, y) = x*y + 1; g(x) = f(x, 2) + x; [f(2, 3), g(2)]", "[0, 0]"),
            // A count is not taken modulo p.
            ("T(n) = n^2; x^T(3)", "x^9"),
            ("P(x) = y^x; P(8)", "y^8"),
            ("F(x) = if(x == 0, 1, x*F(x - 1)); F(8)", "40320"),
        ],
    );
}

#[test]
fn numbers_have_the_gcd_of_numbers() {
    assert_eq!(
        prints("[gcd(12, 18), lcm(4, -6), gcd([0, -5]), lcm(0, 0), gcd(1/2, 3/4), lcm(1/2, 3/4)]"),
        "[6, 12, 5, 0, 1/4, 3/2]"
    );
    check("Q[x]", &[("[gcd(12x, 18x), gcd(12x, 18), gcd(coeffs(4x + 6, x))]", "[x, 1, 2]")]);
    check("GF(5)[x]", &[("gcd(12, 18)", "6")]);
}

#[test]
fn a_verdict_can_be_tested() {
    check(
        "Q[x,y] lex; F = [xy - 1, y^2 - 1]",
        &[
            (r#"["not a Gröbner basis" == check(F, F), check(F, F) == "the reduced basis"]"#, "[true, false]"),
            ("[k for k in 1..2 if check([F, gb(F)][k], F)]", "[2]"),
            ("[not check(F, F), check(gb(F), F) == true]", "[true, true]"),
        ],
    );
}

#[test]
fn the_trace_of_a_matrix_has_a_name_of_its_own() {
    let setting = "ring Q[x]; A = matrix([[1, x], [2, x]])";
    assert_eq!(prints(&format!("{setting}; tr(A)")), "x + 1");
    for (text, offer) in [
        ("trace(A)", "tr(A)"),
        ("trace A", "tr(A)"),
        ("trace(A*A) + 1", "tr(A*A)"),
        ("trace([[1, 2], [3, 4]])", "tr([[1, 2], [3, 4]])"),
        ("t = trace(A^2)", "tr(A^2)"),
    ] {
        offers(&format!("{setting}; {text}"), &[offer]);
    }
}

#[test]
fn what_is_due_to_an_earlier_ring_says_so() {
    let mut session = Session::new();
    session.run("ring Q[x,y,z]").unwrap();
    let error = session.run("solve(1/R1 + 1/R2 = 1/100, R1 + R2 = 450)").unwrap_err().to_string();
    assert!(error.contains("earlier ring") && error.contains("`ring Q[R1,R2]`"), "{error}");
    let error = session.run("solve(x = 1/0, w = 1)").unwrap_err().to_string();
    assert!(!error.contains("earlier ring"), "{error}");
    session.run("solve(x + y = 10, x - y = 2)").unwrap();
    assert!(session.notes()[0].contains("leaves z free") && session.notes()[0].contains("`[x, y]`"));
    session.run("ring GF(7)[x]").unwrap();
    assert!(session.run("solve(x^2 = 2, x > 0)").unwrap_err().to_string().contains("`ring Q[x]`"));
    // In one script the ring is in plain sight.
    assert_eq!(notes("ring Q[x,y,z]; solve(x + y = 10, x - y = 2)"), "");
}
