//! Values follow a change of ring, by the names of their variables, parameters and roots.

use super::spelling::{ring_with_root, ring_with_variables};
use super::square_root::square_root;
use super::variables::Variables;
use crate::algebra::Context;
use crate::algebra::extension::{Quadratic, flattened};
use crate::algebra::field::Rationals;
use crate::algebra::ideal::Ideal;
use crate::algebra::integer::{self, Int};
use crate::algebra::poly::{Order, Poly, Ring};
use crate::algebra::tower::{CommutativeRing, Field, Root};
use crate::notation::plain;
use crate::syntax::{Diagnostic, Result};
use crate::system::RationalFunction;
use crate::value::ring::Abroad;
use crate::value::{PolyMap, Value};

pub struct Move<'a> {
    name: &'a str,
    from: &'a Ring,
    to: &'a Variables,
    /// Where each old variable goes, if it stays a variable.
    places: Vec<Option<usize>>,
    /// Whether the coefficients need no taking apart, and no variable becomes one.
    is_plain: bool,
    cx: &'a Context,
}

impl<'a> Move<'a> {
    pub fn new(name: &'a str, from: &'a Ring, to: &'a Variables, cx: &'a Context) -> Self {
        let places: Vec<_> = from.variables().iter().map(|variable| to.find(variable)).collect();
        let is_plain = (from.has_field_of(&to.ring) || from.field().generators().is_empty())
            && places.iter().flatten().all(|&v| v < to.ring.arity());
        Self { name, from, to, places, is_plain, cx }
    }
}

impl PolyMap for Move<'_> {
    fn cx(&self) -> &Context {
        self.cx
    }

    fn ring(&self) -> &Ring {
        &self.to.ring
    }

    fn poly(&self, f: &Poly) -> Result<Value> {
        self.moved(f).map(Value::rational)
    }

    fn fraction(&self, rational: &RationalFunction) -> Result<Value> {
        if !self.to.ring.is_plain() && !rational.divisors().is_empty() {
            return Err(self.refusal("it is a fraction").help("take its `numerator` first"));
        }
        let mut moved = self.moved(rational.value.numerator())?;
        let inverse = |f: &Poly| {
            let image = self.moved(f)?;
            self.cx.assume_nonzero(image.value.numerator().as_constant().as_ref());
            image.inv().map_err(|_| self.zero_denominator())
        };
        moved = moved.mul(&inverse(rational.value.denominator())?, self.cx)?;
        for divisor in rational.divisors() {
            moved = moved.avoiding(inverse(divisor)?.divisors());
        }
        Ok(Value::rational(moved))
    }

    fn ideal(&self, ideal: &Ideal) -> Result<Ideal> {
        let generator = |f: &Poly| {
            let value = self.moved(f)?.value;
            value.as_polynomial().cloned().ok_or_else(|| {
                self.refusal(&format!(
                    "it has the denominator {}, and so is no polynomial there",
                    plain(value.denominator())
                ))
                .help(format!("go back with `ring {}`, and multiply by the denominator first", self.from))
            })
        };
        let generators = ideal.generators().iter().map(generator).collect::<Result<_>>()?;
        // A name that changes its role may change the ideal, so its bases stay behind.
        Ok(if self.is_plain { ideal.moved(&self.to.ring, generators) } else { Ideal::new(&self.to.ring, generators) })
    }

    fn fixed(&self, value: &Value) -> Result<Value> {
        Ok(value.clone())
    }

    fn only_rewrites(&self) -> bool {
        self.from.has_field_of(&self.to.ring) && self.to.ring.is_plain()
    }

    /// It moves as any other value does, if it can.
    fn arriving(&self, Abroad { ring, value }: &Abroad) -> Option<Value> {
        value.mapped(&Move::new(self.name, ring, self.to, self.cx)).ok()
    }
}

