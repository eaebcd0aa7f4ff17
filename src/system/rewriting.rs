//! From a system to polynomials. Denominators are cleared, and each root, angle and irrational number gets a variable.

use super::translation::circle;
use super::{
    Clause, Condition, Expression, Function, Origin, Problem, RationalFunction, Relation, Role, StandIn, System,
};
use crate::algebra::extension::{Fraction, Quadratic};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::tower::Scalar;
use crate::algebra::{Context, Error, Result};
use std::sync::Arc;

impl Problem {
    /// The problem of the first so many clauses, and that of the others, in one ring. The system has no roots and no
    /// irrational numbers.
    pub fn of_parts(system: &System, first: usize, cx: &Context) -> Result<[Self; 2]> {
        let (head, tail) = system.clauses.split_at(first);
        Ok([Rewriter::new(system, 0, cx).run(head, None)?, Rewriter::new(system, 0, cx).run(tail, None)?])
    }

    /// No angle of the system occurs in another way.
    pub fn of(system: &System, cx: &Context) -> Result<Self> {
        let system = &system.in_algebraic_numbers(cx)?;
        Self::rewritten(system, &system.clauses, None, cx)
    }

    /// The first clause only says what the objective is, by its left side.
    pub fn with_objective(system: &System, cx: &Context) -> Result<Self> {
        let system = &system.in_algebraic_numbers(cx)?;
        Self::rewritten(system, &system.clauses[1..], Some(&system.clauses[0].left), cx)
    }

    fn rewritten(system: &System, clauses: &[Clause], objective: Option<&Expression>, cx: &Context) -> Result<Self> {
        // Which roots are the same shows only once they are rewritten. So a first run with room to spare counts them.
        let needs_variable = |part: &&Expression| {
            matches!(part, Expression::Number(_) | Expression::Apply(Function::Root(_) | Function::Abs, _))
        };
        let room = system.parts().filter(needs_variable).count() + usize::from(objective.is_some());
        let first = Rewriter::new(system, room, cx).run(clauses, objective)?;
        let used = first.stand_ins.len() - 2 * system.angles().len();
        if used == room { Ok(first) } else { Rewriter::new(system, used, cx).run(clauses, objective) }
    }
}

struct Rewriter<'a> {
    problem: Problem,
    /// The roots and absolute values so far, each with its argument and its variable.
    roots: Vec<(Function, Fraction, usize)>,
    next_variable: usize,
    cx: &'a Context,
}

impl<'a> Rewriter<'a> {
    /// With variables for the angles, and for so many roots and numbers.
    fn new(system: &System, room: usize, cx: &'a Context) -> Self {
        let home = &system.ring;
        let angles = system.angles();
        let mut names = home.variables().to_vec();
        for (&angle, cosine) in angles.iter().zip(home.fresh_names("c", angles.len())) {
            names[angle] = cosine;
        }
        names.extend(home.fresh_names("s", angles.len()));
        let next_variable = names.len();
        names.extend(home.fresh_names("r", room));
        let ring = if names == home.variables() { home.clone() } else { home.with_variables(names, Order::DegRevLex) };

        let mut stand_ins = Vec::new();
        for (sine, cosine) in (home.arity()..).zip(angles) {
            let of_angle = |function| Expression::Apply(function, Arc::new(home.variable(cosine).into()));
            let circle = circle(&ring, cosine, sine);
            stand_ins.extend([
                StandIn { variable: cosine, meaning: of_angle(Function::Cos), role: Role::Cosine, relation: None },
                StandIn {
                    variable: sine,
                    meaning: of_angle(Function::Sin),
                    role: Role::Sine { cosine },
                    relation: Some(circle),
                },
            ]);
        }
        let is_real = system.is_real();
        let problem = Problem {
            home: home.clone(),
            ring,
            stand_ins,
            equations: Vec::new(),
            conditions: Vec::new(),
            compounds: system.compounds.clone(),
            objective: None,
            denominators: Vec::new(),
            is_real,
            folded: Vec::new(),
        };
        Self { problem, roots: Vec::new(), next_variable, cx }
    }

