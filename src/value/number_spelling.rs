//! An exact number as text that makes it again. No polynomial is sought for a number that has none yet.

use crate::algebra::field::Rationals;
use crate::algebra::ideal::Ideal;
use crate::algebra::integer::UnsignedAbs;
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::solve::computable::{Complex, Computable, Equations, Operator, Part, Zero};
use crate::algebra::solve::{AlgebraicNumber, Coordinate, Operation, Point, RadicalTerm, Wanted, solve};
use crate::algebra::tower::Scalar;
use crate::algebra::{Context, Result};
use crate::notation::{Formula, Notation, plain};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What stands in more brackets gets a name.
const DEEPEST: usize = 30;

/// Over Q, with so many further unknowns.
pub fn line(further: usize) -> Ring {
    let names = std::iter::once("root".into()).chain((1..=further).map(|k| format!("root{k}")));
    Ring::new(Arc::new(Rationals), names.collect(), Order::Lex)
}

/// The ring in which the text is read.
pub fn ring_for(value: &Coordinate) -> Ring {
    let steps = value.computable().into_iter().flat_map(Complex::parts).flat_map(|part| part.steps(|_| false));
    let unknowns = steps.map(|step| match step.operator() {
        Operator::Coordinate(zero, ..) => zero.equations.unknowns.len(),
        _ => 0,
    });
    line(unknowns.max().unwrap_or(0))
}

/// What the numbers of one script share.
pub struct Shared<'a> {
    /// Each call that has been written, with the roots that it gives.
    pub roots: &'a mut Vec<(String, Vec<Point>)>,
    /// The call itself, or a name that is bound to its result.
    pub call: &'a mut dyn FnMut(String) -> String,
}

pub fn of(value: &Coordinate, shared: Shared, cx: &Context) -> crate::syntax::Result<String> {
    let shown = value.decimals.iter().flatten().map(|part| (&part.digits).unsigned_abs().to_string().len());
    let digits = shown.max().unwrap_or(1);
    let (clauses, names, zeros) = Default::default();
    let mut steps = Steps { clauses, names, zeros, digits, shared, cx };
    let last = match (value.computable(), value.number()) {
        (Some(z), _) if let Some(real) = z.as_real() => steps.computable(real)?,
        (Some(Complex { re, im }), _) => format!("{} + ({})*sqrt(-1)", steps.computable(re)?, steps.computable(im)?),
        (None, number) => steps.operand(number.expect("what is not in the field is a complex number"))?,
    };
    Ok(if steps.clauses.is_empty() { last } else { format!("[{last} {}][1]", steps.clauses.join(" ")) })
}

/// The operations behind a number. Each is written once, however often its result is used.
struct Steps<'a, 'b> {
    /// Of a comprehension, in which each binds a name to one value.
    clauses: Vec<String>,
    names: FxHashMap<*const Operation, String>,
    zeros: FxHashMap<*const Zero, String>,
    digits: usize,
    shared: Shared<'b>,
    cx: &'a Context,
}

impl Steps<'_, '_> {
    fn named(&mut self, text: String) -> String {
        let name = format!("step{}", self.clauses.len() + 1);
        self.clauses.push(format!("for {name} in [{text}]"));
        name
    }

    fn computable(&mut self, number: &Computable) -> Result<String> {
        let steps = number.steps(|_| false);
        let uses = steps.iter().flat_map(|step| step.operands()).map(Computable::address).counts();
        // Each with the depth of its brackets.
        let mut texts: FxHashMap<usize, (String, usize)> = FxHashMap::default();
        for step in steps {
            self.cx.check()?;
            let take = |operand: &Computable| match uses[&operand.address()] {
                1 => texts.remove(&operand.address()),
                _ => texts.get(&operand.address()).cloned(),
            };
            let (operands, depths): (Vec<_>, Vec<_>) = step.operands().iter().filter_map(take).unzip();
            let depth = depths.into_iter().max().unwrap_or(0) + usize::from(!matches!(step.operator(), Operator::Sum));
            let text = self.operation(step.operator(), operands)?;
            let is_shared = uses.get(&step.address()).is_some_and(|&count| count > 1) && text.len() > 20;
            texts.insert(
                step.address(),
                if is_shared || depth > DEEPEST { (self.named(text), 0) } else { (text, depth) },
            );
        }
        Ok(texts.remove(&number.address()).unwrap_or_default().0)
    }

