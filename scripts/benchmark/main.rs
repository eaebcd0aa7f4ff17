//! Races gbsh against whichever peers are installed, as whole processes that print their answers.
//!
//! `cargo run --release --example benchmark -- --help`

mod applications;
mod fingerprint;
mod hunt;
mod jobs;
mod programs;
mod reals;
mod rings;
mod systems;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use itertools::Itertools;
use programs::Program::{self, Gbsh, GbshAtWordPrime, GbshOnOneThread, Giac, Grobx, Groebner, Msolve, Singular};
use programs::{Constant, Problem, Task, WORD_PRIME};
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

struct Suite {
    name: &'static str,
    task: Task,
    characteristic: &'static str,
    constant: Constant,
    threads: usize,
    peers: &'static [Program],
    systems: &'static str,
}

const MODULAR: Suite = Suite {
    name: "small-prime",
    task: Task::Degrevlex,
    characteristic: "32003",
    constant: Constant::One,
    threads: 1,
    peers: &[Grobx, Msolve, Groebner],
    systems: "cyclic-8 katsura-11 eco-12 noon-8 reimer-7",
};

const LARGE: Suite = Suite {
    name: "large",
    characteristic: WORD_PRIME,
    peers: &[Grobx],
    systems: "cyclic-9 katsura-13 eco-14 noon-10 reimer-8",
    ..MODULAR
};

const REAL: Suite = Suite {
    name: "realsolve",
    task: Task::RealSolve,
    characteristic: "0",
    peers: &[Msolve],
    systems: "katsura-7 katsura-8 eco-10 noon-5 reimer-5",
    ..MODULAR
};

const PARAMETER: Suite = Suite {
    name: "parameter",
    characteristic: "0",
    constant: Constant::Parameter,
    peers: &[Singular],
    systems: "katsura-6",
    ..MODULAR
};

const LONG_PRIME: Suite = Suite {
    name: "64-bit-prime",
    // 2^64 - 2^32 + 1.
    characteristic: "18446744069414584321",
    peers: &[Grobx],
    systems: "cyclic-7 katsura-9 eco-11",
    ..MODULAR
};

const SUITES: &[Suite] = &[
    MODULAR,
    Suite { name: "large-prime", characteristic: WORD_PRIME, ..MODULAR },
    Suite { name: "rational", characteristic: "0", systems: "cyclic-7 katsura-9 eco-11 noon-8 reimer-7", ..MODULAR },
    Suite {
        name: "lex",
        task: Task::Lex,
        characteristic: "0",
        peers: &[Singular, Giac],
        systems: "cyclic-6 katsura-6 eco-8 noon-4 reimer-5",
        ..MODULAR
    },
    Suite {
        name: "modular-lex",
        task: Task::Lex,
        characteristic: "1073741827",
        peers: &[Grobx, Msolve],
        systems: "katsura-10 katsura-11 eco-12 quadrics-10",
        ..MODULAR
    },
    Suite { name: "many-variables", peers: &[Grobx], systems: "product-5 product-6", ..MODULAR },
    LONG_PRIME,
    Suite {
        name: "254-bit-prime",
        // The order of the curve BN254.
        characteristic: "21888242871839275222246405745257275088548364400416034343698204186575808495617",
        peers: &[GbshAtWordPrime],
        ..LONG_PRIME
    },
    Suite { name: "dense-rational", characteristic: "0", peers: &[Grobx], systems: "quadrics-7", ..MODULAR },
    LARGE,
    Suite { name: "large-rational", characteristic: "0", systems: "cyclic-8", ..LARGE },
    Suite { name: "threads", threads: 2, peers: &[GbshOnOneThread], ..LARGE },
    REAL,
    Suite { name: "many-points", systems: "cyclic-7 katsura-9 noon-6 eco-11", ..REAL },
    Suite { name: "solve", task: Task::Solve, peers: &[], systems: "katsura-7", ..REAL },
    Suite { name: "root", constant: Constant::RootOfTwo, systems: "katsura-7", ..PARAMETER },
    PARAMETER,
];

