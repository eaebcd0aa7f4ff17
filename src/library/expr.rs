//! Operators on polynomials.

use super::error::Error;
use super::poly::Poly;
use super::ring::Ring;
use crate::algebra::field::Rationals;
use crate::algebra::tower::{CommutativeRing, Field, Scalar};
use crate::algebra::{self, Context};
use crate::syntax::Diagnostic;
use num_bigint::BigInt;
use num_rational::BigRational;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// What `+`, `-`, `*`, `/` and `pow` give: a polynomial, a number, or the first error on the way to one.
///
/// An operator can fail, as on polynomials of two rings or when an exponent passes its limit. It never panics. The error
/// comes out of whatever is given the result, such as [`Ring::poly`] or [`Ring::ideal`]. `/` is exact division.
///
/// ```
/// # use gbsh::{Field, Order, Ring};
/// let ring = Ring::new(Field::Rationals, ["x", "y"], Order::DegLex)?;
/// let [x, y] = &ring.variables()?;
/// assert_eq!(ring.poly((x + y).pow(2) / 2 - x * y)?.to_string(), "1/2*x^2 + 1/2*y^2");
/// assert!(ring.poly(x / y + 1).is_err());
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Expr(Result<Operand, Error>);

#[derive(Clone, Debug)]
enum Operand {
    /// It has no ring yet.
    Rational(Scalar),
    Poly(Poly),
}

type Inner = algebra::poly::Poly;

impl Expr {
    /// The power.
    pub fn pow(self, exponent: u32) -> Self {
        Self(self.0.and_then(|base| match base {
            Operand::Poly(f) if f.inner.ring().is_quotient() => {
                f.ring.computed(|cx| Ok(f.ring.zero.basis(cx)?.power(&f.inner, &exponent.into(), cx)?))
            }
            Operand::Poly(f) => f.ring.computed(|cx| Ok(f.inner.pow(exponent, cx)?)),
            Operand::Rational(q) => {
                let power =
                    |cx: &Context| Ok(algebra::tower::CoefficientField::power(&Rationals, &q, &exponent.into(), cx)?);
                Ok(Operand::Rational(super::running::Runner::new().here(power)?))
            }
        }))
    }

    pub(super) fn in_ring(self, ring: &Ring) -> Result<Poly, Error> {
        match self.0? {
            Operand::Rational(q) => {
                ring.element(ring.inner.constant(ring.inner.field().embed(&q).map_err(Diagnostic::from)?))
            }
            Operand::Poly(f) if f.ring == *ring => Ok(f),
            Operand::Poly(f) => Err(Diagnostic::new(format!("a polynomial of {} is used in {ring}", f.ring))
                .help("move it with `ring.parse(&f.to_string())`")
                .into()),
        }
    }

    fn with(
        self,
        other: Self,
        on_numbers: fn(&Scalar, &Scalar) -> algebra::Result<Scalar>,
        on_polys: fn(&Inner, &Inner, &Context) -> crate::syntax::Result<Inner>,
    ) -> Self {
        let combined = || match [self.0?, other.0?] {
            [Operand::Rational(a), Operand::Rational(b)] => {
                Ok(Operand::Rational(on_numbers(&a, &b).map_err(Diagnostic::from)?))
            }
            ref both @ ([Operand::Poly(Poly { ref ring, .. }), _] | [_, Operand::Poly(Poly { ref ring, .. })]) => {
                let [f, g] = both.clone().map(|operand| Self(Ok(operand)).in_ring(ring));
                let [f, g] = [f?.inner, g?.inner];
                ring.computed(|cx| on_polys(&f, &g, cx))
            }
        };
        Self(combined())
    }
}

impl Ring {
    /// The polynomial that some arithmetic or a number gives. It fails if that did, or is of another ring.
    pub fn poly(&self, value: impl Into<Expr>) -> Result<Poly, Error> {
        value.into().in_ring(self)
    }

    pub(super) fn all(&self, values: impl IntoIterator<Item: Into<Expr>>) -> Result<Vec<algebra::poly::Poly>, Error> {
        values.into_iter().map(|value| Ok(self.poly(value)?.inner)).collect()
    }

    fn computed(&self, work: impl FnOnce(&Context) -> crate::syntax::Result<Inner>) -> Result<Operand, Error> {
        self.element(self.runner.here(work)?).map(Operand::Poly)
    }
}

impl Poly {
    /// The power.
    pub fn pow(&self, exponent: u32) -> Expr {
        Expr::from(self).pow(exponent)
    }
}

fn quotient(f: &Inner, g: &Inner, cx: &Context) -> crate::syntax::Result<Inner> {
    if g.is_zero() {
        return Err(algebra::Error::DivisionByZero.into());
    } else if !f.ring().is_plain() {
        return crate::eval::exact_quotient(f, g, &f.ring().zero_ideal(), cx);
    }
    f.exact_div(g, cx)?.ok_or_else(|| Diagnostic::new("this division is not exact").help("`divide` gives a remainder"))
}

impl From<Poly> for Expr {
    fn from(f: Poly) -> Self {
        Self(Ok(Operand::Poly(f)))
    }
}

impl From<&Poly> for Expr {
    fn from(f: &Poly) -> Self {
        f.clone().into()
    }
}

impl From<i64> for Expr {
    fn from(n: i64) -> Self {
        Self(Ok(Operand::Rational(Scalar::Small(n))))
    }
}

impl From<BigInt> for Expr {
    fn from(n: BigInt) -> Self {
        Self(Ok(Operand::Rational(n.into())))
    }
}

/// It need not be in lowest terms.
impl From<BigRational> for Expr {
    fn from(q: BigRational) -> Self {
        let (numerator, denominator) = q.into_raw();
        Self::from(numerator) / denominator
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $on_numbers:expr, $on_polys:expr;)*) => {$(
        impl<T: Into<Expr>> $trait<T> for Expr {
            type Output = Expr;

            fn $method(self, other: T) -> Expr {
                self.with(other.into(), $on_numbers, $on_polys)
            }
        }
        operators!(@by $trait $method [T] Poly, T);
        operators!(@by $trait $method [T] &Poly, T);
        operators!(@by $trait $method [] i64, Expr);
        operators!(@by $trait $method [] i64, Poly);
        operators!(@by $trait $method [] i64, &Poly);
    )*};
    (@by $trait:ident $method:ident [$($any:ident)?] $left:ty, $right:ty) => {
        impl$(<$any: Into<Expr>>)? $trait<$right> for $left {
            type Output = Expr;

            fn $method(self, other: $right) -> Expr {
                Expr::from(self).$method(other)
            }
        }
    };
}

operators! {
    Add add |a, b| Ok(Rationals.add(a, b)), |f, g, _| Ok(f + g);
    Sub sub |a, b| Ok(Rationals.sub(a, b)), |f, g, _| Ok(f - g);
    Mul mul |a, b| Ok(Rationals.mul(a, b)), |f, g, cx| Ok(f.mul(g, cx)?);
    Div div |a, b| Rationals.div(a, b), quotient;
}

macro_rules! negation {
    ($($type:ty),*) => {$(
        impl Neg for $type {
            type Output = Expr;

            fn neg(self) -> Expr {
                0 - self
            }
        }
    )*};
}
negation!(Expr, Poly, &Poly);
