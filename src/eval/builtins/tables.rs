//! `read`, and rows whose cells have names.

use crate::eval::call::Call;
use crate::syntax::{Diagnostic, Result};
use crate::table::{self, Cell, Layout, Mark};
use crate::value::Value;
use crate::value::list::List;
use crate::value::number::Number;
use crate::value::text::Text;
use itertools::Itertools;
use std::sync::Arc;

/// What the option says, among some strings.
fn choice<T: Copy>(call: &Call, name: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
    let Some(given) = call.option(name) else { return Ok(None) };
    let chosen = given.value.get().and_then(|Text(text)| choices.iter().find(|(choice, _)| choice == text));
    let listed = || choices.iter().map(|(choice, _)| format!("\"{choice}\"")).join(", ");
    chosen
        .map(|(_, meaning)| Some(*meaning))
        .ok_or_else(|| given.fault(format!("`{name}:` does not take this"), format!("choose from {}", listed())))
}

pub fn read(call: &mut Call) -> Result<Value> {
    let name = call.values[0]
        .get()
        .map(|Text(name)| name.clone())
        .ok_or_else(|| call.mismatch(0, "the name of a file, in double quotes"))?;
    let layout = Layout {
        separator: choice(call, "separator", &[(",", b','), (";", b';'), ("\\t", b'\t'), ("|", b'|')])?,
        mark: choice(call, "decimal", &[(".", Mark::Point), (",", Mark::Comma)])?,
        has_header: call.option("header").map_or(Ok(true), |given| given.value.to_truth())?,
    };
    let span = &call.exprs[0].span;
    let listener = call.evaluator.listener.as_mut().ok_or_else(|| {
        Diagnostic::new("no file can be read from here").help("`parse` works only on its text; read the file first")
    })?;
    let text = listener.read(&name, span).map_err(|error| error.at(span))?;
    let (names, rows) = call.placed(0, table::read(&format!("`{name}`"), &text, &layout, call.cx))?;
    List::afford((rows.len() * (names.len() + 2)) as f64, call.cx)?;
    let names: Arc<[String]> = names.into();
    let value = |cell| match cell {
        Cell::Number(q) => Value::from(Number(q)),
        Cell::Text(text) => Text(text).into(),
    };
    let row =
        |cells: Vec<Cell>| Value::row(layout.has_header.then(|| names.clone()), cells.into_iter().map(value).collect());
    Ok(Value::list(rows.into_iter().map(row)))
}

pub fn row(call: &mut Call) -> Result<Value> {
    let names = call.list(0, "a list of names")?.iter().map(|name| name.get().map(|Text(name)| name.clone()));
    let names: Arc<[String]> = names.collect::<Option<_>>().ok_or_else(|| call.mismatch(0, "a list of strings"))?;
    let cells = call.list(1, "a list of cells")?;
    if cells.len() != names.len() {
        return Err(call.fault(
            1,
            format!("there are {} cells for {} names", cells.len(), names.len()),
            "give one for each",
        ));
    }
    List::checked(cells.to_vec(), false, call.cx)?;
    Ok(Value::row(Some(names), cells.to_vec()))
}

/// Capitals and spaces do not count, unless two columns differ only in those.
pub fn cell(row: &Value, name: &str) -> Result<Value> {
    let (Some(names), Some(cells)) = (row.column_names(), row.as_list()) else {
        return Err(Diagnostic::new(format!("only a row of a table has cells with names, but this is {}", row.noun()))
            .help("for `T = read(…)`, write `T[1][\"name\"]`, or `[row[\"name\"] for row in T]`"));
    };
    let key = |name: &str| name.to_lowercase().split_whitespace().join("");
    let exact = names.iter().positions(|own| own == name).collect_vec();
    let alike = if exact.is_empty() { names.iter().positions(|own| key(own) == key(name)).collect() } else { exact };
    match alike[..] {
        [only] => Ok(cells[only].clone()),
        [] => Err(Diagnostic::new(format!("there is no column `{name}`"))
            .help(format!("the columns are {}", names.iter().take(30).map(|own| format!("\"{own}\"")).join(", ")))),
        [first, second, ..] => Err(Diagnostic::new(format!("two columns are called `{name}`")).help(format!(
            "take one by its number, {} or {}",
            first + 1,
            second + 1
        ))),
    }
}
