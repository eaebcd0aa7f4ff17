//! A value as data, from which another algebra system can build its own without parsing anything.

use crate::algebra::Context;
use crate::algebra::extension::{Fraction, Lowering, Quadratic};
use crate::algebra::field::clear_denominators;
use crate::algebra::integer::to_big;
use crate::algebra::poly::{Monomial, Order, Poly, Ring, Term};
use crate::algebra::reals::{End, Interval};
use crate::algebra::solve::computable::{Computable, Nature, Operator};
use crate::algebra::solve::{self, Coordinate, Surd};
use crate::algebra::tower::{CoefficientField, Scalar};
use crate::notation::relation_sign;
use crate::notation::{Formula, Notation, shown_parts};
use crate::syntax::{Diagnostic, Result};
use crate::system::{Answer, Clause, Compound, Expression, System};
use crate::value::{Data, Operand, Value};
use itertools::Itertools;
use num_bigint::BigInt;

/// Enough to tell any two of Python's floats apart.
const FLOAT_DIGITS: usize = 20;

#[derive(Clone)]
pub enum Exact {
    Truth(bool),
    Text(String),
    /// An element of GF(p) is the integer that is shown for it.
    Rational(Scalar),
    /// Of a variable, a parameter or a root.
    Name(String),
    /// `a + b*sqrt(d)`.
    Quadratic([Scalar; 3]),
    /// A root of an irreducible polynomial, which is by ascending degree. Its real and its imaginary part are each
    /// `digits * 10^exponent`, correctly rounded.
    Root(Vec<BigInt>, [(BigInt, i64); 2]),
    /// Those parts alone, in the digits that are known. They cost far less than the polynomial.
    Rounded([(BigInt, i64); 2]),
    /// A number that is known to any precision, and has no short formula.
    Float([(BigInt, i64); 2]),
    /// Of a function that SymPy knows by this name.
    Call(&'static str, Vec<Exact>),
    Polynomial {
        generators: Vec<Exact>,
        terms: Vec<(Exact, Monomial)>,
    },
    Quotient(Box<[Exact; 2]>),
    /// Of powers.
    Product(Vec<(Exact, i64)>),
    List(Vec<Exact>),
    /// Its shape, and its entries row by row.
    Matrix([usize; 2], Vec<Exact>),
    /// How the first side compares with the second, by its sign as it is typed.
    Relation(&'static str, Box<[Exact; 2]>),
    /// All of these, or else one.
    Joined {
        is_and: bool,
        parts: Vec<Exact>,
    },
    Not(Box<Exact>),
    Point(Vec<(String, Exact)>),
    Solutions {
        unknowns: Vec<String>,
        points: Vec<Exact>,
        /// The reduced lex basis of each, and the conditions on it as text.
        pieces: Vec<(Vec<Exact>, Vec<String>)>,
        /// In place of the points: their lex basis, and their number. The characteristic is zero.
        triangular: Option<(Vec<Exact>, BigInt)>,
    },
}

/// Which multiple of a polynomial is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Multiple {
    Itself,
    /// One without parameters in denominators. Under lex, its leading coefficient begins with 1.
    Polynomial,
    /// The least such one whose numbers are integers. The field is Q, with or without parameters.
    Primitive,
}

pub struct ExactWriter<'a> {
    multiple: Multiple,
    /// For roots. Without it, the coordinates of a point are only [`Exact::Rounded`].
    digits: Option<usize>,
    cx: &'a Context,
}

impl<'a> ExactWriter<'a> {
    pub fn new(multiple: Multiple, digits: Option<usize>, cx: &'a Context) -> Self {
        Self { multiple, digits, cx }
    }

