//! The formats of standard output.

use crate::gbsh;

const HANDOUT: &str = "# A <b>title</b> & more

# 100% of $x_1$, \\input{file} and *stars* stay text, but `gb(I)` is code.
ring Q[α,x_1] lex
trace full gb([α^2 - x_1/2, α*x_1])
print(\"</pre> _a_ #1\", [\"<i>\"], <α>)
spolys([α - 1, x_1])
staircase(<α, x_1>)
solve(<α^3 = 2/10^30, (x_1 - 1)^2(x_1^2 + 3)>, digits: 2)[1]; solve(<α^2, x_1^2 = 8>); solve(<α>); factor(2α^3 - 2α); hilbert(<α^2>)
ring Q(a)[x]; gb(<(a + 1)x - 2>)
1/0";

#[test]
fn each_format_sets_the_same_handout() {
    for format in ["markdown", "latex", "html", "json"] {
        let run = gbsh(&["--format", format], HANDOUT);
        assert_eq!(run.status, 1);
        insta::assert_snapshot!(format, run.out.split("<main>").last().unwrap().split("</main>").next().unwrap());
    }
}

#[test]
fn the_users_text_never_becomes_markup() {
    for format in ["markdown", "html"] {
        let out = gbsh(&["--format", format], "# <script>a</script>\n\n# <img>.\nprint(\"<img>\", [\"<img>\"])").out;
        let outside_code = out.split("```").step_by(2).collect::<String>();
        assert!(!outside_code.contains("<img") && !outside_code.contains("<script>a"), "{out}");
    }
    let tex = gbsh(&["--format", "latex"], HANDOUT).out;
    assert!(tex.is_ascii() && !tex.contains("\\input") && tex.ends_with("\\end{document}\n"));
}

#[test]
fn html_needs_no_network() {
    let html = gbsh(&["--format", "html"], HANDOUT).out.replace("xmlns=\"http://www.w3.org/2000/svg\"", "");
    assert!(["http", "src=", "href=", "url("].iter().all(|reference| !html.contains(reference)));
}

#[test]
fn answers_and_commands_can_be_hidden_in_every_format() {
    let sheet = "# Find the basis.\nring Q(a)[x]; print(\"given\", 2 + 40)\ntrace gb(<777a*x - 1>)\nG = gb(<a*x - 1>); 111*5; vars";
    for format in ["text", "json", "markdown", "latex", "html"] {
        let shown = |hidden: &str| {
            let out = gbsh(&["--format", format, "--hide", hidden], sheet).out;
            let page = out.split("<main>").last().unwrap().to_string();
            ["Find the basis.", "42", "vars", "555", "assuming", "degrevlex"].map(|part| page.contains(part))
        };
        assert_eq!(shown("answers"), [true, true, true, false, false, false], "{format}");
        assert_eq!(shown("commands"), [true, true, false, true, format != "text", true], "{format}");
        assert_eq!(shown("answers,commands"), [true, true, false, false, false, false], "{format}");
    }
}
