//! From pest's pairs to expressions. The grammar gives operands and operators in a row; precedence is applied here.

use super::ast::{Argument, Clause, Expr, ExprKind, Link, Name, Pattern, Relation, Sign};
use super::grammar::{Grammar, Rule};
use super::run::{PlainTerm, Run};
use super::tokens::words;
use super::{Diagnostic, MAX_NESTING, Result, Source, Span, faults, names};
use pest::Parser;
use pest::iterators::Pair;

/// The operands and operators of one expression, in the order of the text.
type Parts<'a> = std::iter::Peekable<std::vec::IntoIter<Pair<'a, Rule>>>;

/// Builds the statements of one line, which starts at `offset` in the source.
pub struct Builder<'a> {
    pub source: &'a Source,
    offset: usize,
    /// Brackets, signs, powers and indices that enclose the place being read.
    depth: usize,
    /// Whether the fault that was reported is that the text ends too soon.
    pub unfinished: bool,
}

fn next_is(parts: &mut Parts, rule: Rule) -> bool {
    parts.next_if(|pair| pair.as_rule() == rule).is_some()
}

pub fn joined(make: impl FnOnce(Box<Expr>, Box<Expr>) -> ExprKind, left: Expr, right: Expr) -> Expr {
    Expr { span: left.span.to(&right.span), kind: make(Box::new(left), Box::new(right)) }
}

/// The tree of one term of a run in this source.
pub fn parse_term(source: &Source, term: &PlainTerm) -> Result<Expr> {
    let pair = Grammar::parse(Rule::summand, term.text).ok().and_then(|mut pairs| pairs.next());
    Builder::new(source, term.start).expression(pair.expect("a term of a run is an expression"))
}

impl<'a> Builder<'a> {
    pub fn new(source: &'a Source, offset: usize) -> Self {
        Self { source, offset, depth: 0, unfinished: false }
    }

    pub fn span(&self, pair: &Pair<Rule>) -> Span {
        self.source.span(self.offset + pair.as_span().start()..self.offset + pair.as_span().end())
    }

    pub fn only_child(pair: Pair<Rule>) -> Pair<Rule> {
        pair.into_inner().next().expect("the grammar gives this rule a child")
    }

    pub fn name(&self, pair: &Pair<Rule>) -> Name {
        Name { text: names::normalize(pair.as_str()), span: self.span(pair) }
    }

    pub fn is_at_end(&self, offset: usize) -> bool {
        words(&self.source.text[offset..]).next().is_none()
    }

    fn nested<T>(&mut self, span: &Span, build: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let built = if self.depth > MAX_NESTING { Err(faults::too_deep().at(span)) } else { build(self) };
        self.depth -= 1;
        built
    }

    pub fn expression(&mut self, pair: Pair<Rule>) -> Result<Expr> {
        self.disjunction(pair.into_inner().collect())
    }

    fn disjunction(&mut self, parts: Vec<Pair<Rule>>) -> Result<Expr> {
        let conjunction =
            |this: &mut Self, parts: &mut Parts| this.connective(parts, Rule::and, ExprKind::And, Self::negation);
        self.connective(&mut parts.into_iter().peekable(), Rule::or, ExprKind::Or, conjunction)
    }

    fn connective(
        &mut self,
        parts: &mut Parts,
        rule: Rule,
        make: fn(Vec<Expr>) -> ExprKind,
        operand: fn(&mut Self, &mut Parts) -> Result<Expr>,
    ) -> Result<Expr> {
        let mut operands = vec![operand(self, parts)?];
        while next_is(parts, rule) {
            operands.push(operand(self, parts)?);
        }
        let span = operands[0].span.to(&operands[operands.len() - 1].span);
        Ok(if operands.len() == 1 { operands.remove(0) } else { Expr { kind: make(operands), span } })
    }

    fn negation(&mut self, parts: &mut Parts) -> Result<Expr> {
        let Some(not) = parts.next_if(|pair| pair.as_rule() == Rule::not) else { return self.equation(parts) };
        let span = self.span(&not);
        let operand = self.nested(&span, |this| this.negation(parts))?;
        Ok(Expr { span: span.to(&operand.span), kind: ExprKind::Not(Box::new(operand)) })
    }

    /// Its `=` binds more tightly than `not`, `and` and `or`.
    fn equation(&mut self, parts: &mut Parts) -> Result<Expr> {
        let left = self.comparison(parts)?;
        if !next_is(parts, Rule::equals) {
            return Ok(left);
        }
        let right = self.operand_of_equation(parts)?;
        match parts.next_if(|pair| pair.as_rule() == Rule::equals) {
            Some(again) => Err(faults::second_equals(&self.span(&again))),
            None => Ok(joined(ExprKind::Equation, left, right)),
        }
    }

