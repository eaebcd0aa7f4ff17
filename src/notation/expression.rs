//! Formulas for fractions, and for the equations and conditions of a system.

use super::{Bracket, Formula, Label, Notation, plain};
use crate::algebra::extension::{Fraction, denominators, over_prime_field};
use crate::algebra::field::clear_denominators;
use crate::algebra::poly::Poly;
use crate::algebra::solve::Coordinate;
use crate::system::{Clause, Compound, Expression, Function, Relation, System};

/// A stacked fraction cannot break, so one with more terms is written with a slash.
pub(super) const MOST_TERMS_STACKED: usize = 6;

/// The numerator and the denominator as they are shown: with no parameter in a denominator of their own, and over Q with
/// integers that have no common factor.
pub fn shown_parts(fraction: &Fraction) -> [Poly; 2] {
    let ring = fraction.ring();
    let mut parts = [fraction.numerator(), fraction.denominator()].map(Poly::clone);
    // Each round takes one denominator away, unless an operation of the field has failed.
    for _ in 0..denominators(&parts).len() {
        let Some(denominator) = denominators(&parts).pop() else { break };
        parts = parts.map(|f| f.scale(&denominator));
    }
    if !ring.field().characteristic().is_zero() {
        return parts;
    }
    let flat: Vec<_> = parts.iter().flat_map(Poly::coefficients).map(|c| over_prime_field(ring, c)).collect();
    let scale = (&clear_denominators(flat.iter().flat_map(|[numerator, _]| numerator.coefficients())).1).into();
    parts.map(|f| f.scale(&scale))
}

/// With a space on each side.
pub fn relation_sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => " = ",
        Relation::Unequal => " != ",
        Relation::Less => " < ",
        Relation::AtMost => " <= ",
        Relation::Greater => " > ",
        Relation::AtLeast => " >= ",
    }
}

fn round(formula: Formula) -> Formula {
    Formula::enclosed(Bracket::Round, [formula])
}

/// Whether it is written with a minus in front.
fn is_negative(f: &Poly) -> bool {
    f.terms().first().is_some_and(|lead| plain(&f.ring().term(lead.clone())).starts_with('-'))
}

/// Whether it is written without a sum outside brackets. A constant may be one of parameters.
fn is_one_term(f: &Poly) -> bool {
    matches!(f.terms(), [only] if !only.monomial.is_one() || !plain(f).contains(' '))
}

impl Formula {
    pub fn fraction(fraction: &Fraction) -> Self {
        if let Some(f) = fraction.as_polynomial() {
            return f.into();
        }
        let [numerator, denominator] = shown_parts(fraction);
        let sign = Self::typed(if is_negative(&numerator) { "-" } else { "" });
        let size = if is_negative(&numerator) { -&numerator } else { numerator.clone() };
        let above = if is_one_term(&size) { (&size).into() } else { round((&size).into()) };
        let is_power =
            matches!(denominator.terms(), [only] if only.coefficient.is_one() && only.monomial.powers().count() == 1);
        let below = if is_power { (&denominator).into() } else { round((&denominator).into()) };
        let is_short =
            [&numerator, &denominator].iter().all(|f| f.terms().len() <= MOST_TERMS_STACKED && f.lc().bits() < 100);
        Self::Row(vec![
            sign,
            if is_short { Self::Fraction(Box::new([above, below])) } else { Self::joined([above, below], "/") },
        ])
    }

    pub fn clause(Clause { left, relation, right }: &Clause) -> Self {
        Self::clause_with(left, *relation, right, &Self::number)
    }

    /// With `and` for its commas. Brackets stand wherever `and` meets `or`.
    pub fn condition(system: &System) -> Self {
        Self::condition_with(system, &Self::number)
    }

