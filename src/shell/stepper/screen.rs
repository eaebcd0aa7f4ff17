//! The stepper's screen: the end of the transcript, then a panel, then the keys.
//!
//! While the user steps, it is drawn on the terminal's alternate screen. Once it is closed, the transcript goes to the
//! ordinary one, and the rest of the run streams after it.

use crate::algebra::{Error, Result};
use crate::notation::Line;
use crate::render::{Block, Style, Text, Tone, Typesetter, printable, wrap};
use crate::shell::supervisor::Job;
use console::Key;
use itertools::Itertools;

const ALTERNATE_SCREEN: &str = "\x1b[?1049h";
const ORDINARY_SCREEN: &str = "\x1b[?1049l";

#[derive(PartialEq, Eq)]
enum State {
    Unopened,
    Open,
    Closed,
}

pub struct Screen<'a> {
    pub style: Style,
    pub job: &'a Job,
    out: &'a mut dyn FnMut(&[u8]) -> Result<()>,
    text: Text,
    transcript: Vec<u8>,
    /// Lines of the transcript that are scrolled off the bottom.
    scroll: usize,
    /// Shown until the next key.
    pub panel: Vec<String>,
    state: State,
}

impl<'a> Screen<'a> {
    pub fn new(style: Style, job: &'a Job, out: &'a mut dyn FnMut(&[u8]) -> Result<()>) -> Self {
        Self {
            style,
            job,
            out,
            text: Text::new(style),
            transcript: Vec::new(),
            scroll: 0,
            panel: Vec::new(),
            state: State::Unopened,
        }
    }

    pub fn is_closed(&self) -> bool {
        self.state == State::Closed
    }

    pub fn clear_transcript(&mut self) {
        (self.text, self.transcript) = (Text::new(self.style), Vec::new());
    }

    pub fn append(&mut self, block: Block) -> Result<()> {
        _ = self.text.set(block, &mut self.transcript);
        if self.is_closed() { (self.out)(&std::mem::take(&mut self.transcript)) } else { Ok(()) }
    }

    pub fn close(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.state, State::Closed) == State::Open {
            (self.out)(ORDINARY_SCREEN.as_bytes())?;
        }
        (self.out)(&std::mem::take(&mut self.transcript))
    }

    pub fn add_to_panel(&mut self, block: Block) {
        let mut bytes = Vec::new();
        _ = Text::new(self.style).set(block, &mut bytes);
        self.panel.extend(String::from_utf8_lossy(&bytes).lines().map(String::from));
    }

    pub fn say(&mut self, tone: Tone, line: Line) {
        self.add_to_panel(Block::Line { depth: 0, tone, line });
    }

    /// Draws the screen and waits for a key, with the cursor after `input`. The arrows scroll meanwhile.
    fn key(&mut self, input: Option<&str>, keys: &[(&str, &str)]) -> Result<Key> {
        loop {
            self.draw(input, keys)?;
            self.scroll = match self.job.read_key().ok_or(Error::Stopped)? {
                Key::ArrowUp => self.scroll + 1,
                Key::PageUp => self.scroll + 10,
                Key::ArrowDown => self.scroll.saturating_sub(1),
                Key::PageDown => self.scroll.saturating_sub(10),
                key => return Ok(key),
            };
        }
    }

    pub fn command(&mut self, keys: &[(&str, &str)]) -> Result<Key> {
        let key = self.key(None, keys)?;
        (self.panel, self.scroll) = (Vec::new(), 0);
        Ok(key)
    }

    /// A line typed under the panel. An empty line or Esc gives none, which does what `cancel` says.
    pub fn answer(&mut self, cancel: &str) -> Result<Option<String>> {
        let mut typed = String::new();
        loop {
            match self.key(Some(&typed), &[("Enter", "submit"), ("Esc", cancel), ("Ctrl-C", "quit")])? {
                Key::Enter => break,
                Key::Escape | Key::Char('\x04') => break typed.clear(),
                Key::Backspace => _ = typed.pop(),
                Key::Char('\x15') => typed.clear(),
                Key::Char(c) if !c.is_control() => typed.push(c),
                _ => {}
            }
        }
        (self.panel, self.scroll) = (Vec::new(), 0);
        Ok(Some(typed).filter(|typed| !typed.trim().is_empty()))
    }

    fn draw(&mut self, input: Option<&str>, keys: &[(&str, &str)]) -> Result<()> {
        let (rows, columns) = console::Term::stdout().size();
        let (rows, columns) = (usize::from(rows), usize::from(columns).max(20));
        let legend =
            keys.iter().map(|(key, does)| format!("{}\u{a0}{does}", self.style.paint(key, Tone::Lead))).join("  ");
        let legend = wrap(&legend, Some(columns), 0, 0);
        let input = input.map(|typed| {
            let hidden = typed.chars().count().saturating_sub(columns - 4);
            format!("> {}", printable(&typed.chars().skip(hidden).collect::<String>()))
        });
        // The question is the panel's last line, so a panel that is too tall loses its top.
        let room = rows.saturating_sub(legend.len() + 1 + usize::from(input.is_some()));
        let panel = &self.panel[self.panel.len().saturating_sub(room)..];
        let rule = self.style.paint(&self.style.pick("─", "-").repeat(columns), Tone::Faint);
        let footer = [&rule].into_iter().chain(panel).chain(&input).chain(&legend).map(String::as_str).collect_vec();

        let transcript = String::from_utf8_lossy(&self.transcript);
        let (lines, height) = (transcript.trim_end().lines().collect_vec(), rows.saturating_sub(footer.len()));
        self.scroll = self.scroll.min(lines.len().saturating_sub(height));
        let end = lines.len() - self.scroll;
        let shown = lines[end.saturating_sub(height)..end].iter().copied().pad_using(height, |_| "").chain(footer);
        let clipped = shown.map(|line| format!("\x1b[K{}", console::truncate_str(line, columns, ""))).join("\r\n");
        let enter =
            if std::mem::replace(&mut self.state, State::Open) == State::Unopened { ALTERNATE_SCREEN } else { "" };
        let cursor = input.map(|line| {
            format!("\x1b[{};{}H", rows.saturating_sub(legend.len()), console::measure_text_width(&line) + 1)
        });
        (self.out)(format!("{enter}\x1b[H{clipped}{}", cursor.unwrap_or_default()).as_bytes())
    }
}
