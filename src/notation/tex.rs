//! The mathematics of a comment, written as in TeX. It is read into a tree and written anew, so no command reaches a
//! document but those listed here.

use super::{Notation, html, latex};
use itertools::Itertools;
use std::iter::Peekable;
use std::str::Chars;

/// Commands that are set as upright words.
const OPERATORS: [&str; 16] =
    ["cos", "deg", "det", "dim", "exp", "gcd", "ker", "lcm", "lim", "ln", "log", "max", "min", "mod", "sin", "tan"];
/// Other names for commands, and for signs as the shell spells them.
const ALIASES: [(&str, char); 14] = [
    ("ne", '≠'),
    ("le", '≤'),
    ("ge", '≥'),
    ("lt", '<'),
    ("gt", '>'),
    ("dots", '…'),
    ("rightarrow", '→'),
    ("implies", '⇒'),
    ("iff", '⇔'),
    ("varnothing", '∅'),
    ("colon", ':'),
    ("!=", '≠'),
    ("<=", '≤'),
    (">=", '≥'),
];
const BLACKBOARD: [(&str, char); 9] =
    [("A", '𝔸'), ("C", 'ℂ'), ("F", '𝔽'), ("K", '𝕂'), ("N", 'ℕ'), ("P", 'ℙ'), ("Q", 'ℚ'), ("R", 'ℝ'), ("Z", 'ℤ')];
/// The command, and where Unicode has its capital A. The small letters follow.
const ALPHABETS: [(&str, u32); 3] = [("mathbf", 0x1d400), ("mathcal", 0x1d49c), ("mathfrak", 0x1d504)];
/// Those that Unicode had before it had the rest of their alphabets.
const EARLY_LETTERS: [&str; 3] = ["", "BℬEℰFℱHℋIℐLℒMℳRℛ", "CℭHℌIℑRℜZℨ"];
/// The command, and the combining mark.
const ACCENTS: [(&str, char); 3] = [("tilde", '\u{303}'), ("hat", '\u{302}'), ("vec", '\u{20d7}')];
const MATRICES: [&str; 3] = ["pmatrix", "bmatrix", "vmatrix"];
/// amsmath allows no more.
const MOST_COLUMNS: usize = 10;
/// Beyond these, a formula would strain TeX or our own stack.
const DEEPEST: usize = 12;
const LONGEST: usize = 2000;

#[derive(Debug)]
pub struct Tex(Vec<Atom>);

#[derive(Debug)]
enum Atom {
    Letter(char),
    Digits(String),
    Sign(char),
    Space,
    /// One that is asked for, as by `\,`.
    Gap,
    Blackboard(&'static str, char),
    Operator(String),
    Text(String),
    Group(Tex),
    Subscript(Tex),
    Superscript(Tex),
    Fraction([Tex; 2]),
    Root(Tex),
    Overline(Tex),
    /// A place in [`ALPHABETS`], and Latin letters or digits.
    Styled(usize, String),
    /// A place in [`ACCENTS`].
    Accented(usize, Tex),
    Binomial([Tex; 2]),
    /// The name of its environment, and its rows.
    Matrix(&'static str, Vec<Vec<Tex>>),
}

struct Reader<'a> {
    rest: Peekable<Chars<'a>>,
}

fn alias(name: &str) -> Option<char> {
    ALIASES.iter().find(|(alias, _)| *alias == name).map(|(_, sign)| *sign)
}

impl Reader<'_> {
    /// Up to a closing brace, the end of a matrix's entry, or the end.
    fn row(&mut self, depth: usize) -> Option<Tex> {
        let mut atoms = Vec::new();
        while self.rest.peek().is_some() && !["}", "&", r"\\", r"\end"].iter().any(|end| self.is_at(end)) {
            let atom = self.atom(depth)?;
            // TeX refuses a second script of one kind.
            let mut scripts = atoms.iter().rev().take_while(|atom: &&Atom| atom.is_script() || atom.is_space());
            let kind = std::mem::discriminant(&atom);
            if atom.is_script() && scripts.any(|script| std::mem::discriminant(script) == kind) {
                return None;
            }
            atoms.push(atom);
        }
        Some(Tex(atoms))
    }

