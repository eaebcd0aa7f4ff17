//! What a handout leaves out, so that one script gives both a problem sheet and its solutions.

use crate::event::Event;
use crate::page::Block;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "shell", derive(clap::ValueEnum))]
pub enum Hidden {
    Answers,
    Commands,
}

impl Hidden {
    /// What a result assumes is part of the answer. Comments, errors and what `print` writes always stay.
    pub(super) fn covers(self, event: Event) -> bool {
        match event {
            Event::Block(Block::Title(_) | Block::Prose(_)) => false,
            Event::Block(Block::Statement(_)) => self == Self::Commands,
            Event::Block(_) | Event::Result { .. } | Event::Step(_) => self == Self::Answers,
            Event::Begin(_) | Event::Print(_) | Event::Page(_) | Event::Note(_) => false,
        }
    }
}
