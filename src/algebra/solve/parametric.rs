//! Points over parameters that are no fractions of them, one irreducible component at a time.

use super::points::{Coordinate, Exact, Point, Triangular};
use crate::decomposition::{minimal_primes, radical};
use crate::extension::{Lowering, Presentation};
use crate::factor::factor;
use crate::ideal::{Ideal, Operations};
use crate::integer::{self, Int};
use crate::observer::Unobserved;
use crate::poly::{Order, Poly};
use crate::tower::Scalar;
use crate::{Context, Result};

/// `(rational + multiple*sqrt(radicand))/denominator`, of polynomials in the parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Surd {
    pub rational: Poly,
    pub multiple: Poly,
    pub radicand: Poly,
    pub denominator: Poly,
}

/// The points of the components of degree two, and the rest. The ideal has finitely many points.
pub fn components(ideal: &Ideal, cx: &Context) -> Result<(Vec<Point>, Triangular)> {
    let ring = ideal.ring();
    let lex_basis = |ideal: &Ideal| Ok(ideal.reordered(&ring.with_order(Order::Lex)).basis(cx)?.polys().to_vec());
    let distinct = radical(ideal, &mut Unobserved, cx)?;
    let basis = lex_basis(&distinct)?;
    let is_radical = distinct.degree(cx)? == ideal.degree(cx)?;
    let (mut points, mut rest) = (Vec::new(), Vec::new());
    for prime in minimal_primes(&distinct, &mut Unobserved, cx)?.into_iter().filter(|prime| !prime.degree.is_one()) {
        if prime.degree != 2.into() || ring.field().characteristic() == 2.into() {
            rest.push((lex_basis(&prime.ideal)?, count_distinct(prime.ideal, cx)?));
            continue;
        }
        let apart = &cx.with_own_ledger();
        let multiplicity = match is_radical {
            true => Some(1),
            false => {
                let others = Operations::new(apart).saturate(ideal, &prime.ideal)?;
                usize::try_from((ideal.degree(apart)? - others.degree(apart)?) / 2).ok()
            }
        };
        let pair = pair(&lex_basis(&prime.ideal)?, cx)?;
        points.extend(pair.map(|coordinates| Point { coordinates, multiplicity, is_real: None }));
    }
    Ok((points, Triangular { basis, count: count_distinct(distinct, cx)?, rest }))
}

/// By the quadratic formula, with the minus sign first. One element of the basis is `y^2 + p*y + q`, and each other one is
/// `x + b*y + c`.
fn pair(basis: &[Poly], cx: &Context) -> Result<[Vec<Coordinate>; 2]> {
    let ring = basis[0].ring();
    let field = ring.field();
    let parameters = Presentation::of_parameters(field).expect("the field has parameters");
    let quadratic = basis.iter().find(|g| g.lm().degree() == 2).expect("the degree is two");
    let y = ring.variable(quadratic.support()[0]);
    let half = field.inv(&field.integer(2));
    let middle = field.neg(&field.mul(&quadratic.coefficient(y.lm()), &half));
    let square = field.sub(&field.mul(&middle, &middle), &quadratic.coefficient(ring.unit_monomial()));
    let ([above, below], radicand) = split_off_square(&square, &parameters, cx)?;
    let outside = field.mul(&parameters.element(&above), &field.inv(&parameters.element(&below)));
    // Each unknown as a polynomial in y, which now stands for the square root.
    let value_of_y = &ring.constant(middle) + &y.scale(&outside);
    let value = |x: usize| match basis.iter().find(|g| g.lm() == ring.variable(x).lm()) {
        Some(g) => (&ring.variable(x) - g).substitute(&[(quadratic.support()[0], value_of_y.clone())], cx),
        None => Ok(value_of_y.clone()),
    };
    let values = (0..ring.arity()).map(value).collect::<Result<Vec<_>>>()?;
    let coordinate = |f: &Poly, sign: i64| {
        if let Some(c) = f.as_constant() {
            let exact = Exact::Element(f.clone());
            return Ok(Coordinate { in_field: Some(c), quadratic: None, decimals: None, degrees: None, exact });
        }
        let (mut parts, denominator) = parameters.cleared(f, cx)?;
        let multiple = parts.remove(0).scale(&parameters.ring.field().integer(sign));
        let rational = parts.pop().unwrap_or(parameters.ring.zero());
        let exact = Exact::Surd(Box::new(Surd { rational, multiple, radicand: radicand.clone(), denominator }));
        Ok(Coordinate { in_field: None, quadratic: None, decimals: None, degrees: None, exact })
    };
    let [a, b] = [1, -1].map(|sign| values.iter().map(|f| coordinate(f, sign)).collect::<Result<Vec<_>>>());
    let (a, b) = (a?, b?);
    let first = a.iter().find_map(Coordinate::surd).expect("y is no fraction");
    let has_minus = parameters.ring.field().representative(first.multiple.lc()).is_negative();
    Ok(if has_minus { [a, b] } else { [b, a] })
}

/// `(s, r)` for an element `s^2*r`, where `s` is a fraction and `r` a polynomial without square factors.
fn split_off_square(element: &Scalar, parameters: &Presentation, cx: &Context) -> Result<([Poly; 2], Poly)> {
    let ring = &parameters.ring;
    let [above, below] = parameters.fraction(element);
    let factors = factor(&above.mul(&below, cx)?, cx)?;
    let (mut outside, mut inside) = (ring.one(), ring.constant(factors.unit.clone()));
    if ring.field().clears_to_integers() {
        let unit = factors.unit.rational();
        let (root, free) = integer::split_off_square(&(unit.numer() * unit.denom()));
        outside = ring.constant(integer::Rational::new(root, unit.denom().clone()).into());
        inside = ring.constant((&free).into());
    }
    for (g, e) in &factors.factors {
        outside = outside.mul(&g.pow(e / 2, cx)?, cx)?;
        inside = inside.mul(&g.pow(e % 2, cx)?, cx)?;
    }
    Ok(([outside, below], inside))
}

/// The number of points in the algebraic closure of a field of parameters, given the radical.
/// In characteristic p even a radical ideal, such as that of `x^p - a`, can have repeated points. They show once the
/// parameters have p-th roots, which is the same as raising each to the p-th power.
fn count_distinct(mut ideal: Ideal, cx: &Context) -> Result<Int> {
    let ring = ideal.ring().clone();
    let p = u32::try_from(ring.field().characteristic()).unwrap_or(0);
    let Some(lowering) = Lowering::of_parameters(&ring).filter(|_| p > 0) else { return ideal.degree(cx) };
    let powers = (ring.arity()..lowering.ring.arity()).map(|a| Ok((a, lowering.ring.variable(a).pow(p, cx)?)));
    let powers = powers.collect::<Result<Vec<_>>>()?;
    // The conditions on the way are about other parameters.
    let cx = &cx.with_own_ledger();
    while ideal.degree(cx)? >= p.into() && !ideal.is_separable(cx)? {
        let twisted = |f| lowering.raise(&lowering.lower(f, cx)?.0.substitute(&powers, cx)?, cx);
        let twisted = Ideal::new(&ring, ideal.generators().iter().map(twisted).collect::<Result<_>>()?);
        ideal = radical(&twisted, &mut Unobserved, cx)?;
    }
    ideal.degree(cx)
}
