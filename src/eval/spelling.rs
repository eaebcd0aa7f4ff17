//! The `ring` statements and the calls that hints offer.

use crate::algebra::poly::{Order, Ring};
use crate::notation::relations_text;
use crate::syntax::ast::Argument;
use itertools::Itertools;
use regex_lite::Regex;

/// The `ring` statement that has the root too.
pub fn ring_with_root(ring: Option<&Ring>, root: &str) -> String {
    let Some(ring) = ring else { return format!("ring Q({root})[x,y]") };
    let name = ring.field().name();
    let field =
        match name.strip_suffix(')').filter(|_| ring.field().extension().is_some() && !ring.field().has_parameters()) {
            Some(open) => format!("{open}, {root})"),
            None => format!("{name}({root})"),
        };
    format!("ring {field}[{}] {}", ring.declared_variables(), ring.order())
}

/// The `ring` statement that has these variables too. It keeps an order that suits any number of them.
pub fn ring_with_variables(ring: &Ring, new: &str) -> String {
    let order = match ring.order() {
        order @ (Order::Lex | Order::DegLex | Order::NegLex | Order::NegDegLex | Order::NegDegRevLex) => {
            format!(" {order}")
        }
        Order::DegRevLex | Order::Weights(_) | Order::Block(_) | Order::Matrix(_) | Order::Module(..) => String::new(),
    };
    let relations = relations_text(ring);
    format!("ring {}[{},{new}]{order}{relations}", ring.field().name(), ring.declared_variables())
}

/// Our list for variables that are written as `[x y]`, `[x > y]`, `[a..d]` or `[x(1..3)]`.
pub fn variable_list(typed: &str) -> Option<String> {
    let numbered = Regex::new(r"([a-zA-Z]+)[(\[](\d+)\.\.(\d+)[)\]]").ok()?.replace_all(typed, "$1$2..$1$3");
    let lettered = Regex::new(r"\b([a-z])\.\.([a-z])\b").ok()?.replace_all(&numbered, |ends: &regex_lite::Captures| {
        (ends[1].as_bytes()[0]..=ends[2].as_bytes()[0]).map(char::from).join(",")
    });
    let names = lettered.split([' ', ',', '>', '[', ']', '"']).filter(|name| !name.is_empty()).collect_vec();
    let name = Regex::new(r"^[a-zA-Z]\w*(\d\.\.[a-zA-Z]\w*\d)?$").ok()?;
    let ours = format!("[{}]", names.join(","));
    let is_better = ours != typed.replace(", ", ",") && ours.len() < 200 && !names.is_empty();
    (is_better && names.iter().all(|each| name.is_match(each))).then_some(ours)
}

/// A call, with its arguments as they were typed.
pub fn call_text(name: &str, arguments: &[Argument]) -> String {
    let typed =
        |Argument { key, value }: &Argument| key.as_ref().unwrap_or(value).span.to(&value.span).text().to_string();
    format!("{name}({})", arguments.iter().map(typed).join(", "))
}
