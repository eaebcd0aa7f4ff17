//! A host that only keeps the text.

use super::{Files, Host, User};
use crate::algebra;
use crate::event::Event;
use crate::page::Style;
use crate::render::{Format, Printer};

pub struct Capture {
    printer: Printer,
    output: Vec<u8>,
    pub notes: Vec<String>,
}

impl Capture {
    pub fn new(style: Style) -> Self {
        Self { printer: Printer::new(Format::Text, style, None), output: Vec::new(), notes: Vec::new() }
    }

    pub fn output(&self) -> String {
        String::from_utf8_lossy(&self.output).into()
    }
}

impl Host for Capture {
    fn emit(&mut self, event: Event) -> algebra::Result<()> {
        if let Event::Note(note) = event {
            self.notes.push(note.into());
        }
        self.printer.print(event, &mut self.output).map_err(|_| algebra::Error::Stopped)
    }

    fn files(&self) -> Option<&dyn Files> {
        None
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        None
    }
}
