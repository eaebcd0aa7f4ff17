//! What the exercises of lessons and the questions of a sheet share: an answer is read, and compared with a right one.

use super::script::{Ending, Input, Manner, Session};
use super::{Files, Host, User};
use crate::algebra::{self, Context};
use crate::eval::{Scope, builtins};
use crate::event::Event;
use crate::narration::diagnosis::Fault;
use crate::notation::{Line, say};
use crate::page::{Block, Tone};
use crate::syntax::tokens::{Kind, Token, words};
use crate::syntax::{Diagnostic, Result, Source};
use crate::value::{Operands, Value};
use itertools::Itertools;
use std::sync::Arc;

pub const ANSWER: &str = "answer";

pub enum Mark {
    Right,
    /// With a diagnosis.
    Wrong(Line),
}

impl Mark {
    pub fn block(self) -> Block {
        match self {
            Self::Right => Block::Line { depth: 0, tone: Tone::Good, line: say!("Right.") },
            Self::Wrong(why) => Block::Line { depth: 0, tone: Tone::Bad, line: say!("Not yet. ").then(why) },
        }
    }
}

/// Keeps the last value that is shown.
struct LastValue(Option<Value>);

impl Host for LastValue {
    fn emit(&mut self, event: Event) -> algebra::Result<()> {
        if let Event::Result { value, .. } = event {
            self.0 = value.cloned();
        }
        Ok(())
    }

    fn files(&self) -> Option<&dyn Files> {
        None
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        None
    }
}

/// The value of the last of some statements, which change nothing.
pub fn value_of(text: &str, scope: &Scope, cx: &Context) -> Result<Value> {
    let mut scope = scope.clone();
    scope.tracing = None;
    let mut host = LastValue(None);
    let manner = Manner { echoes: false, at_prompt: true };
    match Session::of(Arc::new(scope)).run(Input::Script(Source::new(ANSWER, text)), manner, &mut host, cx) {
        Ending::Failed(error) => Err(error),
        Ending::Stopped(_) => Err(algebra::Error::Stopped.into()),
        Ending::Finished | Ending::Quit => host.0.ok_or_else(|| Diagnostic::new("it has no value")),
    }
}

pub fn holds(condition: &str, scope: &Scope, cx: &Context) -> Result<bool> {
    Ok(value_of(condition, scope, cx)?.plain() == "true")
}

/// Whether it shows its value, and does not leave the work to a function or a name.
pub fn is_written_out(text: &str, scope: &Scope) -> bool {
    let tokens = words(text).collect_vec();
    tokens.iter().enumerate().all(|(place, token)| {
        let is_call =
            builtins::find(token.text).is_some() && tokens.get(place + 1).is_some_and(|next| next.text == "(");
        match token.kind {
            Kind::Name if is_call => ["sqrt", "ideal", "matrix", "vector"].contains(&token.text),
            Kind::Name => !scope.bindings().contains_key(token.text),
            Kind::Keyword => ["true", "false"].contains(&token.text),
            _ => ![";", ":", ".."].contains(&token.text),
        }
    })
}

/// A book writes a point as `(2, 1)` and a basis as `{f, g}`. In an answer, both are lists.
pub fn with_lists(text: &str) -> String {
    let mut respelled = String::from(text);
    // For each open bracket: where it is, whether it stands by itself, and whether it is known to hold a list.
    let mut open: Vec<(usize, bool, bool)> = Vec::new();
    let mut previous: Option<Token> = None;
    for token in words(text) {
        match (token.kind, token.text) {
            (Kind::Open, _) | (_, "{") => {
                let is_alone = previous.is_none_or(|before| ["=", ",", "[", "(", "{"].contains(&before.text));
                open.push((token.start, is_alone && ["(", "{"].contains(&token.text), token.text == "{"));
            }
            (Kind::Close, _) | (_, "}") => {
                if let (Some((start, true, true)), ")" | "}") = (open.pop(), token.text) {
                    respelled.replace_range(start..start + 1, "[");
                    respelled.replace_range(token.range(), "]");
                }
            }
            (_, ",") if let Some((.., is_list)) = open.last_mut() => *is_list = true,
            _ => {}
        }
        previous = Some(token);
    }
    respelled
}

