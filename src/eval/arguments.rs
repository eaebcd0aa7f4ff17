//! Reads the arguments of a call as the function's row in the table says.

use super::builtin::{Builtin, Options, Reading};
use super::call::{Call, Given};
use super::commas::{Place, check_commas};
use super::evaluator::Setting;
use super::slips::calls;
use super::spelling::call_text;
use super::{Evaluator, suggest};
use crate::syntax::ast::{Argument, Expr, ExprKind};
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::nothing::Nothing;
use crate::value::text::Text;
use itertools::Itertools;

impl Evaluator<'_> {
    pub(super) fn call(&mut self, builtin: &'static Builtin, arguments: &[Argument]) -> Result<Value> {
        let keyed =
            arguments.iter().filter_map(|argument| Some((argument.key.as_ref()?, &argument.value))).collect_vec();
        let exprs =
            arguments.iter().filter(|argument| argument.key.is_none()).map(|argument| &argument.value).collect_vec();
        let readings = option_readings(builtin, &keyed)?;
        refuse_early_clause(builtin, &exprs)?;
        for (k, expr) in exprs.iter().enumerate() {
            // The `x = -2..2` after a plot's equation is meant as an option.
            let sets_range =
                matches!(&expr.kind, ExprKind::Equation(_, right) if matches!(right.kind, ExprKind::Range(..)));
            if !builtin.reading(k).takes_equation()
                || (k > 0 && matches!(builtin.options, Options::Variables(_)) && sets_range)
            {
                refuse_equation(builtin, expr).map_err(|error| self.with_cure(error, builtin, arguments))?;
            }
        }
        check_commas(
            &arguments.iter().map(|argument| &argument.value).collect_vec(),
            if builtin.reading(0).takes_equation() { Place::System } else { Place::List },
        )?;
        if let Some(Reading::System) = builtin.readings.last() {
            // An objective is no clause either.
            let first = (builtin.readings.len() - 1).max(usize::from(builtin.usage.contains("(f, I")));
            self.check_shared_bounds(exprs.get(first..).unwrap_or_default(), builtin.name() == "system")?;
        }
        if !builtin.arity.contains(&exprs.len()) {
            return Err(self.with_cure(wrong_count(builtin, exprs.len()), builtin, arguments));
        }
        let taker = || format!("`{}`", builtin.name());
        let values =
            exprs.iter().enumerate().map(|(k, expr)| self.read(expr, builtin.reading(k), taker)).try_collect()?;
        let mut options = Vec::new();
        for ((key, expr), reading) in keyed.into_iter().zip(readings) {
            options.push(Given { key, expr, value: self.read(expr, reading, || format!("`{}:`", key.span.quote()))? });
        }
        let mut call = Call { cx: self.cx, evaluator: self, usage: builtin.usage, values, exprs, options };
        let result =
            super::other_rings::run(builtin, &mut call).map_err(|error| self.with_cure(error, builtin, arguments))?;
        self.in_current_ring(result)
    }

    /// For what a function has made, and for a part that is taken out of that.
    pub(super) fn in_current_ring(&self, value: Value) -> Result<Value> {
        match self.scope.ring().and_then(|ring| value.ring_other_than(ring)) {
            Some(other) => Err(Diagnostic::new(format!("internal error: this result was left in the ring {other}"))
                .help("nothing was changed; please report this statement")),
            None => Ok(value),
        }
    }

    /// Offers the user's own call in the shape that the function takes, if it has another.
    fn with_cure(&self, error: Diagnostic, builtin: &Builtin, arguments: &[Argument]) -> Diagnostic {
        let typed = call_text(builtin.name(), arguments);
        match calls::respell(&typed, self.scope) {
            Some(cure) if !error.is_stop && !cure.is_same_as(&typed) => error.help(cure.help()),
            _ => error,
        }
    }

    /// `taker` names the function or the option in an error.
    fn read(&mut self, expr: &Expr, reading: Reading, taker: impl FnOnce() -> String) -> Result<Value> {
        match reading {
            Reading::Value => self.nested(|this| this.eval(expr)),
            Reading::Equation => self.element(expr),
            Reading::System => {
                self.in_setting(Setting::System, |this| this.in_equation(false, |this| this.part_of_system(expr)))
            }
            Reading::Word(words) => Ok(Text(suggest::word(expr, &taker(), words)?.into()).into()),
            Reading::Lazy(_) => Ok(Nothing.into()),
        }
    }
}

