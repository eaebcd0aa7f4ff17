//! A value as the rows of a table.

use crate::algebra::Context;
use crate::algebra::poly::Ring;
use crate::algebra::solve::{self, Coordinate, Decimal};
use crate::algebra::tower::Scalar;
use crate::notation::{Formula, Notation};
use crate::syntax::{Diagnostic, Result};
use crate::table::Written;
use crate::value::Value;
use crate::value::approximation::Approximation;
use crate::value::irrational::{DIGITS, Irrational};
use crate::value::point::Point;
use crate::value::solutions::Solutions;
use crate::value::text::Text;
use itertools::Itertools;

const FORMS: &str =
    "a table is made of solutions, of a matrix, or of a list of rows such as `[[\"k\", \"square\"], [2, 4]]`";

enum Entry {
    Text(String),
    Real(Decimal),
    Complex([Decimal; 2]),
}

struct Tabulator<'a> {
    header: Option<Vec<String>>,
    rows: Vec<Vec<Entry>>,
    cx: &'a Context,
}

/// Without `digits`, a number has those that it shows.
pub fn tabulated(value: &Value, digits: Option<usize>, cx: &Context) -> Result<Vec<Vec<Written>>> {
    let mut tabulator = Tabulator { header: None, rows: Vec::new(), cx };
    let digits = digits.or(value.get::<Approximation>().map(|own| own.digits));
    match (value.unrounded().as_list(), value.unrounded().as_matrix()) {
        (Some(items), _) => items.iter().try_for_each(|item| tabulator.add(item, digits))?,
        (_, Some(matrix)) => matrix.rows().try_for_each(|row| tabulator.add(&Value::list(row.to_vec()), digits))?,
        _ if value.unrounded().is::<Solutions>() || value.unrounded().is::<Point>() => tabulator.add(value, digits)?,
        _ => return Err(Diagnostic::new(format!("{} cannot be saved as a table", value.noun())).help(FORMS)),
    }
    let names = tabulator.header.map(|names| names.into_iter().map(Entry::Text).collect_vec());
    let rows = names.into_iter().chain(tabulator.rows).collect_vec();
    let width = rows.first().map_or(0, Vec::len);
    if let Some((place, row)) = rows.iter().find_position(|row| row.len() != width || row.is_empty()) {
        let message = format!("row {} of this table has {} cells, but the first has {width}", place + 1, row.len());
        return Err(Diagnostic::new(message).help("fill a gap with `\"\"`"));
    }
    let is_complex = (0..width).map(|k| rows.iter().any(|row| matches!(row[k], Entry::Complex(_)))).collect_vec();
    let row = |(place, row): (usize, Vec<Entry>)| {
        let cells = row.into_iter().zip(&is_complex).flat_map(|(entry, is_complex)| match (entry, is_complex) {
            (Entry::Text(name), true) if place == 0 => {
                ["re", "im"].map(|part| Written::Text(format!("{part}({name})"))).into()
            }
            (Entry::Text(text), true) => vec![Written::Text(text), Written::Text(String::new())],
            (Entry::Text(text), false) => vec![Written::Text(text)],
            (Entry::Real(re), true) => vec![Written::Number(re), Written::Number(Decimal::default())],
            (Entry::Real(re), false) => vec![Written::Number(re)],
            (Entry::Complex(parts), _) => parts.map(Written::Number).into(),
        });
        cells.collect()
    };
    Ok(rows.into_iter().enumerate().map(row).collect())
}

impl Tabulator<'_> {
    fn add(&mut self, item: &Value, digits: Option<usize>) -> Result<()> {
        self.cx.check()?;
        let digits = digits.or(item.get::<Approximation>().map(|own| own.digits));
        let item = item.unrounded();
        if let Some(Solutions { answer, ring, .. }) = item.get() {
            if !item.elements().is_some_and(|points| points.are_all) {
                return Err(Diagnostic::new("these solutions are not all listed as points, so no table holds them")
                    .help("add equations until they are finitely many, and give any parameters values"));
            }
            self.name_columns(ring.variables())?;
            return answer.solutions.points.iter().try_for_each(|point| self.add_point(point, ring, digits));
        } else if let Some(Point { point, ring, .. }) = item.get() {
            return self.name_columns(ring.variables()).and_then(|()| self.add_point(point, ring, digits));
        }
        item.column_names().map_or(Ok(()), |names| self.name_columns(names))?;
        let cells = item.as_list().unwrap_or(std::slice::from_ref(item));
        self.rows.push(cells.iter().map(|cell| self.entry(cell, digits)).try_collect()?);
        Ok(())
    }

    /// A first row that was written out stays the header.
    fn name_columns(&mut self, names: &[String]) -> Result<()> {
        match &self.header {
            Some(earlier) if earlier != names => {
                let message =
                    format!("one row has the columns {}, and another {}", earlier.join(", "), names.join(", "));
                return Err(Diagnostic::new(message).help("save them as two tables"));
            }
            None if self.rows.is_empty() => self.header = Some(names.into()),
            _ => {}
        }
        Ok(())
    }

    fn add_point(&mut self, point: &solve::Point, ring: &Ring, digits: Option<usize>) -> Result<()> {
        let entry = |coordinate: &Coordinate| match &coordinate.in_field {
            _ if coordinate.decimals.is_some() => self.number(coordinate, digits),
            Some(c) if !c.is_compound() => Ok(rational(&ring.field().representative(c), digits)),
            _ => Ok(Entry::Text(
                Formula::exact(ring, coordinate).map(|own| own.write(Notation::Plain)).unwrap_or_default(),
            )),
        };
        self.rows.push(point.coordinates.iter().map(entry).try_collect()?);
        Ok(())
    }

    fn entry(&self, cell: &Value, digits: Option<usize>) -> Result<Entry> {
        let digits = digits.or(cell.get::<Approximation>().map(|own| own.digits));
        let cell = cell.unrounded();
        Ok(match (cell.get(), cell.get()) {
            (Some(Text(text)), _) => Entry::Text(text.clone()),
            (_, Some(Irrational(number))) => self.number(number, digits)?,
            _ if let Some(q) = cell.as_rational() => rational(&q, digits),
            _ if let Some(number) = cell.as_coordinate(self.cx)? => self.number(&number, digits)?,
            _ => match cell.plain() {
                residue if let Ok(digits) = residue.parse() => Entry::Real(Decimal { digits, exponent: 0 }),
                text => Entry::Text(text),
            },
        })
    }

    /// An angle that shows in degrees is written so.
    fn number(&self, number: &Coordinate, digits: Option<usize>) -> Result<Entry> {
        let number = number.degrees.as_deref().unwrap_or(number);
        let rounded = digits.map_or(Ok(number.clone()), |digits| number.with_digits(digits, self.cx))?;
        let [re, im] = rounded.decimals.unwrap_or_default();
        Ok(match number.quadratic.as_ref().filter(|exact| exact.b.is_zero()) {
            Some(exact) => rational(&exact.a, Some(re.digits.to_string().trim_start_matches('-').len())),
            None if im.is_zero() => Entry::Real(re),
            None => Entry::Complex([re, im]),
        })
    }
}

fn rational(q: &Scalar, digits: Option<usize>) -> Entry {
    Entry::Real(match (q.to_integer(), Decimal::of_rational(q, digits.unwrap_or(DIGITS))) {
        (Some(digits), _) => Decimal { digits, exponent: 0 },
        (None, decimal) if decimal.value() == *q => decimal.without_trailing_zeros(),
        (None, decimal) => decimal,
    })
}
