//! What `prove` says of a theorem that is neither simply true nor false.

use super::{Elements, Json, Kind, Operand, PolyMap, Recipe, Spelling, Value};
use crate::algebra::Context;
use crate::algebra::poly::Poly;
use crate::notation::{Formula, Line, Notation, say, signs_line, texts};
use crate::page::Layout;
use crate::syntax::Result;
use serde_json::json;

pub struct Theorem {
    pub scope: Scope,
    pub recipe: Recipe,
}

pub enum Scope {
    /// None of these is zero.
    Provided(Vec<Poly>),
    /// Each as an ideal.
    Components { holds_on: Vec<Formula>, fails_on: Vec<Formula> },
}

impl Theorem {
    fn lines(&self) -> Vec<Line> {
        match &self.scope {
            Scope::Provided(nonzero) => vec![say!("true provided ").then(signs_line(&[], nonzero))],
            Scope::Components { holds_on, fails_on } => {
                let mut lines =
                    vec![say!("true on {} of {} components", holds_on.len(), holds_on.len() + fails_on.len())];
                lines.extend(holds_on.iter().map(|prime| say!("  holds on ${}$", prime.clone())));
                lines.extend(fails_on.iter().map(|prime| say!("  fails on ${}$", prime.clone())));
                lines
            }
        }
    }
}

impl Kind for Theorem {
    fn noun(&self) -> String {
        "a verdict with conditions".into()
    }

    fn operand(&self) -> Option<Operand> {
        None
    }

    fn equals(&self, other: &Value, _: &Context) -> Result<bool> {
        let text = |theorem: &Self| Line::joined(theorem.lines(), "\n").plain();
        Ok(other.get().is_some_and(|other| text(self) == text(other)))
    }

    fn elements(&self) -> Option<Elements<'_>> {
        None
    }

    fn map_polys(&self, _: &dyn PolyMap) -> Result<Option<Value>> {
        Ok(None)
    }

    fn layout(&self) -> Layout {
        Layout::Lines(self.lines())
    }

    fn json(&self) -> Json {
        let written = |primes: &[Formula]| primes.iter().map(|prime| prime.write(Notation::Plain)).collect::<Vec<_>>();
        let fields = match &self.scope {
            Scope::Provided(nonzero) => json!({"nonzero": texts(nonzero)}),
            Scope::Components { holds_on, fails_on } => json!({"holds": written(holds_on), "fails": written(fails_on)}),
        };
        Json { kind: "proof", fields }
    }

    fn spelling(&self) -> Spelling<'_> {
        Spelling::Call(self.recipe.clone())
    }
}
