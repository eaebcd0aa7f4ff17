//! Values, steps and errors as text, JSON, Markdown, LaTeX or HTML.

mod block;
mod diagnostic;
mod html;
mod json;
mod latex;
mod markdown;
mod narrator;
mod picture;
mod plot;
mod staircase;
mod style;
mod text;
mod text_table;
mod text_value;

pub use block::{Block, Typesetter, conditions_line};
pub use diagnostic::Report;
pub use json::JsonSteps;
pub use narrator::{Narrator, queue_line};
pub use style::{Style, Tone, printable};
pub use text::{Text, wrap};

use crate::algebra::Context;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    Html,
}

impl Format {
    /// Whether statements and comments are always part of the output.
    pub fn is_document(self) -> bool {
        !matches!(self, Self::Text | Self::Json)
    }

    pub fn typesetter(self, style: Style, cx: Option<&Context>) -> Box<dyn Typesetter> {
        match self {
            Self::Text => Box::new(Text::new(style).with_threads_of(cx)),
            Self::Json => Box::new(json::Json),
            Self::Markdown => Box::new(markdown::Markdown),
            Self::Latex => Box::new(latex::Latex),
            Self::Html => Box::new(html::Html),
        }
    }

    pub fn preamble(self, title: &str) -> String {
        match self {
            Self::Latex => latex::PREAMBLE.into(),
            Self::Html => html::preamble(title),
            _ => String::new(),
        }
    }

    pub fn postamble(self) -> &'static str {
        match self {
            Self::Latex => latex::POSTAMBLE,
            Self::Html => html::POSTAMBLE,
            _ => "",
        }
    }
}
