//! msolve's input format: the variables on the first line, the characteristic on the second, and then the polynomials,
//! separated by commas. It reads as a `ring` statement and a binding of `I`.

use super::ast::{Argument, Expr, ExprKind, FieldSpec, Mode, Name, RingSpec, Statement, StatementKind};
use super::tokens::{Kind, Token, tokens};
use super::{Diagnostic, Parsed, Source, Span, names};
use rustc_hash::FxHashSet;

const SHAPE: &str =
    "an msolve file has its variables on one line, its characteristic on the next, and then its polynomials";

fn words(source: &Source, span: Span) -> impl Iterator<Item = Token> + '_ {
    let placed = move |token: Token| Token {
        span: Span::new(span.start + token.span.start, span.start + token.span.end),
        ..token
    };
    tokens(source.slice(span)).filter(|token| !matches!(token.kind, Kind::Blank | Kind::Comment)).map(placed)
}

/// The next line that holds anything, from `offset` on.
fn next_line(source: &Source, offset: usize, wanted: &str) -> Parsed<Span> {
    let first = words(source, Span::new(offset, source.text.len())).next();
    let missing =
        || Diagnostic::new(format!("the file ends before its {wanted}")).help(SHAPE).at(Span::new(offset, offset));
    first.map(|token| Span::new(token.span.start, source.line_around(token.span.start).end)).ok_or_else(missing)
}

pub fn parse(source: &Source) -> Parsed<Vec<Statement>> {
    let first = next_line(source, 0, "variables")?;
    let second = next_line(source, first.end, "characteristic")?;
    let body = Span::new(
        next_line(source, second.end, "polynomials")?.start,
        source.text.trim_end().trim_end_matches([';', ':']).len(),
    );
    let unexpected = |wanted: &str, span: Span| Diagnostic::new(format!("expected {wanted} here")).help(SHAPE).at(span);

    let mut variables = Vec::new();
    for (place, token) in words(source, first).enumerate() {
        match (place % 2, token.kind, source.slice(token.span)) {
            (0, Kind::Name, "I") => {
                return Err(Diagnostic::new("`I` names the file's ideal, and cannot be a variable")
                    .help("rename it in the file")
                    .at(token.span));
            }
            (0, Kind::Name, name) => {
                variables.push(Expr { kind: ExprKind::Name(names::normalize(name).into()), span: token.span })
            }
            (0, Kind::Keyword, name) => {
                return Err(Diagnostic::new(format!("`{name}` is a keyword, and cannot be a variable"))
                    .help("rename it in the file")
                    .at(token.span));
            }
            (1, _, ",") => {}
            (0, ..) => return Err(unexpected("the name of a variable", token.span)),
            _ => return Err(unexpected("a comma", token.span)),
        }
    }
    let p = source.slice(second).trim();
    if !p.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(unexpected("the characteristic, 0 or a prime,", second));
    }
    let declared: FxHashSet<&str> = variables.iter().map(|variable| source.slice(variable.span)).collect();
    let (body, mut depth) = (Span::new(body.start, body.end.max(body.start)), 0usize);
    for token in words(source, body) {
        match source.slice(token.span) {
            name if token.kind == Kind::Name && !declared.contains(name) => {
                return Err(Diagnostic::new(format!("`{name}` is not among the variables"))
                    .help("add it to the first line, or write products with `*`")
                    .at(token.span));
            }
            "(" => depth += 1,
            ")" if depth > 0 => depth -= 1,
            "+" | "-" | "−" | "*" | "/" | "^" | "**" | "," => {}
            _ if matches!(token.kind, Kind::Name | Kind::Number) => {}
            _ => return Err(unexpected("a part of a polynomial", token.span)),
        }
    }

    // The polynomials are read as a list that stands in the same place, so that every mark fits the file.
    let list = format!("{}[{}]", " ".repeat(body.start - 1), source.slice(body));
    let within = |span: Span| Span::new(span.start.clamp(body.start, body.end), span.end.clamp(body.start, body.end));
    let parsed = super::parse(&Source::new("", &list)).map_err(|error| error.moved(within))?.pop();
    let Some(Statement {
        kind: StatementKind::Evaluate { value: Expr { kind: ExprKind::List(generators), .. }, .. },
        ..
    }) = parsed
    else {
        return Err(unexpected("polynomials", body));
    };
    let is_rational = p.bytes().all(|digit| digit == b'0');
    let modulus = vec![Argument { key: None, value: Expr { kind: ExprKind::Number(p.into()), span: second } }];
    let name = Name { text: if is_rational { "Q" } else { "GF" }.into(), span: second };
    let field =
        FieldSpec { name, modulus: None, brackets: if is_rational { Vec::new() } else { vec![modulus] }, span: second };
    let ring = RingSpec { field, variables: Expr { kind: ExprKind::List(variables), span: first }, order: None };
    let (name, value) =
        (Name { text: "I".into(), span: first }, Expr { kind: ExprKind::Ideal(generators), span: body });
    Ok(vec![
        Statement { kind: StatementKind::Ring(Some(Box::new(ring))), span: first.to(second) },
        Statement { kind: StatementKind::Evaluate { mode: Mode::Plain, name: Some(name), value }, span: body },
    ])
}