    pub fn value(&self, value: &Value) -> Result<Exact> {
        self.cx.check()?;
        Ok(match value.data() {
            Data::Operand => self.operand(value)?,
            Data::Like(other) => self.value(&other)?,
            Data::Truth(truth) => Exact::Truth(truth),
            Data::Text(text) => Exact::Text(text.into()),
            Data::List(items) => Exact::List(items.iter().map(|item| self.value(item)).try_collect()?),
            Data::Matrix(shape, entries) => Exact::Matrix(shape, entries.iter().map(|e| self.value(e)).try_collect()?),
            Data::Product(powers) => Exact::Product(powers.iter().map(|(g, e)| (polynomial(g), *e)).collect()),
            Data::Number(number) => self.number(number)?,
            Data::Point(point, ring) => self.point(point, ring)?,
            Data::Solutions(answer, ring) if !answer.intervals.is_empty() => {
                let x = polynomial(&ring.variable(0));
                Exact::Joined {
                    is_and: false,
                    parts: answer.intervals.iter().map(|part| self.interval(&x, part)).try_collect()?,
                }
            }
            Data::Solutions(answer, ring) => self.solutions(answer, ring)?,
            Data::Condition(system) => self.condition(system)?,
        })
    }

    fn interval(&self, x: &Exact, interval: &Interval<Coordinate>) -> Result<Exact> {
        let ends = match interval {
            Interval::Point(at) => return Ok(Exact::Relation("=", Box::new([x.clone(), self.number(at)?]))),
            Interval::Between(ends) => ends,
        };
        let mut parts = Vec::new();
        for (end, signs) in ends.iter().zip([[">", ">="], ["<", "<="]]) {
            let Some(End { at, is_included }) = end else { continue };
            parts.push(Exact::Relation(signs[usize::from(*is_included)], Box::new([x.clone(), self.number(at)?])));
        }
        Ok(Exact::Joined { is_and: true, parts })
    }

    fn condition(&self, system: &System) -> Result<Exact> {
        if let Some(truth) = system.as_truth() {
            return Ok(Exact::Truth(truth));
        }
        let mut parts = Vec::new();
        for Clause { left, relation, right } in &system.clauses {
            let side = |side: &Expression| match side {
                Expression::Rational(rational) => Ok(quotient(&rational.value)),
                Expression::Number(number) => self.number(number),
                _ => Err(Diagnostic::new("a condition with a root or an angle has no counterpart outside gbsh")
                    .help("read its text")),
            };
            parts.push(Exact::Relation(relation_sign(*relation).trim(), Box::new([side(left)?, side(right)?])));
        }
        for compound in &system.compounds {
            parts.push(match compound {
                Compound::Any(branches) => Exact::Joined {
                    is_and: false,
                    parts: branches.iter().map(|branch| self.condition(branch)).try_collect()?,
                },
                Compound::Not(inner) => Exact::Not(Box::new(self.condition(inner)?)),
                Compound::Exists(..) => unreachable!("a condition that is kept has no quantifier"),
            });
        }
        Ok(Exact::Joined { is_and: true, parts })
    }

    fn operand(&self, value: &Value) -> Result<Exact> {
        match value.operand() {
            Some(Operand::Number(number)) => Ok(Exact::Rational(number)),
            Some(Operand::Poly(f)) => Ok(polynomial(&self.multiple_of(&f)?)),
            Some(Operand::Fraction(rational)) => Ok(quotient(&rational.value)),
            Some(Operand::Irrational(number)) => self.number(&number),
            Some(Operand::Ideal(ideal)) => self.value(&Value::list(ideal.generators().to_vec())),
            _ => Err(Diagnostic::new(format!("{} has no counterpart outside gbsh", value.noun()))
                .help("read its text or its fields, or take its elements one by one")),
        }
    }

