//! Marks the answer to the exercise that a lesson ends with.

use super::Capture;
use super::script::{Ending, Input, Manner, Session, Task};
use crate::algebra::Context;
use crate::eval::Scope;
use crate::event::Event;
use crate::notation::{Line, say};
use crate::page::{Block, Style, Tone};
use crate::syntax::Source;
use itertools::Itertools;
use std::sync::Arc;

const ANSWER: &str = "answer";

/// The student's task, and then a verdict if it has bound `answer`. Of the student's names, `check` sees only that one.
pub fn marked(attempt: Task, check: &'static str, lesson: &Session, student: &Session) -> Task {
    let mut scope = Scope::clone(&lesson.scope());
    let student = student.clone();
    Box::new(move |host, cx| {
        let answer_now = || student.scope().bindings().get(ANSWER).cloned();
        let earlier = answer_now();
        let ending = attempt(host, cx);
        let new_answer = answer_now().filter(|answer| earlier.is_none_or(|earlier| !Arc::ptr_eq(&earlier, answer)));
        let (Ending::Finished, Some(answer)) = (&ending, new_answer) else { return ending };
        scope.adopt(ANSWER, &answer);
        scope.tracing = None;
        let (tone, line) = verdict(check, &Session::of(Arc::new(scope)), cx);
        let verdict = Block::Line { depth: 0, tone, line };
        Ending::of(cx.check().and_then(|()| host.emit(Event::Block(&verdict))).map_err(Into::into), cx)
    })
}

fn verdict(check: &str, session: &Session, cx: &Context) -> (Tone, Line) {
    let mut capture = Capture::new(Style::default());
    match session.run(Input::Script(Source::new("check", check)), Manner::default(), &mut capture, cx) {
        Ending::Finished if capture.output().lines().dedup().eq(["true"]) => (Tone::Good, say!("Right.")),
        Ending::Failed(error) => (Tone::Bad, say!("Not yet. It could not be checked: {}.", error.message.as_str())),
        _ => (Tone::Bad, say!("Not yet.")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Interrupt;
    use crate::algebra::context::Settings;

    /// The last line that each attempt shows, where the exercise is to find the square of `f`.
    fn last_lines<const N: usize>(attempts: [&str; N]) -> [String; N] {
        let cx = Context::new(Settings::default(), Interrupt::default(), Arc::new(Default::default));
        let input = |text| Input::Script(Source::new("", text));
        let lesson = Session::default();
        let mut capture = Capture::new(Style::default());
        lesson.run(input("ring Q[x,y] lex; f = x + y; trace on"), Manner::default(), &mut capture, &cx);
        let student = lesson.fork();
        attempts.map(|typed| {
            let attempt = student.task(input(typed), Manner { echoes: false, at_prompt: true });
            let check = "g = f^2; reduce(answer, [f]) == 0; answer == g";
            let mut capture = Capture::new(Style::default());
            marked(attempt, check, &lesson, &student)(&mut capture, &cx);
            capture.output().lines().last().unwrap_or_default().into()
        })
    }

    #[test]
    fn only_a_new_answer_is_marked_and_every_check_must_hold() {
        let lines = last_lines(["answer = f", "answer = f*f", "2 + 2", "answer"]);
        assert_eq!(lines, ["Not yet.", "Right.", "4", "x^2 + 2*x*y + y^2"]);
    }

    #[test]
    fn the_check_sees_the_names_and_the_ring_of_the_lesson() {
        let lines = last_lines(["f = 0; answer = 0", "ring Q[y,x,t] deglex; answer = (x + y)^2", "answer = t"]);
        assert_eq!(lines[..2], ["Not yet.", "Right."]);
        assert!(lines[2].starts_with("Not yet. It could not be checked:") && lines[2].contains("`t`"), "{}", lines[2]);
    }
}
