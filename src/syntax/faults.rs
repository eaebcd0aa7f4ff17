//! What to tell someone whose text does not parse.

use super::ast::{Expr, ExprKind, Link, Statement, StatementKind};
use super::names::KEYWORDS;
use super::tokens::{Kind, bracket_pairs, tokens, words};
use super::{Diagnostic, MAX_NESTING, Result, Source, Span};

/// A token, placed in its source.
struct Token {
    kind: Kind,
    span: Span,
}

/// The first token at or after `offset` that means something.
fn token_at(source: &Source, offset: usize) -> Option<Token> {
    let token = words(&source.text[offset..]).next()?;
    Some(Token { kind: token.kind, span: source.span(offset + token.start..offset + token.range().end) })
}

/// The last token before `offset` that means something, if it is near.
fn token_before(source: &Source, offset: usize) -> Option<Span> {
    let from = (offset.saturating_sub(2000)..=offset).find(|&at| source.text.is_char_boundary(at))?;
    let token = words(&source.text[from..offset]).last()?;
    Some(source.span(from + token.start..from + token.range().end))
}

pub fn too_deep() -> Diagnostic {
    Diagnostic::new(format!("this is nested deeper than the limit of {MAX_NESTING}"))
        .help("give names to the inner parts, and use the names")
}

/// Far quicker than reading tokens. It counts whatever could open a bracket, and only what surely closes one.
fn may_be_too_deep(text: &str) -> bool {
    let mut depth = 0usize;
    let mut may_be_quoted = false;
    let mut previous = '\n';
    text.chars().any(|c| {
        match c {
            '(' | '[' | '{' | '<' | '⟨' | '\u{2329}' | '\u{3008}' | '\\' => depth += 1,
            ')' | ']' | '}' if !may_be_quoted => depth = depth.saturating_sub(1),
            '#' | '"' | '“' | '”' | '„' => may_be_quoted = true,
            '/' if previous == '/' => may_be_quoted = true,
            '\n' => may_be_quoted = false,
            _ => {}
        }
        previous = c;
        depth > MAX_NESTING
    })
}

