//! Operations that can tell how they go about their work.

use super::Ideal;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};

pub enum Stage<'a> {
    /// `t*I + (1 - t)*J` is about to be formed.
    Intersect { t: &'a Poly },
    /// This generator is about to be added.
    Saturate { inverse: &'a Poly },
    /// The quotient by one generator begins.
    Quotient { by: &'a Poly },
    /// It ends. Unless it is the first, it is then intersected with those before.
    Divided { by: &'a Poly, quotients: &'a [Poly], is_first: bool },
    /// The first variables of the ring are to go.
    Eliminate { ring: &'a Ring, generators: &'a [Poly], eliminated: usize },
    /// The elements before `first_kept` have some of them.
    Basis { basis: &'a [Poly], first_kept: usize },
    /// The last generator of the larger ideal says that the polynomial is not zero.
    Radical { larger: &'a Ideal, basis: &'a [Poly] },
    /// An element of a Gröbner basis, with its cofactors over the generators.
    Expressed { index: usize, element: &'a Poly, cofactors: &'a [Poly] },
}

pub type Audience<'a> = &'a mut dyn FnMut(Stage) -> Result<()>;

pub struct Operations<'a> {
    pub(super) cx: &'a Context,
    audience: Option<Audience<'a>>,
}

impl<'a> Operations<'a> {
    pub fn new(cx: &'a Context) -> Self {
        Self { cx, audience: None }
    }

    pub fn watched(audience: Audience<'a>, cx: &'a Context) -> Self {
        Self { cx, audience: Some(audience) }
    }

    pub(super) fn is_watched(&self) -> bool {
        self.audience.is_some()
    }

    pub(super) fn show(&mut self, stage: Stage) -> Result<()> {
        self.audience.as_mut().map_or(Ok(()), |audience| audience(stage))
    }
}
