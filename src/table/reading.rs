//! From text to a header and rows of cells.

use super::numeral::{Mark, Numeral};
use super::{Cell, TEXT_SIGN, needs_sign};
use crate::algebra::Context;
use crate::syntax::{Diagnostic, Result};
use csv::{ReaderBuilder, StringRecord};
use itertools::Itertools;

const SEPARATORS: &[u8] = b",;\t";

/// What the user has said of a file. The rest is found from its text.
pub struct Layout {
    pub separator: Option<u8>,
    pub mark: Option<Mark>,
    pub has_header: bool,
}

/// A row that is not empty.
struct Record {
    line: u64,
    fields: StringRecord,
    /// Without the empty cells at its end.
    width: usize,
}

impl Record {
    fn cells(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|cell| if cell.starts_with(TEXT_SIGN) { cell } else { cell.trim() })
    }

    fn filled(&self) -> usize {
        self.cells().filter(|cell| !cell.is_empty()).count()
    }

    fn numerals(&self) -> usize {
        self.cells().filter_map(Numeral::of).count()
    }
}

/// The names of the columns, and the rows. `name` says in an error where the text is from.
pub fn read(name: &str, text: &str, layout: &Layout, cx: &Context) -> Result<(Vec<String>, Vec<Vec<Cell>>)> {
    let fault = fault_in(name);
    let (names, rows, separator) = grid(name, text, layout, cx)?;
    let numerals =
        rows.iter().map(|row| cx.check().map(|()| row.cells().take(names.len()).map(Numeral::of).collect_vec()));
    let numerals: Vec<_> = numerals.try_collect()?;
    let marks = numerals.iter().flatten().flatten().filter_map(Numeral::mark).dedup().take(2).collect_vec();
    let cell = |(text, numeral): (&str, Option<Numeral>), line: u64| {
        let Some(numeral) = numeral else { return Ok(Cell::Text(text_of(text))) };
        // Semicolons are chosen where the comma is the decimal mark.
        let usual = match (text.contains(','), separator == b';') {
            (true, true) => Some(Mark::Comma),
            (false, false) => Some(Mark::Point),
            _ => None,
        };
        let mark = layout.mark.or(if marks.is_empty() { usual } else { marks.iter().copied().exactly_one().ok() });
        numeral.value(mark).map(Cell::Number).ok_or_else(|| {
            let what = format!("has `{text}`, which could have decimals or thousands");
            fault(line, what, "say which sign stands before decimals: `decimal: \",\"` or `decimal: \".\"`")
        })
    };
    let rows =
        rows.iter().zip(numerals).map(|(row, own)| row.cells().zip(own).map(|pair| cell(pair, row.line)).collect());
    Ok((names, rows.collect::<Result<_>>()?))
}

/// The names of the columns, and each cell as it was written.
pub fn read_as_text(name: &str, text: &str, cx: &Context) -> Result<(Vec<String>, Vec<Vec<String>>)> {
    let (names, rows, _) = grid(name, text, &Layout { separator: None, mark: None, has_header: true }, cx)?;
    Ok((names, rows.iter().map(|row| row.cells().map(text_of).collect()).collect()))
}

fn fault_in(name: &str) -> impl Fn(u64, String, &str) -> Diagnostic {
    move |line, what, help| Diagnostic::new(format!("line {line} of {name} {what}")).help(help)
}

/// The names of the columns, the rows below them, and the separator.
fn grid(name: &str, text: &str, layout: &Layout, cx: &Context) -> Result<(Vec<String>, Vec<Record>, u8)> {
    let fault = fault_in(name);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let sniffed = || csv_scout::Sniffer::new().candidates(SEPARATORS).sniff_reader(std::io::Cursor::new(&text));
    let separator = layout.separator.unwrap_or_else(|| sniffed().map_or(b',', |found| found.dialect.delimiter));
    let mut records = records(&text, separator, cx)?;
    // Signs within cells can mislead the sniffer to one that separates nothing.
    if layout.separator.is_none() && separator != b',' && records.iter().all(|record| record.fields.len() == 1) {
        return grid(name, &text, &Layout { separator: Some(b','), ..*layout }, cx);
    }
    if let Some(last) =
        records.last().filter(|last| text.matches('"').count() % 2 == 1 && last.fields.as_slice().contains('\n'))
    {
        return Err(fault(last.line, "opens a quote that is never closed".into(), "close it, or remove it"));
    }
    let (names, rows) = match layout.has_header {
        true => {
            let place = header(&records, &fault)?
                .ok_or_else(|| Diagnostic::new(format!("{name} is empty")).help("name another file"))?;
            (records[place].cells().take(records[place].width).map(text_of).collect_vec(), records.split_off(place + 1))
        }
        false => (vec![String::new(); records.first().map_or(0, |first| first.fields.len())], records),
    };
    let other = names.iter().flat_map(|name| name.bytes()).find(|byte| b";\t".contains(byte) && *byte != separator);
    if let (Some(other), None) = (other, layout.separator) {
        let [used, other] = [separator, other].map(|byte| char::from(byte).escape_default().to_string());
        let message = format!("the cells of {name} could be separated by `{used}` or by `{other}`");
        return Err(Diagnostic::new(message).help(format!("say which, as in `separator: \"{other}\"`")));
    }
    if let Some(row) = rows.iter().find(|row| row.width > names.len() || row.fields.len() < names.len()) {
        return Err(ragged(row, names.len(), &fault));
    }
    Ok((names, rows, separator))
}

