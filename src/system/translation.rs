//! Between systems and the formulas over Q that are decided over the reals.
//!
//! A parameter becomes a free variable. An adjoined root becomes a variable with a formula that singles it out, and so
//! does each stand-in. The field and the numbers of the system are real.

use super::constants::Generic;
use super::{Clause, Compound, Expression, Problem, Relation, Role, System};
use crate::algebra::extension::{adjoined_roots, flattened};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::reals::{self, Count, Formula};
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::{Context, Result};
use itertools::Itertools;

/// A ring, and the one over Q that has its variables, then its parameters, and then its roots.
pub struct Flat {
    pub upper: Ring,
    pub ring: Ring,
}

impl Flat {
    pub fn new(upper: &Ring, cx: &Context) -> Result<Self> {
        Ok(Self { upper: upper.clone(), ring: flattened(&upper.one(), cx)?[0].ring().with_order(Order::DegRevLex) })
    }

    /// It has the sign of `f`.
    pub fn lower(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        let [numerator, denominator] = flattened(f, cx)?;
        Ok(numerator.mul(&denominator, cx)?.reordered(&self.ring))
    }

    pub fn atom(&self, f: &Poly, relation: Relation, cx: &Context) -> Result<Formula> {
        let f = if relation.is_inequality() { self.lower(f, cx)? } else { flattened(f, cx)?[0].reordered(&self.ring) };
        Ok(Formula::atom(&f, relation))
    }

    pub fn raise(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        let generators = self.upper.field().generators();
        let image = |(v, name): (usize, &String)| match generators.iter().find(|(own, _)| own == name) {
            Some((_, element)) if v >= self.upper.arity() => self.upper.constant(element.clone()),
            _ => self.upper.variable(v),
        };
        f.evaluate(&self.upper, &self.ring.variables().iter().enumerate().map(image).collect_vec(), cx)
    }

    /// The variables for the adjoined roots.
    pub fn roots(&self) -> std::ops::Range<usize> {
        self.ring.arity() - self.upper.field().roots().len()..self.ring.arity()
    }

    /// That each of those has its value.
    pub fn definitions(&self, cx: &Context) -> Result<Formula> {
        let roots = self.roots().zip(adjoined_roots(self.upper.field()).into_iter().flatten());
        let define =
            |(v, (_, root))| Formula::equal_to(&self.ring.variable(v), &AlgebraicNumber::of_quadratic(&root, cx)?, cx);
        roots.map(define).process_results(|all| Formula::all(all))
    }
}

impl Problem {
    /// That each constant has its value.
    pub(super) fn constants(&self, flat: &Flat, cx: &Context) -> Result<Formula> {
        let constants = self.stand_ins.iter().filter_map(|stand_in| match &stand_in.role {
            Role::Constant(number) => {
                Some(Formula::equal_to(&flat.ring.variable(stand_in.variable), number.number()?, cx))
            }
            _ => None,
        });
        constants.process_results(|all| Formula::all(all))
    }

    /// Its clauses, and what its roots and constants stand for.
    fn conjunction(&self, flat: &Flat, cx: &Context) -> Result<Formula> {
        let roots = self.stand_ins.iter().filter(|stand_in| matches!(stand_in.role, Role::Root { .. }));
        let equations = self.equations.iter().map(|(f, _)| f).chain(roots.filter_map(|root| root.relation.as_ref()));
        let denominators = self.denominators.iter().map(|c| (self.ring.constant(c.clone()), Relation::Unequal));
        let conditions = self.conditions.iter().map(|condition| (condition.f.clone(), condition.relation));
        let atoms = equations.map(|f| (f.clone(), Relation::Equal)).chain(conditions).chain(denominators);
        let atoms = atoms.map(|(f, relation)| flat.atom(&f, relation, cx));
        atoms.chain([self.constants(flat, cx)]).process_results(|all| Formula::all(all))
    }

    pub(super) fn sine_of(&self, cosine: usize) -> Option<usize> {
        let is_it = |role: &Role| matches!(role, Role::Sine { cosine: own } if *own == cosine);
        self.stand_ins.iter().find(|stand_in| is_it(&stand_in.role)).map(|stand_in| stand_in.variable)
    }

