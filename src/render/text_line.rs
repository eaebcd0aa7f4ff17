//! A line of a trace as plain or coloured text, before it is wrapped.

use crate::notation::{Formula, Label, Line, Notation, Piece, plain, stem_and_subscript};
use crate::page::{Style, Tone, printable};
use itertools::Itertools;

pub fn line(line: &Line, tone: Tone, style: Style) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => words(&style.plainly(text), tone, style),
        Piece::Math(math) => formula(math, tone, style),
    };
    line.0.iter().map(piece).collect()
}

/// Painted one by one, so that no colour runs over a line break.
pub fn words(words: &str, tone: Tone, style: Style) -> String {
    printable(words).split(' ').map(|word| style.paint(word, tone)).join(" ")
}

pub fn formula(formula: &Formula, tone: Tone, style: Style) -> String {
    let mut text = String::new();
    formula.visit_parts(Notation::Plain, &mut |each| text += &part(each, tone, style));
    text
}

fn part(part: &Formula, tone: Tone, style: Style) -> String {
    let inner = |inner: &Formula| formula(inner, tone, style);
    let text = match part {
        Formula::Fraction(parts) => return parts.iter().map(inner).join("/"),
        Formula::Power(base, exponent) => return format!("{}^{exponent}", inner(base)),
        Formula::SquareRoot(square) => return format!("sqrt({})", inner(square)),
        Formula::Matrix(rows) => {
            return format!("matrix([[{}]])", rows.iter().map(|row| row.iter().map(inner).join(", ")).join("], ["));
        }
        Formula::Marked(f) if style.colour => return style.highlighted(f),
        Formula::Marked(f) if f.terms().len() > 1 => {
            format!("{}   (lt:\u{a0}{})", plain(f), plain(&f.ring().term(f.lt().clone())))
        }
        Formula::Label(Label(name)) if !style.ascii => with_subscript(name),
        Formula::Typed(typed) => style.plainly(&typed.replace('*', "·")),
        other => other.write(Notation::Plain),
    };
    words(&text, if tone == Tone::Faint { tone } else { Tone::Plain }, style)
}

/// `f12` as `f₁₂`. A name with letters in its subscript stays as it is.
fn with_subscript(name: &str) -> String {
    let (stem, subscript) = stem_and_subscript(name);
    let digits: Option<String> = subscript.chars().map(|c| char::from_u32('₀' as u32 + c.to_digit(10)?)).collect();
    digits.map_or(name.into(), |digits| [stem, &digits].concat())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_have_subscripts_at_any_depth() {
        let label = |name: &str| Formula::from(Label(name.into()));
        let fraction = Formula::Fraction(Box::new([label("f1").pow(2), Formula::SquareRoot(Box::new(label("g12")))]));
        assert_eq!(formula(&fraction, Tone::Plain, Style::default()), "f₁^2/sqrt(g₁₂)");
    }
}
