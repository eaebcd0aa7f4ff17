//! How each program is given a problem.

use crate::systems::System;
use anyhow::{Result, bail, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
pub const WORD_PRIME: &str = "2147483647";
const GROBX_DRIVER: &str = "import sys, grobx
order, threads, file = sys.argv[1:]
print(grobx.groebner(open(file).read(), order=order, threads=int(threads)).basis)";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Degrevlex,
    Lex,
    RealSolve,
    Solve,
}

/// What the constant term of the first equation, -1, is multiplied by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Constant {
    One,
    Parameter,
    RootOfTwo,
}

#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub system: &'a System,
    pub task: Task,
    /// In decimal digits.
    pub characteristic: &'a str,
    pub constant: Constant,
    pub threads: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Program {
    Gbsh,
    Msolve,
    Groebner,
    Singular,
    Giac,
    Flint,
    Grobx,
    Z3,
    Qepcad,
    Macaulay2,
    /// gbsh as its own yardstick, modulo [`WORD_PRIME`].
    GbshAtWordPrime,
    /// The same, on one thread.
    GbshOnOneThread,
}

impl Program {
    pub fn name(self) -> &'static str {
        [
            "gbsh",
            "msolve",
            "groebner",
            "Singular",
            "giac",
            "FLINT",
            "grobx",
            "z3",
            "qepcad",
            "M2",
            "gbsh at 2^31 - 1",
            "one thread",
        ][self as usize]
    }

    /// Whether its answer can be compared with gbsh's. For lex, msolve gives a parametrization instead.
    pub fn answers_alike(self, task: Task) -> bool {
        self != Self::GbshAtWordPrime && (self, task) != (Self::Msolve, Task::Lex)
    }

    /// With the flags that every task needs.
    pub fn bare_command(self) -> Command {
        let mut command = Command::new(match self {
            Self::Gbsh | Self::GbshAtWordPrime | Self::GbshOnOneThread => Path::new(ROOT).join("target/release/gbsh"),
            Self::Groebner => driver_folder().join("target/release/groebner-driver"),
            Self::Flint if python_has("flint") => "python3".into(),
            Self::Grobx if python_has("grobx") => "python3".into(),
            _ => self.name().into(),
        });
        command.args((self == Self::Macaulay2).then_some("--script"));
        command.args((self == Self::Singular).then_some("-q")).stdin(std::process::Stdio::null());
        command
    }

    /// Writes the input to `file`, and gives the command that prints the answer.
    pub fn command(self, problem: Problem, file: &Path) -> Result<Command> {
        let Problem { system, task, characteristic: p, constant, threads } = problem;
        let variables = system.variables.join(",");
        let mut equations = system.equations.join(",\n");
        let threads = threads.to_string();
        if constant != Constant::One {
            equations = equations.replacen("-1,", "-a,", 1);
        }
        let mut command = self.bare_command();
        let input = match self {
            Self::GbshAtWordPrime => {
                return Self::Gbsh.command(Problem { characteristic: WORD_PRIME, ..problem }, file);
            }
            Self::GbshOnOneThread => return Self::Gbsh.command(Problem { threads: 1, ..problem }, file),
            Self::Gbsh => {
                command.args(["--threads", &threads]);
                let field = if p == "0" { "Q".into() } else { format!("GF({p})") };
                let adjoined = ["", "(a)", "(a: a^2 - 2)"][constant as usize];
                let (order, function) =
                    [("degrevlex", "gb"), ("lex", "gb"), ("degrevlex", "realsolve"), ("degrevlex", "solve")]
                        [task as usize];
                format!("ring {field}{adjoined}[{variables}] {order}\n{function}([{equations}])")
            }
            Self::Msolve => {
                // Its probabilistic linear algebra is faster, and is offered for the larger primes.
                let algebra = if matches!(p.parse::<u64>()?, 1..0x8000) { "2" } else { "44" };
                command.args(match task {
                    Task::RealSolve => ["-g", "0"],
                    Task::Lex => ["-P", "2"],
                    _ => ["-g", "2"],
                });
                command.args(["-t", &threads, "-l", algebra, "-f"]);
                format!("{variables}\n{p}\n{equations}\n")
            }
            Self::Grobx => {
                command.args(["-c", GROBX_DRIVER, if task == Task::Lex { "lex" } else { "grevlex" }, &threads]);
                format!("{variables}\n{p}\n{equations}\n")
            }
            Self::Groebner => {
                command.env("RAYON_NUM_THREADS", &threads).args([p, &variables]);
                system.equations.join(";")
            }
            Self::Singular => {
                let (order, function) = if task == Task::Lex { ("lp", "stdfglm") } else { ("dp", "std") };
                let field = if constant == Constant::One { p.to_string() } else { format!("({p}, a)") };
                let minpoly = if constant == Constant::RootOfTwo { "minpoly = a^2 - 2;" } else { "" };
                format!(
                    "ring r = {field}, ({variables}), {order}; {minpoly} short = 0; option(redSB); ideal i = {equations};\n\
                     string({function}(i)); quit;"
                )
            }
            // Giac prints no long result, but writes any to a file.
            Self::Giac => format!(
                "threads:={threads}:;G:=gbasis([{equations}],[{variables}],plex):;f:=fopen(\"answer\"):;fprint(f,Unquoted,string(G)):;fclose(f):;"
            ),
            Self::Flint | Self::Z3 | Self::Qepcad | Self::Macaulay2 => {
                bail!("{} is raced only in its own jobs", self.name())
            }
        };
        std::fs::write(file, input)?;
        command.arg(file);
        Ok(command)
    }
}

fn python_has(module: &str) -> bool {
    Command::new("python3")
        .args(["-c", &format!("import {module}")])
        .output()
        .is_ok_and(|output| output.status.success())
}

fn driver_folder() -> PathBuf {
    Path::new(ROOT).join("target/groebner-driver")
}

fn cargo_build(folder: &Path) -> Result<()> {
    ensure!(
        Command::new(env!("CARGO")).args(["build", "--release", "--quiet"]).current_dir(folder).status()?.success(),
        "the build failed"
    );
    Ok(())
}

pub fn build_gbsh() -> Result<()> {
    cargo_build(Path::new(ROOT))
}

/// The `groebner` crate is a library, and no dependency of ours, so it gets a program of its own.
pub fn build_driver() -> Result<()> {
    let manifest = r#"
        package = { name = "groebner-driver", edition = "2024" }
        bin = [{ name = "groebner-driver", path = "../../scripts/benchmark/groebner_driver.rs" }]
        dependencies = { groebner = { version = "0.6", features = ["mimalloc"] }, num-rational = "0.4" }
        profile.release.lto = true
        [workspace]"#;
    std::fs::create_dir_all(driver_folder())?;
    std::fs::write(driver_folder().join("Cargo.toml"), manifest)?;
    cargo_build(&driver_folder())
}
