//! The core's host: events go to the output in the chosen format, notes beside it, and questions to the keyboard.

use super::board::{self, ALTERNATE_SCREEN, Footer, ORDINARY_SCREEN};
use super::disk::Disk;
use super::supervisor::Job;
use super::{Notes, Options};
use crate::algebra::context::lock;
use crate::algebra::{Error, Result};
use crate::event::Event;
use crate::narration::Sight;
use crate::page::{Tone, printable};
use crate::render::{Format, Printer};
use crate::session::{Board, Command, Files, Host, Reply, User};
use console::Key;
use std::io::{self, BufWriter, Write};

const KEYS: [(Command, char); 10] = [
    (Command::Back, 'b'),
    (Command::Into, 'i'),
    (Command::Over, 'o'),
    (Command::Choose, 'c'),
    (Command::Show(Sight::Polynomials), 'g'),
    (Command::Show(Sight::Queue), 'u'),
    (Command::Show(Sight::Staircase), 's'),
    (Command::Quiz, 'z'),
    (Command::Run, 'r'),
    (Command::Quit, 'q'),
];

pub struct Console<'a> {
    options: &'a Options,
    job: &'a Job,
    printer: Printer,
    out: BufWriter<&'a Job>,
    /// An algorithm learns only that it must stop; the reason waits here.
    pub failure: Option<io::Error>,
    /// Whether the stepper's board is up, on the terminal's alternate screen.
    shows_board: bool,
}

impl<'a> Console<'a> {
    pub fn new(options: &'a Options, job: &'a Job) -> Self {
        let printer = Printer::new(options.format, options.style, Some(&job.cx)).hiding(&options.hidden);
        Self { options, job, printer, out: BufWriter::with_capacity(1 << 16, job), failure: None, shows_board: false }
    }

    /// Flushes too, so that what is known is seen while the next step is computed.
    fn write(&mut self, write: impl FnOnce(&mut Printer, &mut dyn Write) -> io::Result<()>) -> Result<()> {
        write(&mut self.printer, &mut self.out).and_then(|()| self.out.flush()).map_err(|failure| {
            if self.job.cx.check().is_ok() {
                self.failure.get_or_insert(failure);
            }
            Error::Stopped
        })
    }

    fn write_text(&mut self, text: &str) -> Result<()> {
        self.write(|_, out| out.write_all(text.as_bytes()))
    }

    fn note(&self, note: &str) {
        match &self.options.notes {
            _ if self.job.is_abandoned() => {}
            Notes::Kept(notes) => lock(notes).push(note.into()),
            Notes::StandardError(style) => {
                self.job.wipe_progress();
                _ = writeln!(io::stderr(), "{} {}", style.paint("note:", Tone::Faint), printable(&style.plainly(note)));
            }
        }
    }

    /// Draws the board and waits for a key. The arrows scroll meanwhile.
    fn key(&mut self, board: &Board, footer: &Footer, scroll: &mut usize) -> Result<Key> {
        loop {
            let enter = if std::mem::replace(&mut self.shows_board, true) { "" } else { ALTERNATE_SCREEN };
            self.write_text(&[enter, &board::draw(board, footer, scroll, self.options.style)].concat())?;
            *scroll = match self.job.read_key().ok_or(Error::Stopped)? {
                Key::ArrowUp => *scroll + 1,
                Key::PageUp => *scroll + 10,
                Key::ArrowDown => scroll.saturating_sub(1),
                Key::PageDown => scroll.saturating_sub(10),
                key => return Ok(key),
            };
        }
    }
}

impl Host for Console<'_> {
    fn emit(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Begin(span) => self.job.begin(span),
            Event::Note(note) => self.note(note),
            _ => self.write(|printer, out| printer.print(event, out))?,
        }
        Ok(())
    }

    fn files(&self) -> Option<&dyn Files> {
        Some(&Disk)
    }

    fn user(&mut self) -> Option<&mut dyn User> {
        if self.options.has_keyboard && self.options.format == Format::Text { Some(self) } else { None }
    }
}

impl User for Console<'_> {
    fn confirm(&mut self, question: &str) -> Result<bool> {
        self.write_text(&format!("{} [y/N] ", printable(question)))?;
        let is_yes = self.job.read_key().map(|key| matches!(key, Key::Char('y' | 'Y')));
        self.write_text(if is_yes == Some(true) { "yes\n" } else { "no\n" })?;
        is_yes.ok_or(Error::Stopped)
    }

    fn wants_to_go_on(&mut self) -> Result<bool> {
        self.write_text(&self.options.style.paint("[Enter: go on, q: stop]", Tone::Faint))?;
        let key = self.job.read_key();
        self.write_text("\r\x1b[K")?;
        Ok(!matches!(key.ok_or(Error::Stopped)?, Key::Char('q' | '\x04') | Key::Escape))
    }

    fn command(&mut self, board: &Board, offers: &[(Command, &str)]) -> Result<Command> {
        let key_of = |command| {
            KEYS.iter().find(|(known, _)| *known == command).map_or("Enter".into(), |(_, key)| key.to_string())
        };
        let footer =
            Footer { input: None, keys: offers.iter().map(|&(command, does)| (key_of(command), does)).collect() };
        let mut scroll = 0;
        loop {
            return Ok(match self.key(board, &footer, &mut scroll)? {
                Key::Enter | Key::Char('n' | ' ') | Key::ArrowRight => Command::Next,
                Key::ArrowLeft | Key::Backspace => Command::Back,
                Key::Char('\x04') => Command::Quit,
                Key::Char(typed) if let Some((command, _)) = KEYS.iter().find(|(_, key)| *key == typed) => *command,
                _ => continue,
            });
        }
    }

    fn reply(&mut self, board: &Board, skip: &str, leave: &str) -> Result<Reply> {
        let mut typed = String::new();
        let mut scroll = 0;
        loop {
            let keys = vec![("Enter".into(), if typed.is_empty() { skip } else { "submit" }), ("Esc".into(), leave)];
            match self.key(board, &Footer { input: Some(&typed), keys }, &mut scroll)? {
                Key::Enter if typed.trim().is_empty() => return Ok(Reply::Skip),
                Key::Enter => return Ok(Reply::Text(typed)),
                Key::Escape | Key::Char('\x04') => return Ok(Reply::Leave),
                Key::Backspace => _ = typed.pop(),
                Key::Char('\x15') => typed.clear(),
                Key::Char(c) if !c.is_control() => typed.push(c),
                _ => {}
            }
        }
    }

    fn put_board_away(&mut self) -> Result<()> {
        if std::mem::take(&mut self.shows_board) { self.write_text(ORDINARY_SCREEN) } else { Ok(()) }
    }
}
