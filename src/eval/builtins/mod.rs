//! The table of built-in functions. Dispatch, argument errors, completion, `help` and the reference page come from it.

mod bases;
mod division;
mod factoring;
mod ideals;
mod lists;
mod polynomials;
mod solving;
mod substitution;
mod views;

pub(super) use division::normal_form;

use super::call::Call;
use super::topics::Page;
use super::{Result, Value};
use std::ops::RangeInclusive;

pub struct Builtin {
    /// A call with its arguments named; it starts with the function's name.
    pub usage: &'static str,
    pub aliases: &'static [&'static str],
    pub arity: RangeInclusive<usize>,
    pub options: &'static [Setting],
    /// The bare words that the last argument is one of, if any.
    pub last_words: &'static [&'static str],
    pub page: Page,
    pub(super) run: fn(&mut Call) -> Result<Value>,
}

/// An option, written `name: value`.
pub struct Setting {
    pub name: &'static str,
    /// The bare words that it takes, if any.
    pub words: &'static [&'static str],
}

/// Stands for options that are named after the ring's variables.
const VARIABLES: &[Setting] = &[Setting { name: "", words: &[] }];

/// What most entries have in common: one argument, and no options.
const UNARY: Builtin = Builtin {
    usage: "",
    aliases: &[],
    arity: 1..=1,
    options: &[],
    last_words: &[],
    page: Page { meaning: "", details: "", example: "" },
    run: |_| Ok(Value::Nothing),
};

pub const GROUPS: [(&str, &[Builtin]); 8] = [
    ("Polynomials", polynomials::TABLE),
    ("Factors", factoring::TABLE),
    ("Lists", lists::TABLE),
    ("Division", division::TABLE),
    ("Bases", bases::TABLE),
    ("Ideals", ideals::TABLE),
    ("Solving", solving::TABLE),
    ("Views", views::TABLE),
];

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.usage.split('(').next().unwrap_or_default()
    }

    pub fn takes_variables_as_options(&self) -> bool {
        self.options.first().is_some_and(|option| option.name.is_empty())
    }
}

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|(_, table)| *table)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(|builtin| std::iter::once(builtin.name()).chain(builtin.aliases.iter().copied()))
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| {
        builtin.usage.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')) || builtin.aliases.contains(&name)
    })
}
