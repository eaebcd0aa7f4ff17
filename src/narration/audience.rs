//! What a narrator yields, and who takes it.

use super::{Desk, Question};
use crate::algebra::Result;
use crate::notation::Line;
use crate::page::Block;

/// One step of any algorithm.
pub struct Step<'a> {
    /// For people.
    pub blocks: &'a [Block],
    /// For programs: an object with its `event` and its fields. It is made only if it is wanted.
    pub record: Option<&'a dyn Fn() -> serde_json::Value>,
}

pub trait Audience {
    fn hear(&mut self, step: &Step) -> Result<()>;
    /// There is one for as long as the user takes the steps.
    fn driver(&mut self) -> Option<&mut dyn Driver>;
}

pub trait Driver {
    /// Waits before a step.
    fn pause(&mut self, pause: &Pause, desk: &Desk) -> Result<Move>;
    /// Whether the user wants to give the coming step's result before seeing it.
    fn wants_questions(&self) -> bool;
    /// Returns once the question is answered, or given up.
    fn ask(&mut self, question: &Question, desk: &Desk) -> Result<()>;
}

pub struct Pause<'a> {
    /// What happens next.
    pub coming: Line,
    pub depth: Depth,
    pub choice: Option<Choice<'a>>,
}

/// Where a pause stands to a division.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Outside,
    Before,
    Inside,
}

/// A choice that the algorithm leaves free, and that the user may take from it.
pub struct Choice<'a> {
    /// Each by itself, for a user who can point. They are written only if they are wanted.
    pub options: &'a dyn Fn() -> Vec<Line>,
    /// As many as a screen holds, for a user who types.
    pub listing: Line,
    pub question: Line,
    /// The option that an answer picks, or why it picks none.
    pub pick: &'a dyn Fn(&str) -> std::result::Result<usize, Line>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Next,
    /// Into the coming division, step by step.
    Into,
    /// Over the rest of a division.
    Over,
    Choose(usize),
}
