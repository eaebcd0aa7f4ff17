//! Text that has a value, but perhaps not the one that was meant.

use gbsh::Session;

/// What it prints, and its notes.
fn run(script: &str) -> (String, String) {
    let mut session = Session::new();
    let output = session.run(script).unwrap_or_else(|error| panic!("{error}"));
    (output.trim_end().into(), session.notes().join("\n"))
}

#[test]
fn a_comma_that_may_be_part_of_a_number_gets_a_note() {
    for (text, value, cure) in [
        ("[y = 1,5*x]", "[y - 1, 5*x]", "`1.5`"),
        ("[y - 1,5*x]", "[y - 1, 5*x]", "`1.5`"),
        ("<y-1,5*x>", "ideal(y - 1, 5*x)", "`1.5`"),
        ("[x=1,5,y=2]", "[x - 1, 5, y - 2]", "`1.5`"),
        ("gb([x^3-10,500])", "[1]", "`10500`"),
        ("[x-1,234,567]", "[x - 1, 234, 567]", "`1234567`"),
        ("[10,000]", "[10, 0]", "`10000`"),
    ] {
        let (output, note) = run(&format!("ring Q[x,y]; {text}"));
        assert!(output == value && note.contains(cure), "{text}: {output}, {note}");
    }
}

#[test]
fn a_comma_that_must_be_part_of_a_number_is_an_error() {
    for (text, cure) in [
        ("[x^3 = 10,000]", "`10000`"),
        ("x^3 = 10,000", "`10000`"),
        ("<x - 1,000,000>", "`1000000`"),
        ("[x + 1,05]", "`1.05`"),
        ("[y = 1,5x, x = 2,000]", "`2000`"),
    ] {
        let error = Session::new().run(&format!("ring Q[x,y]; {text}")).unwrap_err().to_string();
        assert!(error.contains(cure), "{error}");
    }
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
        assert_eq!(run(&format!("ring Q[x,y]; {text}")).1, "", "{text}");
    }
}

#[test]
fn a_well_known_name_that_is_read_as_a_product_gets_a_note() {
    for (ring, text, value, product) in [
        ("a,b,c,s", "abs(c)", "a*b*c*s", "`a*b*s`"),
        ("p,i,r", "pi*r^2", "p*i*r^2", "`p*i`"),
        ("p,i,r", "2pir", "2*p*i*r", "`p*i*r`"),
        ("s,i,n,x", "sin x", "s*i*n*x", "`s*i*n`"),
        ("s,i,n,x", "sinx^2", "s*i*n*x^2", "`s*i*n*x`"),
        ("t,r", "tr(t)", "t^2*r", "`t*r`"),
    ] {
        let (output, note) = run(&format!("ring Q[{ring}]; {text}"));
        assert!(output == value && note.contains(product), "{text}: {output}, {note}");
    }
    for script in ["ring Q[t,r]; 2tr", "ring Q[pi,r]; pi*r", "ring Q[a,b,c,s]; a*b*s(c) + abc"] {
        assert_eq!(run(script).1, "", "{script}");
    }
}
