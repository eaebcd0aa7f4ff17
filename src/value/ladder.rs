//! The ladder of coercions. A number can stand for a polynomial, and a polynomial for its ideal or for a fraction. An
//! irrational number meets other numbers as a number, and anything else in an expression, which only a system can hold.

use crate::algebra::Context;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::solve::computable::{Complex, Computable};
use crate::algebra::solve::{AlgebraicNumber, Coordinate};
use crate::algebra::tower::Scalar;
use crate::notation::{Formula, Notation};
use crate::syntax::{Diagnostic, Result};
use crate::system::{Expression, RationalFunction};
use std::sync::Arc;

/// From the lowest rung up.
#[derive(Clone)]
pub enum Operand {
    Number(Scalar),
    Poly(Poly),
    Fraction(RationalFunction),
    /// A complex number.
    Irrational(Arc<Coordinate>),
    Expression(Expression, Ring),
    Ideal(Ideal),
}

/// Two operands on the lowest rung that holds both.
pub enum Operands {
    Numbers(Scalar, Scalar),
    Polys(Poly, Poly),
    Fractions(RationalFunction, RationalFunction),
    Algebraics(AlgebraicNumber, AlgebraicNumber),
    Computables(Complex, Complex),
    Expressions(Expression, Expression),
    Ideals(Ideal, Ideal),
}

impl Operand {
    /// Whether it can stand for a polynomial.
    pub fn is_polynomial(&self) -> bool {
        match self {
            Self::Number(_) | Self::Poly(_) => true,
            Self::Fraction(rational) => rational.value.as_polynomial().is_some(),
            Self::Irrational(_) | Self::Expression(..) | Self::Ideal(_) => false,
        }
    }

