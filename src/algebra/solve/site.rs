//! Points over Q that are known exactly: discs around their coordinates can be made as small as is wanted.

use super::ball::{Ball, known};
use super::isolated::IsolatedRoots;
use super::survey::represent;
use crate::context::lock;
use crate::engine::Rur;
use crate::extension::Fraction;
use crate::ideal::Ideal;
use crate::integer::Int;
use crate::poly::{Poly, Ring};
use crate::{Context, Result};
use std::sync::{Arc, Mutex, OnceLock};

/// The bits with which a question is first tried.
pub const FIRST_PRECISION: usize = 128;
/// A variety remembers the values of so many fractions, since each is often asked for at all its points in turn.
const MOST_REMEMBERED: usize = 16;

/// Finitely many points.
pub struct Variety {
    /// Over Q.
    pub ring: Ring,
    pub representation: Rur,
    /// The values of the linear form, for each multiplicity.
    classes: Mutex<Vec<IsolatedRoots>>,
    /// For each variable, the squarefree polynomial whose roots are its values, once that has been needed.
    eliminants: Vec<OnceLock<Arc<[Int]>>>,
    remembered: Mutex<Vec<(Fraction, Arc<[Int]>)>>,
}

/// Which value the linear form has at a point.
#[derive(Clone, Copy)]
pub struct Origin {
    pub class: usize,
    pub root: usize,
    pub is_conjugate: bool,
}

/// One point of a variety.
pub struct Site {
    pub variety: Arc<Variety>,
    origin: Origin,
    /// The smallest discs so far, and the bits that they were found with.
    discs: Mutex<(Arc<[Ball]>, usize)>,
}

pub fn isolate(representation: &Rur, with_complex: bool, cx: &Context) -> Result<Vec<IsolatedRoots>> {
    representation.classes.iter().map(|(f, _)| IsolatedRoots::new(f, with_complex, cx)).collect()
}

/// Discs around the coordinates where the linear form is `t`. Nothing if that is too wide.
pub fn discs_at(representation: &Rur, t: &Ball, precision: usize) -> Option<Vec<Ball>> {
    let Rur { denominator, numerators, .. } = representation;
    let denominator = t.value_of(&denominator.numerators, precision).over(&denominator.denominator, precision);
    let values = numerators.iter().map(|g| t.value_of(&g.numerators, precision).over(&g.denominator, precision));
    values.map(|value| value.div(&denominator, precision)).collect()
}

impl Variety {
    pub fn new(ring: &Ring, representation: Rur, classes: Vec<IsolatedRoots>) -> Arc<Self> {
        let known = |g: &Option<Vec<Int>>| g.as_deref().map_or_else(OnceLock::new, |g| OnceLock::from(Arc::from(g)));
        Arc::new(Self {
            ring: ring.clone(),
            eliminants: representation.eliminants.iter().map(known).collect(),
            representation,
            classes: Mutex::new(classes),
            remembered: Mutex::default(),
        })
    }

    pub fn known_eliminant(&self, v: usize) -> Option<&Arc<[Int]>> {
        self.eliminants[v].get()
    }

    pub fn remember_eliminant(&self, v: usize, eliminant: Arc<[Int]>) -> Arc<[Int]> {
        self.eliminants[v].get_or_init(|| eliminant).clone()
    }

    pub fn eliminant(&self, v: usize, cx: &Context) -> Result<Arc<[Int]>> {
        if let Some(known) = self.known_eliminant(v) {
            return Ok(known.clone());
        }
        let eliminant = self.representation.polynomial_of_values(&self.ring.variable(v).into(), cx)?;
        Ok(self.remember_eliminant(v, eliminant.into()))
    }