impl Move<'_> {
    /// It is a fraction where a parameter of a denominator has become a variable.
    pub fn moved(&self, f: &Poly) -> Result<RationalFunction> {
        let to = &self.to.ring;
        let p = self.from.field().characteristic();
        if !p.is_zero() && p != to.field().characteristic() {
            return Err(self.refusal(&format!("its coefficients are residues modulo {p}")).help(format!(
                "define `{}` again in this ring; a value defined over Q can move to any field",
                self.name
            )));
        } else if !self.is_plain {
            return self.by_parts(f);
        } else if let Some(&lost) = f.support().iter().find(|&&v| self.places[v].is_none()) {
            return Err(self.lost(&self.from.variables()[lost]));
        }
        let f = if self.from.has_field_of(to) { f.clone() } else { self.embedded(f)? };
        let unmoved =
            to.arity() == self.places.len() && self.places.iter().copied().eq((0..self.places.len()).map(Some));
        Ok(if unmoved { f.reordered(to) } else { f.renamed(to, |v| self.places[v]) }.into())
    }

    /// From a prime field to the new field, with the variables as they are.
    fn embedded(&self, f: &Poly) -> Result<Poly> {
        let field = self.to.ring.shared_field();
        f.over(&f.ring().with_field(field.clone()), |c| field.embed(c)).map_err(|_| self.zero_denominator())
    }

    fn by_parts(&self, f: &Poly) -> Result<RationalFunction> {
        let mut parts = flattened(f, self.cx)?;
        if parts[1].field().clears_to_integers() {
            // With coprime integers, as in 7*a + 1, the denominator has an image modulo every prime.
            let scale = Rationals.div(parts[1].primitive().lc(), parts[1].lc())?;
            parts = parts.map(|part| part.scale(&scale));
        }
        let [numerator, denominator] =
            parts.each_ref().map(|part| self.evaluated(part).or_else(|error| self.by_products(part).ok_or(error)));
        let inverse = RationalFunction::from(denominator?).inv().map_err(|_| self.zero_denominator())?;
        Ok(inverse.mul(&numerator?.into(), self.cx)?)
    }

    /// For a polynomial over the prime field, with the parameters and roots as variables.
    fn evaluated(&self, f: &Poly) -> Result<Poly> {
        let mut images = vec![self.to.ring.zero(); f.ring().arity()];
        for v in f.support() {
            images[v] = self.image(&f.ring().variables()[v])?;
        }
        Ok(self.embedded(f)?.evaluate(&self.to.ring, &images, self.cx)?)
    }

    /// The new field may hold `sqrt(2)*sqrt(3)`, though neither factor.
    fn by_products(&self, f: &Poly) -> Option<Poly> {
        let to = Some(&self.to.ring).filter(|to| to.field().characteristic().is_zero())?;
        let radicand = |v: usize| {
            self.root(&f.ring().variables()[v]).filter(|root| root.is_radical)?.square.as_ref()?.to_integer()
        };
        let mut terms = Vec::new();
        for term in f.terms() {
            let mut square = Int::ONE;
            let mut rest = term.clone();
            for (v, d) in term.monomial.powers().filter_map(|(v, _)| Some((v, radicand(v)?))) {
                if integer::is_negative(&square) && integer::is_negative(&d) {
                    rest.coefficient = Rationals.neg(&rest.coefficient);
                }
                square *= d;
                rest.monomial = rest.monomial.with_exponent(v, 0);
            }
            let root = Quadratic::square_root(&square.into()).in_field(to.field())?;
            terms.extend_from_slice(self.evaluated(&f.ring().term(rest)).ok()?.scale(&root).terms());
        }
        Some(Poly::from_terms(to, terms))
    }

    fn image(&self, name: &str) -> Result<Poly> {
        let to = &self.to.ring;
        let named = self.to.find(name).map(|index| self.to.value(index));
        let Some(root) = self.root(name) else { return named.ok_or_else(|| self.lost(name)) };
        // A root may become a variable or a parameter, but among roots it must satisfy its own equation.
        let is_root = |image: &Poly| image.as_constant().is_some_and(|c| !c.has_parameters());
        // With the root as its first variable, and the roots before it as further ones.
        let line = self.from.with_variables(vec![name.into()], Order::Lex);
        let [relation, _] = flattened(&Poly::from_dense(&line, 0, root.relation.clone()), self.cx)?;
        match named {
            Some(image) if is_root(&image) => {
                let mut images = vec![to.zero(); relation.ring().arity()];
                for v in relation.support() {
                    images[v] = if v == 0 { image.clone() } else { self.image(&relation.ring().variables()[v])? };
                }
                let holds = self.embedded(&relation)?.evaluate(to, &images, self.cx)?.is_zero();
                let error = || {
                    self.refusal(&format!("`{name}` is another number there")).help("give the new root another name")
                };
                holds.then_some(image).ok_or_else(error)
            }
            Some(image) => Ok(image),
            None if name == "i" || root.is_radical => {
                let square = to
                    .field()
                    .embed(&relation.coefficient(relation.ring().unit_monomial()))
                    .map(|c| to.field().neg(&c))?;
                let root = square_root(to, &square, self.cx)?
                    .filter(|_| relation.degree() == 2 && relation.terms().len() == 2);
                root.map(|root| to.constant(root)).ok_or_else(|| {
                    self.refusal(&format!("it uses `{name}`, which is not in the field there"))
                        .help(format!("adjoin it: `{}`", ring_with_root(Some(to), name)))
                })
            }
            None => Err(self.lost(name)),
        }
    }

    /// The old field's root of this name.
    fn root(&self, name: &str) -> Option<&Root> {
        self.from.field().roots().into_iter().find(|root| root.name == name)
    }

    fn lost(&self, name: &str) -> Diagnostic {
        let wider = ring_with_variables(&self.to.ring, name);
        self.refusal(&format!("it uses `{name}`, which is not a variable there"))
            .help(format!("add the variable, as in `{wider}`, or go back with `ring {}`", self.from))
    }

    fn zero_denominator(&self) -> Diagnostic {
        let fault = if self.to.ring.field().is_field() { "is zero" } else { "has no inverse" };
        self.refusal(&format!("one of its denominators {fault} in {}", self.to.ring.field().name()))
            .help("clear the denominators first, or choose another field")
    }

    fn refusal(&self, reason: &str) -> Diagnostic {
        Diagnostic::new(format!("`{}` cannot move to {}: {reason}", self.name, self.to.ring))
    }
}
