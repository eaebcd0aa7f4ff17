//! Reads statements from the user: with the line editor, or on a dumb terminal as plain lines.

use super::editor::{self, Assistant};
use super::history::HistoryFile;
use super::{screen, signals, tty};
use crate::eval::Scope;
use crate::page::{Style, Tone};
use rustyline::config::{Behavior, BellStyle, ColorMode, CompletionType, Config};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Cmd, ConditionalEventHandler, Event, EventContext, EventHandler, KeyEvent, RepeatCount};
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;

type Editor = rustyline::Editor<Assistant, FileHistory>;

pub struct LineReader {
    style: Style,
    /// Made when first needed, since a script needs it only for a lesson.
    editor: Option<Editor>,
    history_file: Option<HistoryFile>,
}

pub struct Prompt<'a> {
    pub text: &'a str,
    /// Shown until something is typed.
    pub legend: &'a str,
    /// The names to complete.
    pub scope: Arc<Scope>,
}

pub enum Entry {
    Typed(String),
    /// By Ctrl-C.
    Dropped,
    /// Of the input, as by Ctrl-D.
    End,
}

impl LineReader {
    pub fn new(style: Style) -> Self {
        Self { style, editor: None, history_file: None }
    }

    /// Writes where the prompt is, which is never in a file that takes the results.
    pub fn say(&self, text: &str) {
        let mut stream: Box<dyn Write> =
            if io::stdout().is_terminal() { Box::new(io::stdout()) } else { Box::new(io::stderr()) };
        _ = stream.write_all(self.style.plainly(text).as_bytes()).and_then(|()| stream.flush());
    }

    pub fn read(&mut self, prompt: &Prompt) -> io::Result<Entry> {
        loop {
            signals::forget_interrupt();
            let typed = if can_edit() { self.read_edited(prompt) } else { self.read_plain(prompt) };
            signals::forget_interrupt();
            match typed {
                Ok(text) => return Ok(Entry::Typed(text)),
                Err(error) => match error.kind() {
                    io::ErrorKind::Interrupted => return Ok(Entry::Dropped),
                    io::ErrorKind::UnexpectedEof => return Ok(Entry::End),
                    io::ErrorKind::InvalidData => {
                        _ = writeln!(io::stderr(), "error: that input is not UTF-8; set the terminal to UTF-8");
                    }
                    _ => return Err(error),
                },
            }
        }
    }

    /// Adds to the history.
    pub fn remember(&mut self, typed: &str) {
        if let Ok(editor) = self.editor()
            && editor.add_history_entry(typed.trim_end()).unwrap_or(false)
            && let (Some(editor), Some(file)) = (&mut self.editor, &self.history_file)
        {
            file.append(editor.history_mut());
        }
    }

    fn read_edited(&mut self, prompt: &Prompt) -> io::Result<String> {
        let style = self.style;
        let editor = self.editor().map_err(to_io_error)?;
        editor.set_helper(Some(Assistant::new(prompt.scope.clone(), style, prompt.text, prompt.legend)));
        let typed = tty::lend_to_editor(|| editor.readline(&(prompt.text, style.paint(prompt.text, Tone::Good))));
        editor.set_helper(None);
        typed.map_err(to_io_error)
    }

    fn read_plain(&self, prompt: &Prompt) -> io::Result<String> {
        let read_line = || tty::read_line().inspect_err(|_| self.say("\n"));
        self.say(prompt.text);
        let mut typed = read_line()?;
        while editor::goes_on(&typed) {
            self.say("... ");
            typed = [typed, read_line()?].join("\n");
        }
        Ok(typed)
    }

    fn editor(&mut self) -> rustyline::Result<&mut Editor> {
        let editor = match self.editor.take() {
            Some(editor) => editor,
            None => {
                let mut editor = new_editor()?;
                self.history_file = HistoryFile::find();
                self.history_file.iter().for_each(|file| file.load(editor.history_mut()));
                editor
            }
        };
        Ok(self.editor.insert(editor))
    }
}

/// The line editor draws on standard output, unless it can open the terminal itself.
fn can_edit() -> bool {
    !screen::is_dumb() && (io::stdout().is_terminal() || cfg!(windows) || std::fs::File::open("/dev/tty").is_ok())
}

fn new_editor() -> rustyline::Result<Editor> {
    let config = Config::builder()
        .max_history_size(5000)?
        .completion_type(CompletionType::List)
        .bell_style(BellStyle::None)
        // Hints and highlighting decide about colour for themselves.
        .color_mode(ColorMode::Forced)
        .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm })
        .build();
    let mut editor = Editor::with_config(config)?;
    editor.bind_sequence(KeyEvent::ctrl('Z'), EventHandler::Conditional(Box::new(BeforeSuspension)));
    Ok(editor)
}

struct BeforeSuspension;

impl ConditionalEventHandler for BeforeSuspension {
    /// The editor goes on to put the terminal back, and to suspend the program.
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, _: &EventContext) -> Option<Cmd> {
        tty::note_editor_is_raw(false);
        None
    }
}

fn to_io_error(error: ReadlineError) -> io::Error {
    match error {
        ReadlineError::Io(error) => error,
        ReadlineError::Interrupted => io::ErrorKind::Interrupted.into(),
        ReadlineError::Eof => io::ErrorKind::UnexpectedEof.into(),
        other => io::Error::other(other),
    }
}
