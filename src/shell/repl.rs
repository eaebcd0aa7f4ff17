//! The prompt.

use super::editor::Assistant;
use super::streams::{self, INTERRUPTED, columns};
use super::{Outcome, Supervised};
use crate::eval::Scope;
use crate::page::Tone;
use crate::session::Input;
use crate::syntax::Source;
use anyhow::{Context, Result};
use rustyline::config::{BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

const BANNER: &str = concat!(
    "gbsh ",
    env!("CARGO_PKG_VERSION"),
    ", a shell for Gröbner bases. Type `help` or `lesson`; Ctrl-D leaves.\n",
    "Try:  ring Q[x,y] lex; gb(<x^2 + y^2 = 1, x = y>)"
);

pub fn run(session: &mut Supervised) -> Result<Outcome> {
    let style = session.options.style;
    let config = Config::builder()
        .max_history_size(5000)?
        .completion_type(CompletionType::List)
        .bell_style(BellStyle::None)
        // Hints and highlighting decide about colour for themselves.
        .color_mode(ColorMode::Forced)
        .build();
    let mut editor =
        rustyline::Editor::<Assistant, FileHistory>::with_config(config).context("cannot use the terminal")?;
    // History is a convenience: where it cannot be kept, the prompt works without.
    let history = history_file();
    history.iter().for_each(|path| _ = editor.load_history(path));
    session.options.manner.at_prompt = true;
    _ = writeln!(io::stdout(), "{}", style.plainly(BANNER));
    loop {
        let scope = session.session.scope();
        let prompt = prompt(&scope);
        editor.set_helper(Some(Assistant::new(scope, session.options.style, &prompt)));
        let line = match editor.readline(&(&prompt, style.paint(&prompt, Tone::Good))) {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                _ = writeln!(io::stderr(), "error: that input is not UTF-8; set the terminal to UTF-8");
                continue;
            }
            Err(ReadlineError::Eof) => return Ok(Outcome::Finished),
            Err(error) => return Err(error).context("cannot read from the terminal"),
        };
        editor.set_helper(None);
        if editor.add_history_entry(line.trim_end()).unwrap_or(false) {
            history.iter().for_each(|path| _ = editor.append_history(path));
        }
        session.options.style.columns = columns(&console::Term::stdout());
        session.options.style.rows = streams::rows(&console::Term::stdout());
        if line.starts_with([' ', '\t']) && line.trim_start().starts_with(['+', '-']) {
            _ = writeln!(
                io::stderr(),
                "note: this is a new statement; at the prompt, end a line with the operator to continue it"
            );
        }
        INTERRUPTED.store(false, Relaxed);
        if let outcome @ (Outcome::Quit | Outcome::OutputFailed(_)) =
            streams::run(session, Input::Script(Source::new("<input>", &line)))
        {
            return Ok(outcome);
        }
    }
}

fn prompt(scope: &Scope) -> String {
    let Some(ring) = scope.ring() else { return "gbsh> ".into() };
    let short = |text: &str, most: usize| console::truncate_str(text, most, "...").into_owned();
    let tracing = if scope.tracing.is_some() { " (trace)" } else { "" };
    let field = short(&ring.field().name(), 24);
    let variables = short(&ring.declared_variables(), 20);
    let order = short(&ring.order().to_string(), 28);
    format!("{field}[{variables}] {order}{tracing}> ")
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("gbsh");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}