    fn operation(&mut self, operator: &Operator, mut operands: Vec<String>) -> Result<String> {
        let rational = |q: &Scalar| Formula::Number(q.clone()).write(Notation::Plain);
        let call = |name: &str| format!("{name}({})", operands.iter().rev().join(", "));
        let part = |part: &Part| if *part == Part::Re { "re" } else { "im" };
        Ok(match operator {
            Operator::Rational(q) => rational(q),
            Operator::Algebraic(number, None) => self.operand(number)?,
            Operator::Algebraic(number, Some(own)) => format!("{}({})", part(own), self.operand(number)?),
            // A name could hide `pi`.
            Operator::Pi(q) => format!("({})*180°", rational(q)),
            Operator::Sum => std::mem::take(&mut operands[0]) + " + " + &operands[1],
            Operator::Product => format!("({})*({})", operands[0], operands[1]),
            Operator::Inverse => call("1/"),
            Operator::Root(degree) => format!("({})^(1/{degree})", operands[0]),
            Operator::Abs => call("abs"),
            Operator::Exp => call("exp"),
            Operator::Log => call("log"),
            Operator::Cos => call("cos"),
            Operator::Sin => call("sin"),
            Operator::Angle => call("atan2"),
            Operator::Coordinate(zero, v, own) => {
                let place = zero.equations.unknowns.iter().position(|unknown| unknown == v).unwrap_or_default();
                format!("{}({}[{}])", part(own), self.zero(zero, &operands), place + 1)
            }
        })
    }

    /// The name of the point, given the texts of the constants.
    fn zero(&mut self, zero: &Arc<Zero>, constants: &[String]) -> String {
        if let Some(name) = self.zeros.get(&Arc::as_ptr(zero)) {
            return name.clone();
        }
        let Equations { polys, constants: variables, unknowns, .. } = &*zero.equations;
        let mut names = vec![String::new(); unknowns.len() + constants.len()];
        unknowns.iter().zip(1..).for_each(|(&v, k)| names[v] = format!("root{k}"));
        variables.iter().zip(constants).for_each(|((v, _), text)| names[*v] = format!("({text})"));
        let ring = polys[0].ring().with_variables(names.clone(), Order::DegRevLex);
        let equations = zero.rows.iter().map(|&row| plain(&polys[row].renamed(&ring, Some))).join(", ");
        let start = zero.start().into_iter().map(|parts| parts.map(|q| Formula::Number(q).write(Notation::Plain)));
        let start = start.map(|[re, im]| if im == "0" { re } else { format!("{re} + ({im})*sqrt(-1)") }).join(", ");
        let unknowns = unknowns.iter().map(|&v| &names[v]).join(", ");
        let name = self.named(format!("solve(system({equations}), [{unknowns}], near: [{start}])[1]"));
        self.zeros.insert(Arc::as_ptr(zero), name.clone());
        name
    }

    fn operand(&mut self, number: &AlgebraicNumber) -> Result<String> {
        let Some(operation) = number.operation() else {
            return number.radical_terms().map_or_else(|| self.as_root(number), |terms| Ok(sum(&terms)));
        };
        if let Some(name) = self.names.get(&std::ptr::from_ref(operation)) {
            return Ok(name.clone());
        }
        let mut enclosed = |operand: &AlgebraicNumber| {
            self.operand(operand).map(|text| if operand.operation().is_some() { text } else { format!("({text})") })
        };
        let text = match operation {
            Operation::Sum([a, b]) => format!("{} + {}", enclosed(a)?, enclosed(b)?),
            Operation::Product([a, b]) => format!("{}*{}", enclosed(a)?, enclosed(b)?),
            Operation::Inverse(a) => format!("1/{}", enclosed(a)?),
            Operation::Root(a, degree) => format!("{}^(1/{degree})", enclosed(a)?),
        };
        let name = self.named(text);
        self.names.insert(operation, name.clone());
        Ok(name)
    }

    /// As one of the roots of its minimal polynomial.
    fn as_root(&mut self, number: &AlgebraicNumber) -> Result<String> {
        let Self { digits, cx, .. } = *self;
        let options = format!(", root, digits: {digits})");
        for (call, roots) in self.shared.roots.iter().filter(|(call, _)| call.ends_with(&options)) {
            for (place, root) in (1..).zip(roots) {
                if root.coordinates[0].number().map_or(Ok(false), |root| root.equals(number, cx))? {
                    return Ok(format!("{}[{place}][root]", (self.shared.call)(call.clone())));
                }
            }
        }
        let ring = line(0);
        let minimal = Poly::from_dense(&ring, 0, number.minimal_polynomial(cx)?.iter().map(Scalar::from).collect());
        let is_real = number.is_real(cx)?;
        let call = format!("{}({}{options}", if is_real { "realsolve" } else { "solve" }, plain(&minimal));
        self.shared
            .roots
            .push((call, solve(&Ideal::new(&ring, vec![minimal]), Wanted { digits, is_real }, cx)?.points));
        self.as_root(number)
    }
}

fn sum(terms: &[RadicalTerm]) -> String {
    let term = |(c, powers): &RadicalTerm| {
        let coefficient = (!c.is_one() || powers.is_empty()).then(|| Formula::Number(c.clone()).write(Notation::Plain));
        coefficient
            .into_iter()
            .chain(powers.iter().map(|(p, power, degree)| format!("{p}^({power}/{degree})")))
            .join("*")
    };
    if terms.is_empty() { "0".into() } else { terms.iter().map(term).join(" + ").replace("+ -", "- ") }
}
