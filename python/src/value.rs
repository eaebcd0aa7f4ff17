//! A value of any kind. Nothing is written out until Python asks for it.

use crate::exact;
use crate::work::compute;
use gbsh::front_end::{self as core, Block, Event, ExactWriter, Format, Layout, Multiple, Poly, Printer, Scope, Style};
use num_bigint::BigInt;
use pyo3::prelude::*;
use std::sync::Arc;

#[pyclass(frozen, module = "gbsh._native")]
pub struct Value {
    value: core::Value,
    /// What it assumes not to be zero.
    conditions: Vec<Poly>,
    /// The one that it was made in.
    scope: Arc<Scope>,
}

pub fn printed(printer: &mut Printer, event: Event) -> String {
    let mut out = Vec::new();
    printer.print(event, &mut out).expect("writing to memory does not fail");
    String::from_utf8_lossy(&out).into()
}

impl Value {
    pub fn new(value: core::Value, conditions: &[Poly], scope: Arc<Scope>) -> Self {
        Self { value, conditions: conditions.into(), scope }
    }

    fn written(&self, py: Python, format: Format, conditions: Vec<Poly>) -> PyResult<String> {
        let value = self.value.clone();
        compute(py, move |_| {
            let event = Event::Result { name: None, value: Some(&value), conditions: &conditions };
            Ok(printed(&mut Printer::new(format, Style::default(), None).with_asides(), event))
        })
    }
}

#[pymethods]
impl Value {
    fn json(&self, py: Python) -> PyResult<String> {
        self.written(py, Format::Json, self.conditions.clone())
    }

    /// Without the conditions, which a note gives.
    fn markdown(&self, py: Python) -> PyResult<String> {
        self.written(py, Format::Markdown, Vec::new())
    }

    /// What is said below a picture, as text and as Markdown. Its SVG has only the legend.
    fn caption(&self, py: Python) -> PyResult<(String, String)> {
        let value = self.value.clone();
        compute(py, move |_| {
            let lines = if let Layout::Picture(scene) = value.layout() { scene.caption.clone() } else { Vec::new() };
            let written = |format| {
                let mut printer = Printer::new(format, Style::default(), None);
                lines.iter().map(|line| printed(&mut printer, Event::Block(&Block::line(0, line.clone())))).collect()
            };
            Ok((written(Format::Text), written(Format::Markdown)))
        })
    }

    fn noun(&self) -> String {
        self.value.noun()
    }

    /// The number of its elements, and whether they are all there is to it.
    fn count(&self) -> Option<(BigInt, bool)> {
        self.value.elements().map(|elements| (elements.count, elements.are_all))
    }

    fn element(&self, place: usize) -> Option<Self> {
        Some(Self::new((self.value.elements()?.get)(place)?, &self.conditions, self.scope.clone()))
    }

    fn exact<'py>(&self, py: Python<'py>, digits: usize) -> PyResult<Bound<'py, PyAny>> {
        let value = self.value.clone();
        exact::to_python(py, compute(py, move |cx| ExactWriter::new(Multiple::Itself, Some(digits), cx).value(&value))?)
    }

    /// A script that shows it, as `save` would write it.
    fn script(&self, py: Python) -> PyResult<String> {
        let (value, scope) = (self.value.clone(), self.scope.clone());
        compute(py, move |cx| scope.script_showing(&value, cx))
    }
}
