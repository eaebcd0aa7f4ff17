//! The line editor's side of help while typing: completion, hints, highlighting, and lines that continue.

use super::stack::on_deep_stack;
use super::{screen, tty};
use crate::eval::{Scope, builtins};
use crate::page::{Style, Tone};
use crate::session::assistance::{self, Completions};
use crate::syntax::tokens::{Kind, Token, bracket_pairs, tokens};
use console::{measure_text_width, truncate_str};
use itertools::Itertools;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use std::borrow::Cow;
use std::cell::Cell;
use std::sync::Arc;

/// A longer entry is neither highlighted nor hinted at, so that typing stays quick.
const LONGEST_HELPED: usize = 20_000;

pub struct Assistant {
    scope: Arc<Scope>,
    style: Style,
    prompt_width: usize,
    /// The hint for an empty line.
    legend: String,
    /// The line is being drawn for the last time, when no bracket should stay lit.
    is_final: Cell<bool>,
}

impl rustyline::Helper for Assistant {}

pub fn goes_on(typed: &str) -> bool {
    on_deep_stack(|| assistance::goes_on(typed)).unwrap_or(false)
}

fn is_unfinished(typed: &str) -> bool {
    on_deep_stack(|| assistance::is_unfinished(typed)).unwrap_or(false)
}

impl Assistant {
    pub fn new(scope: Arc<Scope>, style: Style, prompt: &str, legend: &str) -> Self {
        Self {
            scope,
            style,
            prompt_width: measure_text_width(prompt),
            legend: legend.into(),
            is_final: Cell::new(false),
        }
    }
}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(&self, line: &str, pos: usize, _: &rustyline::Context) -> rustyline::Result<(usize, Vec<String>)> {
        let Completions { start, candidates } = assistance::complete(line, pos, &self.scope);
        Ok((start, candidates))
    }
}

/// A hint to read, which the right arrow does not type in.
pub struct Reminder(String);

impl Hint for Reminder {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Reminder;

    fn hint(&self, line: &str, pos: usize, _: &rustyline::Context) -> Option<Reminder> {
        // The editor asks before it draws, so also at its start and after `fg`.
        tty::note_editor_is_raw(true);
        if pos < line.len() || line.len() > LONGEST_HELPED {
            return None;
        }
        let hint = match line {
            "" => Some(self.legend.clone()).filter(|legend| !legend.is_empty())?,
            _ if line.ends_with('\n') && is_unfinished(line) => "  (the statement goes on; Ctrl-C drops it)".into(),
            _ if let Some(before) = line.strip_suffix('\n') => {
                is_unfinished(before).then(|| "  (indent the loop's lines; an empty line ends it)".into())?
            }
            _ => format!("   {}", assistance::usage_of_open_call(line)?),
        };
        // A hint that wrapped would be left on the screen.
        let columns = screen::size().columns.max(1);
        let typed = line.rsplit('\n').next().unwrap_or_default();
        let used = measure_text_width(typed) + if typed.len() == line.len() { self.prompt_width } else { 0 };
        Some(columns - 1 - used % columns)
            .filter(|&room| room > 10)
            .map(|room| Reminder(truncate_str(&hint, room, "...").into()))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, pos: usize) -> Cow<'l, str> {
        if !self.style.colour || line.len() > LONGEST_HELPED {
            return line.into();
        }
        let tokens = tokens(line).collect_vec();
        let pairs = bracket_pairs(tokens.iter().copied()).collect_vec();
        let touching =
            |touches: &dyn Fn(&Token) -> bool| pairs.iter().find(|(open, close)| touches(open) || touches(close));
        let matched = touching(&|token| token.start == pos).or_else(|| touching(&|token| token.range().end == pos));
        let matched = matched.filter(|_| !self.is_final.get());
        let paint = |token: &Token| {
            let text = token.text;
            let tone = match token.kind {
                _ if matched.is_some_and(|(open, close)| [open, close].contains(&token)) => Tone::Lead,
                Kind::Keyword => Tone::Notable,
                Kind::Comment => Tone::Faint,
                Kind::Text => Tone::Good,
                Kind::Name if builtins::find(text).is_some() => Tone::Code,
                _ => Tone::Plain,
            };
            self.style.paint(text, tone)
        };
        tokens.iter().map(paint).collect::<String>().into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.style.paint(hint, Tone::Faint).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        self.style.colour && line.len() <= LONGEST_HELPED
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if goes_on(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}
