//! A loop that only computes with rational numbers runs on numbered registers, some tens of times as fast.
//!
//! It never reports anything. A round that meets a fault, such as a division by zero, is undone and left to the ordinary
//! evaluator, which words the error.

use super::Evaluator;
use crate::algebra::Context;
use crate::algebra::field::Rationals;
use crate::algebra::integer;
use crate::algebra::tower::{CoefficientField, CommutativeRing, Field, Scalar};
use crate::syntax::ast::{
    Argument, Branch, Expr, ExprKind, Link, Loop, Mode, Name, Pattern, Relation, Sign, Statement, StatementKind,
};
use crate::value::Value;
use crate::value::number::Number;
use std::cmp::Ordering;

enum Term {
    Constant(Scalar),
    Register(usize),
    Apply(Operator, Box<[Term; 2]>),
}

#[derive(Clone, Copy)]
enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Modulo,
}

enum Test {
    Compare(Term, fn(Ordering) -> bool, Term),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
}

enum Step {
    Set(usize, Term),
    If(Vec<(Test, Vec<Step>)>),
    While(Test, Vec<Step>),
    For(usize, [Term; 2], Vec<Step>),
}

/// A name that is not bound has nothing.
type Registers = Vec<Option<Scalar>>;

/// The body of one loop.
pub struct Program {
    names: Vec<String>,
    is_set: Vec<bool>,
    registers: Registers,
    body: Vec<Step>,
    /// Of a `while`.
    condition: Option<Test>,
}

struct Compiler<'c, 'a> {
    program: Program,
    evaluator: &'c mut Evaluator<'a>,
}

impl Evaluator<'_> {
    /// Nothing unless all that it names and does is rational. The name after `for` gets the first register.
    pub(super) fn compile(
        &mut self,
        counter: Option<&Name>,
        condition: Option<&Expr>,
        body: &[Statement],
    ) -> Option<Program> {
        if self.scope.tracing.is_some() {
            return None;
        }
        let program =
            Program { names: Vec::new(), is_set: Vec::new(), registers: Vec::new(), body: Vec::new(), condition: None };
        let mut compiler = Compiler { program, evaluator: self };
        if let Some(counter) = counter {
            compiler.target(counter)?;
        }
        let condition = condition.map_or(Some(None), |condition| compiler.test(condition).map(Some))?;
        let body = compiler.block(body)?;
        Some(Program { body, condition, ..compiler.program })
    }
}

impl Compiler<'_, '_> {
    fn register(&mut self, name: &str) -> Option<usize> {
        let Program { names, is_set, registers, .. } = &mut self.program;
        if let Some(known) = names.iter().position(|own| own == name) {
            return Some(known);
        }
        let value = match self.evaluator.lookup(name).as_deref() {
            Ok([only]) if only.exact_divisors().is_empty() => Some(only.get::<Number>()?.0.clone()),
            Err(_) if !self.evaluator.has_meaning(name) => None,
            _ => return None,
        };
        names.push(name.into());
        is_set.push(false);
        registers.push(value);
        Some(names.len() - 1)
    }

    fn target(&mut self, name: &Name) -> Option<usize> {
        self.evaluator.check_bindable(name, None).ok()?;
        let register = self.register(&name.text)?;
        self.program.is_set[register] = true;
        Some(register)
    }

    fn block(&mut self, statements: &[Statement]) -> Option<Vec<Step>> {
        let is_prose = |statement: &&Statement| matches!(statement.kind, StatementKind::Prose(_));
        statements.iter().filter(|statement| !is_prose(statement)).map(|statement| self.step(statement)).collect()
    }

