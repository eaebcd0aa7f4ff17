//! Decimals.

use super::{Notation, latex};
use crate::algebra::integer::{self, UnsignedAbs};
use crate::algebra::solve::Decimal;

impl Notation {
    /// Every significant digit and no other, so a very large or small number has a power of ten.
    pub fn decimal(self, decimal: &Decimal, out: &mut String) {
        let digits = (&decimal.digits).unsigned_abs().to_string();
        let whole = digits.len() as i64 + decimal.exponent;
        let is_plain = decimal.exponent <= 0 && (whole > -5 || decimal.digits.is_zero());
        let text = match usize::try_from(if is_plain { whole } else { 1 }) {
            Ok(whole) if whole == digits.len() => digits,
            Ok(whole @ 1..) => format!("{}.{}", &digits[..whole], &digits[whole..]),
            _ => format!("0.{}{digits}", "0".repeat(-whole as usize)),
        };
        self.sign(integer::is_negative(&decimal.digits), true, out);
        out.push_str(&if self == Self::Latex && text.len() > 30 { latex::breakable(&text) } else { text });
        if !is_plain {
            out.push_str(&match self {
                Self::Plain => format!("e{}", whole - 1),
                Self::Latex => format!("\\cdot 10^{{{}}}", whole - 1),
                Self::Html => format!("·10<sup>{}</sup>", whole - 1).replace('-', "−"),
            });
        }
    }
}
