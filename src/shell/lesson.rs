//! A lesson on a terminal: a page at a time, with a prompt at every pause.

use super::line_reader::{Entry, LineReader, Prompt};
use super::pager::{Backlog, Page, Pager};
use super::screen::{ROW_UP, WIPE_ROW};
use super::supervised::{self, Outcome};
use super::supervisor::Owner;
use super::{Notes, Options, progress, signals, tty};
use crate::algebra;
use crate::algebra::context::lock;
use crate::page::Tone;
use crate::session::{Coming, Input, Task, Tutor};
use crate::syntax::{Diagnostic, Result, Source};
use std::io;
use std::sync::{Arc, Mutex};

/// Returns when the student leaves this lesson, or another that they have turned to from it.
pub fn take(number: usize, options: &Options, reader: &mut LineReader) -> Result<()> {
    let notes = Notes::InOutput(options.error_style().unwrap_or_default());
    let options = Options { notes, hidden: Vec::new(), ..options.clone() };
    let mut next = Some(number);
    while let Some(number) = next {
        let mut sitting = Sitting {
            number,
            tutor: Tutor::new(number)?,
            options: &options,
            text: Backlog::new(),
            text_ends_in_gap: false,
            reply: Backlog::new(),
            exercise: Backlog::new(),
        };
        next = sitting.run(reader)?;
    }
    Ok(())
}

struct Sitting<'a> {
    number: usize,
    tutor: Tutor,
    options: &'a Options,
    /// What is left of the output of the lesson's last statement.
    text: Backlog,
    text_ends_in_gap: bool,
    /// What is left of the output of the student's last statement. It is shown first.
    reply: Backlog,
    /// Kept to be shown again, since the student's own work pushes it off the screen.
    exercise: Backlog,
}

/// What a run in a lesson has left behind.
struct Leavings {
    outcome: Outcome,
    pager: Pager,
    /// The lesson that it asked for.
    lesson: Option<usize>,
}

/// Notes a `lesson` statement, so that the new lesson replaces this one and does not run inside it.
struct LessonWanted(Option<usize>);

impl Owner for LessonWanted {
    fn is_interrupted(&self) -> bool {
        signals::is_interrupted()
    }

    fn take_lesson(&mut self, number: usize) -> Result<()> {
        self.0 = Some(number);
        Ok(())
    }
}