    fn operand_of_equation(&mut self, parts: &mut Parts) -> Result<Expr> {
        if parts.peek().is_some_and(|pair| pair.as_rule() == Rule::not) {
            self.negation(parts)
        } else {
            self.comparison(parts)
        }
    }

    fn comparison(&mut self, parts: &mut Parts) -> Result<Expr> {
        let relation = |pair: &Pair<Rule>| match pair.as_rule() {
            Rule::equal => Some(Relation::Equal),
            Rule::unequal => Some(Relation::Unequal),
            Rule::less => Some(Relation::Less),
            Rule::at_most => Some(Relation::AtMost),
            Rule::greater => Some(Relation::Greater),
            Rule::at_least => Some(Relation::AtLeast),
            Rule::within => Some(Relation::In),
            _ => None,
        };
        let left = self.range(parts)?;
        let mut links: Vec<(Relation, Expr)> = Vec::new();
        while let Some(next) = parts.next_if(|pair| relation(pair).is_some()) {
            let link = relation(&next).expect("only a relation is taken");
            if links.first().is_some_and(|(first, _)| !first.is_by_size() || !link.is_by_size()) {
                let error = Diagnostic::new("only `<`, `<=`, `>` and `>=` can be chained");
                return Err(error
                    .help("join two comparisons with `and`, as in `1 < 2 and 2 != 3`")
                    .at(&self.span(&next)));
            }
            links.push((link, self.range(parts)?));
        }
        let Some((_, last)) = links.last() else { return Ok(left) };
        Ok(Expr { span: left.span.to(&last.span), kind: ExprKind::Compare(Box::new(left), links) })
    }

    fn range(&mut self, parts: &mut Parts) -> Result<Expr> {
        let first = self.sum(parts)?;
        if !next_is(parts, Rule::range) {
            return Ok(first);
        }
        let range = joined(ExprKind::Range, first, self.sum(parts)?);
        match parts.next_if(|pair| pair.as_rule() == Rule::range) {
            Some(again) => {
                Err(Diagnostic::new("a range has two ends").help("for example `1..8`").at(&self.span(&again)))
            }
            None => Ok(range),
        }
    }

    fn sum(&mut self, parts: &mut Parts) -> Result<Expr> {
        let mut terms = vec![(Sign::Plus, self.product(parts)?)];
        let continues = |pair: &Pair<Rule>| {
            matches!(pair.as_rule(), Rule::plus | Rule::minus | Rule::run_on_lines | Rule::run_in_brackets)
        };
        while let Some(next) = parts.next_if(continues) {
            terms.push(match next.as_rule() {
                Rule::plus => (Sign::Plus, self.product(parts)?),
                Rule::minus => (Sign::Minus, self.product(parts)?),
                _ => {
                    let span = self.span(&next);
                    (Sign::Plus, Expr { kind: ExprKind::Run(Run::new(next.as_str(), &span)), span })
                }
            });
        }
        Ok(flat(terms, ExprKind::Sum))
    }

    fn product(&mut self, parts: &mut Parts) -> Result<Expr> {
        let mut factors = vec![(Link::Times, self.signed(parts)?)];
        while let Some(next) = parts.peek() {
            let link = match next.as_rule() {
                Rule::times => Link::Times,
                Rule::over => Link::Over,
                Rule::slashes_between => return Err(faults::double_slash(&self.span(next))),
                Rule::number | Rule::name | Rule::group | Rule::fraction | Rule::string | Rule::truth => Link::Implicit,
                Rule::vulgar | Rule::root => Link::Implicit,
                _ => break,
            };
            if link != Link::Implicit {
                parts.next();
            }
            let factor = self.signed(parts)?;
            if link == Link::Implicit {
                faults::check_implicit_product(&factors, &factor)?;
            }
            factors.push((link, factor));
        }
        Ok(flat(factors, ExprKind::Product))
    }

    fn signed(&mut self, parts: &mut Parts) -> Result<Expr> {
        let Some(sign) = parts.next_if(|pair| matches!(pair.as_rule(), Rule::negative | Rule::positive)) else {
            return self.power(parts);
        };
        let operand = self.nested(&self.span(&sign), |this| this.signed(parts))?;
        let span = self.span(&sign).to(&operand.span);
        let kind = if sign.as_rule() == Rule::negative { ExprKind::Negate(Box::new(operand)) } else { operand.kind };
        Ok(Expr { kind, span })
    }

