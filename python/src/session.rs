//! A session, whose events go to a Python function as they happen.

use crate::value::{Value, printed};
use crate::work::{compute, compute_watched};
use gbsh::front_end::{
    self as core, AlgebraError, AlgebraResult, Block, Disk, Ending, Event, Files, Format, Host, Input, Manner, Source,
    Span, Style, User,
};
use pyo3::prelude::*;
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};

#[pyclass(frozen, module = "gbsh._native")]
pub struct Session(core::Session);

enum Output {
    Begin,
    Note(String),
    Value(Value),
    /// What is no value: its kind, its text and its Markdown.
    Shown(&'static str, String, String),
}

struct Relay<'a> {
    session: core::Session,
    outputs: Sender<Output>,
    begin: &'a dyn Fn(&Span),
    /// For text and for Markdown. They last, since the rows of a table come one by one.
    printers: [core::Printer; 2],
}

impl Host for Relay<'_> {
    fn emit(&mut self, event: Event) -> AlgebraResult<()> {
        let mut shown = |kind| {
            let [text, markdown] = self.printers.each_mut().map(|printer| printed(printer, event));
            Output::Shown(kind, text, markdown)
        };
        let output = match event {
            Event::Begin(span) => {
                (self.begin)(span);
                Output::Begin
            }
            Event::Note(note) => Output::Note(note.into()),
            Event::Result { value: Some(value), conditions, .. } => {
                Output::Value(Value::new(value.clone(), conditions, self.session.scope()))
            }
            Event::Result { value: None, .. } => return Ok(()),
            Event::Print(_) => shown("print"),
            Event::Page(_) | Event::Block(Block::Verbatim(_)) => shown("text"),
            Event::Step(_) | Event::Block(_) => shown("trace"),
        };
        self.outputs.send(output).map_err(|_| AlgebraError::Stopped)
    }

    fn files(&self) -> Option<&dyn Files> {
        Some(&Disk)
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        None
    }
}

impl Output {
    fn tell(self, listener: &Bound<PyAny>) -> PyResult<()> {
        match self {
            Self::Begin => listener.call_method0("begin"),
            Self::Note(note) => listener.call_method1("note", (note,)),
            Self::Value(value) => listener.call_method1("value", (value,)),
            Self::Shown(kind, text, markdown) => listener.call_method1("shown", (kind, text, markdown)),
        }
        .map(drop)
    }
}

/// Python counts characters, and the core bytes.
fn byte_offset(text: &str, cursor: usize) -> usize {
    text.char_indices().nth(cursor).map_or(text.len(), |(offset, _)| offset)
}

#[pymethods]
impl Session {
    #[new]
    fn new() -> Self {
        Self(core::Session::default())
    }

    /// Whether the text said `quit`.
    fn run(&self, py: Python, text: &str, listener: Py<PyAny>) -> PyResult<bool> {
        let (sender, outputs) = mpsc::channel::<Output>();
        let outputs = Mutex::new(outputs);
        // Only what has come so far, so that endless output cannot keep the supervisor from its watch.
        let deliver = |py: Python| {
            let waiting: Vec<_> = outputs.lock().map(|outputs| outputs.try_iter().collect()).unwrap_or_default();
            waiting.into_iter().try_for_each(|output| output.tell(listener.bind(py)))
        };
        let task = self.0.task(Input::Script(Source::new("<input>", text)), Manner::default());
        let session = self.0.clone();
        let outcome = compute_watched(py, deliver, move |cx, begin| {
            let printers =
                [Format::Text, Format::Markdown].map(|format| core::Printer::new(format, Style::default(), None));
            match task(&mut Relay { session, outputs: sender, begin, printers }, cx) {
                Ending::Finished => Ok(false),
                Ending::Quit => Ok(true),
                Ending::Failed(error) => Err(error),
                Ending::Stopped(_) => Err(AlgebraError::Stopped.into()),
            }
        });
        if !outcome.as_ref().is_err_and(|error| !error.is_instance_of::<crate::work::Error>(py)) {
            deliver(py)?;
        }
        outcome
    }

    fn fork(&self) -> Self {
        Self(self.0.fork())
    }

    fn has_ring(&self) -> bool {
        self.0.scope().ring().is_some()
    }

    fn is_bound(&self, name: &str) -> bool {
        self.0.scope().bindings().contains_key(name)
    }

    /// Where the word before the cursor starts, and what could stand in its place.
    fn complete(&self, text: &str, cursor: usize) -> (usize, Vec<String>) {
        let found = core::complete(text, byte_offset(text, cursor), &self.0.scope());
        (text[..found.start].chars().count(), found.candidates)
    }

    #[staticmethod]
    fn help_at(py: Python, text: String, cursor: usize) -> PyResult<Option<String>> {
        compute(py, move |cx| Ok(core::help_at(&text, byte_offset(&text, cursor), Style::default(), cx)))
    }

    #[staticmethod]
    fn goes_on(py: Python, text: String) -> PyResult<bool> {
        compute(py, move |_| Ok(core::goes_on(&text)))
    }
}
