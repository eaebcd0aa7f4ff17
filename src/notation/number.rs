//! Decimals and quadratic numbers.

use super::{Formula, Notation, Symbol, latex};
use crate::algebra::extension::Quadratic;
use crate::algebra::field::{Field, Rationals};
use crate::algebra::integer::{self, UnsignedAbs};
use crate::algebra::poly::{Order, Ring};
use crate::algebra::solve::Decimal;
use std::sync::Arc;

impl Notation {
    /// Every significant digit and no other, so a very large or small number has a power of ten.
    pub fn decimal(self, decimal: &Decimal, out: &mut String) {
        let digits = (&decimal.digits).unsigned_abs().to_string();
        let whole = digits.len() as i64 + decimal.exponent;
        let is_plain = decimal.exponent <= 0 && whole > -5;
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

impl Formula {
    pub fn quadratic(Quadratic { a, b, d }: &Quadratic) -> Self {
        let root = |b| {
            Symbol::Poly(Ring::new(Arc::new(Rationals), vec![format!("sqrt({d})")], Order::Lex).variable(0).scale(b))
        };
        let (number, sign) = (Symbol::Number(a.clone()), |text: &str| Symbol::Typed(text.into()));
        Self(match b.is_negative() {
            _ if b.is_zero() => vec![number],
            _ if a.is_zero() => vec![root(b)],
            true => vec![number, sign(" - "), root(&Rationals.neg(b))],
            false => vec![number, sign(" + "), root(b)],
        })
    }

    pub fn complex([re, im]: &[Decimal; 2]) -> Self {
        let (real, unit) = (Symbol::Decimal(re.clone()), Symbol::Typed("i".into()));
        let sign = Symbol::Typed(if integer::is_negative(&im.digits) { " - " } else { " + " }.into());
        Self(match (re.digits.is_zero(), im.digits.is_zero()) {
            (_, true) => vec![real],
            (true, _) => vec![Symbol::Decimal(im.clone()), unit],
            _ => vec![real, sign, Symbol::Decimal(Decimal { digits: &im.digits * im.digits.signum(), ..*im }), unit],
        })
    }
}
