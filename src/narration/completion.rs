//! The narrator of Buchberger's algorithm over Z, Z/n and local rings, and of Mora's division.

use super::Stage;
use super::question::Wanted;
use crate::algebra::Result;
use crate::algebra::poly::{Poly, Term};
use crate::algebra::textbook::completion::{self, Combination, Kind, Step};
use crate::algebra::textbook::mora::{self, WeakDivision};
use crate::notation::{Formula, Line, plain, say, texts};
use crate::page::{Block, Tone};
use serde_json::json;

/// The generators are normalized, and not zero.
pub fn basis(generators: &[Poly], stage: &mut Stage) -> Result<Vec<Poly>> {
    let cx = stage.cx;
    let is_local = stage.desk.ring.field().is_field();
    stage.introduce(if is_local { "A standard basis, by Mora's division," } else { "A strong basis" }, generators)?;
    let whole = completion::complete(generators, &mut |step: Step| see(step, stage), cx)?;
    let basis = completion::tidied(&whole, cx)?;
    let rest = if is_local { "." } else { ", and reduce the other terms." };
    let line = say!("Every pair is done. Drop each element whose leading term another divides{}", rest);
    stage.tell(&[Block::Gap, Block::line(0, line)], || json!({"event": "finish", "basis": texts(&whole)}))?;
    Ok(basis)
}

fn ask(question: Line, answer: &Poly, stage: &mut Stage) -> Result<()> {
    stage.ask_for_polynomial(question, &Wanted { answer, under: &|_| Ok(answer.clone()), symptom: &|_| None })
}

fn multiple(factor: &Term, k: usize, stage: &Stage) -> Formula {
    Formula::joined([Formula::factor(&stage.desk.ring.term(factor.clone())), stage.desk.label(k).into()], "*")
}

fn see(step: Step, stage: &mut Stage) -> Result<()> {
    match step {
        Step::Combine(Combination { kind, parts, value }) => {
            let labels = Formula::joined(parts.iter().map(|(_, k)| stage.desk.label(*k)), ", ");
            let sum = Formula::joined(parts.iter().map(|(factor, k)| multiple(factor, *k, stage)), " + ");
            let (event, letter, what) = match kind {
                Kind::Gcd => ("gpoly", "G", "the gcd-polynomial, which is led by the gcd of the leading coefficients"),
                Kind::Cancelling => ("spoly", "S", "the S-polynomial, in which the leading terms cancel"),
                Kind::Annihilating => ("apoly", "A", "the multiple whose leading term is zero"),
            };
            let name = say!("${}({})$", Formula::typed(letter), labels);
            stage.wait(say!("{}, {}", name.clone(), what))?;
            ask(say!("What is ${} = {}$?", name.clone(), sum.clone()), value, stage)?;
            let pair: Vec<_> = parts.iter().map(|(_, k)| k + 1).collect();
            let blocks = [Block::Gap, Block::line(0, say!("${} = {} = {}$", name, sum, value))];
            stage.tell(&blocks, || json!({"event": event, "pair": pair, "value": plain(value)}))
        }
        Step::Remainder { of, .. } if of.is_zero() => Ok(()),
        Step::Remainder { of, remainder, added } => {
            stage.wait(say!("divide it"))?;
            ask(say!("What is the remainder of ${}$?", of), remainder, stage)?;
            let line = Block::line(1, say!("remainder ${}$", remainder));
            stage.tell(&[line], || json!({"event": "remainder", "value": plain(remainder)}))?;
            if added.is_zero() {
                return Ok(());
            }
            stage.desk.polys.push(added.clone());
            let index = stage.desk.polys.len();
            let line = say!("add ${} = {}$", stage.desk.label(index - 1), added);
            stage.tell(
                &[Block::Line { depth: 1, tone: Tone::Good, line }],
                || json!({"event": "add", "index": index, "value": plain(added)}),
            )
        }
    }
}

pub fn divide(f: &Poly, divisors: &[Poly], stage: &mut Stage) -> Result<WeakDivision> {
    let cx = stage.cx;
    stage.lay_out(divisors, "divisors", "gdhp");
    let heading = Block::Heading(say!("Mora's division of ${}$ in {} by", f, f.ring().to_string()));
    stage.begin(&[vec![heading], stage.desk.list(), vec![Block::Gap]].concat())?;
    let mut see = |step: mora::Step| match step {
        mora::Step::Remember(rest) => {
            stage.desk.polys.push(rest.clone());
            let label = stage.desk.label(stage.desk.polys.len() - 1);
            stage.remark(
                1,
                say!("Each divisor that fits has a larger ecart, so ${} = {}$ becomes one too.", label, rest),
            )
        }
        mora::Step::Subtract { divisor, factor, before, rest } => {
            let label = stage.desk.label(divisor);
            stage.wait(say!("cancel the leading term with ${}$", label.clone()))?;
            ask(
                say!("Cancel the leading term of ${}$ with a multiple of ${}$. What is left?", before, label),
                rest,
                stage,
            )?;
            let line = say!("subtract ${}$, which leaves ${}$", multiple(factor, divisor, stage), rest);
            let factor = plain(&f.ring().term(factor.clone()));
            stage.tell(
                &[Block::line(1, line)],
                || json!({"event": "subtract", "divisor": divisor + 1, "factor": factor, "rest": plain(rest)}),
            )
        }
    };
    let division = mora::divide(f, divisors, &mut see, cx)?;
    let WeakDivision { quotients, remainder, unit } = &division;
    let products = quotients
        .iter()
        .enumerate()
        .map(|(k, q)| Formula::joined([Formula::factor(q), stage.desk.label(k).into()], "*"));
    let sum = Formula::joined(products.chain([Formula::factor(remainder)]), " + ");
    let line = say!("With the unit ${}$: ${}*{} = {}$", unit, Formula::factor(unit), Formula::factor(f), sum);
    stage.tell(
        &[Block::Gap, Block::line(1, line)],
        || json!({"event": "remainder", "value": plain(remainder), "quotients": texts(quotients), "unit": plain(unit)}),
    )?;
    Ok(division)
}
