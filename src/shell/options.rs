//! What the flags and the terminal decide.

use super::screen;
use crate::algebra::context::Settings;
use crate::page::Style;
use crate::render::{Format, Hidden};
use crate::session::Manner;
use console::Term;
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
    /// So that they are paged with it. Progress goes to standard error, in this style.
    InOutput(Style),
    Kept(Arc<Mutex<Vec<String>>>),
}

impl Options {
    /// For a program that holds gbsh inside it.
    pub fn without_terminal(settings: Settings, notes: Notes) -> Self {
        Self {
            format: Format::Text,
            hidden: Vec::new(),
            style: Style::default(),
            notes,
            manner: Manner::default(),
            has_keyboard: false,
            settings,
            timeout: None,
        }
    }

    /// With the sizes that the standard streams have now.
    pub fn fitted_to_screen(&self) -> Self {
        let mut fitted = self.clone();
        fitted.style.columns = screen::columns(&Term::stdout());
        fitted.style.rows = screen::rows(&Term::stdout());
        if let Notes::StandardError(style) | Notes::InOutput(style) = &mut fitted.notes {
            style.columns = screen::columns(&Term::stderr());
        }
        fitted
    }

    pub fn error_style(&self) -> Option<Style> {
        match self.notes {
            Notes::StandardError(style) | Notes::InOutput(style) => Some(style),
            Notes::Kept(_) => None,
        }
    }
}
