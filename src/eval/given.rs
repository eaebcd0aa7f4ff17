//! Values that another program gives as data, so that nothing is parsed and no name can be misread.

use super::evaluator::Setting;
use super::rings::MAX_VARIABLES;
use super::{Change, Evaluator, Scope};
use crate::algebra::extension::Parameters;
use crate::algebra::field::{IntegersModulo, Rationals, prime_field};
use crate::algebra::poly::{Order, Ring};
use crate::algebra::tower::{CoefficientField, Scalar};
use crate::algebra::univariate::Algebraic;
use crate::algebra::{Context, integer};
use crate::syntax::ast::Sign;
use crate::syntax::{self, Diagnostic, Result, Source};
use crate::system::{Clause, Function, Relation, System};
use crate::value::Value;
use crate::value::number::Number;
use itertools::Itertools;
use num_bigint::BigInt;
use std::sync::Arc;

pub enum Given {
    /// In lowest terms, with a positive denominator.
    Number([BigInt; 2]),
    /// A variable, a parameter or the root.
    Name(String),
    Sum(Vec<Given>),
    Product(Vec<Given>),
    /// With a rational exponent.
    Power(Box<Given>, [BigInt; 2]),
    Clause(Relation, Box<[Given; 2]>),
    List(Vec<Given>),
    /// One of these clauses or lists holds.
    Any(Vec<Given>),
    Apply(Function, Box<Given>),
}

/// The names are different ones of the language.
pub struct GivenRing {
    pub modulus: Option<BigInt>,
    /// Its name, and its minimal polynomial over the prime field by ascending degree.
    pub root: Option<(String, Vec<BigInt>)>,
    pub parameters: Vec<String>,
    /// At least one.
    pub variables: Vec<String>,
    pub order: Order,
    /// Whether the coefficients are Z, or Z/n for any modulus, and so have no root and no parameters.
    pub is_integral: bool,
}

impl GivenRing {
    fn build(self) -> Result<Ring> {
        if self.variables.len().max(self.parameters.len()) > MAX_VARIABLES {
            return Err(Diagnostic::new(format!("a ring has a limit of {MAX_VARIABLES} variables")).help("use fewer"));
        }
        let mut field: Arc<dyn CoefficientField> = match self.modulus {
            _ if self.is_integral && (self.root.is_some() || !self.parameters.is_empty()) => {
                let error = Diagnostic::new("a strong basis has integer coefficients");
                return Err(error.help("make every symbol a generator, and leave out irrational numbers"));
            }
            Some(n) if self.is_integral && n > 1.into() => Arc::new(IntegersModulo { modulus: integer::from_big(&n) }),
            None if self.is_integral => Arc::new(IntegersModulo { modulus: 0.into() }),
            None => Arc::new(Rationals),
            Some(p) if super::fields::is_prime(&p) => prime_field(&integer::from_big(&p)),
            Some(p) => return Err(super::fields::not_prime(&p, false)),
        };
        if let Some((name, minimal)) = self.root {
            let minimal: Vec<_> = minimal.into_iter().map(|c| field.embed(&c.into())).try_collect()?;
            field = Arc::new(Algebraic::new(format!("{}({name})", field.name()), field, name, &minimal));
        }
        if !self.parameters.is_empty() {
            field = Arc::new(Parameters::over(field, self.parameters));
        }
        Ok(Ring::new(field, self.variables, self.order))
    }
}

/// The value of an expression of the language, in a ring where some names are bound to what is given.
pub fn evaluate_given(expression: &str, ring: GivenRing, names: Vec<(String, Given)>, cx: &Context) -> Result<Value> {
    let source = Source::new("", expression);
    let span = source.span(0..source.text.len());
    let mut scope = Scope::default();
    scope.apply(Change::Ring(ring.build()?));
    let bindings = cx.guard(|| {
        Evaluator::new(&scope, &span, None, cx).in_setting(Setting::System, |evaluator| {
            names.into_iter().map(|(name, given)| Ok((name, evaluator.given(given)?))).collect::<Result<_>>()
        })
    })?;
    scope.apply(Change::Bind { bindings, draws: 0 });
    for statement in syntax::parse(&source)? {
        let change = Evaluator::new(&scope, &span, None, cx).execute(&statement)?;
        scope.apply(change);
    }
    let answer = scope.bindings().get("ans").ok_or_else(|| Diagnostic::new("this has no value"))?;
    Ok(answer.value.clone())
}

impl Evaluator<'_> {
    fn given(&self, given: Given) -> Result<Value> {
        self.cx.check()?;
        let rational = |[numerator, denominator]: [BigInt; 2]| {
            Scalar::in_lowest_terms(integer::from_big(&numerator), integer::from_big(&denominator))
        };
        let all = |parts: Vec<Given>| parts.into_iter().map(|part| self.given(part)).collect::<Result<Vec<_>>>();
        match given {
            Given::Number(parts) => Ok(Number(rational(parts)).into()),
            Given::Name(name) => {
                let value = self.variables().and_then(|variables| Some(variables.value(variables.find(&name)?)));
                Ok(value.ok_or_else(|| Diagnostic::new(format!("`{name}` is not in the ring")))?.into())
            }
            Given::Sum(terms) => self.add_all(all(terms)?.into_iter().map(|term| (Sign::Plus, term)).collect()),
            Given::Product(factors) => self.multiply_all(all(factors)?),
            Given::Power(base, exponent) => {
                let base = self.given(*base)?;
                let exponent = rational(exponent);
                match exponent.to_integer() {
                    Some(n) => self.power(&base, &integer::to_big(&n)),
                    None => Ok(self.real_power(&base, &Number(exponent).into())?.expect("it is no integer")),
                }
            }
            Given::Clause(relation, sides) => {
                let ring = self.ring()?;
                let [left, right] = sides.map(|side| self.given(side)?.to_expression(ring));
                Ok(System::new(ring, vec![Clause { left: left?, relation, right: right? }]).into())
            }
            Given::Any(parts) => {
                let branches = all(parts)?.into_iter().map(|part| self.system_of(&[part]));
                Ok(System::any(self.ring()?, branches.try_collect()?).into())
            }
            Given::Apply(function, argument) => self.apply_function(function, &self.given(*argument)?),
            Given::List(items) => Ok(Value::list(all(items)?)),
        }
    }
}
