//! What the flags and the terminal decide.

use crate::algebra::context::Settings;
use crate::page::Style;
use crate::render::{Format, Hidden};
use crate::session::Manner;
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[derive(Clone)]
pub struct Options {
    pub format: Format,
    pub hidden: Vec<Hidden>,
    pub style: Style,
    pub notes: Notes,
    pub manner: Manner,
    /// Whether a user is there to press keys.
    pub has_keyboard: bool,
    pub settings: Settings,
    /// For each statement.
    pub timeout: Option<Duration>,
}

/// Where notes go.
#[derive(Clone)]
pub enum Notes {
    /// Progress goes there too.
    StandardError(Style),
    Kept(Arc<Mutex<Vec<String>>>),
}

impl Options {
    pub fn error_style(&self) -> Option<Style> {
        match self.notes {
            Notes::StandardError(style) => Some(style),
            Notes::Kept(_) => None,
        }
    }
}
