//! Ideals and their bases.

use super::answer::Answer;
use super::error::Error;
use super::expr::Expr;
use super::poly::Poly;
use super::ring::Ring;
use crate::algebra;
use crate::algebra::ideal::Operations;
use crate::syntax::Diagnostic;
use itertools::Itertools;
use std::fmt;

/// An ideal, from [`Ring::ideal`]. It remembers its bases, and so do its clones.
///
/// ```
/// let ring: gbsh::Ring = "Q[t, x, y]".parse()?;
/// let [t, x, y] = &ring.variables()?;
/// let curve = ring.ideal([x - t.pow(2), y - t.pow(3)])?;
/// assert_eq!(curve.eliminate([t])?.to_string(), "ideal(x^3 - y^2)");
/// assert!(curve.reduce(t * y - x.pow(2))?.is_zero());
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone)]
pub struct Ideal {
    pub(super) inner: algebra::ideal::Ideal,
    pub(super) ring: Ring,
}

/// A Gröbner basis. It can be used as a slice of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis(pub Vec<Poly>);

impl Ring {
    /// The ideal with these generators.
    pub fn ideal(&self, generators: impl IntoIterator<Item: Into<Expr>>) -> Result<Ideal, Error> {
        Ok(Ideal { inner: algebra::ideal::Ideal::new(&self.inner, self.all(generators)?), ring: self.clone() })
    }
}

impl Ideal {
    /// The one that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// As they were given.
    pub fn generators(&self) -> Vec<Poly> {
        self.ring.holding_all(self.inner.generators())
    }

    /// The reduced Gröbner basis, by descending leading monomial; or what `gb` is in the other rings. A large one is found with random choices, and is wrong
    /// with a tiny probability, unless the ideal is [`certified`](Self::certified).
    pub fn gb(&self) -> Result<Answer<Basis>, Error> {
        let ideal = self.inner.clone();
        self.ring
            .answer(move |cx| Ok(ideal.basis(cx)?.beyond_relations(cx)?), |basis| Basis(self.ring.holding_all(&basis)))
    }

    /// The same ideal, whose bases are from now on proved.
    pub fn certified(self) -> Self {
        self.inner.insist_on_proofs();
        self
    }

    /// The normal form, which is zero exactly for the members of the ideal.
    pub fn reduce(&self, f: impl Into<Expr>) -> Result<Answer<Poly>, Error> {
        let (ideal, f) = (self.inner.clone(), self.ring.poly(f)?.inner);
        self.ring.answer(move |cx| Ok(ideal.basis(cx)?.normal_form(&f, cx)?), |rest| self.ring.holding(rest))
    }

    /// The members that are free of these variables, as an ideal of the same ring.
    pub fn eliminate(&self, variables: impl IntoIterator<Item: Into<Expr>>) -> Result<Answer<Self>, Error> {
        self.ring.offers("eliminate", self.ring.inner.order().is_global() && !self.ring.inner.is_quotient())?;
        let places = self.ring.all(variables)?.iter().map(|v| v.as_variable()).collect::<Option<Vec<_>>>();
        let places = places.ok_or_else(|| {
            Diagnostic::new("only variables can be eliminated")
                .help(format!("choose from {}", self.ring.names().join(", ")))
        })?;
        let (ideal, places) = (self.inner.clone(), places.into_iter().unique().collect_vec());
        let wrap = |inner| Self { inner, ring: self.ring.clone() };
        self.ring.answer(move |cx| Ok(Operations::new(cx).eliminate(&ideal, &places)?), wrap)
    }
}

impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&crate::value::Value::from(self.inner.clone()).plain())
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::ops::Deref for Basis {
    type Target = [Poly];

    fn deref(&self) -> &[Poly] {
        &self.0
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.0.iter().format(", "))
    }
}