    /// For each of its compounds, a formula without quantifiers.
    pub(super) fn choices(&self, flat: &Flat, cx: &Context) -> Result<Vec<Formula>> {
        let choice = |compound: &Compound| {
            let own = Translation::of(&System::of_compound(&self.home, compound.clone()), cx)?;
            let formula = if own.formula.has_quantifiers() {
                reals::eliminate(&own.formula, &own.ring, cx)?
            } else {
                own.formula
            };
            let place = |v: usize| match own.angles.iter().find(|(_, sine)| *sine == v) {
                Some((cosine, _)) => self.sine_of(*cosine),
                None => Some(if v < self.home.arity() { v } else { v - self.home.arity() + self.ring.arity() }),
            };
            Ok(formula.renamed(&flat.ring, &place))
        };
        self.compounds.iter().map(choice).collect()
    }

    /// All that it says, without quantifiers, given its [`Self::choices`].
    pub(super) fn formula(&self, flat: &Flat, choices: &[Formula], cx: &Context) -> Result<Formula> {
        let circles = self.stand_ins.iter().filter_map(|stand_in| match stand_in.role {
            Role::Sine { cosine } if self.folded.contains(&cosine) => {
                let in_disc = Formula::atom(&circle(&flat.ring, cosine, stand_in.variable), Relation::AtMost);
                Some(in_disc.and(Formula::atom(&flat.ring.variable(stand_in.variable), Relation::Equal)))
            }
            Role::Sine { cosine } => Some(on_circle(&flat.ring, cosine, stand_in.variable)),
            _ => None,
        });
        let parts = [self.conjunction(flat, cx)?, flat.definitions(cx)?];
        Ok(Formula::all(parts.into_iter().chain(circles).chain(choices.iter().cloned())))
    }
}

pub(super) fn circle(ring: &Ring, cosine: usize, sine: usize) -> Poly {
    let square = |v: usize| ring.monomial(&ring.unit_monomial().with_exponent(v, 2));
    &(&square(cosine) + &square(sine)) - &ring.one()
}

fn on_circle(ring: &Ring, cosine: usize, sine: usize) -> Formula {
    Formula::atom(&circle(ring, cosine, sine), Relation::Equal)
}

/// A system as a formula.
pub struct Translation {
    /// It begins with the variables of the flat ring.
    pub ring: Ring,
    /// It says nothing yet of the adjoined roots, or of the circles of the free angles.
    formula: Formula,
    flat: Flat,
    /// The variable of an angle stands for its cosine, and a further one for its sine.
    angles: Vec<(usize, usize)>,
    /// Each bound variable, and the one of the system that it is.
    bound: Vec<(usize, usize)>,
    /// If it has constants that are not algebraic, which are free variables of the formula.
    generic: Option<Generic>,
}

struct Translator<'a> {
    ring: Ring,
    next_variable: usize,
    bound: Vec<(usize, usize)>,
    cx: &'a Context,
}

/// For each variable of the system, what it is called here, and what its sine is.
type Places = Vec<(usize, Option<usize>)>;

impl Translator<'_> {
    fn fresh(&mut self) -> usize {
        self.next_variable += 1;
        self.next_variable - 1
    }

    fn system(&mut self, system: &System, places: &Places) -> Result<Formula> {
        let problem = Problem::of(&System::new(&system.ring, system.clauses.clone()), self.cx)?;
        let flat = Flat::new(&problem.ring, self.cx)?;
        let first = self.next_variable;
        let place = |v: usize| match problem.stand_in(v).map(|stand_in| &stand_in.role) {
            Some(Role::Sine { cosine }) => places[*cosine].1,
            Some(Role::Root { .. } | Role::Constant(_)) => Some(self.fresh()),
            _ => Some(places.get(v).map_or_else(|| v - problem.ring.arity() + places.len(), |(own, _)| *own)),
        };
        let renaming = (0..flat.ring.arity()).map(place).collect_vec();
        let own = problem.conjunction(&flat, self.cx)?.renamed(&self.ring, &|v| renaming[v]);
        let mut parts = vec![Formula::exists((first..self.next_variable).collect(), own)];
        for compound in &system.compounds {
            parts.push(match compound {
                Compound::Any(branches) => {
                    Formula::any(branches.iter().map(|branch| self.system(branch, places)).collect::<Result<Vec<_>>>()?)
                }
                Compound::Not(inner) => self.system(inner, places)?.negated(),
                Compound::Exists(variables, body) => self.exists(variables, body, places.clone())?,
            });
        }
        Ok(Formula::all(parts))
    }

    fn exists(&mut self, variables: &[usize], body: &System, mut places: Places) -> Result<Formula> {
        let first = self.next_variable;
        let angles = body.angles();
        let mut circles = Vec::new();
        for &v in variables {
            places[v] = (self.fresh(), angles.contains(&v).then(|| self.fresh()));
            self.bound.extend(places[v].1.is_none().then_some((places[v].0, v)));
            circles.extend(places[v].1.map(|sine| on_circle(&self.ring, places[v].0, sine)));
        }
        let bound = (first..self.next_variable).collect();
        Ok(Formula::exists(bound, self.system(body, &places)?.and(Formula::all(circles))))
    }
}

