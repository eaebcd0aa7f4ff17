//! Marks the answer to the exercise that a lesson ends with.

use super::course::Lesson;
use super::marking::{self, ANSWER, Mark, holds, value_of};
use super::script::{Ending, Input, Manner, Session, Task};
use crate::algebra::Context;
use crate::eval::Scope;
use crate::event::Event;
use crate::notation::{Line, say};
use crate::syntax::ast::StatementKind;
use crate::syntax::{self, Result, Source};
use crate::value::Value;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

#[derive(Clone)]
pub struct Exercise {
    pub lesson: &'static Lesson,
    /// The lesson's names. Of the student's, the check sees only the answer.
    pub scope: Arc<Scope>,
    pub is_solved: Arc<AtomicBool>,
}

impl Exercise {
    /// Runs what the student typed, and marks a new `answer`. A bare value is one too if it is written out, or right.
    pub fn attempt(self, typed: Input, student: &Session) -> Task {
        let (typed, is_bare, is_written_out) = read(typed, &student.scope());
        let attempt = student.task(typed, Manner { echoes: false, at_prompt: true });
        let student = student.clone();
        Box::new(move |host, cx| {
            let answer_now = || student.scope().bindings().get(if is_bare { "ans" } else { ANSWER }).cloned();
            let earlier = answer_now();
            let ending = attempt(host, cx);
            let answer = answer_now().filter(|answer| earlier.is_none_or(|earlier| !Arc::ptr_eq(&earlier, answer)));
            let (Ending::Finished, Some(answer)) = (&ending, answer) else { return ending };
            let mut scope = Scope::clone(&self.scope);
            scope.adopt(ANSWER, &answer);
            let mark = self
                .mark(&scope, cx)
                .unwrap_or_else(|error| Mark::Wrong(say!("It could not be checked: {}.", error.message.as_str())));
            let is_right = matches!(mark, Mark::Right);
            self.is_solved.fetch_or(is_right, Ordering::Relaxed);
            if is_bare && !is_written_out && !is_right {
                return ending;
            }
            Ending::of(cx.check().and_then(|()| host.emit(Event::Block(&mark.block()))).map_err(Into::into), cx)
        })
    }

    fn mark(&self, scope: &Scope, cx: &Context) -> Result<Mark> {
        let given = value_of(ANSWER, scope, cx)?;
        let right = value_of(self.lesson.solution, &self.scope, cx)?;
        if let Some(line) = marking::wrong_kind(&given, &right) {
            return Ok(Mark::Wrong(line));
        } else if holds(self.lesson.check, scope, cx).unwrap_or(false) {
            return Ok(Mark::Right);
        }
        for [fault, words, values] in self.lesson.faults {
            if holds(fault, scope, cx)? {
                let values = value_of(&format!("[{values}]"), scope, cx)?;
                let formulas = values.as_list().unwrap_or_default().iter().map(Value::formula);
                return Ok(Mark::Wrong(Line::fill(words, formulas.collect())));
            }
        }
        marking::difference(&given, &right, cx).map(Mark::Wrong)
    }
}

/// What is to run; whether it is one expression that binds no name; and whether that is written out.
fn read(typed: Input, scope: &Scope) -> (Input, bool, bool) {
    let (input, text) = match typed {
        Input::Script(source) => {
            let respelled = Source::new(&source.name, &marking::with_lists(&source.text));
            let source = if syntax::parse(&respelled).is_ok() { respelled } else { source };
            (Input::Script(source.clone()), source.text.clone())
        }
        Input::Statement { ref statement, .. } => (typed.clone(), statement.span.text().into()),
        Input::BasisOfItsIdeal => (typed, String::new()),
    };
    let statements = syntax::parse(&Source::new(ANSWER, &text)).unwrap_or_default();
    let is_bare =
        matches!(&statements[..], [only] if matches!(only.kind, StatementKind::Evaluate { target: None, .. }));
    (input, is_bare, marking::is_written_out(&text, scope))
}

#[cfg(test)]
mod tests {
    use super::super::course::LESSONS;
    use super::super::{Capture, Coming, Tutor};
    use super::*;
    use crate::page::Style;

    /// The last line that each attempt at a lesson's exercise shows.
    fn last_lines<const N: usize>(number: usize, attempts: [&str; N]) -> [String; N] {
        let cx = crate::testing::context();
        let mut tutor = Tutor::new(number).unwrap();
        while tutor.coming() != Coming::Nothing {
            tutor.go_on()(&mut Capture::new(Style::default()), &cx);
        }
        tutor.renew();
        attempts.map(|typed| {
            let mut capture = Capture::new(Style::default());
            tutor.attempt(Input::Script(Source::new("", typed)))(&mut capture, &cx);
            capture.output().lines().last().unwrap_or_default().into()
        })
    }

    #[test]
    fn a_value_is_marked_with_or_without_its_name_but_other_work_is_not() {
        let lines = last_lines(3, ["answer = 2x + 1", "1 + 2x", "0", "x + y + 1", "lt(f)", "answer = x*y", "[2x + 1]"]);
        assert_eq!(lines[..2], ["Right.", "Right."]);
        assert_eq!(lines[2], "Not yet. Not everything cancels: the term in x stays.");
        assert!(lines[3].contains("the list [g, h]"), "{}", lines[3]);
        assert_eq!(lines[4], "x^2*y^2");
        assert!(lines[5].contains("can still be divided"), "{}", lines[5]);
        assert_eq!(lines[6], "Not yet. The answer is a polynomial, and that is a list.");
    }

    #[test]
    fn a_point_may_have_round_brackets_and_an_ideal_is_no_list() {
        assert_eq!(last_lines(12, ["(2,1)", "answer = (2, 1)"]), ["Right.", "Right."]);
        assert_eq!(last_lines(5, ["answer = ideal(H)"]), ["Not yet. The answer is a list, and that is an ideal."]);
    }

    #[test]
    fn the_check_sees_the_names_and_the_ring_of_the_lesson() {
        let lines = last_lines(1, ["p = 0; answer = 0", "ring Q[z,y,x,t] lex; answer = -2xy^2z", "answer = t"]);
        assert!(lines[0].starts_with("Not yet.") && lines[1] == "Right.", "{lines:?}");
        assert!(lines[2].starts_with("Not yet. It could not be checked:") && lines[2].contains("`t`"), "{}", lines[2]);
    }

    #[test]
    fn each_exercise_takes_its_solution_and_says_what_is_wrong_with_a_guess() {
        for (number, lesson) in (1..).zip(LESSONS) {
            assert!(lesson.text.rsplit("\n\n").next().unwrap().contains("# Exercise: "), "{number}");
            let [solved, guesses @ ..] = last_lines(number, [lesson.solution, "-77", "[1]", "[1, 2]", "[0, 0, 0]"]);
            assert_eq!(solved, "Right.", "{number}");
            for line in guesses {
                let diagnosis = line.strip_prefix("Not yet. ").unwrap_or_default();
                assert!(diagnosis.len() > 10 && !diagnosis.contains("not be checked"), "{number}: {line}");
            }
        }
    }
}
