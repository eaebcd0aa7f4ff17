//! Recognizes a ring that is declared in the spelling of Singular, Macaulay2, Sage, SymPy or Magma.

use super::{Diagnostic, Span};
use itertools::Itertools;
use regex_lite::Regex;

/// The groups of the first match, with nothing for those that took no part.
fn groups<const N: usize>(pattern: &str, text: &str) -> Option<[String; N]> {
    let found = Regex::new(pattern).ok()?.captures(text)?;
    Some(std::array::from_fn(|group| found.get(group + 1).map_or(String::new(), |text| text.as_str().into())))
}

/// A better error, if this one is about a ring in another system's spelling.
pub fn explain(error: &Diagnostic) -> Option<Diagnostic> {
    let Span { source, start: at, .. } = error.span.clone()?;
    let line = source.line_around(at);
    let start = source.text[line.start..at]
        .trim_end_matches(';')
        .rfind(';')
        .map_or(line.start, |before| line.start + before + 1);
    let statement = source.text[start..].split(';').next().unwrap_or_default();
    let first_line = statement.lines().next().unwrap_or_default();
    let indent = statement.len() - statement.trim_start().len();
    // Singular and Magma go on until the semicolon.
    let spelled = [first_line, statement]
        .into_iter()
        .filter(|text| text.len() < 20_000)
        .find_map(|text| ring(&text.split_whitespace().join("")));
    let (system, ring) = spelled.or_else(|| symbols(first_line.trim()))?;
    let error =
        Diagnostic::new(format!("this is how {system} declares a ring")).help(format!("here it is `ring {ring}`"));
    Some(error.at(&source.span(start + indent.min(first_line.len())..start + first_line.len())))
}