/// Races gbsh against msolve, Singular and giac if they are on the PATH, FLINT and grobx if Python has them, and the groebner crate if its driver is built
#[derive(Parser)]
struct Flags {
    /// The suites to run [default: all]
    #[arg(value_parser = clap::builder::PossibleValuesParser::new(SUITES.iter().map(|suite| suite.name).chain(jobs::SUITES.iter().map(|suite| suite.name))))]
    suites: Vec<String>,
    /// Other systems or jobs, such as cyclic-9,quadrics-11 or dense-product-30, or files in msolve's format, named *.ms
    #[arg(long, value_delimiter = ',')]
    systems: Vec<String>,
    /// Another number of threads
    #[arg(long)]
    threads: Option<usize>,
    /// Runs of each program, in turn; the median counts
    #[arg(long, default_value = "3")]
    runs: std::num::NonZeroUsize,
    /// Leave the peers out
    #[arg(long)]
    alone: bool,
    /// First build the driver for the groebner crate
    #[arg(long)]
    build_driver: bool,
}

struct Measure {
    seconds: f64,
    megabytes: f64,
}

/// One row of a table.
struct Contest<'a> {
    name: &'a str,
    /// Writes the input to a file, and gives the command that prints the answer.
    command: &'a dyn Fn(Program, &Path) -> Result<Command>,
    /// Of the answer in a file. All programs that are compared must agree on it.
    digest: &'a dyn Fn(&Path) -> Result<u64>,
    is_compared: &'a dyn Fn(Program) -> bool,
}

/// Nothing if the program is not installed. With `digests`, adds that of its answer.
fn measure(program: Program, contest: &Contest, digests: Option<&mut Vec<u64>>) -> Result<Option<Measure>> {
    let folder = tempfile::tempdir()?;
    let output = folder.path().join("output");
    let answer = folder.path().join("answer");
    let mut command = (contest.command)(program, &folder.path().join("input"))?;
    command.current_dir(&folder).stdout(File::create(&output)?).stderr(Stdio::null());
    let start = Instant::now();
    let usage = match command.spawn() {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        child => child?.wait4()?,
    };
    let seconds = start.elapsed().as_secs_f64();
    ensure!(usage.status.success(), "{} failed", program.name());
    if let Some(digests) = digests.filter(|_| (contest.is_compared)(program)) {
        digests.push((contest.digest)(if answer.exists() { &answer } else { &output })?);
    }
    Ok(Some(Measure { seconds, megabytes: usage.rusage.maxrss as f64 / 1e6 }))
}

/// Set to a characteristic, this makes the program digest its standard input instead.
const DIGEST: &str = "GBSH_BENCHMARK_DIGEST";

fn digest(problem: Problem, path: &Path) -> Result<u64> {
    Ok(match (problem.task, problem.constant) {
        (Task::RealSolve | Task::Solve, _) => fingerprint::of_points(&std::fs::read_to_string(path)?),
        (_, Constant::One) => {
            // In another process: a child's peak memory is never reported below its parent's.
            let mut command = Command::new(std::env::current_exe()?);
            let digest = command.env(DIGEST, problem.characteristic).stdin(File::open(path)?).output()?.stdout;
            String::from_utf8(digest)?.trim().parse()?
        }
        _ => fingerprint::of_extended_basis(&std::fs::read_to_string(path)?, problem)?,
    })
}

/// The results of one suite, printed as they come.
struct Table<'a> {
    programs: Vec<Program>,
    flags: &'a Flags,
    ratios: Vec<f64>,
}

impl<'a> Table<'a> {
    fn start(suite: &str, threads: usize, peers: &[Program], flags: &'a Flags) -> Self {
        let programs = [&[Gbsh][..], if flags.alone { &[] } else { peers }].concat();
        let headers = programs.iter().map(|program| program.name()).join(" | ");
        println!("\n| {suite}, threads: {threads} | {headers} | ratio |\n{}|", "|---".repeat(programs.len() + 2));
        Self { programs, flags, ratios: Vec::new() }
    }