    pub fn condition_with(system: &System, number: &dyn Fn(&Coordinate) -> Self) -> Self {
        if let Some(truth) = system.as_truth() {
            return Self::Words(truth.to_string());
        }
        let joined =
            |parts: Vec<Self>, word: &str| Self::Row(itertools::intersperse(parts, Self::Words(word.into())).collect());
        let count = |system: &System| system.clauses.len() + system.compounds.len();
        let inner = |system: &System| Self::condition_with(system, number);
        let compound = |compound: &Compound| match compound {
            Compound::Any(branches) => {
                let whole = joined(
                    branches.iter().map(|own| if count(own) > 1 { round(inner(own)) } else { inner(own) }).collect(),
                    " or ",
                );
                if count(system) > 1 { round(whole) } else { whole }
            }
            Compound::Not(negated) => Self::Row(vec![Self::Words("not ".into()), round(inner(negated))]),
            Compound::Exists(variables, body) => {
                let variables =
                    Self::enclosed(Bracket::Square, variables.iter().map(|&v| Self::Poly(system.ring.variable(v))));
                Self::Row(vec![Self::Words("exists".into()), Self::enclosed(Bracket::Round, [variables, inner(body)])])
            }
        };
        let clauses = system
            .clauses
            .iter()
            .map(|Clause { left, relation, right }| Self::clause_with(left, *relation, right, number));
        joined(clauses.chain(system.compounds.iter().map(compound)).collect(), " and ")
    }

    /// `x = 1`, or `x ≈ 1.26` for a value that begins with that sign.
    pub fn at(x: &Poly, value: Self) -> Self {
        let sign = if value.write(Notation::Plain).starts_with('≈') { " " } else { " = " };
        Self::joined([x.into(), value], sign)
    }

    /// Each end is a value, and whether it is included. Nothing if there is no end.
    pub fn between(x: &Poly, ends: [Option<(Self, bool)>; 2]) -> Option<Self> {
        let below = |is_included: bool| Self::typed(if is_included { " <= " } else { " < " });
        Some(Self::Row(match ends {
            [None, None] => return None,
            [Some((low, is_included)), None] => {
                vec![x.into(), Self::typed(if is_included { " >= " } else { " > " }), low]
            }
            [None, Some((high, is_included))] => vec![x.into(), below(is_included), high],
            [Some((low, with_low)), Some((high, with_high))] => {
                vec![low, below(with_low), x.into(), below(with_high), high]
            }
        }))
    }

    /// [`Self::clause`], given how to write an algebraic number as a factor.
    pub fn clause_with(
        left: &Expression,
        relation: Relation,
        right: &Expression,
        number: &dyn Fn(&Coordinate) -> Self,
    ) -> Self {
        // An exact number that is a whole side needs no brackets.
        let written = |side: &Expression| match (side, Writer(number).whole(side)) {
            (Expression::Number(own), Self::Enclosed(Bracket::Round, inner)) if own.quadratic.is_some() => {
                Self::Row(inner)
            }
            (_, whole) => whole,
        };
        Self::joined([left, right].map(written), relation_sign(relation))
    }

    pub fn expression(expression: &Expression) -> Self {
        Writer(&Self::number).whole(expression)
    }

    fn number(number: &Coordinate) -> Self {
        if let Some(q) = number.computable().and_then(|z| z.as_real()?.multiple_of_pi()).filter(|q| !q.is_negative()) {
            let multiple = (!q.is_one()).then(|| [Self::Number(q.clone()), Self::Times]);
            return Self::Row(multiple.into_iter().flatten().chain([Label("pi".into()).into()]).collect());
        }
        let is_bare = number.quadratic.as_ref().is_some_and(|root| root.a.is_zero() && root.b.is_one());
        if is_bare { Self::irrational(number) } else { round(Self::irrational(number)) }
    }
}

struct Writer<'a>(&'a dyn Fn(&Coordinate) -> Formula);

