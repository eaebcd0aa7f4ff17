//! Text and mathematics in LaTeX. Everything written here is ASCII that pdflatex sets in its default fonts.

use super::name::stem_and_subscript;
use super::symbols::with_symbols;
use itertools::Itertools;
use regex_lite::{Captures, Regex};
use std::fmt::Write;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΥUpsilon ΦPhi ΨPsi ΩOmega";
const MATH: &str = "≠neq ≈approx ≤leq ≥geq ∈in ∉notin ⊂subset ⊆subseteq ∩cap ∪cup →to ⇒Rightarrow ⟨langle ⟩rangle ·cdot \
    ×times ±pm ∞infty √surd …ldots ←leftarrow";
/// Those that only the formulas of a comment use.
const MORE_MATH: &str = "⋯cdots ⊃supset ⊇supseteq ⊊subsetneq ∖setminus ∅emptyset ↦mapsto ⇔Leftrightarrow ≡equiv \
    ≅cong ∼sim ≺prec ≻succ ∣mid ∤nmid ∘circ ⊕oplus ⊗otimes ∑sum ∏prod ∂partial ∇nabla ∀forall ∃exists ℓell";
const TEXT: &str = "ßss øo ØO æae ÆAE œoe ŒOE łl ŁL –textendash —textemdash “textquotedblleft ”textquotedblright \
    ‘textquoteleft ’textquoteright <textless >textgreater |textbar \\textbackslash ^textasciicircum ~textasciitilde";
const ACCENTS: &str =
    "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{307}. \u{308}\" \u{30a}r \u{30b}H \u{30c}v \u{327}c";

/// The tables above list a character, then its command.
fn command(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

fn character(table: &str, command: &str) -> Option<char> {
    table.split(' ').map(str::chars).find_map(|mut entry| entry.next().filter(|_| entry.as_str() == command))
}

pub fn greek_letter(command: &str) -> Option<&'static str> {
    GREEK.split(' ').map(|entry| entry.split_at(2)).find(|&(_, name)| name == command).map(|(letter, _)| letter)
}

/// The command for a Greek letter or a mathematical sign.
pub(super) fn symbol_command(c: char) -> Option<&'static str> {
    [GREEK, MATH, MORE_MATH].into_iter().find_map(|table| command(table, c))
}

/// The letter or the sign that such a command stands for.
pub(super) fn symbol(command: &str) -> Option<char> {
    [GREEK, MATH, MORE_MATH].into_iter().find_map(|table| character(table, command))
}

/// Any text, as text. A character that pdflatex has no glyph for is given by its code point.
pub fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in text.nfc() {
        _ = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => write!(out, "\\{c}"),
            '[' | ']' | '`' => write!(out, "{{{c}}}"),
            '"' => write!(out, "\\texttt{{\\char34}}"),
            '-' if out.ends_with('-') => write!(out, "{{}}-"),
            '°' => write!(out, "\\ensuremath{{{{}}^{{\\circ}}}}"),
            '−' => write!(out, "\\ensuremath{{-}}"),
            _ if c.is_whitespace() => write!(out, " "),
            _ => match (command(TEXT, c), command(GREEK, c).or(command(MATH, c))) {
                (Some(name), _) => write!(out, "\\{name}{{}}"),
                (_, Some(name)) => write!(out, "\\ensuremath{{\\{name}}}"),
                _ if c.is_ascii_graphic() => write!(out, "{c}"),
                _ => write!(out, "{}", decomposed(c).unwrap_or_else(|| format!("{{[}}U+{:04X}{{]}}", c as u32))),
            },
        };
    }
    out
}

/// Puts back the letters that [`escape`] spelled out. A browser has the letters, and lacks those commands.
pub fn with_letters(tex: &str) -> String {
    static SPELLINGS: LazyLock<Regex> = LazyLock::new(|| {
        let spellings = [
            r"\\ensuremath\{\\(?<greek>[A-Za-z]+)\}",
            r"\\(?<special>[A-Za-z]+)\{\}",
            r"\\(?<accent>.)\{(?<base>[A-Za-z])\}",
            r"\{\[\}U\+(?<code>[0-9A-F]+)\{\]\}",
        ];
        Regex::new(&spellings.join("|")).expect("the pattern is valid")
    });
    let letter = |found: &Captures| {
        let part = |name| found.name(name).map(|part| part.as_str());
        let accented =
            || unicode_normalization::char::compose(part("base")?.parse().ok()?, character(ACCENTS, part("accent")?)?);
        let coded = || char::from_u32(u32::from_str_radix(part("code")?, 16).ok()?);
        let named = || character(GREEK, part("greek")?);
        let special = || character(TEXT, part("special")?);
        named().or_else(special).or_else(accented).or_else(coded).filter(|c| c.is_alphabetic())
    };
    SPELLINGS.replace_all(tex, |found: &Captures| letter(found).map_or(found[0].into(), String::from)).into()
}

/// An accented letter, a superscript or a subscript.
fn decomposed(c: char) -> Option<String> {
    match c.nfkd().collect::<Vec<_>>()[..] {
        [digit] if digit.is_ascii_digit() => {
            Some(format!("\\ensuremath{{{{}}{}{digit}}}", if ('₀'..='₉').contains(&c) { '_' } else { '^' }))
        }
        [letter] if letter.is_ascii_alphabetic() => Some(letter.into()),
        [letter, accent] if letter.is_ascii_alphabetic() => {
            Some(format!("\\{}{{{letter}}}", command(ACCENTS, accent)?))
        }
        _ => None,
    }
}

/// Digits, with places where a line may break.
pub(super) fn breakable(digits: &str) -> String {
    digits.chars().chunks(10).into_iter().map(String::from_iter).join("\\allowbreak ")
}

pub(super) fn name(name: &str, out: &mut String) {
    let (stem, subscript) = stem_and_subscript(name);
    letters(stem, out);
    if !subscript.is_empty() {
        out.push_str("_{");
        letters(subscript, out);
        out.push('}');
    }
}

fn letters(word: &str, out: &mut String) {
    let greek = GREEK.split(' ').map(|entry| entry.split_at(2)).find(|&(letter, name)| word == letter || word == name);
    _ = match greek {
        Some((_, name)) => write!(out, "\\{name} "),
        None if word.len() == 1 || word.bytes().all(|b| b.is_ascii_digit()) => write!(out, "{}", escape(word)),
        None => write!(out, "\\textit{{{}}}", escape(word)),
    };
}

pub(super) fn typed(text: &str, out: &mut String) {
    for (is_word, run) in &with_symbols(text).chars().chunk_by(|c| c.is_alphabetic()) {
        let run: String = run.collect();
        if is_word && run.len() > 1 {
            _ = write!(out, "\\mathrm{{{run}}}");
            continue;
        }
        // TeX breaks a formula at operators, but not at the commas of a list.
        for c in run.replace(", ", ";").replace('*', "·").chars() {
            _ = match command(MATH, c) {
                Some(name) => write!(out, "\\{name} "),
                None if c == '°' => write!(out, "^{{\\circ}}"),
                None if c == ';' => write!(out, ",\\;\\allowbreak "),
                None => write!(out, "{c}"),
            };
        }
    }
}
