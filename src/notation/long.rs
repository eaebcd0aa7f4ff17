//! Plain text for answers of many megabytes.

use super::Notation;
use crate::algebra::field::{Fractions, Reduced, each_in_lowest_terms};
use crate::algebra::integer::{self, DivRem, Int};
use crate::algebra::poly::{Coefficients, Indexed, Monomial, Poly, Ring, Term};
use crate::algebra::tower::Scalar;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A denominator with fewer bits is written afresh each time.
const LONG_DENOMINATOR: usize = 1000;

/// Where it starts and ends among the texts.
type Text = [usize; 2];

/// The polynomials of a basis share their monomials, and neighbouring terms most of their denominators, so each of
/// those is put into words once.
#[derive(Default)]
pub struct LongPrinter {
    /// The texts of monomials, one after the other. Each starts with `*`, but that of 1 is empty.
    texts: String,
    /// By address; holding the monomial keeps that its own.
    by_address: FxHashMap<usize, (Monomial, Text)>,
    /// The list of an answer of the engine, and the text at each of its places.
    by_place: (Arc<[Monomial]>, Vec<Option<Text>>),
    /// The last long multiple of a denominator, and its digits.
    multiple: (Int, String),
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
        let Some(indexed) = f.indexed() else {
            return f.terms()[1..].iter().for_each(|term| self.term(ring, term, out));
        };
        let p = field.characteristic();
        let texts = self.of_places(ring, indexed);
        let mut monomials = texts.into_iter();
        match &indexed.coefficients {
            Coefficients::Residues(values) => {
                let p = i64::try_from(&p).unwrap_or(i64::MAX);
                for (&c, monomial) in values.iter().zip(monomials) {
                    let c = i64::from(c);
                    self.small_term(c - i64::from(c > p / 2) * p, monomial, out);
                }
            }
            Coefficients::Fractions(Fractions { numerators, .. }) if !p.is_zero() => {
                let half = &p >> 1;
                for (c, monomial) in numerators.iter().zip(monomials) {
                    let numerator = &if *c > half { c - &p } else { c.clone() };
                    self.long_term(Reduced { numerator, multiple: &Int::ONE, cofactor: &Int::ONE }, monomial, out);
                }
            }
            Coefficients::Fractions(Fractions { numerators, denominator }) => {
                each_in_lowest_terms(numerators, denominator, |c| {
                    self.long_term(c, monomials.next().expect("each coefficient has a monomial"), out);
                });
            }
        }
    }

    fn term(&mut self, ring: &Ring, term: &Term, out: &mut String) {
        let monomial = self.of_monomial(ring, &term.monomial);
        match ring.field().representative(&term.coefficient) {
            Scalar::Small(c) => self.small_term(c, monomial, out),
            Scalar::Big(q) => {
                let [numerator, denominator] = [q.numer(), q.denom()];
                let known = self.multiple.0.clone();
                let is_near = (0..64).contains(&(integer::bits(&known) as i64 - integer::bits(denominator) as i64));
                let (multiple, cofactor) = match is_near.then(|| (&known).div_rem(denominator)) {
                    Some((cofactor, rest)) if rest.is_zero() => (&known, cofactor),
                    _ => (denominator, Int::ONE),
                };
                self.long_term(Reduced { numerator, multiple, cofactor: &cofactor }, monomial, out);
            }
            _ => Notation::Plain.term(ring, term, false, out),
        }
    }

    #[inline]
    fn small_term(&mut self, c: i64, monomial: Text, out: &mut String) {
        write_sign(c < 0, out);
        let text = &self.texts[monomial[0]..monomial[1]];
        if c.unsigned_abs() == 1 && !text.is_empty() {
            return out.push_str(&text[1..]);
        }
        out.push_str(itoa::Buffer::new().format(c.unsigned_abs()));
        out.push_str(text);
    }

    fn long_term(&mut self, c: Reduced, monomial: Text, out: &mut String) {
        let is_integer = c.multiple == c.cofactor;
        if let (true, Ok(c)) = (is_integer, i64::try_from(c.numerator)) {
            return self.small_term(c, monomial, out);
        }
        write_sign(integer::is_negative(c.numerator), out);
        integer::write_magnitude(c.numerator, out);
        if !is_integer {
            out.push('/');
            self.denominator(c, out);
        }
        out.push_str(&self.texts[monomial[0]..monomial[1]]);
    }

    fn denominator(&mut self, c: Reduced, out: &mut String) {
        let cofactor = u64::try_from(c.cofactor).ok().filter(|_| integer::bits(c.multiple) >= LONG_DENOMINATOR);
        let Some(cofactor) = cofactor else { return integer::write_magnitude(&c.denominator(), out) };
        if self.multiple.0 != *c.multiple {
            self.multiple = (c.multiple.clone(), c.multiple.to_string());
        }
        integer::write_quotient(&self.multiple.1, cofactor, out);
    }

    fn of_places(&mut self, ring: &Ring, indexed: &Indexed) -> Vec<Text> {
        let (list, known) = &mut self.by_place;
        if !Arc::ptr_eq(list, &indexed.monomials) {
            (*list, *known) = (indexed.monomials.clone(), vec![None; indexed.monomials.len()]);
        }
        let text = |&place: &u32| {
            *known[place as usize].get_or_insert_with(|| spell(ring, &list[place as usize], &mut self.texts))
        };
        indexed.places.iter().map(text).collect()
    }

    fn of_monomial(&mut self, ring: &Ring, monomial: &Monomial) -> Text {
        let new = || (monomial.clone(), spell(ring, monomial, &mut self.texts));
        self.by_address.entry(monomial.address()).or_insert_with(new).1
    }
}

