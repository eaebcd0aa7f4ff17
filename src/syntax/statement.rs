//! From pest's pairs to statements.

use super::ast::{
    Argument, Branch, Definition, Detail, Expr, ExprKind, FieldSpec, Loop, Mode, Name, Pattern, RingSpec, Statement,
    StatementKind, Table,
};
use super::expression::{Builder, joined};
use super::grammar::{Grammar, Rule};
use super::names::variable_key;
use super::{Diagnostic, Result, Source, blocks, faults};
use itertools::Itertools;
use pest::Parser;
use pest::iterators::Pair;
use std::sync::Arc;

/// Parses a whole script, and reports its first fault.
pub fn parse(source: &Source) -> Result<Vec<Statement>> {
    if source.is_msolve() { super::msolve::parse(source) } else { parse_lines(source, &mut false) }
}

/// Whether the text breaks off where more lines could complete it, or in the lines of a block.
pub fn is_unfinished(source: &Source) -> bool {
    let mut unfinished = false;
    _ = parse_lines(source, &mut unfinished);
    unfinished
}

/// Each line with those that continue it, and its offset. One by one, so that pest's own record of a long script is never
/// held at once.
pub(super) fn lines(source: &Source) -> impl Iterator<Item = Result<(usize, Pair<'_, Rule>)>> {
    let mut offset = if source.text.starts_with("#!") { source.line_around(0).end } else { 0 };
    std::iter::from_fn(move || {
        let start = offset;
        let rest = Some(&source.text[start..]).filter(|rest| !rest.is_empty())?;
        let line = Grammar::parse(Rule::line, rest).ok().and_then(|mut pairs| pairs.next());
        offset += line.as_ref().map_or(rest, Pair::as_str).len();
        Some(line.map(|line| (start, line)).ok_or_else(|| faults::too_deep().at(&source.line_around(start))))
    })
}

fn parse_lines(source: &Source, unfinished: &mut bool) -> Result<Vec<Statement>> {
    faults::check_nesting(source)?;
    let mut statements: Vec<Statement> = Vec::new();
    for line in lines(source) {
        let (offset, line) = line?;
        let mut builder = Builder::new(source, offset);
        for (place, pair) in line.into_inner().filter(|pair| pair.as_rule() != Rule::EOI).enumerate() {
            let statement =
                builder.statement(pair, statements.last()).inspect_err(|_| *unfinished = builder.unfinished)?;
            match (statements.last_mut(), &statement.kind) {
                (Some(Statement { kind: StatementKind::Prose(text), span }), StatementKind::Prose(more)) => {
                    let blank_line_between = source.text[span.end..statement.span.start].matches('\n').count() > 1;
                    text.extend([if blank_line_between { super::ast::BETWEEN_COMMENTS } else { "\n" }, more]);
                    span.end = statement.span.end;
                }
                _ => {
                    if place == 0 {
                        faults::check_leading_sign(&statements, &statement)?;
                    }
                    statements.push(statement);
                }
            }
        }
    }
    blocks::nest(statements, source, unfinished)
}

/// `left = body`, where the left side has the shape of a call.
fn definition(name: &Name, arguments: &[Argument], body: Expr) -> Option<Result<StatementKind>> {
    let parameter = |argument: &Argument| match Pattern::of(&argument.value) {
        Some(Pattern::Name(name)) if argument.key.is_none() => Some(name),
        _ => None,
    };
    let parameters: Vec<Name> = arguments.iter().map(parameter).collect::<Option<_>>()?;
    Some(defined(name.clone(), parameters, body))
}

fn defined(name: Name, parameters: Vec<Name>, body: Expr) -> Result<StatementKind> {
    if let Some(twice) = parameters.iter().duplicates_by(|parameter| variable_key(&parameter.text)).next() {
        let error = Diagnostic::new(format!("the parameter `{}` is named twice", twice.text));
        return Err(error.help("give each parameter its own name").at(&twice.span));
    }
    Ok(StatementKind::Define(Arc::new(Definition { name, parameters, body })))
}

