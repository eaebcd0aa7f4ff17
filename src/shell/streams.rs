//! A session on the standard streams.

use super::line_reader::LineReader;
use super::supervised::{self, Outcome};
use super::supervisor::Owner;
use super::{Options, lesson, signals};
use crate::render::{Printer, Report};
use crate::session::{Input, Session};
use crate::syntax::{Diagnostic, Result};
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};

pub struct Streams {
    pub session: Session,
    pub options: Options,
    pub reader: LineReader,
}

impl Streams {
    pub fn new(options: Options) -> Self {
        let prompt_style = options.error_style().filter(|_| !io::stdout().is_terminal()).unwrap_or(options.style);
        Self { session: Session::default(), options, reader: LineReader::new(prompt_style) }
    }

    /// Runs on standard output, and reports how it ended.
    pub fn run(&mut self, input: Input) -> Outcome {
        let task = self.session.task(input, self.options.manner);
        let outcome = supervised::run(task, &self.options.fitted_to_screen(), Arc::new(Mutex::new(io::stdout())), self);
        self.report(&outcome);
        outcome
    }

    pub fn report(&self, outcome: &Outcome) {
        if let Outcome::Failed(error) = outcome {
            self.print_error(error);
        }
        if let Some(complaint) = outcome.complaint(self.options.fitted_to_screen().error_style().unwrap_or_default()) {
            _ = writeln!(io::stderr(), "{complaint}");
        }
    }

    /// On standard output, in the formats that have their errors there.
    pub fn print_error(&self, error: &Diagnostic) {
        let mut printer = Printer::new(self.options.format, self.options.style, None);
        _ = printer.print_error(&Report::new(error), &mut io::stdout());
    }
}

impl Owner for Streams {
    fn is_interrupted(&self) -> bool {
        signals::is_interrupted()
    }

    fn take_lesson(&mut self, number: usize) -> Result<()> {
        lesson::take(number, &self.options, &mut self.reader)
    }
}