fn option_readings(builtin: &Builtin, keyed: &[(&Expr, &Expr)]) -> Result<Vec<Reading>> {
    let known = match builtin.options {
        Options::Variables(reading) => return Ok(vec![reading; keyed.len()]),
        Options::Named(known) => known,
    };
    let reading = |(place, (key, _)): (usize, &(&Expr, &Expr))| {
        let name = key.span.quote();
        let Some((_, reading)) = known.iter().find(|(option, _)| *option == name) else {
            let names = known.iter().map(|(option, _)| *option).collect_vec();
            let help = if names.is_empty() {
                format!("the form is `{}`", builtin.usage)
            } else {
                suggest::among(&name, &names)
            };
            return Err(Diagnostic::new(format!("`{}` has no option `{name}`", builtin.name()))
                .help(help)
                .at(&key.span));
        };
        if keyed[..place].iter().any(|(earlier, _)| earlier.as_name() == key.as_name()) {
            return Err(Diagnostic::new(format!("the option `{name}` is given twice"))
                .help("remove one")
                .at(&key.span));
        }
        Ok(*reading)
    };
    keyed.iter().enumerate().map(reading).collect()
}

/// `solve` names its unknowns last, so they are easily put there for a quantifier too.
fn refuse_early_clause(builtin: &Builtin, exprs: &[&Expr]) -> Result<()> {
    let [before @ .., Reading::System] = builtin.readings else { return Ok(()) };
    let is_clause = |expr: &&&Expr| {
        matches!(expr.kind, ExprKind::Equation(..) | ExprKind::Compare(..) | ExprKind::And(_) | ExprKind::Or(_))
    };
    match exprs.iter().take(before.len()).find(is_clause) {
        Some(clause) if matches!(before, [Reading::Value, ..]) => {
            Err(Diagnostic::new(format!("`{}` takes its variables before its conditions", builtin.name()))
                .help(format!("the form is `{}`", builtin.usage))
                .at(&clause.span))
        }
        _ => Ok(()),
    }
}

fn refuse_equation(builtin: &Builtin, argument: &Expr) -> Result<()> {
    let ExprKind::Equation(left, right) = &argument.kind else { return Ok(()) };
    let [left, right] = [left, right].map(|side| side.span.quote());
    let is_option = match builtin.options {
        Options::Variables(_) => true,
        Options::Named(known) => known.iter().any(|(option, _)| *option == left),
    };
    let error = if is_option {
        Diagnostic::new("an option is given with a colon").help(format!("write `{left}: {right}`"))
    } else {
        Diagnostic::new("an equation can stand only in a list or an ideal").help(format!("write `[{left} = {right}]`"))
    };
    Err(error.at(&argument.span))
}

fn wrong_count(builtin: &Builtin, given: usize) -> Diagnostic {
    let wanted = match (*builtin.arity.start(), *builtin.arity.end()) {
        (1, 1) => "1 argument".into(),
        (least, most) if least == most => format!("{least} arguments"),
        (least, usize::MAX) => format!("at least {least}"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    let takes_many = ["(I", "(F", "(G", ", G", ", F", "(LIST"].iter().any(|list| builtin.usage.contains(list));
    let gather =
        if takes_many && given > *builtin.arity.end() { "; several polynomials go in a list, `[f, g]`" } else { "" };
    Diagnostic::new(format!("`{}` takes {wanted}, but is given {given}", builtin.name()))
        .help(format!("the form is `{}`{gather}", builtin.usage))
}
