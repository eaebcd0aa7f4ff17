//! What a name means, and what to say when it means nothing.

use super::slips::{calls, meant};
use super::spelling::{ring_with_root, ring_with_variables};
use super::variables::{Splitter, Variables};
use super::{Evaluator, builtins, suggest};
use crate::algebra::arrange::Arranged;
use crate::algebra::poly::Ring;
use crate::syntax::ast::Name;
use crate::syntax::names::{KEYWORDS, normalize, split_number, variable_key};
use crate::syntax::tokens::{Kind, tokens, words};
use crate::syntax::{Diagnostic, Result, Span};
use crate::value::Value;
use crate::value::function::Function;
use itertools::Itertools;

impl<'a> Evaluator<'a> {
    pub(super) fn ring(&self) -> Result<&'a Ring> {
        self.scope.ring().ok_or_else(|| Diagnostic::new("there is no ring yet").help(self.ring_to_declare()))
    }

    /// Unless a parameter hides it.
    pub(super) fn variable(&self, name: &str) -> Option<usize> {
        self.variables()?.find(name).filter(|_| self.argument(name).is_none())
    }

    /// What the running function was given for a parameter.
    pub(super) fn argument(&self, name: &str) -> Option<&Value> {
        let parameters = &self.frame.as_ref()?.definition.parameters;
        let is_same = |parameter: &Name| {
            parameter.text == name
                || (parameter.text.len() != name.len() && variable_key(&parameter.text) == variable_key(name))
        };
        Some(&self.locals[parameters.iter().position(is_same)?].1)
    }

    pub(super) fn splits(&self, name: &str) -> Vec<Vec<usize>> {
        self.variables().map_or(Vec::new(), |variables| variables.splits(name))
    }

    pub(super) fn local(&self, name: &str) -> Option<&Value> {
        self.locals
            .iter()
            .rev()
            .find(|(local, _)| local == name)
            .map(|(_, value)| value)
            .or_else(|| self.argument(name))
    }

    pub(super) fn is_bound(&self, name: &str) -> bool {
        self.local(name).is_some() || self.scope.names.contains_key(name)
    }

    pub(super) fn has_meaning(&self, name: &str) -> bool {
        self.is_bound(name) || !self.splits(name).is_empty() || ["pi", "π"].contains(&name)
    }

    /// Among the variables and the parameters of the running function, as in `f(a) = ax`.
    fn product_with_parameters(&self, name: &str) -> Option<Result<Vec<Value>>> {
        let parameters = self.frame.as_ref()?.definition.parameters.iter().map(|parameter| &*parameter.text);
        let variables = self.variables().into_iter().flat_map(Variables::names);
        let names = parameters.chain(variables).unique_by(|name| variable_key(name)).collect_vec();
        let product = |split: &[usize]| split.iter().map(|&k| names[k]).join("*");
        match &Splitter::new(names.iter().copied()).splits(name)[..] {
            [] => None,
            [split] => Some(split.iter().map(|&k| self.lookup(names[k])).flatten_ok().collect()),
            [first, second, ..] => Some(Err(ambiguous(name, &product(first), &product(second)))),
        }
    }

    /// The value of a name, or the variables that it runs together.
    pub(super) fn lookup(&self, name: &str) -> Result<Vec<Value>> {
        let values =
            |split: &[usize]| Ok(split.iter().filter_map(|&v| Some(self.variables()?.value(v).into())).collect());
        if let Some(variable) = self.variable(name) {
            return values(&[variable]);
        }
        if let Some(value) = self.local(name) {
            return Ok(vec![value.clone()]);
        }
        let product = |split: &[usize]| self.variables().map(|variables| variables.product(split)).unwrap_or_default();
        match (self.scope.names.get(name), &self.splits(name)[..]) {
            (None, _) if let Some(factors) = self.product_with_parameters(name) => factors,
            (Some(binding), []) => Ok(vec![binding.value_in(name, self.variables(), self.cx)?]),
            (Some(_), [split, ..]) => {
                Err(Diagnostic::new(format!("`{name}` was bound earlier, but in this ring it also reads as a product"))
                    .help(format!(
                        "write `{}` for the product; give the value another name before changing the ring",
                        product(split)
                    )))
            }
            (None, []) if ["pi", "π"].contains(&name) => Ok(vec![self.multiple_of_pi(1)?]),
            (None, []) if let Some(Ok(rest)) = name.strip_prefix('π').map(|rest| self.lookup(rest)) => {
                Ok([self.lookup("π")?, rest].concat())
            }
            (None, []) => Err(self.unknown(name)),
            (None, [split]) => values(split),
            (None, [first, second, ..]) => Err(ambiguous(name, &product(first), &product(second))),
        }
    }

    /// [`Self::lookup`], but a name that runs variables together is refused where people would see something else in it.
    pub(super) fn read_name(&self, name: &str, span: &Span) -> Result<Vec<Value>> {
        let factors = self.lookup(name)?;
        if factors.len() == 1 || name.starts_with('π') {
            return Ok(factors);
        }
        let product = || factors.iter().map(Value::plain).join("*");
        let after = span.source.text[span.end..].trim_start_matches(' ');
        let has_operand = words(after).next().is_some_and(|next| {
            next.start == 0 && (matches!(next.kind, Kind::Name | Kind::Number) || next.text == "(")
        });
        match suggest::well_known(name, has_operand) {
            Some(known) => {
                let other = match known {
                    "pi" | "Pi" | "PI" => "`π` for the number".into(),
                    _ if builtins::find(known).is_some() => format!("`{known}(…)` for the function"),
                    _ => format!("a variable of its own for the value of {known}, which gbsh does not have"),
                };
                Err(Diagnostic::new(format!("`{name}` can be read in two ways, since it runs variables together"))
                    .help(format!("write `{}` for the product, or {other}", product())))
            }
            None if self.scope.is_ring_inferred && self.frame.is_none() && name.contains(char::is_uppercase) => {
                let ring = self.ring()?;
                Err(Diagnostic::new(format!("`{name}` can be a variable of its own, or a product")).help(format!(
                    "write `{}` for the product, or declare it: `{}`",
                    product(),
                    ring_with_variables(ring, name)
                )))
            }
            None => Ok(factors),
        }
    }

    /// `equation` is the statement, where the binding could have been meant as one.
    pub(super) fn check_bindable(&self, name: &Name, equation: Option<&Span>) -> Result<()> {
        if self.argument(&name.text).is_some() {
            return Ok(());
        }
        let (Some(variables), Some(split)) =
            (self.variables(), self.splits(&name.text).into_iter().min_by_key(Vec::len))
        else {
            return Ok(());
        };
        let meaning = match split.len() {
            1 if split[0] >= variables.ring.arity() => format!("an element of {}", variables.ring.field().name()),
            1 => "a variable of the ring".into(),
            _ => format!("the product `{}`", variables.product(&split)),
        };
        let help = match equation {
            Some(equation) => {
                format!("for an equation write `ideal({})`; to name a value, choose another name", equation.quote())
            }
            None => "choose another name".into(),
        };
        Err(Diagnostic::new(format!("`{}` is {meaning}, and cannot be assigned", name.text)).help(help).at(&name.span))
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        if let Some(builtin) = builtins::find(name) {
            return Diagnostic::new(format!("`{name}` is a function, and needs its arguments in brackets"))
                .help(format!("the form is `{}`", builtin.usage));
        }
        let error = Diagnostic::new(format!("unknown name `{name}`"));
        let locals = self.locals.iter().map(|(local, _)| local.as_str());
        if let Some(alike) = suggest::look_alike(name, self.scope.known_names()) {
            let odd = name.chars().find(|c| !c.is_ascii()).map(|c| format!(" This `{c}` is U+{:04X}", c as u32));
            return error.help(format!("did you mean `{alike}`?{}", odd.unwrap_or_default()));
        }
        let near = suggest::nearest(name, self.scope.known_names().chain(locals).chain(KEYWORDS));
        let (stem, digits) = split_number(name);
        match (near, self.scope.ring()) {
            _ if ["Pi", "PI"].contains(&name) => error.help("did you mean `pi`? Letter case matters"),
            _ if let Some(rest) = name.strip_prefix("pi").filter(|rest| self.has_meaning(rest)) => {
                error.help(format!("write `pi*{rest}`"))
            }
            _ if ["oo", "inf", "infinity", "Infinity"].contains(&name) => {
                error.help("infinity is not a number; `homogenize` reaches the points at infinity")
            }
            _ if name == "ans" => error.help("`ans` is the last result, and there is none yet"),
            (_, Some(_)) if let Some(order) = suggest::our_order(name) => {
                error.help(format!("an order is set in a statement of its own: `order {order}`"))
            }
            _ if let Some(number) = name.strip_prefix("lesson").filter(|rest| *rest == digits && !rest.is_empty()) => {
                error.help(format!("write `lesson {number}`"))
            }
            (Some(near), _) if near.eq_ignore_ascii_case(name) => {
                error.help(format!("did you mean `{near}`? Letter case matters"))
            }
            _ if !digits.is_empty() && !self.splits(stem).is_empty() => {
                error.help(format!("write `{stem}^{digits}` for the power, or `{digits}*{stem}` for the product"))
            }
            _ if let Some(powers) = meant::as_powers(name, self.scope) => {
                error.help(format!("a power needs its `^`: write `{powers}`"))
            }
            _ if !self.splits(&name.to_lowercase()).is_empty() => {
                error.help(format!("did you mean `{}`? Letter case matters", name.to_lowercase()))
            }
            (_, Some(ring)) if name == "i" => {
                error.help(format!("for the square root of -1, adjoin it: `{}`", ring_with_root(Some(ring), "i")))
            }
            (Some(near), _) => error.help(format!("did you mean `{near}`?")),
            (None, None) if self.statement.text().starts_with("ring") => {
                error.help("a modulus is a number, as in `ring GF(7)[x,y]`")
            }
            (None, None) => {
                Diagnostic::new(format!("unknown name `{name}`: there is no ring yet")).help(self.ring_to_declare())
            }
            (None, Some(ring)) => {
                let new = likely_variables(name)
                    .into_iter()
                    .filter(|piece| self.variable(piece).is_none())
                    .unique()
                    .join(",");
                let wider = ring_with_variables(ring, &new);
                error.help(format!("bind it first, as in `{name} = …`, or add a variable: `{wider}`"))
            }
        }
    }

    /// For a name that is followed by brackets. `call` is the text of both. The mark is on what the cure replaces.
    pub(super) fn unknown_call(&self, Name { text: name, span }: &Name, call: &str) -> Diagnostic {
        let error = Diagnostic::new(format!("unknown function `{name}`"));
        let renamed = meant::function(name).map(|ours| call.replacen(name, ours, 1));
        match calls::respell(call, self.scope).filter(|cure| !cure.is_same_as(call)) {
            Some(cure) if calls::is_needless(name) => error.help(format!("none is needed: {}", cure.help())),
            Some(cure) if renamed.is_some_and(|renamed| !cure.is_same_as(&renamed)) => error.help(cure.help()),
            _ => self.unknown_function(name).at(span),
        }
    }

    pub(super) fn unknown_function(&self, name: &str) -> Diagnostic {
        let hyperbolic =
            [("sinh", "(exp(x) - exp(-x))/2"), ("cosh", "(exp(x) + exp(-x))/2"), ("tanh", "1 - 2/(exp(2*x) + 1)")];
        if let Some((_, formula)) = hyperbolic.iter().find(|(known, _)| *known == name) {
            return Diagnostic::new(format!("unknown function `{name}`"))
                .help(format!("of a number x, it is {formula}"));
        }
        let error = Diagnostic::new(format!("unknown function `{name}`"));
        let own =
            self.scope.names.iter().filter(|(_, binding)| binding.value.is::<Function>()).map(|(name, _)| &**name);
        match suggest::nearest(name, own)
            .or_else(|| meant::function(name))
            .or_else(|| suggest::nearest(name, KEYWORDS).filter(|_| !suggest::is_another_function(name)))
        {
            Some(near) if name.chars().count() > 1 || self.scope.ring().is_some() => {
                error.help(format!("did you mean `{near}`?"))
            }
            _ if name.chars().count() <= 2 => self.unknown(name),
            _ => error.help("`help` lists the functions"),
        }
    }

    /// A `ring` statement with the names that this statement uses and nothing explains.
    fn ring_to_declare(&self) -> String {
        let text = self.statement.text();
        let words = tokens(text).filter(|token| token.kind != Kind::Blank).take(10_000).collect_vec();
        let word = |at: usize| words.get(at).map_or("", |token| token.text);
        let is_operand = |&at: &usize| {
            let is_bound_here = (word(at + 1) == "=" && at <= 2)
                || (1..words.len()).any(|k| word(k - 1) == "for" && word(k) == word(at));
            let is_option = word(at + 1) == ":" || (at > 0 && word(at - 1) == ":");
            words[at].kind == Kind::Name && !is_bound_here && !is_option
        };
        let names = (0..words.len().min(300)).filter(is_operand).map(|at| normalize(word(at)));
        let unknown = names.filter(|name| !self.is_bound(name) && builtins::find(name).is_none());
        let variables = unknown.flat_map(|name| likely_variables(&name)).arranged_by_key(|name| {
            let (stem, digits) = split_number(name);
            (stem.to_string(), digits.len(), digits.to_string())
        });
        let variables = variables.dedup().join(",");
        format!("declare one first: `ring Q[{}]`", if variables.is_empty() { "x,y" } else { &variables })
    }
}

fn ambiguous(name: &str, first: &str, second: &str) -> Diagnostic {
    Diagnostic::new(format!("`{name}` can be read in more than one way")).help(format!("write `{first}` or `{second}`"))
}

/// `xy` and `x1x2` look like products; `theta` does not.
fn likely_variables(name: &str) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for c in name.chars() {
        match pieces.last_mut() {
            Some(piece) if !c.is_alphabetic() || piece.ends_with('_') => piece.push(c),
            _ => pieces.push(c.into()),
        }
    }
    let is_word = pieces.len() > 3 || (pieces.len() == 3 && name.chars().all(|c| c.is_ascii_uppercase()));
    if is_word { vec![name.into()] } else { pieces }
}
