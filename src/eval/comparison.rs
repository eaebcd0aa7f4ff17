//! `==`, `<`, `in` and the like.

use super::Evaluator;
use crate::algebra::Context;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::narration::{division, witness};
use crate::syntax::ast::{Expr, Relation};
use crate::syntax::{Diagnostic, Result};
use crate::value::Value;
use crate::value::list::List;
use crate::value::ring::Map;
use std::cmp::Ordering;

/// Longer lists are not searched for why they differ.
const LONGEST_MATCHED: usize = 500;

fn offer_ideal(message: &str, list: &Expr) -> Diagnostic {
    Diagnostic::new(message).help(format!("write `ideal({})` for the ideal that it generates", list.span.quote()))
}

impl Evaluator<'_> {
    pub(super) fn compare_all(&mut self, first: &Expr, links: &[(Relation, Expr)]) -> Result<bool> {
        let mut left = (first, self.eval(first)?);
        for (relation, expr) in links {
            let right = (expr, self.eval(expr)?);
            if !self.compare(*relation, left, right.clone())? {
                return Ok(false);
            }
            left = right;
        }
        Ok(true)
    }

    fn compare(&mut self, relation: Relation, (left, a): (&Expr, Value), (right, b): (&Expr, Value)) -> Result<bool> {
        match relation {
            Relation::In => self.is_member(&a, left, &b, right),
            _ if a.is::<List>() && b.is::<Ideal>() => Err(offer_ideal("a list cannot be compared with an ideal", left)),
            _ if a.is::<Ideal>() && b.is::<List>() => {
                Err(offer_ideal("an ideal cannot be compared with a list", right))
            }
            Relation::Equal => self.are_equal(&a, &b),
            Relation::Unequal => Ok(!self.are_equal(&a, &b)?),
            Relation::AtMost | Relation::AtLeast if let (Some(a), Some(b)) = (a.get(), b.get()) => {
                if relation == Relation::AtMost { self.is_contained(a, b) } else { self.is_contained(b, a) }
            }
            Relation::AtMost | Relation::AtLeast if let Some([a, b]) = self.modules(&a, &b)? => {
                if relation == Relation::AtMost { self.is_contained(&a, &b) } else { self.is_contained(&b, &a) }
            }
            Relation::Less => Ok(by_size(&a, &b, self.cx)?.is_lt()),
            Relation::AtMost => Ok(by_size(&a, &b, self.cx)?.is_le()),
            Relation::Greater => Ok(by_size(&a, &b, self.cx)?.is_gt()),
            Relation::AtLeast => Ok(by_size(&a, &b, self.cx)?.is_ge()),
        }
    }

    fn are_equal(&mut self, a: &Value, b: &Value) -> Result<bool> {
        if let Some((matrix, other)) = a.as_matrix().zip(Some(b)).or(b.as_matrix().zip(Some(a))) {
            return self.matrix_equals(matrix, other);
        }
        if a.as_module().or(b.as_module()).is_some()
            && let Some([a, b]) = self.modules(a, b)?
        {
            let is_equal = a.equals(&b, self.cx)?;
            return self.watch_in(a.ring(), |stage| witness::equality(&a, &b, stage), |_| Ok(is_equal));
        }
        let is_equal = self.beside(a, b)?.is_equal_to(&self.beside(b, a)?, self.cx)?;
        if let (Some(a), Some(b)) = (a.get::<Ideal>(), b.get::<Ideal>()) {
            self.watch_or(|stage| witness::equality(a, b, stage), |_| Ok(is_equal))?;
        } else if let (Some(a), Some(b), false) = (a.as_list(), b.as_list(), is_equal)
            && let Some(difference) = self.slight_difference(a, b)
        {
            self.note(format!("the lists differ only {difference}, and so generate the same ideal"))?;
        }
        Ok(is_equal)
    }

    /// How two unequal lists of polynomials differ, if a student would call them the same.
    fn slight_difference(&self, a: &[Value], b: &[Value]) -> Option<&'static str> {
        if a.len() != b.len() || a.len() > LONGEST_MATCHED || self.scope.ring().is_none_or(|ring| !ring.is_plain()) {
            return None;
        }
        let polys = |items| self.polys(items).ok().filter(|polys| polys.iter().any(|f| f.degree() > 0));
        let (a, b) = polys(a).zip(polys(b))?;
        if is_permutation(&a, &b) {
            return Some("in their order");
        }
        // Scaling a long polynomial is slow, and needless if the leading monomials tell the lists apart.
        let [a_leads, b_leads] = [&a, &b].map(|polys| polys.iter().map(|f| f.monomials().next()).collect::<Vec<_>>());
        if !is_permutation(&a_leads, &b_leads) {
            return None;
        }
        let [a, b] = [&a, &b].map(|polys| polys.iter().map(Poly::monic).collect::<Vec<_>>());
        if a == b {
            Some("by constant factors")
        } else {
            is_permutation(&a, &b).then_some("in their order and by constant factors")
        }
    }

    fn is_contained(&mut self, small: &Ideal, large: &Ideal) -> Result<bool> {
        let is_contained = large.contains_ideal(small, self.cx)?;
        self.watch_in(large.ring(), |stage| witness::containment(small, large, stage), |_| Ok(is_contained))
    }

    fn is_member(&mut self, member: &Value, left: &Expr, whole: &Value, right: &Expr) -> Result<bool> {
        if let Some(Map { map, .. }) = whole.get().filter(|map: &&Map| map.is_image) {
            return Ok(map.preimage_of(&self.poly(member).map_err(|error| error.at(&left.span))?, self.cx)?.is_some());
        }
        if member.as_list().is_some() || whole.as_module().is_some() {
            if let Some(free) = self.free_module_of(std::slice::from_ref(whole))? {
                let vector = self.vector(member, "this", &free).map_err(|error| error.at(&left.span))?;
                return self.lies_in(&vector, &self.module(whole, &free).map_err(|error| error.at(&right.span))?);
            } else if let (Some(entries), Some([])) = (member.as_list(), whole.as_list()) {
                return Ok(self.polys(entries).map_err(|error| error.at(&left.span))?.iter().all(Poly::is_zero));
            }
        }
        let Some(ideal) = whole.get::<Ideal>() else {
            return Err(match whole.is::<List>() {
                true => offer_ideal("`in` tests membership in an ideal, but this is a list", right),
                false => offer_ideal(&format!("`in` needs an ideal on its right, but this is {}", whole.noun()), right),
            });
        };
        let f = self.poly(member).map_err(|error| error.at(&left.span))?;
        self.lies_in(&f, ideal)
    }

    fn lies_in(&mut self, f: &Poly, ideal: &Ideal) -> Result<bool> {
        let basis = ideal.basis(self.cx)?;
        let remainder = self.watch_in(
            ideal.ring(),
            |stage| division::membership(f, basis.polys(), stage),
            |cx| basis.normal_form(f, cx),
        )?;
        self.assume_leading_terms(std::slice::from_ref(&remainder));
        Ok(remainder.is_zero())
    }
}

pub fn by_size(a: &Value, b: &Value, cx: &Context) -> Result<Ordering> {
    if let Some((a, b)) = a.as_rational().zip(b.as_rational()) {
        return Ok(a.rank(&b));
    }
    let Some((first, second)) = a.as_coordinate(cx)?.zip(b.as_coordinate(cx)?) else {
        return Err(Diagnostic::new(format!("{} and {} cannot be compared by size", a.noun(), b.noun())).help(
            "`<` and `>` compare numbers; `I <= J` tests containment; `lm(f + g)` is the larger of two monomials",
        ));
    };
    first.compare(&second, cx)?.ok_or_else(|| {
        let complex = if first.is_real() { b } else { a };
        Diagnostic::new(format!("{} is not real, and cannot be compared by size", complex.plain()))
            .help("`realsolve` gives only the real points, and `abs` the size of a complex number")
    })
}

/// For lists of equal length.
fn is_permutation<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    let mut unmatched: Vec<&T> = b.iter().collect();
    a.iter().all(|item| unmatched.iter().position(|other| *other == item).map(|at| unmatched.swap_remove(at)).is_some())
}