    fn atom(&mut self, depth: usize) -> Option<Atom> {
        let depth = depth.checked_sub(1)?;
        Some(match self.rest.next()? {
            '\\' => self.command(depth)?,
            '{' => {
                let inner = self.row(depth)?;
                self.rest.next_if_eq(&'}')?;
                Atom::Group(inner)
            }
            '_' => Atom::Subscript(self.argument(depth)?),
            '^' => Atom::Superscript(self.argument(depth)?),
            '*' => Atom::Sign('·'),
            '−' => Atom::Sign('-'),
            c @ ('!' | '<' | '>') if self.rest.next_if_eq(&'=').is_some() => Atom::Sign(alias(&format!("{c}="))?),
            c if c.is_whitespace() => Atom::Space,
            c if c.is_ascii_digit() => Atom::Digits(format!("{c}{}", self.run(char::is_ascii_digit))),
            c if c.is_ascii_alphabetic() || (c.is_alphabetic() && latex::symbol_command(c).is_some()) => {
                Atom::Letter(c)
            }
            c if "+-=<>()[]/|,.;:!?'".contains(c) || latex::symbol_command(c).is_some() => Atom::Sign(c),
            _ => return None,
        })
    }

    fn is_at(&self, text: &str) -> bool {
        self.rest.clone().take(text.len()).eq(text.chars())
    }

    fn takes(&mut self, text: &str) -> bool {
        self.is_at(text) && self.rest.nth(text.len() - 1).is_some()
    }

    /// After its `\begin`.
    fn matrix(&mut self, depth: usize) -> Option<Atom> {
        let name = self.words()?;
        let name = MATRICES.into_iter().find(|known| *known == name)?;
        let mut rows = vec![vec![self.row(depth)?]];
        while !self.takes(r"\end") {
            if self.takes(r"\\") {
                rows.push(Vec::new());
            } else if !self.takes("&") {
                return None;
            }
            let entry = self.row(depth)?;
            rows.last_mut()?.push(entry);
        }
        rows.pop_if(|last| matches!(&last[..], [only] if only.0.iter().all(Atom::is_space)));
        (self.words()? == name && rows.iter().all(|row| row.len() <= MOST_COLUMNS)).then_some(Atom::Matrix(name, rows))
    }

    fn run(&mut self, belongs: fn(&char) -> bool) -> String {
        self.rest.peeking_take_while(belongs).collect()
    }

    fn skip_spaces(&mut self) {
        self.run(|c| c.is_whitespace());
    }

    /// Unlike TeX, and like the shell, it takes a whole number: `x^10` is the tenth power.
    fn argument(&mut self, depth: usize) -> Option<Tex> {
        self.skip_spaces();
        match self.atom(depth)? {
            Atom::Group(inner) => Some(inner),
            atom => (!atom.is_script()).then(|| Tex(vec![atom])),
        }
    }

    /// Words in braces.
    fn words(&mut self) -> Option<String> {
        self.skip_spaces();
        self.rest.next_if_eq(&'{')?;
        let words = self.run(|c| c.is_alphanumeric() || " ,.:;-'()".contains(*c));
        self.rest.next_if_eq(&'}').map(|_| words)
    }

