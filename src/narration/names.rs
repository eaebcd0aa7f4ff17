//! The user's own names, which a trace uses where it can and never uses for something else.

use crate::algebra::ideal::Ideal;
use crate::algebra::poly::Poly;
use crate::notation::Label;
use crate::syntax::names::{split_number, variable_key};

#[derive(Default)]
pub struct Names {
    /// The bound polynomials, those that the statement mentions first.
    pub polys: Vec<(String, Poly)>,
    pub ideals: Vec<(String, Ideal)>,
    /// Every variable and every bound name.
    pub taken: Vec<String>,
}

/// What some numbered polynomials are called.
#[derive(Clone, Default)]
pub struct Labels {
    /// The names that the user gave to the first of them.
    own: Vec<Option<String>>,
    /// Each of the others is this with its number.
    stem: String,
}

impl Labels {
    /// By its index, from 0.
    pub fn get(&self, k: usize) -> Label {
        Label(self.own.get(k).cloned().flatten().unwrap_or_else(|| format!("{}{}", self.stem, k + 1)))
    }
}

/// The letters, then each twice, and so on.
fn stems(letters: &str) -> impl Iterator<Item = String> {
    (1..).flat_map(move |times| letters.chars().map(move |letter| letter.to_string().repeat(times)))
}

impl Names {
    /// Labels for `polys` and for any that join them, with the first of the letters that is free for that.
    pub fn labels(&self, polys: &[Poly], letters: &str) -> Labels {
        let mut unused: Vec<&(String, Poly)> = self.polys.iter().collect();
        let mut name_of = |f: &Poly| Some(unused.remove(unused.iter().position(|(_, named)| named == f)?).0.clone());
        let own: Vec<Option<String>> = polys.iter().map(&mut name_of).collect();
        let collides = |stem: &str, name: &str| {
            let key = variable_key(name);
            let (letters, digits) = split_number(&key);
            let place = digits.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            letters == stem && place.is_some_and(|place| own.get(place).is_none_or(Option::is_none))
        };
        let stem = stems(letters).find(|stem| !self.taken.iter().any(|name| collides(stem, name))).unwrap_or_default();
        Labels { own, stem }
    }

    /// The user's name for `f`, or else a free one of the letters.
    pub fn label(&self, f: &Poly, letters: &str) -> Label {
        self.polys
            .iter()
            .find(|(_, named)| named == f)
            .map_or_else(|| self.free(letters), |(name, _)| Label(name.clone()))
    }

    pub fn ideal_label(&self, ideal: &Ideal, letters: &str) -> Label {
        let own = self.ideals.iter().find(|(_, named)| named.generators() == ideal.generators());
        own.map_or_else(|| self.free(letters), |(name, _)| Label(name.clone()))
    }

    pub fn free(&self, letters: &str) -> Label {
        Label(stems(letters).find(|stem| !self.taken.contains(stem)).unwrap_or_default())
    }
}
