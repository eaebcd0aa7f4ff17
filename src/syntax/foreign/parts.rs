//! What the declarations of all systems share: their fields, their variables, and what may be lacking here.

use crate::algebra::integer::{self, Int};
use crate::algebra::poly::Order;
use crate::syntax::names::{KEYWORDS, variable_key};
use itertools::Itertools;
use regex_lite::Regex;

/// No longer range is written out.
const MOST_VARIABLES: usize = 4096;

/// The groups of the first match, with nothing for those that took no part.
pub fn groups<const N: usize>(pattern: &str, text: &str) -> Option<[String; N]> {
    let found = Regex::new(pattern).ok()?.captures(text)?;
    Some(std::array::from_fn(|group| found.get(group + 1).map_or(String::new(), |text| text.as_str().into())))
}

/// The pieces between the commas that stand outside all brackets and quotes.
pub fn items(text: &str) -> Vec<&str> {
    let (mut depth, mut is_quoted) = (0, false);
    let separates = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        is_quoted ^= "'\"".contains(c);
        c == ',' && depth == 0 && !is_quoted
    };
    text.split(separates).filter(|item| !item.is_empty()).collect()
}

/// Without one pair of brackets or quotes around it.
pub fn inside(text: &str) -> &str {
    let pairs = ["()", "[]", "{}", "''", "\"\""];
    pairs.iter().find_map(|pair| text.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..])).unwrap_or(text)
}

pub fn integers(text: &str) -> Result<Vec<i64>, Lack> {
    items(inside(text)).iter().map(|n| n.parse().map_err(|_| Lack::unknown(text))).collect()
}

/// Why there is no line to offer.
#[derive(Debug, PartialEq)]
pub enum Lack {
    LocalOrder,
    FloatingPoint,
    /// A part that is not understood.
    Unknown(String),
}

impl Lack {
    pub fn unknown(part: &str) -> Self {
        Self::Unknown(part.into())
    }

    pub fn help(&self) -> String {
        let reason = match self {
            Self::LocalOrder => {
                "its order is local or mixed, and none of neglex, negdeglex, negdegrevlex or a block of orders"
            }
            Self::FloatingPoint => "its coefficients are rounded, and every field here is exact",
            Self::Unknown(part) => {
                return format!(
                    "no equivalent is known for the part {part}; for the fields and orders here, type `help ring`"
                );
            }
        };
        format!("there is no equivalent here: {reason}")
    }
}

pub struct Declaration {
    pub field: String,
    pub variables: String,
    pub order: Option<Order>,
    /// Whether it gives some variable another degree than 1.
    pub is_graded: bool,
}

impl Declaration {
    pub fn new(field: String, variables: String, order: Option<Order>) -> Self {
        Self { field, variables, order, is_graded: false }
    }

    pub fn help(&self) -> String {
        let order = self.order.as_ref().map_or(String::new(), |order| format!(" {order}"));
        let line = format!("`ring {}[{}]{order}`", self.field, self.variables);
        match self.is_graded {
            true => format!(
                "its degrees have no equivalent, as each variable has degree 1; for the same bases, type {line}"
            ),
            false => format!("here it is {line}"),
        }
    }
}

/// A numeral, or one such as `2^31-1`.
fn modulus(text: &str) -> Option<Int> {
    let [base, exponent, offset] = groups(r"^(\d{1,200})(?:(?:\^|\*\*)(\d{1,3}))?([-+]\d{1,200})?$", inside(text))?;
    let n = integer::parse(&base).pow(exponent.parse().unwrap_or(1)) + offset.parse::<Int>().unwrap_or_default();
    Some(n).filter(|n| integer::bits(n) <= 2000)
}

/// The integers modulo a number.
pub fn residues(text: &str) -> Result<String, Lack> {
    match modulus(text) {
        Some(n) if n == Int::ZERO => Ok("Z".into()),
        Some(n) if integer::is_prime(&n) => Ok(format!("GF({})", inside(text).replace("**", "^"))),
        Some(_) => Ok(format!("Z/({})", inside(text).replace("**", "^"))),
        None => Err(Lack::unknown(text)),
    }
}

/// Nothing if the text does not look like a ring of coefficients.
pub fn field(text: &str) -> Option<Result<String, Lack>> {
    let text = inside(text);
    let is = |pattern: &str| groups::<0>(&format!("^(?:{pattern})$"), text).is_some();
    Some(if let Some([n]) = groups(r"^(?:(?:Integers|IntegerModRing|Zmod)\b|ZZ/)(.*\w.*)$", text) {
        residues(&n)
    } else if let Some([size]) = groups(r"^(?:GF|FiniteField|GaloisField)(\(.+\)|\d+)$", text) {
        let is_power = |q: &Int, e: usize| integer::is_prime(&q.nth_root(e)) && q.nth_root(e).pow(e) == *q;
        let is_size = modulus(&size).is_some_and(|q| q > Int::ZERO && (1..integer::bits(&q)).any(|e| is_power(&q, e)));
        is_size.then(|| format!("GF({})", inside(&size).replace("**", "^"))).ok_or(Lack::unknown(text))
    } else if is(r"QQ?|Rationals\(\)|RationalField\(\)") {
        Ok("Q".into())
    } else if is(r"ZZ?|Integers\(\)|IntegerRing\(\)") {
        Ok("Z".into())
    } else if is(r"(?:RR|CC)(?:_\d+)?|[RC]DF|(?:Real|Complex)Field\(\d*\)") {
        Err(Lack::FloatingPoint)
    } else if is("[kK]{1,2}") {
        Err(Lack::unknown(text))
    } else {
        return None;
    })
}

/// Our list for names and ranges such as `a..d` and `x_1..x_3`, and how many variables it has.
pub fn variables(list: &str) -> Result<(String, usize), Lack> {
    let mut written = Vec::new();
    let mut names = Vec::new();
    for item in list.split(',') {
        if let Some([first, last]) = groups(r"^([a-z])\.\.([a-z])$", item).or(groups(r"^([A-Z])\.\.([A-Z])$", item)) {
            let letters = (first.as_bytes()[0]..=last.as_bytes()[0]).map(|c| char::from(c).to_string()).collect_vec();
            written.extend(letters.clone());
            names.extend(letters);
        } else if let Some([stem, from, same, to]) = groups(r"^([a-zA-Z]+_?)(\d{1,6})\.\.([a-zA-Z]+_?)(\d{1,6})$", item)
            && let (Ok(from), Ok(to), true) = (from.parse::<u32>(), to.parse::<u32>(), stem == same)
        {
            written.push(item.into());
            names.extend((from.min(to)..=from.max(to)).take(MOST_VARIABLES + 1).map(|k| format!("{stem}{k}")));
        } else if groups::<0>(r"^[a-zA-Z]\w*$", item).is_some() && !KEYWORDS.contains(&item) {
            written.push(item.into());
            names.push(item.into());
        } else {
            return Err(Lack::unknown(item));
        }
        if names.len() > MOST_VARIABLES {
            return Err(Lack::unknown(item));
        }
    }
    let are_distinct = names.iter().map(|name| variable_key(name)).all_unique();
    (are_distinct && !names.is_empty()).then(|| (written.join(","), names.len())).ok_or(Lack::unknown(list))
}
