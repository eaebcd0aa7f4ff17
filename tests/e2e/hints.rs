//! Whatever a hint offers must run.
//!
//! The words before a piece of text in backticks say what it is:
//!
//! | Kind | Known by | What is checked |
//! |---|---|---|
//! | Form | It has `…`, `...` or a word in capitals such as `NAME`, or follows "the form is". | Nothing. |
//! | Offer | It follows "write", "type", "did you mean", "here it is" or a colon, or ", or" after an offer. | It cures the error, unless it loads a file. |
//! | Mention | Any other word or sign that stands alone. | Nothing. |
//! | Example | All the rest. | It runs among the names of [`TEXTBOOK`]. |

use gbsh::Session;
use itertools::Itertools;

/// What the letters of an example stand for.
const TEXTBOOK: &str = "ring Q(a)[x,y,s,u] ; n = 3; k = 1; f = x^2 - y; g = xy - 1; g1 = f; g2 = g; c = s; F = [f, g]
    I = ideal(F + [s, u]); J = <x>; G = gb(I); S = solve(<x - 1, y, s, u>)";
/// Where a piece of a statement may belong.
const SETTINGS: [&str; 6] =
    ["{}", "[{}]", "ring {}[x]", "ring Q[x,y,z] {}", "solve(I, {})", "ring Q[x,y]; plot(x, {})"];
/// What `@` stands for at the start of a line of `slips.txt`.
const PRELUDE: &str = "ring Q[x,y]; f = x^2 - y; g = xy - 1; F = [f, g]; I = ideal(F); f\n";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Form,
    Offer,
    Mention,
    Example,
}

fn pieces(help: &str) -> Vec<(Kind, &str)> {
    let mut pieces: Vec<(Kind, &str)> = Vec::new();
    for (before, piece) in help.split('`').tuples() {
        let before = before.trim_end();
        let has_capitals = piece.split(|c: char| !c.is_ascii_uppercase()).any(|word| word.len() > 3);
        let continues = before.ends_with("or") && pieces.last().is_some_and(|(kind, _)| *kind == Kind::Offer);
        let is_alone = piece.len() == 1 || !piece.contains([' ', '(', '[']);
        let kind = if piece.contains('…') || piece.contains("...") || has_capitals || before.ends_with("the form is")
        {
            Kind::Form
        } else if continues || ["write", "type", "did you mean", "here it is", ":"].iter().any(|w| before.ends_with(w))
        {
            Kind::Offer
        } else if is_alone {
            Kind::Mention
        } else {
            Kind::Example
        };
        pieces.push((kind, piece));
    }
    pieces
}

fn runs(script: &str) -> bool {
    Session::new().run(script).is_ok()
}

/// A script whose last statement fails, cut around the mark.
struct Failure<'a> {
    earlier: &'a str,
    /// The statement before, under and after the mark.
    statement: [&'a str; 3],
    help: String,
}

impl<'a> Failure<'a> {
    fn of(script: &'a str) -> Self {
        let error = Session::new().run(script).expect_err(script);
        let report = error.to_string();
        let line_start: usize = script.split_inclusive('\n').take(error.line() - 1).map(str::len).sum();
        let skip =
            |from: usize, count: usize| from + script[from..].chars().take(count).map(char::len_utf8).sum::<usize>();
        let start = skip(line_start, error.column() - 1);
        let end = skip(start, report.lines().nth(3).unwrap().matches('^').count());
        let first = script[..start].rfind([';', '\n']).map_or(0, |at| at + 1);
        Self {
            earlier: &script[..first],
            statement: [&script[first..start], &script[start..end], &script[end..]],
            help: report.split_once("\nhelp: ").expect(script).1.into(),
        }
    }

    /// It may take the place of the marked text or of the statement. A ring or an order that is offered for any other
    /// statement must make that one run.
    fn is_cured_by(&self, offer: &str) -> bool {
        let earlier = self.earlier;
        let [before, marked, after] = self.statement;
        let statement = self.statement.concat();
        let prepares = (offer.starts_with("ring ") || offer.starts_with("order ")) && !offer.contains(';');
        let is_word = offer.chars().all(char::is_alphabetic) && !["quit", "vars", "help"].contains(&offer);
        let declares =
            ["ring", "Ring", "Q", "order", "symbols", "var(", "lex"].iter().any(|word| statement.contains(word));
        let in_place = format!("{earlier}{before}{offer}{after}");
        let as_statement = format!("{earlier}{offer}");
        let as_preparation = format!("{earlier}{offer}; {before}{marked}{after}");
        runs(&in_place)
            || (!is_word && (!prepares || declares) && runs(&as_statement))
            || (prepares && runs(&as_preparation))
    }

    /// The pieces of its hint that do not do as they say.
    fn dead_ends(&self, help: &str) -> Vec<String> {
        let works = |&(kind, piece): &(Kind, &str)| match kind {
            Kind::Form | Kind::Mention => true,
            Kind::Offer if piece.starts_with("load \"") => true,
            Kind::Offer => self.is_cured_by(piece),
            Kind::Example => {
                SETTINGS.iter().any(|setting| runs(&format!("{TEXTBOOK}; {}", setting.replace("{}", piece))))
            }
        };
        pieces(help)
            .into_iter()
            .filter(|piece| !works(piece))
            .map(|(kind, piece)| format!("{kind:?} `{piece}`"))
            .collect()
    }
}

fn script(line: &str) -> String {
    line.strip_prefix('@').map_or(line.into(), |slip| format!("{PRELUDE}{slip}")).replace('⏎', "\n")
}

#[test]
fn whatever_a_hint_offers_runs() {
    let mut dead_ends = Vec::new();
    for line in include_str!("errors.txt").lines().chain(include_str!("slips.txt").lines()) {
        let script = script(line);
        let failure = Failure::of(&script);
        dead_ends.extend(failure.dead_ends(&failure.help).iter().map(|piece| format!("{line}  ->  {piece}")));
    }
    assert!(dead_ends.is_empty(), "\n{}", dead_ends.join("\n"));
}

#[test]
fn a_hint_that_leads_nowhere_is_caught() {
    let failure = Failure::of("ring Q[x,y]; gb([x, z])");
    for wrong in
        ["write `gb(I)`", "did you mean `w`?", "write `x` or `w`", "add it: `ring Q[x,y,w]`", "as in `gb(f, g)`"]
    {
        assert_eq!(failure.dead_ends(wrong).len(), 1, "{wrong}");
    }
    assert!(failure.dead_ends("write `y`, or `gb([x])`; add it: `ring Q[x,z]`; `gb(I)` takes `[f, g]`").is_empty());
}

#[test]
fn slips_get_their_cause_their_place_and_their_cure() {
    let report = |line: &str| {
        let report = Session::new().run(&script(line)).expect_err(line).to_string();
        report.lines().filter(|line| !line.contains("--> <input>")).join("\n")
    };
    insta::assert_snapshot!(include_str!("slips.txt").lines().map(report).join("\n\n"));
}
