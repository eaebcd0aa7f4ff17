//! The rings and the names of a scope, as a script that restores them.

use super::scope::Binding;
use super::variables::Variables;
use super::{Change, Scope};
use crate::algebra::Context;
use crate::algebra::arrange::Arranged;
use crate::algebra::field::Rationals;
use crate::algebra::poly::{Order, Ring};
use crate::algebra::solve::Point;
use crate::notation::{plain, ring_text};
use crate::syntax::Result;
use crate::value::function::Function;
use crate::value::number_spelling::Shared;
use crate::value::{HOLE, Spelling, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A call is written out so often before it gets a name.
const MOST_REPEATS: usize = 4;

struct Writer<'a> {
    scope: &'a Scope,
    script: String,
    /// The ring of the script so far.
    current: Option<Ring>,
    helpers: usize,
    /// For a call and its ring: what is written for it, and how often that has been.
    calls: FxHashMap<(String, String), (String, usize)>,
    roots: Vec<(String, Vec<Point>)>,
    /// Those that have been named so far.
    rings: Vec<(String, Ring)>,
    cx: &'a Context,
}

impl Scope {
    /// A script that shows a value of the current ring, and needs none of the names.
    pub fn script_showing(&self, value: &Value, cx: &Context) -> Result<String> {
        const NAME: &str = "kept_value";
        let mut alone = Self::default();
        self.ring().into_iter().for_each(|ring| alone.apply(Change::Ring(ring.clone())));
        alone.apply(Change::Bind { bindings: vec![(NAME.into(), value.clone())], draws: 0 });
        Ok(alone.script(cx)? + NAME)
    }

    pub fn script(&self, cx: &Context) -> Result<String> {
        let mut writer = Writer {
            scope: self,
            script: String::new(),
            current: None,
            helpers: 0,
            calls: FxHashMap::default(),
            roots: Vec::new(),
            rings: Vec::new(),
            cx,
        };
        // A name from before the first ring may be a variable of the ring that is current when the script is run.
        let unused =
            (0..).map(|k| format!("unused{k}")).find(|name| !self.names.keys().any(|bound| bound.contains(name)));
        let neutral = self.ring().map(|_| Ring::new(Arc::new(Rationals), Vec::from_iter(unused), Order::Lex));
        let home = |ring: &Option<Ring>| ring.clone().or(neutral.clone());
        let by_ring = |ring: &Option<Ring>| (ring.as_ref() == self.ring(), ring.as_ref().map(ring_text));
        // Functions come last, since one may hide a built-in function that spells a value.
        let rank =
            |binding: &Binding| (binding.value.is::<Function>(), !binding.value.is::<Ring>(), by_ring(&binding.ring));
        for (name, binding) in self.names.iter().arranged_by_key(|(_, binding)| rank(binding)) {
            writer.bind(name, &binding.value, home(&binding.ring).as_ref())?;
        }
        writer.enter(self.ring());
        Ok(writer.script)
    }
}

