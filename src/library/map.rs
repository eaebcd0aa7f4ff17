//! Homomorphisms of rings.

use super::answer::Answer;
use super::error::Error;
use super::expr::Expr;
use super::ideal::Ideal;
use super::poly::Poly;
use super::ring::Ring;
use crate::algebra::ideal::RingMap;
use crate::eval::checked_map;

/// A homomorphism, from [`Ring::map_to`].
///
/// ```
/// let (plane, line): (gbsh::Ring, gbsh::Ring) = ("Q[a, b]".parse()?, "Q[t]".parse()?);
/// let [t] = &line.variables()?;
/// let cusp = plane.map_to(&line, [t.pow(2), t.pow(3)])?;
/// assert_eq!(cusp.kernel()?.to_string(), "ideal(a^3 - b^2)");
/// assert_eq!(cusp.preimage(t)?.value, None);
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone)]
pub struct Map {
    inner: RingMap,
    source: Ring,
    target: Ring,
}

impl Ring {
    /// The map with these images of the variables. It fails unless it is well defined.
    pub fn map_to(&self, target: &Ring, images: impl IntoIterator<Item: Into<Expr>>) -> Result<Map, Error> {
        let images = target.all(images)?;
        let inner = self.runner.here(|cx| checked_map(&self.inner, &target.inner, images, cx))?;
        Ok(Map { inner, source: self.clone(), target: target.clone() })
    }
}

impl Map {
    /// The image of an element of the source.
    pub fn apply(&self, f: impl Into<Expr>) -> Result<Poly, Error> {
        let f = self.source.poly(f)?.inner;
        self.target.element(self.source.runner.here(|cx| Ok(self.inner.apply(&f, cx)?))?)
    }

    /// All that it sends to zero.
    pub fn kernel(&self) -> Result<Answer<Ideal>, Error> {
        let map = self.inner.clone();
        self.source.answer(move |cx| Ok(map.kernel(cx)?), |inner| Ideal { inner, ring: self.source.clone() })
    }

    /// An element that it sends to `g`, if there is one.
    pub fn preimage(&self, g: impl Into<Expr>) -> Result<Answer<Option<Poly>>, Error> {
        let (map, g) = (self.inner.clone(), self.target.poly(g)?.inner);
        self.source.answer(move |cx| Ok(map.preimage_of(&g, cx)?), |f| f.map(|f| self.source.holding(f)))
    }
}
