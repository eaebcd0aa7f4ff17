//! msolve's input format: the variables on the first line, the characteristic on the second, and then the polynomials,
//! separated by commas. It reads as a `ring` statement and a binding of `I`.

use super::ast::{Argument, Expr, ExprKind, FieldSpec, Mode, Name, Pattern, RingSpec, Statement, StatementKind};
use super::expression::Builder;
use super::grammar::{Grammar, Rule};
use super::tokens::{Kind, Token, words};
use super::{Diagnostic, Result, Source, Span, faults, names};
use crate::algebra::integer;
use pest::Parser;
use regex_lite::Regex;
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;

const SHAPE: &str =
    "an msolve file has its variables on one line, its characteristic on the next, and then its polynomials";

pub fn parse(source: &Source) -> Result<Vec<Statement>> {
    faults::check_nesting(source)?;
    let first = next_line(source, 0, "variables")?;
    let second = next_line(source, first.end, "characteristic")?;
    let start = next_line(source, second.end, "polynomials")?.start;
    let body = source.span(start..source.text.trim_end().trim_end_matches([';', ':']).len().max(start));

    let file = File { text: with_our_names(&first)?, source };
    let variables = file.variables(&first)?;
    let field = field(&second)?;
    let generators = file.generators(&body, &variables)?;

    let variables = Expr { kind: ExprKind::List(variables), span: first.clone() };
    let ring =
        StatementKind::Ring(Some(Box::new(RingSpec { name: None, field, variables, order: None, relations: None })));
    let target = Some(Pattern::Name(Name { text: "I".into(), span: first.clone() }));
    let value = Expr { kind: ExprKind::Generators(generators), span: body.clone() };
    Ok(vec![
        Statement { kind: ring, span: first.to(&second) },
        Statement { kind: StatementKind::Evaluate { mode: Mode::Plain, target, value }, span: body },
    ])
}

/// The statement `gb(I)`, which means the function even where the file has a variable `gb`.
pub fn basis_statement() -> Statement {
    let source = Source::new("<eval>", "gb(I)");
    let function = Box::new(Name { text: "gb".into(), span: source.span(0..2) });
    let ideal = Argument { key: None, value: Expr { kind: ExprKind::Name("I".into()), span: source.span(3..4) } };
    let value = Expr { kind: ExprKind::Call(function, vec![ideal]), span: source.span(0..5) };
    Statement { span: value.span.clone(), kind: StatementKind::Evaluate { mode: Mode::Plain, target: None, value } }
}

fn unexpected(wanted: &str, span: &Span) -> Diagnostic {
    Diagnostic::new(format!("expected {wanted} here")).help(SHAPE).at(span)
}

/// The next line that holds anything, from `offset` on.
fn next_line(source: &Source, offset: usize, wanted: &str) -> Result<Span> {
    let start = offset
        + words(&source.text[offset..]).next().map(|token| token.start).ok_or_else(|| {
            Diagnostic::new(format!("the file ends before its {wanted}")).help(SHAPE).at(&source.span(offset..offset))
        })?;
    Ok(source.span(start..source.line_around(start).end))
}

fn field(line: &Span) -> Result<FieldSpec> {
    let p = line.text().trim();
    if !p.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(unexpected("the characteristic, 0 or a prime,", line));
    }
    let is_zero = p.bytes().all(|digit| digit == b'0');
    // `GF` would take a power of a prime too, and that field has another characteristic.
    if !is_zero && !integer::is_prime(&integer::parse(p)) {
        return Err(Diagnostic::new("this characteristic is not prime")
            .help("give 0 for the rationals, or a prime such as 65521")
            .at(line));
    }
    let modulus = Argument { key: None, value: Expr { kind: ExprKind::Number(p.into()), span: line.clone() } };
    let (name, brackets) = if is_zero { ("Q", vec![]) } else { ("GF", vec![vec![modulus]]) };
    Ok(FieldSpec { name: Name { text: name.into(), span: line.clone() }, modulus: None, brackets, span: line.clone() })
}

