//! The command line.

use super::disk::{self, Disk};
use super::stack::on_deep_stack;
use super::streams::Streams;
use super::supervised::Outcome;
use super::{Notes, Options, conversation, limits, marks, memory, repl, screen, signals};
use crate::algebra::arrange::Arrange;
use crate::algebra::context::{Amount, Settings};
use crate::eval::Change;
use crate::page::{Style, printable};
use crate::render::{Format, Hidden};
use crate::session::{Input, Manner, Unrun, decoding, seed_of_student};
use crate::syntax::Source;
use crate::syntax::ast::Detail;
use anyhow::{Context, Result};
use clap::{ArgMatches, ColorChoice, CommandFactory, FromArgMatches, Parser, ValueEnum};
use itertools::Itertools;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroU16;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "Examples:
  gbsh                                         open the prompt
  gbsh -e 'ring Q[x,y] lex; gb(<xy-1, x-y>)'   run some statements
  gbsh -i homework.gb                          run a script, then go on at the prompt
  gbsh --format html lecture.gb > lecture.html make a handout
  gbsh --timeout 60 system.ms                  the basis of a system in msolve's format";

/// A computer-algebra shell for Gröbner bases
#[derive(Parser)]
#[command(name = "gbsh", version, after_help = EXAMPLES)]
struct Flags {
    /// Scripts to run in one scope; `-` is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Run these statements
    #[arg(short, long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    eval: Vec<String>,
    /// Open the prompt after the scripts
    #[arg(short, long)]
    interactive: bool,
    /// Run each line of standard input as it arrives, and go on after an error
    #[arg(long, conflicts_with = "interactive")]
    stream: bool,
    /// Start with tracing on
    #[arg(long, value_name = "DETAIL", num_args = 0..=1, require_equals = true, default_missing_value = "pairs")]
    trace: Option<Tracing>,
    /// Print each statement before its result
    #[arg(long)]
    echo: bool,
    /// The form of standard output
    #[arg(long, default_value = "text")]
    format: Format,
    /// Make a handout without its results and traces, or without its statements
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    hide: Vec<Hidden>,
    /// When to use colour; NO_COLOR is honoured
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
    /// Keep traces and pictures to ASCII
    #[arg(long)]
    ascii: bool,
    /// Threads to compute with [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroU16>,
    /// Seed for random choices [default: random]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Draw the exercises that a student of this name gets
    #[arg(long, value_name = "NAME", conflicts_with = "seed")]
    student: Option<String>,
    /// Mark the answers to the sheet FILE, in a table or a folder of tables
    #[arg(long, value_name = "ANSWERS", requires = "files")]
    #[arg(conflicts_with_all = ["eval", "interactive", "stream", "format", "seed", "student"])]
    mark: Option<PathBuf>,
    /// Stop a statement that takes longer
    #[arg(long, value_name = "SECONDS", value_parser = limits::parse_seconds)]
    timeout: Option<std::time::Duration>,
    /// Stop a statement that takes more, such as 500M or 4G [default: 3/4 of what is free]
    #[arg(long, value_name = "SIZE", value_parser = limits::parse_size)]
    memory: Option<u64>,
    /// Print the completions for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
    /// Print the manual page
    #[arg(long, exclusive = true)]
    man: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Tracing {
    Pairs,
    Full,
}

enum Argument {
    File(PathBuf),
    Text(String),
}

const FAILED: u8 = 1;
const WAS_INTERRUPTED: u8 = 130;

/// Runs the `gbsh` program.
pub fn main() -> ExitCode {
    ExitCode::from(main_with(std::env::args_os().collect()))
}

/// Runs it on a command line that starts with its name, and gives the exit status. The process must then end.
pub fn main_with(arguments: Vec<OsString>) -> u8 {
    let colour = if screen::is_dumb() { ColorChoice::Never } else { ColorChoice::Auto };
    run(&Flags::command().color(colour).get_matches_from(arguments)).unwrap_or_else(|error| {
        _ = writeln!(io::stderr(), "error: {}", printable(&format!("{error:#}")));
        FAILED
    })
}

fn run(matches: &ArgMatches) -> Result<u8> {
    let flags = Flags::from_arg_matches(matches)?;
    if flags.man || flags.completions.is_some() {
        let mut text = Vec::new();
        match flags.completions {
            Some(shell) => clap_complete::generate(shell, &mut Flags::command(), "gbsh", &mut text),
            None => clap_mangen::Man::new(Flags::command()).render(&mut text)?,
        }
        return status(Outcome::Finished, &String::from_utf8_lossy(&text));
    }
    if let Some(handed_in) = &flags.mark {
        return mark(&flags, handed_in);
    }
    let mut inputs = inputs(&flags, matches);
    let wants_prompt = flags.interactive || (inputs.is_empty() && !flags.stream);
    let has_prompt = wants_prompt && io::stdin().is_terminal();
    if wants_prompt && !has_prompt {
        inputs.push(Argument::File("-".into()));
    }
    let mut streams = Streams::new(options(&flags, wants_prompt && !has_prompt));
    let detail = flags.trace.map(|trace| if matches!(trace, Tracing::Full) { Detail::Full } else { Detail::Pairs });
    streams.session.apply(Change::Tracing(detail));

    let title = flags.files.first().and_then(|path| path.file_stem()).filter(|stem| *stem != "-");
    let preamble = flags.format.preamble(&title.map_or("gbsh".into(), |stem| stem.to_string_lossy()));
    let read = |input| match input {
        Argument::File(path) if path.as_os_str() == "-" => disk::read_standard_input(),
        Argument::File(path) => decoding::read_file(&Disk, &path),
        Argument::Text(text) => Ok(Source::new("<eval>", &text)),
    };
    let sources = inputs.into_iter().map(read).collect::<Result<Vec<_>, _>>();
    // Until the scripts were read there was nothing to keep, so Ctrl-C ended the program.
    signals::catch_interrupts();
    let wants_basis = !has_prompt && !flags.stream && matches!(sources.as_deref(), Ok([only]) if only.is_msolve());

    let output_failed = |error| Outcome::OutputFailed(error, Unrun::default());
    let mut outcome = write_out(&preamble).map_or_else(output_failed, |()| Outcome::Finished);
    if let Err(error) = &sources {
        outcome = Outcome::Failed(error.clone());
        streams.report(&outcome);
    }
    let scripts = sources.unwrap_or_default().into_iter().map(Input::Script);
    for input in scripts.chain(wants_basis.then_some(Input::BasisOfItsIdeal)) {
        match (&mut outcome, input) {
            (Outcome::Finished, input) => outcome = streams.run(input),
            (Outcome::OutputFailed(_, unrun), Input::Script(source)) => {
                unrun.append(on_deep_stack(|| Unrun::all_of(&source)).unwrap_or_default());
            }
            _ => {}
        }
    }
    match outcome {
        Outcome::Quit | Outcome::OutputFailed(..) => {}
        _ if has_prompt => outcome = repl::run(&mut streams)?,
        _ if flags.stream => outcome = conversation::run(&mut streams)?,
        _ => {}
    }
    // Taking millions of terms apart would only delay the exit.
    std::mem::forget(streams);
    status(outcome, flags.format.postamble())
}

fn mark(flags: &Flags, handed_in: &Path) -> Result<u8> {
    let [sheet] = &flags.files[..] else {
        anyhow::bail!("`--mark` takes one sheet, and one table or folder of answers")
    };
    let streams = Streams::new(options(flags, false));
    signals::catch_interrupts();
    match decoding::read_file(&Disk, sheet).and_then(|sheet| marks::table(&sheet, handed_in, &streams.options)) {
        Ok(table) => status(Outcome::Finished, &table),
        Err(error) => {
            let outcome = if error.is_stop { Outcome::Interrupted(None) } else { Outcome::Failed(error) };
            streams.report(&outcome);
            status(outcome, "")
        }
    }
}

/// Writes the last of the output, and gives the exit status.
fn status(mut outcome: Outcome, last: &str) -> Result<u8> {
    // Ctrl-C counts even if the script ended before it could be stopped.
    if matches!(outcome, Outcome::Interrupted(_)) || signals::is_interrupted() {
        // Nothing more is written: a thread that is stuck on a full pipe holds standard output.
        signals::die_of_interrupt();
        return Ok(WAS_INTERRUPTED);
    }
    if let Outcome::OutputFailed(_, unrun) = &mut outcome {
        tell_of_unsaved_files(std::mem::take(unrun));
    }
    match (outcome, write_out(last)) {
        (Outcome::OutputFailed(error, _), _) | (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        (Outcome::Failed(_), _) => Ok(FAILED),
        _ => Ok(0),
    }
}

/// A closed pipe is no error, so nothing else would show that a file is missing or stale.
fn tell_of_unsaved_files(unrun: Unrun) {
    for name in on_deep_stack(|| unrun.saves(&Disk)).unwrap_or_default().iter().unique() {
        let name = printable(name);
        _ = writeln!(io::stderr(), "note: standard output took no more, so the run ended before `save \"{name}\"`");
    }
}

fn write_out(text: &str) -> io::Result<()> {
    io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())
}

/// In the order of the command line.
fn inputs(flags: &Flags, matches: &ArgMatches) -> Vec<Argument> {
    let places = |id| matches.indices_of(id).into_iter().flatten();
    let files = places("files").zip(flags.files.iter().cloned().map(Argument::File));
    let mut inputs: Vec<_> = files.chain(places("eval").zip(flags.eval.iter().cloned().map(Argument::Text))).collect();
    inputs.arrange_by_key(|(place, _)| *place);
    inputs.into_iter().map(|(_, input)| input).collect()
}

fn options(flags: &Flags, input_is_piped: bool) -> Options {
    // Whether to colour is decided here, for each stream, and not by the library.
    colored::control::set_override(true);
    let is_set = |name, unless: &str| std::env::var_os(name).is_some_and(|value| value != unless);
    let takes_escapes = screen::takes_escapes();
    let style = |terminal: console::Term| Style {
        colour: match flags.color {
            ColorChoice::Auto => terminal.is_term() && !input_is_piped && !is_set("NO_COLOR", "") && takes_escapes,
            choice => choice == ColorChoice::Always,
        },
        ascii: flags.ascii,
        columns: screen::columns(&terminal),
        rows: screen::rows(&terminal),
    };
    let defaults = Settings::default();
    let threads = flags.threads.map_or(defaults.threads, |threads| Amount::Given(threads.get().into()));
    Options {
        format: flags.format,
        hidden: flags.hide.clone(),
        style: style(console::Term::stdout()),
        notes: Notes::StandardError(style(console::Term::stderr())),
        manner: Manner { echoes: flags.echo || flags.format.is_document() || !flags.hide.is_empty(), at_prompt: false },
        has_keyboard: !flags.stream && io::stdin().is_terminal() && io::stdout().is_terminal() && takes_escapes,
        settings: Settings {
            seed: flags.seed.or(flags.student.as_deref().map(seed_of_student)).unwrap_or(defaults.seed),
            threads,
            memory: flags.memory.map_or(memory::DEFAULT_LIMIT, Amount::Given),
            ..defaults
        },
        timeout: flags.timeout,
    }
}