    fn command(&mut self, depth: usize) -> Option<Atom> {
        let name = self.run(char::is_ascii_alphabetic);
        Some(match name.as_str() {
            "" => match self.rest.next()? {
                brace @ ('{' | '}') => Atom::Sign(brace),
                ',' | ';' | ':' | ' ' => Atom::Gap,
                _ => return None,
            },
            "quad" | "qquad" => Atom::Gap,
            // Brackets keep one size, so that a line can break between them.
            "left" | "right" if self.rest.next_if_eq(&'.').is_some() => Atom::Space,
            "left" | "right" => self.atom(depth)?,
            "frac" | "tfrac" | "dfrac" => {
                self.skip_spaces();
                let numerator = match self.rest.next_if(char::is_ascii_digit) {
                    Some(digit) => Tex(vec![Atom::Digits(digit.into())]),
                    None => self.argument(depth)?,
                };
                Atom::Fraction([numerator, self.argument(depth)?])
            }
            "sqrt" if self.rest.peek() != Some(&'[') => Atom::Root(self.argument(depth)?),
            "overline" | "bar" => Atom::Overline(self.argument(depth)?),
            "text" => Atom::Text(self.words()?),
            "mathrm" | "operatorname" => Atom::Operator(self.words().filter(|word| word.is_ascii())?),
            "mathbb" => {
                let letter = self.argument(depth)?.write(Notation::Plain);
                BLACKBOARD.iter().find(|(known, _)| *known == letter).map(|&(letter, c)| Atom::Blackboard(letter, c))?
            }
            "binom" => Atom::Binomial([self.argument(depth)?, self.argument(depth)?]),
            "begin" => self.matrix(depth)?,
            _ if let Some(alphabet) = ALPHABETS.iter().position(|(known, _)| *known == name) => {
                let letters = self.argument(depth)?.write(Notation::Plain);
                let is_known = |c: char| match name.as_str() {
                    "mathcal" => c.is_ascii_uppercase(),
                    _ => c.is_ascii_alphanumeric(),
                };
                letters.chars().all(is_known).then_some(Atom::Styled(alphabet, letters))?
            }
            _ if let Some(accent) = ACCENTS.iter().position(|(known, _)| *known == name.trim_start_matches("wide")) => {
                Atom::Accented(accent, self.argument(depth)?)
            }
            "bmod" => Atom::Text(" mod ".into()),
            _ if OPERATORS.contains(&name.as_str()) => Atom::Operator(name),
            _ => match alias(&name).or_else(|| latex::symbol(&name))? {
                letter if letter.is_alphabetic() => Atom::Letter(letter),
                sign => Atom::Sign(sign),
            },
        })
    }
}

impl Tex {
    /// There is none if it holds anything that is not known here.
    pub fn read(source: &str) -> Option<Self> {
        let mut reader = Reader { rest: source.chars().peekable() };
        (source.len() <= LONGEST).then(|| reader.row(DEEPEST))?.filter(|_| reader.rest.next().is_none())
    }

    pub fn write(&self, notation: Notation) -> String {
        let mut written = self.0.iter().map(|atom| match notation {
            Notation::Plain => atom.plain(),
            Notation::Latex => atom.latex(),
            Notation::Html => atom.html(),
        });
        // The space that ends a command is not meant to be seen.
        written.join("").replace("⟨ ", "⟨").replace(" ⟩", "⟩")
    }

    /// In plain text, in brackets unless it is all of a piece.
    fn operand(&self) -> String {
        let text = self.write(Notation::Plain);
        if matches!(self.0[..], [Atom::Letter(_) | Atom::Digits(_) | Atom::Sign(_)]) {
            text
        } else {
            format!("({text})")
        }
    }
}

impl Atom {
    fn is_script(&self) -> bool {
        matches!(self, Self::Subscript(_) | Self::Superscript(_))
    }

    fn is_space(&self) -> bool {
        matches!(self, Self::Space)
    }

