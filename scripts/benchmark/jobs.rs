//! Jobs beside the basis: arithmetic for gbsh and FLINT, and systems with parameters for gbsh and Singular. Each prints
//! one number, such as the count of the terms or factors, so that the time is not that of printing.

use crate::programs::Program;
use crate::reals;
use crate::systems::system;
use anyhow::{Context, Result, bail};
use itertools::Itertools;
use std::path::Path;
use std::process::Command;

pub struct JobSuite {
    pub name: &'static str,
    pub peers: &'static [Program],
    /// Each is a kind and a size.
    pub jobs: &'static str,
    make: fn(&str, usize) -> Result<Job>,
}

pub const SUITES: &[JobSuite] = &[
    JobSuite {
        name: "arithmetic",
        peers: &[Program::Flint],
        jobs: "dense-product-22 sparse-product-11 modular-product-22 quotient-16 power-3000 dense-gcd-6 sparse-gcd-40 \
               sparse-factors-7 dense-factors-12 tiny-field-4 cyclotomic-1365 modular-factors-1800",
        make: arithmetic,
    },
    JobSuite {
        name: "parameters",
        peers: &[Program::Singular],
        jobs: "linear-4 unit-8 lex-4 radical-8 two-parameters-5",
        make: parameters,
    },
    JobSuite {
        name: "rings",
        peers: &[Program::Singular],
        jobs: "katsura-5 cyclic-5 eco-7 composite-katsura-7 composite-cyclic-6 milnor-9 kernel-4",
        make: crate::rings::job,
    },
    JobSuite {
        name: "hunt",
        peers: &[Program::Singular],
        jobs: "intersect-4 quotient-4 eliminate-2 syzygies-3 mingens-2 resolution-2 resultant-5 determinant-7 radical-3 \
               primary-2 reduce-5 substitute-6 cone-5 module-3 minors-2",
        make: crate::hunt::job,
    },
    JobSuite {
        name: "invariants",
        peers: &[Program::Singular, Program::Macaulay2],
        jobs: "cyclic-6 dihedral-6 alternating-5 symmetric-5 signed-4 roots-4 even-roots-4",
        make: crate::applications::invariants,
    },
    JobSuite {
        name: "ext",
        peers: &[Program::Singular, Program::Macaulay2],
        jobs: "minors-5 curve-8 quadrics-6 lines-12 residue-5",
        make: crate::applications::ext,
    },
    JobSuite {
        name: "sentences",
        peers: &[Program::Z3],
        jobs: "sine-7 sine-11 sine-15 exponential-6 roots-7 roots-15 random-1",
        make: reals::sentence,
    },
    JobSuite {
        name: "quantifiers",
        peers: &[Program::Qepcad],
        jobs: "positive-2 positive-3 root-4 root-5 between-3 between-4 line-2 image-2 image-3",
        make: reals::elimination,
    },
];

impl JobSuite {
    /// Of what either program has printed.
    pub fn digest(&self, output: &str) -> Result<u64> {
        let first_line = output.lines().next().unwrap_or_default();
        Ok(match (self.peers[0], first_line) {
            (Program::Z3, "sat" | "true") => 1,
            (Program::Z3, "unsat" | "false") => 0,
            (Program::Qepcad, _) => gbsh::Session::new().run(&reals::count_on_a_grid(output))?.trim().parse()?,
            // Macaulay2 may warn before it answers.
            _ => output.trim_end().lines().last().unwrap_or_default().parse()?,
        })
    }

    pub fn job(&self, name: &str) -> Result<Job> {
        let (kind, size) = name.rsplit_once('-').context("a job is named like dense-product-20")?;
        (self.make)(kind, size.parse()?).with_context(|| format!("the jobs of this suite are like {}", self.jobs))
    }
}

/// The same work in each language.
pub struct Job {
    own: String,
    peer: String,
    /// Where it is the second peer.
    pub macaulay2: String,
}

impl Job {
    pub fn new(own: String, peer: String) -> Self {
        Self { own, peer, macaulay2: String::new() }
    }

