//! What the core needs from the program around it.

use super::Progress;
use crate::algebra;
use crate::eval::Page;
use crate::event::Event;
use crate::narration::Sight;
use crate::notation::Line;
use crate::page::Block;
use crate::syntax::{Diagnostic, Result};
use std::path::{Path, PathBuf};

pub trait Host {
    /// An error stops the run. The host keeps the reason.
    fn emit(&mut self, event: Event) -> algebra::Result<()>;
    /// Without them, `load`, `save` and `read` are errors.
    fn files(&self) -> Option<&dyn Files>;
    /// Without one, nothing is asked: `step` is `trace`, and a lesson runs through.
    fn user(&mut self) -> Option<&mut dyn User>;
}

pub(super) fn files_of(host: &dyn Host) -> Result<&dyn Files> {
    host.files().ok_or_else(|| Diagnostic::new("there are no files here").help("paste the text in place of loading it"))
}

pub trait Files {
    /// The file that a name means in a script that was itself read from `script`.
    fn locate(&self, name: &str, script: Option<&Path>) -> PathBuf;
    /// The same for any two paths of one file.
    fn identity(&self, path: &Path) -> Option<PathBuf>;
    /// At most so many bytes.
    fn read(&self, path: &Path, most: usize) -> Result<Vec<u8>>;
    fn is_file(&self, path: &Path) -> bool;
    /// If it fails, the old file stays whole.
    fn write(&self, path: &Path, text: &str) -> Result<()>;
}

/// Each question fails with [`algebra::Error::Stopped`] if the user interrupts it.
pub trait User {
    fn confirm(&mut self, question: &str) -> algebra::Result<bool>;
    /// The user has asked for a lesson. The front end takes it with a `Tutor`, now or once this run is over.
    fn take_lesson(&mut self, number: usize) -> Result<()>;
    fn progress(&self) -> Progress;
    /// What `help keys` says, if the keys are not those of a terminal.
    fn keys(&self) -> Option<&'static Page>;
    /// At a pause of the stepper. Each command on offer has a word that says what it does.
    fn command(&mut self, board: &Board, offers: &[(Command, &str)]) -> algebra::Result<Command>;
    /// For the question that the board ends with. `skip` and `leave` say what those replies do.
    fn reply(&mut self, board: &Board, skip: &str, leave: &str) -> algebra::Result<Reply>;
    /// The stepper is done with the board. Its transcript is to stay in view, and events follow again.
    fn put_board_away(&mut self, transcript: &[Block]) -> algebra::Result<()>;
}

/// What the stepper shows.
pub struct Board<'a> {
    /// The steps so far.
    pub transcript: &'a [Block],
    /// What is said about the next one. Its end matters most.
    pub panel: &'a [Block],
    /// For a user who can point. At a pause, what [`Command::Take`] chooses among; at a question that has few possible
    /// replies, those.
    pub options: &'a [Line],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Next,
    Back,
    Into,
    Over,
    Choose,
    /// The option of the board at this place.
    Take(usize),
    Show(Sight),
    Quiz,
    Run,
    Quit,
}

impl Command {
    /// The same in every front end, since the lessons name them.
    const KEYS: [(Self, char); 11] = [
        (Self::Next, 'n'),
        (Self::Back, 'b'),
        (Self::Into, 'i'),
        (Self::Over, 'o'),
        (Self::Choose, 'c'),
        (Self::Show(Sight::Polynomials), 'g'),
        (Self::Show(Sight::Queue), 'u'),
        (Self::Show(Sight::Staircase), 's'),
        (Self::Quiz, 'z'),
        (Self::Run, 'r'),
        (Self::Quit, 'q'),
    ];

    pub fn of_key(key: char) -> Option<Self> {
        Self::KEYS.iter().find(|(_, known)| *known == key).map(|(command, _)| *command)
    }

    pub fn key(self) -> Option<char> {
        Self::KEYS.iter().find(|(known, _)| *known == self).map(|(_, key)| *key)
    }
}

pub enum Reply {
    Text(String),
    /// An empty answer.
    Skip,
    Leave,
}
