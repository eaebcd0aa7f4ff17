//! Breaking text into lines.

use console::measure_text_width;
use itertools::Itertools;

/// Breaks at spaces, but keeps a sign with the term after it: a line that starts with a sign, indented, reads back.
pub fn wrap(text: &str, columns: Option<usize>, indent: usize, hanging: usize) -> Vec<String> {
    let mut lines = vec![" ".repeat(indent)];
    let mut used = indent;
    let is_sign = |word: &str| matches!(&*console::strip_ansi_codes(word), "+" | "-" | "=");
    let mut words = text.split(' ');
    let mut is_first = true;
    while let Some(word) = words.next() {
        let glued = if is_sign(word) { words.next() } else { None };
        let word = std::iter::once(word).chain(glued).join(" ").replace('\u{a0}', " ");
        let width = measure_text_width(&word);
        let mut last = lines.len() - 1;
        if !is_first && width > 0 && columns.is_some_and(|columns| used + 1 + width > columns) {
            let kept = lines[last].trim_end().len();
            lines[last].truncate(kept);
            lines.push(" ".repeat(indent + hanging));
            used = indent + hanging;
            last += 1;
        } else if !is_first {
            lines[last].push(' ');
            used += 1;
        }
        lines[last] += &word;
        used += width;
        is_first = false;
    }
    lines
}
