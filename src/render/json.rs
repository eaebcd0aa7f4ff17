//! Events as JSON, one object a line. Polynomials are strings, and indices count from 1.

use super::picture::svg;
use super::typesetter::{printed, result_blocks};
use super::{Report, Text};
use crate::event::Event;
use crate::notation::{Formula, Notation, texts};
use crate::page::{Block, Layout, Style};
use crate::value::{Json, Spelling, Value};
use serde_json::{Value as Object, json};
use std::io::{self, Write};

pub fn write(event: Event, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let text = |text: &str| json!({"type": "result", "kind": "text", "text": text});
    let object = match event {
        Event::Block(Block::Title(text) | Block::Prose(text)) => {
            json!({"type": "comment", "text": text.replace(crate::syntax::ast::BETWEEN_COMMENTS, "\n\n")})
        }
        Event::Block(Block::Statement(text)) => json!({"type": "statement", "text": text}),
        Event::Block(Block::Verbatim(listing)) => text(listing),
        Event::Page(page) => text(&style.plainly(&page(Style { colour: false, ..style }))),
        Event::Step(step) if let Some(record) = step.record => joined(json!({"type": "step"}), record()),
        Event::Print(values) => json!({"type": "result", "kind": "print", "text": printed(values).plain()}),
        Event::Result { value: None, conditions: [], .. } => return Ok(()),
        Event::Result { value, conditions, .. } => {
            let object =
                value.map_or(json!({"type": "note"}), |value| joined(json!({"type": "result"}), described(value)));
            if conditions.is_empty() { object } else { joined(object, json!({"assuming": texts(conditions)})) }
        }
        Event::Begin(_) | Event::Note(_) | Event::Block(_) | Event::Step(_) => return Ok(()),
    };
    write_line(&object, out)
}

pub fn write_error(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let place = &report.place;
    let mut object = json!({
        "type": "error", "message": report.message, "line": place.line, "column": place.column,
        "source": place.source, "help": report.help,
    });
    if !report.within.is_empty() {
        let within = report.within.iter().map(
            |(place, words)| json!({"text": words, "line": place.line, "column": place.column, "source": place.source}),
        );
        object["within"] = within.collect();
    }
    write_line(&object, out)
}

fn described(value: &Value) -> Object {
    let Json { kind, fields } = value.json();
    let layout = value.layout();
    let text = match &layout {
        Layout::Text(text) | Layout::Verbatim(text) => text.clone(),
        Layout::Nothing => value.plain(),
        Layout::Lines(_) | Layout::Table(_) | Layout::Picture(_) | Layout::Formula(Formula::Grid(_)) => {
            Text::lines_of(&result_blocks(None, value, None), Style::default()).join("\n")
        }
        Layout::Formula(formula) => formula.write(Notation::Plain),
    };
    let mut object = joined(json!({"kind": kind, "text": text}), fields);
    if let Layout::Picture(scene) = layout {
        object["svg"] = svg::with_legend(&scene).into();
    }
    if let Some(items) = value.as_list().filter(|_| !is_typed(value)) {
        object["values"] = items.iter().map(described).collect();
    }
    object
}

/// Whether its text says all that there is to it.
fn is_typed(value: &Value) -> bool {
    match value.as_list() {
        Some(items) => items.iter().all(is_typed),
        None => value.is::<crate::algebra::poly::Poly>() || matches!(value.spelling(), Spelling::Literal(_)),
    }
}

/// JSON allows the upper control characters as they are, but a terminal would obey them.
fn write_line(object: &Object, out: &mut dyn Write) -> io::Result<()> {
    for piece in object.to_string().split_inclusive(char::is_control) {
        match piece.chars().next_back().filter(|c| c.is_control()) {
            Some(control) => write!(out, "{}\\u{:04x}", piece.trim_end_matches(control), control as u32)?,
            None => out.write_all(piece.as_bytes())?,
        }
    }
    writeln!(out)
}

fn joined(mut object: Object, mut more: Object) -> Object {
    if let (Some(fields), Some(more)) = (object.as_object_mut(), more.as_object_mut()) {
        fields.append(more);
    }
    object
}
