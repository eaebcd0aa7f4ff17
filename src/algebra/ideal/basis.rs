//! The reduced Gröbner basis of an ideal.

use crate::algebra::context::lock;
use crate::algebra::engine::NormalForms;
use crate::algebra::field::Scalar;
use crate::algebra::poly::{Poly, Ring};
use crate::algebra::{Context, Result};
use std::sync::Mutex;

pub struct Basis {
    ring: Ring,
    polys: Vec<Poly>,
    pub(super) is_proved: bool,
    pub(super) assumed: Vec<Scalar>,
    normal_forms: Mutex<Option<NormalForms>>,
}

impl Basis {
    pub(super) fn new(ring: &Ring, polys: Vec<Poly>, is_proved: bool, assumed: Vec<Scalar>) -> Self {
        Self { ring: ring.clone(), polys, is_proved, assumed, normal_forms: Mutex::new(None) }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// By descending leading monomial.
    pub fn polys(&self) -> &[Poly] {
        &self.polys
    }

    /// The normal form, by division.
    pub(super) fn remainder(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        // Not locked while it works: a computation that was given up on may take a while to notice.
        let kept = lock(&self.normal_forms).take();
        let mut normal_forms = kept.unwrap_or_else(|| NormalForms::new(&self.ring, &self.polys));
        let remainder = normal_forms.of(f, cx)?;
        cx.check()?;
        *lock(&self.normal_forms) = Some(normal_forms);
        Ok(remainder)
    }
}