impl Sitting<'_> {
    /// Gives the lesson that the student has asked for next.
    fn run(&mut self, reader: &mut LineReader) -> Result<Option<usize>> {
        self.resume()?;
        loop {
            progress::update(|progress| self.tutor.record(progress));
            let text = format!("lesson {}> ", self.number);
            let entry = reader.read(&Prompt { text: &text, legend: self.legend(), scope: self.tutor.scope() });
            let typed = match entry.map_err(terminal_failed)? {
                Entry::Typed(typed) => typed,
                Entry::Dropped => {
                    self.skip_to_end_of_reply();
                    self.show_reply(Page::keeping(0))?;
                    continue;
                }
                Entry::End => return Ok(None),
            };
            match typed.trim() {
                "" => {
                    reader.say(&[ROW_UP, WIPE_ROW].concat());
                    self.go_on()?;
                }
                "q" => return Ok(None),
                "restart" => {
                    progress::update(|progress| progress.place = None);
                    return Ok(Some(self.number));
                }
                "?" if let Some(solution) = self.tutor.solution() => {
                    self.reply = solution.lines().map(|line| self.options.style.paint(line, Tone::Code)).collect();
                    self.show_reply(Page::keeping(1))?;
                }
                _ => {
                    reader.remember(&typed);
                    let notice = self.options.style.paint("(still running; Ctrl-C stops it)", Tone::Faint);
                    let attempt = self.tutor.attempt(Input::Script(Source::new("<input>", &typed)));
                    let leavings = self.perform(attempt, Pager::filling(Page::keeping(1), notice));
                    if leavings.lesson.is_some() || matches!(leavings.outcome, Outcome::Quit) {
                        return Ok(leavings.lesson);
                    }
                    reader.say(WIPE_ROW);
                    self.conclude(leavings)?;
                }
            }
        }
    }

    /// From the part that the student had reached.
    fn resume(&mut self) -> Result<()> {
        let part = progress::load().part_of(self.number);
        if part > 1 {
            let task = self.tutor.skip_to(part);
            self.text = self.shown_by(task)?;
            let remark = format!("You were at part {part}. `restart` begins the lesson again.");
            self.text.push_back(self.options.style.paint(&remark, Tone::Faint));
            let heading = std::mem::take(&mut self.text);
            self.fetch_text()?;
            heading.into_iter().rev().for_each(|line| self.text.push_front(line));
        }
        self.go_on()
    }

    fn legend(&self) -> &'static str {
        match self.tutor.coming() {
            _ if !self.reply.is_empty() => "Enter: more   Ctrl-C: skip to its end   q: leave the lesson",
            _ if !self.text.is_empty() => "Enter: more   q: leave   or type a statement",
            Coming::Nothing => "Enter: repeat   ?: a solution   q: leave   or type answer = ...",
            _ => "Enter: go on   q: leave   or type a statement",
        }
    }

    /// Fills a page. At the end it repeats the exercise, so that one Enter too many does not pass over that.
    fn go_on(&mut self) -> Result<()> {
        if self.reply.is_empty() && self.text.is_empty() && self.tutor.coming() == Coming::Nothing {
            self.reply = self.exercise.clone();
        }
        if !self.reply.is_empty() {
            return self.show_reply(Page::keeping(0));
        }
        // The echo of a key that is pressed early would take a row.
        tty::hold_keys();
        let outcome = self.fill(Page::keeping(0));
        tty::release_keys();
        outcome
    }

    /// Stops between two parts, and before output that only a new page would hold in one piece, such as a picture.
    fn fill(&mut self, mut page: Page) -> Result<()> {
        loop {
            if self.text.is_empty() {
                match self.tutor.coming() {
                    Coming::Nothing => return Ok(()),
                    Coming::Part if page.has_text() => return Ok(()),
                    _ => self.fetch_text()?,
                }
                if page.has_text() && page.would_part(&self.text) {
                    return Ok(());
                }
            }
            self.tutor.renew();
            page.show(&mut self.text).map_err(terminal_failed)?;
            if !self.text.is_empty() {
                return Ok(());
            }
        }
    }

    fn fetch_text(&mut self) -> Result<()> {
        let coming = self.tutor.coming();
        let needs_gap = coming != Coming::Statement && !self.text_ends_in_gap;
        let task = self.tutor.go_on();
        self.text = self.shown_by(task)?;
        if coming == Coming::Exercise {
            self.exercise = self.text.clone();
        }
        if needs_gap {
            self.text.push_front(String::new());
        }
        self.text_ends_in_gap = self.text.back().is_some_and(String::is_empty);
        Ok(())
    }

    /// For a task of the lesson's own.
    fn shown_by(&self, task: Task) -> Result<Backlog> {
        let leavings = self.perform(task, Pager::keeping_all());
        match leavings.outcome {
            Outcome::Finished | Outcome::Quit => Ok(leavings.pager.backlog),
            Outcome::Failed(error) => Err(error),
            Outcome::Interrupted(_) => Err(algebra::Error::Stopped.into()),
            Outcome::OutputFailed(error, _) => Err(terminal_failed(error)),
        }
    }

    /// Each task has the limits to itself, and can be stopped alone.
    fn perform(&self, task: Task, pager: Pager) -> Leavings {
        let sink = Arc::new(Mutex::new(pager));
        let mut wanted = LessonWanted(None);
        let outcome = supervised::run(task, &self.options.fitted_to_screen(), sink.clone(), &mut wanted);
        let pager = std::mem::replace(&mut *lock(&sink), Pager::keeping_all());
        Leavings { outcome, pager, lesson: wanted.0 }
    }

    /// Shows how a statement of the student's has ended.
    fn conclude(&mut self, Leavings { outcome, pager, .. }: Leavings) -> Result<()> {
        self.reply = pager.backlog;
        if matches!(outcome, Outcome::Interrupted(_)) {
            self.skip_to_end_of_reply();
        }
        let complaint = outcome.complaint(self.options.fitted_to_screen().style);
        self.reply.extend(complaint.unwrap_or_default().lines().map(String::from));
        self.show_reply(pager.page.unwrap_or_else(|| Page::keeping(1)))
    }

    fn skip_to_end_of_reply(&mut self) {
        if Page::keeping(0).skip_to_end(&mut self.reply) {
            self.reply.push_front(self.options.style.paint("(lines skipped)", Tone::Faint));
        }
    }

    /// Shows what fits, and keeps the rest for the next Enter.
    fn show_reply(&mut self, mut page: Page) -> Result<()> {
        page.show(&mut self.reply).map_err(terminal_failed)
    }
}

fn terminal_failed(error: io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot use the terminal: {error}"))
}
