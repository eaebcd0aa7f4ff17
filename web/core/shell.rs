//! The user's names, the latest lesson and sheet, and the statements that are still to run.
//!
//! A request runs at most one statement of the user's, so that the page can keep the state after each.

use crate::replay::{Replay, Response};
use crate::{error, link, output};
use gbsh::Interrupt;
use gbsh::front_end::{
    Amount, Answers, Coming, Context, Ending, Input, Manner, Mark, Progress, Session, Settings, Sheet, Source, Tutor,
    seed_of_student,
};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use std::collections::VecDeque;
use std::sync::Arc;

/// In bytes. These two must fit what `wasm.toml` tells the linker.
const MEMORY: u64 = 2 << 30;
const STACK_FOR_CALLS: usize = 6 << 20;

/// Where statements were typed.
#[derive(Clone, Copy, Default, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "camelCase")]
pub enum Origin {
    #[default]
    Script,
    Prompt,
    Lesson,
    /// Of a sheet, from 0.
    Question(usize),
}

/// What the page knows, and a statement may need.
#[derive(Default, Deserialize)]
pub struct Setting {
    /// How many characters fit on a line of help.
    pub columns: Option<usize>,
    #[serde(default)]
    pub progress: Json,
}

#[derive(Default)]
pub struct Shell {
    seed: u64,
    session: Session,
    tutor: Option<Tutor>,
    sheet: Option<Sheet>,
    student: String,
    setting: Setting,
    /// The text that the statements to come are from.
    entered: String,
    origin: Origin,
    to_come: VecDeque<Input>,
    /// What the user has said to the first of them.
    responses: Vec<Response>,
}

impl Shell {
    pub fn with_seed(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }

    /// Drops what was still to come.
    pub fn enter(&mut self, text: &str, origin: Origin, setting: Setting) -> Json {
        self.setting = setting;
        let source = Source::new("<input>", text);
        self.entered = source.text.clone();
        self.origin = origin;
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
        let at_prompt = self.origin != Origin::Script;
        let task = match self.origin {
            Origin::Lesson => self.tutor.as_ref().map(|tutor| tutor.attempt(input.clone())),
            Origin::Question(question) => self.sheet.as_ref().and_then(|sheet| sheet.attempt(question, input.clone())),
            Origin::Script | Origin::Prompt => None,
        };
        let task = task.unwrap_or_else(|| self.session.task(input, Manner { echoes: !at_prompt, at_prompt }));
        let mut host = Replay::new(&self.responses);
        host.progress = Progress::from_json(&self.setting.progress);
        host.output.columns = self.setting.columns;
        let ending = task(&mut host, &self.context(self.origin));
        let Replay { output, board, lesson, shelf, .. } = host;
        output.finish();
        if let Some(board) = board {
            return json!({"is": "waiting", "board": board});
        } else if let Some(name) = shelf.wanted.take() {
            return json!({"is": "reading", "name": name});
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
        let cx = self.context(Origin::Lesson);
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

    /// Shows all of it, with a piece for each question.
    pub fn open_sheet(&mut self, text: &str, student: String) -> Json {
        self.to_come.clear();
        self.student = student;
        let cx = self.context(Origin::Question(0));
        let outcome = Sheet::new(&Source::new("<sheet>", text)).and_then(|mut sheet| {
            loop {
                let mut host = Replay::default();
                let is_asked = sheet.go_on(&mut host, &cx)?;
                host.output.finish();
                if !is_asked {
                    return Ok(sheet);
                }
                link::send(&json!({"piece": {"kind": "question", "place": sheet.question_count() - 1}}));
            }
        });
        self.sheet = None;
        let ending = Ending::of(outcome.map(|sheet| self.sheet = Some(sheet)), &cx);
        self.conclude(ending, None)
    }

    pub fn mark(&self, question: usize, text: &str) -> Json {
        let cx = self.context(Origin::Question(question));
        match self.sheet.as_ref().map(|sheet| sheet.mark(question, text, &cx)) {
            Some(Ok(mark)) => json!({"isRight": matches!(mark, Mark::Right), "html": output::html(&mark.block())}),
            Some(Err(error)) => json!({"error": error::describe(&error, "")}),
            None => json!({"error": {"message": "the sheet is not open", "help": "reload the page"}}),
        }
    }

    /// The text of the file.
    pub fn hand_in(&self, answers: Vec<String>) -> Json {
        let problems = self.sheet.as_ref().map(Sheet::fingerprint);
        Answers { student: self.student.clone(), problems, answers }.table().into()
    }

    pub fn status(&self, origin: Origin) -> Json {
        let tutor = self.tutor.as_ref().filter(|_| origin == Origin::Lesson);
        let scope = match origin {
            Origin::Question(question) => self.sheet.as_ref().and_then(|sheet| sheet.scope(question)),
            _ => tutor.map(Tutor::scope),
        };
        let scope = scope.unwrap_or_else(|| self.session.scope());
        let mut progress = Progress::default();
        tutor.into_iter().for_each(|tutor| tutor.record(&mut progress));
        json!({
            "ring": scope.ring().map(gbsh::front_end::ring_text),
            "isTracing": scope.tracing.is_some(),
            "names": scope.known_names().collect::<Json>(),
            "solution": tutor.and_then(Tutor::solution),
            "progress": tutor.map(|_| progress.json()),
        })
    }

    /// The seed is the same each time, so that a replay takes the same steps.
    pub fn context(&self, origin: Origin) -> Context {
        let settings = Settings {
            seed: if matches!(origin, Origin::Question(_)) { seed_of_student(&self.student) } else { self.seed },
            threads: Amount::Given(1),
            memory: Amount::Given(MEMORY),
            stack_for_calls: STACK_FOR_CALLS,
        };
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
