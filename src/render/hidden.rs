//! What a handout leaves out, so that one script gives both a problem sheet and its solutions.

use crate::event::Event;
use crate::page::Block;
use crate::syntax::ast::BETWEEN_COMMENTS;
use itertools::Itertools;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "shell", derive(clap::ValueEnum))]
pub enum Hidden {
    Answers,
    Commands,
}

impl Hidden {
    /// Hands on what is left of an event.
    pub fn show<E>(hidden: &[Self], event: Event, show: impl FnOnce(Event) -> Result<(), E>) -> Result<(), E> {
        match event {
            _ if hidden.iter().any(|hidden| hidden.covers(event)) => Ok(()),
            Event::Block(Block::Prose(prose)) if hidden.contains(&Self::Answers) => match without_solutions(prose) {
                rest if rest.is_empty() => Ok(()),
                rest => show(Event::Block(&Block::Prose(rest))),
            },
            _ => show(event),
        }
    }

    /// What a result assumes is part of the answer. Errors and what `print` writes always stay.
    fn covers(self, event: Event) -> bool {
        match event {
            Event::Block(Block::Title(_) | Block::Prose(_)) => false,
            Event::Block(Block::Statement(_)) => self == Self::Commands,
            Event::Block(_) | Event::Result { .. } | Event::Step(_) => self == Self::Answers,
            Event::Begin(_) | Event::Print(_) | Event::Page(_) | Event::Note(_) => false,
        }
    }
}

/// A solution runs from a line that begins with that word and a colon or a full stop, to the end of its comment.
fn without_solutions(prose: &str) -> String {
    let begins_solution = |line: &str| {
        let rest = line.trim_start_matches([' ', '#', '*', '_']).strip_prefix("Solution");
        rest.is_some_and(|rest| rest.is_empty() || rest.trim_start_matches(['*', '_']).starts_with([':', '.']))
    };
    let problem = |comment: &str| comment.lines().take_while(|line| !begins_solution(line)).join("\n");
    prose.split(BETWEEN_COMMENTS).map(problem).filter(|rest| !rest.trim().is_empty()).join("\n\n")
}