    fn run(mut self, clauses: &[Clause], objective: Option<&Expression>) -> Result<Problem> {
        let mut divisors: Vec<Condition> = Vec::new();
        if let Some(typed) = objective {
            let rational = self.rewrite(typed)?;
            let divisor = |f: &Poly| Condition { f: f.clone(), relation: Relation::Unequal, origin: Origin::Divisor };
            divisors.extend(rational.divisors().iter().map(divisor));
            let f = match rational.value.as_polynomial() {
                Some(f) => f.clone(),
                None => {
                    let times_denominator =
                        self.ring().variable(self.next_variable).mul(rational.value.denominator(), self.cx)?;
                    self.introduce(
                        typed.clone(),
                        Role::Root { domain: None },
                        &times_denominator - rational.value.numerator(),
                    )
                }
            };
            self.problem.objective = Some((f, typed.clone()));
        }
        for clause in clauses {
            let Clause { left, relation, right } = clause;
            let difference = self.rewrite(left)?.add(&self.rewrite(right)?.neg(), self.cx)?;
            for f in difference.poles(self.cx)? {
                if f.degree() > 0 && divisors.iter().all(|earlier| earlier.f != f) {
                    divisors.push(Condition { f, relation: Relation::Unequal, origin: Origin::Divisor });
                }
            }
            // A denominator in the parameters may cancel between the two sides.
            for side in [left, right].into_iter().flat_map(Expression::parts).filter_map(Expression::as_rational) {
                let constants = side.poles(self.cx)?.into_iter().filter_map(|pole| pole.as_constant());
                self.problem.denominators.extend(constants);
            }
            let numerator = difference.cleared_numerator(self.cx)?;
            if *relation == Relation::Equal {
                self.problem.equations.push((numerator, clause.clone()));
            } else {
                let f = if relation.is_inequality() { self.with_its_sign(&difference.value)? } else { numerator };
                self.problem.conditions.push(Condition {
                    f,
                    relation: *relation,
                    origin: Origin::Typed(clause.clone()),
                });
            }
        }
        // Where a divisor is zero nothing else has a meaning, so these come first.
        self.problem.conditions.splice(..0, divisors);
        Ok(self.problem)
    }

    fn ring(&self) -> &Ring {
        &self.problem.ring
    }

    /// A polynomial that has the sign of the fraction, wherever that is real.
    fn with_its_sign(&self, fraction: &Fraction) -> Result<Poly> {
        fraction.numerator().mul(fraction.denominator(), self.cx)
    }

    fn rewrite(&mut self, expression: &Expression) -> Result<RationalFunction> {
        let cx = self.cx;
        cx.check()?;
        match expression {
            Expression::Rational(rational) => Ok(rational.renamed(self.ring(), |v| v)),
            Expression::Number(number) => Ok(self.number(number)?.into()),
            Expression::Sum(terms) => {
                terms.iter().try_fold(self.ring().zero().into(), |sum, term| self.rewrite(term)?.add(&sum, cx))
            }
            Expression::Product(factors) => factors
                .iter()
                .try_fold(self.ring().one().into(), |product, factor| self.rewrite(factor)?.mul(&product, cx)),
            Expression::Power(base, n) => {
                let base = self.rewrite(base)?;
                if *n < 0 { base.inv()? } else { base }.pow(n.unsigned_abs(), cx)
            }
            Expression::Apply(function, argument) => {
                let argument = self.rewrite(argument)?;
                let cos_and_sin = || Ok(self.cos_and_sin(argument.value.numerator())?.map(RationalFunction::from));
                match function {
                    Function::Cos => cos_and_sin().map(|[cos, _]| cos),
                    Function::Sin => cos_and_sin().map(|[_, sin]| sin),
                    Function::Tan => cos_and_sin().and_then(|[cos, sin]| sin.mul(&cos.inv()?, cx)),
                    Function::Root(_) | Function::Abs => {
                        let root = self.root(*function, &argument.value, expression)?;
                        Ok(RationalFunction::from(root).avoiding(argument.divisors()))
                    }
                }
            }
        }
    }