    /// Writes the input to `file`, and gives the command that prints the answer.
    pub fn command(&self, program: Program, threads: usize, file: &Path) -> Result<Command> {
        let mut command = program.bare_command();
        if program == Program::Gbsh {
            command.args(["--threads", &threads.to_string()]);
        }
        std::fs::write(
            file,
            match program {
                Program::Gbsh => &self.own,
                Program::Macaulay2 => &self.macaulay2,
                _ => &self.peer,
            },
        )?;
        if program == Program::Qepcad {
            command.args(["-noecho", "+N20000000"]).stdin(std::fs::File::open(file)?);
        } else {
            command.arg(file);
        }
        Ok(command)
    }
}

/// Random polynomials, the same on every run.
struct Draw(fastrand::Rng);

impl Draw {
    fn new() -> Self {
        Self(fastrand::Rng::with_seed(1))
    }

    fn coefficient(&mut self, largest: i32) -> i32 {
        self.0.i32(1..=largest) * if self.0.bool() { 1 } else { -1 }
    }

    /// With a constant term, and so many others of up to `most` of the names each.
    fn sparse(&mut self, names: &[String], terms: usize, most: usize, exponent: u32) -> String {
        let mut sum = self.coefficient(99).to_string();
        for _ in 0..terms {
            sum += &format!("{:+}", self.coefficient(99));
            for _ in 0..self.0.usize(most.div_ceil(2)..=most) {
                sum += &format!("*{}^{}", names[self.0.usize(..names.len())], self.0.u32(1..=exponent));
            }
        }
        format!("({sum})")
    }

    fn linear(&mut self, names: &[String], largest: i32) -> String {
        format!("(1{})", names.iter().map(|name| format!("{:+}*{name}", self.coefficient(largest))).join(""))
    }
}

fn numbered(stem: &str, count: usize) -> Vec<String> {
    (1..=count).map(|k| format!("{stem}{k}")).collect()
}