    fn step(&mut self, statement: &Statement) -> Option<Step> {
        Some(match &statement.kind {
            StatementKind::Evaluate { mode: Mode::Plain, target: Some(Pattern::Name(name)), value } => {
                Step::Set(self.target(name)?, self.term(value)?)
            }
            StatementKind::If(branches) => {
                let branch = |Branch { condition, body }: &Branch| {
                    Some((
                        condition.as_ref().map_or(Some(Test::All(Vec::new())), |own| self.test(own))?,
                        self.block(body)?,
                    ))
                };
                Step::If(branches.iter().map(branch).collect::<Option<_>>()?)
            }
            StatementKind::While(condition, body) => Step::While(self.test(condition)?, self.block(body)?),
            StatementKind::For(repetition) => {
                let Loop { target: Pattern::Name(name), values, body } = repetition else { return None };
                let ExprKind::Range(first, last) = &values.kind else { return None };
                Step::For(self.target(name)?, [self.term(first)?, self.term(last)?], self.block(body)?)
            }
            _ => return None,
        })
    }

    fn chain<'e>(&mut self, mut parts: impl Iterator<Item = (Operator, &'e Expr)>) -> Option<Term> {
        let first = self.term(parts.next()?.1)?;
        // It is followed by recursion, as deep as it is long.
        let mut parts = parts.enumerate().map(|(place, part)| (place < crate::syntax::MAX_NESTING).then_some(part));
        parts.try_fold(first, |whole, part| Some(Term::Apply(part?.0, Box::new([whole, self.term(part?.1)?]))))
    }

    fn term(&mut self, expr: &Expr) -> Option<Term> {
        match &expr.kind {
            ExprKind::Number(_) => Some(Term::Constant(self.evaluator.eval(expr).ok()?.as_rational()?)),
            ExprKind::Name(name) => self.register(name).map(Term::Register),
            ExprKind::Group(inner) => self.term(inner),
            ExprKind::Negate(inner) => {
                Some(Term::Apply(Operator::Minus, Box::new([Term::Constant(Scalar::ZERO), self.term(inner)?])))
            }
            ExprKind::Sum(terms) => self.chain(
                terms
                    .iter()
                    .map(|(sign, term)| (if *sign == Sign::Plus { Operator::Plus } else { Operator::Minus }, term)),
            ),
            ExprKind::Product(factors) => self.chain(
                factors
                    .iter()
                    .map(|(link, factor)| (if *link == Link::Over { Operator::Over } else { Operator::Times }, factor)),
            ),
            ExprKind::Power(base, exponent) => {
                self.chain([base, exponent].into_iter().map(|part| (Operator::Power, &**part)))
            }
            ExprKind::Apply(name, arguments)
                if name.text == "mod"
                    && !self.evaluator.has_meaning("mod")
                    && let [Argument { key: None, value: a }, Argument { key: None, value: n }] = &arguments[..] =>
            {
                self.chain([a, n].into_iter().map(|part| (Operator::Modulo, part)))
            }
            _ => None,
        }
    }

    fn test(&mut self, expr: &Expr) -> Option<Test> {
        Some(match &expr.kind {
            ExprKind::Group(inner) => self.test(inner)?,
            ExprKind::Truth(true) => Test::All(Vec::new()),
            ExprKind::Not(inner) => Test::Not(Box::new(self.test(inner)?)),
            ExprKind::And(parts) => Test::All(parts.iter().map(|part| self.test(part)).collect::<Option<_>>()?),
            ExprKind::Or(parts) => Test::Any(parts.iter().map(|part| self.test(part)).collect::<Option<_>>()?),
            ExprKind::Compare(left, links) if let [(relation, right)] = &links[..] => {
                let allows = match relation {
                    Relation::Equal => Ordering::is_eq,
                    Relation::Unequal => Ordering::is_ne,
                    Relation::Less => Ordering::is_lt,
                    Relation::AtMost => Ordering::is_le,
                    Relation::Greater => Ordering::is_gt,
                    Relation::AtLeast => Ordering::is_ge,
                    Relation::In => return None,
                };
                Test::Compare(self.term(left)?, allows, self.term(right)?)
            }
            _ => return None,
        })
    }
}

