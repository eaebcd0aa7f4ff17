//! A host whose user cannot be waited for, since a worker that waits hears nothing.
//!
//! It plays back what the user has said to this statement so far. At the first question beyond that, it keeps the board
//! and stops the run, which then has changed nothing. The statement runs again when there is one more response.

use crate::files::{Picked, Shelf};
use crate::output::{self, Output};
use gbsh::front_end::{
    AlgebraError, AlgebraResult, Block, Board, Command, Diagnostic, Event, Files, Host, Line, Page, Progress, Reply,
    User,
};
use serde::Deserialize;
use serde_json::{Value as Json, json};
use std::collections::VecDeque;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Response {
    Key(char),
    /// A place among the board's options.
    Take(usize),
    Text(String),
    Skip,
    Leave,
    File(Picked),
}

#[derive(Default)]
pub struct Replay<'a> {
    /// Those that are still to be played back.
    responses: VecDeque<&'a Response>,
    pub shelf: Shelf<'a>,
    pub output: Output,
    pub progress: Progress,
    /// What the user must respond to.
    pub board: Option<Json>,
    /// The one that the statement asked for.
    pub lesson: Option<usize>,
}

impl<'a> Replay<'a> {
    pub fn new(responses: &'a [Response]) -> Self {
        let mut replay = Self::default();
        for response in responses {
            match response {
                Response::File(file) => replay.shelf.picked.push(file),
                _ => replay.responses.push_back(response),
            }
        }
        replay
    }

    fn next_response(&mut self, board: &Board, asks: impl FnOnce() -> Json) -> AlgebraResult<&'a Response> {
        if let Some(response) = self.responses.pop_front() {
            return Ok(response);
        }
        self.output.show_transcript(board.transcript);
        let panel: String = board.panel.iter().map(output::html).collect();
        let option = |line: &Line| output::html(&Block::line(0, line.clone()));
        let options: Json = board.options.iter().map(option).collect();
        self.board = Some(json!({"panel": panel, "options": options, "asks": asks()}));
        Err(AlgebraError::Stopped)
    }

    fn is_going(&self) -> AlgebraResult<()> {
        if self.board.is_some() { Err(AlgebraError::Stopped) } else { Ok(()) }
    }
}

impl Host for Replay<'_> {
    fn emit(&mut self, event: Event) -> AlgebraResult<()> {
        self.is_going().map(|()| self.output.show(event))
    }

    fn files(&self) -> Option<&dyn Files> {
        Some(&self.shelf)
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        Some(self)
    }
}

impl User for Replay<'_> {
    /// Only a file that would be replaced is asked about, and there is none.
    fn confirm(&mut self, _: &str) -> AlgebraResult<bool> {
        Ok(false)
    }

    fn take_lesson(&mut self, number: usize) -> Result<(), Diagnostic> {
        self.lesson = Some(number);
        Ok(())
    }

    fn progress(&self) -> Progress {
        self.progress.clone()
    }

    fn keys(&self) -> Option<&'static Page> {
        Some(&crate::help::KEYS)
    }

    fn command(&mut self, board: &Board, offers: &[(Command, &str)]) -> AlgebraResult<Command> {
        // The options themselves are on the board, so there is no need to ask for them.
        let offers = offers.iter().filter(|(command, _)| *command != Command::Choose);
        let offers = offers.map(|(command, label)| json!({"key": command.key(), "label": label}));
        let command = match *self.next_response(board, || json!({"offers": offers.collect::<Json>()}))? {
            Response::Key(key) => Command::of_key(key),
            Response::Take(place) => Some(Command::Take(place)),
            Response::Text(_) | Response::Skip | Response::Leave | Response::File(_) => None,
        };
        command.ok_or(AlgebraError::Stopped)
    }

    fn reply(&mut self, board: &Board, skip: &str, leave: &str) -> AlgebraResult<Reply> {
        let reply = match self.next_response(board, || json!({"skip": skip, "leave": leave}))? {
            Response::Text(text) => Some(Reply::Text(text.clone())),
            Response::Take(place) => board.options.get(*place).map(|option| Reply::Text(option.plain())),
            Response::Skip => Some(Reply::Skip),
            Response::Leave => Some(Reply::Leave),
            Response::Key(_) | Response::File(_) => None,
        };
        reply.ok_or(AlgebraError::Stopped)
    }

    fn put_board_away(&mut self, transcript: &[Block]) -> AlgebraResult<()> {
        self.is_going().map(|()| self.output.show_transcript(transcript))
    }
}