    /// A squarefree polynomial whose roots are the values of the fraction at the points.
    pub fn polynomial_of_values(&self, fraction: &Fraction, cx: &Context) -> Result<Arc<[Int]>> {
        if let Some(v) = fraction.as_polynomial().and_then(Poly::as_variable) {
            return self.eliminant(v, cx);
        } else if let Some((_, known)) = lock(&self.remembered).iter().find(|(earlier, _)| earlier == fraction) {
            return Ok(known.clone());
        }
        let polynomial: Arc<[Int]> = self.representation.polynomial_of_values(fraction, cx)?.into();
        let mut remembered = lock(&self.remembered);
        remembered.insert(0, (fraction.clone(), polynomial.clone()));
        remembered.truncate(MOST_REMEMBERED);
        Ok(polynomial)
    }
}

impl Site {
    pub fn new(variety: &Arc<Variety>, origin: Origin, discs: Vec<Ball>, precision: usize) -> Arc<Self> {
        Arc::new(Self { variety: variety.clone(), origin, discs: Mutex::new((discs.into(), precision)) })
    }

    /// The one point of the ideal, or the one real point, that `may_be` never rules out. That is given discs around the
    /// coordinates and their precision, and rules out any other point once they are small enough.
    pub fn only(
        ideal: &Ideal,
        is_real: bool,
        may_be: impl Fn(&[Ball], usize) -> Result<bool>,
        cx: &Context,
    ) -> Result<Arc<Self>> {
        let representation = represent(ideal, cx)?;
        let classes = isolate(&representation, !is_real, cx)?;
        let mut origins = Vec::new();
        for (class, roots) in classes.iter().enumerate() {
            for root in 0..roots.len() {
                origins.push(Origin { class, root, is_conjugate: false });
                origins.extend((!roots.is_real(root)).then_some(Origin { class, root, is_conjugate: true }));
            }
        }
        let variety = Variety::new(ideal.ring(), representation, classes);
        let mut sites: Vec<_> = origins.into_iter().map(|origin| Self::new(&variety, origin, Vec::new(), 0)).collect();
        let mut precision = FIRST_PRECISION;
        while sites.len() > 1 {
            let mut left = Vec::new();
            for site in sites {
                if site.discs(precision, cx)?.map_or(Ok(true), |discs| may_be(&discs, precision))? {
                    left.push(site);
                }
            }
            sites = left;
            precision *= 2;
        }
        Ok(sites.pop().expect("the point that is meant is never ruled out"))
    }

    /// Found with at least so many bits. Nothing if those are too few.
    fn discs(&self, precision: usize, cx: &Context) -> Result<Option<Arc<[Ball]>>> {
        cx.check()?;
        let (known, known_precision) = lock(&self.discs).clone();
        if known_precision >= precision {
            return Ok(Some(known));
        }
        let Origin { class, root, is_conjugate } = self.origin;
        // Not locked while it works: a computation that was given up on may take a while to notice.
        let mut roots = lock(&self.variety.classes)[class].clone();
        let t = roots.ball(root, precision, cx)?;
        lock(&self.variety.classes)[class] = roots;
        let t = if is_conjugate { t.conjugate() } else { t };
        let discs: Arc<[Ball]> = known!(discs_at(&self.variety.representation, &t, precision)).into();
        *lock(&self.discs) = (discs.clone(), precision);
        Ok(Some(discs))
    }

    /// Around the value of a fraction whose denominator is not zero here. Nothing if the bits are too few.
    pub fn disc_of(&self, fraction: &Fraction, precision: usize, cx: &Context) -> Result<Option<Ball>> {
        let discs = known!(self.discs(precision, cx)?);
        let value = |f: &Poly| Ball::value_at(f, &discs, precision, cx);
        Ok(match fraction.as_polynomial() {
            Some(f) => Some(f.as_variable().map_or_else(|| value(f), |v| Ok(discs[v].clone()))?),
            None => value(fraction.numerator())?.div(&value(fraction.denominator())?, precision),
        })
    }

    /// Its coordinates lie in a field of at most this degree.
    pub fn degree(&self) -> usize {
        self.variety.representation.classes[self.origin.class].0.len() - 1
    }

    /// Whether it is known without any work that all the coordinates are real.
    pub fn is_real(&self) -> bool {
        lock(&self.variety.classes)[self.origin.class].is_real(self.origin.root)
    }
}