impl Program {
    /// Runs rounds of a `for` from the first count up to the last, or of a `while` while its condition holds. It gives the
    /// count of the first round that it has not done, and the names that it has set.
    pub fn run(mut self, [mut count, last]: [i64; 2], cx: &Context) -> (i64, Vec<(String, Value)>) {
        let mut before = self.registers.clone();
        while count <= last && count < i64::MAX {
            match &self.condition {
                Some(condition) if condition.holds(&self.registers, cx) != Some(true) => break,
                Some(_) => {}
                None => self.registers[0] = Some(Scalar::Small(count)),
            }
            before.clone_from_slice(&self.registers);
            if run(&self.body, &mut self.registers, cx).is_none() {
                self.registers = before;
                break;
            }
            count += 1;
        }
        let named = itertools::izip!(self.names, self.is_set, self.registers).filter(|(_, is_set, _)| *is_set);
        (count, named.filter_map(|(name, _, value)| Some((name, Number(value?).into()))).collect())
    }
}

fn run(steps: &[Step], registers: &mut Registers, cx: &Context) -> Option<()> {
    cx.check().ok()?;
    for step in steps {
        match step {
            Step::Set(register, term) => registers[*register] = Some(term.value(registers, cx)?),
            Step::If(branches) => {
                for (test, body) in branches {
                    if test.holds(registers, cx)? {
                        run(body, registers, cx)?;
                        break;
                    }
                }
            }
            Step::While(test, body) => {
                while test.holds(registers, cx)? {
                    run(body, registers, cx)?;
                }
            }
            Step::For(register, [first, last], body) => {
                let (Scalar::Small(first), Scalar::Small(last)) =
                    (first.value(registers, cx)?, last.value(registers, cx)?)
                else {
                    return None;
                };
                let earlier = registers[*register].take();
                for count in first..=last {
                    registers[*register] = Some(Scalar::Small(count));
                    run(body, registers, cx)?;
                }
                registers[*register] = earlier;
            }
        }
    }
    Some(())
}

impl Term {
    fn value(&self, registers: &Registers, cx: &Context) -> Option<Scalar> {
        let (operator, [a, b]) = match self {
            Self::Constant(q) => return Some(q.clone()),
            Self::Register(register) => return registers[*register].clone(),
            Self::Apply(operator, operands) => (operator, &**operands),
        };
        let (a, b) = (a.value(registers, cx)?, b.value(registers, cx)?);
        match (operator, &a, &b) {
            (Operator::Plus, ..) => Some(Rationals.add(&a, &b)),
            (Operator::Minus, ..) => Some(Rationals.sub(&a, &b)),
            (Operator::Times, ..) => Some(Rationals.mul(&a, &b)),
            (Operator::Over, ..) => Rationals.div(&a, &b).ok(),
            (Operator::Power, ..) => Rationals.power(&a, &b.to_integer().filter(|_| !b.is_negative())?, cx).ok(),
            (Operator::Modulo, Scalar::Small(a), Scalar::Small(n @ 1..)) => Some(Scalar::Small(a.rem_euclid(*n))),
            (Operator::Modulo, ..) => Some(
                integer::modulo(a.to_integer()?, &b.to_integer().filter(|_| !b.is_negative() && !b.is_zero())?).into(),
            ),
        }
    }
}

impl Test {
    fn holds(&self, registers: &Registers, cx: &Context) -> Option<bool> {
        let any_is = |tests: &[Self], wanted: bool| {
            tests
                .iter()
                .map(|test| test.holds(registers, cx))
                .find(|own| *own != Some(!wanted))
                .map_or(Some(false), |own| own.map(|_| true))
        };
        match self {
            Self::Compare(a, allows, b) => Some(allows(a.value(registers, cx)?.rank(&b.value(registers, cx)?))),
            Self::Not(inner) => inner.holds(registers, cx).map(|holds| !holds),
            Self::All(tests) => any_is(tests, false).map(|fails| !fails),
            Self::Any(tests) => any_is(tests, true),
        }
    }
}