fn records(text: &str, separator: u8, cx: &Context) -> Result<Vec<Record>> {
    let mut reader =
        ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut records = Vec::new();
    for fields in reader.records() {
        cx.check()?;
        let fields = fields.expect("text in memory is UTF-8, and its rows may have any length");
        // The reader counts a row from before the empty lines above it.
        let (line, start) = fields.position().map_or((0, 0), |place| (place.line(), place.byte() as usize));
        let line = line + text[start..].bytes().take_while(|&byte| byte == b'\n').count() as u64;
        if let Some(last) = fields.iter().positions(|cell| !cell.trim().is_empty()).last() {
            records.push(Record { line, width: last + 1, fields });
        }
    }
    Ok(records)
}

fn text_of(cell: &str) -> String {
    cell.strip_prefix(TEXT_SIGN).filter(|rest| needs_sign(rest)).unwrap_or(cell).into()
}

type Fault<'a> = &'a dyn Fn(u64, String, &str) -> Diagnostic;

fn ragged(row: &Record, columns: usize, fault: Fault) -> Diagnostic {
    let count = if row.width > columns { row.width } else { row.fields.len() };
    let cells = if count == 1 { "cell" } else { "cells" };
    let help = match count > columns {
        true => "put a cell with a comma in double quotes; a file with decimal commas is read with `separator: \";\"`",
        false => "give it a cell for each column, or remove it",
    };
    fault(row.line, format!("has {count} {cells}, but the header has {columns}"), help)
}

/// The first row that names all the columns. Those above it are a title. Nothing if there is no row.
fn header(records: &[Record], fault: Fault) -> Result<Option<usize>> {
    let widths = records.iter().map(|record| record.width).counts();
    let Some((width, _)) = widths.into_iter().max_by_key(|&(width, count)| (count, width)) else { return Ok(None) };
    let is_empty = |record: &Record, column: usize| record.fields.get(column).is_none_or(|cell| cell.trim().is_empty());
    // The first column may have the names of the rows, and none of its own.
    let used = (1..width).filter(|&column| !records.iter().all(|record| is_empty(record, column))).collect_vec();
    let names_all = |record: &Record| record.width >= width && !used.iter().any(|&column| is_empty(record, column));
    let mut place = records.iter().position(names_all).unwrap_or(0);
    // A title may be as wide as a narrow table. Then an empty line follows it, and only the next row lacks numbers.
    if let [title, next, data @ ..] = &records[place..]
        && next.line > title.line + 1
        && names_all(next)
        && next.numerals() == 0
        && data.len() > 1
        && data.iter().all(|row| row.numerals() > 0)
    {
        place += 1;
    }
    let found = &records[place];
    let is_numbers = found.numerals() == found.filled();
    let above =
        records[..place].last().filter(|above| is_numbers || above.filled() > 1 && above.line + 1 == found.line);
    match above.filter(|_| found.numerals() > 0 || place + 1 == records.len()) {
        Some(above) if above.fields.len() < found.width => Err(ragged(found, above.width, fault)),
        Some(above) if above.filled() > 1 => {
            Err(fault(above.line, "leaves a column without a name".into(), "give each one"))
        }
        _ if is_numbers => Err(fault(
            found.line,
            "has only numbers, and no names of columns".into(),
            "add a row of names, or read it with `header: false`",
        )),
        _ => Ok(Some(place)),
    }
}
