//! The constants of a system that are not algebraic, or of high degree. Each of their atoms becomes a variable, so that
//! `pi` and `2*pi` stay related.

use super::{Clause, Expression, Relation, System};
use crate::algebra::arrange::Arranged;
use crate::algebra::field::Rationals;
use crate::algebra::poly::{Order, Poly, Ring, Term};
use crate::algebra::solve::computable::{Complex, Computable, Cyclotomic, Nature, Operator};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::tower::{CommutativeRing, Scalar};
use crate::algebra::{Context, Error, Result};
use itertools::Itertools;
use std::sync::Arc;

/// Those that a constant shows within a system.
const DIGITS: usize = 10;

pub struct Generic {
    /// Its ring has the variables of the home ring, and then one for each constant.
    pub system: System,
    pub home: Ring,
    pub constants: Vec<Computable>,
}

/// Takes numbers apart into their atoms.
struct Lowering<'a> {
    ring: &'a Ring,
    /// Whether a real algebraic number above degree two is an atom too.
    takes_algebraic: bool,
    atom: &'a mut dyn FnMut(&Computable) -> Result<Expression>,
    cx: &'a Context,
}

/// An exact number, as a coefficient where it is rational.
pub fn constant(number: Coordinate, ring: &Ring) -> Expression {
    match number.quadratic.as_ref().and_then(|quadratic| quadratic.in_field(ring.field())) {
        Some(element) => ring.constant(element).into(),
        None => Expression::Number(Arc::new(number)),
    }
}

impl Lowering<'_> {
    fn system(&mut self, system: &System) -> Result<System> {
        system.map_leaves(self.ring, &mut |leaf| match leaf {
            Expression::Number(number) => self.number(number),
            Expression::Rational(rational) => Ok(Expression::Rational(rational.renamed(self.ring, |v| v))),
            _ => unreachable!("a leaf is a fraction or a number"),
        })
    }

    fn number(&mut self, number: &Coordinate) -> Result<Expression> {
        match (number.computable(), number.number()) {
            (Some(z), _) if let Some(real) = z.as_real() => self.real(real),
            (Some(Complex { re, im }), _) => {
                let i = AlgebraicNumber::rational(Scalar::Small(-1)).root(2, self.cx)?.expect("a square root exists");
                let i = constant(Coordinate::of(i, DIGITS, self.cx)?, self.ring);
                Ok(self.real(re)?.add(self.real(im)?.mul(i, self.cx)?))
            }
            (_, Some(algebraic)) if self.takes_algebraic && number.quadratic.is_none() && number.is_real() => {
                (self.atom)(&Computable::algebraic(algebraic.clone()))
            }
            _ => Ok(constant(number.clone(), self.ring)),
        }
    }

    fn real(&mut self, number: &Computable) -> Result<Expression> {
        let cx = self.cx;
        match (number.operator(), number.operands()) {
            (Operator::Rational(q), _) => Ok(self.ring.constant(q.clone()).into()),
            _ if number.nature() == Nature::Algebraic
                && let Some(exact) = number.exact(cx)? =>
            {
                self.number(&Coordinate::of(exact, DIGITS, cx)?)
            }
            _ if let Some(sum) = number.as_logs_of_primes() => self.real(&sum),
            (Operator::Pi(q), _) => (self.atom)(&Computable::pi())?.mul(self.ring.constant(q.clone()).into(), cx),
            _ if number.is_atom() => (self.atom)(number),
            (Operator::Sum, [a, b]) => Ok(self.real(a)?.add(self.real(b)?)),
            (Operator::Product, [a, b]) => self.real(a)?.mul(self.real(b)?, cx),
            (_, operands) => self.real(&operands[0])?.inv(),
        }
    }
}

fn place_among(atoms: &[Computable], atom: &Computable, cx: &Context) -> Result<Option<usize>> {
    atoms.iter().map(|earlier| earlier.is_made_as(atom, cx)).process_results(|mut all| all.position(|is| is))
}

impl Generic {
    /// Nothing if it has no such constant.
    pub fn of(system: &System, takes_algebraic: bool, cx: &Context) -> Result<Option<Self>> {
        let is_taken = |part: &Expression| match part {
            Expression::Number(number) => {
                number.computable().is_some() || takes_algebraic && number.quadratic.is_none()
            }
            _ => false,
        };
        if !system.parts().any(is_taken) {
            return Ok(None);
        }
        let home = &system.ring;
        let mut constants = Vec::new();
        let collect = &mut |atom: &Computable| {
            if place_among(&constants, atom, cx)?.is_none() {
                constants.push(atom.clone());
            }
            Ok(Expression::Sum(Vec::new()))
        };
        Lowering { ring: home, takes_algebraic, atom: collect, cx }.system(system)?;
        let mut names = home.fresh_names("k", constants.len());
        if let [only] = &constants[..]
            && only.multiple_of_pi().is_some()
        {
            names = home.fresh_names("pi", 1);
        }
        let ring = &home.with_variables([home.variables(), &names].concat(), Order::DegRevLex);
        let variable = &mut |atom: &Computable| {
            Ok(ring.variable(home.arity() + place_among(&constants, atom, cx)?.expect("it was collected")).into())
        };
        let system = Lowering { ring, takes_algebraic, atom: variable, cx }.system(system)?;
        Ok((!constants.is_empty()).then(|| Self { system, home: home.clone(), constants }))
    }

