//! Results, errors and steps as JSON, one object a line. Polynomials are strings, and indices count from 1.

use super::block::{Block, Typesetter, printed};
use super::{Style, Text, picture};
use crate::algebra::poly::{Poly, Ring, Term};
use crate::algebra::solve::{Coordinate, Decimal, Point};
use crate::algebra::textbook::{Criterion, Pair, Step, Task};
use crate::eval::{Form, Value, exact_value};
use crate::notation::{Line, Notation, plain};
use serde_json::{Value as Object, json};
use std::io::{self, Write};

pub struct Json;

impl Typesetter for Json {
    fn set_result(
        &mut self,
        _: Option<&str>,
        value: &Value,
        conditions: &[Poly],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let assuming = if conditions.is_empty() { json!({}) } else { json!({"assuming": polys(conditions)}) };
        match value {
            Value::Nothing if conditions.is_empty() => Ok(()),
            Value::Nothing => write_line(&joined(json!({"type": "note"}), assuming), out),
            _ => write_line(&joined(result(value)?, assuming), out),
        }
    }

    fn set(&mut self, block: Block, out: &mut dyn Write) -> io::Result<()> {
        let object = match block {
            Block::Title(text) | Block::Prose(text) => json!({"type": "comment", "text": text}),
            Block::Statement(text) => json!({"type": "statement", "text": text}),
            Block::Value(_, value) => result(value)?,
            Block::Print(values) => {
                json!({"type": "result", "kind": "print", "text": printed(values, Notation::Plain).plain()})
            }
            Block::Verbatim(text) => json!({"type": "result", "kind": "text", "text": text}),
            Block::Error(report) => json!({
                "type": "error", "message": report.message, "line": report.line, "column": report.column,
                "source": report.source, "help": report.help,
            }),
            Block::Heading(line) | Block::Line { line, .. } => {
                json!({"type": "step", "event": "remark", "text": line.plain()})
            }
            Block::Gap | Block::Picture(_) | Block::Table { .. } | Block::Row(_) | Block::TableEnd { .. } => {
                return Ok(());
            }
        };
        write_line(&object, out)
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

fn result(value: &Value) -> io::Result<Object> {
    let text = match value.as_text() {
        Some(text) => text.into(),
        None if value.form().is_some() => {
            let mut text = Vec::new();
            Text::new(Style::default()).set_result(None, value, &[], &mut text)?;
            String::from_utf8_lossy(&text).trim_end().into()
        }
        None => value.write(Notation::Plain),
    };
    let more = match value {
        Value::Truth(truth) => json!({"value": truth}),
        Value::List(items) => {
            json!({"items": items.iter().map(|item| item.write(Notation::Plain)).collect::<Object>()})
        }
        Value::Ideal(ideal) => json!({"generators": polys(ideal.generators())}),
        Value::Made(made) => fields(&made.form, &made.ring),
        _ => json!({}),
    };
    let svg = picture::of(value).map_or(json!({}), |picture| json!({"svg": picture.svg()}));
    Ok(joined(joined(json!({"type": "result", "kind": value.kind(), "text": text}), more), svg))
}

fn fields(form: &Form, ring: &Ring) -> Object {
    let point = |point: &Point| {
        let named = ring.variables().iter().zip(&point.coordinates);
        let coordinates: Object = named.map(|(name, value)| (name, coordinate(ring, value))).collect();
        json!({"multiplicity": point.multiplicity, "real": point.is_real, "coordinates": coordinates})
    };
    match form {
        Form::Table(table) => {
            let rows: Object = table.rows.iter().map(|row| row.iter().map(Line::plain).collect::<Object>()).collect();
            json!({"headers": table.headers, "rows": rows})
        }
        Form::Staircase(picture) => json!({"corners": picture.corners}),
        Form::Plot(plot) => json!({"points": plot.points.iter().map(|(common, _)| point(common)).collect::<Object>()}),
        Form::Factors(product) => {
            let factors: Object =
                product.factors.iter().map(|(g, e)| json!({"factor": plain(g), "multiplicity": e})).collect();
            json!({"unit": plain(&ring.constant(product.unit.clone())), "factors": factors})
        }
        Form::Series(series) => {
            json!({"numerator": series.numerator.iter().map(ToString::to_string).collect::<Object>(), "dimension": series.dimension})
        }
        Form::Solutions { solutions, .. } => {
            let pieces = solutions
                .pieces
                .iter()
                .map(|piece| json!({"dimension": piece.dimension, "generators": polys(piece.ideal.generators())}));
            let general = solutions
                .triangular
                .as_ref()
                .map(|(basis, count)| json!({"triangular": polys(basis), "count": count.to_string()}));
            joined(
                json!({"points": solutions.points.iter().map(point).collect::<Object>(), "pieces": pieces.collect::<Object>()}),
                general.unwrap_or_default(),
            )
        }
        Form::Point(only) => point(only),
        Form::Program(_) => json!({}),
    }
}

/// An element of a field that is not made of complex numbers stands as its own real part.
fn coordinate(ring: &Ring, coordinate: &Coordinate) -> Object {
    let exact = exact_value(ring, coordinate).map(|formula| formula.write(Notation::Plain));
    let written = |decimal: &Decimal| {
        let is_exact = coordinate.quadratic.as_ref().is_some_and(|exact| exact.a == decimal.value());
        let mut text = String::new();
        Notation::Plain.decimal(&if is_exact { decimal.without_trailing_zeros() } else { decimal.clone() }, &mut text);
        text
    };
    let [re, im] = coordinate
        .decimals
        .as_ref()
        .map_or([exact.clone().unwrap_or_default(), "0".into()], |parts| parts.each_ref().map(written));
    joined(json!({"re": re, "im": im}), exact.map_or(json!({}), |exact| json!({"exact": exact})))
}

fn joined(mut object: Object, mut more: Object) -> Object {
    if let (Some(fields), Some(more)) = (object.as_object_mut(), more.as_object_mut()) {
        fields.append(more);
    }
    object
}

fn polys(polys: &[Poly]) -> Object {
    polys.iter().map(plain).collect()
}

/// Writes the steps of one run.
pub struct JsonSteps<'a> {
    pub ring: &'a Ring,
    /// A division that was asked for directly is always shown.
    pub shows_division: bool,
}

impl JsonSteps<'_> {
    pub fn write(&mut self, step: Step, out: &mut dyn Write) -> io::Result<()> {
        let term = |term: &Term| plain(&self.ring.term(term.clone()));
        let numbers = |pair: &Pair| [pair.i + 1, pair.j + 1];
        let from_one = |indices: &[usize]| indices.iter().map(|k| k + 1).collect::<Object>();
        let fields = match step {
            Step::Start { task, basis } => {
                self.shows_division |= task == Task::Division;
                json!({"event": "start", "basis": polys(basis), "ring": self.ring.to_string()})
            }
            Step::Round { number, size } => json!({"event": "round", "number": number, "size": size}),
            Step::Select { queue, index, .. } => {
                let lcm = plain(&self.ring.monomial(&queue[index].lcm));
                json!({"event": "select", "pair": numbers(&queue[index]), "lcm": lcm, "queued": queue.len()})
            }
            Step::Skip { pair, criterion: Criterion::Coprime } => {
                json!({"event": "skip", "pair": numbers(pair), "criterion": "coprime"})
            }
            Step::Skip { pair, criterion: Criterion::Chain { via } } => {
                json!({"event": "skip", "pair": numbers(pair), "criterion": "chain", "via": via + 1})
            }
            Step::SPolynomial { pair, multipliers, value } => {
                json!({"event": "spoly", "pair": numbers(pair), "value": plain(value), "multipliers": multipliers.each_ref().map(term)})
            }
            Step::Divide { .. } | Step::Subtract { .. } | Step::Keep { .. } if !self.shows_division => return Ok(()),
            Step::Divide { dividend, .. } => json!({"event": "divide", "value": plain(dividend)}),
            Step::Subtract { term: cancelled, divisor, factor, rest } => json!({
                "event": "subtract", "divisor": divisor + 1, "factor": term(factor), "rest": plain(&rest.to_poly()), "term": term(cancelled),
            }),
            Step::Keep { term: kept, rest } => {
                json!({"event": "keep", "term": term(kept), "rest": plain(&rest.to_poly())})
            }
            Step::Remainder { value, quotients } if self.shows_division => {
                json!({"event": "remainder", "value": plain(value), "quotients": polys(quotients)})
            }
            Step::Remainder { value, .. } => json!({"event": "remainder", "value": plain(value)}),
            Step::Add { index, value } => json!({"event": "add", "index": index + 1, "value": plain(value)}),
            Step::Repeat { index } => json!({"event": "repeat", "index": index + 1}),
            Step::Finish { basis } => json!({"event": "finish", "basis": polys(basis)}),
            Step::Verdict { is_basis } => json!({"event": "verdict", "value": is_basis}),
            Step::Minimal { kept } => json!({"event": "minimal", "kept": from_one(kept)}),
            Step::Drop { index, by } => json!({"event": "drop", "index": index + 1, "by": by + 1}),
            Step::Monic { index, value } => json!({"event": "monic", "index": index + 1, "value": plain(value)}),
            Step::Interreduce { index, used, value } => {
                json!({"event": "interreduce", "index": index + 1, "by": from_one(used), "value": plain(value)})
            }
        };
        writeln!(out, "{}", joined(json!({"type": "step"}), fields))
    }
}
