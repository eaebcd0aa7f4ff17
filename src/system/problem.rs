//! A system in polynomials alone.

use super::{Clause, Compound, Expression, Ranges, Relation, System};
use crate::algebra::arrange::Arranged;
use crate::algebra::ideal::{Ideal, Operations};
use crate::algebra::poly::{Order, Poly, Ring, Term};
use crate::algebra::solve::{Coordinate, Point};
use crate::algebra::tower::Scalar;
use crate::algebra::{Context, Result};
use itertools::Itertools;
use std::sync::Arc;

pub struct Problem {
    /// The ring of the system.
    pub home: Ring,
    /// Its variables, with the cosine of each angle in that angle's place, and then the other stand-ins.
    pub ring: Ring,
    pub stand_ins: Vec<StandIn>,
    /// Each with the equation that it was made from.
    pub equations: Vec<(Poly, Clause)>,
    pub conditions: Vec<Condition>,
    /// As they were typed, and without quantifiers.
    pub compounds: Vec<Compound>,
    /// What is to be made least or greatest, and how it was typed.
    pub objective: Option<(Poly, Expression)>,
    /// In the parameters alone. They are not zero in general.
    pub denominators: Vec<Scalar>,
    /// Whether only real points count.
    pub is_real: bool,
    /// The angles whose sines it does without; see [`Self::folded`].
    pub folded: Vec<usize>,
}

/// A variable for something that is no polynomial.
pub struct StandIn {
    pub variable: usize,
    pub meaning: Expression,
    pub role: Role,
    /// What it satisfies. A cosine leaves that to its sine.
    pub relation: Option<Poly>,
}

pub enum Role {
    /// Only this root of its relation will do.
    Constant(Arc<Coordinate>),
    /// A root, an absolute value, or a fraction that is the objective. An even root has a value only where this polynomial is not negative.
    Root {
        domain: Option<Poly>,
    },
    Cosine,
    Sine {
        cosine: usize,
    },
}

/// How a polynomial must compare with zero.
pub struct Condition {
    pub f: Poly,
    pub relation: Relation,
    pub origin: Origin,
}

pub enum Origin {
    Typed(Clause),
    Divisor,
    /// The polynomial is the stand-in for an even root or an absolute value, which is not negative.
    Principal,
}

impl Problem {
    pub fn relations(&self) -> impl Iterator<Item = Poly> {
        self.stand_ins.iter().filter_map(|stand_in| stand_in.relation.clone())
    }

    /// It leaves out the conditions.
    pub fn ideal(&self) -> Ideal {
        Ideal::new(&self.ring, self.equations.iter().map(|(f, _)| f.clone()).chain(self.relations()).collect())
    }

    /// Without each sine that occurs only in even powers, which are polynomials in the cosine. That halves the points. Its
    /// variable stays, and is zero. The ranges become conditions on those cosines, which may leave finitely many points.
    pub(super) fn folded(mut self, ranges: &Ranges, cx: &Context) -> Result<Self> {
        for place in 0..self.stand_ins.len() {
            let StandIn { variable: sine, role: Role::Sine { cosine }, .. } = self.stand_ins[place] else { continue };
            let roots = self.stand_ins.iter_mut().filter(|stand_in| matches!(stand_in.role, Role::Root { .. }));
            let polys =
                self.equations.iter_mut().map(|(f, _)| f).chain(self.conditions.iter_mut().map(|own| &mut own.f));
            let polys = polys.chain(roots.filter_map(|root| root.relation.as_mut())).collect_vec();
            if !self.compounds.is_empty()
                || polys.iter().flat_map(|f| f.monomials()).any(|m| m.exponents()[sine] % 2 == 1)
            {
                continue;
            }
            let square = &self.ring.one() - &self.ring.variable(cosine).pow(2, cx)?;
            for f in polys {
                let terms = f.coefficients_in(sine).into_iter().map(|(e, c)| c.mul(&square.pow(e / 2, cx)?, cx));
                *f = Poly::sum(&self.ring, terms.try_collect()?, cx)?;
            }
            self.stand_ins[place].relation = Some(self.ring.variable(sine));
            self.folded.push(cosine);
        }
        for (f, relation) in ranges.on_cosines(&self.folded, &self.ring, cx)? {
            let origin = Origin::Typed(self.clause(&f, relation));
            self.conditions.push(Condition { f, relation, origin });
        }
        Ok(self)
    }

    /// Its constants need not be.
    pub(super) fn is_real_point(&self, point: &Point) -> bool {
        let is_constant =
            |v: usize| self.stand_in(v).is_some_and(|stand_in| matches!(stand_in.role, Role::Constant(_)));
        (0..self.ring.arity()).all(|v| is_constant(v) || point.coordinates[v].is_real())
    }

    /// Its equations and its `!=`, with the cosine and the sine of each angle for unknowns. It has no other stand-in.
    pub fn in_cosines_and_sines(&self) -> System {
        let with_sine = |v: usize| std::iter::once(v).chain(self.sine_of(v));
        let origins = (0..self.home.arity()).flat_map(with_sine).collect_vec();
        let name = |&v: &usize| match self.stand_in(v).map(|stand_in| &stand_in.role) {
            Some(Role::Sine { cosine }) => format!("sin({})", self.home.variables()[*cosine]),
            Some(_) => format!("cos({})", self.home.variables()[v]),
            None => self.home.variables()[v].clone(),
        };
        let ring = self.ring.with_variables(origins.iter().map(name).collect(), Order::DegRevLex);
        let clause = |f: &Poly, relation| Clause {
            left: f.renamed(&ring, |v| origins.iter().position(|&origin| origin == v)).into(),
            relation,
            right: ring.zero().into(),
        };
        let equations = self.ideal().generators().iter().map(|f| clause(f, Relation::Equal)).collect_vec();
        System::new(
            &ring,
            [equations, self.inequations().iter().map(|f| clause(f, Relation::Unequal)).collect()].concat(),
        )
    }