    /// Unless it is a number that belongs to no ring.
    pub fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Number(_) | Self::Irrational(_) => None,
            Self::Poly(f) => Some(f.ring()),
            Self::Fraction(rational) => Some(rational.value.ring()),
            Self::Expression(_, ring) => Some(ring),
            Self::Ideal(ideal) => Some(ideal.ring()),
        }
    }

    /// A number, or a rational constant where the field contains Q.
    pub fn as_rational(&self) -> Option<Scalar> {
        let of_poly = |f: &Poly| f.as_constant().filter(|c| !c.is_compound() && f.field().characteristic().is_zero());
        match self {
            Self::Number(n) => Some(n.clone()),
            Self::Poly(f) => of_poly(f),
            Self::Fraction(rational) => rational.value.as_polynomial().and_then(of_poly),
            Self::Irrational(_) | Self::Expression(..) | Self::Ideal(_) => None,
        }
    }

    /// If it is an algebraic number wherever the variables are.
    pub fn as_algebraic(&self, cx: &Context) -> Result<Option<AlgebraicNumber>> {
        Ok(match self {
            Self::Number(n) => Some(AlgebraicNumber::rational(n.clone())),
            Self::Poly(f) => AlgebraicNumber::of_constant(f, cx)?,
            Self::Irrational(number) => number.number().cloned(),
            Self::Fraction(_) | Self::Expression(..) | Self::Ideal(_) => None,
        })
    }

    /// The same, but it need not be algebraic.
    pub fn as_complex(&self, cx: &Context) -> Result<Option<Complex>> {
        Ok(match self {
            _ if let Some(q) = self.as_rational() => Some(Computable::rational(q).into()),
            Self::Irrational(number) => number.to_complex(cx)?,
            _ => self.as_algebraic(cx)?.map_or(Ok(None), |number| Coordinate::of(number, 1, cx)?.to_complex(cx))?,
        })
    }

    /// Nothing for what lies above the fractions, or outside the field.
    pub fn to_fraction(&self, ring: &Ring) -> Result<Option<RationalFunction>> {
        Ok(match self {
            Self::Number(n) => Some(Self::constant(n, ring)?.into()),
            Self::Poly(f) => Some(f.clone().into()),
            Self::Fraction(rational) => Some(rational.clone()),
            Self::Irrational(number) => in_field(number, ring).map(Into::into),
            Self::Expression(..) | Self::Ideal(_) => None,
        })
    }

    pub fn to_poly(&self, ring: &Ring) -> Result<Option<Poly>> {
        Ok(match self {
            Self::Poly(f) => Some(f.clone()),
            _ => self.to_fraction(ring)?.and_then(|rational| rational.value.as_polynomial().cloned()),
        })
    }

    pub fn into_expression(self, ring: &Ring) -> Result<Expression> {
        if let Some(rational) = self.to_fraction(ring)? {
            return Ok(Expression::Rational(rational));
        }
        match self {
            Self::Irrational(number) if ring.field().characteristic().is_zero() => Ok(Expression::Number(number)),
            Self::Irrational(_) => {
                Err(Diagnostic::new(format!("an irrational number is not in {}", ring.field().name()))
                    .help("use a new variable, and the equation that it satisfies"))
            }
            Self::Expression(expression, _) => Ok(expression),
            Self::Number(_) | Self::Poly(_) | Self::Fraction(_) | Self::Ideal(_) => {
                Err(Diagnostic::new("an ideal cannot be one side of an equation")
                    .help("an ideal says by itself that its generators are zero"))
            }
        }
    }

    fn into_ideal(self, ring: &Ring) -> Result<Ideal> {
        let refusal = || {
            Diagnostic::new("an ideal has arithmetic only with polynomials and ideals")
                .help("`ideal(f)` makes an ideal of a fraction")
        };
        match self {
            Self::Ideal(ideal) => Ok(ideal),
            lower => Ok(Ideal::new(ring, vec![lower.to_poly(ring)?.ok_or_else(refusal)?])),
        }
    }

    /// A number as a polynomial.
    pub fn constant(n: &Scalar, ring: &Ring) -> Result<Poly> {
        let field = ring.field();
        field.embed(n).map(|c| ring.constant(c)).map_err(|_| {
            let number = Formula::Number(n.clone()).write(Notation::Plain);
            if !field.is_field() {
                return Diagnostic::new(format!(
                    "{number} is not in {}, where its denominator has no inverse",
                    field.name()
                ))
                .help("clear the denominators, or work over a field, such as Q");
            }
            let p = field.characteristic();
            Diagnostic::new(format!("division by zero: the denominator of {number} is a multiple of {p}"))
                .help(format!("in {} such a number is zero; use another prime, or Q", field.name()))
        })
    }

    /// The lower one climbs into the ring of the higher.
    pub fn with(self, other: Self, cx: &Context) -> Result<Operands> {
        let (a, b) = match (self, other) {
            (Self::Number(a), Self::Number(b)) => return Ok(Operands::Numbers(a, b)),
            (Self::Poly(f), Self::Poly(g)) => return Ok(Operands::Polys(f, g)),
            (Self::Number(a), Self::Poly(g)) => return Ok(Operands::Polys(Self::constant(&a, g.ring())?, g)),
            pair => pair,
        };
        let ring = a.ring().or(b.ring()).cloned();
        if let Some(ring) = &ring {
            if matches!(a, Self::Ideal(_)) || matches!(b, Self::Ideal(_)) {
                return Ok(Operands::Ideals(a.into_ideal(ring)?, b.into_ideal(ring)?));
            } else if !matches!(a, Self::Fraction(_))
                && !matches!(b, Self::Fraction(_))
                && let Some((f, g)) = a.to_poly(ring)?.zip(b.to_poly(ring)?)
            {
                return Ok(Operands::Polys(f, g));
            } else if let Some((a, b)) = a.to_fraction(ring)?.zip(b.to_fraction(ring)?) {
                return Ok(Operands::Fractions(a, b));
            }
        }
        if let Some((a, b)) = a.as_algebraic(cx)?.zip(b.as_algebraic(cx)?) {
            return Ok(Operands::Algebraics(a, b));
        } else if let Some((a, b)) = a.as_complex(cx)?.zip(b.as_complex(cx)?) {
            return Ok(Operands::Computables(a, b));
        }
        let ring = ring.expect("what has no ring is a number");
        Ok(Operands::Expressions(a.into_expression(&ring)?, b.into_expression(&ring)?))
    }
}

/// As a constant, if the square roots of the ring's field give it.
pub(super) fn in_field(number: &Coordinate, ring: &Ring) -> Option<Poly> {
    let quadratic = number.quadratic.as_ref().filter(|_| ring.field().characteristic().is_zero())?;
    Some(ring.constant(quadratic.in_field(ring.field())?))
}
