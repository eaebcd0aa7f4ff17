//! The prompt.

use super::line_reader::{Entry, Prompt};
use super::progress;
use super::streams::Streams;
use super::supervised::Outcome;
use crate::eval::Scope;
use crate::notation::relations_text;
use crate::session::{Input, lesson_title};
use crate::syntax::Source;
use anyhow::{Context, Result};
use std::io::{self, Write};

fn banner() -> String {
    let progress = progress::load();
    let offer = match progress.next_lesson().filter(|_| progress.place.is_some()) {
        Some(next) => format!("Go on with `lesson {next}`: {}", lesson_title(next)),
        None => "Try:  ring Q[x,y] lex; gb(<x^2 + y^2 = 1, x = y>)".into(),
    };
    let version = env!("CARGO_PKG_VERSION");
    format!("gbsh {version}, a shell for Gröbner bases. Type `help` or `lesson`; Ctrl-D leaves.\n{offer}\n")
}

pub fn run(streams: &mut Streams) -> Result<Outcome> {
    streams.options.manner.at_prompt = true;
    streams.reader.say(&banner());
    loop {
        let scope = streams.session.scope();
        let entry = streams.reader.read(&Prompt { text: &prompt(&scope), legend: "", scope });
        let line = match entry.context("cannot read from the terminal")? {
            Entry::Typed(line) => line,
            Entry::Dropped => continue,
            Entry::End => return Ok(Outcome::Finished),
        };
        streams.reader.remember(&line);
        note_leading_sign(&line, "at the prompt");
        if let outcome @ (Outcome::Quit | Outcome::OutputFailed(..)) =
            streams.run(Input::Script(Source::new("<input>", &line)))
        {
            return Ok(outcome);
        }
    }
}

/// In a script, such a line would continue the one before it.
pub fn note_leading_sign(line: &str, place: &str) {
    if line.starts_with([' ', '\t']) && line.trim_start().starts_with(['+', '-']) {
        _ = writeln!(
            io::stderr(),
            "note: this is a new statement; {place}, end a line with the operator to continue it"
        );
    }
}

fn prompt(scope: &Scope) -> String {
    let Some(ring) = scope.ring() else { return "gbsh> ".into() };
    let short = |text: &str, most: usize| console::truncate_str(text, most, "...").into_owned();
    let tracing = if scope.tracing.is_some() { " (trace)" } else { "" };
    let field = short(&ring.field().name(), 24);
    let variables = short(&ring.declared_variables(), 20);
    let order = short(&ring.order().to_string(), 28);
    let relations = short(&relations_text(ring), 24);
    format!("{field}[{variables}] {order}{relations}{tracing}> ")
}
