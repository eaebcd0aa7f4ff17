//! A ring or a polynomial from its text alone, for the library. Nothing else may stand in that text.

use super::evaluator::Evaluator;
use super::scope::{Change, Scope};
use crate::algebra::Context;
use crate::algebra::poly::{Poly, Ring};
use crate::syntax::ast::{Mode, Statement, StatementKind};
use crate::syntax::{self, Diagnostic, Result, Source};

fn only_statement(text: &str, wanted: &str) -> Result<Statement> {
    let source = Source::new("<input>", text);
    let statements = <[Statement; 1]>::try_from(syntax::parse(&source)?);
    statements.map(|[only]| only).map_err(|_| not_just(wanted).at(&source.span(0..source.text.len())))
}

fn not_just(wanted: &str) -> Diagnostic {
    Diagnostic::new(format!("expected {wanted}, and nothing else")).help("a `Session` runs whole scripts")
}

/// From what follows the word `ring`.
pub fn ring_of_text(text: &str, cx: &Context) -> Result<Ring> {
    let statement = only_statement(&format!("ring {text}"), "a ring")?;
    match Evaluator::new(&Scope::default(), &statement.span, None, cx).execute(&statement)? {
        Change::Declared(ring, _) => Ok(ring),
        _ => Err(not_just("a ring").at(&statement.span)),
    }
}

pub fn poly_of_text(text: &str, ring: Ring, cx: &Context) -> Result<Poly> {
    let statement = only_statement(text, "a polynomial")?;
    let StatementKind::Evaluate { mode: Mode::Plain, target: None, value } = &statement.kind else {
        return Err(not_just("a polynomial").at(&statement.span));
    };
    let mut scope = Scope::default();
    scope.apply(Change::Ring(ring));
    let mut evaluator = Evaluator::new(&scope, &statement.span, None, cx);
    evaluator.eval(value).and_then(|value| evaluator.poly(&value)).map_err(|error| error.at(&statement.span))
}