    fn plain(&self) -> String {
        match self {
            Self::Letter(c) | Self::Sign(c) | Self::Blackboard(_, c) => c.to_string(),
            Self::Digits(text) | Self::Operator(text) | Self::Text(text) => text.clone(),
            Self::Space | Self::Gap => " ".into(),
            Self::Group(inner) => inner.write(Notation::Plain),
            Self::Subscript(inner) => format!("_{}", inner.operand()),
            Self::Superscript(inner) => format!("^{}", inner.operand()),
            Self::Fraction(parts) => parts.iter().map(Tex::operand).join("/"),
            Self::Root(inner) => format!("sqrt({})", inner.write(Notation::Plain)),
            Self::Overline(inner) => format!("bar({})", inner.write(Notation::Plain)),
            Self::Styled(_, letters) => letters.clone(),
            Self::Accented(accent, inner) => format!("{}({})", ACCENTS[*accent].0, inner.write(Notation::Plain)),
            Self::Binomial([n, k]) => format!("binomial({}, {})", n.write(Notation::Plain), k.write(Notation::Plain)),
            Self::Matrix(_, rows) => format!("[[{}]]", entries(rows, Notation::Plain, ", ", "], [")),
        }
    }

    fn latex(&self) -> String {
        let braced = |inner: &Tex| format!("{{{}}}", inner.write(Notation::Latex));
        match self {
            Self::Sign(brace @ ('{' | '}')) => format!("\\{brace}"),
            // To TeX a prime is a superscript, which must not meet another.
            Self::Sign('\'') => "{}'".into(),
            Self::Letter(c) | Self::Sign(c) => {
                latex::symbol_command(*c).map_or(c.to_string(), |name| format!("\\{name} "))
            }
            Self::Digits(digits) => digits.clone(),
            Self::Space => " ".into(),
            Self::Gap => "\\;".into(),
            Self::Blackboard(letter, _) => format!("\\mathbb{{{letter}}}"),
            Self::Operator(word) => format!("\\mathop{{\\mathrm{{{word}}}}}\\nolimits "),
            Self::Text(words) => format!("\\text{{{}}}", latex::escape(words)),
            Self::Group(inner) => braced(inner),
            Self::Subscript(inner) => format!("_{}", braced(inner)),
            Self::Superscript(inner) => format!("^{}", braced(inner)),
            Self::Fraction(parts) => format!("\\frac{}", parts.iter().map(braced).join("")),
            Self::Root(inner) => format!("\\sqrt{}", braced(inner)),
            Self::Overline(inner) => format!("\\overline{}", braced(inner)),
            Self::Styled(alphabet, letters) => format!("\\{}{{{letters}}}", ALPHABETS[*alphabet].0),
            Self::Accented(accent, inner) => format!("{{\\{}{}}}", ACCENTS[*accent].0, braced(inner)),
            Self::Binomial(parts) => format!("\\binom{}", parts.iter().map(braced).join("")),
            // The braces keep a `[` that begins a row from being read as its distance.
            Self::Matrix(name, rows) => {
                format!("\\begin{{{name}}}{}\\end{{{name}}}", entries(rows, Notation::Latex, " & ", " \\\\{} "))
            }
        }
    }

    fn html(&self) -> String {
        let set = |inner: &Tex| inner.write(Notation::Html);
        match self {
            Self::Letter(c) => format!("<i>{c}</i>"),
            Self::Sign('-') => "−".into(),
            Self::Sign('\'') => "′".into(),
            Self::Group(inner) => set(inner),
            Self::Subscript(inner) => format!("<sub>{}</sub>", set(inner)),
            Self::Superscript(inner) => format!("<sup>{}</sup>", set(inner)),
            Self::Fraction([above, below]) => {
                let [open, middle, close] = Notation::Html.stacked_fraction().unwrap_or_default();
                [open, &set(above), middle, &set(below), close].concat()
            }
            Self::Root(inner) => Notation::Html.root_marks().join(&set(inner)),
            Self::Overline(inner) => format!("<span class=root>{}</span>", set(inner)),
            Self::Styled(0, letters) => format!("<b>{letters}</b>"),
            Self::Styled(alphabet, letters) => letters.chars().map(|c| styled(*alphabet, c)).collect(),
            Self::Accented(accent, Tex(atoms)) if let [Self::Letter(c)] = atoms[..] => {
                format!("<i>{c}{}</i>", ACCENTS[*accent].1)
            }
            Self::Accented(accent, inner) => format!("({})<sup>\u{a0}{}</sup>", set(inner), ACCENTS[*accent].1),
            Self::Binomial([n, k]) => html_matrix("binomial", &[set(n), set(k)].join(NEXT_ROW)),
            Self::Matrix(name, rows) => html_matrix(name, &entries(rows, Notation::Html, "</span><span>", NEXT_ROW)),
            _ => html::escape(&self.plain()),
        }
    }
}