    fn power(&mut self, parts: &mut Parts) -> Result<Expr> {
        let first = parts.next().expect("the grammar puts an operand after every operator");
        let base = match parts.next_if(|pair| pair.as_rule() == Rule::arguments) {
            Some(arguments) => Expr {
                span: self.span(&first).to(&self.span(&arguments)),
                kind: ExprKind::Apply(Box::new(self.name(&first)), self.arguments(arguments)?),
            },
            None => self.primary(first)?,
        };
        let base = self.postfixes(base, parts)?;
        if !next_is(parts, Rule::power) {
            return Ok(base);
        }
        let exponent = self.nested(&base.span, |this| this.signed(parts))?;
        Ok(joined(ExprKind::Power, base, exponent))
    }

    fn postfixes(&mut self, base: Expr, parts: &mut Parts) -> Result<Expr> {
        let Some(postfix) =
            parts.next_if(|pair| matches!(pair.as_rule(), Rule::index | Rule::superscript | Rule::degree))
        else {
            return Ok(base);
        };
        let span = self.span(&postfix);
        let longer = if postfix.as_rule() == Rule::index {
            let index = self.sole_item(
                postfix,
                "one index, as in `F[2]`; for a list of lists, take one after the other, as in `[F, G][1][2]`",
            )?;
            Expr { span: base.span.to(&span), kind: ExprKind::Index(Box::new(base), Box::new(index)) }
        } else if postfix.as_rule() == Rule::degree {
            let whole = base.span.to(&span);
            let factors = vec![(Link::Times, base), (Link::Times, Expr { kind: ExprKind::Degree, span: span.clone() })];
            Expr { kind: ExprKind::Product(factors), span: whole }
        } else {
            let exponent = names::normalize(postfix.as_str()).replace('−', "-");
            let kind =
                if exponent == "n" { ExprKind::Name(exponent.into()) } else { ExprKind::Number(exponent.into()) };
            joined(ExprKind::Power, base, Expr { kind, span: span.clone() })
        };
        self.nested(&span, |this| this.postfixes(longer, parts))
    }