/// Files that other systems wrote have names such as `_u[1]` and `x(1,2)`, which become `u_1` and `x_1_2`. Each is
/// padded to its old length, so that every place in the new text is the same place in the file.
fn with_our_names(declaration: &Span) -> Result<Cow<'_, str>> {
    let text = &declaration.source.text;
    if !declaration.text().contains(['_', '[', '(']) {
        return Ok(text.into());
    }
    let name = Regex::new(r"\b(_*[A-Za-z]\w*)((?:[\[(]\d+(?:, ?\d+)*[\])])*)").expect("the pattern is well formed");
    let mut renamed = FxHashMap::default();
    let mut taken = FxHashMap::default();
    for found in name.captures_iter(declaration.text()) {
        let whole = found.get(0).expect("a match has a whole");
        let indices = found[2].split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
        let ours = indices.fold(found[1].trim_start_matches('_').to_string(), |stem, index| stem + "_" + index);
        if ours != whole.as_str() {
            renamed.insert(whole.as_str(), format!("{ours:0$}", whole.len()));
        }
        let earlier = taken.insert(names::variable_key(&ours), whole.as_str());
        if let Some(earlier) = earlier.filter(|earlier| renamed.contains_key(earlier) || ours != whole.as_str()) {
            let span = declaration.source.span(declaration.start + whole.start()..declaration.start + whole.end());
            let error = Diagnostic::new(format!("`{earlier}` and `{}` would both be named `{ours}`", whole.as_str()));
            return Err(error.help("rename one in the file").at(&span));
        }
    }
    if renamed.is_empty() {
        return Ok(text.into());
    }
    Ok(name.replace_all(text, |found: &regex_lite::Captures| {
        let whole = renamed.get(&found[0]).cloned();
        let stem = || renamed.get(&found[1]).map(|ours| format!("{ours}{}", &found[2]));
        whole.or_else(stem).unwrap_or_else(|| found[0].into())
    }))
}

struct File<'a> {
    source: &'a Source,
    /// The source's text, in our names.
    text: Cow<'a, str>,
}

impl File<'_> {
    fn words(&self, part: &Span) -> impl Iterator<Item = (Token<'_>, Span)> {
        let start = part.start;
        words(&self.text[start..part.end])
            .map(move |token| (token, self.source.span(start + token.start..start + token.range().end)))
    }

    fn variables(&self, line: &Span) -> Result<Vec<Expr>> {
        let mut variables = Vec::new();
        for (place, (token, span)) in self.words(line).enumerate() {
            let refused = |what: String| Err(Diagnostic::new(what).help("rename it in the file").at(&span));
            match (place % 2, token.kind, token.text) {
                (0, Kind::Name, "I") => return refused("`I` names the file's ideal, and cannot be a variable".into()),
                (0, Kind::Keyword, name) => return refused(format!("`{name}` is a keyword, and cannot be a variable")),
                (0, Kind::Name, name) => {
                    variables.push(Expr { kind: ExprKind::Name(names::normalize(name).into()), span })
                }
                (0, ..) => return Err(unexpected("the name of a variable", &span)),
                (_, _, ",") => {}
                _ => return Err(unexpected("a comma", &span)),
            }
        }
        Ok(variables)
    }

    /// Only arithmetic in the declared variables passes, so that a file of data can run nothing. Gives the end of the
    /// last polynomial.
    fn check_arithmetic(&self, body: &Span, variables: &[Expr]) -> Result<usize> {
        let declared: FxHashSet<&str> = variables.iter().map(|v| &self.text[v.span.start..v.span.end]).collect();
        // Most files are plainly so, and reading their tokens would take longer than all the rest.
        let text = &self.text[body.start..body.end];
        let is_plain = |word: &str| word.bytes().all(|digit| digit.is_ascii_digit()) || declared.contains(word);
        if text.split(['+', '-', '*', '/', '^', ',', ' ', '\n']).all(is_plain) {
            return Ok(body.start + text.trim_end().strip_suffix(',').unwrap_or(text).len());
        }
        let mut depth = 0usize;
        // A comma may follow the last polynomial.
        let mut end = body.end;
        for (token, span) in self.words(body) {
            end = if token.text == "," { span.start } else { body.end };
            match token.text {
                name if token.kind == Kind::Name && !declared.contains(name) => {
                    return Err(Diagnostic::new(format!("`{name}` is not among the variables"))
                        .help("add it to the first line, or write products with `*`")
                        .at(&span));
                }
                "(" => depth += 1,
                ")" if depth > 0 => depth -= 1,
                "+" | "-" | "−" | "*" | "/" | "^" | "**" | "," => {}
                _ if matches!(token.kind, Kind::Name | Kind::Number) => {}
                _ => return Err(unexpected("a part of a polynomial", &span)),
            }
        }
        Ok(end)
    }

    fn generators(&self, body: &Span, variables: &[Expr]) -> Result<Vec<Expr>> {
        let end = self.check_arithmetic(body, variables)?;
        let items = Grammar::parse(Rule::generators, &self.text[body.start..end]);
        let mut builder = Builder::new(self.source, body.start);
        let mut generators = Vec::new();
        for item in items.map_err(|_| faults::too_deep().at(body))? {
            match item.as_rule() {
                Rule::item => generators.push(builder.item(item)?.value),
                Rule::EOI => {}
                _ => {
                    let end = generators.last().map_or(body.start, |last| last.span.end);
                    return Err(Diagnostic::new("a comma or an operator is missing here")
                        .help("end each polynomial but the last with a comma")
                        .at(&self.source.span(end..end)));
                }
            }
        }
        Ok(generators)
    }
}
