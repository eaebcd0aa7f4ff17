//! Fewer parameters, and lower powers of them, for an interpolation to find.
//!
//! If a parameter occurs only in its k-th power, so it does in the answer. If the input is homogeneous under some weights, so
//! is the answer, and one parameter can be set to 1: its exponent follows from the others.

use crate::field::Rationals;
use crate::integer::Int;
use crate::linear_algebra::Span;
use crate::poly::{Monomial, Poly, Term};
use crate::tower::{CommutativeRing, Scalar};
use crate::{Error, Result};
use itertools::Itertools;

enum Exponent {
    MultipleOf(u32),
    /// Up to a constant for each polynomial, it is this combination of the exponents at these places.
    Follows(Vec<(usize, Scalar)>),
}

/// For each parameter.
pub struct Compression(Vec<Exponent>);

impl Compression {
    /// The parameters are the last variables of the input. The answer has its first `variables` before them.
    pub fn new(input: &[Poly], variables: usize, parameters: usize) -> Self {
        let arity = input[0].ring().arity();
        let places = (0..variables).chain(arity - parameters..arity).collect_vec();
        // The differences between the exponents of terms have the same linear relations as their Gram matrix.
        let mut gram = vec![vec![0i128; places.len()]; places.len()];
        for f in input {
            for m in f.monomials() {
                let difference = |&v: &usize| i128::from(m.exponents()[v]) - i128::from(f.lm().exponents()[v]);
                let changed = places.iter().map(difference).enumerate().filter(|&(_, d)| d != 0).collect_vec();
                changed.iter().cartesian_product(&changed).for_each(|(&(i, a), &(j, b))| gram[i][j] += a * b);
            }
        }
        let mut span = Span::new(places.len());
        let mut independent = Vec::new();
        let mut exponents = Vec::new();
        for (place, row) in gram.into_iter().enumerate() {
            let row = row.into_iter().map(|entry| Scalar::from(Int::from(entry))).collect_vec();
            let relation = span.add_or_express(&Rationals, &row);
            independent.extend(relation.is_none().then_some(place));
            let all = input.iter().flat_map(Poly::monomials).map(|m| m.exponents()[places[place]]);
            exponents.push(match relation.filter(|_| input[0].ring().positions().is_none()) {
                Some(factors) => Exponent::Follows(independent.iter().copied().zip(factors).collect()),
                None => Exponent::MultipleOf(all.fold(0, num_integer::gcd).max(1)),
            });
        }
        Self(exponents.split_off(variables))
    }

    pub fn compressed(&self, f: &Poly) -> Poly {
        let term = |t: &Term| {
            let mut exponents = t.monomial.exponents().to_vec();
            for (e, rule) in exponents.iter_mut().rev().zip(self.0.iter().rev()) {
                *e = if let Exponent::MultipleOf(k) = rule { *e / k } else { 0 };
            }
            Term::new(t.coefficient.clone(), Monomial::at(t.monomial.position(), &exponents))
        };
        Poly::from_terms(f.ring(), f.terms().iter().map(term).collect())
    }

    /// Up to a factor that is a product of parameters.
    pub fn restored(&self, g: &Poly) -> Result<Poly> {
        let mut rows = g.monomials().map(|m| m.exponents().to_vec()).collect_vec();
        for (v, rule) in (g.ring().arity() - self.0.len()..).zip(&self.0) {
            let exponent = |row: &Vec<u32>| match rule {
                Exponent::MultipleOf(k) => Scalar::from(Int::from(row[v]) * k),
                Exponent::Follows(factors) => factors.iter().fold(Scalar::ZERO, |sum, (place, factor)| {
                    Rationals.add(&sum, &Rationals.mul(factor, &Rationals.integer(row[*place].into())))
                }),
            };
            let column = rows.iter().map(exponent).collect_vec();
            let least = column.iter().min_by(|a, b| a.rank(b)).unwrap_or(&Scalar::ZERO);
            for (row, e) in rows.iter_mut().zip(&column) {
                let e = Rationals.sub(e, least).to_integer().and_then(|e| u32::try_from(e).ok());
                row[v] = e.ok_or(Error::ExponentOverflow)?;
            }
        }
        let term = |(t, row): (&Term, Vec<u32>)| {
            Ok(Term::new(t.coefficient.clone(), Monomial::checked(&row)?.with_position(t.monomial.position())))
        };
        Ok(Poly::from_terms(g.ring(), g.terms().iter().zip(rows).map(term).collect::<Result<_>>()?))
    }
}
