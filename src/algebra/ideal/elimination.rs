//! The operations that come down to eliminating variables.

use super::{Ideal, Operations, Step};
use crate::arrange::Arranged;
use crate::poly::{Order, Poly, Ring};
use crate::{Context, Result, engine};
use itertools::Itertools;

/// A ring whose first variables are to be eliminated, and whose others belong to `ring`.
struct Setting {
    ring: Ring,
    larger: Ring,
    eliminated: usize,
    /// For each variable of the larger ring, its place in `ring`.
    origins: Vec<Option<usize>>,
}

impl Setting {
    fn import(&self, f: &Poly) -> Poly {
        f.renamed(&self.larger, |v| self.origins.iter().position(|origin| *origin == Some(v)))
    }
}

impl Operations<'_> {
    /// With `new` more variables, to be eliminated with the `old` ones.
    fn setting(&self, ring: &Ring, new: usize, old: &[usize]) -> Setting {
        let kept = (0..ring.arity()).filter(|v| !old.contains(v));
        let origins = std::iter::repeat_n(None, new).chain(old.iter().copied().chain(kept).map(Some)).collect_vec();
        let names = ring
            .fresh_names("t", new)
            .into_iter()
            .chain(origins.iter().flatten().map(|&v| ring.variables()[v].clone()));
        let eliminated = new + old.len();
        let blocks = [eliminated, origins.len() - eliminated].into_iter().filter(|&size| size > 0);
        // Someone who works under lex expects to see it; blocks are faster.
        let order = match ring.order() {
            Order::Lex if self.is_watched() => Order::Lex,
            _ => Order::Block(blocks.map(|size| (Order::DegRevLex, size)).collect()),
        };
        Setting { ring: ring.clone(), larger: ring.with_variables(names.collect(), order), eliminated, origins }
    }

    fn contract(&mut self, setting: Setting, generators: Vec<Poly>) -> Result<Ideal> {
        let Setting { ring, larger, eliminated, origins } = setting;
        self.show(Step::Eliminate { ring: &larger, generators: &generators, eliminated })?;
        if !ring.field().is_field() {
            let basis = Ideal::new(&larger, generators).basis(self.cx)?;
            let kept = basis.polys().iter().filter(|g| g.lm().powers().all(|(v, _)| v >= eliminated));
            return Ideal::new(&ring, kept.map(|g| g.renamed(&ring, |v| origins[v])).collect()).tidied(self.cx);
        }
        let request = engine::Request {
            eliminated: if self.is_watched() { 0 } else { eliminated },
            is_direct: self.is_direct,
            ..Default::default()
        };
        let answer = engine::reduced_basis(&larger, &generators, request, self.cx)?;
        self.cx.assume_nonzero(&answer.assumed);
        let first_kept = answer.basis.partition_point(|g| g.lm().powers().any(|(v, _)| v < eliminated));
        self.show(Step::Basis { basis: &answer.basis, first_kept })?;

        if !ring.is_plain() {
            let kept = answer.basis[first_kept..].iter().map(|g| g.renamed(&ring, |v| origins[v]));
            return Ideal::new(&ring, kept.collect()).tidied(self.cx);
        }
        let home = if *larger.order() == Order::Lex { ring.clone() } else { ring.with_order(Order::DegRevLex) };
        let kept = Ideal::of_basis(
            &home,
            answer.basis[first_kept..].iter().map(|g| g.renamed(&home, |v| origins[v])).collect(),
        );
        kept.reordered(&ring).tidied(self.cx)
    }

    /// The members of the ideal that are free of the variables, which are distinct.
    pub fn eliminate(&mut self, ideal: &Ideal, variables: &[usize]) -> Result<Ideal> {
        let setting = self.setting(ideal.ring(), 0, &variables.iter().copied().arranged().collect_vec());
        let generators = ideal.generators().iter().map(|f| setting.import(f)).collect();
        self.contract(setting, generators)
    }

    pub fn intersect(&mut self, a: &Ideal, b: &Ideal) -> Result<Ideal> {
        let cx = self.cx;
        let setting = self.setting(a.ring(), 1, &[]);
        let t = setting.larger.variable(0);
        self.show(Step::Intersect { t: &t, ideals: [a, b] })?;
        let parts = [(a, t.clone()), (b, &setting.larger.one() - &t)];
        let products = parts
            .iter()
            .flat_map(|(ideal, factor)| ideal.generators().iter().map(|f| setting.import(f).mul(factor, cx)));
        let generators = products.collect::<Result<_>>()?;
        self.contract(setting, generators)
    }

    /// Of any number of ideals. Halving keeps the two sides of each intersection alike in size.
    pub fn intersect_all(&mut self, ring: &Ring, ideals: &[Ideal]) -> Result<Ideal> {
        match ideals {
            [] => Ok(Ideal::of_basis(ring, vec![ring.one()])),
            [only] => Ok(only.clone()),
            _ => {
                let (first, second) = ideals.split_at(ideals.len() / 2);
                let first = self.intersect_all(ring, first)?;
                let second = self.intersect_all(ring, second)?;
                self.intersect(&first, &second)
            }
        }
    }

    /// `I : J`, the intersection over the generators `g` of `J` of `(I ∩ <g>) / g`.
    pub fn quotient(&mut self, ideal: &Ideal, by: &Ideal) -> Result<Ideal> {
        let cx = self.cx;
        let ring = ideal.ring();
        let mut quotient = None;
        for g in by.generators().iter().filter(|g| !g.is_zero()) {
            self.show(Step::Quotient { by: g })?;
            let part = if ring.is_plain() {
                let multiples = self.intersect(ideal, &Ideal::new(ring, vec![g.clone()]))?;
                Ideal::new(ring, multiples.generators().iter().map(|f| f.cancel(g, cx)).collect::<Result<_>>()?)
            } else {
                // Here `g` may be a zero divisor. Its cofactors in the syzygies with `I` are the quotient.
                let relations = Ideal::new(ring, [std::slice::from_ref(g), ideal.generators()].concat());
                Ideal::new(ring, relations.syzygies_by_tags(cx)?.into_iter().map(|mut h| h.swap_remove(0)).collect())
            };
            self.show(Step::Divided { by: g, quotients: part.generators(), is_first: quotient.is_none() })?;
            quotient = Some(match quotient {
                Some(so_far) => self.intersect(&so_far, &part)?,
                None => part,
            });
        }
        quotient.unwrap_or_else(|| Ideal::new(ring, vec![ring.one()])).tidied(cx)
    }

    /// The generators of the ideal, and one that says that some polynomial of `by` is not zero.
    fn with_inverse(&self, ideal: &Ideal, by: &[Poly]) -> Result<(Setting, Vec<Poly>)> {
        let setting = self.setting(ideal.ring(), by.len(), &[]);
        let subtract = |sum: Poly, (t, g): (usize, &Poly)| {
            Ok(&sum - &setting.import(g).mul(&setting.larger.variable(t), self.cx)?)
        };
        let inverse = by.iter().enumerate().try_fold(setting.larger.one(), subtract)?;
        let generators = ideal.generators().iter().map(|f| setting.import(f)).chain([inverse]).collect();
        Ok((setting, generators))
    }

    /// `I : J^∞`.
    pub fn saturate(&mut self, ideal: &Ideal, by: &Ideal) -> Result<Ideal> {
        let is_plain =
            !self.is_watched() && !self.is_direct && !ideal.ring().field().has_parameters() && ideal.ring().is_plain();
        if is_plain && by.generators().len() > 1 {
            return self.saturate_by_generators(ideal, by);
        }
        let (setting, generators) = self.with_inverse(ideal, by.generators())?;
        self.show(Step::Saturate { inverse: &generators[generators.len() - 1] })?;
        self.contract(setting, generators)
    }

    /// The intersection of the saturations by each generator. One new variable at a time costs far less than all at once,
    /// and after the first, most change nothing.
    fn saturate_by_generators(&mut self, ideal: &Ideal, by: &Ideal) -> Result<Ideal> {
        let cx = self.cx;
        let graded = &ideal.reordered(&ideal.ring().graded());
        let ring = graded.ring();
        let mut so_far: Option<Ideal> = None;
        for g in by.generators().iter().filter(|g| !g.is_zero()).arranged_by_key(|g| (g.degree(), g.term_count())) {
            let g = g.reordered(ring);
            if so_far.as_ref().map_or(Ok(false), |so_far| graded.absorbs(&g, so_far, cx))? {
                continue;
            }
            let part = self.saturate(graded, &Ideal::new(ring, vec![g]))?;
            so_far = Some(match so_far {
                Some(so_far) if part.contains_ideal(&so_far, cx)? => so_far,
                Some(so_far) if !so_far.contains_ideal(&part, cx)? => self.intersect(&so_far, &part)?,
                _ => part,
            });
        }
        so_far.unwrap_or_else(|| Ideal::of_basis(ring, vec![ring.one()])).reordered(ideal.ring()).tidied(cx)
    }

    /// The saturation by the product of the polynomials.
    pub fn saturate_by_each(&mut self, ideal: &Ideal, by: &[Poly]) -> Result<Ideal> {
        by.iter().try_fold(ideal.clone(), |ideal, f| self.saturate(&ideal, &Ideal::new(ideal.ring(), vec![f.clone()])))
    }

    /// Whether `f` vanishes wherever the ideal does, by Rabinowitsch's trick.
    pub fn is_in_radical(&mut self, f: &Poly, ideal: &Ideal) -> Result<bool> {
        let (setting, generators) = self.with_inverse(ideal, std::slice::from_ref(f))?;
        let larger = Ideal::new(&setting.larger, generators).reordered(&setting.larger.with_order(Order::DegRevLex));
        let basis = larger.basis(self.cx)?;
        self.show(Step::Radical { larger: &larger, basis: basis.polys() })?;
        Ok(basis.is_unit())
    }
}

impl Ideal {
    /// Whether a low power of `g` times the other ideal lies in this one.
    fn absorbs(&self, g: &Poly, other: &Ideal, cx: &Context) -> Result<bool> {
        const HIGHEST_POWER: usize = 4;
        let basis = self.basis(cx)?;
        for f in other.generators() {
            let next = |rest: Poly, _| basis.normal_form(&rest.mul(g, cx)?, cx);
            if !(0..HIGHEST_POWER).try_fold(basis.normal_form(f, cx)?, next)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The ideal of the projective closure, with `h`, which does not occur, as the further coordinate.
    pub fn homogenized(&self, h: usize, cx: &Context) -> Result<Ideal> {
        let generators =
            self.graded_basis(cx)?.polys().iter().map(|g| g.homogenized(self.ring(), h)).collect::<Result<_>>()?;
        Ideal::new(self.ring(), generators).tidied(cx)
    }
}