impl Translation {
    pub fn of(system: &System, cx: &Context) -> Result<Self> {
        let generic = Generic::of(system, false, cx)?;
        let system = generic.as_ref().map_or(system, |generic| &generic.system);
        let flat = Flat::new(&system.ring, cx)?;
        let angles = system.angles().into_iter().zip(flat.ring.arity()..).collect_vec();
        let mut names = flat.ring.variables().to_vec();
        let compounds = system.nested().into_iter().flat_map(|nested| &nested.compounds);
        let bound: usize = compounds
            .map(|compound| if let Compound::Exists(variables, _) = compound { variables.len() } else { 0 })
            .sum();
        let stand_ins =
            system.parts().filter(|part| matches!(part, Expression::Number(_) | Expression::Apply(..))).count();
        names.extend(flat.ring.fresh_names("r", angles.len() + bound + stand_ins));
        let ring = flat.ring.with_variables(names, Order::DegRevLex);
        let mut translator =
            Translator { ring, next_variable: flat.ring.arity() + angles.len(), bound: Vec::new(), cx };
        let sine = |v: usize| angles.iter().find(|(cosine, _)| *cosine == v).map(|(_, sine)| *sine);
        let formula = translator.system(system, &(0..system.ring.arity()).map(|v| (v, sine(v))).collect())?;
        Ok(Self { ring: translator.ring, formula, flat, angles, bound: translator.bound, generic })
    }

    /// Its ring, where a bound variable has its own name if that is not in use.
    pub fn named_ring(&self) -> Ring {
        let mut names = self.ring.variables().to_vec();
        let mut in_use = self.formula.free_variables();
        for &(own, original) in &self.bound {
            if !in_use.contains(&original) {
                names.swap(own, original);
                in_use.push(original);
            }
        }
        self.ring.with_variables(names, Order::DegRevLex)
    }

    /// An angle that no quantifier binds, but for these.
    pub fn free_angle(&self, but: &[usize]) -> Option<usize> {
        let free = self.formula.free_variables();
        let is_free =
            |(cosine, sine): &&(usize, usize)| (free.contains(cosine) || free.contains(sine)) && !but.contains(cosine);
        self.angles.iter().find(is_free).map(|(cosine, _)| *cosine)
    }

    /// Its free variables are those of the system, their sines, and the parameters. For a picture: each constant that is
    /// not algebraic is replaced by a fraction that is close to it.
    pub fn rough_formula(&self, cx: &Context) -> Result<Formula> {
        let Some(generic) = &self.generic else { return self.formula(cx) };
        let values = generic.nearby(96, cx)?.into_iter().map(|value| self.ring.constant(value));
        self.formula(cx)?.substitute(&(generic.home.arity()..).zip(values).collect_vec(), cx)
    }

    pub fn has_solution(&self, cx: &Context) -> Result<bool> {
        let formula = self.formula(cx)?;
        let Some(generic) = &self.generic else { return reals::exists(&formula, &self.ring, cx) };
        let constants = generic.home.arity()..generic.system.ring.arity();
        let others = formula.free_variables().into_iter().filter(|v| !constants.contains(v)).collect();
        let on_constants = reals::eliminate(&Formula::exists(others, formula), &self.ring, cx)?;
        Ok(self.settled_condition(&on_constants, cx)?.as_truth() == Some(true))
    }

    /// Its free variables are those of the system, their sines, the parameters, and the constants that are not algebraic.
    pub(super) fn formula(&self, cx: &Context) -> Result<Formula> {
        let free = self.formula.free_variables();
        let circles = self
            .angles
            .iter()
            .filter(|(c, s)| free.contains(c) || free.contains(s))
            .map(|&(c, s)| on_circle(&self.ring, c, s));
        let defined = self.formula.and(self.flat.definitions(cx)?.renamed(&self.ring, &Some));
        let has_roots = self.flat.roots().any(|v| free.contains(&v));
        let own = if has_roots { Formula::exists(self.flat.roots().collect(), defined) } else { self.formula.clone() };
        Ok(own.and(Formula::all(circles)))
    }

