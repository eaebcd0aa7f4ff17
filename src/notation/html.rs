//! Text and mathematics in HTML. Formulas are plain inline markup, so that they wrap like text.

use super::name::stem_and_subscript;
use super::symbols::with_symbols;
use itertools::Itertools;

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub(super) fn name(name: &str, out: &mut String) {
    let (stem, subscript) = stem_and_subscript(name);
    out.extend(["<i>", if stem == "pi" { "π" } else { stem }, "</i>"]);
    if !subscript.is_empty() {
        out.extend(["<sub>", subscript, "</sub>"]);
    }
}

pub(super) fn typed(text: &str, out: &mut String) {
    for (is_word, run) in &with_symbols(text).chars().chunk_by(|c| c.is_alphabetic()) {
        let run: String = run.collect();
        match run.len() {
            1 if is_word => name(&run, out),
            _ => out.push_str(&escape(&run).replace('-', "−").replace('*', "·")),
        }
    }
}