    fn multiple_of(&self, f: &Poly) -> Result<Poly> {
        if self.multiple == Multiple::Itself || f.is_zero() {
            return Ok(f.clone());
        }
        let (lowered, denominator) = match Lowering::of_parameters(f.ring()) {
            Some(lowering) => lowering.lower(f, self.cx)?,
            None => (f.clone(), Scalar::ONE),
        };
        let of_leading = lowered.terms().iter().take_while(|t| t.monomial.exponents().starts_with(f.lm().exponents()));
        let first = of_leading.max_by_key(|t| t.monomial.exponents()).expect("the leading term is among them");
        let field = f.field();
        let mut factor = field.inv(&first.coefficient);
        if self.multiple == Multiple::Primitive {
            let common = clear_denominators(lowered.scale(&factor).coefficients()).1;
            factor = field.mul(&factor, &(&common).into());
        }
        Ok(f.scale(&field.mul(&factor, &denominator)))
    }

    fn solutions(&self, answer: &Answer, ring: &Ring) -> Result<Exact> {
        let solve::Solutions { points, pieces, triangular } = &answer.solutions;
        if triangular.is_some() && !ring.field().characteristic().is_zero() {
            return Err(Diagnostic::new("these solutions are not all fractions of the parameters")
                .help("their lex basis describes them"));
        }
        let list = |polys: &[Poly]| polys.iter().map(polynomial).collect_vec();
        let texts =
            |own: &System| own.conjuncts().iter().map(|part| Formula::condition(part).write(Notation::Plain)).collect();
        let lex = ring.with_order(Order::Lex);
        let bases: Vec<_> = pieces.iter().map(|piece| piece.ideal.reordered(&lex).basis(self.cx)).try_collect()?;
        Ok(Exact::Solutions {
            unknowns: ring.variables().to_vec(),
            points: points
                .iter()
                .filter(|_| triangular.is_none())
                .map(|point| self.point(point, ring))
                .try_collect()?,
            pieces: bases.iter().map(|basis| list(basis.polys())).zip(answer.conditions.iter().map(texts)).collect(),
            triangular: triangular.as_ref().map(|whole| (list(&whole.basis), to_big(&whole.count))),
        })
    }

    fn point(&self, point: &solve::Point, ring: &Ring) -> Result<Exact> {
        let mut named = Vec::new();
        for (name, coordinate) in ring.variables().iter().zip(&point.coordinates) {
            let value = match &coordinate.in_field {
                Some(element) => scalar(element, ring.field()),
                None if self.digits.is_none() && coordinate.decimals.is_some() => Exact::Rounded(parts(coordinate)),
                None => self.number(coordinate)?,
            };
            named.push((name.clone(), value));
        }
        Ok(Exact::Point(named))
    }

    /// For what is not in the field.
    fn number(&self, coordinate: &Coordinate) -> Result<Exact> {
        let cx = self.cx;
        if let Some(Quadratic { a, b, d }) = &coordinate.quadratic {
            return Ok(Exact::Quadratic([a.clone(), b.clone(), d.into()]));
        } else if let Some(Surd { rational, multiple, radicand, denominator }) = coordinate.surd() {
            let root = Exact::Call("Mul", vec![polynomial(multiple), Exact::Call("sqrt", vec![polynomial(radicand)])]);
            return Ok(Exact::Quotient(Box::new([
                Exact::Call("Add", vec![polynomial(rational), root]),
                polynomial(denominator),
            ])));
        }
        if let Some(z) = coordinate.computable() {
            let Some((re, im)) = self.formula(&z.re)?.zip(self.formula(&z.im)?) else {
                let shown = coordinate.decimals.iter().flatten().map(|part| part.digits.to_string().len()).max();
                return Ok(Exact::Float(parts(&coordinate.with_digits(shown.unwrap_or(0).max(FLOAT_DIGITS), cx)?)));
            };
            let i = Exact::Quadratic([0, 1, -1].map(Scalar::Small));
            return Ok(if z.as_real().is_some() {
                re
            } else {
                Exact::Call("Add", vec![re, Exact::Call("Mul", vec![im, i])])
            });
        }
        let number = coordinate.number().expect("what is outside the field is a complex number");
        let minimal = number.minimal_polynomial(cx)?.iter().map(to_big).collect();
        Ok(Exact::Root(minimal, parts(&coordinate.with_digits(self.digits.unwrap_or(FLOAT_DIGITS), cx)?)))
    }

