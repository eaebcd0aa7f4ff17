//! `--mark`: works each student's sheet again, and writes a table of marks.

use super::supervised::{self, Outcome};
use super::supervisor::Owner;
use super::{Disk, Notes, Options, signals};
use crate::algebra::arrange::Arrange;
use crate::algebra::context::{Settings, lock};
use crate::algebra::{self, Context};
use crate::page::Style;
use crate::session::{Answers, Capture, Ending, Mark, Sheet, decoding, seed_of_student};
use crate::syntax::{Diagnostic, Result, Source};
use crate::table::{self, Written};
use itertools::Itertools;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// For each answer, unless `--timeout` says otherwise, so that no student can hold up the rest.
const PATIENCE: Duration = Duration::from_secs(10);

struct Unattended;

impl Owner for Unattended {
    fn is_interrupted(&self) -> bool {
        signals::is_interrupted()
    }

    fn take_lesson(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}

/// A file that cannot be read has a row with the cause, and no score.
pub fn table(script: &Source, handed_in: &Path, options: &Options) -> Result<String> {
    let count = work_through(script, "", options).map(|sheet| sheet.question_count())?;
    let questions = (1..=count).map(|number| format!("answer {number}"));
    let header = ["name", "file", "score"].map(String::from).into_iter().chain(questions).chain(["remark".into()]);
    let mut rows = vec![header.map(Written::Text).collect_vec()];
    let mut seen = Vec::new();
    for path in tables_in(handed_in)? {
        let file = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let mut add = |name: &str, marks: Option<Vec<&str>>, remark: &str| {
            let score = marks.as_ref().map(|marks| marks.iter().filter(|mark| **mark == "right").count());
            let score = score.map_or(Written::Text(String::new()), Written::Count);
            let rest = marks.unwrap_or_else(|| vec![""; count]).into_iter().chain([remark]);
            let text = |text: &str| Written::Text(text.into());
            rows.push([text(name), text(&file), score].into_iter().chain(rest.map(text)).collect());
        };
        let (name, own_path) = (format!("`{file}`"), path.clone());
        let read = move |cx: &Context| Answers::of_table(&name, &decoding::read_table(&Disk, &own_path)?, cx);
        let students = match supervise(read, options) {
            Err(error) if !error.is_stop && handed_in.is_dir() => {
                add("", None, &error.message);
                continue;
            }
            students => students?,
        };
        for answers in students {
            let seed = seed_of_student(&answers.student);
            let remark = if seen.contains(&seed) { "this name has an earlier row" } else { "" };
            seen.push(seed);
            match marks(script, &answers, count, options)? {
                Some(marks) => add(&answers.student, Some(marks), remark),
                None => {
                    add(&answers.student, None, "these answers are to other problems: the name or the sheet differs")
                }
            }
        }
    }
    Ok(table::write(&rows, b','))
}

fn tables_in(path: &Path) -> Result<Vec<PathBuf>> {
    let Ok(entries) = path.read_dir() else { return Ok(vec![path.into()]) };
    let mut paths = Vec::new();
    for entry in entries.flatten().filter(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        // A learning platform gives each student a folder.
        let is_folder = entry.file_type().is_ok_and(|kind| kind.is_dir());
        paths.extend(if is_folder { tables_in(&entry.path())? } else { vec![entry.path()] });
    }
    paths.arrange_by(Ord::cmp);
    Ok(paths)
}

fn work_through(script: &Source, student: &str, options: &Options) -> Result<Sheet> {
    let script = script.clone();
    let work = move |cx: &Context| {
        let mut sheet = Sheet::new(&script)?;
        while sheet.go_on(&mut Capture::new(Style::default()), cx)? {}
        Ok(sheet)
    };
    let settings = Settings { seed: seed_of_student(student), ..options.settings };
    supervise(work, &Options { settings, ..options.clone() })
}

/// There are none if the student saw other problems.
fn marks(script: &Source, answers: &Answers, count: usize, options: &Options) -> Result<Option<Vec<&'static str>>> {
    let sheet = Arc::new(work_through(script, &answers.student, options)?);
    if answers.problems.as_ref().is_some_and(|problems| *problems != sheet.fingerprint()) {
        return Ok(None);
    }
    let settings = Settings { seed: seed_of_student(&answers.student), ..options.settings };
    let options = Options { settings, timeout: options.timeout.or(Some(PATIENCE)), ..options.clone() };
    let mark = |question: usize| {
        let typed = answers.answers.get(question).filter(|typed| !typed.trim().is_empty());
        let Some(typed) = typed.cloned() else { return Ok("blank") };
        let sheet = sheet.clone();
        match supervise(move |cx| Ok(sheet.mark(question, &typed, cx)), &options) {
            Ok(Ok(Mark::Right)) => Ok("right"),
            Ok(Ok(Mark::Wrong(_))) => Ok("wrong"),
            Ok(Err(error)) if !error.is_stop => Err(error),
            _ if signals::is_interrupted() => Err(algebra::Error::Stopped.into()),
            _ => Ok("past the limits"),
        }
    };
    (0..count).map(mark).collect::<Result<_>>().map(Some)
}

fn supervise<T: Send + 'static>(
    work: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    options: &Options,
) -> Result<T> {
    let slot = Arc::new(Mutex::new(None));
    let filled = slot.clone();
    let task = Box::new(move |_: &mut dyn crate::session::Host, cx: &Context| {
        Ending::of(work(cx).map(|value| *lock(&filled) = Some(value)), cx)
    });
    let options = Options { notes: Notes::Kept(Arc::default()), has_keyboard: false, ..options.clone() };
    match supervised::run(task, &options, Arc::new(Mutex::new(io::sink())), &mut Unattended) {
        Outcome::Failed(error) => Err(error),
        _ => lock(&slot).take().ok_or_else(|| Diagnostic::from(algebra::Error::Stopped)),
    }
}