fn spell(ring: &Ring, monomial: &Monomial, texts: &mut String) -> Text {
    let start = texts.len();
    if !monomial.is_one() {
        texts.push('*');
        Notation::Plain.term(ring, &Term::new(Scalar::ONE, monomial.clone()), true, texts);
    }
    [start, texts.len()]
}

/// Without a branch, since signs are unpredictable.
#[inline]
fn write_sign(is_negative: bool, out: &mut String) {
    out.push_str(&" +  - "[3 * usize::from(is_negative)..][..3]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::{Rationals, prime_field};
    use crate::algebra::poly::{Indexed, Order, Ring};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;

    proptest! {
        #![proptest_config(crate::testing::cases(200))]

        #[test]
        fn the_text_is_the_plain_one_however_the_terms_are_kept(
            p in select(vec![0, 0, 0, 2, 32003, (1 << 31) - 1, (1 << 62) - 57, i128::MAX]),
            sketches in vec((-3..4i32, select(vec![0, 0, 1, 30, 700])), 0..32),
            power in select(vec![0, 1, 30, 700, 750]),
        ) {
            let field = if p == 0 { std::sync::Arc::new(Rationals) } else { prime_field(&p.into()) };
            let p = Int::from(p);
            let numerators = sketches.iter().map(|&(small, power)| Int::from(3).pow(power) * small);
            let residues = numerators.clone().map(|n| integer::modulo(n, &p));
            let coefficients = match u32::try_from(&p) {
                Ok(0) => Coefficients::Fractions(Fractions {
                    numerators: numerators.collect(),
                    denominator: Int::from(3).pow(power) * 2,
                }),
                Ok(_) => Coefficients::Residues(residues.map(|n| n.try_into().unwrap()).collect()),
                Err(_) => Coefficients::Fractions(Fractions { numerators: residues.collect(), denominator: Int::ONE }),
            };
            let ring = &Ring::new(field, vec!["x".into()], Order::Lex);
            let count = sketches.len() as u32;
            let monomials = (0..count).map(|e| Monomial::new(&[e])).collect();
            let indexed = Indexed::new(Monomial::new(&[count]), monomials, (0..count).rev().collect(), coefficients);
            let f = Poly::from_indexed(ring, indexed);
            let mut expected = String::new();
            Notation::Plain.polynomial(&f, &mut expected);
            let mut printer = LongPrinter::default();
            for f in [&f, &Poly::from_sorted(ring, f.terms().to_vec())] {
                let mut text = String::new();
                printer.write(f, &mut text);
                prop_assert_eq!(&text, &expected);
            }
        }
    }
}
