//! The formats of standard output.

use crate::{ROOT, gbsh};
use pulldown_cmark::{Event, Options, Parser, Tag};

const HANDOUT: &str = "# A <b>title</b> & more

# 100% of \\input{file}, $\\input{file}$ and x*y*z stay text, but $x_1$ is *set* and `gb(I)` is code.
#
# # A heading
# 3. An item with $$\\frac{1}{2} \\in \\mathbb{Q}$$
#    - and **another**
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

fn document(format: &str, script: &str) -> String {
    let run = gbsh(&["--format", format, "--hide", "commands"], script);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out
}

/// GitHub finds formulas in the text that is left once the Markdown has been read.
#[test]
fn formulas_survive_a_reader_of_markdown_that_knows_no_mathematics() {
    let script = r"# So $\{a_1\}_2 \, < \, b*c*d$, and $|x|_1 > [y](z)_2$.
        ring Q[α,β_1,x_1,x_2]; gb(<α^2*β_1 - x_1, α*x_2 - β_1>); spolys([α^2*x_1 - x_2, β_1^2*x_1 - x_2])
        ring Q[alpha1,alpha2,rate1,rate2]; alpha1*rate1 + alpha2*rate2; trace gb([alpha1^2 - rate1, alpha1*alpha2])";
    let markdown = document("markdown", script);
    let mut text = String::new();
    for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Text(more) => text += &more,
            Event::Start(Tag::Emphasis | Tag::Link { .. }) | Event::InlineHtml(_) => panic!("{event:?} in {markdown}"),
            _ => {}
        }
    }
    let formulas = |text: &str| text.split('$').skip(1).step_by(2).map(String::from).collect::<Vec<_>>();
    assert!(formulas(&markdown).len() > 30);
    assert_eq!(formulas(&text), formulas(&markdown));
}

#[test]
fn every_command_that_the_manual_lists_is_mathematics() {
    let manual = std::fs::read_to_string(format!("{ROOT}/docs/teaching.md")).unwrap();
    let table =
        manual.lines().skip_while(|line| !line.starts_with("| Structure")).take_while(|line| line.starts_with('|'));
    let commands = table.flat_map(|row| row.split([' ', '`'])).filter(|word| word.starts_with('\\'));
    let formulas = commands.map(|command| match command {
        r"\left" | r"\right" => format!("# ${command}($.\n"),
        _ => format!("# ${command}{{Q}}{{y}}$.\n"),
    });
    let script: String = formulas.collect();
    let html = document("html", &script);
    assert!(script.lines().count() > 80);
    assert_eq!(html.matches("<span class=math>").count(), script.lines().count(), "{html}");
}

/// TeX can break no page inside a row of a table.
#[test]
fn a_row_taller_than_a_page_leaves_the_table() {
    let tex = document("latex", "ring Q[x,y,z]; f = (x + y + z + 1)^12; trace divide(x*f, [f])");
    let tables = tex.split("\\begin{longtable}").skip(1).map(|rest| rest.split("\\end{longtable}").next().unwrap());
    assert!(tables.flat_map(|table| table.split("\\\\")).all(|row| row.len() < 2000));
    let (_, cell) = tex.split_once("\\textit{subtract:}").unwrap();
    assert_eq!(cell.split("\\end{step}").next().unwrap().matches('+').count(), 454);
}

/// TeX holds a whole paragraph in its memory, and a whole line in its buffer.
#[test]
fn a_long_result_is_cut_into_paragraphs_and_keeps_every_term() {
    let tex = document("latex", "ring Q[x,y,z,w]; (x + y + z + w + 1)^14");
    let (_, body) = tex.split_once("\\begin{document}").unwrap();
    assert!(body.len() > 75_000 && body.split("\\goon").all(|paragraph| paragraph.len() < 25_000));
    assert!(body.split("\\goon").all(|paragraph| paragraph.matches("\\(").count() == paragraph.matches("\\)").count()));
    assert!(body.lines().all(|line| line.len() <= 200));
    assert_eq!(body.matches('+').count(), 3059);
}

#[test]
fn html_breaks_a_polynomial_only_before_a_sign() {
    let html = document("html", "ring Q(a)[x,y]; (x - y/2 + a + 1)^4");
    let line = html.lines().find(|line| line.contains("<span class=math>")).unwrap();
    let text: String = line.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
    assert!(
        text.split(' ').count() >= 15 && text.split(' ').skip(1).all(|term| term.starts_with(['+', '−'])),
        "{text}"
    );
}

#[test]
fn markdown_keeps_the_letters_of_a_name() {
    let markdown = document("markdown", "ring Q[größe,λx,ряд]; größe + λx + ряд");
    assert_eq!(markdown.trim(), r"$\textit{größe} + \textit{λx} + \textit{ряд}$");
}

#[test]
fn a_matrix_keeps_its_rows_in_markdown() {
    let markdown = document("markdown", "ring Q[x,y]; trace gb([x^2 - y, xy - 1], algorithm: f4)");
    let pieces = Parser::new(&markdown).filter_map(|event| match event {
        Event::Text(text) => Some(text.to_string()),
        _ => None,
    });
    let text: String = pieces.collect();
    let (_, matrix) = text.split_once("\\begin{array}").unwrap();
    let (matrix, _) = matrix.split_once("\\end{array}").unwrap();
    assert_eq!(matrix.split("\\cr ").map(|row| row.matches('&').count()).collect::<Vec<_>>(), [3, 3, 3]);
}