    /// Each constant with its variable.
    pub fn variables(&self) -> Vec<(usize, Computable)> {
        (self.home.arity()..).zip(self.constants.iter().cloned()).collect()
    }

    /// No polynomial over Q has π for a root, so to the algebra it is a parameter.
    pub fn is_only_pi(&self) -> bool {
        matches!(&self.constants[..], [only] if only.multiple_of_pi().is_some())
    }

    pub fn is_algebraic(&self) -> bool {
        self.constants.iter().all(|constant| constant.nature() < Nature::Transcendental)
    }

    /// The places of each cosine and the sine of the same angle.
    pub fn circles(&self, cx: &Context) -> Result<Vec<[usize; 2]>> {
        let mut circles = Vec::new();
        for ((c, cos), (s, sin)) in
            self.constants.iter().enumerate().cartesian_product(self.constants.iter().enumerate())
        {
            if matches!((cos.operator(), sin.operator()), (Operator::Cos, Operator::Sin))
                && cos.operands()[0].is_made_as(&sin.operands()[0], cx)?
            {
                circles.push([c, s]);
            }
        }
        Ok(circles)
    }

    /// A fraction of so many bits for each constant, of which the last third are random. A cosine and its sine stay on
    /// the circle.
    pub fn nearby(&self, bits: usize, cx: &Context) -> Result<Vec<Scalar>> {
        let mut rng = cx.rng();
        let mut near = |number: &Computable| {
            let noise = Computable::integer(rng.i64(1 << 61..1 << 62));
            let noise = noise.mul(&Computable::ratio(1, 2).pow(62 + 2 * bits as u32 / 3));
            number.mul(&Computable::integer(1).add(&noise)).approximation(bits, cx)
        };
        let mut values: Vec<_> = self.constants.iter().map(&mut near).try_collect()?;
        for [c, s] in self.circles(cx)? {
            // On the right half of the circle, the tangent of the half angle is at most 1.
            let side = Scalar::Small(if values[c].is_negative() { -1 } else { 1 });
            let below = Computable::integer(1).add(&self.constants[c].mul(&Computable::rational(side.clone())));
            let [cos, sin] = Computable::rational_point(&near(&self.constants[s].div(&below, cx)?)?);
            [values[c], values[s]] = [Rationals.mul(&cos, &side), sin];
        }
        Ok(values)
    }

    /// Its system, with last equations that give the constants these values.
    pub fn at(&self, values: &[Scalar]) -> System {
        let ring = &self.system.ring;
        let mut system = self.system.clone();
        system.clauses.extend((self.home.arity()..).zip(values).map(|(v, value)| Clause {
            left: ring.variable(v).into(),
            relation: Relation::Equal,
            right: ring.constant(value.clone()).into(),
        }));
        system
    }

    /// A system of polynomials in its ring, with the constants in place of their variables.
    pub fn at_home(&self, system: &System, cx: &Context) -> Result<System> {
        let (home, n) = (&self.home, self.home.arity());
        system.map_leaves(home, &mut |leaf| {
            let f = leaf.as_polynomial().expect("a condition is made of polynomials");
            let of_constants = |term: &Term| term.monomial.exponents()[n..].to_vec();
            let mut sum = Vec::new();
            for (powers, terms) in
                f.terms().iter().cloned().into_group_map_by(of_constants).into_iter().arranged_by(|a, b| a.0.cmp(&b.0))
            {
                let powers = self.constants.iter().zip(powers).map(|(constant, e)| constant.pow(e));
                let factor = Coordinate::of_real(powers.fold(Computable::integer(1), |a, b| a.mul(&b)), DIGITS, cx)?;
                let rest = Poly::from_sorted(f.ring(), terms).renamed(home, |v| (v < n).then_some(v));
                sum.push(constant(factor, home).mul(rest.into(), cx)?);
            }
            Ok(sum.into_iter().reduce(Expression::add).unwrap_or(home.zero().into()))
        })
    }
}

impl System {
    pub fn has_computables(&self) -> bool {
        self.parts().any(|part| matches!(part, Expression::Number(number) if number.computable().is_some()))
    }

    /// The same with algebraic numbers alone. The cosines and sines of multiples of π become polynomials in one of them.
    pub(super) fn in_algebraic_numbers(&self, cx: &Context) -> Result<Self> {
        let Some(generic) = Generic::of(self, false, cx)? else { return Ok(self.clone()) };
        let (ring, cyclotomic) = (&self.ring, Cyclotomic::of(&generic.constants, cx)?);
        let number = |exact: AlgebraicNumber| Ok::<_, Error>(constant(Coordinate::of(exact, DIGITS, cx)?, ring));
        let exact =
            &mut |atom: &Computable| match cyclotomic.as_ref().and_then(|own| Some((own, own.polynomial(atom)?))) {
                Some((Cyclotomic { generator, .. }, f)) => {
                    let generator = Arc::new(number(generator.clone())?);
                    let power = |term: &Term| Expression::Power(generator.clone(), term.monomial.degree() as i32);
                    let term = |term: &Term| power(term).mul(ring.constant(term.coefficient.clone()).into(), cx);
                    f.terms().iter().map(term).try_collect().map(Expression::Sum)
                }
                None => number(atom.exact(cx)?.ok_or(Error::NotAlgebraic)?),
            };
        Lowering { ring, takes_algebraic: false, atom: exact, cx }.system(self)
    }
}