impl Builder<'_> {
    fn statement(&mut self, pair: Pair<Rule>, previous: Option<&Statement>) -> Result<Statement> {
        let span = self.span(&pair);
        let rule = pair.as_rule();
        let text = pair.as_str();
        let mut parts = pair.clone().into_inner();
        let kind = match rule {
            Rule::prose => {
                let text = text.strip_prefix("//").unwrap_or(&text[1..]);
                StatementKind::Prose(text.strip_prefix(' ').unwrap_or(text).trim_end().into())
            }
            Rule::ring => self.ring(pair)?,
            Rule::order => StatementKind::Order(parts.next().map(|order| self.expression(order)).transpose()?),
            Rule::watch => self.watch(pair)?,
            Rule::time => self.action(Self::only_child(pair), Mode::Timed)?,
            Rule::action => self.action(pair, Mode::Plain)?,
            Rule::header => self.header(pair)?,
            Rule::branch => StatementKind::If(vec![Branch { condition: self.test(pair)?, body: Vec::new() }]),
            Rule::otherwise => StatementKind::Else(Branch { condition: self.test(pair)?, body: Vec::new() }),
            Rule::repeat => {
                StatementKind::While(self.test(pair)?.expect("the grammar gives a loop its test"), Vec::new())
            }
            Rule::head => {
                let mut names = parts.filter(|part| part.as_rule() == Rule::name).map(|name| self.name(&name));
                let name = names.next().expect("the grammar gives a function its name");
                defined(name, names.collect(), Expr { kind: ExprKind::Block(Vec::new()), span: span.clone() })?
            }
            Rule::give => {
                let mut sides =
                    parts.filter(|part| part.as_rule() == Rule::expression).map(|side| self.expression(side));
                let first = sides.next().expect("the grammar gives `return` a value")?;
                StatementKind::Return(match sides.next() {
                    Some(second) => joined(ExprKind::Equation, first, second?),
                    None => first,
                })
            }
            Rule::help => StatementKind::Help(self.topic(pair)),
            Rule::lesson => StatementKind::Lesson(self.topic(pair)),
            Rule::vars => StatementKind::Vars,
            Rule::quit => StatementKind::Quit,
            Rule::load => StatementKind::Load(self.file_name(pair)?),
            Rule::save => StatementKind::Save(self.file_name(pair.clone())?, self.table(Self::only_child(pair))?),
            _ => {
                self.unfinished = text.trim_end() == "," && self.is_at_end(span.end);
                return Err(faults::stray(&span, previous));
            }
        };
        let end = span.start + text.trim_end().len();
        Ok(Statement { kind, span: self.source.span(span.start..end) })
    }

    fn table(&mut self, pair: Pair<Rule>) -> Result<Option<Box<Table>>> {
        if pair.as_rule() != Rule::table {
            return Ok(None);
        }
        let span = self.span(&pair);
        let parts: Vec<_> = pair.into_inner().skip(1).collect();
        let (value, digits) = match &parts[..] {
            [value] => (value, None),
            [value, key, _, digits] if key.as_str() == "digits" && key.as_rule() == Rule::name => (value, Some(digits)),
            _ => {
                let error = Diagnostic::new("`save` writes one value as a table");
                return Err(error
                    .help("the form is `save \"out.csv\", VALUE`, and `, digits: 20` may follow")
                    .at(&span));
            }
        };
        let digits = digits.map(|digits| self.expression(digits.clone())).transpose()?;
        Ok(Some(Box::new(Table { value: self.expression(value.clone())?, digits })))
    }

    fn file_name(&mut self, statement: Pair<Rule>) -> Result<Name> {
        let keyword = &statement.as_str()[..4];
        let span = self.span(&statement);
        let topic = self.topic(statement.clone());
        match Self::only_child(statement).into_inner().next().map(|string| self.primary(string)).transpose()? {
            Some(Expr { kind: ExprKind::Text(text), span }) if !text.is_empty() => Ok(Name { text: text.into(), span }),
            _ if topic.text.starts_with('=') => {
                Err(faults::keyword_bound(&self.source.span(span.start..span.start + 4)))
            }
            _ => {
                let name = Some(topic.text.trim_matches('\'')).filter(|name| !name.is_empty()).unwrap_or("work.gb");
                let help = match name.contains('"') {
                    true => {
                        format!("the name is not computed; the form is `{keyword} \"FILE\"`")
                    }
                    false => format!("write `{keyword} \"{}\"`", name.replace('\\', "/")),
                };
                Err(Diagnostic::new(format!("`{keyword}` takes the name of a file, in double quotes"))
                    .help(help)
                    .at(&span))
            }
        }
    }

    fn topic(&self, statement: Pair<Rule>) -> Name {
        let topic = Self::only_child(statement);
        let text = topic.as_str().trim_matches(|c: char| c.is_whitespace() || "()\"".contains(c));
        Name { text: text.into(), span: self.span(&topic) }
    }

    fn action(&mut self, pair: Pair<Rule>, mode: Mode) -> Result<StatementKind> {
        let span = self.span(&pair);
        let sides = pair.into_inner().filter(|part| part.as_rule() == Rule::expression);
        let mut sides = sides.map(|side| self.expression(side)).collect::<Result<Vec<_>>>()?.into_iter();
        let first = sides.next().expect("the grammar gives an action an expression");
        let Some(second) = sides.next() else {
            return Ok(StatementKind::Evaluate { mode, target: None, value: first });
        };
        let value = match sides.next() {
            Some(third) => joined(ExprKind::Equation, second, third),
            None => second,
        };
        match (Pattern::of(&first), &first.kind) {
            (Some(target), _) => Ok(StatementKind::Evaluate { mode, target: Some(target), value }),
            (None, ExprKind::Apply(..)) if mode != Mode::Plain => {
                Err(Diagnostic::new("a definition computes nothing, so there is nothing to follow")
                    .help("define the function first, and put `trace`, `step` or `time` before a call of it")
                    .at(&span))
            }
            (None, ExprKind::Apply(name, arguments)) => {
                definition(name, arguments, value).unwrap_or_else(|| Err(faults::not_a_name(&first, &span)))
            }
            (None, _) => Err(faults::not_a_name(&first, &span)),
        }
    }

    /// The condition of `if` or `while`. A plain `else` has none.
    fn test(&mut self, pair: Pair<Rule>) -> Result<Option<Expr>> {
        let sides =
            pair.into_inner().filter(|part| part.as_rule() == Rule::expression).map(|side| self.expression(side));
        let mut sides: Vec<Expr> = sides.try_collect()?;
        if let [left, right] = &sides[..] {
            return Err(Diagnostic::new("a condition compares with `==`")
                .help(format!("write `{} == {}`", left.span.quote(), right.span.quote()))
                .at(&left.span.to(&right.span)));
        }
        Ok(sides.pop())
    }

    /// A loop that has no statements yet.
    fn header(&mut self, pair: Pair<Rule>) -> Result<StatementKind> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner().filter(|part| part.as_rule() != Rule::within);
        let Some((target, values)) = parts.next_tuple() else { return Err(faults::malformed_loop(&span)) };
        let target = self.target(target)?;
        let values = self.expression(values)?;
        parts.next().ok_or_else(|| faults::malformed_loop(&span))?;
        Ok(StatementKind::For(Loop { target, values, body: Vec::new() }))
    }

    fn watch(&mut self, pair: Pair<Rule>) -> Result<StatementKind> {
        let span = self.span(&pair);
        let is_step = pair.as_str().starts_with("step");
        let part = |rule| pair.clone().into_inner().find(|part| part.as_rule() == rule);
        let level = part(Rule::level).map(|level| level.as_str().trim_end());
        let detail = if level == Some("full") { Detail::Full } else { Detail::Pairs };
        match (part(Rule::action), level) {
            (Some(action), _) => self.action(action, if is_step { Mode::Step(detail) } else { Mode::Trace(detail) }),
            (None, _) if is_step => Err(Diagnostic::new("`step` needs something to step through")
                .help("for example `step gb(I)` or `step divide(f, [g1, g2])`")
                .at(&span)),
            (None, Some(level)) => Ok(StatementKind::Tracing((level != "off").then_some(detail))),
            (None, None) => Err(Diagnostic::new("`trace` needs something to trace")
                .help("for example `trace gb(I)`; `trace on` traces every statement")
                .at(&span)),
        }
    }

    fn ring(&mut self, pair: Pair<Rule>) -> Result<StatementKind> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner().peekable();
        let name = parts.next_if(|part| part.as_rule() == Rule::named).and_then(|named| named.into_inner().next());
        let name = name.map(|name| self.name(&name));
        let Some(field) = parts.next() else { return Ok(StatementKind::Ring(None)) };
        let mut inner = field.clone().into_inner();
        if let (Some(only), None, None) = (inner.next(), inner.next(), parts.peek())
            && only.as_rule() == Rule::name
            && span.source.text[span.end..].trim_start_matches(' ').chars().next().is_none_or(|c| "\n\r;#".contains(c))
        {
            return Ok(StatementKind::NamedRing(self.name(&only)));
        }
        let Some(variables) =
            parts.next().filter(|_| field.as_str().starts_with(|c: char| c.is_alphabetic() || c == '\\'))
        else {
            return Err(faults::malformed_ring(&span));
        };
        let field = self.field(field)?;
        let variables = self.primary(variables)?;
        let mut part = |rule: Rule| {
            let part = parts.next_if(|part| part.as_rule() == rule)?;
            let whole = part.clone().into_inner().next().filter(|inner| inner.as_rule() == Rule::expression);
            Some(self.expression(whole.unwrap_or(part)))
        };
        let (order, relations) = (part(Rule::ring_order).transpose()?, part(Rule::relations).transpose()?);
        Ok(StatementKind::Ring(Some(Box::new(RingSpec { name, field, variables, order, relations }))))
    }

    fn field(&mut self, pair: Pair<Rule>) -> Result<FieldSpec> {
        let span = self.span(&pair);
        let mut parts = pair.into_inner();
        let name = self.name(&parts.next().expect("the grammar gives a field a name"));
        let mut field = FieldSpec { name, modulus: None, brackets: Vec::new(), span };
        for part in parts {
            match part.as_rule() {
                Rule::arguments => field.brackets.push(self.arguments(part)?),
                Rule::modulus => {
                    let span = self.span(&part);
                    let mut numbers = part.into_inner().map(|number| self.primary(number).map(Box::new));
                    let (base, exponent) =
                        numbers.next().zip(numbers.next()).expect("the grammar gives it two numbers");
                    field.modulus = Some(Expr { kind: ExprKind::Power(base?, exponent?), span });
                }
                _ => field.modulus = Some(self.primary(part)?),
            }
        }
        Ok(field)
    }
}
