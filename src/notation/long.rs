//! Plain text for answers of many megabytes.

use super::Notation;
use crate::algebra::field::Scalar;
use crate::algebra::poly::{Monomial, Poly, Term};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// The polynomials of a basis share their monomials, and the terms of each share a few denominators, so each of those
/// is written out once.
#[derive(Default)]
pub struct LongPrinter {
    /// By address; holding the monomial keeps that its own.
    monomials: FxHashMap<usize, (Monomial, String)>,
}

impl LongPrinter {
    /// The same text as [`Notation::Plain`] gives. All polynomials must be of one ring.
    pub fn write(&mut self, f: &Poly, out: &mut String) {
        let plain = Notation::Plain;
        let ring = f.ring();
        let Some((lead, tail)) = f.terms().split_first() else { return plain.polynomial(f, out) };
        plain.term(ring, lead, true, out);
        let mut denominators: FxHashMap<BigInt, String> = FxHashMap::default();
        for term in tail {
            let coefficient = ring.field().representative(&term.coefficient);
            if term.monomial.is_one() || coefficient.is_compound() || matches!(coefficient, Scalar::Small(1 | -1)) {
                plain.term(ring, term, false, out);
                continue;
            }
            out.push(' ');
            out.push(if coefficient.is_negative() { '-' } else { '+' });
            out.push(' ');
            match &coefficient {
                Scalar::Big(q) if !q.is_integer() => {
                    plain.digits(q.numer(), out);
                    if !denominators.contains_key(q.denom()) {
                        plain.digits(q.denom(), denominators.entry(q.denom().clone()).or_insert("/".into()));
                    }
                    out.push_str(&denominators[q.denom()]);
                }
                _ => plain.magnitude(&coefficient, out),
            }
            let (_, monomial) = self.monomials.entry(term.monomial.address()).or_insert_with(|| {
                let mut text = String::from("*");
                plain.term(ring, &Term::new(Scalar::ONE, term.monomial.clone()), true, &mut text);
                (term.monomial.clone(), text)
            });
            out.push_str(monomial);
        }
    }
}