    /// Nothing if it is long, or has a solution of a system with constants in it.
    fn formula(&self, number: &Computable) -> Result<Option<Exact>> {
        let cx = self.cx;
        if number.nature() == Nature::Algebraic
            && let Some(exact) = number.exact(cx)?
        {
            return self.number(&Coordinate::of(exact, 1, cx)?).map(Some);
        } else if !number.is_light() {
            return Ok(None);
        }
        let operands = number.operands().iter().map(|operand| self.formula(operand));
        let Some(mut operands) = operands.process_results(|all| all.collect::<Option<Vec<_>>>())? else {
            return Ok(None);
        };
        let (name, more) = match number.operator() {
            Operator::Rational(_) | Operator::Algebraic(..) | Operator::Coordinate(..) => return Ok(None),
            Operator::Pi(q) => {
                ("Mul", vec![Exact::Rational(q.clone()), Exact::Call("acos", vec![Exact::Rational(Scalar::Small(-1))])])
            }
            Operator::Sum => ("Add", Vec::new()),
            Operator::Product => ("Mul", Vec::new()),
            Operator::Inverse => ("Pow", vec![Exact::Rational(Scalar::Small(-1))]),
            Operator::Root(degree) => ("root", vec![Exact::Rational(Scalar::Small((*degree).into()))]),
            Operator::Abs => ("Abs", Vec::new()),
            Operator::Exp => ("exp", Vec::new()),
            Operator::Log => ("log", Vec::new()),
            Operator::Cos => ("cos", Vec::new()),
            Operator::Sin => ("sin", Vec::new()),
            Operator::Angle => ("atan2", vec![operands.remove(0)]),
        };
        Ok(Some(Exact::Call(name, [operands, more].concat())))
    }
}

fn parts(coordinate: &Coordinate) -> [(BigInt, i64); 2] {
    let decimals = coordinate.decimals.as_ref().expect("a complex number has decimals");
    decimals.each_ref().map(|part| (to_big(&part.digits), part.exponent))
}

fn polynomial(f: &Poly) -> Exact {
    written_in(f.ring().variables().iter().cloned().map(Exact::Name).collect(), f)
}

fn written_in(generators: Vec<Exact>, f: &Poly) -> Exact {
    let terms = f.terms().iter().map(|term| (scalar(&term.coefficient, f.field()), term.monomial.clone()));
    Exact::Polynomial { generators, terms: terms.collect() }
}

fn quotient(fraction: &Fraction) -> Exact {
    match fraction.as_polynomial() {
        Some(f) => polynomial(f),
        None => Exact::Quotient(Box::new(shown_parts(fraction).each_ref().map(polynomial))),
    }
}

fn scalar(element: &Scalar, field: &dyn CoefficientField) -> Exact {
    let Some(extension) = field.extension().filter(|_| element.is_compound()) else {
        return Exact::Rational(field.representative(element));
    };
    let ring = Ring::new(extension.base().clone(), extension.names().to_vec(), Order::DegRevLex);
    let [numerator, denominator] = extension.take_apart(element).map(|summands| {
        let terms = summands.into_iter().map(|(c, exponents)| Term::new(c, Monomial::new(&exponents)));
        Poly::from_sorted(&ring, terms.collect())
    });
    let radical =
        extension.root().filter(|root| root.is_radical || (root.name == "i" && root.square == Some(Scalar::Small(-1))));
    match radical.and_then(|root| root.square.clone()).filter(|_| field.characteristic().is_zero()) {
        Some(square) => written_in(vec![Exact::Quadratic([Scalar::ZERO, Scalar::ONE, square])], &numerator),
        None => quotient(&Fraction::of_coprime(numerator, denominator)),
    }
}
