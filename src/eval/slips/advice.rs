//! Statements of other systems that have no counterpart here, or one that needs a word of explanation.

use super::pattern;
use crate::eval::Scope;
use crate::syntax::{Diagnostic, Span};

/// A pattern for the statement, the cause and the cure. In those, `$1` is the pattern's first group, and `VARIABLES`
/// are the ring's.
const ADVICE: &[[&str; 3]] = &[
    [
        r"^(clear|cls|clc)(?:\(\)| all)?$",
        "there is no statement `$1`",
        "`help keys` says how to clear the screen, and how to start afresh",
    ],
    [
        r"^(reset|restart)(?:\(\)|:)?$",
        "there is no statement `$1`",
        "a name can be bound again, and `ring` sets a new ring; `help keys` says how to start afresh",
    ],
    [
        r#"^(del|delete|kill|clear|unassign|Clear)(?: +\w+|[(\[]['"]?\w+['"]?[)\]])$"#,
        "there is no statement `$1`",
        "a name need not be removed, since it can be bound again; `vars` lists the names",
    ],
    [r"^(ls|dir|whos?|listvar|variables)(?:\(\))?$", "there is no statement `$1`", "to list the names, type `vars`"],
    [
        r"^(?::w?q!?|\\q|q|bye|logout|Quit\[\]|Exit\[\])$",
        "this is not how to leave",
        "type `quit`; `help keys` has more",
    ],
    [
        r#"^(?:from [\w.]+ import .*|import [\w.]+.*|with\(\w+\):?|(?:LIB|needsPackage|loadPackage|Needs)\W.*)$"#,
        "there are no libraries to load",
        "leave this out: every function is built in, and `help` lists them",
    ],
    [r"^option\(\w+\)$", "there are no global options", "leave this out, since `gb` always gives the reduced basis"],
    [
        r"^(?:setring|use) +\w+$",
        "rings have no names here",
        "declare it again, as in `ring Q[x,y] lex`; the names that you bound move with you",
    ],
    [r"^(?:/\*|--|% +[a-zA-Z]+ [a-zA-Z]{2}|\(\*).*", "this is not how a comment is written", "start it with `#`"],
    [
        r"^[^\[]*[^\[ ] *(?<at>\bmod\b|%) *(\d+)$",
        "`$1` is not an operator",
        "to work modulo a prime, make it the field, as in `ring GF($2)[VARIABLES]`",
    ],
    [
        r"\b(?<at>rem|irem)\(.*, *(\d+)\)",
        "unknown function `$1`",
        "to work modulo a prime, make it the field, as in `ring GF($2)[VARIABLES]`",
    ],
    [r"\be\^[a-zA-Z(]", "an exponential is not a polynomial", "use a new variable for it, such as `u`"],
    [
        r"\|[^|]+\|",
        "bars do not make an absolute value",
        "for example `solve(abs(x) = 1)`; that of an unknown can stand only in a system",
    ],
];

pub fn find(statement: &Span, scope: &Scope) -> Option<Diagnostic> {
    let variables = scope.ring().map_or("x,y".into(), |ring| ring.declared_variables());
    ADVICE.iter().find_map(|[pattern, cause, cure]| {
        let found = pattern::compile(pattern).captures(statement.text())?;
        let filled = |template: &str| {
            let mut text = String::new();
            found.expand(template, &mut text);
            text.replace("VARIABLES", &variables)
        };
        Some(Diagnostic::new(filled(cause)).help(filled(cure)).at(&pattern::mark(&found, statement)))
    })
}
