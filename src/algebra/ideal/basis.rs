//! The reduced Gröbner basis of an ideal.

use crate::context::lock;
use crate::engine::{self, BettiNumbers, NormalForms};
use crate::poly::{Poly, Ring};
use crate::textbook;
use crate::tower::Scalar;
use crate::{Context, Result};
use std::sync::{Arc, Mutex, OnceLock};

pub struct Basis {
    ring: Ring,
    polys: Vec<Poly>,
    pub(super) is_proved: bool,
    pub(super) assumed: Vec<Scalar>,
    normal_forms: Mutex<Option<NormalForms>>,
    /// With what they assume.
    betti_numbers: OnceLock<(Arc<BettiNumbers>, Vec<Scalar>)>,
}

impl Basis {
    pub(super) fn new(ring: &Ring, polys: Vec<Poly>, is_proved: bool, assumed: Vec<Scalar>) -> Self {
        Self {
            ring: ring.clone(),
            polys,
            is_proved,
            assumed,
            normal_forms: Mutex::new(None),
            betti_numbers: OnceLock::new(),
        }
    }

    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// By descending leading monomial.
    pub fn polys(&self) -> &[Poly] {
        &self.polys
    }

    /// For a homogeneous one under degrevlex.
    pub fn betti_numbers(&self, cx: &Context) -> Result<Arc<BettiNumbers>> {
        let (numbers, assumed) = match self.betti_numbers.get() {
            Some(known) => known,
            None => {
                let own = cx.with_own_ledger();
                let numbers = engine::betti_numbers(&self.ring, &self.polys, &own)?;
                cx.check()?;
                self.betti_numbers.get_or_init(|| (Arc::new(numbers), own.assumptions()))
            }
        };
        cx.assume_nonzero(assumed);
        Ok(numbers.clone())
    }

    /// The normal form, by division.
    pub(super) fn remainder(&self, f: &Poly, cx: &Context) -> Result<Poly> {
        self.ring.assert_holds(f);
        if !self.ring.field().is_field() {
            return textbook::completion::remainder(f, &self.polys, cx);
        }
        // Not locked while it works: a computation that was given up on may take a while to notice.
        let kept = lock(&self.normal_forms).take();
        let mut normal_forms = kept.unwrap_or_else(|| NormalForms::new(&self.ring, &self.polys));
        let remainder = normal_forms.of(f, cx)?;
        cx.check()?;
        *lock(&self.normal_forms) = Some(normal_forms);
        Ok(remainder)
    }
}