    fn add_row(&mut self, contest: &Contest) -> Result<()> {
        let Self { programs, flags, ratios } = self;
        let name = contest.name;
        let mut measures = programs.iter().map(|_| Vec::new()).collect_vec();
        let mut digests = Vec::new();
        for round in 0..flags.runs.get() {
            for (&program, measures) in programs.iter().zip(&mut measures) {
                measures.extend(
                    measure(program, contest, (round == 0 && !flags.alone).then_some(&mut digests))
                        .context(name.to_string())?,
                );
            }
        }
        ensure!(digests.iter().all_equal(), "the answers for {name} differ: {digests:x?}");
        #[expect(clippy::disallowed_methods)]
        measures.iter_mut().for_each(|runs| runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds)));
        let medians = measures.iter().map(|runs| runs.get(runs.len() / 2)).collect_vec();
        let fastest_peer = medians[1..].iter().flatten().map(|peer| peer.seconds).min_by(f64::total_cmp);
        let ratio = medians[0].zip(fastest_peer).map(|(own, peer)| own.seconds / peer);
        let cell = |median: &Option<&Measure>| {
            median.map_or("not installed".into(), |m| format!("{:.3} s, {:.0} MB", m.seconds, m.megabytes))
        };
        println!(
            "| {name} | {} | {} |",
            medians.iter().map(cell).join(" | "),
            ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"))
        );
        ratios.extend(ratio);
        Ok(())
    }

    fn finish(self) {
        if !self.ratios.is_empty() {
            let mean = self.ratios.iter().product::<f64>().powf(1.0 / self.ratios.len() as f64);
            println!("| geometric mean {}| **{mean:.2}** |", "| ".repeat(self.programs.len()));
        }
    }
}

impl Flags {
    fn wants(&self, suite: &str) -> bool {
        self.suites.is_empty() || self.suites.iter().any(|name| name == suite)
    }

    fn systems_or<'a>(&'a self, usual: &'a str) -> Vec<&'a str> {
        if self.systems.is_empty() {
            usual.split(' ').collect()
        } else {
            self.systems.iter().map(String::as_str).collect()
        }
    }
}

fn run(suite: &Suite, flags: &Flags) -> Result<()> {
    let threads = flags.threads.unwrap_or(suite.threads);
    let mut table = Table::start(suite.name, threads, suite.peers, flags);
    for name in flags.systems_or(suite.systems) {
        let problem = Problem {
            system: &systems::system(name)?,
            task: suite.task,
            characteristic: suite.characteristic,
            constant: suite.constant,
            threads,
        };
        let command = &|program: Program, file: &Path| program.command(problem, file);
        let is_compared = &|program: Program| program.answers_alike(suite.task);
        table.add_row(&Contest { name, command, digest: &|path| digest(problem, path), is_compared })?;
    }
    table.finish();
    Ok(())
}

fn run_jobs(suite: &jobs::JobSuite, flags: &Flags) -> Result<()> {
    let threads = flags.threads.unwrap_or(1);
    let mut table = Table::start(suite.name, threads, suite.peers, flags);
    for name in flags.systems_or(suite.jobs) {
        let job = suite.job(name)?;
        let command = &|program: Program, file: &Path| job.command(program, threads, file);
        let digest = &|path: &Path| suite.digest(&std::fs::read_to_string(path)?);
        table.add_row(&Contest { name, command, digest, is_compared: &|_| true })?;
    }
    table.finish();
    Ok(())
}

fn main() -> Result<()> {
    if let Ok(characteristic) = std::env::var(DIGEST) {
        // No peer takes a prime beyond a word, so any digest will do for one.
        let p = characteristic.parse().unwrap_or(0);
        println!("{}", fingerprint::of_basis(&std::io::read_to_string(std::io::stdin())?, p));
        return Ok(());
    }
    let flags = Flags::parse();
    programs::build_gbsh()?;
    if flags.build_driver {
        programs::build_driver()?;
    }
    SUITES.iter().filter(|suite| flags.wants(suite.name)).try_for_each(|suite| run(suite, &flags))?;
    // Systems that are named for every suite are families of bases, which these suites do not have.
    let wants_jobs = |name| flags.wants(name) && (flags.systems.is_empty() || !flags.suites.is_empty());
    jobs::SUITES.iter().filter(|suite| wants_jobs(suite.name)).try_for_each(|suite| run_jobs(suite, &flags))
}