impl Writer<'_> {
    fn enter(&mut self, ring: Option<&Ring>) {
        if let Some(ring) = ring.filter(|ring| self.current.as_ref() != Some(ring)) {
            self.script += &format!("ring {}\n", ring_text(ring));
            self.current = Some(ring.clone());
        }
    }

    fn bind(&mut self, name: &str, value: &Value, ring: Option<&Ring>) -> Result<()> {
        let can_bind = |ring: &&Ring| Variables::new((*ring).clone()).splits(name).is_empty();
        let home = match value.spelling() {
            Spelling::Call(recipe) => Some(recipe.ring),
            Spelling::Sought(home, _) => Some(home),
            Spelling::Ring(named) => {
                self.script += &format!("ring {name} = {}\n", ring_text(named));
                self.current = Some(named.clone());
                self.rings.push((name.into(), named.clone()));
                return Ok(());
            }
            Spelling::Literal(_) | Spelling::List(_) | Spelling::Template(..) => None,
        };
        let ring = home.as_ref().filter(can_bind).or(ring);
        // Only `ans` can fail this, where it is also a product of variables, and then it cannot be used either.
        if name != "ans" || ring.is_none_or(|ring| can_bind(&ring)) {
            let text = self.value(value, ring)?;
            self.enter(ring);
            self.script += &match value.get::<Function>().filter(|Function(definition)| definition.block().is_some()) {
                Some(_) => format!("{text}\n"),
                None => format!("{} = {text}\n", value.left_side(name)),
            };
        }
        Ok(())
    }

    fn value(&mut self, value: &Value, ring: Option<&Ring>) -> Result<String> {
        let text = self.spelled(value, ring)?;
        let ones = value.hidden_divisors().iter().map(|divisor| format!("*(({0})/({0}))", plain(divisor))).join("");
        Ok(if ones.is_empty() { text } else { format!("({text}){ones}") })
    }

    fn spelled(&mut self, value: &Value, ring: Option<&Ring>) -> Result<String> {
        let recipe = match value.spelling() {
            Spelling::Literal(text) => return Ok(text),
            Spelling::List(items) => return Ok(format!("[{}]", self.values(items, ring)?.join(", "))),
            Spelling::Template(text, parts) => {
                let parts = self.values(&parts, ring)?;
                return Ok(text.split(HOLE).interleave(parts.iter().map(String::as_str)).collect());
            }
            Spelling::Call(recipe) => recipe,
            Spelling::Ring(named) => {
                let known = self.rings.iter().find(|(_, known)| known == named).map(|(name, _)| name.clone());
                return known.map_or_else(|| self.helper(value, named), Ok);
            }
            Spelling::Sought(home, seek) if ring == Some(&home) => {
                let (mut roots, cx) = (std::mem::take(&mut self.roots), self.cx);
                let text = seek(Shared { roots: &mut roots, call: &mut |call| self.shared(call, &home) }, cx);
                self.roots = roots;
                return text;
            }
            Spelling::Sought(home, _) => return self.helper(value, &home),
        };
        if ring != Some(&recipe.ring) {
            return self.helper(value, &recipe.ring);
        }
        let arguments = recipe.arguments.into_iter().map(|argument| argument.made_from([value])).collect_vec();
        let (options, index) = recipe.rest.split_at(recipe.rest.rfind(')').map_or(0, |end| end + 1));
        let call = format!("{}({}{options}", recipe.function, self.values(&arguments, ring)?.join(", "));
        Ok(if index.is_empty() { call } else { self.shared(call, &recipe.ring) + index })
    }

    /// A call of which a part is wanted. Once it has been written often, it gets a name, so that a list of many points
    /// does not solve their system again for each.
    fn shared(&mut self, call: String, ring: &Ring) -> String {
        let key = (call, ring_text(ring));
        let (mut text, count) = self.calls.remove(&key).unwrap_or((key.0.clone(), 0));
        if count == MOST_REPEATS {
            text = self.further_name();
            self.enter(Some(ring));
            self.script += &format!("{text} = {}\n", key.0);
        }
        self.calls.insert(key, (text.clone(), count + 1));
        text
    }

    fn values(&mut self, values: &[Value], ring: Option<&Ring>) -> Result<Vec<String>> {
        values.iter().map(|value| self.value(value, ring)).collect()
    }

    /// Binds a further name, for what belongs to another ring than the list that it is in.
    fn helper(&mut self, value: &Value, home: &Ring) -> Result<String> {
        let name = self.further_name();
        self.bind(&name, value, Some(home))?;
        Ok(name)
    }

    fn further_name(&mut self) -> String {
        loop {
            self.helpers += 1;
            let name = format!("saved_part_{}", self.helpers);
            if !self.scope.names.contains_key(&name) {
                return name;
            }
        }
    }
}
