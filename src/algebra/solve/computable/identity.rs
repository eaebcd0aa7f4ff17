//! When a number is algebraic after all, as `sin(1)^2 + cos(1)^2` is.
//!
//! A number is a fraction in its *atoms*, the parts that no arithmetic made. They are given random values, a cosine and
//! its sine a random point of the circle. If the fraction has the same value twice, it is constant (Schwartz and Zippel).
//! A relation among the atoms themselves, such as that of `exp(2)` and `exp(1)`, goes unseen.

use super::{Computable, Nature, Operator, Part};
use crate::field::Rationals;
use crate::gcd::gcd;
use crate::ideal::Ideal;
use crate::integer::{self, BitTest, Int};
use crate::poly::Poly;
use crate::solve::ball::{Ball, known};
use crate::solve::number::{AlgebraicNumber, rational_ring};
use crate::tower::{CommutativeRing, Scalar};
use crate::{Context, Error, Result};
use num_integer::Integer;
use std::cmp::Ordering;
use std::sync::Arc;

/// For a proof that only improves how a number prints: about a tenth of a second.
const CHEAP: u64 = 1 << 26;
/// In bits, of a fraction that a number is suspected to be.
const LONGEST_DENOMINATOR: i64 = 36;
/// The finest division of the half turn whose cosines are worked out exactly.
const FINEST: u64 = 720;

impl Computable {
    /// Whether no arithmetic made it, or too much to follow.
    pub fn is_atom(&self) -> bool {
        !self.is_light() || !matches!(self.operator(), Operator::Sum | Operator::Product | Operator::Inverse)
    }

    /// Whether the two were made by the same operations.
    pub fn is_made_as(&self, other: &Self, cx: &Context) -> Result<bool> {
        if self.address() == other.address() {
            return Ok(true);
        } else if !self.is_light() || !self.operator().is(other.operator(), cx)? {
            return Ok(false);
        }
        self.operands().iter().zip(other.operands()).try_fold(true, |all, (a, b)| Ok(all && a.is_made_as(b, cx)?))
    }

    /// Nothing unless it is shown to be algebraic.
    pub fn exact(&self, cx: &Context) -> Result<Option<AlgebraicNumber>> {
        if !self.is_light() {
            return Ok(None);
        }
        let mut rng = cx.rng();
        let mut twice = |cyclotomic: Option<&Cyclotomic>| {
            let mut trial = || Trial { atoms: Vec::new(), cyclotomic, rng: rng.fork(), is_random: false, cx };
            let mut first = trial();
            let value = first.value(self)?;
            Ok((!first.is_random || value.equals(&trial().value(self)?, cx)?).then_some(value))
        };
        let found = twice(None).and_then(|value| match value {
            None => Cyclotomic::of(self.steps(|_| false), cx)?.map_or(Ok(None), |cyclotomic| twice(Some(&cyclotomic))),
            value => Ok(value),
        });
        // A divisor may vanish where the atoms lose their relations.
        if let Err(Error::DivisionByZero) = found { Ok(None) } else { found }
    }

    fn cheaply_exact(&self, cx: &Context) -> Result<Option<AlgebraicNumber>> {
        Ok(cx.within(CHEAP, &|cx| self.exact(cx))?.flatten())
    }

    /// Whether it is cheap to prove that the two are one algebraic number.
    pub(super) fn is_cheaply(&self, other: &Self, cx: &Context) -> Result<bool> {
        let are_equal =
            |cx: &Context| self.exact(cx)?.zip(other.exact(cx)?).map_or(Ok(false), |(a, b)| a.equals(&b, cx));
        Ok(self.is_made_as(other, cx)? || cx.within(CHEAP, &are_equal)? == Some(true))
    }

    /// For a number that is nearly zero.
    pub(super) fn exact_sign(&self, cx: &Context) -> Result<Option<Ordering>> {
        let value = if self.nature() < Nature::Transcendental { self.exact(cx)? } else { self.cheaply_exact(cx)? };
        match (value, self.known_cos_and_sin(cx)?) {
            (Some(value), _) => value.sign(cx),
            // A small angle has the sign of its sine.
            (None, Some([_, sin])) if sin.nature() < Nature::Transcendental => sin.sign(cx).map(Some),
            (None, _) => Ok(None),
        }
    }

