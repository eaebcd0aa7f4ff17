//! The table of built-in functions. Dispatch, argument errors, completion, `help` and the reference page come from it.

mod answers;
mod bases;
mod components;
mod division;
mod elementary;
mod factoring;
mod homework;
mod homology;
mod ideals;
mod invariants;
mod lists;
pub(super) mod maps;
mod matrices;
mod modules;
mod numbers;
mod plane;
mod plotting;
mod polynomials;
mod quotients;
mod reals;
mod singularities;
mod solutions;
mod solving;
mod substitution;
pub(super) mod tables;
mod theorems;
mod toric;
mod views;

pub use maps::checked_map;

use super::Builtin;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

pub use modules::length_of;
pub use solutions::{check_offered, digits_of};

/// The overview of `help` has a line for each, with as many of its first functions as fit. A title is one word.
pub const GROUPS: &[(&str, &[&[Builtin]])] = &[
    ("Polynomials", &[polynomials::TABLE]),
    ("Factors", &[factoring::TABLE]),
    ("Numbers", &[elementary::TABLE, numbers::TABLE]),
    ("Lists", &[lists::TABLE]),
    ("Division", &[division::TABLE]),
    ("Bases", &[bases::TABLE]),
    ("Ideals", &[ideals::TABLE, toric::TABLE]),
    ("Quotients", &[quotients::TABLE, maps::TABLE, singularities::TABLE]),
    ("Matrices", &[matrices::TABLE, invariants::TABLE]),
    ("Modules", &[modules::TABLE, homology::TABLE]),
    ("Components", &[components::TABLE]),
    ("Solving", &[solving::TABLE]),
    ("Reals", &[reals::TABLE]),
    ("Views", &[views::TABLE]),
    ("Homework", &[homework::TABLE]),
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|(_, tables)| tables.iter().copied().flatten())
}

pub fn is_in_group(name: &str, title: &str) -> bool {
    let tables = GROUPS.iter().filter(|(known, _)| *known == title).flat_map(|(_, tables)| tables.iter().copied());
    tables.flatten().any(|builtin| builtin.name() == name)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    all().flat_map(|builtin| std::iter::once(builtin.name()).chain(builtin.aliases.iter().copied()))
}

pub fn find(name: &str) -> Option<&'static Builtin> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Builtin>> = LazyLock::new(|| {
        all()
            .flat_map(|builtin| {
                builtin.aliases.iter().copied().chain([builtin.name()]).map(move |name| (name, builtin))
            })
            .collect()
    });
    BY_NAME.get(name).copied()
}