/// pest recurses at each bracket, so the depth is checked before it runs.
pub fn check_nesting(source: &Source) -> Result<()> {
    if !may_be_too_deep(&source.text) {
        return Ok(());
    }
    let mut depth = 0usize;
    for token in tokens(&source.text) {
        match token.kind {
            Kind::Open if depth == MAX_NESTING => return Err(too_deep().at(&source.span(token.range()))),
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

pub fn is_sign(c: char) -> bool {
    "+-−–—".contains(c)
}

/// A line that starts with a sign right after a binding was most likely meant to continue it.
pub fn check_leading_sign(before: &[Statement], statement: &Statement) -> Result<()> {
    let previous = before.iter().rev().find(|earlier| !matches!(earlier.kind, StatementKind::Prose(_)));
    let target = match previous.map(|previous| &previous.kind) {
        Some(StatementKind::Evaluate { target: Some(target), .. }) => target.span(),
        Some(StatementKind::Define(definition)) => &definition.name.span,
        _ => return Ok(()),
    };
    let Some(sign) = statement.span.text().chars().next().filter(|&c| is_sign(c)) else {
        return Ok(());
    };
    Err(Diagnostic::new(format!("this line starts with `{sign}`, but does not continue `{}`", target.quote()))
        .help("to continue, indent it deeper, with no `//` line between; to have it printed, put it in brackets")
        .at(&statement.span.source.span(statement.span.start..statement.span.start + sign.len_utf8())))
}

fn is_latex_fraction_of_numerals(text: &str) -> bool {
    let parts = ["\\frac", "\\dfrac", "\\tfrac"].iter().find_map(|command| text.strip_prefix(command));
    parts.is_some_and(|parts| parts.chars().all(|c| c.is_ascii_digit() || "{} ".contains(c)))
}

pub fn check_implicit_product(before: &[(Link, Expr)], factor: &Expr) -> Result<()> {
    let (link, left) = &before[before.len() - 1];
    let [a, b] = [left, factor].map(|operand| operand.span.quote());
    let span = left.span.to(&factor.span);
    let is_mixed = left.is_numeral() && is_latex_fraction_of_numerals(factor.span.text());
    if is_mixed || factor.span.text().starts_with(|c: char| c.is_numeric() || c == '.') {
        let help = match &left.kind {
            _ if is_mixed || (left.is_numeral() && !b.is_ascii()) => {
                format!("write `({a} + {b})` for the mixed number, or `{a}*{b}` for the product")
            }
            _ if left.is_numeral() => format!("write `{a}{b}` for one number, or `{a}*{b}` for the product"),
            ExprKind::Power(..) => format!("write `{a}*{b}` for the product, or put `+` or a comma between them"),
            _ => format!("write `{a}^{b}` for the power, or `{a}*{b}` for the product"),
        };
        return Err(Diagnostic::new(format!("an operator is missing before the number `{b}`")).help(help).at(&span));
    }
    match before {
        [.., (first, numerator), (Link::Over, _)]
            if *first != Link::Over && numerator.is_numeral() && left.is_numeral() =>
        {
            Ok(())
        }
        [(_, first), ..] if *link == Link::Over => {
            let numerator = first.span.to(&before[before.len() - 2].1.span).quote();
            Err(Diagnostic::ambiguous_slash(&numerator, &a, &b).at(&span))
        }
        _ => Ok(()),
    }
}

impl Diagnostic {
    /// For `numerator/ab`.
    pub fn ambiguous_slash(numerator: &str, a: &str, b: &str) -> Self {
        Self::new("a product without `*` after `/` can be read in two ways").help(format!(
            "write `{numerator}/({a}*{b})` to divide by both, or `{numerator}/{a}*{b}` to divide by `{a}` alone"
        ))
    }
}

pub fn double_slash(span: &Span) -> Diagnostic {
    Diagnostic::new("`//` is not an operator")
        .help("`divide(f, [g])` gives the quotient and the remainder; inside a statement, a comment starts with `#`")
        .at(span)
}

pub fn unclosed_string(span: &Span) -> Diagnostic {
    Diagnostic::new("this string is never closed").help("end it with `\"` on the same line").at(span)
}

pub fn malformed_comprehension(span: &Span) -> Diagnostic {
    Diagnostic::new("a list with `for` has one expression, then `for NAME in LIST`")
        .help("for example `[x^i - 1 for i in 1..4 if i != 2]`")
        .at(span)
}

pub fn malformed_loop(span: &Span) -> Diagnostic {
    Diagnostic::new("a loop starts with `for NAME in LIST`, and a colon")
        .help("for example `for j in 1..3: print(x^j)`")
        .at(span)
}

pub fn malformed_ring(span: &Span) -> Diagnostic {
    Diagnostic::new("a ring is a field, then its variables in square brackets, then perhaps an order")
        .help("for example `ring Q[x,y,z] lex` or `ring GF(7)[x,y]`")
        .at(&span.to(&span.source.line_around(span.start)))
}

/// For `left = …`, where the left side is not a name.
pub fn not_a_name(left: &Expr, statement: &Span) -> Diagnostic {
    if let Some(error) = comma_in_numeral(&statement.source, statement.end) {
        return error;
    }
    let help = match &left.kind {
        ExprKind::Apply(..) => {
            "a function's parameters are names, and `if` tells its cases apart, as in `p(n) = if(n == 0, 1, x*p(n - 1))`; \
            an equation belongs inside the brackets of `solve` or `ideal`".into()
        }
        ExprKind::Index(..) => "a list cannot be changed; build a new one, as in `F = F + [g]`".into(),
        _ => format!("an equation belongs in an ideal: `ideal({})`; `==` compares", statement.quote()),
    };
    Diagnostic::new("only a name can stand on the left of `=`").help(help).at(&left.span)
}

/// For a comma at `at`, outside brackets, that stands between digits.
fn comma_in_numeral(source: &Source, at: usize) -> Option<Diagnostic> {
    let before = source.text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
    let whole = &source.text[before.len()..at];
    let after = source.text[at..].strip_prefix(',')?.split(|c: char| !c.is_ascii_digit()).next()?;
    if whole.is_empty() || after.is_empty() || before.ends_with(|c: char| c.is_alphabetic() || c == '^') {
        return None;
    }
    let thousands = if after.len() == 3 { format!(", or `{whole}{after}` for thousands") } else { String::new() };
    let error =
        Diagnostic::new("a decimal is written with a point").help(format!("write `{whole}.{after}`{thousands}"));
    Some(error.at(&source.span(before.len()..at + 1 + after.len())))
}

/// For a token that the grammar has no use for anywhere.
fn foreign_token(token: &Token) -> Option<Diagnostic> {
    let source = &token.span.source;
    let rest = &source.text[token.span.start..];
    let c = rest.chars().next().filter(|_| token.kind == Kind::Symbol)?;
    let help = match c {
        ':' if rest.starts_with(":=") => {
            let error = Diagnostic::new("`:=` is not an operator").help("a name is bound with `=`, as in `f = x^2`");
            return Some(error.at(&source.span(token.span.start..token.span.start + 2)));
        }
        '∩' => "`intersect(I, J)` is the intersection of two ideals",
        '∪' => "`I + J` is the ideal that both generate, and `F + G` joins two lists",
        '%' => "`reduce(f, [g])` gives a remainder",
        '&' => "conditions are joined by `and`, and `intersect(I, J)` is the intersection of two ideals",
        '|' => "conditions are joined by `or`, and `reduce(g, [f]) == 0` says whether f divides g",
        '!' if !rest.starts_with("!=") => "`not` negates, and `product(1..n)` is a factorial",
        '\'' | '‘' | '’' => "strings are in double quotes, and `diff(f, x)` is a derivative",
        '.' if !rest.starts_with("..") => "a product is written with `*`, and a range as in `1..8`",
        '_' => "a name starts with a letter",
        '?' => "`help NAME` explains a name",
        '\\' => {
            "of LaTeX, only `\\frac`, `\\sqrt`, `\\cdot`, `\\times`, Greek letters, brackets, subscripts and powers are read"
        }
        '@' | '~' | '`' => "remove it",
        _ if c.is_control() || !(c.is_ascii() || "−·×÷≤≥≠∈".contains(c)) => {
            "remove it, or type what it stands for"
        }
        _ => return None,
    };
    let shown =
        if c.is_ascii_graphic() { format!("`{c}`") } else { format!("the character `{c}` (U+{:04X})", c as u32) };
    Some(Diagnostic::new(format!("{shown} has no meaning here")).help(help).at(&token.span))
}

pub fn missing_operand(source: &Source, offset: usize, at_end: bool) -> Diagnostic {
    let before = token_before(source, offset);
    let found = token_at(source, offset).filter(|_| !at_end);
    if let Some(foreign) = found.as_ref().and_then(foreign_token) {
        return foreign;
    }
    let starts_line = source.text[source.line_around(offset).start..offset].trim().is_empty();
    match (&before, &found) {
        (Some(word), Some(token)) if word.text() == "sqrt" && token.span.text() == "[" => {
            Diagnostic::new("only square roots have a sign of their own")
                .help("adjoin any other by its polynomial, as in `ring Q(s: s^3 - 2)[x]`")
                .at(&token.span)
        }
        (Some(word), Some(token)) if token.span.text() == "=" && KEYWORDS.contains(&word.text()) => keyword_bound(word),
        (_, Some(token))
            if token.span.text() == "order"
                && let Some(order) = option_value(&token.span) =>
        {
            Diagnostic::new("the order belongs to the ring, and is no option")
                .help(format!("set it first, in a statement of its own: `order {order}`"))
                .at(&token.span)
        }
        (_, Some(token)) if token.span.text() == "trace" && source.text[token.span.end..].starts_with('(') => {
            Diagnostic::new("`trace` shows the steps of a statement, and stands only at its start")
                .help(format!("write `tr{}` for the trace of a matrix", brackets_after(&token.span)))
                .at(&token.span)
        }
        (_, Some(Token { kind: Kind::Keyword, span })) => {
            Diagnostic::new(format!("`{}` is a keyword, and cannot stand here", span.text()))
                .help("if it was meant as a name, choose another; two statements on a line need a `;` between them")
                .at(span)
        }
        (_, Some(token)) if source.text[token.span.start..].starts_with("//") => double_slash(&token.span),
        (Some(last), Some(token)) if last.text() == "]" && token.span.text() == "," => {
            Diagnostic::new("no comma stands between a ring's variables and its order")
                .help("remove it")
                .at(&token.span)
        }
        (_, Some(Token { kind: Kind::Close, span })) if starts_line => unopened(span),
        (_, Some(token)) if starts_line || before.is_none() => {
            Diagnostic::new(format!("a value is missing before `{}`", token.span.text()))
                .help("to continue the line before, indent this one deeper")
                .at(&token.span)
        }
        (before, _) => {
            let span = before.clone().unwrap_or_else(|| source.span(offset..offset));
            Diagnostic::new(format!("a value is missing after `{}`", span.text()))
                .help("put a number, a name or a bracket there")
                .at(&span)
        }
    }
}

/// The word after `KEY:` or `KEY =`.
fn option_value(key: &Span) -> Option<&str> {
    let mut after = words(&key.source.text[key.end..]).map(|token| token.text);
    after.next().filter(|mark| [":", "="].contains(mark))?;
    after.find(|word| *word != "'").map(|word| word.trim_matches('"'))
}

/// With their contents.
fn brackets_after(name: &Span) -> String {
    let close = bracket_pairs(tokens(&name.source.text[name.end..])).find(|(open, _)| open.start == 0);
    close.map_or("(A)".into(), |(_, close)| name.source.span(name.end..name.end + close.range().end).quote())
}

pub fn keyword_bound(span: &Span) -> Diagnostic {
    Diagnostic::new(format!("`{}` is a keyword, and cannot be assigned", span.text()))
        .help("choose another name")
        .at(span)
}

fn unopened(span: &Span) -> Diagnostic {
    Diagnostic::new(format!("this `{}` closes no bracket", span.text()))
        .help("remove it, or add the opening one")
        .at(span)
}

/// The contents of the bracket at `open` could be read only as far as `stop`.
pub fn unclosed(source: &Source, open: usize, stop: usize) -> Diagnostic {
    let opener = token_at(source, open).map_or(source.span(open..open), |token| token.span);
    let closer = match opener.text().chars().last() {
        Some('(') => ")",
        Some('[') => "]",
        Some('{') => "}",
        _ => ">",
    };
    let shown = opener.text();
    let never_closed =
        Diagnostic::new(format!("this `{shown}` is never closed")).help(format!("add the missing `{closer}`"));
    let Some(found) = token_at(source, stop) else { return never_closed.at(&opener) };
    let closes_later = bracket_pairs(tokens(&source.text[open..])).any(|(first, _)| first.start == 0);
    let last = token_before(source, stop).unwrap_or_else(|| opener.clone());
    let text = found.span.text();
    if let Some(foreign) = foreign_token(&found) {
        foreign
    } else if found.kind == Kind::Close || text == ">" {
        Diagnostic::new(format!("this `{shown}` is not closed before the `{text}` that follows"))
            .help(format!("add the missing `{closer}`"))
            .at(&opener)
    } else if !closes_later {
        never_closed.at(&opener)
    } else if source.text[last.end..found.span.start].contains('\n') {
        Diagnostic::new("a comma or an operator is missing at the end of this line")
            .help("end the line with a comma to start the next element, or with `*` to multiply")
            .at(&source.span(last.end..last.end))
    } else {
        let help = match text {
            "if" if words(&source.text[open..]).take(200).any(|word| word.text == "else") => {
                "a choice between two values is written as in `if(n > 0, x^n, 1)`"
            }
            "for" | "if" => "`for` and `if` build lists, in square brackets, as in `sum([x^i for i in 1..3])`",
            "=" => "an equation has one `=`; separate equations with commas",
            _ => "separate the elements with commas",
        };
        Diagnostic::new(format!("expected a comma or `{closer}` here, not `{text}`")).help(help).at(&found.span)
    }
}

/// Text is left over after a statement.
pub fn stray(span: &Span, previous: Option<&Statement>) -> Diagnostic {
    let source = &span.source;
    let token = token_at(source, span.start).unwrap_or(Token { kind: Kind::Symbol, span: span.clone() });
    let text = token.span.text();
    let rest = span.text();
    let error = Diagnostic::new(format!("the statement should have ended before `{text}`"));
    match text {
        _ if token.kind == Kind::Close => return unopened(&token.span),
        "," if let Some(error) = comma_in_numeral(source, span.start) => error,
        "," => Diagnostic::new("a comma belongs inside brackets")
            .help("a list is written `[f, g]`, and an ideal `ideal(f, g)`; statements are separated by `;`"),
        ":" if !rest.starts_with(":=") => error.help("the ideal quotient I : J is `quotient(I, J)`"),
        "if" => error.help("a choice between two values is written as in `if(n > 0, x^n, 1)`"),
        "not" => error.help("`not` stands before the comparison, as in `not f in I`"),
        "=" if previous.is_some_and(|s| matches!(s.kind, StatementKind::Evaluate { .. })) => {
            error.help("a statement binds one name; `==` compares, and equations belong in `ideal(…)`")
        }
        _ => foreign_token(&token).unwrap_or_else(|| error.help("two statements on a line need a `;` between them")),
    }
    .at(&token.span)
}

pub fn second_equals(span: &Span) -> Diagnostic {
    Diagnostic::new("an equation has one `=`").help("separate equations with commas, or join them with `and`").at(span)
}
