//! A comma between two digits separates elements here, but much of the world writes `1,5` for 1.5 and `10,000` for 10000.

use super::Evaluator;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::{Diagnostic, Result};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Among generators, where a bare number is hardly ever meant.
    System,
    /// Among elements or arguments, where `[1,2,3]` is usual.
    List,
}

fn is_equation(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Equation(..))
}

/// The digits on each side of the comma between two elements, if they could be one numeral.
fn numeral_across<'e>(left: &'e Expr, right: &'e Expr) -> Option<[&'e str; 2]> {
    let before = left.span.text().trim_end_matches(|c: char| c.is_ascii_digit());
    let whole = &left.span.text()[before.len()..];
    let rest = right.span.text().split(|c: char| !c.is_ascii_digit()).next()?;
    let is_numeral = !before.ends_with(|c: char| c.is_alphanumeric() || "^_.".contains(c)) && !before.ends_with("**");
    (left.span.end + 1 == right.span.start && is_numeral && !whole.is_empty() && !rest.is_empty())
        .then_some([whole, rest])
}

impl Evaluator<'_> {
    pub(super) fn check_commas(&mut self, elements: &[&Expr], place: Place) -> Result<()> {
        let [first, .., last] = elements else { return Ok(()) };
        let mut suspects = elements
            .iter()
            .tuple_windows()
            .filter_map(|(left, right)| Some((left, right, numeral_across(left, right)?)))
            .filter(|(left, right, _)| !(is_equation(left) && is_equation(right)))
            .peekable();
        if suspects.peek().is_none() || (place == Place::List && elements.iter().all(|expr| expr.is_numeral())) {
            return Ok(());
        }
        // Someone who types spaces elsewhere would have typed one after a comma that separates.
        let is_spaced = first.span.to(&last.span).text().contains(' ');
        for (left, right, [whole, rest]) in suspects {
            let is_among_equations = is_equation(left) || is_equation(right);
            let are_numerals = left.is_numeral() && right.is_numeral();
            let thousands = if rest.len() == 3 { format!("`{whole}{rest}` for thousands, or ") } else { String::new() };
            if rest.len() > 1 && rest.starts_with('0') {
                let comma = left.span.source.span(left.span.end - whole.len()..right.span.start + rest.len());
                return Err(Diagnostic::new(format!("the comma in `{whole},{rest}` would separate two elements"))
                    .help(format!("write {thousands}`{whole}.{rest}` for a decimal"))
                    .at(&comma));
            } else if place == Place::System || is_among_equations || (is_spaced && !are_numerals) {
                let what = if place == Place::System { "generators" } else { "elements" };
                let cure = match rest.len() {
                    3 => format!("one number is written `{whole}{rest}` or `{whole}.{rest}`"),
                    _ => format!("a decimal is written `{whole}.{rest}`"),
                };
                return self.note(format!("the comma in `{whole},{rest}` separates two {what}; {cure}"));
            }
        }
        Ok(())
    }
}
