//! Reading equations and conditions.

use super::Evaluator;
use super::evaluator::Setting;
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::Poly;
use crate::syntax::ast::{Expr, ExprKind, Relation, Sign};
use crate::syntax::{Diagnostic, Result};
use crate::system::{self, Clause, Expression, RationalFunction, System};
use crate::value::divisors::exact_divisors;
use crate::value::{Operand, Value};
use itertools::Itertools;

/// Whether it is only polynomials, with nothing divided by.
pub fn is_plain(value: &Value) -> bool {
    match (value.members(), value.operand()) {
        (Some(items), _) => items.iter().all(is_plain),
        (None, Some(Operand::Number(_) | Operand::Poly(_) | Operand::Ideal(_))) => true,
        (None, Some(Operand::Fraction(_) | Operand::Irrational(_) | Operand::Expression(..))) => false,
        // What can stand in no system gets its error as a generator.
        (None, None) => !value.unrounded().is::<System>(),
    }
}

pub fn check_angles(system: &System) -> Result<()> {
    let Some(angle) = system.misused_angle() else { return Ok(()) };
    let name = &system.ring.variables()[angle];
    Err(Diagnostic::new(format!("this is not algebraic: `{name}` occurs both as an angle and by itself, and no polynomial ties an angle to its sine"))
        .help(format!("let it occur only inside `sin`, `cos` and `tan`; `solve` and `minimize` also take bounds, as in 0 < {name} < pi")))
}

