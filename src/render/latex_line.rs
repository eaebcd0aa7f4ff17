//! Lines in LaTeX that keep within the margins and within TeX's memory, however long they are.

use super::typesetter::marked_up;
use crate::notation::latex::escape;
use crate::notation::{Formula, Line, Notation};
use itertools::Itertools;

/// The most characters that may stand above or below a bar, where no line can break.
const LONGEST_STACKED: usize = 70;
/// A product with more letters and digits may break between its factors.
const LONGEST_PRODUCT: usize = 40;
/// TeX holds a whole paragraph in memory, so one ends after about so many bytes.
const LONGEST_PARAGRAPH: usize = 20_000;

pub fn inline(line: &Line) -> String {
    marked_up(line, words, |formula| {
        let mut tex = String::from("\\(");
        write_math(formula, &mut tex);
        tex + "\\)"
    })
}

fn write_math(formula: &Formula, out: &mut String) {
    formula.visit_parts(Notation::Latex, &mut |part| match part {
        Formula::Fraction(parts) if !parts.iter().all(|part| part.fits(LONGEST_STACKED)) => {
            write_math(&parts[0], out);
            out.push_str("/\\allowbreak ");
            write_math(&parts[1], out);
        }
        Formula::SquareRoot(square) if !square.fits(LONGEST_STACKED) => {
            out.push_str("\\surd(");
            write_math(square, out);
            out.push(')');
        }
        Formula::Words(text) if !part.fits(LONGEST_STACKED) => out.extend(["\\)", &words(text), "\\("]),
        _ => part.write_to(Notation::Latex, out),
    });
}

/// Words, with places to break in those that are longer than a line.
pub fn words(text: &str) -> String {
    let word = |word: &str| {
        word.chars().chunks(40).into_iter().map(|piece| escape(&String::from_iter(piece))).join("\\allowbreak ")
    };
    text.split(' ').map(word).join(" ")
}

/// The typewriter font has every ASCII character in its own place.
pub fn typewriter(text: &str) -> String {
    let character = |c: char| match c {
        ' ' | '\t' => "\\ ".into(),
        '+' | '-' | '*' | ',' => format!("{c}\\allowbreak "),
        '\\' | '{' | '}' | '^' | '_' | '~' | '#' | '$' | '%' | '&' | '`' | '"' => format!("\\char{} ", c as u32),
        _ if c.is_ascii_graphic() => c.into(),
        _ => format!("{{\\rmfamily {}}}", escape(&c.to_string())),
    };
    text.chars().chunks(20).into_iter().map(|piece| piece.map(character).join("")).join("\\penalty500 ")
}

/// Ends the paragraph now and then, and lets a long product break. Both happen at spaces outside every group.
pub fn with_breaks(tex: &str) -> String {
    let mut out = String::with_capacity(tex.len());
    let mut place = Place::default();
    let mut paragraph_start = 0;
    for word in tex.split_inclusive(' ') {
        let follows_break = out.ends_with("\\allowbreak ");
        let is_sign = matches!(word, "+ " | "- " | "= ");
        if is_sign || follows_break {
            place.unbroken = 0;
        }
        if place.depth == 0 && !word.starts_with(['^', '_', ' ']) {
            if out.len() - paragraph_start > LONGEST_PARAGRAPH && (!place.is_in_math || is_sign || follows_break) {
                out.push_str(if place.is_in_math { "\\)\\goon \\({}" } else { "\\goon " });
                paragraph_start = out.len();
            } else if place.is_in_math && place.unbroken > LONGEST_PRODUCT {
                out.push_str("\\allowbreak ");
                place.unbroken = 0;
            }
        }
        place.pass(word);
        out.push_str(word);
    }
    out
}

/// How far a reader of our own TeX has come.
#[derive(Default)]
struct Place {
    /// In braces and environments.
    depth: isize,
    is_in_math: bool,
    /// The letters and digits since a formula could last break.
    unbroken: usize,
}

impl Place {
    fn pass(&mut self, word: &str) {
        let mut rest = word.as_bytes();
        while let Some(byte) = rest.split_off_first() {
            match byte {
                b'{' => self.depth += 1,
                b'}' => self.depth -= 1,
                b'\\' => {
                    let length = rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count().max(1);
                    self.command(rest.split_off(..length).unwrap_or_default());
                }
                _ => self.unbroken += usize::from(byte.is_ascii_alphanumeric()),
            }
        }
    }

    fn command(&mut self, name: &[u8]) {
        match name {
            b"(" | b")" => *self = Self { is_in_math: name == b"(", unbroken: 0, ..*self },
            b"begin" | b"left" => self.depth += 1,
            b"end" | b"right" => self.depth -= 1,
            _ => {}
        }
    }
}