    /// The fraction that it equals in over 24 bits more than it takes to write that fraction.
    pub fn seeming_rational(&self, cx: &Context) -> Result<Option<Scalar>> {
        let disc = known!(self.disc(super::FIRST_PRECISION, cx)?);
        if disc.radius > -24.0 || disc.size() < -128.0 && disc.excludes_zero() {
            return Ok(None);
        }
        let unit = disc.radius.max(-128.0) as i64 - 2;
        let (mut above, mut below) = (disc.rounded(unit).re, Int::ONE << -unit as usize);
        let is_short = |denominator: &Int| (denominator.bit_len() as i64) < ((-unit - 24) / 2).min(LONGEST_DENOMINATOR);
        // The convergents of the continued fraction of the centre.
        let (mut last, mut before) = ([Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]);
        while !below.is_zero() && is_short(&last[1]) {
            let (whole, rest) = above.div_mod_floor(&below);
            let next = [0, 1].map(|k| &whole * &last[k] + &before[k]);
            (above, below, before, last) = (below, rest, last, next);
            // The convergent is off by about the rest over its denominator, in units.
            if below.bit_len() <= last[1].bit_len() + 4 && is_short(&last[1]) {
                let [numerator, denominator] = last;
                return Ok(Some(integer::Rational::new(numerator, denominator).into()));
            }
        }
        Ok(None)
    }

    /// The same as an algebraic number, if only such made it, or if it is a short fraction and that is cheap to prove.
    pub(super) fn simplified(&self, cx: &Context) -> Result<Option<AlgebraicNumber>> {
        match self.nature() {
            Nature::Algebraic => self.exact(cx),
            _ if self.is_light() && self.seeming_rational(cx)?.is_some() => self.cheaply_exact(cx),
            _ => Ok(None),
        }
    }
}

impl Operator {
    fn is(&self, other: &Self, cx: &Context) -> Result<bool> {
        Ok(match (self, other) {
            (Self::Rational(a), Self::Rational(b)) | (Self::Pi(a), Self::Pi(b)) => a == b,
            (Self::Algebraic(a, part), Self::Algebraic(b, same)) => part == same && a.equals(b, cx)?,
            (Self::Root(a), Self::Root(b)) => a == b,
            (Self::Coordinate(a, v, p), Self::Coordinate(b, w, q)) => Arc::ptr_eq(a, b) && (v, p) == (w, q),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        })
    }
}

/// One choice of values for the atoms.
struct Trial<'a> {
    /// Each with the values of its operands.
    atoms: Vec<(Operator, Vec<AlgebraicNumber>, Scalar)>,
    cyclotomic: Option<&'a Cyclotomic>,
    rng: fastrand::Rng,
    is_random: bool,
    cx: &'a Context,
}

impl Trial<'_> {
    fn value(&mut self, number: &Computable) -> Result<AlgebraicNumber> {
        let cx = self.cx;
        if let Some(sum) = number.as_logs_of_primes() {
            return self.value(&sum);
        } else if let Some((cyclotomic, f)) = self.cyclotomic.and_then(|own| Some((own, own.polynomial(number)?))) {
            let value = AlgebraicNumber::value_of(f, &[Some(cyclotomic.generator.clone())], cx)?;
            return Ok(value.expect("its variable has a value"));
        }
        let was_random = std::mem::take(&mut self.is_random);
        let operands = number.operands().iter().map(|operand| self.value(operand)).collect::<Result<Vec<_>>>()?;
        let are_true = !self.is_random;
        self.is_random |= was_random;
        Ok(match number.operator() {
            Operator::Rational(q) => AlgebraicNumber::rational(q.clone()),
            Operator::Algebraic(number, None) => number.clone(),
            Operator::Algebraic(number, Some(part)) => part.of_algebraic(number, cx)?,
            Operator::Sum => operands[0].add(&operands[1], cx)?,
            Operator::Product => operands[0].mul(&operands[1], cx)?,
            Operator::Inverse => operands[0].inv(cx)?,
            Operator::Root(degree) if are_true => operands[0].root(*degree, cx)?.expect("it is positive"),
            Operator::Abs if are_true => operands[0].abs(cx)?,
            Operator::Pi(q) => {
                AlgebraicNumber::rational(Rationals.mul(q, &self.atom(&Operator::Pi(Scalar::ONE), Vec::new())?))
            }
            operator @ (Operator::Cos | Operator::Sin) => {
                let tangent_of_half = self.atom(&Operator::Sin, vec![operands[0].abs(cx)?])?;
                let is_negative = operands[0].sign(cx)?.is_some_and(Ordering::is_lt);
                let t = if is_negative { Rationals.neg(&tangent_of_half) } else { tangent_of_half };
                let [cos, sin] = Computable::rational_point(&t);
                AlgebraicNumber::rational(if matches!(operator, Operator::Cos) { cos } else { sin })
            }
            operator => AlgebraicNumber::rational(self.atom(operator, operands)?),
        })
    }

    fn atom(&mut self, operator: &Operator, operands: Vec<AlgebraicNumber>) -> Result<Scalar> {
        self.is_random = true;
        for (earlier, own, value) in &self.atoms {
            let mut pairs = own.iter().zip(&operands);
            if earlier.is(operator, self.cx)? && pairs.try_fold(true, |all, (a, b)| Ok(all && a.equals(b, self.cx)?))? {
                return Ok(value.clone());
            }
        }
        let value = Scalar::from(&Int::from(self.rng.u64(1..)));
        self.atoms.push((operator.clone(), operands, value.clone()));
        Ok(value)
    }
}

