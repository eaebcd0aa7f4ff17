//! Events as pieces of the page, typeset as in a handout, and no more of them than a browser can lay out at once.

use crate::link;
use crate::whole_text::WholeText;
use gbsh::front_end::{Block, Event, Format, Layout, Printer, Style, typed};
use serde_json::{Value as Json, json};

/// The bytes of HTML that one statement may show.
const ROOM: usize = 400_000;
/// What a piece costs beyond its bytes.
const PIECE: usize = 100;
/// A result with more bytes of text is not typeset.
const LONGEST_TYPESET: usize = 20_000;
const OVERFLOW: &str = "the page has no room for more of this statement's output, except its last result";

/// The output of one statement.
#[derive(Default)]
pub struct Output {
    /// For help.
    pub columns: Option<usize>,
    used: usize,
    tables: Tables,
    /// Once there is no more room: the latest result and its notes.
    held: Vec<Json>,
    whole: WholeText,
}

/// Joins the blocks of a table, since only all of them together are whole HTML.
#[derive(Default)]
struct Tables {
    html: String,
    is_open: bool,
}

impl Tables {
    fn add(&mut self, block: &Block) -> Option<String> {
        self.html += &html(block);
        self.is_open = matches!(block, Block::Table { .. }) || self.is_open && !matches!(block, Block::TableEnd { .. });
        if self.is_open { None } else { self.rest() }
    }

    /// The browser closes a table that breaks off.
    fn rest(&mut self) -> Option<String> {
        Some(std::mem::take(self).html).filter(|html| !html.is_empty())
    }
}

fn written(event: Event, format: Format) -> String {
    let mut bytes = Vec::new();
    Printer::new(format, Style::default(), None)
        .with_asides()
        .print(event, &mut bytes)
        .expect("a vector takes any bytes");
    String::from_utf8_lossy(&bytes).into()
}

pub fn html(block: &Block) -> String {
    written(Event::Block(block), Format::Html)
}

fn send(piece: Json) {
    link::send(&json!({"piece": piece}));
}

fn note(text: &str) -> Json {
    json!({"kind": "note", "text": text})
}

/// A result or what is printed, with its cost. A result also goes as text to copy, if possible as it is typed.
fn value(event: Event, text: &str) -> Option<(Json, usize)> {
    if text.len() > LONGEST_TYPESET {
        return Some((json!({"kind": "long", "text": text.trim_end()}), LONGEST_TYPESET));
    }
    let html = written(event, Format::Html);
    let copy = match event {
        Event::Result { value: Some(value), .. } => match (value.layout(), typed(value)) {
            (Layout::Picture(_), _) => None,
            // A string by itself is shown bare, and is wanted so.
            (Layout::Text(_), _) | (_, None) => Some(json!({"text": text.trim_end(), "isTyped": false})),
            (_, Some(typed)) => Some(json!({"text": typed, "isTyped": true})),
        },
        _ => None,
    };
    (!html.is_empty()).then(|| (json!({"kind": "typeset", "html": html, "copy": copy}), html.len()))
}

impl Output {
    pub fn show(&mut self, event: Event) {
        let event = match event {
            // A note follows with the conditions.
            Event::Result { value, .. } => Event::Result { name: None, value, conditions: &[] },
            other => other,
        };
        let text = self.whole.add(event);
        match event {
            Event::Begin(_) => {}
            Event::Block(Block::Statement(text)) => self.put(json!({"kind": "statement", "text": text}), 0),
            Event::Block(block) => self.set(block),
            Event::Step(step) => step.blocks.iter().for_each(|block| self.set(block)),
            Event::Result { .. } => {
                if let Some((piece, cost)) = value(event, &text) {
                    self.held = vec![piece.clone()];
                    self.put(piece, cost);
                }
            }
            Event::Page(page) => {
                let text = page(Style { columns: self.columns, ..Style::default() });
                self.put(json!({"kind": "page", "text": text}), text.len());
            }
            Event::Print(_) => {
                if let Some((piece, cost)) = if self.is_full() { None } else { value(event, &text) } {
                    self.put(piece, cost);
                }
            }
            Event::Note(text) => {
                if !self.held.contains(&note(text)) {
                    self.held.push(note(text));
                }
                self.put(note(text), text.len());
            }
        }
    }

    /// The stepper's steps so far, of which the latest matter most.
    pub fn show_transcript(&mut self, blocks: &[Block]) {
        let mut tables = Tables::default();
        let mut pieces: Vec<_> = blocks.iter().filter_map(|block| tables.add(block)).collect();
        pieces.extend(tables.rest());
        let mut used = 0;
        let last_left_out = pieces.iter().rposition(|html| {
            let is_full = used > ROOM;
            used += html.len() + PIECE;
            is_full
        });
        if last_left_out.is_some() {
            send(note("the page has no room for the earlier steps"));
        }
        for html in &pieces[last_left_out.map_or(0, |last| last + 1)..] {
            send(json!({"kind": "typeset", "html": html}));
        }
    }

    pub fn finish(mut self) {
        if let Some(html) = self.tables.rest() {
            self.put_html(&html);
        }
        if self.is_full() {
            send(self.whole.piece());
        }
        self.held.into_iter().for_each(send);
    }

    fn is_full(&self) -> bool {
        self.used > ROOM
    }

    fn set(&mut self, block: &Block) {
        if self.is_full() {
            return;
        }
        let whole = self.tables.add(block);
        if let Some(html) = if self.tables.html.len() > ROOM { self.tables.rest() } else { whole } {
            self.put_html(&html);
        }
    }

    fn put_html(&mut self, html: &str) {
        self.put(json!({"kind": "typeset", "html": html}), html.len());
    }

    fn put(&mut self, piece: Json, cost: usize) {
        if self.is_full() {
            return;
        }
        self.held.clear();
        self.used += cost + PIECE;
        send(piece);
        if self.is_full() {
            send(note(OVERFLOW));
        }
    }
}
