//! Where a formula may break in HTML: before the sign of a term or after a comma, and never inside a term.

/// A term with more characters might not fit a line, and may break anywhere.
const LONGEST: usize = 40;

/// What stands between two spaces that are outside every element.
#[derive(Default)]
struct Word<'a> {
    html: &'a str,
    /// In the characters that are seen.
    length: usize,
    /// The round brackets that it opens, less those that it closes.
    opens: isize,
}

/// Takes a formula in [`crate::notation::Notation::Html`].
pub fn unbreakable(html: &str) -> String {
    let words = words(html);
    let mut out = String::from("<span class=math>");
    let mut rest = &words[..];
    while let Some(term) = rest.split_off(..term_length(rest)).filter(|term| !term.is_empty()) {
        // A browser finds no place to break among digits, letters and exponents.
        let class = match term {
            _ if term.iter().map(|word| word.length).sum::<usize>() > LONGEST => Some("long"),
            _ if term.iter().any(|word| word.html.contains(['(', '[', '|', '{', ' '])) => Some("term"),
            _ => None,
        };
        out.extend(class.into_iter().flat_map(|class| ["<span class=", class, ">"]));
        out.extend(itertools::intersperse(term.iter().map(|word| word.html), "\u{a0}"));
        out.extend(class.map(|_| "</span>"));
        out.push_str(if rest.is_empty() { "" } else { " " });
    }
    out + "</span>"
}

fn words(html: &str) -> Vec<Word<'_>> {
    let mut words = Vec::new();
    let mut word = Word::default();
    let mut start = 0;
    let mut open_elements = 0;
    let mut is_in_tag = false;
    for (at, c) in html.char_indices() {
        match c {
            '<' => {
                is_in_tag = true;
                open_elements += if html[at..].starts_with("</") { -1 } else { 1 };
            }
            '>' => is_in_tag = false,
            _ if is_in_tag => {}
            ' ' if open_elements == 0 => {
                words.push(Word { html: &html[start..at], ..std::mem::take(&mut word) });
                start = at + 1;
            }
            _ => {
                word.length += 1;
                word.opens += isize::from(c == '(') - isize::from(c == ')');
            }
        }
    }
    words.push(Word { html: &html[start..], ..word });
    words
}

/// In words: a sign, the word after it, and the rest of a short bracket that opens there, as in `+ (a + 1)x`.
fn term_length(words: &[Word]) -> usize {
    let signs = usize::from(matches!(words, [sign, _, ..] if ["+", "−", "=", "≈"].contains(&sign.html)));
    let mut opens = 0;
    let mut length = 0;
    for (place, word) in words.iter().enumerate().skip(signs) {
        opens += word.opens;
        length += word.length + 1;
        if length > LONGEST {
            break;
        } else if opens <= 0 {
            return place + 1;
        }
    }
    words.len().min(signs + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_spaces_between_terms_can_break() {
        let set = |html: &str| unbreakable(html).replace('\u{a0}', "~").replace("<span class=math>", "");
        assert_eq!(set("2<i>x</i> − (a + 1)y + 1"), "2<i>x</i> <span class=term>−~(a~+~1)y</span> +~1</span>");
        assert_eq!(
            set("<span class=frac>1 + 2</span>x"),
            "<span class=term><span class=frac>1 + 2</span>x</span></span>"
        );
        assert!(set(&"9".repeat(50)).starts_with("<span class=long>"));
    }
}