enum Question {
    Terms(&'static str),
    TermsOfGcd,
    Factors(&'static str),
}

fn arithmetic(kind: &str, n: usize) -> Result<Job> {
    use Question::*;
    let (count, p, question) = match kind {
        "dense-product" => (4, 0, Terms("f*g")),
        "sparse-product" => (5, 0, Terms("f*g")),
        "modular-product" => (4, (1u64 << 61) - 1, Terms("f*g")),
        "quotient" => (4, 0, Terms("(f*g)/g")),
        "power" => (1, 0, Terms("f")),
        "dense-gcd" => (7, 0, TermsOfGcd),
        "sparse-gcd" => (10, 0, TermsOfGcd),
        "sparse-factors" => (10, 0, Factors("f*g*h")),
        "dense-factors" => (4, 0, Factors("f*g")),
        "tiny-field" => (3, 2, Factors("f")),
        "cyclotomic" => (1, 0, Factors("f")),
        "modular-factors" => (1, 65521, Factors("f")),
        _ => bail!("there is no job {kind}"),
    };
    let x = &numbered("x", count);
    let mut draw = Draw::new();
    let polynomial = |place: usize| match kind {
        "sparse-product" => {
            let powers = [1, 1, 2, 3, 5].iter().zip(x.iter().cycle().skip(3 * place));
            format!("{}^{n}", draw.linear(&powers.map(|(e, x)| format!("{x}^{e}")).collect_vec(), 4))
        }
        "power" => format!("{}^{n}", draw.sparse(x, 3, 1, 4)),
        "dense-gcd" => format!("{}^{n} + {}", draw.linear(x, 15), place + 2),
        "sparse-gcd" => draw.sparse(x, n, 4, 20),
        "sparse-factors" => draw.sparse(x, n, 4, 9),
        // Moore's determinant, with a gap: every linear form divides it.
        "tiny-field" => {
            (0..3).permutations(3).map(|v| format!("{}*{}^2*{}^{}", x[v[0]], x[v[1]], x[v[2]], 2u64 << n)).join("+")
        }
        "cyclotomic" => format!("x1^{n} - 1"),
        "modular-factors" => format!("x1^{n} + {}", draw.sparse(x, 3, 1, n.max(2) as u32 - 1)),
        _ => format!("{}^{n} + {}", draw.linear(x, 1), place + 1),
    };
    let (used, own, peer) = match question {
        Terms(value) => (value, format!("terms({value})"), value.to_string()),
        TermsOfGcd => ("fgh", "terms(gcd(f*h, g*h))".into(), "(f*h).gcd(g*h)".into()),
        Factors(value) => (value, format!("factor({value})"), format!("({value}).factor()[1]")),
    };
    let names = ["f", "g", "h"].into_iter().filter(|name| used.contains(name));
    let bindings = names.zip((0..).map(polynomial)).map(|(name, value)| format!("{name} = {value}\n")).join("");
    let variables = x.join(",");
    let generators = match (count, p) {
        (1, 0) => "[fmpz_poly([0, 1])]".into(),
        (1, _) => format!("[nmod_poly([0, 1], {p})]"),
        (_, 0) => format!("fmpq_mpoly_ctx.get(('v', {count})).gens()"),
        _ => format!("nmod_mpoly_ctx.get(('v', {count}), modulus={p}).gens()"),
    };
    // In one variable FLINT counts the zero coefficients too.
    let peer = if kind == "power" { "[c for c in f.coeffs() if c]".into() } else { peer };
    let field = if p == 0 { "Q".into() } else { format!("GF({p})") };
    Ok(Job {
        macaulay2: String::new(),
        own: format!("ring {field}[{variables}]\n{bindings}len({own})"),
        peer: format!(
            "from flint import *\n{variables}, = {generators}\n{}print(len({peer}))",
            bindings.replace('^', "**")
        ),
    })
}

fn parameters(kind: &str, n: usize) -> Result<Job> {
    let mut draw = Draw::new();
    let a = numbered(
        "a",
        match kind {
            "linear" => 4,
            "radical" => n.max(1),
            "two-parameters" => 2,
            _ => 1,
        },
    );
    let (variables, equations) = match kind {
        "linear" => {
            let x = numbered("x", n);
            let mut equation = || x.iter().map(|x| format!("{}*{x}", draw.sparse(&a, 2, 2, 2))).join("+") + "-1";
            let equations = (0..n).map(|_| equation()).collect_vec();
            (x, equations)
        }
        "unit" => {
            let cyclic = system(&format!("cyclic-{n}"))?;
            (cyclic.variables, [cyclic.equations, vec!["a1^2+2".into()]].concat())
        }
        "lex" | "two-parameters" => {
            let mut katsura = system(&format!("katsura-{n}"))?;
            for (equation, parameter) in katsura.equations.iter_mut().step_by(2).zip(&a) {
                *equation += &format!("+{parameter}");
            }
            (katsura.variables, katsura.equations)
        }
        // Two conics, whose coefficients take the parameters in turn.
        "radical" => {
            let mut coefficients = a.iter().cycle();
            let mut conic = |lead: &str| {
                let terms = ["x1*x2", "x1", "x2", "1"].iter().zip(&mut coefficients);
                format!("{lead}+{}", terms.map(|(monomial, a)| format!("{a}*{monomial}")).join("+"))
            };
            (numbered("x", 2), vec![conic("x1^2"), conic("x2^2")])
        }
        _ => bail!("there is no job {kind}"),
    };
    let (own_order, peer_order, own, peer) = match kind {
        "lex" => ("lex", "lp", "len(gb(F))", "size(stdfglm(F))"),
        "radical" => ("degrevlex", "dp", "deg(radical(F))", "vdim(std(radical(F)))"),
        _ => ("degrevlex", "dp", "len(gb(F))", "size(std(F))"),
    };
    let library = if kind == "radical" { "LIB \"primdec.lib\";" } else { "" };
    let [a, variables, equations] = [a, variables, equations].map(|list| list.join(", "));
    Ok(Job {
        macaulay2: String::new(),
        own: format!("ring Q({a})[{variables}] {own_order}\nF = [{equations}]\n{own}"),
        peer: format!(
            "{library} option(redSB); ring r = (0, {a}), ({variables}), {peer_order}; ideal F = {equations}; {peer}; quit;"
        ),
    })
}
