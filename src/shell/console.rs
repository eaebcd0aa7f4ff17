//! The core's host: events go to the output in the chosen format, notes beside it, and questions to the keyboard.

use super::answer_line::AnswerLine;
use super::board::{self, Footer};
use super::disk::Disk;
use super::supervisor::{Errands, Job};
use super::tty::{self, Key};
use super::{Notes, Options, screen};
use crate::algebra::context::lock;
use crate::algebra::{Error, Result};
use crate::event::Event;
use crate::narration::Step;
use crate::page::{Block, Style, Tone, printable};
use crate::render::{Format, Printer};
use crate::session::{Board, Command, Files, Host, Reply, User};
use crate::syntax;
use std::io::{self, BufWriter, Write};

pub struct Console<'a> {
    options: &'a Options,
    job: &'a Job,
    errands: &'a Errands,
    printer: Printer,
    out: BufWriter<&'a Job>,
    /// An algorithm learns only that it must stop; the reason waits here.
    pub failure: Option<io::Error>,
}

impl<'a> Console<'a> {
    pub fn new(options: &'a Options, job: &'a Job, errands: &'a Errands) -> Self {
        let printer = Printer::new(options.format, options.style, Some(&job.cx)).hiding(&options.hidden);
        Self { options, job, errands, printer, out: BufWriter::with_capacity(1 << 16, job), failure: None }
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

    fn note(&mut self, note: &str) -> Result<()> {
        let line = |style: Style| format!("{} {}", style.paint("note:", Tone::Faint), printable(&style.plainly(note)));
        let options = self.options;
        match &options.notes {
            _ if self.job.is_abandoned() => {}
            Notes::Kept(notes) => lock(notes).push(note.into()),
            Notes::InOutput(_) => self.write(|_, out| writeln!(out, "{}", line(options.style)))?,
            Notes::StandardError(style) => {
                self.job.wipe_progress();
                _ = writeln!(io::stderr(), "{}", line(*style));
            }
        }
        Ok(())
    }

    /// Has the main thread talk to the user. Ctrl-C, or a terminal that is gone, stops the job.
    fn consult<T: Send + 'static>(&self, talk: impl FnOnce() -> io::Result<T> + Send + 'static) -> Result<T> {
        self.job.cx.check()?;
        self.errands.run(|_| talk().ok()).flatten().ok_or(Error::Stopped).inspect_err(|_| self.job.stop())
    }

    /// Draws the board and waits for a key. The arrows scroll meanwhile.
    fn key(&self, board: &Board, footer: &Footer, scroll: &mut usize) -> Result<Key> {
        loop {
            let size = screen::size();
            let frame = board::draw(board, footer, scroll, self.options.style, size);
            let key = self.consult(move || {
                tty::show_board();
                write_to_terminal(&frame)?;
                tty::read_key(size)
            })?;
            *scroll = match key {
                Key::Up => *scroll + 1,
                Key::PageUp => *scroll + 10,
                Key::Down => scroll.saturating_sub(1),
                Key::PageDown => scroll.saturating_sub(10),
                key => return Ok(key),
            };
        }
    }
}

/// Past any pager.
fn write_to_terminal(text: &str) -> io::Result<()> {
    io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())
}

/// While keys are held.
fn ask_yes_or_no(question: &str) -> io::Result<bool> {
    write_to_terminal(&format!("{}{question} [y/N] ", screen::WIPE_ROW))?;
    let key = loop {
        match tty::read_key(screen::size()) {
            Ok(Key::Other) => {}
            key => break key,
        }
    };
    let is_yes = matches!(key, Ok(Key::Char('y' | 'Y')));
    write_to_terminal(if is_yes { "yes\n" } else { "no\n" })?;
    key.map(|_| is_yes)
}

impl Host for Console<'_> {
    fn emit(&mut self, event: Event) -> Result<()> {
        match event {
            Event::Begin(span) => self.job.begin(span),
            Event::Note(note) => self.note(note)?,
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
        let question = printable(question);
        self.consult(move || {
            tty::hold_keys();
            // A `y` that was typed before the question was seen is no consent.
            tty::drop_keys_typed_ahead();
            let answer = ask_yes_or_no(&question);
            tty::release_keys();
            answer
        })
    }

    fn take_lesson(&mut self, number: usize) -> syntax::Result<()> {
        self.errands.run(move |owner| owner.take_lesson(number)).ok_or(Error::Stopped)?
    }

    fn progress(&self) -> crate::session::Progress {
        super::progress::load()
    }

    fn keys(&self) -> Option<&'static crate::eval::Page> {
        None
    }

    fn command(&mut self, board: &Board, offers: &[(Command, &str)]) -> Result<Command> {
        let key_of =
            |command: Command| command.key().filter(|_| command != Command::Next).map_or("Enter".into(), String::from);
        let footer =
            Footer { input: None, keys: offers.iter().map(|&(command, does)| (key_of(command), does)).collect() };
        let mut scroll = 0;
        loop {
            return Ok(match self.key(board, &footer, &mut scroll)? {
                Key::Enter | Key::Char(' ') | Key::Right => Command::Next,
                Key::Left | Key::Backspace => Command::Back,
                Key::Ctrl('d') => Command::Quit,
                Key::Char(typed) if let Some(command) = Command::of_key(typed) => command,
                _ => continue,
            });
        }
    }

    fn reply(&mut self, board: &Board, skip: &str, leave: &str) -> Result<Reply> {
        let mut answer = AnswerLine::default();
        let mut scroll = 0;
        loop {
            let typed = answer.text();
            let is_empty = typed.trim().is_empty();
            let keys = vec![("Enter".into(), if is_empty { skip } else { "submit" }), ("Esc".into(), leave)];
            match self.key(board, &Footer { input: Some(&answer), keys }, &mut scroll)? {
                Key::Enter if is_empty => return Ok(Reply::Skip),
                Key::Enter => return Ok(Reply::Text(typed)),
                Key::Escape | Key::Ctrl('d') => return Ok(Reply::Leave),
                key => answer.edit(key),
            }
        }
    }

    fn put_board_away(&mut self, transcript: &[Block]) -> Result<()> {
        self.errands.run(|_| tty::put_board_away()).ok_or(Error::Stopped)?;
        // Past any pager, which would hide the score behind steps that have been read.
        let step = Step { blocks: transcript, record: None };
        self.write(|printer, _| printer.print(Event::Step(&step), &mut io::stdout()))
    }
}
