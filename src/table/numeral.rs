//! Numerals with a decimal point or a decimal comma, and perhaps with their thousands marked.

use crate::algebra::integer::{self, Int};
use crate::algebra::solve::Decimal;
use crate::algebra::tower::Scalar;

/// A longer exponent makes a cell text.
const DIGITS_OF_AN_EXPONENT: usize = 4;

/// What stands before the decimals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Point,
    Comma,
}

/// Its value with either mark, where it has one.
pub struct Numeral {
    pub with_point: Option<Scalar>,
    pub with_comma: Option<Scalar>,
}

impl Numeral {
    pub fn of(text: &str) -> Option<Self> {
        let with_point = value(text, '.', ',');
        let with_comma = if text.contains(['.', ',']) { value(text, ',', '.') } else { with_point.clone() };
        (with_point.is_some() || with_comma.is_some()).then_some(Self { with_point, with_comma })
    }

    /// The only mark that it can be read with.
    pub fn mark(&self) -> Option<Mark> {
        match (&self.with_point, &self.with_comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// Nothing if it has two values, and no mark decides.
    pub fn value(self, mark: Option<Mark>) -> Option<Scalar> {
        match self.mark().or(mark) {
            Some(Mark::Point) => self.with_point,
            Some(Mark::Comma) => self.with_comma,
            None => self.with_point.filter(|value| Some(value) == self.with_comma.as_ref()),
        }
    }
}

fn value(text: &str, mark: char, thousands: char) -> Option<Scalar> {
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let size = text.strip_prefix(['-', '−']);
    let unsigned = size.or(text.strip_prefix('+')).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let exponent: i64 = exponent.parse().ok().filter(|_| exponent.len() <= DIGITS_OF_AN_EXPONENT + 1)?;
    let (whole, decimals) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let mut groups = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\'', '’']);
    let mut digits = String::from(groups.next()?);
    let may_go_on = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
    for group in groups {
        digits += Some(group).filter(|group| may_go_on && group.len() == 3)?;
    }
    digits += decimals;
    if digits.is_empty() || !is_digits(&digits) {
        return None;
    }
    let digits: Int = integer::parse(&digits) * if size.is_some() { -1 } else { 1 };
    Some(Decimal { digits, exponent: exponent - decimals.len() as i64 }.value())
}
