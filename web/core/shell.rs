//! The user's names, the lesson that is open, and the statements that are still to run.
//!
//! A request runs at most one statement of the user's, so that the page can keep the state after each.

use crate::replay::{Replay, Response};
use crate::{error, link};
use gbsh::Interrupt;
use gbsh::front_end::{Coming, Context, Ending, Input, Manner, Session, Settings, Source, Tutor};
use serde_json::{Value as Json, json};
use std::collections::VecDeque;
use std::sync::Arc;

/// In bytes. `.cargo/config.toml` gives the linker the same.
const MEMORY: u64 = 2 << 30;

#[derive(Default)]
pub struct Shell {
    seed: u64,
    session: Session,
    tutor: Option<Tutor>,
    /// The text that the statements to come are from.
    entered: String,
    at_prompt: bool,
    to_come: VecDeque<Input>,
    /// What the user has said to the first of them.
    responses: Vec<Response>,
}

impl Shell {
    pub fn with_seed(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// Drops what was still to come.
    pub fn enter(&mut self, text: &str, at_prompt: bool) -> Json {
        let source = Source::new("<input>", text);
        self.entered = source.text.clone();
        self.at_prompt = at_prompt;
        self.to_come = Input::one_by_one(source).into();
        self.responses.clear();
        self.went_well(None)
    }

    pub fn respond(&mut self, response: Response) -> Json {
        self.responses.push(response);
        self.advance()
    }

    /// Runs the next statement, as far as it gets without the user.
    pub fn advance(&mut self) -> Json {
        let Some(input) = self.to_come.front().cloned() else { return self.went_well(None) };
        let task = match &self.tutor {
            Some(tutor) => tutor.attempt(input),
            None => self.session.task(input, Manner { echoes: !self.at_prompt, at_prompt: self.at_prompt }),
        };
        let mut host = Replay::new(&self.responses);
        let ending = task(&mut host, &self.context());
        let Replay { output, board, lesson, .. } = host;
        output.finish();
        if let Some(board) = board {
            return json!({"is": "waiting", "board": board});
        }
        self.responses.clear();
        self.to_come.pop_front();
        self.conclude(ending, lesson)
    }

    /// The number is that of a lesson.
    pub fn open_lesson(&mut self, number: usize) -> Json {
        self.to_come.clear();
        match Tutor::new(number) {
            Ok(tutor) => self.tutor = Some(tutor),
            Err(error) => return self.conclude(Ending::Failed(error), None),
        }
        self.continue_lesson()
    }

    /// Runs its next part.
    pub fn continue_lesson(&mut self) -> Json {
        self.to_come.clear();
        let cx = self.context();
        while let Some(tutor) = self.tutor.as_mut().filter(|tutor| tutor.coming() != Coming::Nothing) {
            let mut host = Replay::default();
            let ending = tutor.go_on()(&mut host, &cx);
            host.output.finish();
            tutor.renew();
            if tutor.coming() == Coming::Part || !matches!(ending, Ending::Finished) {
                return self.conclude(ending, None);
            }
        }
        self.went_well(None)
    }

    pub fn leave_lesson(&mut self) -> Json {
        self.tutor = None;
        Json::Null
    }

    pub fn status(&self) -> Json {
        let scope = self.tutor.as_ref().map_or_else(|| self.session.scope(), Tutor::scope);
        json!({
            "ring": scope.ring().map(|ring| ring.to_string()),
            "isTracing": scope.tracing.is_some(),
            "names": scope.known_names().collect::<Json>(),
            "solution": self.tutor.as_ref().and_then(Tutor::solution),
        })
    }

    /// The seed is the same each time, so that a replay takes the same steps.
    fn context(&self) -> Context {
        let settings = Settings { seed: self.seed, threads: 1, memory: MEMORY };
        Context::new(settings, Interrupt::default(), Arc::new(link::now))
    }

    fn conclude(&mut self, ending: Ending, lesson: Option<usize>) -> Json {
        if !matches!(ending, Ending::Finished) {
            self.to_come.clear();
        }
        match ending {
            Ending::Failed(error) => json!({"is": "failed", "error": error::describe(&error, &self.entered)}),
            Ending::Finished | Ending::Quit | Ending::Stopped(_) => self.went_well(lesson),
        }
    }

    fn went_well(&self, lesson: Option<usize>) -> Json {
        json!({"is": "done", "hasMore": !self.to_come.is_empty(), "lesson": lesson})
    }
}