const NEXT_ROW: &str = "</span></span><span><span>";

fn html_matrix(class: &str, entries: &str) -> String {
    format!("<span class=\"matrix {class}\"><span><span>{entries}</span></span></span>")
}

fn entries(rows: &[Vec<Tex>], notation: Notation, next_entry: &str, next_row: &str) -> String {
    rows.iter()
        .map(|row| row.iter().map(|entry| entry.write(notation).trim().to_string()).join(next_entry))
        .join(next_row)
}

fn styled(alphabet: usize, c: char) -> char {
    let early = EARLY_LETTERS[alphabet].chars().tuples().find(|(plain, _)| *plain == c).map(|(_, early)| early);
    let place = ('A'..='Z').chain('a'..='z').position(|letter| letter == c);
    early.or_else(|| char::from_u32(ALPHABETS[alphabet].1 + place? as u32)).unwrap_or(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_is_written_in_each_notation() {
        let tex = Tex::read(r"\langle x_1^10, \frac12\alpha^{n+1}\rangle <= \mathbb Q[x]").unwrap();
        assert_eq!(tex.write(Notation::Plain), "⟨x_1^10, 1/2α^(n+1)⟩ ≤ ℚ[x]");
        assert_eq!(
            tex.write(Notation::Latex).split_whitespace().join(" "),
            r"\langle x_{1}^{10}, \frac{1}{2}\alpha ^{n+1}\rangle \leq \mathbb{Q}[x]"
        );
        assert!(tex.write(Notation::Html).starts_with("⟨<i>x</i><sub>1</sub><sup>10</sup>, <span class=frac>"));
    }

    #[test]
    fn alphabets_accents_and_matrices_are_set() {
        let source =
            r"\mathbf{V}\mathcal{OF}\mathfrak m\tilde f\binom{n}{2}\begin{pmatrix} 1 & x \\ 0 & y \\ \end{pmatrix}";
        let tex = Tex::read(source).unwrap();
        assert_eq!(tex.write(Notation::Plain), "VOFmtilde(f)binomial(n, 2)[[1, x], [0, y]]");
        assert_eq!(
            tex.write(Notation::Latex),
            r"\mathbf{V}\mathcal{OF}\mathfrak{m}{\tilde{f}}\binom{n}{2}\begin{pmatrix}1 & x \\{} 0 & y\end{pmatrix}"
        );
        assert!(tex.write(Notation::Html).starts_with("<b>V</b>𝒪ℱ𝔪<i>f\u{303}</i>"));
        assert!(
            [r"\begin{pmatrix}1\end{bmatrix}", r"\begin{pmatrix}1", "{a&b}"].iter().all(|s| Tex::read(s).is_none())
        );
    }

    #[test]
    fn what_is_not_listed_or_would_stop_tex_is_refused() {
        let deep = "{".repeat(20) + &"}".repeat(20);
        let refused = r"\input{a} \def\a{b} ^^5cinput x^2^3 x_1^2_3 {x x} x^ a&b a%b #1 a\\b \text{\input} \sqrt[3]2 я";
        for source in refused.split(' ').chain([deep.as_str(), "x^2 ^3", r"x^\left^2"]) {
            assert!(Tex::read(source).is_none(), "{source}");
        }
    }
}
