//! Gives each block its statements: the rest of its line, or else the lines below it that are indented deeper.

use super::ast::{Definition, Expr, ExprKind, Statement, StatementKind};
use super::{Diagnostic, MAX_NESTING, Result, Source, Span, faults};
use std::collections::VecDeque;
use std::sync::Arc;

struct Placed<'s> {
    statement: Statement,
    starts_line: bool,
    /// Of its line.
    indent: &'s str,
}

struct Nester<'s> {
    to_come: VecDeque<Placed<'s>>,
    /// Whether the last statement of all is in the lines of a block, or opens one that still lacks them.
    ends_in_block: bool,
}

/// What a statement stands in.
#[derive(Clone, Copy, Default)]
struct Within {
    depth: usize,
    function: bool,
}

/// Takes statements in a row, whose blocks are empty. The text is `unfinished` if it ends in the lines of a block, with
/// no empty one after them.
pub fn nest(statements: Vec<Statement>, source: &Source, unfinished: &mut bool) -> Result<Vec<Statement>> {
    let mut nester = Nester { to_come: placed(statements, source), ends_in_block: false };
    let nested = std::iter::from_fn(|| nester.to_come.pop_front().map(|next| nester.complete(next, Within::default())))
        .collect();
    *unfinished = nester.ends_in_block && !source.line_around(source.text.len()).text().trim().is_empty();
    nested
}

pub fn indent_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

pub fn is_deeper(indent: &str, outer: &str) -> bool {
    indent.len() > outer.len() && indent.starts_with(outer)
}

fn placed(statements: Vec<Statement>, source: &Source) -> VecDeque<Placed<'_>> {
    let mut previous_end = None;
    let mut indent = "";
    let place = |statement: Statement| {
        let start = statement.span.start;
        let starts_line =
            previous_end.replace(statement.span.end).is_none_or(|end| source.text[end..start].contains('\n'));
        if starts_line {
            let before = &source.text[..start];
            indent = indent_of(&before[before.rfind('\n').map_or(0, |end| end + 1)..]);
        }
        Placed { statement, starts_line, indent }
    };
    statements.into_iter().map(place).collect()
}

impl<'s> Nester<'s> {
    /// The statement with all that belongs to it.
    fn complete(&mut self, Placed { mut statement, indent, .. }: Placed<'s>, within: Within) -> Result<Statement> {
        let mut span = statement.span.clone();
        check_place(&statement, within)?;
        match &mut statement.kind {
            StatementKind::For(repetition) => repetition.body = self.block(&mut span, indent, "loop", within)?,
            StatementKind::While(_, body) => *body = self.block(&mut span, indent, "loop", within)?,
            StatementKind::If(branches) => {
                branches[0].body = self.block(&mut span, indent, "branch", within)?;
                while branches[branches.len() - 1].condition.is_some()
                    && let Some(Statement { kind: StatementKind::Else(mut branch), span: mut own }) =
                        self.next_else(indent)
                {
                    branch.body = self.block(&mut own, indent, "branch", within)?;
                    branches.push(branch);
                    span.end = own.end;
                }
            }
            StatementKind::Define(definition) if definition.block().is_some() => {
                let block = self.block(&mut span, indent, "function", Within { function: true, ..within })?;
                let body = Expr { kind: ExprKind::Block(block), span: span.clone() };
                *definition = Arc::new(Definition {
                    name: definition.name.clone(),
                    parameters: definition.parameters.clone(),
                    body,
                });
            }
            _ => {}
        }
        Ok(Statement { kind: statement.kind, span })
    }

    /// The statements of what opens at `span`, which grows to hold them.
    fn block(&mut self, span: &mut Span, indent: &str, what: &str, within: Within) -> Result<Vec<Statement>> {
        if within.depth == MAX_NESTING {
            return Err(faults::too_deep().at(span));
        }
        let is_below = self.to_come.front().is_none_or(|next| next.starts_line);
        let is_on_its_line = |next: &mut Placed| !next.starts_line && (what != "branch" || !is_else(next));
        let mut body = Vec::new();
        while let Some(next) =
            if is_below { self.next_below(indent) } else { self.to_come.pop_front_if(is_on_its_line) }
        {
            body.push(self.complete(next, Within { depth: within.depth + 1, ..within })?);
        }
        self.ends_in_block |= is_below && self.next_code().is_none();
        if let Some(stray) =
            self.to_come.front().is_none_or(|next| next.starts_line).then(|| self.next_below(indent)).flatten()
        {
            return Err(Diagnostic::new(format!(
                "this line is indented below a {what} that has ended with its own line"
            ))
            .help("start a new line after the colon, or take this indentation away")
            .at(&stray.statement.span));
        }
        let last = body.last().ok_or_else(|| {
            Diagnostic::new(format!("this {what} has no statements"))
                .help("put them after the colon, or on the lines below it, indented deeper")
                .at(span)
        })?;
        span.end = last.span.end;
        Ok(body)
    }

    /// An `else` that comes next, on the line of its `if` or as far indented.
    fn next_else(&mut self, indent: &str) -> Option<Statement> {
        let place =
            self.next_code().filter(|&place| is_else(&self.to_come[place]) && self.to_come[place].indent == indent)?;
        self.to_come.drain(..=place).next_back().map(|next| next.statement)
    }

    /// The place of the next statement that is no comment.
    fn next_code(&self) -> Option<usize> {
        self.to_come.iter().position(|next| !matches!(next.statement.kind, StatementKind::Prose(_)))
    }

    /// That statement, if its line is indented deeper. The comments before it are dropped.
    fn next_below(&mut self, indent: &str) -> Option<Placed<'s>> {
        let place = self.next_code().filter(|&place| is_deeper(self.to_come[place].indent, indent))?;
        self.to_come.drain(..=place).next_back()
    }
}

fn is_else(next: &Placed) -> bool {
    matches!(next.statement.kind, StatementKind::Else(_))
}

/// A block holds nothing that a failure could not undo, and a function changes nothing outside itself.
fn check_place(statement: &Statement, within: Within) -> Result<()> {
    use StatementKind::*;
    let keyword = || statement.span.text().chars().take_while(char::is_ascii_alphabetic).collect::<String>();
    let (message, help) = match statement.kind {
        Else(_) => (
            "this `else` follows no `if`".into(),
            "indent it as far as its `if`, with no empty line between them at the prompt",
        ),
        Return(_) if !within.function => {
            ("`return` can stand only in a function".into(), "a name `return` needs brackets here")
        }
        Help(_) | Lesson(_) | Load(_) | Save(..) | Quit if within.depth > 0 => (
            format!("`{}` cannot stand in a block", keyword()),
            "put it on a line of its own, before or after the block",
        ),
        Ring(_) | Order(_) | Tracing(_) | Vars if within.function => (
            format!("`{}` cannot stand in a function", keyword()),
            "a function works in the ring of its caller; put this before the call",
        ),
        Define(_) if within.function => {
            ("a function cannot be defined in another".into(), "define it before, and pass it what it needs")
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::new(message).help(help).at(&statement.span))
}
