//! The ladder of coercions: a number can stand for a polynomial, and a polynomial for its ideal.

use crate::algebra::field::Scalar;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::notation::{Formula, Notation};
use crate::syntax::{Diagnostic, Result};

/// From the lowest rung up.
#[derive(Clone)]
pub enum Operand {
    Number(Scalar),
    Poly(Poly),
    Ideal(Ideal),
}

/// Two operands on the lowest rung that holds both.
pub enum Operands {
    Numbers(Scalar, Scalar),
    Polys(Poly, Poly),
    Ideals(Ideal, Ideal),
}

impl Operand {
    /// Whether it can stand for a polynomial.
    pub fn is_polynomial(&self) -> bool {
        match self {
            Self::Number(_) | Self::Poly(_) => true,
            Self::Ideal(_) => false,
        }
    }

    /// A number, or a rational constant where the field contains Q.
    pub fn as_rational(&self) -> Option<Scalar> {
        match self {
            Self::Number(n) => Some(n.clone()),
            Self::Poly(f) => f.as_constant().filter(|c| !c.is_compound() && f.field().characteristic().bits() == 0),
            Self::Ideal(_) => None,
        }
    }

    pub fn into_ideal(self, ring: &Ring) -> Result<Ideal> {
        Ok(match self {
            Self::Number(n) => Ideal::new(ring, vec![Self::constant(&n, ring)?]),
            Self::Poly(f) => Ideal::new(ring, vec![f]),
            Self::Ideal(ideal) => ideal,
        })
    }

    /// A number as a polynomial.
    pub fn constant(n: &Scalar, ring: &Ring) -> Result<Poly> {
        let field = ring.field();
        field.embed(n).map(|c| ring.constant(c)).map_err(|_| {
            let number = Formula::Number(n.clone()).write(Notation::Plain);
            let p = field.characteristic();
            Diagnostic::new(format!("division by zero: the denominator of {number} is a multiple of {p}"))
                .help(format!("in {} such a number is zero; use another prime, or Q", field.name()))
        })
    }

    /// The lower one climbs into the ring of the higher.
    pub fn with(self, other: Self) -> Result<Operands> {
        Ok(match (self, other) {
            (Self::Number(a), Self::Number(b)) => Operands::Numbers(a, b),
            (Self::Number(a), Self::Poly(g)) => Operands::Polys(Self::constant(&a, g.ring())?, g),
            (Self::Poly(f), Self::Number(b)) => {
                let g = Self::constant(&b, f.ring())?;
                Operands::Polys(f, g)
            }
            (Self::Poly(f), Self::Poly(g)) => Operands::Polys(f, g),
            (Self::Ideal(a), lower) => {
                let b = lower.into_ideal(a.ring())?;
                Operands::Ideals(a, b)
            }
            (lower, Self::Ideal(b)) => Operands::Ideals(lower.into_ideal(b.ring())?, b),
        })
    }
}
