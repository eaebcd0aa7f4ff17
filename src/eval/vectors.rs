//! Lists as vectors, and lists of those as modules. A `space` is the ring, or a free module over it.

use super::Evaluator;
use super::builtin::Reading;
use super::call::Call;
use crate::algebra::ideal::Ideal;
use crate::algebra::module;
use crate::algebra::poly::{Poly, Positions, Precedence, Ring};
use crate::syntax::{Diagnostic, Result};
use crate::value::module::PRECEDENCES;
use crate::value::text::Text;
use crate::value::{Operand, Value};
use itertools::Itertools;

/// The option that orders the terms of vectors.
pub const BY: (&str, Reading) = ("by", Reading::Word(&PRECEDENCES));

const FORM: &str = "a module is given by a list of vectors of one length, as in `module([[x, y], [y, 0]])`";

/// If it is a list that starts with a list, the length of that.
pub fn length_of_vectors(value: &Value) -> Option<usize> {
    Some(value.as_list()?.first()?.as_list()?.len())
}

impl Evaluator<'_> {
    pub(super) fn free_module(&self, rank: usize, precedence: Precedence) -> Result<Ring> {
        if !self.ring()?.order().is_global() {
            return Err(
                Diagnostic::new("modules are not offered under a local order").help("write `order degrevlex` first")
            );
        }
        Ok(self.ring()?.free_module(Positions::checked(rank, precedence)?))
    }

    /// That of the first module among the values, or else of the first list of vectors.
    pub(super) fn free_module_of(&self, values: &[Value]) -> Result<Option<Ring>> {
        match values.iter().find_map(Value::as_module) {
            Some(module) => Ok(Some(module.ring().clone())),
            None => values
                .iter()
                .find_map(length_of_vectors)
                .map(|rank| self.free_module(rank, Precedence::Monomial))
                .transpose(),
        }
    }

    /// `name` is what an error calls it.
    pub(super) fn vector(&self, value: &Value, name: &str, free: &Ring) -> Result<Poly> {
        let rank = free.rank();
        let wanted = format!("a vector of R^{rank} is a list of {rank}");
        match value.as_list() {
            Some(entries) if entries.len() == rank => Ok(free.vector(&self.polys(entries)?)),
            Some(entries) => Err(Diagnostic::new(format!("{wanted}, but {name} is a list of {}", entries.len()))
                .help("give every vector as many entries, with 0 where there is none")),
            None => Err(Diagnostic::new(format!("{wanted}, but {name} is {}", value.noun())).help(FORM)),
        }
    }

    /// A module or a list of vectors, under the order of `free`.
    pub(super) fn module(&self, value: &Value, free: &Ring) -> Result<Ideal> {
        match (value.as_module(), value.as_list()) {
            (Some(module), _) if module.ring().rank() == free.rank() => Ok(module.reordered(free)),
            (Some(module), _) => {
                let message =
                    format!("one module lies in R^{}, and the other in R^{}", free.rank(), module.ring().rank());
                Err(Diagnostic::new(message).help("their vectors need the same number of entries"))
            }
            (None, Some(items)) => {
                let vector = |(k, item): (usize, &Value)| {
                    self.cx.check()?;
                    self.vector(item, &format!("element {}", k + 1), free)
                };
                Ok(Ideal::new(free, items.iter().enumerate().map(vector).try_collect()?))
            }
            (None, None) => Err(Diagnostic::new(format!("expected a module, but this is {}", value.noun())).help(FORM)),
        }
    }

    /// Both as modules, if one is a module or a list of vectors.
    pub(super) fn modules(&self, a: &Value, b: &Value) -> Result<Option<[Ideal; 2]>> {
        let free = self.free_module_of(&[a.clone(), b.clone()])?;
        free.map(|free| Ok([self.module(a, &free)?, self.module(b, &free)?])).transpose()
    }

    /// The product of a module with a polynomial or an ideal.
    pub(super) fn multiple_of_module(&self, module: &Ideal, factor: &Value) -> Result<Value> {
        if !factor.is_polynomial() && !matches!(factor.operand(), Some(Operand::Ideal(_))) {
            return Err(Diagnostic::new(format!("cannot multiply a module and {}", factor.noun()))
                .help("a module is multiplied by a polynomial or an ideal"));
        }
        Ok(Value::span(module::product(&self.ideal_of(std::slice::from_ref(factor))?, module, self.cx)?))
    }
}

impl Call<'_, '_> {
    pub fn precedence(&self) -> Option<Precedence> {
        let is_by_position = self.option(BY.0)?.value.get().is_some_and(|Text(word)| word == "position");
        Some(if is_by_position { Precedence::Position } else { Precedence::Monomial })
    }

    /// The free module of the arguments, or the ring if none is a module or a list of vectors.
    pub fn space(&self) -> Result<Ring> {
        self.space_of_vector(false)
    }

    /// The same, but if it `is_vector`, a list of polynomials in the first argument gives a free module too.
    pub fn space_of_vector(&self, is_vector: bool) -> Result<Ring> {
        let own = self.evaluator.free_module_of(&self.values)?;
        let length = self.values[0].as_list().filter(|_| is_vector).map(<[Value]>::len);
        match (own.as_ref().map(Ring::rank).or(length), self.option(BY.0)) {
            (Some(_), None) if let Some(free) = own => Ok(free),
            (Some(rank), _) => self.evaluator.free_module(rank, self.precedence().unwrap_or(Precedence::Monomial)),
            (None, Some(by)) if self.values[0].as_list().is_none_or(|items| !items.is_empty()) => Err(by.fault(
                "`by:` orders the terms of vectors, and there are none here",
                "leave it out; `order` sets that of polynomials",
            )),
            (None, _) => self.ring().cloned(),
        }
    }

    /// A polynomial, or a vector.
    pub fn member(&self, k: usize, space: &Ring) -> Result<Poly> {
        match space.positions() {
            Some(_) => self.placed(k, self.evaluator.vector(&self.values[k], "this", space)),
            None => self.poly(k),
        }
    }

    /// As [`Self::polys`], or vectors.
    pub fn members(&self, k: usize, space: &Ring) -> Result<Vec<Poly>> {
        if space.positions().is_some() { Ok(self.span(k, space)?.generators().to_vec()) } else { self.polys(k) }
    }

    /// An ideal, or a module.
    pub fn span(&self, k: usize, space: &Ring) -> Result<Ideal> {
        match space.positions() {
            Some(_) => self.placed(k, self.evaluator.module(&self.values[k], space)),
            None => self.ideal(k),
        }
    }
}