    /// The same without quantifiers. It has no free angle.
    pub fn eliminated(&self, cx: &Context) -> Result<System> {
        self.settled_condition(&reals::eliminate(&self.formula(cx)?, &self.ring, cx)?, cx)
    }

    /// As [`reals::counts`]. Its free angles are among the variables.
    pub fn counts(&self, variables: &[usize], only: Option<Count>, cx: &Context) -> Result<Vec<(Count, System)>> {
        let sines = self.angles.iter().filter(|(cosine, _)| variables.contains(cosine)).map(|(_, sine)| *sine);
        let counted = variables.iter().copied().chain(sines).collect_vec();
        let counts = reals::counts(&self.formula(cx)?, &counted, only, &self.ring, cx)?;
        let counts = counts.iter().map(|(count, formula)| Ok((*count, self.settled_condition(formula, cx)?)));
        counts.filter_ok(|(_, condition)| condition.as_truth() != Some(false)).collect()
    }

    /// A solution: a value for each variable and parameter that occurs, by its place in the ring. It has no values
    /// if none was found that is certain to do for constants that are not algebraic.
    pub fn witness(&self, digits: usize, cx: &Context) -> Result<Option<Vec<(usize, Coordinate)>>> {
        if self.generic.is_some() && !self.has_solution(cx)? {
            return Ok(None);
        }
        let formula = self.rough_formula(cx)?;
        let Some(numbers) = reals::witness(&formula, &self.ring, cx)? else {
            return Ok(self.generic.as_ref().map(|_| Vec::new()));
        };
        if let Some(generic) = &self.generic {
            let constant = |v: usize| generic.constants.get(v.checked_sub(generic.home.arity())?).cloned();
            let value = |v: usize| constant(v).unwrap_or(Computable::algebraic(numbers[v].clone())).into();
            let exact = self.formula(cx)?;
            if exact.has_quantifiers() || exact.holds(&mut |f| Complex::value_of(f, &value).re.sign(cx)) != Ok(true) {
                return cx.check().map(|()| Some(Vec::new()));
            }
        }
        let coordinate = |v: usize| match self.angles.iter().find(|(cosine, _)| *cosine == v) {
            Some((_, sine)) => Coordinate::of_angle(numbers[v].clone(), numbers[*sine].clone(), digits, cx),
            None => Coordinate::of(numbers[v].clone(), digits, cx),
        };
        let named = formula.free_variables().into_iter().filter(|&v| v < self.flat.ring.arity());
        named.map(|v| Ok((v, coordinate(v)?))).collect::<Result<_>>().map(Some)
    }

    /// With the constants in place of their variables.
    fn settled_condition(&self, formula: &Formula, cx: &Context) -> Result<System> {
        let condition = self.condition(formula, cx)?;
        self.generic.as_ref().map_or(Ok(condition.clone()), |generic| generic.at_home(&condition, cx)?.settled(cx))
    }

    /// A formula without quantifiers, in the ring of the system.
    fn condition(&self, formula: &Formula, cx: &Context) -> Result<System> {
        let home = &self.flat.upper;
        let all = |parts: &[Formula]| parts.iter().map(|part| self.condition(part, cx)).collect::<Result<Vec<_>>>();
        let system = match formula {
            Formula::And(parts) => System::all(home, all(parts)?),
            Formula::Or(parts) => System::any(home, all(parts)?),
            Formula::Atom(f, relation) => {
                let f = f.renamed(&self.flat.ring, Some);
                // A bound on one variable is written as one.
                let is_bound = f.degree() == 1 && f.support().len() == 1;
                let sides = if is_bound {
                    [f.ring().monomial(f.lm()), &f.ring().monomial(f.lm()) - &f.monic()]
                } else {
                    [f.clone(), f.ring().zero()]
                };
                let [left, right] = sides.map(|side| self.flat.raise(&side, cx));
                let (left, right) = (left?, right?);
                let (left, relation) =
                    if left.lc().is_negative() { (-&left, relation.mirrored()) } else { (left, *relation) };
                System::new(home, vec![Clause { left: left.into(), relation, right: right.into() }])
            }
            Formula::Exists(..) | Formula::Forall(..) => unreachable!("the quantifiers are eliminated"),
        };
        Ok(System { is_condition: true, ..system })
    }
}