impl Writer<'_> {
    fn whole(&self, expression: &Expression) -> Formula {
        let call = |name: &str, argument| Formula::Row(vec![Formula::typed(name), round(self.whole(argument))]);
        match expression {
            Expression::Rational(rational) => Formula::fraction(&rational.value),
            Expression::Number(number) => self.0(number),
            Expression::Sum(terms) => {
                let signed = |(place, term): (usize, &Expression)| match (place, without_minus(term)) {
                    (0, _) => self.whole(term),
                    (_, Some(size)) => Formula::Row(vec![Formula::typed(" - "), self.whole(&size)]),
                    (_, None) => Formula::Row(vec![Formula::typed(" + "), self.whole(term)]),
                };
                Formula::Row(terms.iter().enumerate().map(signed).collect())
            }
            Expression::Product(_) if let Some(size) = without_minus(expression) => {
                Formula::Row(vec![Formula::typed("-"), self.whole(&size)])
            }
            Expression::Product(factors) => self.product(factors),
            Expression::Power(_, ..0) => self.product(std::slice::from_ref(expression)),
            Expression::Power(base, n) => self.base(base).pow(n.unsigned_abs()),
            Expression::Apply(Function::Root(2), square) => Formula::SquareRoot(Box::new(self.whole(square))),
            Expression::Apply(Function::Root(n), power) => Formula::Root(Box::new(self.base(power)), *n),
            Expression::Apply(Function::Abs, argument) => call("abs", argument),
            Expression::Apply(Function::Sin, argument) => call("sin", argument),
            Expression::Apply(Function::Cos, argument) => call("cos", argument),
            Expression::Apply(Function::Tan, argument) => call("tan", argument),
        }
    }

    fn product(&self, factors: &[Expression]) -> Formula {
        let mut row = Vec::new();
        for factor in factors {
            match factor {
                Expression::Power(base, n @ ..0) => {
                    row.extend([
                        Formula::typed(if row.is_empty() { "1/" } else { "/" }),
                        self.base(base).pow(n.unsigned_abs()),
                    ]);
                }
                _ => row.extend((!row.is_empty()).then_some(Formula::Times).into_iter().chain([self.factor(factor)])),
            }
        }
        Formula::Row(row)
    }

    fn factor(&self, expression: &Expression) -> Formula {
        match expression {
            Expression::Rational(rational) if let Some(f) = rational.value.as_polynomial() => Formula::factor(f),
            Expression::Rational(_) | Expression::Sum(_) | Expression::Product(_) => round(self.whole(expression)),
            Expression::Number(_) | Expression::Power(..) | Expression::Apply(..) => self.whole(expression),
        }
    }

    /// Of a power.
    fn base(&self, expression: &Expression) -> Formula {
        let is_bare = match expression {
            Expression::Rational(rational) => rational.value.as_polynomial().is_some_and(|f| f.as_variable().is_some()),
            Expression::Apply(Function::Root(3..), _)
            | Expression::Sum(_)
            | Expression::Product(_)
            | Expression::Power(..) => false,
            Expression::Number(number) => number.computable().is_none(),
            Expression::Apply(..) => true,
        };
        if is_bare { self.whole(expression) } else { round(self.whole(expression)) }
    }
}

/// For one term that is written with a minus in front, the rest.
fn without_minus(expression: &Expression) -> Option<Expression> {
    match expression {
        Expression::Rational(rational) => {
            let numerator = rational.value.numerator();
            let is_whole = is_one_term(numerator) || rational.value.as_polynomial().is_none();
            (is_whole && is_negative(numerator)).then(|| Expression::Rational(rational.neg()))
        }
        Expression::Product(factors) => {
            let first = without_minus(factors.first()?)?;
            let is_one =
                matches!(&first, Expression::Rational(r) if r.value.as_polynomial() == Some(&r.value.ring().one()));
            let first = (!is_one || factors.len() == 1).then_some(first);
            Some(Expression::Product(first.into_iter().chain(factors[1..].iter().cloned()).collect()))
        }
        _ => None,
    }
}
