//! Sends what a statement shows to standard output, in the chosen format, and its notes to standard error.

use super::session::Options;
use super::stepper;
use super::supervisor::Job;
use crate::algebra::textbook::{Observer, Step};
use crate::algebra::{Error, Result};
use crate::eval::{Host, Output, Run, Value, Watch};
use crate::render::{Block, Format, JsonSteps, Narrator, Tone, Typesetter, conditions_line, printable};
use crate::syntax::ast::Detail;
use console::Key;
use std::io::{self, BufWriter, Write};

pub struct Printer<'a> {
    pub options: Options,
    job: &'a Job,
    typesetter: Box<dyn Typesetter>,
    out: BufWriter<&'a Job>,
    /// An algorithm learns only that it must stop; the reason waits here.
    failure: Option<io::Error>,
    stepper_quit: bool,
}

struct Seeing<F>(F);

impl<F: FnMut(Step) -> Result<()>> Observer for Seeing<F> {
    fn see(&mut self, step: Step) -> Result<()> {
        self.0(step)
    }
}

impl<'a> Printer<'a> {
    pub fn new(options: Options, job: &'a Job) -> Self {
        let (typesetter, out) =
            (options.format.typesetter(options.style, Some(&job.cx)), BufWriter::with_capacity(1 << 16, job));
        Self { options, job, typesetter, out, failure: None, stepper_quit: false }
    }

    pub fn echoes(&self) -> bool {
        self.options.echo || self.options.format.is_document()
    }

    fn pauses(&self) -> bool {
        self.options.has_keyboard && self.options.format == Format::Text
    }

    /// Writes, and flushes, so that what is known is seen while the next step is computed.
    fn write(&mut self, write: impl FnOnce(&mut dyn Typesetter, &mut dyn Write) -> io::Result<()>) -> Result<()> {
        write(&mut *self.typesetter, &mut self.out).and_then(|()| self.out.flush()).map_err(|failure| {
            if self.job.cx.check().is_ok() {
                self.failure.get_or_insert(failure);
            }
            Error::Stopped
        })
    }

    pub fn set(&mut self, block: Block) -> Result<()> {
        self.write(|typesetter, out| typesetter.set(block, out))
    }

    /// Text that holds nothing of the user's, and may be coloured already.
    pub fn set_own_text(&mut self, text: &str) -> Result<()> {
        let text = self.options.style.plainly(text);
        match self.options.format {
            Format::Text => self.write(|_, out| writeln!(out, "{text}")),
            _ => self.set(Block::Verbatim(&console::strip_ansi_codes(&text))),
        }
    }

    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.failure.take()
    }

    /// Whether the user left the stepper, so that the statement has no value, but is no error.
    pub fn take_stepper_quit(&mut self) -> bool {
        std::mem::take(&mut self.stepper_quit)
    }

    pub fn wait_to_go_on(&mut self) -> Result<bool> {
        if !self.pauses() {
            return Ok(true);
        }
        let prompt = self.options.style.paint("[Enter: go on, q: stop]", Tone::Faint);
        self.write(|_, out| write!(out, "{prompt}"))?;
        let key = self.job.read_key();
        self.write(|_, out| write!(out, "\r\x1b[K"))?;
        Ok(!matches!(key.ok_or(Error::Stopped)?, Key::Char('q' | '\x04') | Key::Escape))
    }

    /// No, unless a user is there to say yes.
    pub fn ask(&mut self, question: &str) -> Result<bool> {
        if !self.options.at_prompt || !self.pauses() {
            return Ok(false);
        }
        self.write(|_, out| write!(out, "{} [y/N] ", printable(question)))?;
        let is_yes = self.job.read_key().map(|key| matches!(key, Key::Char('y' | 'Y')));
        self.write(|_, out| writeln!(out, "{}", if is_yes == Some(true) { "yes" } else { "no" }))?;
        is_yes.ok_or(Error::Stopped)
    }

    /// At the prompt, says that something without a value has been done.
    pub fn confirm(&self, what: &str) {
        if self.options.at_prompt {
            self.note(what);
        }
    }

    fn note(&self, note: &str) {
        if let Some(style) = self.options.notes.filter(|_| !self.job.is_abandoned()) {
            self.job.wipe_progress();
            _ = writeln!(io::stderr(), "{} {}", style.paint("note:", Tone::Faint), printable(&style.plainly(note)));
        }
    }
}

impl Host for Printer<'_> {
    fn show(&mut self, output: Output) -> Result<()> {
        match output {
            Output::Value(name, value, conditions) => {
                let value = if name.is_none() || self.options.at_prompt { value } else { &Value::Nothing };
                let on_page = if self.options.format == Format::Text { &[] } else { conditions };
                if !matches!(value, Value::Nothing) || !on_page.is_empty() {
                    self.write(|typesetter, out| typesetter.set_result(name, value, on_page, out))?;
                }
                if !conditions.is_empty() {
                    self.note(&conditions_line(conditions).plain());
                }
                Ok(())
            }
            Output::Print(values) => self.set(Block::Print(values)),
            Output::Remark(depth, line) => self.set(Block::Line { depth, tone: Tone::Plain, line }),
            Output::Gap => self.set(Block::Gap),
            Output::Listing(text) => self.set(Block::Verbatim(&text)),
            Output::Note(note) => {
                self.note(&note);
                Ok(())
            }
        }
    }

    fn watch(&mut self, watch: &Watch, run: Run) -> Result<()> {
        let (job, shows_division) = (self.job, watch.detail == Detail::Full);
        if self.options.format == Format::Json {
            let mut steps = JsonSteps { ring: watch.ring, shows_division };
            return run(&mut Seeing(|step: Step| self.write(|_, out| steps.write(step, out))));
        }
        if watch.stepping && self.pauses() {
            let style = self.options.style;
            let finished =
                stepper::drive(watch, run, style, job, &mut |bytes| self.write(|_, out| out.write_all(bytes)))?;
            self.stepper_quit = !finished;
            return if finished { Ok(()) } else { Err(Error::Stopped) };
        }
        let mut narrator = Narrator::new(watch.ring, shows_division, &job.cx);
        let outcome = run(&mut Seeing(|step: Step| narrator.tell(step, &mut |block| self.set(block))));
        narrator.finish(outcome.is_ok(), &mut |block| self.set(block))?;
        outcome
    }
}