impl Computable {
    /// The cosine and the sine of the angle whose half has this tangent.
    pub fn rational_point(tangent: &Scalar) -> [Scalar; 2] {
        let t = tangent.rational();
        let (p, q) = (t.numer(), t.denom());
        [q * q - p * p, 2 * p * q].map(|above| integer::Rational::new(above, p * p + q * q).into())
    }
}

impl Part {
    fn of_algebraic(self, z: &AlgebraicNumber, cx: &Context) -> Result<AlgebraicNumber> {
        let rational = |n: i64| AlgebraicNumber::rational(Scalar::Small(n));
        let (other, divisor) = match self {
            Self::Re => (z.conjugate(cx)?, rational(2)),
            Self::Im => (z.conjugate(cx)?.neg(cx)?, rational(-4).root(2, cx)?.expect("a square root exists")),
        };
        z.add(&other, cx)?.mul(&divisor.inv(cx)?, cx)
    }
}

/// The cosines and sines of some multiples of π/n, as polynomials in cos(π/n). So they share one field.
pub struct Cyclotomic {
    pub generator: AlgebraicNumber,
    n: u64,
    /// Chebyshev's, up to the degree n.
    polynomials: Vec<Poly>,
}

impl Cyclotomic {
    /// Nothing if none of the numbers is such a cosine or sine, or if n would be large.
    pub fn of<'a>(numbers: impl IntoIterator<Item = &'a Computable>, cx: &Context) -> Result<Option<Self>> {
        let denominators = numbers.into_iter().filter_map(multiple_in).map(|q| q.rational().denom().clone());
        let n = denominators.fold(Int::from(2), |n, denominator| n.lcm(&denominator));
        let n = known!(u64::try_from(n).ok().filter(|n| (3..=FINEST).contains(n)));
        let ring = rational_ring(1);
        let twice_x = ring.variable(0).scale(&Scalar::Small(2));
        let mut polynomials = vec![ring.one(), ring.variable(0)];
        for k in 1..n as usize {
            polynomials.push(&polynomials[k].mul(&twice_x, cx)? - &polynomials[k - 1]);
        }
        // The derivative of the k-th has the roots cos(jπ/k). Those of the divisors of n are taken out.
        let mut minimal = polynomials[n as usize].derivative(0);
        for p in integer::prime_factors(n) {
            minimal = minimal.cancel(&gcd(&minimal, &polynomials[(n / p) as usize].derivative(0), cx)?, cx)?;
        }
        let angle = Computable::pi().mul(&Computable::ratio(1, n as i64));
        let [cos, _] = angle.cos_and_sin(cx)?;
        let may_be = |discs: &[Ball], bits| Ok(cos.disc(bits, cx)?.is_none_or(|own| !own.is_apart_from(&discs[0])));
        let generator = AlgebraicNumber::coordinates_of(&Ideal::new(&ring, vec![minimal]), &may_be, cx)?.remove(0);
        Ok(Some(Self { generator, n, polynomials }))
    }

    /// For one of the numbers that it was made of.
    pub fn polynomial(&self, number: &Computable) -> Option<&Poly> {
        let k = Rationals.mul(multiple_in(number)?, &Scalar::Small(self.n as i64)).to_integer()?;
        let k = usize::try_from(k).ok()?;
        self.polynomials.get(if matches!(number.operator(), Operator::Cos) { k } else { self.n as usize / 2 - k })
    }
}

/// The q of cos(qπ) or sin(qπ), which is between 0 and 1/4.
fn multiple_in(number: &Computable) -> Option<&Scalar> {
    matches!(number.operator(), Operator::Cos | Operator::Sin).then(|| number.operands()[0].multiple_of_pi())?
}