/// Numbers and polynomials are of one kind, since either can be the other.
pub fn wrong_kind(given: &Value, right: &Value) -> Option<Line> {
    let kind = |value: &Value| match value {
        _ if value.as_list().is_some() => "a list".into(),
        _ if value.operand().is_some() && value.as_span().is_none() => String::new(),
        _ => value.noun(),
    };
    let noun = |value: &Value| if value.as_rational().is_some() { "a number".into() } else { value.noun() };
    (kind(given) != kind(right)).then(|| say!("The answer is {}, and that is {}.", noun(right), noun(given)))
}

/// For values that are not equal.
pub fn difference(given: &Value, right: &Value, cx: &Context) -> Result<Line> {
    if let Some(line) = wrong_kind(given, right) {
        return Ok(line);
    } else if let Some((given, right)) = given.as_list().zip(right.as_list()) {
        return difference_of_lists(given, right, cx);
    } else if let Some((given, right)) = given.as_rational().zip(right.as_rational()) {
        let [given, right] = [given, right].map(|number| number.big_rational());
        return Ok(match given {
            _ if given == -&right => say!("Only the sign is wrong."),
            _ if given < right => say!("That is too small."),
            _ => say!("That is too large."),
        });
    }
    let line = match given.operands(right, cx)? {
        Some(Operands::Polys(f, g)) => Fault::of(&f, &g).map(|fault| fault.line(&f)),
        Some(Operands::Ideals(given, right)) => {
            let mut line = say!("That ideal is too small.");
            for f in given.generators().iter().rev() {
                if !right.contains(f, cx)? {
                    line = say!("${}$ is not in the ideal that is asked for.", f);
                }
            }
            Some(line)
        }
        _ => None,
    };
    Ok(line.unwrap_or_else(|| say!("The answer is another of that kind.")))
}

fn difference_of_lists(given: &[Value], right: &[Value], cx: &Context) -> Result<Line> {
    if given.len() != right.len() {
        return Ok(say!("The list has too {} entries.", if given.len() < right.len() { "few" } else { "many" }));
    } else if difference_of_sets(given, right, cx).is_none() {
        return Ok(say!("The entries are right, but not their order."));
    }
    let place = (0..given.len()).find(|&k| !is_equal(&given[k], &right[k], cx)).unwrap_or(0);
    Ok(say!("Look at entry {}. ", place + 1).then(difference(&given[place], &right[place], cx)?))
}

/// There is none if they have the same members.
pub fn difference_of_sets(given: &[Value], right: &[Value], cx: &Context) -> Option<Line> {
    let lacks = |list: &[Value], member: &Value| !list.iter().any(|other| is_equal(member, other, cx));
    if let Some(stranger) = given.iter().find(|member| lacks(right, member)) {
        return Some(say!("${}$ does not belong to the answer.", stranger.formula()));
    }
    match right.iter().filter(|member| lacks(given, member)).count() {
        0 => None,
        1 => Some(say!("Those are right, but one is missing.")),
        missing => Some(say!("Those are right, but {} are missing.", missing)),
    }
}

/// What cannot be compared is not equal.
pub fn is_equal(a: &Value, b: &Value, cx: &Context) -> bool {
    a.is_equal_to(b, cx).unwrap_or(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tuples_and_sets_become_lists_and_other_brackets_stay() {
        assert_eq!(with_lists("answer = {(2,1), (gcd(2,4), (1 + x))}"), "answer = [[2,1], [gcd(2,4), (1 + x)]]");
        assert_eq!(with_lists("f(1,2)*(3,4) + (1,2]"), "f(1,2)*(3,4) + (1,2]");
    }
}
