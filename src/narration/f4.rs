//! The narrator of F4.

use super::desk::pair_of;
use super::question::Wanted;
use super::{Desk, Stage, Verdict, reduced};
use crate::algebra::Result;
use crate::algebra::poly::{Monomial, Poly};
use crate::algebra::textbook::f4::{Row, Step};
use crate::algebra::textbook::{self, Criterion, Pair};
use crate::notation::{Formula, Line, plain, say, texts};
use crate::page::{Block, Tone};
use itertools::Itertools;
use serde_json::json;

/// A longer queue is cut short.
const QUEUE_SHOWN: usize = 12;
/// Only a full trace shows a matrix with more columns.
const COLUMNS_SHOWN: usize = 24;

/// The reduced basis.
pub fn basis(generators: &[Poly], stage: &mut Stage) -> Result<Vec<Poly>> {
    let cx = stage.cx;
    let ring = stage.desk.ring.clone();
    let mut narrator = Narrator::default();
    let basis = textbook::f4(&ring, generators, &mut |step: Step| narrator.see(step, stage), cx)?;
    textbook::reduced(&basis, &mut reduced::narrator(stage), cx)
}

#[derive(Default)]
struct Narrator {
    round: usize,
    /// The rows of this round's matrix so far.
    height: usize,
    has_reducers: bool,
}

impl Narrator {
    fn see(&mut self, step: Step, stage: &mut Stage) -> Result<()> {
        match step {
            Step::Begin { basis } => {
                stage.introduce("F4", basis)?;
                stage.desk.queue = stage.is_driven().then(Vec::new);
                (0..basis.len()).for_each(|index| queue_pairs_of(index, &mut stage.desk));
                Ok(())
            }
            Step::Skip { pair, criterion } => skip(pair, criterion, stage),
            Step::Select { queue, pairs, degree } => self.select(queue, pairs, degree, stage),
            Step::Halves(rows) => {
                self.height = rows.len();
                self.has_reducers = false;
                stage.wait(say!("the halves of the S-polynomials"))?;
                stage.show(&[Block::line(1, say!("The two halves of each S-polynomial are rows:"))])?;
                rows.iter().try_for_each(|row| tell_row("half", row, stage))
            }
            Step::Reducer(row) => {
                self.height += 1;
                stage.wait(say!("find a row that cancels ${}$", &stage.desk.ring.monomial(row.value.lm())))?;
                if !std::mem::replace(&mut self.has_reducers, true) {
                    let line = say!("Symbolic preprocessing adds a row for each monomial that can be cancelled:");
                    stage.show(&[Block::line(1, line)])?;
                }
                ask_reducer(row, stage)?;
                tell_row("reducer", row, stage)
            }
            Step::Matrix { columns, rows } => {
                stage.wait(say!("the matrix"))?;
                if !self.has_reducers {
                    stage.show(&[Block::line(1, say!("Symbolic preprocessing finds no other monomial to cancel."))])?;
                }
                let labelled = rows.iter().map(|row| (name(row, &stage.desk), &row.value)).collect_vec();
                tell_matrix("matrix", say!("The matrix"), columns, &labelled, stage)
            }
            Step::Echelon { columns, rows, new } => self.echelon(columns, rows, new, stage),
            Step::Add { index, value } => {
                stage.desk.polys.push(value.clone());
                queue_pairs_of(index, &mut stage.desk);
                let line = say!("add ").then(stage.desk.definition(index));
                stage.tell(
                    &[Block::Line { depth: 1, tone: Tone::Good, line }],
                    || json!({"event": "add", "index": index + 1, "value": plain(value)}),
                )
            }
            Step::Finish { basis } => {
                stage.wait(say!("the result"))?;
                let heading = Block::Heading(say!("No pair is left, so this is a Gröbner basis:"));
                let blocks = [vec![heading], stage.desk.list()].concat();
                stage.tell(&blocks, || json!({"event": "finish", "basis": texts(basis)}))
            }
        }
    }

    fn select(&mut self, queue: &[Pair], pairs: &[Pair], degree: u64, stage: &mut Stage) -> Result<()> {
        self.round += 1;
        stage.wait(say!("select the pairs of least degree"))?;
        stage.desk.queue.iter_mut().for_each(|queue| queue.retain(|pair| pair.lcm.degree() != degree));
        let selected = Line::joined(pairs.iter().map(|pair| pair_of(pair.i, pair.j)), ", ");
        let blocks = [
            Block::Heading(say!(
                "Round {}: the pairs whose lcm has the least degree, {}",
                self.round,
                degree.to_string()
            )),
            Block::Line { depth: 1, tone: Tone::Faint, line: stage.desk.queue_line(queue, QUEUE_SHOWN) },
            Block::line(1, say!("Take ").then(selected).then(say!("."))),
        ];
        stage.tell(&blocks, || {
            let pairs = pairs.iter().map(numbers).collect_vec();
            json!({"event": "pairs", "round": self.round, "degree": degree, "pairs": pairs, "queued": queue.len()})
        })
    }

