//! The narrator of a decomposition. The search jumps between branches, so the tree is told once it is complete.

use super::Stage;
use crate::algebra::decomposition::{Case, Eliminant, Observer, Reason, Solved, Step};
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use crate::notation::{Bracket, Formula, Line, say};
use crate::page::Block;
use itertools::Itertools;
use serde_json::json;
use std::collections::BTreeMap;

/// Lines are indented no further, so that a deep tree leaves room for the words.
const DEEPEST: usize = 12;

pub fn decompose<T>(ideal: &Ideal, work: fn(&Ideal, Observer, &Context) -> Result<T>, stage: &mut Stage) -> Result<T> {
    let cx = stage.cx;
    let mut narrator = Narrator { ring: ideal.ring(), tree: BTreeMap::new(), found: Vec::new() };
    work(ideal, &mut |step: Step| narrator.see(step, stage), cx)
}

#[derive(Default)]
struct Node {
    case: Line,
    lines: Vec<Line>,
}

struct Narrator<'a> {
    ring: &'a Ring,
    tree: BTreeMap<Vec<usize>, Node>,
    /// The path of each component.
    found: Vec<Vec<usize>>,
}

fn label(path: &[usize]) -> String {
    path.iter().map(|place| place + 1).join(".")
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Narrator<'_> {
    /// The search works under degrevlex, whatever the user's order.
    fn at_home(&self, f: &Poly) -> Poly {
        f.reordered(self.ring)
    }

    fn ideal(&self, ideal: &Ideal) -> Formula {
        Formula::enclosed(Bracket::Ideal, &ideal.generators().iter().map(|f| self.at_home(f)).collect_vec())
    }

    fn each(&self, template: &str, polys: &[Poly]) -> Vec<Line> {
        polys.iter().map(|f| Line::fill(template, vec![(&self.at_home(f)).into()])).collect()
    }

    fn listed(&self, polys: &[Poly]) -> Line {
        Line::joined(self.each("${}$", polys), ", ")
    }

    fn node(&mut self, path: &[usize]) -> &mut Node {
        self.tree.entry(path.to_vec()).or_default()
    }

    fn see(&mut self, step: Step, stage: &mut Stage) -> Result<()> {
        let line = match step {
            Step::Case { path, case: Case { zero, nonzero } } => {
                let conditions = [self.each("${} = 0$", zero), self.each("${} != 0$", nonzero)].concat();
                self.node(path).case = Line::joined(conditions, ", ");
                return Ok(());
            }
            Step::Worked { path, reason } => {
                let line = self.reason(reason);
                self.node(path).lines.extend(line);
                return Ok(());
            }
            Step::Found { path, prime } => {
                let line = say!("This is a component: ${}$.", self.ideal(prime));
                self.node(path).lines.push(line);
                self.found.push(path.to_vec());
                return Ok(());
            }
            Step::Searched => return self.tell_tree(stage),
            Step::Intersected(count) => say!("The radical is the intersection of {}.", counted(count, "prime")),
            Step::Squarefree([]) => say!("No polynomial that matters has a repeated factor, so the ideal is radical."),
            Step::Squarefree(parts) => {
                say!("A power of each of these is in the ideal, and with them it is radical: ").then(self.listed(parts))
            }
            Step::Isolated { prime, primary } if prime.generators() == primary.generators() => {
                say!("${}$ has multiplicity one, and is its own primary component.", self.ideal(prime))
            }
            Step::Isolated { prime, primary } => {
                say!("The primary component of ${}$ is ${}$.", self.ideal(prime), self.ideal(primary))
            }
            Step::Witness { witness, primes } => {
                let primes = Line::joined(primes.iter().map(|prime| say!("${}$", self.ideal(prime))), ", ");
                say!("${}$ lies in every component so far, but not in the ideal. ", &self.at_home(witness))
                    .then(say!("The quotient by it shows what is embedded: "))
                    .then(primes.then(say!(".")))
            }
            Step::Embedded { prime, powers, primary } => say!("Adding ").then(self.listed(powers)).then(say!(
                " leaves a component for ${}$: ${}$.",
                self.ideal(prime),
                self.ideal(primary)
            )),
        };
        stage.wait(say!("go on"))?;
        stage.remark(0, line)
    }

    fn tell_tree(&self, stage: &mut Stage) -> Result<()> {
        for (path, Node { case, lines }) in &self.tree {
            let depth = path.len().min(DEEPEST);
            let mut blocks = Vec::new();
            if !path.is_empty() {
                stage.wait(say!("case {}", label(path)))?;
                blocks.push(Block::line(depth - 1, say!("Case {}: ", label(path)).then(case.clone())));
            } else if !case.0.is_empty() {
                blocks.push(Block::line(0, say!("The points are those where ").then(case.clone()).then(say!("."))));
            }
            blocks.extend(lines.iter().map(|line| Block::line(depth, line.clone())));
            stage.tell(&blocks, || {
                let place = path.iter().map(|place| place + 1).collect_vec();
                let work = lines.iter().map(Line::plain).collect_vec();
                json!({"event": "branch", "path": place, "case": case.plain(), "work": work})
            })?;
        }
        Ok(())
    }

    fn value(&self, Solved { x, numerator, denominator }: &Solved) -> Line {
        let x = &self.ring.variable(*x);
        let numerator = &self.at_home(numerator);
        match denominator.degree() {
            0 => say!("${} = {}$", x, numerator),
            _ => say!("${}*{} = {}$", Formula::factor(&self.at_home(denominator)), x, numerator),
        }
    }

    fn reason(&self, reason: &Reason) -> Option<Line> {
        Some(match reason {
            Reason::Empty => say!("There is no such point."),
            Reason::TooSmall(least) => {
                say!("This is too small: so few equations leave no component of a dimension below {}.", *least)
            }
            Reason::Covered(number) => say!("This lies on the component of case {}.", label(&self.found[*number])),
            Reason::Irreducible(None) => say!("No equation is left."),
            Reason::Irreducible(Some(f)) => say!("Only ${} = 0$ is left, and it is irreducible.", &self.at_home(f)),
            Reason::Substituted(solved) => say!("Substitute ").then(self.value(solved)).then(say!(".")),
            Reason::Factored(factors) => {
                let factors = factors.iter().map(|g| Formula::factor(&self.at_home(g)));
                say!("${} = 0$, so one of its factors is zero.", Formula::joined(factors, "*"))
            }
            Reason::Linear(solved) => {
                let x = &self.ring.variable(solved.x);
                self.value(solved).then(say!(" gives ${}$, to be substituted, unless both sides vanish.", x))
            }
            Reason::Basis | Reason::Saturated => return None,
            Reason::Consequences(polys) => say!("The Gröbner basis has ").then(self.listed(polys)).then(say!(".")),
            Reason::Section(points) => {
                say!("A linear section has {}, which cannot be told apart over the field.", counted(*points, "point"))
            }
            Reason::Fibre { free, eliminants, primes } => {
                let mut line = match &free[..] {
                    [] => say!("The equations have finitely many solutions. "),
                    _ => {
                        say!("For general ").then(self.listed(free)).then(say!(" there are finitely many solutions. "))
                    }
                };
                for Eliminant { element, degrees } in eliminants {
                    line = line.then(match &degrees[..] {
                        [_] => say!("The eliminant of ${}$ is a power. ", element),
                        _ => say!(
                            "The eliminant of ${}$ has factors of degrees {}. ",
                            element,
                            degrees.iter().join(", ")
                        ),
                    });
                }
                line.then(say!("They form {} of conjugates.", counted(*primes, "set")))
            }
        })
    }
}
