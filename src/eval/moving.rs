//! Values follow a change of ring, by the names of their variables.

use super::variables::Variables;
use super::{Result, Value};
use crate::algebra::Context;
use crate::algebra::field::Kind;
use crate::algebra::poly::{Monomial, Poly, Ring};
use crate::syntax::Diagnostic;

pub struct Move<'a> {
    name: &'a str,
    from: &'a Ring,
    to: &'a Ring,
    /// The new ring's variables and order, over the old ring's field.
    halfway: Ring,
    /// Where each old variable goes.
    places: Vec<Option<usize>>,
    cx: &'a Context,
}

impl<'a> Move<'a> {
    pub fn new(name: &'a str, from: &'a Ring, to: &'a Variables, cx: &'a Context) -> Self {
        let places = from.variables().iter().map(|variable| to.find(variable)).collect();
        let halfway = if from.has_field_of(&to.ring) { to.ring.clone() } else { to.ring.with_field_of(from) };
        Self { name, from, to: &to.ring, halfway, places, cx }
    }

    pub fn value(&self, value: &Value) -> Result<Value> {
        self.cx.check()?;
        Ok(match value {
            Value::Poly(f) => self.poly(f)?.into(),
            Value::List(items) => Value::list(items.iter().map(|item| self.value(item)).collect::<Result<Vec<_>>>()?),
            Value::Ideal(ideal) => {
                ideal.moved(self.to, ideal.generators().iter().map(|f| self.poly(f)).collect::<Result<_>>()?).into()
            }
            other => other.clone(),
        })
    }

    fn poly(&self, f: &Poly) -> Result<Poly> {
        if let Some((lost, _)) = f.monomials().flat_map(Monomial::powers).find(|&(v, _)| self.places[v].is_none()) {
            let lost = &self.from.variables()[lost];
            let wider = format!("{}[{},{lost}]", self.to.field().name(), self.to.declared_variables());
            return Err(self
                .refusal(&format!("it uses `{lost}`, which is not a variable there"))
                .help(format!("add the variable, as in `ring {wider}`, or go back with `ring {}`", self.from)));
        }
        let unmoved =
            self.to.arity() == self.places.len() && self.places.iter().copied().eq((0..self.places.len()).map(Some));
        let renamed = if unmoved { f.reordered(&self.halfway) } else { f.renamed(&self.halfway, |v| self.places[v]) };
        let (old, new) = (self.from.field(), self.to.field());
        if self.from.has_field_of(self.to) {
            Ok(renamed)
        } else if old.kind() == Kind::Rationals {
            renamed.over(self.to, |c| new.embed(c)).map_err(|_| {
                self.refusal(&format!("one of its denominators is zero in {}", new.name()))
                    .help("clear the denominators over Q first, or choose another prime")
            })
        } else {
            Err(self.refusal(&format!("its coefficients are residues modulo {}", old.characteristic())).help(format!(
                "define `{}` again in this ring; a value defined over Q can move to any field",
                self.name
            )))
        }
    }

    fn refusal(&self, reason: &str) -> Diagnostic {
        Diagnostic::new(format!("`{}` cannot move to {}: {reason}", self.name, self.to))
    }
}
