//! Plain text for answers of many megabytes.

use super::Notation;
use crate::algebra::field::{Fractions, Scalar, each_in_lowest_terms};
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Coefficients, Monomial, Poly, Ring, Term};
use rustc_hash::FxHashMap;

/// A denominator with fewer bits is written sooner than it is looked up.
const LONG_DENOMINATOR: usize = 400;

/// The polynomials of a basis share their monomials, and the terms of each share a few denominators, so each of those
/// is written out once.
#[derive(Default)]
pub struct LongPrinter {
    /// By address; holding the monomial keeps that its own. Each text starts with `*`, but that of 1 is empty.
    monomials: FxHashMap<usize, (Monomial, String)>,
    denominators: FxHashMap<Int, String>,
}

impl LongPrinter {
    /// The same text as [`Notation::Plain`] gives. All polynomials must be of one ring.
    pub fn write(&mut self, f: &Poly, out: &mut String) {
        if f.is_zero() {
            return Notation::Plain.polynomial(f, out);
        }
        let ring = f.ring();
        let field = ring.field();
        Notation::Plain.term(ring, f.lt(), true, out);
        self.denominators.clear();
        let Some(indexed) = f.indexed() else {
            return f.terms()[1..].iter().for_each(|term| self.term(ring, term, out));
        };
        let p = integer::from_big(&field.characteristic());
        let mut monomials = indexed.tail();
        match &indexed.coefficients {
            Coefficients::Residues(values) => {
                let p = i64::try_from(&p).unwrap_or(i64::MAX);
                for (&c, monomial) in values.iter().zip(monomials) {
                    let c = i64::from(c);
                    self.small_term(ring, c - i64::from(c > p / 2) * p, monomial, out);
                }
            }
            Coefficients::Fractions(Fractions { numerators, .. }) if !p.is_zero() => {
                let half = &p >> 1;
                for (c, monomial) in numerators.iter().zip(monomials) {
                    self.long_term(ring, [&if *c > half { c - &p } else { c.clone() }, &Int::ONE], monomial, out);
                }
            }
            Coefficients::Fractions(Fractions { numerators, denominator }) => {
                each_in_lowest_terms(numerators, denominator, |n, d| {
                    self.long_term(ring, [n, d], monomials.next().expect("each coefficient has a monomial"), out);
                });
            }
        }
    }

    fn term(&mut self, ring: &Ring, term: &Term, out: &mut String) {
        match ring.field().representative(&term.coefficient) {
            Scalar::Small(c) => self.small_term(ring, c, &term.monomial, out),
            Scalar::Big(q) => {
                self.long_term(ring, [q.numer(), q.denom()].map(integer::from_big).each_ref(), &term.monomial, out);
            }
            _ => Notation::Plain.term(ring, term, false, out),
        }
    }

    #[inline]
    fn small_term(&mut self, ring: &Ring, c: i64, monomial: &Monomial, out: &mut String) {
        write_sign(c < 0, out);
        let text = self.monomial(ring, monomial);
        if c.unsigned_abs() == 1 && !text.is_empty() {
            return out.push_str(&text[1..]);
        }
        out.push_str(itoa::Buffer::new().format(c.unsigned_abs()));
        out.push_str(text);
    }

    fn long_term(&mut self, ring: &Ring, [numerator, denominator]: [&Int; 2], monomial: &Monomial, out: &mut String) {
        if let (true, Ok(c)) = (denominator.is_one(), i64::try_from(numerator)) {
            return self.small_term(ring, c, monomial, out);
        }
        write_sign(integer::is_negative(numerator), out);
        integer::write_magnitude(numerator, out);
        if !denominator.is_one() {
            out.push('/');
            if integer::bits(denominator) < LONG_DENOMINATOR {
                integer::write_magnitude(denominator, out);
            } else {
                out.push_str(self.denominators.entry(denominator.clone()).or_insert_with(|| denominator.to_string()));
            }
        }
        out.push_str(self.monomial(ring, monomial));
    }

    #[inline]
    fn monomial(&mut self, ring: &Ring, monomial: &Monomial) -> &str {
        let (_, text) = self.monomials.entry(monomial.address()).or_insert_with(|| {
            let mut text = String::new();
            if !monomial.is_one() {
                text.push('*');
                Notation::Plain.term(ring, &Term::new(Scalar::ONE, monomial.clone()), true, &mut text);
            }
            (monomial.clone(), text)
        });
        text
    }
}

/// Without a branch, since signs are unpredictable.
#[inline]
fn write_sign(is_negative: bool, out: &mut String) {
    out.push_str(&" +  - "[3 * usize::from(is_negative)..][..3]);
}
