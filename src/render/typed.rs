//! A result as text that can be typed back. What is shown as a decimal is typed as that decimal.

use crate::notation::{Bracket, Formula, Notation, Piece};
use crate::page::Layout;
use crate::system::System;
use crate::value::Value;
use crate::value::function::Function;
use crate::value::point::Point;
use crate::value::resolution::Resolution;
use crate::value::solutions::Solutions;
use itertools::Itertools;

/// There is none for a value that is shown in words, as a table or as a picture.
pub fn typed(value: &Value) -> Option<String> {
    let exact = value.unrounded();
    if let Some(items) = value.as_list().filter(|_| value.as_vector().is_none()) {
        return Some(format!("[{}]", items.iter().map(typed).collect::<Option<Vec<_>>>()?.join(", ")));
    }
    match value.layout() {
        Layout::Text(_) => Some(value.plain()),
        Layout::Formula(Formula::Grid(_)) => None,
        Layout::Formula(_) if exact.is::<Resolution>() || exact.is::<Function>() => None,
        Layout::Formula(point) if exact.is::<Point>() => Some(system([point])),
        Layout::Formula(condition)
            if exact.get::<System>().is_some_and(|own| own.is_condition && own.as_truth().is_none()) =>
        {
            Some(system([condition]))
        }
        Layout::Formula(formula) => Some(text(&formula)),
        Layout::Lines(lines) => {
            let shown = lines.into_iter().flat_map(|line| line.0);
            let formulas =
                shown.filter_map(|piece| if let Piece::Math(formula) = piece { Some(formula) } else { None });
            exact.get().map(|solutions| systems(solutions, formulas))
        }
        Layout::Nothing | Layout::Table(_) | Layout::Picture(_) | Layout::Verbatim(_) => None,
    }
}

/// A list with a system for each point and each piece. The formulas that are `shown` begin with those of the points.
fn systems(solutions: &Solutions, shown: impl Iterator<Item = Formula>) -> String {
    let found = &solutions.answer.solutions;
    if !solutions.answer.intervals.is_empty() {
        let parts = shown.map(|part| system((!matches!(part, Formula::Poly(_))).then_some(part)));
        return format!("[{}]", parts.format(", "));
    }
    let zero = |f| Formula::joined([Formula::from(f), Formula::typed("0")], " = ");
    let points = found.points.iter().zip(shown).map(|(point, formula)| {
        let times = point.multiplicity.filter(|&times| times > 1);
        (system([formula]), times.map(|times| format!("  # multiplicity {times}")))
    });
    let triangular =
        found.triangular.iter().flat_map(|whole| &whole.rest).map(|(basis, _)| system(basis.iter().map(zero)));
    let pieces = found.pieces.iter().zip(&solutions.answer.conditions).map(|(piece, conditions)| {
        system(piece.ideal.generators().iter().map(zero).chain(conditions.conjuncts().iter().map(Formula::condition)))
    });
    match &points.chain(triangular.chain(pieces).map(|system| (system, None))).collect_vec()[..] {
        [] => "[]".into(),
        [(only, None)] => format!("[{only}]"),
        all => {
            let line = |(system, remark): &(String, Option<String>)| {
                format!("  {system},{}\n", remark.as_deref().unwrap_or_default())
            };
            format!("[\n{}]", all.iter().map(line).join(""))
        }
    }
}

fn system(clauses: impl IntoIterator<Item = Formula>) -> String {
    text(&Formula::enclosed(Bracket::System, clauses))
}

fn text(formula: &Formula) -> String {
    readable(formula).write(Notation::Plain)
}

/// Without what the language cannot read: the sign `≈`, and `i`, which would be a variable.
fn readable(formula: &Formula) -> Formula {
    let all = |parts: &[Formula]| parts.iter().map(readable).collect_vec();
    let is = |part: &Formula, sign: &str| matches!(part, Formula::Typed(text) if text.trim() == sign);
    match formula {
        Formula::ImaginaryUnit => Formula::typed("*sqrt(-1)"),
        Formula::Row(parts) => match &parts[..] {
            [sign, decimal @ ..] if is(sign, "≈") => Formula::Row(all(decimal)),
            [variable, space, about @ Formula::Row(relation)]
                if is(space, "") && relation.first().is_some_and(|sign| is(sign, "≈")) =>
            {
                Formula::joined([variable.clone(), readable(about)], " = ")
            }
            _ => Formula::Row(all(parts)),
        },
        Formula::Located(located) => readable(&located.written),
        Formula::Enclosed(bracket, parts) => Formula::Enclosed(*bracket, all(parts)),
        Formula::Power(base, exponent) => Formula::Power(Box::new(readable(base)), *exponent),
        Formula::Root(power, degree) => Formula::Root(Box::new(readable(power)), *degree),
        Formula::SquareRoot(square) => Formula::SquareRoot(Box::new(readable(square))),
        Formula::Fraction(parts) => Formula::Fraction(Box::new(parts.each_ref().map(readable))),
        Formula::Matrix(rows) => Formula::Matrix(rows.iter().map(|row| all(row)).collect()),
        _ => formula.clone(),
    }
}
