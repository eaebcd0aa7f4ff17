//! Each result equals its own text typed back, and its parts have arithmetic with the ring's variables. A result that a
//! function left in a ring of its own prints as any other does, and shows only here.

use crate::GBSH;
use crate::generator::{CALLS, Generator};
use itertools::Itertools;
use serde_json::Value as Json;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

/// The program, asked one line at a time.
pub struct Shell {
    child: Child,
    output: BufReader<ChildStdout>,
    /// The statements that have bound names.
    script: String,
    faults: Vec<String>,
}

impl Shell {
    pub fn start(setting: &str) -> Self {
        let mut command = Command::new(GBSH);
        command.args(["--stream", "--format", "json", "--timeout", "0.5", "--memory", "300M", "--seed", "1"]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut shell = Self { child, output, script: setting.into(), faults: Vec::new() };
        shell.ask(setting);
        shell
    }

    /// The last result or error, or null.
    fn ask(&mut self, line: &str) -> Json {
        _ = writeln!(self.child.stdin.as_ref().unwrap(), "{line}");
        let mut answer = Json::Null;
        let mut events = (&mut self.output).lines().map(|event| serde_json::from_str::<Json>(&event.unwrap()).unwrap());
        let is_ready = events.any(|event| {
            if event["type"] == "result" || event["type"] == "error" {
                answer = event.clone();
            }
            event["type"] == "ready"
        });
        if !is_ready || answer["message"].as_str().is_some_and(|message| message.contains("internal error")) {
            self.faults.push(format!("{}\n{line}\nbreaks the program: {answer}\n", self.script));
        }
        answer
    }

    /// Whether the expression has a value.
    pub fn bind_and_examine(&mut self, name: &str, expression: &str) -> bool {
        let binding = format!("{name} = {expression}");
        let has_value = self.ask(&binding)["type"] != "error";
        if has_value {
            self.script += &format!("\n{binding}");
            self.examine(name);
        }
        has_value
    }

    /// Whether it can be typed back. Decimals, solutions and pictures cannot, nor can a list that holds one.
    fn examine(&mut self, path: &str) -> bool {
        let result = self.ask(path);
        let text = result["text"].as_str().unwrap_or_default().replace('\n', " ");
        let count = |field: &str| result[field].as_array().map_or(0, Vec::len);
        let ends =
            |field: &str| [1, count(field)].into_iter().filter(|&k| k > 0 && count(field) > 0).dedup().collect_vec();
        let elements = |field: &str| ends(field).into_iter().map(|k| format!("{path}[{k}]")).collect_vec();
        let kind = result["kind"].as_str().unwrap_or_default();
        let is_rounded = text.contains('≈') || result["digits"].is_number();
        let (parts, is_typed) = match kind {
            "number" | "polynomial" | "fraction" => (elements("factors"), !is_rounded),
            "algebraic" | "boolean" | "system" => (Vec::new(), !is_rounded),
            "list" if count("items") <= 12 => ((1..=count("items")).map(|k| format!("{path}[{k}]")).collect(), true),
            "list" => (elements("items"), false),
            "matrix" => (elements("rows"), !is_rounded),
            "ideal" | "module" => (vec![format!("gens({path})")], !is_rounded),
            "resolution" => (elements("maps"), false),
            "solutions" => ([elements("points"), vec![format!("pieces({path})")]].concat(), false),
            "point" => {
                (result["coordinates"].as_object().unwrap().keys().map(|x| format!("{path}[{x}]")).collect(), false)
            }
            _ => (Vec::new(), false),
        };
        let untyped_parts = parts.iter().filter(|part| !self.examine(part)).count();
        let is_typed = is_typed && untyped_parts == 0 && text.len() < 20_000;
        if is_typed {
            self.expect(&format!("{path} == ({text})"), "true");
        }
        if is_typed && ["number", "polynomial", "fraction"].contains(&kind) {
            let typed = self.ask(&format!("({text})*y + x"));
            if let Some(expected) = typed["text"].as_str() {
                self.expect(&format!("{path}*y + x"), expected);
            }
        }
        is_typed
    }

    fn expect(&mut self, line: &str, expected: &str) {
        let answer = self.ask(line);
        let is_at_a_limit = answer["message"].as_str().is_some_and(|message| message.contains("limit"));
        if answer["text"] != expected && !is_at_a_limit {
            self.faults.push(format!("{}\n{line}\ngives {answer}, and not {expected}\n", self.script));
        }
    }

    pub fn faults(mut self) -> Vec<String> {
        drop(self.child.stdin.take());
        self.child.wait().unwrap();
        self.faults
    }
}

#[test]
fn the_results_of_every_function_lie_in_the_current_ring() {
    const RINGS: [&str; 4] = ["Q[x,y,z] lex", "Q(a)[x,y]", "GF(7)[y,x] deglex", "Q(sqrt(2))[z,x,y] weights(1,2,1)"];
    let mut generator = Generator(fastrand::Rng::with_seed(2));
    let mut shells = RINGS.map(|ring| Shell::start(&Generator::setting(&format!("ring {ring}"))));
    let mut never_answered = Vec::new();
    for (name, forms) in &CALLS.iter().chunk_by(|form| form.split('(').next().unwrap()) {
        let forms = forms.collect_vec();
        let mut answers = 0;
        for shell in &mut shells {
            let setting = shell.script.clone();
            let mut calls = forms.iter().cycle().skip(generator.0.usize(..forms.len())).take(30);
            answers += usize::from(calls.any(|form| shell.bind_and_examine("result", &generator.fill(form, 'F', 4))));
            shell.script = setting;
        }
        never_answered.extend((answers == 0).then_some(name));
    }
    let faults = shells.into_iter().flat_map(Shell::faults).collect_vec();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    // `print` has no value, and `read` no file. The others need a map or a point, and `rings.rs` has them.
    let unreached = "print read map preimage image isinjective issurjective multiplicity milnor tjurina";
    assert_eq!(never_answered.join(" "), unreached);
}

#[test]
fn what_is_found_in_another_ring_comes_back() {
    for (ring, expression) in [
        ("Q[x,y,a]", "solve(x = a*y, [x, y])"),
        ("Q[x,y,z,a] lex", "solve(a*x = y, a*z = y^2, [z, y, x])"),
        ("Q(a)[x,y]", "solve(x = y)"),
        ("Q(a,b)[x,y]", "solve(x = b*y)"),
        ("Q[x,y]", "solve(sqrt(x) = y)"),
        ("Q[x,y]", "lift([x*y, x], [[y, 1]])"),
        ("Q[x,y]", "divide([x*y, x], [[y, 1]])"),
        ("Q[x,y]", "syz([[x, y], [y, x], [1, x]])"),
    ] {
        let mut shell = Shell::start(&format!("ring {ring}"));
        assert!(shell.bind_and_examine("r", expression), "{expression}");
        assert_eq!(shell.faults(), [""; 0]);
    }
}