/// `x, y = symbols('x y')` in SymPy, or `var('x y')` in Sage.
fn symbols(text: &str) -> Option<(&'static str, String)> {
    let [function, names] = groups(r#"^(?:[\w, ]+= *)?(?:\w+\.)?(symbols|Symbol|var)\(['"]([\w, ]+)['"]\)$"#, text)?;
    let variables = names.split([',', ' ']).filter(|name| !name.is_empty()).join(",");
    Some((if function == "var" { "Sage" } else { "SymPy" }, format!("Q[{variables}]")))
}

/// The text has no spaces.
fn ring(text: &str) -> Option<(&'static str, String)> {
    let (system, field, variables, order) = singular(text).or_else(|| constructor(text)).or_else(|| brackets(text))?;
    let variables = variables.replace(['\'', '"', '[', ']'], "");
    let letters = groups(r"^([a-zA-Z])\.\.([a-zA-Z])$", &variables)
        .and_then(|[a, b]| Some((a.chars().next()?..=b.chars().next()?).join(",")));
    Some((system, format!("{field}[{}] {order}", letters.unwrap_or(variables))))
}

type Parts = (&'static str, String, String, String);

fn order(name: &str, default: &str) -> String {
    match name {
        "lp" | "lex" | "Lex" => "lex",
        "Dp" | "deglex" | "glex" | "GLex" => "deglex",
        "" => default,
        _ => "degrevlex",
    }
    .into()
}

fn field(text: &str) -> Option<String> {
    let prime = groups(r"^\(?(?:(?:GF|FiniteField|GaloisField|Integers|Zmod)\(?|ZZ/)([\d^*+-]+)\)*$", text)
        .map(|[p]| format!("GF({p})"));
    prime.or(groups::<0>(r"^(QQ?|Rationals\(\)|RationalField\(\)|RR|CC|ZZ|[kK]{1,2}|F)$", text).map(|_| "Q".into()))
}

fn singular(text: &str) -> Option<Parts> {
    let [coefficients, variables, blocks] =
        groups(r"^ring\w+=(\([\w,/]+\)|[\w/]+),\(?([\w,().]+?)\)?,\(?((?:\w[psS]|M|a)\b[\w,()-]*?)$", text)?;
    let [p, parameters] = groups(r"^\(?([^,)]+)([^)]*)", &coefficients)?;
    let prime = field(&p)
        .unwrap_or_else(|| if p.parse::<f64>().is_ok_and(|p| p > 0.0) { format!("GF({p})") } else { "Q".into() });
    let field = parameters.strip_prefix(',').map_or(prime.clone(), |names| format!("{prime}({names})"));
    let variables =
        Regex::new(r"(\w+)\((\d+)\.\.(\d+)\)?").ok()?.replace_all(&variables, "$1$2..$1$3").replace(['(', ')'], "");
    let sized = Regex::new(r"(lp|Dp|dp)\((\d+)\)")
        .ok()?
        .captures_iter(&blocks)
        .map(|block| format!("{}: {}", order(&block[1], ""), &block[2]))
        .collect_vec();
    let order = match groups(r"^wp\(([\d,]+)\)", &blocks) {
        Some([weights]) => format!("weights({weights})"),
        None if sized.len() > 1 => format!("block({})", sized.join(", ")),
        None => order(blocks.get(..2).unwrap_or_default(), ""),
    };
    Some(("Singular", field, variables, order))
}

/// `PolynomialRing(…)`, in Sage or Magma.
fn constructor(text: &str) -> Option<Parts> {
    let [named, colon, base, rest] =
        groups(r"^\w+(?:\.?<(.+)>)?(:?)=PolynomialRing\((\w+(?:\([^()]*\))?),?(.*)\)$", text)?;
    let [order_name] = groups(r#"["'](lex|deglex|glex|degrevlex|grevlex)["']"#, &rest).unwrap_or_default();
    let [count] = groups(r"(?:^|,)(\d+)(?:,|$)", &rest).unwrap_or_default();
    let variables = match groups(r#"^(?:\d+,)?(?:names=)?(\[[^\]]*\]|\([^)]*\)|'[^']*'|"[^"]*")"#, &rest) {
        _ if !named.is_empty() && !named.starts_with('[') => named,
        Some([names]) if colon.is_empty() && (count.is_empty() || names.contains(',')) => names.replace(['(', ')'], ""),
        Some([stem]) if colon.is_empty() && stem.len() > 3 => stem[1..stem.len() - 1].chars().join(","),
        Some([stem]) if colon.is_empty() => format!("{stem}0..{stem}{}", count.parse::<u32>().ok()?.checked_sub(1)?),
        _ => format!("x1..x{}", count.parse::<u32>().unwrap_or(1)),
    };
    let (system, default) = if colon.is_empty() { ("Sage", "degrevlex") } else { ("Magma", "lex") };
    Some((system, field(&base)?, variables, order(&order_name, default)))
}

/// `R = QQ[x,y]`, in Macaulay2 or Sage.
fn brackets(text: &str) -> Option<Parts> {
    let [named, base, inside] = groups(r"^(?:\w+(?:\.<(.+)>)?=|ring)?([\w/()]+)\[(.*)\]$", text)?;
    let [order_name] = groups(r"MonomialOrder=>\{?(\w+)", &inside).unwrap_or_default();
    let listed = inside.split(',').take_while(|item| !item.contains("=>")).join(",");
    let system = if !named.is_empty() || listed.contains(['\'', '"']) { "Sage" } else { "Macaulay2" };
    let is_list_of_names =
        listed.chars().all(|c| c.is_alphanumeric() || "_,.'\"".contains(c)) && !listed.starts_with(char::is_numeric);
    let is_ours = text.starts_with("ring") && !text.contains(['=', '\'', '"']);
    let field = field(&base).filter(|_| is_list_of_names && base != "F" && !is_ours)?;
    Some((system, field, named + &listed, order(&order_name, "degrevlex")))
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_spelling_gives_our_line() {
        for (theirs, ours) in [
            ("ring r = 0, (x,y,z), dp", "Q[x,y,z] degrevlex"),
            ("ring r = 0, x, lp", "Q[x] lex"),
            ("ring R = 32003, x(1..4), Dp", "GF(32003)[x1..x4] deglex"),
            ("ring r = (0,a,b), (x(1..2),y), (lp(1), dp(2))", "Q(a,b)[x1..x2,y] block(lex: 1, degrevlex: 2)"),
            ("ring r = 7, (a,b), wp(2,3)", "GF(7)[a,b] weights(2,3)"),
            ("R = QQ[x,y, MonomialOrder => Lex]", "Q[x,y] lex"),
            ("S = ZZ/101[a..d]", "GF(101)[a,b,c,d] degrevlex"),
            ("R = QQ[x_1..x_3, MonomialOrder => GLex]", "Q[x_1..x_3] deglex"),
            ("R.<x,y> = GF(5)[]", "GF(5)[x,y] degrevlex"),
            ("R.<x,y> = PolynomialRing(QQ, 2, order='lex')", "Q[x,y] lex"),
            ("R = PolynomialRing(GF(7), 'x,y', order=\"deglex\")", "GF(7)[x,y] deglex"),
            ("R = PolynomialRing(QQ, 3, 'x')", "Q[x0..x2] degrevlex"),
            ("P<x,y> := PolynomialRing(RationalField(), 2)", "Q[x,y] lex"),
            ("P<u,v> := PolynomialRing(FiniteField(3), 2, \"grevlex\")", "GF(3)[u,v] degrevlex"),
        ] {
            assert_eq!(super::ring(&theirs.replace(' ', "")).map(|(_, ring)| ring).as_deref(), Some(ours), "{theirs}");
        }
        assert_eq!(["g=F[i]", "f=G[1]", "ringQ[x,y]lexx", "q=Q[2]"].map(super::ring), [const { None }; 4]);
    }
}