impl Evaluator<'_> {
    /// An argument of `solve` or `system`. An equation there keeps its two sides.
    pub(super) fn part_of_system(&mut self, expr: &Expr) -> Result<Value> {
        match &expr.kind {
            ExprKind::Equation(left, right) => {
                self.chain(left, [(Relation::Equal, &**right)].into_iter()).map_err(|error| error.at(&expr.span))
            }
            ExprKind::Group(inner) if inner.is_clause() => self.part_of_system(inner),
            _ => self.element(expr),
        }
    }

    /// An element of a list or an ideal, or an argument that may be an equation. `LEFT = RIGHT` means their difference.
    /// In a system a comparison is a condition, and both are kept as they were typed unless they are plain.
    pub(super) fn element(&mut self, expr: &Expr) -> Result<Value> {
        let is_in_system = self.setting == Setting::System;
        match &expr.kind {
            ExprKind::Equation(left, right) => self.equation(left, right),
            ExprKind::Compare(left, links) if is_in_system => match &links[..] {
                [(Relation::Equal, right)] => self.equation(left, right),
                _ => self.chain(left, links.iter().map(|(relation, right)| (*relation, right))),
            },
            ExprKind::And(parts) if is_in_system => {
                let parts: Vec<Value> = parts.iter().map(|part| self.part_of_system(part)).try_collect()?;
                self.system_value(&parts)
            }
            ExprKind::Or(parts) if is_in_system => {
                Ok(System::any(self.ring()?, parts.iter().map(|part| self.condition(part)).try_collect()?).into())
            }
            ExprKind::Not(inner) if is_in_system => Ok(self.condition(inner)?.negated().into()),
            ExprKind::Truth(truth) if is_in_system => Ok(System::truth(self.ring()?, *truth).into()),
            ExprKind::Group(inner) if is_in_system => self.element(inner),
            _ => self.eval(expr),
        }
        .map_err(|error| error.at(&expr.span))
    }

    /// A part of a system, as a system by itself.
    pub(super) fn condition(&mut self, expr: &Expr) -> Result<System> {
        let value = self.part_of_system(expr)?;
        let system = self.system_of(std::slice::from_ref(&value)).map_err(|error| error.at(&expr.span))?;
        Ok(system.avoiding(&exact_divisors(&[value]), self.cx)?)
    }

    fn side(&mut self, expr: &Expr) -> Result<Value> {
        self.in_equation(true, |this| this.eval(expr))
    }

    fn equation(&mut self, left: &Expr, right: &Expr) -> Result<Value> {
        let sides = [self.side(left)?, self.side(right)?];
        if self.setting == Setting::System && !sides.iter().all(is_plain) && sides[0].as_matrix().is_none() {
            let clause = self.clause((left, &sides[0]), Relation::Equal, (right, &sides[1]))?;
            return self.with_divisors(System::new(self.ring()?, vec![clause]), &sides);
        }
        self.add_all([Sign::Plus, Sign::Minus].into_iter().zip(sides).collect())
    }

    /// A system with one clause for each link.
    fn chain<'e>(&mut self, first: &'e Expr, links: impl Iterator<Item = (Relation, &'e Expr)>) -> Result<Value> {
        let mut clauses = Vec::new();
        let mut left = (first, self.side(first)?);
        let mut sides = vec![left.1.clone()];
        for (relation, expr) in links {
            let value = self.side(expr)?;
            sides.push(value.clone());
            if relation == Relation::Equal && left.1.as_matrix().is_some() {
                clauses.extend(self.system_of(&[self.add_matrices(&left.1, Sign::Minus, &value)?])?.clauses);
            } else {
                clauses.push(self.clause((left.0, &left.1), relation, (expr, &value))?);
            }
            left = (expr, value);
        }
        self.with_divisors(System::new(self.ring()?, clauses), &sides)
    }

    /// With a `!=` for each exact divisor of the values that it was made from.
    fn with_divisors(&self, system: System, values: &[Value]) -> Result<Value> {
        let divisors = exact_divisors(values);
        let system = system.avoiding(&divisors, self.cx)?;
        Ok(Value::from(system).divided_by(divisors))
    }

    pub(super) fn system_value(&self, values: &[Value]) -> Result<Value> {
        self.with_divisors(self.system_of(values)?, values)
    }

    fn clause(&self, left: (&Expr, &Value), relation: Relation, right: (&Expr, &Value)) -> Result<Clause> {
        let ring = self.ring()?;
        let relation = match relation {
            Relation::Equal => system::Relation::Equal,
            Relation::Unequal => system::Relation::Unequal,
            Relation::Less => system::Relation::Less,
            Relation::AtMost => system::Relation::AtMost,
            Relation::Greater => system::Relation::Greater,
            Relation::AtLeast => system::Relation::AtLeast,
            Relation::In => {
                return Err(Diagnostic::new("`in` tests membership in an ideal, and is no condition of a system")
                    .help("bound an unknown with inequalities, as in 0 <= x <= 1"));
            }
        };
        if relation.is_inequality() && !ring.field().characteristic().is_zero() {
            return Err(Diagnostic::new(format!(
                "an inequality has no meaning in {}, whose elements have no order",
                ring.field().name()
            ))
            .help("only equations and `!=` can stand in a system here; for real solutions, work over Q"));
        }
        let side = |(expr, value): (&Expr, &Value)| value.to_expression(ring).map_err(|error| error.at(&expr.span));
        Ok(Clause { left: side(left)?, relation, right: side(right)? })
    }

    /// Whatever is no system already is to be zero.
    pub(super) fn system_of(&self, values: &[Value]) -> Result<System> {
        let ring = self.ring()?;
        let zero = |left: Expression| Clause { left, relation: system::Relation::Equal, right: ring.zero().into() };
        let mut parts = Vec::new();
        for value in values.iter().map(Value::unrounded) {
            if let Some(system) = value.get::<System>() {
                parts.push(system.clone());
            } else if let Some(items) = value.members() {
                parts.push(self.system_of(items)?);
            } else if let Some(Operand::Ideal(ideal)) = value.operand() {
                parts.push(System::new(ring, ideal.generators().iter().map(|f| zero(f.clone().into())).collect()));
            } else if let Some(operand) = value.operand() {
                parts.push(System::new(ring, vec![zero(operand.into_expression(ring)?)]));
            } else {
                return Err(Diagnostic::new(format!(
                    "a system is made of equations and conditions, but this is {}",
                    value.noun()
                ))
                .help(
                    "a comparison is a condition only where it is written inside the brackets of `system` or `solve`",
                ));
            }
        }
        Ok(System::all(ring, parts))
    }

    /// What `<…>` and `ideal(…)` give. In a system, divisors stay conditions.
    pub(super) fn generated(&self, values: &[Value]) -> Result<Value> {
        let keeps_conditions = self.setting == Setting::System && !values.iter().all(is_plain);
        match keeps_conditions {
            true => self.system_value(values),
            false => Ok(Value::from(self.ideal_of(values)?).divided_by(exact_divisors(values))),
        }
    }

    /// The ideal that some polynomials, lists of them and ideals generate together. With fractions among them, it is that
    /// of their numerators, saturated by all that was divided by.
    pub(super) fn ideal_of(&self, values: &[Value]) -> Result<Ideal> {
        if let [only] = values
            && let Some(Operand::Ideal(only)) = only.operand()
        {
            return Ok(only);
        }
        let mut generators = Vec::new();
        let mut avoided = RationalFunction::from(self.ring()?.one());
        let mut numerator = |value: &Value| match value.operand() {
            Some(Operand::Fraction(rational)) => {
                avoided = avoided.clone().avoiding(rational.divisors());
                rational.value.numerator().clone().into()
            }
            _ => value.clone(),
        };
        for value in values {
            match (value.operand(), value.members()) {
                (Some(Operand::Ideal(ideal)), _) => generators.extend_from_slice(ideal.generators()),
                (_, Some(items)) => generators.extend(self.polys(&items.iter().map(&mut numerator).collect_vec())?),
                _ => generators.push(self.poly(&numerator(value))?),
            }
        }
        let ring = self.ring()?;
        let mut operations = Operations::new(self.cx);
        let saturate =
            |ideal: Ideal, divisor: &Poly| operations.saturate(&ideal, &Ideal::new(ring, vec![divisor.clone()]));
        Ok(avoided.divisors().iter().try_fold(Ideal::new(ring, generators), saturate)?)
    }
}