    /// By the addition formulas. The angle is a sum of whole multiples of the variables in whose places their cosines are.
    fn cos_and_sin(&self, angle: &Poly) -> Result<[Poly; 2]> {
        let cx = self.cx;
        let ring = self.ring();
        let add = |[c, s]: &[Poly; 2], [d, t]: &[Poly; 2]| -> Result<[Poly; 2]> {
            Ok([&c.mul(d, cx)? - &s.mul(t, cx)?, &s.mul(d, cx)? + &c.mul(t, cx)?])
        };
        let mut sum = [ring.one(), ring.zero()];
        for stand_in in &self.problem.stand_ins {
            let Role::Sine { cosine } = stand_in.role else { continue };
            let multiple = angle.coefficient(ring.variable(cosine).lm());
            let multiple = multiple.to_integer().and_then(|n| i32::try_from(n).ok()).ok_or(Error::ExponentOverflow)?;
            let sine = ring.variable(stand_in.variable);
            let once = [ring.variable(cosine), if multiple < 0 { -&sine } else { sine }];
            sum = (0..multiple.unsigned_abs()).try_fold(sum, |sum, _| add(&sum, &once))?;
        }
        Ok(sum)
    }

    fn introduce(&mut self, meaning: Expression, role: Role, relation: Poly) -> Poly {
        let variable = self.next_variable;
        self.next_variable += 1;
        self.problem.stand_ins.push(StandIn { variable, meaning, role, relation: Some(relation) });
        self.ring().variable(variable)
    }

    /// An absolute value is the square root of the square.
    fn root(&mut self, function: Function, argument: &Fraction, meaning: &Expression) -> Result<Poly> {
        let cx = self.cx;
        if let Some((.., v)) = self.roots.iter().find(|(kind, earlier, _)| *kind == function && earlier == argument) {
            return Ok(self.ring().variable(*v));
        }
        self.roots.push((function, argument.clone(), self.next_variable));
        let (degree, power) = match function {
            Function::Root(degree) => (degree, argument.clone()),
            _ => (2, argument.pow(2, cx)?),
        };
        let r = self.ring().variable(self.next_variable);
        let relation = &r.pow(degree, cx)?.mul(power.denominator(), cx)? - power.numerator();
        let is_even = degree.is_multiple_of(2);
        if is_even {
            self.problem.conditions.push(Condition { f: r, relation: Relation::AtLeast, origin: Origin::Principal });
        }
        let domain = (is_even && function != Function::Abs).then(|| self.with_its_sign(argument)).transpose()?;
        Ok(self.introduce(meaning.clone(), Role::Root { domain }, relation))
    }

    /// All numbers of the form `a + b*sqrt(d)` share the variable for that root.
    fn number(&mut self, number: &Arc<Coordinate>) -> Result<Poly> {
        let cx = self.cx;
        let ring = self.ring().clone();
        let Some(quadratic @ Quadratic { a, b, d }) = &number.quadratic else { return self.constant(number) };
        if let Some(element) = quadratic.in_field(ring.field()) {
            return Ok(ring.constant(element));
        }
        let root = AlgebraicNumber::of_quadratic(&Quadratic { a: Scalar::ZERO, b: Scalar::ONE, d: d.clone() }, cx)?;
        Ok(&self.constant(&Arc::new(Coordinate::of(root, 1, cx)?))?.scale(b) + &ring.constant(a.clone()))
    }

    fn constant(&mut self, number: &Arc<Coordinate>) -> Result<Poly> {
        for StandIn { variable, role, .. } in &self.problem.stand_ins {
            if matches!(role, Role::Constant(earlier) if earlier.equals(number, self.cx)?) {
                return Ok(self.ring().variable(*variable));
            }
        }
        let minimal = number.number().ok_or(Error::NotAlgebraic)?.minimal_polynomial(self.cx)?;
        let relation = Poly::from_dense(self.ring(), self.next_variable, minimal.iter().map(Scalar::from).collect());
        Ok(self.introduce(Expression::Number(number.clone()), Role::Constant(number.clone()), relation))
    }
}