    fn echelon(&self, columns: &[Monomial], rows: &[Poly], new: &[Poly], stage: &mut Stage) -> Result<()> {
        stage.wait(say!("eliminate"))?;
        for f in new {
            let lead = f.ring().monomial(f.lm());
            let wanted = Wanted { answer: f, under: &|_| Ok(f.clone()), symptom: &|_| None };
            stage.ask_for_polynomial(say!("Which row of the reduced echelon form is led by ${}$?", &lead), &wanted)?;
        }
        let desk = &stage.desk;
        let label = |f: &Poly| match new.iter().position(|g| g.lm() == f.lm()) {
            Some(place) => desk.label(desk.polys.len() + place).into(),
            None => Formula::from(""),
        };
        let zero = desk.ring.zero();
        let labelled = rows.iter().map(|f| (label(f), f)).pad_using(self.height, |_| (Formula::from(""), &zero));
        tell_matrix("echelon", say!("Its reduced echelon form"), columns, &labelled.collect_vec(), stage)?;
        let verdict = match new.len() {
            0 => say!("No row has a new leading monomial, so nothing is added."),
            1 => say!("One row has a new leading monomial:"),
            count => say!("{} rows have new leading monomials:", count),
        };
        stage.show(&[Block::line(1, verdict)])
    }
}

fn numbers(pair: &Pair) -> [usize; 2] {
    [pair.i + 1, pair.j + 1]
}

fn queue_pairs_of(index: usize, desk: &mut Desk) {
    if let Some(queue) = &mut desk.queue {
        queue.extend((0..index).map(|i| Pair::new(&desk.polys, i, index)));
    }
}

fn skip(pair: &Pair, criterion: Criterion, stage: &mut Stage) -> Result<()> {
    let desk = &mut stage.desk;
    desk.queue.iter_mut().for_each(|queue| queue.retain(|queued| queued != pair));
    let reason = match criterion {
        Criterion::Coprime => say!("coprime: ${}$ and ${}$ share no variable", &desk.lm(pair.i), &desk.lm(pair.j)),
        Criterion::Chain { via } => {
            say!("chain: $lm({}) = {}$ divides ${}$", desk.label(via), &desk.lm(via), &desk.ring.monomial(&pair.lcm))
        }
    };
    let line = say!("prune ${}$, ", pair_of(pair.i, pair.j)).then(reason);
    stage.tell(&[Block::Line { depth: 1, tone: Tone::Notable, line }], || match criterion {
        Criterion::Coprime => json!({"event": "skip", "pair": numbers(pair), "criterion": "coprime"}),
        Criterion::Chain { via } => {
            json!({"event": "skip", "pair": numbers(pair), "criterion": "chain", "via": via + 1})
        }
    })
}

/// `x*f₁`, or just `f₁`.
fn name(row: &Row, desk: &Desk) -> Formula {
    let label = desk.label(row.index);
    if row.multiplier.is_one() {
        label.into()
    } else {
        say!("${}*{}$", &desk.ring.monomial(&row.multiplier), label).into()
    }
}

fn tell_row(event: &str, row: &Row, stage: &mut Stage) -> Result<()> {
    let line = say!("${} = {}$", name(row, &stage.desk), &row.value);
    let multiplier = stage.desk.ring.monomial(&row.multiplier);
    stage.tell(
        &[Block::line(2, line)],
        || json!({"event": event, "index": row.index + 1, "multiplier": plain(&multiplier), "value": plain(&row.value)}),
    )
}

fn ask_reducer(row: &Row, stage: &mut Stage) -> Result<()> {
    if !stage.wants_questions() {
        return Ok(());
    }
    let basis = stage.desk.polys.clone();
    let lead = stage.desk.ring.monomial(row.value.lm());
    let symptom = |given: &Poly| {
        if given.is_zero() || given.lm() != lead.lm() {
            return Some(Verdict::Wrong(say!("Its leading monomial must be ${}$.", &lead)));
        }
        let mut fitting = basis.iter().filter(|g| g.lm().divides(given.lm()));
        let is_row = fitting.any(|g| g.mul_term(&given.lt().div(g.lt(), g.field())).is_ok_and(|row| row == *given));
        is_row.then(|| {
            Verdict::Aside(say!("That would do, but take a bare monomial times the last polynomial that fits."))
        })
    };
    let wanted = Wanted { answer: &row.value, under: &|_| Ok(row.value.clone()), symptom: &symptom };
    stage.ask_for_polynomial(say!("Which monomial times a polynomial of the basis is led by ${}$?", &lead), &wanted)
}

/// The monomials stand above the columns, and each row has its label before it.
fn tell_matrix(
    event: &str,
    what: Line,
    columns: &[Monomial],
    rows: &[(Formula, &Poly)],
    stage: &mut Stage,
) -> Result<()> {
    let ring = stage.desk.ring.clone();
    let monomials = columns.iter().map(|m| ring.monomial(m)).collect_vec();
    let entries = |f: &Poly| columns.iter().map(|m| ring.constant(f.coefficient(m))).collect_vec();
    let blocks = if columns.len() <= COLUMNS_SHOWN || stage.is_full {
        let line = |label: &Formula, entries: &[Poly]| {
            std::iter::once(label.clone()).chain(entries.iter().map(Formula::from)).collect_vec()
        };
        let header = line(&Formula::from(""), &monomials);
        let matrix = std::iter::once(header).chain(rows.iter().map(|(label, f)| line(label, &entries(f))));
        vec![Block::line(1, what.then(say!(":"))), Block::line(2, say!("{}", Formula::Matrix(matrix.collect())))]
    } else {
        let size = say!(" has {} rows and {} columns; a full trace shows it.", rows.len(), columns.len());
        vec![Block::line(1, what.then(size))]
    };
    stage.tell(&blocks, || {
        let rows = rows.iter().map(|(_, f)| texts(&entries(f))).collect_vec();
        json!({"event": event, "columns": texts(&monomials), "rows": rows})
    })
}