    pub fn primary(&mut self, pair: Pair<Rule>) -> Result<Expr> {
        let span = self.span(&pair);
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::number | Rule::digit => ExprKind::Number(text.replace(|c: char| !c.is_ascii(), "-").into()),
            Rule::name => ExprKind::Name(names::normalize(text).into()),
            Rule::truth => ExprKind::Truth(text == "true"),
            Rule::string => ExprKind::Text(unquote(text).ok_or_else(|| faults::unclosed_string(&span))?.into()),
            Rule::group => {
                let wanted = "one expression; a list is written `[f, g]`, and an ideal `ideal(f, g)` or `<f, g>`";
                ExprKind::Group(Box::new(self.sole_item(pair, wanted)?))
            }
            Rule::fraction => {
                let parts = [Link::Times, Link::Over].into_iter().zip(pair.into_inner());
                let parts = parts.map(|(link, part)| Ok((link, self.primary(part)?))).collect::<Result<_>>()?;
                ExprKind::Group(Box::new(Expr { kind: ExprKind::Product(parts), span: span.clone() }))
            }
            Rule::vulgar => {
                let digits = names::normalize(text);
                let parts = [Link::Times, Link::Over].into_iter().zip(digits.split('⁄'));
                let parts = parts
                    .map(|(link, digits)| (link, Expr { kind: ExprKind::Number(digits.into()), span: span.clone() }));
                ExprKind::Group(Box::new(Expr { kind: ExprKind::Product(parts.collect()), span: span.clone() }))
            }
            Rule::root => {
                let value = self.primary(Self::only_child(pair))?;
                ExprKind::Apply(
                    Box::new(Name { text: "sqrt".into(), span: span.clone() }),
                    vec![Argument { key: None, value }],
                )
            }
            Rule::choice => self.choice(pair)?,
            Rule::angled => ExprKind::Ideal(self.elements(pair)?.0),
            Rule::list => match self.elements(pair)? {
                (elements, clauses) if clauses.is_empty() => ExprKind::List(elements),
                (mut head, clauses) if head.len() == 1 && matches!(clauses[0], Clause::For(..)) => {
                    ExprKind::Comprehension(Box::new(head.remove(0)), clauses)
                }
                _ => return Err(faults::malformed_comprehension(&span)),
            },
            Rule::not => {
                return Err(Diagnostic::new("`not` cannot stand inside a calculation")
                    .help("put `not …` in brackets")
                    .at(&span));
            }
            _ => {
                self.unfinished = self.is_at_end(span.start);
                return Err(faults::missing_operand(self.source, span.start, self.unfinished));
            }
        };
        Ok(Expr { kind, span })
    }

    /// What stands in a pair of brackets.
    fn contents(&mut self, brackets: Pair<Rule>) -> Result<(Vec<Argument>, Vec<Clause>)> {
        let span = self.span(&brackets);
        let mut items = Vec::new();
        let mut clauses = Vec::new();
        self.nested(&span, |this| {
            for part in brackets.into_inner() {
                match part.as_rule() {
                    Rule::item | Rule::equation => items.push(this.item(part)?),
                    Rule::condition => clauses.push(Clause::If(this.expression(Self::only_child(part))?)),
                    Rule::for_each => clauses.push(this.for_each(part)?),
                    _ => {
                        let stop = this.span(&part).start;
                        this.unfinished = this.is_at_end(stop);
                        return Err(faults::unclosed(this.source, span.start, stop));
                    }
                }
            }
            Ok((items, clauses))
        })
    }

    fn for_each(&mut self, pair: Pair<Rule>) -> Result<Clause> {
        let span = self.span(&pair);
        match pair.into_inner().collect::<Vec<_>>().as_slice() {
            [target, _, values] => Ok(Clause::For(self.target(target.clone())?, self.expression(values.clone())?)),
            _ => Err(faults::malformed_comprehension(&span)),
        }
    }

    /// What follows `for`.
    pub fn target(&mut self, pair: Pair<Rule>) -> Result<Pattern> {
        let target = self.primary(pair)?;
        Pattern::of(&target).ok_or_else(|| {
            Diagnostic::new("`for` is followed by a name, or by names in square brackets")
                .help("for example `[i*j for [i, j] in [[1, 2], [3, 4]]]`")
                .at(&target.span)
        })
    }

    fn choice(&mut self, pair: Pair<Rule>) -> Result<ExprKind> {
        let span = self.span(&pair);
        let parts = self.elements(Self::only_child(pair))?.0.try_into().map_err(|_| {
            Diagnostic::new("`if` takes a condition, the value where it holds, and the value where it does not")
                .help("for example `if(n > 0, x^n, 1)`")
                .at(&span)
        })?;
        Ok(ExprKind::If(parts))
    }

    pub fn item(&mut self, pair: Pair<Rule>) -> Result<Argument> {
        let mut parts: Vec<_> = pair.into_inner().collect();
        let has_key = parts.get(1).is_some_and(|mark| mark.as_rule() == Rule::colon);
        let key = has_key.then(|| parts.drain(..2).next()).flatten().map(|key| self.expression(key)).transpose()?;
        let mut row = Vec::new();
        for part in parts {
            if part.as_rule() == Rule::equals { row.push(part) } else { row.extend(part.into_inner()) }
        }
        Ok(Argument { key, value: self.disjunction(row)? })
    }

    pub fn arguments(&mut self, pair: Pair<Rule>) -> Result<Vec<Argument>> {
        Ok(self.contents(pair)?.0)
    }

    fn elements(&mut self, pair: Pair<Rule>) -> Result<(Vec<Expr>, Vec<Clause>)> {
        let (items, clauses) = self.contents(pair)?;
        let elements = items.into_iter().map(|item| match item.key {
            None => Ok(item.value),
            Some(key) => Err(Diagnostic::new("`name: value` gives an option to a function, and cannot stand here")
                .help("a range of numbers is written `1..8`, and a part of a list `F[1..2]`")
                .at(&key.span.to(&item.value.span))),
        });
        Ok((elements.collect::<Result<_>>()?, clauses))
    }

    fn sole_item(&mut self, pair: Pair<Rule>, wanted: &str) -> Result<Expr> {
        let span = self.span(&pair);
        match self.elements(pair)?.0 {
            mut items if items.len() == 1 => Ok(items.remove(0)),
            items => {
                let found = if items.is_empty() { "are empty" } else { "hold several things" };
                Err(Diagnostic::new(format!("these brackets {found}")).help(format!("they take {wanted}")).at(&span))
            }
        }
    }
}

fn flat<T>(mut operands: Vec<(T, Expr)>, make: fn(Vec<(T, Expr)>) -> ExprKind) -> Expr {
    let span = operands[0].1.span.to(&operands[operands.len() - 1].1.span);
    if operands.len() == 1 { operands.remove(0).1 } else { Expr { kind: make(operands), span } }
}

/// The contents of a string, unless its closing quote is missing. Only `\"` and `\\` are escapes.
fn unquote(literal: &str) -> Option<String> {
    let mut contents = String::new();
    let mut chars = literal.chars().skip(1).peekable();
    loop {
        match chars.next()? {
            '"' | '“' | '”' | '„' => return Some(contents),
            '\\' => contents.push(chars.next_if(|c| matches!(c, '"' | '\\')).unwrap_or('\\')),
            c => contents.push(c),
        }
    }
}