    pub fn stand_in(&self, variable: usize) -> Option<&StandIn> {
        self.stand_ins.iter().find(|stand_in| stand_in.variable == variable)
    }

    /// The polynomials that some condition does not let be zero.
    pub fn nonzero(&self) -> Vec<Poly> {
        let excluding =
            self.conditions.iter().filter(|condition| !condition.relation.allows(std::cmp::Ordering::Equal));
        let mut polys = Vec::new();
        for f in excluding.map(|condition| condition.f.monic()).filter(|f| f.is_zero() || f.degree() > 0) {
            if !polys.contains(&f) {
                polys.push(f);
            }
        }
        polys
    }

    /// The polynomials of its `!=` and its divisors, even those in the parameters alone.
    pub fn inequations(&self) -> Vec<Poly> {
        let unequal = self.conditions.iter().filter(|condition| condition.relation == Relation::Unequal);
        let mut polys = unequal.map(|condition| condition.f.clone()).collect_vec();
        for denominator in self.denominators.iter().map(|c| self.ring.constant(c.clone())) {
            if !polys.contains(&denominator) {
                polys.push(denominator);
            }
        }
        polys
    }

    /// Rabinowitsch's trick: the ideal, with a further variable `u` and the equation `u*f = 1` for each of [`Self::nonzero`].
    pub(super) fn with_inverses(&self, cx: &Context) -> Result<Ideal> {
        let nonzero = self.nonzero();
        let names = [self.ring.variables(), &self.ring.fresh_names("u", nonzero.len())].concat();
        let ring = self.ring.with_variables(names, Order::DegRevLex);
        let mut generators = self.ideal().generators().iter().map(|f| f.renamed(&ring, Some)).collect_vec();
        for (u, f) in (self.ring.arity()..).zip(&nonzero) {
            generators.push(&f.renamed(&ring, Some).mul(&ring.variable(u), cx)? - &ring.one());
        }
        Ok(Ideal::new(&ring, generators))
    }

    /// The equations in the other variables that hold at all its complex points, whatever the inequalities say. Every
    /// angle is among those eliminated.
    pub fn eliminate(&self, variables: &[usize], operations: &mut Operations, cx: &Context) -> Result<Ideal> {
        let larger = self.with_inverses(cx)?;
        let eliminated = variables.iter().copied().chain(self.home.arity()..larger.ring().arity()).collect_vec();
        let kept = operations.eliminate(&larger, &eliminated)?;
        Ideal::new(&self.home, kept.generators().iter().map(|f| f.renamed(&self.home, Some)).collect()).tidied(cx)
    }

    /// A polynomial, with what its stand-ins stand for.
    pub fn expression(&self, f: &Poly) -> Expression {
        let stand_ins = |term: &Term| term.monomial.powers().filter(|(v, _)| self.stand_in(*v).is_some()).collect_vec();
        let at_home = |v: usize| self.stand_in(v).is_none().then_some(v);
        let groups = f.terms().iter().cloned().into_group_map_by(stand_ins);
        let mut summands = Vec::new();
        for (powers, terms) in groups.into_iter().arranged_by(|(a, _), (b, _)| b.cmp(a)) {
            let coefficient = Poly::from_sorted(f.ring(), terms).renamed(&self.home, at_home);
            let is_shown = powers.is_empty() || coefficient != self.home.one();
            let power = |(v, e): (usize, u32)| {
                let meaning = self.stand_in(v)?.meaning.clone();
                Some(if e == 1 { meaning } else { Expression::Power(Arc::new(meaning), e as i32) })
            };
            let factors = is_shown.then(|| coefficient.into()).into_iter().chain(powers.into_iter().filter_map(power));
            summands.push(factors.exactly_one().unwrap_or_else(|factors| Expression::Product(factors.collect())));
        }
        match summands.len() {
            0 => self.home.zero().into(),
            1 => summands.remove(0),
            _ => Expression::Sum(summands),
        }
    }

    /// As they were typed. On the zeros of the polynomial equations, they say all.
    pub fn all_but_polynomial_equations(&self) -> System {
        let is_polynomial = |clause: &&Clause| clause.left.as_polynomial().and(clause.right.as_polynomial()).is_some();
        let equations = self.equations.iter().map(|(_, clause)| clause).filter(|clause| !is_polynomial(clause));
        let others = self
            .conditions
            .iter()
            .filter_map(|own| if let Origin::Typed(clause) = &own.origin { Some(clause) } else { None });
        System {
            compounds: self.compounds.clone(),
            ..System::new(&self.home, equations.chain(others).cloned().collect())
        }
    }

    /// That a polynomial compares so with zero, in the terms of the system.
    pub fn clause(&self, f: &Poly, relation: Relation) -> Clause {
        Clause { left: self.expression(f), relation, right: self.home.zero().into() }
    }
}
