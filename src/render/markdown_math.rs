//! Formulas that survive Markdown. GitHub reads the text between dollar signs as Markdown first, and as TeX only
//! after that, so a formula is spelled without anything that Markdown would take for its own.

use crate::notation::latex::with_letters;

/// Commands that Markdown would read as escapes, and signs that it would read as markup.
const RESPELLINGS: [(&str, &str); 11] = [
    ("\\allowbreak ", ""),
    ("\\\\", "\\cr"),
    ("\\,", "\\thinspace "),
    ("\\;", "\\ "),
    ("\\{", "\\lbrace "),
    ("\\}", "\\rbrace "),
    ("*", "\\ast "),
    ("<", "\\lt "),
    (">", "\\gt "),
    ("](", "] ("),
    ("\\text{}", ""),
];

/// With its dollar signs, unless there is nothing to it.
pub fn between_dollars(tex: &str) -> String {
    let tex = RESPELLINGS.iter().fold(with_letters(tex), |tex, (old, new)| tex.replace(old, new));
    // A dollar sign must not have a space on its inner side.
    let tex = tex.trim_end_matches([' ', '\\']).trim_start();
    if tex.is_empty() {
        return String::new();
    }
    // An underscore within a subscript has no other spelling. GitHub takes such a formula as code between dollars.
    if tex.split('\\').skip(1).any(|command| command.starts_with(|c: char| c.is_ascii_punctuation())) {
        let fence = if tex.contains('`') { "``" } else { "`" };
        return format!("${fence}{tex}{fence}$");
    }
    let mut out = String::from("$");
    for c in tex.chars() {
        // An underscore cannot start emphasis after a letter, or before a space.
        let could_start_emphasis = c == '_' && !out.ends_with(|c: char| c.is_ascii_alphanumeric());
        out.push(c);
        out.extend(could_start_emphasis.then_some(' '));
    }
    out + "$"
}
